//! The stages of the analysis, in their order. This is the place to start reading.
//!
//! [`answer`] takes a network and a query, and gives the report with the graphs that stand behind it.

use std::rc::Rc;

use loopfold_model::diagnostic::{Fallible, Lines};
use loopfold_model::{Network, Options, Query};

use super::finite::finite_report;
use crate::accelerate::{Chain, Delta, list_cycles};
use crate::baseline::naive;
use crate::delays::CornerMdp;
use crate::explain::{WitnessPath, explain_fault, explain_infinite};
use crate::mdp::{Lasso, Verdict, solve};
use crate::meter::Meter;
use crate::number::{Amount, Scalar};
use crate::progress::Observer;
use crate::report::{Infinite, Report};
use crate::zones::{ZoneGraph, explore, find_timelock};

/// What stands behind a report.
pub enum Evidence {
    /// The model has a fault, which this run leads to.
    Faulty(Box<ZoneGraph>, WitnessPath),
    /// The value is infinite, and this run never ends.
    Infinite(Box<CornerMdp>, WitnessPath),
    /// The optimal scheduler leaves this chain, which has this expected time in the model's units.
    Finite(Box<Chain>, Amount),
}

impl Evidence {
    /// The zone graph, as far as it was built.
    pub fn graph(&self) -> &ZoneGraph {
        match self {
            Self::Faulty(graph, _) => graph,
            Self::Infinite(process, _) => &process.graph,
            Self::Finite(chain, _) => &chain.process.graph,
        }
    }
}

/// Answers the query. An error is one that has no run to show, such as a limit.
pub fn answer(
    network: &Rc<Network>,
    query: &Query,
    options: &Options,
    lines: &Lines,
    observer: &mut dyn Observer,
) -> Fallible<(Report, Evidence)> {
    let delta = Delta::new(options.delta)?;
    let meter = &mut Meter::new(observer, options.max_states);

    // 1. Zones: which states can be reached, which moves can fire, and whether the model is valid.
    let (graph, mut fault) = explore(network, &query.target, meter)?;
    let predecessors = graph.predecessors();
    if fault.is_none() {
        fault = find_timelock(&graph, &predecessors, meter)?;
    }
    if let Some(fault) = fault {
        let (error, path) = explain_fault(&fault, &graph, lines);
        return Ok((vec![error].into(), Evidence::Faulty(graph.into(), path)));
    }

    // 2. Critical delays: a finite decision process, in which each cycle closes at its fixed-point.
    let process = CornerMdp::explore(graph, &predecessors, query.objective, meter)?;
    drop(predecessors);

    // 3. Solving: the value, and the scheduler that attains it.
    let waits_forever = |node| process.corner_point(node).waits_forever(process.space());
    let verdict = match process.waits_forever {
        Some(node) => Verdict::Infinite(Lasso::waiting_in(&process.mdp, node)),
        None => solve(&process.mdp, query.objective, &waits_forever, meter)?,
    };
    let solution = match verdict {
        Verdict::Finite(solution) => solution,
        Verdict::Infinite(lasso) => {
            let (witness, path) = explain_infinite(&process, &lasso, lines);
            let warnings = process.space().warnings.clone();
            let infinite =
                Infinite { objective: query.objective, target: query.target_text.clone(), witness, warnings };
            return Ok((Report::Infinite(infinite), Evidence::Infinite(process.into(), path)));
        }
    };
    let value = solution.value.over(&process.space().scale.clone().into());

    // 4. Acceleration: the cycles of the Markov chain that the scheduler leaves. The six steps for each of them are
    // taken when the stepper asks for a trace.
    let chain = Chain::new(process, &solution.policy);
    let cycles = list_cycles(&chain, &delta, meter)?;

    let mut finite = finite_report(&chain.process, query, &solution, &value, cycles);
    if options.naive {
        finite.naive = Some(naive(&chain, &delta, options.max_states, observer).summary);
    }
    Ok((Report::Finite(finite), Evidence::Finite(chain.into(), value)))
}
