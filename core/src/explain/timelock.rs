//! Where a state stops time, and what would let it go on. Both are read off the clocks' values at the fault.

use loopfold_model::Span;
use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::value::Rational;

use crate::dbm::Constraint;
use crate::product::{StateId, StateSpace};

/// The end of a run that can go no further.
pub struct Timelock<'a> {
    /// The model's states and moves.
    pub space: &'a StateSpace,
    /// The state that the run is in.
    pub state: StateId,
    /// The value of each clock, by its index in a DBM.
    pub clocks: &'a [Rational],
    /// The time since the state was entered.
    pub waited: Rational,
}

/// When a piece of a guard holds, if the invariant is left aside.
#[derive(Clone, Copy, PartialEq)]
enum Opening {
    Later,
    DuringTheStay,
    BeforeTheStay,
}

impl Timelock<'_> {
    /// The urgent location, or else the conjunct of an invariant that has the least time left.
    pub fn cause(&self) -> Span {
        let space = self.space;
        if let Some(urgent) = space.locations(self.state).find(|location| location.stops_time()) {
            return urgent.span;
        }
        let mut waiting: Vec<&Expr> = space.locations(self.state).map(|location| &location.invariant).collect();
        let mut candidates = Vec::new();
        while let Some(condition) = waiting.pop() {
            match &condition.kind {
                ExprKind::All(conjuncts) => waiting.extend(conjuncts),
                _ => {
                    if let Some(time_left) = self.time_left(condition) {
                        candidates.push((time_left, condition.span));
                    }
                }
            }
        }
        candidates.into_iter().min().map_or_else(|| space.span(self.state), |(_, span)| span)
    }

    /// How long the condition will still hold. It is negative if it is false already, and `None` if it stays true.
    fn time_left(&self, condition: &Expr) -> Option<Rational> {
        let dnf = self.space.pieces_of(condition, self.state).ok()?;
        match dnf.pieces().iter().find(|piece| piece.iter().all(|&constraint| self.satisfies(constraint))) {
            Some(piece) => piece.iter().filter(|bound| bound.is_upper()).map(|&bound| self.slack(bound)).min(),
            None => Some(Rational::NEG_ONE),
        }
    }

    /// How to correct a state in which no edge can fire.
    pub fn advice(&self) -> String {
        self.lacking_partner().unwrap_or_else(|| self.advice_on_guards().into())
    }

    /// Names an edge that could take the run out of a location that limits time, if only another automaton took part.
    fn lacking_partner(&self) -> Option<String> {
        let space = self.space;
        if space.network.has_priorities() {
            return None;
        }
        let discrete = space.discrete(self.state);
        let is_in_a_move = |own| space.moves_from(self.state).any(|id| space.edges_of(id).contains(&own));
        let is_committed = space.locations(self.state).any(|location| location.is_committed);
        for (id, automaton) in space.network.automata.iter_enumerated() {
            let location = &automaton.locations[discrete.location_of(id)];
            let stops_time =
                location.stops_time() || self.time_left(&location.invariant).is_some_and(|it| it.is_zero());
            if !stops_time || (is_committed && !location.is_committed) {
                continue;
            }
            for &edge_id in space.edges_from(id, discrete.location_of(id)) {
                let edge = &automaton.edges[edge_id];
                let holds = |piece: &[Constraint]| piece.iter().all(|&constraint| self.satisfies(constraint));
                let is_open = space.pieces_of(&edge.guard, self.state).ok()?.pieces().iter().any(|piece| holds(piece));
                if let Some(action) = edge.action.as_ref().filter(|_| is_open && !is_in_a_move((id, edge_id))) {
                    let action = space.network.action_text(action);
                    return Some(format!(
                        "`{}` could go on by `{action}`, but its partner is not ready for that",
                        automaton.name
                    ));
                }
            }
        }
        None
    }

    fn advice_on_guards(&self) -> &'static str {
        let space = self.space;
        let pieces = space.moves_from(self.state).flat_map(|id| space.guard(id));
        let openings: Vec<_> = pieces.filter_map(|&piece| self.opening(space.piece(piece))).collect();
        if openings.contains(&Opening::Later) {
            if space.state(self.state).is_urgent {
                "an edge opens only later: let time pass there, or loosen that edge's guard"
            } else {
                "an edge opens only later: loosen the invariant, or that edge's guard"
            }
        } else if openings.contains(&Opening::DuringTheStay) {
            "a run can wait until every edge has closed: tighten the invariant so that it must leave in time, or loosen a guard"
        } else if openings.contains(&Opening::BeforeTheStay) {
            "every edge has closed before the run arrives: reset the clock on the way in, or loosen a guard"
        } else {
            "no edge would open by waiting: add an edge that can fire then, or loosen a guard"
        }
    }

    /// When the piece holds, if it ever does along this stay.
    fn opening(&self, piece: &[Constraint]) -> Option<Opening> {
        // Waiting does not change a difference of clocks.
        if piece.iter().any(|&constraint| constraint.threshold().is_none() && !self.satisfies(constraint)) {
            return None;
        }
        // The piece holds after the waits from `first` to `last`, where a negative wait lies in the past.
        let first = piece.iter().filter(|bound| bound.is_lower()).map(|&bound| -self.slack(bound)).max();
        let uppers = || piece.iter().copied().filter(|bound| bound.is_upper());
        let last = uppers().map(|bound| self.slack(bound)).min();
        if first.zip(last).is_some_and(|(first, last)| first > last) {
            None
        } else if uppers().all(|bound| self.satisfies(bound)) {
            Some(Opening::Later)
        } else if uppers().all(|bound| is_within(bound, self.slack(bound) + &self.waited)) {
            Some(Opening::DuringTheStay)
        } else {
            Some(Opening::BeforeTheStay)
        }
    }

    /// By how much the clocks are within the constraint's bound.
    fn slack(&self, constraint: Constraint) -> Rational {
        let difference = &self.clocks[constraint.left()] - &self.clocks[constraint.right()];
        self.space.time(constraint.bound.constant()) - difference
    }

    fn satisfies(&self, constraint: Constraint) -> bool {
        is_within(constraint, self.slack(constraint))
    }
}

fn is_within(constraint: Constraint, slack: Rational) -> bool {
    if constraint.bound.is_strict() { slack > Rational::ZERO } else { slack >= Rational::ZERO }
}
