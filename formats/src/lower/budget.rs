//! Counts what a short source is made to grow into.
//!
//! Formulas can double at every level, and `1e9999` is six bytes that fill four kilobytes. Each method here spends from
//! an allowance, and gives `None` once that is used up. The error is recorded only the first time.

use loopfold_model::expr::{Expr, ExprKind, Function};
use loopfold_model::value::{Value, bits};
use loopfold_model::{Code, Span, limits};

use crate::errors::{Errors, error_at};

/// The operators and operands that formulas and cases may add to a model.
const MAX_PARTS: usize = 2_000_000;
/// Long numbers may together fill as much as this many of the longest.
const MAX_LONG_NUMBERS: usize = 4_000;
const MAX_LONG_BITS: usize = MAX_LONG_NUMBERS * limits::BITS;
/// A number of fewer bits costs no more than the text that it takes to write it.
const MIN_LONG_BITS: usize = 512;

/// What has been spent so far.
#[derive(Default)]
pub struct Budget {
    parts: usize,
    long_bits: usize,
}

impl Budget {
    /// Counts operators and operands that the source does not spell out.
    pub fn spend_parts(&mut self, parts: usize, span: Span, errors: &mut Errors) -> Option<()> {
        spend(&mut self.parts, parts, MAX_PARTS, || {
            let message =
                format!("written out, formulas and cases have more than {MAX_PARTS} parts, which is the limit");
            errors.push(error_at(Code::Limit, message, span));
        })
    }

    /// Counts the bits of long numbers.
    pub fn spend_bits(&mut self, bits: usize, span: Span, errors: &mut Errors) -> Option<()> {
        spend(&mut self.long_bits, bits, MAX_LONG_BITS, || {
            let digits = MAX_LONG_NUMBERS * limits::DIGITS;
            let message = format!("the model's long numbers have more than {digits} digits in all, which is the limit");
            errors.push(error_at(Code::Limit, message, span));
        })
    }

    /// Counts a copy of `expr`.
    pub fn spend_on_copy(&mut self, expr: &Expr, errors: &mut Errors) -> Option<()> {
        let mut parts = 0;
        let mut bits = 0usize;
        expr.visit(&mut |part| {
            parts += 1;
            bits = bits.saturating_add(long_bits(part));
        });
        // A plain name or number is no expansion.
        if parts > 1 {
            self.spend_parts(parts, expr.span, errors)?;
        }
        self.spend_bits(bits, expr.span, errors)
    }

    /// Uses up the parts without an error, so that no formula is written out from here on.
    pub fn forbid_expansion(&mut self) {
        self.parts = MAX_PARTS + 1;
    }

    pub fn has_bits_left(&self) -> bool {
        self.long_bits <= MAX_LONG_BITS
    }

    /// Tells whether either allowance is used up.
    pub fn is_exhausted(&self) -> bool {
        self.parts > MAX_PARTS || !self.has_bits_left()
    }
}

/// Adds `amount` to `spent`, and calls `report` if this is what takes it past `limit`.
fn spend(spent: &mut usize, amount: usize, limit: usize, report: impl FnOnce()) -> Option<()> {
    let was_within = *spent <= limit;
    *spent = spent.saturating_add(amount);
    if *spent <= limit {
        return Some(());
    }
    if was_within {
        report();
    }
    None
}

/// Returns the bits that the outermost part of `expr` counts for, which is none unless it is a long number.
pub fn long_bits(expr: &Expr) -> usize {
    match &expr.kind {
        ExprKind::Literal(Value::Fraction(number)) | ExprKind::Constant(_, Value::Fraction(number))
            if bits(number) >= MIN_LONG_BITS =>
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
