//! The zone graph as it is stored: the passed list of the search, and what the later stages ask of it.
//!
//! Its nodes hold every reachable valuation, and each valuation that they hold behaves like a reachable one. Of its arcs
//! only a spanning tree is kept, which is enough to find a run to any node.

use index_vec::{IndexVec, define_index_type};
use rustc_hash::FxHashSet;

use crate::dbm::{Bound, Constraint, Dbm};
use crate::graph::{Interner, Lists, Maybe};
use crate::product::{MoveId, Outcome, PieceId, ResetsId, StateId, StateSpace};

/// A new zone is compared with at most this many of its state's nodes, to see whether one includes it.
const MOST_COMPARED: usize = 256;
/// It is compared with at most this many, to see whether it includes them.
const MOST_COVERED: usize = 64;

define_index_type! {
    /// A node of the zone graph: a discrete state with a zone.
    pub struct ZoneNodeId = u32;
}

define_index_type! {
    /// A zone that is stored.
    struct ZoneId = u32;
}

/// For each state, the moves that can fire and lead to it, each with the resets of the outcome that does.
pub type Predecessors = Lists<StateId, (MoveId, ResetsId)>;

/// How a node was reached from its parent.
#[derive(Clone, Copy)]
pub struct Link {
    /// The node that it was reached from.
    pub parent: ZoneNodeId,
    /// The move that fired.
    pub by: MoveId,
    /// The piece of its guard that held.
    pub piece: PieceId,
    /// The number of the outcome that was taken.
    pub outcome: u32,
}

/// How a discrete state is entered.
#[derive(Clone, Copy)]
pub struct Arrival {
    /// The state.
    pub state: StateId,
    /// Where it is entered from. The initial node has no link.
    pub link: Option<Link>,
    /// If it is entered outside its invariant, the number of the constraint that is false.
    pub outside: Option<u16>,
}

/// An [`Arrival`] with a zone, stored compactly.
struct Node {
    state: StateId,
    /// The link's parent. Without one, the rest of the link means nothing.
    parent: Maybe<ZoneNodeId>,
    by: MoveId,
    piece: PieceId,
    outcome: u32,
    /// The number of the invariant's constraint that is false, plus one, or else 0.
    outside: u16,
    zone: ZoneId,
    /// The state's next node. The nodes of one state that are not covered form a linked list.
    next: Maybe<ZoneNodeId>,
    /// Whether a later node of its state includes it.
    is_covered: bool,
}

/// What is known of one discrete state. A hull is the least zone that holds some valuations.
#[derive(Clone, Copy, Default)]
struct StateSummary {
    first_node: Maybe<ZoneNodeId>,
    hull: Maybe<ZoneId>,
    arrival_hull: Maybe<ZoneId>,
}

/// How runs enter one discrete state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Entered {
    Never,
    WithinInvariant,
    AlsoOutsideInvariant,
}

/// The reachable states of a network, with their zones.
pub struct ZoneGraph {
    /// The discrete states and their moves.
    pub space: StateSpace,
    /// The first node whose successors have not been added. It matters where a search has stopped early.
    pub expanded: ZoneNodeId,
    nodes: IndexVec<ZoneNodeId, Node>,
    zones: Interner<ZoneId, Bound>,
    states: IndexVec<StateId, StateSummary>,
    entered: IndexVec<StateId, Entered>,
    is_live: IndexVec<MoveId, bool>,
    /// The hull of the valuations in which each move fires.
    firing_hulls: IndexVec<MoveId, Maybe<ZoneId>>,
    /// The zones that were added to states with too many nodes to compare.
    uncompared: FxHashSet<(StateId, ZoneId)>,
    /// Room to compute a hull in, which saves an allocation for each.
    scratch: Dbm,
}

/// What the later stages ask.
impl ZoneGraph {
    /// The states that some run enters.
    pub fn reached(&self) -> impl Iterator<Item = StateId> {
        self.entered.indices().filter(|&state| self.entered[state] != Entered::Never)
    }

    /// The moves out of `state` that can fire, which are called live.
    pub fn live_moves(&self, state: StateId) -> impl Iterator<Item = MoveId> {
        self.space.moves_from(state).filter(|&id| self.is_live(id))
    }

    /// Whether the move can fire.
    pub fn is_live(&self, id: MoveId) -> bool {
        self.is_live.get(id) == Some(&true)
    }

    /// Every outcome of every live move.
    pub fn live_outcomes(&self) -> impl Iterator<Item = (MoveId, Outcome)> {
        let moves = self.reached().flat_map(|state| self.live_moves(state));
        moves.flat_map(|id| self.space.outcomes(id).iter().map(move |&outcome| (id, outcome)))
    }

