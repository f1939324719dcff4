//! An error or a warning: its kind, its cause, its place, and what would help.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::span::Span;

/// The kind of a [`Diagnostic`]. It displays as it is written in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Code {
    /// The text is not a model in any format that is read.
    Syntax,
    /// A name is not declared.
    UnknownName,
    /// A number, a truth value or a clock stands where another is needed.
    Type,
    /// An open constant was given no value.
    MissingConstant,
    /// Nothing says when a run has ended.
    MissingTarget,
    /// An edge's weights are not a distribution.
    ProbabilitySum,
    /// A value leaves its range, or has no meaning, as after a division by zero.
    OutOfRange,
    /// A reachable state stops time.
    Timelock,
    /// A branch enters a location whose invariant is false.
    InvariantViolated,
    /// The model uses something that Loopfold does not handle.
    Unsupported,
    /// The model is past one of the stated limits.
    Limit,
    /// A warning: a loop can be repeated without time passing.
    InstantLoop,
    /// A warning: only bounds on the value are known.
    Inexact,
    /// A warning: an imported edge's weights sum to nearly one, and were divided by their sum.
    Rescaled,
    /// A warning: the target names PRISM's `"init"` or `"deadlock"`, which are read without the clocks.
    BuiltInLabel,
    /// A warning: a branch seems to lack the reset of a clock that an invariant limits.
    MissingReset,
    /// A warning: an edge uses a channel whose other end no other automaton uses.
    UnmatchedChannel,
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Its kind.
    pub code: Code,
    /// The cause.
    pub message: String,
    /// The line, from 1.
    pub line: Option<u32>,
    /// The column in characters, from 1.
    pub column: Option<u32>,
    /// How to correct it.
    pub help: Option<String>,
    /// The text that it speaks of.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub span: Option<Span>,
    /// Whether that text, the line and the column are in a question that is written apart from the model.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub in_questions: bool,
    /// The run that leads to a fault which only shows when the model runs.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub path: Vec<PathStep>,
}

/// A stay in one location along a run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PathStep {
    /// The location, with the values of the variables.
    pub location: String,
    /// The clocks on arrival, as exact decimals or fractions. A witness lists only active clocks; in it `+ε` and `-ε`
    /// mean just after and just before, and `> 5` means past every bound that the clock will meet.
    pub clocks: BTreeMap<String, String>,
    /// The time spent here, or `None` where the run goes no further.
    pub delay: Option<String>,
    /// The source line of the edge that is taken next.
    pub line: Option<u32>,
}

// `loopfold-core` re-exports this type, and only its fields are promised to stay.
#[doc(hidden)]
impl Diagnostic {
    /// A diagnostic without a place and without help.
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            line: None,
            column: None,
            help: None,
            span: None,
            in_questions: false,
            path: Vec::new(),
        }
    }

    /// Points at `span`, unless it points somewhere already: the innermost place is the most helpful.
    pub fn at(mut self, span: Span) -> Self {
        if self.span.is_none() && span != Span::NOWHERE {
            self.span = Some(span);
        }
        self
    }

    /// Adds how to correct it.
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(line), Some(column)) = (self.line, self.column) {
            write!(f, "{line}:{column}: ")?;
        }
        write!(f, "{}: {}", self.code, self.message)
    }
}

impl std::error::Error for Diagnostic {}

/// A result whose error is boxed, to keep the frames of recursive functions small.
pub type Fallible<T> = Result<T, Box<Diagnostic>>;
