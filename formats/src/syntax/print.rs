//! Writes a term in the notation of `.pta`, whatever format it was read from.
//!
//! Reports name their target with this text. It has the names that the source gave, and only the brackets that it
//! needs.

use loopfold_model::expr::{Comparison, Function, Operator};
use loopfold_model::print::{Binding, bracketed, literal, operation};

use super::quotes::quote;
use super::term::{Term, TermKind};

/// Text, with how tightly its outermost operator binds.
type Printed = (String, Binding);

impl Term {
    /// Returns this term as `.pta` text.
    pub(crate) fn to_pta(&self) -> String {
        let (text, _) = print(self);
        text
    }
}

fn print(term: &Term) -> Printed {
    let mut operands = Vec::new();
    for operand in &term.operands {
        operands.push(print(operand));
    }
    combine(&term.kind, &operands)
}

/// Prints a term of this `kind`, given its printed `operands`.
fn combine(kind: &TermKind, operands: &[Printed]) -> Printed {
    match kind {
        TermKind::Literal(value, _) => literal(value),
        TermKind::Scientific(number) => (number.clone(), Binding::Atom),
        TermKind::Name(function) if function.ends_with("()") => call(function.trim_end_matches("()"), operands),
        TermKind::Name(name) | TermKind::Label(name) => (quote(name).into_owned(), Binding::Atom),
        TermKind::Member(names) => {
            (format!("{}.{}", call(&quote(&names[0]), operands).0, quote(&names[1])), Binding::Atom)
        }
        TermKind::Not => (format!("!{}", as_operands(operands, Binding::Atom).concat()), Binding::Prefix),
        TermKind::Negate => (format!("-{}", as_operands(operands, Binding::Atom).concat()), Binding::Prefix),
        TermKind::All => (as_operands(operands, Binding::All).join(" && "), Binding::All),
        TermKind::Any => (as_operands(operands, Binding::Any).join(" || "), Binding::Any),
        TermKind::Chain(operators) => chain(operators, operands),
        TermKind::Compare(comparisons) => comparison_chain(comparisons, operands),
        TermKind::If => {
            let parts = as_operands(operands, Binding::Any);
            (format!("{} ? {} : {}", parts[0], parts[1], parts[2]), Binding::If)
        }
        TermKind::Call(constant @ (Function::E | Function::Pi)) => (constant.name().into(), Binding::Atom),
        TermKind::Call(function) => call(function.name(), operands),
        TermKind::Power => call("pow", operands),
        TermKind::Uniform => call("uniform", operands),
        // A reader makes these up, or puts them where it found nothing that it could read. UPPAAL's are never printed.
        TermKind::At(..) | TermKind::Refused(_) | TermKind::Broken | TermKind::Uppaal(_) => ("…".into(), Binding::Atom),
    }
}

/// Returns the texts of `operands`, with brackets around those that bind less tightly than is `needed`.
fn as_operands(operands: &[Printed], needed: Binding) -> Vec<String> {
    operands.iter().map(|operand| bracketed(operand.clone(), needed)).collect()
}

fn call(function: &str, arguments: &[Printed]) -> Printed {
    (format!("{function}({})", as_operands(arguments, Binding::If).join(", ")), Binding::Atom)
}

fn chain(operators: &[Operator], operands: &[Printed]) -> Printed {
    let mut left = operands[0].clone();
    for (&operator, right) in operators.iter().zip(&operands[1..]) {
        left = operation(left, operator, right.clone());
    }
    left
}

fn comparison_chain(comparisons: &[Comparison], operands: &[Printed]) -> Printed {
    let sides = as_operands(operands, Binding::Sum);
    let mut text = sides[0].clone();
    for (comparison, side) in comparisons.iter().zip(&sides[1..]) {
        text += &format!(" {} {side}", comparison.symbol());
    }
    (text, Binding::Compare)
}
