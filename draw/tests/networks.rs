//! The frames of a network, and the exact text that each gesture leaves in one.

use loopfold_draw::edit::{Declaration, Flag, Gesture, Shaping, Target, needs, partner_actions};
use loopfold_draw::{Element, Field, Hit, Point, Scene, SceneHistory, USUAL_VIEW, spread, svg, tikz};
use loopfold_formats::pta::network_outline;

/// Its locations are numbered Idle 0, Done 1, Idle 2, Busy 3, and its edges 0 and 1.
const PAIR: &str = "automaton Sender {
  clock x
  location Idle initial at (0, 0)
  location Done at (200, 0)
  edge Idle on send! when Link(1).Idle -> Done
}

automaton Link(i : 1..2) {
  location Idle initial at (0, 0)
  location Busy at (200, 0)
  edge Idle on send? when Sender.x < 1 && !Sender.Done -> Busy
}

target Done && Link(1 + 1).Busy // Link(1).Busy
";

fn scene(source: &str) -> Scene {
    Scene::new(&network_outline(source))
}

fn attempt(source: &str, gesture: Gesture) -> Result<String, String> {
    gesture.apply(source, &scene(source)).map(|edited| edited.source)
}

fn after(source: &str, gesture: Gesture) -> String {
    attempt(source, gesture).unwrap()
}

fn write(field: Field, text: &str) -> Gesture {
    Gesture::Write(field, text.into())
}

/// The point of the picture that is at these coordinates of one of `PAIR`'s automata.
fn in_frame(frame: usize, x: f64, y: f64) -> Point {
    scene(PAIR).placement(frame).offset + Point::new(x, y)
}

fn assert_frames_hold_their_automata_apart(scene: &Scene) {
    for (index, frame) in scene.frames.iter().enumerate() {
        let (locations, edges) = scene.shapes_in(index);
        let bodies = locations.iter().map(|location| location.body.bounds());
        for part in bodies.chain(edges.iter().flat_map(|edge| edge.labels()).map(|label| label.rect)) {
            assert_eq!(frame.rect.union(part), frame.rect);
            assert!(frame.labels().all(|heading| !heading.rect.meets(part)));
        }
        assert!(scene.frames[..index].iter().all(|other| !other.rect.meets(frame.rect)));
    }
}

#[test]
fn each_automaton_has_a_frame_and_keeps_its_own_coordinates() {
    let scene = scene(PAIR);
    let headings: Vec<Vec<String>> =
        scene.frames.iter().map(|frame| frame.labels().map(|label| label.text.lines[0].plain()).collect()).collect();
    assert_eq!(headings, [vec!["Sender"], vec!["Link(i)", "one for each i in 1..2"]]);
    assert_frames_hold_their_automata_apart(&scene);
    assert_eq!(scene.anchor(Element::Location(3)), Some(in_frame(1, 200.0, 0.0)));
    assert_eq!(scene.edge(1).map(|edge| (edge.source, edge.branches[0].target)), Some((2, 3)));
    assert_eq!(scene.hit(scene.frames[1].title.rect.centre(), 4.0, &[]), Some(Hit::Heading(1)));
    assert!(Scene::new(&network_outline("location A initial")).frames.is_empty());
}

#[test]
fn a_frame_that_grows_stays_still_and_the_other_makes_way() {
    let mut history = SceneHistory::default();
    let first = history.restart(scene(PAIR));
    let relabelled = history.advance(&network_outline(&PAIR.replace("send!", "go!")), USUAL_VIEW).unwrap();
    let borders = |scene: &Scene| scene.frames.iter().map(|frame| frame.rect).collect::<Vec<_>>();
    assert_eq!(borders(&relabelled), borders(&first));
    let far = PAIR.replace("Busy at (200, 0)", "Busy at (-600, -600)");
    let grown = history.advance(&network_outline(&far), USUAL_VIEW).unwrap();
    assert_eq!(grown.anchor(Element::Location(2)), first.anchor(Element::Location(2)));
    assert_frames_hold_their_automata_apart(&grown);
    assert_eq!(history.advance(&network_outline(PAIR), USUAL_VIEW), Some(first));
}

