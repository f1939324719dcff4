//! The loops in which the scheduler's runs come back to the same state but for one counter or one clock.
//!
//! A state's **shape** is what is left of it without the counter. A loop is a strongly connected set of shapes, over the
//! arcs on which the quantity does not move backward.

use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::accelerate::scheduler::{Place, Scheduler};
use crate::fold::Passage;
use crate::graph::{Interner, Lists, Position, components, distinct};
use crate::mdp::{ChoiceId, LoopId, NodeId, Segment};
use crate::product::{BranchListId, EdgeListId, Quantity, StateId};

/// Without a folded loop, a larger chain is not searched. Its long loops would have been folded if they could be.
const MOST_ARCS: usize = 2048;

/// A loop in which a quantity drifts.
pub struct DriftingLoop {
    /// The counter or the clock.
    pub quantity: Quantity,
    /// 1 if it goes up, and -1 if it goes down.
    direction: i64,
    /// The shape of each of its states.
    shapes: FxHashMap<StateId, Position>,
    /// The shapes at which runs come into it, in the order that they are met. Laps are counted at the first.
    heads: Vec<Position>,
    /// Whether the same branches also form a cycle of the process, as when the counter wraps around or stops.
    pub goes_on_for_ever: bool,
}

impl DriftingLoop {
    /// The shape of a place, if it is in the loop.
    pub fn shape(&self, scheduler: &Scheduler, place: &Place) -> Option<Position> {
        scheduler.stored_level(place.node, self.quantity)?;
        self.shapes.get(&scheduler.state(place)).copied()
    }

    /// Whether laps may begin in the place.
    pub fn is_head(&self, scheduler: &Scheduler, place: &Place) -> bool {
        self.shape(scheduler, place).is_some_and(|shape| self.heads.contains(&shape))
    }

    /// Whether laps are counted from the place.
    pub fn is_first_head(&self, scheduler: &Scheduler, place: &Place) -> bool {
        self.shape(scheduler, place) == self.heads.first().copied()
    }

    /// How far the quantity moves on from one place to another, if a run that goes there stays in the loop.
    pub fn advance(&self, scheduler: &Scheduler, source: &Place, target: &Place) -> Option<i64> {
        self.shape(scheduler, source).and(self.shape(scheduler, target))?;
        let change = scheduler.level(target, self.quantity)?.checked_sub(scheduler.level(source, self.quantity)?)?;
        Some(change * self.direction).filter(|&advance| advance >= 0)
    }

    /// The laps that a run counts as it goes from one place to the next, if it stays in the loop.
    pub fn laps_counted(&self, scheduler: &Scheduler, source: &Place, target: &Place) -> Option<u128> {
        let advance = self.advance(scheduler, source, target)?;
        Some(match self.quantity {
            Quantity::Counter(_) => u128::from(advance > 0),
            Quantity::Clock(_) => u128::from(self.is_first_head(scheduler, target)),
        })
    }

    /// The folded loop of the same quantity that the place is in.
    pub fn folded_loop(&self, scheduler: &Scheduler, place: &Place) -> Option<LoopId> {
        let folding = &scheduler.folding;
        let is_own =
            |passage: &Passage| passage.cut.quantity == self.quantity && passage.step.signum() == self.direction;
        folding.loops.around(place.node).find(|&id| is_own(&folding.passages[id]))
    }
}

/// An arc of the decision process that the scheduler may take, between nodes that are numbered as they are met.
struct UsedArc {
    source: Position,
    target: Position,
    /// The edges, and the branch of the first.
    branch: (EdgeListId, BranchListId),
}

/// The part of the decision process that the scheduler uses, in any layer.
struct UsedGraph<'a> {
    scheduler: &'a Scheduler,
    nodes: IndexVec<Position, NodeId>,
    arcs: Vec<UsedArc>,
}

/// All drifting loops.
pub fn drifting_loops(scheduler: &Scheduler) -> Vec<DriftingLoop> {
    let Some(graph) = UsedGraph::new(scheduler) else { return Vec::new() };
    let mut loops = Vec::new();
    for counter in scheduler.space().network.counters() {
        loops.extend(graph.loops_of(Quantity::Counter(counter), &[1, -1]));
    }
    // A clock drifts only where a state is reached with several of its values.
    let states = distinct(graph.nodes.iter().map(|&node| scheduler.process.state(node)));
    if states.len() + 1 < graph.nodes.len() {
        loops.extend(scheduler.space().clocks().flat_map(|clock| graph.loops_of(Quantity::Clock(clock), &[1])));
    }
    loops
}

