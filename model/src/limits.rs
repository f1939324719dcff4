//! Sizes past which the answer is a `limit` error.

/// Bytes of source text.
pub const SOURCE_BYTES: usize = 16 << 20;
/// Levels of nesting in an expression, JSON or XML.
pub const NESTING: usize = 500;
/// Clocks in one network.
pub const CLOCKS: usize = 64;
/// A clock bound after scaling to integers.
pub const BOUND: i64 = 1_000_000_000_000_000;
/// Decimal digits of a numerator or a denominator.
pub const DIGITS: usize = 10_000;
/// The bits that hold any number of [`DIGITS`] digits.
pub const BITS: usize = 33_220;
/// Convex pieces of one guard.
pub const GUARD_PIECES: usize = 1024;
/// Branches of one edge, and edges of one state, once synchronisation has multiplied them out.
pub const FAN_OUT: usize = 1 << 20;
/// Questions about one model.
pub const QUESTIONS: usize = 10_000;
/// Automata that templates are instantiated to.
pub const AUTOMATA: usize = 4096;
/// Numbers in the variables of an UPPAAL model, and in the locals of one function, where each element of an array counts.
pub const CELLS: usize = 1 << 16;
/// Steps that a guard or an update may take in UPPAAL's functions. Each operator, operand and statement is a step.
pub const STEPS: usize = 20_000_000;
