//! What must be checked where a run can come round to cross a cut again, as when a counted loop is restarted.
//!
//! Whether a run can end, or let time pass, is then no longer decided from the last layer back. Many layers may connect
//! other states than one layer does, so the short model's verdicts carry over only under the conditions here.

use rustc_hash::FxHashSet;

use super::layers::Passage;
use super::plan::Setback;
use crate::delays::CornerMdp;
use crate::graph::{Lists, components};
use crate::mdp::{Boundary, NodeId, Termination};
use crate::meter::Meter;
use crate::product::StateId;
use crate::zones::{ZoneGraph, are_safe};

/// Rules out a timelock that only the true model has. It would be a cycle that takes no time and runs through a whole
/// cut, so there is none if a run that has just come out of such a cut can let time pass without going round again.
pub fn check_time_can_pass(graph: &ZoneGraph, meter: &mut Meter) -> Result<(), Setback> {
    let space = &graph.space;
    let successors = |state: StateId| graph.live_moves(state).flat_map(|id| space.outcomes(id)).map(|it| it.target);
    let component_of = components(space.state_count(), successors).membership();
    let on_cycles: Vec<_> =
        space.jumps().filter(|it| component_of[space.source(it.by)] == component_of[it.target]).collect();
    let Some(first) = on_cycles.first() else { return Ok(()) };

    let barred: FxHashSet<_> = on_cycles.iter().map(|jump| (jump.by, jump.target)).collect();
    let others = graph.live_outcomes().filter(|(id, outcome)| !barred.contains(&(*id, outcome.target)));
    let predecessors =
        Lists::grouped(space.state_count(), others.map(|(id, outcome)| (outcome.target, (id, outcome.resets))));
    let targets: Vec<_> = on_cycles.iter().map(|jump| jump.target).collect();
    if are_safe(graph, &predecessors, &targets, meter)? { Ok(()) } else { Err(Setback::Unfoldable(first.cut)) }
}

/// Checks that the expected time is finite in the true model just if it is in the short one.
pub fn check_termination(process: &CornerMdp, termination: &Termination, passage: &Passage) -> Result<(), Setback> {
    let mdp = &process.mdp;
    let crossings = passage.crossings(process).unwrap_or_default();
    let component_of = termination.components.membership();
    let can_come_round = crossings.iter().any(|(source, node)| component_of[*source] == component_of[node.after]);
    if !can_come_round || mdp.nodes().all(|node| !mdp.is_final(node)) {
        return Ok(());
    }
    let end_components = &termination.end_components;
    let crosses_for_ever = |(source, node): &&(NodeId, Boundary)| {
        mdp.choices(*source)
            .any(|choice| end_components.contains(choice) && mdp.targets(choice).any(|it| it == node.after))
    };
    let endless: Vec<_> = crossings.iter().filter(crosses_for_ever).map(|&(_, node)| node).collect();
    let is_proven = if end_components.choices().any(|choice| mdp.delay(choice) > 0) {
        endless.iter().all(|node| stays_while_time_passes(process, termination, passage, node.counterpart))
    } else if !endless.is_empty() {
        // The solver's bounds need the nodes of each loop that takes no time, and this one has too many.
        false
    } else {
        // If no choice has been excluded, the solver's own inequalities prove that the value is finite. And if all runs
        // cross at one node, a second layer can do nothing that the first has not.
        let afters: FxHashSet<_> =
            crossings.iter().map(|(_, node)| node.after).filter(|&it| !mdp.is_final(it)).collect();
        !termination.almost_sure.safe_choices.contains(&false) || afters.len() == 1
    };
    if is_proven { Ok(()) } else { Err(Setback::Unfoldable(passage.cut)) }
}

/// Whether a scheduler can stay in an end component from this node of a layer, and let time pass before the next layer.
/// If it can from every node that it may come to, it can stay in the true model too.
fn stays_while_time_passes(process: &CornerMdp, termination: &Termination, passage: &Passage, start: NodeId) -> bool {
    let mdp = &process.mdp;
    let mut seen = FxHashSet::from_iter([start]);
    let mut waiting = vec![start];
    while let Some(node) = waiting.pop() {
        for choice in mdp.choices(node).filter(|&choice| termination.end_components.contains(choice)) {
            if mdp.delay(choice) > 0 {
                return true;
            }
            waiting.extend(
                mdp.targets(choice).filter(|&target| passage.starts_in(process, target) && seen.insert(target)),
            );
        }
    }
    false
}
