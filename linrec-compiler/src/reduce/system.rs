//! Rules and given values → the homogeneous recurrence of one of the sequences.
//!
//! Let C(x) be the matrix of the rules, with x for a step back. By Cramer's rule, det(I − C) maps
//! each sequence to a sum of forcing terms, and their annihilator maps that to zero.

use std::collections::BTreeMap;

use super::forcing::annihilator;
use super::series::{from_denominator, least_from_values};
use super::{
    CallTable, MAX_VALUES, SequenceTable, SparsePoly, WorkMeter, check_length,
    over_common_denominator,
};
use crate::{Result, Spec, Undetermined};

/// The spec of `output`, where each table has one rule. If no value at all is given, the sequences
/// start at `origin`.
///
/// One rule keeps the order that it is written with. A system gets the least order.
pub(crate) fn equations(
    mut tables: Vec<SequenceTable>,
    output: usize,
    origin: i128,
    calls: &mut CallTable,
    budget: &mut WorkMeter,
) -> Result<Spec> {
    find_starts(&mut tables, origin)?;
    let schedule = Schedule::new(&tables)?;
    let matrix = schedule.matrix(&tables, budget)?;
    tables.iter_mut().try_for_each(|table| table.lay_out(budget))?;
    // Later values that are residues may leave the missing ones open.
    if let ([table], None) = (&mut tables[..], &calls.ring) {
        super::boundary::fill_gaps(table, calls, budget)?;
    }
    let (annihilator, forcing_order) = annihilator(&tables, calls, budget)?;
    let denominator = determinant(&matrix, budget)?.mul(&annihilator, budget)?;

    let steady =
        tables.iter().zip(&schedule.delays).map(|(table, delay)| table.steady_from() + delay);
    let steady = steady.max().unwrap_or(0);
    // Cramer's rule reads the equations as far back as the degree of a cofactor.
    let row_degree =
        |row: &MatrixRow| row.iter().map(|(_, c)| c.length().max(1) - 1).max().unwrap_or(0);
    let is_system = tables.len() > 1;
    let cofactor_degree = if is_system { matrix.iter().map(row_degree).sum() } else { 0 };
    let end = steady + (cofactor_degree + forcing_order) as i128;
    // One step past the given values shows that they are enough.
    schedule.run(&mut tables, end.max(steady + 1), calls, budget)?;

    let table = tables.swap_remove(output);
    let (offset, values) = (table.offset()?, table.into_values(end - schedule.delays[output]));
    let spec = match is_system && !calls.works_in_ring {
        true => least_from_values(values, &denominator, budget)?,
        false => from_denominator(&denominator, values, budget)?,
    };
    Ok(Spec { offset, ..spec })
}

/// A sequence with neither a value nor a condition starts as soon as its rule can be applied.
fn find_starts(tables: &mut [SequenceTable], origin: i128) -> Result<()> {
    let first_given = tables.iter().filter_map(SequenceTable::first_given).min();
    let origin = first_given.unwrap_or(origin);
    let stated = Vec::from_iter(tables.iter().map(SequenceTable::stated_start));
    let mut starts = Vec::from_iter(stated.iter().map(|start| start.unwrap_or(origin)));
    let edges = reads(tables).filter(|&(_, reader, _)| stated[reader].is_none());
    longest_paths(&mut starts, edges.collect()).map_err(|i| tables[i].missing(origin))?;
    tables.iter_mut().zip(starts).for_each(|(table, start)| table.start = start);
    Ok(())
}

/// Each input of each rule: the sequence that is read, the one that reads it, and the lag.
fn reads(tables: &[SequenceTable]) -> impl Iterator<Item = (usize, usize, i128)> {
    let inputs = tables.iter().map(|table| table.rules[0].inputs.iter()).enumerate();
    inputs.flat_map(|(i, inputs)| inputs.map(move |input| (input.sequence, i, input.lag)))
}

/// Raises `heights` until `heights[to] ≥ heights[from] + gap` for each edge (from, to, gap), by
/// Bellman and Ford's method. If that never ends, the error is a node on a cycle that is to blame.
fn longest_paths(heights: &mut [i128], edges: Vec<(usize, usize, i128)>) -> Result<(), usize> {
    let mut causes = Vec::from_iter(0..heights.len());
    let mut raised = 0;
    for _ in 0..=heights.len() {
        let mut last = None;
        for &(from, to, gap) in &edges {
            if heights[to] < heights[from] + gap {
                (heights[to], causes[to], last) = (heights[from] + gap, from, Some(to));
            }
        }
        let Some(last) = last else { return Ok(()) };
        raised = last;
    }
    Err(causes.iter().fold(raised, |node, _| causes[node]))
}

