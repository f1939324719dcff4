//! The nodes and arcs of a run, each with the step at which it appears.
//!
//! It is one form for the accelerated trace and for a page of the naive run. Nodes, arcs and folds are all in the order
//! of their steps.

use std::collections::HashMap;

use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::BranchRef;
use loopfold_worker::trace::{Event, Fate, NaivePage, Trace};

use crate::common::state_names::{changes, is_long};
use crate::common::steps::walked_states;
use crate::panels::stepper::display_number::DisplayNumber;

/// A longer weight would not fit between two columns, and is left to the sentence.
const MOST_LABEL_CHARACTERS: usize = 8;

/// A run as a graph.
#[derive(Debug, Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub arcs: Vec<Arc>,
    pub folds: Vec<Fold>,
    /// The columns that some locations must have.
    pub fixed_columns: HashMap<usize, usize>,
    /// How many states of the run come before the first node. Only a page of the naive run has any.
    pub states_before: usize,
    /// Whether the nodes are labelled by what has changed.
    pub has_short_labels: bool,
    /// What a long trace leaves out.
    pub omitted: Option<Omitted>,
}

/// A state of the run.
#[derive(Debug)]
pub struct Node {
    /// The location's name, with the values of the variables.
    pub name: String,
    /// What its tile says: the name, or in a graph with long names what has changed on the way to it.
    pub label: String,
    pub location: usize,
    pub is_final: bool,
    /// The earlier node from which it was discovered.
    pub parent: Option<usize>,
    /// The step that finds it.
    pub discovered_at: usize,
    /// The step at which it becomes the current node, if the trace goes that far.
    pub visited_at: Option<usize>,
}

/// A branch from one node to another.
#[derive(Debug)]
pub struct Arc {
    pub source: usize,
    pub target: usize,
    /// Its weight, or nothing if that is 1 or too long.
    pub label: String,
    /// The step that follows it.
    pub followed_at: usize,
    /// Whether that step finds a fixed-point.
    pub closes_cycle: bool,
    /// The name of the state that it truly leads to, if that is its target with a counter shifted.
    pub shifted_name: Option<String>,
}

/// A collapse, as the picture shows it: the cycle's nodes fold into its head.
#[derive(Debug)]
pub struct Fold {
    pub step: usize,
    /// The cycle's nodes, the head first.
    pub nodes: Vec<usize>,
}

/// The states of a long trace that have no node.
#[derive(Clone, Copy, Debug)]
pub struct Omitted {
    /// The step that sums them.
    pub step: usize,
    pub states: usize,
}

/// What one step is about.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Focus {
    pub step: usize,
    /// The current node, or `None` once the exploration is over.
    pub node: Option<usize>,
    /// The arc that is followed.
    pub arc: Option<usize>,
    /// The earlier node that the arc's zone is compared with.
    pub compared_node: Option<usize>,
}

impl Graph {
    /// The graph of the accelerated run, or of a witness.
    pub fn of_trace(trace: &Trace) -> Self {
        let nodes = trace.nodes.iter().map(|node| Node {
            name: node.name.clone(),
            label: node.name.clone(),
            location: node.location,
            is_final: node.is_final,
            parent: node.parent.map(|arc| trace.arcs[arc].source),
            discovered_at: node.discovered_at,
            visited_at: node.visited_at,
        });
        let arcs = trace.arcs.iter().map(|arc| Arc {
            source: arc.source,
            target: arc.target,
            label: label(DisplayNumber::of(&arc.weight).to_string()),
            followed_at: arc.followed_at,
            closes_cycle: matches!(trace.steps[arc.followed_at].event, Event::FixedPoint { .. }),
            shifted_name: shifted_name(trace, arc.followed_at),
        });
        let folds = trace.collapses.iter().map(|collapse| Fold { step: collapse.step, nodes: collapse.nodes.clone() });
        Self {
            nodes: nodes.collect(),
            arcs: arcs.collect(),
            folds: folds.collect(),
            omitted: omitted_states(trace),
            ..Self::default()
        }
        .with_short_labels(trace.instance_names.len())
    }

