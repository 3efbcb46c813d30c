//! Watching and cancelling. Long jobs are stopped at their first sign of progress.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use linrec::prelude::*;
use linrec::{Monitor, TransferMatrix};

/// Runs `job`, and cancels it once `is_time` says so.
fn cancelled_when<T>(
    is_time: impl Fn(&Monitor) -> bool + Sync,
    job: impl FnOnce() -> Result<T, Error>,
) -> Option<Error> {
    let monitor = Monitor::new();
    let error = thread::scope(|scope| {
        scope.spawn(|| {
            while !monitor.is_cancelled() && !is_time(&monitor) {
                thread::sleep(Duration::from_millis(1));
            }
            monitor.cancel();
        });
        let error = monitor.run(job).err();
        monitor.cancel();
        error
    });
    assert_eq!(monitor.progress(), None);
    error
}

fn dense<R: Ring>(ring: R, order: u64) -> Recurrence<R> {
    Recurrence::new(ring, (1..=order).map(|k| k * k % 11 + 1), 0..order).unwrap()
}

#[test]
fn long_jobs_report_progress_and_stop() {
    let (far, prime) =
        (&((BigInt::from(1) << 3_000_000) - 12_345), Modulo::new(1_000_000_007).unwrap());
    let big = BigModulo::new(BigInt::from(7).pow(700)).unwrap();
    let taps = Vec::from_iter((0..3000u64).map(|k| k.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1));
    let rows = || (0..600).map(|i| taps[i..i + 600].iter().map(|x| x.wrapping_mul(*x) >> 20));
    let jobs: [&dyn Fn() -> Result<(), Error>; 12] = [
        &|| TransferMatrix::new(prime, rows())?.pow(u64::MAX).map(drop),
        &|| TransferMatrix::new(Ops::<f64>::new(), rows())?.pow(u64::MAX).map(drop),
        &|| Lucas::new(big.clone(), 5, 1).try_v(far >> 2_900_000).map(drop),
        &|| recurrence!(coeffs = [1, 1]).try_nth(4_000_000_000u64).map(drop),
        &|| dense(prime, 6).try_nth(far << 30_000_000).map(drop),
        &|| dense(prime, 5000).try_nth(far).map(drop),
        &|| dense(prime, 5000).try_window(far).map(drop),
        &|| dense(Wrapping::<u128>::new(), 100).try_nth(far).map(drop),
        &|| dense(big.clone(), 20).try_nth(far).map(drop),
        &|| dense(prime, 300).try_nth_many(&vec![u64::MAX; 1_000_000]).map(drop),
        &|| dense(Ops::<f64>::new(), 600).try_nth(u64::MAX).map(drop),
        &|| gf2_jump_polynomial(&taps, far).map(drop),
    ];
    for (i, job) in jobs.into_iter().enumerate() {
        let has_begun = |monitor: &Monitor| monitor.progress().is_some_and(|share| share > 0.0);
        assert_eq!(cancelled_when(has_begun, job), Some(Error::Cancelled), "job {i}");
    }
}

type SharedJob<'a> = &'a (dyn Fn() -> Result<(), Error> + Sync);

#[test]
fn jobs_on_threads_stop_and_leave_others_in_their_pool_alone() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
    let (fib, prime) = (recurrence!(coeffs = [1, 1]), Modulo::new(1_000_000_007).unwrap());
    let indices = Vec::from_iter((0..1_000_000).map(|k| u64::MAX - k));
    // Each job comes with a share by which it has handed work to the pool.
    let jobs: [(f64, SharedJob); 2] = [
        (0.001, &|| fib.try_nth(1_000_000_000).map(drop)),
        (0.0, &|| dense(prime, 100).try_nth_many(&indices).map(drop)),
    ];
    // This term is long enough for threads too.
    let other = || fib.try_nth(1_000_000);
    let expected = other();
    for (i, (least, job)) in jobs.into_iter().enumerate() {
        let is_on_threads =
            |monitor: &Monitor| monitor.progress().is_some_and(|share| share > least);
        // The job itself must be left. `run` alone would also report one that had come to its end.
        let has_ended = AtomicBool::new(false);
        let watched = || job().map(|()| has_ended.store(true, Ordering::Relaxed));
        thread::scope(|scope| {
            let stopped = scope.spawn(|| pool.install(|| cancelled_when(is_on_threads, watched)));
            while !stopped.is_finished() {
                assert_eq!(pool.install(other), expected);
            }
            assert_eq!(stopped.join().unwrap(), Some(Error::Cancelled), "job {i}");
        });
        assert!(!has_ended.into_inner(), "job {i}");
        assert_eq!(pool.install(|| Monitor::new().run(other)), expected);
    }
}

#[test]
fn a_search_for_a_shortest_chain_stops() {
    let monitor = Monitor::new();
    let search = || {
        monitor.cancel();
        let result = Chain::shortest(1_000_003);
        unreachable!("the search went on, to {result:?}");
    };
    assert_eq!(monitor.run::<(), _>(search), Err(Error::Cancelled));
}

