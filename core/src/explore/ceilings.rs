//! How much of a zone must be kept in each discrete state.
//!
//! Constant bounds are foreseen. Bounds that depend on variables, and diagonals, are learnt as they are met. If one
//! comes after zones were already widened without it, the zone graph is stale and is built again.

use super::flow::clock_bit;
use super::foresight::Foresight;
use super::space::{Space, StateId};
use crate::graph::Interner;
use crate::zone::{Constraint, Reset};
use loopfold_model::limits;

pub struct Ceilings {
    foresights: Vec<Foresight>,
    /// Each is the foreseen ceiling of every clock, then the set of open clocks.
    foreseen: Interner<i64>,
    foreseen_in: Vec<u32>,
    learnt: Vec<i64>,
    largest_reset: Vec<i64>,
    diagonals: Vec<Constraint>,
    /// The open clocks that extrapolation has touched since the graph was begun.
    widened: u64,
    is_stale: bool,
}

impl Ceilings {
    pub fn new(space: &Space) -> Self {
        let mut ceilings = Self {
            foresights: Foresight::all(space),
            foreseen: Interner::default(),
            foreseen_in: Vec::new(),
            learnt: vec![0; space.dimension()],
            largest_reset: vec![0; space.dimension()],
            diagonals: Vec::new(),
            widened: 0,
            is_stale: false,
        };
        ceilings.learn_new_states(space);
        ceilings
    }

    pub fn learn_new_states(&mut self, space: &Space) {
        for state in (self.foreseen_in.len() as u32..space.state_count() as u32).map(StateId) {
            let (mut ceilings, mut open) = (vec![-1; space.dimension()], 0);
            for foresight in self.foresights.iter().filter(|_| !space.state(state).is_final) {
                open |= foresight.raise(space.words(state), space.network.automata.len(), &mut ceilings);
            }
            ceilings[0] = 0;
            ceilings.push(open as i64);
            self.foreseen_in.push(self.foreseen.intern(&ceilings));
            self.learn(state, space.invariant(state).iter().copied());
        }
    }

    /// Takes note of constraints that are tested in `state`.
    pub fn learn(&mut self, state: StateId, constraints: impl Iterator<Item = Constraint>) {
        for constraint in constraints {
            if let Some((clock, constant)) = constraint.threshold() {
                if constant > self.foreseen(state).0[clock] {
                    self.raise(clock, constant);
                }
            } else if constraint.is_diagonal() {
                let diagonal = constraint.either_side();
                if let Err(at) = self.diagonals.binary_search(&diagonal) {
                    self.diagonals.insert(at, diagonal);
                    self.is_stale |= self.widened & clocks_of(diagonal) != 0;
                    self.raise_for(diagonal);
                }
            }
        }
    }

    pub fn learn_resets(&mut self, resets: &[Reset]) {
        for reset in resets {
            let largest = &mut self.largest_reset[usize::from(reset.clock)];
            if reset.value > *largest {
                *largest = reset.value;
                self.diagonals.clone().into_iter().for_each(|diagonal| self.raise_for(diagonal));
            }
        }
    }

    /// Resetting one clock of a diagonal turns it into a bound on the other.
    fn raise_for(&mut self, diagonal: Constraint) {
        let (left, right, size) =
            (usize::from(diagonal.left), usize::from(diagonal.right), diagonal.bound.constant().abs());
        self.raise(left, size + self.largest_reset[right]);
        self.raise(right, size + self.largest_reset[left]);
    }

    fn raise(&mut self, clock: usize, constant: i64) {
        if constant > self.learnt[clock] {
            let was_needed = self.widened & clock_bit(clock) != 0;
            // Doubling keeps the number of fresh starts logarithmic.
            let least = if was_needed { (2 * self.learnt[clock]).min(limits::BOUND) } else { 0 };
            self.learnt[clock] = constant.max(least);
            self.is_stale |= was_needed;
        }
    }

    fn foreseen(&self, state: StateId) -> (&[i64], u64) {
        let all = &self.foreseen[self.foreseen_in[state.index()]];
        (&all[..all.len() - 1], all[all.len() - 1] as u64)
    }

    /// Writes the state's ceilings, -1 for an inactive clock, and the diagonals that may matter there.
    pub fn in_state(&self, state: StateId, ceilings: &mut [i64], diagonals: &mut Vec<Constraint>) {
        let (foreseen, open) = self.foreseen(state);
        ceilings.copy_from_slice(foreseen);
        for clock in (1..ceilings.len()).filter(|&clock| open & clock_bit(clock) != 0) {
            ceilings[clock] = ceilings[clock].max(self.learnt[clock]);
        }
        diagonals.clear();
        diagonals.extend(self.diagonals.iter().filter(|&&diagonal| clocks_of(diagonal) & !open == 0));
    }

    pub fn note_widened(&mut self, state: StateId, clocks: u64) {
        self.widened |= clocks & self.foreseen(state).1;
    }

    /// Whether the graph must be begun again. Asking counts as beginning it.
    pub fn take_stale(&mut self) -> bool {
        if self.is_stale {
            self.widened = 0;
        }
        std::mem::take(&mut self.is_stale)
    }
}

fn clocks_of(diagonal: Constraint) -> u64 {
    clock_bit(diagonal.left.into()) | clock_bit(diagonal.right.into())
}
