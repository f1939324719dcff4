//! Proven bounds on a value whose fraction is too long to compute.
//!
//! If `w(s) ≥ delay + Σ p·w(t)` for a policy's choice in every node, and the policy ends with probability one, then w is
//! not below the policy's value; and likewise with ≤. These are the Bellman inequalities. Such a w is found in long
//! floats, by solving with every delay moved a little to one side. The inequalities are then checked in exact
//! arithmetic, so nothing rests on the rounding.

use index_vec::{IndexVec, index_vec};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::value::Rational;
use loopfold_model::{Code, Diagnostic, Objective};

use super::end_components::EndComponents;
use super::process::{ChoiceId, NodeId, Policy};
use super::values::{Problem, Values};
use crate::meter::Meter;
use crate::number::{Amount, Budget, Scalar};
use crate::progress::Phase;

/// The precision is quadrupled until the bounds are proven, at most three times.
const MOST_PRECISION: usize = Budget::PRECISION * 64;

/// Two numbers with the true value between them.
#[derive(Clone)]
pub struct Bounds<T> {
    /// The value is not below this.
    pub lower: T,
    /// The value is not above this.
    pub upper: T,
}

/// Bounds on the initial node's value that agree to 64 bits. `values` and `policy` are refined if they are too coarse.
pub fn prove_bounds(
    problem: &Problem,
    values: &mut Values,
    policy: &mut Policy,
    instant_loops: &EndComponents,
    meter: &mut Meter,
) -> Fallible<Bounds<Rational>> {
    let mut precision = Budget::PRECISION;
    while precision <= MOST_PRECISION {
        if let Some(bounds) = bounds_at(problem, values, policy, instant_loops, precision, meter)?
            && &bounds.upper - &bounds.lower <= &bounds.upper / Rational::from(u64::MAX)
        {
            return Ok(bounds);
        }
        precision *= 4;
        *values = problem.expected_times(policy, &mut Budget::rounding(precision), meter)?;
    }
    let message =
        format!("the value's fraction is too long, and floats of {MOST_PRECISION} bits, the limit, do not bound it");
    Err(Diagnostic::new(Code::Limit, message).into())
}

/// The bounds that floats of this precision prove, if they prove any.
fn bounds_at(
    problem: &Problem,
    estimates: &Values,
    policy: &Policy,
    instant_loops: &EndComponents,
    precision: usize,
    meter: &mut Meter,
) -> Fallible<Option<Bounds<Rational>>> {
    let is_max = problem.objective == Objective::Max;

    // The maximum is at least what the policy attains, so that side need only be checked on the policy's choices.
    let mut chosen = index_vec![false; problem.mdp.choice_count()];
    for &choice in policy.iter().flatten() {
        chosen[choice] = true;
    }
    let side = Side { problem: Problem { allowed: &chosen, ..*problem }, is_upper: !is_max, instant_loops: None };
    let Some(attained) = side.bound(estimates, policy, precision, meter)? else { return Ok(None) };

    // That no policy does better must be checked on every choice.
    let side = Side { problem: *problem, is_upper: is_max, instant_loops: Some(instant_loops) };
    let Some(unbeaten) = side.bound(estimates, policy, precision, meter)? else { return Ok(None) };

    let (lower, upper) = if is_max { (attained, unbeaten) } else { (unbeaten, attained) };
    debug_assert!(lower <= upper, "both bounds are proven, so the value is between them");
    Ok(Some(Bounds { lower, upper }))
}

/// The proof of one bound.
struct Side<'a> {
    problem: Problem<'a>,
    is_upper: bool,
    /// The loops that take no time. Their delays are not moved, since a scheduler could repeat them without end.
    instant_loops: Option<&'a EndComponents>,
}

impl Side<'_> {
    /// The bound on the initial node's value, if the candidate passes the check.
    fn bound(
        &self,
        estimates: &Values,
        policy: &Policy,
        precision: usize,
        meter: &mut Meter,
    ) -> Fallible<Option<Rational>> {
        let mut candidate = self.candidate(estimates, policy, precision, meter)?;
        let is_proven = self.satisfies_bellman_inequalities(&candidate, meter);
        Ok(is_proven.then(|| candidate.swap_remove(NodeId::INITIAL)))
    }

    /// A likely bound for every node: the values when each delay is moved by more than the floats' errors.
    fn candidate(
        &self,
        estimates: &Values,
        policy: &Policy,
        precision: usize,
        meter: &mut Meter,
    ) -> Fallible<IndexVec<NodeId, Rational>> {
        let moved_delay = |node: NodeId, choice: ChoiceId| {
            let delay = Amount::from(self.problem.mdp.delay(choice));
            let margin = estimates[node].shifted_down(precision * 5 / 8, precision);
            if self.instant_loops.is_some_and(|loops| loops.contains(choice)) {
                delay
            } else if self.is_upper {
                delay.plus(&margin)
            } else {
                delay.minus(&margin)
            }
        };
        let budget = &mut Budget::rounding(precision);
        let values = self.problem.expected_rewards(&moved_delay, &mut policy.clone(), budget, meter)?;
        let mut candidate: IndexVec<NodeId, _> = values.iter().map(Amount::to_rational).collect();

        // All nodes of an instant loop have one value, and its choices pass the check only if their bounds agree too.
        for nodes in self.instant_loops.map_or(&[][..], EndComponents::sets) {
            let bounds = nodes.iter().map(|&node| &candidate[node]);
            let loosest = if self.is_upper { bounds.max() } else { bounds.min() };
            let loosest = loosest.cloned().unwrap_or_default();
            for &node in nodes {
                candidate[node] = loosest.clone();
            }
        }
        Ok(candidate)
    }

    fn satisfies_bellman_inequalities(&self, bounds: &IndexVec<NodeId, Rational>, meter: &mut Meter) -> bool {
        let mdp = self.problem.mdp;
        for node in mdp.nodes() {
            meter.advance(Phase::Solving, node.index());
            for choice in self.problem.allowed_choices(node) {
                let mut after_choice = Rational::from(mdp.delay(choice));
                for (target, probability) in mdp.branches(choice) {
                    after_choice += probability.to_rational() * &bounds[target];
                }
                let holds = if self.is_upper { after_choice <= bounds[node] } else { after_choice >= bounds[node] };
                if !holds {
                    return false;
                }
            }
        }
        true
    }
}
