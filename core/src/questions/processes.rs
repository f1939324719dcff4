//! The decision processes on which probabilities are computed, and which the questions of one model share.
//!
//! Whether a run reaches a goal depends only on the edges that it takes. Of all schedules of those edges, the latest is
//! late whenever any is, and the earliest is in time whenever any is. So the least probability needs just the critical
//! delays of the greatest expected time, and the greatest probability those of the least.

use std::rc::Rc;

use loopfold_model::diagnostic::{Fallible, Lines};
use loopfold_model::{Diagnostic, Network, Objective};

use crate::delays::{CornerMdp, Purpose};
use crate::explain::{explain_fault, explain_true_fault};
use crate::fold::{Folding, Plan, Setback, check_fates, explore_shortened, fold_loops, prove_periods};
use crate::mdp::{Fate, Payoff, Termination, fates, settle_certain};
use crate::meter::Meter;
use crate::product::Labelling;
use crate::zones::{StuckZones, find_stuck_zones, find_timelock};

/// So many processes are kept, while they have no more than this share of the limit on states together.
const MOST_KEPT: usize = 4;

/// Which probability is wanted.
pub struct Request {
    /// The goal, and where it is missed for good.
    pub labelling: Labelling,
    /// Whether the probability of `wanted` is maximised or minimised.
    pub objective: Objective,
    /// Whether it is that of reaching the goal or that of missing it.
    pub wanted: Fate,
    /// Whether it matters when the goal is reached.
    pub timing: Timing,
}

/// How much the time at which a goal is reached matters.
#[derive(Clone, Copy, PartialEq)]
pub enum Timing {
    /// Not at all.
    Ignored,
    /// To the nearest tick.
    ToTheTick,
    /// Also whether it is infinitesimally before or after a tick.
    ToAnInfinitesimal,
}

impl Request {
    /// Whether the scheduler works against the goal, and so takes as long as it can.
    pub fn is_adverse(&self) -> bool {
        (self.objective == Objective::Min) == (self.wanted == Fate::Reached)
    }

    /// Whether the scheduler fires as late as it can, or as early.
    pub fn time_objective(&self) -> Objective {
        if self.is_adverse() { Objective::Max } else { Objective::Min }
    }
}

/// A process whose payoff is the probability that was asked for.
pub struct Settled<'a> {
    /// The process.
    pub process: &'a CornerMdp,
    /// Its folded loops.
    pub folding: Folding,
    /// What is odd about the model.
    pub warnings: &'a [Diagnostic],
}

/// A process that has been built.
struct Built {
    process: CornerMdp,
    warnings: Vec<Diagnostic>,
}

/// The processes of the latest questions, each with the plan by which it is shortened.
pub struct Processes {
    kept: Vec<(Built, Plan)>,
    /// The plan with which a new process starts.
    new_plan: fn() -> Plan,
}

impl Processes {
    /// None yet.
    pub fn new(new_plan: fn() -> Plan) -> Self {
        Self { kept: Vec::new(), new_plan }
    }

    /// Finds or builds the process for a request, and has `solve` read the answer off it.
    pub fn solve<T>(
        &mut self,
        network: &Rc<Network>,
        lines: &Lines,
        request: &Request,
        meter: &mut Meter,
        mut solve: impl FnMut(&Settled, &mut Meter) -> Result<T, Setback>,
    ) -> Fallible<T> {
        let known = self.kept.iter().position(|(built, _)| serves(&built.process, request));
        let (mut built, mut plan) = match known.map(|index| self.kept.remove(index)) {
            Some((built, plan)) => (Some(built), plan),
            None => (None, (self.new_plan)()),
        };
        self.make_room(meter.max_states());
        loop {
            let attempt = built.take().map_or_else(|| build(network, lines, request, &mut plan, meter), Ok);
            let attempt = attempt.and_then(|mut built| {
                let folding = settle(&mut built.process, request, &plan, meter)?;
                let answer = solve(&Settled { process: &built.process, folding, warnings: &built.warnings }, meter)?;
                Ok((built, answer))
            });
            match attempt {
                Ok((built, answer)) => {
                    self.kept.push((built, plan));
                    return Ok(answer);
                }
                Err(setback) => plan.revise(setback)?,
            }
        }
    }

