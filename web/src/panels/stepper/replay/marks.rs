//! What the automaton highlights at a step: the current location and edge, the collapsed cycles, the scheduler's rules
//! and the path of a witness.

use std::collections::{BTreeMap, HashMap, HashSet};

use loopfold_draw::{CycleMark, Marks, Note};
use loopfold_worker::trace::{Collapse, Decision, Event, Sum, Trace};

use crate::common::number::grouped;
use crate::common::rules::case_text;
use crate::common::steps::is_witness;
use crate::panels::stepper::display_number::DisplayNumber;
use crate::panels::stepper::graph::Focus;

/// The most lines in the note on one edge.
const MOST_RULES: usize = 3;

/// The marks that are worked out once for all steps of a trace.
pub struct TraceMarks {
    /// The scheduler's rules, and the edges that it never takes.
    pub of_scheduler: Marks,
    /// One for each collapse.
    cycles: Vec<MarkedCycle>,
}

struct MarkedCycle {
    mark: CycleMark,
    /// The first collapse that covers the same branches of the automaton.
    first_alike: usize,
}

impl TraceMarks {
    /// Prepares the marks of a trace.
    pub fn new(trace: &Trace) -> Self {
        let mut first_by_branches = HashMap::new();
        let mut cycles = Vec::new();
        for (index, collapse) in trace.collapses.iter().enumerate() {
            let mark = CycleMark {
                collapse: index,
                head: trace.nodes[trace.steps[collapse.step].node].location,
                branches: collapse.branches.clone(),
                badge: badge(trace, collapse),
                ..CycleMark::default()
            };
            let mut branches = collapse.branches.clone();
            branches.sort();
            cycles.push(MarkedCycle { mark, first_alike: *first_by_branches.entry(branches).or_insert(index) });
        }
        let of_scheduler = Marks {
            notes: scheduler_notes(&trace.scheduler),
            unused_edges: trace.unused_edges.clone(),
            ..Marks::default()
        };
        Self { cycles, of_scheduler }
    }

    /// The marks at one step of that trace.
    pub fn at(&self, trace: &Trace, focus: Focus) -> Marks {
        let mut marks = self.after(trace, focus.step);
        mark_step(&mut marks, trace, focus);
        marks
    }

    /// The marks that stay once a step has been made.
    pub fn after(&self, trace: &Trace, step: usize) -> Marks {
        let collapses = trace.collapses.partition_point(|collapse| collapse.step <= step);
        let mut marks = Marks { cycles: self.first_cycles(collapses), ..self.of_scheduler.clone() };
        if is_witness(trace) {
            mark_witness(&mut marks, trace, step);
        }
        marks
    }

    /// The cycles among the first `count` collapses. Where several cover the same branches, the latest stands for all.
    fn first_cycles(&self, count: usize) -> Vec<CycleMark> {
        let mut seen = HashSet::new();
        let mut marks = Vec::new();
        for cycle in self.cycles[..count].iter().rev() {
            if seen.insert(cycle.first_alike) {
                marks.push(cycle.mark.clone());
            }
        }
        marks.reverse();
        marks
    }
}

/// A bounded loop is labelled with its laps, and any other cycle with the probability of a lap. Where one loop is collapsed in several parts, each
/// is labelled with its own laps.
fn badge(trace: &Trace, collapse: &Collapse) -> String {
    if let Some((bound, laps)) = collapse.bound.as_ref().zip(collapse.cycle.laps.as_ref()) {
        let is_of_loop = |other: &&Collapse| other.bound.as_ref().is_some_and(|it| it.shift.name == bound.shift.name);
        let laps = match bound.sum {
            Sum::Series { laps_per_period, .. } if trace.collapses.iter().filter(is_of_loop).count() > 1 => {
                (u128::from(bound.periods) * laps_per_period as u128).to_string()
            }
            _ => laps.clone(),
        };
        return format!("{} laps", grouped(&laps));
    }
    let sigma = DisplayNumber::of(&collapse.sigma);
    format!("probability {sigma}")
}

fn mark_witness(marks: &mut Marks, trace: &Trace, step: usize) {
    marks.path = trace.arcs.iter().filter(|arc| arc.followed_at <= step).map(|arc| arc.branch).collect();
    if let Event::Verdict { repeats_from: Some(node), .. } = trace.steps[step].event {
        marks.repeats_from = trace.arcs.iter().position(|arc| arc.source == node);
    }
}

fn mark_step(marks: &mut Marks, trace: &Trace, focus: Focus) {
    let node = focus.node.map(|node| &trace.nodes[node]);
    marks.location = node.map(|node| node.location);
    marks.branch = focus.arc.map(|arc| trace.arcs[arc].branch);
    marks.edge = marks.branch.map(|branch| branch.edge);
    match &trace.steps[focus.step].event {
        Event::Fire => marks.edge = node.and_then(|node| node.fired.as_ref()).map(|(edge, _)| *edge),
        Event::FixedPoint { comparison, .. } => marks.fixed_point = Some(trace.nodes[comparison.earlier].location),
        Event::Collapse { .. } => {
            if let Some(cycle) = marks.cycles.last_mut() {
                cycle.is_folding = true;
                cycle.is_open = true;
            }
        }
        _ => {}
    }
}

/// One note for each edge that the scheduler takes, with a line for each of its rules.
fn scheduler_notes(scheduler: &[Decision]) -> Vec<Note> {
    let mut rules_by_edge = BTreeMap::<usize, Vec<String>>::new();
    for decision in scheduler {
        rules_by_edge.entry(decision.edge).or_default().push(rule_text(decision));
    }
    let mut notes = Vec::new();
    for (edge, mut rules) in rules_by_edge {
        if rules.len() > MOST_RULES {
            let more = rules.split_off(MOST_RULES - 1).len();
            rules.push(format!("and {more} more rules"));
        }
        notes.push(Note { edge, text: rules.join("\n") });
    }
    notes
}

fn rule_text(decision: &Decision) -> String {
    match case_text(decision) {
        Some(case) => format!("if {case}: {}", decision.wait),
        None => decision.wait.to_string(),
    }
}
