//! What a branch does to the variables and the clocks.
//!
//! The formats differ in whether a branch's updates happen at once, as in PRISM, or one after another, as in UPPAAL.
//! Stages express both: the statements of one stage all read the state from before that stage.

use std::rc::Rc;

use crate::diagnostic::Span;
use crate::expr::Expr;
use crate::ids::{ClockId, VariableId};
use crate::program::Routine;
use crate::value::Value;

/// A statement, with its place in the order of a branch's updates.
#[derive(Clone, Debug, PartialEq)]
pub struct Update {
    /// What it does.
    pub statement: Statement,
    /// Lower stages come first. The updates of one stage are simultaneous, across synchronised edges too.
    pub stage: i64,
    /// Where it is written.
    pub span: Span,
}

/// A change of state. None of its expressions reads a clock.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    /// `assignee := value`. For a clock, this is a reset.
    Assign {
        /// What is written.
        assignee: Assignee,
        /// Its new value.
        value: Expr,
    },
    /// `assignee := uniform(low, high)`: each integer of the range with equal probability.
    Draw {
        /// What is written.
        assignee: Assignee,
        /// The least value that may be drawn.
        low: Expr,
        /// The greatest value that may be drawn.
        high: Expr,
    },
    /// Code that may write to several things, and to others in another state.
    Run(Rc<Routine>),
}

/// What a statement writes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Assignee {
    /// A discrete variable.
    Variable(VariableId),
    /// A clock.
    Clock(ClockId),
}

impl Statement {
    /// What the statement writes to, if that is one thing, and the same in every state.
    pub fn assignee(&self) -> Option<Assignee> {
        match self {
            Self::Assign { assignee, .. } | Self::Draw { assignee, .. } => Some(*assignee),
            Self::Run(_) => None,
        }
    }

    /// All that the statement may write to.
    pub fn possible_assignees(&self) -> Vec<Assignee> {
        let Self::Run(routine) = self else { return self.assignee().into_iter().collect() };
        let variables = routine.access.writes.iter().flat_map(|range| range.start.index()..range.end.index());
        let clocks = routine.access.resets.iter().flat_map(|range| range.start.index()..range.end.index());
        let variables = variables.map(|variable| Assignee::Variable(variable.into()));
        variables.chain(clocks.map(|clock| Assignee::Clock(clock.into()))).collect()
    }

    /// The variable that the statement writes, if its new value is computed from its old one, as in `n := n + 1`.
    pub fn stepped_variable(&self) -> Option<VariableId> {
        let Self::Assign { assignee: Assignee::Variable(variable), value } = self else { return None };
        value.reads_variable(*variable).then_some(*variable)
    }

    /// The value that the statement writes, if it is the same in every state.
    pub fn constant_value(&self) -> Option<Value> {
        match self {
            Self::Assign { value, .. } => value.evaluate(&()).ok(),
            Self::Draw { .. } | Self::Run(_) => None,
        }
    }
}
