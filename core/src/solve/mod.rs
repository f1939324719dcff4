//! Expected times in a finite Markov decision process. Nothing here knows of clocks.

mod amount;
mod bounds;
mod elimination;
mod end_components;
mod lasso;
mod mdp;
mod policy;
mod termination;
mod values;

pub use amount::{Amount, Budget, Scalar};
pub use elimination::Elimination;
pub use lasso::Lasso;
pub use mdp::{Arc, Mdp};

use crate::Objective;
use crate::explore::meter::Meter;
use end_components::EndComponents;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::limits;
use loopfold_model::value::Rational;
use termination::Termination;
use values::Problem;

pub enum Verdict {
    Finite(Solution),
    Infinite(Lasso),
}

pub struct Solution {
    /// The expected time from node 0.
    pub value: Amount,
    /// Proven bounds on it, if it is not exact.
    pub bounds: Option<[Rational; 2]>,
    /// The optimal choice in each node from which a run can end for certain.
    pub policy: Vec<u32>,
    /// Sets of nodes in which a scheduler could stay for ever without time passing.
    pub instant_loops: Vec<Vec<u32>>,
}

/// `waits_forever` tells the nodes in which a run may stop for good.
pub fn solve(
    mdp: &Mdp,
    objective: Objective,
    waits_forever: &dyn Fn(u32) -> bool,
    meter: &mut Meter,
) -> Fallible<Verdict> {
    let components = mdp.components(|_| true);
    let may_repeat = |choice| objective == Objective::Max || mdp.delay(choice) == 0;
    let repeatable = EndComponents::new(mdp, &components, may_repeat);
    if let Some(choice) = repeatable.choices().find(|&choice| mdp.delay(choice) > 0) {
        return Ok(Verdict::Infinite(Lasso::through(mdp, choice, &repeatable)));
    }
    let Termination { is_safe, mut policy, first_hope } = Termination::new(mdp);
    if policy[0] == Mdp::NO_CHOICE && !mdp.is_final(0) {
        return Ok(Verdict::Infinite(Lasso::without_hope(mdp, &first_hope, waits_forever)));
    }
    let problem = Problem { mdp, components: &components, objective, is_allowed: &is_safe };
    let mut budget = Budget::new(limits::BITS);
    let mut values = problem.solve(&|_, choice| mdp.delay(choice).into(), &mut policy, &mut budget, meter)?;
    let mut bounds = None;
    if budget.has_rounded() {
        bounds = Some(bounds::enclose(&problem, &mut values, &mut policy, &repeatable, meter)?);
    }
    Ok(Verdict::Finite(Solution {
        value: values.swap_remove(0),
        bounds,
        policy,
        instant_loops: repeatable.into_sets(),
    }))
}
