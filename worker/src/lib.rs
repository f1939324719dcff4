//! The work that Loopfold's page does off its main thread.
//!
//! The page writes a [`Job`] and a [`Question`] as bytes and posts them to a Web Worker. There [`run_encoded`] reads
//! them, runs the job in a [`WorkerContext`], and gives the bytes of its output, which go back in a [`Message`].
//!
//! Both wasm modules link this library. Only the worker's, whose entry point is `main.rs`, calls [`Job::run`], so the
//! page's module gets the types and none of the analysis. The library needs no browser, and is tested natively.

#![warn(missing_docs)]

mod context;
mod dispatch;
mod finding;
mod job;
pub mod jobs;
mod user_questions;
pub mod wire;

pub use context::{Host, Question, WorkerContext};
pub use dispatch::{RequestError, run_encoded};
pub use finding::{Figure, Finding, Found};
pub use job::Job;
/// The plain data in the jobs' outputs. The page names these types through this path alone.
pub use loopfold_core::unstable::trace;
pub use user_questions::UserQuestions;
pub use wire::Message;
