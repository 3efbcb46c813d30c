use super::*;

fn rows(text: &str) -> String {
    let matrix: TransferMatrix<Rationals> = text.parse().unwrap_or_else(|e| panic!("{text}: {e}"));
    let row = |row: &Vec<Fraction>| Vec::from_iter(row.iter().map(Fraction::to_string)).join(" ");
    Vec::from_iter(matrix.pow(1).unwrap().iter().map(row)).join("; ")
}

#[test]
fn each_way_of_printing_gives_the_same_matrix() {
    for text in [
        "[[1,2],[-3,0]]",
        "{{1, 2}, {-3, 0}}",
        "((1, 2), (-3, 0))",
        "[1 2; -3 0]",
        "M = [1, 2;\n     -3, 0];",
        "[1 2\n -3 0]",
        "[[ 1.  2.]\n [-3.  0.]]",
        "[[ 1\n  2]\n [-3\n  0]]",
        "array([[ 1,  2],\n       [-3,  0]], dtype=int32)",
        "m = np.array([[1e0, 0.2e+01], [-30e-1, 0]])",
        "Matrix([\n[ 1, 2],\n[-3, 0]])",
        "[ 1  2]\n[-3  0]",
        "1,2;-3,0",
        "1 2; −3 0",
        "1,2\r\n-3,0\r\n",
        "1;2\n-3;0",
        "# a comment\n1\t2\n\n-6/2\t0",
        "ans =\n\n     1     2\n    -3     0",
        "%%MatrixMarket matrix array real general\n% by columns\n2 2\n1\n-3\n2.0\n0",
        "%%matrixmarket matrix coordinate integer general\n2 2 4\n1 1 1\n2 1 -3\n1 2 1\n1 2 1",
    ] {
        assert_eq!(rows(text), "1 2; -3 0", "{text}");
    }
    assert_eq!(rows("[[1.e+03 1.e-03]\n [.5 2^64]]"), "1000 1/1000; 1/2 18446744073709551616");
    assert_eq!(rows("[[1.125]]"), "9/8");
    assert_eq!(rows("7"), "7");
}

#[test]
fn a_symmetric_file_gives_both_sides() {
    for (kind, body, expected) in [
        ("coordinate pattern symmetric", "3 3 3\n2 1\n3 2\n3 3", "0 1 0; 1 0 1; 0 1 1"),
        ("coordinate real symmetric", "2 2 2\n1 1 0.5\n1 2 4", "1/2 4; 4 0"),
        ("coordinate integer skew-symmetric", "2 2 1\n2 1 4", "0 -4; 4 0"),
        ("array integer symmetric", "3 3\n1\n2\n3\n4\n5\n6", "1 2 3; 2 4 5; 3 5 6"),
        ("array integer skew-symmetric", "3 3\n1\n2\n3", "0 -1 -2; 1 0 -3; 2 3 0"),
    ] {
        assert_eq!(rows(&format!("%%MatrixMarket matrix {kind}\n{body}")), expected);
    }
}

#[test]
fn a_fault_is_named_with_its_place() {
    let market = |rest| format!("%%MatrixMarket matrix coordinate {rest}");
    for (text, cause, place) in [
        ("[[1,2],[3]]", "row 2 has length 1, and row 1 has 2", "3"),
        ("1 2\n3 4 5\n6 7", "row 2 has length 3", "5"),
        ("1,5 2,5\n3,5 4,5", "2 × 4", ""),
        ("1 2\n3 x", "not a number", "x"),
        ("1 2\n3 nan", "not a number", "nan"),
        ("1 1/0\n3 4", "divides by zero", "1/0"),
        ("1 1e999\n3 4", "write all its digits", "1e999"),
        ("1,,2\n3,4", "empty", "1"),
        ("1\t\t2\n3\t4", "empty", "1"),
        ("1,2\n,3,4", "empty", "3"),
        ("1,2,\n3,4,\n,,", "empty", "4"),
        ("[[1,2,],[,3,4]]", "empty", "3"),
        ("[1 - 2; 3 - 4]", "sign", "-"),
        ("array([[1,2],[3,4]], dtype=int).transpose()", "follows the matrix", "dtype="),
        ("array([[1,2],[3,4]]", "not closed", "4"),
        ("1.000 2\n3 4", "thousands", "1.000"),
        ("[[1 ... 2]\n [3 ... 4]]", "leaves entries out", "..."),
        ("[[1,2],[3,4]", "not closed", "["),
        ("[[1,2},[3,4]]", "closes none", "}"),
        ("[[1],[]]", "empty", "]"),
        ("[[[1]]]", "two levels", "["),
        ("[[1,2],3,4]", "as many brackets", "3"),
        ("[[1;2],[3;4]]", "cannot be split", "2"),
        ("[1 2; 3 4]'", "not a number", "'"),
        ("transpose([[1,2],[3,4]])", "not a number", "transpose("),
        ("array([[1,2],[3,4]]).T", "follows the matrix", ".T"),
        (" ", "no entries", ""),
        (&market("complex general\n1 1 1\n1 1 1 1"), "must be real or", "complex"),
        (&market("real general\n2 3 0"), "no square", "2"),
        (&market("real general\n2 2 1\n0 1 5"), "from 1 to 2", "0"),
        (&market("real general\n2 2 1\n1 2"), "3 fields", "2"),
        (&market("real general\n2 2 2\n1 1 5"), "fewer entries", "2"),
        (&market("pattern general\n2 2 1\n1 1\n2 1"), "one more", "2"),
        (&market("pattern symmetric\n2 2 2\n1 2\n2 1"), "one side", "2"),
        (&market("real skew-symmetric\n2 2 1\n1 1 3"), "diagonal", "1"),
        (&market("real general\n4000000000 4000000000 0"), "16777216", ""),
    ] {
        let error = text.parse::<TransferMatrix<Rationals>>().unwrap_err();
        assert!(error.to_string().contains(cause), "{text}: {error}");
        assert_eq!(&text[error.span()], place, "{text}: {error}");
    }
}

#[test]
fn a_vector_is_a_row_or_a_column() {
    let market = "%%MatrixMarket matrix array integer general\n3 1\n1\n0\n2";
    for text in ["1,0,2", "[1; 0; 2]", "[1 0\n 2]", "1\n0\n2", "{{1}, {0}, {2}}", market] {
        assert_eq!(vector(text, 3).unwrap(), [1, 0, 2].map(|x| Fraction::from_integer(x.into())));
    }
    assert!(vector("1,0", 3).unwrap_err().to_string().contains("length 2"));
    assert!(vector("[1 0; 0 1]", 4).unwrap_err().to_string().contains("2 × 2"));
}
