//! The titled frame around one automaton of a network, and the way from its own picture into the network's.

use std::rc::Rc;

use loopfold_model::network_outline::Heading;

use super::label::Label;
use super::shapes::{EdgeShape, LocationShape};
use crate::geometry::{Arrow, Body, Path, Point, Rect};

/// The radius of a frame's corners.
const CORNER_RADIUS: f64 = 9.0;

/// An automaton's frame as it is drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct FrameShape {
    /// Its border.
    pub rect: Rect,
    /// The automaton's name, inside the top left corner.
    pub title: Label,
    /// The remark beside that.
    pub remark: Option<Label>,
    /// What the two say.
    pub heading: Heading,
    /// Where the automaton is in the network's picture.
    pub placement: Placement,
    /// Whether it is the first of its row.
    pub(crate) starts_row: bool,
}

impl FrameShape {
    /// Its border, with round corners.
    pub fn body(&self) -> Body {
        Body { centre: self.rect.centre(), size: self.rect.size(), radius: CORNER_RADIUS }
    }

    /// The title and the remark.
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        std::iter::once(&self.title).chain(&self.remark)
    }
}

/// What is added to an automaton's own coordinates and numbers to give those of the network's picture.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Placement {
    /// Where its origin is. This is on the grid, so that the grids of all automata agree.
    pub offset: Point,
    /// The number of its first location.
    pub first_location: usize,
    /// The number of its first edge.
    pub first_edge: usize,
}

impl Placement {
    pub(crate) fn location(self, shape: &LocationShape) -> Rc<LocationShape> {
        Rc::new(LocationShape {
            index: shape.index + self.first_location,
            body: Body { centre: shape.body.centre + self.offset, ..shape.body },
            name: self.label(&shape.name),
            caption: shape.caption.as_ref().map(|caption| self.label(caption)),
            entry: shape.entry.as_ref().map(|entry| self.arrow(entry)),
            ..*shape
        })
    }

    pub(crate) fn edge(self, shape: &EdgeShape) -> Rc<EdgeShape> {
        let mut shape = shape.clone();
        shape.index += self.first_edge;
        shape.source += self.first_location;
        if let Some(line) = &mut shape.shared_line {
            line.path = self.path(&line.path);
        }
        for branch in &mut shape.branches {
            branch.target += self.first_location;
            branch.arrow = self.arrow(&branch.arrow);
        }
        for label in shape.labels_mut() {
            *label = self.label(label);
        }
        shape.into()
    }

    fn label(self, label: &Label) -> Label {
        Label { text: label.text.clone(), rect: label.rect.moved(self.offset), anchor: label.anchor + self.offset }
    }

    fn arrow(self, arrow: &Arrow) -> Arrow {
        Arrow { path: self.path(&arrow.path), head: arrow.head.map(|corner| corner + self.offset) }
    }

    fn path(self, path: &Path) -> Path {
        let points =
            path.curves.iter().map(|curve| [curve.start, curve.first_control, curve.second_control, curve.end]);
        Path { curves: points.map(|points| points.map(|point| point + self.offset).into()).collect() }
    }
}
