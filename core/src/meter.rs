//! Counts the work, reports progress, and enforces the limit on states.
//!
//! Every stage whose memory can grow calls [`Meter::check`] as it grows, so a model that is too large ends in a `limit`
//! error and never exhausts the memory.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic};

use crate::progress::{Observer, Phase, Progress};

const CALLS_BETWEEN_REPORTS: usize = 4096;
/// Many clocks or variables make states large, so the limit on their number limits their memory too.
const BYTES_PER_STATE: usize = 300;
/// The items of a graph's lists are numbered in 32 bits, which this much memory cannot exceed.
const MOST_BYTES: u64 = 16 << 30;
/// States are numbered in 32 bits, and a graph may pass its limit a little before it is checked.
const MOST_STATES: usize = u32::MAX as usize / 4;

/// Crossing the layers of folded loops builds no states, so this many operations on long numbers count as one.
const OPERATIONS_PER_STATE: usize = 4;
/// Following a deadline builds no states either, and most of its steps only hand a value on. So many count as one.
const DEADLINE_STEPS_PER_STATE: usize = 32;
/// So many operations are allowed however low the limit on states is.
const LEAST_OPERATIONS: usize = 1 << 20;

/// The limits of one analysis, and the observer that hears of its progress.
pub struct Meter<'a> {
    observer: &'a mut dyn Observer,
    max_states: usize,
    calls: usize,
    operations: usize,
}

impl<'a> Meter<'a> {
    /// What any one structure may take, however low the limit on states.
    pub const LEAST_BYTES: usize = 64 << 20;

    /// A meter that lets each graph have `max_states` states.
    pub fn new(observer: &'a mut dyn Observer, max_states: usize) -> Self {
        Self { observer, max_states: max_states.min(MOST_STATES), calls: 0, operations: 0 }
    }

    /// The most states that a graph may have.
    pub fn max_states(&self) -> usize {
        self.max_states
    }

    /// Counts a piece of work. Now and then the observer is told that the phase has come to this many states.
    pub fn advance(&mut self, phase: Phase, states: usize) {
        self.calls += 1;
        if self.calls.is_multiple_of(CALLS_BETWEEN_REPORTS) {
            self.observer.progress(Progress { phase, states });
        }
    }

    /// Counts operations that are spent on folded loops, and fails once they are more than the limit on states allows.
    pub fn spend(&mut self, operations: usize) -> Fallible<()> {
        self.operations = self.operations.saturating_add(operations);
        self.advance(Phase::Solving, self.operations / OPERATIONS_PER_STATE);
        let limit = self.max_states;
        if self.operations <= limit.saturating_mul(OPERATIONS_PER_STATE).max(LEAST_OPERATIONS) {
            return Ok(());
        }
        let message =
            format!("summing the laps of a bounded loop takes more work than the limit of {limit} states allows");
        Err(Diagnostic::new(Code::Limit, message)
            .with_help("raise the limit on states, or lower the loop's bound")
            .into())
    }

    /// Fails once so many steps toward a deadline are more than the limit on states allows.
    pub fn check_deadline_work(&mut self, steps: usize) -> Fallible<()> {
        let limit = self.max_states;
        self.advance(Phase::Solving, steps / DEADLINE_STEPS_PER_STATE);
        if steps <= limit.saturating_mul(DEADLINE_STEPS_PER_STATE).max(LEAST_OPERATIONS) {
            return Ok(());
        }
        let message = format!("the times up to the deadline take more work than the limit of {limit} states allows");
        Err(Diagnostic::new(Code::Limit, message).with_help("raise the limit on states, or ask for less time").into())
    }

    /// Advances, and fails once a graph has too many states or they take too many bytes.
    pub fn check(&mut self, phase: Phase, states: usize, bytes: usize) -> Fallible<()> {
        self.advance(phase, states);
        let limit = self.max_states;
        let most_bytes = limit.saturating_mul(BYTES_PER_STATE).max(Self::LEAST_BYTES);
        let most_bytes = (most_bytes as u64).min(MOST_BYTES);
        let message = if states > limit {
            format!("the model has more than {limit} states, which is the limit")
        } else if bytes as u64 > most_bytes {
            let megabytes = most_bytes >> 20;
            format!("the states take more than {megabytes} MiB, which is what the limit of {limit} states allows")
        } else {
            return Ok(());
        };
        let help =
            "raise the limit on states, or look for a counter or a clock that is never reset and has a large bound";
        Err(Diagnostic::new(Code::Limit, message).with_help(help).into())
    }
}
