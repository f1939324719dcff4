//! Rounds a number that is irrational, such as `log(10, 2) + 1`, by interval arithmetic.
//!
//! An enclosure is a pair of fractions with the true value between them. Rounding never decreases, so if both ends
//! round to one integer, the true value does too. If they differ, the work is done again with more bits.

use dashu_base::{Abs, BitTest, UnsignedAbs};
use dashu_float::FBig;
use dashu_float::round::mode::{Down, HalfAway, Up};
use dashu_int::UBig;

use super::environment::{Environment, Stuck};
use super::tree::{Expr, ExprKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::operator::{Function, Operator};
use crate::value::{Rational, Value, bits, too_long};

/// The precisions that are tried, in bits. No precision decides a value that is exactly an integer, so there is a last.
const PRECISIONS: [usize; 3] = [64, 256, 1024];
/// Logarithms and powers are computed with this many more bits than are trusted.
const GUARD_BITS: usize = 32;

type Float = FBig<HalfAway, 2>;

/// The value of `call`, a rounding function of an argument that has no exact value.
pub fn rounded(call: &Expr, environment: &impl Environment) -> Result<Value, Stuck> {
    let leaf = &|expr: &Expr| expr.evaluate(environment);
    for precision in PRECISIONS {
        let evaluator = Evaluator { leaf, precision };
        match evaluator.enclose(call).and_then(Enclosure::into_exact) {
            Ok(value) => return Ok(value),
            Err(Failure::Stuck(stuck)) => return Err(stuck),
            Err(Failure::TooWide) => {}
        }
    }
    let error = Diagnostic::new(Code::Unsupported, "this is irrational on the way, and too close to a tie to round")
        .with_help("if it comes to a whole number exactly, write that number");
    Err(Stuck::Fault(error.at(call.span).into()))
}

/// Why an expression has no enclosure.
enum Failure {
    /// The enclosure holds values that would be treated differently, such as 0 and others in a divisor.
    TooWide,
    /// It has no value at any precision.
    Stuck(Stuck),
}

impl From<Box<Diagnostic>> for Failure {
    fn from(fault: Box<Diagnostic>) -> Self {
        Self::Stuck(Stuck::Fault(fault))
    }
}

type Enclosed = Result<Enclosure, Failure>;

/// An interval that holds the true value. A truth value is enclosed as 0 or 1.
#[derive(Clone)]
struct Enclosure {
    low: Rational,
    high: Rational,
}

impl From<Value> for Enclosure {
    fn from(value: Value) -> Self {
        Self { low: value.to_rational(), high: value.to_rational() }
    }
}

impl Enclosure {
    fn exact(&self) -> Option<Value> {
        (self.low == self.high).then(|| self.low.clone().into())
    }

    fn into_exact(self) -> Result<Value, Failure> {
        self.exact().ok_or(Failure::TooWide)
    }

    fn contains_zero(&self) -> bool {
        self.low <= Rational::ZERO && Rational::ZERO <= self.high
    }

    fn negated(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }

    fn absolute(self) -> Self {
        let contains_zero = self.contains_zero();
        let mut ends = [self.low.abs(), self.high.abs()];
        ends.sort();
        let [low, high] = ends;
        Self { low: if contains_zero { Rational::ZERO } else { low }, high }
    }
}

/// Evaluates expressions in intervals, at one precision.
struct Evaluator<'a> {
    /// Evaluates a variable or a literal. As a closure, it spares a copy of this module for each kind of environment.
    leaf: &'a dyn Fn(&Expr) -> Result<Value, Stuck>,
    /// The bits that each end of an enclosure keeps.
    precision: usize,
}

