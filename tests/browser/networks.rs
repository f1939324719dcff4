//! Networks: their frames, stepping through them, editing them, and the targets of imported ones.

use harness::key::{DELETE, ENTER};
use harness::{Page, Point, Setup, json, link};

use crate::accessibility::audit;
use crate::arrangements::assert_nothing_is_cut;
use crate::canvas::{label_size, settle};
use crate::exporting::export_text;
use crate::models::{CHANNEL, FOUR_TRIES};

/// Its value is 27/4, and that of the printer 20, as the gallery's tests derive.
const LOSSY_LINK: &str = include_str!("../../static/examples/lossy-link.pta");
const PRINTER: &str = include_str!("../../static/examples/printer.pta");

/// Two lamps come on together after up to 5, when the switch is pressed. Nothing says when a run ends.
const LAMPS: &str = r#"<nta><declaration>broadcast chan press;</declaration>
<template><name>Switch</name><declaration>clock x;</declaration>
<location id="a" x="0" y="0"><name>Up</name><label kind="invariant">x &lt;= 5</label></location>
<location id="b" x="200" y="0"><name>Moving</name><committed/></location>
<location id="c" x="400" y="0"><name>Down</name></location><init ref="a"/>
<transition><source ref="a"/><target ref="b"/></transition>
<transition><source ref="b"/><target ref="c"/><label kind="synchronisation">press!</label></transition>
<transition><source ref="c"/><target ref="a"/></transition>
</template>
<template><name>Lamp</name>
<location id="d" x="0" y="0"><name>Off</name></location>
<location id="e" x="200" y="100"><name>On</name></location><init ref="d"/>
<transition><source ref="d"/><target ref="e"/><label kind="synchronisation">press?</label></transition>
<transition><source ref="e"/><target ref="d"/></transition>
</template><system>Left = Lamp(); Right = Lamp(); system Switch, Left, Right;</system></nta>
"#;

fn opened(source: &str, value: &str) -> Page {
    let page = Page::open_model(source);
    page.wait_for_wcet(value);
    settle(&page);
    page
}

/// The selector of something in the frame of this automaton.
fn within(automaton: &str, selector: &str) -> String {
    format!("[data-testid='automaton'][data-name='{automaton}'] {selector}")
}

fn body(automaton: &str, location: &str) -> String {
    within(automaton, &format!("[data-name='{location}'] .body"))
}

fn rim(page: &Page, automaton: &str, location: &str) -> Point {
    let [left, top, width, height] = page.bounds(&body(automaton, location));
    (left + width / 2.0, top + height - 1.0)
}

fn current_locations(page: &Page) -> Vec<String> {
    page.texts("[data-testid='automaton'] .location.current text.name")
}

/// Steps on until the narration has these words.
#[track_caller]
fn step_to(page: &Page, words: &str) {
    let is_there = |_| {
        page.click("step-forward");
        settle(page);
        page.text("narration").contains(words)
    };
    assert!((0..20).any(is_there), "no step says {words}");
}

#[track_caller]
fn see(page: &Page, text: &str) {
    page.wait_for_text("source", text);
    settle(page);
}

#[test]
fn each_automaton_has_a_legible_frame_at_every_size_and_the_product_is_a_second_view() {
    for size in [(1280, 720), (853, 480), (390, 844)] {
        let page = Page::open_with(Setup { size, suffix: link(&json!({}), LOSSY_LINK), ..Setup::default() });
        page.wait_for_wcet("27/4");
        settle(&page);
        assert_eq!(page.texts("automaton-title"), ["Sender", "Link"]);
        assert!(label_size(&page) >= 11.0, "{size:?}");
        assert_nothing_is_cut(&page);
    }
    let page = opened(LOSSY_LINK, "27/4");
    audit(&page);
    page.click("show-product");
    page.wait_for_text("canvas-remark", "Reachable product");
    // The link carries a message only while the sender waits.
    assert_eq!([page.count("automaton"), page.count("location"), page.count("add-location")], [1, 4, 0]);
    page.click("show-automata");
    page.wait_for_count("automaton", 2);
    page.set_source(FOUR_TRIES);
    page.wait_for_wcet("12");
    settle(&page);
    assert_eq!([page.count("automaton"), page.count("automaton-title"), page.count("show-product")], [1, 0, 0]);
}

