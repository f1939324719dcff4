//! Backward operations on zones: the valuations from which a state can wait, or fire a move, into a given zone.
//!
//! The zones may have more clocks than the model. The extra ones are left alone, but for the passing of time.

use super::zone_graph::ZoneGraph;
use crate::dbm::{Checked, Dbm};
use crate::product::{MoveId, StateId};

/// The valuations of the state that can wait until they are in `goal`.
pub fn waiting_into(graph: &ZoneGraph, state: StateId, mut goal: Dbm) -> Checked<Option<Dbm>> {
    let invariant = graph.space.invariant(state);
    if graph.space.state(state).is_urgent || !goal.constrain(invariant)? {
        return Ok(None);
    }
    goal.past();
    Ok(goal.constrain(invariant)?.then_some(goal))
}

/// Adds to `zones` the valuations of the move's source that can come to fire it within `goal`.
pub fn add_firing_into(graph: &ZoneGraph, id: MoveId, goal: &Dbm, zones: &mut Vec<Dbm>) -> Checked<()> {
    let space = &graph.space;
    let state = space.source(id);
    for &piece in space.guard(id) {
        let mut firing = goal.clone();
        if !firing.constrain(space.piece(piece))? {
            continue;
        }
        // Valuations that cannot wait at all can still fire at once.
        if space.state(state).is_urgent || graph.is_entered_outside(state) {
            zones.push(firing.clone());
        }
        zones.extend(waiting_into(graph, state, firing)?);
    }
    Ok(())
}
