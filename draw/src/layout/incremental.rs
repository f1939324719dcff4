//! Adds locations to a picture in which some already have their positions.
//!
//! It takes a diagram with at least one given position. It puts the other locations in one at a time, each in the
//! cheapest free place near its neighbours, and moves nothing that is placed.

use index_vec::IndexVec;

use super::graph::Graph;
use crate::diagram::{Diagram, DiagramLocation, Positions, Vertex};
use crate::geometry::{Body, Point, Segment, snapped};

/// The gap across and down between the places that are tried.
const SPACING: Point = Point::new(150.0, 90.0);
/// A place is free if it is further than this from every location.
const LOCATION_CLEARANCE: f64 = 60.0;
/// A new location is in the way of a link that is nearer than this.
const CLEARANCE_FROM_LINKS: f64 = 40.0;
/// A location is in the way of a new link that is nearer than this.
const CLEARANCE_OF_NEW_LINKS: f64 = 15.0;

// These costs are in pixels of a link's length.
const ON_LINK: f64 = 400.0;
const OBSTRUCTED_LINK: f64 = 200.0;
const NOT_TO_THE_RIGHT: f64 = 70.0;
const ABOVE: f64 = 5.0;
const PER_PIXEL_FROM_ORIGIN: f64 = 0.1;

type PartialPositions = IndexVec<Vertex, Option<Point>>;

/// The given positions, and new ones for the locations that have none.
pub fn complete(diagram: &Diagram, graph: &Graph) -> Positions {
    let mut positions: PartialPositions = diagram.locations.iter().map(|location| location.position).collect();
    while let Some(vertex) = next_to_place(graph, &positions) {
        positions[vertex] = Some(Placement::new(diagram, graph, &positions, vertex).best_place());
    }
    positions.into_iter().flatten().collect()
}

/// A location without a position, and preferably one with a neighbour that has one.
fn next_to_place(graph: &Graph, positions: &PartialPositions) -> Option<Vertex> {
    let missing = || positions.indices().filter(|&vertex| positions[vertex].is_none());
    let has_placed_neighbour = |&vertex: &Vertex| graph.neighbours(vertex).any(|other| positions[other].is_some());
    missing().find(has_placed_neighbour).or_else(|| missing().next())
}

/// One location that is to be placed, and what is there already.
struct Placement<'a> {
    location: &'a DiagramLocation,
    /// The centres of its neighbours that are placed.
    neighbours: Vec<Point>,
    bodies: Vec<Body>,
    links: Vec<Segment>,
    /// The search starts here: at its first neighbour, or else at the last location.
    origin: Point,
}

impl<'a> Placement<'a> {
    fn new(diagram: &'a Diagram, graph: &Graph, positions: &PartialPositions, vertex: Vertex) -> Self {
        let neighbours: Vec<Point> = graph.neighbours(vertex).filter_map(|other| positions[other]).collect();
        let mut bodies = Vec::new();
        for (location, position) in diagram.locations.iter().zip(positions) {
            if let Some(centre) = *position {
                bodies.push(location.body(centre));
            }
        }
        let mut links = Vec::new();
        for link in &graph.links {
            if let (Some(from), Some(to)) = (positions[link.from], positions[link.to]) {
                links.push(Segment::new(from, to));
            }
        }
        let last_centre = bodies.last().map(|body| body.centre).unwrap_or_default();
        let origin = neighbours.first().copied().unwrap_or(last_centre);
        Self { location: &diagram.locations[vertex], neighbours, bodies, links, origin }
    }

    /// Searches ever larger squares around the origin. The picture is bounded, so one of them has a free place.
    fn best_place(&self) -> Point {
        let mut reach = 2;
        loop {
            if let Some(place) = self.best_place_within(reach) {
                return place;
            }
            reach += 1;
        }
    }

    /// The cheapest free place that is at most `reach` steps across and down from the origin.
    fn best_place_within(&self, reach: i32) -> Option<Point> {
        let step = self.location.size() + SPACING;
        let mut best = None;
        let mut least_cost = f64::INFINITY;
        for column in -reach..=reach {
            for row in -reach..=reach {
                let centre = snapped(self.origin + Point::new(f64::from(column) * step.x, f64::from(row) * step.y));
                let body = self.location.body(centre);
                if self.bodies.iter().any(|other| other.distance_to_rect(body.bounds()) <= LOCATION_CLEARANCE) {
                    continue;
                }
                let cost = self.cost(body);
                if cost < least_cost {
                    best = Some(centre);
                    least_cost = cost;
                }
            }
        }
        best
    }

    fn cost(&self, body: Body) -> f64 {
        let centre = body.centre;
        let new_links: f64 = self.neighbours.iter().map(|&other| self.link_cost(Segment::new(centre, other))).sum();
        let blocked = self.links.iter().filter(|&&link| body.distance_to_segment(link) < CLEARANCE_FROM_LINKS).count();
        let mut direction = 0.0;
        if centre.x <= self.origin.x {
            direction += NOT_TO_THE_RIGHT;
        }
        if centre.y < self.origin.y {
            direction += ABOVE;
        }
        new_links + ON_LINK * blocked as f64 + PER_PIXEL_FROM_ORIGIN * centre.distance(self.origin) + direction
    }

    /// The cost of a link from the new location to a neighbour.
    fn link_cost(&self, link: Segment) -> f64 {
        let others = self.bodies.iter().filter(|body| body.centre != link.end);
        let passed = others.filter(|body| body.distance_to_segment(link) < CLEARANCE_OF_NEW_LINKS).count();
        let crossed = self.links.iter().filter(|other| other.crosses(link)).count();
        link.vector().length() + OBSTRUCTED_LINK * (passed + crossed) as f64
    }
}
