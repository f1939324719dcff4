//! The exact text that each gesture leaves.

use loopfold_core::{Options, Report, check};
use loopfold_draw::edit::{Declaration, Flag, Gesture, Shaping, Target, needs};
use loopfold_draw::{Element, Field, Point, Scene};
use loopfold_formats::pta;
use loopfold_model::outline::BranchRef;

/// Two locations with positions, so that no gesture has to write the layout down first.
const PLACES: &str = "location A initial at (0, 0)\nlocation B final at (200, 0)\n";

fn attempt(source: &str, gesture: &Gesture) -> Result<String, String> {
    gesture.apply(source, &Scene::new(&pta::network_outline(source))).map(|edited| edited.source)
}

fn after(source: &str, gesture: Gesture) -> String {
    attempt(source, &gesture).unwrap()
}

/// What a gesture makes of these edges between `A` and `B`.
fn edges_after(edges: &str, gesture: Gesture) -> String {
    after(&format!("{PLACES}{edges}"), gesture).strip_prefix(PLACES).expect("the locations stay").into()
}

/// A branch of the first edge.
fn branch(branch: usize) -> BranchRef {
    BranchRef { edge: 0, branch }
}

fn write(field: Field, text: &str) -> Gesture {
    Gesture::Write(field, text.into())
}

#[test]
fn the_retry_loop_is_drawn_from_nothing() {
    let gestures = [
        Gesture::AddLocation(0, Point::new(101.0, 98.0)),
        Gesture::AddEdge(0, Target::New(Point::new(330.0, 100.0))),
        write(Field::Name(1), "End"),
        Gesture::Mark(1, Flag::Final, true),
        write(Field::Invariant(0), "x <= 1"),
        Gesture::Declare(0, "x".into(), Declaration::Clock),
        write(Field::Guard(0), "x >= 1"),
        Gesture::AddBranch(0, Target::Location(0)),
        write(Field::Weight(branch(1)), "0.999"),
        write(Field::Updates(branch(1)), "x := 0"),
    ];
    let mut source = String::new();
    for gesture in gestures {
        source = after(&source, gesture);
    }
    let expected = "clock x

location Start initial invariant x <= 1 at (100, 100)
location End final at (330, 100)

edge Start when x >= 1
  -> 0.001 : End
  -> 0.999 : Start do x := 0
";
    assert_eq!(source, expected);
    // Each try takes 1, and 1 / 0.001 tries are expected.
    let Report::Finite(finite) = check(&source, &Options::default()) else { panic!("no value") };
    assert_eq!(finite.exact.as_deref(), Some("1000"));
}

#[test]
fn a_new_branch_keeps_the_weights_summing_to_one() {
    let add = || Gesture::AddBranch(0, Target::Location(1));
    assert_eq!(edges_after("edge A -> A // again\n", add()), "edge A\n  -> 0.5 : A // again\n  -> 0.5 : B\n");
    assert_eq!(edges_after("edge A -> 1/2 : A -> 0.5 : B;", add()), "edge A -> 1/3 : A -> 1/3 : B -> 1/3 : B;");
    assert_eq!(
        edges_after("edge A\n\t-> 0.9 : A\n\t-> 0.1 : B", add()),
        "edge A\n\t-> 0.9 : A\n\t-> 0.05 : B\n\t-> 0.05 : B"
    );
    assert_eq!(edges_after("edge A -> p : A -> 1-p : B", add()), "edge A -> p : A -> (1-p) / 2 : B -> (1-p) / 2 : B");
}

#[test]
fn of_two_weights_the_other_follows() {
    let weigh = |edges, text| edges_after(edges, write(Field::Weight(branch(0)), text));
    assert_eq!(weigh("edge A -> 0.5 : A -> 0.5 : B", "1/3"), "edge A -> 1/3 : A -> 2/3 : B");
    assert_eq!(weigh("edge A -> 0.5 : A -> 0.5 : B", "p + q"), "edge A -> p + q : A -> 1 - (p + q) : B");
    assert_eq!(weigh("edge A -> p + q : A -> 1 - (p + q) : B", "1 - r"), "edge A -> 1 - r : A -> r : B");
    // These were not tied to each other, so the second is not ours to change.
    assert_eq!(weigh("edge A -> p : A -> q : B", "r"), "edge A -> r : A -> q : B");
}

