//! The naive run, a page at a time.

use std::ops::Range;

use loopfold_core::unstable::trace::{Fate, NaivePage, NaiveRun};
use loopfold_draw::Marks;

use super::figure::Figure;
use super::sentence::amount;
use super::zone::{Stage, ZoneChange};
use super::{Detail, Frame, Replay, Story, Sum, product};
use crate::number::count;
use crate::state::Shared;
use crate::stepper::graph::{Focus, Graph, Grid};

const PAGE: usize = 48;
/// A page also holds steps from before it, so that the graph has earlier laps to show, and a few after it, so that
/// stepping goes on while the next page is fetched.
const BEHIND: usize = 40;
const AHEAD: usize = 4;

/// The steps to fetch in order to show this one.
pub fn page_for(step: usize) -> Range<usize> {
    let start = step - step % PAGE;
    start.saturating_sub(BEHIND)..start + PAGE + AHEAD
}

/// A page of the naive run, beside the accelerated run of the same model.
pub struct Unrolling {
    pub replay: Shared<Replay>,
    pub graph: Shared<Graph>,
    page: NaivePage,
    is_complete: bool,
}

impl Unrolling {
    /// `None` if the page is empty.
    pub fn new(replay: Shared<Replay>, run: &NaiveRun, page: NaivePage) -> Option<Self> {
        page.steps.first()?;
        let columns = replay.columns.get_or_init(|| Grid::new(&replay.graph, 0).column_of_location);
        let graph = Shared::new(Graph::of_page(&page, replay.outline.as_deref(), columns));
        Some(Self { replay, graph, page, is_complete: run.summary.complete })
    }

    /// The frame of the step on this page that is nearest to the one asked for. The overview is that of the last step.
    pub fn frame(&self, step: Option<usize>) -> Frame {
        let index = step.unwrap_or(usize::MAX).saturating_sub(self.page.first).min(self.page.steps.len() - 1);
        let (state, number) = (&self.page.steps[index], self.page.first + index);
        let link = self.graph.links.binary_search_by_key(&number, |link| link.followed_at).ok();
        let focus = Focus { step: number, vertex: Some(index), link, ..Focus::default() };
        let has_waited = state.fate != Fate::Final;
        let detail = Detail::Zone(
            ZoneChange {
                stage: if has_waited { Stage::Delay } else { Stage::Arrival },
                before: has_waited.then(|| state.entered.clone()),
                now: state.waited.clone(),
                family: vec![state.entered.clone(), state.waited.clone()],
                active: state.active.clone(),
            },
            None,
        );
        let mut marks = Marks { notes: self.replay.standing.notes.clone(), ..Marks::default() };
        if step.is_none() {
            let story = Story { title: "Naive run".into(), sentence: self.overview(state.total), sum: None };
            return Frame { story, focus: Focus { step: number, ..Focus::default() }, detail, marks };
        }
        marks.location = Some(state.location);
        marks.branch = state.parent.map(|(_, branch)| branch);
        marks.edge = marks.branch.map(|branch| branch.edge);

        let [probability, delay, gain] =
            [state.probability, state.delay, state.probability * state.delay].map(Figure::of_double);
        let sentence = match state.fate {
            Fate::Final => format!(
                "One path ends in {}, with probability {}.",
                state.name,
                probability.text.replace(' ', "\u{a0}")
            ),
            Fate::Continues if state.lap > 0 => {
                format!("The run is in {} again, and waits for\u{a0}{}.", state.name, delay.text)
            }
            Fate::Continues => format!("The run enters {}, and waits for\u{a0}{}.", state.name, delay.text),
            Fate::Cut => format!("In {}, one more lap is less likely than Δ, so it is dropped.", state.name),
        };
        let title = if has_waited { format!("Lap {}", count(state.lap + 1)) } else { "Final location".into() };
        let term = has_waited.then(|| product(&probability, &delay, &gain));
        let sum = Sum { term, total: self.short_of_result(state.total), gloss: None, exact: None };
        Frame {
            story: Story { title, sentence: sentence + &self.contrast(number), sum: Some(sum) },
            focus,
            detail,
            marks,
        }
    }

    fn short_of_result(&self, total: f64) -> Figure {
        Figure::apart_from(total, self.replay.result().value)
    }

    fn overview(&self, total: f64) -> String {
        let (states, total) = (amount(self.page.length, "state"), self.short_of_result(total).text);
        let verb = if self.is_complete { "unrolls" } else { "runs out of room after" };
        format!(
            "The naive run {verb} {states} and sums to {total}. The result is {}.",
            Figure::of(self.replay.result())
        )
    }

    /// What the accelerated run had done by this many states.
    fn contrast(&self, step: usize) -> String {
        let states = self.replay.states;
        if step + 1 == self.page.length && !self.is_complete {
            " Here it runs out of states.".into()
        } else if step >= states && !self.replay.trace.collapses.is_empty() {
            format!(" The accelerated run reached {} in {}.", Figure::of(self.replay.result()), amount(states, "state"))
        } else {
            String::new()
        }
    }
}
