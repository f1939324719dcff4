//! Where the stepper stands. A link holds this beside the document.

/// Which run is stepped through.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    /// The run that collapses its cycles, or a witness.
    #[default]
    Accelerated,
    /// The run that unrolls its cycles.
    Naive,
    /// The run that shows the answer to the question with this index.
    Witness(usize),
}

/// A place in one of the runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub mode: Mode,
    /// The step, from 0, or `None` while nobody is stepping. A link may give a step past the end of the run.
    pub step: Option<usize>,
}

impl Position {
    /// The position at this step of this run.
    pub fn at(mode: Mode, step: usize) -> Self {
        Self { mode, step: Some(step) }
    }
}
