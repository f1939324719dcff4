//! The stages of the analysis, in their order.

use std::rc::Rc;

use super::finite::finite;
use crate::accelerate::{Chain, Delta};
use crate::explore::activity::Activity;
use crate::explore::endless::witness;
use crate::explore::itinerary::Itinerary;
use crate::explore::meter::Meter;
use crate::explore::process::{Explored, Process};
use crate::explore::validity::find_timelock;
use crate::explore::zone_graph::ZoneGraph;
use crate::runs::naive;
use crate::solve::{Amount, Lasso, Scalar, Verdict, solve};
use crate::{Infinite, Observer, Options, Report};
use loopfold_model::diagnostic::{Fallible, Lines};
use loopfold_model::{Network, Query};

/// What stands behind a report.
pub enum Finding {
    Faulty(Box<ZoneGraph>, Itinerary),
    Endless(Box<Explored>, Itinerary),
    /// With the expected time, in the model's units.
    Solved(Box<Chain>, Amount),
}

impl Finding {
    pub fn new(
        network: &Rc<Network>,
        query: &Rc<Query>,
        options: &Options,
        lines: &Lines,
        observer: &mut dyn Observer,
    ) -> Fallible<(Report, Self)> {
        let delta = Delta::new(options.delta)?;
        let objective = query.objective;
        let meter = &mut Meter::new(observer, options.max_states);

        let (graph, mut fault) = ZoneGraph::explore(Rc::clone(network), Rc::clone(query), meter)?;
        let predecessors = graph.predecessors();
        if fault.is_none() {
            fault = find_timelock(&graph, &predecessors, meter)?;
        }
        if let Some(fault) = fault {
            let (error, itinerary) = fault.explain(&graph, lines);
            return Ok((vec![error].into(), Self::Faulty(graph.into(), itinerary)));
        }

        let activity = Activity::new(&graph, &predecessors);
        let process = Process::explore(&graph, &predecessors, &activity, objective, meter)?;
        drop(predecessors);
        let explored = Explored { graph, activity, process };
        let verdict = match explored.process.endless {
            Some(node) => Verdict::Infinite(Lasso::ending_in(&explored.process.mdp, node)),
            None => solve(&explored.process.mdp, objective, &|node| explored.waits_forever(node), meter)?,
        };
        let solution = match verdict {
            Verdict::Finite(solution) => solution,
            Verdict::Infinite(lasso) => {
                let (witness, itinerary) = witness(&explored, &lasso, lines);
                let warnings = explored.space().warnings.clone();
                let infinite = Infinite { objective, target: query.target_text.clone(), witness, warnings };
                return Ok((Report::Infinite(infinite), Self::Endless(explored.into(), itinerary)));
            }
        };

        let value = solution.value.over(&explored.space().scale.clone().into());
        let chain = Chain::new(explored, &solution.policy);
        let mut finite = finite(&chain, &solution, &value, &delta, meter)?;
        finite.naive = options.naive.then(|| naive(&chain, &delta, options.max_states, observer).summary);
        Ok((Report::Finite(finite), Self::Solved(chain.into(), value)))
    }

    pub fn graph(&self) -> &ZoneGraph {
        match self {
            Self::Faulty(graph, _) => graph,
            Self::Endless(explored, _) => &explored.graph,
            Self::Solved(chain, _) => &chain.explored.graph,
        }
    }
}
