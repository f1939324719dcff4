//! The last step of the routing.
//!
//! It takes shapes whose labels may touch something, and moves those labels. Afterwards no label covers another or a
//! location.

use std::rc::Rc;

use super::free_place::nearest_free_place;
use super::obstacle::Obstacle;
use crate::scene::{EdgeShape, Label, LocationShape};

/// A label must move if anything is within this distance of it.
const LABEL_MARGIN: f64 = 0.5;

/// Moves each label that touches something.
///
/// `obstacles` are the lines and the bodies. A shape is copied only if one of its labels moves.
pub fn move_blocked_labels(
    locations: &mut [Rc<LocationShape>],
    edges: &mut [Rc<EdgeShape>],
    mut obstacles: Vec<Obstacle>,
) {
    // The labels that are well placed claim their room before any other looks for some.
    let mut blocked_captions = Vec::new();
    for (index, location) in locations.iter().enumerate() {
        if location.caption.as_ref().is_some_and(|caption| !claim_room(caption, &mut obstacles)) {
            blocked_captions.push(index);
        }
    }
    let mut blocked_edge_labels = Vec::new();
    for (index, edge) in edges.iter().enumerate() {
        for (rank, label) in edge.labels().enumerate() {
            if !claim_room(label, &mut obstacles) {
                blocked_edge_labels.push((index, rank));
            }
        }
    }

    for index in blocked_captions {
        if let Some(caption) = &mut Rc::make_mut(&mut locations[index]).caption {
            move_to_free_place(caption, &mut obstacles);
        }
    }
    for (index, rank) in blocked_edge_labels {
        if let Some(label) = Rc::make_mut(&mut edges[index]).labels_mut().nth(rank) {
            move_to_free_place(label, &mut obstacles);
        }
    }
}

/// Adds the label to the obstacles if it touches none of them, and says whether it did.
fn claim_room(label: &Label, obstacles: &mut Vec<Obstacle>) -> bool {
    let room = label.rect.grown(LABEL_MARGIN);
    let is_free = !obstacles.iter().any(|obstacle| obstacle.touches(room));
    if is_free {
        obstacles.push(Obstacle::label(label.rect));
    }
    is_free
}

fn move_to_free_place(label: &mut Label, obstacles: &mut Vec<Obstacle>) {
    *label = nearest_free_place(obstacles, &label.text, label.anchor, 0.0);
    obstacles.push(Obstacle::label(label.rect));
}
