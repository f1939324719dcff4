//! The pictures that are made from an earlier one, while a user drags or types.

use std::rc::Rc;

use loopfold_draw::{Point, Scene, SceneHistory, USUAL_VIEW};
use loopfold_model::outline::Outline;

use crate::checks::{assert_labels_are_apart, lines};
use crate::outlines::{alone, chain, edge, location, location_at, outline, random, scene_of};

#[test]
fn moving_one_location_redraws_only_what_it_disturbs() {
    let mut outline = chain(4);
    for (index, location) in outline.locations.iter_mut().enumerate() {
        location.position = Some((200.0 * index as f64, 0.0));
    }
    let before = scene_of(&outline);
    outline.locations[3].position = Some((600.0, 200.0));
    let after = before.adjusted(&alone(&outline));
    let moved = after.locations[3].body;
    assert_eq!(moved.centre, Point::new(600.0, 200.0));
    assert!(moved.distance(after.edges[2].branches[0].arrow.tip()).abs() < 2.0);
    assert_eq!(after.edges[..2], before.edges[..2]);
}

/// The picture that follows `scene` after one edit.
fn revised(scene: &Scene, outline: &Outline) -> Option<Rc<Scene>> {
    let mut history = SceneHistory::default();
    history.restart(scene.clone());
    history.advance(&alone(outline), USUAL_VIEW)
}

fn centres(scene: &Scene) -> Vec<Point> {
    scene.locations.iter().map(|location| location.body.centre).collect()
}

fn branch_points(scene: &Scene) -> Vec<Option<Point>> {
    scene.edges.iter().map(|edge| edge.branch_point()).collect()
}

#[test]
fn new_labels_move_no_location_and_no_line() {
    for seed in 0..60 {
        let mut outline = random(seed);
        let before = scene_of(&outline);
        outline.locations[0].invariant = "x <= 1000 && elapsed <= deadline".into();
        for (index, edge) in outline.edges.iter_mut().enumerate().step_by(2) {
            edge.guard = if index % 4 == 0 { "retries < limit && x >= 17".into() } else { String::new() };
            edge.branches[0].updates.push("n := n + 1".into());
        }
        let after = revised(&before, &outline).unwrap();
        assert_eq!((centres(&after), lines(&after)), (centres(&before), lines(&before)), "seed {seed}");
        assert_labels_are_apart(&after, &after.labels().collect::<Vec<_>>(), &format!("seed {seed}"));
        for edge in after.edges.iter().step_by(4) {
            assert!(edge.labels().any(|label| label.text.lines[0].plain().starts_with("retries")), "seed {seed}");
        }
    }
}

#[test]
fn renaming_adding_and_removing_leave_the_rest_where_it_is() {
    let locations = ["Spare", "A", "B", "C"].map(location).to_vec();
    let mut model = outline(locations, vec![edge(0, "", &[1]), edge(1, "x >= 1", &[1, 2]), edge(2, "", &[1, 3])]);
    let first = scene_of(&model);

    model.locations[1].name = "Awaiting".into();
    model.locations.push(location("New"));
    model.edges[2] = edge(2, "", &[1, 3, 4]);
    let second = revised(&first, &model).unwrap();
    assert_eq!(centres(&second)[..4], centres(&first));
    assert_eq!(branch_points(&second), branch_points(&first));

    // Without the first location and its edge, every number is one less.
    let shorter = outline(model.locations.raw[1..].to_vec(), vec![edge(0, "x >= 1", &[0, 1]), edge(1, "", &[0, 2, 3])]);
    let third = revised(&second, &shorter).unwrap();
    assert_eq!(centres(&third), centres(&second)[1..]);
    assert_eq!(lines(&third), lines(&second)[1..]);
    assert_eq!((third.locations[3].index, third.edges[1].index, third.edges[1].branches[2].target), (3, 1, 3));
}

#[test]
fn a_branch_point_stays_while_its_target_is_dragged_until_it_is_left_behind() {
    let locations = vec![location_at("A", (0.0, 0.0)), location_at("B", (300.0, 0.0))];
    let mut model = outline(locations, vec![edge(0, "x >= 1", &[0, 1])]);
    let before = scene_of(&model);
    model.locations[1].position = Some((360.0, 90.0));
    let dragged = before.adjusted(&alone(&model));
    assert_eq!(branch_points(&dragged), branch_points(&before));
    assert_eq!(revised(&before, &model), Some(dragged.into()));
    model.locations[1].position = Some((-300.0, 0.0));
    assert!(before.adjusted(&alone(&model)).edges[0].middle().x < 0.0);
}

#[test]
fn a_picture_that_is_mostly_new_is_not_revised() {
    assert_eq!(revised(&scene_of(&chain(2)), &chain(5)), None);
}

#[test]
fn edges_that_vanish_during_a_renaming_and_a_move_that_is_undone_come_back_as_they_were() {
    let model = outline(vec![location("A"), location("B")], vec![edge(0, "", &[0, 1])]);
    let mut history = SceneHistory::default();
    let first = history.restart(scene_of(&model));

    let mut renamed = Outline { edges: Default::default(), ..model.clone() };
    renamed.locations[0].name = "C".into();
    history.advance(&alone(&renamed), USUAL_VIEW).unwrap();
    renamed.edges = vec![edge(0, "x >= 1 && tries < limit", &[0, 1])].into();
    assert_eq!(lines(&history.advance(&alone(&renamed), USUAL_VIEW).unwrap()), lines(&first));

    let mut moved = model.clone();
    moved.locations[1].position = Some((-500.0, 500.0));
    assert_eq!(
        centres(&history.advance(&alone(&moved), USUAL_VIEW).unwrap()),
        [centres(&first)[0], Point::new(-500.0, 500.0)]
    );
    assert_eq!(history.advance(&alone(&model), USUAL_VIEW), Some(first));
}
