//! The nodes whose probability of reaching a goal is 0 or 1 for a reason that the graph alone shows.
//!
//! Once those are settled, a run can be made to come to a settled node from every other one. A probability is then the
//! expectation of a payoff at the end, and [`solve`](super::solve()) finds it as it finds a time.

use index_vec::{IndexVec, index_vec};

use super::almost_sure::almost_sure_states;
use super::payoff::{Fate, Payoff};
use super::process::{Fates, Mdp, NodeId};
use super::termination::Termination;

/// The fates for a question about the final nodes.
///
/// For the least probability, `avoiding` has the end components. A scheduler may stay for ever in one where time passes,
/// and so misses the goal. One in which no time passes must be left, which the solver sees to.
pub fn fates(mdp: &Mdp, avoiding: Option<&Termination>) -> Fates {
    let mut fates: Fates =
        mdp.nodes().map(|node| if mdp.is_final(node) { Fate::Reached } else { Fate::Open }).collect();
    if let Some(Termination { end_components, .. }) = avoiding {
        for node in end_components.nodes_of_those_with(|choice| mdp.delay(choice) > 0) {
            fates[node] = Fate::Missed;
        }
    }
    settle_unless_able_to_reach(mdp, &mut fates, Fate::Reached, Fate::Missed);
    fates
}

/// Settles every other node whose probability is 0 or 1, for a scheduler that favours one fate. That loses when the goal is
/// reached, so it is not for deadlines. The process is left with the time as its payoff.
pub fn settle_certain(mdp: &mut Mdp, mut fates: Fates, favoured: Fate) -> Fates {
    settle_unless_able_to_reach(mdp, &mut fates, Fate::Missed, Fate::Reached);
    mdp.payoff = Payoff::Probability { fates: fates.clone(), wanted: favoured };
    let policy = almost_sure_states(mdp, |node| mdp.pays(node)).initial_policy;
    mdp.payoff = Payoff::Time;
    for node in mdp.nodes().filter(|&node| policy[node].is_some()) {
        fates[node] = favoured;
    }
    fates
}

/// Gives the fate `otherwise` to each open node from which no run comes to one with the fate `sought`.
fn settle_unless_able_to_reach(mdp: &Mdp, fates: &mut Fates, sought: Fate, otherwise: Fate) {
    let predecessors = mdp.predecessors(|_| true);
    let mut is_able: IndexVec<NodeId, bool> = index_vec![false; mdp.node_count()];
    let mut waiting: Vec<NodeId> = mdp.nodes().filter(|&node| fates[node] == sought).collect();
    while let Some(node) = waiting.pop() {
        for &(source, _) in &predecessors[node] {
            if fates[source] == Fate::Open && !std::mem::replace(&mut is_able[source], true) {
                waiting.push(source);
            }
        }
    }
    for (fate, is_able) in fates.iter_mut().zip(is_able) {
        if *fate == Fate::Open && !is_able {
            *fate = otherwise;
        }
    }
}
