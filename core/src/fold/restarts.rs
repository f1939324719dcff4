//! What must be checked where a run can come round to cross a cut again, as when a counted loop is restarted.
//!
//! Whether a run can end, or let time pass, is then no longer decided from the last layer back. Many layers may connect
//! other states than one layer does, so the short model's verdicts carry over only under the conditions here.

use index_vec::IndexVec;
use rustc_hash::FxHashSet;

use super::layers::Passage;
use super::plan::Setback;
use crate::dbm::Reset;
use crate::delays::CornerMdp;
use crate::graph::{ComponentId, Lists, components};
use crate::mdp::{Boundary, Mdp, NodeId, Termination};
use crate::meter::Meter;
use crate::product::{Quantity, StateId};
use crate::zones::{ZoneGraph, are_safe};

/// Rules out a timelock that only the true model has. It would be a cycle that takes no time and runs through a whole
/// cut, so there is none if a run that has just come out of such a cut can let time pass without going round again.
pub fn check_time_can_pass(graph: &ZoneGraph, meter: &mut Meter) -> Result<(), Setback> {
    let space = &graph.space;
    let component_of = discrete_components(graph);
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

/// Whether a cycle of discrete states crosses a counter's cut, or resets a clock that has one.
pub fn can_cross_again(graph: &ZoneGraph) -> bool {
    let space = &graph.space;
    let component_of = discrete_components(graph);
    let is_on_cycle = |by, target: StateId| component_of[space.source(by)] == component_of[target];
    let is_cut = |reset: &Reset| space.shortening.cuts().iter().any(|cut| cut.quantity == Quantity::Clock(reset.clock));
    space.jumps().any(|jump| is_on_cycle(jump.by, jump.target))
        || graph.live_outcomes().any(|(by, it)| is_on_cycle(by, it.target) && space.resets(it).iter().any(is_cut))
}

fn discrete_components(graph: &ZoneGraph) -> IndexVec<StateId, ComponentId> {
    let space = &graph.space;
    let successors = |state: StateId| graph.live_moves(state).flat_map(|id| space.outcomes(id)).map(|it| it.target);
    components(space.state_count(), successors).membership()
}

/// Checks that the expected time is finite in the true model just if it is in the short one.
pub fn check_termination(process: &CornerMdp, termination: &Termination, passage: &Passage) -> Result<(), Setback> {
    let mdp = &process.mdp;
    let crossings = passage.crossings(process).unwrap_or_default();
    if !can_come_round(termination, &crossings) || mdp.nodes().all(|node| !mdp.is_final(node)) {
        return Ok(());
    }
    let end_components = &termination.end_components;
    let endless = crossed_for_ever(mdp, termination, &crossings);
    let is_proven = if end_components.choices().any(|choice| termination.is_endless(mdp, choice)) {
        endless.iter().all(|node| stays_while_time_passes(process, termination, passage, node.counterpart))
    } else if !endless.is_empty() {
        // The solver's bounds need the nodes of each loop that takes no time, and this one has too many.
        false
    } else {
        // If no choice has been excluded, the solver's own inequalities prove that the value is finite. And if all runs
        // cross at one node, a second layer can do nothing that the first has not.
        !termination.almost_sure.safe_choices.contains(&false) || cross_at_one_node(mdp, &crossings)
    };
    if is_proven { Ok(()) } else { Err(Setback::Unfoldable(passage.cut)) }
}

/// Checks that the fates which the short model's graph has settled are those of the true model. They are known to agree
/// on the two sides of each cut. `whole` has the components and all end components of the process.
pub fn check_fates(process: &CornerMdp, whole: &Termination, passages: &[Passage]) -> Result<(), Setback> {
    let mdp = &process.mdp;
    let mut crossed = Vec::new();
    for passage in passages {
        let crossings = passage.crossings(process).unwrap_or_default();
        if crossings.is_empty() {
            continue;
        }
        // A fate is passed from layer to layer in one direction only. And many layers may let a scheduler go round for
        // ever where one does not, unless all runs cross at one node.
        let may_stay = can_come_round(whole, &crossings)
            && (!cross_at_one_node(mdp, &crossings) || !crossed_for_ever(mdp, whole, &crossings).is_empty());
        if crossed.contains(&passage.cut) || may_stay {
            return Err(Setback::Unfoldable(passage.cut));
        }
        crossed.push(passage.cut);
    }
    Ok(())
}

fn can_come_round(termination: &Termination, crossings: &[(NodeId, Boundary)]) -> bool {
    let component_of = termination.components.membership();
    crossings.iter().any(|(source, node)| component_of[*source] == component_of[node.after])
}

/// Where the crossings lead that lie within an end component.
fn crossed_for_ever(mdp: &Mdp, termination: &Termination, crossings: &[(NodeId, Boundary)]) -> Vec<Boundary> {
    let is_within = |(source, node): &&(NodeId, Boundary)| {
        let mut staying = mdp.choices(*source).filter(|&choice| termination.end_components.contains(choice));
        staying.any(|choice| mdp.targets(choice).any(|target| target == node.after))
    };
    crossings.iter().filter(is_within).map(|&(_, node)| node).collect()
}

fn cross_at_one_node(mdp: &Mdp, crossings: &[(NodeId, Boundary)]) -> bool {
    let afters = crossings.iter().map(|(_, node)| node.after).filter(|&after| !mdp.is_final(after));
    afters.collect::<FxHashSet<_>>().len() == 1
}

/// Whether a scheduler can stay in an end component from this node of a layer, and let time pass before the next layer.
/// If it can from every node that it may come to, it can stay in the true model too.
fn stays_while_time_passes(process: &CornerMdp, termination: &Termination, passage: &Passage, start: NodeId) -> bool {
    let mdp = &process.mdp;
    let mut seen = FxHashSet::from_iter([start]);
    let mut waiting = vec![start];
    while let Some(node) = waiting.pop() {
        for choice in mdp.choices(node).filter(|&choice| termination.end_components.contains(choice)) {
            if termination.is_endless(mdp, choice) {
                return true;
            }
            waiting.extend(
                mdp.targets(choice).filter(|&target| passage.starts_in(process, target) && seen.insert(target)),
            );
        }
    }
    false
}