    /// The graph of a page of the naive run. `columns` are those of the accelerated run, so that nothing moves sideways
    /// from page to page.
    pub fn of_page(page: &NaivePage, outline: Option<&NetworkOutline>, columns: &HashMap<usize, usize>) -> Self {
        let mut graph = Self { states_before: page.first, ..Self::default() };
        for (index, state) in page.steps.iter().enumerate() {
            let step = page.first + index;
            let mut parent = None;
            // A parent on an earlier page has no node here.
            if let Some((parent_step, branch)) = state.parent
                && let Some(source) = parent_step.checked_sub(page.first)
            {
                parent = Some(source);
                let label = label(written_weight(outline, branch).unwrap_or_default());
                graph.arcs.push(Arc {
                    source,
                    target: index,
                    label,
                    followed_at: step,
                    closes_cycle: false,
                    shifted_name: None,
                });
            }
            graph.fixed_columns.extend(columns.get_key_value(&state.location));
            graph.nodes.push(Node {
                name: state.name.clone(),
                label: state.name.clone(),
                location: state.location,
                is_final: state.fate == Fate::Final,
                parent,
                discovered_at: step,
                visited_at: Some(step),
            });
        }
        graph.with_short_labels(page.steps.first().map_or(0, |state| state.process_locations.len()))
    }

    /// Labels each node by what has changed since its parent, if there are several processes or any name is long.
    /// Cutting names would make them alike.
    fn with_short_labels(mut self, processes: usize) -> Self {
        self.has_short_labels = processes > 1 || self.nodes.iter().any(|node| is_long(&node.name));
        for index in (0..self.nodes.len()).filter(|_| self.has_short_labels) {
            let node = &self.nodes[index];
            self.nodes[index].label = match node.parent.map(|parent| changes(&node.name, &self.nodes[parent].name)) {
                Some(changes) if changes.is_empty() => "only clocks".to_owned(),
                Some(changes) => changes,
                None if self.states_before + index == 0 => "start".to_owned(),
                None => "…".to_owned(),
            };
        }
        self
    }

    /// How many folds have happened by this step.
    pub fn folds_by(&self, step: usize) -> usize {
        self.folds.partition_point(|fold| fold.step <= step)
    }

    /// How many nodes have been discovered by this step.
    pub fn nodes_by(&self, step: usize) -> usize {
        self.nodes.partition_point(|node| node.discovered_at <= step)
    }

    /// The fold that happens at this very step.
    pub fn fold_at(&self, focus: Focus) -> Option<&Fold> {
        self.folds[..self.folds_by(focus.step)].last().filter(|fold| fold.step == focus.step)
    }
}

/// The name of the state that a step comes to, if it finds a fixed-point whose name shows the shift.
fn shifted_name(trace: &Trace, step: usize) -> Option<String> {
    let Event::FixedPoint { comparison, .. } = &trace.steps[step].event else { return None };
    let counter = &comparison.shift.as_ref()?.name;
    let reading = comparison.readings.iter().find(|reading| reading.clock == *counter)?;
    let earlier = format!("{counter}={}", reading.earlier);
    let mut parts: Vec<_> = trace.nodes[comparison.earlier].name.split(", ").map(str::to_owned).collect();
    *parts.iter_mut().find(|part| **part == earlier)? = format!("{counter}={}", reading.now);
    Some(parts.join(", "))
}

fn omitted_states(trace: &Trace) -> Option<Omitted> {
    let step = trace.steps.iter().rposition(|step| matches!(step.event, Event::Rest { .. }))?;
    Some(Omitted { step, states: walked_states(trace).saturating_sub(trace.nodes.len()) })
}

fn written_weight(outline: Option<&NetworkOutline>, at: BranchRef) -> Option<String> {
    let branch = outline?.edges.get(at.edge)?.branches.get(at.branch)?;
    Some(branch.weight.replace('-', "−"))
}

fn label(weight: String) -> String {
    if weight == "1" || weight.chars().count() > MOST_LABEL_CHARACTERS { String::new() } else { weight }
}
