//! The model's times as integers, which is what a DBM holds.
//!
//! The scale is the number of ticks in one unit of the model's time. A bound may depend on variables, so the scale that
//! makes every time whole is not known in advance. It starts at 1, and a time that is not whole asks for a restart.

use dashu_int::UBig;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::Clock;
use loopfold_model::value::{Value, exact_text};
use loopfold_model::{Code, Diagnostic, Span, limits};

use super::quantity::Quantity;

/// Why building states stopped.
#[derive(Debug)]
pub enum Halt {
    /// A time is not a whole number of ticks: start again with the scale multiplied by this.
    Rescale(UBig),
    /// The model tests or sets a quantity at a value that its shortening has left out.
    LeftOut(Quantity, i64),
    /// The model is faulty, or past a limit.
    Error(Box<Diagnostic>),
}

impl<E: Into<Box<Diagnostic>>> From<E> for Halt {
    fn from(error: E) -> Self {
        Self::Error(error.into())
    }
}

/// A time in the model's units, as a number of ticks.
pub fn in_ticks(time: &Value, scale: &UBig, span: Span) -> Result<i64, Halt> {
    let scaled;
    let mut ticks = time;
    if !scale.is_one() {
        scaled = Value::from(time.to_rational() * scale);
        ticks = &scaled;
    }
    if let Some(ticks) = ticks.to_integer().filter(|ticks| (-limits::BOUND..=limits::BOUND).contains(ticks)) {
        return Ok(ticks);
    }
    if let Value::Fraction(fraction) = ticks
        && !fraction.denominator().is_one()
    {
        return Err(Halt::Rescale(fraction.denominator().clone()));
    }
    let message = if scale.is_one() {
        "this time is past 10^15, which is the limit for a clock bound"
    } else {
        "this time is past the limit of 10^15 once all times are scaled to integers"
    };
    let help = "measure time in a coarser unit, or write the model's times with fewer decimals";
    Err(Diagnostic::new(Code::Limit, message).with_help(help).at(span).into())
}

/// A value that the clock is set to, as a number of ticks.
pub fn clock_value(clock: &Clock, time: &Value, scale: &UBig, span: Span) -> Result<i64, Halt> {
    require_not_negative(clock, time, span)?;
    in_ticks(time, scale, span)
}

/// Fails unless the clock may be set to this time.
pub fn require_not_negative(clock: &Clock, time: &Value, span: Span) -> Fallible<()> {
    if time.compare(&Value::Integer(0)).is_ge() {
        return Ok(());
    }
    let time = exact_text(&time.to_rational());
    let message = format!("the clock `{}` would be set to {time}, and a clock is never negative", clock.name);
    Err(Diagnostic::new(Code::OutOfRange, message).at(span).into())
}
