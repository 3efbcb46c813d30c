//! One doubling step as C statements.

use linrec_compiler::SpecValue;
use linrec_compiler::rows::{
    FormulaPrinter, LinearNode, NodeId, RowProgram, Typography, derive, lower,
};

use super::arithmetic::CArithmetic;
use super::rule::WordRule;

/// Above this order a row's formula is too long for a comment.
const MAX_EXPLAINED_ORDER: usize = 8;
const ASCII: Typography =
    Typography { times: "*", minus: "-", squared: "^2", ..Typography::UNICODE };

/// The operations that compute the rows of a rule.
pub(super) struct WordRows<'a> {
    pub rule: &'a WordRule,
    pub program: RowProgram,
    /// The constants of the program. None is negative.
    pub factors: Vec<i128>,
    /// The formula of each row, or only its name.
    comments: Vec<String>,
}

impl<'a> WordRows<'a> {
    pub fn new(rule: &'a WordRule) -> Self {
        let coeffs: Vec<_> = rule.coeffs.iter().copied().map(SpecValue::from).collect();
        let rows = derive(&coeffs);
        let program = lower(&rows);
        let word = |factor: &SpecValue| i128::try_from(factor.as_integer()?).ok();
        let factors = program.factors.iter().map(word).collect::<Option<_>>();
        let factors = factors.expect("a factor is a coefficient, or the root of one");
        let printer = FormulaPrinter { symbols: &[], signs: ASCII };
        let comment = |(r, row)| match rule.order() {
            ..=MAX_EXPLAINED_ORDER => printer.row(r, row),
            _ => ASCII.term("X", "2k", r as i128),
        };
        let comments = rows.iter().enumerate().map(comment).collect();
        Self { rule, program, factors, comments }
    }
}

/// Names the values that are shared, and writes all others in place.
pub(super) struct CStepWriter<'a> {
    rows: &'a WordRows<'a>,
    arithmetic: &'a dyn CArithmetic,
    /// How often each node is read.
    uses: Vec<usize>,
    /// The variable of each node that has one so far.
    names: Vec<Option<String>>,
    statements: Vec<String>,
    variables: usize,
}

impl<'a> CStepWriter<'a> {
    pub fn new(rows: &'a WordRows, arithmetic: &'a dyn CArithmetic) -> Self {
        let (order, uses) = (rows.rule.order(), rows.program.uses(0..rows.program.rows.len()));
        let names = (0..uses.len()).map(|a| (a < order).then(|| format!("x{a}"))).collect();
        Self { rows, arithmetic, uses, names, statements: Vec::new(), variables: 0 }
    }

    /// The statements that declare `row0` to `row{d}`, each under its formula.
    pub fn statements(mut self) -> Vec<String> {
        for (r, comment) in self.rows.comments.iter().enumerate() {
            self.statements.push(format!("/* {comment} */"));
            let products = self.rows.program.rows[r].iter();
            let products: Vec<_> =
                products.map(|&(a, b)| [self.operand(a), self.operand(b)]).collect();
            self.statements.extend(self.arithmetic.sum(&format!("row{r}"), &products));
        }
        self.statements
    }

    fn operand(&mut self, id: NodeId) -> String {
        if let Some(name) = &self.names[id] {
            return name.clone();
        }
        let node = self.rows.program.nodes[id];
        let operands: Vec<_> = node.operands().into_iter().map(|a| self.operand(a)).collect();
        let expression = self.arithmetic.operation(node, &operands);
        if self.uses[id] == 1 && self.arithmetic.nests_operations() {
            return expression;
        }
        self.variables += 1;
        let kind = match node {
            LinearNode::Scale(..) => "scaled",
            LinearNode::Neg(_) => "negated",
            _ => "sum",
        };
        let name = format!("{kind}{}", self.variables);
        self.statements.push(format!("const {} {name} = {expression};", self.arithmetic.word()));
        self.names[id].insert(name).clone()
    }
}
