//! What a finished shape puts in the way of others: bodies, polylines and the rectangles of labels.

use std::rc::Rc;

use crate::geometry::{Body, Point, Rect, Segment};
use crate::scene::{EdgeShape, LocationShape};

/// One thing that is drawn. It is cheap to clone.
#[derive(Clone)]
pub struct Obstacle {
    /// The least rectangle that holds it.
    pub bounds: Rect,
    pub kind: ObstacleKind,
}

#[derive(Clone)]
pub enum ObstacleKind {
    Location(Body),
    Line(Rc<[Point]>),
    /// A label fills its bounds.
    Label,
}

impl Obstacle {
    pub fn location(body: Body) -> Self {
        Self { bounds: body.bounds(), kind: ObstacleKind::Location(body) }
    }

    pub fn line(points: Vec<Point>) -> Self {
        Self { bounds: Rect::holding(points.iter().copied()), kind: ObstacleKind::Line(points.into()) }
    }

    pub fn label(bounds: Rect) -> Self {
        Self { bounds, kind: ObstacleKind::Label }
    }

    /// The lines and the labels of an edge.
    pub fn of_edge(edge: &EdgeShape) -> Vec<Self> {
        let lines = edge.lines().map(Self::line);
        let labels = edge.labels().map(|label| Self::label(label.rect));
        lines.chain(labels).collect()
    }

    /// The entry arrow and the caption of a location, without its body.
    pub fn around(location: &LocationShape) -> Vec<Self> {
        let entry = location.entry.iter().map(|entry| Self::line(entry.points()));
        let caption = location.caption.iter().map(|label| Self::label(label.rect));
        entry.chain(caption).collect()
    }

    pub fn is_line(&self) -> bool {
        matches!(self.kind, ObstacleKind::Line(_))
    }

    pub fn is_label(&self) -> bool {
        matches!(self.kind, ObstacleKind::Label)
    }

    /// Whether some of it lies in the rectangle.
    pub fn touches(&self, rect: Rect) -> bool {
        if !self.bounds.meets(rect) {
            return false;
        }
        match &self.kind {
            ObstacleKind::Location(body) => body.distance_to_rect(rect) < 0.0,
            ObstacleKind::Line(points) => Segment::all_of(points).any(|segment| rect.meets_segment(segment)),
            ObstacleKind::Label => true,
        }
    }
}
