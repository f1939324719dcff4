//! The distribution's tab, and its quantile.

use harness::{Page, Setup, json, key, link};

use crate::accessibility::audit;
use crate::arrangements::{SIZES, assert_nothing_is_cut};
use crate::comparing::{csv, enter};
use crate::models::RETRY;

fn distribution_of(source: &str, size: (u32, u32)) -> Page {
    let page = Page::open_with(Setup { size, ..Setup::default() });
    page.go(&link(&json!({}), source));
    page.click("distribution-tab");
    page.wait_for("quantile-handle");
    page
}

#[track_caller]
fn wait_for_exact(page: &Page, case: &str, words: &str) {
    page.wait_for_text(&format!("[data-testid='quantile-{case}'][data-exact='true']"), words);
}

#[test]
fn the_quantile_is_exact_and_follows_the_keys_the_field_and_the_model() {
    let page = distribution_of(RETRY, SIZES[0]);
    // 0.9⁶⁵ is 0.00106, and 0.9⁶⁶ is 0.00096.
    wait_for_exact(&page, "worst", "done by 198 with probability 0.999");
    wait_for_exact(&page, "best", "done by 66 with");
    audit(&page);
    page.run("document.querySelector('.quantile-handle').focus()", &[]);
    page.press(&[key::RIGHT]);
    // 0.9⁶⁷ is 0.00086.
    wait_for_exact(&page, "worst", "done by 201 with probability 0.9991");
    assert_eq!(page.count("zone-graph"), 0, "the key is not also the stepper's");
    // Three tries give exactly 0.271, and no double tells that from the next level.
    enter(&page, "quantile-level", "0.271");
    wait_for_exact(&page, "worst", "done by 9 with");
    enter(&page, "quantile-level", "0.27100000000000000001");
    wait_for_exact(&page, "worst", "done by 12 with");
    enter(&page, "field-p", "0.5");
    wait_for_exact(&page, "worst", "done by 3 with");
    enter(&page, "quantile-level", "1");
    wait_for_exact(&page, "worst", "no time is enough");
    enter(&page, "quantile-level", "2");
    page.wait_for_text("refusal", "at most 1");
    assert_eq!(page.console_errors(), [""; 0]);
}

#[test]
fn the_handle_is_dragged_by_mouse_and_by_finger() {
    let page = distribution_of(RETRY, SIZES[0]);
    let place_of = |level: &str| {
        enter(&page, "quantile-level", level);
        wait_for_exact(&page, "worst", &format!("probability {level}"));
        page.centre("quantile-handle")
    };
    let [far, near] = ["0.99999", "0.9"].map(place_of);
    page.drag(&[near, far]);
    // The next round probabilities are only a pixel or two away, so the last digit may differ.
    page.wait_for_text("quantile-worst", "probability 0.9999");
    page.touch(&[far, near]);
    page.wait("an early quantile", || page.centre("quantile-handle"), |(x, _)| (x - near.0).abs() < 4.0);
}

#[test]
fn it_downloads_as_numbers_and_as_a_picture() {
    let page = distribution_of(RETRY, SIZES[0]);
    let rows = csv(&page, "distribution");
    assert_eq!(rows[1][..2], ["\"worst\"", "3"]);
    assert!((rows[2][3].parse::<f64>().unwrap() - 0.81).abs() < 1e-12, "{:?}", rows[2]);
    assert_eq!(rows.iter().find(|row| row[0] == "\"best\"").unwrap()[1], "1");
    page.click("distribution-svg");
    let picture = String::from_utf8(page.download("distribution.svg")).unwrap();
    assert!([">worst<", ">best<", ">worst mean<", ">quantile<"].iter().all(|key| picture.contains(key)), "{picture}");
}

#[test]
fn a_run_that_may_never_end_has_a_curve_that_levels_off() {
    let source = "clock x location Try initial invariant x <= 3 location Lost location Done final
        edge Try when x >= 1 -> 0.75 : Done -> 0.25 : Lost";
    let page = distribution_of(source, SIZES[0]);
    page.wait_for_text("distribution-caveat", "never ends is 0.25");
    wait_for_exact(&page, "worst", "no time is enough");
    enter(&page, "quantile-level", "3/4");
    wait_for_exact(&page, "worst", "done by 3 with");
    wait_for_exact(&page, "best", "done by 1 with");
}

#[test]
fn the_plot_fits_at_every_size() {
    for size in SIZES {
        let page = distribution_of(RETRY, size);
        assert_nothing_is_cut(&page);
        let [.., width, height] = page.bounds("[data-testid='distribution'] .plot-line");
        assert!(width > 200.0 && height > 70.0, "the curve is {width} by {height} at {size:?}");
    }
}
