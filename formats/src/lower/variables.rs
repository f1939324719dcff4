//! Lowers the declarations of clocks and variables, by evaluating their ranges and initial values.
//!
//! Each clock that comes out starts at or above 0, and each variable starts within a range that fits in 64 bits.

use loopfold_model::Code;
use loopfold_model::network::{Clock, Variable};
use loopfold_model::value::{Rational, Value};

use super::scope::Scope;
use super::types::is_whole;
use crate::draft::{self, Domain};
use crate::errors::error_at;
use crate::syntax::{Term, Type};
use crate::wording::cited;

impl Scope<'_> {
    pub(super) fn clock(&mut self, clock: &draft::Variable) -> Option<Clock> {
        let mut initial = Rational::ZERO;
        if let Some(term) = &clock.initial {
            let value = self.term_of_type(term, Type::Real)?;
            let time = self.time_unit.to_time(value).and_then(|time| time.value(&()));
            initial = self.record(time)?.to_rational();
        }
        if initial < Rational::ZERO {
            return self.fail(error_at(Code::OutOfRange, "a clock cannot start below 0", clock.span));
        }
        Some(Clock { name: clock.name.text.clone(), initial, span: clock.name.span })
    }

    pub(super) fn variable(&mut self, variable: &draft::Variable) -> Option<Variable> {
        let is_boolean = matches!(variable.domain, Domain::Bool);
        // All three numbers are lowered before any failure counts, so that each reports its errors.
        let [low, high] = match &variable.domain {
            Domain::Range(bounds) => bounds.each_ref().map(|bound| self.integer(bound)),
            _ => [Some(0), Some(1)],
        };
        let initial = match &variable.initial {
            Some(term) if is_boolean => self.value_of_type(term, Type::Bool).map(|truth| truth.is_true().into()),
            Some(term) => self.integer(term),
            None => low,
        };
        let low = low?;
        let high = high?;
        let initial = initial?;

        let name = &variable.name.text;
        if low > high {
            let message = format!("the range {low}..{high} of {} is empty", cited(name));
            return self.fail(error_at(Code::OutOfRange, message, variable.span));
        }
        if !(low..=high).contains(&initial) {
            let message = format!("{} starts at {initial}, outside its range {low}..{high}", cited(name));
            return self.fail(error_at(Code::OutOfRange, message, variable.span));
        }
        Some(Variable { name: name.clone(), is_boolean, low, high, initial, span: variable.name.span })
    }

    fn integer(&mut self, term: &Term) -> Option<i64> {
        let value = self.value_of_type(term, Type::Integer)?;
        match value.to_integer() {
            Some(integer) => Some(integer),
            None if is_whole(&value) => {
                self.fail(error_at(Code::Limit, "a variable holds at most 64 bits, which is the limit", term.span))
            }
            None => self.fail(error_at(Code::Type, format!("expected an integer, found {value}"), term.span)),
        }
    }

    fn value_of_type(&mut self, term: &Term, wanted: Type) -> Option<Value> {
        let value = self.term_of_type(term, wanted)?.value(&());
        self.record(value)
    }
}
