use linrec::prelude::*;
use num_rational::Ratio;
use proptest::collection::vec;
use proptest::prelude::*;

use super::{assert_terms, cases, complexity, first_terms, model, random};

const PRIME: u64 = 998_244_353;

fn equation(terms: &[i64]) -> Result<(String, bool), Error> {
    Recurrence::guess(Integers, terms).map(|guess| (guess.to_string(), guess.is_determined()))
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn any_residues_get_a_shortest_rule(
        words in vec(prop_oneof![Just(0), any::<u64>()], 0..16),
        p in prop::sample::select(vec![2, 3, 7, PRIME, (1 << 61) - 1]),
    ) {
        let terms: Vec<_> = words.iter().map(|word| word % p).collect();
        let (guess, length) = (Recurrence::guess(Modulo::new(p)?, &words)?, complexity(&terms, p));
        prop_assert_eq!(first_terms(&guess, terms.len()), &terms[..]);
        prop_assert_eq!(guess.init().len(), length.max(1));
        prop_assert_eq!(guess.is_determined(), terms.len() >= (2 * length).max(1));
        prop_assert_eq!(guess.spare_terms(), terms.len().saturating_sub(2 * length));
    }

    #[test]
    fn enough_terms_give_the_sequence_in_each_field(a in model(6), spare in 0..3usize) {
        let (known, all) = (a.terms(2 * a.init.len() + spare), a.terms(40));
        let guess = Recurrence::guess(Integers, &known)?.with_offset(a.offset);
        prop_assert!(guess.is_determined());
        assert_terms(&guess, a.offset, &all);
        prop_assert_eq!(&*guess, &a.over(&Integers).minimal()?);
        assert_terms(&*Recurrence::guess(BigModulo::new(i128::MAX)?, &known)?, 0, &all);
        assert_terms(&*Recurrence::guess(Ops::<Ratio<BigInt>>::field(), &known)?, 0, &all);
    }

    #[test]
    fn too_few_terms_of_an_integer_rule_still_give_one(a in model(7), missing in 1..6usize) {
        let length = a.over(&Integers).minimal()?.init().len();
        let known = a.terms((2 * length).saturating_sub(missing));
        let over_rationals = Recurrence::guess(Ops::<Ratio<BigInt>>::field(), &known)?;
        match Recurrence::guess(Integers, &known) {
            Ok(guess) => {
                assert_terms(&guess, 0, &known);
                prop_assert_eq!(guess.init().len(), over_rationals.init().len());
            }
            Err(error) => {
                prop_assert_eq!(error, Error::NeedsFractions);
                prop_assert!(over_rationals.init().len() < length);
            }
        }
    }
}

#[test]
fn zeros_and_exceptional_terms() {
    let case = |terms, text: &str, known| assert_eq!(equation(terms), Ok((text.into(), known)));
    case(&[], "a(n) = 0, a(0) = 0", false);
    case(&[0, 0, 0], "a(n) = 0, a(0) = 0", true);
    case(&[5, 0, 0], "a(n) = 0, a(0) = 5", true);
    case(&[0, 0, 1, 2, 4, 8], "a(n) = 2*a(n-1), a(0) = 0, a(1) = 0, a(2) = 1", true);
    case(&[7, 1, 3, 9, 27], "a(n) = 3*a(n-1), a(0) = 7, a(1) = 1", true);
    case(&[3, 5, 7], "a(n) = 2*a(n-1) - a(n-2), a(0) = 3, a(1) = 5", false);
}

#[test]
fn fractions_and_composites_are_named() {
    for terms in [&[2, 3][..], &[16, 24, 36, 54, 81], &[2, 4, 9], &[1, 1, 2, 6, 24, 120, 721, 5040]]
    {
        assert_eq!(equation(terms), Err(Error::NeedsFractions), "{terms:?}");
    }
    assert_eq!(Recurrence::guess(Integers, random(1).take(60)), Err(Error::NeedsFractions));
    let halves = Recurrence::guess(Ops::<Ratio<i64>>::field(), [16, 24, 36, 54]).unwrap();
    assert_eq!(halves.coeffs(), [Ratio::new(3, 2)]);

    let composite = Some(Error::CompositeModulus);
    for m in [1, 4, 561, 1_000_000_007 * PRIME] {
        assert_eq!(Recurrence::guess(Modulo::new(m).unwrap(), [1, 1, 1]).err(), composite);
    }
    // The first is a strong pseudoprime to every prime base up to 41.
    for m in [3_317_044_064_679_887_385_961_981u128, (1 << 67) - 1, 1 << 100] {
        assert_eq!(Recurrence::guess(BigModulo::new(m).unwrap(), [1, 1]).err(), composite);
    }
    assert_eq!(Recurrence::guess(Wrapping::<u64>::new(), [1, 1]).err(), composite);
    let no_field = Recurrence::guess(Ops::<BigInt>::new(), [2, 4, 8]);
    assert!(matches!(no_field, Err(Error::InvalidArgument(text)) if text.contains("division")));
    let endless = Recurrence::guess(Integers, recurrence!(coeffs = [1, 1]).terms_from(0));
    assert!(matches!(endless, Err(Error::InvalidArgument(text)) if text.contains("2^23")));
}

