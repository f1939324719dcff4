//! What each reached state must remember of its clocks, judged by the moves that can really fire.

use rustc_hash::FxHashSet;

use super::flow::{Flow, clock_bit};
use super::space::{MoveId, Outcome, StateId};
use super::zone_graph::ZoneGraph;
use crate::graph::Lists;
use crate::zone::Constraint;

pub struct Activity {
    dimension: usize,
    ceilings: Vec<i64>,
    diagonals: Lists<Constraint>,
}

impl Activity {
    pub fn new(graph: &ZoneGraph, predecessors: &Lists<(MoveId, Outcome)>) -> Self {
        let space = &graph.space;
        let (dimension, count) = (space.dimension(), space.state_count());
        let mut tested = Vec::new();
        let (mut ceilings, mut diagonals) = (vec![-1; dimension * count], FxHashSet::default());
        for state in graph.reached() {
            let guards = graph.live_moves(state).flat_map(|id| space.guard_constraints(id));
            tested.extend(guards.chain(space.invariant(state).iter().copied()).map(|constraint| (state, constraint)));
            while let Some((state, constraint)) = tested.pop() {
                if let Some((clock, constant)) = constraint.threshold() {
                    let ceiling = &mut ceilings[state.index() * dimension + clock];
                    *ceiling = constant.max(*ceiling);
                } else if constraint.is_diagonal() && diagonals.insert((state, constraint.either_side())) {
                    tested.extend(
                        predecessors[state.index()].iter().map(|&(id, outcome)| {
                            (space.the_move(id).source, constraint.before(space.resets(outcome)))
                        }),
                    );
                }
            }
        }
        let arcs = graph.live_outcomes().map(|(source, _, outcome)| {
            let resets = space.resets(outcome).iter().fold(0, |set, reset| set | clock_bit(reset.clock.into()));
            (source.index(), outcome.target.index(), resets)
        });
        let flow = Flow::new(count, arcs);
        for clock in 1..dimension {
            let mut levels: Vec<_> = ceilings.iter().skip(clock).step_by(dimension).copied().collect();
            flow.spread(clock, &mut levels);
            ceilings.iter_mut().skip(clock).step_by(dimension).zip(levels).for_each(|(own, level)| *own = level);
        }
        let mut diagonals: Vec<_> = diagonals.into_iter().collect();
        diagonals.sort();
        let diagonals = Lists::grouped(count, diagonals.into_iter().map(|(state, diagonal)| (state.index(), diagonal)));
        Self { dimension, ceilings, diagonals }
    }

    /// By clock, the largest constant that it may be compared with before its next reset, or -1 if there is none.
    pub fn ceilings(&self, state: StateId) -> &[i64] {
        &self.ceilings[state.index() * self.dimension..][..self.dimension]
    }

    /// The diagonals that may be tested before either of their clocks is reset, sorted.
    pub fn diagonals(&self, state: StateId) -> &[Constraint] {
        &self.diagonals[state.index()]
    }

    /// For each of the model's clocks, whether it may still be read before its next reset.
    pub fn active_clocks(&self, state: StateId) -> Vec<bool> {
        let in_diagonal = |clock| self.diagonals(state).iter().any(|c| [c.left, c.right].contains(&(clock as u8)));
        (1..self.dimension).map(|clock| self.ceilings(state)[clock] >= 0 || in_diagonal(clock)).collect()
    }
}
