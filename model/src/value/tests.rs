//! Values against results that can be checked by hand.

use super::Value;
use crate::diagnostic::Code;
use crate::operator::{Function, Operator};

fn number(text: &str) -> Value {
    Value::parse_decimal(text).unwrap()
}

fn call(function: Function, arguments: &[&str]) -> Result<String, Code> {
    let arguments: Vec<_> = arguments.iter().map(|text| number(text)).collect();
    Value::call(function, &arguments).map(|value| value.to_string()).map_err(|error| error.code)
}

#[test]
fn decimals_are_read_exactly() {
    assert_eq!(number("0.94").apply(Operator::Add, &number("6e-2")).unwrap(), Value::Integer(1));
    assert_eq!(number("-2.50E1"), Value::Integer(-25));
    assert_eq!(number("0e999999999999"), Value::Integer(0));
    assert_eq!(number(".001").to_string(), "0.001");
    assert_eq!(Value::parse_decimal("1e999999999999").unwrap_err().code, Code::Limit);
    assert_eq!(Value::parse_decimal("1.2.3").unwrap_err().code, Code::Syntax);
}

#[test]
fn the_two_remainders_differ_below_zero() {
    let apply = |operator| number("-7").apply(operator, &number("2")).unwrap().to_string();
    assert_eq!([Operator::Modulo, Operator::Remainder, Operator::Quotient].map(apply), ["1", "-1", "-3"]);
    assert_eq!(number("1").apply(Operator::Modulo, &number("0")).unwrap_err().code, Code::OutOfRange);
}

#[test]
fn powers_and_logarithms_are_exact_or_refused() {
    assert_eq!(call(Function::Pow, &["2", "-3"]).unwrap(), "0.125");
    assert_eq!(call(Function::Pow, &["6.25", "1.5"]).unwrap(), "15.625");
    assert_eq!(call(Function::Pow, &["-1", "1e30"]).unwrap(), "1");
    assert_eq!(call(Function::Pow, &["2", "0.5"]), Err(Code::Unsupported));
    assert_eq!(call(Function::Pow, &["-2", "1e30"]), Err(Code::Limit));
    assert_eq!(call(Function::Log, &["0.125", "2"]).unwrap(), "-3");
    assert_eq!(call(Function::Log, &["8", "4"]).unwrap(), "1.5");
    assert_eq!(call(Function::Log, &["0.25", "32"]).unwrap(), "-0.4");
    assert_eq!(call(Function::Log, &["2.25", "3.375"]).unwrap(), "2/3");
    assert_eq!(call(Function::Log, &["2", "12"]), Err(Code::Unsupported));
    assert_eq!(call(Function::CeilLog, &["9", "2"]).unwrap(), "4");
    assert_eq!(call(Function::FloorLog, &["9", "0.5"]).unwrap(), "-4");
    assert_eq!(call(Function::Log, &["9", "2"]), Err(Code::Unsupported));
}
