//! Powers and logarithms of fractions, where the result is a fraction too.

use dashu_base::{Abs, BitTest, Sign, UnsignedAbs};
use dashu_int::UBig;

use super::rational::{Rational, bits, irrational, too_long};
use crate::diagnostic::{Code, Diagnostic, Fallible};
use crate::limits;
use crate::operator::Function;

/// The power, for any exponent that is a fraction.
pub fn power(base: &Rational, exponent: &Rational) -> Fallible<Rational> {
    let is_negative = exponent.sign() == Sign::Negative;
    if base.is_zero() && is_negative {
        return Err(Diagnostic::new(Code::OutOfRange, "division by zero: 0 has no negative power").into());
    }
    let base = root(base, exponent.denominator()).ok_or_else(|| irrational(format!("pow({base}, {exponent})")))?;
    let times = exponent.numerator().unsigned_abs();
    let times = if base.is_zero() || base.clone().abs().is_one() {
        // Only whether the exponent is zero, odd or even matters, however large it is.
        if times.is_zero() { 0 } else { 2 + usize::from(times.bit(0)) }
    } else {
        let fits = |times: &usize| times.saturating_mul(bits(&base).max(2) - 1) <= limits::BITS;
        usize::try_from(times).ok().filter(fits).ok_or_else(too_long)?
    };
    let raised = Rational::from_parts(base.numerator().pow(times), base.denominator().pow(times));
    Ok(if is_negative { Rational::ONE / raised } else { raised })
}

/// The root of this degree, if it is a fraction.
fn root(number: &Rational, degree: &UBig) -> Option<Rational> {
    if degree.is_one() || number.is_zero() || number.is_one() {
        return Some(number.clone());
    }
    let degree = usize::try_from(degree).ok().filter(|&degree| degree <= bits(number))?;
    let exact_root = |whole: &UBig| Some(whole.nth_root(degree)).filter(|root| root.pow(degree) == *whole);
    let numerator = UBig::try_from(number.numerator().clone()).ok()?;
    Some(Rational::from_parts(exact_root(&numerator)?.into(), exact_root(number.denominator())?))
}

/// The logarithm of `x`, or its floor or its ceiling, as `function` says.
pub fn logarithm(function: Function, x: &Rational, base: &Rational) -> Fallible<Rational> {
    if *x <= Rational::ZERO || *base <= Rational::ZERO || base.is_one() {
        return Err(Diagnostic::new(Code::OutOfRange, format!("`log({x}, {base})` is not defined")).into());
    }
    // log(x, b) = log(1/x, 1/b), so the base can be taken above one.
    let flip = |number: &Rational| if *base < Rational::ONE { Rational::ONE / number } else { number.clone() };
    let argument = flip(x);
    let radix = flip(base);
    let (floor, rest) = divided_out(&argument, &radix)?;
    match function {
        _ if rest.is_one() => Ok(floor.into()),
        Function::FloorLog => Ok(floor.into()),
        Function::CeilLog => Ok((floor + 1).into()),
        _ => {
            let part = fractional_logarithm(rest, radix).ok_or_else(|| irrational(format!("log({x}, {base})")))?;
            Ok(Rational::from(floor) + part)
        }
    }
}

/// The largest k with baseᵏ ≤ x, and x / baseᵏ. The base is above one.
fn divided_out(x: &Rational, base: &Rational) -> Fallible<(i64, Rational)> {
    let raised = |exponent: i64| power(base, &exponent.into());
    // Doubling finds an exponent on each side of k, and bisection then closes in on it.
    let mut floor = -1;
    while raised(floor)? > *x {
        floor *= 2;
    }
    let mut above = 1;
    while raised(above)? <= *x {
        above *= 2;
    }
    while above - floor > 1 {
        let middle = (floor + above) / 2;
        if raised(middle)? <= *x {
            floor = middle;
        } else {
            above = middle;
        }
    }
    Ok((floor, x / raised(floor)?))
}

/// log(x, base) for 1 < x < base, if it is a fraction, as log(2, 4) is.
///
/// It is one exactly if both are powers of one number. This is Euclid's algorithm on their two exponents.
fn fractional_logarithm(x: Rational, base: Rational) -> Option<Rational> {
    let may_be_related =
        (base.numerator() % x.numerator()).is_zero() && (base.denominator() % x.denominator()).is_zero();
    // A higher power of one fraction has the higher numerator, which also makes the recursion end.
    if !may_be_related || base.numerator() == x.numerator() {
        return None;
    }
    let mut times = 0u32;
    let mut rest = base;
    while rest >= x && (rest.numerator() % x.numerator()).is_zero() {
        rest /= &x;
        times += 1;
    }
    let part = match rest {
        rest if rest.is_one() => Some(Rational::ZERO),
        rest if rest < x => fractional_logarithm(rest, x),
        _ => None,
    };
    part.map(|part| Rational::ONE / (Rational::from(times) + part))
}
