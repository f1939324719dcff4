//! A reward of the model, as what each choice of the decision process earns.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use index_vec::index_vec;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::question::{EdgeReward, Reward};
use loopfold_model::value::{Rational, exact_text};
use loopfold_model::{Code, Diagnostic};
use rustc_hash::FxHashMap;

use crate::delays::CornerMdp;
use crate::fold::Setback;
use crate::mdp::{ChoiceId, NodeId, Payoff};
use crate::number::Amount;
use crate::product::{MoveId, Outcome, Quantity, StateSpace};

/// The payoff for a reward.
///
/// The edges that a run takes fix what they earn, and time earns at one rate. So the latest schedule of those edges is
/// still the dearest and the earliest the cheapest, and the critical delays are those of the expected time.
pub fn payoff(process: &CornerMdp, reward: &Reward) -> Result<Payoff<NodeId, ChoiceId>, Setback> {
    let space = process.space();
    for &cut in space.shortening.cuts() {
        if let Quantity::Counter(counter) = cut.quantity
            && reward.edges.iter().any(|own| own.amount.reads_variable(counter))
        {
            return Err(Setback::Unfoldable(cut));
        }
    }
    let mut of_moves: FxHashMap<MoveId, Option<Rc<Amount>>> = FxHashMap::default();
    let mut of_choices = index_vec![None; process.mdp.choice_count()];
    for (_, choice) in process.mdp.all_choices() {
        let by = process.choice(choice).by;
        if let Entry::Vacant(unknown) = of_moves.entry(by) {
            let mut sum = Rational::ZERO;
            for own in &reward.edges {
                sum += expected(space, by, own)?;
            }
            unknown.insert((!sum.is_zero()).then(|| Rc::new(sum.into())));
        }
        of_choices[choice] = of_moves[&by].clone();
    }
    Ok(Payoff::Rewards { rate: (&reward.rate * space.time(1)).into(), of_choices })
}

/// What a move is expected to earn of one reward for edges.
fn expected(space: &StateSpace, by: MoveId, reward: &EdgeReward) -> Fallible<Rational> {
    let earns = |&&outcome: &&Outcome| {
        let mut taken = space.edges_of(by).iter().zip(space.branches_of(outcome));
        taken.any(|(edge, &branch)| {
            reward.edges.binary_search(edge).is_ok() && reward.branch.is_none_or(|wanted| wanted == branch as usize)
        })
    };
    let earning = space.outcomes(by).iter().filter(earns);
    let probability = earning.fold(Rational::ZERO, |sum, outcome| sum + space.probabilities.value(outcome.probability));
    if probability.is_zero() {
        return Ok(probability);
    }
    let amount = reward.amount.value(&space.discrete(space.source(by)))?.to_rational();
    if amount < Rational::ZERO {
        let state = space.state_name(space.source(by));
        let message =
            format!("this reward is {} in `{state}`, and a negative one is not supported", exact_text(&amount));
        return Err(Diagnostic::new(Code::Unsupported, message).at(reward.amount.span).into());
    }
    Ok(amount * probability)
}
