//! Where states and moves are in the drawing: in the automaton as written, or else in the reachable product.

use super::space::{MoveId, Space, StateId};
use super::zone_graph::ZoneGraph;
use loopfold_model::outline::BranchRef;

pub struct Numbering<'a> {
    space: &'a Space,
    /// The product's locations and edges, sorted.
    pub states: Vec<StateId>,
    pub moves: Vec<MoveId>,
}

impl<'a> Numbering<'a> {
    pub fn new(graph: &'a ZoneGraph) -> Self {
        // An exploration that met a fault has not entered the targets of its last move.
        let mut states: Vec<_> =
            graph.reached().chain(graph.live_outcomes().map(|(.., outcome)| outcome.target)).collect();
        states.sort_unstable();
        states.dedup();
        let mut moves: Vec<_> = graph.reached().flat_map(|state| graph.live_moves(state)).collect();
        moves.sort_unstable();
        Self { space: &graph.space, states, moves }
    }

    pub fn in_product(&self, state: StateId) -> usize {
        self.states.partition_point(|&known| known < state)
    }

    pub fn location(&self, state: StateId) -> usize {
        if self.space.network.drawn { self.space.words(state)[0] as usize } else { self.in_product(state) }
    }

    pub fn edge(&self, id: MoveId) -> usize {
        if self.space.network.drawn {
            self.space.edge_number(id)
        } else {
            self.moves.partition_point(|&known| known < id)
        }
    }

    pub fn branch(&self, id: MoveId, outcome: usize) -> BranchRef {
        let branch = if self.space.network.drawn { self.space.outcomes(id)[outcome].branch as usize } else { outcome };
        BranchRef { edge: self.edge(id), branch }
    }
}
