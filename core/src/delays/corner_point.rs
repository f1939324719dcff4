//! Corner points: the clock values with which a scheduler that fires at critical moments arrives in a state.
//!
//! A corner point is a region with one of its corners, as in Bouyer, Brinksma and Larsen, *Optimal Infinite Scheduling
//! for Multi-Priced Timed Automata* (2008). Only those that critical delays lead to are ever built.
//!
//! Each is kept in a normal form that drops what cannot matter any more; see [`normalise`]. Two arrivals with the same
//! normal form have the same future. That equality is the paper's **fixed-point**.

use std::cmp::Ordering;

use super::clock_value::{ClockValue, normalise_offsets};
use crate::dbm::{Bound, Constraint, INACTIVE, Reset};
use crate::product::{Offsets, Quantity, Shortening, StateId, StateSpace, offset_of};
use crate::zones::Activity;

/// The truths of this many diagonals share one integer.
const TRUTHS_PER_INTEGER: usize = 64;

/// A moment at which a move may fire.
#[derive(Clone, Copy)]
pub struct Moment {
    /// How long after the arrival it is.
    pub delay: ClockValue,
    /// The clock that comes to a bound then, by its index in a DBM. It is 0 if none does.
    pub clock: usize,
}

impl Moment {
    /// Whether no time at all passes before it, not even an infinitesimal.
    pub fn is_on_arrival(self) -> bool {
        self.delay == ClockValue::ZERO
    }
}

/// The moments from one to another, both included.
#[derive(Clone, Copy)]
pub struct Window {
    /// The first moment.
    pub earliest: Moment,
    /// The last moment.
    pub latest: Moment,
}

impl Window {
    const ARRIVAL: Moment = Moment { delay: ClockValue::ZERO, clock: 0 };
    /// Only the moment of arrival.
    const NOW: Self = Self { earliest: Self::ARRIVAL, latest: Self::ARRIVAL };
    /// Every moment from the arrival on.
    const ANY_TIME: Self = Self { earliest: Self::ARRIVAL, latest: Moment { delay: ClockValue::INFINITY, clock: 0 } };

    /// Whether the moment lies in the window.
    pub fn contains(&self, moment: Moment) -> bool {
        (self.earliest.delay..=self.latest.delay).contains(&moment.delay)
    }
}

/// A view of a stored corner point.
#[derive(Clone, Copy)]
pub struct CornerPoint<'a> {
    /// The discrete state, then each clock's value, then the truth of each of the state's diagonals as a bit. The truths
    /// are kept apart because a clock above its maximal constant forgets its value. A deadline may need one more
    /// entry, for the infinitesimal part of the time since the start.
    encoding: &'a [i64],
    activity: &'a Activity,
}

/// Making corner points.
impl<'a> CornerPoint<'a> {
    /// The corner point with this encoding.
    pub(super) fn new(encoding: &'a [i64], activity: &'a Activity) -> Self {
        Self { encoding, activity }
    }

    /// The encoding of the corner point in which every run starts.
    pub(super) fn initial_encoding(space: &StateSpace, activity: &Activity) -> Vec<i64> {
        let value = |clock: usize| ClockValue::exactly(space.initial_clocks[clock]);
        let holds = |diagonal: Constraint| {
            value(diagonal.left()) - value(diagonal.right()) <= ClockValue::largest_within(diagonal.bound)
        };
        let mut encoding = (0..space.dimension()).map(|clock| value(clock).to_bits()).collect();
        let elapsed = activity.keeps_elapsed_side.then_some(ClockValue::ZERO);
        normalise(&mut encoding, StateId::INITIAL, elapsed, activity, holds);
        encoding
    }

    /// Writes the encoding of the corner point that is reached by waiting for `delay` and then resetting into `target`.
    pub(super) fn write_successor(self, delay: ClockValue, resets: &[Reset], target: StateId, encoding: &mut Vec<i64>) {
        encoding.clear();
        encoding.push(0);
        encoding.extend((1..self.dimension()).map(|clock| (self.value(clock) + delay).to_bits()));
        for reset in resets {
            encoding[reset.clock] = ClockValue::exactly(reset.value).to_bits();
        }
        let elapsed = self.elapsed().map(|elapsed| elapsed + delay);
        let holds = |diagonal: Constraint| self.satisfies_after(diagonal.before(resets), delay);
        normalise(encoding, target, elapsed, self.activity, holds);
    }
}

