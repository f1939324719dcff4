//! The accelerated analysis: first its report, and then the trace that the stepper replays.

use std::rc::Rc;

use loopfold_core::{Diagnostic, Finite, Objective, Report};
use loopfold_model::network_outline::NetworkOutline;
use serde::{Deserialize, Serialize};

use crate::context::WorkerContext;
use crate::job::Job;
use crate::trace::Trace;
use crate::wire::as_json;

/// Reads, explores and solves the model.
#[derive(Serialize, Deserialize)]
pub struct Solve;

/// The answer to a question.
#[derive(Debug, Serialize, Deserialize)]
pub struct Solution {
    /// The report. Its cycles' `iterations` are for the Δ of the question; a trace has them for its own Δ.
    #[serde(with = "as_json")]
    pub report: Report,
    /// The time taken to read, explore and solve.
    pub seconds: f64,
}

impl Job for Solve {
    const NAME: &'static str = "solve";
    type Output = Solution;

    fn run(self, context: &mut WorkerContext) -> Solution {
        let start = context.now();
        let report = context.analysis().report().clone();
        let seconds = context.now() - start;
        Solution { report, seconds }
    }
}

impl Solution {
    /// The result, if it is a number.
    pub fn finite(&self) -> Option<&Finite> {
        match &self.report {
            Report::Finite(finite) => Some(finite),
            Report::Infinite(_) | Report::Error(_) => None,
        }
    }

    /// The errors, or else the warnings.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match &self.report {
            Report::Finite(finite) => &finite.warnings,
            Report::Infinite(infinite) => &infinite.warnings,
            Report::Error(failure) => &failure.errors,
        }
    }

    /// Whether the worst or the best case was answered, unless the model has an error.
    pub fn objective(&self) -> Option<Objective> {
        match &self.report {
            Report::Finite(finite) => Some(finite.objective),
            Report::Infinite(infinite) => Some(infinite.objective),
            Report::Error(_) => None,
        }
    }

    /// Whether the model was refused.
    pub fn is_error(&self) -> bool {
        matches!(self.report, Report::Error(_))
    }
}

/// Records the steps of the accelerated run, or those of the witness if there is no number.
#[derive(Serialize, Deserialize)]
pub struct RecordTrace {
    /// Δ, from which each collapse gets its number of laps.
    pub delta: f64,
}

/// A trace, with the drawings that it points into.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Recording {
    /// The model as one automaton, unless the text cannot be read or has too many locations to draw.
    pub outline: Option<Rc<NetworkOutline>>,
    /// Whether that is a product, and not the automaton as it is written.
    pub is_product: bool,
    /// The model's automata, each by itself, unless the text cannot be read.
    pub automata: Option<Rc<NetworkOutline>>,
    /// The steps, unless the analysis stopped before it had a run to show.
    pub trace: Option<Trace>,
}

impl Job for RecordTrace {
    const NAME: &'static str = "record-trace";
    type Output = Recording;

    fn run(self, context: &mut WorkerContext) -> Recording {
        let analysis = context.analysis();
        Recording {
            outline: analysis.outline().map(|outline| Rc::new(outline.into())),
            is_product: analysis.has_product(),
            automata: analysis.automata().map(Rc::new),
            trace: analysis.trace(self.delta),
        }
    }
}