#[test]
fn what_is_drawn_in_a_frame_is_written_in_its_block_with_its_coordinates() {
    let added = Gesture::AddEdge(3, Target::New(in_frame(1, 200.0, 150.0))).apply(PAIR, &scene(PAIR)).unwrap();
    let expected = PAIR
        .replace("Busy at (200, 0)\n", "Busy at (200, 0)\n  location L1 at (200, 150)\n")
        .replace("-> Busy\n", "-> Busy\n  edge Busy -> L1\n");
    assert_eq!((added.source, added.selection), (expected, Some(vec![Element::Edge(2)])));

    let added = Gesture::AddLocation(0, in_frame(0, 0.0, 90.0)).apply(PAIR, &scene(PAIR)).unwrap();
    let expected = PAIR.replace("Done at (200, 0)\n", "Done at (200, 0)\n  location L1 at (0, 90)\n");
    assert_eq!((added.source, added.selection), (expected, Some(vec![Element::Location(2)])));

    let both = Shaping::Move(vec![Element::Location(1), Element::Location(3)], Point::new(10.0, 30.0));
    assert_eq!(after(PAIR, Gesture::Shape(both)), PAIR.replace("(200, 0)", "(210, 30)"));
    let line = scene(PAIR).edges[1].branch_refs().next().unwrap();
    let bend = Shaping::Bend(line, in_frame(1, 100.0, 0.0), in_frame(1, 100.0, 60.0));
    assert_eq!(after(PAIR, Gesture::Shape(bend)), PAIR.replace("-> Busy", "-> Busy via (100, 60)"));
}

#[test]
fn an_edge_stays_within_its_automaton() {
    for gesture in [Gesture::AddEdge(0, Target::Location(3)), Gesture::AddBranch(1, Target::Location(0))] {
        assert!(attempt(PAIR, gesture).unwrap_err().starts_with("An edge stays within its automaton."));
    }
}

#[test]
fn an_automaton_is_renamed_wherever_it_qualifies_a_name() {
    let renamed = PAIR.replacen("Link(", "Wire(", 3);
    assert!(renamed.ends_with("// Link(1).Busy\n"));
    assert_eq!(after(PAIR, write(Field::Title(1), "Wire")), renamed);
    assert_eq!(after(PAIR, write(Field::Title(0), "The host")), PAIR.replace("Sender", "\"The host\""));
    assert_eq!(attempt(PAIR, write(Field::Title(0), "Link")).unwrap_err(), "Another automaton is called `Link`.");
    let target = write(Field::Title(1), "Wire").renamed_in_target("Link(2).Busy && Link", PAIR);
    assert_eq!(target.as_deref(), Some("Wire(2).Busy && Link"));
}

#[test]
fn a_location_is_renamed_in_the_target_and_in_the_guards_of_others() {
    assert_eq!(after(PAIR, write(Field::Name(1), "End")), PAIR.replace("Done", "End"));
    // The sender's location of that name is another.
    let free = PAIR
        .replace("(1).Idle", "(1).Free")
        .replace("{\n  location Idle", "{\n  location Free")
        .replace("Idle on send?", "Free on send?");
    assert_eq!(after(PAIR, write(Field::Name(2), "Free")), free);
    // By itself, the new name would mean two locations.
    assert!(after(PAIR, write(Field::Name(1), "Busy")).contains("target Sender.Busy && "));
}

#[test]
fn automata_are_added_and_deleted_beside_one_at_the_top_level() {
    let lone = "location A initial\nedge A -> A // again";
    let block = "automaton P1 {\n  location Start initial\n}\n";
    let added = Gesture::AddAutomaton.apply(lone, &scene(lone)).unwrap();
    let both = format!("{lone}\n\n{block}");
    assert_eq!((&added.source, added.selection), (&both, Some(vec![Element::Automaton(1)])));
    assert_eq!(after(&both, write(Field::Title(0), "First")), format!("pta First\n\n{both}"));
    assert_eq!(after(&both, Gesture::Delete(vec![Element::Automaton(1), Element::Location(1)])), format!("{lone}\n"));
    assert_eq!(after(&both, Gesture::Delete(vec![Element::Automaton(0)])), format!("// again\n\n{block}"));
    assert_eq!(after("", Gesture::AddAutomaton), block);
}

