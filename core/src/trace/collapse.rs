//! The results of the paper's six steps for one cycle, with this model's numbers.

use loopfold_model::outline::BranchRef;
use serde::{Deserialize, Serialize};

use super::number::Number;
use super::zone::Zone;
use crate::report::Cycle;

/// The cycle's whole delay is `limit = lead_in + reached × period_time / (1 - σ^k)`, where k is the number of `laps`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Collapse {
    /// Kind, period, locations and n, as in the report.
    pub cycle: Cycle,
    /// The step at which it happens.
    pub step: usize,
    /// The nodes that fold into one, the head first.
    pub nodes: Vec<usize>,
    /// The branches that stay inside, for marking the cycle on the automaton.
    pub branches: Vec<BranchRef>,
    /// The same among the branches of a network's automata.
    pub process_branches: Vec<BranchRef>,
    /// The collapses directly inside this one.
    pub inner: Vec<usize>,

    /// The laps before those that repeat. If runs come by several paths, it is the longest to the head.
    pub transient: Vec<Lap>,
    /// The laps that repeat, from the head. A nested cycle has one, in which a weight is an expected number of visits.
    pub laps: Vec<Lap>,
    /// The number of edges in one lap; for a nested cycle, its number of nodes.
    pub length: usize,
    /// I, the probability of entering the cycle.
    pub entered: Number,
    /// σ, the probability of completing one lap.
    pub sigma: Number,
    /// The probabilities of the branches around the first lap, whose product is σ. Empty unless a lap is one path.
    pub sigma_factors: Vec<Number>,
    /// The expected time before the head is first reached: the transient, and entries from the side. Often 0.
    pub lead_in: Number,
    /// The probability of reaching the head. It is I if `lead_in` has nothing to count.
    pub reached: Number,
    /// The expected time of k laps from the head.
    pub period_time: Number,
    /// 1 - σ^k, the probability of leaving within k laps.
    pub escape: Number,

    /// Δ, the probability below which the paper stops.
    pub delta: f64,
    /// The sum over laps 0 to n, which is where the paper stops.
    pub sum_to_n: f64,
    /// The sum over all laps, which is the cycle's exact expected time.
    pub limit: Number,

    /// The zone where the cycle is entered, and the zone there after n laps. A nested cycle has no one zone, and
    /// bounds past 10^37 are not computed.
    pub zones: Option<(Zone, Zone)>,
    /// The weights of the branches, before the collapse and after it.
    pub weights: Vec<Reweighted>,
    /// Where the exploration restarts, and with what probability.
    pub exits: Vec<Exit>,

    /// For a bounded loop, how far it repeats. Then `laps` is one whole period, with expected visits as its weights,
    /// `sigma` is the probability of completing that period, and `limit` is `entered × period_time` times the finite series.
    pub bound: Option<Bound>,
}

/// The end of the laps that a collapse sums.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bound {
    /// What one period does to the counter or the clock.
    pub shift: Shift,
    /// Its value where the first period begins.
    pub from: String,
    /// Its value after the last.
    pub to: String,
    /// L, the number of periods.
    pub periods: u64,
    /// How they are summed.
    pub sum: Sum,
}

/// How the periods of a bounded loop are summed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Sum {
    /// As a finite geometric series.
    Series {
        /// The number of laps in a period.
        laps_per_period: usize,
        /// σᴸ, the probability of completing all periods.
        completed: Number,
    },
    /// As a power of a matrix, since laps of several lengths overlap. `entered` and `limit` are for the periods that are
    /// skipped, and the other numbers of the formula are 0.
    Power {
        /// The number of states in which a period can begin.
        states: usize,
    },
}

/// A change of a counter or a clock.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shift {
    /// Its name.
    pub name: String,
    /// The size of the change.
    pub amount: String,
    /// Whether it grows.
    pub is_up: bool,
}

impl Collapse {
    /// k. It is the report's `period`, or a multiple where equal laps spend their time differently.
    pub fn laps_per_period(&self) -> usize {
        self.laps.len()
    }
}

/// The inner sum of the delay formula, for one lap.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lap {
    /// One term for each location that the lap passes.
    pub terms: Vec<Term>,
    /// The time that a whole lap takes; for a nested cycle, its expected time.
    pub delay: Number,
}

/// One location's part of a lap.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Term {
    /// The name of the location.
    pub name: String,
    /// The probability of coming this far from the start of the lap.
    pub weight: Number,
    /// The time spent there.
    pub delay: Number,
}

/// A branch's local weight before the collapse, and after it, when only the exits are left.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reweighted {
    /// The branch of the outline.
    pub branch: BranchRef,
    /// The name of the location that it leaves.
    pub source: String,
    /// The name of the location that it enters.
    pub target: String,
    /// Its weight in the model.
    pub before: Number,
    /// Its weight without the cycle.
    pub after: Number,
}

/// A node outside the cycle, at which the exploration restarts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Exit {
    /// The node.
    pub node: usize,
    /// Its name.
    pub name: String,
    /// The probability of leaving for this node within k laps from the head.
    pub share: Number,
    /// The probability of ever leaving the repeating laps for this node. Without side entries it is
    /// `reached × share / escape`.
    pub mass: Number,
}
