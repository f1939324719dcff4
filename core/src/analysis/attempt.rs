//! Stages 1 to 3 on the model as a plan shortens it. They end in an outcome that is true of the whole model, or in a
//! setback that tells the plan what to change.

use std::rc::Rc;

use loopfold_model::diagnostic::{Fallible, Lines};
use loopfold_model::question::Reward;
use loopfold_model::{Diagnostic, Network, Objective};

use super::rewards::payoff;
use crate::accelerate::Scheduler;
use crate::delays::{CornerMdp, Purpose};
use crate::explain::{WitnessPath, explain_infinite, explain_true_fault};
use crate::fold::{Plan, Setback, explore_shortened, prove};
use crate::mdp::{Lasso, NodeId, Solution, Termination, solve};
use crate::meter::Meter;
use crate::number::Amount;
use crate::product::Labelling;
use crate::report::Witness;
use crate::zones::{ZoneGraph, find_timelock};

/// What stages 1 to 3 come to.
pub enum Outcome {
    /// The model has this fault, which this run leads to.
    Faulty(Box<ZoneGraph>, Box<Diagnostic>, WitnessPath),
    /// The value is infinite, and this run never ends.
    Infinite(Box<CornerMdp>, Witness, WitnessPath),
    /// The value is finite.
    Finite(Box<Solved>),
}

/// A finite expectation.
pub struct Solved {
    /// The value. A time is in ticks.
    pub value: Amount,
    /// The scheduler that attains it.
    pub scheduler: Scheduler,
    /// Sets of nodes in which a scheduler could stay for ever without time passing.
    pub instant_loops: Vec<Vec<NodeId>>,
}

/// An expected value that is to be computed.
pub struct Expectation<'a> {
    /// The model.
    pub network: &'a Rc<Network>,
    /// The lines of its source.
    pub lines: &'a Lines<'a>,
    /// Where a run ends.
    pub labelling: Labelling,
    /// Whether the greatest value is asked for or the least.
    pub objective: Objective,
    /// What a run earns, unless that is its time.
    pub reward: Option<&'a Reward>,
}

impl Expectation<'_> {
    /// Runs stages 1 to 3. The first attempt cuts nothing. If a loop drifts far, the next ones leave out its middle.
    pub fn outcome(&self, mut plan: Plan, meter: &mut Meter) -> Fallible<Outcome> {
        loop {
            match self.attempt(&mut plan, meter) {
                Ok(outcome) => return Ok(outcome),
                Err(setback) => plan.revise(setback)?,
            }
        }
    }

    fn attempt(&self, plan: &mut Plan, meter: &mut Meter) -> Result<Outcome, Setback> {
        // 1. Zones: which states can be reached, which moves can fire, and whether the model is valid.
        let (mut graph, mut fault) = explore_shortened(self.network, &self.labelling, plan, meter)?.into_graph()?;
        let predecessors = graph.predecessors();
        if fault.is_none() {
            fault = find_timelock(&graph, &predecessors, meter)?;
        }
        if let Some(fault) = fault {
            let (error, path) = explain_true_fault(fault, &mut graph, self.lines)?;
            return Ok(Outcome::Faulty(graph.into(), error.into(), path));
        }

        // 2. Critical delays: a finite decision process, in which each cycle closes at its fixed-point.
        let mut process = CornerMdp::explore(graph, predecessors, Purpose::expectation(self.objective), meter)?;
        if let Some(node) = process.waits_forever {
            let lasso = Lasso::waiting_in(&process.mdp, node);
            return self.infinite(process, &lasso);
        }
        if let Some(reward) = self.reward {
            process.mdp.payoff = payoff(&process, reward)?;
        }

        // A bounded loop has its fixed-point modulo a shift: the layers on the two sides of its cut are the same.
        let termination = Termination::new(&process.mdp, self.objective);
        let folding = prove(&process, &termination, plan, meter)?;

        // 3. Solving: the value, and the scheduler that attains it.
        let waits_forever = |node| process.corner_point(node).waits_forever(process.space());
        if let Some(lasso) = termination.endless_run(&process.mdp, &waits_forever) {
            return self.infinite(process, &lasso);
        }
        let is_acyclic = termination.is_acyclic && folding.loops.is_empty();
        let solved = solve(&process.mdp, termination, &folding.loops, &[], meter);
        let Solution { value, policy, loop_policies, instant_loops, .. } =
            solved.map_err(|limit| folding.setback_for(limit, meter.max_states()))?;
        process.restore_constants();
        let scheduler = Scheduler { process, folding, policy, loop_policies, is_acyclic };
        Ok(Outcome::Finite(Solved { value, scheduler, instant_loops }.into()))
    }

    fn infinite(&self, mut process: CornerMdp, lasso: &Lasso) -> Result<Outcome, Setback> {
        let (witness, path) = explain_infinite(&mut process, lasso, self.lines)?;
        Ok(Outcome::Infinite(process.into(), witness, path))
    }
}
