//! The tabs under the answer. Each is one more way to look at it, and has the whole room while it is selected.

use loopfold_formats::{Format, Survey};
use yew::prelude::*;

use super::compare::{ConvergenceView, DistributionView, SimulationView, SweepView, can_sweep};
use super::questions::QuestionsView;
use super::scheduler::SchedulerView;
use crate::state::{Action, State, Topic, use_store};
use crate::ui::icon::{ENLARGE, SHRINK, icon};
use crate::ui::{Tab, setting, tab_list};

/// Each topic with the name of its tab, in their order.
const TABS: [(Topic, &str); 6] = [
    (Topic::Compare, "Compare"),
    (Topic::Questions, "Questions"),
    (Topic::Distribution, "Distribution"),
    (Topic::Scheduler, "Scheduler"),
    (Topic::Sweep, "Sweep"),
    (Topic::Simulate, "Simulate"),
];

/// Whether a topic has anything to show of this model.
fn suits(topic: Topic, state: &State) -> bool {
    let has_result = state.answers.last_good.is_some() && !state.has_only_questions();
    match topic {
        Topic::Questions => {
            has_result || state.verification.listed.is_some() || !state.document.questions.text.is_empty()
        }
        _ if !has_result => false,
        Topic::Compare | Topic::Simulate => state.answers.last_good_finite().is_some(),
        Topic::Distribution => true,
        Topic::Scheduler => state.answers.recorded.trace.as_ref().is_some_and(|trace| !trace.scheduler.is_empty()),
        Topic::Sweep => state.survey.as_deref().is_some_and(can_sweep),
    }
}

/// What a model opens on, if anything. That is never a view that may take long to compute.
fn first_topic(state: &State, survey: &Survey) -> Option<Topic> {
    let has_result = state.answers.last_good.is_some() && !state.has_only_questions();
    // An import's own questions were not written for this page, and so wait behind its expected time.
    let is_asking = !state.document.questions.text.is_empty()
        || (survey.format == Format::Pta && !state.verification.rows.is_empty());
    if has_result && !is_asking {
        return Some(Topic::Compare);
    }
    suits(Topic::Questions, state).then_some(Topic::Questions)
}

/// The tabs that suit the model, and the selected one's view.
#[component]
pub fn AnswerTabs() -> Html {
    let store = use_store();
    let is_enlarged = use_state_eq(|| false);
    let Some(survey) = store.survey.clone().filter(|_| !store.document.is_blank()) else { return Html::default() };
    let Some(topic) = store.topic.or_else(|| first_topic(&store, &survey)) else { return Html::default() };

    // The selected tab stays, so that it does not vanish under a slider that passes an infinite value.
    let shown: Vec<_> = TABS.into_iter().filter(|&(other, _)| other == topic || suits(other, &store)).collect();
    let tab = |&(topic, name): &(Topic, &str)| {
        let questions = if topic == Topic::Questions { store.verification.rows.len() } else { 0 };
        let face = html! { <>{ name }if questions > 0 { <span class="tally" aria-hidden="true" data-count={questions.to_string()} /> }</> };
        // The distribution's own name is the test id of its plot.
        let test_id = if topic == Topic::Distribution { "distribution-tab".into() } else { name.to_lowercase() };
        Tab { test_id, face, class: classes!() }
    };
    let tabs = shown.iter().map(tab).collect();
    let selected = shown.iter().position(|&(other, _)| other == topic).unwrap_or(0);
    let name = shown[selected].1;
    let dispatcher = store.dispatcher();
    let on_select = Callback::from(move |index: usize| dispatcher.dispatch(Action::ShowTopic(shown[index].0)));
    let view = match topic {
        Topic::Compare => html! { <ConvergenceView {survey} /> },
        Topic::Questions => html! { <QuestionsView key={store.document.serial} /> },
        Topic::Distribution => html! { <DistributionView /> },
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
            <div class="tab-view" role="tabpanel" aria-label={name}>{ view }</div>
        </section>
    }
}
