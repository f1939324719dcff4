//! What the formats have in common: the extent of a picture, and the order in which its parts are drawn.

use loopfold_model::outline::Outline;

use super::rules::RuleTable;
use crate::geometry::{Arrow, Body, Path, Point, Rect};
use crate::marks::Note;
use crate::scene::{EdgeShape, Label, RING_INSET, Scene};
use crate::text::{Role, Text};

const MARGIN: f64 = 14.0;

/// How strongly a part is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tone {
    Full,
    /// It is in grey, as an edge that the scheduler never takes.
    Faint,
}

/// Writes the parts of a picture in one format. Each covers those before it.
pub trait Pen {
    /// Draws the border around an automaton of a network.
    fn frame(&mut self, border: Body);
    /// Draws a location's rim, and fills it.
    fn body(&mut self, body: Body, is_dashed: bool);
    /// Draws a line of an edge or of a table.
    fn line(&mut self, path: &Path, tone: Tone);
    /// Draws the thin line from a label to what it belongs to.
    fn leader(&mut self, path: &Path);
    /// Draws the head of an arrow, without its line.
    fn arrowhead(&mut self, arrow: &Arrow, tone: Tone);
    /// Draws the dot at a branch point.
    fn branch_point(&mut self, centre: Point, tone: Tone);
    /// Writes a label's text.
    fn label(&mut self, label: &Label, tone: Tone);
}

/// What a file shows of the scheduler.
#[derive(Clone, Copy, Default)]
pub struct SchedulerNotes<'a> {
    /// The edges of the picture that it never takes.
    pub unused_edges: &'a [usize],
    /// Its rules, with the automaton whose edges they are about. For a network that is the product.
    pub rules: Option<(&'a Outline, &'a [Note])>,
}

/// A scene, with all that stands under it.
pub struct Sheet<'a> {
    scene: &'a Scene,
    unused_edges: &'a [usize],
    /// The words under a neighbourhood that say that it is one.
    notice: Option<Label>,
    rules: RuleTable,
    /// The rectangle that holds it all, with a margin.
    pub frame: Rect,
}

impl<'a> Sheet<'a> {
    /// The sheet for a picture and what is shown of its scheduler.
    pub fn new(scene: &'a Scene, scheduler: SchedulerNotes<'a>) -> Self {
        let under = |bounds: Rect| Point::new(bounds.min.x, bounds.max.y + MARGIN);
        let bounds = scene.bounds();
        let notice = scene.notice.as_ref().map(|words| Text::default().with(Role::Remark, words));
        let notice = notice.map(|text| Label::starting_at(under(bounds), text));
        let bounds = notice.iter().map(|notice| notice.rect).fold(bounds, Rect::union);
        let corner = under(bounds) + Point::new(0.0, MARGIN);
        let rules = scheduler.rules.map(|(outline, notes)| RuleTable::new(outline, notes, corner)).unwrap_or_default();
        let frame = rules.bounds().fold(bounds, Rect::union).grown(MARGIN);
        Self { scene, unused_edges: scheduler.unused_edges, notice, rules, frame }
    }

    /// Draws the frames, then the lines, then the locations, then the labels, and then the table.
    pub fn draw(&self, pen: &mut impl Pen) {
        let scene = self.scene;
        for frame in &scene.frames {
            pen.frame(frame.body());
            frame.labels().for_each(|label| pen.label(label, Tone::Full));
        }
        for arrow in scene.entries() {
            draw_arrow(pen, arrow, Tone::Full);
        }
        for edge in &scene.edges {
            let tone = self.tone_of(edge);
            for branch in &edge.branches {
                draw_arrow(pen, &branch.arrow, tone);
            }
            if let Some(line) = &edge.shared_line {
                pen.line(&line.path, tone);
                pen.branch_point(line.path.at(1.0), tone);
            }
        }
        for location in &scene.locations {
            pen.body(location.body, location.has_hidden_branches);
            if location.is_final {
                pen.body(location.body.grown(-RING_INSET), false);
            }
            pen.label(&location.name, Tone::Full);
        }
        for caption in scene.locations.iter().filter_map(|location| location.caption.as_ref()) {
            draw_label(pen, caption, Tone::Full);
        }
        for edge in &scene.edges {
            edge.labels().for_each(|label| draw_label(pen, label, self.tone_of(edge)));
        }
        for label in self.notice.iter().chain(&self.rules.cells) {
            pen.label(label, Tone::Full);
        }
        for line in &self.rules.lines {
            pen.line(line, Tone::Faint);
        }
    }

    fn tone_of(&self, edge: &EdgeShape) -> Tone {
        if self.unused_edges.contains(&edge.index) { Tone::Faint } else { Tone::Full }
    }
}

fn draw_arrow(pen: &mut impl Pen, arrow: &Arrow, tone: Tone) {
    pen.line(&arrow.path, tone);
    pen.arrowhead(arrow, tone);
}

fn draw_label(pen: &mut impl Pen, label: &Label, tone: Tone) {
    if let Some(leader) = label.leader() {
        pen.leader(&leader);
    }
    pen.label(label, tone);
}
