//! The unit of time in a PRISM model that Loopfold has written.
//!
//! PRISM's times are integers of 32 bits. An export whose times are not counts them in another unit, which a constant
//! names and its reward `time` multiplies back. Loopfold ignores rewards, so it applies that constant to the clocks.

use super::scope::{Meaning, Scope};
use crate::Format;
use crate::prism::TIME_UNIT;
use crate::syntax::{Term, TermKind, fault};
use loopfold_model::ClockId;
use loopfold_model::expr::{Expr, ExprKind, Operator};
use loopfold_model::value::Value;
use loopfold_model::{Code, Span};

impl Scope<'_> {
    pub fn read_time_unit(&mut self) -> Option<()> {
        let declared = self.names.get(TIME_UNIT).filter(|_| self.draft.format == Format::Prism);
        let Some(&Meaning::Constant(index)) = declared else { return Some(()) };
        let span = self.draft.constants[index].name.span;
        let (unit, _) = self.fixed(&Term::leaf(TermKind::Name(TIME_UNIT.into()), span))?;
        if unit.compare(&Value::Integer(0)).is_le() {
            return self.fail(fault(Code::OutOfRange, "the unit of time must be above 0", span));
        }
        self.time_unit = Some(unit);
        Some(())
    }

    /// A clock's value, in the unit that the source counts in.
    pub fn clock_reading(&self, clock: ClockId, span: Span) -> ExprKind {
        match &self.time_unit {
            Some(unit) => by_unit(Expr::new(ExprKind::Clock(clock), span), Operator::Divide, unit),
            None => ExprKind::Clock(clock),
        }
    }

    /// The time that a value for a clock stands for.
    pub fn clock_setting(&mut self, value: Expr) -> Option<Expr> {
        let Some(unit) = &self.time_unit else { return Some(value) };
        let span = value.span;
        self.folded(Expr::new(by_unit(value, Operator::Multiply, unit), span))
    }
}

fn by_unit(value: Expr, operator: Operator, unit: &Value) -> ExprKind {
    let unit = Expr::literal(unit.clone(), value.span);
    ExprKind::Chain(value.into(), vec![(operator, unit)])
}
