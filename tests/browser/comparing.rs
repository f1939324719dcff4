//! Accelerated against naive, the sliders and the experiments.

use harness::{Page, json, key};

use crate::accessibility::audit;

const CURRENT_NAIVE: &str = "[data-testid='naive-wcet'][data-stale='false']";

fn retry_loop() -> Page {
    let page = Page::open();
    page.wait_for_wcet("1000");
    page.wait_for(CURRENT_NAIVE);
    page
}

pub fn enter(page: &Page, field: &str, text: &str) {
    page.fill(field, text);
    page.press(&[key::ENTER]);
}

fn limit_states(page: &Page) {
    page.click("preferences");
    enter(page, "state-limit", "50000");
    page.click("close-dialog");
}

fn number(text: &str) -> f64 {
    text.replace(',', "").parse().unwrap_or_else(|_| panic!("{text} is no number"))
}

/// The rows of a download, the headings first.
pub fn csv(page: &Page, name: &str) -> Vec<Vec<String>> {
    page.click(&format!("{name}-csv"));
    let text = String::from_utf8(page.download(&format!("{name}.csv"))).unwrap();
    text.trim_start_matches('\u{feff}').lines().map(|line| line.split(',').map(String::from).collect()).collect()
}

#[test]
fn the_first_screen_makes_the_point_without_scrolling() {
    let page = retry_loop();
    assert_eq!([page.text("accelerated-states"), page.text("naive-wcet")], ["2", "999.999"]);
    assert_eq!(page.text("naive-error"), "0.001 short");
    // Laps 0 to 13808 are unrolled.
    assert!(number(&page.text("naive-states")) > 13_808.0);
    let [_, top, _, height] = page.bounds(".answer-side");
    for target in ["naive-wcet", "convergence", "slider-p", "slider-naive-delta", "simulate"] {
        let [_, y, _, tall] = page.bounds(target);
        assert!(y + tall <= top + height && top + height <= 720.0, "{target} is out of view");
    }
    let [left, y, width, tall] = page.bounds("convergence");
    page.hover((left + width * 0.4, y + tall * 0.3));
    page.wait_for_text("plot-readout", "unrolled sum: 9");
}

#[test]
fn the_result_follows_a_drag_that_undoes_as_one() {
    let page = retry_loop();
    let [left, top, width, height] = page.bounds("slider-p");
    // WebDriver lets go of the button between two commands.
    let mouse = |kind: &str, share: f64| {
        let x = left + width * share;
        let y = top + height / 2.0;
        page.devtools(
            "Input.dispatchMouseEvent",
            json!({ "type": kind, "x": x, "y": y, "button": "left", "buttons": 1 }),
        );
    };
    let mut last = 0.9;
    mouse("mousePressed", 0.45);
    for share in [0.25, 0.15] {
        mouse("mouseMoved", share);
        // The button is still down.
        let look = || (number(&page.text("field-p")), number(page.text("wcet").trim_start_matches("≈ ")));
        (last, _) = page.wait("1 / (1 - p)", look, |&(p, value)| p < last && (value * (1.0 - p) - 1.0).abs() < 1e-8);
    }
    mouse("mouseReleased", 0.15);
    page.wait_for_text("source", &format!("const p = {}\n", page.text("field-p")));
    page.click("undo");
    page.wait_for_wcet("1000");
}

#[test]
fn constants_take_keys_fields_and_the_papers_settings() {
    let page = retry_loop();
    page.run("document.querySelector('[data-testid=slider-p]').focus()", &[]);
    page.press(&[key::LEFT]);
    page.wait_for_wcet("500");
    enter(&page, "field-p", "2/3");
    page.wait_for_wcet("3");
    enter(&page, "field-p", "0,5");
    page.wait_for_text("refusal", "decimal point");
    assert!(page.source().contains("const p = 2/3"));
    page.click("enlarge");
    for (setting, exact) in [("a", "1000/999"), ("b", "1000000000/999"), ("c", "1000"), ("d", "1000000000")] {
        page.click(&format!("setting-{setting}"));
        page.wait_for_wcet(exact);
        page.wait_for_attribute(&format!("setting-{setting}"), "aria-pressed", "true");
    }
    page.wait_for_count("refusal", 0);
}

#[test]
fn the_papers_prediction_stands_beside_the_same_count_as_measured() {
    let page = retry_loop();
    page.click("enlarge");
    // Laps 0 to 13808 are unrolled, and one is walked.
    let prediction = page.wait_for_text("predicted-saving", "(13,809 − 1) × 1 = 13,808 states on the cycle");
    assert!(prediction.contains("measured there is 13,808."), "{prediction}");
    page.wait_for("[data-testid='shortfall'] .plot-line");
    audit(&page);
}

