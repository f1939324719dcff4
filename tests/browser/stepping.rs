//! The stepper: its controls, its zones and the cards of collapses.

use harness::{Page, id, json, key};

use crate::accessibility::audit;
use crate::arrangements::assert_nothing_is_cut;

const RETRY: &str = include_str!("../../static/examples/retry.pta");
const PERIODIC: &str = include_str!("../../static/examples/periodic.pta");
const TRIES: &str = include_str!("../../static/examples/tries.pta");
const FOR_LOOP: &str = include_str!("../../static/examples/for-loop.pta");
const COAP: &str = include_str!("../../static/examples/coap.pta");
const NESTED: &str = include_str!("../../static/examples/nested.pta");

fn open(source: &str) -> Page {
    let page = Page::open_model(source);
    page.wait_for("step-forward");
    page.wait_until_idle();
    page
}

#[track_caller]
fn wait_for_step(page: &Page, step: usize) {
    page.wait_for_attribute("stepper", "data-step", &step.to_string());
}

#[test]
fn the_retry_loop_steps_to_its_fixed_point_and_its_card() {
    let page = open(RETRY);
    page.click("step-forward");
    page.wait_for_text("narration", "starts in Start");
    page.wait_for("[data-testid='location'][data-name='Start'].current");
    page.press(&[key::RIGHT]);
    page.wait_for_text("gain", "1 × 1 = 1");
    assert_eq!(page.texts("[data-testid='constraints'] li"), ["0 ≤ x ≤ 1", "CLK = x"]);
    assert_eq!(page.texts("[data-testid='dbm'] .changed"), ["≤1", "≤1"]);
    audit(&page);

    page.click("next-fixed-point");
    page.wait_for_text("[data-testid='fixed-point'] .ignored", "CLK = 0CLK = 1");
    page.wait_for_text("[data-testid='fixed-point'] .equal", "x = 0=x = 0");
    page.wait_for_count("[data-testid='state'].compared", 2);
    page.wait_for("[data-testid='location'].fixed-point");
    audit(&page);
    page.click("show-zone");
    page.wait_for_text("zone", "after the branch");

    page.press(&[key::RIGHT]);
    page.wait_for_text("[data-testid='cycle-card'] math", "σ=0.999");
    page.wait_for_text("cycle-card", "Steps 2 and 4 describe the unrolling that is skipped");
    assert_eq!(["lap-count", "sum-to-n", "limit"].map(|part| page.text(part)), ["n=13,808", "φn≈999.999", "=1000"]);
    assert_eq!(page.texts("[data-testid='accelerated-zone'] li"), ["x = 0", "CLK = 13808"]);
    page.wait_until("document.querySelector('[data-testid=cycle-card] mfrac') instanceof MathMLElement");
    page.wait_for("[data-testid='cycle'].folding");
    page.wait_for("[data-testid='state'].folded");
    page.wait_for_attribute("running-total", "data-value", "1000");
    audit(&page);
    assert_eq!(page.console_errors(), [""; 0]);
}

#[test]
fn no_key_is_lost_when_keys_outrun_the_drawing() {
    let page = open(PERIODIC);
    let keys = "for (const key of ['ArrowRight', 'f', 'c', 'ArrowLeft', 'ArrowLeft', 'ArrowRight'])
        document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }))";
    page.run(keys, &[]);
    page.wait_for("fixed-point");
}

#[test]
fn a_periodic_cycle_shows_its_laps() {
    let page = open(PERIODIC);
    page.type_text("c");
    page.wait_for_text("cycle-card", "k=2");
    page.wait_for_text("laps", "Whole laps take 11, 8 in turn");
    // (11 + 0.9 × 8) / (1 − 0.81)
    page.wait_for_attribute("limit", "data-value", "1820/19");
    page.click("enlarge-card");
    page.wait_for("dialog[open] [data-testid='dbm']");
    page.press(&[key::ESCAPE]);
    page.wait_for_count("dialog[open]", 0);
    assert_eq!(page.count("cycle-card"), 1);
}

