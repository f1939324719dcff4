//! The tabs under the answer. Each is one more way to look at it, and has the whole room while it is selected.

use yew::prelude::*;

use super::compare::{ConvergenceView, SimulationView, SweepView, can_sweep};
use super::scheduler::SchedulerView;
use crate::state::{State, use_store};
use crate::ui::icon::{ENLARGE, SHRINK, icon};
use crate::ui::{Tab, setting, tab_list};

/// What a tab shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Topic {
    /// The folded run against the unrolled one.
    Compare,
    /// The rules of the optimal scheduler.
    Scheduler,
    /// Both runs against one constant.
    Sweep,
    /// Random runs.
    Simulate,
}

impl Topic {
    const ALL: [Self; 4] = [Self::Compare, Self::Scheduler, Self::Sweep, Self::Simulate];

    fn name(self) -> &'static str {
        match self {
            Self::Compare => "Compare",
            Self::Scheduler => "Scheduler",
            Self::Sweep => "Sweep",
            Self::Simulate => "Simulate",
        }
    }

    /// Whether it has anything to show of this model.
    fn suits(self, state: &State) -> bool {
        match self {
            Self::Compare | Self::Simulate => state.answers.last_good_finite().is_some(),
            Self::Scheduler => state.answers.trace.as_ref().is_some_and(|trace| !trace.scheduler.is_empty()),
            Self::Sweep => state.survey.as_deref().is_some_and(can_sweep),
        }
    }
}

/// The tabs that suit the model, and the selected one's view.
#[component]
pub fn AnswerTabs() -> Html {
    let store = use_store();
    let serial = store.document.serial;
    // Another model opens with the comparison, since a sweep or a simulation of it may take long.
    let chosen = use_state_eq(|| (serial, Topic::Compare));
    let is_enlarged = use_state_eq(|| false);
    let topic = if chosen.0 == serial { chosen.1 } else { Topic::Compare };
    let Some(survey) = store.survey.clone().filter(|_| !store.document.is_blank()) else { return Html::default() };
    if store.answers.last_good.is_none() && topic == Topic::Compare {
        return Html::default();
    }

    // The selected tab stays, so that it does not vanish under a slider that passes an infinite value.
    let topics: Vec<_> = Topic::ALL.into_iter().filter(|other| *other == topic || other.suits(&store)).collect();
    let tab =
        |topic: &Topic| Tab { test_id: topic.name().to_lowercase(), face: topic.name().into(), class: classes!() };
    let tabs = topics.iter().map(tab).collect();
    let selected = topics.iter().position(|other| *other == topic).unwrap_or(0);
    let on_select = Callback::from(move |index: usize| chosen.set((serial, topics[index])));
    let view = match topic {
        Topic::Compare => html! { <ConvergenceView {survey} /> },
        Topic::Scheduler => html! { <SchedulerView /> },
        Topic::Sweep => html! { <SweepView {survey} /> },
        Topic::Simulate => html! { <SimulationView /> },
    };
    let (path, label) = if *is_enlarged { (SHRINK, "Less") } else { (ENLARGE, "More") };
    html! {
        <section class={classes!("answer-tabs", is_enlarged.then_some("enlarged"))} aria-label="More about the result">
            <div class="tab-bar">
                { tab_list("Views of the result", tabs, selected, &on_select) }
                <button type="button" class="button small enlarge" data-testid="enlarge"
                    title="Give this view the whole window, with more plots" aria-pressed={is_enlarged.to_string()}
                    onclick={setting(&is_enlarged, !*is_enlarged)}>{ icon(path) }{ label }</button>
            </div>
            <div class="tab-view" role="tabpanel" aria-label={topic.name()}>{ view }</div>
        </section>
    }
}
