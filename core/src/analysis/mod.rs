//! One model, analysed: the report, and everything else that the page asks about it.
//!
//! An [`Analysis`] takes a source, reads it, and runs the [`stages`]. It keeps their graphs, so a trace, a naive run or a
//! simulation costs nothing until it is asked for, and needs no second analysis.

mod attempt;
mod finite;
mod rewards;
mod stages;

use std::ops::Range;
use std::rc::Rc;

use loopfold_model::diagnostic::Lines;
use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::Outline;
use loopfold_model::{Code, Diagnostic, Model, Network, Options, Query};

use crate::accelerate::{Chain, Delta, Scheduler};
use crate::baseline::{naive, simulate};
use crate::explain::{Drawing, NaiveRecord, outline, replay, walk};
use crate::fold::Plan;
use crate::meter::Meter;
use crate::product::Labelling;
use crate::progress::Observer;
use crate::report::Report;
use crate::resets::forgotten_resets;
use crate::trace::{NaivePage, NaiveRun, Simulation, Trace};
pub use attempt::{Expectation, Outcome};
pub use finite::inexact_warning;
pub use stages::{Evidence, answer};

/// A report, with what stands behind it.
pub struct Analysis {
    report: Report,
    /// What was asked, if the source could be read.
    question: Option<(Rc<Network>, Query)>,
    /// The graphs, unless the analysis ended in an error that has no run.
    evidence: Option<Evidence>,
    max_states: usize,
    /// The naive run whose steps were last asked for.
    naive_record: Option<NaiveRecord>,
}

impl Analysis {
    /// Reads, checks and solves. It also makes the naive run if `options.naive` is set.
    pub fn new(source: &str, options: &Options, observer: &mut dyn Observer) -> Self {
        Self::with_plan(source, options, Plan::new(), observer)
    }

    /// The same, but with a state for every lap of a bounded loop. The tests compare the two.
    pub fn unrolled(source: &str, options: &Options) -> Self {
        Self::with_plan(source, options, Plan::unrolling(), &mut ())
    }

    fn with_plan(source: &str, options: &Options, plan: Plan, observer: &mut dyn Observer) -> Self {
        let lines = Lines::new(source);
        let mut analysis = match loopfold_formats::read(source, options) {
            Ok(model) => Self::of_model(model, options, plan, &lines, observer),
            Err(errors) => Self::with_report(errors.into(), options),
        };
        let diagnostics = match &mut analysis.report {
            Report::Finite(finite) => &mut finite.warnings,
            Report::Infinite(infinite) => &mut infinite.warnings,
            Report::Error(failure) => &mut failure.errors,
        };
        *diagnostics = lines.located(std::mem::take(diagnostics));
        analysis
    }

    fn of_model(model: Model, options: &Options, plan: Plan, lines: &Lines, observer: &mut dyn Observer) -> Self {
        let Model { network, query, warnings } = model;
        let forgotten = forgotten_resets(&network, &query.target);
        let network = Rc::new(network);
        let labelling = Labelling::of_target(&query.target);
        let expectation = Expectation { network: &network, lines, labelling, objective: query.objective, reward: None };
        let (mut report, evidence) = match answer(&expectation, &query.target_text, options, plan, observer) {
            Ok((report, evidence)) => (report, Some(evidence)),
            Err(error) => (vec![*error].into(), None),
        };
        // The reader's warnings come first, and those that are only a suspicion last.
        match &mut report {
            Report::Finite(finite) => {
                finite.warnings = [warnings, std::mem::take(&mut finite.warnings), forgotten].concat()
            }
            Report::Infinite(infinite) => {
                infinite.warnings = [warnings, std::mem::take(&mut infinite.warnings), forgotten].concat()
            }
            Report::Error(failure) => failure.errors.iter_mut().for_each(|error| add_likely_cause(error, &forgotten)),
        }
        Self { question: Some((network, query)), evidence, ..Self::with_report(report, options) }
    }

