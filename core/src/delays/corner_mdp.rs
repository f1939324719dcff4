//! The decision process over corner points, and the search that builds it.
//!
//! A node is a corner point. A choice is a move with one of its critical moments, and takes that moment's delay. The
//! search is breadth first, and ends because of the fixed-point test in [`Builder::node_of`].

use index_vec::IndexVec;
use loopfold_model::Objective;
use loopfold_model::diagnostic::Fallible;

use super::clock_value::ClockValue;
use super::corner_point::{CornerPoint, Moment, Window};
use super::critical::CriticalConstraints;
use crate::graph::Interner;
use crate::mdp::{Arc, ChoiceId, Mdp, NodeId};
use crate::meter::Meter;
use crate::product::{MoveId, PieceId, Quantity, StateId, StateSpace};
use crate::progress::Phase;
use crate::zones::{Activity, Firing, Predecessors, StuckZones, SymbolicStep, ZoneGraph, explain_growth};

/// What a choice takes in all the lists that have an entry for it.
const BYTES_PER_CHOICE: usize = 36;

/// What one choice of the decision process does in the model.
#[derive(Clone, Copy)]
pub struct Choice {
    /// The move that fires.
    pub by: MoveId,
    /// The piece of its guard that holds.
    pub piece: PieceId,
    /// When it fires.
    pub moment: Moment,
}

/// What a process is built for.
pub struct Purpose {
    /// Whether moves fire as late as they can, or as early.
    pub objective: Objective,
    /// For a probability, the valuations in which a run is stuck. The search then goes on past the nodes in which a run can
    /// be kept from the target. They get no choices.
    pub stuck: Option<StuckZones>,
    /// Whether the time since the start must be known to an infinitesimal, as it must at some deadlines.
    pub keeps_elapsed_side: bool,
}

impl Purpose {
    /// An expected time or reward.
    pub fn expectation(objective: Objective) -> Self {
        Self { objective, stuck: None, keeps_elapsed_side: false }
    }
}

/// A model as a finite decision process, with what each node and each choice means in the model.
pub struct CornerMdp {
    /// The model's zone graph.
    pub graph: ZoneGraph,
    /// The clocks that matter in each of its states.
    pub activity: Activity,
    /// The constraints that decide when a move may best fire.
    pub critical: CriticalConstraints,
    /// The objective whose critical delays the process has. It says nothing about the other.
    pub objective: Objective,
    /// The process. Its delays are in ticks.
    pub mdp: Mdp,
    /// For the greatest expectation, the first node in which time can pass for ever. The search adds no choices after it.
    pub waits_forever: Option<NodeId>,
    /// Whether coming into a timelock is one of the things that a scheduler can do.
    pub has_timelock: bool,
    corner_points: Interner<NodeId, i64>,
    choices: IndexVec<ChoiceId, Choice>,
}

impl CornerMdp {
    /// Builds the process from the zone graph of a model. For an expectation the model must be valid.
    pub fn explore(
        mut graph: ZoneGraph,
        predecessors: Predecessors,
        Purpose { objective, stuck, keeps_elapsed_side }: Purpose,
        meter: &mut Meter,
    ) -> Fallible<Self> {
        let is_for_probability = stuck.is_some();
        let stuck = stuck.unwrap_or_default();
        let mut activity = Activity::new(&graph, &predecessors, &stuck);
        activity.keeps_elapsed_side = keeps_elapsed_side;
        let critical = CriticalConstraints::new(&graph, &predecessors, &stuck, &activity, objective, meter)?;
        drop(predecessors);
        graph.forget_zones();
        let mut builder = Builder {
            graph: &graph,
            activity: &activity,
            stuck: is_for_probability.then_some(&stuck),
            critical,
            objective,
            mdp: Mdp::new(graph.space.probabilities.to_amounts()),
            corner_points: Interner::default(),
            choices: IndexVec::new(),
            scratch: Scratch::default(),
        };
        let waits_forever = builder.run(meter)?;
        let Builder { critical, mdp, mut corner_points, choices, .. } = builder;
        if graph.space.shortening.cuts().is_empty() {
            corner_points.close();
        }
        Ok(Self {
            graph,
            activity,
            critical,
            objective,
            mdp,
            waits_forever,
            has_timelock: !stuck.is_empty(),
            corner_points,
            choices,
        })
    }

