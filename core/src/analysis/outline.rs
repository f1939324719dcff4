//! The automaton that is drawn for a model.

use crate::explore::numbering::Numbering;
use crate::explore::space::{MoveId, Outcome, StateId};
use crate::explore::zone_graph::ZoneGraph;
use loopfold_model::expr::{Environment, Expr};
use loopfold_model::outline::{Branch, Edge, Location, Outline};
use loopfold_model::value::exact_text;
use loopfold_model::{AutomatonId, LocationId, Network, Query, VariableId, network};

const MOST_LOCATIONS: usize = 50_000;

pub fn as_written(network: &Network, query: &Query) -> Outline {
    let automaton = &network.automata[0];
    let condition = |expr: &Expr| {
        if expr.evaluate(&()).is_ok_and(|value| value.is_true()) { String::new() } else { network.expr_text(expr) }
    };
    let location = |(number, location): (usize, &network::Location)| Location {
        name: location.name.clone(),
        invariant: condition(&location.invariant),
        is_initial: location.is_initial,
        is_final: query.target.evaluate(&OnlyLocation(number)).is_ok_and(|value| value.is_true()),
        is_urgent: location.is_urgent,
        position: location.position,
        span: location.span,
    };
    let edge = |edge: &network::Edge| Edge {
        source: edge.source,
        action: edge.action.map(|action| network.actions[action].clone()).unwrap_or_default(),
        guard: condition(&edge.guard),
        branch_point: edge.branch_point,
        branches: (edge.branches.iter())
            .map(|branch| Branch {
                weight: if edge.branches.len() > 1 { network.expr_text(&branch.weight) } else { String::new() },
                target: branch.target,
                updates: branch.updates.iter().map(|update| network.update_text(update)).collect(),
                bends: branch.bends.clone(),
                span: branch.span,
            })
            .collect(),
        span: edge.span,
    };
    let locations = automaton.locations.iter().enumerate().map(location).collect();
    Outline {
        name: network.name.clone().unwrap_or_default(),
        locations,
        edges: automaton.edges.iter().map(edge).collect(),
    }
}

struct OnlyLocation(usize);

impl Environment for OnlyLocation {
    fn variable(&self, _: VariableId) -> Option<i64> {
        None
    }

    fn location(&self, _: AutomatonId) -> Option<LocationId> {
        Some(LocationId::new(self.0))
    }
}

pub fn of_product(graph: &ZoneGraph) -> Option<Outline> {
    let (space, numbering) = (&graph.space, Numbering::new(graph));
    let location = |&state: &StateId| Location {
        name: space.state_name(state),
        invariant: space.conjunction_text(space.invariant(state)),
        is_initial: state.0 == 0,
        is_final: space.state(state).is_final,
        is_urgent: space.state(state).is_urgent,
        position: None,
        span: space.span(state),
    };
    let edge = |&id: &MoveId| {
        let (written, outcomes) = (space.first_edge(id), space.outcomes(id));
        let weight = |outcome: Outcome| exact_text(&space.probabilities[outcome.probability as usize]);
        let branch = |&outcome: &Outcome| Branch {
            weight: if outcomes.len() > 1 { weight(outcome) } else { String::new() },
            target: numbering.in_product(outcome.target).into(),
            updates: space.resets(outcome).iter().map(|&reset| space.reset_text(reset)).collect(),
            bends: Vec::new(),
            span: written.branches[outcome.branch as usize].span,
        };
        let pieces: Vec<_> = space.guard(id).iter().map(|&piece| space.conjunction_text(space.piece(piece))).collect();
        Edge {
            source: numbering.in_product(space.the_move(id).source).into(),
            action: space.action_name(id).unwrap_or_default().to_owned(),
            guard: pieces.join(" || "),
            branch_point: None,
            branches: outcomes.iter().map(branch).collect(),
            span: written.span,
        }
    };
    (numbering.states.len() <= MOST_LOCATIONS).then(|| Outline {
        name: space.network.name.clone().unwrap_or_default(),
        locations: numbering.states.iter().map(location).collect(),
        edges: numbering.moves.iter().map(edge).collect(),
    })
}
