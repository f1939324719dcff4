//! What the stepper asks the drawing to point out. All indices are those of the outline.

use loopfold_model::outline::BranchRef;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Marks {
    /// The current location.
    pub location: Option<usize>,
    /// The edge that fires.
    pub edge: Option<usize>,
    /// The branch that is followed.
    pub branch: Option<BranchRef>,
    /// The location where a fixed-point has just been found.
    pub fixed_point: Option<usize>,
    /// The collapsed cycles, inner ones first.
    pub cycles: Vec<CycleMark>,
    pub notes: Vec<Note>,
    /// A witness's branches, in the order that they are followed.
    pub path: Vec<BranchRef>,
    /// From this place in `path` on, the branches repeat for ever.
    pub repeats_from: Option<usize>,
}

/// A collapsed cycle: a soft region with a badge that opens its card.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CycleMark {
    /// Its number among the trace's collapses.
    pub collapse: usize,
    /// The location that it folds into.
    pub head: usize,
    /// The branches that stay inside.
    pub branches: Vec<BranchRef>,
    /// A few words, such as `σ = 0.999`.
    pub badge: String,
    /// Whether it collapses at this very step.
    pub is_folding: bool,
    /// Whether its card is showing.
    pub is_open: bool,
}

/// What the scheduler does about an edge, such as `wait until x = 3`. A line break starts a new line.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Note {
    pub edge: usize,
    pub text: String,
}
