//! Writes a trace: its nodes with their exact zones, its arcs, and its steps with the running total.
//!
//! An operation returns `None` if a zone's bound outgrows its integer.

use index_vec::{IndexVec, define_index_type};
use loopfold_model::limits;

use super::automata::Sites;
use super::numbering::Numbering;
use crate::dbm::ClockSet;
use crate::number::{Amount, Budget, Scalar};
use crate::product::StateSpace;
use crate::trace::{Arc, Clocks, Event, Node, Point, Step, Trace, Wait};
use crate::zones::{ExactZones, SymbolicStep, TimedZone, ZoneGraph};

/// A trace holds at most so many arcs.
const MOST_ARCS: usize = 10_000;
/// It holds fewer if its zones would have more entries than this.
const MOST_CELLS: usize = 1_500_000;

define_index_type! {
    /// A node of the trace.
    pub struct TraceNodeId = u32;
}

/// A node that is about to be added.
pub struct Discovery {
    /// The stay in it.
    pub step: SymbolicStep,
    /// Its name.
    pub name: String,
    /// The zone on arrival.
    pub entered: TimedZone,
    /// The clocks that may still be read before their next reset.
    pub active: ClockSet,
    /// When it is left.
    pub wait: Wait,
    /// The scheduler's point on arrival.
    pub arrives_at: Point,
    /// Its point when it leaves.
    pub leaves_at: Point,
}

/// What is kept of a node beyond what the trace shows.
struct Stay {
    step: SymbolicStep,
    entered: TimedZone,
    /// The zone in which it is left, before the resets.
    fired: TimedZone,
}

/// A trace that is being written.
pub struct Recorder<'a> {
    /// The operations on the trace's zones.
    pub zones: ExactZones<'a>,
    /// Where the states are in the drawing that the trace points into.
    pub numbering: Numbering<'a>,
    /// Where they are in the drawing of the network's automata.
    pub sites: Sites<'a>,
    /// The trace so far.
    pub trace: Trace,
    /// The sum of the gains of its steps.
    pub total: Amount,
    budget: Budget,
    stays: IndexVec<TraceNodeId, Stay>,
}

impl<'a> Recorder<'a> {
    /// An empty trace of the model that has this graph.
    pub fn new(graph: &'a ZoneGraph) -> Self {
        let space = &graph.space;
        let names = space.network.clocks.iter().map(|clock| clock.name.clone()).collect();
        let sites = Sites::new(space);
        let instance_names = sites.instance_names();
        Self {
            zones: ExactZones::new(space),
            numbering: Numbering::new(graph),
            sites,
            trace: Trace { clocks: Clocks::new(names, &space.scale), instance_names, ..Trace::default() },
            total: Amount::ZERO,
            budget: Budget::for_display(limits::BITS),
            stays: IndexVec::new(),
        }
    }

    /// Whether the trace is as long as a page can take.
    pub fn is_full(&self) -> bool {
        // A node has three zones, and an arc one.
        let zones = 3 * self.trace.nodes.len() + self.trace.arcs.len();
        let dimension = self.zones.clk() + 1;
        self.trace.arcs.len() >= MOST_ARCS || zones * dimension * dimension >= MOST_CELLS
    }

    /// A node as the trace shows it.
    pub fn node(&self, node: TraceNodeId) -> &Node {
        &self.trace.nodes[node.index()]
    }

    /// The zone in which a node is entered.
    pub fn entered(&self, node: TraceNodeId) -> &TimedZone {
        &self.stays[node].entered
    }

    /// The zone that a node's outcome with this number arrives with.
    pub fn zone_after(&self, node: TraceNodeId, outcome: usize) -> Option<TimedZone> {
        let stay = &self.stays[node];
        let mut zone = stay.fired.clone();
        self.zones.reset(&mut zone, self.zones.space.outcomes(stay.step.firing?.by)[outcome])?;
        Some(zone)
    }

    /// The scheduler's point in that zone.
    pub fn point_after(&self, node: TraceNodeId, outcome: usize) -> Option<Point> {
        let space = self.zones.space;
        let mut point = self.node(node).leaves_at.clone();
        for reset in space.resets(space.outcomes(self.stays[node].step.firing?.by)[outcome]) {
            if let Some(value) = point.0.get_mut(reset.clock - 1) {
                *value = Some(space.time(reset.value).to_f64().value());
            }
        }
        Some(point)
    }

    /// The number that the next arc will have.
    pub fn next_arc(&self) -> usize {
        self.trace.arcs.len()
    }

    /// The nearest of the node and its ancestors that is in this location of the drawing.
    pub fn on_stack(&self, node: TraceNodeId, location: usize) -> Option<TraceNodeId> {
        self.stack(node).find(|&node| self.node(node).location == location)
    }

    /// The node and its ancestors.
    pub fn stack(&self, node: TraceNodeId) -> impl Iterator<Item = TraceNodeId> {
        let parent_of = |&node: &TraceNodeId| self.node(node).parent.map(|arc| self.trace.arcs[arc].source.into());
        std::iter::successors(Some(node), parent_of)
    }

