//! What lies where in a scene.

use loopfold_model::outline::{BranchRef, Outline};

use crate::element::{Element, Field};
use crate::geometry::{Point, Rect};
use crate::layout::snapped;
use crate::scene::{EdgeShape, Label, Scene};
use crate::text::{LINE_HEIGHT, Role};

/// The usual distance from a location to the next, across and down.
const PITCH: Point = Point::new(230.0, 150.0);

/// What is under the pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hit {
    Location(usize),
    /// The band around a location that a new edge is drawn from.
    Rim(usize),
    /// The point of an edge that a new branch is drawn from.
    Knob(usize),
    Stem(usize),
    Line(BranchRef),
    /// The arrowhead of a selected branch.
    Tip(BranchRef),
    Label(Field),
}

impl Hit {
    pub fn element(self, outline: &Outline) -> Element {
        match self {
            Self::Location(location) | Self::Rim(location) => Element::Location(location),
            Self::Knob(edge) | Self::Stem(edge) => Element::Edge(edge),
            Self::Line(branch) | Self::Tip(branch) => Element::of_branch(branch, outline),
            Self::Label(field) => field.element(outline),
        }
    }
}

impl EdgeShape {
    /// The branch point. On an edge without one it is off the middle, which is left for bending.
    pub fn knob(&self) -> Point {
        self.stem.as_ref().map_or_else(|| self.branches[0].arrow.path.at(0.28), |stem| stem.path.at(1.0))
    }

    pub fn refs(&self) -> impl Iterator<Item = BranchRef> {
        self.branches.iter().map(|branch| BranchRef { edge: self.index, branch: branch.index })
    }
}

impl Scene {
    /// What is at `point`. Thin things count from `slack` away.
    pub fn hit(&self, point: Point, slack: f64, selection: &[Element]) -> Option<Hit> {
        let nearest = |found: &mut dyn Iterator<Item = (f64, Hit)>, within: f64| {
            found.filter(|found| found.0 <= within).min_by(|a, b| a.0.total_cmp(&b.0)).map(|found| found.1)
        };
        let branches = || self.edges.iter().flat_map(|edge| edge.refs().zip(&edge.branches));
        let is_selected =
            |at: &BranchRef| selection.contains(&Element::Branch(*at)) || selection.contains(&Element::Edge(at.edge));
        let mut tips = branches()
            .filter(|(at, _)| is_selected(at))
            .map(|(at, branch)| (branch.arrow.head[2].distance(point), Hit::Tip(at)));
        let mut knobs = self.edges.iter().map(|edge| (edge.knob().distance(point), Hit::Knob(edge.index)));
        // However far out the view is, most of a location still moves it.
        let inset = (0.7 * slack).min(8.0);
        let mut bodies = self.locations.iter().rev().map(|it| (it.body.distance(point), Hit::Location(it.index)));
        let rims = || self.locations.iter().map(|it| (it.body.distance(point), Hit::Rim(it.index)));
        let stems =
            self.edges.iter().filter_map(|edge| Some((edge.stem.as_ref()?.path.points(), Hit::Stem(edge.index))));
        let lines = stems.chain(branches().map(|(at, branch)| (branch.arrow.points(), Hit::Line(at))));
        nearest(&mut bodies, -inset)
            .or_else(|| nearest(&mut tips, slack))
            .or_else(|| nearest(&mut knobs, slack + 1.0))
            .or_else(|| nearest(&mut rims(), 0.5 * slack))
            .or_else(|| self.field_at(point).map(Hit::Label))
            .or_else(|| nearest(&mut rims(), 1.4 * slack))
            .or_else(|| nearest(&mut lines.map(|(line, hit)| (point.distance_to_line(&line), hit)), slack))
    }

    fn field_at(&self, point: Point) -> Option<Field> {
        let role = |label: &Option<Label>| {
            let label = label.as_ref().filter(|label| label.rect.contains(point))?;
            let row = ((point.y - label.rect.min.y) / LINE_HEIGHT) as usize;
            label.text.lines.get(row).or(label.text.lines.last()).map(|line| line.role)
        };
        let caption = self.locations.iter().find(|location| role(&location.caption).is_some());
        caption.map(|location| Field::Invariant(location.index)).or_else(|| {
            self.edges.iter().find_map(|edge| {
                let stem = edge.stem.iter().map(|stem| &stem.label).zip(edge.refs());
                let mut labels = stem.chain(edge.branches.iter().map(|branch| &branch.label).zip(edge.refs()));
                labels.find_map(|(label, at)| {
                    Some(match role(label)? {
                        Role::Action => Field::Action(at.edge),
                        Role::Weight => Field::Weight(at),
                        Role::Update => Field::Updates(at),
                        _ => Field::Guard(at.edge),
                    })
                })
            })
        })
    }

    /// The location that `point` is in, or within `slack` of.
    pub fn location_at(&self, point: Point, slack: f64) -> Option<usize> {
        let distances = self.locations.iter().map(|location| (location.body.distance(point), location.index));
        distances.filter(|found| found.0 <= slack).min_by(|a, b| a.0.total_cmp(&b.0)).map(|found| found.1)
    }

    /// The locations whose centres lie in `rect`, and the edges that lie in it whole.
    pub fn within(&self, rect: Rect) -> Vec<Element> {
        let locations = self.locations.iter().filter(|location| rect.contains(location.body.centre));
        let edges = self.edges.iter().filter(|edge| edge.lines().flatten().all(|point| rect.contains(point)));
        locations.map(|it| Element::Location(it.index)).chain(edges.map(|it| Element::Edge(it.index))).collect()
    }

    /// Every element in reading order: a location, then each of its edges with its branches.
    pub fn tour(&self) -> Vec<Element> {
        let mut tour = Vec::new();
        for location in &self.locations {
            tour.push(Element::Location(location.index));
            for edge in self.edges.iter().filter(|edge| edge.source == location.index) {
                tour.push(Element::Edge(edge.index));
                tour.extend(edge.refs().filter(|_| edge.stem.is_some()).map(Element::Branch));
            }
        }
        tour
    }

    /// The point that stands for an element, if it is drawn.
    pub fn anchor(&self, element: Element) -> Option<Point> {
        match element {
            Element::Location(location) => Some(self.location(location)?.body.centre),
            Element::Edge(edge) => Some(self.edge(edge)?.pivot()),
            Element::Branch(branch) => Some(self.branch(branch)?.arrow.path.at(0.5)),
        }
    }

    /// Room for a new location near `origin`, to its right for choice.
    pub fn vacancy(&self, origin: Point) -> Point {
        let lines: Vec<_> = self.edges.iter().flat_map(|edge| edge.lines()).collect();
        let is_free = |&point: &Point| {
            self.locations.iter().all(|location| location.body.distance(point) > 80.0)
                && self.labels().all(|label| !label.rect.grown(40.0).contains(point))
                && lines.iter().all(|line| point.distance_to_line(line) > 50.0)
        };
        let ways = [(1.0, 0.0), (0.0, 1.0), (1.0, 1.0), (1.0, -1.0), (0.0, -1.0), (-1.0, 1.0), (-1.0, 0.0)];
        let ring = |reach: u32| ways.map(|(x, y)| origin + Point::new(x * PITCH.x, y * PITCH.y) * f64::from(reach));
        (0..).flat_map(ring).map(snapped).find(is_free).unwrap_or(origin)
    }
}
