//! Finds a place for a text that has no room right beside its anchor.
//!
//! It takes the obstacles of a whole picture, and searches outward from the anchor in rings. The place that it gives is
//! never on a label or a location. It is on a line only if nothing near is free.

use std::rc::Rc;

use super::labels::{GAP, beside};
use super::obstacle::Obstacle;
use super::surroundings::Surroundings;
use crate::geometry::{Point, Rect, Segment};
use crate::scene::{Label, Scene};
use crate::text::Text;

const PLACES_PER_RING: i32 = 16;
const RING_SPACING: f64 = 9.0;
/// A label would rather lie on a line than be this far from its anchor.
const NEAR: f64 = 110.0;
/// To stay in its frame, it goes this far.
const FURTHEST_IN_FRAME: f64 = 200.0;
/// The space that a label keeps around itself.
const MARGIN: f64 = 3.0;

/// Places each text near its point, clear of the scene and of the texts before it, with `padding` around it.
pub fn annotate(scene: &Scene, texts: impl IntoIterator<Item = (Point, Text)>, padding: f64) -> Vec<Label> {
    let mut obstacles = Vec::new();
    for location in &scene.locations {
        obstacles.push(Obstacle::location(location.body));
        obstacles.extend(Obstacle::around(location));
    }
    for edge in &scene.edges {
        obstacles.extend(Obstacle::of_edge(edge));
    }
    for frame in &scene.frames {
        obstacles.extend(frame.labels().map(|label| Obstacle::label(label.rect)));
    }
    let mut labels = Vec::new();
    for (anchor, text) in texts {
        let text = text.into();
        let frame = scene.frames.iter().find(|frame| frame.rect.contains(anchor));
        let label = frame
            .and_then(|frame| place_within(frame.rect, &obstacles, &text, anchor, padding))
            .unwrap_or_else(|| nearest_free_place(&obstacles, &text, anchor, padding));
        obstacles.push(Obstacle::label(label.rect.grown(padding)));
        labels.push(label);
    }
    labels
}

/// The nearest free place in a frame, or else the nearest that is only on lines. Outside, a text would seem to belong to
/// another automaton.
fn place_within(frame: Rect, obstacles: &[Obstacle], text: &Rc<Text>, anchor: Point, padding: f64) -> Option<Label> {
    let nearby = Surroundings::within(frame, obstacles).obstacles;
    let gaps = (0..).map(|ring| GAP + padding + RING_SPACING * f64::from(ring));
    let places = gaps.take_while(|&gap| gap < FURTHEST_IN_FRAME).flat_map(|gap| ring(text, anchor, gap));
    let mut on_lines = None;
    for label in places.filter(|label| frame.union(label.rect.grown(padding + MARGIN)) == frame) {
        let mut touched = nearby.iter().filter(|obstacle| obstacle.touches(label.rect.grown(padding))).peekable();
        if touched.peek().is_none() {
            return Some(label);
        }
        if on_lines.is_none() && touched.all(|obstacle| obstacle.is_line()) {
            on_lines = Some(label);
        }
    }
    on_lines
}

/// The label for `text` that is nearest to `anchor`, and has `padding` of free space around it.
pub fn nearest_free_place(obstacles: &[Obstacle], text: &Rc<Text>, anchor: Point, padding: f64) -> Label {
    let region = Rect::around(anchor, text.size() * 2.0).grown(2.0 * NEAR);
    let nearby = Surroundings::within(region, obstacles).obstacles;
    let is_blocked_by = |label: &Label, obstacle: &Obstacle| obstacle.touches(label.rect.grown(MARGIN + padding));
    let gaps = (0..).map(|ring| GAP + padding + RING_SPACING * f64::from(ring));

    // A leader that passes behind text misleads, but less than a label that lies on another edge.
    let mut with_hidden_leader = None;
    for gap in gaps.clone().take_while(|&gap| gap < NEAR) {
        for label in ring(text, anchor, gap) {
            if nearby.iter().any(|obstacle| is_blocked_by(&label, obstacle)) {
                continue;
            }
            let leader = Segment::new(label.rect.nearest_to(anchor), anchor);
            if !nearby.iter().any(|obstacle| obstacle.is_label() && obstacle.bounds.meets_segment(leader)) {
                return label;
            }
            with_hidden_leader.get_or_insert(label);
        }
    }
    if let Some(label) = with_hidden_leader {
        return label;
    }
    // The picture is bounded, so some ring is clear of it.
    gaps.flat_map(|gap| ring(text, anchor, gap))
        .find(|label| obstacles.iter().all(|obstacle| obstacle.is_line() || !is_blocked_by(label, obstacle)))
        .unwrap_or_else(|| beside(text, anchor, Point::RIGHT, GAP))
}

/// The labels at a distance of `gap` all around the anchor: first above it, then further to its right and left in turn.
fn ring(text: &Rc<Text>, anchor: Point, gap: f64) -> impl Iterator<Item = Label> {
    const UP: f64 = 270.0;
    const DEGREES_PER_STEP: f64 = 360.0 / PLACES_PER_RING as f64;

    (0..PLACES_PER_RING).map(move |place| {
        let steps = (place + 1) / 2;
        let clockwise_steps = if place % 2 == 1 { steps } else { -steps };
        beside(text, anchor, Point::heading(UP + DEGREES_PER_STEP * f64::from(clockwise_steps)), gap)
    })
}
