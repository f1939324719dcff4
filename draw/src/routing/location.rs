//! Gives a location that is placed its shape: it chooses the sides for the entry arrow and the caption.

use super::candidate::{Candidate, cheapest};
use super::labels;
use super::obstacle::Obstacle;
use super::surroundings::{Ends, Surroundings};
use crate::diagram::DiagramLocation;
use crate::geometry::{Arrow, Body, Path, Point, Rect};
use crate::scene::{Label, LocationShape};

const ENTRY_LENGTH: f64 = 30.0;
/// The directions that an entry arrow may come from, in degrees, from the best to the worst. The best is the left.
const ENTRY_ANGLES: [f64; 8] = [180.0, 225.0, 135.0, 270.0, 90.0, 315.0, 45.0, 0.0];
const ENTRY_COST_PER_RANK: f64 = 10.0;

/// The cheapest shape for a location with this body.
pub fn route(location: &DiagramLocation, body: Body, mut surroundings: Surroundings) -> LocationShape {
    let entry = if location.is_initial { entry_arrow(body, &surroundings) } else { None };
    if let Some(arrow) = &entry {
        surroundings.obstacles.push(Obstacle::line(arrow.points()));
    }
    let name_rect = Rect::around(body.centre, location.name.size());
    LocationShape {
        index: location.index,
        body,
        name: Label { text: location.name.clone(), rect: name_rect, anchor: body.centre },
        caption: labels::around(&surroundings, &location.caption, body),
        entry,
        is_final: location.is_final,
        has_hidden_branches: location.has_hidden_branches,
    }
}

fn entry_arrow(body: Body, surroundings: &Surroundings) -> Option<Arrow> {
    let ends = Ends { bodies: &[body], branch_point: None };
    let directions = ENTRY_ANGLES
        .into_iter()
        .enumerate()
        .map(|(rank, angle)| Candidate::new(ENTRY_COST_PER_RANK * rank as f64, Point::heading(angle)));
    let best = cheapest(directions, |direction, limit| {
        let rim = body.rim(direction);
        // The tip stops a pixel short of the rim, as that of an edge does.
        let arrow = Path::arc(rim + direction * ENTRY_LENGTH, rim + direction, 0.0).with_head();
        Some(Candidate::new(surroundings.line_cost(&arrow.points(), ends, limit), arrow))
    });
    best.map(|best| best.shape)
}
