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
//! A bounded loop is walked for one period. The arc into its summary is a fixed-point modulo a shift, the summary is the
//! collapse, and the walk resumes after the last lap that it stands for.
//!
//! Unlike the paper's algorithm it discovers nothing: the scheduler and the fixed-points are known from stages 2 and 3.

use std::collections::BTreeMap;

use index_vec::{IndexVec, index_vec};

use super::alternatives::add_alternatives;
use super::collapse::CollapseBuilder;
use super::comparison::{compare, is_shifted_copy};
use super::fold_collapse::FoldCollapse;
use super::points::{initial_point, point_after_fold};
use super::recorder::{Discovery, Recorder, TraceNodeId};
use super::scheduler::{decisions, has_rules_for_all_laps, unused_edges, unused_process_edges, wait_of};
use super::skipping::Skipping;
use super::unfolded::find_unfolded;
use crate::accelerate::{ByMember, Chain, ChainNodeId, Cycle, Delta, Fold, Laps, Passed, accelerate, cycle_budget};
use crate::meter::Meter;
use crate::number::{Amount, Budget, Scalar};
use crate::trace::{Comparison, Event, Point, Trace};
use crate::zones::{TakenStep, TimedZone};

/// Cycles that are nested deeper than this collapse together with the one around them. It bounds the recursion.
const MOST_DEPTH: usize = 8;

/// The trace of a chain whose expected time is `value`. That value stands in for whatever a long trace leaves out.
pub fn walk(chain: &Chain, value: &Amount, delta: &Delta, meter: &mut Meter) -> Option<Trace> {
    let mut walk = Walk {
        chain,
        delta,
        recorder: Recorder::new(&chain.process().graph),
        budget: cycle_budget(),
        arriving: index_vec![Amount::ZERO; chain.node_count()],
        passed: Passed::new(chain),
        in_trace: index_vec![None; chain.node_count()],
        in_chain: IndexVec::new(),
        skipping: Skipping::new(chain),
    };
    walk.arriving[ChainNodeId::INITIAL] = Amount::ONE;
    let initial = walk.discover(ChainNodeId::INITIAL, walk.recorder.zones.start(), initial_point(chain.space()))?;
    walk.recorder.step(Event::Start, initial, &Amount::ONE);
    let is_complete = walk.walk_nodes(&Vec::from_iter(chain.nodes()), 0, meter).is_some();

    let Walk { mut recorder, in_chain, .. } = walk;
    let last = TraceNodeId::new(recorder.trace.steps.last()?.node);
    if !is_complete {
        let visited = recorder.trace.nodes.iter().filter(|node| node.visited_at.is_some()).count();
        let rest = Event::Rest { states: chain.node_count() - chain.bounded.summaries.len() - visited };
        recorder.step_with_gain(rest, last, &Amount::ZERO, &value.minus(&recorder.total));
    }
    debug_assert!(recorder.total.may_equal(value), "summing cycle by cycle gives the solver's value");
    recorder.step(Event::Done, last, &Amount::ONE);
    recorder.trace.solved_states = chain.process().mdp.node_count();
    recorder.trace.scheduler = decisions(chain, &recorder.numbering, &in_chain.raw);
    if !recorder.trace.scheduler.is_empty() {
        recorder.trace.unused_edges = unused_edges(chain, &recorder.numbering);
        recorder.trace.unused_process_edges = unused_process_edges(chain, &recorder.sites);
        recorder.trace.has_all_rules = is_complete && has_rules_for_all_laps(chain);
        add_alternatives(chain, &recorder.numbering, &mut recorder.trace, &in_chain, meter);
    }
    recorder.trace.unfolded = find_unfolded(chain, &recorder.trace, &in_chain);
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
    /// What has been seen of the bounded loops.
    skipping: Skipping<'a>,
}