#[test]
fn a_deleted_branch_leaves_its_weight_to_another() {
    let delete = |index| Gesture::Delete(vec![Element::Branch(branch(index))]);
    assert_eq!(edges_after("edge A -> 0.5 : A; -> 0.2 : B; -> 0.3 : B;", delete(0)), "edge A -> 0.2 : B; -> 0.8 : B;");
    assert_eq!(edges_after("edge A -> p : A -> q : B -> r : B", delete(2)), "edge A -> p : A -> 1 - p : B");
    assert_eq!(edges_after("edge A at (9, 9)\n  -> p : A\n  -> 1 - p : B\n", delete(1)), "edge A\n  -> A\n");
    assert_eq!(
        edges_after("edge A -> 0.5 : A -> 0.2 : B -> 1 : B", Gesture::Balance(0)),
        "edge A -> 0.5 : A -> 0.2 : B -> 0.3 : B"
    );
}

#[test]
fn deleting_a_location_takes_its_edges_and_leaves_their_comments() {
    let source = format!("{PLACES}\nedge B // back\n  -> /* home */ A\nedge A -> B\nedge A -> 0.5 : A -> 0.5 : B\n");
    let expected = "location A initial at (0, 0)\n\n// back\n/* home */\nedge A -> A\n";
    assert_eq!(after(&source, Gesture::Delete(vec![Element::Location(1)])), expected);
}

#[test]
fn renaming_renames_the_uses_and_nothing_else() {
    let source = "clock A // A\nlocation A initial invariant A < 1\nlocation AB\nedge A on A->0.5:A->0.5:AB";
    let renamed = "clock A // A\nlocation N initial invariant A < 1\nlocation AB\nedge N on A->0.5:N->0.5:AB";
    assert_eq!(after(source, write(Field::Name(0), "N")), renamed);
    assert_eq!(after(source, write(Field::Name(0), "edge")), renamed.replace('N', "\"edge\""));
    assert_eq!(attempt(source, &write(Field::Name(0), "AB")).unwrap_err(), "Another location is called `AB`.");
    assert_eq!(attempt(source, &write(Field::Name(0), " ")).unwrap_err(), "A location needs a name.");
    let target = write(Field::Name(1), "Far away").renamed_in_target("A || AB && n > 1", source);
    assert_eq!(target.as_deref(), Some("A || \"Far away\" && n > 1"));
}

#[test]
fn renaming_renames_the_operands_of_queries_and_not_their_operators() {
    let source = |a: &str, f: &str| {
        format!(
            "location {a} initial at (0, 0)\nlocation {f} final at (200, 0)\nquery \"A\" : A<> {a} and not {f}
            query Pmin=? [ F<=3 {f} ]\nquery Pmax=? [ {a} U {f} ]\nquery {a} --> {f} // F\nquery A[] !({a} && {f})\n"
        )
    };
    assert_eq!(after(&source("A", "F"), write(Field::Name(0), "Start")), source("Start", "F"));
    assert_eq!(after(&source("A", "F"), write(Field::Name(1), "End")), source("A", "End"));
}

#[test]
fn a_label_cannot_spill_into_the_rest_of_the_text() {
    let source = format!("{PLACES}edge A when(x > 1)-> B");
    for text in ["x >", "x > 1 // why", "x /* open", "true -> A", "true at (1, 1)", "true location C", "x > 0,5", "\"x"]
    {
        for field in [Field::Guard(0), Field::Invariant(0), Field::Weight(branch(0)), Field::Updates(branch(0))] {
            assert!(attempt(&source, &write(field, text)).is_err(), "{text} as {field:?}");
        }
    }
    assert_eq!(after(&source, write(Field::Guard(0), "b")), format!("{PLACES}edge A when b-> B"));
    assert_eq!(after(&source, write(Field::Guard(0), "")), format!("{PLACES}edge A-> B"));
}

