//! Layout and routing, on random automata and on awkward ones.

use loopfold_draw::{Point, Role, Scene, Segment, Text, USUAL_VIEW};

use crate::checks::{assert_labels_are_apart, lines};
use crate::outlines::{self, alone, chain, edge, location, location_at, outline, scene_of};

#[test]
fn labels_and_locations_never_collide() {
    let rule = Text::default().with(Role::Remark, "wait until x = 3");
    for seed in 0..60 {
        let scene = scene_of(&outlines::random(seed));
        let notes = scene.annotate(scene.edges.iter().map(|edge| (edge.middle(), rule.clone())), 4.0);
        let labels: Vec<_> = scene.labels().chain(&notes).collect();
        assert_labels_are_apart(&scene, &labels, &format!("seed {seed}"));
        for (index, one) in scene.locations.iter().enumerate() {
            for other in &scene.locations[..index] {
                assert!(!other.body.bounds().meets(one.body.bounds()), "seed {seed}: two locations overlap");
            }
        }
    }
}

#[test]
fn an_edge_goes_around_a_location_in_its_way() {
    let row = vec![location_at("A", (0.0, 0.0)), location_at("B", (150.0, 0.0)), location_at("C", (300.0, 0.0))];
    let scene = scene_of(&outline(row, vec![edge(0, "", &[2]), edge(2, "", &[0, 2])]));
    let in_the_way = scene.locations[1].body;
    for line in lines(&scene) {
        assert!(Segment::all_of(&line).all(|segment| in_the_way.distance_to_segment(segment) > 5.0));
    }
}

#[test]
fn parallel_edges_and_loops_stay_apart() {
    let ends = [(0, 1), (0, 1), (1, 0), (0, 1), (0, 0), (0, 0), (1, 1), (1, 1), (1, 1)];
    let edges = ends.iter().map(|&(source, target)| edge(source, "x > 1", &[target])).collect();
    let scene = scene_of(&outline(vec![location("A"), location("B")], edges));
    for (index, one) in scene.edges.iter().enumerate() {
        assert!(scene.edges[..index].iter().all(|other| other.middle().distance(one.middle()) > 25.0));
    }
}

#[test]
fn given_positions_bends_and_branch_points_are_kept() {
    let mut fork = edge(0, "", &[1, 2]);
    fork.branch_point = Some((100.0, 7.0));
    fork.branches[0].bends = vec![(200.0, -90.0)];
    let locations = vec![location_at("A", (3.0, 7.0)), location_at("B", (301.0, 7.0)), location("C")];
    let scene = scene_of(&outline(locations, vec![fork]));
    assert_eq!(scene.locations[0].body.centre, Point::new(3.0, 7.0));
    assert_eq!(scene.locations[1].body.centre, Point::new(301.0, 7.0));
    assert!(scene.edges[0].branch_point().unwrap().distance(Point::new(100.0, 7.0)) < 1e-6);
    assert!(scene.edges[0].branches[0].arrow.path.curves[0].end.distance(Point::new(200.0, -90.0)) < 1e-6);
}

#[test]
fn a_large_outline_shows_a_neighbourhood_and_says_so() {
    let scene = Scene::around(&alone(&chain(5000)), &[2500], USUAL_VIEW);
    assert_eq!(scene.notice.as_deref(), Some("Showing 20 of 5000 locations, around s2500"));
    assert!([2499, 2500, 2501].iter().all(|&index| scene.location(index).is_some()));
    assert_eq!(scene.edge(2500).map(|edge| edge.branches[0].target), Some(2501));
    assert_eq!(scene.locations.iter().filter(|location| location.has_hidden_branches).count(), 1);
}

#[test]
fn absurd_positions_still_give_a_picture() {
    for position in [(0.0, 0.0), (1e300, -1e300), (f64::NAN, f64::INFINITY)] {
        let locations = vec![location_at("A", (0.0, 0.0)), location_at("", position)];
        let mut bent_loop = edge(1, "", &[1]);
        bent_loop.branches[0].bends = vec![position, position];
        let to_nowhere = edge(0, "", &[7]);
        let edges = vec![edge(0, "", &[1]), edge(0, "", &[0, 1]), bent_loop, to_nowhere];
        let scene = scene_of(&outline(locations, edges));
        assert_eq!(scene.edges.len(), 3);
        assert!(lines(&scene).iter().flatten().all(|point| point.length().is_finite()));
    }
}
