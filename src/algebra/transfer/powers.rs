//! A power of a matrix on one vector, or on each unit vector.

use std::borrow::Cow;

use linrec_runtime::{Error, Int};

use super::operator::{Block, Operator, on_words, row_times, units, within_limit};
use super::plan::{LinearMap, MatrixShape, PowerRoute};
use super::rules::rule_alone;
use super::walk::{Found, Walk};
use super::{TransferMatrix, floats, fractions, integers};
use crate::engine::loops::by_rows;
use crate::engine::{RuleView, exact};
use crate::ring::{IntegerAccess, Integers, Ring, bits, grows, limit, may_round};
use crate::sequence::Recurrence;
use crate::support::{MAX_DIRECT_ORDER, Result, max_bits, metered, request_memory};

impl<R: Ring> TransferMatrix<R> {
    /// Mⁿ times `vector`, or the columns of Mⁿ.
    pub(super) fn images(
        &self,
        n: Int<'_>,
        vector: Option<Vec<R::Elem>>,
    ) -> Result<Block<R::Elem>> {
        let (ring, shape) = (&self.ring, self.shape());
        if self.size() == 0 {
            return Ok(vector.into_iter().collect());
        } else if vector.is_none() {
            shape.admit_dense::<R::Elem>(2)?;
        }
        if const { R::ABILITIES.fractions.is_some() } {
            return within_limit(ring, fractions::images(self, n, vector.as_deref())?);
        }
        if const { may_round::<R>() }
            && let Some(images) = floats::images(self, n, vector.as_deref())
        {
            return images;
        }
        if const { R::ABILITIES.words.is_some() } && self.size() == 2 && !n.is_negative() {
            return self.of_two_rows(n, vector);
        }
        if const { grows::<R>() }
            && let Some(IntegerAccess { cast, .. }) = R::ABILITIES.integers
            && integers::surely_passes(
                &self.integer_rows(),
                n,
                vector.as_deref().map(cast.slice),
                limit(ring),
            )
        {
            return Err(Error::TooLarge { limit: limit(ring) });
        }
        let walks = !grows::<R>() && self.size() > MAX_DIRECT_ORDER && !n.is_negative();
        let images = match (shape.route::<R>(n, vector.is_none())?, vector) {
            (PowerRoute::ByRule, Some(vector)) if walks => self.by_walk(n, vector)?,
            (PowerRoute::ByRule, vector) => match self.rule_for(n, vector.as_deref())? {
                Some(rule) => {
                    self.evaluate(&self.power_of_x(&rule, n, vector.as_deref())?, vector)?
                }
                None => self.directly(n, vector)?,
            },
            (PowerRoute::Direct, vector) => self.directly(n, vector)?,
        };
        within_limit(ring, images)
    }

    /// Mⁿ = U(n)·M + (U(n+1) − trace·U(n))·I, for the Lucas sequence U of the trace and the determinant. The
    /// other ways spend more time on their lists than on this ladder.
    fn of_two_rows(&self, n: Int<'_>, vector: Option<Vec<R::Elem>>) -> Result<Block<R::Elem>> {
        let ring = &self.ring;
        let entry = |k: usize| self.rows.0[k / 2].iter().find(|(column, _)| *column == k % 2);
        let [a, b, c, d] = std::array::from_fn(|k| entry(k).map_or(ring.zero(), |x| x.1.clone()));
        let coeffs = &[ring.add(&a, &d), ring.sub(&ring.mul(&b, &c), &ring.mul(&a, &d))];
        let init = &[ring.zero(), ring.one()];
        let mut window = init.clone();
        by_rows::<R, 2>(&RuleView { ring, coeffs, init, offset: 0 }, n, &mut window)?;
        let [u, next] = &window;
        let times = |x| ring.mul(u, x);
        let rows =
            [[ring.sub(next, &times(&d)), times(&b)], [times(&c), ring.sub(next, &times(&a))]];
        Ok(match vector {
            Some(vector) => vec![rows.map(|row| ring.combination(row.iter().zip(&vector))).into()],
            None => (0..2).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect(),
        })
    }

    pub(super) fn shape(&self) -> MatrixShape {
        MatrixShape::of::<R>(&self.rows)
    }

