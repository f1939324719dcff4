//! The valuations in which a run is stuck in a timelock, for the questions that go on in spite of one.

use std::collections::BTreeMap;

use crate::dbm::{Checked, Constraint, Dbm};
use crate::product::StateId;

/// For each state that has any, the stuck valuations as convex pieces. A valid model has none.
#[derive(Default)]
pub struct StuckZones {
    pieces: BTreeMap<StateId, Vec<Vec<Constraint>>>,
}

impl StuckZones {
    /// Adds the valuations of a state that are not `safe`. Pieces that meet none of the `reachable` zones are left out.
    pub(super) fn add(&mut self, state: StateId, safe: &[Dbm], reachable: &[Dbm]) -> Checked<()> {
        let Some(any) = reachable.first() else { return Ok(()) };
        for piece in Dbm::everything(any.dimension()).without(safe)? {
            if piece.meets_any(reachable)? {
                self.pieces.entry(state).or_default().push(piece.constraints()?);
            }
        }
        Ok(())
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    /// The stuck valuations of one state.
    pub fn pieces(&self, state: StateId) -> &[Vec<Constraint>] {
        self.pieces.get(&state).map_or(&[], Vec::as_slice)
    }
}
