//! The search that builds the chain of a model with bounded loops.
//!
//! It follows the scheduler breadth first, place by place. At the head of a loop it looks for a repetition. If there is
//! one, the first period is followed as usual, and the place where the second begins becomes a summary of all the others.
//! A summary is a shortcut that holds for any run that comes to its place, so it does not matter how runs get there.

use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use super::drifting::DriftingLoop;
use super::lap::Laps;
use super::overlap::{periods_between, remainder};
use super::repetition::{Repetition, Search};
use crate::accelerate::nodes::ChainNodeId;
use crate::accelerate::scheduler::Place;
use crate::mdp::LoopId;
use crate::number::{Amount, Scalar};

/// The chain is cut off at so many nodes beyond a few times those of the decision process.
const MOST_EXTRA_NODES: usize = 1 << 15;
/// If a run has been in one shape so often and no repetition has taken it far, its laps are taken to overlap.
const VISITS_BEFORE_OVERLAP: usize = 3;
/// Those visits are looked for among so many steps.
const MOST_ANCESTORS: usize = 1 << 14;

/// A node of the chain while that is built.
pub struct Node {
    /// Its place.
    pub place: Place,
    /// The node that it was found from.
    pub parent: Option<ChainNodeId>,
    /// What it stands for.
    pub role: Role,
    /// The expected time in it, in ticks.
    pub time: Amount,
    /// Its arcs.
    pub arcs: Vec<NodeArc>,
}

/// An arc of a [`Node`].
pub struct NodeArc {
    /// Where it leads.
    pub target: ChainNodeId,
    /// How likely it is.
    pub probability: Amount,
    /// For a summary, the most laps of its loop on the way.
    pub laps: u128,
}

/// What a node stands for.
pub enum Role {
    /// Its place alone.
    Plain,
    /// The later periods of a repetition. Its numbers are filled in once the first period is complete.
    Repeats {
        /// The number of the loop.
        of_loop: usize,
        /// Where the first period begins.
        head: ChainNodeId,
        /// The repetition.
        repetition: Box<Repetition>,
        /// Whether it takes a run through most of what is left of its segment.
        goes_far: bool,
    },
    /// The rest of a segment of a folded loop.
    Overlaps {
        /// The number of the loop.
        of_loop: usize,
        /// The folded loop.
        folded: LoopId,
        /// An ancestor that is the same but for the quantity.
        earlier: ChainNodeId,
    },
    /// All that follows, which is too much to build.
    CutOff,
}

/// Builds the nodes.
pub struct ChainSearch<'s, 'a, 'm> {
    laps: &'s mut Laps<'a, 'm>,
    loops: &'s [DriftingLoop],
    nodes: IndexVec<ChainNodeId, Node>,
    ids: FxHashMap<Place, ChainNodeId>,
    /// The roles of the places where second periods begin, until those are found.
    promised: FxHashMap<Place, Role>,
    /// The places of first periods, each with the number of the loop.
    in_first_period: FxHashSet<(usize, Place)>,
}

impl<'s, 'a, 'm> ChainSearch<'s, 'a, 'm> {
    /// The nodes that the scheduler reaches.
    pub fn run(laps: &'s mut Laps<'a, 'm>, loops: &'s [DriftingLoop]) -> IndexVec<ChainNodeId, Node> {
        let most_nodes = MOST_EXTRA_NODES + 4 * laps.scheduler.process.mdp.node_count();
        let mut search = Self {
            laps,
            loops,
            nodes: IndexVec::new(),
            ids: FxHashMap::default(),
            promised: FxHashMap::default(),
            in_first_period: FxHashSet::default(),
        };
        let mut node = search.node_of(Place::INITIAL, None);
        while node < search.nodes.len() {
            if node < most_nodes {
                search.expand(node);
            } else {
                search.nodes[node].role = Role::CutOff;
            }
            node += 1;
        }
        search.nodes
    }

    fn node_of(&mut self, place: Place, parent: Option<ChainNodeId>) -> ChainNodeId {
        *self.ids.entry(place).or_insert_with_key(|place| {
            let role = self.promised.remove(place).unwrap_or(Role::Plain);
            self.nodes.push(Node { place: place.clone(), parent, role, time: Amount::ZERO, arcs: Vec::new() })
        })
    }

    fn add_arc(&mut self, source: ChainNodeId, place: Place, probability: Amount, laps: u128) {
        let target = self.node_of(place, Some(source));
        self.nodes[source].arcs.push(NodeArc { target, probability, laps });
    }

