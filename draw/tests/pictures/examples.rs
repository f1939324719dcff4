//! The bundled examples are what a lecture hall sees, so their pictures must meet more than a random automaton's.

use std::fs;

use loopfold_draw::{Scene, Segment};
use loopfold_formats::pta;

use crate::checks::{assert_labels_are_apart, lines};

/// The file name and the picture of each example.
fn examples() -> Vec<(String, Scene)> {
    let mut examples = Vec::new();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../static/examples")).unwrap() {
        let file = entry.unwrap().path();
        if file.extension().is_some_and(|extension| extension == "pta") {
            let outline = pta::network_outline(&fs::read_to_string(&file).unwrap());
            examples.push((file.display().to_string(), Scene::new(&outline)));
        }
    }
    assert!(!examples.is_empty());
    examples
}

#[test]
fn no_label_touches_a_label_a_location_or_a_line() {
    for (name, scene) in examples() {
        let labels: Vec<_> = scene.labels().collect();
        assert_labels_are_apart(&scene, &labels, &name);
        for line in lines(&scene) {
            for label in &labels {
                let is_on_line = Segment::all_of(&line).any(|segment| label.rect.meets_segment(segment));
                assert!(!is_on_line, "{name}: `{}` is on a line", label.text.lines[0].plain());
            }
        }
    }
}

#[test]
fn no_line_hides_behind_a_location_or_along_another() {
    for (name, scene) in examples() {
        let lines = lines(&scene);
        for (index, line) in lines.iter().enumerate() {
            for location in &scene.locations {
                let is_outside = line.iter().all(|&point| location.body.distance(point) > -1.0);
                assert!(is_outside, "{name}: line {index} is under a location");
            }
            for other in lines[..index].iter().chain(&lines[index + 1..]) {
                let shared_points = line.iter().filter(|point| point.distance_to_line(other) < 4.0).count();
                assert!(2 * shared_points <= line.len(), "{name}: line {index} runs along another");
            }
        }
    }
}
