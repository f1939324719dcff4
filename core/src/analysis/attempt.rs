//! Stages 1 to 3 on the model as a plan shortens it. They end in an outcome that is true of the whole model, or in a
//! setback that tells the plan what to change.

use std::rc::Rc;

use loopfold_model::diagnostic::Lines;
use loopfold_model::{Diagnostic, Network, Query};

use crate::accelerate::Scheduler;
use crate::delays::CornerMdp;
use crate::explain::{WitnessPath, explain_infinite, explain_true_fault};
use crate::fold::{Plan, Setback, find_drift, prove};
use crate::mdp::{Lasso, NodeId, Solution, Termination, solve};
use crate::meter::Meter;
use crate::number::Amount;
use crate::product::StateSpace;
use crate::report::Witness;
use crate::zones::{Fault, ZoneGraph, explore_space, find_timelock};

/// What stages 1 to 3 come to.
pub enum Outcome {
    /// The model has this fault, which this run leads to.
    Faulty(Box<ZoneGraph>, Box<Diagnostic>, WitnessPath),
    /// The value is infinite, and this run never ends.
    Infinite(Box<CornerMdp>, Witness, WitnessPath),
    /// The value is finite.
    Finite(Box<Solved>),
}

/// A finite expected time.
pub struct Solved {
    /// The value, in ticks.
    pub value: Amount,
    /// The scheduler that attains it.
    pub scheduler: Scheduler,
    /// Sets of nodes in which a scheduler could stay for ever without time passing.
    pub instant_loops: Vec<Vec<NodeId>>,
}

/// One attempt.
pub struct Attempt<'a, 'm> {
    /// The model.
    pub network: &'a Rc<Network>,
    /// What is asked about it.
    pub query: &'a Query,
    /// The lines of its source.
    pub lines: &'a Lines<'a>,
    /// Where it is cut.
    pub plan: &'a mut Plan,
    /// The limits.
    pub meter: &'a mut Meter<'m>,
}

impl Attempt<'_, '_> {
    /// Runs the stages.
    pub fn run(mut self) -> Result<Outcome, Setback> {
        // 1. Zones: which states can be reached, which moves can fire, and whether the model is valid.
        let (mut graph, mut fault) = self.explore()?;
        let predecessors = graph.predecessors();
        if fault.is_none() {
            fault = find_timelock(&graph, &predecessors, self.meter)?;
        }
        if let Some(fault) = fault {
            let (error, path) = explain_true_fault(fault, &mut graph, self.lines)?;
            return Ok(Outcome::Faulty(graph.into(), error.into(), path));
        }

        // 2. Critical delays: a finite decision process, in which each cycle closes at its fixed-point.
        let mut process = CornerMdp::explore(graph, predecessors, self.query.objective, self.meter)?;
        if let Some(node) = process.waits_forever {
            let lasso = Lasso::waiting_in(&process.mdp, node);
            return self.infinite(process, &lasso);
        }

        // A bounded loop has its fixed-point modulo a shift: the layers on the two sides of its cut are the same.
        let termination = Termination::new(&process.mdp, self.query.objective);
        let folding = prove(&process, &termination, self.plan, self.meter)?;

        // 3. Solving: the value, and the scheduler that attains it.
        let waits_forever = |node| process.corner_point(node).waits_forever(process.space());
        if let Some(lasso) = termination.endless_run(&process.mdp, &waits_forever) {
            return self.infinite(process, &lasso);
        }
        let is_acyclic = termination.is_acyclic && folding.loops.is_empty();
        let solved = solve(&process.mdp, termination, &folding.loops, &[], self.meter);
        let Solution { value, policy, loop_policies, instant_loops, .. } =
            solved.map_err(|limit| folding.setback_for(limit, self.meter.max_states()))?;
        process.restore_constants();
        let scheduler = Scheduler { process, folding, policy, loop_policies, is_acyclic };
        Ok(Outcome::Finite(Solved { value, scheduler, instant_loops }.into()))
    }

    /// Builds the zone graph, unless a loop is seen to drift far on the way.
    fn explore(&mut self) -> Result<(ZoneGraph, Option<Fault>), Setback> {
        let plan = &*self.plan;
        let mut drift = Vec::new();
        let mut watcher = |graph: &ZoneGraph| {
            drift = if plan.is_open() { find_drift(graph, plan) } else { Vec::new() };
            !drift.is_empty()
        };
        let space = StateSpace::new(Rc::clone(self.network), &self.query.target, plan.scale.clone(), plan.shortening());
        let explored = space.and_then(|space| explore_space(space, &mut watcher, self.meter));
        let (graph, fault) = explored.map_err(|halt| Setback::of(halt, drift))?;
        self.plan.nodes = graph.node_count();
        Ok((graph, fault))
    }

    fn infinite(&self, mut process: CornerMdp, lasso: &Lasso) -> Result<Outcome, Setback> {
        let (witness, path) = explain_infinite(&mut process, lasso, self.lines)?;
        Ok(Outcome::Infinite(process.into(), witness, path))
    }
}
