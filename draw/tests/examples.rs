//! The bundled examples are what a lecture hall sees, so their pictures are held to more than a random automaton's.

use std::fs;

use loopfold_draw::{Point, Scene};
use loopfold_formats::pta;

fn examples() -> Vec<(String, Scene)> {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../static/examples"))
        .unwrap()
        .map(|file| file.unwrap().path());
    let models = files.filter(|file| file.extension().is_some_and(|extension| extension == "pta"));
    let draw = |file: std::path::PathBuf| {
        (file.display().to_string(), Scene::new(&pta::outline(&fs::read_to_string(file).unwrap())))
    };
    let examples: Vec<_> = models.map(draw).collect();
    assert!(!examples.is_empty());
    examples
}

fn lines(scene: &Scene) -> Vec<Vec<Point>> {
    scene.edges.iter().flat_map(|edge| edge.lines()).collect()
}

#[test]
fn no_label_touches_a_label_a_location_or_a_line() {
    for (name, scene) in examples() {
        let (labels, lines): (Vec<_>, _) = (scene.labels().collect(), lines(&scene));
        for (index, label) in labels.iter().enumerate() {
            let context = format!("{name}: {}", label.text.lines[0].plain());
            assert!(labels[..index].iter().all(|other| !other.rect.meets(label.rect)), "{context}");
            assert!(scene.locations.iter().all(|it| it.body.distance_to_rect(label.rect) > 0.0), "{context}");
            let mut segments = lines.iter().flat_map(|line| line.windows(2));
            assert!(!segments.any(|ends| label.rect.meets_segment(ends[0], ends[1])), "{context}");
        }
    }
}

#[test]
fn no_line_hides_behind_a_location_or_along_another() {
    for (name, scene) in examples() {
        let lines = lines(&scene);
        for (index, line) in lines.iter().enumerate() {
            let is_outside = |&point: &Point| scene.locations.iter().all(|it| it.body.distance(point) > -1.0);
            assert!(line.iter().all(is_outside), "{name}: line {index} is under a location");
            for (_, other) in lines.iter().enumerate().filter(|other| other.0 != index) {
                let shared = line.iter().filter(|point| point.distance_to_line(other) < 4.0).count();
                assert!(2 * shared <= line.len(), "{name}: line {index} runs along another");
            }
        }
    }
}