    /// The live outcomes, by the state that they lead to.
    pub fn predecessors(&self) -> Predecessors {
        let arcs = || self.live_outcomes().map(|(id, outcome)| (outcome.target, (id, outcome.resets)));
        Lists::grouped_twice(self.space.state_count(), arcs)
    }

    /// Whether some run enters the state where its invariant is false. Only JANI allows that.
    pub fn is_entered_outside(&self, state: StateId) -> bool {
        self.entered[state] == Entered::AlsoOutsideInvariant
    }

    /// The number of nodes, covered ones included.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The nodes that together hold the state's valuations.
    pub fn nodes_of(&self, state: StateId) -> impl Iterator<Item = ZoneNodeId> {
        std::iter::successors(self.states[state].first_node.get(), |&node| self.nodes[node].next.get())
    }

    /// The zones of those nodes.
    pub fn zones_of(&self, state: StateId) -> Vec<Dbm> {
        self.nodes_of(state).map(|node| self.dbm(node)).collect()
    }

    /// The zone of one node.
    pub fn dbm(&self, node: ZoneNodeId) -> Dbm {
        let dimension = self.space.dimension();
        let cells = self.zone(node);
        Dbm::from_canonical(dimension, |row, column| cells[row * dimension + column])
    }

    /// How the node was entered.
    pub fn arrival(&self, node: ZoneNodeId) -> Arrival {
        let Node { state, parent, by, piece, outcome, outside, .. } = self.nodes[node];
        Arrival {
            state,
            link: parent.get().map(|parent| Link { parent, by, piece, outcome }),
            outside: outside.checked_sub(1),
        }
    }

    /// The cells of the node's zone.
    pub fn zone(&self, node: ZoneNodeId) -> &[Bound] {
        &self.zones[self.nodes[node].zone]
    }

    /// The cells of the least zone that holds all of a reached state's valuations.
    pub fn hull(&self, state: StateId) -> &[Bound] {
        &self.zones[self.states[state].hull.get().expect("a reached state of a valid model has a node")]
    }

    /// Whether the constraint may hold on some arrivals in the state and fail on others.
    pub fn divides_arrivals(&self, state: StateId, constraint: Constraint) -> bool {
        self.states[state].arrival_hull.get().is_some_and(|hull| self.divides(hull, constraint))
    }

    /// Whether the constraint may hold at some firings of the move and fail at others.
    pub fn divides_firings(&self, id: MoveId, constraint: Constraint) -> bool {
        self.firing_hulls[id].get().is_some_and(|hull| self.divides(hull, constraint))
    }

    fn divides(&self, zone: ZoneId, constraint: Constraint) -> bool {
        let cells = &self.zones[zone];
        let may_fail = |side: Constraint| cells[side.left() * self.space.dimension() + side.right()] > side.bound;
        may_fail(constraint) && may_fail(constraint.negated())
    }
}

/// What the search does.
impl ZoneGraph {
    /// A graph without nodes.
    pub(super) fn new(space: StateSpace) -> Self {
        Self {
            scratch: Dbm::everything(space.dimension()),
            space,
            expanded: ZoneNodeId::new(0),
            nodes: IndexVec::new(),
            zones: Interner::default(),
            states: IndexVec::new(),
            entered: IndexVec::new(),
            is_live: IndexVec::new(),
            firing_hulls: IndexVec::new(),
            uncompared: FxHashSet::default(),
        }
    }

    /// Makes room for the states and the moves that the state space has gained.
    pub(super) fn follow_space(&mut self) {
        self.states.resize(self.space.state_count(), StateSummary::default());
        self.entered.resize(self.space.state_count(), Entered::Never);
        self.is_live.resize(self.space.move_count(), false);
        self.firing_hulls.resize(self.space.move_count(), Maybe::NONE);
    }

    /// Whether a later node includes this one, so that it need not be explored.
    pub fn is_covered(&self, node: ZoneNodeId) -> bool {
        self.nodes[node].is_covered
    }

    /// The memory that the graph takes, roughly.
    pub(super) fn bytes(&self) -> usize {
        self.space.bytes() + self.zones.bytes() + size_of_val(&self.nodes.raw[..])
    }

    /// Notes that the move fires in these valuations of a node.
    pub(super) fn record_firing(&mut self, node: ZoneNodeId, id: MoveId, zone: &Dbm) {
        self.firing_hulls[id] = if self.is_live[id] {
            self.hull_with(self.firing_hulls[id], zone)
        } else {
            Some(self.zone_id(zone, Some(self.nodes[node].zone).into())).into()
        };
        self.is_live[id] = true;
    }

