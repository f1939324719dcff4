//! A slider over the steps, with the fixed-points and collapses marked.

use std::collections::BTreeSet;

use loopfold_core::unstable::trace::Event;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::state::{Mode, Position, Shared};
use crate::stepper::replay::Replay;

/// Marks of one kind that fall into the same slot of so many are drawn as one.
const SLOTS: usize = 60;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub replay: Shared<Replay>,
    pub length: usize,
    pub position: Position,
    pub on_go: Callback<Position>,
}

#[component]
pub fn Timeline(props: &Props) -> Html {
    let (Position { mode, step }, last) = (props.position, props.length.saturating_sub(1));
    let place = move |step: usize| format!("--at: {:.4}", step as f64 / last.max(1) as f64);
    let marks = use_memo((props.replay.clone(), mode, last), |(replay, mode, _)| {
        if *mode == Mode::Naive {
            let end = (replay.states <= last).then(|| place(replay.states - 1));
            return end
                .map(|style| html! { <span class="finish" {style}>{ "accelerated run done" }</span> })
                .unwrap_or_default();
        }
        let mut taken = BTreeSet::new();
        let mark = |(index, step): (usize, &loopfold_core::unstable::trace::Step)| {
            let kind = match step.event {
                Event::FixedPoint { .. } => "fixed-point",
                Event::Collapse { .. } => "collapse",
                _ => return None,
            };
            taken
                .insert((kind, index * SLOTS / (last + 1)))
                .then(|| html! { <span class={classes!("moment", kind)} style={place(index)} /> })
        };
        replay.trace.steps.iter().enumerate().filter_map(mark).collect::<Html>()
    });
    let scrub = props.on_go.reform(move |input: HtmlInputElement| Position { mode, step: input.value().parse().ok() });
    html! {
        <div class={classes!("timeline", step.is_none().then_some("idle"))} style={place(step.unwrap_or(0))}>
            <div class="marks" aria-hidden="true">{ (*marks).clone() }</div>
            <input type="range" aria-label="Step" data-testid="timeline" min="0" max={last.to_string()}
                value={step.unwrap_or(0).to_string()} aria-valuetext={step.map_or("not stepping".into(), |step| format!("step {} of {}", step + 1, last + 1))}
                oninput={scrub.reform(|event: InputEvent| event.target_unchecked_into())} />
        </div>
    }
}
