//! What the automaton shows at a position.

use std::collections::{BTreeMap, HashMap, HashSet};

use loopfold_core::unstable::trace::{Decision, Event, Trace, Wait};
use loopfold_draw::{CycleMark, Marks, Note};

use super::Replay;
use super::figure::Figure;
use crate::stepper::graph::Focus;

const MOST_RULES: usize = 3;

/// The marks that do not depend on the step.
pub struct Standing {
    pub notes: Vec<Note>,
    /// For each collapse its mark, and a number that it shares with those over the same branches.
    cycles: Vec<(CycleMark, usize)>,
}

impl Standing {
    pub fn new(trace: &Trace) -> Self {
        let mut shapes = HashMap::new();
        let cycles = trace.collapses.iter().enumerate().map(|(index, collapse)| {
            let sigma = Figure::of(&collapse.sigma);
            let mut branches = collapse.branches.clone();
            branches.sort();
            let mark = CycleMark {
                collapse: index,
                head: trace.nodes[trace.steps[collapse.step].node].location,
                branches: collapse.branches.clone(),
                badge: format!("σ {} {}", Figure::relation([&sigma]), sigma.text),
                ..CycleMark::default()
            };
            (mark, *shapes.entry(branches).or_insert(index))
        });
        Self { cycles: cycles.collect(), notes: notes(&trace.scheduler) }
    }

    /// The cycles among the first `count` collapses. Where several cover the same branches, the latest stands for all.
    fn cycles(&self, count: usize) -> Vec<CycleMark> {
        let mut seen = HashSet::new();
        let latest = self.cycles[..count].iter().rev().filter(|(_, shape)| seen.insert(*shape));
        let mut marks: Vec<_> = latest.map(|(mark, _)| mark.clone()).collect();
        marks.reverse();
        marks
    }
}

impl Replay {
    pub(super) fn marks(&self, focus: Option<Focus>) -> Marks {
        let trace = &self.trace;
        let index = focus.map_or(trace.steps.len() - 1, |focus| focus.step);
        let mut marks = Marks {
            cycles: self.standing.cycles(self.graph.folds_by(index)),
            notes: self.standing.notes.clone(),
            ..Marks::default()
        };
        if self.is_witness {
            marks.path = trace.arcs.iter().filter(|arc| arc.followed_at <= index).map(|arc| arc.branch).collect();
            if let Event::Verdict { repeats_from: Some(node), .. } = trace.steps[index].event {
                marks.repeats_from = trace.arcs.iter().position(|arc| arc.source == node);
            }
        }
        let Some(focus) = focus else { return marks };
        let (node, arc) = (focus.vertex.map(|node| &trace.nodes[node]), focus.link.map(|arc| &trace.arcs[arc]));
        marks.location = node.map(|node| node.location);
        (marks.edge, marks.branch) = (arc.map(|arc| arc.branch.edge), arc.map(|arc| arc.branch));
        match &trace.steps[index].event {
            Event::Fire => marks.edge = node.and_then(|node| node.fired.as_ref()).map(|(edge, _)| *edge),
            Event::FixedPoint { comparison, .. } => marks.fixed_point = Some(trace.nodes[comparison.earlier].location),
            Event::Collapse { .. } => {
                if let Some(cycle) = marks.cycles.last_mut() {
                    (cycle.is_folding, cycle.is_open) = (true, true);
                }
            }
            _ => {}
        }
        marks
    }
}

/// One note for each edge that the scheduler takes, with a line for each of its rules.
fn notes(scheduler: &[Decision]) -> Vec<Note> {
    let mut rules = BTreeMap::<usize, Vec<String>>::new();
    for Decision { edge, wait, when, .. } in scheduler {
        let action = match wait {
            Wait::NotAtAll => "leave at once".to_owned(),
            Wait::For(time) => format!("wait for {time}"),
            Wait::Until(moment) => format!("wait until {moment}"),
        };
        rules.entry(*edge).or_default().push(match when.as_slice() {
            [] => action,
            [case] => format!("if {case}: {action}"),
            [first, second] => format!("if {first} or {second}: {action}"),
            [first, others @ ..] => format!("if {first} (or {} more): {action}", others.len()),
        });
    }
    let note = |(edge, mut lines): (usize, Vec<String>)| {
        if lines.len() > MOST_RULES {
            let more = lines.split_off(MOST_RULES - 1).len();
            lines.push(format!("and {more} more rules"));
        }
        Note { edge, text: lines.join("\n") }
    };
    rules.into_iter().map(note).collect()
}
