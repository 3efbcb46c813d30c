use super::TermList;

/// The terms, and the first index after an `@`.
fn reading(text: &str) -> String {
    let list =
        TermList::parse(text, None).unwrap_or_else(|failure| panic!("{text:?}: {failure:?}"));
    let terms = list.terms.iter().map(ToString::to_string);
    Vec::from_iter(terms.chain(list.offset.map(|offset| format!("@{offset}")))).join(" ")
}

#[test]
fn each_way_to_write_a_list_gives_its_terms() {
    for text in [
        "2,-1,3,-4,144",
        "2, -1, 3, -4, 144.",
        "  2  -1 3 -4\t144 ",
        "2; −1; 3; –4; +144;",
        "2, -1; 3 -4, 144",
        "[2, -1, 3, -4, 144, ...]",
        "{2, -1, 3, -4, 144}, …",
        "(2 -1 3 -4 144...)",
        "[[2, -1, 3, -4, 144]];",
        "[\n  \"2\",\n  \"-1\",\n  \"3\",\n  \"-4\",\n  \"144\"\n]\n",
        "a = [2, -1,\n 3, -4,\n 144]",
        "Signed terms: 2, -1, 3, -4, 144, \\ldots",
        "2,-1,\n3,-4,\n144",
        "2 -1 3\n-4 144",
        "```text\n2e0\n-1.000e+00\n30E-1\n-4\n1.44e2\n```",
        "2\n-1\n\n3\r\n-4\r144\n. . .\n",
        "a(n)\n2\n-1\n3 # odd\n-4\n144",
        "Run 7 (of 2024)\n\n,\"the terms\",\n,2,\n,-1.0,\n,3,\n,-8/2,\n,12^2,\n,\"\",\n,,",
        "[2\n,-1\n,3\n,-4\n,144]",
        ",,,,\nterms:,2,-1,3,-4,144",
        "| 2 | -1 | 3 | -4 | 144 |",
        "a(n) = 2*a(n-1) + 1\n#TODO\n2\n#Ready?\n-1\n3\n-4\n144",
        "\u{200e}２，\u{a0}-1，3，-4，1_44",
    ] {
        assert_eq!(reading(text), "2 -1 3 -4 144", "{text:?}");
    }
}

#[test]
fn a_column_of_indices_gives_the_offset() {
    for text in [
        "# A b-file, 2 3 4\n-1 5\n0 7\n\n1 100\n# The end\n",
        "n,a(n)\r\n-1,5\r\n0,7\r\n1,100\r\n",
        "sep=;\n\"n\";\"a(n)\";\n-1;5;\n0;7;\n1;100;\n;;\n",
        "| n | a(n) |\n|---|---|\n| −1 | 5 |\n| 0 | 7 |\n| 1 | 100 |\n| … | … |",
        "[-1 5\n0 7\n1 100]",
        "-1\t5\n0\t\t7\n1\t100",
        "-1,5\n,\n0,7\n\"\",\"\"\n1,100",
    ] {
        assert_eq!(reading(text), "5 7 100 @-1", "{text:?}");
    }
}

#[test]
fn decimals_are_exact() {
    assert_eq!(reading("1.125, .5, -0.10, 2/6"), "9/8 1/2 -1/10 1/3");
    assert_eq!(reading("１．５, ２／６"), "3/2 1/3");
}