    /// The discrete states and their moves.
    pub fn space(&self) -> &StateSpace {
        &self.graph.space
    }

    /// The corner point that a node is.
    pub fn corner_point(&self, node: NodeId) -> CornerPoint<'_> {
        CornerPoint::new(&self.corner_points[node], &self.activity)
    }

    /// The node that is this one with a quantity moved by an amount, if there is one.
    pub fn shifted(&self, node: NodeId, quantity: Quantity, amount: i64) -> Option<NodeId> {
        self.corner_points.find(&self.corner_point(node).shifted_encoding(self.space(), quantity, amount)?)
    }

    /// Gives a shortened model's constants and clocks their true values again, which is how they are shown.
    pub fn restore_constants(&mut self) {
        let shortening = &self.graph.space.shortening;
        if shortening.cuts_a_clock() {
            let restored = |encoding: &[i64]| CornerPoint::new(encoding, &self.activity).restored_encoding(shortening);
            self.corner_points = self.corner_points.map(restored);
            self.activity.restore_constants(shortening);
            self.graph.space.restore_constants();
        }
    }

    /// The discrete state of a node.
    pub fn state(&self, node: NodeId) -> StateId {
        self.corner_point(node).state()
    }

    /// What a choice does in the model.
    pub fn choice(&self, choice: ChoiceId) -> Choice {
        self.choices[choice]
    }

    /// The stay in a node as a step of a path, which ends with this choice if there is one.
    pub fn step(&self, node: NodeId, choice: Option<ChoiceId>) -> SymbolicStep {
        let point = self.corner_point(node);
        let firing = choice.map(|choice| {
            let Choice { by, piece, moment } = self.choices[choice];
            Firing { by, piece, tight: point.tight_bound(moment, self.objective == Objective::Max) }
        });
        SymbolicStep { state: point.state(), outside: point.broken_invariant(self.space()), firing }
    }
}

/// The process while it is built.
struct Builder<'a> {
    graph: &'a ZoneGraph,
    activity: &'a Activity,
    stuck: Option<&'a StuckZones>,
    critical: CriticalConstraints,
    objective: Objective,
    mdp: Mdp,
    /// Every corner point that has been found. Those that are not nodes of `mdp` yet are the waiting list.
    corner_points: Interner<NodeId, i64>,
    choices: IndexVec<ChoiceId, Choice>,
    scratch: Scratch,
}

/// Lists that are used again for each choice, which saves allocations.
#[derive(Default)]
struct Scratch {
    moments: Vec<Moment>,
    arrival: Vec<i64>,
    arcs: Vec<Arc>,
}

