//! One cyclic component of the chain, and how often a run visits each of its nodes over all laps.
//!
//! Every sum over a cycle follows from those expected visits: its time is the visits times the delays, and what leaves
//! it is the visits times the probabilities of the exits. For a simple cycle they are a geometric series, as in the
//! paper. For cycles that nest or intersect they come from state elimination.

use index_vec::{IndexVec, index_vec};
use loopfold_model::diagnostic::Fallible;

use super::chain::Chain;
use super::nodes::ChainNodeId;
use crate::graph::Position;
use crate::mdp::{Elimination, Transition};
use crate::meter::Meter;
use crate::number::{Amount, Budget, Scalar};

/// A number for each member of a cycle.
pub type ByMember = IndexVec<Position, Amount>;

/// The budget of the sums over cycles. They only explain the value, so they are rounded sooner than the value is.
pub fn cycle_budget() -> Budget {
    const MOST_BITS: usize = 4096;
    Budget::for_display(MOST_BITS)
}

/// A strongly connected component of the chain in which a run can return.
pub struct Cycle<'a> {
    /// The chain.
    pub chain: &'a Chain,
    /// The component's nodes, sorted. A [`Position`] is an index into these.
    pub members: &'a [ChainNodeId],
    /// Whether it is one cycle or several.
    pub shape: Shape,
}

/// What a component looks like.
pub enum Shape {
    /// Each member has one successor inside.
    Simple {
        /// The members in the order of the cycle, from the first.
        steps: Vec<CycleStep>,
        /// The probability of leaving before the first member is reached again.
        escape: Amount,
    },
    /// Several cycles nest or intersect.
    Nested(Elimination<Amount>),
}

/// A member of a simple cycle.
pub struct CycleStep {
    /// Which member it is.
    pub position: Position,
    /// The probability of going on from it to the next.
    pub stay: Amount,
}

impl<'a> Cycle<'a> {
    /// Prepares the sums over a cyclic component.
    pub fn new(chain: &'a Chain, members: &'a [ChainNodeId], budget: &mut Budget, meter: &mut Meter) -> Fallible<Self> {
        debug_assert!(members.is_sorted() && chain.is_cyclic(members));
        let has_one_successor = |&node: &ChainNodeId| {
            inner_successors(chain, members, node).min() == inner_successors(chain, members, node).max()
        };
        let shape = if members.iter().all(|node| has_one_successor(node) && chain.summary(*node).is_none()) {
            simple_shape(chain, members, budget)
        } else {
            nested_shape(chain, members, budget, meter)?
        };
        Ok(Self { chain, members, shape })
    }

    /// Where a node is among the members, if it is one.
    pub fn position(&self, node: ChainNodeId) -> Option<Position> {
        position_in(self.members, node)
    }

    /// Whether a node is a member.
    pub fn contains(&self, node: ChainNodeId) -> bool {
        self.position(node).is_some()
    }

    /// The probability that a member leaves the cycle in one step.
    pub fn exit_probability(&self, member: ChainNodeId) -> Amount {
        exit_probability(self.chain, self.members, member)
    }

    /// From the probability of entering at each member to the expected number of visits to each.
    pub fn visits(&self, entering: ByMember, budget: &mut Budget) -> ByMember {
        match &self.shape {
            Shape::Simple { steps, escape } => simple_visits(steps, escape, entering, budget),
            Shape::Nested(elimination) => elimination.visits(entering, budget),
        }
    }

    /// The expected visits of a run that starts at one member.
    pub fn visits_from(&self, start: Position, budget: &mut Budget) -> ByMember {
        let mut entering = index_vec![Amount::ZERO; self.members.len()];
        entering[start] = Amount::ONE;
        self.visits(entering, budget)
    }

    /// The expected time of these visits.
    pub fn time(&self, visits: &ByMember, budget: &mut Budget) -> Amount {
        let times = self.members.iter().zip(visits).map(|(&node, visits)| visits.times(&self.chain.delay(node)));
        Amount::sum(times, budget)
    }

    /// For each arc that leaves the cycle, its target and the probability that these visits take it.
    pub fn outflow(&self, visits: &ByMember) -> impl Iterator<Item = (ChainNodeId, Amount)> {
        self.members.iter().zip(visits).flat_map(|(&node, visits)| {
            let exits = self.chain.branches(node).filter(|&(target, _)| !self.contains(target));
            exits.map(|(target, probability)| (target, visits.times(probability)))
        })
    }
}

fn position_in(members: &[ChainNodeId], node: ChainNodeId) -> Option<Position> {
    members.binary_search(&node).ok().map(Position::new)
}

fn inner_successors(chain: &Chain, members: &[ChainNodeId], node: ChainNodeId) -> impl Iterator<Item = Position> {
    chain.arcs(node).iter().filter_map(|arc| position_in(members, arc.target))
}

fn exit_probability(chain: &Chain, members: &[ChainNodeId], member: ChainNodeId) -> Amount {
    chain.probability_of(member, |target| position_in(members, target).is_none())
}

fn simple_shape(chain: &Chain, members: &[ChainNodeId], budget: &mut Budget) -> Shape {
    let mut steps = Vec::new();
    // The escape is 1 minus the product of the stays. Summing the exits instead keeps it accurate if it is rounded.
    let mut escape = Amount::ZERO;
    let mut reaching = Amount::ONE;
    let mut position = Position::new(0);
    for _ in members {
        let node = members[position.index()];
        let stay = chain.probability_of(node, |target| position_in(members, target).is_some());
        escape.add(&reaching.times(&exit_probability(chain, members, node)), budget);
        reaching = reaching.times(&stay).within(budget);
        steps.push(CycleStep { position, stay });
        position = inner_successors(chain, members, node).next().expect("a component is strongly connected");
    }
    debug_assert_eq!(position, 0, "a simple cycle closes after it has passed each member once");
    debug_assert!(escape.plus(&reaching).may_equal(&Amount::ONE), "a run either leaves or returns");
    Shape::Simple { steps, escape }
}

fn nested_shape(chain: &Chain, members: &[ChainNodeId], budget: &mut Budget, meter: &mut Meter) -> Fallible<Shape> {
    let exits = members.iter().map(|&node| exit_probability(chain, members, node)).collect();
    let transitions = members.iter().enumerate().flat_map(|(source, &node)| {
        chain.branches(node).filter_map(move |(target, probability)| {
            let target = position_in(members, target)?;
            Some(Transition { source: Position::new(source), target, probability: probability.clone() })
        })
    });
    let elimination = Elimination::new(exits, transitions, budget, meter)?;
    Ok(Shape::Nested(elimination.expect("the policy ends with probability one")))
}

/// The expected visits in a simple cycle.
fn simple_visits(steps: &[CycleStep], escape: &Amount, entering: ByMember, budget: &mut Budget) -> ByMember {
    // What enters at a later member comes to the first one, unless it leaves on the way.
    let mut from_the_side = Amount::ZERO;
    for step in &steps[1..] {
        from_the_side = from_the_side.plus(&entering[step.position]).times(&step.stay).within(budget);
    }
    // A run at the first member returns there with probability 1 - escape. This division sums the geometric series.
    let mut visits = entering;
    visits[0] = visits[0].plus(&from_the_side).over(escape).within(budget);
    // Every other member is visited from the one before it.
    for (step, next) in steps.iter().zip(&steps[1..]) {
        let arriving = visits[step.position].times(&step.stay);
        visits[next.position].add(&arriving, budget);
    }
    visits
}
