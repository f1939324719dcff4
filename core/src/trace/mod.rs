//! What the analysis did, step by step, as plain data for the page to replay.

mod collapse;
mod recorder;
mod runs;
mod zone;

use serde::{Deserialize, Serialize};

pub use collapse::{Collapse, Exit, Lap, Reweighted, Term};
pub(crate) use recorder::Recorder;
pub use runs::{Fate, NaivePage, NaiveRun, NaiveStep, Simulation};
pub use zone::{Clocks, Entry, Zone};

use crate::solve::Amount;
use loopfold_model::outline::BranchRef;
use loopfold_model::value::bits;

/// The accelerated exploration of the chain that the optimal scheduler leaves, or the run of a witness.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    pub clocks: Clocks,
    /// In the order of their discovery. The first is the initial state.
    pub nodes: Vec<Node>,
    /// In the order that they are followed.
    pub arcs: Vec<Arc>,
    pub steps: Vec<Step>,
    /// In the order that they happen, so inner cycles come before the one around them.
    pub collapses: Vec<Collapse>,
    /// What the scheduler does, for each node's location. Empty if the model leaves it no choice.
    pub scheduler: Vec<Decision>,
}

/// A number for display: exact where that is known and short enough to print.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Number {
    pub value: f64,
    /// A fraction in lowest terms, or an integer.
    pub exact: Option<String>,
}

impl From<&Amount> for Number {
    fn from(amount: &Amount) -> Self {
        const MOST_BITS: usize = 512;
        let exact = amount.exact().filter(|number| bits(number) <= MOST_BITS);
        Self { value: amount.to_f64(), exact: exact.map(ToString::to_string) }
    }
}

/// A state of the zone graph. It is waiting from `discovered_at` until `visited_at`. From then on it is on the stack
/// while it is the current node or one of its ancestors, and finished otherwise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Node {
    /// An index into the outline's locations.
    pub location: usize,
    /// The location's name, with the values of the variables.
    pub name: String,
    pub is_final: bool,
    /// The arc by which it was discovered. That arc's zone is the one on arrival.
    pub parent: Option<usize>,
    pub discovered_at: usize,
    pub visited_at: Option<usize>,
    /// For each clock, whether it may still be read before its next reset. `CLK` is not active.
    pub active: Vec<bool>,
    /// The zone on arrival.
    pub entered: Zone,
    /// The zone once time has passed as far as the invariant allows.
    pub waited: Zone,
    /// The edge that is taken, an index into the outline's edges, with the zone where it fires.
    pub fired: Option<(usize, Zone)>,
    pub wait: Wait,
}

/// When the scheduler leaves a node.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Wait {
    /// It leaves at once, or the run ends here.
    #[default]
    NotAtAll,
    /// A length of time, such as `1/2`.
    For(String),
    /// A moment, such as `x = 3` or `just before x = 3`.
    Until(String),
}

/// A branch from one node to another.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Arc {
    pub source: usize,
    pub target: usize,
    pub branch: BranchRef,
    pub weight: Number,
    /// Such as `x := 0`.
    pub resets: Vec<String>,
    /// The zone after the resets.
    pub zone: Zone,
    pub followed_at: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub event: Event,
    /// The current node: for a branch its source, for a collapse the cycle's head.
    pub node: usize,
    /// The probability of being here; for a branch, of taking it.
    pub probability: Number,
    /// What this step adds to the total.
    pub gain: Number,
    /// The running total, this step included.
    pub total: Number,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// The run begins, in the zone `entered`.
    Start,
    /// Time passes, from `entered` to `waited`. The gain is probability × delay.
    Wait { delay: Number },
    /// The guard cuts `waited` down to `fired`.
    Fire,
    /// A branch finds a new node. If its location is on the stack, `revisit` shows why this is no fixed-point yet.
    Discover { arc: usize, revisit: Option<Comparison> },
    /// A branch leads to a node that is known and not on the stack, and adds to its probability.
    Join { arc: usize },
    /// A branch returns to a node on the stack, from which everything repeats.
    FixedPoint { arc: usize, comparison: Comparison },
    /// A cycle is summed in closed form. The gain is that of all laps but the one already walked.
    Collapse { collapse: usize },
    /// A final location is reached.
    Finish,
    /// The trace is too long to keep. The gain is that of the `states` nodes that it leaves out.
    Rest { states: usize },
    /// The exploration is over, and the total is the result.
    Done,
    /// A witness has reached its point. A loop's last arc returns to `repeats_from`.
    Verdict { message: String, repeats_from: Option<usize> },
}

/// The fixed-point test between an earlier node and the zone that an arc arrives with.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    pub earlier: usize,
    /// For each active clock, its value when the scheduler arrives: `CLK`'s row, shifted by `CLK`'s bound. The truths of
    /// diagonal guards and the variables follow. These fix every later delay, so a fixed-point is where all agree.
    /// Inactive clocks and `CLK` itself are ignored.
    pub readings: Vec<Reading>,
    /// Whether the two zones agree too, over the active clocks.
    pub zones_agree: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub clock: String,
    /// Such as `3`, `2-ε`, or `> 5` for a clock past every constant that it is compared with.
    pub earlier: String,
    pub now: String,
}

/// One rule of a scheduler.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Decision {
    pub location: usize,
    pub edge: usize,
    pub wait: Wait,
    /// The variables and clocks on arrival for which the rule holds. Empty if it is the location's only rule.
    pub when: Vec<String>,
}
