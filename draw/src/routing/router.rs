//! The picture while it is being routed.
//!
//! A [`Router`] holds the shape that each location and edge has so far, and routes one of them at a time among the
//! others. The locations' bodies never move.

use std::rc::Rc;

use index_vec::{IndexVec, index_vec};

use super::edge::EdgeSearch;
use super::keeping::Revision;
use super::obstacle::Obstacle;
use super::overlaps::move_blocked_labels;
use super::surroundings::Surroundings;
use super::{labels, location};
use crate::diagram::{Diagram, DiagramEdge, Matching, Positions, Vertex};
use crate::geometry::{Body, Point, Rect};
use crate::scene::{EdgeShape, LocationShape, Scene};

/// Obstacles further than this from the points that a shape joins are taken to be out of its way.
const REACH: f64 = 340.0;
/// An edge is routed again if a location is moved to within this distance of it.
const DISTURBING_DISTANCE: f64 = 4.0;

/// How hard the routing tries.
#[derive(Clone, Copy)]
pub struct Effort {
    /// How many candidates are tried for each line and branch point.
    candidates: usize,
    /// How often each part is routed.
    passes: usize,
}

impl Effort {
    const LOW: Self = Self { candidates: 7, passes: 1 };
    pub const MEDIUM: Self = Self { candidates: 13, passes: 2 };
    const HIGH: Self = Self { candidates: 40, passes: 3 };

    /// The most effort that a diagram of this size can have without a noticeable wait.
    pub fn affordable_for(diagram: &Diagram) -> Self {
        match diagram.branch_count() {
            0..=40 => Self::HIGH,
            41..=150 => Self::MEDIUM,
            _ => Self::LOW,
        }
    }
}

/// The shapes of a diagram's locations and edges, in the diagram's order.
pub struct Shapes {
    pub locations: Vec<Rc<LocationShape>>,
    pub edges: Vec<Rc<EdgeShape>>,
}

/// A shape, with what it puts in the way of others.
#[derive(Clone)]
struct Routed<T> {
    shape: Rc<T>,
    obstacles: Vec<Obstacle>,
}

impl Routed<LocationShape> {
    fn location(shape: Rc<LocationShape>) -> Self {
        Self { obstacles: Obstacle::around(&shape), shape }
    }
}

impl Routed<EdgeShape> {
    fn edge(shape: Rc<EdgeShape>) -> Self {
        Self { obstacles: Obstacle::of_edge(&shape), shape }
    }
}

/// A diagram whose parts are routed one at a time. A part that has no shape yet is `None`.
pub struct Router<'a> {
    diagram: &'a Diagram,
    effort: Effort,
    bodies: IndexVec<Vertex, Body>,
    body_obstacles: Vec<Obstacle>,
    locations: IndexVec<Vertex, Option<Routed<LocationShape>>>,
    edges: Vec<Option<Routed<EdgeShape>>>,
    /// What each edge cost when it was last routed.
    edge_costs: Vec<f64>,
    /// The branch point that each edge keeps from an earlier picture.
    kept_branch_points: Vec<Option<Point>>,
}

impl<'a> Router<'a> {
    /// A router that has placed the locations' bodies, and nothing else.
    pub fn new(diagram: &'a Diagram, positions: &Positions, effort: Effort) -> Self {
        debug_assert_eq!(positions.len(), diagram.locations.len(), "every location has a position");
        let bodies: IndexVec<Vertex, Body> =
            diagram.locations.iter().zip(positions).map(|(location, &centre)| location.body(centre)).collect();
        Self {
            diagram,
            effort,
            body_obstacles: bodies.iter().map(|&body| Obstacle::location(body)).collect(),
            locations: index_vec![None; bodies.len()],
            bodies,
            edges: vec![None; diagram.edges.len()],
            edge_costs: vec![0.0; diagram.edges.len()],
            kept_branch_points: vec![None; diagram.edges.len()],
        }
    }

    /// Routes every part, once in each pass.
    pub fn route_all(&mut self) {
        // Short edges have the best claim to a straight line, and loops can go anywhere.
        let mut order: Vec<usize> = (0..self.edges.len()).collect();
        order.sort_by_key(|&index| {
            let length = self.longest_branch(&self.diagram.edges[index]) as u64;
            let is_loop = length == 0;
            (is_loop, length)
        });
        for _ in 0..self.effort.passes {
            for &index in &order {
                self.route_edge(index);
            }
            for vertex in self.bodies.indices() {
                self.route_location(vertex);
            }
        }
    }

    fn longest_branch(&self, edge: &DiagramEdge) -> f64 {
        let source = self.bodies[edge.source].centre;
        edge.branches.iter().map(|branch| source.distance(self.bodies[branch.target].centre)).fold(0.0, f64::max)
    }