#[test]
fn nested_cycles_collapse_from_the_inside_out() {
    let page = open(NESTED);
    // Sending takes 1 / 0.1, and the outer cycle (4 + 10 + 2) / 0.8.
    for (kind, limit, states) in [("constant", "10", 3), ("nested", "20", 2)] {
        page.click("next-collapse");
        page.wait_for_attribute("cycle-card", "data-kind", kind);
        page.wait_for_attribute("limit", "data-value", limit);
        page.wait_for_count("state", states);
    }
    page.wait_for_count("cycle", 2);
    page.click("inner-cycle");
    page.wait_for_attribute("limit", "data-value", "10");
}

#[test]
fn stepping_back_restores_each_earlier_view_and_none_is_cut() {
    let view = "const shown = selector => [...document.querySelectorAll(selector)];
        return [document.querySelector('.step')?.textContent ?? null,
            shown('g.tile, g.arc, .step td, [data-testid=location], [data-testid=branch], [data-testid=cycle]')
                .map(part => part.getAttribute('class') + part.getAttribute('style')),
            shown(':is(.step, .zone-graph) :is(path, polygon)').map(part => part.getAttribute('d') ?? part.getAttribute('points'))]";
    // A view is complete once the zone graph has been measured in its new frame.
    let settled = format!(
        "return new Promise(done => {{ let frames = 4; (function next() {{ frames-- ? requestAnimationFrame(next) : done() }})() }}).then(() => {{ {view} }})"
    );
    let page = open(NESTED);
    let length = page.attribute("timeline", "max").unwrap().parse::<usize>().unwrap() + 1;
    let mut views = Vec::new();
    for step in 0..length {
        views.push(page.run(&settled, &[]));
        page.press(&[key::RIGHT]);
        wait_for_step(&page, step);
        assert_nothing_is_cut(&page);
    }
    while let Some(earlier) = views.pop() {
        page.press(&[key::LEFT]);
        page.wait("the earlier view", || page.run(view, &[]), |now| *now == earlier);
    }
    page.wait_for("start-stepping");
}

#[test]
fn a_cycle_a_state_and_the_timeline_lead_to_their_steps() {
    let page = open(RETRY);
    page.click("cycle-badge");
    page.wait_for_text("lap-count", "13,808");
    page.click("[data-testid='state'][data-name='End']");
    page.wait_for_text("narration", "ends in End");
    let [left, top, width, height] = page.bounds("timeline");
    page.drag(&[(left + width / 2.0, top + height / 2.0), (left, top + height / 2.0)]);
    wait_for_step(&page, 0);
    page.press(&[key::RIGHT]);
    wait_for_step(&page, 1);
    page.press(&[key::END]);
    page.wait_for_text("narration", "the expected time is 1000");
    page.press(&[key::ESCAPE]);
    page.wait_for("start-stepping");
}

#[test]
fn playing_stops_at_the_end_and_keys_in_the_text_are_left_alone() {
    let page = open(RETRY);
    page.type_text("cp");
    page.wait_for_text("narration", "the expected time is 1000");
    page.wait_for_attribute("play", "aria-label", "Play");
    page.edit_at_end();
    page.press(&[key::LEFT]);
    page.type_text(" ");
    page.wait("the space", || page.source().len(), |&length| length == RETRY.len() + 1);
    page.wait_until_idle();
    assert!(page.text("narration").contains("the expected time is 1000"));
}

#[test]
fn the_polygon_is_over_the_chosen_clocks_and_dashes_strict_sides() {
    let page = open(
        "clock x, y, unused
        location A initial invariant x <= 2
        location B invariant y < 3 && x <= 9
        location C final
        edge A -> B do y := 0
        edge B when x >= 1 -> C",
    );
    page.click("step-last");
    page.click("[data-testid='state'][data-name='B']");
    page.wait_for_text("narration", "In B");
    // 0 ≤ y < 3 and 0 ≤ x − y ≤ 2: a parallelogram that lacks its top.
    page.wait_for_count("[data-testid='zone-plot'] .now path", 4);
    assert_eq!(page.count("[data-testid='zone-plot'] .now path.strict"), 1);
    assert_eq!(page.texts("[data-testid='dbm'] thead .inactive"), ["unused"]);
    page.click(&format!("{} option:last-child", id("axis-y")));
    page.wait_for_attribute("zone-plot", "aria-label", "The zone over x and CLK");
    page.wait_for_count("[data-testid='zone-plot'] .now path", 1);
}

