//! What can be wrong with a model that shows only when it runs. `explain` turns a fault into an error with a run.

use loopfold_model::Diagnostic;

use super::zone_graph::{Link, ZoneNodeId};
use crate::dbm::{Constraint, Dbm};
use crate::product::{PieceId, StateId};

/// A fault, with its place in the zone graph.
pub enum Fault {
    /// A state is entered where its invariant is false.
    InvariantViolated {
        /// The branch that enters it, or `None` if the run starts there.
        link: Option<Link>,
        /// The state.
        state: StateId,
        /// The constraint of its invariant that is false.
        broken: Constraint,
    },
    /// Something goes wrong in some valuations of a node.
    AtNode(ZoneNodeId, NodeFault),
}

/// What goes wrong in a node.
pub enum NodeFault {
    /// An expression has no value, or a value out of its range.
    Evaluation {
        /// The error of the evaluation.
        error: Box<Diagnostic>,
        /// For an update or a weight, a piece of the guard under which it is evaluated.
        piece: Option<PieceId>,
    },
    /// A timelock in which no edge can ever fire.
    Deadlock {
        /// The valuations that are free of it.
        safe: Vec<Dbm>,
    },
    /// A timelock in which edges fire for ever while no time passes.
    Zeno {
        /// The valuations that are free of it.
        safe: Vec<Dbm>,
        /// The states that the run stays among.
        states: Vec<StateId>,
    },
}
