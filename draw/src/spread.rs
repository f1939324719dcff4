//! Enlarges an import's own drawing until its locations have room.
//!
//! UPPAAL draws a location as a small dot with its name beside it, and here the name is inside. So each automaton's
//! coordinates are multiplied by one factor, which keeps the shape that its author gave it.

use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::Outline;

use crate::diagram::Diagram;
use crate::geometry::{Point, Rect};

/// The least space between two locations, which leaves room for an arrow.
const GAP: f64 = 26.0;
/// Locations that would need more than this are as good as in one place, and no factor would part them.
const LARGEST_FACTOR: f64 = 3.0;

/// The outline with each automaton enlarged just enough that its locations are clear of each other.
pub fn spread(mut outline: NetworkOutline) -> NetworkOutline {
    for frame in 0..outline.frames.len() {
        let mut automaton = outline.automaton(frame);
        let factor = needed_factor(&automaton);
        if factor > 1.0 {
            enlarge(&mut automaton, factor);
            outline.set_automaton(frame, automaton);
        }
    }
    outline
}

fn needed_factor(automaton: &Outline) -> f64 {
    if automaton.locations.iter().all(|location| location.position.is_none()) {
        return 1.0;
    }
    let locations = Diagram::new(automaton, None).locations;
    let bodies: Vec<Rect> = locations.iter().filter_map(|it| Some(it.body(it.position?).bounds())).collect();
    let mut factor: f64 = 1.0;
    for (index, one) in bodies.iter().enumerate() {
        for other in &bodies[..index] {
            let apart = one.centre() - other.centre();
            let needed = (one.size() + other.size()) * 0.5 + Point::new(GAP, GAP);
            // It is enough that they are clear of each other across, or down.
            let own = (needed.x / apart.x.abs()).min(needed.y / apart.y.abs());
            if own.is_finite() {
                factor = factor.max(own.min(LARGEST_FACTOR));
            }
        }
    }
    factor
}

fn enlarge(automaton: &mut Outline, factor: f64) {
    let enlarge = |point: &mut (f64, f64)| *point = (point.0 * factor, point.1 * factor);
    automaton.locations.iter_mut().filter_map(|location| location.position.as_mut()).for_each(enlarge);
    for edge in &mut automaton.edges {
        edge.branch_point.iter_mut().for_each(enlarge);
        edge.branches.iter_mut().flat_map(|branch| &mut branch.bends).for_each(enlarge);
    }
}