#[test]
fn the_naive_run_piles_up_laps_and_falls_short() {
    let page = open(RETRY);
    page.click("start-stepping");
    page.click("mode-naive");
    page.wait_for_text("step-counter", "1 / 27,618");
    for _ in 0..4 {
        page.press(&[key::RIGHT]);
    }
    wait_for_step(&page, 4);
    page.wait_for_count("[data-testid='state'][data-name='Start']", 3);
    // 1 + 0.999 + 0.998001
    page.wait_for_text("running-total", "2.997001");
    audit(&page);
    page.click("step-last");
    wait_for_step(&page, 27_617);
    page.wait_for_text("running-total", "999.999");
    page.wait_for_text("graph-neighbourhood", "of 27,618 states");
    assert_nothing_is_cut(&page);
}

#[test]
fn the_scheduler_is_drawn_listed_and_compared_with_its_alternatives() {
    let page = open(include_str!("../../static/examples/ferry.pta"));
    page.wait_for_text("rule", "wait until x = 4");
    // They are the edges into and out of Bridge.
    page.wait_for_count("[data-testid='edge'].unused", 2);
    page.click("scheduler");
    assert_eq!(page.wait_for_text("[data-testid='rules'] tbody tr", "Home"), "Homewait until x = 4to Ferry");
    page.click("start-stepping");
    page.wait_for_text("step-remark", "found on 4 states");
    page.press(&[key::RIGHT]);
    // By ferry V = 4 + 12 + V / 4, and by the bridge 9 + 3.
    page.wait_for_count("alternative", 2);
    assert_eq!(page.texts("[data-testid='alternative'] b"), ["≈\u{a0}21.33333", "12"]);
    assert_nothing_is_cut(&page);
    audit(&page);
}

#[test]
fn a_failed_and_a_passed_test_show_one_rule_and_the_points_that_decide() {
    let page = open(PERIODIC);
    page.go(&harness::link(&json!({ "step": 9 }), PERIODIC));
    // The first lap takes 5 + 3 + 3, and z was reset after 8.
    page.wait_for_text("[data-testid='revisit'] .different", "z = 3");
    let rule = page.text("rule-of-test");
    let are_apart = || page.centre(".scheduler-point.earlier").1 - page.centre(".scheduler-point.now").1 > 20.0;
    page.wait_for_count(".scheduler-point", 2);
    assert!(are_apart());
    page.click("next-fixed-point");
    page.wait_for("fixed-point");
    assert_eq!((page.text("rule-of-test"), page.count(".different"), are_apart()), (rule, 0, false));
}

#[test]
fn a_cell_and_a_letter_explain_themselves_to_the_pointer_the_keyboard_and_a_finger() {
    let page = open(include_str!("../../static/examples/branching.pta"));
    page.click("start-stepping");
    page.press(&[key::RIGHT]);
    page.press(&[key::RIGHT]);
    page.wait_for_text("reading", "0 − x ≤ −2, so x ≥ 2");
    page.wait_for("lit-side");
    let lower_side = page.centre("[data-testid='lit-side'] .whole-line").0;
    page.hover(page.centre("[data-testid='dbm'] tbody tr:nth-child(2) td"));
    page.wait_for_text("reading", "x − 0 ≤ 5, so x ≤ 5");
    assert!(page.centre("[data-testid='lit-side'] .whole-line").0 > lower_side + 50.0);
    page.touch(&[page.centre("[data-testid='dbm'] tbody tr:nth-child(2) td:last-child")]);
    page.wait_for_text("reading", "x − CLK ≤ 0, so x ≤ CLK");

    let page = open(RETRY);
    page.click("next-collapse");
    page.wait_for("cycle-card");
    page.hover(page.centre(".card-step.open mi"));
    page.wait_for_text("hint", "the expected time that a run spends in the cycle");
    page.touch(&[page.centre(".card-step.open var:nth-of-type(2)")]);
    page.wait_for_text("hint", "enters the cycle");
    page.press(&[key::TAB]);
    page.wait_for_text("hint", "One pass around a cycle");
}

