//! The pictures that are made from an earlier one, while a user drags or types.

use loopfold_draw::{Point, Scene};

use crate::outlines::chain;

#[test]
fn moving_one_location_redraws_only_what_it_disturbs() {
    let mut outline = chain(4);
    for (index, location) in outline.locations.iter_mut().enumerate() {
        location.position = Some((200.0 * index as f64, 0.0));
    }
    let before = Scene::new(&outline);
    outline.locations[3].position = Some((600.0, 200.0));
    let after = before.adjusted(&outline);
    let moved = after.locations[3].body;
    assert_eq!(moved.centre, Point::new(600.0, 200.0));
    assert!(moved.distance(after.edges[2].branches[0].arrow.tip()).abs() < 2.0);
    assert_eq!(after.edges[..2], before.edges[..2]);
}

#[test]
fn a_draft_keeps_locations_where_they_were() {
    let mut outline = chain(8);
    let before = Scene::new(&outline);
    outline.edges[3].guard = "x >= 1 && tries < limit".into();
    outline.locations[5].name = "renamed".into();
    let draft = before.draft(&outline).unwrap();
    assert!(draft.locations.iter().zip(&before.locations).all(|(new, old)| new.body.centre == old.body.centre));
    assert_eq!(draft.edges[3].labels().next().unwrap().text.lines[0].plain(), "x ≥ 1 ∧ tries < limit");
    assert!(!draft.shows(&outline));
}
