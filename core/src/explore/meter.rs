//! Counts the work, reports progress and enforces the limit on states.

use crate::{Code, Diagnostic, Observer, Phase, Progress};
use loopfold_model::diagnostic::Fallible;

const STATES_BETWEEN_REPORTS: usize = 4096;
/// Many clocks or variables make states large, so the limit on their number limits their memory too.
const BYTES_PER_STATE: usize = 300;
/// States are numbered in 32 bits, and so are the words that they are made of.
const MOST_BYTES: u64 = 16 << 30;

pub struct Meter<'a> {
    observer: &'a mut dyn Observer,
    max_states: usize,
    ticks: usize,
}

impl<'a> Meter<'a> {
    /// What any one structure may take, however low the limit on states.
    pub const LEAST_BYTES: usize = 64 << 20;

    pub fn new(observer: &'a mut dyn Observer, max_states: usize) -> Self {
        Self { observer, max_states: max_states.min(u32::MAX as usize / 4), ticks: 0 }
    }

    pub fn tick(&mut self, phase: Phase, states: usize) {
        self.ticks += 1;
        if self.ticks.is_multiple_of(STATES_BETWEEN_REPORTS) {
            self.observer.progress(Progress { phase, states });
        }
    }

    /// Ticks, and fails once a graph has too many states or they take too many bytes.
    pub fn check(&mut self, phase: Phase, states: usize, bytes: usize) -> Fallible<()> {
        self.tick(phase, states);
        let most_bytes =
            (self.max_states.saturating_mul(BYTES_PER_STATE).max(Self::LEAST_BYTES) as u64).min(MOST_BYTES);
        let message = if states > self.max_states {
            format!("the model has more than {} states, which is the limit", self.max_states)
        } else if bytes as u64 > most_bytes {
            let (megabytes, limit) = (most_bytes >> 20, self.max_states);
            format!("the states take more than {megabytes} MiB, which is what the limit of {limit} states allows")
        } else {
            return Ok(());
        };
        let help =
            "raise the limit on states, or look for a counter or a clock that is never reset and has a large bound";
        Err(Diagnostic::new(Code::Limit, message).with_help(help).into())
    }
}
