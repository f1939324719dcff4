//! A slider over the steps, with the fixed-points and collapses marked.

use std::collections::BTreeSet;

use loopfold_worker::trace::Trace;
use yew::prelude::*;

use crate::common::steps::StepKind;
use crate::common::{Mode, Position, Shared};
use crate::panels::stepper::replay::Replay;
use crate::ui::input_value;

/// Marks of one kind that fall into the same slot of so many are drawn as one.
const SLOTS: usize = 60;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub replay: Shared<Replay>,
    /// The number of steps in the run of `position`.
    pub length: usize,
    pub position: Position,
    /// Takes the position that the slider is dragged to.
    pub on_go: Callback<Position>,
}

/// The slider, over its marks.
#[component]
pub fn Timeline(props: &Props) -> Html {
    let Position { mode, step } = props.position;
    let last = props.length.saturating_sub(1);
    let marks = use_memo((props.replay.clone(), mode, last), |_| match mode {
        Mode::Accelerated | Mode::Witness(_) => step_marks(&props.replay.trace, last),
        Mode::Naive => finish_mark(props.replay.states, last),
    });
    let oninput =
        props.on_go.reform(move |event: InputEvent| Position { mode, step: input_value(&event).parse().ok() });
    let value_text = step.map_or("not stepping".into(), |step| format!("step {} of {}", step + 1, last + 1));
    html! {
        <div class={classes!("timeline", step.is_none().then_some("idle"))} style={placed(step.unwrap_or(0), last)}>
            <div class="marks" aria-hidden="true">{ (*marks).clone() }</div>
            <input type="range" aria-label="Step" data-testid="timeline" min="0" max={last.to_string()}
                value={step.unwrap_or(0).to_string()} aria-valuetext={value_text} {oninput} />
        </div>
    }
}

/// The style that puts an element at a step.
fn placed(step: usize, last: usize) -> String {
    format!("--at: {:.4}", step as f64 / last.max(1) as f64)
}

fn step_marks(trace: &Trace, last: usize) -> Html {
    let mut taken_slots = BTreeSet::new();
    let mut marks = Vec::new();
    for (index, step) in trace.steps.iter().enumerate() {
        let class = match StepKind::of(&step.event) {
            Some(StepKind::FixedPoint) => "fixed-point",
            Some(StepKind::Collapse) => "collapse",
            _ => continue,
        };
        if taken_slots.insert((class, index * SLOTS / (last + 1))) {
            marks.push(html! { <span class={classes!("moment", class)} style={placed(index, last)} /> });
        }
    }
    marks.into_iter().collect()
}

/// On the naive run, marks the number of states with which the accelerated run was done.
fn finish_mark(accelerated_states: usize, last: usize) -> Html {
    html! {
        if accelerated_states <= last {
            <span class="finish" style={placed(accelerated_states - 1, last)}>{ "folded run done" }</span>
        }
    }
}
