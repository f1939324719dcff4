//! Finds what lies where in a scene, for the pointer and the keyboard.
//!
//! It takes points in the scene's coordinates. A `slack` is how far the pointer may miss, which grows as the view zooms
//! out.

use std::rc::Rc;

use loopfold_model::outline::{BranchRef, Outline};

use crate::element::{Element, Field};
use crate::geometry::{Point, Rect, snapped};
use crate::scene::{EdgeShape, Label, LocationShape, Scene};
use crate::text::Role;

/// The band of a rim reaches this share of the slack into its location.
const RIM_DEPTH: f64 = 0.7;
/// However far out the view is, the band is no deeper than this, so that most of a location still moves it.
const DEEPEST_RIM: f64 = 8.0;
/// Outside its location, a rim wins over a label up to this share of the slack.
const RIM_OVER_LABEL: f64 = 0.5;
/// It wins over a line up to this share.
const RIM_OVER_LINE: f64 = 1.4;

/// The usual distance from a location to the next, across and down.
const SPACING: Point = Point::new(230.0, 150.0);
/// The steps from a location to where a new one may go, from the best to the worst.
const STEPS: [Point; 7] = [
    Point::new(1.0, 0.0),
    Point::new(0.0, 1.0),
    Point::new(1.0, 1.0),
    Point::new(1.0, -1.0),
    Point::new(0.0, -1.0),
    Point::new(-1.0, 1.0),
    Point::new(-1.0, 0.0),
];

/// What is under the pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hit {
    /// The inside of a location.
    Location(usize),
    /// The band around a location that a new edge is drawn from.
    Rim(usize),
    /// The point of an edge that a new branch is drawn from.
    BranchHandle(usize),
    /// The line from an edge's source to its branch point.
    SharedLine(usize),
    /// The line of a branch.
    Line(BranchRef),
    /// The arrowhead of a selected branch.
    Arrowhead(BranchRef),
    /// A line of text outside the locations.
    Label(Field),
    /// The heading of a frame.
    Heading(usize),
}

impl Hit {
    /// The element that a click here selects.
    pub fn element(self, outline: &Outline) -> Element {
        match self {
            Self::Location(location) | Self::Rim(location) => Element::Location(location),
            Self::BranchHandle(edge) | Self::SharedLine(edge) => Element::Edge(edge),
            Self::Line(branch) | Self::Arrowhead(branch) => Element::of_branch(branch, outline),
            Self::Label(field) => field.element(outline),
            Self::Heading(frame) => Element::Automaton(frame),
        }
    }
}

impl Scene {
    /// What is at `point`. Where several things are, small handles win over labels, and labels over lines.
    pub fn hit(&self, point: Point, slack: f64, selection: &[Element]) -> Option<Hit> {
        let rim_depth = (RIM_DEPTH * slack).min(DEEPEST_RIM);
        // Of two locations that coincide, the later is drawn on top.
        let from_the_top = self.locations.iter().rev().map(|location| (location.body.distance(point), location.index));
        nearest(from_the_top, -rim_depth)
            .map(Hit::Location)
            .or_else(|| self.arrowhead_at(point, slack, selection).map(Hit::Arrowhead))
            .or_else(|| self.branch_handle_at(point, slack + 1.0).map(Hit::BranchHandle))
            .or_else(|| self.location_at(point, RIM_OVER_LABEL * slack).map(Hit::Rim))
            .or_else(|| self.field_at(point).map(Hit::Label))
            .or_else(|| self.location_at(point, RIM_OVER_LINE * slack).map(Hit::Rim))
            .or_else(|| self.line_at(point, slack))
            .or_else(|| self.heading_at(point, slack).map(Hit::Heading))
    }

    /// The automaton whose frame `point` is in, or else is nearest to.
    pub fn frame_near(&self, point: Point) -> usize {
        let distances = self.frames.iter().map(|frame| frame.rect.nearest_to(point).distance(point));
        nearest(distances.zip(0..), f64::INFINITY).unwrap_or_default()
    }

    fn heading_at(&self, point: Point, slack: f64) -> Option<usize> {
        self.frames.iter().position(|frame| frame.labels().any(|label| label.rect.grown(slack).contains(point)))
    }

    /// The location that `point` is in, or within `slack` of.
    pub fn location_at(&self, point: Point, slack: f64) -> Option<usize> {
        nearest(self.locations.iter().map(|location| (location.body.distance(point), location.index)), slack)
    }

    fn arrowhead_at(&self, point: Point, slack: f64, selection: &[Element]) -> Option<BranchRef> {
        let mut distances = Vec::new();
        for edge in &self.edges {
            for (branch, shape) in edge.branch_refs().zip(&edge.branches) {
                if selection.contains(&Element::Branch(branch)) || selection.contains(&Element::Edge(edge.index)) {
                    distances.push((shape.arrow.notch().distance(point), branch));
                }
            }
        }
        nearest(distances, slack)
    }

    fn branch_handle_at(&self, point: Point, slack: f64) -> Option<usize> {
        nearest(self.edges.iter().map(|edge| (edge.branch_handle().distance(point), edge.index)), slack)
    }