#[test]
fn stepping_lights_every_frame() {
    let page = opened(LOSSY_LINK, "27/4");
    step_to(&page, "The run starts");
    assert_eq!(current_locations(&page), ["Ready", "Idle"]);
    step_to(&page, "2 automata fire together on “send”");
    assert_eq!(page.texts(".edge-part.current text.action"), ["send!", "send?"]);
    step_to(&page, "Link.Carry");
    page.wait_for_text(".zone-graph", "Link.Carry");

    page.click("next-fixed-point");
    page.wait_for_count(".location.fixed-point", 2);
    assert_eq!(page.texts(".location.fixed-point text.name"), ["Ready", "Idle"]);
    page.click("next-collapse");
    page.wait_for("cycle-card");
    // The lap is the sender's send and timeout, and the link's loss.
    page.wait_for_count(&within("Sender", ".folded"), 2);
    assert_eq!(page.count(&within("Link", ".folded")), 1);
    assert_eq!(page.console_errors(), [""; 0]);
}

#[test]
fn a_template_is_drawn_once_and_says_who_is_where() {
    let page = opened(PRINTER, "20");
    assert_eq!(page.texts("automaton-title"), ["User(i)one for each i in 1..users", "Printer"]);
    step_to(&page, "The run starts");
    assert_eq!(page.texts("occupants"), ["User(1), (2), (3)"]);
    step_to(&page, "a new state");
    page.click("step-forward");
    page.wait_for_count("occupants", 2);
    assert_eq!(current_locations(&page), ["Queue", "Print", "Busy"]);
}

#[test]
fn what_the_view_leaves_out_is_named_and_can_be_gone_to() {
    let far_apart = LOSSY_LINK.replace("at (300, 0)", "at (3000, 2000)");
    let page = opened(&far_apart, "27/4");
    assert!(label_size(&page) >= 11.0);
    step_to(&page, "The run starts");
    assert_eq!(page.text("canvas-remark"), "Out of view: Link in Idle");
    page.hover(page.centre("canvas"));
    page.click("[data-testid='go-to-automaton'] option:last-child");
    page.wait_for_text("canvas-remark", "Out of view: Sender in Ready");
}

#[test]
fn a_witness_and_the_unused_edges_show_in_the_frames() {
    // Giving up is quicker than any other way, so the worst scheduler never does.
    let page = opened(&LOSSY_LINK.replace("  edge Wait on ack?", "  edge Ready -> Done\n  edge Wait on ack?"), "27/4");
    assert_eq!([page.count(&within("Sender", ".unused")), page.count(&within("Link", ".unused"))], [1, 0]);
    page.set_source(&LOSSY_LINK.replace("timeout = 10", "timeout = 3"));
    page.wait_for(&within("Sender", ".witness"));
    page.wait_for(&within("Link", ".witness"));
}

#[test]
fn an_import_without_a_target_is_drawn_and_a_location_is_picked() {
    let page = Page::open_model(LAMPS);
    page.wait_for_count("automaton", 2);
    settle(&page);
    assert_eq!(page.texts("automaton-title"), ["Switch", "LampLeft, Right"]);
    assert_eq!(page.texts(&within("Switch", "[data-name='Moving'] .remark")), ["committed"]);
    let offered = ["Switch.Up", "Switch.Moving", "Switch.Down", "Left.Off", "Right.Off", "Left.On", "Right.On"];
    assert_eq!(page.texts("target-offer"), offered);
    page.click_at(page.centre(&body("Lamp", "On")));
    page.wait_for_count("make-target", 2);
    audit(&page);
    page.click("[data-testid='make-target']:last-child");
    page.wait_for_wcet("5");
    assert_eq!(page.text("answered-target"), "Right.On");
    step_to(&page, "press");
    assert_eq!(page.texts(".edge-part.current text.action"), ["press!", "press?"]);
}

#[test]
fn a_converted_network_keeps_its_frames_and_can_be_edited() {
    let page = Page::open_with(Setup { suffix: link(&json!({ "target": "Right.On" }), LAMPS), ..Setup::default() });
    page.wait_for_wcet("5");
    page.click("convert");
    page.wait_for_text("source", "automaton Switch {");
    page.wait_for("add-automaton");
    page.wait_for_wcet("5");
    assert_eq!(page.texts("automaton-title"), ["Switch", "Left", "Right"]);
}

