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
