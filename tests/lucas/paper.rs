//! The figures printed in Montgomery's paper on Lucas chains.

use linrec::prelude::*;

use super::is_lucas_chain;
use super::tables::{TABLE_5, primes_below, table_1, table_2, table_4, table_5, table_6};

#[test]
fn table_1_lists_shorter_chains() {
    let printed: [(&[u64], &[&[u64]]); 4] = [
        (&[3, 4, 5, 9], &[&[3, 6, 9]]),
        (&[3, 4, 6, 7, 13], &[&[3, 5, 8, 13]]),
        (&[3, 4, 7, 8, 15], &[&[3, 5, 10, 15], &[3, 6, 9, 15]]),
        (
            &[3, 4, 5, 8, 9, 17],
            &[&[3, 4, 7, 10, 17], &[3, 5, 6, 11, 17], &[3, 5, 7, 10, 17], &[3, 5, 7, 12, 17]],
        ),
    ];
    let after_2 = |chain: &Chain| chain.terms().split_off(3);
    for (n, (binary, shorter)) in [9, 13, 15, 17].into_iter().zip(printed) {
        let found = table_1(n);
        assert_eq!(after_2(&found.0), binary);
        assert_eq!(found.1.iter().map(after_2).collect::<Vec<_>>(), shorter);
    }
}

const TABLE_2: [(u64, [usize; 5], &[u64]); 46] = [
    (2, [1, 1, 1, 1, 1], &[1]),
    (3, [2, 2, 2, 2, 2], &[1]),
    (5, [3, 3, 3, 3, 3], &[2]),
    (7, [4, 4, 4, 4, 4], &[2, 3]),
    (11, [5, 5, 5, 5, 5], &[3, 4]),
    (13, [5, 6, 6, 5, 5], &[5]),
    (17, [5, 7, 6, 6, 6], &[5, 7]),
    (19, [6, 7, 7, 6, 6], &[7, 8]),
    (23, [6, 7, 7, 7, 7], &[5, 7, 9, 10]),
    (29, [7, 8, 8, 7, 7], &[8, 11, 12]),
    (31, [7, 8, 8, 7, 7], &[12, 13]),
    (37, [7, 9, 9, 8, 8], &[8, 10, 11, 14]),
    (41, [7, 9, 9, 8, 8], &[11, 12, 15, 16, 17, 18]),
    (43, [7, 9, 9, 8, 8], &[12, 18]),
    (47, [8, 9, 9, 8, 8], &[13, 18]),
    (53, [8, 10, 10, 9, 9], &[12, 14, 19, 22, 23]),
    (59, [8, 10, 10, 9, 9], &[18, 23, 25, 26]),
    (61, [8, 10, 10, 9, 9], &[17, 18, 22, 25]),
    (67, [8, 11, 10, 9, 9], &[18, 26]),
    (71, [9, 11, 10, 9, 9], &[21, 26, 27, 30]),
    (73, [8, 11, 11, 9, 9], &[27]),
    (79, [9, 11, 11, 9, 9], &[29, 30]),
    (83, [8, 11, 11, 10, 10], &[18, 19, 22, 23, 30, 34, 35, 36]),
    (89, [9, 11, 11, 9, 9], &[34]),
    (97, [8, 12, 11, 10, 10], &[21, 26, 35, 36, 37, 41]),
    (101, [9, 12, 11, 10, 10], &[30, 37, 39, 44]),
    (103, [9, 12, 11, 10, 10], &[37, 39]),
    (107, [9, 12, 12, 10, 10], &[41, 47]),
    (109, [9, 12, 12, 10, 11], &[30, 40, 45, 46]),
    (113, [9, 12, 12, 11, 10], &[21, 24, 30, 31, 33, 35, 40, 42, 43, 48, 49, 51]),
    (127, [10, 12, 12, 11, 12], &[27, 29, 34, 35, 45, 47, 48, 49, 56, 57]),
    (131, [9, 13, 12, 10, 10], &[50, 55]),
    (137, [9, 13, 12, 11, 11], &[29, 31, 37, 52, 53]),
    (139, [10, 13, 12, 11, 11], &[30, 39, 41, 51, 57, 61]),
    (149, [9, 13, 12, 11, 11], &[34, 40, 41, 44, 55, 57, 65]),
    (151, [10, 13, 13, 11, 11], &[56, 59, 62, 64]),
    (157, [10, 13, 13, 11, 11], &[34, 46, 58, 60, 66, 69]),
    (163, [9, 13, 13, 11, 11], &[44, 62, 63, 71]),
    (167, [10, 13, 13, 11, 11], &[46, 60, 64, 69]),
    (173, [10, 13, 13, 11, 11], &[64, 66, 73, 76]),
    (179, [10, 13, 13, 11, 11], &[50, 68, 74, 75]),
    (181, [10, 13, 13, 11, 12], &[50, 70, 75, 76]),
    (191, [11, 13, 13, 11, 11], &[74, 80]),
    (193, [9, 14, 13, 11, 11], &[81]),
    (197, [10, 14, 13, 12, 12], &[43, 52, 55, 70, 71, 72, 76, 77, 86, 87]),
    (199, [10, 14, 13, 11, 11], &[55, 76]),
];

