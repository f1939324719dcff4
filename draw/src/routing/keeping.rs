//! Decides what an edge keeps of its shape in an earlier picture.
//!
//! An edge whose ends and hints are as they were keeps its lines, whatever becomes of its labels. Any other edge keeps its
//! branch point, for as long as that is a sensible place.

use std::rc::Rc;

use index_vec::IndexVec;

use crate::diagram::{Diagram, DiagramEdge, Matching, Vertex};
use crate::geometry::{Body, Point};
use crate::scene::{EdgeShape, Label, Scene};
use crate::text::Text;

/// A branch point gives way to a location that comes nearer than this.
const BRANCH_POINT_CLEARANCE: f64 = 10.0;

/// A diagram whose locations are placed, beside an earlier picture.
pub struct Revision<'a> {
    pub diagram: &'a Diagram,
    pub bodies: &'a IndexVec<Vertex, Body>,
    pub earlier: &'a Scene,
    pub matching: &'a Matching,
}

impl Revision<'_> {
    /// Whether the location has the place and the size that it had.
    pub fn has_stayed(&self, vertex: Vertex) -> bool {
        self.earlier_body(vertex) == Some(self.bodies[vertex])
    }

    fn earlier_body(&self, vertex: Vertex) -> Option<Body> {
        Some(self.earlier.locations[self.matching.locations[vertex]?.index()].body)
    }

    fn earlier_edge(&self, index: usize) -> Option<(&DiagramEdge, &Rc<EdgeShape>)> {
        let old = self.matching.edges[index]?;
        Some((&self.earlier.diagram.edges[old], &self.earlier.edges[old]))
    }

    /// The edge's earlier shape without the labels that have changed, if its lines are still right.
    pub fn lines_of(&self, index: usize) -> Option<Rc<EdgeShape>> {
        let edge = &self.diagram.edges[index];
        let (old, shape) = self.earlier_edge(index)?;
        let ends_stay = self.matching.joins_the_same(edge, old) && edge.ends().all(|end| self.has_stayed(end));
        if !ends_stay || !edge.has_hints_of(old) {
            return None;
        }
        let mut kept = EdgeShape::clone(shape);
        kept.index = edge.index;
        kept.source = self.diagram.locations[edge.source].index;
        if let Some((line, text)) = kept.shared_line.as_mut().zip(edge.shared_text.as_ref()) {
            drop_unless_it_says(&mut line.label, text);
        }
        for (branch_shape, branch) in kept.branches.iter_mut().zip(&edge.branches) {
            branch_shape.index = branch.index;
            branch_shape.target = self.diagram.locations[branch.target].index;
            drop_unless_it_says(&mut branch_shape.label, &branch.text);
        }
        // The page renders only the shapes that are not the very ones that it has.
        Some(if kept == **shape { shape.clone() } else { kept.into() })
    }

    /// Where the edge's branch point stays, if the routing had chosen it. It goes along with the edge's source.
    pub fn branch_point_of(&self, index: usize) -> Option<Point> {
        let edge = &self.diagram.edges[index];
        let (_, shape) = self.earlier_edge(index).filter(|(old, _)| old.branch_point.is_none())?;
        let source = self.bodies[edge.source].centre;
        let point = shape.branch_point()? + (source - self.earlier_body(edge.source)?.centre);
        let is_free = self.bodies.iter().all(|body| body.distance(point) > BRANCH_POINT_CLEARANCE);

        let has_moved = |end| self.earlier_body(end).is_some_and(|body| body.centre != self.bodies[end].centre);
        let is_on_the_way = |end: Vertex| (point - source).dot(self.bodies[end].centre - point) > 0.0;
        let mut targets = edge.onward_branches().map(|branch| branch.target).peekable();
        let is_left_behind = edge.ends().any(has_moved) && targets.peek().is_some() && !targets.any(is_on_the_way);
        (is_free && !is_left_behind).then_some(point)
    }
}

fn drop_unless_it_says(label: &mut Option<Label>, text: &Text) {
    label.take_if(|label| *label.text != *text);
}
