//! The tab of questions: asking, files, links, the runs that show an answer, and the marks of unreachable locations.

use std::fs;

use harness::{Page, Setup, json, link};

use crate::accessibility::audit;
use crate::arrangements::{SIZES, assert_nothing_is_cut};
use crate::comparing::enter;
use crate::models::RETRY;
use crate::worker::lift_state_limit;

/// Three tries end by 10 at worst: 1 - 0.9³ = 271/1000.
const IN_TIME: &str = "Pmin=? [ F<=10 Done ]";

/// The door opens at 2 to 4, and the lamp then lights. `Jammed` needs x > 4. It has no target.
const DOOR: &str = r#"<nta><declaration>clock x; chan go;</declaration>
<template><name>Door</name>
<location id="a" x="0" y="0"><name>Shut</name><label kind="invariant">x &lt;= 4</label></location>
<location id="b" x="200" y="0"><name>Open</name></location>
<location id="c" x="0" y="150"><name>Jammed</name></location><init ref="a"/>
<transition><source ref="a"/><target ref="b"/><label kind="guard">x &gt;= 2</label><label kind="synchronisation">go!</label></transition>
<transition><source ref="a"/><target ref="c"/><label kind="guard">x &gt; 4</label></transition>
<transition><source ref="c"/><target ref="a"/><label kind="assignment">x = 0</label></transition>
<transition><source ref="b"/><target ref="b"/></transition></template>
<template><name>Lamp</name>
<location id="d" x="0" y="0"><name>Off</name></location><location id="e" x="200" y="0"><name>On</name></location><init ref="d"/>
<transition><source ref="d"/><target ref="e"/><label kind="synchronisation">go?</label></transition>
<transition><source ref="e"/><target ref="e"/></transition></template>
<system>system Door, Lamp;</system>
<queries><query><formula>E&lt;&gt; Door.Jammed</formula></query><query><formula>A[] Lamp.Off</formula></query>
<query><formula>sup{Door.Shut}: x</formula></query><query><formula>Pr[&lt;=3](&lt;&gt; Lamp.On)</formula></query></queries></nta>"#;

/// Waits for the rows to have these values, or where they have none these statuses.
#[track_caller]
fn wait_for_answers(page: &Page, expected: &[&str]) {
    let look = "return [...document.querySelectorAll('[data-testid=question]')].map(row => row.dataset.value ?? row.dataset.status)";
    page.wait("the answers", || page.run(look, &[]), |answers| *answers == json!(expected));
}

fn opened(source: &str) -> Page {
    let page = Page::open();
    page.go(&link(&json!({}), source));
    page
}

#[test]
fn a_question_is_asked_mended_and_removed_beside_the_expected_time() {
    let page = opened(RETRY);
    page.wait_for_wcet("30");
    page.click("questions");
    enter(&page, "new-question", IN_TIME);
    enter(&page, "new-question", "E<> Dne");
    wait_for_answers(&page, &["271/1000", "refused"]);
    assert_eq!(page.text("[data-testid='question'] mark"), "Dne");
    audit(&page);

    page.click("[data-testid='question']:last-child [data-testid='edit-question']");
    enter(&page, "edited-question", "E<> Done");
    wait_for_answers(&page, &["271/1000", "true"]);
    // Three tries that each fail half of the time.
    enter(&page, "field-p", "0.5");
    wait_for_answers(&page, &["7/8", "true"]);
    page.click("remove-question");
    wait_for_answers(&page, &["true"]);
    page.click("undo");
    wait_for_answers(&page, &["7/8", "true"]);
    // The deadline that would be suggested is asked already, so the first asks whether the unluckiest run ends.
    page.click("suggestion");
    wait_for_answers(&page, &["7/8", "true", "false"]);
    page.wait_for_wcet("6");
    assert_eq!(page.console_errors(), [""; 0]);
}

#[test]
fn what_the_user_writes_stays_text() {
    let page = opened(RETRY);
    page.click("questions");
    enter(&page, "new-question", "\"<img src=x>\": E<> Done");
    enter(&page, "new-question", "<img src=x onerror=alert(1)>");
    wait_for_answers(&page, &["true", "refused"]);
    assert!(page.texts("question").iter().all(|row| row.contains("<img src=x")));
    assert_eq!(page.count(".answer-side img"), 0);
}

