//! Where to cut a model, as far as that is known, and how the plan learns from an attempt that failed.
//!
//! A plan is only a guess. No answer rests on it, since every cut is proven before its attempt counts.

use dashu_base::Gcd;
use dashu_int::UBig;
use loopfold_model::Diagnostic;

use crate::product::{Cut, Halt, Quantity, Shortening};

/// After so many attempts the model is unrolled. Each threshold in the middle of a loop takes about one.
const MOST_ATTEMPTS: usize = 512;
/// While the zone graph has no more nodes than this, a failed attempt costs next to nothing.
const FEW_NODES: usize = 2048;
/// A stretch is then cut if it is this many times as long as a margin.
const LEAST_GAIN: i64 = 16;
/// In a larger graph it must be this many times as long, since a cut that fails doubles the work.
const LEAST_GAIN_IN_LARGE_GRAPHS: i64 = 256;

/// A range of values of one quantity, within which nothing is known to change.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// The counter or the clock.
    pub quantity: Quantity,
    /// Its least value here.
    pub low: i64,
    /// Its greatest.
    pub high: i64,
    /// The cut's length is a multiple of this.
    pub period: i64,
    /// At least so much is kept at each end.
    pub margin: i64,
}

impl Stretch {
    /// Whether a cut would save enough, in a model whose zone graph has so many nodes.
    pub fn is_worth_cutting(&self, nodes: usize) -> bool {
        let least_gain = if nodes <= FEW_NODES { LEAST_GAIN } else { LEAST_GAIN_IN_LARGE_GRAPHS };
        self.high.saturating_sub(self.low) / least_gain >= self.margin
    }

    /// The values that are left out.
    pub fn cut(&self) -> Cut {
        let start = self.low + self.margin;
        let periods = (self.high - self.margin).saturating_sub(start) / self.period;
        Cut { quantity: self.quantity, start, end: start + periods * self.period }
    }

    /// Makes the period a multiple of `length`, and keeps room for two periods on each side.
    pub fn require_period(&mut self, length: i64) {
        let common = self.period.unsigned_abs().gcd(length.unsigned_abs()) as i64;
        self.period = self.period.saturating_mul(length.abs() / common);
        self.margin = self.margin.max(self.period.saturating_mul(2));
    }
}

/// Why an attempt has no answer.
pub enum Setback {
    /// The model is faulty or past a limit, and no other attempt would do better.
    Error(Box<Diagnostic>),
    /// A time is not a whole number of ticks: the scale must be multiplied by this.
    Rescale(UBig),
    /// A loop drifts through these stretches.
    Drift(Vec<Stretch>),
    /// Something changes at this value, which a cut has left out.
    Threshold(Quantity, i64),
    /// The layers at a cut repeat only after this much.
    Period(Cut, i64),
    /// The layers at a cut are not alike, though those further in may be.
    Unsettled(Cut),
    /// The layers at a cut cannot be summed.
    Unfoldable(Cut),
}

impl From<Box<Diagnostic>> for Setback {
    fn from(error: Box<Diagnostic>) -> Self {
        Self::Error(error)
    }
}

impl From<Halt> for Setback {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Error(error) => Self::Error(error),
            Halt::Rescale(factor) => Self::Rescale(factor),
            Halt::LeftOut(quantity, value) => Self::Threshold(quantity, value),
        }
    }
}

/// The cuts for the next attempt, and what earlier attempts have ruled out.
pub struct Plan {
    /// The ticks in one unit of the model's time.
    pub scale: UBig,
    /// The nodes that the last complete zone graph had.
    pub nodes: usize,
    /// The stretches that are cut.
    stretches: Vec<Stretch>,
    /// The stretches that are unrolled.
    abandoned: Vec<Stretch>,
    attempts: usize,
}

impl Plan {
    /// The plan that cuts nothing yet.
    pub fn new() -> Self {
        Self { scale: UBig::ONE, nodes: 0, stretches: Vec::new(), abandoned: Vec::new(), attempts: 0 }
    }

    /// The plan that never cuts anything.
    pub fn unrolling() -> Self {
        Self { attempts: MOST_ATTEMPTS, ..Self::new() }
    }

    /// The stretches that are cut.
    pub fn stretches(&self) -> &[Stretch] {
        &self.stretches
    }

    /// The cuts.
    pub fn shortening(&self) -> Shortening {
        Shortening::new(self.stretches.iter().map(Stretch::cut).collect())
    }

    /// Whether it takes further stretches.
    pub fn is_open(&self) -> bool {
        self.attempts < MOST_ATTEMPTS
    }

    /// The part of a stretch around `value` that the plan does not know yet, unless it knows that value.
    pub fn unknown_part(&self, mut stretch: Stretch, value: i64) -> Option<Stretch> {
        for known in self.stretches.iter().chain(&self.abandoned).filter(|known| known.quantity == stretch.quantity) {
            if known.high < value {
                stretch.low = stretch.low.max(known.high);
            } else if known.low > value {
                stretch.high = stretch.high.min(known.low);
            } else {
                return None;
            }
        }
        Some(stretch)
    }

    /// Changes the plan so that the next attempt does not meet this setback. An error is handed back.
    pub fn revise(&mut self, setback: Setback) -> Result<(), Box<Diagnostic>> {
        self.attempts += 1;
        match setback {
            Setback::Error(error) => return Err(error),
            Setback::Rescale(factor) => {
                self.scale *= factor;
                // The clocks' stretches are in the old ticks. They will be seen again.
                let is_counter = |stretch: &Stretch| matches!(stretch.quantity, Quantity::Counter(_));
                self.stretches.retain(is_counter);
                self.abandoned.retain(is_counter);
            }
            Setback::Drift(stretches) => self.stretches.extend(stretches),
            Setback::Threshold(quantity, value) => {
                let stretch = self.take(|it| it.quantity == quantity && (it.low..=it.high).contains(&value));
                if stretch.low < value && value < stretch.high {
                    self.put(Stretch { high: value, ..stretch });
                    self.put(Stretch { low: value, ..stretch });
                } else {
                    self.put(Stretch { margin: stretch.margin * 2, ..stretch });
                }
            }
            Setback::Period(cut, length) => {
                let mut stretch = self.take(|it| it.cut() == cut);
                stretch.require_period(length);
                if stretch.cut() == cut {
                    stretch.margin *= 2;
                }
                self.put(stretch);
            }
            Setback::Unsettled(cut) => {
                let stretch = self.take(|it| it.cut() == cut);
                self.put(Stretch { margin: stretch.margin * 2, ..stretch });
            }
            Setback::Unfoldable(cut) => {
                let stretch = self.take(|it| it.cut() == cut);
                self.abandoned.push(stretch);
            }
        }
        if !self.is_open() {
            self.stretches.clear();
        }
        Ok(())
    }

    fn take(&mut self, is_wanted: impl Fn(&Stretch) -> bool) -> Stretch {
        let index = self.stretches.iter().position(is_wanted).expect("a setback is about a cut of the plan");
        self.stretches.remove(index)
    }

    fn put(&mut self, stretch: Stretch) {
        if stretch.is_worth_cutting(self.nodes) {
            self.stretches.push(stretch);
        } else {
            self.abandoned.push(stretch);
        }
    }
}
