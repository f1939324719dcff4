//! A text that has been placed, and where each of its lines is written.

use std::rc::Rc;

use crate::geometry::{Path, Point, Rect};
use crate::text::{LINE_HEIGHT, Line, Text};

/// How far below the top of its line a baseline is, as a share of the line's height.
const BASELINE: f64 = 0.76;
/// A label that is further than this from its anchor is joined to it by a line.
const FURTHEST_WITHOUT_LEADER: f64 = 18.0;

/// A text and its place.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    /// What it says.
    pub text: Rc<Text>,
    /// The room that it has, which is enough in any common font.
    pub rect: Rect,
    /// The point of the line or rim that it belongs to.
    pub anchor: Point,
}

/// Where the lines of a label stand in its rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    /// They start at its left side.
    Start,
    /// They are centred.
    Middle,
    /// They end at its right side.
    End,
}

impl Label {
    /// A text that belongs to no line, set flush left from its top left corner.
    pub(crate) fn starting_at(corner: Point, text: Text) -> Self {
        Self { rect: Rect { min: corner, max: corner + text.size() }, text: text.into(), anchor: corner }
    }

    /// Text keeps to the side of its anchor, so that it stays close to it in a narrow font.
    pub fn align(&self) -> Align {
        let inner = self.rect.grown(-1.0);
        if self.anchor.x < inner.min.x {
            Align::Start
        } else if self.anchor.x > inner.max.x {
            Align::End
        } else {
            Align::Middle
        }
    }

    /// Each line, with the point of its baseline that it is aligned to.
    pub fn lines(&self) -> impl Iterator<Item = (Point, &Line)> {
        let x = match self.align() {
            Align::Start => self.rect.min.x,
            Align::Middle => self.rect.centre().x,
            Align::End => self.rect.max.x,
        };
        self.text.lines.iter().enumerate().map(move |(row, line)| {
            let y = self.rect.min.y + (row as f64 + BASELINE) * LINE_HEIGHT;
            (Point::new(x, y), line)
        })
    }

    /// The line of text at this point, if the point is on the label.
    pub(crate) fn line_at(&self, point: Point) -> Option<&Line> {
        if !self.rect.contains(point) {
            return None;
        }
        let row = ((point.y - self.rect.min.y) / LINE_HEIGHT) as usize;
        self.text.lines.get(row).or(self.text.lines.last())
    }

    /// A thin line to the anchor, for a label that found no room beside it.
    pub fn leader(&self) -> Option<Path> {
        let start = self.rect.nearest_to(self.anchor);
        if start.distance(self.anchor) > FURTHEST_WITHOUT_LEADER {
            Some(Path::arc(start, self.anchor, 0.0))
        } else {
            None
        }
    }
}

impl Align {
    /// Its `text-anchor` in SVG.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Middle => "middle",
            Self::End => "end",
        }
    }
}