impl Evaluator<'_> {
    fn enclose(&self, expr: &Expr) -> Enclosed {
        let enclosed = match &expr.kind {
            ExprKind::Negate(operand) => self.enclose(operand).map(Enclosure::negated),
            ExprKind::Chain(first, rest) => self.chain(first, rest),
            ExprKind::Call(function, arguments) => self.call(*function, arguments),
            ExprKind::If(parts) => {
                let [condition, then, otherwise] = &**parts;
                self.truth(condition).and_then(|holds| self.enclose(if holds { then } else { otherwise }))
            }
            ExprKind::Not(_) | ExprKind::All(_) | ExprKind::Any(_) | ExprKind::Compare(..) => {
                self.truth(expr).map(|holds| Value::Bool(holds).into())
            }
            _ => (self.leaf)(expr).map(Enclosure::from).map_err(Failure::Stuck),
        };
        enclosed.map_err(|failure| match failure {
            Failure::Stuck(Stuck::Fault(fault)) => Box::new(fault.at(expr.span)).into(),
            other => other,
        })
    }

    fn truth(&self, expr: &Expr) -> Result<bool, Failure> {
        match &expr.kind {
            ExprKind::Not(operand) => self.truth(operand).map(|holds| !holds),
            ExprKind::All(operands) | ExprKind::Any(operands) => {
                let decisive = matches!(expr.kind, ExprKind::Any(_));
                for operand in operands {
                    if self.truth(operand)? == decisive {
                        return Ok(decisive);
                    }
                }
                Ok(!decisive)
            }
            ExprKind::Compare(comparison, sides) => {
                let left = self.enclose(&sides[0])?;
                let right = self.enclose(&sides[1])?;
                let ordering = left.low.cmp(&right.high);
                let is_decided = ordering == left.high.cmp(&right.low);
                if is_decided { Ok(comparison.accepts(ordering)) } else { Err(Failure::TooWide) }
            }
            _ => self.enclose(expr)?.into_exact().map(|value| value.is_true()),
        }
    }

    fn chain(&self, first: &Expr, rest: &[(Operator, Expr)]) -> Enclosed {
        let mut left = self.enclose(first)?;
        for (operator, operand) in rest {
            left = self.apply(&left, *operator, &self.enclose(operand)?)?;
        }
        Ok(left)
    }

    fn apply(&self, left: &Enclosure, operator: Operator, right: &Enclosure) -> Enclosed {
        if let (Some(left), Some(right)) = (left.exact(), right.exact()) {
            return Ok(left.apply(operator, &right)?.into());
        }
        let quotient_by = |rounding| monotone(rounding, &[self.apply(left, Operator::Divide, right)?]);
        let less_multiple = |times: Enclosure| {
            let multiple = self.apply(&times, Operator::Multiply, right)?;
            self.apply(left, Operator::Subtract, &multiple)
        };
        match operator {
            Operator::Divide if right.contains_zero() && right.exact().is_none() => Err(Failure::TooWide),
            Operator::Add | Operator::Subtract | Operator::Multiply | Operator::Divide => {
                // Each of the four takes its extremes at the corners.
                let mut corners = Vec::new();
                for x in [&left.low, &left.high] {
                    for y in [&right.low, &right.high] {
                        corners.push(Value::from(x.clone()).apply(operator, &y.clone().into())?.to_rational());
                    }
                }
                corners.sort();
                self.outward(&corners[0], &corners[3])
            }
            Operator::Quotient => quotient_by(Function::Truncate),
            Operator::Modulo => less_multiple(quotient_by(Function::Floor)?),
            Operator::Remainder => less_multiple(quotient_by(Function::Truncate)?),
            Operator::ShiftLeft | Operator::ShiftRight | Operator::BitAnd | Operator::BitOr | Operator::BitXor => {
                Err(Failure::TooWide)
            }
        }
    }

    fn call(&self, function: Function, operands: &[Expr]) -> Enclosed {
        let mut arguments = Vec::new();
        for operand in operands {
            arguments.push(self.enclose(operand)?);
        }
        self.function(function, &arguments)
    }

    fn function(&self, function: Function, arguments: &[Enclosure]) -> Enclosed {
        if let Some(values) = arguments.iter().map(Enclosure::exact).collect::<Option<Vec<_>>>() {
            match Value::call(function, &values) {
                Err(fault) if fault.code == Code::Unsupported => {}
                exact => return Ok(exact?.into()),
            }
        }
        match (function, arguments) {
            (Function::Abs, [x]) => Ok(x.clone().absolute()),
            (Function::Mod, [x, divisor]) if divisor.low > Rational::ZERO => self.apply(x, Operator::Modulo, divisor),
            (Function::Mod, _) => Err(Failure::TooWide),
            (Function::Pow, [base, exponent]) => self.power(base, exponent),
            (Function::Log, [x, base]) => self.apply(&self.ln(x)?, Operator::Divide, &self.ln(base)?),
            (Function::FloorLog, _) => monotone(Function::Floor, &[self.function(Function::Log, arguments)?]),
            (Function::CeilLog, _) => monotone(Function::Ceil, &[self.function(Function::Log, arguments)?]),
            (Function::E, _) => Ok(self.around(Float::e(self.precision + GUARD_BITS))),
            (Function::Pi, _) => Ok(self.around(Float::pi(self.precision + GUARD_BITS))),
            _ => monotone(function, arguments),
        }
    }

    /// xʸ = exp(y·ln x). A negative x has only whole powers, whose sign follows from the parity.
    fn power(&self, base: &Enclosure, exponent: &Enclosure) -> Enclosed {
        // These three are exact whatever the other argument is, and a logarithm would blur them.
        let is = |enclosure: &Enclosure, integer| enclosure.exact() == Some(Value::Integer(integer));
        if is(exponent, 0) || is(base, 1) {
            return Ok(Value::Integer(1).into());
        }
        if is(base, 0) && exponent.low > Rational::ZERO {
            return Ok(base.clone());
        }
        let is_whole = exponent.exact().is_some() && exponent.low.denominator().is_one();
        if base.high < Rational::ZERO && is_whole {
            let size = self.power(&base.clone().negated(), exponent)?;
            let is_odd = exponent.low.numerator().unsigned_abs().bit(0);
            return Ok(if is_odd { size.negated() } else { size });
        }
        let logarithm = self.apply(exponent, Operator::Multiply, &self.ln(base)?)?;
        // Since e is above 2, such a power has more bits than a number may.
        if logarithm.clone().absolute().high > Rational::from(limits::BITS) {
            return Err(too_long().into());
        }
        self.increasing(&logarithm, Float::exp)
    }

    fn ln(&self, x: &Enclosure) -> Enclosed {
        if x.high <= Rational::ZERO {
            let message = "a logarithm, or a power that is not whole, needs a number above 0";
            return Err(Box::new(Diagnostic::new(Code::OutOfRange, message)).into());
        }
        if x.low <= Rational::ZERO { Err(Failure::TooWide) } else { self.increasing(x, Float::ln) }
    }

    /// The image of `x` under an increasing function.
    fn increasing(&self, x: &Enclosure, function: fn(&Float) -> Float) -> Enclosed {
        // The ends are rounded outward first, so that they become floats without a further error.
        let x = self.outward(&x.low, &x.high)?;
        let image = |end: &Rational| self.around(function(&end.to_float(self.precision + GUARD_BITS).value()));
        self.outward(&image(&x.low).low, &image(&x.high).high)
    }

    /// An enclosure of the number that `result` is, but for an error in its guard bits.
    fn around(&self, result: Float) -> Enclosure {
        let middle = fraction(result);
        let radius = middle.clone().abs() / Rational::from(UBig::ONE << self.precision);
        Enclosure { low: &middle - &radius, high: middle + radius }
    }

    /// Widens the ends to `precision` bits each, so that the fractions do not grow with each operation.
    fn outward(&self, low: &Rational, high: &Rational) -> Enclosed {
        let low = fraction(low.to_float::<Down, 2>(self.precision).value().with_rounding());
        let high = fraction(high.to_float::<Up, 2>(self.precision).value().with_rounding());
        if bits(&low).max(bits(&high)) > limits::BITS { Err(too_long().into()) } else { Ok(Enclosure { low, high }) }
    }
}

/// A function that never decreases in any argument takes its extremes at the ends.
fn monotone(function: Function, arguments: &[Enclosure]) -> Enclosed {
    let at = |end: fn(&Enclosure) -> &Rational| {
        let values: Vec<_> = arguments.iter().map(|argument| end(argument).clone().into()).collect();
        Value::call(function, &values).map(|value| value.to_rational())
    };
    Ok(Enclosure { low: at(|x| &x.low)?, high: at(|x| &x.high)? })
}

fn fraction(float: Float) -> Rational {
    Rational::try_from(float).expect("arguments are limited so that no float is infinite")
}
