//! Formulas whose terms are residues: a `mod` around a whole rule, and work in the ring.

use num_bigint::{BigInt, BigUint};

use super::{BodyParser, Clause, Scope, forms, parameters};
use crate::reduce::{NormalForm, ResidueRing, SequenceTable};
use crate::{Brackets, Conflict, LimitExceeded, NotLinear, Result, Spec, Token, span_of};

/// The spec of a formula whose terms may be `wanted` only modulo a number.
///
/// The integers come first, since only they can give the shortest rule and divide by any number. If
/// they run out of budget, the formula is worked out in the ring, and the parser keeps that ring.
pub(super) fn spec<'a>(
    clauses: &[Clause<'a>],
    wanted: Option<&BigUint>,
    parser: &mut BodyParser<'a>,
) -> Result<Spec> {
    let error = match forms::spec(clauses, parser) {
        Err(error) if error.kind == LimitExceeded && !clauses.is_empty() => error,
        spec => return spec,
    };
    let wanted = wanted.filter(|&m| *m != BigUint::ZERO).map(|m| ResidueRing(m.clone().into()));
    let Some(ring) = parser.calls.ring.take().or(wanted) else { return Err(error) };
    *parser = BodyParser {
        keys: std::mem::take(&mut parser.keys),
        scope: Scope { is_text: parser.scope.is_text, ..Scope::default() },
        default_offset: parser.default_offset,
        identity: parser.identity,
        has_conditional: parser.has_conditional,
        ..BodyParser::default()
    };
    parameters::bind(parser)?;
    (parser.calls.ring, parser.calls.works_in_ring) = (Some(ring), true);
    // The rule may lack a root that is no unit, such as 4 modulo 4, which earlier terms show.
    forms::spec(clauses, parser)
        .and_then(|spec| parser.calls.forward_only(&spec, spec.offset.into(), &mut parser.budget))
        .or(Err(error))
}

impl BodyParser<'_> {
    /// Reads a right side. In a text it may be a remainder as a whole, if it `is_explicit`.
    pub(super) fn right_side(&mut self, tokens: &[Token], is_explicit: bool) -> Result<NormalForm> {
        let mut bare = tokens;
        while let [only] = bare
            && let Some(inner) = only.inside(Brackets::Round)
        {
            bare = inner;
        }
        self.reduction.open =
            Some(if is_explicit && self.scope.is_text { span_of(bare) } else { 0..0 });
        let form = self.form(tokens);
        if self.reduction.open.take().is_some() && form.is_ok() {
            self.reduction.lacking = Some(span_of(tokens));
        }
        form
    }

    /// Takes the modulus of the right side that is being read for that of the sequence.
    pub(super) fn reduce_by(&mut self, modulus: BigInt) -> Result<()> {
        (self.reduction.open, self.reduction.is_stated) = (None, true);
        let ring = self.calls.ring.get_or_insert_with(|| ResidueRing(modulus.clone()));
        Conflict.ensure(ring.0 == modulus, &[], "all rules must have the same modulus")
    }

    /// If a rule takes a remainder, all must, and each given value must be one.
    pub(super) fn check_reduction(&self, tables: &[SequenceTable]) -> Result<()> {
        let Some(ResidueRing(m)) = self.calls.ring.as_ref().filter(|_| self.reduction.is_stated)
        else {
            return Ok(());
        };
        if let Some(span) = self.reduction.lacking.clone() {
            let message = format!("another rule is taken modulo {m}, so this one must be too");
            return Err(NotLinear.at_span(span, message));
        }
        let is_remainder = |x: &BigInt| BigInt::ZERO <= *x && x < m;
        let mut given = tables.iter().flat_map(SequenceTable::given);
        let other = given.find(|(_, value, _)| !value.as_integer().is_some_and(is_remainder));
        other.map_or(Ok(()), |(.., span)| {
            let advice = format!("reduce it, or give the key `modulus = {m}` instead");
            Err(Conflict
                .at_span(span.clone(), format!("this is no remainder modulo {m}: {advice}")))
        })
    }
}