impl Walk<'_> {
    /// Walks the nodes, component by component. Returns the numbers of the outermost collapses among them.
    fn walk_nodes(&mut self, nodes: &[ChainNodeId], depth: usize, meter: &mut Meter) -> Option<Vec<usize>> {
        let mut collapses = Vec::new();
        if depth >= MOST_DEPTH {
            for &node in nodes {
                collapses.extend(self.pass(node)?);
            }
            return Some(collapses);
        }
        for members in self.chain.components(nodes).iter() {
            let entering: ByMember = members.iter().map(|&node| self.arriving[node].clone()).collect();
            if let Some(number) = self.pass(members[0])? {
                // What has been collapsed within the loop's first period lies inside this collapse.
                let all = &mut self.recorder.trace.collapses;
                let is_inner = |&other: &usize| all[other].nodes.iter().all(|node| all[number].nodes.contains(node));
                (all[number].inner, collapses) = collapses.into_iter().partition(is_inner);
                collapses.push(number);
            }
            if self.chain.is_cyclic(members) {
                // Without its first node the component falls apart, and the cycles that remain are the inner ones.
                let inner = self.walk_nodes(&members[1..], depth + 1, meter)?;
                collapses.push(self.collapse(members, entering, inner, meter)?);
            }
        }
        Some(collapses)
    }

    /// Walks one node. Returns the number of the collapse, if it is the last summary of a fold.
    fn pass(&mut self, node: ChainNodeId) -> Option<Option<usize>> {
        let Some(summary) = self.chain.summary(node) else { return self.visit(node).map(|()| None) };
        let fold = summary.fold?;
        if self.skipping.is_last_summary(fold) {
            self.skip(&self.chain.bounded.folds[fold]).map(Some)
        } else {
            Some(None)
        }
    }

    /// Collapses a fold of a bounded loop, and discovers where runs come out. Returns the number of the collapse.
    fn skip(&mut self, fold: &Fold) -> Option<usize> {
        let chain = self.chain;
        let mut returned = Amount::ZERO;
        let mut gain = Amount::ZERO;
        let mut leaving: BTreeMap<ChainNodeId, Amount> = BTreeMap::new();
        for &summary in &fold.summaries {
            let probability = std::mem::replace(&mut self.arriving[summary], Amount::ZERO);
            returned.add(&probability, &mut self.budget);
            gain.add(&probability.times(&chain.delay(summary)), &mut self.budget);
            for (target, weight) in chain.branches(summary) {
                leaving.entry(target).or_insert(Amount::ZERO).add(&probability.times(weight), &mut self.budget);
            }
            self.passed.add_node(summary, probability);
        }
        let number = self.recorder.trace.collapses.len();
        let step = self.recorder.trace.steps.len();
        let head = self.in_trace[fold.members[0]]?;
        self.recorder.step_with_gain(Event::Collapse { collapse: number }, head, &returned, &gain);
        let resumed = self.resume(fold, &leaving);
        let builder =
            FoldCollapse { chain, fold, recorder: &self.recorder, in_trace: &self.in_trace, returned, gain, leaving };
        // A step may only name a collapse that the trace has.
        let Some(collapse) = builder.build(step, self.delta) else {
            self.recorder.trace.steps[step].event = Event::Rest { states: 0 };
            return None;
        };
        self.recorder.trace.collapses.push(collapse);
        resumed.map(|()| number)
    }

    /// Passes on the probability that comes out of a fold.
    fn resume(&mut self, fold: &Fold, leaving: &BTreeMap<ChainNodeId, Amount>) -> Option<()> {
        let closing_arc = self.skipping.closing_arc(fold)?;
        let source = TraceNodeId::new(self.recorder.trace.arcs[closing_arc].source);
        for (&target, probability) in leaving {
            self.arriving[target].add(probability, &mut self.budget);
            if self.in_trace[target].is_some() {
                continue;
            }
            if self.chain.summary(target).is_some() {
                // The walk comes out where another fold's second period begins.
                self.in_trace[target] = Some(source);
                self.skipping.note_closing(target, closing_arc);
                continue;
            }
            let zone = self.skipping.zone_after(fold, target, &self.recorder, &self.in_trace)?;
            let arc = self.recorder.next_arc();
            let found = self.discover(target, zone.clone(), point_after_fold(self.chain, target, &zone))?;
            self.recorder.repeat_arc(closing_arc, found, &zone);
            self.recorder.step(Event::Resume { arc }, source, probability);
        }
        Some(())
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
        branches.sort_by_key(|&(_, (target, _))| self.visited(target).is_some() || chain.summary(target).is_some());
        for (outcome, (target, weight)) in branches {
            if self.recorder.is_full() {
                return None;
            }
            let zone = self.recorder.zone_after(source, outcome)?;
            let event = self.arrive(source, outcome, target, &zone)?;
            self.skipping.note_arc(self.recorder.next_arc(), TakenStep { step: chain.step(node), outcome });
            self.recorder.add_arc(source, outcome, self.in_trace[target]?, &zone)?;
            let taken = probability.times(weight).within(&mut self.budget);
            self.arriving[target].add(&taken, &mut self.budget);
            self.recorder.step(event, source, &taken);
        }
        self.passed.add_node(node, probability);
        Some(())
    }

    /// What the next arc, from `source`, comes to: a fixed-point, a node that is waiting, or a new node.
    fn arrive(&mut self, source: TraceNodeId, outcome: usize, target: ChainNodeId, zone: &TimedZone) -> Option<Event> {
        let arc = self.recorder.next_arc();
        if self.chain.summary(target).is_some() {
            let earlier = self.counterpart(source, target);
            self.in_trace[target] = Some(earlier.unwrap_or(source));
            self.skipping.note_closing(target, arc);
            let fixed_point = |earlier| Event::FixedPoint { arc, comparison: self.compare(earlier, target) };
            return Some(earlier.map_or(Event::Join { arc }, fixed_point));
        }
        if let Some(earlier) = self.visited(target) {
            return Some(Event::FixedPoint { arc, comparison: self.compare(earlier, target) });
        }
        if self.in_trace[target].is_some() {
            return Some(Event::Join { arc });
        }
        // If the path has been in this location before, the stepper shows why it is no fixed-point yet.
        let found = self.discover(target, zone.clone(), self.recorder.point_after(source, outcome)?)?;
        let earlier = self.recorder.on_stack(source, self.recorder.node(found).location);
        Some(Event::Discover { arc, revisit: earlier.map(|earlier| self.compare(earlier, target)) })
    }

    /// The node that a summary is a shifted copy of: its own if that has been walked, else one on the stack.
    fn counterpart(&self, source: TraceNodeId, summary: ChainNodeId) -> Option<TraceNodeId> {
        let earlier = self.chain.summary(summary)?.earlier;
        let on_stack =
            || self.recorder.stack(source).find(|&node| is_shifted_copy(self.chain, self.in_chain[node], summary));
        self.visited(earlier).filter(|_| earlier != summary).or_else(on_stack)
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
    fn discover(&mut self, node: ChainNodeId, entered: TimedZone, arrives_at: Point) -> Option<TraceNodeId> {
        let process = self.chain.process();
        let offsets = self.chain.offsets(node);
        let wait =
            self.chain.choice(node).map(|choice| wait_of(process, self.chain.place(node).node, &offsets, choice));
        let added = self.recorder.add_node(Discovery {
            step: self.chain.step(node),
            name: self.chain.name(node),
            entered,
            active: process.activity.active_clocks(self.chain.state(node)),
            wait: wait.unwrap_or_default(),
            leaves_at: arrives_at.later(self.chain.delay(node).to_f64()),
            arrives_at,
        })?;
        self.in_trace[node] = Some(added);
        self.in_chain.push(node);
        Some(added)
    }

    /// The node of the trace, if it has been walked.
    fn visited(&self, node: ChainNodeId) -> Option<TraceNodeId> {
        self.in_trace[node].filter(|&shown| self.recorder.node(shown).visited_at.is_some())
    }

    fn compare(&self, earlier: TraceNodeId, now: ChainNodeId) -> Comparison {
        compare(self.chain, earlier, self.in_chain[earlier], now)
    }
}
