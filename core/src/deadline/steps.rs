//! The value of every node as a step function of the deadline, computed from the nearest deadline outward.
//!
//! With the deadline at τ, a node stands for a run that is there at its earliest time, so it has the value
//!
//! ```text
//! V(node, τ) = opt over its choices of Σ p · V(target, τ − reduced delay)
//! ```
//!
//! Every node starts as a miss, and a goal becomes a hit at its earliest time. Each change travels back along the arcs,
//! and arrives one reduced delay later. A node is computed again only when a change arrives, and no past value is kept.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::rc::Rc;

use index_vec::{IndexVec, index_vec};
use loopfold_model::Objective;
use loopfold_model::diagnostic::Fallible;

use super::instant::InstantLoops;
use super::timed::{HalfTicks, PRECISION, TimedProcess};
use crate::graph::{ComponentId, Components, Lists, components, sorted_distinct};
use crate::mdp::{ChoiceId, Fate, NodeId};
use crate::meter::Meter;
use crate::number::{Amount, Budget, ProbabilityId, Scalar};
use crate::progress::Phase;

/// Most values are handed on unchanged, so they are shared.
type Value = Rc<Amount>;

/// So much work takes a few milliseconds, and gives a forecast of the rest.
const SHORT_WORK: usize = 1 << 16;
/// So much takes about a second.
pub const LONG_WORK: usize = 1 << 22;
/// Solving a loop that takes no time counts for so much work with each of its choices.
const WORK_PER_INSTANT_CHOICE: usize = 8;
/// What a change that is on its way takes, with its share of a value.
const BYTES_PER_EVENT: usize = 64;

/// An arc, as its target sees it.
#[derive(Clone, Copy)]
struct Incoming {
    source: NodeId,
    choice: ChoiceId,
    /// Its number among all arcs.
    number: u32,
}

/// Something that is due at a later deadline.
enum Event {
    /// An arc sees its target's new value.
    Change(Incoming, Value),
    /// A component is computed for the first time.
    Begin(ComponentId),
}

/// The values of all nodes for one deadline, which moves outward.
pub struct StepFunctions<'a> {
    process: &'a TimedProcess<'a>,
    /// The deadline that the values are for.
    pub now: HalfTicks,
    /// How long the fractions may be.
    pub budget: Budget,
    /// The changes that have been handed on, and the products that have been computed.
    pub work: usize,
    /// The latest deadline at which some node became sure to be in time.
    pub last_certainty: HalfTicks,
    /// The deadline past which no value is wanted.
    last: HalfTicks,
    /// The deadline before which each node's value is not wanted. It is empty if all are.
    first: IndexVec<NodeId, HalfTicks>,
    /// The components over the arcs whose reduced delay is 0, successors first. Those in a cycle take no time at all.
    components: Components<NodeId>,
    component_of: IndexVec<NodeId, ComponentId>,
    incoming: Lists<NodeId, Incoming>,
    of_nodes: IndexVec<NodeId, Value>,
    /// It is `None` where one of the choice's arcs has changed.
    of_choices: IndexVec<ChoiceId, Option<Value>>,
    of_arcs: Vec<Value>,
    in_time: Value,
    rounded: IndexVec<ProbabilityId, Amount>,
    future: BTreeMap<HalfTicks, Vec<Event>>,
    event_count: usize,
    /// The components that are to be computed at this deadline.
    due: BinaryHeap<Reverse<ComponentId>>,
    is_due: IndexVec<ComponentId, bool>,
    /// They are looked for when the first is met.
    instant_loops: Option<InstantLoops<'a>>,
}

impl<'a> StepFunctions<'a> {
    /// The values for every deadline up to `last`, one after another.
    pub fn up_to(process: &'a TimedProcess, last: HalfTicks, budget: Budget) -> Self {
        Self::new(process, last, IndexVec::new(), budget)
    }

    /// The values for one deadline. On the way, each node is computed only for the times at which a run can be there.
    pub fn for_deadline(process: &'a TimedProcess, deadline: HalfTicks, budget: Budget) -> Self {
        let first = process.slack().iter().map(|&slack| deadline.saturating_sub(slack)).collect();
        Self::new(process, deadline, first, budget)
    }

