//! The page's side of the Web Worker: it takes a job of the crate `loopfold-worker`, and calls back with the replies.
//!
//! A job cannot be stopped from outside, so to cancel one is to terminate its worker. A spare worker is kept ready, and
//! the worker's wasm module is compiled only once, which makes that cheap.

mod client;
mod module;
mod thread;

pub use client::{JobHandle, Reply, WorkerClient};
