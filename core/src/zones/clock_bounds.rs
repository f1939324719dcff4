//! The maximal constant of each clock in each discrete state, which says how much of a zone extrapolation must keep.
//!
//! Most constants are known before the search, from [`static_bounds`](super::static_bounds). A clock that may meet a
//! bound that depends on variables, or a diagonal, is called **dynamic** in that state. For those clocks one bound for
//! all states is learnt as constraints are met. If it rises after zones were extrapolated without it, the search must
//! start again. A clock that a question observes is dynamic in every state.

use index_vec::{IndexVec, define_index_type};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, limits};
use smallvec::{SmallVec, smallvec};

use super::static_bounds::StaticBounds;
use crate::dbm::{ClockSet, Constraint, Dbm, INACTIVE, Reset};
use crate::graph::Interner;
use crate::product::{Halt, StateId, StateSpace};

/// Diagonal guards may split one zone into at most this many parts.
const MOST_PARTS: usize = 1 << 16;

define_index_type! {
    /// What the static analysis says of some states.
    struct StaticId = u32;
}

/// What extrapolation must respect in one state.
#[derive(Default)]
pub struct StateBounds {
    /// The maximal constant of each clock, or [`INACTIVE`].
    pub max_constants: Vec<i64>,
    /// The diagonals that may matter.
    pub diagonals: Vec<Constraint>,
}

impl StateBounds {
    /// Extrapolates a zone, and hands over the result with the clocks that lost something. Where diagonals matter, there is
    /// one result for each way in which they can hold.
    pub fn extrapolate(&self, zone: &mut Dbm, mut take: impl FnMut(&Dbm, ClockSet)) -> Fallible<()> {
        if self.diagonals.is_empty() {
            let widened = zone.extrapolate(&self.max_constants)?;
            take(zone, widened);
            return Ok(());
        }
        let Some(parts) = zone.split(&self.diagonals, MOST_PARTS)? else {
            let message =
                format!("diagonal guards cut one zone into more than {MOST_PARTS} pieces, which is the limit");
            return Err(Diagnostic::new(Code::Limit, message).into());
        };
        for mut part in parts {
            let widened = part.zone.extrapolate(&self.max_constants)?;
            part.zone.constrain(&part.truths)?;
            take(&part.zone, widened);
        }
        Ok(())
    }
}

/// The bounds of all states, as far as they are known.
pub struct ClockBounds {
    automata: Vec<StaticBounds>,
    /// Each is a maximal constant for every clock, and then the bits of the dynamic clocks.
    statics: Interner<StaticId, i64>,
    states: IndexVec<StateId, StaticId>,
    /// For each clock, the largest constant that has been met and that the static analysis did not foresee.
    learnt: Vec<i64>,
    /// For each clock, the largest value that it has been reset to.
    largest_reset: Vec<i64>,
    /// The diagonals that have been met, up to negation, and sorted.
    diagonals: Vec<Constraint>,
    /// The dynamic clocks that extrapolation has changed since the search was started.
    widened: ClockSet,
    /// The clocks that a question reads in every state.
    observed: ClockSet,
    needs_restart: bool,
}

impl ClockBounds {
    /// The bounds that are known before the search.
    pub fn new(space: &StateSpace) -> Result<Self, Halt> {
        let mut bounds = Self {
            automata: StaticBounds::of_each_automaton(space),
            statics: Interner::default(),
            states: IndexVec::new(),
            learnt: vec![0; space.dimension()],
            largest_reset: vec![0; space.dimension()],
            diagonals: Vec::new(),
            widened: ClockSet::EMPTY,
            observed: space.labelling.observed_clocks(),
            needs_restart: false,
        };
        bounds.learn_new_states(space)?;
        Ok(bounds)
    }

    /// Takes in the states that the space has gained. A state's static bound is the largest of its automata's.
    pub fn learn_new_states(&mut self, space: &StateSpace) -> Result<(), Halt> {
        for state in (self.states.len()..space.state_count()).map(StateId::new) {
            let mut max_constants: SmallVec<[i64; 8]> = smallvec![INACTIVE; space.dimension()];
            let mut dynamic = self.observed;
            if !space.state(state).is_final && !space.state(state).is_halted {
                for automaton in &self.automata {
                    dynamic |= automaton.raise(space, state, &mut max_constants);
                }
            }
            // The reference clock is always compared with 0.
            max_constants[0] = 0;
            max_constants.push(dynamic.to_bits());
            self.states.push(self.statics.intern(&max_constants));
            self.learn(state, space.invariant(state).iter().copied());
            if !self.observed.is_empty() {
                self.learn_observed(space, state)?;
            }
        }
        Ok(())
    }

