//! Gestures that change only the picture. They work on the outline, so a drag is shown without touching the text.

use loopfold_formats::pta::{Clause, Coordinates};
use loopfold_model::Span;
use loopfold_model::outline::{self, BranchRef, Outline};

use super::Refusal;
use super::script::{Change, Script, after, span_of};
use crate::element::Element;
use crate::geometry::Point;
use crate::geometry::Px;
use crate::geometry::snapped;
use crate::scene::Scene;

/// A line that is taken this near to a bend is taken by that bend.
const BEND_REACH: f64 = 45.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Shaping {
    /// An edge moves by its branch point, and a line by its bends.
    Move(Vec<Element>, Point),
    /// Takes a line at the first point and pulls it to the second.
    Bend(BranchRef, Point, Point),
    /// Leaves the course of an edge or a branch to the automatic routing.
    Straighten(Element),
    /// Leaves everything to the automatic layout.
    Arrange,
}

/// The outline with every location where the scene has it.
pub fn pinned(outline: &Outline, scene: &Scene) -> Outline {
    let mut outline = outline.clone();
    for shape in &scene.locations {
        if let Some(location) = outline.locations.get_mut(shape.index) {
            location.position.get_or_insert(shape.body.centre.into());
        }
    }
    outline
}

impl Shaping {
    /// The outline afterwards. `scene` is the picture of `outline`.
    pub fn apply(&self, outline: &Outline, scene: &Scene) -> Outline {
        let pins = matches!(self, Self::Move(..) | Self::Bend(..));
        let mut shaped = if pins { pinned(outline, scene) } else { outline.clone() };
        match *self {
            Self::Move(ref elements, by) => shift(&mut shaped, scene, elements, by),
            Self::Bend(branch, from, to) => bend(&mut shaped, scene, branch, from, snapped(to)),
            Self::Straighten(Element::Location(_)) => {}
            Self::Straighten(Element::Edge(edge)) => straighten(&mut shaped.edges[edge]),
            Self::Straighten(Element::Branch(at)) => shaped.edges[at.edge].branches[at.branch].bends.clear(),
            Self::Arrange => {
                shaped.locations.iter_mut().for_each(|location| location.position = None);
                shaped.edges.iter_mut().for_each(straighten);
            }
        }
        shaped
    }

    pub(super) fn elements(&self) -> Vec<Element> {
        match *self {
            Self::Move(ref elements, _) => elements.clone(),
            Self::Bend(branch, ..) => vec![Element::Branch(branch)],
            Self::Straighten(element) => vec![element],
            Self::Arrange => Vec::new(),
        }
    }
}

fn straighten(edge: &mut outline::Edge) {
    edge.branch_point = None;
    edge.branches.iter_mut().for_each(|branch| branch.bends.clear());
}

fn shift(outline: &mut Outline, scene: &Scene, elements: &[Element], by: Point) {
    let Some(first) = elements.first().and_then(|&element| scene.anchor(element)) else { return };
    let moves = |location: usize| elements.contains(&Element::Location(location));
    let by = if elements[0].edge().is_none() { snapped(first + by) - first } else { snapped(by) };
    let nudge = |point: &mut outline::Point| *point = (Point::from(*point) + by).into();
    for (_, location) in outline.locations.iter_mut().enumerate().filter(|(index, _)| moves(*index)) {
        location.position.iter_mut().for_each(nudge);
    }
    for shape in &scene.edges {
        let edge = &mut outline.edges[shape.index];
        // An edge that follows a location keeps its automatic course.
        let follows = moves(edge.source.index()) || edge.branches.iter().any(|branch| moves(branch.target.index()));
        let is_chosen = elements.contains(&Element::Edge(shape.index));
        if is_chosen && !follows && shape.shared_line.is_some() {
            edge.branch_point.get_or_insert(snapped(shape.middle()).into());
        }
        edge.branch_point.iter_mut().filter(|_| is_chosen || moves(edge.source.index())).for_each(nudge);
        for (at, line) in shape.branch_refs().zip(&shape.branches) {
            let is_pulled = elements.contains(&Element::Branch(at)) || is_chosen && shape.shared_line.is_none();
            let branch = &mut edge.branches[at.branch];
            let has_course = !branch.bends.is_empty() || shape.shared_line.is_none() && edge.branch_point.is_some();
            if is_pulled && !follows && !has_course {
                branch.bends.push(snapped(line.arrow.path.at(0.5)).into());
            }
            if is_pulled || moves(edge.source.index()) && moves(branch.target.index()) {
                branch.bends.iter_mut().for_each(nudge);
            }
        }
    }
}

fn bend(outline: &mut Outline, scene: &Scene, at: BranchRef, from: Point, to: Point) {
    let Some(line) = scene.branch(at).map(|branch| branch.arrow.points()) else { return };
    let edge = &mut outline.edges[at.edge];
    let is_plain = edge.branches.len() == 1;
    let branch = &mut edge.branches[at.branch];
    branch.bends.splice(..0, edge.branch_point.take_if(|_| is_plain));
    let reach = if is_plain && branch.target == edge.source { f64::INFINITY } else { BEND_REACH };
    let distance = |bend: &outline::Point| from.distance((*bend).into());
    let progress = |point: Point| {
        let distances = line.iter().map(|on_line| on_line.distance(point)).enumerate();
        distances.min_by(|a, b| a.1.total_cmp(&b.1)).map(|nearest| nearest.0)
    };
    let place = branch.bends.iter().filter(|&&bend| progress(bend.into()) < progress(from)).count();
    let taken = branch.bends.iter_mut().filter(|bend| distance(bend) <= reach);
    match taken.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
        Some(bend) => *bend = to.into(),
        None => branch.bends.insert(place, to.into()),
    }
}

pub fn coordinates(point: outline::Point) -> String {
    let Point { x, y } = point.into();
    format!("({}, {})", Px(x), Px(y))
}

fn set_point(written: &Option<Clause<Coordinates>>, point: Option<outline::Point>, place: usize) -> Option<Change> {
    let text = point.map(coordinates).unwrap_or_default();
    let change = Change::clause(written.as_ref().map(|at| (at.span, at.value.span)), "at", &text, place);
    (written.as_ref().map(|at| at.value.point) != point).then_some(change)
}

impl Script {
    /// The script with the positions and bends of `shaped`.
    pub fn shaped(&self, shaped: &Outline) -> Result<Self, Refusal> {
        let mut changes = Vec::new();
        for (it, location) in self.tree.locations.iter().zip(&shaped.locations) {
            let place = after(it.name.span, [it.initial, it.r#final, it.urgent, span_of(&it.invariant)]);
            changes.extend(set_point(&it.position, location.position, place));
        }
        for (edge, (old, new)) in self.outline.edges.iter().zip(&shaped.edges).enumerate() {
            changes.extend(set_point(&self.edge(edge).branch_point, new.branch_point, self.edge(edge).head.end));
            for branch in (0..old.branches.len()).filter(|&it| old.branches[it].bends != new.branches[it].bends) {
                let written = self.branch(BranchRef { edge, branch });
                let spans =
                    written.bends.as_ref().map(|via| (via.span, Span::new(via.value[0].span.start, via.span.end)));
                let bends: Vec<_> = new.branches[branch].bends.iter().copied().map(coordinates).collect();
                changes.push(Change::clause(spans, "via", &bends.join(", "), written.span.end));
            }
        }
        self.with(changes)
    }
}