#[test]
fn only_one_location_is_initial() {
    let expected = "location A at (0, 0)\nlocation B initial final at (200, 0)\n";
    assert_eq!(after(PLACES, Gesture::Mark(1, Flag::Initial, true)), expected);
}

#[test]
fn a_first_move_keeps_the_rest_in_place_and_arranging_takes_it_all_back() {
    let source =
        "location A initial; // here\nlocation B\nlocation C final\nedge A -> 0.5 : B -> 0.5 : C\nedge B -> C\n";
    let centres = |source: &str| {
        Scene::new(&pta::network_outline(source)).locations.iter().map(|shape| shape.body.centre).collect()
    };
    let mut expected: Vec<Point> = centres(source);
    expected[1] = expected[1] + Point::new(30.0, -50.0);
    let moved = after(source, Gesture::Shape(Shaping::Move(vec![Element::Location(1)], Point::new(31.0, -48.0))));
    assert_eq!(centres(&moved), expected);
    let shaped =
        after(&moved, Gesture::Shape(Shaping::Move(vec![Element::Edge(0), Element::Edge(1)], Point::RIGHT * 20.0)));
    assert!(shaped.contains("edge A at (") && shaped.contains("edge B -> C via ("), "{shaped}");
    assert_eq!(after(&shaped, Gesture::Shape(Shaping::Arrange)), source);
}

#[test]
fn a_line_is_bent_by_its_nearest_bend_or_gets_another() {
    let bend = |edges, from: (f64, f64), to: (f64, f64)| {
        edges_after(edges, Gesture::Shape(Shaping::Bend(branch(0), from.into(), to.into())))
    };
    assert_eq!(bend("edge A -> B", (100.0, 0.0), (102.0, 58.0)), "edge A -> B via (100, 60)");
    assert_eq!(bend("edge A -> B via (150, 60)", (145.0, 55.0), (150.0, 90.0)), "edge A -> B via (150, 90)");
    assert_eq!(bend("edge A -> B via (150, 60)", (50.0, 30.0), (50.0, -40.0)), "edge A -> B via (50, -40), (150, 60)");
    assert_eq!(bend("edge A -> A via (0, -200)", (20.0, -40.0), (0.0, 90.0)), "edge A -> A via (0, 90)");
}

#[test]
fn an_edge_that_names_no_location_is_not_mistaken_for_the_next() {
    let edges = "edge Z -> A\nedge A -> 0.5 : Z -> 0.5 : B";
    assert_eq!(edges_after(edges, write(Field::Updates(branch(0)), "x := 0")), format!("{edges} do x := 0"));
}

#[test]
fn what_is_missing_is_told_on_its_element_with_a_fix() {
    let mut source = "location A invariant x <= c\nlocation B\nedge A -> p : A do x := 0 -> 1 - p : B\n".to_owned();
    let found: Vec<_> = needs(&source, &[], false).into_iter().map(|need| (need.element, need.brief)).collect();
    let expected = [
        (Element::Location(0), "x is not declared"),
        (Element::Location(0), "c is not declared"),
        (Element::Branch(branch(0)), "p is not declared"),
        (Element::Location(0), "none is initial"),
        (Element::Location(1), "final, or needs an edge"),
    ];
    assert_eq!(found, expected.map(|(element, brief)| (element, brief.to_owned())));
    while let Some(need) = needs(&source, &[], false).first() {
        let (_, likeliest) = &need.fixes[0];
        source = after(&source, likeliest.clone());
    }
    assert!(source.starts_with("clock x\nconst c = 1\nconst p = 0.5\n\nlocation A initial"), "{source}");
    // Two tries of 1 are expected.
    assert!(matches!(check(&source, &Options::default()), Report::Finite(finite) if finite.value == 2.0));
}
