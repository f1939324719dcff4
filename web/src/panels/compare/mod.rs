//! Accelerated against naive, the sliders, and the experiments that open from them.

mod comparison;
mod constants;
mod convergence;
mod experiments;
mod plot;
mod simulation;
mod sweep;
mod table;
mod unfolded;

use yew::prelude::*;

use crate::state::use_store;
use crate::ui::icon::ENLARGE;
use crate::ui::{icon_button, setting};
use comparison::use_comparison;
use constants::{ConstantSliders, DeltaSlider, PaperCases, adjustable_number};
use experiments::{Experiment, Experiments};
use plot::Plot;
use table::{comparison_table, reduction, staleness_class};

/// The lower part of the result's panel.
#[component]
pub fn ComparePanel() -> Html {
    let store = use_store();
    let comparison = use_comparison(&store);
    let open_experiment = use_state_eq(|| None);
    let Some(survey) = store.survey.clone().filter(|_| !store.document.is_blank()) else { return Html::default() };

    let answers = &store.answers;
    let has_number = answers.last_good_finite().is_some();
    let can_sweep = survey.constants.iter().any(|constant| adjustable_number(constant).is_some());
    let opening = |experiment| setting(&open_experiment, Some(experiment));
    let opener = |experiment, label: &str, title: &'static str| {
        html! {
            <button type="button" class="button outlined small" data-testid={label.to_lowercase()} {title}
                onclick={opening(experiment)}>{ label }</button>
        }
    };
    let set_experiment = open_experiment.setter();
    html! {
        <div class="compare" data-testid="compare">
            if has_number {
                { comparison_table(answers, comparison.as_ref()) }
                <div class={classes!("convergence", staleness_class(answers))}>
                    if let Some(comparison) = &comparison {
                        { reduction(comparison, false) }
                        <div class="convergence-plot">
                            <Plot chart={convergence::sum_chart(comparison)} test_id="convergence" />
                            { icon_button(ENLARGE, "Enlarge the plot, and download it", "enlarge", opening(Experiment::Convergence)) }
                        </div>
                    }
                </div>
            }
            <div class="compare-controls">
                <div class="sliders">
                    if has_number {
                        <DeltaSlider />
                    }
                    <ConstantSliders survey={survey.clone()} />
                </div>
                <div class="compare-actions">
                    <PaperCases survey={survey.clone()} />
                    if can_sweep {
                        { opener(Experiment::Sweep, "Sweep", "Plot the result against a constant") }
                    }
                    if has_number {
                        { opener(Experiment::Simulation, "Simulate", "Check the result with random runs") }
                    }
                </div>
            </div>
            if let Some(experiment) = *open_experiment {
                <Experiments {experiment} {survey} {comparison} on_switch={move |next| set_experiment.set(next)} />
            }
        </div>
    }
}