impl Builder<'_> {
    /// Adds every node. Returns the first in which the maximum is seen to be infinite, if there is one.
    fn run(&mut self, meter: &mut Meter) -> Fallible<Option<NodeId>> {
        let space = &self.graph.space;
        let mut encoding = CornerPoint::initial_encoding(space, self.activity);
        Self::node_of(&mut self.corner_points, &encoding);
        let mut waits_forever = None;
        while self.mdp.node_count() < self.corner_points.len() {
            let node = NodeId::new(self.mdp.node_count());
            encoding.clear();
            encoding.extend_from_slice(&self.corner_points[node]);
            let point = CornerPoint::new(&encoding, self.activity);
            let can_be_kept = self.objective == Objective::Max && self.can_be_kept_from_target(point);
            if can_be_kept && self.stuck.is_none() {
                waits_forever.get_or_insert(node);
            }
            let first_choice = self.choices.next_idx();
            if waits_forever.is_none() && !can_be_kept {
                self.add_choices(point, meter)?;
            }
            let delays = self.choices[first_choice..].iter().map(|choice| choice.moment.delay.corner());
            self.mdp.add_node(space.state(point.state()).is_final, delays);
        }
        Ok(waits_forever)
    }

    /// Whether a scheduler can wait here for ever, or until the run is stuck.
    fn can_be_kept_from_target(&self, point: CornerPoint) -> bool {
        let space = &self.graph.space;
        let mut stuck = self.stuck.into_iter().flat_map(|stuck| stuck.pieces(point.state()));
        point.waits_forever(space) || stuck.any(|piece| point.narrow(point.invariant_window(space), piece).is_some())
    }

    /// **The fixed-point test.** An arrival gets a new node only if no earlier one has the same corner point.
    ///
    /// The paper compares locations and zones over the active clocks (its Definition 12). The encodings here are in
    /// normal form, so two are equal exactly if they agree on the locations, the variables, the values of the active clocks
    /// up to their maximal constants, and the diagonals. Everything repeats from such a node on, so an arc back to it
    /// closes a cycle that is never unrolled.
    fn node_of(corner_points: &mut Interner<NodeId, i64>, encoding: &[i64]) -> NodeId {
        corner_points.intern(encoding)
    }

    /// Adds a choice for each move of the corner point, each piece of its guard, and each critical moment.
    fn add_choices(&mut self, point: CornerPoint, meter: &mut Meter) -> Fallible<()> {
        let graph = self.graph;
        let invariant_window = point.invariant_window(&graph.space);
        for by in graph.live_moves(point.state()) {
            for &piece in graph.space.guard(by) {
                let Some(window) = point.narrow(invariant_window, graph.space.piece(piece)) else { continue };
                self.find_critical_moments(point, by, window);
                for index in 0..self.scratch.moments.len() {
                    self.add_choice(point, Choice { by, piece, moment: self.scratch.moments[index] });
                    self.check_size(meter)?;
                }
            }
        }
        Ok(())
    }

    /// The moments worth trying in a window: its own end, and those where a later bound is tight. The paper's `T^max` is
    /// the first of these. The nearest to the window's own end come first, so that they win ties.
    fn find_critical_moments(&mut self, point: CornerPoint, by: MoveId, window: Window) {
        let own_end = match self.objective {
            Objective::Max => window.latest,
            Objective::Min => window.earliest,
        };
        debug_assert!(own_end.delay < ClockValue::INFINITY, "the search ends where time can pass for ever");
        let moments = &mut self.scratch.moments;
        moments.clear();
        moments.push(own_end);
        self.critical.add_tight_moments(by, point, window, moments);
        moments.sort_by_key(|moment| moment.delay.distance(own_end.delay));
        moments.dedup_by_key(|moment| moment.delay);
    }

    fn add_choice(&mut self, point: CornerPoint, choice: Choice) {
        let space = &self.graph.space;
        let Scratch { arrival, arcs, .. } = &mut self.scratch;
        for &outcome in space.outcomes(choice.by) {
            point.write_successor(choice.moment.delay, space.resets(outcome), outcome.target, arrival);
            let target = Self::node_of(&mut self.corner_points, arrival);
            arcs.push(Arc { target, probability: outcome.probability });
        }
        self.mdp.add_choice(arcs.drain(..));
        self.choices.push(choice);
    }

    fn check_size(&self, meter: &mut Meter) -> Fallible<()> {
        let bytes = self.corner_points.bytes() + self.mdp.arc_bytes() + self.choices.len() * BYTES_PER_CHOICE;
        let values_of = |clock: usize| self.corner_points.iter().map(|encoding| encoding[clock]).collect();
        let checked = meter.check(Phase::Delays, self.corner_points.len(), bytes);
        checked.map_err(|limit| explain_growth(limit, &self.graph.space, &values_of))
    }
}
