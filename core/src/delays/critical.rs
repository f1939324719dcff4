//! The critical constraints: the bounds that some future imposes on the moment when a move fires.
//!
//! For the maximum, an optimal scheduler fires each move at the last moment that some upper bound allows: the move's
//! own, or one that a later guard or invariant imposes. For the minimum it is the first moment, and lower bounds.
//! `docs/method.md` says why.
//!
//! The later bounds are found by carrying atomic constraints backward, over resets and over delays, until no new one
//! appears. A constraint that all reachable valuations satisfy, or none, is decided by the past, and is dropped.

use index_vec::Idx;
use loopfold_model::Objective;
use loopfold_model::diagnostic::Fallible;
use rustc_hash::{FxHashMap, FxHashSet};

use super::corner_point::{CornerPoint, Moment, Window};
use crate::dbm::{Checked, Constraint};
use crate::graph::Lists;
use crate::meter::Meter;
use crate::product::{MoveId, ResetsId, StateId};
use crate::progress::Phase;
use crate::zones::{Activity, Predecessors, StuckZones, ZoneGraph, explain_growth};

/// The limit on states also limits the closure. So many constraints count as one state.
const CONSTRAINTS_PER_STATE: usize = 4;
/// Finding constraints can take long without adding any, so this many pairings count as one state too.
const PAIRINGS_PER_STATE: usize = 64;
/// What a constraint takes in the tables of the closure.
const BYTES_PER_CONSTRAINT: usize = 64;

/// For each move, the upper bounds (for the maximum) or the lower bounds (for the minimum) that its future imposes.
pub struct CriticalConstraints {
    /// Each list is sorted, so the bounds on one clock are together, from the tightest to the loosest.
    by_move: Lists<MoveId, Constraint>,
    /// The whole closure, sorted. It is kept only for a shortened model, whose proof needs it.
    closure: Option<(Lists<StateId, Constraint>, Lists<MoveId, Constraint>)>,
}

impl CriticalConstraints {
    /// Computes the backward closure on the zone graph. Coming into one of the `stuck` zones counts as a move.
    pub fn new(
        graph: &ZoneGraph,
        predecessors: &Predecessors,
        stuck: &StuckZones,
        activity: &Activity,
        objective: Objective,
        meter: &mut Meter,
    ) -> Fallible<Self> {
        let mut closure = Closure::new(graph, activity);
        for state in graph.reached() {
            closure.add_own_constraints(state, stuck.pieces(state))?;
        }
        while let Some((target, constraint)) = closure.waiting.pop() {
            for &(id, resets) in &predecessors[target] {
                closure.carry_over_move(id, resets, constraint)?;
            }
            closure.check_size(meter)?;
        }

        let is_wanted = |constraint: Constraint| match objective {
            Objective::Max => constraint.is_upper(),
            Objective::Min => constraint.is_lower(),
        };
        let space = &graph.space;
        let wanted = closure.on_firing.iter().copied().filter(|&(_, constraint)| is_wanted(constraint));
        let by_move = sorted_lists(space.move_count(), wanted);
        let whole = || {
            (sorted_lists(space.state_count(), closure.on_arrival), sorted_lists(space.move_count(), closure.on_firing))
        };
        Ok(Self { by_move, closure: (!space.shortening.cuts().is_empty()).then(whole) })
    }

    /// In a shortened model, all constraints that matter when the state is entered.
    pub fn on_arrival(&self, state: StateId) -> &[Constraint] {
        self.closure.as_ref().map_or(&[], |(on_arrival, _)| &on_arrival[state])
    }

    /// In a shortened model, all constraints that matter when the move fires.
    pub fn on_firing(&self, id: MoveId) -> &[Constraint] {
        self.closure.as_ref().map_or(&[], |(_, on_firing)| &on_firing[id])
    }

    /// Adds the moments in the window at which one of the move's critical constraints is tight.
    pub fn add_tight_moments(&self, id: MoveId, point: CornerPoint, window: Window, moments: &mut Vec<Moment>) {
        // A move may have millions of bounds and only a few in the window, so they are found by bisection.
        let mut rest = &self.by_move[id];
        while let Some(first) = rest.first() {
            let (of_one_clock, others) = rest.split_at(rest.partition_point(|bound| bound.clocks() == first.clocks()));
            rest = others;
            let is_too_tight = |&bound: &Constraint| {
                let delay = point.tight_moment(bound).delay;
                if bound.is_upper() { delay < window.earliest.delay } else { delay > window.latest.delay }
            };
            let loose_enough = &of_one_clock[of_one_clock.partition_point(is_too_tight)..];
            let tight_moments = loose_enough.iter().map(|&bound| point.tight_moment(bound));
            moments.extend(tight_moments.take_while(|&moment| window.contains(moment)));
        }
    }
}

fn sorted_lists<I: Idx>(count: usize, pairs: impl IntoIterator<Item = (I, Constraint)>) -> Lists<I, Constraint> {
    let mut pairs = Vec::from_iter(pairs);
    pairs.sort();
    Lists::grouped(count, pairs)
}

/// The constraints that have been found so far.
struct Closure<'a> {
    graph: &'a ZoneGraph,
    activity: &'a Activity,
    /// The constraints that matter when a state is entered.
    on_arrival: FxHashSet<(StateId, Constraint)>,
    /// Those of them that have not been carried over the state's predecessors yet.
    waiting: Vec<(StateId, Constraint)>,
    /// The constraints that matter when a move fires.
    on_firing: FxHashSet<(MoveId, Constraint)>,
    /// The upper bounds among those, by their move and their clock.
    upper_bounds: FxHashMap<(MoveId, usize), Vec<Constraint>>,
    /// The lower bounds among those, likewise.
    lower_bounds: FxHashMap<(MoveId, usize), Vec<Constraint>>,
    pairings: usize,
}

