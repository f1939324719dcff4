//! The reachable states and the live moves of a zone graph, as one automaton with times in the model's units.

use loopfold_model::Span;
use loopfold_model::expr::Comparison;
use loopfold_model::product::{Automaton, Branch, Constraint, Edge, Invariant, Location, Product, Reset};

use crate::dbm::{self, clock_id};
use crate::explain::Numbering;
use crate::product::{MoveId, Outcome, StateId, StateSpace};
use crate::zones::ZoneGraph;

/// The product that a complete zone graph has reached.
pub fn flatten(graph: &ZoneGraph) -> Product {
    let space = &graph.space;
    let numbering = Numbering::new(graph);
    let automaton = Automaton {
        name: space.network.name.clone().unwrap_or_default(),
        locations: numbering.states.iter().map(|&state| location(graph, state)).collect(),
        edges: numbering.moves.iter().map(|&id| edge(space, &numbering, id)).collect(),
    };
    Product { clocks: space.network.clocks.clone(), automaton }
}

fn location(graph: &ZoneGraph, state: StateId) -> Location {
    let space = &graph.space;
    // A false invariant has no constraints to write. Its location is always entered outside it, so it is urgent instead.
    let is_never_inside = space.invariant(state) == [dbm::Constraint::FALSE];
    // States that differ only in their variables would be drawn on top of each other.
    let keeps_position = space.network.drawn && space.network.variables.is_empty();
    let position = space.locations(state).next().and_then(|written| written.position);
    Location {
        name: space.state_name(state),
        invariant: Invariant {
            constraints: conjunction(space, space.invariant(state)),
            is_entered_outside: graph.is_entered_outside(state),
        },
        is_initial: state == StateId::INITIAL,
        is_final: space.state(state).is_final,
        is_urgent: space.state(state).is_urgent || is_never_inside,
        is_committed: false,
        position: position.filter(|_| keeps_position),
        span: space.span(state),
    }
}

fn edge(space: &StateSpace, numbering: &Numbering, id: MoveId) -> Edge {
    Edge {
        source: numbering.in_product(space.source(id)),
        action: space.action_name(id),
        guard: space.guard(id).iter().map(|&piece| conjunction(space, space.piece(piece))).collect(),
        branches: space.outcomes(id).iter().map(|&outcome| branch(space, numbering, outcome)).collect(),
        branch_point: None,
        span: space.first_edge(id).span,
    }
}

fn branch(space: &StateSpace, numbering: &Numbering, outcome: Outcome) -> Branch {
    let reset = |reset: &dbm::Reset| Some(Reset { clock: clock_id(reset.clock)?, value: space.time(reset.value) });
    Branch {
        weight: space.probabilities.value(outcome.probability).clone(),
        target: numbering.in_product(outcome.target),
        updates: space.resets(outcome).iter().filter_map(reset).collect(),
        bends: Vec::new(),
        span: Span::NOWHERE,
    }
}

fn conjunction(space: &StateSpace, constraints: &[dbm::Constraint]) -> Vec<Constraint> {
    constraints.iter().filter_map(|&own| constraint(space, own)).collect()
}

/// Returns `None` for a constraint that names no clock.
fn constraint(space: &StateSpace, constraint: dbm::Constraint) -> Option<Constraint> {
    let bound = space.time(constraint.bound.constant());
    let is_strict = constraint.bound.is_strict();
    match (clock_id(constraint.left()), clock_id(constraint.right())) {
        (Some(clock), minus) => {
            let comparison = if is_strict { Comparison::Less } else { Comparison::AtMost };
            Some(Constraint { clock, minus, comparison, bound })
        }
        (None, Some(clock)) => {
            let comparison = if is_strict { Comparison::Greater } else { Comparison::AtLeast };
            Some(Constraint { clock, minus: None, comparison, bound: -bound })
        }
        (None, None) => None,
    }
}
