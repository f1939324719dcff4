//! The naive run, summed up: its value, its size, and the curve of how its sum grows.

use super::unroll::unroll;
use crate::accelerate::{Delta, Scheduler};
use crate::mdp::NodeId;
use crate::meter::Meter;
use crate::progress::Observer;
use crate::report::Naive;
use crate::trace::NaiveRun;

/// The curve keeps between half of this many points and all.
const CURVE_POINTS: usize = 512;

/// Unrolls every loop down to Δ, through at most `max_states` states.
///
/// It counts the returns to the nodes in `on_cycles`, which is sorted.
pub fn naive(
    scheduler: &Scheduler,
    on_cycles: &[NodeId],
    delta: &Delta,
    max_states: usize,
    observer: &mut dyn Observer,
) -> NaiveRun {
    let started = observer.seconds();
    let mut curve = Curve { points: Vec::new(), stride: 1, states: 0, total: 0.0 };
    let mut visits = vec![0; on_cycles.len()];
    let complete = unroll(scheduler, delta, max_states, &mut Meter::new(observer, max_states), |visit| {
        curve.add(visit.total);
        if let Ok(index) = on_cycles.binary_search(&visit.place.node) {
            visits[index] += 1;
        }
    });
    let seconds = started.zip(observer.seconds()).map(|(started, now)| now - started);
    NaiveRun {
        summary: Naive { value: curve.total, states: curve.states, complete, seconds },
        curve: curve.finish(),
        repeats_on_cycles: visits.into_iter().map(|visits: usize| visits.saturating_sub(1)).sum(),
    }
}

/// The running total at evenly spaced states, when it is not known in advance how many states there will be.
struct Curve {
    points: Vec<(usize, f64)>,
    /// The number of states from one point to the next, which is a power of two.
    stride: usize,
    states: usize,
    total: f64,
}

impl Curve {
    /// Takes the total after one more state.
    fn add(&mut self, total: f64) {
        let is_due = self.states & (self.stride - 1) == 0;
        self.states += 1;
        self.total = total;
        if is_due {
            self.points.push((self.states, total));
            if self.points.len() > CURVE_POINTS {
                self.points = self.points.iter().copied().step_by(2).collect();
                self.stride *= 2;
            }
        }
    }

    /// The points, up to the very last state.
    fn finish(mut self) -> Vec<(usize, f64)> {
        let last = (self.states, self.total);
        if self.points.last() != Some(&last) {
            self.points.push(last);
        }
        self.points
    }
}