    fn new(process: &'a TimedProcess, last: HalfTicks, first: IndexVec<NodeId, HalfTicks>, budget: Budget) -> Self {
        let mdp = process.mdp;
        let at_once = |node| process.reduced_arcs(node).filter(|&(_, delay)| delay == 0).map(|(target, _)| target);
        let components = components(mdp.node_count(), at_once);
        let incoming = || {
            let choices = process.nodes().flat_map(|source| mdp.choices(source).map(move |choice| (source, choice)));
            choices.flat_map(|(source, choice)| {
                let numbered = mdp.targets(choice).zip(mdp.arc_numbers(choice));
                numbered.map(move |(target, number)| (target, Incoming { source, choice, number: number as u32 }))
            })
        };
        let late = Rc::new(process.worth(Fate::Missed));
        let mut steps = Self {
            process,
            now: HalfTicks::MIN,
            budget,
            work: 0,
            last_certainty: 0,
            last,
            first,
            component_of: components.membership(),
            incoming: Lists::grouped_twice(mdp.node_count(), incoming),
            of_nodes: index_vec![Rc::clone(&late); mdp.node_count()],
            of_choices: index_vec![Some(Rc::clone(&late)); mdp.choice_count()],
            of_arcs: vec![late; mdp.arc_count()],
            in_time: Rc::new(process.worth(Fate::Reached)),
            rounded: mdp.probabilities().iter().map(|probability| probability.rounded(PRECISION)).collect(),
            future: BTreeMap::new(),
            event_count: 0,
            due: BinaryHeap::new(),
            is_due: index_vec![false; components.len()],
            components,
            instant_loops: None,
        };
        for &(goal, time) in process.goals() {
            steps.schedule(time.max(steps.first(goal)), Event::Begin(steps.component_of[goal]));
        }
        steps
    }

    /// The value of the initial node.
    pub fn value(&self) -> &Amount {
        &self.of_nodes[NodeId::INITIAL]
    }

    /// Whether it will take long until the probability of missing has fallen to `level`, on its way to `never`. This is only
    /// a forecast, which takes the fall so far for geometric.
    pub fn is_far_from(&self, level: f64, never: f64) -> bool {
        let fallen = |to: f64| ((1.0 - never) / (to - never)).ln();
        self.work > SHORT_WORK && self.work as f64 * fallen(level) > LONG_WORK as f64 * fallen(self.value().to_f64())
    }

    /// Moves on to the next deadline at which anything changes. Returns `false` if there is none.
    pub fn advance(&mut self, meter: &mut Meter) -> Fallible<bool> {
        let Some((now, events)) = self.future.pop_first() else { return Ok(false) };
        self.now = now;
        self.event_count -= events.len();
        for event in events {
            match event {
                Event::Change(arc, value) => self.change_arc(arc, value),
                Event::Begin(component) => self.due.push(Reverse(component)),
            }
        }
        while let Some(Reverse(component)) = self.due.pop() {
            self.is_due[component] = false;
            match self.components[component] {
                [node] if !self.loops_at_once(node) => {
                    let value = self.optimal_value(node);
                    self.change_node(node, value);
                }
                _ => self.solve_instant_loop(component, meter)?,
            }
            meter.check_deadline_work(self.work)?;
        }
        meter.check(Phase::Solving, self.of_nodes.len(), self.event_count * BYTES_PER_EVENT)?;
        Ok(true)
    }

    fn first(&self, node: NodeId) -> HalfTicks {
        self.first.get(node).copied().unwrap_or(HalfTicks::MIN)
    }

    fn loops_at_once(&self, node: NodeId) -> bool {
        let mdp = self.process.mdp;
        self.incoming[node].iter().any(|arc| arc.source == node && mdp.delay(arc.choice) == 0)
    }

