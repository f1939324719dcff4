//! Terms in the notation of `.pta`, with the names that their source gave them.

use super::{Term, TermKind};
use loopfold_model::expr::Function;
use loopfold_model::print::{Binding, bracketed, literal, operation};

impl Term {
    /// `name` says how a name is written.
    pub fn text(&self, name: &dyn Fn(&str) -> String) -> String {
        self.bare_text(name).0
    }

    fn bare_text(&self, name: &dyn Fn(&str) -> String) -> (String, Binding) {
        let mut operands = Vec::new();
        for operand in &self.operands {
            operands.push(operand.bare_text(name));
        }
        self.around(operands, name)
    }

    /// This term's text, given that of its operands.
    fn around(&self, operands: Vec<(String, Binding)>, name: &dyn Fn(&str) -> String) -> (String, Binding) {
        let all = |needed| operands.iter().map(|operand| bracketed(operand.clone(), needed)).collect::<Vec<_>>();
        let call = |function: &str| (format!("{function}({})", all(Binding::If).join(", ")), Binding::Atom);
        match &self.kind {
            TermKind::Literal(value, _) => literal(value),
            TermKind::Scientific(number) => (number.clone(), Binding::Atom),
            TermKind::Name(function) if function.ends_with("()") => call(function.trim_end_matches("()")),
            TermKind::Name(text) | TermKind::Label(text) => (name(text), Binding::Atom),
            TermKind::Not => (format!("!{}", all(Binding::Atom).concat()), Binding::Prefix),
            TermKind::Negate => (format!("-{}", all(Binding::Atom).concat()), Binding::Prefix),
            TermKind::All => (all(Binding::All).join(" && "), Binding::All),
            TermKind::Any => (all(Binding::Any).join(" || "), Binding::Any),
            TermKind::Chain(operators) => {
                let rest = operators.iter().zip(&operands[1..]);
                rest.fold(operands[0].clone(), |left, (&operator, right)| operation(left, operator, right.clone()))
            }
            TermKind::Compare(comparisons) => {
                let sides = all(Binding::Sum);
                let rest = comparisons.iter().zip(&sides[1..]).map(|(sign, side)| format!(" {} {side}", sign.symbol()));
                (sides[0].clone() + &rest.collect::<String>(), Binding::Compare)
            }
            TermKind::If => {
                let parts = all(Binding::Any);
                (format!("{} ? {} : {}", parts[0], parts[1], parts[2]), Binding::If)
            }
            TermKind::Call(constant @ (Function::E | Function::Pi)) => (constant.name().into(), Binding::Atom),
            TermKind::Call(function) => call(function.name()),
            TermKind::Power => call("pow"),
            TermKind::Uniform => call("uniform"),
            // A reader makes these up, or puts them where it found nothing that it could read.
            TermKind::At(..) | TermKind::Refused(_) | TermKind::Broken => ("…".into(), Binding::Atom),
        }
    }
}
