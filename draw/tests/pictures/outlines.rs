//! Outlines to draw.

use fastrand::Rng;
use loopfold_draw::Scene;
use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::{Branch, Edge, Location, Outline};

/// The model that is this one automaton.
pub fn alone(outline: &Outline) -> NetworkOutline {
    outline.clone().into()
}

pub fn scene_of(outline: &Outline) -> Scene {
    Scene::new(&alone(outline))
}

pub fn location(name: &str) -> Location {
    Location { name: name.into(), ..Location::default() }
}

pub fn location_at(name: &str, position: (f64, f64)) -> Location {
    Location { position: Some(position), ..location(name) }
}

/// An edge whose branches weigh the same, and each reset a clock.
pub fn edge(source: usize, guard: &str, targets: &[usize]) -> Edge {
    let weight = if targets.len() > 1 { format!("1/{}", targets.len()) } else { String::new() };
    let mut edge = Edge { source: source.into(), guard: guard.into(), ..Edge::default() };
    for &target in targets {
        let updates = vec!["x := 0".into()];
        edge.branches.push(Branch { target: target.into(), weight: weight.clone(), updates, ..Branch::default() });
    }
    edge
}

/// An outline whose first location is initial.
pub fn outline(mut locations: Vec<Location>, edges: Vec<Edge>) -> Outline {
    locations[0].is_initial = true;
    Outline { name: String::new(), locations: locations.into(), edges: edges.into() }
}

/// The locations `s0`, `s1` and so on, each with an edge to the next.
pub fn chain(length: usize) -> Outline {
    let locations = (0..length).map(|index| location(&format!("s{index}"))).collect();
    let edges = (1..length).map(|index| edge(index - 1, "", &[index])).collect();
    outline(locations, edges)
}

/// A small outline with labels of many widths. For every third seed, one location has a position.
pub fn random(seed: u64) -> Outline {
    const NAMES: [&str; 5] = ["A", "Send", "WaitingForTheAcknowledgement", "Ожидание", "送信を待っている"];
    const GUARDS: [&str; 4] = ["", "x <= 5", "x >= 1 && tries < limit", "x - y <= 3 || (a && b) || total > deadline"];

    let mut random = Rng::with_seed(seed);
    let count = random.usize(1..=9);
    let mut locations: Vec<_> = (0..count).map(|_| location(NAMES[random.usize(..NAMES.len())])).collect();
    for location in &mut locations {
        // The last guard is no invariant, since it is not convex.
        location.invariant = GUARDS[random.usize(..GUARDS.len() - 1)].into();
    }
    if seed.is_multiple_of(3) {
        locations[random.usize(..count)].position = Some((-70.0, 35.0));
    }
    let mut edges = Vec::new();
    for _ in 0..random.usize(..=count + 2) {
        let targets: Vec<_> = (0..random.usize(1..=3)).map(|_| random.usize(..count)).collect();
        edges.push(edge(random.usize(..count), GUARDS[random.usize(..GUARDS.len())], &targets));
    }
    outline(locations, edges)
}
