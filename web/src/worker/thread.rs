//! One Web Worker, from its start to its termination.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use js_sys::{Array, Uint8Array};
use loopfold_core::Progress;
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, MessageEvent, WorkerOptions, WorkerType};
use yew::Callback;

use super::wire;
use crate::browser::{document, own_script};

const CANNOT_START: &str = "The browser did not start the worker that runs the analysis.";

pub enum Event {
    Ready,
    Progress(Progress),
    Done(Vec<u8>),
    Died(String),
}

pub struct Thread {
    worker: web_sys::Worker,
    status: Rc<Status>,
    _listeners: [EventListener; 2],
}

#[derive(Default)]
struct Status {
    is_ready: Cell<bool>,
    is_dead: Cell<bool>,
    listener: RefCell<Callback<Event>>,
}

thread_local! {
    /// Started ahead of need, so that to stop a busy worker costs the next job no time.
    static SPARE: RefCell<Option<Thread>> = const { RefCell::new(None) };
}

impl Thread {
    pub fn take(listener: Callback<Event>) -> Result<Self, String> {
        let spare = SPARE.take().filter(|spare| !spare.status.is_dead.get());
        let thread = spare.or_else(Self::start).ok_or(CANNOT_START)?;
        thread.status.listener.replace(listener);
        Ok(thread)
    }

    pub fn keep_a_spare() {
        SPARE.with_borrow_mut(|spare| *spare = spare.take().or_else(Self::start));
    }

    fn start() -> Option<Self> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        // Its name changes with its content, so a stored copy from another release is never taken for it.
        let script = document().get_element_by_id("worker-script")?.get_attribute("src")?;
        let worker = web_sys::Worker::new_with_options(&script, &options).ok()?;
        worker.post_message(&Array::of2(&own_script(), &wasm_bindgen::module())).ok()?;
        let status = Rc::<Status>::default();
        let listen = |kind: &'static str, read: fn(&web_sys::Event) -> Option<Event>| {
            let status = status.clone();
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&worker, kind, options, move |event| {
                let Some(event) = read(event) else { return };
                match event {
                    Event::Ready => status.is_ready.set(true),
                    Event::Died(_) => status.is_dead.set(true),
                    _ => {}
                }
                let listener = status.listener.borrow().clone();
                listener.emit(event);
            })
        };
        let listeners = [listen("message", read_message), listen("error", read_error)];
        Some(Self { worker, status, _listeners: listeners })
    }

    pub fn is_ready(&self) -> bool {
        self.status.is_ready.get()
    }

    pub fn send(&self, name: &str, job: &[u8], question: &[u8]) {
        let message = Array::from_iter([name.as_bytes(), job, question].map(Uint8Array::from));
        self.worker.post_message(&message).expect("bytes can be posted");
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

fn read_message(event: &web_sys::Event) -> Option<Event> {
    let message = Array::from(&event.dyn_ref::<MessageEvent>()?.data());
    let body = Uint8Array::new(&message.get(1)).to_vec();
    Some(match message.get(0).as_string()?.as_str() {
        "ready" => Event::Ready,
        "progress" => Event::Progress(wire::read(&body)?),
        "done" => Event::Done(body),
        _ => Event::Died(format!("The analysis met a fault in Loopfold itself ({}).", String::from_utf8_lossy(&body))),
    })
}

fn read_error(event: &web_sys::Event) -> Option<Event> {
    event.prevent_default();
    Some(Event::Died(match event.dyn_ref::<ErrorEvent>().map(ErrorEvent::message) {
        // A panic says so first. What traps without a word is an allocation that failed.
        Some(message) if message.contains("unreachable") || message.contains("out of memory") => {
            "The analysis ran out of memory. Try smaller constants, or the command line.".into()
        }
        Some(message) => format!("The browser stopped the analysis ({message})."),
        None => CANNOT_START.into(),
    }))
}
