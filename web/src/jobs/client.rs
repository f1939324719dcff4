//! A queue of jobs for one Web Worker.
//!
//! Jobs run one at a time, in the order that they were started. A job that has been withdrawn gets no more replies. If
//! it is running and does not end soon, its worker is replaced.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use gloo_timers::callback::Timeout;
use js_sys::Date;
use loopfold_core::Progress;
use loopfold_worker::{Job, Question, wire};
use yew::Callback;

use super::thread::{ThreadEvent, WorkerThread};
use crate::common::Shared;

/// How long a withdrawn job may run when a job about another question waits.
const SHORT_GRACE_MILLISECONDS: f64 = 20.0;
/// How long it may run otherwise. This is longer because the worker's analysis, which is still of use, is lost with it.
const LONG_GRACE_MILLISECONDS: f64 = 1000.0;

/// What is heard of a job: any number of `Progress`, and then one of the others.
pub enum Reply<T> {
    /// The job has come this far.
    Progress(Progress),
    /// The job has ended with this output.
    Done(T),
    /// The worker died, for this reason. The next job gets a new one.
    Failed(String),
}

/// Runs jobs in a Web Worker, which starts with the first job. Clones share that worker, and it ends with the last.
#[derive(Clone, Default)]
pub struct WorkerClient(Rc<RefCell<Queue>>);

/// A job that has been started. Dropping the handle withdraws the job.
#[must_use]
pub struct JobHandle {
    is_wanted: Rc<Cell<bool>>,
    queue: Weak<RefCell<Queue>>,
}

#[derive(Default)]
struct Queue {
    thread: Option<WorkerThread>,
    /// The question that the thread was last sent, and has the analysis of.
    known_question: Option<Shared<Question>>,
    waiting: VecDeque<Task>,
    running: Option<RunningTask>,
    /// Goes off when a withdrawn job has had its time.
    grace_timer: Option<Timeout>,
}

/// A job with its type erased.
#[derive(Clone)]
struct Task {
    name: &'static str,
    job: Rc<[u8]>,
    question: Shared<Question>,
    is_wanted: Rc<Cell<bool>>,
    on_reply: Callback<Reply<Vec<u8>>>,
}

struct RunningTask {
    task: Task,
    /// When it was sent, in milliseconds since 1970.
    sent_at: f64,
    /// Whether it gets no time at all to end, once it is withdrawn.
    is_interrupted: bool,
}

impl WorkerClient {
    /// Starts a job about a question. `on_reply` is called until the job ends or its handle is dropped.
    pub fn run<J: Job>(
        &self,
        question: &Shared<Question>,
        job: &J,
        on_reply: impl Fn(Reply<J::Output>) + 'static,
    ) -> JobHandle {
        let is_wanted = Rc::new(Cell::new(true));
        self.0.borrow_mut().waiting.push_back(Task {
            name: J::NAME,
            job: wire::encode(job).into(),
            question: question.clone(),
            is_wanted: is_wanted.clone(),
            on_reply: Callback::from(move |reply| on_reply(decode_reply::<J>(reply))),
        });
        self.advance();
        JobHandle { is_wanted, queue: Rc::downgrade(&self.0) }
    }

    /// Stops the running job at once if it has been withdrawn.
    pub fn interrupt(&self) {
        if let Some(running) = &mut self.0.borrow_mut().running {
            running.is_interrupted = true;
        }
        self.advance();
    }

    /// Does whatever is due: replaces a worker that is busy in vain, and sends the next job to one that is free.
    fn advance(&self) {
        let mut queue = self.0.borrow_mut();
        queue.waiting.retain(|task| task.is_wanted.get());
        queue.grace_timer = None;
        if let Some(running) = &queue.running {
            if running.task.is_wanted.get() {
                return;
            }
            let milliseconds_left = queue.grace_left(running);
            if milliseconds_left > 0.0 {
                let advance = self.weak_callback(|client, ()| client.advance());
                queue.grace_timer = Some(Timeout::new(milliseconds_left.ceil() as u32, move || advance.emit(())));
                return;
            }
            queue.discard_thread();
        }
        if queue.thread.is_none() && !queue.waiting.is_empty() {
            match WorkerThread::acquire(self.weak_callback(Self::handle_event)) {
                Ok(thread) => queue.thread = Some(thread),
                Err(reason) => {
                    drop(queue);
                    return self.handle_event(ThreadEvent::Died(reason));
                }
            }
        }
        queue.send_next();
    }

