//! What is asked about a network.
//!
//! [`Options`](crate::Options) hold a question as the caller words it, and a source may hold questions of its own.
//! Lowering settles on one, and resolves its names against the network. The result is a [`Query`].

use crate::diagnostic::Diagnostic;
use crate::expr::Expr;
use crate::network::Network;
use crate::options::Objective;

/// A question about a network: the greatest or the least expected time until a target is reached.
#[derive(Clone, Debug)]
pub struct Query {
    /// Whether the worst case or the best is asked for.
    pub objective: Objective,
    /// The condition that holds in the states where a run ends. It reads no clock.
    pub target: Expr,
    /// The target as a report names it.
    pub target_text: String,
}

/// All that reading a source gives.
#[derive(Clone, Debug)]
pub struct Model {
    /// How the system behaves.
    pub network: Network,
    /// What is asked about it.
    pub query: Query,
    /// What the reader has to say that does not stop the analysis.
    pub warnings: Vec<Diagnostic>,
}
