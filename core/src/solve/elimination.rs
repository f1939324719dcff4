//! State elimination in a Markov chain that is left for certain.
//!
//! The mass that leaves a state is the sum of its exits, never one minus what stays, so nothing is ever subtracted and
//! floats keep their accuracy however close to one a probability is.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{Budget, Scalar};
use crate::Phase;
use crate::explore::meter::Meter;
use crate::graph::Lists;
use loopfold_model::diagnostic::Fallible;

/// The record of an elimination, from which both expected gains and expected visits follow.
pub struct Elimination<N> {
    /// Each state in its turn, with the mass that then leaves it.
    pivots: Vec<(u32, N)>,
    /// By turn: where that mass goes among the later states, as shares of it.
    onward: Lists<(u32, N)>,
    /// By turn: the later states that lead to it, with their probabilities.
    inward: Lists<(u32, N)>,
}

impl<N: Scalar> Elimination<N> {
    /// `exits` is each state's probability of leaving the chain in one step. `None` if some state never leaves.
    pub fn new(
        mut exits: Vec<N>,
        arcs: impl Iterator<Item = (u32, u32, N)>,
        budget: &mut Budget,
        meter: &mut Meter,
    ) -> Fallible<Option<Self>> {
        let count = exits.len();
        let mut matrix = Matrix { entries: FxHashMap::default(), neighbours: vec![Neighbours::default(); count] };
        arcs.for_each(|(source, target, weight)| matrix.add(source, target, weight, budget));
        let mut record = Self { pivots: Vec::with_capacity(count), onward: Lists::default(), inward: Lists::default() };
        // The state that adds the fewest arcs goes first, which takes inner cycles before outer ones.
        let mut queue: BinaryHeap<_> = (0..count as u32).map(|state| Reverse((matrix.cost(state), state))).collect();
        while let Some(Reverse((cost, state))) = queue.pop() {
            if cost != matrix.cost(state) {
                continue;
            }
            let (mut row, column) = matrix.remove(state);
            let exit = std::mem::replace(&mut exits[state as usize], N::ZERO);
            let leaving = row.iter().fold(exit.clone(), |sum, (_, weight)| sum.plus(weight)).kept(budget);
            if !leaving.exceeds(&N::ZERO) {
                return Ok(None);
            }
            let exit = exit.over(&leaving);
            row.iter_mut().for_each(|(_, weight)| *weight = weight.over(&leaving).kept(budget));
            for (source, weight) in &column {
                add_product(&mut exits[*source as usize], weight, &exit, budget);
                row.iter().for_each(|(target, share)| matrix.add(*source, *target, weight.times(share), budget));
                let entries = matrix.entries.len() + record.onward.items().len() + record.inward.items().len();
                meter.check(Phase::Solving, record.pivots.len(), entries * 2 * size_of::<(u64, N)>())?;
            }
            queue.extend(row.iter().chain(&column).map(|&(other, _)| Reverse((matrix.cost(other), other))));
            record.pivots.push((state, leaving));
            record.onward.push(row);
            record.inward.push(column);
        }
        Ok(Some(record))
    }

    /// From each state's gain on a visit to the expected gain from there on.
    pub fn values(&self, mut gains: Vec<N>, budget: &mut Budget) -> Vec<N> {
        for (turn, (state, leaving)) in self.pivots.iter().enumerate() {
            let gain = gains[*state as usize].over(leaving).kept(budget);
            for (source, weight) in &self.inward[turn] {
                add_product(&mut gains[*source as usize], weight, &gain, budget);
            }
            gains[*state as usize] = gain;
        }
        for (turn, &(state, _)) in self.pivots.iter().enumerate().rev() {
            gains[state as usize] = gathered(&gains, state, &self.onward[turn]).kept(budget);
        }
        gains
    }

    /// From the mass that enters at each state to the expected number of visits.
    pub fn visits(&self, mut masses: Vec<N>, budget: &mut Budget) -> Vec<N> {
        for (turn, &(state, _)) in self.pivots.iter().enumerate() {
            let mass = masses[state as usize].clone();
            for (target, share) in &self.onward[turn] {
                add_product(&mut masses[*target as usize], share, &mass, budget);
            }
        }
        for (turn, (state, leaving)) in self.pivots.iter().enumerate().rev() {
            masses[*state as usize] = gathered(&masses, *state, &self.inward[turn]).over(leaving).kept(budget);
        }
        masses
    }
}

fn add_product<N: Scalar>(sum: &mut N, left: &N, right: &N, budget: &mut Budget) {
    *sum = sum.plus(&left.times(right)).kept(budget);
}

fn gathered<N: Scalar>(numbers: &[N], state: u32, terms: &[(u32, N)]) -> N {
    let own = numbers[state as usize].clone();
    terms.iter().fold(own, |sum, (other, factor)| sum.plus(&factor.times(&numbers[*other as usize])))
}

/// The arcs among the states that are left. Self-loops are not kept.
struct Matrix<N> {
    entries: FxHashMap<(u32, u32), N>,
    neighbours: Vec<Neighbours>,
}

/// The lists may hold states that are gone; the counts do not.
#[derive(Clone, Default)]
struct Neighbours {
    targets: Vec<u32>,
    sources: Vec<u32>,
    target_count: u32,
    source_count: u32,
    is_gone: bool,
}

type Weights<N> = Vec<(u32, N)>;

impl<N: Scalar> Matrix<N> {
    fn add(&mut self, source: u32, target: u32, weight: N, budget: &mut Budget) {
        if source == target {
            return;
        }
        match self.entries.entry((source, target)) {
            Entry::Occupied(mut known) => *known.get_mut() = known.get().plus(&weight).kept(budget),
            Entry::Vacant(place) => {
                place.insert(weight.kept(budget));
                self.neighbours[source as usize].targets.push(target);
                self.neighbours[source as usize].target_count += 1;
                self.neighbours[target as usize].sources.push(source);
                self.neighbours[target as usize].source_count += 1;
            }
        }
    }

    fn cost(&self, state: u32) -> u64 {
        let own = &self.neighbours[state as usize];
        if own.is_gone { u64::MAX } else { u64::from(own.target_count) * u64::from(own.source_count) }
    }

    /// Takes out the state's row and column.
    fn remove(&mut self, state: u32) -> (Weights<N>, Weights<N>) {
        let own = std::mem::replace(
            &mut self.neighbours[state as usize],
            Neighbours { is_gone: true, ..Neighbours::default() },
        );
        let mut take = |other, key| Some((other, self.entries.remove(&key)?));
        let row: Vec<_> = own.targets.into_iter().filter_map(|target| take(target, (state, target))).collect();
        let column: Vec<_> = own.sources.into_iter().filter_map(|source| take(source, (source, state))).collect();
        row.iter().for_each(|&(target, _)| self.neighbours[target as usize].source_count -= 1);
        column.iter().for_each(|&(source, _)| self.neighbours[source as usize].target_count -= 1);
        (row, column)
    }
}