    fn learn_observed(&mut self, space: &StateSpace, state: StateId) -> Result<(), Halt> {
        for condition in space.labelling.observed.iter().filter(|observed| observed.reads_clock()) {
            match space.pieces_of(condition, state) {
                Ok(dnf) => self.learn(state, dnf.pieces().iter().flatten().copied()),
                // The state may never be reached. If it is, the question meets this error by itself.
                Err(Halt::Error(_)) => {}
                Err(halt) => return Err(halt),
            }
        }
        Ok(())
    }

    /// Takes in constraints that are tested in `state`.
    pub fn learn(&mut self, state: StateId, constraints: impl Iterator<Item = Constraint>) {
        for constraint in constraints {
            if let Some((clock, constant)) = constraint.threshold() {
                if constant > self.statics[self.states[state]][clock] {
                    self.raise(clock, constant);
                }
            } else if constraint.is_diagonal() {
                self.learn_diagonal(constraint.up_to_negation());
            }
        }
    }

    /// Takes in resets that have been met.
    pub fn learn_resets(&mut self, resets: &[Reset]) {
        for reset in resets {
            if reset.value > self.largest_reset[reset.clock] {
                self.largest_reset[reset.clock] = reset.value;
                for diagonal in self.diagonals.clone() {
                    self.raise_for_diagonal(diagonal);
                }
            }
        }
    }

    /// Writes the bounds of a state.
    pub fn load(&self, state: StateId, bounds: &mut StateBounds) {
        let dynamic = self.dynamic(state);
        bounds.max_constants.clear();
        bounds.max_constants.extend_from_slice(&self.statics[self.states[state]][..self.learnt.len()]);
        for (clock, max_constant) in bounds.max_constants.iter_mut().enumerate() {
            if dynamic.contains(clock) {
                *max_constant = self.learnt[clock].max(*max_constant);
            }
        }
        bounds.diagonals.clear();
        bounds
            .diagonals
            .extend(self.diagonals.iter().filter(|&&diagonal| dynamic.includes(ClockSet::read_by(diagonal))));
    }

    /// Notes that extrapolation has changed these clocks in a zone of the state.
    pub fn note_widened(&mut self, state: StateId, clocks: ClockSet) {
        self.widened |= clocks & self.dynamic(state);
    }

    /// Whether the search must start again. If so, the caller does that, and the bounds count it as started.
    pub fn take_restart(&mut self) -> bool {
        if self.needs_restart {
            self.widened = ClockSet::EMPTY;
        }
        std::mem::take(&mut self.needs_restart)
    }

    fn dynamic(&self, state: StateId) -> ClockSet {
        ClockSet::from_bits(self.statics[self.states[state]][self.learnt.len()])
    }

    fn learn_diagonal(&mut self, diagonal: Constraint) {
        if let Err(index) = self.diagonals.binary_search(&diagonal) {
            self.diagonals.insert(index, diagonal);
            self.needs_restart |= self.widened.intersects(ClockSet::read_by(diagonal));
            self.raise_for_diagonal(diagonal);
        }
    }

    /// Resetting one clock of a diagonal turns the diagonal into a bound on its other clock.
    fn raise_for_diagonal(&mut self, diagonal: Constraint) {
        let (left, right) = diagonal.clocks();
        let size = diagonal.bound.constant().abs();
        self.raise(left, size + self.largest_reset[right]);
        self.raise(right, size + self.largest_reset[left]);
    }

    fn raise(&mut self, clock: usize, constant: i64) {
        if constant <= self.learnt[clock] {
            return;
        }
        if self.widened.contains(clock) {
            // Doubling keeps the number of restarts logarithmic in the final bound.
            let doubled = (2 * self.learnt[clock]).min(limits::BOUND);
            self.learnt[clock] = constant.max(doubled);
            self.needs_restart = true;
        } else {
            self.learnt[clock] = constant;
        }
    }
}
