//! The trait that ties a request to the type of its answer, on both sides of the wire.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::context::WorkerContext;

/// A piece of work about the current question. A new kind also needs a line in [`run_encoded`](crate::run_encoded).
pub trait Job: Serialize + DeserializeOwned + 'static {
    /// Tells the worker which type to read the job's bytes as. No two jobs have the same.
    const NAME: &'static str;

    /// What the job gives. Any part of the JSON report in it must cross [as JSON](crate::wire::as_json).
    type Output: Serialize + DeserializeOwned + 'static;

    /// Does the work.
    fn run(self, context: &mut WorkerContext) -> Self::Output;
}
