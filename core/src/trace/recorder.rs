//! Writes a trace, with the exact zones of each node.

use super::{Arc, Clocks, Event, Node, Step, Trace, Wait};
use crate::explore::itinerary::Itinerary;
use crate::explore::numbering::Numbering;
use crate::explore::space::{Space, StateId};
use crate::explore::timeline::{Leg, TimedZone, Timeline};
use crate::solve::{Amount, Budget, Scalar};
use loopfold_model::limits;

/// A trace holds at most so many arcs, and fewer if its zones would have more than [`MOST_CELLS`] entries.
const MOST_ARCS: usize = 10_000;
const MOST_CELLS: usize = 1_500_000;

pub struct Recorder<'a> {
    pub timeline: Timeline<'a>,
    pub numbering: &'a Numbering<'a>,
    pub trace: Trace,
    pub total: Amount,
    budget: Budget,
    /// By node: its leg, the zone on arrival and the zone in which it is left.
    stays: Vec<(Leg, TimedZone, TimedZone)>,
}

impl<'a> Recorder<'a> {
    pub fn new(space: &'a Space, numbering: &'a Numbering<'a>) -> Self {
        let trace = Trace { clocks: Clocks::new(space), ..Trace::default() };
        let (timeline, budget) = (Timeline::new(space), Budget::new(limits::BITS));
        Self { timeline, numbering, trace, total: Amount::ZERO, budget, stays: Vec::new() }
    }

    pub fn is_full(&self) -> bool {
        let (zones, dimension) = (3 * self.trace.nodes.len() + self.trace.arcs.len(), self.timeline.elapsed() + 1);
        self.trace.arcs.len() >= MOST_ARCS || zones * dimension * dimension >= MOST_CELLS
    }

    /// Adds a node that the next step discovers.
    pub fn add_node(
        &mut self,
        leg: Leg,
        entered: TimedZone,
        mut active: Vec<bool>,
        wait: Wait,
        parent: Option<usize>,
    ) -> Option<usize> {
        let (space, mut zone) = (self.timeline.space, entered.clone());
        // Only a witness ends in a zone that its invariant leaves nothing of.
        if self.timeline.wait(&mut zone, &leg).is_none() {
            zone = entered.clone();
        }
        let (waited, mut fired) = ((&zone).into(), None);
        if let Some(exit) = &leg.exit {
            self.timeline.fire(&mut zone, exit)?;
            fired = Some((self.numbering.edge(exit.by), (&zone).into()));
        }
        active.push(false);
        self.trace.nodes.push(Node {
            location: self.numbering.location(leg.state),
            name: space.state_name(leg.state),
            is_final: space.state(leg.state).is_final,
            parent,
            discovered_at: self.trace.steps.len(),
            visited_at: None,
            active,
            entered: (&entered).into(),
            waited,
            fired,
            wait,
        });
        self.stays.push((leg, entered, zone));
        Some(self.stays.len() - 1)
    }

    pub fn entered(&self, node: usize) -> &TimedZone {
        &self.stays[node].1
    }

    pub fn zone_after(&self, node: usize, outcome: usize) -> Option<TimedZone> {
        let (leg, _, fired) = &self.stays[node];
        let mut zone = fired.clone();
        self.timeline.branch(&mut zone, self.timeline.space.outcomes(leg.exit?.by)[outcome])?;
        Some(zone)
    }

    /// Adds an arc that the next step follows, and returns its probability.
    pub fn add_arc(&mut self, source: usize, outcome: usize, target: usize, zone: &TimedZone) -> Option<Amount> {
        let (space, by) = (self.timeline.space, self.stays[source].0.exit?.by);
        let taken = space.outcomes(by)[outcome];
        let weight = Amount::from(space.probabilities[taken.probability as usize].clone());
        self.trace.arcs.push(Arc {
            source,
            target,
            branch: self.numbering.branch(by, outcome),
            weight: (&weight).into(),
            resets: space.resets(taken).iter().map(|&reset| space.reset_text(reset)).collect(),
            zone: zone.into(),
            followed_at: self.trace.steps.len(),
        });
        Some(weight)
    }

    /// The nearest of the node and its ancestors that is in this location.
    pub fn on_stack(&self, node: usize, location: usize) -> Option<usize> {
        let Trace { nodes, arcs, .. } = &self.trace;
        let mut stack = std::iter::successors(Some(node), |&node| Some(arcs[nodes[node].parent?].source));
        stack.find(|&node| nodes[node].location == location)
    }

    /// The steps in a node before its branches.
    pub fn visit(&mut self, node: usize, mass: &Amount, delay: Option<&Amount>) {
        self.trace.nodes[node].visited_at = Some(self.trace.steps.len());
        if let Some(delay) = delay {
            self.step(Event::Wait { delay: delay.into() }, node, mass, &mass.times(delay));
        }
        if self.trace.nodes[node].fired.is_some() {
            self.step(Event::Fire, node, mass, &Amount::ZERO);
        } else if self.trace.nodes[node].is_final {
            self.step(Event::Finish, node, mass, &Amount::ZERO);
        }
    }

    pub fn step(&mut self, event: Event, node: usize, probability: &Amount, gain: &Amount) {
        self.total.add(gain, &mut self.budget);
        let total = match self.trace.steps.last() {
            Some(last) if gain.is_zero() => last.total.clone(),
            _ => (&self.total).into(),
        };
        self.trace.steps.push(Step { event, node, probability: probability.into(), gain: gain.into(), total });
    }

    /// The last total is written out however long it is.
    pub fn finish(mut self) -> Trace {
        if let Some(last) = self.trace.steps.last_mut() {
            last.total.exact = self.total.exact().map(ToString::to_string);
        }
        self.trace
    }

    /// The trace of one run.
    pub fn replay(mut self, itinerary: &Itinerary, active: impl Fn(StateId) -> Vec<bool>) -> Option<Trace> {
        let mut zone = self.timeline.start();
        itinerary.legs[..itinerary.shown.start]
            .iter()
            .try_for_each(|(leg, outcome)| self.timeline.pass(&mut zone, leg, *outcome))?;
        let (mut mass, mut last) = (Amount::ONE, None);
        for (leg, outcome, stop) in itinerary.shown_stops() {
            let wait = stop.delay.as_ref().map(|delay| delay.rule.clone()).unwrap_or_default();
            let parent = last.map(|_| self.trace.arcs.len());
            let node = self.add_node(*leg, zone.clone(), active(leg.state), wait, parent)?;
            match last.zip(parent) {
                Some(((source, outcome), arc)) => {
                    mass = mass.times(&self.add_arc(source, outcome, node, &zone)?).kept(&mut self.budget);
                    self.step(Event::Discover { arc, revisit: None }, source, &mass, &Amount::ZERO);
                }
                None => self.step(Event::Start, node, &mass, &Amount::ZERO),
            }
            self.visit(node, &mass, stop.delay.as_ref().map(|delay| delay.time.clone().into()).as_ref());
            zone = self.zone_after(node, outcome).unwrap_or(zone);
            last = Some((node, outcome));
        }
        let (node, outcome) = last?;
        let closes = self.trace.nodes[node].fired.is_some() && itinerary.shown.end == itinerary.legs.len();
        let repeats_from = itinerary.repeats_from.filter(|_| closes);
        if let Some(first) = repeats_from {
            self.add_arc(node, outcome, first, &zone)?;
        }
        self.step(Event::Verdict { message: itinerary.message.clone(), repeats_from }, node, &mass, &Amount::ZERO);
        Some(self.finish())
    }
}
