//! What the drawing shows.

use harness::{Page, Setup, Value, json, link};
use loopfold_draw::Scene;
use loopfold_formats::pta;

use crate::models::{CHANNEL, FOUR_TRIES};

/// The selector of a location's outline.
pub fn body(name: &str) -> String {
    format!("[data-testid='canvas'] [data-name='{name}'] .body")
}

/// Waits until nothing more will move: the answers are in, and they are painted.
pub fn settle(page: &Page) {
    for _ in 0..2 {
        page.wait_until_idle();
        page.wait_until_painted();
    }
}

/// Opens a model with the drawing about as large as a laptop's window allows.
pub fn large_drawing(source: &str) -> Page {
    let page = Page::open_with(Setup { size: (1280, 1080), suffix: link(&json!({}), source), ..Setup::default() });
    page.click("view-drawing");
    page.wait_for("location");
    settle(&page);
    page
}

/// The size of the labels on the screen, in pixels.
pub fn label_size(page: &Page) -> f64 {
    let size = "const text = document.querySelector('[data-testid=canvas] text');
        return parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a";
    page.run(size, &[]).as_f64().unwrap()
}

fn is_in_view(page: &Page, target: &str) -> bool {
    let [left, top, width, height] = page.bounds("canvas");
    let (x, y) = page.centre(target);
    (left..left + width).contains(&x) && (top..top + height).contains(&y)
}

/// The texts that are cut off or lie on another, as the browser has really set them.
const COLLISIONS: &str = "
    const canvas = document.querySelector('[data-testid=canvas]'), view = canvas.getBoundingClientRect();
    const labels = [...canvas.querySelectorAll('.label')].map(label => [label.textContent, label.getBoundingClientRect()]);
    const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
    const isCut = box => box.left < view.left || box.right > view.right || box.top < view.top || box.bottom > view.bottom;
    return labels.filter(([, box], index) => isCut(box) || labels.slice(0, index).some(other => overlap(box, other[1])))
        .map(([text]) => text)";

/// The tags that lie on a line.
const COVERS: &str = "
    const all = selector => [...document.querySelectorAll('[data-testid=canvas] ' + selector)];
    const points = all('.line').flatMap(line => Array.from({ length: 41 }, (_, step) =>
        line.getPointAtLength(line.getTotalLength() * step / 40).matrixTransform(line.getScreenCTM())));
    const covers = box => points.some(({ x, y }) => x > box.left && x < box.right && y > box.top && y < box.bottom);
    return all('.tag').filter(tag => covers(tag.getBoundingClientRect())).map(tag => tag.textContent)";

const BRANCH_PATHS: &str = "return [...document.querySelectorAll('[data-testid=canvas] [data-testid=branch] > .line')]
    .map(line => line.getAttribute('d'))";

/// The page must lay a model out as the command line does. This compares the two builds, and does not judge the layout.
fn native_branch_paths(source: &str) -> Value {
    let scene = Scene::new(&pta::network_outline(source));
    scene.edges.iter().flat_map(|edge| &edge.branches).map(|branch| branch.arrow.path.to_string()).collect()
}

#[test]
fn every_example_fits_the_view_without_collisions_and_is_laid_out_as_it_is_natively() {
    let page = large_drawing(FOUR_TRIES);
    // This keeps the naive runs short.
    page.click("preferences");
    page.fill("state-limit", "10,000");
    page.press(&[harness::key::ENTER]);
    page.click("close-dialog");
    for (file, source) in harness::examples() {
        page.go(&link(&json!({}), &source));
        page.wait("the example", || page.source(), |shown| *shown == source);
        settle(&page);
        let declared = source.lines().filter(|line| line.trim_start().starts_with("location ")).count();
        assert_eq!(page.count("[data-testid='canvas'] .location"), declared);
        assert_eq!(page.run(COLLISIONS, &[]), json!([]), "{}", file.display());
        assert_eq!(page.run(COVERS, &[]), json!([]), "{}", file.display());
        // Where a network's frames stand depends on the view.
        if page.count("automaton-title") == 0 {
            assert_eq!(page.run(BRANCH_PATHS, &[]), native_branch_paths(&source), "{}", file.display());
        }
    }
}

#[test]
fn a_broken_text_leaves_the_last_drawing_marked_stale() {
    let page = Page::open();
    page.wait_for_wcet("1000");
    page.click("source");
    page.type_text(" ? ");
    page.wait_for_attribute("canvas", "data-stale", "true");
    page.wait_for_text("canvas-remark", "Stale");
    assert_eq!((page.count(&body("Start")), page.count("add-location")), (1, 0));
    page.click("undo");
    page.wait_for_attribute("canvas", "data-stale", "false");
}

