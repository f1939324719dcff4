//! State elimination in a Markov chain that is left with probability one. The method's "states" are our nodes.
//!
//! Eliminating a state sums its self-loop as a geometric series, and joins each arc into the state with each arc out of
//! it. A cycle shrinks until it is a self-loop, so this is the paper's closed form for any nesting of cycles. For
//! Markov chains the method is Daws's (*Symbolic and Parametric Model Checking of Discrete-Time Markov Chains*, 2004).
//!
//! The probability of leaving a state is taken as the sum of its exits, never as one minus what stays, as in the
//! algorithm of Grassmann, Taksar and Heyman (1985). Nothing is ever subtracted, so floats keep their accuracy however
//! close to one a probability is.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use index_vec::{IndexVec, define_index_type, index_vec};
use loopfold_model::diagnostic::Fallible;
use rustc_hash::FxHashMap;

use crate::graph::{Lists, Position};
use crate::meter::Meter;
use crate::number::{Budget, Scalar};
use crate::progress::Phase;

define_index_type! {
    /// The elimination of one state, by its place in the order of all.
    struct Turn = u32;
}

/// An arc between two states of the chain.
pub struct Transition<N> {
    /// The state that it leaves.
    pub source: Position,
    /// The state that it enters.
    pub target: Position,
    /// How likely it is.
    pub probability: N,
}

/// The record of an elimination, from which both expected rewards and expected visits follow.
///
/// In the terms of linear algebra, it is an LU factorisation of I - P.
pub struct Elimination<N> {
    /// The state that was eliminated in each turn, with its probability of not returning to itself in one step.
    pivots: IndexVec<Turn, (Position, N)>,
    /// The later states that it then led to, with their probabilities given that it is left.
    outgoing: Lists<Turn, (Position, N)>,
    /// The later states that then led to it, with their probabilities.
    incoming: Lists<Turn, (Position, N)>,
}

impl<N: Scalar> Elimination<N> {
    /// Eliminates every state. `exits` is each state's probability of leaving the chain in one step.
    ///
    /// Returns `None` if some state never leaves.
    pub fn new(
        mut exits: IndexVec<Position, N>,
        transitions: impl Iterator<Item = Transition<N>>,
        budget: &mut Budget,
        meter: &mut Meter,
    ) -> Fallible<Option<Self>> {
        let mut matrix = SparseMatrix::new(exits.len());
        for transition in transitions {
            matrix.add(transition.source, transition.target, transition.probability, budget);
        }
        let mut record = Self { pivots: IndexVec::new(), outgoing: Lists::default(), incoming: Lists::default() };
        // The state that adds the fewest arcs goes first. This is Markowitz's rule, and takes inner cycles first.
        let mut queue: BinaryHeap<_> = exits.indices().map(|state| Reverse((matrix.fill_in(state), state))).collect();
        while let Some(Reverse((fill_in, state))) = queue.pop() {
            let is_outdated = fill_in != matrix.fill_in(state);
            if is_outdated {
                continue;
            }
            let (mut row, column) = matrix.remove(state);
            let exit = std::mem::replace(&mut exits[state], N::ZERO);
            let leaving = row.iter().fold(exit.clone(), |sum, (_, probability)| sum.plus(probability)).within(budget);
            if !leaving.exceeds(&N::ZERO) {
                return Ok(None);
            }

            // Dividing by 1 - σ, where σ is the self-loop's probability, sums the series 1 + σ + σ² + ….
            let exit = exit.over(&leaving);
            for (_, probability) in &mut row {
                *probability = probability.over(&leaving).within(budget);
            }

            for (source, into_state) in &column {
                exits[*source].add(&into_state.times(&exit), budget);
                for (target, out_of_state) in &row {
                    matrix.add(*source, *target, into_state.times(out_of_state), budget);
                }
                meter.check(Phase::Solving, record.pivots.len(), record.bytes_with(&matrix))?;
            }
            for &(neighbour, _) in row.iter().chain(&column) {
                queue.push(Reverse((matrix.fill_in(neighbour), neighbour)));
            }
            record.pivots.push((state, leaving));
            record.outgoing.push(row);
            record.incoming.push(column);
        }
        debug_assert_eq!(record.pivots.len(), exits.len(), "every state is eliminated once");
        Ok(Some(record))
    }

