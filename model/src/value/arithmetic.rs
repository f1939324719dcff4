//! The meaning of each operator and each built-in function. An error has no place yet: the caller knows that.

use dashu_base::Abs;
use dashu_int::IBig;

use super::powers::{logarithm, power};
use super::rational::{Rational, irrational};
use super::representation::Value;
use crate::diagnostic::{Code, Diagnostic, Fallible};
use crate::operator::{Function, Operator};

impl Value {
    /// The result of `self operator right`.
    pub fn apply(&self, operator: Operator, right: &Self) -> Fallible<Self> {
        // Small integers are the common case, and need no fractions.
        if let (&Self::Integer(left), &Self::Integer(right)) = (self, right) {
            let small = match operator {
                Operator::Add => left.checked_add(right),
                Operator::Subtract => left.checked_sub(right),
                Operator::Multiply => left.checked_mul(right),
                Operator::Modulo if right > 0 => Some(left.rem_euclid(right)),
                Operator::Quotient => left.checked_div(right),
                Operator::Remainder => left.checked_rem(right),
                _ => None,
            };
            if let Some(small) = small {
                return Ok(Self::Integer(small));
            }
        }
        let left = self.to_rational();
        let right = right.to_rational();
        Self::within_limit(match operator {
            Operator::Add => left + right,
            Operator::Subtract => left - right,
            Operator::Multiply => left * right,
            Operator::ShiftLeft | Operator::ShiftRight => return shifted(&left.into(), operator, &right.into()),
            Operator::BitAnd | Operator::BitOr | Operator::BitXor => {
                return bitwise(&left.into(), operator, &right.into());
            }
            _ if right.is_zero() => return Err(Diagnostic::new(Code::OutOfRange, "division by zero").into()),
            Operator::Divide => left / right,
            Operator::Quotient => (left / right).trunc().into(),
            Operator::Modulo => &left - Rational::from((&left / &right).floor()) * right,
            Operator::Remainder => &left - Rational::from((&left / &right).trunc()) * right,
        })
    }

    /// The result of a built-in function.
    pub fn call(function: Function, arguments: &[Self]) -> Fallible<Self> {
        if let (Function::Mod, &[Self::Integer(x), Self::Integer(divisor @ 1..)]) = (function, arguments) {
            return Ok(Self::Integer(x.rem_euclid(divisor)));
        }
        let extreme = match function {
            Function::Min => arguments.iter().min_by(|a, b| a.compare(b)),
            Function::Max => arguments.iter().max_by(|a, b| a.compare(b)),
            _ => None,
        };
        if let Some(extreme) = extreme {
            return Ok(extreme.clone());
        }
        let numbers: Vec<_> = arguments.iter().map(Self::to_rational).collect();
        Self::within_limit(match (function, numbers.as_slice()) {
            (Function::Floor, [x]) => x.floor().into(),
            (Function::Ceil, [x]) => x.ceil().into(),
            (Function::Round, [x]) => (x + Rational::from_parts(IBig::ONE, 2u8.into())).floor().into(),
            (Function::Truncate, [x]) => x.trunc().into(),
            (Function::Abs, [x]) => x.clone().abs(),
            (Function::Sign, [x]) => x.signum(),
            (Function::Mod, [x, divisor]) if *divisor <= Rational::ZERO => {
                let message = format!("`mod({x}, {divisor})` is not defined: PRISM needs a divisor above 0");
                return Err(Diagnostic::new(Code::OutOfRange, message).into());
            }
            (Function::Mod, [_, _]) => return arguments[0].apply(Operator::Modulo, &arguments[1]),
            (Function::E | Function::Pi, []) => return Err(irrational(function.name().into())),
            (Function::Pow, [base, exponent]) => power(base, exponent)?,
            (Function::Log | Function::FloorLog | Function::CeilLog, [x, base]) => logarithm(function, x, base)?,
            _ => {
                let message = format!("`{}` cannot take {} arguments", function.name(), numbers.len());
                return Err(Diagnostic::new(Code::Type, message).into());
            }
        })
    }
}

/// UPPAAL's `<<` and `>>`, which work on 32 bits. Where C leaves the result open, there is none here.
fn shifted(number: &Value, operator: Operator, count: &Value) -> Fallible<Value> {
    let symbol = operator.symbol();
    let fault = |cause: &str| Diagnostic::new(Code::OutOfRange, format!("`{number} {symbol} {count}` {cause}")).into();
    let fits = |integer: &i64| i32::try_from(*integer).is_ok();
    let Some((number, count)) = number.to_integer().filter(fits).zip(count.to_integer()) else {
        return Err(fault("shifts something other than integers of 32 bits"));
    };
    let result = match count {
        ..0 => return Err(fault("shifts by a negative count")),
        32.. => return Err(fault("shifts by more than 31 bits")),
        _ if operator == Operator::ShiftLeft => number << count,
        _ => number >> count,
    };
    if fits(&result) { Ok(Value::Integer(result)) } else { Err(fault("does not fit in 32 bits")) }
}

/// UPPAAL's `&`, `|` and `^`.
fn bitwise(left: &Value, operator: Operator, right: &Value) -> Fallible<Value> {
    let Some((left, right)) = left.to_integer().zip(right.to_integer()) else {
        let message = format!("`{left} {} {right}` needs two integers", operator.symbol());
        return Err(Diagnostic::new(Code::OutOfRange, message).into());
    };
    Ok(Value::Integer(match operator {
        Operator::BitAnd => left & right,
        Operator::BitOr => left | right,
        _ => left ^ right,
    }))
}
