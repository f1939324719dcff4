//! A fault of a shortened model, in terms of the true constants.

use super::fault::{Fault, NodeFault};
use super::validity::valuations_that_go_on;
use super::zone_graph::ZoneGraph;
use crate::dbm::{Checked, Constraint, Dbm};

impl Fault {
    /// Restates the fault for a graph whose state space has its true constants back.
    pub fn restore_constants(&mut self, graph: &ZoneGraph) -> Checked<()> {
        let shortening = &graph.space.shortening;
        match self {
            Self::InvariantViolated { broken, .. } => *broken = shortening.restored_constraint(*broken),
            Self::AtNode(_, NodeFault::Evaluation { .. }) => {}
            Self::AtNode(node, NodeFault::Deadlock { safe }) => {
                // A move that could not fire in the shortened model may fire in the true one.
                let state = graph.arrival(*node).state;
                *safe = valuations_that_go_on(graph, state, graph.space.moves_from(state))?;
            }
            Self::AtNode(_, NodeFault::Zeno { safe, .. }) => {
                for zone in safe {
                    let entries = zone.minimal_entries()?.into_iter();
                    let constraints = entries.map(|(left, right)| Constraint::new(left, right, zone[(left, right)]));
                    let restored: Vec<_> = constraints.map(|it| shortening.restored_constraint(it)).collect();
                    *zone = Dbm::everything(zone.dimension());
                    zone.constrain(&restored)?;
                }
            }
        }
        Ok(())
    }
}
