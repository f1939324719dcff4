//! The stages of the analysis, in their order. This is the place to start reading.
//!
//! [`answer`] takes a network and a target, and gives the report with the graphs that stand behind it. Its first
//! three stages are in [`attempt`](super::attempt).

use loopfold_model::Options;
use loopfold_model::diagnostic::Fallible;

use super::attempt::{Expectation, Outcome, Solved};
use super::finite::finite_report;
use crate::accelerate::{Chain, Delta, chain_of, list_cycles};
use crate::baseline::naive;
use crate::delays::CornerMdp;
use crate::explain::{WitnessPath, scheduler_table};
use crate::fold::Plan;
use crate::meter::Meter;
use crate::number::{Amount, Scalar};
use crate::progress::Observer;
use crate::report::{Infinite, Report};
use crate::zones::ZoneGraph;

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
            Self::Finite(chain, _) => &chain.process().graph,
        }
    }
}

/// Answers a question of expected time. An error is one that has no run to show, such as a limit.
pub fn answer(
    expectation: &Expectation,
    target_text: &str,
    options: &Options,
    plan: Plan,
    observer: &mut dyn Observer,
) -> Fallible<(Report, Evidence)> {
    let Expectation { lines, objective, .. } = *expectation;
    let delta = Delta::new(options.delta)?;
    let meter = &mut Meter::new(observer, options.max_states);

    // Stages 1 to 3: the zones, the critical delays, and the value.
    let outcome = expectation.outcome(plan, meter)?;
    let Solved { value, scheduler, instant_loops } = match outcome {
        Outcome::Finite(solved) => *solved,
        Outcome::Faulty(graph, error, path) => return Ok((vec![*error].into(), Evidence::Faulty(graph, path))),
        Outcome::Infinite(process, witness, path) => {
            let warnings = process.space().warnings.clone();
            let infinite = Infinite { objective, target: target_text.into(), witness, warnings };
            return Ok((Report::Infinite(infinite), Evidence::Infinite(process, path)));
        }
    };
    let value = value.over(&scheduler.space().scale.clone().into());

    // 4. Acceleration: the cycles of the Markov chain that the scheduler leaves. The six steps for each of them are
    // taken when the stepper asks for a trace.
    let chain = chain_of(scheduler);
    let cycles = list_cycles(&chain, &delta, meter)?;

    let mut finite = finite_report(chain.process(), target_text, &instant_loops, &value, cycles);
    if options.naive {
        finite.naive = Some(naive(&chain.scheduler, &[], &delta, options.max_states, observer).summary);
    }
    if options.scheduler {
        finite.scheduler = Some(scheduler_table(&chain, lines));
    }
    Ok((Report::Finite(finite), Evidence::Finite(chain.into(), value)))
}
