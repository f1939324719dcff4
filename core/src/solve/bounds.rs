//! Proven bounds on a value whose fraction is too long to compute.
//!
//! If `w(s) ≥ delay + Σ p·w(t)` for a policy's choice in every node, and the policy ends for certain, then w is not
//! below its value; and likewise with ≤. Such a w is found in long floats, by solving with every delay nudged to one
//! side, and the inequalities are then checked in exact arithmetic. So nothing rests on the rounding.

use super::end_components::EndComponents;
use super::values::Problem;
use super::{Amount, Budget, Mdp, Scalar};
use crate::explore::meter::Meter;
use crate::{Code, Diagnostic, Objective, Phase};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::value::Rational;

const MOST_PRECISION: usize = Budget::PRECISION << 6;

/// The lower and the upper bound for node 0. `values` and `policy` are refined if they were not good enough.
pub fn enclose(
    problem: &Problem,
    values: &mut Vec<Amount>,
    policy: &mut [u32],
    instant: &EndComponents,
    meter: &mut Meter,
) -> Fallible<[Rational; 2]> {
    let (mdp, is_max) = (problem.mdp, problem.objective == Objective::Max);
    let mut precision = Budget::PRECISION;
    while precision <= MOST_PRECISION {
        let mut is_chosen = vec![false; mdp.arcs.len()];
        policy.iter().filter(|&&choice| choice != Mdp::NO_CHOICE).for_each(|&choice| is_chosen[choice as usize] = true);
        let attained =
            Side { problem: Problem { is_allowed: &is_chosen, ..*problem }, is_upper: !is_max, instant: None };
        let unbeaten = Side { problem: *problem, is_upper: is_max, instant: Some(instant) };
        if let Some(near) = attained.bound(values, policy, precision, meter)?
            && let Some(far) = unbeaten.bound(values, policy, precision, meter)?
        {
            let [lower, upper] = if is_max { [near, far] } else { [far, near] };
            if &upper - &lower <= &upper / Rational::from(u64::MAX) {
                return Ok([lower, upper]);
            }
        }
        precision *= 4;
        *values =
            problem.solve(&|_, choice| mdp.delay(choice).into(), policy, &mut Budget::rounding(precision), meter)?;
    }
    let message =
        format!("the value's fraction is too long, and floats of {MOST_PRECISION} bits, the limit, do not bound it");
    Err(Diagnostic::new(Code::Limit, message).into())
}

struct Side<'a> {
    problem: Problem<'a>,
    is_upper: bool,
    /// Loops that take no time. Their choices are not nudged, for a scheduler could repeat them without end.
    instant: Option<&'a EndComponents>,
}

impl Side<'_> {
    fn bound(
        &self,
        estimates: &[Amount],
        policy: &[u32],
        precision: usize,
        meter: &mut Meter,
    ) -> Fallible<Option<Rational>> {
        let mdp = self.problem.mdp;
        let nudged = |node: u32, choice: u32| {
            let (delay, nudge) =
                (Amount::from(mdp.delay(choice)), estimates[node as usize].shifted(precision * 5 / 8, precision));
            match self.instant {
                Some(instant) if instant.holds(choice) => delay,
                _ if self.is_upper => delay.plus(&nudge),
                _ => delay.minus(&nudge),
            }
        };
        let solved = self.problem.solve(&nudged, &mut policy.to_vec(), &mut Budget::rounding(precision), meter)?;
        let mut bounds: Vec<_> = solved.iter().map(Amount::to_rational).collect();
        // All nodes of an instant loop have one value, and its choices pass the check only if their bounds agree too.
        for set in self.instant.map_or(&[][..], EndComponents::sets) {
            let own = set.iter().map(|&node| &bounds[node as usize]);
            let common = if self.is_upper { own.max() } else { own.min() }.cloned().unwrap_or_default();
            set.iter().for_each(|&node| bounds[node as usize] = common.clone());
        }
        for node in mdp.nodes() {
            meter.tick(Phase::Solving, node as usize);
            for choice in self.problem.allowed(node) {
                let terms =
                    mdp.branches(choice).map(|(target, weight)| weight.to_rational() * &bounds[target as usize]);
                let after = terms.fold(Rational::from(mdp.delay(choice)), |sum, term| sum + term);
                if if self.is_upper { after > bounds[node as usize] } else { after < bounds[node as usize] } {
                    return Ok(None);
                }
            }
        }
        Ok(Some(bounds.swap_remove(0)))
    }
}
