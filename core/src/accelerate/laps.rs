//! The kind of a cycle: constant delays, periodic delays, or nested. This is the paper's Definition 12.
//!
//! A **lap** is once around the loop of the automaton, which the paper calls an iteration: the shortest stretch after
//! which the branches and their probabilities repeat. A cycle of the chain closes only when the clocks and the variables
//! repeat too, so it may be several laps long. Those k laps are one **period**. The laps before the first period are the
//! [**transient**](super::transient).
//!
//! The paper tells the kinds apart by counting laps up to the fixed-point. Here the laps' times decide, because laps of
//! 1, 2, 1, 2, … reach their fixed-point as early as constant ones can.

use super::cycle::{ByMember, Cycle, CycleStep, Shape};
use super::nodes::ChainNodeId;
use super::passed::Passed;
use super::transient::{BranchTaken, TransientNode, find_transient, longest_path};
use crate::graph::Position;
use crate::number::{Amount, Budget, Scalar};
use crate::report::CycleKind;

/// How a cycle's laps behave.
pub struct Laps {
    /// Which of the three kinds it is.
    pub kind: CycleKind,
    /// The nodes of the whole laps before the head. The last few may be members of the cycle. If the transient has
    /// several paths, this is the one that is shown and along which laps are counted.
    pub transient: Vec<ChainNodeId>,
    /// The nodes on all paths of the transient, without members. Their distances are to the head.
    pub transient_nodes: Vec<TransientNode>,
    /// The members. For a simple cycle they are in its order, from the **head**, where the laps that repeat begin.
    pub repeating: Vec<ChainNodeId>,
    /// The number of nodes in one lap, which is the paper's m. All of a nested cycle counts as one lap.
    pub length: usize,
    /// The least number of laps after which their times repeat. It divides k, and is what the report calls `period`.
    pub times_repeat_after: usize,
    /// I, the probability of entering the cycle, at the start of its transient.
    pub entered: Amount,
    /// σ, the probability of completing one lap.
    pub sigma: Amount,
}

impl Laps {
    /// Classifies a cycle that is entered at each member with the probability in `entering`.
    pub fn new(cycle: &Cycle, entering: &ByMember, passed: &Passed, budget: &mut Budget) -> Self {
        let entered = Amount::sum(entering.iter().cloned(), budget);
        let laps = match &cycle.shape {
            Shape::Simple { steps, .. } => Self::of_simple(cycle, steps, entered, passed, budget),
            Shape::Nested(_) => Self::of_nested(cycle, entered, budget),
        };
        debug_assert!(!laps.entered.is_exact() || !laps.entered.exceeds(&Amount::ONE), "I is a probability");
        laps
    }

    /// The node where the laps that repeat begin.
    pub fn head(&self) -> ChainNodeId {
        self.repeating[0]
    }

    /// k, the number of laps after which the chain repeats.
    pub fn per_period(&self) -> usize {
        self.repeating.len() / self.length
    }

    fn of_simple(
        cycle: &Cycle,
        steps: &[CycleStep],
        mut entered: Amount,
        passed: &Passed,
        budget: &mut Budget,
    ) -> Self {
        let chain = cycle.chain;
        let mut repeating: Vec<_> = steps.iter().map(|step| cycle.members[step.position.index()]).collect();

        let successors = repeating.iter().cycle().skip(1);
        let pattern: Vec<_> =
            repeating.iter().zip(successors).map(|(&node, &next)| BranchTaken::new(chain, node, next)).collect();
        let length = least_period(&pattern);

        // A run that leaves the loop in the transient has entered it too.
        let mut transient_nodes = find_transient(chain, &repeating, &pattern[..length], passed);
        for own in &transient_nodes {
            let leaving = chain.probability_of(own.node, |target| target != own.next);
            entered.add(&own.probability.times(&leaving), budget);
        }

        // The transient is made up to whole laps with members, and the head moves on by as many.
        let mut transient = longest_path(&transient_nodes, repeating[0]);
        let missing = (length - transient.len() % length) % length;
        transient.extend(&repeating[..missing]);
        repeating.rotate_left(missing);
        for own in &mut transient_nodes {
            own.distance += missing;
        }

        let time_of = |lap: &[ChainNodeId]| lap.iter().map(|&node| i128::from(chain.ticks(node))).sum();
        let lap_times: Vec<i128> = repeating.chunks(length).map(time_of).collect();
        let times_repeat_after = least_period(&lap_times);
        let kind = if times_repeat_after == 1 { CycleKind::Constant } else { CycleKind::Periodic };

        let mut sigma = Amount::ONE;
        for step in &steps[..length] {
            sigma = sigma.times(&step.stay).within(budget);
        }
        Self { kind, transient, transient_nodes, repeating, length, times_repeat_after, entered, sigma }
    }

    /// A lap of a nested cycle is any way of returning to its first member.
    fn of_nested(cycle: &Cycle, entered: Amount, budget: &mut Budget) -> Self {
        // A run that returns with probability σ makes 1 / (1 - σ) visits.
        let first = Position::new(0);
        let visits = &cycle.visits_from(first, budget)[first];
        Self {
            kind: CycleKind::Nested,
            transient: Vec::new(),
            transient_nodes: Vec::new(),
            repeating: cycle.members.to_vec(),
            length: cycle.members.len(),
            times_repeat_after: 1,
            entered,
            sigma: Amount::ONE.minus(&Amount::ONE.over(visits)),
        }
    }
}

/// The length of the shortest prefix of which the sequence is a repetition.
pub fn least_period<T: PartialEq>(sequence: &[T]) -> usize {
    let length = sequence.len();
    let is_period =
        |&period: &usize| length.is_multiple_of(period) && sequence[period..] == sequence[..length - period];
    (1..length).find(is_period).unwrap_or(length)
}
