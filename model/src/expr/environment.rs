//! What an expression is evaluated in.
//!
//! An environment may know only a part of the state, as when one automaton is looked at alone. An expression that needs
//! the rest is then stuck, which is no error.

use crate::diagnostic::{Code, Diagnostic};
use crate::ids::{AutomatonId, ClockId, ConstantId, LocationId, VariableId};
use crate::program::Memory;
use crate::value::Value;

/// The values of variables and the locations of automata, as far as they are known.
pub trait Environment {
    /// The value of a variable. A boolean is 0 or 1.
    fn variable(&self, variable: VariableId) -> Option<i64>;
    /// The location that an automaton is in.
    fn location(&self, automaton: AutomatonId) -> Option<LocationId>;

    /// Whether every variable and every location is known. Only then is the code of a routine run.
    fn is_whole(&self) -> bool {
        false
    }

    /// A value to use for a constant in place of its own.
    fn constant(&self, _constant: ConstantId) -> Option<Value> {
        None
    }

    /// The value of a clock, which has a single one only at the very start of a run.
    fn clock(&self, _clock: ClockId) -> Option<Value> {
        None
    }
}

/// The environment of constant expressions, in which nothing is known.
impl Environment for () {
    fn variable(&self, _: VariableId) -> Option<i64> {
        None
    }

    fn location(&self, _: AutomatonId) -> Option<LocationId> {
        None
    }
}

/// An environment as the memory of a routine that has no effects.
pub struct ReadOnly<'a>(pub &'a dyn Environment);

impl Memory for ReadOnly<'_> {
    fn variable(&self, variable: VariableId) -> Option<i64> {
        self.0.variable(variable)
    }

    fn location(&self, automaton: AutomatonId) -> Option<LocationId> {
        self.0.location(automaton)
    }
}

/// Why an expression has no value.
#[derive(Debug)]
pub enum Stuck {
    /// It reads a clock, or something that the environment does not know.
    Unknown,
    /// It has no meaning, as after a division by zero, or no value that is a fraction.
    Fault(Box<Diagnostic>),
}

impl Stuck {
    /// Whether the expression may have a value, though not one that is a fraction.
    pub fn is_irrational(&self) -> bool {
        matches!(self, Self::Fault(fault) if fault.code == Code::Unsupported)
    }
}
