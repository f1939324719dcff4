//! The gestures that change only the picture.
//!
//! Each takes an outline and gives one with other positions, branch points and bends, and with all else the same. So a
//! drag can be shown as it goes, and the text is edited only once it ends. In a network, each automaton gets its own
//! part of the gesture, in its own numbers and coordinates.

use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::{self, BranchRef, Outline};

use crate::element::Element;
use crate::geometry::{Point, snapped};
use crate::scene::{EdgeShape, Scene};

/// A line that is picked up within this many pixels of a bend is picked up by that bend.
const BEND_REACH: f64 = 45.0;

/// A change to where things are drawn.
#[derive(Clone, Debug, PartialEq)]
pub enum Shaping {
    /// Moves these elements by this offset. An edge moves by its branch point, and a line by its bends.
    Move(Vec<Element>, Point),
    /// Picks up the line of a branch at the first point, and pulls it to the second.
    Bend(BranchRef, Point, Point),
    /// Leaves the course of an edge or a branch to the automatic routing.
    Straighten(Element),
    /// Leaves everything to the automatic layout.
    Arrange,
}

impl Shaping {
    /// Returns the outline afterwards. `scene` is the picture of `outline`.
    pub fn apply(&self, outline: &NetworkOutline, scene: &Scene) -> NetworkOutline {
        let mut shaped = outline.clone();
        for frame in 0..outline.frames.len() {
            if let Some(own) = self.within(outline, scene, frame) {
                shaped.set_automaton(frame, own.apply_to_automaton(&outline.automaton(frame), scene.automaton(frame)));
            }
        }
        shaped
    }

    /// Returns what it does to one automaton, in that automaton's own numbers and coordinates, if it does anything.
    fn within(&self, outline: &NetworkOutline, scene: &Scene, frame: usize) -> Option<Self> {
        let ranges = &outline.frames[frame];
        let offset = scene.placement(frame).offset;
        let own_edge = |edge: usize| ranges.edges.contains(&edge).then(|| edge - ranges.edges.start);
        let own_branch = |branch: BranchRef| Some(BranchRef { edge: own_edge(branch.edge)?, ..branch });
        let own = |element: Element| match element {
            Element::Location(location) if ranges.locations.contains(&location) => {
                Some(Element::Location(location - ranges.locations.start))
            }
            Element::Edge(edge) => own_edge(edge).map(Element::Edge),
            Element::Branch(branch) => own_branch(branch).map(Element::Branch),
            // A frame's place follows from the order of the source.
            Element::Location(_) | Element::Automaton(_) => None,
        };
        match *self {
            Self::Move(ref elements, by) => {
                let elements: Vec<Element> = elements.iter().copied().filter_map(own).collect();
                (!elements.is_empty()).then_some(Self::Move(elements, by))
            }
            Self::Bend(branch, from, to) => Some(Self::Bend(own_branch(branch)?, from - offset, to - offset)),
            Self::Straighten(element) => own(element).map(Self::Straighten),
            Self::Arrange => Some(Self::Arrange),
        }
    }

    fn apply_to_automaton(&self, outline: &Outline, scene: &Scene) -> Outline {
        // What is placed by hand makes sense only if the locations around it stay where they are.
        let places_by_hand = matches!(self, Self::Move(..) | Self::Bend(..));
        let mut shaped = if places_by_hand { pinned(outline, scene) } else { outline.clone() };
        match *self {
            Self::Move(ref elements, offset) => move_elements(&mut shaped, scene, elements, offset),
            Self::Bend(branch, from, to) => bend(&mut shaped, scene, branch, from, snapped(to)),
            Self::Straighten(Element::Location(_) | Element::Automaton(_)) => {}
            Self::Straighten(Element::Edge(edge)) => straighten(&mut shaped.edges[edge]),
            Self::Straighten(Element::Branch(BranchRef { edge, branch })) => {
                shaped.edges[edge].branches[branch].bends.clear()
            }
            Self::Arrange => {
                for location in &mut shaped.locations {
                    location.position = None;
                }
                for edge in &mut shaped.edges {
                    straighten(edge);
                }
            }
        }
        shaped
    }

    /// Returns the elements that it names.
    pub(super) fn elements(&self) -> Vec<Element> {
        match *self {
            Self::Move(ref elements, _) => elements.clone(),
            Self::Bend(branch, ..) => vec![Element::Branch(branch)],
            Self::Straighten(element) => vec![element],
            Self::Arrange => Vec::new(),
        }
    }
}

/// Returns `outline` with every location in these `frames` fixed where `scene` has it.
pub fn pinned_in(outline: &NetworkOutline, scene: &Scene, frames: &[usize]) -> NetworkOutline {
    let mut shaped = outline.clone();
    for frame in (0..outline.frames.len()).filter(|frame| frames.contains(frame)) {
        shaped.set_automaton(frame, pinned(&outline.automaton(frame), scene.automaton(frame)));
    }
    shaped
}

