//! A predicate or its negation, as a set of valuations in each discrete state.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Expr;
use loopfold_model::question::Predicate;
use loopfold_model::{Code, Diagnostic};

use crate::dbm::{Checked, Dbm};
use crate::product::{Halt, StateId};
use crate::zones::{ZoneGraph, add_firing_into};

/// That a predicate has some truth value.
#[derive(Clone, Copy)]
pub struct Claim<'a> {
    /// The predicate.
    pub predicate: &'a Predicate,
    /// The truth value.
    pub truth: bool,
}

impl<'a> Claim<'a> {
    /// That the predicate holds.
    pub fn that(predicate: &'a Predicate) -> Self {
        Self { predicate, truth: true }
    }

    /// That it does not.
    pub fn against(predicate: &'a Predicate) -> Self {
        Self { predicate, truth: false }
    }

    /// Whether it can be true for some valuations of a state and false for others.
    pub fn is_timed(self) -> bool {
        self.predicate.in_deadlock.is_some() || self.predicate.condition.reads_clock()
    }

    /// Zones that make up the part of `zone` in which the claim is true. They may overlap.
    ///
    /// For `deadlock`, the graph must know every move that can fire from the zone.
    pub fn parts(self, graph: &ZoneGraph, state: StateId, zone: &Dbm) -> Fallible<Vec<Dbm>> {
        let otherwise = self.parts_by(&self.predicate.condition, graph, state, zone)?;
        let Some(in_deadlock) = &self.predicate.in_deadlock else { return Ok(otherwise) };
        let in_deadlock = self.parts_by(in_deadlock, graph, state, zone)?;
        if in_deadlock == otherwise {
            return Ok(otherwise);
        }
        let acting = valuations_that_can_act(graph, state)?;
        if zone.uncovered(&acting)?.is_none() {
            return Ok(otherwise);
        }
        let mut parts = Vec::new();
        for part in in_deadlock {
            parts.extend(part.without(&acting)?);
        }
        for (part, acting) in otherwise.iter().flat_map(|part| acting.iter().map(move |acting| (part, acting))) {
            let mut common = part.clone();
            if common.intersect(acting)? {
                parts.push(common);
            }
        }
        Ok(parts)
    }

    fn parts_by(self, condition: &Expr, graph: &ZoneGraph, state: StateId, zone: &Dbm) -> Fallible<Vec<Dbm>> {
        let dnf = graph.space.pieces_where(condition, self.truth, state).map_err(|halt| match halt {
            Halt::Error(error) => error,
            // The search has met every constant of the condition, so this is only for safety.
            _ => Diagnostic::new(Code::Limit, "this time is finer than the zones are").at(condition.span).into(),
        })?;
        let mut parts = Vec::new();
        for piece in dnf.pieces() {
            let mut part = zone.clone();
            if part.constrain(piece)? {
                parts.push(part);
            }
        }
        Ok(parts)
    }
}

/// The valuations of a state that are no deadlock: some move can fire, now or after a delay. Where the model's runs end
/// there is no deadlock either.
pub fn valuations_that_can_act(graph: &ZoneGraph, state: StateId) -> Checked<Vec<Dbm>> {
    let space = &graph.space;
    let everything = Dbm::everything(space.dimension());
    let is_unguarded = |id| space.guard(id).iter().any(|&piece| space.piece(piece).is_empty());
    if space.state(state).is_final || graph.live_moves(state).any(is_unguarded) {
        return Ok(vec![everything]);
    }
    let mut zones = Vec::new();
    for id in graph.live_moves(state) {
        add_firing_into(graph, id, &everything, &mut zones)?;
    }
    Ok(zones)
}
