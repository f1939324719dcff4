//! What every picture must satisfy, on random automata and on awkward ones.

use loopfold_draw::{Point, Role, Scene, Text, svg, tikz};
use loopfold_model::outline::{Branch, Edge, Location, Outline};

fn location(name: &str, position: Option<(f64, f64)>) -> Location {
    Location { name: name.into(), position, ..Location::default() }
}

fn edge(source: usize, guard: &str, targets: &[usize]) -> Edge {
    let weight = if targets.len() > 1 { format!("1/{}", targets.len()) } else { String::new() };
    let branch = |&target: &usize| Branch {
        target: target.into(),
        weight: weight.clone(),
        updates: vec!["x := 0".into()],
        ..Branch::default()
    };
    Edge {
        source: source.into(),
        guard: guard.into(),
        branches: targets.iter().map(branch).collect(),
        ..Edge::default()
    }
}

fn outline(mut locations: Vec<Location>, edges: Vec<Edge>) -> Outline {
    locations[0].is_initial = true;
    Outline { name: String::new(), locations: locations.into(), edges: edges.into() }
}

fn random_outline(seed: u64) -> Outline {
    const NAMES: [&str; 5] = ["A", "Send", "WaitingForTheAcknowledgement", "Ожидание", "送信を待っている"];
    const CONDITIONS: [&str; 4] =
        ["", "x <= 5", "x >= 1 && tries < limit", "x - y <= 3 || (a && b) || total > deadline"];
    let mut random = fastrand::Rng::with_seed(seed);
    let count = random.usize(1..=9);
    let mut locations: Vec<_> = (0..count).map(|_| location(NAMES[random.usize(..5)], None)).collect();
    locations.iter_mut().for_each(|location| location.invariant = CONDITIONS[random.usize(..3)].into());
    if seed.is_multiple_of(3) {
        locations[random.usize(..count)].position = Some((-70.0, 35.0));
    }
    let edges = (0..random.usize(..=count + 2)).map(|_| {
        let targets: Vec<_> = (0..random.usize(1..=3)).map(|_| random.usize(..count)).collect();
        edge(random.usize(..count), CONDITIONS[random.usize(..4)], &targets)
    });
    outline(locations, edges.collect())
}

fn lines(scene: &Scene) -> Vec<Vec<Point>> {
    scene.edges.iter().flat_map(|edge| edge.lines()).collect()
}

#[test]
fn labels_and_locations_never_collide() {
    for seed in 0..60 {
        let scene = Scene::new(&random_outline(seed));
        let notes =
            scene.edges.iter().map(|edge| (edge.pivot(), Text::default().with(Role::Remark, "wait until x = 3")));
        let notes = scene.annotate(notes, 4.0);
        let labels: Vec<_> = scene.labels().chain(&notes).collect();
        for (index, label) in labels.iter().enumerate() {
            assert!(labels[..index].iter().all(|other| !other.rect.meets(label.rect)), "two labels, seed {seed}");
            assert!(
                scene.locations.iter().all(|it| it.body.distance_to_rect(label.rect) > 0.0),
                "a label, seed {seed}"
            );
        }
        for (index, one) in scene.locations.iter().enumerate() {
            let is_apart = scene.locations[..index].iter().all(|other| !other.body.bounds().meets(one.body.bounds()));
            assert!(is_apart, "two locations, seed {seed}");
        }
    }
}

#[test]
fn an_edge_goes_round_a_location_in_its_way() {
    let row = ["A", "B", "C"].iter().zip([0.0, 150.0, 300.0]).map(|(name, x)| location(name, Some((x, 0.0))));
    let scene = Scene::new(&outline(row.collect(), vec![edge(0, "", &[2]), edge(2, "", &[0, 2])]));
    for line in lines(&scene) {
        assert!(line.windows(2).all(|pair| scene.locations[1].body.distance_to_segment(pair[0], pair[1]) > 5.0));
    }
}

#[test]
fn parallel_edges_and_loops_stay_apart() {
    let edges = [(0, 1), (0, 1), (1, 0), (0, 1), (0, 0), (0, 0), (1, 1), (1, 1), (1, 1)];
    let edges = edges.iter().map(|&(source, target)| edge(source, "x > 1", &[target])).collect();
    let scene = Scene::new(&outline(vec![location("A", None), location("B", None)], edges));
    for (index, one) in scene.edges.iter().enumerate() {
        assert!(scene.edges[..index].iter().all(|other| other.pivot().distance(one.pivot()) > 25.0));
    }
}

