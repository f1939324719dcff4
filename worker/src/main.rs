//! The entry point of the worker's wasm module.
//!
//! `static/worker.js` instantiates the module, which runs [`main`], and then calls [`run_job`] for each message from
//! the page. Every job ends in exactly one `Done` or `Fault`, unless the worker runs out of memory.

use std::cell::RefCell;

use loopfold_worker::jobs::Unroll;
use loopfold_worker::{Host, Job, Message, Question, WorkerContext, run_encoded, wire};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post_bytes(bytes: Vec<u8>);

    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn milliseconds_since_start() -> f64;
}

const BROWSER: Host =
    Host { now: || milliseconds_since_start() / 1000.0, send_progress: |progress| post(&Message::Progress(progress)) };

thread_local! {
    static CONTEXT: RefCell<WorkerContext> = RefCell::new(WorkerContext::new(Question::default(), BROWSER));
}

fn main() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        post(&Message::Fault(&panic.to_string()));
    }));
    warm_up();
    post(&Message::Ready);
}

/// Runs one job, and posts its output.
#[wasm_bindgen(js_name = runJob)]
pub fn run_job(name: &str, job: &[u8], question: &[u8]) {
    match CONTEXT.with_borrow_mut(|context| run_encoded(context, name, job, question)) {
        Ok(output) => post(&Message::Done(&output)),
        // The page comes from the same build, so this is a fault of Loopfold's own, and is reported as any other.
        Err(error) => panic!("{error}"),
    }
}

/// Analyses a small model. A browser compiles each function when it is first called, and that must not count as the
/// time of the user's first analysis.
fn warm_up() {
    let question = Question { source: include_str!("../../static/examples/retry.pta").into(), ..Question::default() };
    let mut context = WorkerContext::new(question, BROWSER);
    // With so large a Δ, the unrolling ends after a hundred laps.
    std::hint::black_box(Unroll { delta: 0.9 }.run(&mut context));
}

fn post(message: &Message) {
    post_bytes(wire::encode(message));
}