#[test]
fn a_long_index_in_parts_gives_the_same_term() {
    // The period of the Fibonacci numbers modulo 1000 is 1500.
    let fib = recurrence!(coeffs = [1, 1]).over(Modulo::new(1000).unwrap());
    let terms = Vec::from_iter((0..1500).scan([0, 1], |pair, _| {
        Some(std::mem::replace(pair, [pair[1], (pair[0] + pair[1]) % 1000])[0])
    }));
    for bits in (8190..8204).chain([16_384, 16_390, 16_392, 30_000]) {
        let n: BigInt = BigInt::from(3).pow(20_000) >> (BigInt::from(3).pow(20_000).bits() - bits);
        let rest = usize::try_from(&n % 1500).unwrap();
        assert_eq!(
            [fib.try_nth(&n), fib.try_nth(-n)],
            [Ok(terms[rest]), Ok(terms[(1500 - rest) % 1500])]
        );
    }
}

/// Words modulo a prime, which cancel a monitor at one of their products.
#[derive(Clone)]
struct Tripwire(Monitor, Arc<AtomicUsize>);

impl Ring for Tripwire {
    type Elem = Box<u64>;
    const IS_EXACT: bool = true;

    fn zero(&self) -> Box<u64> {
        0.into()
    }

    fn one(&self) -> Box<u64> {
        1.into()
    }

    fn is_zero(&self, a: &Box<u64>) -> bool {
        **a == 0
    }

    fn add(&self, a: &Box<u64>, b: &Box<u64>) -> Box<u64> {
        ((**a + **b) % 10_007).into()
    }

    fn sub(&self, a: &Box<u64>, b: &Box<u64>) -> Box<u64> {
        ((10_007 + **a - **b) % 10_007).into()
    }

    fn mul(&self, a: &Box<u64>, b: &Box<u64>) -> Box<u64> {
        if self.1.fetch_sub(1, Ordering::Relaxed) == 1 {
            self.0.cancel();
        }
        (**a * **b % 10_007).into()
    }

    fn inverse(&self, a: &Box<u64>) -> Option<Box<u64>> {
        (1..10_007).find(|x| x * **a % 10_007 == 1).map(Box::new)
    }
}

#[test]
fn a_stream_goes_on_rightly_after_a_cancelled_call() {
    let expected = Vec::from_iter(dense(Modulo::new(10_007).unwrap(), 3).terms_from(0).take(3000));
    for products in [1, 5, 14, 40, 90] {
        let monitor = Monitor::new();
        let ring = Tripwire(monitor.clone(), Arc::new(products.into()));
        let (mut stream, mut next) = (dense(ring, 3).terms_from(0), 0);
        let outcome = monitor.run(|| {
            for skipped in [0, 0, 0, 0, 0, 0, 0, 2000, 0] {
                next += skipped;
                assert_eq!(*stream.try_nth(skipped)?, expected[next]);
                next += 1;
            }
            Ok(())
        });
        assert_eq!(outcome, Err(Error::Cancelled));
        assert!(stream.take(10).map(|x| *x).eq(expected[next..][..10].iter().copied()));
    }

    let mut fib = recurrence!(coeffs = [1, 1]).terms_from(0);
    let mut last = BigInt::ZERO;
    let mut count = 0;
    let started = AtomicUsize::new(0);
    let endless = || loop {
        (last, count) = (fib.try_next()?, count + 1);
        started.store(count, Ordering::Relaxed);
    };
    assert_eq!(
        cancelled_when::<()>(|_| started.load(Ordering::Relaxed) > 1000, endless),
        Some(Error::Cancelled)
    );
    let [before, after] = recurrence!(coeffs = [1, 1]).window(count as u64 - 1);
    assert_eq!((last, fib.next()), (before, Some(after)));
}

#[test]
fn other_work_is_left_alone() {
    let (fib, cancelled, other) = (recurrence!(coeffs = [1, 1]), Monitor::new(), Monitor::new());
    cancelled.cancel();
    assert_eq!(cancelled.run(|| -> Result<(), Error> { unreachable!() }), Err(Error::Cancelled));
    assert_eq!(other.run(|| fib.try_nth(100_000)), fib.try_nth(100_000));
    assert_eq!(other.run(|| fib.try_nth(u64::MAX)), Err(Error::TooLarge { limit: 1 << 32 }));
    let panic = std::panic::catch_unwind(|| other.run(|| Ok::<_, Error>(fib.nth(u64::MAX))));
    assert!(panic.unwrap_err().downcast_ref::<String>().unwrap().contains("size limit"));
}

#[test]
fn a_stream_returns_its_error() {
    let mut fib = recurrence!(coeffs = [1, 1]).over(Integers::with_limit(1000)).terms_from(0);
    assert_eq!(
        [fib.try_nth(1 << 20), fib.try_next()],
        [const { Err(Error::TooLarge { limit: 1000 }) }; 2]
    );

    let rounded = Recurrence::new(Ops::<f64>::new(), [1.1], [1.0]).unwrap().shift(100).unwrap();
    let mut zeros = (&rounded - &rounded).terms_from(0);
    assert_eq!(zeros.try_nth(1000), Ok(0.0));
    assert!(matches!(zeros.try_nth(1 << 30), Err(Error::OverBudget(_))));
}

#[test]
fn an_exact_field_of_the_user_gets_shortest_rules() {
    let ring = Tripwire(Monitor::new(), Arc::new(usize::MAX.into()));
    let twos = Recurrence::new(ring, [3, -2], [1, 2]).unwrap();
    assert_eq!(twos.shift(3).unwrap().coeffs(), [2.into()]);
}