    fn schedule(&mut self, time: HalfTicks, event: Event) {
        if time <= self.last {
            self.future.entry(time).or_default().push(event);
            self.event_count += 1;
        }
    }

    fn change_arc(&mut self, arc: Incoming, value: Value) {
        self.of_arcs[arc.number as usize] = value;
        self.of_choices[arc.choice] = None;
        let component = self.component_of[arc.source];
        if std::mem::replace(&mut self.is_due[component], true) {
            return;
        }
        match self.first(arc.source) {
            first if first > self.now => self.schedule(first, Event::Begin(component)),
            _ => self.due.push(Reverse(component)),
        }
    }

    /// Gives a node a value, and sends it back along its arcs if it is new.
    fn change_node(&mut self, node: NodeId, value: Value) {
        if self.of_nodes[node] == value {
            return;
        }
        if value == self.in_time {
            self.last_certainty = self.now;
        }
        self.work += self.incoming[node].len();
        for index in 0..self.incoming[node].len() {
            let arc = self.incoming[node][index];
            let time = self.now + self.process.reduced(arc.source, arc.choice, node);
            if time > self.now.max(self.first(arc.source)) {
                self.schedule(time, Event::Change(arc, Rc::clone(&value)));
            } else if self.component_of[arc.source] != self.component_of[node] || time > self.now {
                // A source that is not computed before the change arrives may as well see it now.
                self.change_arc(arc, Rc::clone(&value));
            }
        }
        self.of_nodes[node] = value;
    }

    /// The value of a node that is on no loop without time.
    fn optimal_value(&mut self, node: NodeId) -> Value {
        let mut best: Option<Value> = None;
        for choice in self.process.mdp.choices(node) {
            let value = self.choice_value(choice);
            best = Some(match best {
                Some(known) => better(self.process.objective, known, value),
                None => value,
            });
        }
        // Only a goal is computed without having a choice.
        best.unwrap_or_else(|| Rc::clone(&self.in_time))
    }

    fn choice_value(&mut self, choice: ChoiceId) -> Value {
        if let Some(known) = &self.of_choices[choice] {
            return Rc::clone(known);
        }
        let mdp = self.process.mdp;
        let values = &self.of_arcs[mdp.arc_numbers(choice)];
        let value = if values.iter().all(|value| Rc::ptr_eq(value, &values[0])) {
            Rc::clone(&values[0])
        } else {
            let mut sum = Amount::ZERO;
            for (arc, value) in mdp.arcs(choice).iter().zip(values) {
                let probabilities = if value.is_exact() { mdp.probabilities() } else { &self.rounded };
                sum = sum.plus(&probabilities[arc.probability].times(value));
            }
            self.work += values.len();
            Rc::new(sum.within(&mut self.budget))
        };
        self.of_choices[choice] = Some(Rc::clone(&value));
        value
    }

    /// Solves nodes that lead to each other without time passing.
    fn solve_instant_loop(&mut self, id: ComponentId, meter: &mut Meter) -> Fallible<()> {
        let process = self.process;
        let members = IndexVec::from_vec(sorted_distinct(self.components[id].iter().copied()));
        let instant_loops = self.instant_loops.get_or_insert_with(|| InstantLoops::new(process));
        let values = instant_loops.values(&members, &self.of_arcs, &mut self.budget, meter)?;
        for (node, value) in members.into_iter().zip(values) {
            self.work += WORK_PER_INSTANT_CHOICE * process.mdp.choices(node).len();
            self.change_node(node, Rc::new(value));
        }
        Ok(())
    }
}

/// The value that the objective prefers. Of two intervals that overlap, it is one that allows for either.
fn better(objective: Objective, first: Value, second: Value) -> Value {
    if Rc::ptr_eq(&first, &second) {
        return first;
    }
    let (lesser, greater) = if first.is_at_least(&second) {
        (second, first)
    } else if first.is_exact() && second.is_exact() || second.is_at_least(&first) {
        (first, second)
    } else {
        (Rc::new(first.lesser(&second)), Rc::new(first.greater(&second)))
    };
    if objective == Objective::Max { greater } else { lesser }
}
