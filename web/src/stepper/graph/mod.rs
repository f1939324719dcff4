//! The zone graph as a picture. A location keeps to one column, so that a cycle's laps pile up as rows.

mod grid;
mod picture;
mod route;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use loopfold_core::unstable::trace::{Event, Fate, NaivePage, Trace};
use loopfold_model::outline::Outline;

use super::replay::figure::Figure;
pub use grid::Grid;
pub use picture::{Picture, Status, Stroke, Tile};

/// States and branches, each with the step at which it appears.
#[derive(Debug, Default)]
pub struct Graph {
    pub vertices: Vec<Vertex>,
    /// In the order that they are followed.
    pub links: Vec<Link>,
    pub folds: Vec<Fold>,
    /// The columns that some locations must have.
    pub columns: HashMap<usize, usize>,
    /// The number of the first vertex, counted from 0. Only a page of the naive run starts later.
    pub first: usize,
    /// The step that sums what a long trace leaves out, and the number of states that have no vertex.
    pub rest: Option<(usize, usize)>,
}

#[derive(Debug)]
pub struct Vertex {
    pub name: String,
    pub location: usize,
    pub is_final: bool,
    /// The earlier vertex from which it was discovered.
    pub parent: Option<usize>,
    pub discovered_at: usize,
    pub visited_at: Option<usize>,
}

#[derive(Debug)]
pub struct Link {
    pub source: usize,
    pub target: usize,
    /// Its weight, or nothing if it is certain.
    pub label: String,
    pub followed_at: usize,
    pub closes_cycle: bool,
}

#[derive(Debug)]
pub struct Fold {
    pub step: usize,
    /// The head comes first.
    pub vertices: Vec<usize>,
}

/// What one step is about.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Focus {
    pub step: usize,
    /// `None` once the exploration is over.
    pub vertex: Option<usize>,
    pub link: Option<usize>,
    /// The earlier vertex that the link's zone is compared with.
    pub compared: Option<usize>,
    /// Nobody steps: the graph is whole, with its cycles as they were found.
    pub is_overview: bool,
}

impl Graph {
    pub fn of_trace(trace: &Trace) -> Self {
        let vertices = trace.nodes.iter().map(|node| Vertex {
            name: node.name.clone(),
            location: node.location,
            is_final: node.is_final,
            parent: node.parent.map(|arc| trace.arcs[arc].source),
            discovered_at: node.discovered_at,
            visited_at: node.visited_at,
        });
        let links = trace.arcs.iter().map(|arc| Link {
            source: arc.source,
            target: arc.target,
            label: label(Figure::of(&arc.weight).to_string()),
            followed_at: arc.followed_at,
            closes_cycle: matches!(trace.steps[arc.followed_at].event, Event::FixedPoint { .. }),
        });
        let folds =
            trace.collapses.iter().map(|collapse| Fold { step: collapse.step, vertices: collapse.nodes.clone() });
        let rest = trace.steps.iter().enumerate().find_map(|(index, step)| match step.event {
            // The states that it sums include those that were still waiting.
            Event::Rest { states } => {
                Some((index, states - trace.nodes.iter().filter(|node| node.visited_at.is_none()).count()))
            }
            _ => None,
        });
        Self { vertices: vertices.collect(), links: links.collect(), folds: folds.collect(), rest, ..Self::default() }
    }

    /// `columns` are those of the accelerated run, so that nothing moves sideways from page to page.
    pub fn of_page(page: &NaivePage, outline: Option<&Outline>, columns: &HashMap<usize, usize>) -> Self {
        let mut graph = Self { first: page.first, ..Self::default() };
        for (index, state) in page.steps.iter().enumerate() {
            let step = page.first + index;
            let parent = state.parent.and_then(|(parent, branch)| Some((parent.checked_sub(page.first)?, branch)));
            if let Some((source, by)) = parent {
                let branch = outline.and_then(|outline| outline.edges.get(by.edge)?.branches.get(by.branch));
                let label = label(branch.map(|branch| branch.weight.replace('-', "−")).unwrap_or_default());
                graph.links.push(Link { source, target: index, label, followed_at: step, closes_cycle: false });
            }
            graph.columns.extend(columns.get_key_value(&state.location));
            graph.vertices.push(Vertex {
                name: state.name.clone(),
                location: state.location,
                is_final: state.fate == Fate::Final,
                parent: parent.map(|(source, _)| source),
                discovered_at: step,
                visited_at: Some(step),
            });
        }
        graph
    }

    /// How many folds are shown as done.
    pub fn folds_at(&self, focus: Focus) -> usize {
        if focus.is_overview { 0 } else { self.folds_by(focus.step) }
    }

    /// How many folds have happened by this step.
    pub fn folds_by(&self, step: usize) -> usize {
        self.folds.partition_point(|fold| fold.step <= step)
    }
}

/// A weight that would not fit between two columns is left to the sentence.
fn label(weight: String) -> String {
    if weight == "1" || weight.chars().count() > 8 { String::new() } else { weight }
}