    /// Adds a node that the next step discovers. Unless it is the first node, the next arc must lead to it.
    pub fn add_node(&mut self, discovery: Discovery) -> Option<TraceNodeId> {
        let Discovery { step, name, entered, active, wait, arrives_at, leaves_at } = discovery;
        let space = self.zones.space;
        let mut zone = entered.clone();
        // Only a witness ends in a zone that its invariant leaves nothing of.
        if self.zones.wait(&mut zone, &step).is_none() {
            zone = entered.clone();
        }
        let waited = (&zone).into();
        let mut fired = None;
        if let Some(firing) = &step.firing {
            self.zones.fire(&mut zone, firing)?;
            fired = Some((self.numbering.edge(firing.by).index(), (&zone).into()));
        }
        let sites = &self.sites;
        self.trace.nodes.push(Node {
            location: self.numbering.location(step.state).index(),
            process_locations: sites.locations(step.state),
            process_edges: step.firing.map(|firing| sites.edges(firing.by)).unwrap_or_default(),
            name,
            is_final: space.state(step.state).is_final,
            parent: (!self.stays.is_empty()).then(|| self.next_arc()),
            discovered_at: self.trace.steps.len(),
            visited_at: None,
            active: activity_flags(space, active),
            entered: (&entered).into(),
            waited,
            fired,
            wait,
            arrives_at,
            leaves_at,
            alternatives: Vec::new(),
        });
        Some(self.stays.push(Stay { step, entered, fired: zone }))
    }

    /// Adds an arc that the next step follows, and returns its probability.
    pub fn add_arc(
        &mut self,
        source: TraceNodeId,
        outcome: usize,
        target: TraceNodeId,
        zone: &TimedZone,
    ) -> Option<Amount> {
        let space = self.zones.space;
        let by = self.stays[source].step.firing?.by;
        let taken = space.outcomes(by)[outcome];
        let weight = Amount::from(space.probabilities.value(taken.probability).clone());
        let sites = &self.sites;
        if self.node(target).parent == Some(self.next_arc()) {
            self.trace.nodes[target.index()].process_locations = sites.locations_after(by, outcome);
        }
        self.trace.arcs.push(Arc {
            source: source.index(),
            target: target.index(),
            branch: self.numbering.branch(by, outcome),
            process_branches: sites.branches(by, outcome),
            weight: (&weight).into(),
            resets: space.resets(taken).iter().map(|&reset| space.reset_text(reset)).collect(),
            zone: zone.into(),
            point: self.point_after(source, outcome)?,
            followed_at: self.trace.steps.len(),
        });
        Some(weight)
    }

    /// Adds an arc that the next step follows: the branch of an earlier arc, taken again in a later lap.
    pub fn repeat_arc(&mut self, earlier: usize, target: TraceNodeId, zone: &TimedZone) {
        let arc = Arc {
            target: target.index(),
            zone: zone.into(),
            point: self.node(target).arrives_at.clone(),
            followed_at: self.trace.steps.len(),
            ..self.trace.arcs[earlier].clone()
        };
        self.trace.arcs.push(arc);
    }

    /// Adds the steps in a node before its branches: the delay, and then the firing or the end of the run.
    pub fn visit(&mut self, node: TraceNodeId, probability: &Amount, delay: Option<&Amount>) {
        self.trace.nodes[node.index()].visited_at = Some(self.trace.steps.len());
        if let Some(delay) = delay {
            self.step_with_gain(Event::Wait { delay: delay.into() }, node, probability, &probability.times(delay));
        }
        if self.node(node).fired.is_some() {
            self.step(Event::Fire, node, probability);
        } else if self.node(node).is_final {
            self.step(Event::Finish, node, probability);
        }
    }

    /// Adds a step that leaves the total as it is.
    pub fn step(&mut self, event: Event, node: TraceNodeId, probability: &Amount) {
        self.step_with_gain(event, node, probability, &Amount::ZERO);
    }

    /// Adds a step that adds `gain` to the total.
    pub fn step_with_gain(&mut self, event: Event, node: TraceNodeId, probability: &Amount, gain: &Amount) {
        self.total.add(gain, &mut self.budget);
        // Writing a long fraction out is slow, so it is not done again for the same one.
        let total = match self.trace.steps.last() {
            Some(last) if gain.is_zero() => last.total.clone(),
            _ => (&self.total).into(),
        };
        let step = Step { event, node: node.index(), probability: probability.into(), gain: gain.into(), total };
        self.trace.steps.push(step);
    }

    /// The finished trace. Its last total is written out however long it is.
    pub fn finish(mut self) -> Trace {
        if let Some(last) = self.trace.steps.last_mut() {
            last.total.exact = self.total.exact().map(ToString::to_string);
        }
        self.trace
    }
}

/// For each of the model's clocks whether it is active, and then `false` for `CLK`.
pub fn activity_flags(space: &StateSpace, active: ClockSet) -> Vec<bool> {
    space.clocks().map(|clock| active.contains(clock)).chain([false]).collect()
}