    fn expand(&mut self, node: ChainNodeId) {
        if let Role::Repeats { repetition, .. } = &self.nodes[node].role {
            return self.add_arc(node, repetition.resume.clone(), Amount::ONE, 0);
        }
        let scheduler = self.laps.scheduler;
        let place = self.nodes[node].place.clone();
        for (number, own) in self.loops.iter().enumerate() {
            let is_free =
                own.shape(scheduler, &place).is_some() && !self.in_first_period.contains(&(number, place.clone()));
            if is_free && self.fold_from(node, number) {
                return;
            }
        }
        let Some(choice) = scheduler.choice(&place) else { return };
        self.nodes[node].time = scheduler.process.mdp.delay(choice).into();
        for (target, probability) in scheduler.process.mdp.branches(choice) {
            self.add_arc(node, scheduler.successor(&place, target), probability.clone(), 0);
        }
    }

    /// Folds the loop with this number from a node on, if it can. Returns whether the node has become a summary.
    fn fold_from(&mut self, node: ChainNodeId, number: usize) -> bool {
        let scheduler = self.laps.scheduler;
        let own = &self.loops[number];
        let place = self.nodes[node].place.clone();
        let is_bounded =
            !own.goes_on_for_ever || scheduler.folding.passages.iter().any(|it| it.cut.quantity == own.quantity);
        let mut repetition = None;
        if is_bounded && own.is_head(scheduler, &place) {
            repetition = Search { laps: self.laps, own, number }.longest_from(&place);
            repetition =
                repetition.filter(|it| !self.ids.contains_key(&it.second) && !self.promised.contains_key(&it.second));
        }

        let folded = own.folded_loop(scheduler, &place);
        let goes_far = repetition.as_ref().is_some_and(|repetition| {
            let Some(id) = folded.filter(|&id| own.folded_loop(scheduler, &repetition.resume) == Some(id)) else {
                return true;
            };
            repetition.resume.layer(id) >= place.layer(id).midpoint(scheduler.segment(&place, id).end())
        });
        if !goes_far
            && let Some(id) = folded.filter(|&id| scheduler.folding.loops.around(place.node).next() == Some(id))
            && periods_between(self.laps, &place, id).is_some()
            && let Some(earlier) = self.often_visited(node, number)
        {
            self.summarise_overlap(node, number, id, earlier);
            return true;
        }
        if let Some(repetition) = repetition {
            let places = repetition.laps.iter().flat_map(|lap| &lap.places);
            self.in_first_period.extend(places.map(|place| (number, place.clone())));
            let second = repetition.second.clone();
            self.promised
                .insert(second, Role::Repeats { of_loop: number, head: node, repetition: repetition.into(), goes_far });
        }
        false
    }

    /// The nearest ancestor that is the same but for the quantity, if there are several since a run last went far.
    fn often_visited(&self, node: ChainNodeId, number: usize) -> Option<ChainNodeId> {
        let scheduler = self.laps.scheduler;
        let own = &self.loops[number];
        let place = &self.nodes[node].place;
        let went_far = |ancestor: ChainNodeId| match self.nodes[ancestor].role {
            Role::Repeats { of_loop, goes_far, .. } => of_loop == number && goes_far,
            Role::Overlaps { of_loop, .. } => of_loop == number,
            Role::Plain | Role::CutOff => false,
        };
        let is_same = |&ancestor: &ChainNodeId| {
            let Node { place: earlier, role, .. } = &self.nodes[ancestor];
            matches!(role, Role::Plain)
                && own.shape(scheduler, earlier) == own.shape(scheduler, place)
                && own.advance(scheduler, earlier, place) > Some(0)
                && scheduler.corner_point(earlier).agrees_but_for(scheduler.corner_point(place), own.quantity)
        };
        let ancestors = std::iter::successors(self.nodes[node].parent, |&ancestor| self.nodes[ancestor].parent);
        let recent = ancestors.take(MOST_ANCESTORS).take_while(|&ancestor| !went_far(ancestor));
        let visits: Vec<_> = recent.filter(is_same).take(VISITS_BEFORE_OVERLAP).collect();
        (visits.len() == VISITS_BEFORE_OVERLAP).then(|| visits[0])
    }

    fn summarise_overlap(&mut self, node: ChainNodeId, number: usize, folded: LoopId, earlier: ChainNodeId) {
        self.nodes[node].role = Role::Overlaps { of_loop: number, folded, earlier };
        let Some(remainder) = remainder(self.laps, &self.loops[number], &self.nodes[node].place, folded) else {
            return;
        };
        self.nodes[node].time = remainder.time;
        for end in remainder.ends {
            self.add_arc(node, end.place, end.probability, end.laps);
        }
    }
}
