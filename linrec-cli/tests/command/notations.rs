//! Notations that are easily taken for something else.

use crate::run::{answer, linrec};

#[track_caller]
fn refused(call: &[&str], cause: &str) {
    let outcome = linrec(call);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""), "{call:?}");
    assert!(outcome.stderr.contains(cause), "{}", outcome.stderr);
}

#[test]
fn a_polynomial_is_no_closed_form() {
    for text in ["P(x) = x^137 + x^21 + 1", "f(z)=z^4+z+1", "n^3+n+1", "x³+x+1", "x^{3} − x − 1"]
    {
        assert_eq!(answer(&["primitive", "--mod", "2", text]), "primitive", "{text}");
    }
    assert_eq!(answer(&["primitive", "--mod", "2", "f(t) = t^4 + 1"]), "not primitive");
    assert_eq!(answer(&["primitive", "--mod", "7", "3^n"]), "primitive");
    refused(&["primitive", "--mod", "2", "3n^3 + n + 1"], "values of a polynomial");
}

#[test]
fn residues_have_no_roots() {
    for text in ["3^n for n >= 10000000000", "x(n) = (3*x(n-1)+1) mod 7, x(0)=1"] {
        let info = answer(&["info", "--mod", "7", text]);
        assert!(["roots", "growth", "closed", "factored"].iter().all(|e| !info.contains(e)));
        assert!(info.contains("signature") && info.contains("period"), "{info}");
    }
}

#[test]
fn a_rule_found_in_the_ring_does_not_run_backwards() {
    let text = "a(n) = 4^n+3^n for n >= 10000000000";
    assert_eq!(answer(&["term", "--mod", "4", text, "10000000001"]), "3");
    refused(&["term", "--mod", "4", text, "0"], "");
}

#[test]
fn a_truncated_series_is_no_polynomial() {
    refused(&["terms", "Expansion of 1 + x + 2x^2 + 5x^3 + O(x^4)"], "guess");
    refused(&["terms", "Vec(1 + x + 2*x^2 + O(x^3))"], "guess");
}

#[test]
fn a_remainder_is_not_divided() {
    let text = "x(n) = (x(n-1) + y(n)/2) mod 8, y(n) = (y(n-1)+2) mod 8, y(0)=0, x(0)=1, for x";
    refused(&["terms", text], "remainder of a fraction");
}

#[test]
fn a_conditional_keeps_the_first_index() {
    assert_eq!(answer(&["index", "a(n)=if(n<0,0,n^2)", "0"]), "0");
    assert_eq!(answer(&["sum", "--to", "3", "a(n)=if(n<1,1,a(n-1)+a(n-2))"]), "11");
    assert_eq!(answer(&["sum", "--to", "5", "a[n_] := If[n == 4, 0, n]"]), "11");
    assert_eq!(answer(&["term", "a(n)=if(n==1,1,2*a(n-1))", "4"]), "8");
    refused(&["term", "a(n)=if(n<1,0,n)", "-3"], "");
}

#[test]
fn the_range_of_a_table_is_not_dropped_in_silence() {
    let table = |range| format!("RecurrenceTable[{{a[n+1]==3a[n], a[0]==1}}, a, {range}]");
    refused(&["terms", "Table[n^2, {n, {2,3,5}}]"], "");
    refused(&["terms", &table("{n,{3,10}}")], "");
    for text in [&table("{n,3,10}"), "a[0] = 1; a[n_] := 3 a[n-1]; Table[a[n], {n,3,10}]"] {
        let outcome = linrec(&["term", text, "3"]);
        assert_eq!(outcome.answer(), "27");
        assert!(outcome.stderr.contains("ignored \"{n,3,10}\""), "{}", outcome.stderr);
    }
}