    fn with_report(report: Report, options: &Options) -> Self {
        Self { report, question: None, evidence: None, max_states: options.max_states, naive_record: None }
    }

    /// The report that [`check`](crate::check) would give.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The report alone, which frees the graphs.
    pub fn into_report(self) -> Report {
        self.report
    }

    /// The automaton that traces point into: as written for one automaton in `.pta` or UPPAAL, else the reachable product, in
    /// breadth-first order. `None` if the source could not be read, or the product is past 50,000 locations.
    pub fn outline(&self) -> Option<Outline> {
        let (network, query) = self.question.as_ref()?;
        if network.drawn {
            Some(outline::of_only_automaton(network, &query.target))
        } else {
            outline::of_product(self.evidence.as_ref()?.graph())
        }
    }

    /// Whether that automaton is a product.
    pub fn has_product(&self) -> bool {
        self.question.as_ref().is_some_and(|(network, _)| !network.drawn)
    }

    /// The model's automata, each by itself, which traces point into as well. `None` if the source could not be read.
    pub fn automata(&self) -> Option<NetworkOutline> {
        let (network, query) = self.question.as_ref()?;
        Some(Drawing::of_network(network, Some(&query.target)).outline)
    }

    /// The accelerated exploration with this Δ, or the run that shows an infinite result or a fault.
    pub fn trace(&self, delta: f64) -> Option<Trace> {
        match self.evidence.as_ref()? {
            Evidence::Finite(chain, value) => {
                walk(chain, value, &Delta::new(delta).ok()?, &mut Meter::new(&mut (), self.max_states))
            }
            Evidence::Infinite(process, path) => replay(&process.graph, Some(&process.activity), path),
            Evidence::Faulty(graph, path) => replay(graph, None, path),
        }
    }

    /// Unrolls with this Δ, up to `max_states` states. `None` unless the result is finite.
    pub fn naive(&self, delta: f64, max_states: usize, observer: &mut dyn Observer) -> Option<NaiveRun> {
        let chain = self.chain()?;
        Some(naive(&chain.scheduler, &chain.nodes_on_cycles(), &Delta::new(delta).ok()?, max_states, observer))
    }

    /// Steps of that same run. The run is recorded on the first call, and kept while Δ and `max_states` stay the same.
    pub fn naive_page(&mut self, delta: f64, max_states: usize, steps: Range<usize>) -> Option<NaivePage> {
        let delta = Delta::new(delta).ok()?;
        if !self.naive_record.as_ref().is_some_and(|record| record.is_for(&delta, max_states)) {
            self.naive_record = Some(NaiveRecord::new(self.scheduler()?, delta, max_states));
        }
        self.naive_record.as_ref()?.page(self.scheduler()?, steps)
    }

    /// Runs the model `runs` times under the optimal scheduler, taking at most `max_edges` edges in all. `None` unless
    /// the result is finite; an error if the scheduler breaks one of the model's own guards or invariants.
    pub fn simulate(&self, seed: u64, runs: usize, max_edges: u64) -> Option<Result<Simulation, String>> {
        Some(simulate(self.scheduler()?, seed, runs, max_edges))
    }

    fn scheduler(&self) -> Option<&Scheduler> {
        Some(&self.chain()?.scheduler)
    }

    fn chain(&self) -> Option<&Chain> {
        match self.evidence.as_ref()? {
            Evidence::Finite(chain, _) => Some(chain),
            Evidence::Faulty(..) | Evidence::Infinite(..) => None,
        }
    }
}

/// A failure has no warnings, so a fault that a forgotten reset often causes names that in its help.
fn add_likely_cause(error: &mut Diagnostic, forgotten_resets: &[Diagnostic]) {
    if matches!(error.code, Code::Timelock | Code::InvariantViolated)
        && let (Some(help), Some(cause)) = (&mut error.help, forgotten_resets.first())
    {
        *help += &format!("; note that {}", cause.message);
    }
}
