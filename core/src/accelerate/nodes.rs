//! The nodes of the chain, and what it knows of the laps that some of them stand for.

use index_vec::define_index_type;
use rustc_hash::FxHashMap;

use crate::number::{Amount, Series};
use crate::product::{EdgeListId, Quantity};
use crate::report::CycleKind;

define_index_type! {
    /// A node of the chain. Nodes are numbered breadth first, so a cycle's least node is where a run first meets it.
    pub struct ChainNodeId = u32;
}

impl ChainNodeId {
    /// Where every run starts.
    pub const INITIAL: Self = Self::from_raw_unchecked(0);
}

/// The bounded loops of a chain.
#[derive(Default)]
pub struct Bounded {
    /// The loops of which some laps are folded.
    pub loops: Vec<BoundedLoop>,
    /// The stretches of laps that are folded.
    pub folds: Vec<Fold>,
    /// The nodes that stand for them.
    pub summaries: FxHashMap<ChainNodeId, Summary>,
}

/// A loop that ends because a counter or a clock comes to its bound.
pub struct BoundedLoop {
    /// The counter or the clock.
    pub quantity: Quantity,
    /// Its nodes, sorted.
    pub nodes: Vec<ChainNodeId>,
    /// The edges that they take, sorted. These are the same for each time that an inner loop is run.
    pub edges: Vec<EdgeListId>,
    /// The most laps that a run can make, unless the chain is too large to tell.
    pub laps: Option<u128>,
    /// The number of its longest fold.
    pub longest_fold: usize,
}

/// Consecutive laps of a bounded loop that are alike. The chain holds the first of them, and summaries of the others.
pub struct Fold {
    /// The number of the loop.
    pub of_loop: usize,
    /// The nodes that are repeated, from the head.
    pub members: Vec<ChainNodeId>,
    /// Its summaries.
    pub summaries: Vec<ChainNodeId>,
    /// What one period adds to the loop's quantity.
    pub shift: i64,
    /// The number of periods.
    pub periods: u64,
    /// How the laps of a period behave.
    pub kind: CycleKind,
    /// The least number of laps after which their times repeat.
    pub times_repeat_after: usize,
    /// The probability of completing one lap from the head.
    pub sigma: Amount,
    /// How the periods are summed.
    pub sum: FoldSum,
}

/// How the periods of a [`Fold`] are summed.
pub enum FoldSum {
    /// Every period begins at the head, so they form a geometric series.
    Series(Box<FiniteSeries>),
    /// Laps of different lengths overlap, so a period can begin at this many nodes. Its matrix is raised to a power.
    Power(usize),
}

/// The series T·(1 + σ + … + σᴸ⁻¹), in which each term is one period.
pub struct FiniteSeries {
    /// The number of laps in a period.
    pub laps_per_period: usize,
    /// The expected visits to each member within one period from the head.
    pub visits: Vec<Amount>,
    /// T, the expected time of a period.
    pub time: Amount,
    /// σ, the probability of completing a period.
    pub sigma: Amount,
    /// The nodes that a period can be left for, each with the probability of that.
    pub exits: Vec<(ChainNodeId, Amount)>,
    /// 1 + σ + … + σᴸ⁻¹, and σᴸ.
    pub all_periods: Series,
    /// The node in which a run goes on that completes all periods.
    pub resume: ChainNodeId,
}

/// A node that stands for the rest of a fold. Its arcs lead to where runs come out.
pub struct Summary {
    /// The number of the fold, unless the chain is cut off here because it grew too large.
    pub fold: Option<usize>,
    /// An earlier node that is the same but for the loop's quantity.
    pub earlier: ChainNodeId,
    /// The expected time in it, in the model's units.
    pub time: Amount,
}
