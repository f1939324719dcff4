//! The bounds that some future imposes on the moment when a move fires. `docs/method.md` says why they suffice.
//!
//! Atomic constraints are closed backward. One that all reachable valuations satisfy, or none, adds nothing to what
//! the past already implies, and is dropped.

use rustc_hash::{FxHashMap, FxHashSet};

use super::activity::Activity;
use super::growth;
use super::meter::Meter;
use super::space::{MoveId, Outcome, StateId};
use super::valuation::{Moment, Valuation, Window};
use super::zone_graph::ZoneGraph;
use crate::graph::Lists;
use crate::zone::{Checked, Constraint};
use crate::{Objective, Phase};
use loopfold_model::diagnostic::Fallible;

/// By move, the upper bounds (for the maximum) or lower bounds (for the minimum) that its successors impose, sorted.
pub struct Inherited(Lists<Constraint>);

impl Inherited {
    /// Adds the moments in the window at which one of the move's bounds is tight.
    pub fn tight_moments(&self, id: MoveId, valuation: Valuation, window: Window, moments: &mut Vec<Moment>) {
        let mut rest = &self.0[id.index()];
        while let Some(first) = rest.first() {
            let of_one_clock;
            (of_one_clock, rest) =
                rest.split_at(rest.partition_point(|c| (c.left, c.right) == (first.left, first.right)));
            // Looser upper bounds come later, and looser lower bounds earlier.
            let is_too_tight = |&bound: &Constraint| match valuation.tight_moment(bound).wait {
                wait if bound.is_upper() => wait < window.earliest.wait,
                wait => wait > window.latest.wait,
            };
            let candidates = of_one_clock[of_one_clock.partition_point(is_too_tight)..].iter();
            moments.extend(candidates.map(|&bound| valuation.tight_moment(bound)).take_while(|&at| window.holds(at)));
        }
    }
}

pub fn inherited_bounds(
    graph: &ZoneGraph,
    predecessors: &Lists<(MoveId, Outcome)>,
    activity: &Activity,
    objective: Objective,
    meter: &mut Meter,
) -> Fallible<Inherited> {
    let space = &graph.space;
    let mut closure = Closure { graph, activity, on_entry: FxHashSet::default(), fresh: Vec::new(), pairings: 0 };
    for state in graph.reached() {
        closure.add_own_atoms(state)?;
    }
    let mut on_firing = FxHashSet::default();
    // By move, clock, and whether they are upper bounds.
    let mut bounds = FxHashMap::<(MoveId, usize, bool), Vec<Constraint>>::default();
    while let Some((target, atom)) = closure.fresh.pop() {
        for &(id, outcome) in &predecessors[target.index()] {
            let (source, atom) = (space.the_move(id).source, atom.before(space.resets(outcome)));
            if !closure.is_readable(source, atom) || !graph.divides_firings(id, atom) || !on_firing.insert((id, atom)) {
                continue;
            }
            closure.pass_back(source, atom);
            if let Some((clock, _)) = atom.threshold() {
                bounds.entry((id, clock, atom.is_upper())).or_default().push(atom);
                let other_clocks = (1..space.dimension()).filter(|&other| other != clock);
                let opposite = other_clocks.filter_map(|other| bounds.get(&(id, other, atom.is_lower()))).flatten();
                for other in space.guard_constraints(id).chain(space.invariant(source).iter().chain(opposite).copied())
                {
                    closure.pair(source, atom, other)?;
                }
            }
        }
        // Bounds become states, and pairing them is the cost of finding them.
        let atoms = closure.on_entry.len() + on_firing.len();
        let checked = meter.check(Phase::Delays, (atoms / 4).max(closure.pairings / 64), atoms * 64);
        checked.map_err(|limit| growth::explained(limit, space, &|clock| closure.constants_of(clock)))?;
    }
    let mut wanted: Vec<_> = on_firing.into_iter().collect();
    wanted.retain(|(_, atom)| if objective == Objective::Max { atom.is_upper() } else { atom.is_lower() });
    wanted.sort();
    Ok(Inherited(Lists::grouped(space.move_count(), wanted.into_iter().map(|(id, bound)| (id.index(), bound)))))
}

struct Closure<'a> {
    graph: &'a ZoneGraph,
    activity: &'a Activity,
    on_entry: FxHashSet<(StateId, Constraint)>,
    /// Entry atoms that the predecessors have not seen yet.
    fresh: Vec<(StateId, Constraint)>,
    pairings: usize,
}

impl Closure<'_> {
    fn add_own_atoms(&mut self, state: StateId) -> Checked<()> {
        let space = &self.graph.space;
        let invariant = space.invariant(state);
        if self.graph.is_entered_outside(state) {
            invariant.iter().flat_map(|&atom| [atom, atom.negated()]).for_each(|atom| self.enter(state, atom));
        }
        for &piece in self.graph.live_moves(state).flat_map(|id| space.guard(id)) {
            let own = || space.piece(piece).iter().chain(invariant).copied();
            for atom in own() {
                self.pass_back(state, atom);
                own().filter(|_| atom.is_upper()).try_for_each(|other| self.pair(state, atom, other))?;
            }
        }
        Ok(())
    }

    /// The constants of the bounds that have been found on this clock alone.
    fn constants_of(&self, clock: usize) -> Vec<i64> {
        let thresholds = self.on_entry.iter().filter_map(|(_, atom)| atom.threshold());
        thresholds.filter(|&(own, _)| own == clock).map(|(_, constant)| constant).collect()
    }

    /// Waiting can mend a lower bound, but no other.
    fn pass_back(&mut self, state: StateId, atom: Constraint) {
        if !atom.is_lower() || self.graph.space.state(state).is_urgent || self.graph.is_entered_outside(state) {
            self.enter(state, atom);
        }
    }

    /// One wait can meet both `x ≤ u` and `y ≥ l` only if `x - y ≤ u - l`.
    fn pair(&mut self, state: StateId, first: Constraint, second: Constraint) -> Checked<()> {
        let (upper, lower) = if first.is_upper() { (first, second) } else { (second, first) };
        if upper.is_upper() && lower.is_lower() && upper.left != lower.right && !self.graph.space.state(state).is_urgent
        {
            self.pairings += 1;
            self.enter(
                state,
                Constraint { left: upper.left, right: lower.right, bound: upper.bound.plus(lower.bound)? },
            );
        }
        Ok(())
    }

    fn enter(&mut self, state: StateId, atom: Constraint) {
        if self.graph.divides_arrivals(state, atom) && self.on_entry.insert((state, atom)) {
            self.fresh.push((state, atom));
        }
    }

    /// A bound past the clock's ceiling is implied by the bound that it was derived from.
    fn is_readable(&self, state: StateId, atom: Constraint) -> bool {
        match atom.threshold() {
            Some((clock, constant)) => constant <= self.activity.ceilings(state)[clock],
            None => atom.is_diagonal(),
        }
    }
}
