/// The formulas that do not define their sequence, each with the cause that its error must name.
const REFUSED: &[(&str, &str)] = &[
    // The rule is said to start one index too late.
    ("A084568", "the initial value `a(2)` is missing"),
    ("A090018", "the initial value `a(2)` is missing"),
];
