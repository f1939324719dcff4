//! Random runs with real clocks, which also check the analysis.
//!
//! The analysis only supplies the scheduler's rule. Delays follow from the run's own clocks, none of which is ever cleared
//! or capped, and every guard and invariant is tested on them. A strict bound is taken to its limit, as in the value.

use fastrand::Rng;
use index_vec::IndexVec;

use crate::accelerate::{Place, Scheduler};
use crate::dbm::Constraint;
use crate::mdp::Arc;
use crate::number::{Amount, ProbabilityId};
use crate::product::StateSpace;
use crate::trace::Simulation;
use crate::zones::{Firing, SymbolicStep};

/// Makes `runs` runs, or as many as fit into `max_edges` edges. The error says how the scheduler broke the model's rules.
pub fn simulate(scheduler: &Scheduler, seed: u64, runs: usize, max_edges: u64) -> Result<Simulation, String> {
    let mut simulator = Simulator {
        scheduler,
        weights: scheduler.process.mdp.probabilities().iter().map(Amount::to_f64).collect(),
        random: Rng::with_seed(seed),
        edges_left: max_edges,
    };
    let ticks_per_unit = Amount::from(scheduler.space().scale.clone()).to_f64();
    let mut times = Vec::new();
    while times.len() < runs {
        let Some(ticks) = simulator.run()? else { break };
        times.push(ticks as f64 / ticks_per_unit);
    }
    Ok(Simulation { cut: runs - times.len(), times })
}

struct Simulator<'a> {
    scheduler: &'a Scheduler,
    weights: IndexVec<ProbabilityId, f64>,
    random: Rng,
    edges_left: u64,
}

impl Simulator<'_> {
    /// The time of one run, in ticks, or `None` if the edges run out before it ends.
    fn run(&mut self) -> Result<Option<i128>, String> {
        let scheduler = self.scheduler;
        let space = scheduler.space();
        let mut clocks: Vec<i128> = space.initial_clocks.iter().map(|&ticks| ticks.into()).collect();
        let mut place = Place::INITIAL;
        let mut elapsed = 0;
        while let Some(choice) = scheduler.choice(&place) {
            let step = scheduler.step(&place, Some(choice));
            let Some(firing) = step.firing else { break };
            if self.edges_left == 0 {
                return Ok(None);
            }
            self.edges_left -= 1;
            elapsed += wait(space, &step, &firing, &mut clocks)?;
            let arcs = scheduler.process.mdp.arcs(choice);
            let taken = self.draw_arc(arcs);
            for reset in space.resets(space.outcomes(firing.by)[taken]) {
                clocks[reset.clock] = reset.value.into();
            }
            place = scheduler.successor(&place, arcs[taken].target);
        }
        Ok(Some(elapsed))
    }

    /// The number of an arc, drawn by the arcs' probabilities.
    fn draw_arc(&mut self, arcs: &[Arc]) -> usize {
        let mut draw = self.random.f64();
        for (index, arc) in arcs.iter().enumerate() {
            draw -= self.weights[arc.probability];
            if draw < 0.0 {
                return index;
            }
        }
        // As doubles, the probabilities may sum to a little less than one.
        arcs.len() - 1
    }
}

/// Lets the scheduler's delay pass, checks that the model allows it, and returns it.
fn wait(space: &StateSpace, step: &SymbolicStep, firing: &Firing, clocks: &mut [i128]) -> Result<i128, String> {
    let until = firing.tight.and_then(Constraint::threshold);
    let delay = until.map_or(0, |(clock, value)| i128::from(value) - clocks[clock]);
    for clock in &mut clocks[1..] {
        *clock += delay;
    }

    let invariant = if step.outside.is_some() { &[] } else { space.invariant(step.state) };
    let is_broken = |constraint: &&Constraint| {
        clocks[constraint.left()] - clocks[constraint.right()] > constraint.bound.constant().into()
    };
    let may_wait = step.outside.is_none() && !space.state(step.state).is_urgent;
    let breach = match invariant.iter().chain(space.piece(firing.piece)).find(is_broken) {
        Some(&broken) => format!("breaks `{}`", space.constraint_text(broken)),
        None if delay < 0 || (delay > 0 && !may_wait) => "waits where it cannot".to_owned(),
        None => return Ok(delay),
    };
    Err(format!("in `{}` the scheduler {breach}, which is a fault of Loopfold's", space.state_name(step.state)))
}