    /// From each state's reward for one visit to the expected reward from there until the chain is left.
    pub fn values(&self, mut rewards: IndexVec<Position, N>, budget: &mut Budget) -> IndexVec<Position, N> {
        // Each state hands its reward to the states that led to it when it was eliminated.
        for (turn, (state, leaving)) in self.pivots.iter_enumerated() {
            let reward = rewards[*state].over(leaving).within(budget);
            for (source, probability) in &self.incoming[turn] {
                rewards[*source].add(&probability.times(&reward), budget);
            }
            rewards[*state] = reward;
        }
        // The last state's value is now known, and each earlier one's follows from the later ones'.
        for turn in self.pivots.indices().rev() {
            let (state, _) = self.pivots[turn];
            rewards[state] = plus_weighted_sum(&rewards, state, &self.outgoing[turn]).within(budget);
        }
        rewards
    }

    /// From the probability of entering the chain at each state to the expected number of visits to each.
    ///
    /// This is [`Self::values`] with every arc reversed.
    pub fn visits(&self, mut entering: IndexVec<Position, N>, budget: &mut Budget) -> IndexVec<Position, N> {
        for (turn, &(state, _)) in self.pivots.iter_enumerated() {
            let passing = entering[state].clone();
            for (target, probability) in &self.outgoing[turn] {
                entering[*target].add(&probability.times(&passing), budget);
            }
        }
        for turn in self.pivots.indices().rev() {
            let (state, leaving) = &self.pivots[turn];
            entering[*state] = plus_weighted_sum(&entering, *state, &self.incoming[turn]).over(leaving).within(budget);
        }
        entering
    }

    /// The memory of the record and the matrix. Hash tables and growing lists take about twice their content.
    fn bytes_with(&self, matrix: &SparseMatrix<N>) -> usize {
        let entries = matrix.entries.len() + self.outgoing.items().len() + self.incoming.items().len();
        2 * entries * size_of::<(u64, N)>()
    }
}

/// The state's own number, plus the other states' numbers times their factors.
fn plus_weighted_sum<N: Scalar>(numbers: &IndexVec<Position, N>, state: Position, factors: &[(Position, N)]) -> N {
    let mut sum = numbers[state].clone();
    for (other, factor) in factors {
        sum = sum.plus(&factor.times(&numbers[*other]));
    }
    sum
}

/// The arcs among the states that are left. Self-loops are not kept, since only the ways out of a state are needed.
struct SparseMatrix<N> {
    entries: FxHashMap<(Position, Position), N>,
    neighbours: IndexVec<Position, Neighbours>,
}

/// The states at the other ends of one state's arcs. The lists may hold eliminated states; the counts do not.
#[derive(Clone, Default)]
struct Neighbours {
    targets: Vec<Position>,
    sources: Vec<Position>,
    target_count: u32,
    source_count: u32,
    is_eliminated: bool,
}

/// The entries of one row or one column.
type Line<N> = Vec<(Position, N)>;

impl<N: Scalar> SparseMatrix<N> {
    fn new(states: usize) -> Self {
        Self { entries: FxHashMap::default(), neighbours: index_vec![Neighbours::default(); states] }
    }

    fn add(&mut self, source: Position, target: Position, probability: N, budget: &mut Budget) {
        if source == target {
            return;
        }
        match self.entries.entry((source, target)) {
            Entry::Occupied(mut entry) => entry.get_mut().add(&probability, budget),
            Entry::Vacant(entry) => {
                entry.insert(probability.within(budget));
                self.neighbours[source].targets.push(target);
                self.neighbours[source].target_count += 1;
                self.neighbours[target].sources.push(source);
                self.neighbours[target].source_count += 1;
            }
        }
    }

    /// The most arcs that eliminating the state can add. An eliminated state has a cost that no entry of the queue has.
    fn fill_in(&self, state: Position) -> u64 {
        let neighbours = &self.neighbours[state];
        if neighbours.is_eliminated {
            return u64::MAX;
        }
        u64::from(neighbours.target_count) * u64::from(neighbours.source_count)
    }

    /// Takes out the state's row and its column.
    fn remove(&mut self, state: Position) -> (Line<N>, Line<N>) {
        let eliminated = Neighbours { is_eliminated: true, ..Neighbours::default() };
        let neighbours = std::mem::replace(&mut self.neighbours[state], eliminated);
        let mut row = Vec::new();
        for target in neighbours.targets {
            if let Some(probability) = self.entries.remove(&(state, target)) {
                self.neighbours[target].source_count -= 1;
                row.push((target, probability));
            }
        }
        let mut column = Vec::new();
        for source in neighbours.sources {
            if let Some(probability) = self.entries.remove(&(source, state)) {
                self.neighbours[source].target_count -= 1;
                column.push((source, probability));
            }
        }
        (row, column)
    }
}
