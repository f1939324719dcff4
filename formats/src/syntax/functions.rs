//! The built-in functions, and how many arguments they take.

use super::{TermKind, cited, fault, suggestion};
use crate::Format;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Function;
use loopfold_model::{Code, Diagnostic, Span};

/// Those that mean the same in `.pta` and PRISM.
pub const FUNCTIONS: [Function; 9] = [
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

pub fn no_such_function(name: &str, span: Span) -> Box<Diagnostic> {
    let mut error = fault(Code::UnknownName, format!("there is no function {}", cited(name)), span);
    error.help = suggestion(name, FUNCTIONS.map(Function::name));
    error
}

pub fn check_arguments(call: &TermKind, count: usize, format: Format, span: Span) -> Fallible<()> {
    let (fits, wanted) = match call {
        TermKind::Call(Function::Min | Function::Max) if format == Format::Prism => return Ok(()),
        TermKind::Call(Function::Min | Function::Max) => (count >= 2, "two or more arguments"),
        TermKind::Call(Function::Pow | Function::Log | Function::Mod) | TermKind::Chain(_) | TermKind::Uniform => {
            (count == 2, "two arguments")
        }
        _ => (count == 1, "one argument"),
    };
    if fits { Ok(()) } else { Err(fault(Code::Type, format!("this function takes {wanted}, not {count}"), span)) }
}
