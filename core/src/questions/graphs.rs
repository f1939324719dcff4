//! The zone graphs on which UPPAAL's queries are answered.
//!
//! All queries that read no clock share one graph. One that does needs its own, which keeps those clocks apart up to its
//! constants. So a query with a huge constant does not make the others slow. A query about the start of a run, such as
//! `A<> p`, needs only the part before p, and builds just that unless the whole is there already.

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

/// What one query needs of a graph.
pub struct Needs<'a> {
    /// The expressions that it evaluates in the states.
    pub observed: Vec<Expr>,
    /// The states beyond which it does not look, if there are any.
    pub halt: Option<Expr>,
    /// Whether a part of the graph will do.
    pub is_enough: &'a dyn Fn(&ZoneGraph) -> bool,
}

impl Needs<'_> {
    /// The whole graph, in which these expressions can be evaluated.
    pub fn whole(observed: Vec<Expr>) -> Self {
        Self { observed, halt: None, is_enough: &|_| false }
    }
}

/// The graphs that have been built for the questions of one model.
pub struct Graphs {
    /// Whether a model is shortened even where it is small enough to unroll.
    pub always_shortens: bool,
    network: Rc<Network>,
    /// What the queries that read no clock observe.
    untimed: Vec<Expr>,
    shared: Option<Explored>,
    /// The graph of the latest query that needs one of its own.
    own: Option<Explored>,
}

impl Graphs {
    /// None yet, for these questions.
    pub fn new(network: &Rc<Network>, questions: &[Question]) -> Self {
        let all = questions.iter().filter_map(|question| question.form.as_ref().ok()).flat_map(observed_by);
        let untimed = all.filter(|expr| !expr.reads_clock()).collect();
        Self { always_shortens: false, network: with_branches_as_choices(network), untimed, shared: None, own: None }
    }

    /// Has `read` read an answer off a graph that meets the needs. It is that of a shortened model if a loop is long and no
    /// clock is observed.
    pub fn read<T>(&mut self, context: &mut Context, needs: Needs, read: Reader<T>) -> Fallible<T> {
        let Needs { observed, halt, is_enough } = needs;
        let is_timed = observed.iter().any(Expr::reads_clock);
        let has_whole = self.shared.as_ref().is_some_and(|it| matches!(it.exploration.extent, Extent::Complete));
        let shares = !is_timed && (halt.is_none() || has_whole);
        let labelling = Labelling { halt, ..Labelling::observing(context.end, observed) };
        let own = (!shares).then_some(&labelling);
        if !is_timed {
            let Exploration { graph, extent, .. } = &self.explored(context, own, is_enough, true)?.exploration;
            let has_stopped_at_drift = !matches!(extent, Extent::Complete) && !is_enough(graph);
            if (has_stopped_at_drift || self.always_shortens)
                && let Some(answer) = read_shortened(context, &self.network, &labelling, read)?
            {
                return Ok(answer);
            }
        }
        let explored = self.explored(context, own, is_enough, false)?;
        read(context, explored).map_err(|setback| match setback {
            Setback::Error(error) => error,
            _ => unreachable!("nothing is cut"),
        })
    }

    /// The shared graph, or a query's `own`, with nothing left out. It is complete unless `is_enough` says that a
    /// part will do, or a loop is seen to drift far and `stops_at_drift` is set.
    ///
    /// A fault or a limit is the error, unless the part before it is enough. A fault is then a warning.
    fn explored(
        &mut self,
        context: &mut Context,
        own: Option<&Labelling>,
        is_enough: &dyn Fn(&ZoneGraph) -> bool,
        stops_at_drift: bool,
    ) -> Fallible<&mut Explored> {
        let stops = |graph: &ZoneGraph| is_enough(graph) || (stops_at_drift && drifts_far(graph));
        let (slot, labelling) = match own {
            Some(labelling) => (&mut self.own, labelling.clone()),
            None => (&mut self.shared, Labelling::observing(context.end, self.untimed.clone())),
        };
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
