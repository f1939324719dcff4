//! One Web Worker, from its start to its termination. It takes jobs as bytes, and gives [`ThreadEvent`]s.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use gloo_events::{EventListener, EventListenerOptions};
use js_sys::{Array, Uint8Array};
use loopfold_core::Progress;
use loopfold_worker::{Message, wire};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{ErrorEvent, Event, MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::Callback;

use super::module::compiled_module;
use crate::platform::assets::WorkerFiles;

const CANNOT_START: &str = "The browser did not start the worker that runs the analysis.";
const CANNOT_LOAD: &str =
    "The part of Loopfold that runs the analysis did not load. Check your connection, or reload the page.";
const OUT_OF_MEMORY: &str = "The analysis ran out of memory. Try smaller constants, or the command line.";

/// What the owner of a thread hears from it.
pub enum ThreadEvent {
    /// It has started, and takes jobs.
    Ready,
    /// The running job has come this far.
    Progress(Progress),
    /// The job has ended, and these are the bytes of its output.
    Done(Vec<u8>),
    /// It cannot go on, for this reason.
    Died(String),
}

/// A running Web Worker. Dropping it terminates the worker, and no more events come.
pub struct WorkerThread {
    worker: Worker,
    status: Rc<Status>,
    _listeners: [EventListener; 2],
}

/// What a thread shares with its listeners.
#[derive(Default)]
struct Status {
    is_ready: Cell<bool>,
    is_dead: Cell<bool>,
    /// Does nothing while the thread is the spare.
    on_event: RefCell<Callback<ThreadEvent>>,
}

thread_local! {
    /// A thread that is started ahead of need, so that to stop a busy one costs the next job no time.
    static SPARE: RefCell<Option<WorkerThread>> = const { RefCell::new(None) };
}

impl WorkerThread {
    /// Takes the spare thread or starts a new one. An error says why the browser starts none.
    pub fn acquire(on_event: Callback<ThreadEvent>) -> Result<Self, String> {
        let spare = SPARE.take().filter(|spare| !spare.status.is_dead.get());
        let thread = spare.or_else(Self::start).ok_or(CANNOT_START)?;
        thread.status.on_event.replace(on_event);
        Ok(thread)
    }

    /// Starts a spare thread, unless there is one.
    pub fn prepare_spare() {
        SPARE.set(SPARE.take().or_else(Self::start));
    }

    /// Whether it has said [`ThreadEvent::Ready`].
    pub fn is_ready(&self) -> bool {
        self.status.is_ready.get()
    }

    /// Posts a job. An empty `question` means the one that was sent last.
    pub fn send(&self, name: &str, job: &[u8], question: &[u8]) {
        debug_assert!(self.is_ready(), "the worker would take the job for its module");
        let message = Array::of3(&name.into(), &Uint8Array::from(job), &Uint8Array::from(question));
        self.worker.post_message(&message).expect("bytes can be posted");
    }

    fn start() -> Option<Self> {
        let files = WorkerFiles::find()?;
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = Worker::new_with_options(&files.script, &options).ok()?;
        let status = Rc::new(Status::default());
        let listeners =
            [listen(&worker, "message", &status, read_message), listen(&worker, "error", &status, read_error)];
        spawn_local(send_module(worker.clone(), files, Rc::downgrade(&status)));
        Some(Self { worker, status, _listeners: listeners })
    }
}

impl Drop for WorkerThread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Status {
    fn report(&self, event: ThreadEvent) {
        match event {
            ThreadEvent::Ready => self.is_ready.set(true),
            ThreadEvent::Died(_) => self.is_dead.set(true),
            ThreadEvent::Progress(_) | ThreadEvent::Done(_) => {}
        }
        let on_event = self.on_event.borrow().clone();
        on_event.emit(event);
    }
}

/// Posts the first message that `static/worker.js` waits for.
async fn send_module(worker: Worker, files: WorkerFiles, status: Weak<Status>) {
    let module = compiled_module(files.module).await;
    // The thread may have been dropped while the module loaded.
    let Some(status) = status.upgrade() else { return };
    let Some(module) = module else { return status.report(ThreadEvent::Died(CANNOT_LOAD.into())) };
    if worker.post_message(&Array::of2(&files.bindings.into(), &module)).is_err() {
        status.report(ThreadEvent::Died(CANNOT_START.into()));
    }
}

fn listen(
    worker: &Worker,
    event_type: &'static str,
    status: &Rc<Status>,
    read: fn(&Event, &Status) -> ThreadEvent,
) -> EventListener {
    let status = status.clone();
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(worker, event_type, options, move |event| status.report(read(event, &status)))
}

fn read_message(event: &Event, _: &Status) -> ThreadEvent {
    let bytes = Uint8Array::new(&event.unchecked_ref::<MessageEvent>().data()).to_vec();
    match wire::decode(&bytes).unwrap_or(Message::Fault("the page cannot read the worker's message")) {
        Message::Ready => ThreadEvent::Ready,
        Message::Progress(progress) => ThreadEvent::Progress(progress),
        Message::Done(output) => ThreadEvent::Done(output.to_vec()),
        Message::Fault(fault) => ThreadEvent::Died(format!("The analysis met a fault in Loopfold itself ({fault}).")),
    }
}

fn read_error(event: &Event, status: &Status) -> ThreadEvent {
    // The page reports the error itself.
    event.prevent_default();
    let reason = match event.dyn_ref::<ErrorEvent>().map(ErrorEvent::message) {
        // A panic posts its message first. What traps without a word is an allocation that failed.
        Some(message) if message.contains("unreachable") || message.contains("out of memory") => OUT_OF_MEMORY.into(),
        Some(message) if status.is_ready.get() => format!("The browser stopped the analysis ({message})."),
        _ => CANNOT_LOAD.into(),
    };
    ThreadEvent::Died(reason)
}