#[test]
fn a_dropped_property_file_keeps_the_model_and_outlasts_a_reload_and_a_link() {
    let page = opened(RETRY);
    page.wait_for_wcet("30");
    let file = page.folder().join("deadline.pctl");
    fs::write(&file, "// By T\r\nconst int T;\r\nlabel \"over\" = Done;\r\n\"soon\": Pmin=? [ F<=T \"over\" ];\r\n")
        .unwrap();
    page.drop_file(&file, (600.0, 200.0));
    enter(&page, "question-constant-T", "10");
    wait_for_answers(&page, &["271/1000"]);
    page.wait_for_wcet("30");
    assert_eq!(page.source(), RETRY);

    page.reload();
    wait_for_answers(&page, &["271/1000"]);
    page.click("share");
    page.wait_for("link");
    let fragment = page.run("return location.hash", &[]);
    let other = Page::open();
    other.go(fragment.as_str().unwrap());
    wait_for_answers(&other, &["271/1000"]);
    other.wait_for_wcet("30");
}

#[test]
fn a_model_without_a_target_opens_on_its_answers_and_plays_a_counterexample() {
    let page = opened(DOOR);
    wait_for_answers(&page, &["false", "false", "4", "refused"]);
    assert_eq!([page.count("diagnostic"), page.count("analyse")], [0; 2]);
    audit(&page);

    page.click("play-witness");
    page.wait_for_text("single-question", "Counterexample");
    let current = || page.texts("[data-testid='automaton'] .location.current .name");
    page.wait("the start", current, |names| names == &["Shut", "Off"]);
    page.click("step-last");
    page.wait("the end", current, |names| names == &["Open", "On"]);
    audit(&page);

    page.click("share");
    page.wait_for("link");
    page.reload();
    page.wait("the same step", current, |names| names == &["Open", "On"]);
    page.click("stop-stepping");
    wait_for_answers(&page, &["false", "false", "4", "refused"]);
    page.wait_until("document.activeElement.dataset.testid === 'play-witness'");
    assert_eq!(page.console_errors(), [""; 0]);
}

#[test]
fn a_location_that_timing_makes_unreachable_is_marked_and_explained() {
    let page = opened(DOOR);
    page.wait_for("[data-name='Jammed'] [data-testid='unreached']");
    assert_eq!(page.count("unreached"), 1);
    page.hover(page.centre("unreached"));
    page.wait_for_text("hint", "the clocks never allow");
    page.click_at(page.centre("[data-name='Jammed'] .body"));
    page.wait_for_text("canvas-status", "No run comes to Jammed");
    page.set_source(&DOOR.replace("x &gt; 4", "x &gt;= 4"));
    page.wait_for_attribute("question", "data-value", "true");
    assert_eq!(page.count("unreached"), 0);
}

#[test]
fn a_slow_question_holds_up_neither_the_result_nor_once_it_is_skipped_the_others() {
    let page = Page::open();
    lift_state_limit(&page);
    // The target is one tick away, and the counter goes on to a billion.
    let source = "pta module m n : [0..1000000000]; x : clock; invariant x <= 1 endinvariant
        [] x >= 1 -> (n' = min(n + 1, 1000000000)) & (x' = 0); endmodule label \"done\" = n = 1;";
    page.go(&link(&json!({ "questions": "A[] n * n != 2\nTmax=? [ F n = 2 ]" }), source));
    page.wait_for_wcet("1");
    page.wait_for_text("questions-activity", "Question 1 of 2");
    page.click("objective-min");
    page.wait_for_text(".asked", "At best");
    page.click("questions-skip");
    wait_for_answers(&page, &["stopped", "2"]);
    page.click("questions-resume");
    page.click("questions-cancel");
    page.wait_until_idle();
    wait_for_answers(&page, &["stopped", "2"]);
}

#[test]
fn the_gallerys_deadline_opens_on_its_answers_and_its_run_fits_at_every_size() {
    for size in SIZES {
        let page = Page::open_with(Setup { size, ..Setup::default() });
        page.click("examples");
        page.click("example-in-time");
        // Four sends end by 20 at worst and seven at best, and each is lost with probability 1/5.
        wait_for_answers(&page, &["624/625", "78124/78125", "false", "false"]);
        page.wait_until("(side => side.scrollWidth <= side.clientWidth + 1)(document.querySelector('.tab-view'))");
        // On a phone the stepper's bar covers the foot of the page.
        page.run("document.querySelector('[data-testid=play-witness]').scrollIntoView({ block: 'center' })", &[]);
        page.click("play-witness");
        page.wait_for("single-question");
        page.click("step-last");
        assert_nothing_is_cut(&page);
    }
}
