//! Editing by gestures, with real pointer and key events.

use harness::key::{CONTROL, DELETE, DOWN, ENTER, ESCAPE, RIGHT, SHIFT, TAB};
use harness::{Page, Point, Setup, Value, json};

use crate::accessibility::audit;
use crate::canvas::{body, large_drawing, settle};
use crate::models::FOUR_TRIES;

fn blank() -> Page {
    let page = Page::open();
    page.wait_for_wcet("1000");
    page.click("new");
    page.wait_for_text("canvas-empty", "Double-click");
    page
}

fn four_tries() -> Page {
    let page = Page::open_model(FOUR_TRIES);
    page.wait_for_wcet("12");
    settle(&page);
    page
}

/// Waits until a gesture has reached the text, and the drawing has come to rest.
#[track_caller]
fn see(page: &Page, text: &str) {
    page.wait_for_text("source", text);
    settle(page);
}

/// The lowest point of a location's rim.
fn rim(page: &Page, name: &str) -> Point {
    let [left, top, width, height] = page.bounds(&body(name));
    (left + width / 2.0, top + height - 1.0)
}

/// A point on the canvas, by its shares of the width and the height.
fn spot(page: &Page, across: f64, down: f64) -> Point {
    let [left, top, width, height] = page.bounds("canvas");
    (left + across * width, top + down * height)
}

#[track_caller]
fn tab_to(page: &Page, test_id: &str) {
    let next = || {
        // In the editor, Tab indents unless it follows Escape.
        if page.count(".editor :focus") > 0 {
            page.press(&[ESCAPE]);
        }
        page.press(&[TAB]);
        page.attribute(":focus", "data-testid")
    };
    assert!((0..60).any(|_| next().as_deref() == Some(test_id)), "Tab never reaches {test_id}");
}

/// Presses a key on the canvas, and waits for what a screen reader is then told.
#[track_caller]
fn press_for(page: &Page, key: char, announcement: &str) {
    page.press(&[key]);
    page.wait_for_text("canvas-status", announcement);
}

#[test]
fn the_retry_loop_is_drawn_with_the_mouse_and_undone_to_nothing() {
    let page = blank();
    page.double_click_at(spot(&page, 0.2, 0.4));
    see(&page, "location Start initial");
    page.fill("inspect-invariant", "x <= 1");
    page.press(&[ENTER]);
    page.wait_for_text("need", "x is not declared");
    page.click(".offer");
    see(&page, "clock x");

    page.drag(&[rim(&page, "Start"), spot(&page, 0.8, 0.4)]);
    see(&page, "edge Start -> L1");
    page.type_text("x >= 1\n");
    see(&page, "when x >= 1");
    page.drag(&[page.centre("plus"), page.centre(&body("Start"))]);
    see(&page, "-> 0.5 : Start");
    page.type_text("0.999\n");
    page.fill("inspect-updates-1", "x := 0");
    // Leaving a field writes it, as Enter does.
    page.double_click_at(page.centre(&body("L1")));
    page.wait_for("#inspect-name:focus");
    page.type_text("End");
    page.click("flag-final");
    page.wait_for_wcet("1000");
    assert!(page.source().ends_with("edge Start when x >= 1\n  -> 0.001 : End\n  -> 0.999 : Start do x := 0\n"));
    page.wait_for_count("need", 0);

    // Each of the ten gestures is one step back.
    for _ in 0..10 {
        page.click("undo");
    }
    page.wait_for("[data-testid='undo']:disabled");
    page.wait_for("canvas-empty");
    assert_eq!(page.source(), "");
    assert_eq!(page.console_errors(), [""; 0]);
}

#[test]
fn the_retry_loop_is_drawn_by_keyboard_alone() {
    let page = Page::open();
    page.wait_for_wcet("1000");
    tab_to(&page, "new");
    page.press(&[ENTER]);
    page.wait_for("canvas-empty");
    tab_to(&page, "canvas");
    press_for(&page, 'n', "Location Start, initial");
    page.press(&[ENTER]);
    tab_to(&page, "inspect-invariant");
    page.type_text("x <= 1\n");
    page.wait_for_text(".offer:focus", "Declare a clock");
    page.press(&[ENTER]);
    see(&page, "clock x");

    press_for(&page, '>', "Edge to a new location");
    press_for(&page, ENTER, "Edge from Start, to L1");
    page.type_text("x >= 1\n");
    press_for(&page, '>', "Branch to a new location");
    press_for(&page, TAB, "Branch to Start");
    press_for(&page, ENTER, "Branch from Start to Start, weight 0.5");
    page.type_text("0.999");
    tab_to(&page, "inspect-updates-1");
    page.type_text("x := 0\n");
    press_for(&page, TAB, "Location L1");
    page.type_text("End");
    tab_to(&page, "flag-final");
    page.press(&[ENTER]);
    page.wait_for_wcet("1000");

    for _ in 0..10 {
        page.press(&[CONTROL, 'z']);
        settle(&page);
    }
    page.wait_for("canvas-empty");
    assert_eq!(page.source(), "");
}

