//! `linrec index`, `linrec primitive` and `--factors`. The manual has the plain cases.

use crate::run::{FIBONACCI, answer, linrec};

#[test]
fn values_are_read_in_each_spelling() {
    assert_eq!(answer(&["index", FIBONACCI, "1,", "2"]), "2");
    assert_eq!(answer(&["index", "a(n) = a(n-1)/2, a(-3) = -1", "-0.25", "-1/8"]), "-1");
    assert_eq!(answer(&["index", "--mod", "7", "a(n) = 3^n", "1/2"]), "4");
    assert_eq!(answer(&["index", "--mod", "2^100", "x(n) = 5*x(n-1) + 1, x(0) = 0", "31"]), "3");
}

#[test]
fn refusals_name_their_cause() {
    let calls: [(&[&str], _, _); 8] = [
        (&["index", FIBONACCI, "1,597"], 2, "the value"),
        (&["index", "--mod", "4", FIBONACCI, "1/2"], 1, "no inverse"),
        (&["primitive", "x^2 + x + 1"], 2, "--mod"),
        (&["primitive", "--mod", "4", "x^2 + x + 1"], 1, "must be prime"),
        (&["primitive", "--mod", "2", "2*x^2 + x + 1"], 1, "leading coefficient"),
        (&["primitive", "--mod", "2", "19"], 1, "^^"),
        (&["info", "--factors", "3", FIBONACCI], 2, "needs --mod"),
        (&["info", "--mod", "2", "--factors", "3,0", FIBONACCI], 2, "at least 1"),
    ];
    for (call, status, cause) in calls {
        let outcome = linrec(call);
        assert_eq!((outcome.status, &*outcome.stdout), (Some(status), ""), "{call:?}");
        assert!(outcome.stderr.contains(cause), "{}", outcome.stderr);
    }
}
