//! An edge's weights, evaluated in one discrete state and checked to be a probability distribution.

use std::rc::Rc;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::{Edge, is_nearly_one};
use loopfold_model::value::{Rational, exact_text};
use loopfold_model::{Code, Diagnostic};

use super::discrete::DiscreteState;
use crate::number::{Probabilities, ProbabilityId};

/// A generated model may have thousands of edges that are rescaled alike.
const MOST_WARNINGS: usize = 5;

/// A branch that can be taken.
pub struct WeightedBranch {
    /// Its number within its edge.
    pub number: usize,
    /// Its probability, which is not zero.
    pub probability: ProbabilityId,
}

/// The branches of an edge that can be taken. Their probabilities sum to exactly one.
pub type Distribution = Rc<[WeightedBranch]>;

/// The edge's branches that can be taken in the state.
pub fn distribution(
    edge: &Edge,
    state: DiscreteState,
    may_rescale: bool,
    probabilities: &mut Probabilities,
    warnings: &mut Vec<Diagnostic>,
) -> Fallible<Distribution> {
    let mut branches = Vec::new();
    let mut sum = Rational::ZERO;
    for (number, branch) in edge.branches.iter().enumerate() {
        let weight = branch.weight.value(&state)?.to_rational();
        if weight < Rational::ZERO {
            let message = format!("this weight is {}, and a probability is never negative", exact_text(&weight));
            return Err(Diagnostic::new(Code::ProbabilitySum, message).at(branch.weight.span).at(edge.span).into());
        }
        sum += &weight;
        if !weight.is_zero() {
            branches.push((number, weight));
        }
    }
    if !sum.is_one() {
        if !(may_rescale && is_nearly_one(&sum)) {
            let message = format!("the weights of this edge sum to {}, not to 1", exact_text(&sum));
            return Err(Diagnostic::new(Code::ProbabilitySum, message).at(edge.span).into());
        }
        warn_of_rescaling(edge, &sum, warnings);
        for (_, weight) in &mut branches {
            *weight /= &sum;
        }
    }
    Ok(branches
        .into_iter()
        .map(|(number, weight)| WeightedBranch { number, probability: probabilities.intern(weight) })
        .collect())
}

fn warn_of_rescaling(edge: &Edge, sum: &Rational, warnings: &mut Vec<Diagnostic>) {
    let earlier: Vec<_> = warnings.iter().filter(|warning| warning.code == Code::Rescaled).collect();
    if earlier.len() == MOST_WARNINGS || earlier.iter().any(|warning| warning.span == Some(edge.span)) {
        return;
    }
    let mut message = format!("the weights of this edge sum to {}, so each is divided by that", exact_text(sum));
    if earlier.len() + 1 == MOST_WARNINGS {
        message += "; any further such edge is not listed";
    }
    let help = "the answer is exact for the rescaled weights; to be sure of them, write fractions such as `1/3`";
    warnings.push(Diagnostic::new(Code::Rescaled, message).with_help(help).at(edge.span));
}