#[test]
fn fingers_add_a_location_a_loop_and_a_branch() {
    let page = blank();
    let tap = |target: &str| page.touch(&[page.centre(target)]);
    tap("add-location");
    see(&page, "location Start");
    let start = page.centre(&body("Start"));
    page.touch(&[rim(&page, "Start"), (start.0, start.1 + 90.0), start]);
    see(&page, "edge Start -> Start");
    page.wait_for_text(".absence", "Mark a location as final");
    tap("add-branch");
    page.wait_for("aim");
    settle(&page);
    page.touch(&[spot(&page, 0.8, 0.7)]);
    see(&page, "  -> 0.5 : Start\n  -> 0.5 : L1");
}

#[test]
fn a_tap_right_after_a_quick_drag_is_not_lost() {
    let page = four_tries();
    for (dragged, view) in [(".workspace > .split > .divider", "view-both"), ("canvas", "view-drawing")] {
        let [left, top, width, height] = page.bounds(dragged);
        let from = (left + 0.2 * width, top + 0.9 * height);
        let button = page.centre(view);
        page.touch(&[from, (from.0 + 60.0, from.1 - 30.0), (from.0 + 200.0, from.1 - 60.0)]);
        page.touch(&[button]);
        page.wait_for_attribute(view, "aria-pressed", "true");
    }
}

#[test]
fn a_finger_scrolls_a_phone_past_a_drawing_that_it_has_not_touched() {
    let page = Page::open_with(Setup { size: (390, 844), ..Setup::default() });
    page.wait_for_wcet("1000");
    let from = spot(&page, 0.1, 0.9);
    page.touch(&[from, (from.0, from.1 - 50.0), (from.0, from.1 - 120.0)]);
    page.wait_until("scrollY > 0");
}

#[test]
fn moving_and_bending_ask_the_worker_nothing_and_arranging_takes_them_back() {
    let page = four_tries();
    let count = "const post = Worker.prototype.postMessage; window.asked = 0;
        Worker.prototype.postMessage = function (...message) { window.asked++; post.apply(this, message) }";
    page.run(count, &[]);
    let from = page.centre(&body("Done"));
    let still = page.centre(&body("Try"));
    let on_line = (from.0 - page.bounds(&body("Done"))[2] - 10.0, from.1);
    page.drag(&[on_line, (on_line.0, on_line.1 + 40.0)]);
    see(&page, ": Done via (");
    page.drag(&[from, (from.0 - 20.0, from.1 + 40.0)]);
    page.wait("the move", || page.centre(&body("Done")), |to| (to.1 - from.1 - 40.0).abs() < 10.0);
    assert_eq!(page.centre(&body("Try")), still);
    assert!(page.source().starts_with("// Mine\n"));
    page.click("arrange");
    see(&page, FOUR_TRIES);
    assert_eq!(page.run("return window.asked", &[]), 0);
}

#[test]
fn a_box_selects_keys_move_and_delete_and_one_history_undoes_it_with_the_typing() {
    let page = four_tries();
    page.click("source");
    page.press(&[CONTROL, harness::key::END]);
    page.paste("// typed");
    see(&page, "// typed");
    let typed = page.source();
    page.click("box-select");
    page.drag(&[spot(&page, 0.97, 0.15), spot(&page, 0.7, 0.9)]);
    page.wait_for("[data-name='Done'].selected");
    page.press(&[DOWN]);
    page.press(&[SHIFT, RIGHT]);
    see(&page, "location Done final at (");
    page.press(&[DELETE]);
    see(&page, "edge Try when x >= 2 -> Try do x := 0");
    page.click("undo");
    see(&page, "location Done final at (");
    page.click("undo");
    page.wait("the text before the move", || page.source(), |source| *source == typed);
    page.click("undo");
    page.wait("the text before the typing", || page.source(), |source| source == FOUR_TRIES);
}

