//! How a command ends. The exit statuses are kept in every release.

use std::process::ExitCode;

use loopfold_core::{Code, Diagnostic};

/// An exit status.
#[derive(Clone, Copy)]
pub enum Status {
    /// There is an answer, which may be that the time is infinite, or that a verdict is false.
    Success = 0,
    /// The model or a question is faulty, or is refused.
    FaultyModel = 1,
    WrongUsage = 2,
    /// The model is too large for one of the limits.
    Limit = 3,
    /// This is what any Rust program exits with after a panic.
    Panic = 101,
}

impl Status {
    /// The status once every question has been tried, where those without an answer have these errors.
    pub fn after(errors: &[Diagnostic]) -> Self {
        if errors.is_empty() { Self::Success } else { Self::of_errors(errors) }
    }

    /// The status for a model with these errors.
    pub fn of_errors(errors: &[Diagnostic]) -> Self {
        if errors.iter().any(|error| error.code == Code::Limit) { Self::Limit } else { Self::FaultyModel }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// What is wrong with the flags, the input file or the output, as opposed to the model.
pub struct UsageError(pub String);
