use loopfold_draw::edit::Shaping;
use loopfold_formats::pta;

use super::*;

const MODEL: &str = "location A initial at (100, 100)\nlocation B at (400, 100)\nedge A when x > 1 -> B";
const ONLY: BranchRef = BranchRef { edge: 0, branch: 0 };

/// A hand on `MODEL`, in a view whose pixels are those of the scene.
struct Desk {
    hand: Hand,
    outline: Outline,
    scene: Scene,
    selection: Vec<Element>,
    can_edit: bool,
    contact: Contact,
}

impl Desk {
    fn new() -> Self {
        let (mut hand, outline) = (Hand::default(), pta::outline(MODEL));
        hand.lens.size = Point::new(800.0, 600.0);
        let (scene, contact) = (Scene::new(&outline), Contact::default());
        Self { hand, outline, scene, selection: Vec::new(), can_edit: true, contact }
    }

    fn act(&mut self, act: impl FnOnce(&mut Hand, Board) -> Option<Effect>) -> Option<Effect> {
        let Self { hand, outline, scene, selection, can_edit, .. } = self;
        let effect = act(hand, Board { outline, scene, selection, can_edit: *can_edit });
        if let Some(Effect::Select(elements)) = &effect {
            selection.clone_from(elements);
        }
        effect
    }

    fn pointer(&mut self, act: fn(&mut Hand, Board, Contact) -> Option<Effect>, at: (f64, f64)) -> Option<Effect> {
        let contact = Contact { at: at.into(), ..self.contact };
        self.act(|hand, board| act(hand, board, contact))
    }

    /// One point is a tap.
    fn stroke(&mut self, path: &[(f64, f64)]) -> Effect {
        self.pointer(Hand::press, path[0]);
        path[1..].iter().for_each(|&at| _ = self.pointer(Hand::slide, at));
        self.pointer(Hand::release, path[path.len() - 1]).unwrap_or(Effect::Redraw)
    }

    /// The effect of the last of these keys.
    fn keys(&mut self, names: &[&str]) -> Option<Effect> {
        let mut press = |name| self.act(|hand, board| hand.key(board, Key { name, shift: false, control: false }));
        names.iter().fold(None, |_, name| press(name))
    }
}

#[test]
fn what_a_drag_does_depends_on_where_it_starts() {
    let mut desk = Desk::new();
    let (knob, below) = (desk.scene.edges[0].branch_handle().into(), Point::new(100.0, 300.0));
    let cases = [
        (vec![(100.0, 127.0), (400.0, 110.0)], Gesture::AddEdge(0, Target::Location(1))),
        (vec![(100.0, 127.0), (100.0, 200.0), (100.0, 100.0)], Gesture::AddEdge(0, Target::Location(0))),
        (vec![(100.0, 127.0), (102.0, 298.0)], Gesture::AddEdge(0, Target::New(below))),
        (vec![knob, (100.0, 100.0)], Gesture::AddBranch(0, Target::Location(0))),
        (
            vec![(100.0, 100.0), (100.0, 130.0)],
            Gesture::Shape(Shaping::Move(vec![Element::Location(0)], (0.0, 30.0).into())),
        ),
        (vec![(300.0, 102.0), below.into()], Gesture::Shape(Shaping::Bend(ONLY, (300.0, 102.0).into(), below))),
    ];
    for (path, gesture) in cases {
        assert_eq!(desk.stroke(&path), Effect::Perform(gesture));
    }
    desk.selection = vec![Element::Edge(0)];
    let redirect = Gesture::Redirect(ONLY, Target::Location(0));
    assert_eq!(desk.stroke(&[(366.0, 100.0), (100.0, 100.0)]), Effect::Perform(redirect));
}

#[test]
fn two_quick_taps_add_or_edit_and_two_slow_ones_do_not() {
    let mut desk = Desk::new();
    desk.stroke(&[(300.0, 300.0)]);
    desk.contact.milliseconds = 900.0;
    assert_eq!(desk.stroke(&[(300.0, 300.0)]), Effect::Select(Vec::new()));
    assert_eq!(desk.stroke(&[(300.0, 300.0)]), Effect::Perform(Gesture::AddLocation((300.0, 300.0).into())));
    let guard = desk.scene.labels().next().unwrap().rect.centre().into();
    assert_eq!(desk.stroke(&[guard]), Effect::Select(vec![Element::Edge(0)]));
    assert_eq!(desk.stroke(&[guard]), Effect::Edit(Field::Guard(0)));
}

#[test]
fn a_box_selects_what_it_holds_and_they_move_together() {
    let mut desk = Desk::new();
    desk.contact.extends = true;
    assert_eq!(desk.stroke(&[(20.0, 20.0), (250.0, 200.0)]), Effect::Select(vec![Element::Location(0)]));
    desk.stroke(&[(400.0, 100.0)]);
    desk.contact.extends = false;
    let both = Shaping::Move(vec![Element::Location(1), Element::Location(0)], (20.0, 0.0).into());
    assert_eq!(desk.stroke(&[(400.0, 100.0), (420.0, 100.0)]), Effect::Perform(Gesture::Shape(both)));
}

#[test]
fn an_arrow_is_dropped_by_escape_or_outside_the_view() {
    let mut desk = Desk::new();
    assert_eq!(desk.stroke(&[(100.0, 127.0), (-50.0, 300.0)]), Effect::Redraw);
    desk.pointer(Hand::press, (100.0, 127.0));
    desk.pointer(Hand::slide, (100.0, 300.0));
    desk.keys(&["Escape"]);
    assert_eq!(desk.pointer(Hand::release, (100.0, 300.0)), None);
}

#[test]
fn a_second_finger_turns_a_drag_into_a_pinch() {
    let mut desk = Desk::new();
    desk.contact.is_finger = true;
    desk.pointer(Hand::press, (100.0, 100.0));
    desk.contact.id = 1;
    desk.pointer(Hand::press, (200.0, 100.0));
    desk.pointer(Hand::slide, (300.0, 100.0));
    assert_eq!(desk.pointer(Hand::release, (300.0, 100.0)), None);
    assert_eq!(desk.hand.lens.to_view((100.0, 100.0).into()), (100.0, 100.0).into());
    assert_eq!(desk.hand.lens.to_view((200.0, 100.0).into()), (300.0, 100.0).into());
}

#[test]
fn a_read_only_drawing_pans_and_selects_but_changes_nothing() {
    let mut desk = Desk { can_edit: false, ..Desk::new() };
    assert_eq!(desk.stroke(&[(100.0, 100.0), (150.0, 100.0)]), Effect::Redraw);
    assert_eq!(desk.stroke(&[(150.0, 100.0)]), Effect::Select(vec![Element::Location(0)]));
    for name in ["Delete", ">", "x", "ArrowLeft"] {
        assert_eq!(desk.keys(&[name]), None);
    }
}

#[test]
fn keys_reach_every_element_and_are_left_alone_without_a_selection() {
    let mut desk = Desk::new();
    for name in ["Tab", "ArrowRight", "Escape", " "] {
        assert_eq!(desk.keys(&[name]), None);
    }
    assert_eq!(desk.keys(&["Enter", "Tab", "x"]), Some(Effect::Type(Field::Guard(0))));
    let branch = Gesture::AddBranch(0, Target::Location(1));
    assert_eq!(desk.keys(&[">", "Tab", "Tab", "Enter"]), Some(Effect::Perform(branch)));
    let ends = vec![Element::Location(1), Element::Location(0)];
    assert_eq!(desk.keys(&["Tab", " ", "Tab", "Delete"]), Some(Effect::Perform(Gesture::Delete(ends))));
}