#[test]
fn selection_is_linked_both_ways_and_a_refused_label_stays_in_its_field() {
    let page = four_tries();
    page.edit_at_end();
    page.press(&[CONTROL, harness::key::HOME]);
    for _ in 0..3 {
        page.press(&[DOWN]);
    }
    page.wait_for("[data-name='Done'].selected");
    page.click_at(page.centre(&body("Try")));
    page.wait_for_text(".editor .selected", "Try");
    page.type_text("Done\n");
    page.wait_for_text("refusal", "Another location is called Done");
    audit(&page);
    assert_eq!((page.text("inspect-name"), page.source()), ("Done".into(), FOUR_TRIES.into()));
    page.press(&[ESCAPE]);
    // P and N are shortcuts of the page, but here they are letters.
    page.type_text("pin <b>\n");
    see(&page, &FOUR_TRIES.replace("Try", "\"pin <b>\""));
    page.wait_for_text("[data-testid='canvas'] text", "pin <b>");
    page.wait_for_wcet("12");
    page.click_at(page.centre(".branch-point"));
    page.wait_for("inspect-guard");
    audit(&page);
}

/// Where each location and each branch point is on the screen.
fn places(page: &Page) -> Value {
    let centres = "return [...document.querySelectorAll('[data-testid=canvas] :is(.body, .branch-point)')]
        .map(shape => shape.getBoundingClientRect())
        .map(box => [Math.round(box.left + box.width / 2), Math.round(box.top + box.height / 2)])";
    page.run(centres, &[])
}

#[test]
fn editing_a_label_moves_nothing_else_and_the_export_shows_the_same() {
    let page = four_tries();
    let before = places(&page);
    page.click_at(page.centre(".branch-point"));
    page.fill("inspect-guard", "x >= 2 && x <= 3 && x >= 1");
    page.press(&[ENTER]);
    see(&page, "x <= 3 && x >= 1");
    assert_eq!(places(&page), before);

    page.click("source");
    page.press(&[CONTROL, harness::key::END]);
    page.press(&[harness::key::LEFT]);
    page.type_text(" * 1000000");
    see(&page, "x := 0 * 1000000");
    assert_eq!(places(&page), before);

    page.click_at(page.centre(&body("Try")));
    page.type_text("Attempt\n");
    see(&page, "location Attempt");
    assert_eq!(places(&page), before);

    page.click("export");
    page.click("export-svg");
    let point = ["cx", "cy"].map(|name| format!(r#"{name}="{}""#, page.attribute(".branch-point", name).unwrap()));
    assert!(String::from_utf8(page.download(".svg")).unwrap().contains(&point.join(" ")));
}

#[test]
fn adding_an_edge_moves_nothing_else() {
    let page = four_tries();
    let before = places(&page);
    page.drag(&[rim(&page, "Done"), page.centre(&body("Try"))]);
    see(&page, "edge Done -> Try");
    assert_eq!(places(&page), before);
}

/// The labels and the locations that lie under the inspector.
const UNDER_INSPECTOR: &str = "const card = document.querySelector('.inspector').getBoundingClientRect();
    const meets = box => box.left < card.right && box.right > card.left && box.top < card.bottom && box.bottom > card.top;
    return [...document.querySelectorAll('[data-testid=canvas] :is(.location > .body, .location > .label, .edge-part > .label)')]
        .filter(part => meets(part.getBoundingClientRect())).map(part => part.parentNode.textContent)";

#[test]
fn the_inspector_covers_no_label_of_a_drawing_that_fills_the_panel() {
    let (_, source) = harness::examples().into_iter().find(|(_, source)| source.contains("pta nested")).unwrap();
    // Fewer retries keep the naive run short.
    let source = source.replace("0.9", "0.1");
    let page = large_drawing(&source);
    let before = places(&page);
    page.click_at(page.centre(&body("Open")));
    // There are four locations, three edges, and four branches of edges that fork.
    for element in 0..11 {
        page.wait_for("inspector");
        settle(&page);
        assert_eq!((page.run(UNDER_INSPECTOR, &[]), places(&page)), (json!([]), before.clone()), "element {element}");
        page.press(&[TAB]);
    }
}
