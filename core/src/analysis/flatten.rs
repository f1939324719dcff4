//! A network's reachable product, for converting it.

use std::rc::Rc;

use crate::Options;
use crate::explore::meter::Meter;
use crate::explore::numbering::Numbering;
use crate::explore::space::{MoveId, Outcome, Space, StateId};
use crate::explore::zone_graph::ZoneGraph;
use crate::zone;
use loopfold_model::diagnostic::{Fallible, Lines};
use loopfold_model::expr::Comparison;
use loopfold_model::product::{Automaton, Branch, Constraint, Edge, Invariant, Location, Product, Reset};
use loopfold_model::{ClockId, Diagnostic, Model, Span};

/// The reachable product of a network, which need not be free of timelocks. The caller locates the error.
pub fn product(model: &Model, options: &Options) -> Fallible<(Product, Vec<Diagnostic>)> {
    let network = &model.network;
    let (graph, fault) = ZoneGraph::explore(
        Rc::new(network.clone()),
        Rc::new(model.query.clone()),
        &mut Meter::new(&mut (), options.max_states),
    )?;
    if let Some((mut error, _)) = fault.map(|fault| fault.explain(&graph, &Lines::new(""))) {
        // Without the source, the path has no lines.
        error.path.iter_mut().for_each(|step| step.line = None);
        return Err(error.into());
    }
    let (space, numbering) = (&graph.space, Numbering::new(&graph));
    let location = |&state: &StateId| Location {
        name: space.state_name(state),
        invariant: Invariant {
            constraints: conjunction(space, space.invariant(state)),
            is_entered_outside: graph.is_entered_outside(state),
        },
        is_initial: state.0 == 0,
        is_final: space.state(state).is_final,
        is_urgent: space.state(state).is_urgent || space.invariant(state) == [zone::Constraint::FALSE],
        position: space
            .locations(state)
            .next()
            .and_then(|own| own.position)
            .filter(|_| network.variables.is_empty() && network.drawn),
        span: space.span(state),
    };
    let branch = |&outcome: &Outcome| Branch {
        weight: space.probabilities[outcome.probability as usize].clone(),
        target: numbering.in_product(outcome.target).into(),
        bends: Vec::new(),
        span: Span::NOWHERE,
        updates: space
            .resets(outcome)
            .iter()
            .map(|reset| Reset { clock: ClockId::new(usize::from(reset.clock) - 1), value: space.time(reset.value) })
            .collect(),
    };
    let edge = |&id: &MoveId| Edge {
        source: numbering.in_product(space.the_move(id).source).into(),
        branch_point: None,
        action: space.action_name(id).map(str::to_owned),
        guard: space.guard(id).iter().map(|&piece| conjunction(space, space.piece(piece))).collect(),
        branches: space.outcomes(id).iter().map(branch).collect(),
        span: space.first_edge(id).span,
    };
    let automaton = Automaton {
        name: network.name.clone().unwrap_or_default(),
        locations: numbering.states.iter().map(location).collect(),
        edges: numbering.moves.iter().map(edge).collect(),
    };
    Ok((Product { clocks: network.clocks.clone(), automaton }, space.warnings.clone()))
}

/// A false invariant comes out empty: its location is always entered outside it, and is marked urgent for that.
fn conjunction(space: &Space, constraints: &[zone::Constraint]) -> Vec<Constraint> {
    let convert = |constraint: &zone::Constraint| {
        let (left, right) = (usize::from(constraint.left).checked_sub(1), usize::from(constraint.right).checked_sub(1));
        let bound = space.time(constraint.bound.constant());
        let [below, above] = match constraint.bound.is_strict() {
            true => [Comparison::Less, Comparison::Greater],
            false => [Comparison::AtMost, Comparison::AtLeast],
        };
        Some(match left {
            Some(clock) => Constraint { clock: clock.into(), minus: right.map(ClockId::new), comparison: below, bound },
            None => Constraint { clock: right?.into(), minus: None, comparison: above, bound: -bound },
        })
    };
    constraints.iter().filter_map(convert).collect()
}