#[test]
fn prism_modules_are_drawn_over_their_variables_even_at_a_limit() {
    let closed = CHANNEL.replace("int T;", "int T = 3;").replace("double loss;", "double loss = 1/3;");
    let page = Page::open_model(&closed);
    page.wait_for_count("automaton", 2);
    assert_eq!(page.texts("[data-testid='automaton'] text.name"), ["s=0", "s=1", "c=0", "c=1", "c=2"]);
    settle(&page);
    page.click_at(page.centre(&body("sender", "s=1")));
    page.click("make-target");
    page.wait_for_wcet("13/2");

    // In sevenths, this bound does not fit the analysis's integers.
    let vast = closed.replace("T = 3", "T = 3000000000000000000").replace("x>=1", "x>=1/7");
    page.go(&link(&json!({ "target": "s=1" }), &vast));
    page.wait_for("[data-testid='diagnostic'][data-code='limit']");
    page.wait_for_text(&within("sender", "[data-name='s=0']"), "3000000000000000000");
    assert_eq!(page.attribute("canvas", "data-stale").as_deref(), Some("false"));
}

#[test]
fn an_automaton_is_added_named_drawn_in_and_deleted() {
    let page = opened(FOUR_TRIES, "12");
    page.click("add-automaton");
    see(&page, "automaton P1 {");
    page.type_text("Timer\n");
    see(&page, "automaton Timer {");
    assert_eq!(page.texts("automaton-title"), ["Main", "Timer"]);

    page.click_at(page.centre(&body("Timer", "Start")));
    page.fill("inspect-invariant", "t <= 5");
    page.press(&[ENTER]);
    page.click(".offer");
    see(&page, "automaton Timer {\n  clock t\n");
    page.click("add-edge");
    page.press(&[ENTER]);
    see(&page, "  edge Start -> L1\n}");
    page.fill("inspect-action", "ring!");
    page.press(&[ENTER]);
    see(&page, "edge Start on ring! -> L1");
    page.click_at(page.centre(&body("Timer", "L1")));
    page.click("flag-committed");
    see(&page, "location L1 committed");

    page.drag(&[rim(&page, "Timer", "L1"), page.centre(&body("Main", "Done"))]);
    page.wait_for_text("notice", "An edge stays within its automaton");
    page.click_at(page.centre(&within("Timer", "text.title")));
    page.wait_for("inspect-title");
    page.press(&[DELETE]);
    page.wait_for_count("automaton-title", 0);
    page.wait_for_wcet("12");
    assert_eq!(page.console_errors(), [""; 0]);
}

#[test]
fn a_location_is_dropped_where_the_pointer_is_and_renaming_keeps_the_meaning() {
    let page = opened(&format!("{LOSSY_LINK}target Sender.Done\n"), "27/4");
    let from = page.centre(&body("Link", "Carry"));
    let to = (from.0 + 30.0, from.1 + 40.0);
    page.drag(&[from, to]);
    see(&page, "location Idle initial at (");
    let dropped = page.centre(&body("Link", "Carry"));
    assert!((dropped.0 - to.0).abs() < 8.0 && (dropped.1 - to.1).abs() < 8.0, "{dropped:?} for {to:?}");

    page.double_click_at(page.centre(&within("Sender", "text.title")));
    page.wait_for("#inspect-title:focus");
    page.type_text("Host\n");
    see(&page, "target Host.Done");
    page.double_click_at(page.centre(&body("Host", "Done")));
    page.wait_for("#inspect-name:focus");
    page.type_text("End\n");
    see(&page, "target Host.End");
    page.wait_for_wcet("27/4");
}

#[test]
fn pictures_and_thumbnails_have_the_frames() {
    let page = opened(PRINTER, "20");
    let picture = export_text(&page, "svg", ".svg");
    for words in [">User(i)<", ">Printer<", ">take!<", ">take?<", "The scheduler's rule"] {
        assert!(picture.contains(words), "{words} in {picture}");
    }
    assert!(export_text(&page, "tikz", ".tex").contains(r"\bfseries Printer"));
    page.click("examples");
    page.wait_for_count(".example-picture .frame-border", 4);
    assert_eq!(page.count("automaton"), 2);
}

#[test]
fn the_editor_and_the_help_know_the_words() {
    let page = opened(&format!("channel alarm broadcast\n{LOSSY_LINK}"), "27/4");
    page.show_text();
    let keywords = page.wait("colours", || page.texts("[data-testid='editor'] .keyword"), |words| !words.is_empty());
    for word in ["channel", "broadcast", "automaton"] {
        assert!(keywords.iter().any(|keyword| keyword == word), "{word} among {keywords:?}");
    }
    page.click("help");
    page.click("help-networks");
    page.wait_for_text(".help", "automaton Hand(i : 1..2)");
}