#[test]
fn what_is_ambiguous_is_refused_with_its_line() {
    for (text, line, cause) in [
        ("610\n987\n1,597\n2,584", 3, "has 2 numbers, but line 1 has 1"),
        ("15 610\n16 987\n17 1 597", 3, "has 3 numbers"),
        ("0 1\n1 1\n2\n3 3", 3, "has 1 number,"),
        ("987\n\"1,597\"", 2, "is ambiguous"),
        ("987\n1.597\n2.584", 2, "may separate thousands"),
        ("９８７\n１．５９７", 2, "may separate thousands"),
        ("610, 987, 1,597", 1, "one number"),
        ("610, 987, 1\u{202f}597", 1, "one number"),
        ("1,10,100,1,000", 1, "one number"),
        ("2; 1; 1,5; 2,25", 1, "one number"),
        ("1,500\n2,250\n3,375", 1, "or one number"),
        ("price\n0,5\n1,5\n2,5", 2, "or one number"),
        ("1,346,269\n832,040\n514,229", 1, "one number each"),
        ("[0 1; 1 1; 2 2]", 1, "an index and its term"),
        ("0 1\n1 1\n3 3\n4 5", 3, "the index 2 should come here"),
        ("0,1,\n1,1,\n3,3,\n4,5,\n5,8,", 3, "the index 2 should come here"),
        ("n,a,b\n0,1,2\n1,1,1\n2,2,3", 2, "3 columns"),
        ("1 2 0\n1 1 5\n7 3 5", 1, "or a table"),
        ("0 1 2 3 4\n1 1 2 3 5", 1, "or a table"),
        ("1, 1,, 3, 5", 1, "a term is missing"),
        ("1\n2\n\"\"\n8\n16", 4, "a term is missing"),
        ("1\n2\n,\n8\n16", 4, "a term is missing"),
        ("1;\n2;\n; # unknown\n8;", 4, "a term is missing"),
        ("| a |\n|---|\n| 1 |\n|   |\n| 4 |", 5, "a term is missing"),
        ("value\n\"\"\n2\n4", 3, "a term is missing"),
        ("1 2 \"\" 8", 1, "a term is missing"),
        ("1, 2, 4,\n, 16, 32", 2, "a term is missing"),
        ("1,2,4,,\n16,32", 2, "a term is missing"),
        ("[\n1,\n\"\",\n4\n]", 4, "a term is missing"),
        ("value\n,2,4,8", 2, "a term is missing"),
        ("1,2,4\n,16,32,64", 2, "a term is missing"),
        ("1,\n2,\n,5\n8,", 3, "a term is missing"),
        (",2,4,8", 1, "a term is missing"),
        ("a = [, 2, 4]", 1, "a term is missing"),
        ("4, 2, 1, 0,5, 0,25", 1, "one number"),
        ("1,597;\n2,584;\n4,181;\n6,765;", 1, "one number"),
        ("1,346,269;\n2,178,309", 1, "one number"),
        ("[1,5\n7,25]", 1, "one number"),
        ("a(0) = 1, a(1) = 2, 4, 8", 1, "or a term"),
        ("a_0=1\nand then\n2\n4", 1, "or a term"),
        ("The terms of it are 0,\n1, 1, 2", 1, "or a term"),
        ("1\n#WERT!\n3", 2, "not a number"),
        ("1\n#NV\n3", 2, "not a number"),
        ("1\n1.#INF", 2, "not a number"),
        ("```1, 2,\n4, 8", 1, "not a number"),
        ("1, 2, ..., 10", 1, "leaves terms out"),
        ("..., 1, 2", 1, "leaves terms out"),
        ("[[0, 1], [1, 1]]", 1, "out of place"),
        ("[1, 2, 3", 1, "out of place"),
        ("1\r\n(5)\r\n3", 2, "out of place"),
        ("1\n1.23457E+11", 2, "may have been rounded"),
        ("1\n#NUM!\n3", 2, "not a number"),
        ("l, 1, 2, 3\n5, 8", 1, "not a number"),
        ("value\nNaN\n1\n2", 2, "not a number"),
        ("value\nabout 1\n1\n2", 2, "the first term"),
        ("n,value\n1,\n2,", 1, "names 2 columns"),
        ("1,odd\n2,even", 1, "no numbers"),
        ("$1\n$2", 1, "not a number"),
        ("1\n2\nTotal 3", 3, "not a number"),
        ("1, 2024-01-02", 1, "not a number"),
        ("1, 1/0", 1, "divides by zero"),
        ("1, 2^9999", 1, "too large"),
    ] {
        let Err(message) = TermList::parse(text, None).map_err(|error| error.to_string()) else {
            panic!("{text:?} is read as {}", reading(text));
        };
        let names_both = message.starts_with(&format!("line {line}: ")) && message.contains(cause);
        assert!(names_both, "{text:?}: {message}");
    }
}

#[test]
fn deep_brackets_take_no_stack() {
    let [open, close] = ["[", "]"].map(|bracket| bracket.repeat(100_000));
    assert_eq!(reading(&format!("a = {open}1, 2{close}")), "1 2");
}

#[test]
fn no_mix_of_marks_makes_the_reader_panic() {
    let marks =
        ["1", "-", "234", ",", " ", "\n", "\"", "[", "]", "(", "…", ".", "#", "a", "=", "/"];
    for code in 0..marks.len().pow(4) {
        let text: String = (0..4).map(|i| marks[code >> (4 * i) & 15]).collect();
        if let Ok(list) = TermList::parse(&text, None) {
            assert!(list.terms.len() <= 2, "{text:?}");
        }
    }
}