    /// Takes over the shapes of `earlier` that are still right, and that no location has been moved onto.
    pub fn keep_undisturbed(&mut self, earlier: &Scene, matching: &Matching) {
        let revision = Revision { diagram: self.diagram, bodies: &self.bodies, earlier, matching };
        let mut moved_bodies = Vec::new();
        for (vertex, location) in self.diagram.locations.iter_enumerated() {
            if !revision.has_stayed(vertex) {
                moved_bodies.push(self.bodies[vertex].bounds().grown(DISTURBING_DISTANCE));
            } else if let Some(old) = matching.locations[vertex]
                && location.looks_like(&earlier.diagram.locations[old])
            {
                let mut shape = earlier.locations[old.index()].clone();
                if shape.index != location.index {
                    Rc::make_mut(&mut shape).index = location.index;
                }
                self.locations[vertex] = Some(Routed::location(shape));
            }
        }
        let is_disturbed = |obstacle: &Obstacle| moved_bodies.iter().any(|&body| obstacle.touches(body));
        for index in 0..self.edges.len() {
            let kept = revision.lines_of(index).map(Routed::edge);
            self.edges[index] = kept.filter(|routed| !routed.obstacles.iter().any(is_disturbed));
            if self.edges[index].is_none() {
                self.kept_branch_points[index] = revision.branch_point_of(index);
            }
        }
    }

    /// Routes each part that has no shape yet, and places each label that has no place yet, once.
    pub fn route_missing(&mut self) {
        for index in 0..self.edges.len() {
            if self.edges[index].is_none() {
                self.route_edge(index);
            } else {
                self.place_missing_labels(index);
            }
        }
        for vertex in self.bodies.indices() {
            if self.locations[vertex].is_none() {
                self.route_location(vertex);
            }
        }
    }

    /// The sum of the edges' costs.
    pub fn cost(&self) -> f64 {
        self.edge_costs.iter().sum()
    }

    /// The least rectangle that holds all that is drawn so far.
    pub fn bounds(&self) -> Rect {
        Rect::union_of(self.obstacles().map(|obstacle| obstacle.bounds))
    }

    fn obstacles(&self) -> impl Iterator<Item = &Obstacle> {
        let of_locations = self.locations.iter().flatten().flat_map(|routed| &routed.obstacles);
        let of_edges = self.edges.iter().flatten().flat_map(|routed| &routed.obstacles);
        self.body_obstacles.iter().chain(of_locations).chain(of_edges)
    }

    fn surroundings_of(&self, region: Rect) -> Surroundings {
        Surroundings::within(region.grown(REACH), self.obstacles())
    }

    fn route_edge(&mut self, index: usize) {
        // Its earlier shape is no obstacle to it.
        self.edges[index] = None;
        let edge = &self.diagram.edges[index];
        let mut joined = vec![self.bodies[edge.source].centre];
        let branch_point = edge.branch_point.or(self.kept_branch_points[index]);
        joined.extend(branch_point);
        for branch in &edge.branches {
            joined.extend(&branch.bends);
            joined.push(self.bodies[branch.target].centre);
        }
        let search = EdgeSearch {
            diagram: self.diagram,
            bodies: &self.bodies,
            edge,
            branch_point,
            most_candidates: self.effort.candidates,
            surroundings: self.surroundings_of(Rect::holding(joined)),
        };
        if let Some(best) = search.run() {
            self.edge_costs[index] = best.cost;
            self.edges[index] = Some(Routed::edge(best.shape.into()));
        }
    }

    /// Labels those lines of an edge that have a text and no label. The lines stay as they are.
    fn place_missing_labels(&mut self, index: usize) {
        let texts = || self.diagram.edges[index].texts();
        let Some(Routed { shape, obstacles }) = &self.edges[index] else { return };
        if shape.labels().count() == texts().filter(|text| !text.is_empty()).count() {
            return;
        }
        let mut surroundings = self.surroundings_of(Rect::union_of(obstacles.iter().map(|obstacle| obstacle.bounds)));
        let mut shape = EdgeShape::clone(shape);
        let shared = shape.shared_line.iter_mut().map(|line| (&line.path, &mut line.label));
        let branches = shape.branches.iter_mut().map(|branch| (&branch.arrow.path, &mut branch.label));
        for ((path, label), text) in shared.chain(branches).zip(texts()) {
            if label.is_none() {
                *label = labels::along(&surroundings, text, path).shape;
                surroundings.obstacles.extend(label.iter().map(|label| Obstacle::label(label.rect)));
            }
        }
        self.edges[index] = Some(Routed::edge(shape.into()));
    }

    fn route_location(&mut self, vertex: Vertex) {
        self.locations[vertex] = None;
        let body = self.bodies[vertex];
        let shape = location::route(&self.diagram.locations[vertex], body, self.surroundings_of(body.bounds()));
        self.locations[vertex] = Some(Routed::location(shape.into()));
    }

    /// Moves every label that touches something to a free place, and hands over the shapes.
    pub fn finish(self) -> Shapes {
        let obstacles = self.obstacles().filter(|obstacle| !obstacle.is_label()).cloned().collect();
        let mut shapes = Shapes {
            locations: self.locations.into_iter().flatten().map(|routed| routed.shape).collect(),
            edges: self.edges.into_iter().flatten().map(|routed| routed.shape).collect(),
        };
        debug_assert_eq!(shapes.edges.len(), self.diagram.edges.len(), "a search without a limit finds a shape");
        move_blocked_labels(&mut shapes.locations, &mut shapes.edges, obstacles);
        shapes
    }
}