/// Returns an automaton with every location fixed where its own `scene` has it.
fn pinned(outline: &Outline, scene: &Scene) -> Outline {
    let mut outline = outline.clone();
    for shape in &scene.locations {
        if let Some(location) = outline.locations.get_mut(shape.index) {
            location.position.get_or_insert(shape.body.centre.into());
        }
    }
    outline
}

fn straighten(edge: &mut outline::Edge) {
    edge.branch_point = None;
    for branch in &mut edge.branches {
        branch.bends.clear();
    }
}

/// Moves `elements` by about `offset`, along with the hints that belong to them.
fn move_elements(outline: &mut Outline, scene: &Scene, elements: &[Element], offset: Point) {
    let Some(&first) = elements.first() else { return };
    let Some(anchor) = scene.anchor(first) else { return };
    // A location that leads the move lands on the grid, even if it was not on it.
    let offset = match first {
        Element::Location(_) => snapped(anchor + offset) - anchor,
        _ => snapped(offset),
    };
    let movement = Movement { elements, offset };
    for (index, location) in outline.locations.iter_mut().enumerate() {
        if movement.moves_location(index) {
            movement.shift(location.position.as_mut_slice());
        }
    }
    for shape in &scene.edges {
        movement.move_edge(&mut outline.edges[shape.index], shape);
    }
}

/// Some elements, and how far they move.
struct Movement<'a> {
    elements: &'a [Element],
    offset: Point,
}

impl Movement<'_> {
    fn moves_location(&self, location: usize) -> bool {
        self.elements.contains(&Element::Location(location))
    }

    fn shift(&self, points: &mut [outline::Point]) {
        for point in points {
            *point = (Point::from(*point) + self.offset).into();
        }
    }

    /// Moves the branch point and the bends of `edge`, which is drawn as `shape`.
    ///
    /// What is dragged and has no hint yet first gets one where it is drawn. That is left out if one of the edge's
    /// locations moves too, since the automatic course follows those.
    fn move_edge(&self, edge: &mut outline::Edge, shape: &EdgeShape) {
        let source_moves = self.moves_location(edge.source.index());
        let follows_location =
            source_moves || edge.branches.iter().any(|branch| self.moves_location(branch.target.index()));
        let is_dragged = self.elements.contains(&Element::Edge(shape.index));
        let is_one_line = shape.shared_line.is_none();

        if is_dragged && !follows_location && !is_one_line {
            edge.branch_point.get_or_insert(snapped(shape.middle()).into());
        }
        if is_dragged || source_moves {
            self.shift(edge.branch_point.as_mut_slice());
        }
        for (branch_ref, branch_shape) in shape.branch_refs().zip(&shape.branches) {
            let branch = &mut edge.branches[branch_ref.branch];
            let line_is_dragged = self.elements.contains(&Element::Branch(branch_ref)) || (is_dragged && is_one_line);
            let has_hint = !branch.bends.is_empty() || (is_one_line && edge.branch_point.is_some());
            if line_is_dragged && !follows_location && !has_hint {
                let halfway = branch_shape.arrow.path.at(0.5);
                branch.bends.push(snapped(halfway).into());
            }
            let both_ends_move = source_moves && self.moves_location(branch.target.index());
            if line_is_dragged || both_ends_move {
                self.shift(&mut branch.bends);
            }
        }
    }
}

/// Pulls the line of a branch from one point `to` another, by its nearest bend or else by a new one.
fn bend(outline: &mut Outline, scene: &Scene, branch_ref: BranchRef, from: Point, to: Point) {
    let Some(shape) = scene.branch(branch_ref) else { return };
    let edge = &mut outline.edges[branch_ref.edge];
    let is_only_branch = edge.branches.len() == 1;
    let branch = &mut edge.branches[branch_ref.branch];
    // The branch point of an edge with one branch is just its first bend.
    if is_only_branch && let Some(branch_point) = edge.branch_point.take() {
        branch.bends.insert(0, branch_point);
    }
    // One bend says where a loop points, so a loop never gets a second.
    let is_loop = is_only_branch && branch.target == edge.source;
    let reach = if is_loop { f64::INFINITY } else { BEND_REACH };

    let bends: Vec<Point> = branch.bends.iter().map(|&bend| bend.into()).collect();
    match nearest(&bends, from) {
        Some(index) if bends[index].distance(from) <= reach => branch.bends[index] = to.into(),
        _ => {
            // The nearest of the points along the line tells how far along it something is.
            let line = shape.arrow.points();
            let picked_at = nearest(&line, from);
            let earlier_bends = bends.iter().filter(|&&bend| nearest(&line, bend) < picked_at).count();
            branch.bends.insert(earlier_bends, to.into());
        }
    }
}

/// Returns the index of the one of `points` that is nearest to `other`.
fn nearest(points: &[Point], other: Point) -> Option<usize> {
    let distance = |index: &usize| points[*index].distance(other);
    (0..points.len()).min_by(|left, right| distance(left).total_cmp(&distance(right)))
}
