//! The part of an outline that is drawn, with its text typeset and measured but nothing placed yet.

use std::collections::VecDeque;
use std::rc::Rc;

use loopfold_model::outline::{Branch, Edge, Location, Outline};

use crate::geometry::{Body, Point};
use crate::text::{LINE_HEIGHT, Role, Text};

/// An outline past either of these is drawn one neighbourhood at a time.
const MOST_LOCATIONS: usize = 200;
const MOST_BRANCHES: usize = 500;

const NEIGHBOURHOOD_LOCATIONS: usize = 20;
const NEIGHBOURHOOD_BRANCHES: usize = 60;

const MOST_BENDS: usize = 32;

pub const LOCATION_RADIUS: f64 = 27.0;

/// `index` fields point into the outline; `source` and `target` point into the sketch.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sketch {
    pub locations: Vec<SketchedLocation>,
    pub edges: Vec<SketchedEdge>,
    /// The location that the picture reads from.
    pub root: usize,
    pub is_whole: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SketchedLocation {
    pub index: usize,
    pub name: Rc<Text>,
    /// The invariant and the remarks, which stand outside.
    pub caption: Rc<Text>,
    pub is_initial: bool,
    pub is_final: bool,
    pub has_hidden_branches: bool,
    pub position: Option<Point>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SketchedEdge {
    pub index: usize,
    pub source: usize,
    /// The label before the branch point. An edge without one has all its text on its only branch.
    pub stem: Option<Rc<Text>>,
    pub branch_point: Option<Point>,
    pub branches: Vec<SketchedBranch>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SketchedBranch {
    pub index: usize,
    pub target: usize,
    pub text: Rc<Text>,
    pub bends: Vec<Point>,
}

impl Sketch {
    /// All of the outline if it is small enough, else the neighbourhood of `focus` or of the initial location.
    pub fn new(outline: &Outline, focus: Option<usize>) -> Self {
        let count = outline.locations.len();
        let branches: usize = outline.edges.iter().map(|edge| edge.branches.len()).sum();
        let is_whole = count == 0 || count <= MOST_LOCATIONS && branches <= MOST_BRANCHES;
        let initial = outline.locations.iter().position(|location| location.is_initial).unwrap_or(0);
        let centre = focus.filter(|&focus| focus < count).unwrap_or(initial);
        let shown = if is_whole { (0..count).collect() } else { neighbourhood(outline, centre) };
        let mut places = vec![None; count];
        shown.iter().enumerate().for_each(|(place, &index)| places[index] = Some(place));
        let place = |index: usize| places.get(index).copied().flatten();

        let mut edges: Vec<_> = outline
            .edges
            .iter()
            .enumerate()
            .filter_map(|(index, edge)| Some((place(edge.source.index())?, index)))
            .collect();
        if !is_whole {
            // The budget goes to the edges nearest the centre.
            edges.sort();
        }
        let mut budget = if is_whole { usize::MAX } else { NEIGHBOURHOOD_BRANCHES };
        let mut hidden = vec![0; shown.len()];
        let edges = edges.into_iter().filter_map(|(source, index)| {
            let edge = sketch_edge(index, source, &outline.edges[index], place, budget);
            budget -= edge.branches.len();
            hidden[source] += outline.edges[index].branches.len() - edge.branches.len();
            (!edge.branches.is_empty()).then_some(edge)
        });
        let edges = edges.collect();
        let locations = shown.iter().zip(hidden);
        let locations = locations.map(|(&index, hidden)| sketch_location(index, &outline.locations[index], hidden));
        Self { locations: locations.collect(), edges, root: if is_whole { initial } else { 0 }, is_whole }
    }

    /// This sketch with the positions and bends of `outline`. Its text is not typeset again.
    pub fn reshaped(&self, outline: &Outline) -> Self {
        let mut sketch = self.clone();
        for location in &mut sketch.locations {
            location.position = outline.locations[location.index].position.map(Point::from);
        }
        for edge in &mut sketch.edges {
            let shaped = &outline.edges[edge.index];
            edge.branch_point = shaped.branch_point.map(Point::from);
            edge.branches.iter_mut().for_each(|branch| branch.bends = bends(&shaped.branches[branch.index]));
        }
        sketch
    }

    pub fn branch_count(&self) -> usize {
        self.edges.iter().map(|edge| edge.branches.len()).sum()
    }
}

impl SketchedLocation {
    pub fn body(&self, centre: Point) -> Body {
        let text = self.name.size();
        let ring = if self.is_final { 6.0 } else { 0.0 };
        let width = text.x + ring + if text.y > LINE_HEIGHT { 30.0 } else { 18.0 };
        // A name that nearly fits keeps its circle.
        if text.y <= LINE_HEIGHT && width <= 2.0 * LOCATION_RADIUS + 10.0 {
            return Body { centre, size: Point::new(2.0, 2.0) * LOCATION_RADIUS, radius: LOCATION_RADIUS };
        }
        let size =
            Point::new((width + 8.0).max(2.0 * LOCATION_RADIUS), (text.y + 18.0 + ring).max(2.0 * LOCATION_RADIUS));
        Body { centre, size, radius: LOCATION_RADIUS }
    }
}

/// The locations nearest to `centre`, which comes first. Successors count as nearer than predecessors.
fn neighbourhood(outline: &Outline, centre: usize) -> Vec<usize> {
    let count = outline.locations.len();
    let links = || {
        outline
            .edges
            .iter()
            .flat_map(|edge| edge.branches.iter().map(|branch| (edge.source.index(), branch.target.index())))
    };
    let (mut shown, mut waiting) = (vec![centre], VecDeque::from([centre]));
    while let Some(location) = waiting.pop_front().filter(|_| shown.len() < NEIGHBOURHOOD_LOCATIONS) {
        let successors = links().filter(|link| link.0 == location).map(|link| link.1);
        let predecessors = links().filter(|link| link.1 == location).map(|link| link.0).take(3);
        for next in successors.chain(predecessors) {
            if next < count && shown.len() < NEIGHBOURHOOD_LOCATIONS && !shown.contains(&next) {
                shown.push(next);
                waiting.push_back(next);
            }
        }
    }
    shown
}

fn sketch_location(index: usize, location: &Location, hidden_branches: usize) -> SketchedLocation {
    let more = if hidden_branches > 0 { format!("+{hidden_branches} not shown") } else { String::new() };
    let caption = Text::default()
        .with(Role::Invariant, &location.invariant)
        .with(Role::Remark, if location.is_urgent { "urgent" } else { "" })
        .with(Role::Remark, &more);
    SketchedLocation {
        index,
        name: Text::default().with(Role::Name, &location.name).into(),
        caption: caption.into(),
        is_initial: location.is_initial,
        is_final: location.is_final,
        has_hidden_branches: hidden_branches > 0,
        position: location.position.map(Point::from),
    }
}

fn bends(branch: &Branch) -> Vec<Point> {
    branch.bends.iter().take(MOST_BENDS).map(|&bend| bend.into()).collect()
}

fn sketch_edge(
    index: usize,
    source: usize,
    edge: &Edge,
    place: impl Fn(usize) -> Option<usize>,
    budget: usize,
) -> SketchedEdge {
    let forks = edge.branches.len() > 1;
    let condition = || Text::default().with(Role::Action, &edge.action).with(Role::Guard, &edge.guard);
    let shown =
        edge.branches.iter().enumerate().filter_map(|(index, branch)| Some((index, place(branch.target.index())?)));
    let branches = shown.take(budget).map(|(index, target)| {
        let branch = &edge.branches[index];
        let weight = if forks || branch.weight != "1" { branch.weight.as_str() } else { "" };
        let text = if forks { Text::default() } else { condition() };
        let text = text.with(Role::Weight, weight).with_updates(&branch.updates).into();
        SketchedBranch { index, target, text, bends: bends(branch) }
    });
    let branches: Vec<_> = branches.collect();
    let stem = (forks && !branches.is_empty()).then(|| condition().into());
    SketchedEdge { index, source, stem, branch_point: edge.branch_point.map(Point::from), branches }
}
