//! The finished picture, as plain geometry. The page, SVG and TikZ all draw this.

use std::rc::Rc;

use loopfold_model::outline::{BranchRef, Outline};

use crate::geometry::{Body, Point, Rect};
use crate::path::{Arrow, Path};
use crate::sketch::Sketch;
use crate::text::{LINE_HEIGHT, Line, Text};
use crate::{layout, route};

/// The radius of a branch point.
pub const DOT_RADIUS: f64 = 3.6;
/// How far inside its rim a final location has its second ring.
pub const RING_INSET: f64 = 4.0;

/// Up to this many locations are laid out between two keystrokes.
const QUICKLY_LAID_OUT: usize = 6;

/// Every `index`, `source` and `target` in a scene is a number in its outline.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub locations: Vec<Rc<LocationShape>>,
    pub edges: Vec<Rc<EdgeShape>>,
    /// What a neighbourhood says about itself. `None` if the whole outline is drawn.
    pub notice: Option<String>,
    sketch: Sketch,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LocationShape {
    pub index: usize,
    pub body: Body,
    pub name: Label,
    /// The invariant, and remarks such as `urgent`.
    pub caption: Option<Label>,
    /// The arrow into an initial location.
    pub entry: Option<Arrow>,
    pub is_final: bool,
    /// Whether some of its branches lead out of the neighbourhood.
    pub has_hidden_branches: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct EdgeShape {
    pub index: usize,
    pub source: usize,
    /// The line to the branch point. An edge with one branch has none.
    pub stem: Option<Stem>,
    pub branches: Vec<BranchShape>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stem {
    pub path: Path,
    pub label: Option<Label>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BranchShape {
    pub index: usize,
    pub target: usize,
    pub arrow: Arrow,
    pub label: Option<Label>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub text: Rc<Text>,
    pub rect: Rect,
    /// The point of the line or rim that it belongs to.
    pub anchor: Point,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Start,
    Middle,
    End,
}

impl Scene {
    pub fn new(outline: &Outline) -> Self {
        Self::around(outline, None)
    }

    /// Like [`Scene::new`], but an outline too large to draw whole is shown around the location `focus`.
    pub fn around(outline: &Outline, focus: Option<usize>) -> Self {
        let sketch = Sketch::new(outline, focus);
        let (locations, edges) = route::all(&sketch, &layout::positions(&sketch));
        let notice = (!sketch.is_whole).then(|| {
            let centre: String = outline.locations[sketch.locations[0].index].name.chars().take(60).collect();
            format!("Showing {} of {} locations, around {centre}", locations.len(), outline.locations.len())
        });
        Self { locations, edges, notice, sketch }
    }

    /// Whether this is the picture of `outline` too, as it is after an edit to a comment or a constant.
    pub fn shows(&self, outline: &Outline) -> bool {
        self.sketch.is_whole && self.sketch == Sketch::new(outline, None)
    }

    /// A quick stand-in for the picture of `outline`, with the locations where this scene has those of their names.
    /// `None` if the real picture is quick enough.
    pub fn draft(&self, outline: &Outline) -> Option<Self> {
        let mut sketch = Sketch::new(outline, None);
        if self.locations.len() <= QUICKLY_LAID_OUT || !sketch.is_whole {
            return None;
        }
        let is_as_large = sketch.locations.len() == self.locations.len();
        for location in &mut sketch.locations {
            let namesake = self.locations.iter().find(|old| old.name.text == location.name);
            let old = namesake.or(self.locations.get(location.index).filter(|_| is_as_large));
            location.position = location.position.or(old.map(|old| old.body.centre));
        }
        let (locations, edges) = route::quickly(&sketch, &layout::positions(&sketch));
        // No outline has this sketch, so a draft is never taken for the real picture.
        sketch.is_whole = false;
        Some(Self { locations, edges, notice: None, sketch })
    }

    /// This scene for an outline that differs from its own only in positions and bends. Only what they disturb is
    /// drawn anew, so a drag is quick and calm.
    pub fn adjusted(&self, outline: &Outline) -> Self {
        let sketch = self.sketch.reshaped(outline);
        let pairs = sketch.locations.iter().zip(&self.locations);
        let positions: Vec<_> = pairs.map(|(new, old)| new.position.unwrap_or(old.body.centre)).collect();
        let (locations, edges) = route::changes(&sketch, &positions, &self.sketch, self);
        Self { locations, edges, notice: self.notice.clone(), sketch }
    }

    /// Finds each text a free place near its point, leaving `padding` around it. Nothing in the scene moves.
    pub fn annotate(&self, texts: impl IntoIterator<Item = (Point, Text)>, padding: f64) -> Vec<Label> {
        route::annotations(self, texts, padding)
    }

    pub fn location(&self, index: usize) -> Option<&LocationShape> {
        self.locations.iter().find(|location| location.index == index).map(Rc::as_ref)
    }

    pub fn edge(&self, index: usize) -> Option<&EdgeShape> {
        self.edges.iter().find(|edge| edge.index == index).map(Rc::as_ref)
    }

    pub fn branch(&self, branch: BranchRef) -> Option<&BranchShape> {
        self.edge(branch.edge)?.branches.iter().find(|shape| shape.index == branch.branch)
    }

    /// Every label that stands outside a location.
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        let captions = self.locations.iter().filter_map(|location| location.caption.as_ref());
        captions.chain(self.edges.iter().flat_map(|edge| edge.labels()))
    }

    pub fn bounds(&self) -> Rect {
        let bodies = self.locations.iter().map(|location| location.body.bounds());
        let entries = self.locations.iter().filter_map(|location| location.entry.as_ref().map(Arrow::points));
        let lines = entries.chain(self.edges.iter().flat_map(|edge| edge.lines())).map(Rect::holding);
        bodies.chain(lines).chain(self.labels().map(|label| label.rect)).reduce(Rect::union).unwrap_or_default()
    }
}

impl EdgeShape {
    /// The branch point, or the middle of an edge that has none.
    pub fn pivot(&self) -> Point {
        self.stem.as_ref().map_or_else(|| self.branches[0].arrow.path.at(0.5), |stem| stem.path.at(1.0))
    }

    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        let stem = self.stem.iter().map(|stem| &stem.label);
        stem.chain(self.branches.iter().map(|branch| &branch.label)).flatten()
    }

    pub(crate) fn labels_mut(&mut self) -> impl Iterator<Item = &mut Label> {
        let stem = self.stem.iter_mut().map(|stem| &mut stem.label);
        stem.chain(self.branches.iter_mut().map(|branch| &mut branch.label)).flatten()
    }

    /// Points along the stem and along each branch.
    pub fn lines(&self) -> impl Iterator<Item = Vec<Point>> {
        let stem = self.stem.iter().map(|stem| stem.path.points());
        stem.chain(self.branches.iter().map(|branch| branch.arrow.points()))
    }
}

impl Label {
    /// Text keeps to the side of its anchor, so that it stays close to it in a narrow font.
    pub fn align(&self) -> Align {
        match self.anchor.x {
            x if x < self.rect.min.x + 1.0 => Align::Start,
            x if x > self.rect.max.x - 1.0 => Align::End,
            _ => Align::Middle,
        }
    }

    /// Each line, with the point of its baseline that it is aligned to.
    pub fn lines(&self) -> impl Iterator<Item = (Point, &Line)> {
        let x = match self.align() {
            Align::Start => self.rect.min.x,
            Align::Middle => self.rect.centre().x,
            Align::End => self.rect.max.x,
        };
        let baseline = move |row: usize| Point::new(x, self.rect.min.y + (row as f64 + 0.76) * LINE_HEIGHT);
        self.text.lines.iter().enumerate().map(move |(row, line)| (baseline(row), line))
    }

    /// A thin line to the anchor, for a label that found no room beside it.
    pub fn leader(&self) -> Option<Path> {
        let start = self.rect.nearest_to(self.anchor);
        (start.distance(self.anchor) > 18.0).then(|| Path::arc(start, self.anchor, 0.0))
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
