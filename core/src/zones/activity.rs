//! What each reached state must remember of its clocks, judged by the moves that can really fire.
//!
//! A clock is **active** in a state if it may be read before its next reset (Daws and Yovine, *Reducing the Number of
//! Clock Variables of Timed Automata*, 1996). This is the paper's activity abstraction, which its fixed-point test
//! needs. An active clock's exact value matters only up to its maximal constant.

use index_vec::IndexVec;
use rustc_hash::FxHashSet;

use super::propagation::propagate;
use super::stuck::StuckZones;
use super::zone_graph::{Predecessors, ZoneGraph};
use crate::dbm::{ClockSet, Constraint, INACTIVE};
use crate::graph::Lists;
use crate::product::{Quantity, Shortening, StateId};

/// The maximal constants and the diagonals of every state.
pub struct Activity {
    /// Whether it must also be remembered on which side of a whole tick the time since the start lies.
    pub keeps_elapsed_side: bool,
    dimension: usize,
    /// One row for each state, with an entry for each clock.
    max_constants: Vec<i64>,
    diagonals: Lists<StateId, Constraint>,
}

impl Activity {
    /// Reads the activity off a complete zone graph. Coming into one of the `stuck` zones counts as a guard.
    pub fn new(graph: &ZoneGraph, predecessors: &Predecessors, stuck: &StuckZones) -> Self {
        let space = &graph.space;
        let mut activity = Self {
            keeps_elapsed_side: false,
            dimension: space.dimension(),
            max_constants: vec![INACTIVE; space.dimension() * space.state_count()],
            diagonals: Lists::default(),
        };
        activity.note_tested_constraints(graph, predecessors, stuck);
        activity.propagate_constants(graph, predecessors);
        activity
    }

    /// For each clock, the largest constant that it may be compared with before its next reset, or [`INACTIVE`].
    pub fn max_constants(&self, state: StateId) -> &[i64] {
        &self.max_constants[state.index() * self.dimension..][..self.dimension]
    }

    /// The diagonals that may be tested before either of their clocks is reset, up to negation, and sorted.
    pub fn diagonals(&self, state: StateId) -> &[Constraint] {
        &self.diagonals[state]
    }

    /// The clocks that may still be read before their next reset, alone or in a diagonal.
    pub fn active_clocks(&self, state: StateId) -> ClockSet {
        let mut active = ClockSet::EMPTY;
        for (clock, &max_constant) in self.max_constants(state).iter().enumerate() {
            if max_constant != INACTIVE {
                active |= ClockSet::of(clock);
            }
        }
        for &diagonal in self.diagonals(state) {
            active |= ClockSet::read_by(diagonal);
        }
        active
    }

    /// Gives the constants of a shortened model their true values again.
    pub fn restore_constants(&mut self, shortening: &Shortening) {
        for (index, max_constant) in self.max_constants.iter_mut().enumerate() {
            *max_constant = shortening.restored(Quantity::Clock(index % self.dimension), *max_constant);
        }
        self.diagonals = self.diagonals.map(|&diagonal| shortening.restored_constraint(diagonal));
    }

    fn max_constant_mut(&mut self, state: StateId, clock: usize) -> &mut i64 {
        &mut self.max_constants[state.index() * self.dimension + clock]
    }

    /// Notes the constraints that each state tests itself. A diagonal is carried backward at once, since a reset does not
    /// end it but turns it into a bound on its other clock.
    fn note_tested_constraints(&mut self, graph: &ZoneGraph, predecessors: &Predecessors, stuck: &StuckZones) {
        let space = &graph.space;
        let mut diagonals = FxHashSet::default();
        let mut tested = Vec::new();
        for state in graph.reached() {
            let guards = graph.live_moves(state).flat_map(|id| space.guard_constraints(id));
            let others = space.invariant(state).iter().chain(stuck.pieces(state).iter().flatten()).copied();
            tested.extend(guards.chain(others).map(|constraint| (state, constraint)));
            while let Some((state, constraint)) = tested.pop() {
                if let Some((clock, constant)) = constraint.threshold() {
                    let max_constant = self.max_constant_mut(state, clock);
                    *max_constant = constant.max(*max_constant);
                } else if constraint.is_diagonal() && diagonals.insert((state, constraint.up_to_negation())) {
                    for &(id, resets) in &predecessors[state] {
                        tested.push((space.source(id), constraint.before(space.reset_list(resets))));
                    }
                }
            }
        }
        let mut diagonals: Vec<_> = diagonals.into_iter().collect();
        diagonals.sort();
        self.diagonals = Lists::grouped(space.state_count(), diagonals);
    }

    /// Raises each state's constants to those of the states that it reaches without a reset.
    fn propagate_constants(&mut self, graph: &ZoneGraph, predecessors: &Predecessors) {
        let space = &graph.space;
        for clock in space.clocks() {
            let mut constants: IndexVec<StateId, _> =
                space.state_ids().map(|state| self.max_constants(state)[clock]).collect();
            let keeps_clock = |resets| space.reset_list(resets).iter().all(|reset| reset.clock != clock);
            propagate(&mut constants, |state| {
                predecessors[state].iter().filter(|&&(_, resets)| keeps_clock(resets)).map(|&(id, _)| space.source(id))
            });
            for (state, constant) in constants.into_iter_enumerated() {
                *self.max_constant_mut(state, clock) = constant;
            }
        }
    }
}
