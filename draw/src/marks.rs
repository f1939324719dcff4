//! What the stepper asks the drawing to point out.
//!
//! This is plain data, which the stepper makes and the page's canvas draws over a scene. Its locations, edges and
//! branches are numbered as in the outline.

use loopfold_model::outline::BranchRef;

/// All that is pointed out at one step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Marks {
    /// The current location of each process.
    pub locations: Vec<usize>,
    /// Which processes are in the current locations of templates.
    pub occupants: Vec<Occupants>,
    /// The edges that fire together.
    pub edges: Vec<usize>,
    /// The branch that is followed in each of them.
    pub branches: Vec<BranchRef>,
    /// The locations where a fixed-point has just been found.
    pub fixed_point: Vec<usize>,
    /// The collapsed cycles, inner ones first.
    pub cycles: Vec<CycleMark>,
    /// The scheduler's rules.
    pub notes: Vec<Note>,
    /// The edges that the scheduler never takes.
    pub unused_edges: Vec<usize>,
    /// A witness's branches, in the order that they are followed.
    pub path: Vec<BranchRef>,
    /// From this place in `path` on, the branches repeat for ever.
    pub repeats_from: Option<usize>,
}

/// The processes of a template that are in one of its locations.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Occupants {
    /// That location.
    pub location: usize,
    /// Their names, such as `Station(1), (3)`.
    pub names: String,
}

/// A collapsed cycle: a tinted band with a badge that opens its card.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CycleMark {
    /// Its number among the trace's collapses.
    pub collapse: usize,
    /// The locations that it folds into, which in a network are those of all processes.
    pub heads: Vec<usize>,
    /// The branches that stay inside.
    pub branches: Vec<BranchRef>,
    /// A few words, such as `σ = 0.999`.
    pub badge: String,
    /// Whether it collapses at this very step.
    pub is_folding: bool,
    /// Whether its card is showing.
    pub is_open: bool,
}

/// What the scheduler does about an edge, such as `wait until x = 3`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Note {
    /// The edge that it stands beside.
    pub edge: usize,
    /// The words, in which a line break starts a new line.
    pub text: String,
}