    fn handle_event(&self, event: ThreadEvent) {
        // The borrow ends before the reply, which may start or withdraw jobs.
        let delivery = self.0.borrow_mut().record(event);
        if let Some((task, reply)) = delivery
            && task.is_wanted.get()
        {
            task.on_reply.emit(reply);
        }
        self.advance();
    }

    /// Makes a callback that the queue can own without keeping itself alive.
    fn weak_callback<T>(&self, call: impl Fn(&Self, T) + 'static) -> Callback<T> {
        let queue = Rc::downgrade(&self.0);
        Callback::from(move |value| {
            if let Some(queue) = queue.upgrade() {
                call(&Self(queue), value);
            }
        })
    }
}

impl Queue {
    /// For how many more milliseconds a withdrawn job may run.
    fn grace_left(&self, running: &RunningTask) -> f64 {
        if running.is_interrupted {
            return 0.0;
        }
        let has_newer_question = self.waiting.iter().any(|task| task.question != running.task.question);
        let grace = if has_newer_question { SHORT_GRACE_MILLISECONDS } else { LONG_GRACE_MILLISECONDS };
        running.sent_at + grace - Date::now()
    }

    /// Takes note of an event, and gives the task that it concerns with the reply for that task.
    fn record(&mut self, event: ThreadEvent) -> Option<(Task, Reply<Vec<u8>>)> {
        match event {
            ThreadEvent::Ready => None,
            ThreadEvent::Progress(progress) => Some((self.running.as_ref()?.task.clone(), Reply::Progress(progress))),
            ThreadEvent::Done(output) => {
                WorkerThread::prepare_spare();
                Some((self.running.take()?.task, Reply::Done(output)))
            }
            ThreadEvent::Died(reason) => {
                // A worker that dies before its first job fails that job, so that it is not started over and over.
                let task = self.running.take().map(|running| running.task).or_else(|| self.waiting.pop_front());
                self.discard_thread();
                Some((task?, Reply::Failed(reason)))
            }
        }
    }

    fn discard_thread(&mut self) {
        self.thread = None;
        self.known_question = None;
        self.running = None;
    }

    fn send_next(&mut self) {
        debug_assert!(self.running.is_none(), "jobs run one at a time");
        let Some(thread) = self.thread.as_ref().filter(|thread| thread.is_ready()) else { return };
        let Some(task) = self.waiting.pop_front() else { return };
        let is_known = self.known_question.as_ref() == Some(&task.question);
        let question = if is_known { Vec::new() } else { wire::encode(&*task.question) };
        thread.send(task.name, &task.job, &question);
        self.known_question = Some(task.question.clone());
        self.running = Some(RunningTask { task, sent_at: Date::now(), is_interrupted: false });
    }
}

fn decode_reply<J: Job>(reply: Reply<Vec<u8>>) -> Reply<J::Output> {
    match reply {
        Reply::Progress(progress) => Reply::Progress(progress),
        Reply::Failed(reason) => Reply::Failed(reason),
        Reply::Done(bytes) => match wire::decode(&bytes) {
            Some(output) => Reply::Done(output),
            None => Reply::Failed("The page cannot read the worker's answer.".into()),
        },
    }
}

impl PartialEq for WorkerClient {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Drop for JobHandle {
    fn drop(&mut self) {
        self.is_wanted.set(false);
        // The queue is borrowed if it is discarding a callback that owns this handle. It sees the flag by itself then.
        if let Some(queue) = self.queue.upgrade()
            && queue.try_borrow_mut().is_ok()
        {
            WorkerClient(queue).advance();
        }
    }
}
