//! The kind of a cycle: constant delays, periodic delays, or nested. This is the paper's Definition 12.
//!
//! A **lap** is once around the cycle of the automaton, which the paper calls an iteration. A cycle of the chain closes
//! only when the clocks and the variables repeat too, so it may be several laps long. And the first laps may start from
//! clock values that never come back: those are the **transient**, and their nodes lie before the cycle.
//!
//! The paper tells the kinds apart by counting laps up to the fixed-point. Here the least period of the laps' times
//! decides, because laps of 1, 2, 1, 2, … reach their fixed-point as early as constant ones can.

use index_vec::IndexVec;

use super::chain::{Chain, ChainNodeId};
use super::cycle::{ByMember, Cycle, Link, Shape};
use crate::graph::Position;
use crate::number::{Amount, Budget, Scalar};
use crate::product::EdgeListId;
use crate::report::CycleKind;

/// For each node that has been passed and is in no cycle, the probability of reaching it.
pub type Reached = IndexVec<ChainNodeId, Option<Amount>>;

/// How a cycle's laps behave.
pub struct Laps {
    /// Which of the three kinds it is.
    pub kind: CycleKind,
    /// The nodes of the whole laps before the head. The last few may be members of the cycle.
    pub transient: Vec<ChainNodeId>,
    /// The members. For a simple cycle they are in its order, from the **head**, where the laps that repeat begin.
    pub repeating: Vec<ChainNodeId>,
    /// The number of nodes in one lap, which is the paper's m. All of a nested cycle counts as one lap.
    pub length: usize,
    /// The least number of laps after which their times repeat.
    pub period: usize,
    /// I, the probability of entering the cycle, at the start of its transient.
    pub entered: Amount,
    /// σ, the probability of completing one lap.
    pub sigma: Amount,
}

impl Laps {
    /// Classifies a cycle that is entered at each member with the probability in `entering`.
    pub fn new(cycle: &Cycle, entering: &ByMember, reached: &Reached, budget: &mut Budget) -> Self {
        let entered = Amount::sum(entering.iter().cloned(), budget);
        match &cycle.shape {
            Shape::Simple { links, .. } => Self::of_simple(cycle, links, entered, reached, budget),
            Shape::Nested(_) => Self::of_nested(cycle, entered, budget),
        }
    }

    /// The node where the laps that repeat begin.
    pub fn head(&self) -> ChainNodeId {
        self.repeating[0]
    }

    /// k, the number of laps after which the chain repeats. It is the period, or a multiple of it where laps of equal
    /// time spend that time differently.
    pub fn repeat(&self) -> usize {
        self.repeating.len() / self.length
    }

    fn of_simple(cycle: &Cycle, links: &[Link], mut entered: Amount, reached: &Reached, budget: &mut Budget) -> Self {
        let chain = cycle.chain;
        let mut repeating: Vec<_> = links.iter().map(|link| cycle.members[link.position.index()]).collect();

        // A lap is the shortest stretch after which the edges and their probabilities repeat.
        let successors = repeating.iter().cycle().skip(1);
        let pattern: Vec<_> =
            repeating.iter().zip(successors).map(|(&node, &next)| Passage::new(chain, node, next)).collect();
        let length = least_period(&pattern);

        let mut transient = transient_before(chain, repeating[0], &pattern[..length], reached, &mut entered, budget);
        // The transient is made up to whole laps with members, and the head moves on by as many.
        let missing = (length - transient.len() % length) % length;
        transient.extend(&repeating[..missing]);
        repeating.rotate_left(missing);

        let time_of = |lap: &[ChainNodeId]| lap.iter().map(|&node| i128::from(chain.ticks(node))).sum();
        let lap_times: Vec<i128> = repeating.chunks(length).map(time_of).collect();
        let period = least_period(&lap_times);
        let kind = if period == 1 { CycleKind::Constant } else { CycleKind::Periodic };

        let mut sigma = Amount::ONE;
        for link in &links[..length] {
            sigma = sigma.times(&link.stay).within(budget);
        }
        Self { kind, transient, repeating, length, period, entered, sigma }
    }

    /// A lap of a nested cycle is any way of returning to its first member.
    fn of_nested(cycle: &Cycle, entered: Amount, budget: &mut Budget) -> Self {
        // A run that returns with probability σ makes 1 / (1 - σ) visits.
        let first = Position::new(0);
        let visits = &cycle.visits_from(first, budget)[first];
        Self {
            kind: CycleKind::Nested,
            transient: Vec::new(),
            repeating: cycle.members.to_vec(),
            length: cycle.members.len(),
            period: 1,
            entered,
            sigma: Amount::ONE.minus(&Amount::ONE.over(visits)),
        }
    }
}

/// The nodes before `first` that already follow the pattern of a lap. What leaves from them is added to `entered`.
fn transient_before(
    chain: &Chain,
    mut first: ChainNodeId,
    lap: &[Passage],
    reached: &Reached,
    entered: &mut Amount,
    budget: &mut Budget,
) -> Vec<ChainNodeId> {
    let mut transient = Vec::new();
    for expected in lap.iter().rev().cycle() {
        let Some(parent) = chain.parent(first) else { break };
        let Some(probability) = &reached[parent] else { break };
        if Passage::new(chain, parent, first) != *expected {
            break;
        }
        // What goes on from the parent to `first` has been counted already.
        entered.add(&probability.times(&chain.probability_of(parent, |target| target != first)), budget);
        transient.push(parent);
        first = parent;
    }
    transient.reverse();
    transient
}

/// How one node leads to the next, in terms of the automaton alone: without the values of clocks and variables.
#[derive(PartialEq)]
struct Passage {
    edges: Option<EdgeListId>,
    branch: Option<usize>,
    probability: Amount,
}

impl Passage {
    fn new(chain: &Chain, node: ChainNodeId, next: ChainNodeId) -> Self {
        Self {
            edges: chain.step(node).firing.map(|firing| chain.space().edge_list(firing.by)),
            branch: chain.arc_to(node, next).map(|arc| chain.outcomes(node)[arc].first_branch()),
            probability: chain.probability_of(node, |target| target == next),
        }
    }
}

/// The length of the shortest prefix of which the sequence is a repetition.
fn least_period<T: PartialEq>(sequence: &[T]) -> usize {
    let length = sequence.len();
    let is_period =
        |&period: &usize| length.is_multiple_of(period) && sequence[period..] == sequence[..length - period];
    (1..length).find(is_period).unwrap_or(length)
}