impl<'a> UsedGraph<'a> {
    fn new(scheduler: &'a Scheduler) -> Option<Self> {
        let process = &scheduler.process;
        let loops = &scheduler.folding.loops;
        let mut in_loops: FxHashMap<NodeId, Vec<ChoiceId>> = FxHashMap::default();
        for id in loops.all.indices().filter(|&id| loops.all[id].parent.is_none()) {
            note_choices(scheduler, id, &scheduler.loop_policies[id], &mut in_loops);
        }
        let mut graph = Self { scheduler, nodes: index_vec![NodeId::INITIAL], arcs: Vec::new() };
        let mut positions = FxHashMap::from_iter([(NodeId::INITIAL, Position::new(0))]);
        let mut source = Position::new(0);
        while let Some(&node) = graph.nodes.get(source) {
            for &choice in in_loops.get(&node).map_or(scheduler.policy[node].as_slice(), Vec::as_slice) {
                let by = process.choice(choice).by;
                for (target, outcome) in process.mdp.targets(choice).zip(process.space().outcomes(by)) {
                    let mut position_of = |node| *positions.entry(node).or_insert_with(|| graph.nodes.push(node));
                    let branch = (process.space().edge_list(by), outcome.branches);
                    graph.arcs.push(UsedArc { source, target: position_of(target), branch });
                    for counterpart in loops.around(node).filter_map(|id| loops.all[id].layers.counterpart(target)) {
                        position_of(counterpart);
                    }
                }
            }
            if graph.arcs.len() > MOST_ARCS && loops.is_empty() {
                return None;
            }
            source += 1;
        }
        Some(graph)
    }

    fn loops_of(&self, quantity: Quantity, directions: &[i64]) -> Vec<DriftingLoop> {
        let scheduler = self.scheduler;
        let levels: IndexVec<Position, _> =
            self.nodes.iter().map(|&node| scheduler.stored_level(node, quantity)).collect();
        let change = |arc: &UsedArc| Some(levels[arc.target]?.cmp(&levels[arc.source]?) as i64);
        if self.arcs.iter().all(|arc| change(arc).is_none_or(|change| change == 0)) {
            return Vec::new();
        }
        let mut all_shapes: Interner<Position, i64> = Interner::default();
        let mut shape_of = |state: StateId| match quantity {
            Quantity::Counter(counter) => all_shapes.intern(&scheduler.space().slots_with(state, counter, 0)),
            Quantity::Clock(_) => all_shapes.intern(&[state.raw().into()]),
        };
        let shapes: IndexVec<Position, _> =
            self.nodes.iter().map(|&node| shape_of(scheduler.process.state(node))).collect();

        let mut loops = Vec::new();
        for &direction in directions {
            let progress = |arc: &UsedArc| Some(change(arc)? * direction);
            let forward = || self.arcs.iter().filter(|arc| progress(arc) >= Some(0));
            let successors =
                Lists::grouped(all_shapes.len(), forward().map(|arc| (shapes[arc.source], shapes[arc.target])));
            let component_of =
                components(all_shapes.len(), |shape: Position| successors[shape].iter().copied()).membership();
            let component = |node: Position| component_of[shapes[node]];

            let advancing =
                forward().filter(|arc| progress(arc) > Some(0) && component(arc.source) == component(arc.target));
            for own in distinct(advancing.map(|arc| component(arc.source))) {
                let is_member = |node: Position| component(node) == own;
                let members = self.nodes.iter_enumerated().filter(|&(position, _)| is_member(position));
                let entering = self.arcs.iter().filter(|arc| !is_member(arc.source) || progress(arc) < Some(0));
                let entered = std::iter::once(Position::new(0)).chain(entering.map(|arc| arc.target));
                let heads = distinct(entered.filter(|&node| is_member(node)).map(|node| shapes[node]));
                let among_members: Vec<_> =
                    self.arcs.iter().filter(|arc| is_member(arc.source) && is_member(arc.target)).collect();
                loops.push(DriftingLoop {
                    quantity,
                    direction,
                    shapes: members
                        .map(|(position, &node)| (scheduler.process.state(node), shapes[position]))
                        .collect(),
                    heads,
                    goes_on_for_ever: self.has_endless_laps(&among_members, progress),
                });
            }
        }
        loops
    }

    /// Whether a branch that advances the quantity lies on a cycle of these arcs, leaving aside those that only reset it.
    fn has_endless_laps(&self, arcs: &[&UsedArc], progress: impl Fn(&UsedArc) -> Option<i64>) -> bool {
        let branches = |sign: i64| {
            FxHashSet::from_iter(arcs.iter().filter(|arc| progress(arc) == Some(sign)).map(|arc| arc.branch))
        };
        let advancing = branches(1);
        let resetting = branches(-1);
        let kept = || arcs.iter().filter(|arc| advancing.contains(&arc.branch) || !resetting.contains(&arc.branch));
        let successors = Lists::grouped(self.nodes.len(), kept().map(|arc| (arc.source, arc.target)));
        let component_of = components(self.nodes.len(), |node: Position| successors[node].iter().copied()).membership();
        kept().any(|arc| advancing.contains(&arc.branch) && component_of[arc.source] == component_of[arc.target])
    }
}

/// Adds the choices that a policy takes in the nodes of a folded loop.
fn note_choices(scheduler: &Scheduler, id: LoopId, policy: &[Segment], choices: &mut FxHashMap<NodeId, Vec<ChoiceId>>) {
    let folded = &scheduler.folding.loops.all[id];
    for layer in policy.iter().flat_map(|segment| &segment.period) {
        for (&node, choice) in folded.own_nodes.iter().zip(&layer.choices) {
            let known = choices.entry(node).or_default();
            if !known.contains(choice) {
                known.push(*choice);
            }
        }
        for (&inner, inner_policy) in folded.inner.iter().zip(&layer.inner) {
            note_choices(scheduler, inner, inner_policy, choices);
        }
    }
}
