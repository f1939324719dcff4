//! The operators and the functions that expressions are made of.
//!
//! They are those of all four formats together. Where the formats disagree, as on the sign of a remainder, each meaning is
//! an operator of its own.

use std::cmp::Ordering;

/// An arithmetic operator with two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `+`.
    Add,
    /// `-`.
    Subtract,
    /// `*`.
    Multiply,
    /// Exact division.
    Divide,
    /// Division rounded toward zero, as in C.
    Quotient,
    /// The remainder with the divisor's sign.
    Modulo,
    /// The remainder with the dividend's sign, as in C.
    Remainder,
    /// `<<`, on integers of 32 bits.
    ShiftLeft,
    /// `>>`, on integers of 32 bits. It keeps the sign.
    ShiftRight,
    /// `&`, on integers in two's complement.
    BitAnd,
    /// `|`, likewise.
    BitOr,
    /// `^` in UPPAAL, likewise.
    BitXor,
}

impl Operator {
    /// How it is written.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide | Self::Quotient => "/",
            Self::Modulo | Self::Remainder => "%",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::BitAnd => "&",
            Self::BitOr => "|",
            Self::BitXor => "^",
        }
    }
}

/// A comparison of two numbers, or of two truth values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// `<`.
    Less,
    /// `<=`.
    AtMost,
    /// `==`.
    Equal,
    /// `!=`.
    NotEqual,
    /// `>=`.
    AtLeast,
    /// `>`.
    Greater,
}

/// A built-in function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// The least of its arguments.
    Min,
    /// The greatest of its arguments.
    Max,
    /// Rounds down.
    Floor,
    /// Rounds up.
    Ceil,
    /// Rounds to the nearest integer, and halves upward.
    Round,
    /// Rounds toward zero.
    Truncate,
    /// The absolute value.
    Abs,
    /// -1, 0 or 1.
    Sign,
    /// PRISM's `mod`, whose divisor must be above zero.
    Mod,
    /// `pow(base, exponent)`.
    Pow,
    /// `log(x, base)`.
    Log,
    /// `floor(log(x, base))`, which is exact even where the logarithm is not.
    FloorLog,
    /// `ceil(log(x, base))`, likewise.
    CeilLog,
    /// Euler's number, which is a constant of JANI and takes no arguments.
    E,
    /// π, likewise.
    Pi,
}

impl Function {
    /// How it is written.
    pub fn name(self) -> &'static str {
        match self {
            Self::Min => "min",
            Self::Max => "max",
            Self::Floor => "floor",
            Self::Ceil => "ceil",
            Self::Round => "round",
            Self::Truncate => "trunc",
            Self::Abs => "abs",
            Self::Sign => "sign",
            Self::Mod => "mod",
            Self::Pow => "pow",
            Self::E => "e",
            Self::Pi => "π",
            Self::Log | Self::FloorLog | Self::CeilLog => "log",
        }
    }

    /// Whether its value is an integer even where its argument is irrational.
    pub fn rounds(self) -> bool {
        matches!(
            self,
            Self::Floor | Self::Ceil | Self::Round | Self::Truncate | Self::Sign | Self::FloorLog | Self::CeilLog
        )
    }
}

impl Comparison {
    /// Whether it holds where the left side has this order to the right.
    pub fn accepts(self, ordering: Ordering) -> bool {
        match self {
            Self::Less => ordering.is_lt(),
            Self::AtMost => ordering.is_le(),
            Self::Equal => ordering.is_eq(),
            Self::NotEqual => ordering.is_ne(),
            Self::AtLeast => ordering.is_ge(),
            Self::Greater => ordering.is_gt(),
        }
    }

    /// The comparison that holds exactly where this one fails.
    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::AtLeast => Self::Less,
            Self::Greater => Self::AtMost,
        }
    }

    /// The comparison that holds exactly where this one does, once the two sides have been swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Equal | Self::NotEqual => self,
            Self::AtLeast => Self::AtMost,
            Self::Greater => Self::Less,
        }
    }

    /// How it is written.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::AtLeast => ">=",
            Self::Greater => ">",
        }
    }
}
