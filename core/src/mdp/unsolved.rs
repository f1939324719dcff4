//! Why the solver can end without a value.

use loopfold_model::Diagnostic;

/// The result of a part of the solver.
pub type Solved<T> = Result<T, Unsolved>;

/// What kept a value from being proven.
pub enum Unsolved {
    /// The floats were too short. Longer ones may do.
    Imprecise,
    /// A limit was met.
    Limit(Box<Diagnostic>),
}

impl From<Box<Diagnostic>> for Unsolved {
    fn from(limit: Box<Diagnostic>) -> Self {
        Self::Limit(limit)
    }
}
