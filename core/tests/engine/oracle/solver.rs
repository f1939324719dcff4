//! Plain fixed-points and value iteration on the corner-point graph.

use super::corners::{Action, Graph, Keeps, graph};
use super::model::Model;

#[derive(Debug)]
pub enum Expected {
    InvariantViolated,
    Timelock,
    /// The maximum and the minimum, which may be infinite.
    Values([f64; 2]),
}

pub fn expected(model: &Model) -> Option<Expected> {
    expected_sum(model, &|_, action| action.time)
}

/// The same for what the actions earn, given the location that they leave.
pub fn expected_sum(model: &Model, earned: &dyn Fn(usize, &Action) -> f64) -> Option<Expected> {
    let graph = graph(model, Keeps::Nothing)?;
    if graph.breaks_invariant {
        return Some(Expected::InvariantViolated);
    }
    let some_within = |action: &Action, set: &[bool]| action.branches.iter().any(|&(_, target)| set[target]);
    if graph.forever(true, true, some_within).contains(&false) {
        return Some(Expected::Timelock);
    }
    let earning = graph.with_times(earned);
    let can_go_on = [&graph, &earning].iter().any(|it| it.forever(false, true, all_within).contains(&true));
    let can_end = graph.forever(true, false, all_within);
    let maximum = if can_go_on { f64::INFINITY } else { earning.iterate(&can_end, 0.0, f64::max) };
    // From above, so that a loop that takes no time does not pass for an ending.
    let minimum = if can_end[0] { earning.iterate(&can_end, 1e7, f64::min) } else { f64::INFINITY };
    Some(Expected::Values([maximum, minimum]))
}

pub fn all_within(action: &Action, set: &[bool]) -> bool {
    action.branches.iter().all(|&(_, target)| set[target])
}

impl Graph {
    fn with_times(&self, time: &dyn Fn(usize, &Action) -> f64) -> Self {
        let mut graph = self.clone();
        for (state, actions) in self.states.iter().zip(&mut graph.actions) {
            actions.iter_mut().for_each(|action| action.time = time(state.location, action));
        }
        graph
    }

    /// The largest set from all of which actions that `stay` in it lead to an ending or to a step of time, as asked.
    pub fn forever(&self, by_ending: bool, by_time: bool, stay: impl Fn(&Action, &[bool]) -> bool) -> Vec<bool> {
        let mut set = vec![true; self.actions.len()];
        loop {
            let mut reaching: Vec<_> = self.is_final.iter().map(|&is_final| is_final && by_ending).collect();
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                for (state, actions) in self.actions.iter().enumerate().rev() {
                    let leads_on = |action: &Action| {
                        (by_time && action.time > 0.0) || action.branches.iter().any(|&(_, target)| reaching[target])
                    };
                    if set[state]
                        && !reaching[state]
                        && actions.iter().any(|action| stay(action, &set) && leads_on(action))
                    {
                        (reaching[state], has_grown) = (true, true);
                    }
                }
            }
            if reaching == set {
                return set;
            }
            set = reaching;
        }
    }

    fn iterate(&self, within: &[bool], start: f64, best: fn(f64, f64) -> f64) -> f64 {
        let first = |(&is_within, &is_final)| {
            if is_final {
                0.0
            } else if is_within {
                start
            } else {
                f64::INFINITY
            }
        };
        let mut values: Vec<f64> = within.iter().zip(&self.is_final).map(first).collect();
        let mut change = 1.0;
        while std::mem::take(&mut change) > 1e-11 {
            for state in (0..values.len()).rev().filter(|&state| within[state] && !self.is_final[state]) {
                let mut value = f64::NAN;
                for action in &self.actions[state] {
                    let mut sum = action.time;
                    for &(probability, target) in &action.branches {
                        sum += probability * values[target];
                    }
                    value = best(value, sum);
                }
                change = f64::max(change, (value - values[state]).abs());
                values[state] = value;
            }
        }
        values[0]
    }
}
