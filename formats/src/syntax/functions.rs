//! Finds a built-in function by its name, and checks the number of its arguments.
//!
//! `.pta` and PRISM each have their own set. A function is offered only where it means what it means in that language's tool.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Function, Operator};
use loopfold_model::{Code, Diagnostic, Span};

use super::term::TermKind;
use crate::errors::{error_at, no_such};
use crate::format::Format;

/// The functions that mean the same in `.pta` and PRISM.
const COMMON_FUNCTIONS: [Function; 9] = [
    Function::Min,
    Function::Max,
    Function::Floor,
    Function::Ceil,
    Function::Round,
    Function::Truncate,
    Function::Abs,
    Function::Pow,
    Function::Log,
];

/// Returns the kind of term that a call of `name` is in `format`. The name is written at `span`.
pub fn by_name(name: &str, format: Format, span: Span) -> Fallible<TermKind> {
    let key = if format == Format::Pta { name.to_ascii_lowercase() } else { name.to_owned() };
    let common = COMMON_FUNCTIONS.into_iter().find(|function| function.name() == key);
    match (format, key.as_str(), common) {
        (_, _, Some(function)) => Ok(TermKind::Call(function)),
        (Format::Prism, "mod", _) => Ok(TermKind::Call(Function::Mod)),
        (Format::Pta, "mod", _) => Ok(TermKind::Chain(vec![Operator::Modulo])),
        (Format::Pta, "sign", _) => Ok(TermKind::Call(Function::Sign)),
        (Format::Pta, "uniform", _) => Ok(TermKind::Uniform),
        _ => Err(no_such_function(name, span)),
    }
}

/// Tells whether `name` is that of a built-in function.
pub fn is_built_in(name: &str) -> bool {
    matches!(name, "mod" | "sign" | "func") || COMMON_FUNCTIONS.iter().any(|function| function.name() == name)
}

fn no_such_function(name: &str, span: Span) -> Box<Diagnostic> {
    no_such("function", name, span, COMMON_FUNCTIONS.map(Function::name))
}

/// Refuses a `call`, written at `span`, unless its function takes `count` arguments.
pub fn check_arguments(call: &TermKind, count: usize, format: Format, span: Span) -> Fallible<()> {
    let (fits, wanted) = match call {
        TermKind::Call(Function::Min | Function::Max) if format == Format::Prism => return Ok(()),
        TermKind::Call(Function::Min | Function::Max) => (count >= 2, "two or more arguments"),
        TermKind::Call(Function::Pow | Function::Log | Function::Mod) | TermKind::Chain(_) | TermKind::Uniform => {
            (count == 2, "two arguments")
        }
        _ => (count == 1, "one argument"),
    };
    if fits { Ok(()) } else { Err(error_at(Code::Type, format!("this function takes {wanted}, not {count}"), span)) }
}
