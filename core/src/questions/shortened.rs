//! UPPAAL's queries on a model whose bounded loops are too long to unroll.
//!
//! The query's conditions count among the things that must be the same in every layer. So once a cut is proven, each layer
//! that is left out has just the valuations and the truths of the one before the cut. A witness is then made a true run by
//! repeating a lap. A query that reads a clock is never answered in this way.

use std::rc::Rc;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Network, Objective};

use super::context::{Context, Explored};
use crate::delays::{CornerMdp, Purpose};
use crate::explain::explain_true_fault;
use crate::fold::{Plan, Setback, explore_shortened, prove_periods};
use crate::product::Labelling;
use crate::zones::{Exploration, Extent, StuckZones, find_timelock};

/// Reads an answer off a zone graph. A setback is about one of its cuts.
pub type Reader<'a, T> = &'a mut dyn FnMut(&mut Context, &mut Explored) -> Result<T, Setback>;

/// Reads the answer off a shortened model. `None` if no shortening is proven within the limits.
pub fn read_shortened<T>(
    context: &mut Context,
    network: &Rc<Network>,
    labelling: &Labelling,
    read: Reader<T>,
) -> Fallible<Option<T>> {
    let mut plan = Plan::new();
    loop {
        match explore(context, network, labelling, &mut plan).and_then(|mut explored| read(context, &mut explored)) {
            Ok(answer) => return Ok(Some(answer)),
            Err(Setback::Error(error)) if error.code == Code::Limit => return Ok(None),
            Err(setback) => {
                let had_cuts = !plan.stretches().is_empty();
                plan.revise(setback)?;
                if had_cuts && plan.stretches().is_empty() {
                    return Ok(None);
                }
            }
        }
    }
}

/// The zone graph of the model as the plan shortens it, with its cuts proven.
fn explore(
    context: &mut Context,
    network: &Rc<Network>,
    labelling: &Labelling,
    plan: &mut Plan,
) -> Result<Explored, Setback> {
    let lines = context.lines;
    let Exploration { mut graph, bounds, extent } = explore_shortened(network, labelling, plan, &mut context.meter())?;
    if let Extent::Faulty(fault) = extent {
        let (error, run) = explain_true_fault(fault, &mut graph, lines)?;
        context.show(&graph, None, &run);
        return Err(Setback::Error(error.into()));
    }
    let meter = &mut context.meter();
    let predecessors = graph.predecessors();
    let mut warnings = graph.space.warnings.clone();
    if let Some(timelock) = find_timelock(&graph, &predecessors, meter)? {
        // Telling of a fault gives the graph its true constants back, so that is done on a second one.
        let mut second = explore_shortened(network, labelling, plan, meter)?.graph;
        warnings.push(explain_true_fault(timelock, &mut second, lines)?.0);
    }
    if !plan.stretches().is_empty() {
        // The proof takes its periods from a decision process. Either objective will do.
        let purpose = Purpose { stuck: Some(StuckZones::default()), ..Purpose::expectation(Objective::Min) };
        let process = CornerMdp::explore(graph, predecessors, purpose, meter)?;
        prove_periods(&process, &|_, _| true, plan, meter)?;
        graph = process.graph;
    }
    Ok(Explored { exploration: Exploration { graph, bounds, extent }, warnings, max_states: meter.max_states() })
}
