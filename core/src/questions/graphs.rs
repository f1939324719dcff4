//! The zone graphs on which UPPAAL's queries are answered.
//!
//! All queries that read no clock share one graph. One that does needs its own, which keeps those clocks apart up to its
//! constants. So a query with a huge constant does not make the others slow.

use std::rc::Rc;

use loopfold_model::Network;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Expr;
use loopfold_model::question::{Form, Predicate, Question};

use super::context::{Context, Explored};
use super::shortened::{Reader, read_shortened};
use crate::explain::explain_fault;
use crate::fold::{Setback, drifts_far};
use crate::product::Labelling;
use crate::verdict::with_branches_as_choices;
use crate::zones::{Exploration, Extent, ZoneGraph, explore_labelled, find_timelock};

/// A graph of up to so many nodes is always completed, since that costs little and may show a fault.
const FEW_NODES: usize = 1 << 12;

/// The graphs that have been built for the questions of one model.
pub struct Graphs {
    /// Whether a model is shortened even where it is small enough to unroll.
    pub always_shortens: bool,
    network: Rc<Network>,
    /// What the queries that read no clock observe.
    untimed: Vec<Expr>,
    shared: Option<Explored>,
    /// The graph of the latest query that reads a clock.
    timed: Option<Explored>,
}

impl Graphs {
    /// None yet, for these questions.
    pub fn new(network: &Rc<Network>, questions: &[Question]) -> Self {
        let all = questions.iter().filter_map(|question| question.form.as_ref().ok()).flat_map(observed_by);
        let untimed = all.filter(|expr| !expr.reads_clock()).collect();
        Self { always_shortens: false, network: with_branches_as_choices(network), untimed, shared: None, timed: None }
    }

    /// Has `read` read an answer off the graph in which `observed` can be evaluated. That graph is complete unless
    /// `is_enough` says that a part will do. It is that of a shortened model if a loop is long and no clock is observed.
    pub fn read<T>(
        &mut self,
        context: &mut Context,
        observed: Vec<Expr>,
        is_enough: &dyn Fn(&ZoneGraph) -> bool,
        read: Reader<T>,
    ) -> Fallible<T> {
        if !observed.iter().any(Expr::reads_clock) {
            let Exploration { graph, extent, .. } = &self.explored(context, Vec::new(), is_enough, true)?.exploration;
            if (!matches!(extent, Extent::Complete) && !is_enough(graph)) || self.always_shortens {
                let labelling = Labelling::observing(context.end, observed.clone());
                if let Some(answer) = read_shortened(context, &self.network, &labelling, read)? {
                    return Ok(answer);
                }
            }
        }
        let explored = self.explored(context, observed, is_enough, false)?;
        read(context, explored).map_err(|setback| match setback {
            Setback::Error(error) => error,
            _ => unreachable!("nothing is cut"),
        })
    }

    /// The graph with nothing left out. It is complete unless `is_enough` says that a part will do, or a loop is seen to
    /// drift far and `stops_at_drift` is set.
    ///
    /// A fault or a limit is the error, unless the part before it is enough. A fault is then a warning.
    pub fn explored(
        &mut self,
        context: &mut Context,
        observed: Vec<Expr>,
        is_enough: &dyn Fn(&ZoneGraph) -> bool,
        stops_at_drift: bool,
    ) -> Fallible<&mut Explored> {
        let stops = |graph: &ZoneGraph| is_enough(graph) || (stops_at_drift && drifts_far(graph));
        let (slot, observed) = if observed.iter().any(Expr::reads_clock) {
            (&mut self.timed, observed)
        } else {
            (&mut self.shared, self.untimed.clone())
        };
        let labelling = Labelling::observing(context.end, observed);
        let max_states = context.meter().max_states();
        let serves = |known: &Explored| {
            let Exploration { graph, extent, .. } = &known.exploration;
            let goes_far_enough = match extent {
                Extent::Complete | Extent::Faulty(_) => true,
                Extent::Watched => stops(graph),
                Extent::Limited(_) => known.max_states >= max_states,
            };
            goes_far_enough && graph.space.labelling.asks_the_same(&labelling)
        };
        let explored = match slot.take().filter(serves) {
            Some(known) => known,
            None => explore(context, &self.network, &labelling, &stops)?,
        };
        let explored = slot.insert(explored);
        let Exploration { graph, extent, .. } = &explored.exploration;
        match extent {
            Extent::Faulty(fault) if !is_enough(graph) => {
                let (error, run) = explain_fault(fault, graph, context.lines);
                context.show(graph, None, &run);
                Err(error.into())
            }
            Extent::Limited(limit) if !stops(graph) => Err(limit.clone()),
            _ => Ok(explored),
        }
    }
}

fn explore(
    context: &mut Context,
    network: &Rc<Network>,
    labelling: &Labelling,
    is_enough: &dyn Fn(&ZoneGraph) -> bool,
) -> Fallible<Explored> {
    let lines = context.lines;
    let meter = &mut context.meter();
    let mut watcher = |graph: &ZoneGraph| graph.node_count() > FEW_NODES && is_enough(graph);
    let exploration = explore_labelled(network, labelling, &mut watcher, meter)?;
    let graph = &exploration.graph;
    let fault = match &exploration.extent {
        Extent::Faulty(fault) => Some(explain_fault(fault, graph, lines)),
        // No verdict depends on the search for a timelock, so a limit that it meets does not stop one.
        Extent::Complete => {
            let timelock = find_timelock(graph, &graph.predecessors(), meter).ok().flatten();
            timelock.map(|timelock| explain_fault(&timelock, graph, lines))
        }
        Extent::Watched | Extent::Limited(_) => None,
    };
    let warnings = graph.space.warnings.iter().cloned().chain(fault.map(|(warning, _)| warning)).collect();
    Ok(Explored { exploration, warnings, max_states: meter.max_states() })
}

/// The expressions that a verdict or a bound evaluates in the states. A clock whose bound is asked for is left out, since
/// its constant is not known yet.
pub fn observed_by(form: &Form) -> Vec<Expr> {
    let conditions = |it: &Predicate| [it.condition.clone()].into_iter().chain(it.in_deadlock.clone());
    match form {
        Form::Value(..) | Form::Threshold { .. } => Vec::new(),
        Form::Possibly(predicate)
        | Form::Invariantly(predicate)
        | Form::PotentiallyAlways(predicate)
        | Form::Eventually(predicate) => conditions(predicate).collect(),
        Form::LeadsTo(premise, consequence) => conditions(premise).chain(conditions(consequence)).collect(),
        Form::Bound(_, predicate, expression) => {
            conditions(predicate).chain(Some(expression.clone()).filter(|it| !it.reads_clock())).collect()
        }
    }
}
