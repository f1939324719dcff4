//! The successors of a zone, for runs that keep a claim true at every moment.
//!
//! The zone graph drops a zone that another includes. That keeps what is reachable, but not which cycles there are. So
//! the searches for cycles walk the zones again, with the states, the moves and the clock bounds that the graph has found.

use std::rc::Rc;

use loopfold_model::diagnostic::Fallible;
use rustc_hash::FxHashMap;

use super::claim::Claim;
use crate::dbm::{Bound, Checked, Constraint, Dbm};
use crate::product::StateId;
use crate::zones::{Exploration, Firing, StateBounds};

/// A convex set of valuations in which a claim is true.
type Piece = Rc<[Constraint]>;

/// Valuations within one piece that runs come to by waiting.
struct Reached<'p> {
    /// The piece in which they have begun to wait.
    arrival: &'p Piece,
    piece: &'p Piece,
    zone: Dbm,
}

/// Valuations that a run can have during one stay in a state.
#[derive(Clone)]
pub struct Stay {
    /// The state.
    pub state: StateId,
    /// The constraint of the invariant that is false on arrival, if there is one. No time can then pass.
    pub outside: Option<Constraint>,
    /// The valuations.
    pub zone: Dbm,
    /// Whether they can wait for ever, with the claim true.
    pub can_wait_forever: bool,
    /// The piece of the claim in which the runs arrive that come to these valuations.
    pub arrival: Piece,
    /// The move by which the state was entered, and the number of its outcome.
    pub entered_by: Option<(Firing, usize)>,
}

/// Makes the stays of runs that keep to a claim.
pub struct Stays<'a> {
    exploration: &'a Exploration,
    claim: Option<Claim<'a>>,
    /// The maximal constant of one more clock, if the zones have one beyond the model's.
    timer: Option<i64>,
    pieces: FxHashMap<StateId, Rc<[Piece]>>,
    local: StateBounds,
}

impl<'a> Stays<'a> {
    /// For the model of a complete exploration. Without a claim, they are those of all runs.
    pub fn new(exploration: &'a Exploration, claim: Option<Claim<'a>>, timer: Option<i64>) -> Self {
        Self { exploration, claim, timer, pieces: FxHashMap::default(), local: StateBounds::default() }
    }

    /// The stays with which a run starts.
    pub fn initial(&mut self) -> Fallible<Vec<Stay>> {
        let mut clocks = self.exploration.graph.space.initial_clocks.clone();
        clocks.extend(self.timer.map(|_| 0));
        self.enter(StateId::INITIAL, Dbm::point(&clocks))
    }

    /// The stays that one move leads to.
    pub fn after_moves(&mut self, stay: &Stay) -> Fallible<Vec<Stay>> {
        let graph = &self.exploration.graph;
        let mut stays = Vec::new();
        for by in graph.live_moves(stay.state) {
            for &piece in graph.space.guard(by) {
                let mut fired = stay.zone.clone();
                if !fired.constrain(graph.space.piece(piece))? {
                    continue;
                }
                for (number, &outcome) in graph.space.outcomes(by).iter().enumerate() {
                    let mut entered = fired.clone();
                    entered.reset(graph.space.resets(outcome))?;
                    let entered_by = Some((Firing { by, piece, tight: None }, number));
                    stays.extend(self.enter(outcome.target, entered)?.into_iter().map(|it| Stay { entered_by, ..it }));
                }
            }
        }
        Ok(stays)
    }

    fn enter(&mut self, state: StateId, mut zone: Dbm) -> Fallible<Vec<Stay>> {
        let invariant = self.exploration.graph.space.invariant(state);
        let mut stays = Vec::new();
        for &constraint in invariant {
            let mut outside = zone.clone();
            if outside.constrain(&[constraint.negated()])? {
                stays.extend(self.wait(state, Some(constraint), &outside)?);
            }
        }
        if zone.constrain(invariant)? {
            stays.extend(self.wait(state, None, &zone)?);
        }
        Ok(stays)
    }

