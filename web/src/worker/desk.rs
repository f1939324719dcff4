//! The worker's side.

use std::any::type_name;

use js_sys::{Array, Uint8Array};
use loopfold_core::unstable::Analysis;
use loopfold_core::{Observer, Options, Progress};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::{Job, wire};
use crate::keep::FIRST_MODEL;
use crate::state::Question;

/// The current question, and its analysis, which is kept from job to job.
#[derive(Default)]
pub struct Desk {
    pub question: Question,
    analysis: Option<Analysis>,
}

impl Desk {
    pub fn analysis(&mut self) -> &mut Analysis {
        let Question { source, options } = &self.question;
        self.analysis.get_or_insert_with(|| Analysis::new(source, options, &mut Reporter::default()))
    }
}

/// Lends the core a clock, and sends its progress to the page ten times a second.
#[derive(Default)]
pub struct Reporter {
    last_sent: Option<f64>,
}

impl Reporter {
    /// Seconds since the worker started.
    pub fn now() -> f64 {
        scope().performance().map_or(0.0, |clock| clock.now() / 1000.0)
    }
}

impl Observer for Reporter {
    fn progress(&mut self, progress: Progress) {
        let now = Self::now();
        if now - *self.last_sent.get_or_insert(now) > 0.1 {
            self.last_sent = Some(now);
            post("progress", &wire::write(&progress));
        }
    }

    fn seconds(&mut self) -> Option<f64> {
        Some(Self::now())
    }
}

/// A job's name, and how to run it from bytes to bytes.
pub type Entry = (&'static str, fn(&[u8], &mut Desk) -> Vec<u8>);

pub fn entry<J: Job>() -> Entry {
    (type_name::<J>(), |job, desk| {
        let job: J = wire::read(job).expect("the page sends what the worker reads");
        wire::write(&job.run(desk))
    })
}

/// Answers the page's messages: `[name, job, question]`, in which an empty question means the one before.
pub fn serve() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        post("panic", panic.to_string().as_bytes());
    }));
    let (jobs, mut desk) = (super::jobs(), Desk::default());
    let on_message = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let message = Array::from(&event.data());
        let [name, job, question] = [0, 1, 2].map(|index| Uint8Array::new(&message.get(index)).to_vec());
        if !question.is_empty() {
            let question = wire::read(&question).expect("the page sends what the worker reads");
            desk = Desk { question, analysis: None };
        }
        let (_, run) =
            jobs.iter().find(|(known, _)| known.as_bytes() == name).expect("each job is listed in `worker::jobs`");
        post("done", &run(&job, &mut desk));
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    warm_up();
    post("ready", &[]);
}

/// A browser compiles each function when it is first called. That must not count as the first analysis's time.
fn warm_up() {
    let analysis = Analysis::new(FIRST_MODEL, &Options::default(), &mut Reporter::default());
    std::hint::black_box(analysis.naive(0.9, 100, &mut ()));
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(kind: &str, body: &[u8]) {
    scope().post_message(&Array::of2(&kind.into(), &Uint8Array::from(body))).expect("bytes can be posted");
}
