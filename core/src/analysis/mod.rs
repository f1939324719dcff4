//! One model, analysed: the report, and everything else that the page asks about it.

mod convert;
mod finding;
mod finite;
mod flatten;
mod outline;

use std::ops::Range;
use std::rc::Rc;

pub use convert::convert;

use crate::accelerate::{Chain, Delta, walk};
use crate::explore::meter::Meter;
use crate::explore::numbering::Numbering;
use crate::runs::{Record, naive, simulate};
use crate::trace::{NaivePage, NaiveRun, Recorder, Simulation, Trace};
use crate::{Observer, Options, Report};
use finding::Finding;
use loopfold_model::diagnostic::Lines;
use loopfold_model::outline::Outline;
use loopfold_model::{Network, Query};

pub struct Analysis {
    report: Report,
    network: Option<(Rc<Network>, Rc<Query>)>,
    finding: Option<Finding>,
    max_states: usize,
    record: Option<Record>,
}

impl Analysis {
    /// Reads, checks and solves. It also unrolls if `options.naive` is set.
    pub fn new(source: &str, options: &Options, observer: &mut dyn Observer) -> Self {
        let (lines, mut network) = (Lines::new(source), None);
        let mut warnings = Vec::new();
        let outcome = loopfold_formats::read(source, options).and_then(|read| {
            warnings = read.warnings;
            let (network, query) = network.insert((Rc::new(read.network), Rc::new(read.query)));
            Finding::new(network, query, options, &lines, observer).map_err(|error| vec![*error])
        });
        let (mut report, finding) = match outcome {
            Ok((report, finding)) => (report, Some(finding)),
            Err(errors) => (errors.into(), None),
        };
        let is_error = matches!(report, Report::Error(_));
        let diagnostics = match &mut report {
            Report::Finite(finite) => &mut finite.warnings,
            Report::Infinite(infinite) => &mut infinite.warnings,
            Report::Error(failure) => &mut failure.errors,
        };
        if !is_error {
            diagnostics.splice(0..0, warnings);
        }
        diagnostics.iter_mut().for_each(|diagnostic| diagnostic.locate(&lines));
        Self { report, network, finding, max_states: options.max_states, record: None }
    }

    pub fn report(&self) -> &Report {
        &self.report
    }

    pub fn into_report(self) -> Report {
        self.report
    }

    /// The automaton that traces point into: as written for `.pta` and UPPAAL, else the reachable product, in
    /// breadth-first order. `None` if the source could not be read, or the product is past 50,000 locations.
    pub fn outline(&self) -> Option<Outline> {
        let (network, query) = self.network.as_ref()?;
        if network.drawn {
            Some(outline::as_written(network, query))
        } else {
            outline::of_product(self.finding.as_ref()?.graph())
        }
    }

    /// The accelerated exploration, or the witness of an infinite result or of a fault that shows on running.
    pub fn trace(&self, delta: f64) -> Option<Trace> {
        let finding = self.finding.as_ref()?;
        let (itinerary, activity) = match finding {
            Finding::Solved(chain, value) => {
                return walk(chain, value, &Delta::new(delta).ok()?, &mut Meter::new(&mut (), self.max_states));
            }
            Finding::Endless(explored, itinerary) => (itinerary, Some(&explored.activity)),
            Finding::Faulty(_, itinerary) => (itinerary, None),
        };
        let (space, numbering) = (&finding.graph().space, Numbering::new(finding.graph()));
        let active =
            |state| activity.map_or_else(|| vec![true; space.dimension() - 1], |known| known.active_clocks(state));
        Recorder::new(space, &numbering).replay(itinerary, active)
    }

    /// Unrolls with this Δ, up to `max_states` states. `None` unless the result is finite.
    pub fn naive(&self, delta: f64, max_states: usize, observer: &mut dyn Observer) -> Option<NaiveRun> {
        Some(naive(self.chain()?, &Delta::new(delta).ok()?, max_states, observer))
    }

    /// Steps of that same run. The run is recorded on the first call and kept while Δ and the budget stay the same.
    pub fn naive_page(&mut self, delta: f64, max_states: usize, steps: Range<usize>) -> Option<NaivePage> {
        let settings = (Delta::new(delta).ok()?, max_states);
        if self.record.as_ref().is_none_or(|record| record.settings != settings) {
            self.record = Some(Record::new(self.chain()?, settings.0, max_states));
        }
        self.record.as_ref()?.page(self.chain()?, steps)
    }

    /// Runs the model `runs` times under the optimal scheduler, taking at most `max_edges` edges in all. `None` unless
    /// the result is finite; an error if the scheduler breaks one of the model's own guards or invariants.
    pub fn simulate(&self, seed: u64, runs: usize, max_edges: u64) -> Option<Result<Simulation, String>> {
        Some(simulate(self.chain()?, seed, runs, max_edges))
    }

    fn chain(&self) -> Option<&Chain> {
        match self.finding.as_ref()? {
            Finding::Solved(chain, _) => Some(chain),
            _ => None,
        }
    }
}
