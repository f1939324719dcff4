//! Where states and moves are in the drawing.
//!
//! The drawing is the automaton as it is written if the user drew one, and otherwise the reachable product.

use loopfold_model::outline::BranchRef;
use loopfold_model::{AutomatonId, EdgeId, LocationId};

use crate::product::{MoveId, StateId, StateSpace};
use crate::zones::ZoneGraph;

/// The reachable states and the live moves of a zone graph, numbered without gaps.
pub struct Numbering<'a> {
    space: &'a StateSpace,
    /// The locations of the product, sorted.
    pub states: Vec<StateId>,
    /// The edges of the product, sorted.
    pub moves: Vec<MoveId>,
}

impl<'a> Numbering<'a> {
    /// Numbers what the graph has reached.
    pub fn new(graph: &'a ZoneGraph) -> Self {
        let mut states: Vec<_> = graph.reached().collect();
        // An exploration that met a fault has not entered the targets of its last move.
        states.extend(graph.live_outcomes().map(|(_, outcome)| outcome.target));
        states.sort_unstable();
        states.dedup();
        let mut moves: Vec<_> = graph.reached().flat_map(|state| graph.live_moves(state)).collect();
        moves.sort_unstable();
        Self { space: &graph.space, states, moves }
    }

    /// The number of locations in the drawing.
    pub fn location_count(&self) -> usize {
        let network = &self.space.network;
        if network.drawn { network.automata[AutomatonId::new(0)].locations.len() } else { self.states.len() }
    }

    /// The location of the product that a state is.
    pub fn in_product(&self, state: StateId) -> LocationId {
        LocationId::new(self.states.partition_point(|&known| known < state))
    }

    /// The location of the drawing that a state is in.
    pub fn location(&self, state: StateId) -> LocationId {
        if self.space.network.drawn {
            self.space.discrete(state).location_of(AutomatonId::new(0))
        } else {
            self.in_product(state)
        }
    }

    /// The edge of the drawing that a move takes.
    pub fn edge(&self, id: MoveId) -> EdgeId {
        if self.space.network.drawn {
            self.space.first_edge_id(id)
        } else {
            EdgeId::new(self.moves.partition_point(|&known| known < id))
        }
    }

    /// The branch of the drawing that the move's outcome with this number takes.
    pub fn branch(&self, id: MoveId, outcome: usize) -> BranchRef {
        let branch =
            if self.space.network.drawn { self.space.first_branch(self.space.outcomes(id)[outcome]) } else { outcome };
        BranchRef { edge: self.edge(id).index(), branch }
    }
}