#[test]
fn a_plot_downloads_as_a_picture_that_stands_alone() {
    let page = retry_loop();
    page.click("convergence-svg");
    let file = String::from_utf8(page.download("convergence.svg")).unwrap();
    let read = "const picture = new DOMParser().parseFromString(arguments[0], 'image/svg+xml');
        return [[...picture.querySelectorAll('text')].map(text => text.textContent), picture.querySelectorAll('path[stroke]').length]";
    let (texts, lines): (Vec<String>, usize) = serde_json::from_value(page.run(read, &[json!(file)])).unwrap();
    assert!(
        ["exact value", "unrolled sum", "states unrolled", "1000"].iter().all(|text| texts.contains(&text.to_string()))
    );
    // They are the grid, the axes, the curve, the exact value, and the two keys.
    assert_eq!(lines, 6);
}

#[test]
fn delta_moves_the_naive_sum_and_the_budget_is_told() {
    let page = retry_loop();
    enter(&page, "field-p", "0.001");
    // Only the first try has a probability of 0.01 or more.
    enter(&page, "field-naive-delta", "0.01");
    page.wait_for_attribute(CURRENT_NAIVE, "data-value", "1");
    page.wait_for_wcet("1000/999");
    enter(&page, "field-naive-delta", "2");
    page.wait_for_text("refusal", "at most 1");
    limit_states(&page);
    let sliders = || ["slider-p", "slider-naive-delta"].map(|slider| page.bounds(slider));
    let before = sliders();
    enter(&page, "field-p", "0.9999999");
    page.wait_for_wcet("10000000");
    page.wait_for_text("naive-budget", "50,000 states");
    assert_eq!(sliders(), before, "the notice must not push the slider from under the pointer");
}

#[test]
fn a_sweep_plots_every_value_and_can_be_cancelled() {
    let page = Page::open();
    page.set_source(
        "const \"=p\" = 0.5 clock x location A initial invariant x <= 2 location B final
        edge A when x >= 1 -> \"=p\" : A do x := 0 -> 1 - \"=p\" : B",
    );
    page.wait_for_wcet("4");
    limit_states(&page);
    page.click("sweep");
    enter(&page, "sweep-to", "1.2");
    page.wait_for_text("sweep-remark", "No result for =p from 1.05 to 1.2");
    page.wait_for_text("sweep-remark", "= 1, the expected time is infinite");
    page.wait_for_attribute("sweep-progress", "data-state", "done");
    audit(&page);
    let rows = csv(&page, "sweep");
    assert_eq!((rows.len(), rows[0][0].as_str()), (26, "\"'=p\""));
    for row in &rows[1..=20] {
        let [p, value, unrolled] = [0, 1, 2].map(|column| number(&row[column]));
        assert!((value * (1.0 - p) - 2.0).abs() < 1e-9 && unrolled <= value, "{row:?}");
    }

    // Each of these values unrolls up to the limit.
    enter(&page, "sweep-from", "0.999999");
    page.fill("sweep-to", "0.999999999");
    let cancel_at_once = "document.activeElement.blur();
        const cancel = () => document.querySelector('[data-testid=sweep-cancel]').click();
        return new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done(cancel()))))";
    page.run(cancel_at_once, &[]);
    page.wait_for_attribute("sweep-progress", "data-state", "cancelled");
    page.click("sweep-resume");
    page.wait_for_text("sweep-remark", "ran out of its budget");
    page.click("compare");
    page.wait_for_wcet("4");
    assert_eq!(page.console_errors(), [""; 0]);
}

#[test]
fn a_simulation_holds_the_exact_value_and_repeats_with_its_seed() {
    let page = retry_loop();
    enter(&page, "field-p", "0.9");
    page.wait_for_wcet("10");
    page.click("simulate");
    let finding = || page.text("[data-stale='false'] [data-testid='interval']");
    let first = finding();
    assert!(first.contains("holds the exact value, 10."), "{first}");
    assert_eq!(csv(&page, "simulation")[1..].iter().map(|row| number(&row[2])).sum::<f64>(), 1000.0);
    audit(&page);
    page.click("next-seed");
    page.wait("other runs", finding, |seen| *seen != first);
    enter(&page, "seed", "1");
    page.wait("the first runs", finding, |seen| *seen == first);

    page.click("compare");
    let curve = csv(&page, "convergence");
    let missing: Vec<f64> = curve[1..].iter().map(|row| number(&row[3])).collect();
    // The laps from 132 on are dropped, and 0.9^132 / 0.1 = 9.12e-6.
    assert!(missing.is_sorted_by(|a, b| a >= b) && (missing[missing.len() - 1] - 9.12e-6).abs() < 1e-8);
}
