/// The formulas that do not define their sequence, each with the cause that its error must name.
const REFUSED: &[(&str, &str)] = &[];
