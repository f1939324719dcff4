//! Converts between time and the unit in which a source's clocks count.
//!
//! PRISM's times are integers of 32 bits. Where a model's are not, Loopfold writes them in another unit, which a
//! constant names and the reward `time` multiplies back. Loopfold applies that constant to the
//! clocks when it reads such a file. In the network, clocks always count time itself.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Expr, ExprKind, Operator};
use loopfold_model::value::{Rational, Value};
use loopfold_model::{ClockId, Code, Span};

use super::simplify;
use crate::errors::error_at;

/// What one unit of the source's clocks is worth, if the source says.
pub struct TimeUnit(Option<Value>);

impl TimeUnit {
    /// The unit of a source that names none.
    pub const ONE: Self = Self(None);

    /// Makes the unit that a constant of this `value`, declared at `span`, states.
    pub fn new(value: Value, span: Span) -> Fallible<Self> {
        if value.compare(&Value::Integer(0)).is_le() {
            return Err(error_at(Code::OutOfRange, "the unit of time must be above 0", span));
        }
        Ok(Self(Some(value)))
    }

    /// Returns the value of `clock`, in this unit.
    pub fn reading(&self, clock: ClockId, span: Span) -> Expr {
        let time = Expr::new(ExprKind::Clock(clock), span);
        match &self.0 {
            Some(unit) => apply(time, Operator::Divide, unit),
            None => time,
        }
    }

    /// Returns the time that one unit stands for.
    pub fn length(&self) -> Rational {
        self.0.as_ref().map_or(Rational::ONE, Value::to_rational)
    }

    /// Returns the clock if `expr` is just the [reading](Self::reading) of one, and else `expr`.
    pub fn bare_clock(&self, expr: Expr) -> Expr {
        let clock = expr.operands().next().filter(|first| match first.kind {
            ExprKind::Clock(clock) => self.reading(clock, first.span).kind == expr.kind,
            _ => false,
        });
        clock.cloned().unwrap_or(expr)
    }

    /// Returns the time that a `value` in this unit stands for.
    pub fn to_time(&self, value: Expr) -> Fallible<Expr> {
        match &self.0 {
            Some(unit) => simplify::fold(apply(value, Operator::Multiply, unit)),
            None => Ok(value),
        }
    }
}

fn apply(value: Expr, operator: Operator, unit: &Value) -> Expr {
    let span = value.span;
    let unit = Expr::literal(unit.clone(), span);
    Expr::new(ExprKind::Chain(value.into(), vec![(operator, unit)]), span)
}
