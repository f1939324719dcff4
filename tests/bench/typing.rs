//! From a keystroke in the editor to the new result.

use harness::{Page, json, key};

use crate::report::report;

/// Starts a clock at the next key, which stops once the awaited result is in the document.
const WATCH: &str = "
    const [value] = arguments;
    window.timing = new Promise(done => addEventListener('keydown', key => {
        const observer = new MutationObserver(() => {
            if (document.querySelector('[data-testid=wcet]').dataset.value !== value) return;
            observer.disconnect();
            done(performance.now() - key.timeStamp);
        });
        observer.observe(document.body, { subtree: true, attributes: true });
    }, { once: true, capture: true }));";

/// Times the next key until the result has gone stale and come back.
const WATCH_ANY: &str = "
    window.timing = new Promise(done => addEventListener('keydown', key => {
        let wasStale = false;
        const observer = new MutationObserver(() => {
            const isStale = document.querySelector('[data-testid=wcet]').dataset.stale === 'true';
            wasStale ||= isStale;
            if (isStale || !wasStale) return;
            observer.disconnect();
            done(performance.now() - key.timeStamp);
        });
        observer.observe(document.body, { subtree: true, attributes: true });
    }, { once: true, capture: true }));";

/// Times the next key until the result is another.
const WATCH_CHANGE: &str = "
    const value = () => document.querySelector('[data-testid=wcet]').dataset.value, before = value();
    window.timing = new Promise(done => addEventListener('keydown', key => {
        const observer = new MutationObserver(() => {
            if (value() === before) return;
            observer.disconnect();
            done(performance.now() - key.timeStamp);
        });
        observer.observe(document.body, { subtree: true, attributes: true });
    }, { once: true, capture: true }));";

/// Prints the times on the retry loop, on every example, and on the slider of a loop's bound.
pub fn measure() {
    changing_a_constant();
    on_every_example();
    lowering_a_bound();
}

/// Each key comes while the naive run of the value before it is still under way.
fn lowering_a_bound() {
    let (_, source) = harness::examples().find(|(path, _)| path.ends_with("for-loop.pta")).expect("the example");
    let page = Page::open_model(&source);
    page.click("slider-N");
    page.press(&[key::END]);
    page.wait_for_wcet("7000000000000");
    let time = |_| {
        page.run(WATCH_CHANGE, &[]);
        page.press(&[key::LEFT]);
        page.run("return window.timing", &[]).as_f64().expect("milliseconds")
    };
    report("Slider to result, a loop's bound from 10¹² down", (0..21).map(time).collect());
}

fn on_every_example() {
    let mut times = Vec::new();
    for (_, source) in harness::examples() {
        let page = Page::open_model(&source);
        page.wait_until_idle();
        // An example of an error has no result to wait for.
        if page.count("wcet") > 0 {
            page.edit_at_end();
            times.extend((0..7).map(|_| time_key(&page, WATCH_ANY, "", " ")));
        }
    }
    report("Keystroke to result, every example", times);
}

fn time_key(page: &Page, watch: &str, awaited: &str, key: &str) -> f64 {
    page.wait_until_idle();
    page.run(watch, &[json!(awaited)]);
    page.type_text(key);
    page.run("return window.timing", &[]).as_f64().expect("milliseconds")
}

fn changing_a_constant() {
    let page = Page::open();
    page.wait_for_wcet("1000");
    page.select_in_editor("const c = 1", "");
    let time = |c: u32| {
        page.press(&[key::SHIFT, key::LEFT]);
        time_key(&page, WATCH, &(1000 * c).to_string(), &c.to_string())
    };
    report("Keystroke to result, retry loop", (2..=9).cycle().take(31).map(time).collect());
}
