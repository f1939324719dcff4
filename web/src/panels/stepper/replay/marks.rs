//! What the drawing highlights at a step: the current locations and edges, the collapsed cycles, the scheduler's rules
//! and the path of a witness.

use std::collections::{BTreeMap, HashMap, HashSet};

use loopfold_draw::{CycleMark, Marks, Occupants};
use loopfold_model::outline::BranchRef;
use loopfold_worker::trace::{Arc, Collapse, Event, NaiveStep, Node, Sum, Trace};

use crate::common::number::grouped;
use crate::common::rules::scheduler_notes;
use crate::common::steps::is_witness;
use crate::panels::stepper::display_number::DisplayNumber;
use crate::panels::stepper::graph::Focus;

/// A tag that would have more characters than this names one process, and counts the others.
const LONGEST_TAG: usize = 22;

/// Which of a trace's two drawings is marked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pointing {
    /// The one automaton that the trace walks: a product, or a model that is one automaton as it is written.
    AtOutline,
    /// The automata of a network, each by itself.
    AtProcesses,
}

impl Pointing {
    fn choose<T: Clone>(self, in_outline: &[T], in_processes: &[T]) -> Vec<T> {
        if self == Self::AtOutline { in_outline.to_vec() } else { in_processes.to_vec() }
    }

    fn locations(self, node: &Node) -> Vec<usize> {
        self.choose(&[node.location], &node.process_locations)
    }

    fn edges(self, node: &Node) -> Vec<usize> {
        self.choose(node.fired.as_ref().map(|(edge, _)| *edge).as_slice(), &node.process_edges)
    }

    fn branches(self, arc: &Arc) -> Vec<BranchRef> {
        self.choose(&[arc.branch], &arc.process_branches)
    }
}

/// The marks that are worked out once for all steps of a trace.
pub struct TraceMarks {
    pointing: Pointing,
    /// The scheduler's rules, and the edges that it never takes.
    of_scheduler: Marks,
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
    pub fn new(trace: &Trace, pointing: Pointing) -> Self {
        let mut first_by_branches = HashMap::new();
        let mut cycles = Vec::new();
        for (index, collapse) in trace.collapses.iter().enumerate() {
            let mark = CycleMark {
                collapse: index,
                heads: pointing.locations(&trace.nodes[trace.steps[collapse.step].node]),
                branches: pointing.choose(&collapse.branches, &collapse.process_branches),
                badge: badge(trace, collapse),
                ..CycleMark::default()
            };
            let mut branches = mark.branches.clone();
            branches.sort();
            cycles.push(MarkedCycle { mark, first_alike: *first_by_branches.entry(branches).or_insert(index) });
        }
        let of_scheduler = Marks {
            // A rule is for a state of all processes together, and would mislead on an edge of one of them.
            notes: pointing.choose(&scheduler_notes(&trace.scheduler), &[]),
            unused_edges: pointing.choose(&trace.unused_edges, &trace.unused_process_edges),
            ..Marks::default()
        };
        Self { pointing, cycles, of_scheduler }
    }

    /// The marks at one step of that trace.
    pub fn at(&self, trace: &Trace, focus: Focus) -> Marks {
        let mut marks = self.after(trace, focus.step);
        self.mark_step(&mut marks, trace, focus);
        marks
    }

    /// The marks at a step of the naive run of the same model.
    pub fn at_naive_step(&self, trace: &Trace, state: &NaiveStep) -> Marks {
        let mut marks = self.of_scheduler.clone();
        self.mark_locations(&mut marks, trace, self.pointing.choose(&[state.location], &state.process_locations));
        let branch = state.parent.map(|(_, branch)| branch);
        mark_branches(&mut marks, self.pointing.choose(branch.as_slice(), &state.process_branches));
        marks
    }

    /// The marks that stay once a step has been made.
    pub fn after(&self, trace: &Trace, step: usize) -> Marks {
        let collapses = trace.collapses.partition_point(|collapse| collapse.step <= step);
        let mut marks = Marks { cycles: self.first_cycles(collapses), ..self.of_scheduler.clone() };
        if is_witness(trace) {
            self.mark_witness(&mut marks, trace, step);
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

    fn mark_witness(&self, marks: &mut Marks, trace: &Trace, step: usize) {
        let loop_start = match trace.steps[step].event {
            Event::Verdict { repeats_from, .. } => repeats_from,
            _ => None,
        };
        for arc in trace.arcs.iter().filter(|arc| arc.followed_at <= step) {
            if Some(arc.source) == loop_start {
                marks.repeats_from.get_or_insert(marks.path.len());
            }
            marks.path.extend(self.pointing.branches(arc));
        }
    }

    fn mark_step(&self, marks: &mut Marks, trace: &Trace, focus: Focus) {
        let pointing = self.pointing;
        let node = focus.node.map(|node| &trace.nodes[node]);
        self.mark_locations(marks, trace, node.map(|node| pointing.locations(node)).unwrap_or_default());
        mark_branches(marks, focus.arc.map(|arc| pointing.branches(&trace.arcs[arc])).unwrap_or_default());
        match &trace.steps[focus.step].event {
            Event::Fire => marks.edges = node.map(|node| pointing.edges(node)).unwrap_or_default(),
            Event::FixedPoint { comparison, .. } => {
                marks.fixed_point = pointing.locations(&trace.nodes[comparison.earlier]);
            }
            Event::Collapse { .. } => {
                if let Some(cycle) = marks.cycles.last_mut() {
                    cycle.is_folding = true;
                    cycle.is_open = true;
                }
            }
            _ => {}
        }
    }

    fn mark_locations(&self, marks: &mut Marks, trace: &Trace, locations: Vec<usize>) {
        if self.pointing == Pointing::AtProcesses {
            marks.occupants = occupants(&locations, &trace.instance_names);
        }
        marks.locations = locations;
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

fn mark_branches(marks: &mut Marks, branches: Vec<BranchRef>) {
    marks.edges = branches.iter().map(|branch| branch.edge).collect();
    marks.branches = branches;
}

/// Who is in each location of a template, given the location and the name of each process.
fn occupants(locations: &[usize], instance_names: &[Option<String>]) -> Vec<Occupants> {
    let mut by_location = BTreeMap::<usize, Vec<&str>>::new();
    for (&location, name) in locations.iter().zip(instance_names) {
        if let Some(name) = name {
            by_location.entry(location).or_default().push(name);
        }
    }
    by_location.into_iter().map(|(location, names)| Occupants { location, names: listed(&names) }).collect()
}

/// Such as `Station(1), (3)`: a template's name is given once. Many are `Station(1) +4`, since a wide tag
/// finds no room beside its location.
fn listed(names: &[&str]) -> String {
    let mut list = names[0].to_owned();
    let template = names[0].split('(').next().unwrap_or_default();
    for name in &names[1..] {
        list += ", ";
        list += name.strip_prefix(template).filter(|arguments| arguments.starts_with('(')).unwrap_or(name);
    }
    if names.len() > 1 && list.chars().count() > LONGEST_TAG {
        format!("{} +{}", names[0], names.len() - 1)
    } else {
        list
    }
}
