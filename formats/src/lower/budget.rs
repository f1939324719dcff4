//! Limits on what a short source can be made to grow into. Each of these returns `None` past its limit.

use super::scope::Scope;
use crate::syntax::{Term, TermKind, fault};
use loopfold_model::expr::{Expr, ExprKind, Function};
use loopfold_model::limits;
use loopfold_model::value::{Value, bits};
use loopfold_model::{Code, Span};

/// The operators and operands that formulas and cases may add to a model.
pub const MOST_EXPANDED: usize = 2_000_000;
/// Long numbers may together fill as much as this many of the longest.
const MOST_LONG_NUMBERS: usize = 4_000;
/// A number of fewer bits costs no more than the text that it takes to write it.
const LONG_BITS: usize = 512;

impl Scope<'_> {
    /// Counts parts that the source does not spell out, since they can double at every level.
    pub fn afford_parts(&mut self, parts: usize, span: Span) -> Option<()> {
        let was_within = self.expanded <= MOST_EXPANDED;
        self.expanded = self.expanded.saturating_add(parts);
        if was_within && self.expanded > MOST_EXPANDED {
            let message =
                format!("written out, formulas and cases have more than {MOST_EXPANDED} parts, which is the limit");
            self.errors.push(*fault(Code::Limit, message, span));
        }
        (self.expanded <= MOST_EXPANDED).then_some(())
    }

    pub fn copied(&mut self, expr: &Expr) -> Option<Expr> {
        let (mut parts, mut long_bits) = (0, 0usize);
        expr.visit(&mut |part| (parts, long_bits) = (parts + 1, long_bits.saturating_add(long_bits_of(part))));
        // A plain name or number is no expansion.
        if parts > 1 {
            self.afford_parts(parts, expr.span)?;
        }
        self.afford_bits(long_bits, expr.span)?;
        Some(expr.clone())
    }

    /// Counts what `term` came to. A logarithm is found by raising powers, so it counts as the longest number.
    pub fn afford_number(&mut self, term: &Term, expr: &Expr) -> Option<()> {
        let is_logarithm = matches!(term.kind, TermKind::Call(Function::Log));
        self.afford_bits(if is_logarithm { limits::BITS } else { long_bits_of(expr) }, term.span)
    }

    pub fn afford_bits(&mut self, bits: usize, span: Span) -> Option<()> {
        const MOST: usize = MOST_LONG_NUMBERS * limits::BITS;
        let was_within = self.long_bits <= MOST;
        self.long_bits = self.long_bits.saturating_add(bits);
        if was_within && self.long_bits > MOST {
            let digits = MOST_LONG_NUMBERS * limits::DIGITS;
            let message = format!("the model's long numbers have more than {digits} digits in all, which is the limit");
            self.errors.push(*fault(Code::Limit, message, span));
        }
        (self.long_bits <= MOST).then_some(())
    }
}

fn long_bits_of(expr: &Expr) -> usize {
    match &expr.kind {
        ExprKind::Literal(Value::Fraction(number)) | ExprKind::Constant(_, Value::Fraction(number))
            if bits(number) >= LONG_BITS =>
        {
            bits(number)
        }
        // Left unfolded it is irrational, and each rounding of it encloses it anew.
        ExprKind::Call(Function::Log | Function::Pow | Function::E | Function::Pi, _) if expr.is_constant() => {
            limits::BITS
        }
        _ => 0,
    }
}
