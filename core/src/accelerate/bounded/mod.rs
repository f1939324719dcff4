//! The chain of a model whose loops have bounds, in which laps that are alike are summed.
//!
//! The true chain may have 10¹² nodes. This one holds the first of each stretch of like laps, and one **summary** node for
//! all the others. It is an ordinary Markov chain with the same expected time, so the rest of stage 4 works on it as on any.
//! It does not matter here whether the solver folded a loop or unrolled it: five tries are summed as a billion are.
//!
//! | Module | Job |
//! |---|---|
//! | [`drifting`] | The loops in which a counter or a clock drifts |
//! | [`lap`], [`repetition`] | One lap, and how many are like it |
//! | [`overlap`] | The same for laps of several lengths |
//! | [`search`] | The nodes |
//! | [`sums`], [`most_laps`] | The finite series, and the number of laps |

mod drifting;
mod lap;
mod most_laps;
mod overlap;
mod repetition;
mod search;
mod sums;

use index_vec::IndexVec;

use super::chain::Chain;
use super::nodes::{Bounded, ChainNodeId};
use super::scheduler::Scheduler;
use crate::graph::Lists;
use crate::mdp::Arc;
use crate::meter::Meter;
use drifting::drifting_loops;
use lap::Laps;
use search::{ChainSearch, Node, Role};
use sums::Sums;

/// The sums here only explain the value, so they get the work that a limit of so many states would allow.
const MOST_WORK: usize = 1 << 20;

/// The Markov chain that a scheduler leaves.
pub fn chain_of(scheduler: Scheduler) -> Chain {
    let Some((nodes, bounded)) = fold(&scheduler) else { return Chain::unfolded(scheduler) };
    let mut probabilities = IndexVec::new();
    let mut arcs = Lists::default();
    let mut places = IndexVec::new();
    for node in nodes {
        arcs.push(
            node.arcs
                .into_iter()
                .map(|arc| Arc { target: arc.target, probability: probabilities.push(arc.probability) }),
        );
        places.push(node.place);
    }
    Chain::folded(scheduler, places, arcs, probabilities, bounded)
}

fn fold(scheduler: &Scheduler) -> Option<(IndexVec<ChainNodeId, Node>, Bounded)> {
    let loops = drifting_loops(scheduler);
    let is_shortened = !scheduler.folding.loops.is_empty();
    if !is_shortened && loops.iter().all(|own| own.goes_on_for_ever) {
        return None;
    }
    let mut observer = ();
    let meter = &mut Meter::new(&mut observer, MOST_WORK);
    let laps = &mut Laps::new(scheduler, meter);
    let mut nodes = ChainSearch::run(laps, &loops);
    if !is_shortened && nodes.iter().all(|node| matches!(node.role, Role::Plain)) {
        return None;
    }
    let bounded = Sums { laps, loops: &loops, nodes: &mut nodes, bounded: Bounded::default() }.complete();
    Some((nodes, bounded))
}