impl<'a> Closure<'a> {
    fn new(graph: &'a ZoneGraph, activity: &'a Activity) -> Self {
        Self {
            graph,
            activity,
            on_arrival: FxHashSet::default(),
            waiting: Vec::new(),
            on_firing: FxHashSet::default(),
            upper_bounds: FxHashMap::default(),
            lower_bounds: FxHashMap::default(),
            pairings: 0,
        }
    }

    /// Starts the closure with the state's invariant, the guards of its moves, and the pieces in which it is stuck.
    fn add_own_constraints(&mut self, state: StateId, stuck: &[Vec<Constraint>]) -> Checked<()> {
        let graph = self.graph;
        let invariant = graph.space.invariant(state);
        if graph.is_entered_outside(state) {
            // Whether time can pass at all depends on which side of the invariant a run arrives.
            for &constraint in invariant {
                self.add_on_arrival(state, constraint);
                self.add_on_arrival(state, constraint.negated());
            }
        }
        let guards = graph.live_moves(state).flat_map(|id| graph.space.guard(id));
        for piece in guards.map(|&piece| graph.space.piece(piece)).chain(stuck.iter().map(Vec::as_slice)) {
            let constraints = piece.iter().chain(invariant).copied();
            for constraint in constraints.clone() {
                self.carry_over_delay(state, constraint);
                if constraint.is_upper() {
                    for other in constraints.clone() {
                        self.carry_pair_over_delay(state, constraint, other)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Carries a constraint from the arrival in an outcome's target back to the arrival in the move's source.
    fn carry_over_move(&mut self, id: MoveId, resets: ResetsId, after_resets: Constraint) -> Checked<()> {
        let space = &self.graph.space;
        let source = space.source(id);
        let constraint = after_resets.before(space.reset_list(resets));
        if !self.is_within_max_constant(source, constraint) || !self.graph.divides_firings(id, constraint) {
            return Ok(());
        }
        let is_new = self.on_firing.insert((id, constraint));
        if !is_new {
            return Ok(());
        }
        self.carry_over_delay(source, constraint);

        // A bound on one clock must hold at the same moment as every other bound of the move.
        let Some((clock, _)) = constraint.threshold() else { return Ok(()) };
        let mut partners: Vec<_> = space.guard_constraints(id).chain(space.invariant(source).iter().copied()).collect();
        let (same_side, opposite_side) = if constraint.is_upper() {
            (&mut self.upper_bounds, &self.lower_bounds)
        } else {
            (&mut self.lower_bounds, &self.upper_bounds)
        };
        same_side.entry((id, clock)).or_default().push(constraint);
        for other_clock in space.clocks().filter(|&other| other != clock) {
            partners.extend(opposite_side.get(&(id, other_clock)).into_iter().flatten());
        }
        for partner in partners {
            self.carry_pair_over_delay(source, constraint, partner)?;
        }
        Ok(())
    }

    /// Upper bounds and diagonals must hold on arrival already. A lower bound need not, if the run can wait for it.
    fn carry_over_delay(&mut self, state: StateId, constraint: Constraint) {
        let can_always_wait = !self.graph.space.state(state).is_urgent && !self.graph.is_entered_outside(state);
        if !(constraint.is_lower() && can_always_wait) {
            self.add_on_arrival(state, constraint);
        }
    }

    /// One delay can meet both `x ≤ u` and `y ≥ l` only if `x - y ≤ u - l` holds on arrival.
    fn carry_pair_over_delay(&mut self, state: StateId, first: Constraint, second: Constraint) -> Checked<()> {
        let (upper, lower) = if first.is_upper() { (first, second) } else { (second, first) };
        let is_pair = upper.is_upper() && lower.is_lower() && upper.left() != lower.right();
        if is_pair && !self.graph.space.state(state).is_urgent {
            self.pairings += 1;
            self.add_on_arrival(state, Constraint::new(upper.left(), lower.right(), upper.bound.plus(lower.bound)?));
        }
        Ok(())
    }

    fn add_on_arrival(&mut self, state: StateId, constraint: Constraint) {
        if self.graph.divides_arrivals(state, constraint) && self.on_arrival.insert((state, constraint)) {
            self.waiting.push((state, constraint));
        }
    }

    /// A bound above the clock's maximal constant is implied by the bound that it was derived from, and can be dropped.
    /// This is what makes the closure finite.
    fn is_within_max_constant(&self, state: StateId, constraint: Constraint) -> bool {
        match constraint.threshold() {
            Some((clock, constant)) => constant <= self.activity.max_constants(state)[clock],
            None => constraint.is_diagonal(),
        }
    }

    fn check_size(&self, meter: &mut Meter) -> Fallible<()> {
        let constraints = self.on_arrival.len() + self.on_firing.len();
        let states = (constraints / CONSTRAINTS_PER_STATE).max(self.pairings / PAIRINGS_PER_STATE);
        let checked = meter.check(Phase::Delays, states, constraints * BYTES_PER_CONSTRAINT);
        checked.map_err(|limit| explain_growth(limit, &self.graph.space, &|clock| self.constants_of(clock)))
    }

    /// The constants of the bounds that have been found on this clock alone.
    fn constants_of(&self, clock: usize) -> Vec<i64> {
        let thresholds = self.on_arrival.iter().filter_map(|(_, constraint)| constraint.threshold());
        thresholds.filter(|&(own, _)| own == clock).map(|(_, constant)| constant).collect()
    }
}