    fn line_at(&self, point: Point, slack: f64) -> Option<Hit> {
        let mut distances = Vec::new();
        for edge in &self.edges {
            if let Some(line) = &edge.shared_line {
                distances.push((point.distance_to_line(&line.path.points()), Hit::SharedLine(edge.index)));
            }
        }
        for edge in &self.edges {
            for (branch, shape) in edge.branch_refs().zip(&edge.branches) {
                distances.push((point.distance_to_line(&shape.arrow.points()), Hit::Line(branch)));
            }
        }
        nearest(distances, slack)
    }

    fn field_at(&self, point: Point) -> Option<Field> {
        match self.locations.iter().find(|location| role_at(&location.caption, point).is_some()) {
            Some(location) => Some(Field::Invariant(location.index)),
            None => self.edges.iter().find_map(|edge| field_of_edge_at(edge, point)),
        }
    }

    /// The locations whose centres lie in `rect`, and the edges that lie in it whole.
    pub fn within(&self, rect: Rect) -> Vec<Element> {
        let mut elements = Vec::new();
        for location in &self.locations {
            if rect.contains(location.body.centre) {
                elements.push(Element::Location(location.index));
            }
        }
        for edge in &self.edges {
            if edge.lines().flatten().all(|point| rect.contains(point)) {
                elements.push(Element::Edge(edge.index));
            }
        }
        elements
    }

    /// Every element, in the order that Tab visits them: an automaton, then each of its locations, and after a location
    /// each of its edges with its branches.
    pub fn reading_order(&self) -> Vec<Element> {
        if self.frames.is_empty() {
            return self.reading_order_of(&self.locations);
        }
        let mut elements = Vec::new();
        for frame in 0..self.frames.len() {
            elements.push(Element::Automaton(frame));
            elements.extend(self.reading_order_of(self.shapes_in(frame).0));
        }
        elements
    }

    fn reading_order_of(&self, locations: &[Rc<LocationShape>]) -> Vec<Element> {
        let mut elements = Vec::new();
        for location in locations {
            elements.push(Element::Location(location.index));
            for edge in self.edges.iter().filter(|edge| edge.source == location.index) {
                elements.push(Element::Edge(edge.index));
                if edge.shared_line.is_some() {
                    elements.extend(edge.branch_refs().map(Element::Branch));
                }
            }
        }
        elements
    }

    /// The point that stands for an element, if it is drawn.
    pub fn anchor(&self, element: Element) -> Option<Point> {
        match element {
            Element::Location(location) => Some(self.location(location)?.body.centre),
            Element::Edge(edge) => Some(self.edge(edge)?.middle()),
            Element::Branch(branch) => Some(self.branch(branch)?.arrow.path.at(0.5)),
            Element::Automaton(frame) => Some(self.frames.get(frame)?.title.rect.centre()),
        }
    }

    /// A position for a new location of an automaton: `origin` if there is room, or else the nearest place, preferably
    /// to its right. Other automata will make way.
    pub fn free_place_near(&self, frame: usize, origin: Point) -> Point {
        let offset = self.placement(frame).offset;
        self.automaton(frame).own_free_place_near(origin - offset) + offset
    }

    fn own_free_place_near(&self, origin: Point) -> Point {
        let lines: Vec<_> = self.edges.iter().flat_map(|edge| edge.lines()).collect();
        // The scene is bounded, so some step leaves it.
        for multiple in 0_u32.. {
            for step in STEPS {
                let offset = Point::new(step.x * SPACING.x, step.y * SPACING.y) * f64::from(multiple);
                let place = snapped(origin + offset);
                if self.has_room_at(place, &lines) {
                    return place;
                }
            }
        }
        origin
    }

    fn has_room_at(&self, centre: Point, lines: &[Vec<Point>]) -> bool {
        const FROM_LOCATIONS: f64 = 80.0;
        const FROM_LABELS: f64 = 40.0;
        const FROM_LINES: f64 = 50.0;

        self.locations.iter().all(|location| location.body.distance(centre) > FROM_LOCATIONS)
            && self.labels().all(|label| !label.rect.grown(FROM_LABELS).contains(centre))
            && lines.iter().all(|line| centre.distance_to_line(line) > FROM_LINES)
    }
}

/// The first of the things with the least distance, unless that is more than `furthest`.
fn nearest<T>(distances: impl IntoIterator<Item = (f64, T)>, furthest: f64) -> Option<T> {
    let in_reach = distances.into_iter().filter(|&(distance, _)| distance <= furthest);
    in_reach.min_by(|(one, _), (other, _)| one.total_cmp(other)).map(|(_, thing)| thing)
}

fn role_at(label: &Option<Label>, point: Point) -> Option<Role> {
    Some(label.as_ref()?.line_at(point)?.role)
}

fn field_of_edge_at(edge: &EdgeShape, point: Point) -> Option<Field> {
    let shared_label = edge.shared_line.iter().map(|line| &line.label);
    let branch_labels = edge.branches.iter().map(|branch| &branch.label);
    // The shared line has no weight and no updates, so any branch will do for it.
    for (label, branch) in shared_label.zip(edge.branch_refs()).chain(branch_labels.zip(edge.branch_refs())) {
        match role_at(label, point) {
            Some(Role::Action) => return Some(Field::Action(edge.index)),
            Some(Role::Weight) => return Some(Field::Weight(branch)),
            Some(Role::Update) => return Some(Field::Updates(branch)),
            Some(_) => return Some(Field::Guard(edge.index)),
            None => {}
        }
    }
    None
}