/// Moving corner points.
impl CornerPoint<'_> {
    /// The encoding of this corner point with a quantity moved by an amount, if the state for that has been built.
    pub(super) fn shifted_encoding(self, space: &StateSpace, quantity: Quantity, amount: i64) -> Option<Vec<i64>> {
        let mut encoding = self.encoding.to_vec();
        match quantity {
            Quantity::Clock(clock) => encoding[clock] = (self.value(clock) + ClockValue::exactly(amount)).to_bits(),
            Quantity::Counter(counter) => {
                let value = space.discrete(self.state()).value_of(counter) + amount;
                encoding[0] = space.with_counter_at(self.state(), counter, value)?.raw().into();
            }
        }
        Some(encoding)
    }

    /// The encoding of this corner point with the true values of the clocks that have been shortened.
    pub(super) fn restored_encoding(self, shortening: &Shortening) -> Vec<i64> {
        let mut encoding = self.encoding.to_vec();
        for (clock, bits) in encoding[..self.dimension()].iter_mut().enumerate().skip(1) {
            let corner = self.value(clock).corner();
            let left_out = shortening.restored(Quantity::Clock(clock), corner) - corner;
            *bits = (self.value(clock) + ClockValue::exactly(left_out)).to_bits();
        }
        encoding
    }

    /// Whether the clocks are as they are in the other corner point, but for one quantity.
    pub fn agrees_but_for(self, other: Self, quantity: Quantity) -> bool {
        let mut pairs = self.encoding.iter().zip(other.encoding).enumerate().skip(1);
        self.encoding.len() == other.encoding.len()
            && pairs.all(|(index, (&own, &others))| {
                let is_whole_shift = || (ClockValue::from_bits(own) - ClockValue::from_bits(others)).side().is_eq();
                own == others || (quantity == Quantity::Clock(index) && is_whole_shift())
            })
    }
}

/// Brings the clock values of an arrival in `state` into the one form that all arrivals with their future share.
///
/// `encoding` holds a place for the state and then the clocks. `holds` tells the truth of a diagonal on arrival.
fn normalise(
    encoding: &mut Vec<i64>,
    state: StateId,
    elapsed: Option<ClockValue>,
    activity: &Activity,
    holds: impl Fn(Constraint) -> bool,
) {
    encoding[0] = state.raw().into();

    // A clock with no maximal constant is read before its next reset in diagonals at most. Their truth is kept below, so
    // its value is dropped. All values above a maximal constant satisfy the same constraints, so one stands for all.
    for (value, &max_constant) in encoding.iter_mut().zip(activity.max_constants(state)).skip(1) {
        if max_constant == INACTIVE {
            *value = ClockValue::ZERO.to_bits();
        } else if ClockValue::from_bits(*value) > ClockValue::exactly(max_constant) {
            *value = ClockValue::exactly(max_constant + 1).to_bits();
        }
    }

    // The whole ticks of the elapsed time are left to the solver. Its offset is ordered among those of the clocks.
    encoding.extend(elapsed.map(|time| (time - ClockValue::exactly(time.corner())).to_bits()));
    normalise_offsets(&mut encoding[1..]);
    let elapsed = elapsed.and_then(|_| encoding.pop());

    for diagonals in activity.diagonals(state).chunks(TRUTHS_PER_INTEGER) {
        let mut truths = 0;
        for (bit, &diagonal) in diagonals.iter().enumerate() {
            truths |= i64::from(holds(diagonal)) << bit;
        }
        encoding.push(truths);
    }
    encoding.extend(elapsed);
}

