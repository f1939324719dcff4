//! A comparison that reads clocks, rearranged to the one form that a DBM holds: `x - y` against a number.
//!
//! People write `2 * x >= n` or `x <= y + 3`. Both sides are taken as linear in the clocks, and the clocks are brought
//! to the left.

use dashu_base::{Abs, Sign};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Environment, Expr, ExprKind, Operator, Stuck};
use loopfold_model::value::{Rational, Value};
use loopfold_model::{ClockId, Code, Diagnostic, Span};

use crate::dbm::dbm_index;

/// `x_left - x_right` against `bound`. The comparison's operator stays as it is.
pub struct Difference {
    /// A clock by its index in a DBM, so 0 if there is none.
    pub left: usize,
    /// The clock that is subtracted, likewise.
    pub right: usize,
    /// In the model's units.
    pub bound: Value,
}

impl Difference {
    /// Rearranges the two sides of the comparison at `span`.
    pub fn of(sides: &[Expr; 2], environment: &impl Environment, span: Span) -> Fallible<Self> {
        // Nearly every comparison has this form already.
        if let ExprKind::Clock(clock) = sides[0].kind
            && let Ok(bound) = sides[1].evaluate(environment)
        {
            return Ok(Self { left: dbm_index(clock), right: 0, bound });
        }
        let mut sum = Linear::of(&sides[0], environment)?;
        sum.add_multiple(Linear::of(&sides[1], environment)?, &Rational::NEG_ONE);
        let factor = match sum.terms.as_slice() {
            [] => Rational::ONE,
            [(_, only)] => only.clone().abs(),
            [(_, first), (_, second)] if (first + second).is_zero() => first.clone().abs(),
            _ => return Err(misplaced_clock(span)),
        };
        Ok(Self {
            left: sum.clock_with_sign(Sign::Positive),
            right: sum.clock_with_sign(Sign::Negative),
            bound: (-sum.constant / factor).into(),
        })
    }
}

/// A sum of multiples of clocks, and a constant.
#[derive(Default)]
struct Linear {
    /// Each clock at most once, with a factor that is not zero.
    terms: Vec<(ClockId, Rational)>,
    constant: Rational,
}

impl Linear {
    fn of(expr: &Expr, environment: &impl Environment) -> Fallible<Self> {
        match expr.evaluate(environment) {
            Ok(value) => return Ok(Self { terms: Vec::new(), constant: value.to_rational() }),
            Err(Stuck::Fault(fault)) => return Err(fault),
            Err(Stuck::Unknown) => {}
        }
        match &expr.kind {
            ExprKind::Clock(clock) => Ok(Self { terms: vec![(*clock, Rational::ONE)], constant: Rational::ZERO }),
            ExprKind::Negate(operand) => {
                let mut negated = Self::default();
                negated.add_multiple(Self::of(operand, environment)?, &Rational::NEG_ONE);
                Ok(negated)
            }
            ExprKind::If(parts) => {
                let [condition, then, otherwise] = &**parts;
                Self::of(if condition.value(environment)?.is_true() { then } else { otherwise }, environment)
            }
            ExprKind::Chain(first, rest) => {
                let mut sum = Self::of(first, environment)?;
                for (operator, operand) in rest {
                    sum = sum.apply(*operator, Self::of(operand, environment)?, expr.span)?;
                }
                Ok(sum)
            }
            _ => Err(misplaced_clock(expr.span)),
        }
    }

    fn is_number(&self) -> bool {
        self.terms.is_empty()
    }

    /// The index in a DBM of the clock whose factor has this sign, or 0.
    fn clock_with_sign(&self, sign: Sign) -> usize {
        self.terms.iter().find(|(_, factor)| factor.sign() == sign).map_or(0, |&(clock, _)| dbm_index(clock))
    }

    /// The result of an operator, if it is linear too.
    fn apply(mut self, operator: Operator, right: Self, span: Span) -> Fallible<Self> {
        let on_numbers = |left: Rational, right: Rational| -> Fallible<Rational> {
            let result = Value::from(left).apply(operator, &right.into());
            Ok(result.map_err(|fault| fault.at(span))?.to_rational())
        };
        match operator {
            _ if self.is_number() && right.is_number() => self.constant = on_numbers(self.constant, right.constant)?,
            Operator::Add => self.add_multiple(right, &Rational::ONE),
            Operator::Subtract => self.add_multiple(right, &Rational::NEG_ONE),
            Operator::Multiply if self.is_number() => return right.apply(operator, self, span),
            Operator::Multiply | Operator::Divide if right.is_number() => {
                for (_, factor) in &mut self.terms {
                    *factor = on_numbers(std::mem::take(factor), right.constant.clone())?;
                }
                self.constant = on_numbers(self.constant, right.constant)?;
                self.terms.retain(|(_, factor)| !factor.is_zero());
            }
            _ => return Err(misplaced_clock(span)),
        }
        Ok(self)
    }

    /// Adds `other` times a number.
    fn add_multiple(&mut self, other: Self, times: &Rational) {
        self.constant += other.constant * times;
        for (clock, factor) in other.terms {
            match self.terms.iter_mut().find(|(known, _)| *known == clock) {
                Some((_, own)) => *own += factor * times,
                None => self.terms.push((clock, factor * times)),
            }
        }
        self.terms.retain(|(_, factor)| !factor.is_zero());
    }
}

/// The error for a use of clocks that is no difference constraint.
pub fn misplaced_clock(span: Span) -> Box<Diagnostic> {
    Diagnostic::new(Code::Type, "a clock cannot be used like this")
        .with_help("compare a clock, or a difference of two, with an expression free of clocks")
        .at(span)
        .into()
}
