//! What a run of a decision process earns. The solver finds the optimal expectation of that, whatever it is.

use std::rc::Rc;

use index_vec::{Idx, IndexVec};

use crate::number::Amount;

/// What is known of the runs from one node, in a question of whether they reach a goal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fate {
    /// It depends on what happens next.
    Open,
    /// They reach it.
    Reached,
    /// They miss it.
    Missed,
}

/// What a run earns, in a process with these types of index.
pub enum Payoff<NodeId: Idx, ChoiceId: Idx> {
    /// Its delays.
    Time,
    /// A multiple of its delays, and something for some of its choices.
    Rewards {
        /// What one unit of delay earns.
        rate: Amount,
        /// What each choice is expected to earn besides, unless that is 0.
        of_choices: IndexVec<ChoiceId, Option<Rc<Amount>>>,
    },
    /// It ends in the first node whose fate is not open, and earns 1 if that fate is the wanted one. So the expectation
    /// is a probability.
    Probability {
        /// The fate of each node.
        fates: IndexVec<NodeId, Fate>,
        /// The fate whose probability is asked for.
        wanted: Fate,
    },
}
