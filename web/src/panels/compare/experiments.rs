//! The large plots, in a dialog with the sliders beside them.

use loopfold_formats::Survey;
use yew::prelude::*;

use super::comparison::Comparison;
use super::constants::{ConstantSliders, DeltaSlider, PaperCases};
use super::convergence;
use super::plot::{Plot, csv_button};
use super::simulation::SimulationView;
use super::sweep::SweepView;
use super::table::{comparison_table, reduction, staleness_class};
use crate::common::Shared;
use crate::state::{Answers, use_store};
use crate::ui::{Dialog, segment};

/// A tab of the dialog.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Experiment {
    /// The naive sum against its states.
    Convergence,
    /// Both runs against one constant.
    Sweep,
    /// Random runs.
    Simulation,
}

impl Experiment {
    fn explanation(self) -> &'static str {
        match self {
            Self::Convergence => {
                "Unrolling adds one state at a time, and drops a path once its probability is below Δ. \
                What it drops is never counted."
            }
            Self::Sweep => {
                "The model is solved and unrolled anew for each value of one constant. \
                The others stay as they are set here."
            }
            Self::Simulation => {
                "Random runs of the model itself, under the scheduler that the analysis found. \
                The same seed gives the same runs."
            }
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub experiment: Experiment,
    pub survey: Shared<Survey>,
    pub comparison: Option<Comparison>,
    /// Turns to another experiment, or with `None` closes the dialog.
    pub on_switch: Callback<Option<Experiment>>,
}

/// The dialog.
#[component]
pub fn Experiments(Props { experiment, survey, comparison, on_switch }: &Props) -> Html {
    let store = use_store();
    let tab = |tab: Experiment, label: &str| {
        let test_id = format!("show-{}", label.to_lowercase());
        segment(label, test_id, tab == *experiment, on_switch.reform(move |_| Some(tab)))
    };
    let view = match experiment {
        Experiment::Convergence => convergence_view(&store.answers, comparison.as_ref()),
        Experiment::Sweep => html! { <SweepView survey={survey.clone()} /> },
        Experiment::Simulation => html! { <SimulationView /> },
    };
    html! {
        <Dialog title="Experiments" class="wide" on_close={on_switch.reform(|()| None)}>
            <div class="experiments">
                <div class="experiment-side stack">
                    <div class="segmented" role="group" aria-label="Experiment">
                        { tab(Experiment::Convergence, "Convergence") }
                        { tab(Experiment::Sweep, "Sweep") }
                        { tab(Experiment::Simulation, "Simulation") }
                    </div>
                    <p class="muted">{ experiment.explanation() }</p>
                    <div class="sliders">
                        <ConstantSliders survey={survey.clone()} />
                        if *experiment != Experiment::Simulation {
                            <DeltaSlider />
                        }
                    </div>
                    <PaperCases survey={survey.clone()} />
                </div>
                <div class="experiment">{ view }</div>
            </div>
        </Dialog>
    }
}

fn convergence_view(answers: &Answers, comparison: Option<&Comparison>) -> Html {
    if answers.last_good_finite().is_none() {
        return html! { <p class="muted">{ "Only a model with a finite result is unrolled." }</p> };
    }
    let download = comparison.cloned().map(|shown| csv_button("convergence", move || convergence::table(&shown)));
    html! {
        <>
            <div class="experiment-controls">{ comparison_table(answers, comparison) }{ for download }</div>
            if let Some(comparison) = comparison {
                <div class={classes!(staleness_class(answers))}>{ reduction(comparison, true) }</div>
                <div class={classes!("experiment-plots", staleness_class(answers))}>
                    <Plot chart={convergence::sum_chart(comparison)} test_id="sum-plot" />
                    <Plot chart={convergence::shortfall_chart(comparison)} test_id="shortfall-plot" />
                </div>
            }
        </>
    }
}
