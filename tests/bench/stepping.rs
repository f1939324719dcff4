//! From a key or a scrub to the stepper's new view, laid out.

use harness::{Page, Setup, json, link};

use crate::report::report;

/// Steps forward from the middle of a long run or the start of a short one, or scrubs to scattered steps.
const TIME: &str = "
    const [scrubs, count] = arguments;
    const stepper = document.querySelector('[data-testid=stepper]');
    const timeline = stepper.querySelector('[data-testid=timeline]'), length = Number(timeline.max) + 1;
    const scrub = step => {
        timeline.value = step;
        timeline.dispatchEvent(new Event('input', { bubbles: true }));
    };
    const forward = () => document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight', bubbles: true }));
    const time = (act, step) => new Promise(done => requestAnimationFrame(() => setTimeout(() => {
        const start = performance.now(), channel = new MessageChannel();
        // The automaton's marks follow in the same task, so the clock stops in the next.
        channel.port1.onmessage = () => done(document.body.offsetHeight && performance.now() - start);
        const observer = new MutationObserver(() => {
            if (stepper.dataset.step !== String(step)) return;
            observer.disconnect();
            channel.port2.postMessage(0);
        });
        observer.observe(stepper, { attributes: true });
        act(step);
    })));
    return (async () => {
        const times = [];
        let at = length > 2 * count ? length >> 1 : 0;
        if (stepper.dataset.step !== String(at)) await time(scrub, at);
        while (times.length < count && (scrubs || at + 1 < length)) {
            at = (at + (scrubs ? Math.floor(0.38 * length) : 1)) % length;
            times.push(await time(scrubs ? scrub : forward, at));
        }
        return times;
    })();";

/// Its naive run would take 2.8 million states, and so fills the page's budget of a million.
const SLOW_LOOP: &str = "clock x
location Try initial invariant x <= 1
location Done final
edge Try when x >= 1 -> 0.99999 : Try do x := 0 -> 0.00001 : Done";

const LONG_CHAIN: &str = "clock x
var n : 0..25000 = 0
location Work initial invariant x <= 1
location Done final
edge Work when n * n < 25000 * 25000 && x >= 1 -> Work do x := 0, n := n + 1
edge Work when n == 25000 -> Done";

/// Prints the times on short and on long runs.
pub fn measure() {
    measure_on("every example", harness::examples().map(|(_, source)| source).collect(), false);
    measure_on("a naive run of a million states", vec![SLOW_LOOP.into()], true);
    measure_on("a chain of 25,000 states", vec![LONG_CHAIN.into()], false);
}

fn measure_on(what: &str, sources: Vec<String>, is_naive: bool) {
    let mut steps = Vec::new();
    let mut scrubs = Vec::new();
    for source in sources {
        let suffix = link(&json!({ "step": 0, "naive": is_naive }), &source);
        let page = Page::open_with(Setup { suffix, still: false, ..Setup::default() });
        page.wait_until_idle();
        page.wait_for_attribute("stepper", "data-step", "0");
        for (is_scrub, count, times) in [(false, 120, &mut steps), (true, 40, &mut scrubs)] {
            let measured = page.run(TIME, &[json!(is_scrub), json!(count)]);
            times.extend(serde_json::from_value::<Vec<f64>>(measured).expect("milliseconds"));
        }
    }
    report(&format!("A step, {what}"), steps);
    report(&format!("A scrub, {what}"), scrubs);
}
