//! A diagram as a whole, and how it is made from an outline.

use index_vec::{IndexVec, index_vec};
use loopfold_model::outline::Outline;

use super::parts::{DiagramEdge, DiagramLocation, Vertex};
use super::shown::Shown;
use crate::geometry::Point;

/// The centre of each of a diagram's locations.
pub type Positions = IndexVec<Vertex, Point>;

/// The locations and edges that a picture shows.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagram {
    pub locations: IndexVec<Vertex, DiagramLocation>,
    pub edges: Vec<DiagramEdge>,
    /// The location that the picture is read from: the initial one, or the centre of a neighbourhood.
    pub root: Vertex,
    /// Whether it has all of its outline.
    pub is_whole: bool,
}

impl Diagram {
    /// All of the outline if it is small enough, else the neighbourhood of `focus` or of the initial location.
    pub fn new(outline: &Outline, focus: Option<usize>) -> Self {
        let shown = Shown::choose(outline, focus);
        let mut branches_left = shown.most_branches();
        let mut hidden_branches: IndexVec<Vertex, usize> = index_vec![0; shown.locations.len()];
        let mut edges = Vec::new();
        for (source, index) in shown.edges(outline) {
            let written = &outline.edges[index];
            let edge = DiagramEdge::new(index, source, written, |target| shown.vertex(target), branches_left);
            branches_left -= edge.branches.len();
            hidden_branches[source] += written.branches.len() - edge.branches.len();
            if !edge.branches.is_empty() {
                edges.push(edge);
            }
        }
        let mut locations = IndexVec::new();
        for (vertex, &index) in shown.locations.iter_enumerated() {
            locations.push(DiagramLocation::new(index, &outline.locations[index], hidden_branches[vertex]));
        }
        Self { locations, edges, root: shown.root, is_whole: shown.is_whole }
    }

    /// This diagram with the positions and bends of `outline`. Its text is not typeset again.
    pub fn with_hints_of(&self, outline: &Outline) -> Self {
        let mut diagram = self.clone();
        for location in &mut diagram.locations {
            location.position = outline.locations[location.index].position.map(Point::from);
        }
        for edge in &mut diagram.edges {
            edge.take_hints(&outline.edges[edge.index]);
        }
        diagram
    }

    /// The number of branches, which is what the work of drawing grows with.
    pub fn branch_count(&self) -> usize {
        self.edges.iter().map(|edge| edge.branches.len()).sum()
    }
}