    pub(super) fn operator(&self) -> Operator<'_, R> {
        match self.on_words.get_or_init(|| on_words(&self.ring, &self.rows)) {
            Some(matrix) => Operator::OnWords(&self.ring, matrix.clone()),
            None => Operator::Plain(&self.ring, Cow::Borrowed(&self.rows)),
        }
    }

    fn start(&self, vector: Option<Vec<R::Elem>>) -> Block<R::Elem> {
        vector.map_or_else(|| units(self.size(), &self.ring.zero(), &self.ring.one()), |x| vec![x])
    }

    /// By squarings and steps, for n ≥ 0.
    pub(super) fn directly(
        &self,
        n: Int<'_>,
        vector: Option<Vec<R::Elem>>,
    ) -> Result<Block<R::Elem>> {
        let (shape, block) = (self.shape(), self.start(vector));
        let (ring, count) = (&self.ring, block.len());
        let columns = || {
            let mut columns = self.rows.transposed();
            columns.add_repeats(|x, y| ring.add(x, y));
            columns.dense_rows(&ring.zero())
        };
        let squarings = shape.admit_direct::<R::Elem>(n, count)?;
        self.operator().power_times((shape, squarings), n, columns, (block, count))
    }

    /// By the rule of one walk, whose vectors then serve for the result too.
    fn by_walk(&self, n: Int<'_>, vector: Vec<R::Elem>) -> Result<Block<R::Elem>> {
        let operator = self.operator();
        let mut walk = Walk::new(&operator, self.rows.entries(), vector.clone());
        Ok(vec![match walk.rule(n.to_u64().unwrap_or(u64::MAX)) {
            Ok(Found::Reached(image)) => image,
            Ok(Found::Rule(rule)) => walk.evaluate(&rule_alone(&self.ring, rule)?.power_of_x(n)?),
            // The ring cannot divide.
            Err(Error::InvalidArgument(_)) => return self.directly(n, Some(vector)),
            Err(error) => return Err(error),
        }])
    }

    /// A rule that the images of `vector` follow, or those of all vectors. It runs backwards if n is
    /// negative. `None` if squarings and steps are the better way after all.
    pub(super) fn rule_for(
        &self,
        n: Int<'_>,
        vector: Option<&[R::Elem]>,
    ) -> Result<Option<Cow<'_, Recurrence<R>>>> {
        let own =
            |rule: Option<_>| rule.map(|x| rule_alone(&self.ring, x).map(Cow::Owned)).transpose();
        match (R::ABILITIES.integers, vector) {
            // Roots that do not show in the images must not count for their size.
            (Some(IntegerAccess { cast, .. }), Some(vector)) if const { grows::<R>() } => {
                if n.is_negative() && self.determinant_bits()? == 0 {
                    return Err(Error::NotDivisible);
                }
                let most_steps = n.to_u64().filter(|_| !n.is_negative()).unwrap_or(u64::MAX);
                let rule =
                    integers::walk_rule(&self.integer_rows(), (cast.slice)(vector), most_steps)?;
                // The vector 0 follows any rule, and this one runs backwards too.
                let or_constant =
                    |rule: Vec<_>| if rule.is_empty() { vec![1.into()] } else { rule };
                return own(rule.map(or_constant).map(cast.elems));
            }
            _ if n.is_negative() => {}
            _ if R::ABILITIES.lift.is_none() && self.size() > MAX_DIRECT_ORDER => {
                return own(self.cubic_rule()?);
            }
            _ => {}
        }
        self.characteristic_rule().map(|rule| Some(Cow::Borrowed(rule)))
    }

    /// In a ring of integers, where 1 stands for a unit.
    fn determinant_bits(&self) -> Result<u64> {
        Ok(self.characteristic_rule()?.coeffs().last().map_or(1, bits::<R>))
    }

    /// x^n modulo the polynomial of `rule`.
    fn power_of_x(
        &self,
        rule: &Recurrence<R>,
        n: Int<'_>,
        vector: Option<&[R::Elem]>,
    ) -> Result<Vec<R::Elem>> {
        let Some(IntegerAccess { cast, .. }) = R::ABILITIES.integers else {
            return rule.power_of_x(n);
        };
        let (coeffs, limit) = ((cast.slice)(rule.coeffs()), limit(&self.ring));
        if n.is_negative() && self.determinant_bits()? != 1 {
            return Err(Error::NotDivisible);
        }
        let start = vector.map_or(0, |vector| max_bits((cast.slice)(vector)));
        let slack =
            integers::power_slack(integers::growth(&self.integer_rows()), coeffs.len(), start);
        let power =
            exact::power_of_x(&Integers::with_limit(limit.saturating_add(slack)), coeffs, n);
        power.map(cast.elems).map_err(|error| integers::with_limit(error, limit))
    }

    /// The polynomial at the matrix, times `vector` or times each unit vector.
    pub(super) fn evaluate(
        &self,
        polynomial: &[R::Elem],
        vector: Option<Vec<R::Elem>>,
    ) -> Result<Block<R::Elem>> {
        if grows::<R>() || self.size() <= MAX_DIRECT_ORDER {
            let block = self.start(vector);
            let longest = polynomial.iter().map(bits::<R>).max().unwrap_or(0);
            request_memory(2.0 * longest as f64 * (block.len() * self.size()) as f64)?;
            let vectors = metered(block.len(), block.into_iter());
            return Ok(vectors.map(|vector| self.evaluate_by_steps(polynomial, vector)).collect());
        }
        let operator = self.operator();
        if let Some(vector) = vector {
            return Ok(vec![
                Walk::new(&operator, self.rows.entries(), vector).evaluate(polynomial),
            ]);
        }
        let (kept, cost) = self.shape().kept_powers();
        self.shape().admit(cost)?;
        self.shape().admit_dense::<R::Elem>(2 * kept + 12)?;
        let (mut power, mut powers) = (self.start(None), Vec::new());
        for _ in metered(kept, 0..kept) {
            powers.push(power.concat());
            power = operator.times(&power);
        }
        let padded =
            |chunk: &[R::Elem]| [chunk, &vec![self.ring.zero(); kept - chunk.len()]].concat();
        let giant = if kept == 1 { operator } else { operator.with_columns(&power) };
        let powers = Operator::from_columns(&self.ring, &{ powers });
        Ok(giant.horner(&powers, &Vec::from_iter(polynomial.chunks(kept).map(padded)), self.size()))
    }

    /// The same for one vector, without any preparation. Long coefficients never enter a step.
    fn evaluate_by_steps(&self, polynomial: &[R::Elem], mut vector: Vec<R::Elem>) -> Vec<R::Elem> {
        let ring = &self.ring;
        let mut sum = Vec::from_iter(vector.iter().map(|x| ring.mul(&polynomial[0], x)));
        let mut next = Vec::with_capacity(vector.len());
        for c in metered(polynomial.len(), polynomial[1..].iter()) {
            next.clear();
            next.extend(self.rows.0.iter().map(|row| row_times(ring, row, &vector)));
            sum.iter_mut().zip(&next).for_each(|(sum, x)| *sum = ring.add(sum, &ring.mul(c, x)));
            std::mem::swap(&mut vector, &mut next);
        }
        sum
    }
}