#[test]
fn an_empty_block_takes_a_first_location() {
    for source in ["automaton A {}", "automaton A {\n}"] {
        let origin = scene(source).placement(0).offset;
        let expected = "automaton A {\n  location Start initial at (0, 0)\n}";
        assert_eq!(after(source, Gesture::AddLocation(0, origin)), expected);
    }
}

#[test]
fn a_clock_is_declared_in_its_automaton_and_a_constant_for_all() {
    let source = PAIR.replace("Busy at", "Busy invariant x <= c * i at");
    let found: Vec<_> = needs(&source, &[], false).into_iter().map(|need| need.fixes[0].1.clone()).collect();
    let clock = Gesture::Declare(1, "x".into(), Declaration::Clock);
    let constant = Gesture::Declare(1, "c".into(), Declaration::Constant);
    assert_eq!(found, [clock.clone(), constant.clone()]);
    assert_eq!(after(&source, clock), source.replace("1..2) {\n", "1..2) {\n  clock x\n"));
    assert_eq!(after(&source, constant), format!("const c = 1\n\n{source}"));
    let second = Gesture::Declare(0, "y".into(), Declaration::Clock);
    assert_eq!(after(PAIR, second), PAIR.replace("clock x", "clock x, y"));
}

#[test]
fn flags_concern_one_automaton_and_committed_replaces_urgent() {
    let moved = PAIR.replace("{\n  location Idle initial", "{\n  location Idle").replace("Busy at", "Busy initial at");
    assert_eq!(after(PAIR, Gesture::Mark(3, Flag::Initial, true)), moved);
    let committed = after(&PAIR.replace("Busy at", "Busy urgent at"), Gesture::Mark(3, Flag::Committed, true));
    assert_eq!(committed, PAIR.replace("Busy at", "Busy committed at"));
    assert_eq!(scene(&committed).locations[3].caption.as_ref().unwrap().text.lines[0].plain(), "committed");
}

#[test]
fn actions_are_written_with_their_direction_and_index() {
    for (typed, written) in [("ack?", "ack?"), ("go[i + 1]!", "go[i + 1]!"), ("a b!", "\"a b\"!"), ("tick", "tick")] {
        assert_eq!(after(PAIR, write(Field::Action(1), typed)), PAIR.replace("send?", written));
    }
    assert!(attempt(PAIR, write(Field::Action(1), "go[i]! -> Idle edge Idle on a[1]!")).is_err());
    assert_eq!(partner_actions(&network_outline(PAIR), 0), ["send!"]);
    assert_eq!(partner_actions(&network_outline(PAIR), 1), ["send?", "send!"]);
}

#[test]
fn a_title_stays_text_in_both_exports() {
    let outline = network_outline("automaton \"<a>&%\" { location A } automaton B { location A }");
    assert!(svg(&outline).contains(">&lt;a&gt;&amp;%</text>"));
    assert!(tikz(&outline).contains(r"\&\%}"));
    assert_eq!(tikz(&outline).matches(r"\path[draw, faint").count(), 2);
}

#[test]
fn a_selection_has_a_line_of_its_own() {
    let mut outline = network_outline("location A edge A on go? -> A");
    outline.whole.edges[0].guard = "select e : id_t; e == n".into();
    let scene = Scene::new(&outline);
    let lines: Vec<_> = scene.labels().flat_map(|label| &label.text.lines).map(|line| line.plain()).collect();
    assert_eq!(lines, ["select e : id_t", "go?", "e = n"]);
}

#[test]
fn a_cramped_import_is_enlarged_in_proportion() {
    // Two circles of 54 with a gap of 26 need 80 between their centres, which is twice what they have.
    let cramped = network_outline("location A at (10, 0) location B at (50, 0) edge A -> B via (30, 20)");
    let spread_out = spread(cramped);
    assert_eq!(spread_out.locations[1].position, Some((100.0, 0.0)));
    assert_eq!(spread_out.edges[0].branches[0].bends, [(60.0, 40.0)]);
    assert_eq!(spread(network_outline(PAIR)), network_outline(PAIR));
}

#[test]
fn of_very_many_automata_the_first_are_shown() {
    let source: String = (0..150).map(|number| format!("automaton A{number} {{ location L initial }}\n")).collect();
    assert_eq!(scene(&source).notice.as_deref(), Some("Showing 100 of 150 automata"));
}