#[test]
fn a_loop_that_is_left_in_mid_lap_says_why_t_is_less_than_a_lap() {
    let page = open(include_str!("../../static/examples/two-exits.pta"));
    page.click("next-collapse");
    page.wait_for_text("laps", "Going all the way round takes 8, but a run may leave in mid-lap");
    page.wait_for_text(".card-step.open", "σ=0.9·0.8=0.72");
    page.wait_for_text(".card-step.open", "T=2Dial+0.9·6Ring=7.4");
}

#[test]
fn witnesses_are_played() {
    for (source, verdict) in [
        (include_str!("../../static/examples/starvation.pta"), "for ever"),
        (include_str!("../../static/examples/timelock.pta"), "Time stops in Pause"),
        (
            "clock x location A initial invariant x <= 5 location B invariant x <= 1 location C final edge A -> B edge B -> C",
            "invariant",
        ),
    ] {
        let page = open(source);
        page.click("step-first");
        page.wait_for_text("narration", "starts in");
        page.click("step-last");
        page.wait_for_text("narration", verdict);
        assert_eq!(page.count("running-total"), 0);
    }
}

#[test]
fn a_counted_loop_has_a_shifted_fixed_point_and_a_finite_series() {
    let page = open(TRIES);
    page.wait_for_text("reduction", "up to 5 laps");
    page.click("next-fixed-point");
    page.wait_for_text("narration", "the same as state 1, but n is one more");
    page.wait_for_text("[data-testid='fixed-point'] .shifted", "n = 2");
    assert_eq!(page.count("[data-testid='state'][data-name='Send, n=2']"), 1);
    assert_nothing_is_cut(&page);
    page.click("next-collapse");
    page.wait_for_attribute("cycle-card", "data-kind", "bounded");
    page.wait_for_text("lap-count", "4");
    // 2 (1 + 0.9 + 0.81 + 0.729).
    page.wait_for_attribute("limit", "data-value", "3439/500");
    assert_nothing_is_cut(&page);
    audit(&page);
    page.click("step-last");
    page.wait_for_attribute("running-total", "data-value", "40951/5000");
}

#[test]
fn the_slider_of_a_bound_goes_to_a_trillion_though_the_model_gives_no_range() {
    let page = open(&FOR_LOOP.replace(" slider 1..1e12", ""));
    page.click("slider-N");
    page.press(&[key::END]);
    page.wait_for_wcet("7000000000000");
    page.wait_for_text("reduction", "1,000,000,000,000 laps");
    page.wait_for_text("naive-error", "7.0e12 short");
    page.click("next-collapse");
    page.wait_for_attribute("limit", "data-value", "7000000000000");
    // A lap may hit the cache or miss it, so no one zone follows the laps.
    assert_eq!(page.count("accelerated-zone"), 0);
    assert_nothing_is_cut(&page);
}

#[test]
fn a_loop_that_is_unrolled_says_what_differs() {
    open(COAP).wait_for_text("reduction", "the time in Lost is 3, then 6, then 12");
}

#[test]
fn a_large_graph_shows_a_neighbourhood_and_says_so() {
    let page = open(
        "clock x
        var n : 0..20000 = 0
        location Work initial invariant x <= 1
        location Done final
        edge Work when n * n < 20000 * 20000 && x >= 1 -> Work do x := 0, n := n + 1
        edge Work when n == 20000 -> Done",
    );
    page.click("step-last");
    page.wait_for_attribute("running-total", "data-value", "20001");
    page.wait_for_text("graph-neighbourhood", "of 20,002 states");
    assert!((1..20).contains(&page.count("state")));
}
