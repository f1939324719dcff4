//! The accelerated exploration, as the stepper replays it. This is the counterpart of the paper's Algorithm 1.
//!
//! It walks the chain and keeps a running total. Each node adds its probability times its delay. A cycle is walked once,
//! with inner cycles collapsing on the way. An arc back to a node of the cycle is a fixed-point. The probability that has
//! returned is then summed over all later laps in closed form, and the walk restarts at the cycle's exits.
//!
//! The walk goes depth first, but a node waits until all earlier nodes have been walked, so it is visited once and with
//! its whole probability. Hence the total ends at the value that the solver found. It is exact unless its fractions
//! outgrow [`cycle_budget`].
//!
//! Unlike the paper's algorithm it discovers nothing: the scheduler and the fixed-points are known from stages 2 and 3.

use index_vec::{IndexVec, index_vec};

use super::collapse::CollapseBuilder;
use super::comparison::{ZonedArrival, compare};
use super::recorder::{Discovery, Recorder, TraceNodeId};
use super::scheduler::{decisions, wait_of};
use crate::accelerate::{ByMember, Chain, ChainNodeId, Cycle, Delta, Laps, Origin, Passed, accelerate, cycle_budget};
use crate::meter::Meter;
use crate::number::{Amount, Budget, Scalar};
use crate::trace::{Comparison, Event, Trace};
use crate::zones::TimedZone;

/// Cycles that are nested deeper than this collapse together with the one around them. It bounds the recursion.
const MOST_DEPTH: usize = 8;

/// The trace of a chain whose expected time is `value`. That value stands in for whatever a long trace leaves out.
pub fn walk(chain: &Chain, value: &Amount, delta: &Delta, meter: &mut Meter) -> Option<Trace> {
    let mut walk = Walk {
        chain,
        delta,
        recorder: Recorder::new(&chain.process.graph),
        budget: cycle_budget(),
        arriving: index_vec![Amount::ZERO; chain.node_count()],
        passed: Passed::new(chain),
        in_trace: index_vec![None; chain.node_count()],
        in_chain: IndexVec::new(),
    };
    walk.arriving[ChainNodeId::INITIAL] = Amount::ONE;
    let initial = walk.discover(ChainNodeId::INITIAL, walk.recorder.zones.start())?;
    walk.recorder.step(Event::Start, initial, &Amount::ONE);
    let is_complete = walk.walk_nodes(&Vec::from_iter(chain.nodes()), 0, meter).is_some();

    let Walk { mut recorder, in_chain, .. } = walk;
    let last = TraceNodeId::new(recorder.trace.steps.last()?.node);
    if !is_complete {
        let visited = recorder.trace.nodes.iter().filter(|node| node.visited_at.is_some()).count();
        let rest = Event::Rest { states: chain.node_count() - visited };
        recorder.step_with_gain(rest, last, &Amount::ZERO, &value.minus(&recorder.total));
    }
    debug_assert!(recorder.total.may_equal(value), "summing cycle by cycle gives the solver's value");
    recorder.step(Event::Done, last, &Amount::ONE);
    recorder.trace.scheduler = decisions(chain, &recorder.trace, &in_chain);
    Some(recorder.finish())
}

/// The state of the walk. A method returns `None` once the trace is full.
struct Walk<'a> {
    chain: &'a Chain,
    delta: &'a Delta,
    recorder: Recorder<'a>,
    budget: Budget,
    /// The probability that has arrived in each node and not gone on yet. It is the paper's α.
    arriving: IndexVec<ChainNodeId, Amount>,
    /// The nodes that have been walked.
    passed: Passed,
    /// The node of the trace that each node of the chain is, once it has been discovered.
    in_trace: IndexVec<ChainNodeId, Option<TraceNodeId>>,
    /// The inverse of that.
    in_chain: IndexVec<TraceNodeId, ChainNodeId>,
}

