//! Lowers the declarations of clocks and variables, by evaluating their ranges and initial values.
//!
//! Each clock that comes out starts at or above 0, and each variable starts within a range that fits in 64 bits.

use std::ops::RangeInclusive;

use loopfold_model::network::{Clock, Variable};
use loopfold_model::value::{Rational, Value};
use loopfold_model::{Code, Options};

use super::scope::{Constants, Scope};
use super::types::is_whole;
use crate::draft::{self, Domain, Draft};
use crate::errors::{Errors, error_at};
use crate::syntax::characters::normalised;
use crate::syntax::{Name, Term, Type};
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
        Some(Variable { name: name.clone(), is_boolean, is_meta: false, low, high, initial, span: variable.name.span })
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

/// Evaluates the ranges of automata's parameters, in a draft that has only its shared declarations so far.
pub struct Ranges<'a>(Scope<'a>);

impl<'a> Ranges<'a> {
    pub fn new(draft: &'a Draft, options: &Options) -> Self {
        // A value may also be given for an automaton's own constant, which is not declared yet.
        let mut options = options.clone();
        let is_shared = |name: &str| draft.constants.iter().any(|it| it.name.text == normalised(name.trim()));
        options.constants.retain(|name, _| is_shared(name) || !name.contains('.'));
        Self(Scope::with_constants(draft, &options, Constants::Folded))
    }

    /// Returns the values of the `parameter` whose range has these `ends`, or else adds to `errors` why it has none.
    pub fn evaluate(&mut self, ends: &[Term; 2], parameter: &Name, errors: &mut Errors) -> Option<RangeInclusive<i64>> {
        let [Some(low), Some(high)] = ends.each_ref().map(|end| self.0.integer(end)) else {
            errors.extend(self.0.errors.iter().cloned());
            return None;
        };
        if low > high {
            let message = format!("the range {low}..{high} of {} is empty", cited(&parameter.text));
            errors.push(error_at(Code::OutOfRange, message, ends[0].span.to(ends[1].span)));
            return None;
        }
        Some(low..=high)
    }
}
