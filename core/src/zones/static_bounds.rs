//! What one automaton may yet compare each clock with, found before any zone is built.
//!
//! These are the location-dependent maximal constants of Behrmann, Bouyer, Fleury and Larsen, *Static Guard Analysis in
//! Timed Automata Verification* (2003). The automaton is explored alone and without time. Its **local states** are its
//! locations with the values of its [`control`](super::control) variables, and whatever else it reads is unknown.

use index_vec::{IndexVec, define_index_type};
use loopfold_model::expr::{Environment, Expr, ExprKind};
use loopfold_model::network::Branch;
use loopfold_model::statement::Assignee;
use loopfold_model::value::Rational;
use loopfold_model::{AutomatonId, LocationId, VariableId, limits};
use smallvec::{SmallVec, smallvec};

use super::control::{Writers, clock_conditions};
use super::propagation::{BackwardGraph, ResettingArc};
use crate::dbm::{ClockSet, INACTIVE, dbm_index};
use crate::graph::Interner;
use crate::product::{Difference, Quantity, StateId, StateSpace, is_clock_condition};

define_index_type! {
    /// A local state of one automaton.
    struct LocalId = u32;
}

/// The bounds of one automaton, in each of its local states.
pub struct StaticBounds {
    automaton: AutomatonId,
    control: Vec<VariableId>,
    /// Each is a location followed by the values of the control variables.
    local_states: Interner<LocalId, i64>,
    comparisons: IndexVec<LocalId, Comparisons>,
}

/// What the clocks are compared with.
struct Comparisons {
    /// For each clock, the largest known constant, or [`INACTIVE`].
    max_constants: Vec<i64>,
    /// The clocks that meet a bound that is not known yet, or a diagonal.
    dynamic: ClockSet,
}

impl StaticBounds {
    /// The bounds of each automaton that reads a clock.
    pub fn of_each_automaton(space: &StateSpace) -> Vec<Self> {
        let writers = Writers::new(&space.network);
        let mut all = Vec::new();
        for (id, automaton) in space.network.automata.iter_enumerated() {
            if clock_conditions(automaton).next().is_some() {
                all.push(Self::new(space, id, writers.control_variables(id, automaton)));
            }
        }
        all
    }

    fn new(space: &StateSpace, automaton: AutomatonId, control: Vec<VariableId>) -> Self {
        let mut bounds = Self { automaton, control, local_states: Interner::default(), comparisons: IndexVec::new() };
        let initial = bounds.local_slots(space, StateId::INITIAL);
        bounds.local_states.intern(&initial);
        let mut arcs = Vec::new();
        while bounds.comparisons.len() < bounds.local_states.len() {
            bounds.explore_next(space, &mut arcs);
        }
        let graph = BackwardGraph::new(bounds.local_states.len(), arcs);
        for clock in space.clocks() {
            bounds.propagate(&graph, clock);
        }
        bounds
    }

    /// Raises `max_constants` to what this automaton may compare after `state`, and returns its dynamic clocks.
    pub fn raise(&self, space: &StateSpace, state: StateId, max_constants: &mut [i64]) -> ClockSet {
        let Some(local) = self.local_states.find(&self.local_slots(space, state)) else { return ClockSet::ALL };
        let comparisons = &self.comparisons[local];
        for (max_constant, &own) in max_constants.iter_mut().zip(&comparisons.max_constants) {
            *max_constant = own.max(*max_constant);
        }
        comparisons.dynamic
    }

    /// This automaton's part of a discrete state.
    fn local_slots(&self, space: &StateSpace, state: StateId) -> SmallVec<[i64; 8]> {
        let discrete = space.discrete(state);
        let mut slots: SmallVec<_> = smallvec![i64::from(discrete.location_of(self.automaton).raw())];
        slots.extend(self.control.iter().map(|&variable| discrete.value_of(variable)));
        slots
    }

    /// Notes what the next local state compares by itself, and adds its arcs and their targets.
    fn explore_next(&mut self, space: &StateSpace, arcs: &mut Vec<ResettingArc<LocalId>>) {
        let source = self.comparisons.next_idx();
        let slots = self.local_states[source].to_vec();
        let local = LocalState { automaton: self.automaton, control: &self.control, slots: &slots };
        let automaton = &space.network.automata[self.automaton];
        let mut comparisons =
            Comparisons { max_constants: vec![INACTIVE; space.dimension()], dynamic: ClockSet::EMPTY };
        comparisons.note(&automaton.locations[local.own_location()].invariant, &local, space);
        for &edge in space.edges_from(self.automaton, local.own_location()) {
            let edge = &automaton.edges[edge];
            if local.truth_of(&edge.guard) == Some(false) {
                continue;
            }
            comparisons.note(&edge.guard, &local, space);
            for branch in &edge.branches {
                let (target, resets) = local.after(branch);
                arcs.push(ResettingArc { source, target: self.local_states.intern(&target), resets });
            }
        }
        self.comparisons.push(comparisons);
    }

