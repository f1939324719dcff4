//! Both arrangements of the page, on a laptop, on a projector at 150% and on a phone.

use harness::{Page, Setup, json, key, link};

pub const SIZES: [(u32, u32); 3] = [(1280, 720), (853, 480), (390, 844)];

/// The parts that have to be scrolled, or whose content spills out of them. A phone scrolls only as a whole, downward.
const CUT_PARTS: &str = "return document.fonts.ready.then(() => [document.documentElement, ...document.querySelectorAll(
        '.toolbar, .answer-side, .step-controls, .step-body, .step-body > section, .card-steps, .zone-numbers, .matrix, .lesson-text')]
    .filter(part => part.scrollWidth > part.clientWidth + 1
        || part.scrollHeight > part.clientHeight + 1 && (part.className || innerWidth >= 760))
    .map(part => part.className))";

/// Fails if a part of the page is cut off.
#[track_caller]
pub fn assert_nothing_is_cut(page: &Page) {
    page.wait("everything to fit", || page.run(CUT_PARTS, &[]), |cut| *cut == json!([]));
}

#[test]
fn the_first_screen_fits_at_every_size_with_its_plot() {
    for size in SIZES {
        let page = Page::open_with(Setup { size, ..Setup::default() });
        page.wait_for("[data-testid='convergence'] .plot-line");
        assert_nothing_is_cut(&page);
        let [.., width, height] = page.bounds("[data-testid='convergence'] .plot-line");
        assert!(width > 250.0 && height > 40.0, "the curve is {width} by {height} at {size:?}");
    }
}

#[test]
fn a_zone_a_test_and_each_step_of_a_card_fit_at_every_size() {
    let periodic = include_str!("../../static/examples/periodic.pta");
    let two_exits = include_str!("../../static/examples/two-exits.pta");
    let page = Page::open();
    for source in [periodic, two_exits] {
        page.go(&link(&json!({ "delta": 0.01 }), source));
        page.wait_until_idle();
        for (width, height) in SIZES {
            page.resize(width, height);
            for (button, shown) in
                [("step-first", "zone"), ("next-fixed-point", "fixed-point"), ("next-collapse", "cycle-card")]
            {
                page.click(button);
                page.wait_for(shown);
                assert_nothing_is_cut(&page);
            }
            for number in '2'..='6' {
                page.press(&[number]);
                page.wait_for_attribute(&format!("card-step-{number}"), "aria-selected", "true");
                assert_nothing_is_cut(&page);
            }
        }
    }
}

#[test]
fn stepping_shrinks_the_answer_to_a_line_and_moves_no_control() {
    let page = Page::open();
    page.wait_for("start-stepping");
    page.wait_until_idle();
    let controls = || ["step-forward", "next-collapse", "timeline"].map(|control| page.bounds(control));
    let before = controls();
    page.click("start-stepping");
    page.wait_for("zone-graph");
    assert_eq!((controls(), page.count("slider-p"), page.text("wcet")), (before, 0, "1000".into()));
    assert!(page.bounds(".for-result")[3] < 45.0 && page.bounds(".step")[3] > 550.0);
    page.press(&[key::ESCAPE]);
    page.wait_for("slider-p");
}

#[test]
fn presenting_makes_the_mathematics_half_as_large_again() {
    let page = Page::open();
    page.click("next-collapse");
    page.wait_for("limit");
    let size =
        || page.run("return parseFloat(getComputedStyle(document.querySelector('.formula math')).fontSize)", &[]);
    let before = size().as_f64().unwrap();
    page.click("present");
    page.wait("larger mathematics", size, |size| size.as_f64().unwrap() >= 1.5 * before);
    assert_nothing_is_cut(&page);
}