    fn make_room(&mut self, max_states: usize) {
        let nodes =
            |kept: &[(Built, Plan)]| kept.iter().map(|(built, _)| built.process.mdp.node_count()).sum::<usize>();
        while self.kept.len() >= MOST_KEPT || nodes(&self.kept) > max_states / MOST_KEPT {
            self.kept.remove(0);
        }
    }
}

fn serves(process: &CornerMdp, request: &Request) -> bool {
    let graph = &process.graph;
    // Without a strict bound, every move fires at a whole tick.
    let is_closed = || {
        graph.reached().all(|state| {
            let guards = graph.live_moves(state).flat_map(|id| graph.space.guard_constraints(id));
            let mut constraints = guards.chain(graph.space.invariant(state).iter().copied());
            !graph.is_entered_outside(state) && constraints.all(|constraint| !constraint.bound.is_strict())
        })
    };
    process.objective == request.time_objective()
        && graph.space.labelling.asks_the_same(&request.labelling)
        && (request.timing != Timing::ToAnInfinitesimal
            || process.activity.keeps_elapsed_side
            || (!process.has_timelock && is_closed()))
}

/// Stages 1 and 2. A timelock is only a warning here, since a run that is stuck has simply missed the goal.
fn build(
    network: &Rc<Network>,
    lines: &Lines,
    request: &Request,
    plan: &mut Plan,
    meter: &mut Meter,
) -> Result<Built, Setback> {
    let (mut graph, fault) = explore_shortened(network, &request.labelling, plan, meter)?.into_graph()?;
    if let Some(fault) = fault {
        let (error, _) = explain_true_fault(fault, &mut graph, lines)?;
        return Err(Setback::Error(error.into()));
    }
    let predecessors = graph.predecessors();
    let mut warnings = graph.space.warnings.clone();
    let mut stuck = StuckZones::default();
    if let Some(timelock) = find_timelock(&graph, &predecessors, meter)? {
        // Nothing proves that the same valuations are stuck in every layer.
        if let Some(&cut) = graph.space.shortening.cuts().first() {
            return Err(Setback::Unfoldable(cut));
        }
        let (mut warning, _) = explain_fault(&timelock, &graph, lines);
        warning.message += "; a run that is stuck never comes to the target";
        warnings.push(warning);
        if request.is_adverse() {
            stuck = find_stuck_zones(&graph, &predecessors, meter)?;
        }
    }
    let keeps_elapsed_side = request.timing == Timing::ToAnInfinitesimal;
    let purpose = Purpose { objective: request.time_objective(), stuck: Some(stuck), keeps_elapsed_side };
    Ok(Built { process: CornerMdp::explore(graph, predecessors, purpose, meter)?, warnings })
}

/// Settles the fates that the graph decides, gives the process its payoff, and proves its cuts for that.
fn settle(process: &mut CornerMdp, request: &Request, plan: &Plan, meter: &mut Meter) -> Result<Folding, Setback> {
    process.mdp.payoff = Payoff::Time;
    // Only an adverse scheduler and the proof of a cut need the end components of the whole process.
    let needs_whole = request.is_adverse() || !plan.stretches().is_empty();
    let whole = needs_whole.then(|| Termination::new(&process.mdp, Objective::Max));
    let mut fates = fates(&process.mdp, whole.as_ref().filter(|_| request.is_adverse()));
    if request.timing == Timing::Ignored {
        let favoured = if request.is_adverse() { Fate::Missed } else { Fate::Reached };
        fates = settle_certain(&mut process.mdp, fates, favoured);
    }
    let passages = prove_periods(process, &|first, second| fates[first] == fates[second], plan, meter)?;
    if let Some(whole) = &whole {
        check_fates(process, whole, &passages)?;
    }
    process.mdp.payoff = Payoff::Probability { fates, wanted: request.wanted };
    if passages.is_empty() {
        return Ok(Folding::default());
    }
    fold_loops(process, &Termination::new(&process.mdp, request.objective), &passages)
}