    /// Adds to each local state what may be compared later, before the clock is reset.
    fn propagate(&mut self, graph: &BackwardGraph<LocalId>, clock: usize) {
        let mut constants = self.comparisons.iter().map(|own| own.max_constants[clock]).collect();
        graph.propagate(clock, &mut constants);
        // Being dynamic spreads in the same way, as the constant 0.
        let marker = |own: &Comparisons| if own.dynamic.contains(clock) { 0 } else { INACTIVE };
        let mut markers = self.comparisons.iter().map(marker).collect();
        graph.propagate(clock, &mut markers);
        for (local, own) in self.comparisons.iter_mut_enumerated() {
            own.max_constants[clock] = constants[local];
            if markers[local] != INACTIVE {
                own.dynamic |= ClockSet::of(clock);
            }
        }
    }
}

impl Comparisons {
    /// Notes the comparisons of clocks that may decide the condition.
    fn note(&mut self, condition: &Expr, local: &LocalState, space: &StateSpace) {
        if local.truth_of(condition).is_some() {
            return;
        }
        match &condition.kind {
            ExprKind::Compare(_, sides) if !sides.iter().any(is_clock_condition) => {
                match Difference::of(sides, local, condition.span) {
                    Ok(Difference { left: 0, right: clock, bound }) => {
                        self.note_constant(clock, -bound.to_rational(), space)
                    }
                    Ok(Difference { left: clock, right: 0, bound }) => {
                        self.note_constant(clock, bound.to_rational(), space)
                    }
                    _ => self.note_dynamic(condition),
                }
            }
            _ => {
                for operand in condition.operands() {
                    self.note(operand, local, space);
                }
            }
        }
    }

    fn note_constant(&mut self, clock: usize, time: Rational, space: &StateSpace) {
        let ticks = (time * Rational::from(space.scale.clone())).ceil();
        let ticks = i64::try_from(ticks).map_or(limits::BOUND, |ticks| ticks.clamp(0, limits::BOUND));
        let ticks = space.shortening.shortened(Quantity::Clock(clock), ticks);
        self.max_constants[clock] = self.max_constants[clock].max(ticks);
    }

    fn note_dynamic(&mut self, comparison: &Expr) {
        comparison.visit(&mut |part| {
            if let ExprKind::Clock(clock) = part.kind {
                self.dynamic |= ClockSet::of(dbm_index(clock));
            }
        });
    }
}

/// A local state, in which expressions can be evaluated as far as they read only what it knows.
struct LocalState<'a> {
    automaton: AutomatonId,
    control: &'a [VariableId],
    slots: &'a [i64],
}

impl Environment for LocalState<'_> {
    fn variable(&self, variable: VariableId) -> Option<i64> {
        self.slot_of(variable).map(|slot| self.slots[slot])
    }

    fn location(&self, automaton: AutomatonId) -> Option<LocationId> {
        (automaton == self.automaton).then(|| self.own_location())
    }
}

impl LocalState<'_> {
    fn own_location(&self) -> LocationId {
        LocationId::new(self.slots[0] as usize)
    }

    fn slot_of(&self, variable: VariableId) -> Option<usize> {
        self.control.iter().position(|&own| own == variable).map(|index| index + 1)
    }

    /// The condition's truth, if it is the same whatever the unknowns are. This is Kleene's three-valued logic.
    fn truth_of(&self, condition: &Expr) -> Option<bool> {
        match &condition.kind {
            ExprKind::Not(operand) => self.truth_of(operand).map(|truth| !truth),
            ExprKind::All(operands) | ExprKind::Any(operands) => {
                let decisive = matches!(condition.kind, ExprKind::Any(_));
                let mut truth = Some(!decisive);
                for operand in operands {
                    match self.truth_of(operand) {
                        Some(known) if known == decisive => return Some(decisive),
                        Some(_) => {}
                        None => truth = None,
                    }
                }
                truth
            }
            _ => condition.evaluate(self).ok().map(|value| value.is_true()),
        }
    }

    /// The slots of the local state after the branch, and the clocks that the branch resets.
    fn after(&self, branch: &Branch) -> (Vec<i64>, ClockSet) {
        let mut slots = self.slots.to_vec();
        slots[0] = branch.target.raw().into();
        let mut resets = ClockSet::EMPTY;
        let mut updates: Vec<_> = branch.updates.iter().collect();
        updates.sort_by_key(|update| update.stage);
        for update in updates {
            match update.statement.assignee() {
                Some(Assignee::Clock(clock)) => resets |= ClockSet::of(dbm_index(clock)),
                Some(Assignee::Variable(variable)) => {
                    if let Some(slot) = self.slot_of(variable) {
                        let value = update.statement.constant_value().and_then(|value| value.to_integer());
                        slots[slot] = value.expect("a control variable is only given constants");
                    }
                }
                // A routine writes no control variable, and is not sure to reset any clock.
                None => {}
            }
        }
        (slots, resets)
    }
}