#[test]
fn the_primes_of_the_search_do_not_mislead_it() {
    let p = BigInt::from((1u64 << 62) - 57);
    let huge: BigInt = p.pow(9) + 1;
    for (coeffs, init) in
        [([1.into(), 1.into()], [p.clone(), p.clone()]), ([huge, p], [1.into(), 1.into()])]
    {
        let original = Recurrence::new(Integers, coeffs, init).unwrap();
        assert_eq!(*Recurrence::guess(Integers, first_terms(&original, 5)).unwrap(), original);
    }
}

/// The lengths lie on both sides of the cutoffs for halving and for transforms.
#[test]
fn long_lists_with_long_gaps() {
    for p in [2, 3, PRIME, u64::MAX - 58] {
        let ring = Modulo::new(p).unwrap();
        for (order, lead, zeros) in [
            (1, 700, 0),
            (3, 0, 900),
            (31, 0, 0),
            (32, 1, 0),
            (63, 0, 60),
            (126, 0, 0),
            (127, 0, 0),
            (128, 0, 0),
            (64, 0, 0),
            (65, 0, 0),
            (700, 9, 400),
        ] {
            let coeffs: Vec<_> = random(p).take(order - 1).chain([1]).collect();
            let init =
                std::iter::repeat_n(0, zeros).chain(random(3)).take(order + lead + zeros / 2);
            let mut terms: Vec<_> = init.map(|x| x % p).chain([1]).collect();
            let length = terms.len();
            while terms.len() < 2 * length + 300 {
                let products = coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| ring.mul(c, a));
                terms.push(products.fold(0, |sum, x| ring.add(&sum, &x)));
            }
            for count in [2 * length, 2 * length + 150] {
                let guess = Recurrence::guess(ring, &terms[..count]).unwrap();
                assert!(guess.is_determined() && guess.order() <= order);
                assert_eq!(first_terms(&guess, terms.len()), terms, "{p} {order}");
            }
            // One wrong term at the end takes a rule that is as long as the rest.
            let shortest = Recurrence::guess(ring, &terms).unwrap().init().len();
            terms.push(
                ring.add(&Recurrence::guess(ring, &terms).unwrap().nth(terms.len() as u64), &1),
            );
            let guess = Recurrence::guess(ring, &terms).unwrap();
            assert_eq!(
                (guess.init().len(), guess.is_determined()),
                (terms.len() - shortest, false)
            );
            assert_eq!(first_terms(&guess, terms.len()), terms);
        }
    }
}

#[test]
fn the_low_bits_of_the_mersenne_twister() {
    let seeds = std::iter::successors(Some((5489u32, 1)), |&(x, i)| {
        Some(((x ^ x >> 30).wrapping_mul(1_812_433_253).wrapping_add(i), i + 1))
    });
    let mut state: Vec<_> = seeds.map(|(x, _)| x).take(624).collect();
    for i in 0..40_000 {
        let y = state[i] & 1 << 31 | state[i + 1] & !(1 << 31);
        state.push(state[i + 397] ^ y >> 1 ^ ((y & 1) * 0x9908_b0df));
    }
    let guess =
        Recurrence::guess(Modulo::new(2).unwrap(), state[624..].iter().map(|x| x & 1)).unwrap();
    assert_eq!((guess.order(), guess.spare_terms()), (19_937, 126));
    assert_eq!(guess.characteristic_polynomial().iter().sum::<u64>(), 135);
}

#[test]
fn a_guess_serves_generic_code_for_integers() {
    fn both(a: &impl IntegerSequence) -> (u64, Result<u8, Error>) {
        (a.nth_mod(12, 100), a.try_nth_as(12))
    }
    assert_eq!(both(&Recurrence::guess(Integers, [0, 1, 1, 2, 3]).unwrap()), (44, Ok(144)));
}