/// An order in which to compute values, even if rules read the present or the future of others.
struct Schedule {
    /// The value at index k is computed at the time k + delay.
    delays: Vec<i128>,
    /// The order of the sequences within one time.
    turns: Vec<usize>,
}

/// Entries by column. Those that are left out are zero.
type MatrixRow = Vec<(usize, SparsePoly)>;

impl Schedule {
    fn new(tables: &[SequenceTable]) -> Result<Self> {
        // Each time has this many ticks, and a value comes at least one tick after its inputs.
        let ticks = tables.len() as i128 + 1;
        let edges = reads(tables).map(|(read, reader, lag)| (read, reader, 1 - lag * ticks));
        let mut phases = vec![0; tables.len()];
        let circular = "this rule is circular: through the other rules, a value depends on itself \
                        or a later one";
        longest_paths(&mut phases, edges.collect())
            .map_err(|i| Undetermined.at_span(tables[i].rules[0].span.clone(), circular))?;
        let mut turns = Vec::from_iter(0..tables.len());
        turns.sort_by_key(|&i| phases[i] % ticks);
        Ok(Self { delays: phases.iter().map(|phase| phase / ticks).collect(), turns })
    }

    /// C(x), with lags counted in time, where none is negative. Each row of I − C is multiplied by
    /// its common denominator.
    fn matrix(&self, tables: &[SequenceTable], budget: &mut WorkMeter) -> Result<Vec<MatrixRow>> {
        let row = |(i, table): (usize, &SequenceTable)| {
            let inputs = &table.rules[0].inputs;
            let coefficients = inputs.iter().map(|input| input.coefficient.clone()).collect();
            let (coefficients, scale) = over_common_denominator(coefficients, budget)?;
            let mut row = BTreeMap::from([(i, SparsePoly::constant(1 - scale))]);
            for (input, c) in inputs.iter().zip(coefficients) {
                let lag = input.lag + self.delays[i] - self.delays[input.sequence];
                row.entry(input.sequence).or_default().0.insert(lag as usize, c);
            }
            Ok(MatrixRow::from_iter(row))
        };
        tables.iter().enumerate().map(row).collect()
    }

    /// Visits every value before the time `end`.
    fn run(
        &self,
        tables: &mut [SequenceTable],
        end: i128,
        calls: &mut CallTable,
        budget: &mut WorkMeter,
    ) -> Result<()> {
        let first = tables.iter().zip(&self.delays).map(|(table, delay)| table.start + delay).min();
        for (steps, time) in (first.unwrap_or(end)..end).enumerate() {
            check_length(steps, MAX_VALUES)?;
            budget.spend(tables.len(), 16)?;
            for &i in &self.turns {
                super::table::visit(tables, i, time - self.delays[i], calls, budget)?;
            }
        }
        Ok(())
    }
}

/// det(I − C), without division, by Berkowitz's method.
///
/// `minor` holds det(I − t·A) by powers of t, for the leading block A. A further row r, column s
/// and corner c multiply it by the Schur complement 1 − t·c − t²·r·s − t³·r·A·s − ….
fn determinant(matrix: &[MatrixRow], budget: &mut WorkMeter) -> Result<SparsePoly> {
    let mut minor = vec![SparsePoly::constant(1)];
    for size in 0..matrix.len() {
        let mut complement = vec![SparsePoly::constant(1)];
        let mut column = vec![SparsePoly::default(); size];
        column.push(SparsePoly::constant(-1));
        for _ in 0..=size {
            let times_column = |row: &MatrixRow| {
                let entries = row.iter().filter_map(|(j, entry)| Some((entry, column.get(*j)?)));
                dot(entries, budget)
            };
            column = matrix[..=size].iter().map(times_column).collect::<Result<_>>()?;
            complement.extend(column.pop());
        }
        let coefficient = |k| dot(minor.iter().zip(complement[..=k].iter().rev()), budget);
        minor = (0..=size + 1).map(coefficient).collect::<Result<_>>()?;
    }
    Ok(minor.into_iter().fold(SparsePoly::default(), SparsePoly::add))
}

fn dot<'a>(
    pairs: impl Iterator<Item = (&'a SparsePoly, &'a SparsePoly)>,
    budget: &mut WorkMeter,
) -> Result<SparsePoly> {
    let mut pairs = pairs.filter(|(a, b)| a.length() > 0 && b.length() > 0);
    pairs.try_fold(SparsePoly::default(), |sum, (a, b)| Ok(sum.add(a.mul(b, budget)?)))
}