impl Walk<'_> {
    /// Walks the nodes, component by component. Returns the numbers of the outermost collapses among them.
    fn walk_nodes(&mut self, nodes: &[ChainNodeId], depth: usize, meter: &mut Meter) -> Option<Vec<usize>> {
        let mut collapses = Vec::new();
        if depth >= MOST_DEPTH {
            for &node in nodes {
                self.visit(node)?;
            }
            return Some(collapses);
        }
        for members in self.chain.components(nodes).iter() {
            let entering: ByMember = members.iter().map(|&node| self.arriving[node].clone()).collect();
            self.visit(members[0])?;
            if self.chain.is_cyclic(members) {
                // Without its first node the component falls apart, and the cycles that remain are the inner ones.
                let inner = self.walk_nodes(&members[1..], depth + 1, meter)?;
                collapses.push(self.collapse(members, entering, inner, meter)?);
            }
        }
        Some(collapses)
    }

    /// Adds the node's delay to the total, and passes its probability on along its arcs.
    fn visit(&mut self, node: ChainNodeId) -> Option<()> {
        let chain = self.chain;
        let source = self.in_trace[node]?;
        let probability = std::mem::replace(&mut self.arriving[node], Amount::ZERO);
        let is_final = chain.arcs(node).is_empty();
        let delay = if is_final { None } else { Some(chain.delay(node)) };
        self.recorder.visit(source, &probability, delay.as_ref());

        // Branches that return come last, so that a fixed-point leads straight to its collapse.
        let mut branches: Vec<_> = chain.branches(node).enumerate().collect();
        branches.sort_by_key(|&(_, (target, _))| self.visited(target).is_some());
        for (outcome, (target, weight)) in branches {
            if self.recorder.is_full() {
                return None;
            }
            let zone = self.recorder.zone_after(source, outcome)?;
            let event = self.arrive(source, ZonedArrival { node: target, zone: &zone })?;
            self.recorder.add_arc(source, outcome, self.in_trace[target]?, &zone)?;
            let taken = probability.times(weight).within(&mut self.budget);
            self.arriving[target].add(&taken, &mut self.budget);
            self.recorder.step(event, source, &taken);
        }
        self.passed.add_node(node, probability);
        Some(())
    }

    /// What the next arc, from `source`, comes to: a fixed-point, a node that is waiting, or a new node.
    fn arrive(&mut self, source: TraceNodeId, arrival: ZonedArrival) -> Option<Event> {
        let arc = self.recorder.next_arc();
        if let Some(earlier) = self.visited(arrival.node) {
            return Some(Event::FixedPoint { arc, comparison: self.compare(earlier, arrival) });
        }
        if self.in_trace[arrival.node].is_some() {
            return Some(Event::Join { arc });
        }
        // If the path has been in this location before, the stepper shows why it is no fixed-point yet.
        let found = self.discover(arrival.node, arrival.zone.clone())?;
        let earlier = self.recorder.on_stack(source, self.recorder.node(found).location);
        Some(Event::Discover { arc, revisit: earlier.map(|earlier| self.compare(earlier, arrival)) })
    }

    /// Collapses a cycle that has been walked once, and returns the number of the collapse.
    fn collapse(
        &mut self,
        members: &[ChainNodeId],
        entering: ByMember,
        inner: Vec<usize>,
        meter: &mut Meter,
    ) -> Option<usize> {
        let budget = &mut self.budget;
        self.passed.add_cycle(members);
        let cycle = Cycle::new(self.chain, members, budget, meter).ok()?;
        let laps = Laps::new(&cycle, &entering, &self.passed, budget);
        let first_node = laps.transient.first().copied().unwrap_or(laps.head());
        let entry_zone = self.recorder.entered(self.in_trace[first_node]?);
        let acceleration = accelerate(&cycle, &laps, entering, entry_zone, self.delta, budget);
        let builder = CollapseBuilder {
            cycle: &cycle,
            laps: &laps,
            acceleration: &acceleration,
            recorder: &self.recorder,
            in_trace: &self.in_trace,
        };
        let collapse = builder.build(inner, entry_zone, self.delta)?;

        // The six steps speak of all laps, but the total and the exits have had their part of the first one already. So
        // the same sums are taken for just the probability that has returned.
        let take = |&node: &ChainNodeId| std::mem::replace(&mut self.arriving[node], Amount::ZERO);
        let returned: ByMember = members.iter().map(take).collect();
        let probability = Amount::sum(returned.iter().cloned(), budget);
        let later_visits = cycle.visits(returned, budget);
        for (target, leaving) in cycle.outflow(&later_visits) {
            self.arriving[target].add(&leaving, budget);
        }
        let gain = cycle.time(&later_visits, budget);

        let number = self.recorder.trace.collapses.len();
        self.recorder.trace.collapses.push(collapse);
        let head = self.in_trace[laps.head()]?;
        self.recorder.step_with_gain(Event::Collapse { collapse: number }, head, &probability, &gain);
        Some(number)
    }

    /// Adds a node of the chain to the trace.
    fn discover(&mut self, node: ChainNodeId, entered: TimedZone) -> Option<TraceNodeId> {
        let process = &self.chain.process;
        let Origin { node: origin, choice } = self.chain.origin(node);
        let added = self.recorder.add_node(Discovery {
            step: self.chain.step(node),
            entered,
            active: process.activity.active_clocks(self.chain.state(node)),
            wait: choice.map(|choice| wait_of(process, origin, choice)).unwrap_or_default(),
        })?;
        self.in_trace[node] = Some(added);
        self.in_chain.push(node);
        Some(added)
    }

    /// The node of the trace, if it has been walked.
    fn visited(&self, node: ChainNodeId) -> Option<TraceNodeId> {
        self.in_trace[node].filter(|&shown| self.recorder.node(shown).visited_at.is_some())
    }

    fn compare(&self, earlier: TraceNodeId, now: ZonedArrival) -> Comparison {
        let then = ZonedArrival { node: self.in_chain[earlier], zone: self.recorder.entered(earlier) };
        compare(self.chain, earlier, then, now)
    }
}