/// Reading a corner point.
impl CornerPoint<'_> {
    /// The discrete state.
    pub fn state(self) -> StateId {
        StateId::new(self.encoding[0] as usize)
    }

    /// The value of one of the model's clocks on arrival.
    pub fn value(self, clock: usize) -> ClockValue {
        debug_assert_ne!(clock, 0, "the reference clock is not stored");
        ClockValue::from_bits(self.encoding[clock])
    }

    /// The infinitesimal part of the time since the start, if that is kept.
    fn elapsed(self) -> Option<ClockValue> {
        self.encoding.last().filter(|_| self.activity.keeps_elapsed_side).map(|&bits| ClockValue::from_bits(bits))
    }

    /// Whether the run arrives just before a whole number of ticks since its start, at one, or just after one. It counts
    /// as at one where that is not kept.
    pub fn elapsed_side(self) -> Ordering {
        self.elapsed().map_or(Ordering::Equal, ClockValue::side)
    }

    /// The nearest whole value of a clock, unless it is inactive or above its maximal constant.
    pub fn running_value(self, clock: usize) -> Option<i64> {
        let max_constant = self.activity.max_constants(self.state())[clock];
        (self.value(clock) <= ClockValue::exactly(max_constant)).then(|| self.value(clock).corner())
    }

    /// An active clock's value: `3`, `2-ε`, or `> 5` above its maximal constant.
    pub fn clock_text(self, clock: usize, offsets: &Offsets, space: &StateSpace) -> Option<String> {
        let max_constant = self.activity.max_constants(self.state())[clock];
        if self.running_value(clock).is_some() {
            Some((self.value(clock) + ClockValue::exactly(offset_of(offsets, Quantity::Clock(clock)))).text(space))
        } else {
            (max_constant != INACTIVE).then(|| format!("> {}", space.time_text(max_constant)))
        }
    }

    /// The diagonals that may still be tested, each with its truth.
    pub fn diagonals(self) -> impl Iterator<Item = (Constraint, bool)> {
        self.activity.diagonals(self.state()).iter().map(move |&diagonal| (diagonal, self.satisfies(diagonal)))
    }

    fn dimension(self) -> usize {
        self.activity.max_constants(self.state()).len()
    }

    /// Whether the constraint holds on arrival.
    fn satisfies(self, constraint: Constraint) -> bool {
        self.satisfies_after(constraint, ClockValue::ZERO)
    }

    /// Whether the constraint holds after a delay.
    fn satisfies_after(self, constraint: Constraint, delay: ClockValue) -> bool {
        if constraint.is_diagonal() {
            return self.satisfies_diagonal(constraint);
        }
        let value = |clock| if clock == 0 { ClockValue::ZERO } else { self.value(clock) + delay };
        value(constraint.left()) - value(constraint.right()) <= ClockValue::largest_within(constraint.bound)
    }

    /// Waiting does not change a difference of clocks, so the truth on arrival is looked up.
    fn satisfies_diagonal(self, diagonal: Constraint) -> bool {
        let stored = diagonal.up_to_negation();
        let diagonals = self.activity.diagonals(self.state());
        let index = diagonals.partition_point(|&other| other < stored);
        debug_assert_eq!(diagonals.get(index), Some(&stored), "a state keeps every diagonal that it may test");
        let truths = self.encoding[self.dimension() + index / TRUTHS_PER_INTEGER];
        let stored_holds = truths >> (index % TRUTHS_PER_INTEGER) & 1 == 1;
        stored_holds == (stored == diagonal)
    }
}

/// When a corner point can be left.
impl CornerPoint<'_> {
    /// A constraint of the invariant that is false on arrival. Only JANI allows there to be one.
    pub(super) fn broken_invariant(self, space: &StateSpace) -> Option<Constraint> {
        space.invariant(self.state()).iter().copied().find(|&constraint| !self.satisfies(constraint))
    }

    /// Whether a run can stay here for ever without ending.
    pub fn waits_forever(self, space: &StateSpace) -> bool {
        let state = self.state();
        !space.state(state).is_final && space.is_unbounded(state) && self.broken_invariant(space).is_none()
    }

    /// The moments up to which the state lets time pass.
    pub(super) fn invariant_window(self, space: &StateSpace) -> Window {
        if space.state(self.state()).is_urgent || self.broken_invariant(space).is_some() {
            return Window::NOW;
        }
        self.narrow(Window::ANY_TIME, space.invariant(self.state())).unwrap_or(Window::NOW)
    }

    /// The part of the window in which the constraints hold, if there is any.
    pub(super) fn narrow(self, mut window: Window, constraints: &[Constraint]) -> Option<Window> {
        for &constraint in constraints {
            if constraint.threshold().is_none() {
                if !self.satisfies(constraint) {
                    return None;
                }
                continue;
            }
            let moment = self.tight_moment(constraint);
            if constraint.is_upper() && moment.delay < window.latest.delay {
                window.latest = moment;
            } else if constraint.is_lower() && moment.delay > window.earliest.delay {
                window.earliest = moment;
            }
        }
        (window.earliest.delay <= window.latest.delay).then_some(window)
    }

    /// The last moment within an upper bound, or the first within a lower one. It may lie before the arrival.
    pub(super) fn tight_moment(self, constraint: Constraint) -> Moment {
        let largest = ClockValue::largest_within(constraint.bound);
        let (clock, value) =
            if constraint.is_upper() { (constraint.left(), largest) } else { (constraint.right(), -largest) };
        Moment { delay: value - self.value(clock), clock }
    }

    /// The inverse of [`Self::tight_moment`]: the upper bound, or the lower one, that is tight at the moment.
    pub(super) fn tight_bound(self, moment: Moment, is_upper: bool) -> Option<Constraint> {
        if moment.clock == 0 {
            return None;
        }
        let value = self.value(moment.clock) + moment.delay;
        let is_strict = value.side() != Ordering::Equal;
        if is_upper {
            Some(Constraint::new(moment.clock, 0, Bound::new(value.corner(), is_strict)))
        } else {
            Some(Constraint::new(0, moment.clock, Bound::new(-value.corner(), is_strict)))
        }
    }
}