#[test]
fn table_2_has_one_misprint() {
    assert_eq!(primes_below(200), TABLE_2.map(|(p, ..)| p));
    for (p, mut lengths, best_r) in TABLE_2 {
        if p == 127 {
            // The paper prints 12 for PRAC. Its own totals in Table 5 agree with 11.
            lengths[4] = 11;
        }
        assert_eq!(table_2(p), (lengths, best_r.to_vec()), "{p}");
    }
}

#[test]
fn table_4_usage() {
    let printed = [41289, 5517, 1_654_399, 72970, 69301, 14385, 13180, 2377, 3161];
    assert_eq!(table_4(&primes_below(1_000_000)), printed);
}

#[test]
fn table_5_totals_and_fits() {
    let (few, many) = (primes_below(10_000), primes_below(1_000_000));
    let printed = [
        (21141, &many, "2114698 1.446 0.409"),
        (26636, &many, "2755571 1.992 -1.455"),
        (25874, &many, "2679141 1.944 -1.541"),
        (22204, &many, "2278430 1.628 -0.856"),
        (21558, &few, "21558 1.536 -0.304"),
    ];
    for ((name, length), (small_total, primes, row)) in TABLE_5.into_iter().zip(printed) {
        assert_eq!(table_5(&few, length).0, small_total, "{name}");
        let (total, slope, intercept) = table_5(primes, length);
        assert_eq!(format!("{total} {slope:.3} {intercept:.3}"), row, "{name}");
    }
}

#[test]
fn table_6_tally() {
    let counts = [17, 40, 54, 111, 145, 328, 691, 1801, 4456, 12855, 25880, 24255, 7514, 351];
    let firsts =
        [103_529, 63997, 52813, 6151, 2, 13, 67, 131, 521, 1597, 8219, 25463, 67103, 263_513];
    let printed = (-4..).zip(counts.into_iter().zip(firsts)).collect();
    assert_eq!(table_6(&primes_below(1_000_000)), printed);
}

#[test]
fn chains_in_the_text() {
    assert_eq!(Chain::binary(101).terms(), [0, 1, 2, 3, 4, 6, 7, 12, 13, 25, 26, 50, 51, 101]);
    assert_eq!(Chain::binary_ternary(101).terms(), [0, 1, 2, 3, 5, 6, 11, 16, 17, 33, 34, 67, 101]);
    let cfrc = |n, r| Chain::cfrc_with(n, r).unwrap();
    assert_eq!(cfrc(101, 39).terms(), [0, 1, 2, 3, 5, 8, 13, 18, 31, 44, 57, 101]);
    assert_eq!((cfrc(151, 93).len(), cfrc(7243, 4476).len()), (16, 90));
    assert_eq!(
        Chain::prac_simplified(151).terms(),
        [0, 1, 2, 3, 5, 8, 13, 21, 26, 47, 52, 99, 151]
    );
    assert_eq!((Chain::prac_simplified(7243).len(), Chain::lower_bound(7243)), (21, 19));
    assert_eq!(
        [1219, 2173, 3071, 4181, 196_418].map(|n| Chain::best(n).len()),
        [15, 16, 17, 17, 25]
    );
    // Problem 3: a way to 9 that subtracts.
    let chain = Chain::from_terms(&[0, 1, 2, 3, 4, 7, 10, 11, 9]).unwrap();
    assert_eq!(super::reached(&chain), 9.into());
}

#[test]
fn the_shortest_chain_for_197_has_12_steps() {
    assert_eq!(Chain::lower_bound(197), 11);
    assert_eq!([113, 197].map(|n| Chain::shortest(n).unwrap().len()), [10, 12]);
}

fn best_total(limit: usize) -> usize {
    let chains = primes_below(limit).into_iter().map(Chain::best);
    chains
        .inspect(|chain| assert!(is_lucas_chain(&chain.terms()), "{chain}"))
        .map(|c| c.len())
        .sum()
}

#[test]
fn best_beats_the_paper_below_10_000() {
    assert!(best_total(10_000) <= 21_477);
}

#[test]
#[ignore = "ten seconds in a release build"]
fn best_beats_the_paper_below_1_000_000() {
    assert!(best_total(1_000_000) <= 2_170_000);
}