    /// The stays of the runs that are in a zone now, and then wait for as long as the claim stays true.
    pub fn wait(&mut self, state: StateId, outside: Option<Constraint>, zone: &Dbm) -> Fallible<Vec<Stay>> {
        let space = &self.exploration.graph.space;
        let pieces = self.pieces(state)?;
        let lets_time_pass = outside.is_none() && !space.state(state).is_urgent && !space.state(state).is_final;
        let mut entering = Vec::new();
        for piece in pieces.iter() {
            entering.extend(within(zone, piece)?.map(|zone| Reached { arrival: piece, piece, zone }));
        }
        let reached = if lets_time_pass { wait_through(&pieces, space.invariant(state), entering)? } else { entering };

        self.exploration.bounds.load(state, &mut self.local);
        self.local.max_constants.extend(self.timer);
        let mut stays = Vec::new();
        for Reached { arrival, piece, mut zone } in reached {
            let can_wait_forever = lets_time_pass && space.is_unbounded(state) && !piece.iter().any(|it| it.is_upper());
            self.local.extrapolate(&mut zone, |zone, _| {
                let arrival = Rc::clone(arrival);
                stays.push(Stay { state, outside, zone: zone.clone(), can_wait_forever, arrival, entered_by: None });
            })?;
        }
        Ok(stays)
    }

    fn pieces(&mut self, state: StateId) -> Fallible<Rc<[Piece]>> {
        if let Some(known) = self.pieces.get(&state) {
            return Ok(Rc::clone(known));
        }
        let graph = &self.exploration.graph;
        let everything = Dbm::everything(graph.space.dimension());
        let parts = match self.claim {
            Some(claim) => claim.parts(graph, state, &everything)?,
            None => vec![everything],
        };
        let pieces: Rc<[Piece]> =
            parts.iter().map(|part| part.constraints().map(Piece::from)).collect::<Checked<_>>()?;
        self.pieces.insert(state, Rc::clone(&pieces));
        Ok(pieces)
    }
}

/// All valuations that waiting leads to without leaving the union of the pieces.
///
/// Time goes from one piece on into another where they touch. The moment at which they do belongs to the second piece,
/// and then may be the first's strict upper bound; or to the first, and then may be the second's strict lower bound.
fn wait_through<'p>(
    pieces: &'p [Piece],
    invariant: &[Constraint],
    mut entering: Vec<Reached<'p>>,
) -> Checked<Vec<Reached<'p>>> {
    let mut reached: Vec<Reached> = Vec::new();
    while let Some(Reached { arrival, piece, zone: mut later }) = entering.pop() {
        later.delay();
        if !later.constrain(invariant)? {
            continue;
        }
        let Some(zone) = within(&later, piece)? else { continue };
        if reached.iter().any(|known| known.piece == piece && zone.is_within(known.zone.cells())) {
            continue;
        }
        let up_to_its_end = within(&later, &made_weak(piece, Constraint::is_upper))?;
        for next in pieces.iter().filter(|&next| next != piece) {
            let at_its_start = up_to_its_end.as_ref().map(|zone| within(zone, next)).transpose()?.flatten();
            let just_before_it = within(&zone, &made_weak(next, Constraint::is_lower))?;
            let touching = at_its_start.into_iter().chain(just_before_it);
            entering.extend(touching.map(|zone| Reached { arrival, piece: next, zone }));
        }
        reached.push(Reached { arrival, piece, zone });
    }
    Ok(reached)
}

fn within(zone: &Dbm, constraints: &[Constraint]) -> Checked<Option<Dbm>> {
    let mut part = zone.clone();
    Ok(part.constrain(constraints)?.then_some(part))
}

/// The constraints, with those of one kind no longer strict.
fn made_weak(constraints: &[Constraint], is_of_kind: fn(Constraint) -> bool) -> Vec<Constraint> {
    let weak = |it: Constraint| Constraint::new(it.left(), it.right(), Bound::weak(it.bound.constant()));
    constraints.iter().map(|&it| if is_of_kind(it) { weak(it) } else { it }).collect()
}
