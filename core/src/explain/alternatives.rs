//! What else the scheduler could have done in each node of a trace, and the expected time that would follow.
//!
//! The value of an alternative is that of taking it once and following the optimal scheduler from there on. So the
//! scheduler's own choice has the node's value, and no other is worse. The solver drops values as it goes, to save
//! memory, so the process is solved once more for the few that are needed here.

use index_vec::IndexVec;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Objective, limits};

use super::numbering::Numbering;
use super::recorder::TraceNodeId;
use super::scheduler::wait_of;
use crate::accelerate::{Chain, ChainNodeId, Place, Scheduler};
use crate::graph::sorted_distinct;
use crate::mdp::{ChoiceId, NodeId, Shortcut, Termination, Through, solve};
use crate::meter::Meter;
use crate::number::{Amount, Budget, Scalar};
use crate::trace::{Alternative, Trace};

/// The most alternatives that are valued in one trace.
const MOST_ALTERNATIVES: usize = 20_000;
/// One inside a folded loop counts as so many, since the rest of the loop is summed for it.
const COST_IN_LOOP: usize = 50;
/// A value that is not known to so many bits is not shown.
const LEAST_ACCURACY: usize = 32;

/// A node of the trace in which there is a choice.
struct ChoiceNode {
    shown: TraceNodeId,
    node: ChainNodeId,
    /// Each choice, with what follows it until the run is out of the folded loops that the node is in.
    choices: Vec<(ChoiceId, Shortcut<NodeId>)>,
}

/// Gives the nodes of the trace their alternatives. If that takes too much work, the later nodes or all get none.
pub fn add_alternatives(
    chain: &Chain,
    numbering: &Numbering,
    trace: &mut Trace,
    in_chain: &IndexVec<TraceNodeId, ChainNodeId>,
    meter: &mut Meter,
) {
    let budget = &mut Budget::for_display(limits::BITS);
    let choice_nodes = find_choice_nodes(chain, in_chain, budget, meter);
    if choice_nodes.is_empty() {
        return;
    }
    let Ok(values) = NodeValues::at_ends_of(&choice_nodes, &chain.scheduler, meter) else { return };
    for at in choice_nodes {
        let alternatives = alternatives_at(chain, numbering, &at, &values, budget);
        trace.nodes[at.shown.index()].alternatives = alternatives.unwrap_or_default();
    }
}

fn find_choice_nodes(
    chain: &Chain,
    in_chain: &IndexVec<TraceNodeId, ChainNodeId>,
    budget: &mut Budget,
    meter: &mut Meter,
) -> Vec<ChoiceNode> {
    let scheduler = &chain.scheduler;
    let mut choice_nodes = Vec::new();
    let mut cost = 0;
    for (shown, &node) in in_chain.iter_enumerated() {
        let place = chain.place(node);
        let choices = scheduler.process.mdp.choices(place.node);
        if choices.len() < 2 {
            continue;
        }
        let is_in_loop = scheduler.folding.loops.around(place.node).next().is_some();
        cost += choices.len() * if is_in_loop { COST_IN_LOOP } else { 1 };
        if cost > MOST_ALTERNATIVES {
            break;
        }
        let follow = |choice| Some((choice, out_of_loops(scheduler, &place, choice, budget, meter)?));
        let Some(choices) = choices.map(follow).collect() else { break };
        choice_nodes.push(ChoiceNode { shown, node, choices });
    }
    choice_nodes
}

/// One choice, and then the scheduler's own until the run has left each folded loop around the place.
fn out_of_loops(
    scheduler: &Scheduler,
    place: &Place,
    choice: ChoiceId,
    budget: &mut Budget,
    meter: &mut Meter,
) -> Option<Shortcut<NodeId>> {
    let mdp = &scheduler.process.mdp;
    let loops = &scheduler.folding.loops;
    let mut through = Through { mdp, loops, budget, meter };
    let mut shortcuts = [(place.node, Shortcut::step(mdp.delay(choice).into(), mdp.branches(choice)))].into();
    for id in loops.around(place.node) {
        shortcuts = through.rest_of_loop(id, &shortcuts, scheduler.loop_policy(place, id), place.layer(id)).ok()?;
    }
    shortcuts.remove(&place.node)
}

/// The optimal values of some nodes, in ticks.
struct NodeValues {
    /// The nodes, sorted. Those from which no scheduler is sure to end are left out.
    nodes: Vec<NodeId>,
    values: Vec<Amount>,
}

impl NodeValues {
    fn at_ends_of(choice_nodes: &[ChoiceNode], scheduler: &Scheduler, meter: &mut Meter) -> Fallible<Self> {
        let mdp = &scheduler.process.mdp;
        let termination = Termination::new(mdp, scheduler.process.objective);
        let shortcuts = choice_nodes.iter().flat_map(|at| &at.choices);
        let ends = shortcuts.flat_map(|(_, shortcut)| shortcut.arcs.keys().copied());
        let nodes = sorted_distinct(ends.filter(|&node| termination.can_end(mdp, node)));
        let values = solve(mdp, termination, &scheduler.folding.loops, &nodes, meter)?.kept_values;
        Ok(Self { nodes, values })
    }

    /// The expected time of a shortcut and all that follows it, unless a run may then never end.
    fn after(&self, shortcut: &Shortcut<NodeId>, budget: &mut Budget) -> Option<Amount> {
        let index_of = |node: NodeId| self.nodes.binary_search(&node).ok();
        let always_ends = shortcut.arcs.keys().all(|&node| index_of(node).is_some());
        always_ends.then(|| shortcut.value(|node| &self.values[index_of(node).expect("it can end")], budget))
    }
}

/// The scheduler's choice first, and then the others from the nearest to it in value.
fn alternatives_at(
    chain: &Chain,
    numbering: &Numbering,
    at: &ChoiceNode,
    values: &NodeValues,
    budget: &mut Budget,
) -> Option<Vec<Alternative>> {
    let process = chain.process();
    let place = chain.place(at.node);
    let offsets = chain.offsets(at.node);
    let ticks_per_unit = Amount::from(chain.space().scale.clone());
    let mut alternatives = Vec::new();
    for (choice, shortcut) in &at.choices {
        let value = values.after(shortcut, budget).map(|ticks| ticks.over(&ticks_per_unit));
        if value.as_ref().is_some_and(|value| !value.is_accurate_to(LEAST_ACCURACY)) {
            return None;
        }
        let delay = Amount::from(process.mdp.delay(*choice)).over(&ticks_per_unit);
        alternatives.push(Alternative {
            edge: numbering.edge(process.choice(*choice).by).index(),
            wait: wait_of(process, place.node, &offsets, *choice),
            delay: (&delay).into(),
            afterwards: value.as_ref().map(|value| (&value.minus(&delay)).into()),
            value: value.as_ref().map(Into::into),
            is_taken: chain.choice(at.node) == Some(*choice),
        });
    }
    let sign = if process.objective == Objective::Max { -1.0 } else { 1.0 };
    let rank = |alternative: &Alternative| alternative.value.as_ref().map_or(f64::INFINITY, |it| sign * it.value);
    alternatives
        .sort_by(|first, second| second.is_taken.cmp(&first.is_taken).then(rank(first).total_cmp(&rank(second))));
    // Two pieces of one guard may both hold at the same moment.
    alternatives.dedup_by(|later, earlier| later.edge == earlier.edge && later.wait == earlier.wait);
    Some(alternatives)
}
