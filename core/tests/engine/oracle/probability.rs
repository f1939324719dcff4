//! Probabilities by plain value iteration on the corner-point graph.

use super::corners::{Action, Graph};
use super::solver::all_within;

/// The value of an action where each state has a value.
fn expectation(action: &Action, values: &[f64]) -> f64 {
    action.branches.iter().map(|&(probability, target)| probability * values[target]).sum()
}

impl Graph {
    /// The greatest and the least probability of ending.
    pub fn probabilities(&self) -> [f64; 2] {
        let least_missing = self.settle(&self.doomed(false), vec![1.0; self.states.len()], f64::min, None);
        let most_missing = self.settle(&self.doomed(true), vec![0.0; self.states.len()], f64::max, None);
        [1.0 - least_missing[0], 1.0 - most_missing[0]]
    }

    /// The probability that the corners of a run's delays add up to more than `deadline`, or that it never ends: the
    /// greatest for an adverse scheduler, and else the least.
    pub fn missing_by(&self, deadline: usize, is_adverse: bool) -> f64 {
        let doomed = self.doomed(is_adverse);
        let mut missing = vec![1.0; self.states.len()];
        for _ in 0..=deadline {
            missing = if is_adverse {
                self.settle(&doomed, vec![0.0; missing.len()], f64::max, Some(&missing))
            } else {
                self.settle(&doomed, missing.clone(), f64::min, Some(&missing))
            };
        }
        missing[0]
    }

    /// The states that cannot end, and those in which an adverse scheduler can let time pass for ever without ending.
    fn doomed(&self, is_adverse: bool) -> Vec<bool> {
        let can_end = self.forever(true, false, |_, _| true);
        let can_avoid = self.forever(false, true, all_within);
        can_end.iter().zip(can_avoid).map(|(can_end, can_avoid)| !can_end || (is_adverse && can_avoid)).collect()
    }

    /// Iterates the probability of missing. A maximum starts from below and a minimum from above, so that neither gains
    /// by a loop that takes no time. With a deadline, an action that takes time leads to the values that are `later`.
    fn settle(
        &self,
        doomed: &[bool],
        mut values: Vec<f64>,
        best: fn(f64, f64) -> f64,
        later: Option<&[f64]>,
    ) -> Vec<f64> {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for state in (0..values.len()).rev() {
                let value_of =
                    |action: &Action| expectation(action, later.filter(|_| action.time > 0.0).unwrap_or(&values));
                let value = match self.actions[state].iter().map(value_of).reduce(best) {
                    _ if doomed[state] => 1.0,
                    value => value.unwrap_or(0.0),
                };
                let scale = if later.is_some() { value.max(1e-200) } else { 1.0 };
                has_changed |= (value - values[state]).abs() > 1e-13 * scale;
                values[state] = value;
            }
        }
        values
    }
}