#[test]
fn given_positions_bends_and_branch_points_are_kept() {
    let mut fork = edge(0, "", &[1, 2]);
    fork.branch_point = Some((100.0, 7.0));
    fork.branches[0].bends = vec![(200.0, -90.0)];
    let locations = vec![location("A", Some((3.0, 7.0))), location("B", Some((301.0, 7.0))), location("C", None)];
    let scene = Scene::new(&outline(locations, vec![fork]));
    assert_eq!(scene.locations[0].body.centre, Point::new(3.0, 7.0));
    assert_eq!(scene.locations[1].body.centre, Point::new(301.0, 7.0));
    assert!(scene.edges[0].pivot().distance(Point::new(100.0, 7.0)) < 1e-6);
    assert!(scene.edges[0].branches[0].arrow.path.curves[0][3].distance(Point::new(200.0, -90.0)) < 1e-6);
}

#[test]
fn a_large_outline_shows_a_neighbourhood_and_says_so() {
    let locations = (0..5000).map(|index| location(&format!("s{index}"), None)).collect();
    let chain = outline(locations, (0..4999).map(|index| edge(index, "", &[index + 1])).collect());
    let scene = Scene::around(&chain, Some(2500));
    assert_eq!(scene.notice.as_deref(), Some("Showing 20 of 5000 locations, around s2500"));
    assert!([2499, 2500, 2501].iter().all(|&index| scene.location(index).is_some()));
    assert_eq!(scene.edge(2500).map(|edge| edge.branches[0].target), Some(2501));
    assert_eq!(scene.locations.iter().filter(|location| location.has_hidden_branches).count(), 1);
    assert!(svg(&chain).contains("Showing 20 of 5000"));
}

#[test]
fn moving_one_location_redraws_only_what_it_disturbs() {
    let row = (0..4).map(|index| location("A", Some((200.0 * f64::from(index), 0.0)))).collect();
    let mut chain = outline(row, (0..3).map(|index| edge(index, "", &[index + 1])).collect());
    let before = Scene::new(&chain);
    chain.locations[3].position = Some((600.0, 200.0));
    let after = before.adjusted(&chain);
    assert_eq!(after.edges[..2], before.edges[..2]);
    assert!(after.locations[3].body.distance(after.edges[2].branches[0].arrow.head[0]).abs() < 2.0);
    assert_eq!(after.locations[3].body.centre, Point::new(600.0, 200.0));
}

#[test]
fn a_draft_keeps_locations_where_they_were() {
    let locations = (0..8).map(|index| location(&format!("s{index}"), None)).collect();
    let mut chain = outline(locations, (0..7).map(|index| edge(index, "", &[index + 1])).collect());
    let before = Scene::new(&chain);
    chain.edges[3].guard = "x >= 1 && tries < limit".into();
    chain.locations[5].name = "renamed".into();
    let draft = before.draft(&chain).unwrap();
    assert!(draft.locations.iter().zip(&before.locations).all(|(new, old)| new.body.centre == old.body.centre));
    assert_eq!(draft.edges[3].labels().next().unwrap().text.lines[0].plain(), "x ≥ 1 ∧ tries < limit");
    assert!(!draft.shows(&chain));
}

#[test]
fn absurd_positions_still_give_a_picture() {
    for position in [(0.0, 0.0), (1e300, -1e300), (f64::NAN, f64::INFINITY)] {
        let locations = vec![location("A", Some((0.0, 0.0))), location("", Some(position))];
        let mut edges = vec![edge(0, "", &[1]), edge(0, "", &[0, 1]), edge(1, "", &[1]), edge(0, "", &[7])];
        edges[2].branches[0].bends = vec![position, position];
        let scene = Scene::new(&outline(locations, edges));
        assert_eq!(scene.edges.len(), 3);
        assert!(lines(&scene).iter().flatten().all(|point| point.length().is_finite()));
    }
    assert!(svg(&Outline::default()).ends_with("</svg>\n"));
}

#[test]
fn names_stay_text_in_both_exports() {
    let mut model =
        outline(vec![location("<b>&\u{1}", None), location(r"\x{%}$#^~", None)], vec![edge(0, "a_b<=1", &[1])]);
    model.name = "</title>".into();
    let (svg, tikz) = (svg(&model), tikz(&model));
    assert!(svg.contains(">&lt;b&gt;&amp;</text>") && svg.contains("<title>&lt;/title&gt;</title>"), "{svg}");
    assert!(tikz.contains(r"\textbackslash{}x\{\%\}\$\#\textasciicircum{}\textasciitilde{}"), "{tikz}");
    assert!(tikz.contains(r"$\textit{a\_b} \leq{} 1$"), "{tikz}");
}

#[test]
fn greek_names_need_no_font_in_tikz() {
    let tikz = tikz(&outline(vec![location("ΓΣΩ", None)], vec![edge(0, "Δt<=λ", &[0])]));
    for letter in ["Gamma", "Sigma", "Omega", "Delta", "lambda"] {
        assert!(tikz.contains(&format!(r"\ensuremath{{\{letter}}}")), "{tikz}");
    }
    assert!(tikz.is_ascii(), "{tikz}");
}
