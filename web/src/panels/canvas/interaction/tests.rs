//! Gestures with the pointer and the keys, on a model of two locations.

use loopfold_draw::edit::{Gesture, Shaping, Target};
use loopfold_draw::{Element, Field, Point, Scene};
use loopfold_formats::pta;
use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::BranchRef;

use super::effect::Effect;
use super::keys::Key;
use super::state::{DrawingContext, Interaction, PointerSample};

const MODEL: &str = "location A initial at (100, 100)\nlocation B at (400, 100)\nedge A when x > 1 -> B";
const ONLY_BRANCH: BranchRef = BranchRef { edge: 0, branch: 0 };

type PointerHandler = fn(&mut Interaction, DrawingContext, PointerSample) -> Option<Effect>;

/// An interaction with `MODEL`, in a view whose pixels are those of the scene.
struct Fixture {
    interaction: Interaction,
    outline: NetworkOutline,
    scene: Scene,
    selection: Vec<Element>,
    can_edit: bool,
    /// What each pointer event is like, but for its place.
    sample: PointerSample,
}

impl Fixture {
    fn new() -> Self {
        let mut interaction = Interaction::default();
        interaction.viewport.size = Point::new(800.0, 600.0);
        let outline = pta::network_outline(MODEL);
        let scene = Scene::new(&outline);
        Self { interaction, outline, scene, selection: Vec::new(), can_edit: true, sample: PointerSample::default() }
    }

    fn act(&mut self, act: impl FnOnce(&mut Interaction, DrawingContext) -> Option<Effect>) -> Option<Effect> {
        let Self { interaction, outline, scene, selection, can_edit, .. } = self;
        let effect = act(interaction, DrawingContext { outline, scene, selection, can_edit: *can_edit });
        if let Some(Effect::Select(elements)) = &effect {
            selection.clone_from(elements);
        }
        effect
    }

    fn pointer(&mut self, handle: PointerHandler, at: (f64, f64)) -> Option<Effect> {
        let sample = PointerSample { at: at.into(), ..self.sample };
        self.act(|interaction, context| handle(interaction, context, sample))
    }

    /// Presses at the first point, moves through the others, and lets go. One point is a tap.
    fn stroke(&mut self, path: &[(f64, f64)]) -> Effect {
        self.pointer(Interaction::pointer_down, path[0]);
        for &at in &path[1..] {
            self.pointer(Interaction::pointer_move, at);
        }
        self.pointer(Interaction::pointer_up, path[path.len() - 1]).unwrap_or(Effect::Redraw)
    }

    /// Presses these keys, and gives the effect of the last.
    fn keys(&mut self, names: &[&str]) -> Option<Effect> {
        let mut effect = None;
        for name in names {
            effect =
                self.act(|interaction, context| interaction.key(context, Key { name, shift: false, control: false }));
        }
        effect
    }
}

#[test]
fn what_a_drag_does_depends_on_where_it_starts() {
    let mut fixture = Fixture::new();
    let plus = fixture.scene.edges[0].branch_handle().into();
    let below = Point::new(100.0, 300.0);
    let cases = [
        (vec![(100.0, 127.0), (400.0, 110.0)], Gesture::AddEdge(0, Target::Location(1))),
        (vec![(100.0, 127.0), (100.0, 200.0), (100.0, 100.0)], Gesture::AddEdge(0, Target::Location(0))),
        (vec![(100.0, 127.0), (102.0, 298.0)], Gesture::AddEdge(0, Target::New(below))),
        (vec![plus, (100.0, 100.0)], Gesture::AddBranch(0, Target::Location(0))),
        (
            vec![(100.0, 100.0), (100.0, 130.0)],
            Gesture::Shape(Shaping::Move(vec![Element::Location(0)], (0.0, 30.0).into())),
        ),
        (vec![(300.0, 102.0), below.into()], Gesture::Shape(Shaping::Bend(ONLY_BRANCH, (300.0, 102.0).into(), below))),
    ];
    for (path, gesture) in cases {
        assert_eq!(fixture.stroke(&path), Effect::Perform(gesture));
    }
    fixture.selection = vec![Element::Edge(0)];
    let redirect = Gesture::Redirect(ONLY_BRANCH, Target::Location(0));
    assert_eq!(fixture.stroke(&[(366.0, 100.0), (100.0, 100.0)]), Effect::Perform(redirect));
}

