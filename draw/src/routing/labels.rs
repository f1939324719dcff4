//! Places a label right beside the line or the location that it belongs to.
//!
//! It takes a text and its surroundings, and gives the cheapest of a few places, which may still touch something. An
//! empty text gets no label, at no cost.

use std::rc::Rc;

use super::candidate::{Candidate, cheapest};
use super::surroundings::Surroundings;
use crate::geometry::{Body, Path, Point, Rect};
use crate::scene::Label;
use crate::text::Text;

/// The gap between a line and its label.
pub const GAP: f64 = 6.0;
/// The gap between a location and its caption.
const CAPTION_GAP: f64 = 5.0;
/// A line of text has some space above and below it, and needs as much at its sides.
const SIDE_BEARING: f64 = 3.0;

/// The side that is preferred where both would do: above a level line, and to the right of an upright one.
pub const PREFERRED_SIDE: Point = Point::new(0.3, -1.0);

/// The label on the `normal` side of a line through `anchor`, at a distance of `gap` from that line.
pub fn beside(text: &Rc<Text>, anchor: Point, normal: Point, gap: f64) -> Label {
    /// The label stops sliding once a component of the normal is one over this.
    const SLIDING_RATE: f64 = 3.0;

    let size = text.size();
    // Beside a level or upright line the label is centred. As the line slants, it slides until its corner is nearest.
    let slide = |component: f64| (component * SLIDING_RATE).clamp(-1.0, 1.0);
    let shift = Point::new(slide(normal.x) * size.x, slide(normal.y) * size.y) * 0.5;
    let distance = gap + SIDE_BEARING * normal.x.abs() + size.extent_along(normal) / 2.0;
    let centre = anchor + shift + normal * (distance - shift.dot(normal));
    Label { text: text.clone(), rect: Rect::around(centre, size), anchor }
}

/// A label for a line that is among the surroundings: preferably near its middle, on the outside of its curve.
pub fn along(surroundings: &Surroundings, text: &Rc<Text>, path: &Path) -> Candidate<Option<Label>> {
    /// How far along the path the label may move from its best place.
    const OFFSETS: [f64; 7] = [0.0, -0.1, 0.1, -0.2, 0.2, -0.3, 0.3];
    const COST_PER_OFFSET: f64 = 30.0;
    /// The inside of the curve is a little better than the next offset.
    const INSIDE_COST: f64 = 2.9;

    let side = outer_side(path);
    let best_place = least_slanted_place(path);
    // The candidates are made as they are needed, since the first is usually taken.
    let candidates = OFFSETS.into_iter().flat_map(|offset| {
        let anchor = path.at(best_place + offset);
        let outward = path.direction(best_place + offset).left() * side;
        let cost = COST_PER_OFFSET * offset.abs();
        [
            Candidate::new(cost, beside(text, anchor, outward, GAP)),
            Candidate::new(cost + INSIDE_COST, beside(text, anchor, -outward, GAP)),
        ]
    });
    choose(surroundings, text, candidates)
}

/// 1 if the outside of the path's curve is on its left, and −1 if it is on its right.
fn outer_side(path: &Path) -> f64 {
    /// A path that bulges no more than this has no outside.
    const STRAIGHT: f64 = 3.0;

    let bulge = path.at(0.5) - path.at(0.0).towards(path.at(1.0), 0.5);
    let outward = if bulge.length() > STRAIGHT { bulge } else { PREFERRED_SIDE };
    if path.direction(0.5).left().dot(outward) >= 0.0 { 1.0 } else { -1.0 }
}

/// The place near the middle where the path is most nearly level or upright, since a label looks best there.
fn least_slanted_place(path: &Path) -> f64 {
    const PLACES: [f64; 5] = [0.5, 0.44, 0.56, 0.38, 0.62];
    const OFF_MIDDLE_WEIGHT: f64 = 0.5;

    let badness = |place: f64| {
        let direction = path.direction(place);
        direction.x.abs().min(direction.y.abs()) + OFF_MIDDLE_WEIGHT * (place - 0.5).abs()
    };
    PLACES.into_iter().min_by(|&one, &other| badness(one).total_cmp(&badness(other))).unwrap_or(0.5)
}

/// A caption for a location: preferably below it, or else above it.
pub fn around(surroundings: &Surroundings, text: &Rc<Text>, body: Body) -> Option<Label> {
    /// The directions from the location, in degrees, from the best to the worst.
    const ANGLES: [f64; 14] =
        [90.0, 270.0, 130.0, 50.0, 230.0, 310.0, 0.0, 180.0, 155.0, 25.0, 205.0, 335.0, 110.0, 70.0];
    const COST_PER_RANK: f64 = 2.0;
    /// What all but the first two cost in addition.
    const OFF_CENTRE_COST: f64 = 10.0;

    let candidates = ANGLES.into_iter().enumerate().map(|(rank, angle)| {
        let direction = Point::heading(angle);
        let cost = COST_PER_RANK * rank as f64 + if rank > 1 { OFF_CENTRE_COST } else { 0.0 };
        Candidate::new(cost, beside(text, body.rim(direction), direction, CAPTION_GAP))
    });
    choose(surroundings, text, candidates).shape
}

fn choose(
    surroundings: &Surroundings,
    text: &Text,
    candidates: impl Iterator<Item = Candidate<Label>>,
) -> Candidate<Option<Label>> {
    let no_label = Candidate::new(0.0, None);
    if text.is_empty() {
        return no_label;
    }
    let best = cheapest(candidates, |label, _| {
        let cost = surroundings.label_cost(label.rect, label.anchor);
        Some(Candidate::new(cost, Some(label)))
    });
    best.unwrap_or(no_label)
}
