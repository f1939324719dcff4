//! Checks that the weights of an edge are a distribution.
//!
//! Only weights that are plain numbers can be checked here. Any other is checked by the analysis, in each state where
//! the edge can fire.

use loopfold_model::Code;
use loopfold_model::expr::{ExprKind, Operator};
use loopfold_model::network::{Branch, is_nearly_one};
use loopfold_model::value::{Rational, Value};

use super::scope::Scope;
use crate::draft;
use crate::errors::{error_at, error_with_help};
use crate::format::Format;

/// A sum this near to one is taken for decimals that were cut short, as `0.3333` is for a third.
const NEAR_MISS: f64 = 1e-3;

impl Scope<'_> {
    /// Fails if the weights of these lowered `branches` of `edge` are numbers that are no distribution.
    pub(super) fn check_distribution(&mut self, branches: &[Branch], edge: &draft::Edge) -> Option<()> {
        let mut sum = Value::Integer(0);
        for branch in branches {
            let ExprKind::Literal(weight) = &branch.weight.kind else { return Some(()) };
            if is_negative(weight) {
                let message = format!("a weight of this edge is {weight}, which is below 0");
                return self.fail(error_at(Code::ProbabilitySum, message, edge.span));
            }
            sum = self.record(sum.apply(Operator::Add, weight).map_err(|error| error.at(edge.span).into()))?;
        }
        // The analysis rescales a sum of nearly one, as it does where weights depend on variables.
        let will_be_rescaled = self.draft.rescales_weights() && is_nearly_one(&sum.to_rational());
        if sum == Value::Integer(1) || will_be_rescaled {
            return Some(());
        }
        let message = format!("the weights of this edge sum to {sum}, not to 1");
        let help = help_for_sum(sum.to_rational(), edge, self.draft.format);
        self.fail(error_with_help(Code::ProbabilitySum, message, edge.span, help))
    }
}

/// Guesses why the weights of `edge` have this `sum`.
fn help_for_sum(sum: Rational, edge: &draft::Edge, format: Format) -> String {
    let excess = sum - Rational::ONE;
    let is_too_much = excess > Rational::ZERO;
    if excess.to_f64_fast().abs() < NEAR_MISS {
        "numbers are exact here: write a third as `1/3`".into()
    } else if format == Format::Prism && is_too_much {
        "`+` separates branches; the updates of one branch are joined by `&`".into()
    } else if edge.branches.iter().any(|branch| branch.weight.is_none()) {
        "give each branch a weight".into()
    } else if is_too_much {
        format!("that is {} too much", Value::from(excess))
    } else {
        format!("{} is missing", Value::from(-excess))
    }
}

fn is_negative(value: &Value) -> bool {
    value.compare(&Value::Integer(0)).is_lt()
}
