//! The value of an expression in an environment.
//!
//! Evaluation is exact. `&&`, `||` and `? :` evaluate no more than they need, so a condition can guard a division.

use super::enclosure;
use super::environment::{Environment, ReadOnly, Stuck};
use super::tree::{Expr, ExprKind};
use crate::diagnostic::{Code, Diagnostic, Fallible};
use crate::limits;
use crate::operator::{Function, Operator};
use crate::program;
use crate::value::Value;

impl Expr {
    /// The value of an expression that must not depend on what `environment` lacks.
    pub fn value(&self, environment: &impl Environment) -> Fallible<Value> {
        self.evaluate(environment).map_err(|stuck| match stuck {
            Stuck::Fault(fault) => fault,
            Stuck::Unknown if self.reads_clock() => Diagnostic::new(Code::Type, "a clock cannot be read here")
                .with_help("a clock, or a difference of two, is only compared with an expression free of clocks")
                .at(self.span)
                .into(),
            Stuck::Unknown => Diagnostic::new(Code::Type, "this must be constant").at(self.span).into(),
        })
    }

    /// The value of the expression, or why it has none.
    pub fn evaluate(&self, environment: &impl Environment) -> Result<Value, Stuck> {
        match &self.kind {
            ExprKind::Literal(value) => Ok(value.clone()),
            ExprKind::Constant(constant, own) => Ok(environment.constant(*constant).unwrap_or_else(|| own.clone())),
            ExprKind::Variable(variable) => environment.variable(*variable).map(Value::Integer).ok_or(Stuck::Unknown),
            ExprKind::Clock(clock) => environment.clock(*clock).ok_or(Stuck::Unknown),
            ExprKind::At(automaton, locations) => {
                let location = environment.location(*automaton).ok_or(Stuck::Unknown)?;
                Ok(Value::Bool(locations.binary_search(&location).is_ok()))
            }
            ExprKind::Not(operand) => Ok(Value::Bool(!operand.evaluate(environment)?.is_true())),
            ExprKind::Negate(operand) => {
                self.here(Value::Integer(0).apply(Operator::Subtract, &operand.evaluate(environment)?))
            }
            ExprKind::All(operands) => Ok(Value::Bool(!any_is(false, operands, environment)?)),
            ExprKind::Any(operands) => Ok(Value::Bool(any_is(true, operands, environment)?)),
            ExprKind::Chain(first, rest) => {
                let mut value = first.evaluate(environment)?;
                for (operator, operand) in rest {
                    value = self.here(value.apply(*operator, &operand.evaluate(environment)?))?;
                }
                Ok(value)
            }
            ExprKind::Compare(comparison, sides) => {
                if let Some(left) = sides[0].plain_integer(environment)
                    && let Some(right) = sides[1].plain_integer(environment)
                {
                    return Ok(Value::Bool(comparison.accepts(left.cmp(&right))));
                }
                let left = sides[0].evaluate(environment)?;
                let right = sides[1].evaluate(environment)?;
                Ok(Value::Bool(comparison.accepts(left.compare(&right))))
            }
            ExprKind::If(parts) => {
                let [condition, then, otherwise] = &**parts;
                let chosen = if condition.evaluate(environment)?.is_true() { then } else { otherwise };
                chosen.evaluate(environment)
            }
            ExprKind::Call(function, arguments) => self.evaluate_call(*function, arguments, environment),
            ExprKind::Computed(routine) if environment.is_whole() => {
                let mut steps_left = limits::STEPS;
                program::run(routine, &mut ReadOnly(environment), &mut steps_left).map_err(Stuck::Fault)
            }
            ExprKind::Computed(_) => Err(Stuck::Unknown),
        }
    }

    /// The value of an integer literal or a variable. Most comparisons are of two such, and this spares them a call.
    fn plain_integer(&self, environment: &impl Environment) -> Option<i64> {
        match self.kind {
            ExprKind::Literal(Value::Integer(integer)) => Some(integer),
            ExprKind::Variable(variable) => environment.variable(variable),
            _ => None,
        }
    }

    fn evaluate_call(
        &self,
        function: Function,
        arguments: &[Self],
        environment: &impl Environment,
    ) -> Result<Value, Stuck> {
        let mut values = Vec::with_capacity(arguments.len());
        for argument in arguments {
            match argument.evaluate(environment) {
                // The argument has no exact value, but its rounding may have.
                Err(stuck) if stuck.is_irrational() && function.rounds() => {
                    return enclosure::rounded(self, environment);
                }
                value => values.push(value?),
            }
        }
        self.here(Value::call(function, &values))
    }

    /// Places a fault of this expression's own operation at this expression.
    fn here(&self, result: Fallible<Value>) -> Result<Value, Stuck> {
        result.map_err(|fault| Stuck::Fault(fault.at(self.span).into()))
    }
}

/// Whether one of the operands has this truth value. Those after it are not evaluated.
fn any_is(truth: bool, operands: &[Expr], environment: &impl Environment) -> Result<bool, Stuck> {
    for operand in operands {
        if operand.evaluate(environment)?.is_true() == truth {
            return Ok(true);
        }
    }
    Ok(false)
}
