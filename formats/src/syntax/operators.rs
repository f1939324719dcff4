//! The infix operators of each language, and how tightly each binds.
//!
//! It takes a token's symbol, and gives what the operator does and its precedence. This table is the only place that
//! states them.

use loopfold_model::expr::{Comparison, Function, Operator};

use crate::format::Format;

/// How tightly an operator holds its operands, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Precedence {
    /// This is looser than any operator, and so is where a whole expression starts.
    Lowest,
    Assignment,
    Conditional,
    Implies,
    Iff,
    Or,
    And,
    Not,
    BitOr,
    BitXor,
    BitAnd,
    /// `==` and `!=`, in the languages where they bind less tightly than `<`.
    Equality,
    Comparison,
    /// UPPAAL's `<?` and `>?`.
    MinMax,
    Shift,
    Sum,
    Product,
    Power,
    Prefix,
}

/// What an infix operator does.
#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    /// The `?` of `c ? a : b`.
    Conditional,
    Implies,
    Or,
    And,
    Compare(Comparison),
    Arithmetic(Operator),
    /// An operator that is another way to write a function of two arguments.
    Call(Function),
    Power,
    /// UPPAAL's `xor`, on truth values.
    Xor,
    /// UPPAAL's `=`, or with an operator something like `+=`.
    Assign(Option<Operator>),
}

/// An infix operator of some language.
#[derive(Clone, Copy, PartialEq)]
pub struct Infix {
    pub operation: Operation,
    pub precedence: Precedence,
}

impl Infix {
    /// UPPAAL's `imply`, which binds as `or` does.
    pub const IMPLY: Self = Self { operation: Operation::Implies, precedence: Precedence::Or };

    /// UPPAAL's `xor`, which does so too.
    pub const XOR: Self = Self { operation: Operation::Xor, precedence: Precedence::Or };

    /// Returns the operator for a `comparison`. In `.pta` all have one precedence, so that they can be chained.
    pub fn of_comparison(comparison: Comparison, format: Format) -> Self {
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
        let precedence =
            if is_equality && format != Format::Pta { Precedence::Equality } else { Precedence::Comparison };
        Self { operation: Operation::Compare(comparison), precedence }
    }

    /// Returns the operator that `symbol` is in `format`, if it is one.
    pub fn of_symbol(symbol: &str, format: Format) -> Option<Self> {
        let is_uppaal = format == Format::Uppaal;
        let (operation, precedence) = match symbol {
            "?" => (Operation::Conditional, Precedence::Conditional),
            "=>" if !is_uppaal => (Operation::Implies, Precedence::Implies),
            "<=>" if !is_uppaal => (Operation::Compare(Comparison::Equal), Precedence::Iff),
            "||" => (Operation::Or, Precedence::Or),
            "&&" => (Operation::And, Precedence::And),
            "=" if !is_uppaal => return Some(Self::of_comparison(Comparison::Equal, format)),
            "<?" => (Operation::Call(Function::Min), Precedence::MinMax),
            ">?" => (Operation::Call(Function::Max), Precedence::MinMax),
            "<<" => (Operation::Arithmetic(Operator::ShiftLeft), Precedence::Shift),
            ">>" => (Operation::Arithmetic(Operator::ShiftRight), Precedence::Shift),
            "+" => (Operation::Arithmetic(Operator::Add), Precedence::Sum),
            "-" => (Operation::Arithmetic(Operator::Subtract), Precedence::Sum),
            "*" => (Operation::Arithmetic(Operator::Multiply), Precedence::Product),
            // UPPAAL divides integers as C does.
            "/" if is_uppaal => (Operation::Arithmetic(Operator::Quotient), Precedence::Product),
            "%" if is_uppaal => (Operation::Arithmetic(Operator::Remainder), Precedence::Product),
            "/" => (Operation::Arithmetic(Operator::Divide), Precedence::Product),
            "%" => (Operation::Arithmetic(Operator::Modulo), Precedence::Product),
            "^" if !is_uppaal => (Operation::Power, Precedence::Power),
            "**" => (Operation::Power, Precedence::Power),
            "&" => (Operation::Arithmetic(Operator::BitAnd), Precedence::BitAnd),
            "|" => (Operation::Arithmetic(Operator::BitOr), Precedence::BitOr),
            "^" => (Operation::Arithmetic(Operator::BitXor), Precedence::BitXor),
            "=" | ":=" if is_uppaal => (Operation::Assign(None), Precedence::Assignment),
            _ if is_uppaal => match Self::of_symbol(symbol.strip_suffix('=')?, format)?.operation {
                Operation::Arithmetic(operator) => (Operation::Assign(Some(operator)), Precedence::Assignment),
                _ => return None,
            },
            _ => return None,
        };
        Some(Self { operation, precedence })
    }
}