    /// Notes that the state is entered in these valuations.
    pub(super) fn record_arrival(&mut self, state: StateId, zone: &Dbm) {
        self.entered[state] = self.entered[state].max(Entered::WithinInvariant);
        self.states[state].arrival_hull = self.hull_with(self.states[state].arrival_hull, zone);
    }

    /// Adds a node, unless one that is there already includes the zone. Nodes that the new one includes are covered.
    ///
    /// Comparing with all of a state's nodes would make a drifting clock cost quadratic time. So only those are compared
    /// that were made or of use last, and an equal zone is found among the others by its index.
    pub(super) fn add_node(&mut self, arrival: Arrival, zone: &Dbm) {
        let state = arrival.state;
        if arrival.outside.is_some() {
            self.entered[state] = Entered::AlsoOutsideInvariant;
        }
        let hull = self.hull_with(self.states[state].hull, zone);
        // A zone that makes the hull grow cannot be included in any node.
        if hull == self.states[state].hull && self.is_included(state, zone) {
            return;
        }
        let link = arrival.link;
        let stored = self.zone_id(zone, hull);
        let added = self.nodes.push(Node {
            state,
            parent: link.map(|link| link.parent).into(),
            by: link.map_or(MoveId::new(0), |link| link.by),
            piece: link.map_or(PieceId::new(0), |link| link.piece),
            outcome: link.map_or(0, |link| link.outcome),
            outside: arrival.outside.map_or(0, |number| number + 1),
            zone: stored,
            next: self.states[state].first_node,
            is_covered: false,
        });
        self.states[state].first_node = Some(added).into();
        self.states[state].hull = hull;

        let mut previous = added;
        for _ in 0..MOST_COVERED {
            let Some(node) = self.nodes[previous].next.get() else { break };
            if zone.includes(self.zone(node)) {
                self.nodes[node].is_covered = true;
                self.nodes[previous].next = self.nodes[node].next;
            } else {
                previous = node;
            }
        }
    }

    /// Whether a node of the state is found to include the zone. That node moves to the front of the state's list.
    fn is_included(&mut self, state: StateId, zone: &Dbm) -> bool {
        let mut previous = None;
        let mut current = self.states[state].first_node.get();
        for _ in 0..MOST_COMPARED {
            let Some(node) = current else { return false };
            current = self.nodes[node].next.get();
            if zone.is_within(self.zone(node)) {
                if let Some(previous) = previous {
                    self.move_to_front(state, node, previous);
                }
                return true;
            }
            previous = Some(node);
        }
        let is_new = self.uncompared.insert((state, self.zones.intern(zone.cells())));
        !is_new
    }

    fn move_to_front(&mut self, state: StateId, node: ZoneNodeId, previous: ZoneNodeId) {
        self.nodes[previous].next = self.nodes[node].next;
        self.nodes[node].next = self.states[state].first_node;
        self.states[state].first_node = Some(node).into();
    }

    /// The least zone that holds both a hull, if there is one, and the zone.
    fn hull_with(&mut self, hull: Maybe<ZoneId>, zone: &Dbm) -> Maybe<ZoneId> {
        let Some(known) = hull.get() else { return Some(self.zones.intern(zone.cells())).into() };
        if zone.is_within(&self.zones[known]) {
            return hull;
        }
        self.scratch.load(zone.cells());
        self.scratch.hull(&self.zones[known]);
        Some(self.zones.intern(self.scratch.cells())).into()
    }

    /// The index of a zone. It is often the `likely` one, which saves looking it up.
    fn zone_id(&mut self, zone: &Dbm, likely: Maybe<ZoneId>) -> ZoneId {
        likely.get().filter(|&id| self.zones[id] == *zone.cells()).unwrap_or_else(|| self.zones.intern(zone.cells()))
    }
}

/// Freeing memory. The proof of a shortened model still needs all of it.
impl ZoneGraph {
    /// Frees what only adding states and nodes needs.
    pub fn close(&mut self) {
        self.zones.close();
        self.uncompared = FxHashSet::default();
        if self.space.shortening.cuts().is_empty() {
            self.space.close();
        }
    }

    /// Frees the nodes and the zones. What remains is which states are reached and which moves are live.
    pub fn forget_zones(&mut self) {
        if self.space.shortening.cuts().is_empty() {
            self.nodes = IndexVec::new();
            self.zones = Interner::default();
            self.states = IndexVec::new();
            self.firing_hulls = IndexVec::new();
        }
    }
}