#[test]
fn two_quick_taps_add_or_edit_and_two_slow_ones_do_not() {
    let mut fixture = Fixture::new();
    fixture.stroke(&[(300.0, 300.0)]);
    fixture.sample.milliseconds = 900.0;
    assert_eq!(fixture.stroke(&[(300.0, 300.0)]), Effect::Select(Vec::new()));
    assert_eq!(fixture.stroke(&[(300.0, 300.0)]), Effect::Perform(Gesture::AddLocation(0, (300.0, 300.0).into())));
    let guard = fixture.scene.labels().next().unwrap().rect.centre().into();
    assert_eq!(fixture.stroke(&[guard]), Effect::Select(vec![Element::Edge(0)]));
    assert_eq!(fixture.stroke(&[guard]), Effect::FocusField(Field::Guard(0)));
}

#[test]
fn a_box_selects_what_it_holds_and_they_move_together() {
    let mut fixture = Fixture::new();
    fixture.sample.has_modifier = true;
    assert_eq!(fixture.stroke(&[(20.0, 20.0), (250.0, 200.0)]), Effect::Select(vec![Element::Location(0)]));
    fixture.stroke(&[(400.0, 100.0)]);
    fixture.sample.has_modifier = false;
    let both = Shaping::Move(vec![Element::Location(1), Element::Location(0)], (20.0, 0.0).into());
    assert_eq!(fixture.stroke(&[(400.0, 100.0), (420.0, 100.0)]), Effect::Perform(Gesture::Shape(both)));
}

#[test]
fn an_arrow_is_dropped_by_escape_or_outside_the_view() {
    let mut fixture = Fixture::new();
    assert_eq!(fixture.stroke(&[(100.0, 127.0), (-50.0, 300.0)]), Effect::Redraw);
    fixture.pointer(Interaction::pointer_down, (100.0, 127.0));
    fixture.pointer(Interaction::pointer_move, (100.0, 300.0));
    fixture.keys(&["Escape"]);
    assert_eq!(fixture.pointer(Interaction::pointer_up, (100.0, 300.0)), None);
}

#[test]
fn a_second_finger_turns_a_drag_into_a_pinch() {
    let mut fixture = Fixture::new();
    fixture.sample.is_finger = true;
    fixture.pointer(Interaction::pointer_down, (100.0, 100.0));
    fixture.sample.id = 1;
    fixture.pointer(Interaction::pointer_down, (200.0, 100.0));
    fixture.pointer(Interaction::pointer_move, (300.0, 100.0));
    assert_eq!(fixture.pointer(Interaction::pointer_up, (300.0, 100.0)), None);
    assert_eq!(fixture.interaction.viewport.to_view((100.0, 100.0).into()), (100.0, 100.0).into());
    assert_eq!(fixture.interaction.viewport.to_view((200.0, 100.0).into()), (300.0, 100.0).into());
}

#[test]
fn a_read_only_drawing_pans_and_selects_but_changes_nothing() {
    let mut fixture = Fixture { can_edit: false, ..Fixture::new() };
    assert_eq!(fixture.stroke(&[(100.0, 100.0), (150.0, 100.0)]), Effect::Redraw);
    assert_eq!(fixture.stroke(&[(150.0, 100.0)]), Effect::Select(vec![Element::Location(0)]));
    for name in ["Delete", ">", "x", "ArrowLeft"] {
        assert_eq!(fixture.keys(&[name]), None);
    }
}

#[test]
fn keys_reach_every_element_and_are_left_alone_without_a_selection() {
    let mut fixture = Fixture::new();
    for name in ["Tab", "ArrowRight", "Escape", " "] {
        assert_eq!(fixture.keys(&[name]), None);
    }
    assert_eq!(fixture.keys(&["Enter", "Tab", "x"]), Some(Effect::TypeInto(Field::Guard(0))));
    let branch = Gesture::AddBranch(0, Target::Location(1));
    assert_eq!(fixture.keys(&[">", "Tab", "Tab", "Enter"]), Some(Effect::Perform(branch)));
    let ends = vec![Element::Location(1), Element::Location(0)];
    assert_eq!(fixture.keys(&["Tab", " ", "Tab", "Delete"]), Some(Effect::Perform(Gesture::Delete(ends))));
}
