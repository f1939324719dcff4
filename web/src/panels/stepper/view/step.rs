//! The step itself: its sentence, then its zone, its test, its choice or its card, and at the foot the running total.

use yew::prelude::*;

use super::card::Card;
use super::choice::choice_table;
use super::fixed_point_test::test_view;
use super::zone::ZoneView;
use crate::common::{Position, Shared};
use crate::panels::stepper::replay::Replay;
use crate::panels::stepper::replay::frame::{Detail, Explanation, Frame, Sum};
use crate::panels::stepper::replay::polygon::{Axes, Cell};
use crate::panels::stepper::replay::zone::ZoneChange;
use crate::state::Store;
use crate::ui::{segment, setting, term, with_terms};

/// A longer sentence is set smaller.
const MOST_LARGE_LETTERS: usize = 150;

/// What the user has chosen to see of a step's detail.
pub struct Choices {
    /// The clocks to plot, and the serial of the document that they were chosen for.
    axes: UseStateHandle<Option<(u64, Axes)>>,
    /// The position at which the zone is wanted in the place of a test or a choice.
    zone_instead_at: UseStateHandle<Option<Position>>,
}

/// The choices, which outlast the steps.
#[hook]
pub fn use_choices() -> Choices {
    Choices { axes: use_state_eq(|| None), zone_instead_at: use_state_eq(|| None) }
}

/// The step at a position, with all that it needs to be shown.
pub struct StepView<'a> {
    pub store: &'a Store,
    pub replay: &'a Shared<Replay>,
    pub position: Position,
    pub choices: &'a Choices,
    /// Goes to another step of the same run.
    pub on_step: &'a Callback<usize>,
    /// Opens one of the card's steps.
    pub on_card_step: &'a Callback<usize>,
}

impl StepView<'_> {
    /// The parts of the step, from top to bottom.
    pub fn show(&self, frame: &Frame) -> Html {
        let Explanation { title, sentence, remark, sum } = &frame.explanation;
        let is_long = sentence.chars().count() > MOST_LARGE_LETTERS;
        html! {
            <>
                <div class="explanation">
                    <p class={classes!("sentence", is_long.then_some("long"))} aria-live="polite">
                        <b>{ title }{ ". " }</b><span data-testid="narration">{ with_terms(sentence) }</span>
                    </p>
                    { for self.zone_switch(&frame.detail) }
                    if let Some(remark) = remark {
                        <p class="aside" data-testid="step-remark">{ with_terms(remark) }</p>
                    }
                </div>
                { self.detail(&frame.detail) }
                { for sum.as_ref().map(running_sum) }
            </>
        }
    }

    fn shows_zone_instead(&self) -> bool {
        *self.choices.zone_instead_at == Some(self.position)
    }

    /// Chooses between a test or a choice and the zone, which share their place. The zone is chosen for one position.
    fn zone_switch(&self, detail: &Detail) -> Option<Html> {
        let name = match detail {
            Detail::Test(..) => "Test",
            Detail::Choice(..) => "Choice",
            Detail::Zone(_) | Detail::Card(_) => return None,
        };
        let zone_instead_at = &self.choices.zone_instead_at;
        let shows_zone = self.shows_zone_instead();
        Some(html! {
            <div class="segmented" role="group" aria-label="Show">
                { segment(name, "show-test", !shows_zone, setting(zone_instead_at, None)) }
                { segment("Zone", "show-zone", shows_zone, setting(zone_instead_at, Some(self.position))) }
            </div>
        })
    }

    fn detail(&self, detail: &Detail) -> Html {
        let trace = &self.replay.trace;
        match detail {
            &Detail::Card(collapse) => {
                let on_open = self.on_card_step;
                html! { <Card trace={trace.clone()} {collapse} open={self.store.card_step} {on_open} on_step={self.on_step} /> }
            }
            Detail::Test(test, _) if !self.shows_zone_instead() => test_view(test, &trace.clocks),
            Detail::Choice(choice, _) if !self.shows_zone_instead() => choice_table(choice),
            Detail::Zone(change) | Detail::Test(_, change) | Detail::Choice(_, change) => self.zone(change),
        }
    }

    fn zone(&self, change: &ZoneChange) -> Html {
        let serial = self.store.document.serial;
        let clocks = self.replay.trace.clocks.clone();
        let axes = match *self.choices.axes {
            // An edit may have taken a chosen clock away.
            Some((chosen_for, axes)) if chosen_for == serial && axes.x.max(axes.y) <= clocks.names.len() => Some(axes),
            _ => self.replay.default_axes.map(|axes| match change.deciding_row {
                Some(row) => axes.holding(Cell { row, column: 0 }),
                None => axes,
            }),
        };
        let set_axes = self.choices.axes.setter();
        html! { <ZoneView change={change.clone()} {clocks} {axes} on_axes={move |axes| set_axes.set(Some((serial, axes)))} /> }
    }
}

fn running_sum(sum: &Sum) -> Html {
    html! {
        <dl class="sum">
            if let Some(gain) = &sum.gain {
                <div><dt>{ gain.words }</dt><dd data-testid="gain">{ format!("+ {}", gain.numbers) }</dd></div>
            }
            <div class="total">
                <dt>{ term("Running total") }</dt>
                <dd data-testid="running-total" data-value={sum.exact_total.clone()}>
                    { sum.total.to_string() }
                    if let Some(decimals) = &sum.total_in_decimals {
                        <small>{ format!(" {decimals}") }</small>
                    }
                </dd>
            </div>
        </dl>
    }
}