#[test]
fn a_click_on_a_collapsed_cycle_opens_its_card() {
    let page = Page::open();
    page.wait_for_text("cycle-badge", "0.999");
    page.click("cycle-badge");
    page.wait_for("cycle-card");
    page.wait_for("[data-testid='cycle'].folding");
}

#[test]
fn the_view_pans_zooms_and_fits() {
    let page = Page::open();
    page.wait_for("cycle-badge");
    settle(&page);
    let fitted = page.bounds(&body("End"));
    let [left, top, _, height] = page.bounds("canvas");
    let corner = (left + 20.0, top + height - 50.0);
    page.drag(&[corner, (corner.0 + 30.0, corner.1)]);
    page.wait("the pan", || page.bounds(&body("End"))[0] - fitted[0], |shift| (shift - 30.0).abs() < 1.5);
    let wheel = json!({ "type": "mouseWheel", "x": corner.0, "y": corner.1, "deltaX": 0, "deltaY": 120 });
    page.devtools("Input.dispatchMouseEvent", wheel);
    page.wait("the zoom", || page.bounds(&body("End"))[2], |&width| width < 0.9 * fitted[2]);
    page.click("fit");
    page.wait("the fit", || page.bounds(&body("End")), |bounds| (bounds[2] - fitted[2]).abs() < 0.1 * fitted[2]);
}

#[test]
fn an_imported_network_has_a_product_and_cannot_be_edited() {
    let settings = json!({ "constants": { "T": "2", "loss": "0.5" }, "target": "acknowledged" });
    let page = Page::open_with(Setup { suffix: link(&settings, CHANNEL), ..Setup::default() });
    page.click("show-product");
    page.wait_for_text("canvas-remark", "Reachable product of the PRISM model, read-only");
    // Sending, sent and acknowledged.
    page.wait_for_count("[data-testid='canvas'] .location", 3);
    settle(&page);
    page.click_at(page.centre(".location .body"));
    page.wait_for(".location.selected");
    page.press(&[harness::key::DELETE]);
    assert_eq!((page.count("inspector"), page.source()), (0, CHANNEL.into()));
}

const COUNTER: &str = "pta module m n : [0..999]; x : clock; invariant x <= 1 endinvariant
    [] n < 999 & x >= 1 -> (n' = n + 1) & (x' = 0); endmodule label \"done\" = n = 999;";

#[test]
fn a_product_is_drawn_without_the_middle_of_a_folded_loop() {
    let page = Page::open_model(COUNTER);
    page.wait_for_text("canvas", "values of n)");
    page.wait_for_text("canvas", "n=999");
    assert!(page.count("[data-testid='canvas'] .location") < 20);
}

#[test]
fn a_large_product_shows_a_neighbourhood_that_can_be_walked() {
    // No two laps are alike, so each is a location.
    let page = Page::open_model(&COUNTER.replace("x <= 1", "x <= n + 1"));
    page.wait_for_text("canvas-remark", "Showing 20 of 1000 locations, around n=0");
    page.click("fit");
    settle(&page);
    page.double_click_at(page.centre(".location.cut .body"));
    page.wait_for_text("canvas-remark", "around n=19");
}

#[test]
fn a_small_automaton_is_drawn_large_and_a_large_one_in_part() {
    let page = large_drawing(FOUR_TRIES);
    assert!((19.0..20.1).contains(&label_size(&page)), "{}", label_size(&page));

    let link_of_chain = |at: usize| format!("location L{at} urgent at ({}, 0) edge L{at} -> L{}\n", 300 * at, at + 1);
    let chain: String = (0..9).map(link_of_chain).collect();
    page.go(&link(&json!({}), &format!("{}location L9 final at (2700, 0)", chain.replacen("L0", "L0 initial", 1))));
    page.wait_for_text("canvas-remark", "Only a part");
    settle(&page);
    assert!(label_size(&page) >= 11.0 && is_in_view(&page, &body("L0")) && !is_in_view(&page, &body("L9")));
    while page.count("[data-name='L6'].current") == 0 {
        page.click("step-forward");
        settle(&page);
        assert!(label_size(&page) >= 11.0 && is_in_view(&page, ".location.current .body"));
    }
    page.click("fit");
    settle(&page);
    assert!(is_in_view(&page, &body("L0")) && is_in_view(&page, &body("L9")));
}
