//! What the formats have in common: the frame of a picture, and the order in which its parts are drawn.

use crate::geometry::{Arrow, Body, Path, Point, Rect};
use crate::scene::{Label, RING_INSET, Scene};
use crate::text::{Role, Text};

const MARGIN: f64 = 14.0;

/// Writes the parts of a picture in one format. Each covers those before it.
pub trait Pen {
    /// Draws a location's rim, and fills it.
    fn body(&mut self, body: Body, is_dashed: bool);
    /// Draws a line of an edge.
    fn line(&mut self, path: &Path);
    /// Draws the thin line from a label to what it belongs to.
    fn leader(&mut self, path: &Path);
    /// Draws the head of an arrow, without its line.
    fn arrowhead(&mut self, arrow: &Arrow);
    /// Draws the dot at a branch point.
    fn branch_point(&mut self, centre: Point);
    /// Writes a label's text.
    fn label(&mut self, label: &Label);
}

/// The rectangle that holds all that [`draw`] draws, with a margin.
pub fn frame(scene: &Scene) -> Rect {
    let mut bounds = scene.bounds();
    if let Some(notice) = notice(scene) {
        bounds = bounds.union(notice.rect);
    }
    bounds.grown(MARGIN)
}

/// Draws the lines, then the locations, and then the labels.
pub fn draw(scene: &Scene, pen: &mut impl Pen) {
    let branch_arrows = scene.edges.iter().flat_map(|edge| &edge.branches).map(|branch| &branch.arrow);
    for arrow in scene.entries().chain(branch_arrows) {
        pen.line(&arrow.path);
        pen.arrowhead(arrow);
    }
    for line in scene.edges.iter().filter_map(|edge| edge.shared_line.as_ref()) {
        pen.line(&line.path);
        pen.branch_point(line.path.at(1.0));
    }
    for location in &scene.locations {
        pen.body(location.body, location.has_hidden_branches);
        if location.is_final {
            pen.body(location.body.grown(-RING_INSET), false);
        }
        pen.label(&location.name);
    }
    for label in scene.labels().chain(&notice(scene)) {
        if let Some(leader) = label.leader() {
            pen.leader(&leader);
        }
        pen.label(label);
    }
}

/// The words under a neighbourhood that say that it is one.
fn notice(scene: &Scene) -> Option<Label> {
    let text = Text::default().with(Role::Remark, scene.notice.as_ref()?);
    let bounds = scene.bounds();
    let corner = Point::new(bounds.min.x, bounds.max.y + MARGIN);
    Some(Label { rect: Rect { min: corner, max: corner + text.size() }, text: text.into(), anchor: corner })
}
