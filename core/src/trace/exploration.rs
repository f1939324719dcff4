//! An exploration, step by step: its nodes, its arcs, and the events that the stepper narrates.
//!
//! Nodes, arcs, steps and collapses refer to each other by their indices in the lists of the [`Trace`].
//!
//! A trace points into two drawings. *The outline* is one automaton, which for a network is its product. The fields with
//! `process` in their names point into the network's own automata, as a `NetworkOutline` numbers them.

use std::fmt;

use loopfold_model::outline::BranchRef;
use serde::{Deserialize, Serialize};

use super::collapse::{Collapse, Shift};
use super::number::Number;
use super::zone::{Clocks, Point, Zone};

/// The accelerated exploration of the chain that the optimal scheduler leaves, or the run of a witness.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    /// The clocks that every zone here ranges over.
    pub clocks: Clocks,
    /// The nodes, in the order of their discovery. The first is the initial state.
    pub nodes: Vec<Node>,
    /// The arcs, in the order that they are followed.
    pub arcs: Vec<Arc>,
    /// What happens, in order.
    pub steps: Vec<Step>,
    /// The collapses, in the order that they happen, so inner cycles come before the one around them.
    pub collapses: Vec<Collapse>,
    /// The number of states that the result was found on, which cover every scheduler. It is 0 for a witness.
    pub solved_states: usize,
    /// What the scheduler does, for each node's location. Empty if the model leaves it no choice.
    pub scheduler: Vec<Decision>,
    /// The edges of the outline that it takes in no state. Empty if the model leaves it no choice.
    pub unused_edges: Vec<usize>,
    /// The same among the edges of the automata.
    pub unused_process_edges: Vec<usize>,
    /// For each process, its name if it is one of several that are drawn as one template.
    pub instance_names: Vec<Option<String>>,
    /// Whether `scheduler` has a rule for every state that a run can reach.
    pub has_all_rules: bool,
    /// The first loop that the exploration goes round without collapsing it, if there is one.
    pub unfolded: Option<Unfolded>,
}

/// A state of the zone graph. It is waiting from `discovered_at` until `visited_at`. From then on it is on the stack
/// while it is the current node or one of its ancestors, and finished otherwise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Node {
    /// An index into the outline's locations.
    pub location: usize,
    /// The location of each process.
    pub process_locations: Vec<usize>,
    /// The edges of the processes that fire together when it is left.
    pub process_edges: Vec<usize>,
    /// The location's name, with the values of the variables.
    pub name: String,
    /// Whether a run ends here.
    pub is_final: bool,
    /// The arc by which it was discovered. That arc's zone is the one on arrival.
    pub parent: Option<usize>,
    /// The step that discovers it.
    pub discovered_at: usize,
    /// The first step in it, if the trace comes that far.
    pub visited_at: Option<usize>,
    /// For each clock, whether it may still be read before its next reset. `CLK` is not active.
    pub active: Vec<bool>,
    /// The zone on arrival.
    pub entered: Zone,
    /// The zone once time has passed as far as the invariant allows.
    pub waited: Zone,
    /// The edge that is taken, an index into the outline's edges, with the zone where it fires.
    pub fired: Option<(usize, Zone)>,
    /// When the scheduler leaves it.
    pub wait: Wait,
    /// The scheduler's own point in `entered`.
    pub arrives_at: Point,
    /// Its point in `waited` and in `fired`, which is the first one after its delay.
    pub leaves_at: Point,
    /// All that is worth trying here, if that is more than one thing. What the scheduler does comes first.
    pub alternatives: Vec<Alternative>,
}

/// One way to leave a node: an edge, at one of its critical moments.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternative {
    /// An index into the outline's edges.
    pub edge: usize,
    /// When it is taken.
    pub wait: Wait,
    /// The time until then.
    pub delay: Number,
    /// The expected time after the edge, under the optimal scheduler. There is none if a run may then never end.
    pub afterwards: Option<Number>,
    /// The sum of the two.
    pub value: Option<Number>,
    /// Whether the scheduler does this.
    pub is_taken: bool,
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

impl fmt::Display for Wait {
    /// Writes it as an instruction, such as `wait until x = 3`.
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotAtAll => write!(formatter, "leave at once"),
            Self::For(time) => write!(formatter, "wait for {time}"),
            Self::Until(moment) => write!(formatter, "wait until {moment}"),
        }
    }
}

