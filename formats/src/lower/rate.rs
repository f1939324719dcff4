//! Finds the one rate at which a reward grows with time, if it has one.
//!
//! A model may spell a rate out case by case, or switch it off at the goal. So the rate is evaluated for all the values of
//! the variables that it reads, as long as those are few.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Environment, Expr, ExprKind};
use loopfold_model::value::{Rational, Value};
use loopfold_model::{AutomatonId, ClockId, Diagnostic, LocationId, Network, Span, VariableId};

use crate::stated::refusal;

/// The most operators and operands that are evaluated for one reward.
const MAX_WORK: usize = 1 << 20;

/// Returns the sum of the `parts`, if that is the same in all the states where `goal` may be false.
pub fn uniform_rate(parts: &[Expr], goal: &Expr, network: &Network) -> Fallible<Rational> {
    let Some(first_varying) = parts.iter().find(|part| !part.is_constant()) else {
        return checked(sum(parts, &())?, parts);
    };
    let refused = || varying_rate(first_varying.span);
    let mut valuation = Valuation::first(parts, network);
    let mut size = 0usize;
    parts.iter().chain([goal]).for_each(|expr| expr.visit(&mut |_| size += 1));
    let mut rate = None;
    for _ in 0..MAX_WORK / size {
        if !goal.evaluate(&valuation).is_ok_and(|value| value.is_true()) {
            let here = sum(parts, &valuation).map_err(|_| refused())?;
            if *rate.get_or_insert_with(|| here.clone()) != here {
                break;
            }
        }
        if !valuation.advance(network) {
            return checked(rate.unwrap_or_default(), parts);
        }
    }
    Err(refused())
}

fn sum(parts: &[Expr], state: &impl Environment) -> Fallible<Rational> {
    parts.iter().try_fold(Rational::ZERO, |sum, part| Ok(sum + part.value(state)?.to_rational()))
}

fn checked(rate: Rational, parts: &[Expr]) -> Fallible<Rational> {
    if rate < Rational::ZERO { Err(negative_reward(parts[0].span)) } else { Ok(rate) }
}

/// Makes the error for an amount at `span` that is below zero.
pub fn negative_reward(span: Span) -> Box<Diagnostic> {
    refusal("a negative reward", span, "ask for the gains and the losses as two rewards")
}

fn varying_rate(span: Span) -> Box<Diagnostic> {
    let help = "a reward may count the time, in every state alike, and edges; `Tmax=? [ F a ]` asks for the whole time";
    refusal("a reward whose rate differs between states", span, help)
}

/// Values for some variables, sorted by the variable. The rest of the state is unknown.
struct Valuation(Vec<(VariableId, i64)>);

impl Valuation {
    /// Gives each variable that the `parts` read its least value.
    fn first(parts: &[Expr], network: &Network) -> Self {
        let mut values = Vec::new();
        for part in parts {
            part.visit(&mut |expr| {
                if let ExprKind::Variable(id) = expr.kind {
                    values.push((id, network.variables[id].low));
                }
            });
        }
        values.sort_unstable();
        values.dedup();
        Self(values)
    }

    /// Goes on to the next values, as an odometer does, and tells whether there were any.
    fn advance(&mut self, network: &Network) -> bool {
        for (id, value) in &mut self.0 {
            let variable = &network.variables[*id];
            if *value < variable.high {
                *value += 1;
                return true;
            }
            *value = variable.low;
        }
        false
    }
}

impl Environment for Valuation {
    fn variable(&self, variable: VariableId) -> Option<i64> {
        self.0.binary_search_by_key(&variable, |&(id, _)| id).ok().map(|index| self.0[index].1)
    }

    fn location(&self, _: AutomatonId) -> Option<LocationId> {
        None
    }

    fn clock(&self, _: ClockId) -> Option<Value> {
        None
    }
}
