//! The automaton that is drawn for a model: one of its own, or its reachable product.

use loopfold_model::expr::{Environment, Expr};
use loopfold_model::outline::{Branch, Edge, Location, Outline};
use loopfold_model::value::exact_text;
use loopfold_model::{AutomatonId, LocationId, Network, VariableId, network};

use super::numbering::Numbering;
use crate::product::{MoveId, StateId, StateSpace};
use crate::zones::ZoneGraph;

/// A product with more locations than this is not drawn.
const MOST_LOCATIONS: usize = 50_000;

/// A network's only automaton. A location is drawn as final if being there is enough for the target to hold.
pub fn of_only_automaton(network: &Network, target: &Expr) -> Outline {
    let automaton = AutomatonId::new(0);
    let mut outline = as_written(network, automaton);
    for (id, location) in outline.locations.iter_mut_enumerated() {
        location.is_final = ends_run(target, automaton, id);
    }
    outline
}

/// Whether it is enough for the target to hold that this automaton is in this location.
pub fn ends_run(target: &Expr, automaton: AutomatonId, location: LocationId) -> bool {
    target.evaluate(&InLocation { automaton, location }).is_ok_and(|value| value.is_true())
}

/// One automaton of the network.
pub fn as_written(network: &Network, automaton: AutomatonId) -> Outline {
    let written = &network.automata[automaton];
    let mut outline = Outline { name: network.name.clone().unwrap_or_default(), ..Outline::default() };
    for location in &written.locations {
        outline.locations.push(Location {
            name: location.name.clone(),
            invariant: condition_text(network, &location.invariant),
            is_initial: location.is_initial,
            is_final: location.is_final,
            is_urgent: location.is_urgent,
            is_committed: location.is_committed,
            position: location.position,
            span: location.span,
        });
    }
    outline.edges = written.edges.iter().map(|edge| written_edge(network, edge)).collect();
    outline
}

/// An edge with its labels as text.
pub fn written_edge(network: &Network, edge: &network::Edge) -> Edge {
    let mut branches = Vec::new();
    for branch in &edge.branches {
        branches.push(Branch {
            weight: if edge.branches.len() > 1 { network.expr_text(&branch.weight) } else { String::new() },
            target: branch.target,
            updates: branch.updates.iter().map(|update| network.update_text(update)).collect(),
            bends: branch.bends.clone(),
            span: branch.span,
        });
    }
    Edge {
        source: edge.source,
        action: edge.action.as_ref().map(|action| network.action_text(action)).unwrap_or_default(),
        guard: condition_text(network, &edge.guard),
        branches,
        branch_point: edge.branch_point,
        span: edge.span,
    }
}

/// A condition that always holds is not drawn.
pub fn condition_text(network: &Network, condition: &Expr) -> String {
    let always_holds = condition.evaluate(&()).is_ok_and(|value| value.is_true());
    if always_holds { String::new() } else { network.expr_text(condition) }
}

/// The environment in which nothing is known but the location of one automaton.
struct InLocation {
    automaton: AutomatonId,
    location: LocationId,
}

impl Environment for InLocation {
    fn variable(&self, _: VariableId) -> Option<i64> {
        None
    }

    fn location(&self, automaton: AutomatonId) -> Option<LocationId> {
        (automaton == self.automaton).then_some(self.location)
    }
}

/// The reachable product, in breadth-first order, unless it is too large to draw.
pub fn of_product(graph: &ZoneGraph) -> Option<Outline> {
    let space = &graph.space;
    let numbering = Numbering::new(graph);
    if numbering.states.len() > MOST_LOCATIONS {
        return None;
    }
    Some(Outline {
        name: space.network.name.clone().unwrap_or_default(),
        locations: numbering.states.iter().map(|&state| product_location(space, state)).collect(),
        edges: numbering.moves.iter().map(|&id| product_edge(space, &numbering, id)).collect(),
    })
}

fn product_location(space: &StateSpace, state: StateId) -> Location {
    Location {
        name: space.state_name(state),
        invariant: space.conjunction_text(space.invariant(state)),
        is_initial: state == StateId::INITIAL,
        is_final: space.state(state).is_final,
        is_urgent: space.state(state).is_urgent,
        is_committed: false,
        position: None,
        span: space.span(state),
    }
}

fn product_edge(space: &StateSpace, numbering: &Numbering, id: MoveId) -> Edge {
    let written = space.first_edge(id);
    let outcomes = space.outcomes(id);
    let mut branches = Vec::new();
    for &outcome in outcomes {
        let probability = space.probabilities.value(outcome.probability);
        branches.push(Branch {
            weight: if outcomes.len() > 1 { exact_text(probability) } else { String::new() },
            target: numbering.in_product(outcome.target),
            updates: space.resets(outcome).iter().map(|&reset| space.reset_text(reset)).collect(),
            bends: Vec::new(),
            span: written.branches[space.first_branch(outcome)].span,
        });
    }
    let pieces: Vec<_> = space.guard(id).iter().map(|&piece| space.conjunction_text(space.piece(piece))).collect();
    Edge {
        source: numbering.in_product(space.source(id)),
        action: caption(space, id),
        guard: pieces.join(" || "),
        branches,
        branch_point: None,
        span: written.span,
    }
}

/// A move's action, and what is left out of the drawing if the move steps over the middle of a folded loop.
fn caption(space: &StateSpace, id: MoveId) -> String {
    let cut = space.jumps().find(|jump| jump.by == id).map(|jump| jump.cut);
    let remark = cut.map(|cut| format!("(past {} values of {})", cut.length(), space.quantity_name(cut.quantity)));
    let parts: Vec<_> = space.action_name(id).into_iter().chain(remark).collect();
    parts.join(" ")
}
