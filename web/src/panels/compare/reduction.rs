//! What folding has saved, in sentences. Each compares two counts of the same thing.

use yew::prelude::*;

use super::comparison::{Comparison, Prediction, Saving};
use super::unfolded::why_unrolled;
use crate::common::number::{count, counted, grouped};
use crate::ui::{marked, prose};

/// What became of the model's loops, and a notice if the naive run met its budget.
pub fn reduction(comparison: &Comparison) -> Html {
    let why_not = comparison.unfolded.as_ref().map(|unfolded| prose(&why_unrolled(unfolded)));
    let sentence = match &comparison.prediction {
        Prediction::NoCycle if why_not.is_some() => Html::default(),
        Prediction::NoCycle => "This model has no loop, so there is nothing to fold.".into(),
        Prediction::Bounded(laps) => format!("A loop of up to {} laps is folded into one sum. ", grouped(laps)).into(),
        Prediction::Cycle(_) | Prediction::Several => marked(
            "Loopfold folds each loop into one exact sum. The usual way, *unrolling*, walks it lap by lap and gives up \
             at a threshold. ",
        ),
    };
    html! {
        <>
            <p class="reduction muted" data-testid="reduction">{ sentence }{ for why_not }</p>
            if !comparison.naive.summary.complete {
                <p class="caution" data-testid="naive-budget">{ out_of_budget(comparison) }</p>
            }
        </>
    }
}

/// The paper's prediction beside the measured saving, where the model has just one cycle and was unrolled to the end.
pub fn prediction(comparison: &Comparison) -> Option<Html> {
    let Prediction::Cycle(saving) = comparison.prediction else { return None };
    if !comparison.naive.summary.complete || saving.laps_unrolled <= saving.laps_walked {
        return None;
    }
    let Saving { laps_unrolled, laps_walked, length } = saving;
    let [unrolled, walked, states] = [laps_unrolled, laps_walked, saving.states()].map(|it| grouped(&it.to_string()));
    let on_cycle = comparison.naive.repeats_on_cycles;
    let elsewhere = comparison.naive.summary.states.saturating_sub(on_cycle);
    Some(html! {
        <p class="muted" data-testid="predicted-saving">
            { format!("Unrolling walks {unrolled} laps of {} where folding walks {walked}, ", counted(length, "state")) }
            { format!("so the paper predicts a saving of ({unrolled} − {walked}) × {length} = {states} states on the cycle. ") }
            { format!("The saving measured there is {}. ", count(on_cycle)) }
            { format!("The other {} unrolled states are first visits, or follow an exit.", count(elsewhere)) }
        </p>
    })
}

fn out_of_budget(comparison: &Comparison) -> String {
    let summary = &comparison.naive.summary;
    let states = count(summary.states);
    if comparison.exact_value <= 0.0 {
        return format!("Unrolling ran out of room at {states} states.");
    }
    // The share is rounded down, and stays below 100%, because the run is not complete.
    let percent = (summary.value / comparison.exact_value * 1e4).floor().min(9999.0) / 100.0;
    format!("Unrolling ran out of room at {states} states, with {percent}% of the value.")
}