/// A branch from one node to another.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Arc {
    /// The node that it leaves.
    pub source: usize,
    /// The node that it enters.
    pub target: usize,
    /// The branch of the outline that it takes.
    pub branch: BranchRef,
    /// The branch that each process takes, of those that move.
    pub process_branches: Vec<BranchRef>,
    /// Its probability.
    pub weight: Number,
    /// Its resets, such as `x := 0`.
    pub resets: Vec<String>,
    /// The zone after the resets.
    pub zone: Zone,
    /// The scheduler's own point in that zone.
    pub point: Point,
    /// The step that follows it.
    pub followed_at: usize,
}

/// One thing that happens, with the running total after it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// What happens.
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

/// What happens in a step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// The run begins, in the zone `entered`.
    Start,
    /// Time passes, from `entered` to `waited`. The gain is probability × delay.
    Wait {
        /// The time that passes.
        delay: Number,
    },
    /// The guard cuts `waited` down to `fired`.
    Fire,
    /// A branch finds a new node. If its location is on the stack, `revisit` shows why this is no fixed-point yet.
    Discover {
        /// The arc that is followed.
        arc: usize,
        /// The test against the nearest node on the stack that is in the same location.
        revisit: Option<Comparison>,
    },
    /// A branch leads to a node that is known and not on the stack, and adds to its probability.
    Join {
        /// The arc that is followed.
        arc: usize,
    },
    /// A branch returns to a node on the stack, from which everything repeats. In a bounded loop it returns shifted.
    FixedPoint {
        /// The arc that is followed.
        arc: usize,
        /// The test, in which everything agrees.
        comparison: Comparison,
    },
    /// A cycle is summed in closed form. The gain is that of all laps but the one already walked.
    Collapse {
        /// The number of the collapse.
        collapse: usize,
    },
    /// The exploration goes on in a new node, after the laps that a bounded loop's collapse has summed.
    Resume {
        /// The arc that is followed. It is that of the fixed-point, taken in the last of those laps.
        arc: usize,
    },
    /// A final location is reached.
    Finish,
    /// The trace is too long to keep. The gain is that of the `states` nodes that it leaves out.
    Rest {
        /// The number of nodes that are left out.
        states: usize,
    },
    /// The exploration is over, and the total is the result.
    Done,
    /// A witness has reached its point. A loop's last arc returns to `repeats_from`.
    Verdict {
        /// What the run shows.
        message: String,
        /// The node that the run's last arc returns to, if it ends in a loop.
        repeats_from: Option<usize>,
    },
}

/// The fixed-point test between an earlier node and the point that an arc arrives at.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    /// The node that the arrival is compared with.
    pub earlier: usize,
    /// The value of each active clock on arrival, then the truths of diagonal guards, and then the variables. These
    /// fix every later delay, so a fixed-point is where all agree. Inactive clocks and `CLK` are ignored.
    pub readings: Vec<Reading>,
    /// For the fixed-point of a bounded loop, the one thing that differs.
    pub shift: Option<Shift>,
}

/// A loop that is unrolled, and why.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unfolded {
    /// The names of its locations.
    pub locations: Vec<String>,
    /// What differs from lap to lap.
    pub difference: Difference,
}

/// What keeps the laps of a loop from being summed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Difference {
    /// The time spent in one location.
    Time {
        /// The location's name.
        location: String,
        /// The time in each of the first few laps.
        values: Vec<Number>,
    },
    /// The probability of going on from one location.
    Probability {
        /// The location's name.
        location: String,
        /// The probability in each of the first few laps.
        values: Vec<Number>,
    },
    /// The edge that is taken in the location with this name.
    Edge(String),
    /// Nothing differs, but the loop ends after so few laps that there is nothing to skip.
    TooFewLaps,
    /// The laps look alike, but these counters or clocks change, and one shift does not describe that.
    Values(Vec<String>),
}

/// One thing that the fixed-point test compares.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// The name of a clock, a diagonal guard or a variable.
    pub clock: String,
    /// Its value in the earlier node: `3`, `2-ε`, or `> 5` for a clock above every constant that it is compared with.
    pub earlier: String,
    /// Its value on this arrival.
    pub now: String,
}

/// One rule of a scheduler.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Decision {
    /// The location of the outline that it is for.
    pub location: usize,
    /// The edge of the outline to take.
    pub edge: usize,
    /// When to take it.
    pub wait: Wait,
    /// The variables and clocks on arrival for which the rule holds. Empty if it is the location's only rule.
    pub when: Vec<String>,
}
