//! A network's reachable product, for converting it.

use std::rc::Rc;

use crate::Options;
use crate::explore::meter::Meter;
use crate::explore::numbering::Numbering;
use crate::explore::space::{MoveId, Outcome, Space, StateId};
use crate::explore::zone_graph::ZoneGraph;
use crate::zone;
use loopfold_model::Network;
use loopfold_model::diagnostic::{Fallible, Lines};
use loopfold_model::expr::Comparison;
use loopfold_model::product::{Branch, Constraint, Edge, Location, Product};

/// The reachable product of a network, which need not be free of timelocks. The caller locates the error.
pub fn product(network: &Network, options: &Options) -> Fallible<Product> {
    let (graph, fault) = ZoneGraph::explore(Rc::new(network.clone()), &mut Meter::new(&mut (), options.max_states))?;
    if let Some((mut error, _)) = fault.map(|fault| fault.explain(&graph, &Lines::new(""))) {
        // Without the source, the path has no lines.
        error.path.iter_mut().for_each(|step| step.line = None);
        return Err(error.into());
    }
    let (space, numbering) = (&graph.space, Numbering::new(&graph));
    let location = |&state: &StateId| Location {
        name: space.state_name(state),
        invariant: conjunction(space, space.invariant(state)),
        is_final: space.state(state).is_final,
        is_urgent: space.state(state).is_urgent || space.invariant(state) == [zone::Constraint::FALSE],
        is_entered_outside: graph.is_entered_outside(state),
        position: space
            .locations(state)
            .next()
            .and_then(|own| own.position)
            .filter(|_| network.variables.is_empty() && network.drawn),
        span: space.span(state),
    };
    let branch = |&outcome: &Outcome| Branch {
        probability: space.probabilities[outcome.probability as usize].clone(),
        target: numbering.in_product(outcome.target),
        resets: space
            .resets(outcome)
            .iter()
            .map(|reset| (usize::from(reset.clock) - 1, space.time(reset.value)))
            .collect(),
    };
    let edge = |&id: &MoveId| Edge {
        source: numbering.in_product(space.the_move(id).source),
        action: space.action_name(id).map(str::to_owned),
        guard: space.guard(id).iter().map(|&piece| conjunction(space, space.piece(piece))).collect(),
        branches: space.outcomes(id).iter().map(branch).collect(),
        span: space.first_edge(id).span,
    };
    Ok(Product {
        name: network.name.clone(),
        clocks: network.clocks.clone(),
        locations: numbering.states.iter().map(location).collect(),
        edges: numbering.moves.iter().map(edge).collect(),
        warnings: space.warnings.clone(),
    })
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
            Some(clock) => Constraint { clock, minus: right, comparison: below, bound },
            None => Constraint { clock: right?, minus: None, comparison: above, bound: -bound },
        })
    };
    constraints.iter().filter_map(convert).collect()
}
