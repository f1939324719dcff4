//! The frames of the naive run. It has one step for each state, and comes a page at a time.

use std::ops::Range;

use loopfold_draw::Marks;
use loopfold_worker::trace::{Fate, NaivePage, NaiveRun, NaiveStep};

use super::accelerated::Replay;
use super::frame::{Detail, Explanation, Frame, Gain, Sum};
use super::marks::Pointing;
use super::zone::{ZoneChange, ZoneOperation};
use crate::common::Shared;
use crate::common::number::{count, counted};
use crate::common::rules::unbreakable;
use crate::panels::stepper::display_number::DisplayNumber;
use crate::panels::stepper::graph::{Focus, Graph};

/// How many steps share one page.
const PAGE_LENGTH: usize = 48;
/// A page also holds steps from before those, so that the graph has earlier laps to show.
const STEPS_BEHIND: usize = 40;
/// It holds a few after them too, so that stepping goes on while the next page is fetched.
const STEPS_AHEAD: usize = 4;

/// The steps to fetch in order to show this one.
pub fn page_for(step: usize) -> Range<usize> {
    let start = step - step % PAGE_LENGTH;
    start.saturating_sub(STEPS_BEHIND)..start + PAGE_LENGTH + STEPS_AHEAD
}

/// A page of the naive run with at least one step, beside the accelerated run of the same model.
pub struct NaiveReplay {
    pub accelerated: Shared<Replay>,
    /// The graph of this page's states.
    pub graph: Shared<Graph>,
    page: NaivePage,
    /// Whether the run ended within its budget.
    is_complete: bool,
}

impl NaiveReplay {
    /// Prepares a page for replaying, unless it is empty.
    pub fn new(accelerated: Shared<Replay>, run: &NaiveRun, page: NaivePage) -> Option<Self> {
        if page.steps.is_empty() {
            return None;
        }
        let graph = Shared::new(Graph::of_page(&page, accelerated.outline.as_deref(), accelerated.columns()));
        Some(Self { accelerated, graph, page, is_complete: run.summary.complete })
    }

    /// The frame of the step on this page that is nearest to the one asked for.
    pub fn frame(&self, asked: usize) -> Frame {
        let index = asked.saturating_sub(self.page.first).min(self.page.steps.len() - 1);
        let step = self.page.first + index;
        let state = &self.page.steps[index];
        let detail = Detail::Zone(zone_change(state));
        let arc = self.graph.arcs.binary_search_by_key(&step, |arc| arc.followed_at).ok();
        let focus = Focus { step, node: Some(index), arc, ..Focus::default() };
        Frame { focus, explanation: self.explanation(state, step), detail }
    }

    /// What the drawing highlights in one of this page's frames.
    pub fn marks_at(&self, focus: Focus, pointing: Pointing) -> Marks {
        let state = &self.page.steps[focus.step - self.page.first];
        self.accelerated.marks(pointing).at_naive_step(&self.accelerated.trace, state)
    }

    fn explanation(&self, state: &NaiveStep, step: usize) -> Explanation {
        let name = &state.name;
        let probability = DisplayNumber::of_double(state.probability);
        let delay = DisplayNumber::of_double(state.delay);
        let sentence = match state.fate {
            Fate::Final => format!("One path ends in {name}, with probability {}.", unbreakable(&probability.text)),
            Fate::Continues if state.lap > 0 => {
                format!("The run is in {name} again, and waits for\u{a0}{}.", delay.text)
            }
            Fate::Continues => format!("The run enters {name}, and waits for\u{a0}{}.", delay.text),
            Fate::Cut => format!("In {name}, one more lap is less likely than Δ, so it is dropped."),
        };
        let (title, gain) = if state.fate == Fate::Final {
            ("Final location".into(), None)
        } else {
            let product = DisplayNumber::of_double(state.probability * state.delay);
            (format!("Lap {}", count(state.lap + 1)), Some(Gain::of_delay(&probability, &delay, &product)))
        };
        let sum = Sum { gain, total: self.total(state), total_in_decimals: None, exact_total: None };
        Explanation { title, sentence, remark: self.remark(step), sum: Some(sum) }
    }

    /// A further sentence, if the budget ends at this step or the accelerated run was done before it.
    fn remark(&self, step: usize) -> Option<String> {
        let states = self.accelerated.states;
        if step + 1 == self.page.length && !self.is_complete {
            Some("Here unrolling runs out of room.".into())
        } else if step >= states && !self.accelerated.trace.collapses.is_empty() {
            Some(format!("Folding had its answer, {}, after {}.", self.result(), counted(states, "state")))
        } else {
            None
        }
    }

    /// The running total, with enough digits to show that it falls short.
    fn total(&self, state: &NaiveStep) -> DisplayNumber {
        DisplayNumber::distinct_from(state.total, self.accelerated.result().value)
    }

    fn result(&self) -> DisplayNumber {
        DisplayNumber::of(self.accelerated.result())
    }
}

fn zone_change(state: &NaiveStep) -> ZoneChange {
    let has_waited = state.fate != Fate::Final;
    let operation = if has_waited { ZoneOperation::Delay } else { ZoneOperation::Arrival };
    ZoneChange {
        before: has_waited.then(|| state.entered.clone()),
        zones_of_state: vec![state.entered.clone(), state.waited.clone()],
        ..ZoneChange::of(operation, state.waited.clone(), state.active.clone())
    }
}
