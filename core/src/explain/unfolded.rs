//! Why a loop was not collapsed: what differs from one of its laps to the next.

use index_vec::IndexVec;
use loopfold_model::{AutomatonId, LocationId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::comparison::named_values;
use super::recorder::TraceNodeId;
use crate::accelerate::{Chain, ChainNodeId};
use crate::graph::distinct;
use crate::number::Amount;
use crate::product::Quantity;
use crate::trace::{Difference, Trace, Unfolded};

/// So many laps are compared and shown.
const LAPS_SHOWN: usize = 4;
/// The paths to at most so many nodes are looked at, through at most as many steps each.
const MOST_LOOKED_AT: usize = 1024;

/// A node of the chain on a path, with the one after it.
#[derive(Clone, Copy)]
struct PathStep {
    node: ChainNodeId,
    next: ChainNodeId,
}

/// The first loop that some path of the trace goes round, and none of whose nodes is in a collapse.
pub fn find_unfolded(chain: &Chain, trace: &Trace, in_chain: &IndexVec<TraceNodeId, ChainNodeId>) -> Option<Unfolded> {
    let in_collapses = trace.collapses.iter().flat_map(|collapse| &collapse.nodes);
    let collapsed: FxHashSet<_> = in_collapses.filter_map(|&node| chain.edges(in_chain[node])).collect();
    let counters: Vec<_> = chain.space().network.counters().into_iter().map(Quantity::Counter).collect();
    let points: Vec<_> =
        in_chain.iter().take(MOST_LOOKED_AT).map(|&node| control_point(chain, &counters, node)).collect();

    // The path that comes round most often says most about its laps.
    let mut best: Vec<Vec<PathStep>> = Vec::new();
    for last in 0..points.len() {
        let parent_of = |&node: &usize| trace.nodes[node].parent.map(|arc| trace.arcs[arc].source);
        let mut path: Vec<_> = std::iter::successors(Some(last), parent_of).collect();
        path.reverse();
        let heads: Vec<_> = (0..path.len()).filter(|&index| points[path[index]] == points[last]).collect();
        if heads.len() > best.len() + 1
            && chain.edges(in_chain[path[heads[0]]]).is_some_and(|it| !collapsed.contains(&it))
        {
            let step = |index: usize| PathStep { node: in_chain[path[index]], next: in_chain[path[index + 1]] };
            let laps: Vec<Vec<_>> = heads.windows(2).map(|lap| (lap[0]..lap[1]).map(step).collect()).collect();
            if laps.iter().all(|lap| has_same_luck(chain, lap, &laps[0])) {
                best = laps;
            }
        }
        if best.len() >= LAPS_SHOWN {
            break;
        }
    }
    let locations = distinct(best.first()?.iter().map(|step| chain.name_in_loop(step.node, &counters)));
    Some(Unfolded { locations, difference: difference(chain, &counters, &best) })
}

/// Whether chance takes the same branches in both laps, for as long as they take the same edges.
fn has_same_luck(chain: &Chain, first: &[PathStep], second: &[PathStep]) -> bool {
    let branch =
        |step: &PathStep| chain.arc_to(step.node, step.next).map(|arc| chain.outcomes(step.node)[arc].branches);
    let mut same_edges = first.iter().zip(second).take_while(|(a, b)| chain.edges(a.node) == chain.edges(b.node));
    same_edges.all(|(a, b)| branch(a) == branch(b))
}

/// Where the model is in its text: the locations, and in a model that is not drawn the variables that are no counters.
fn control_point(chain: &Chain, counters: &[Quantity], node: ChainNodeId) -> (Vec<LocationId>, Vec<i64>) {
    let network = &chain.space().network;
    let state = chain.space().discrete(chain.state(node));
    if network.drawn {
        return (vec![state.location_of(AutomatonId::new(0))], Vec::new());
    }
    let others = network.variables.indices().filter(|&id| !counters.contains(&Quantity::Counter(id)));
    (
        network.automata.indices().map(|id| state.location_of(id)).collect(),
        others.map(|id| state.value_of(id)).collect(),
    )
}

fn difference(chain: &Chain, counters: &[Quantity], laps: &[Vec<PathStep>]) -> Difference {
    for position in 0..laps.iter().map(Vec::len).min().unwrap_or(0) {
        let steps = || laps.iter().map(|lap| lap[position]);
        let location = chain.name_in_loop(laps[0][position].node, counters);
        let differing = |of: &dyn Fn(PathStep) -> Amount| {
            let values: Vec<_> = steps().map(of).collect();
            values.iter().any(|value| *value != values[0]).then(|| values.iter().map(Into::into).collect())
        };
        if steps().any(|step| chain.edges(step.node) != chain.edges(laps[0][position].node)) {
            return Difference::Edge(location);
        } else if let Some(values) = differing(&|step| chain.delay(step.node)) {
            return Difference::Time { location, values };
        } else if let Some(values) = differing(&|step| chain.probability_of(step.node, |target| target == step.next)) {
            return Difference::Probability { location, values };
        }
    }
    if laps.len() < 3 {
        return Difference::TooFewLaps;
    }
    let values_at = |lap: &[PathStep]| {
        let node = lap[0].node;
        let variables = chain
            .space()
            .variable_values(chain.state(node), &[])
            .map(|(it, value)| (it.name.clone(), value.to_string()));
        named_values(chain, node)
            .into_iter()
            .map(|it| (it.name, it.value))
            .chain(variables)
            .collect::<FxHashMap<_, _>>()
    };
    let first = values_at(&laps[0]);
    let mut names: Vec<_> =
        values_at(&laps[1]).into_iter().filter(|(name, value)| first.get(name) != Some(value)).map(|it| it.0).collect();
    names.sort();
    Difference::Values(names)
}
