//! What several of the tests ask of a scene.

use loopfold_draw::{Label, Point, Scene};

/// A polyline for each line of each edge.
pub fn lines(scene: &Scene) -> Vec<Vec<Point>> {
    scene.edges.iter().flat_map(|edge| edge.lines()).collect()
}

/// Asserts that none of the labels touches another, or a location.
pub fn assert_labels_are_apart(scene: &Scene, labels: &[&Label], context: &str) {
    for (index, label) in labels.iter().enumerate() {
        let text = label.text.lines[0].plain();
        for other in &labels[..index] {
            assert!(!other.rect.meets(label.rect), "{context}: `{text}` is on a label");
        }
        for location in &scene.locations {
            assert!(location.body.distance_to_rect(label.rect) > 0.0, "{context}: `{text}` is on a location");
        }
    }
}
