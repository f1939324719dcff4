//! The large plots, in a dialog with the sliders beside them.

use loopfold_formats::Survey;
use yew::prelude::*;

use super::constants::{Constants, Delta, PaperSettings};
use super::convergence;
use super::figures::{Figures, finite};
use super::plot::{Plot, csv_button};
use super::simulation::SimulationView;
use super::sweep::SweepView;
use super::table::{lag, table, verdict};
use crate::state::{Answers, Shared, use_store};
use crate::ui::Dialog;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Experiment {
    Convergence,
    Sweep,
    Simulation,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub experiment: Experiment,
    pub survey: Shared<Survey>,
    pub figures: Option<Figures>,
    /// Turns to another experiment, or closes the dialog.
    pub on_turn: Callback<Option<Experiment>>,
}

#[component]
pub fn Experiments(Props { experiment, survey, figures, on_turn }: &Props) -> Html {
    let store = use_store();
    let tab = |tab: Experiment, label: &'static str| {
        html! {
            <button type="button" aria-pressed={(tab == *experiment).to_string()} onclick={on_turn.reform(move |_| Some(tab))}
                data-testid={format!("show-{}", label.to_lowercase())}>{ label }</button>
        }
    };
    let (about, view) = match experiment {
        Experiment::Convergence => (
            "Unrolling adds one state at a time, and drops a path once its probability is below Δ. What it drops is never counted.",
            convergence_view(&store.answers, figures.as_ref()),
        ),
        Experiment::Sweep => (
            "The model is solved and unrolled anew for each value of one constant. The others stay as they are set here.",
            html! { <SweepView survey={survey.clone()} /> },
        ),
        Experiment::Simulation => (
            "Random runs of the model itself, under the scheduler that the analysis found. The same seed gives the same runs.",
            html! { <SimulationView /> },
        ),
    };
    html! {
        <Dialog title="Experiments" class="wide" on_close={on_turn.reform(|()| None)}>
            <div class="experiments">
                <div class="experiment-side stack">
                    <div class="segmented" role="group" aria-label="Experiment">
                        { tab(Experiment::Convergence, "Convergence") }
                        { tab(Experiment::Sweep, "Sweep") }
                        { tab(Experiment::Simulation, "Simulation") }
                    </div>
                    <p class="muted">{ about }</p>
                    <div class="dials">
                        <Constants survey={survey.clone()} />
                        if *experiment != Experiment::Simulation {
                            <Delta />
                        }
                    </div>
                    <PaperSettings survey={survey.clone()} />
                </div>
                <div class="experiment">{ view }</div>
            </div>
        </Dialog>
    }
}

fn convergence_view(answers: &Answers, figures: Option<&Figures>) -> Html {
    let Some((finite, seconds)) = answers.good.as_ref().and_then(|good| Some((finite(good)?, good.seconds))) else {
        return html! { <p class="muted">{ "Only a model with a finite result is unrolled." }</p> };
    };
    let download = |figures: Figures| csv_button("convergence", move || convergence::table(&figures));
    html! {
        <>
            <div class="experiment-controls">{ table(answers, finite, seconds, figures) }{ for figures.cloned().map(download) }</div>
            if let Some(figures) = figures {
                <div class={classes!(lag(answers))}>{ verdict(figures, true) }</div>
                <div class={classes!("experiment-plots", lag(answers))}>
                    <Plot chart={convergence::sum_chart(figures)} test_id="sum-plot" />
                    <Plot chart={convergence::shortfall_chart(figures)} test_id="shortfall-plot" />
                </div>
            }
        </>
    }
}
