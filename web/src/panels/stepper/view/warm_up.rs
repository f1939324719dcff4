//! Lays out a fixed-point test and a card once, unseen, as soon as there is a trace.
//!
//! A browser compiles each WebAssembly function when it is first called, and looks up each font when it is first used.
//! The first card would otherwise take several times as long as a later one, in the middle of stepping.

use std::rc::Rc;

use loopfold_worker::trace::{Event, Step, Trace};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::step::StepView;
use crate::platform::browser::document;

/// What to render in order to warm up. It is empty before there is a view, and after the first render with one.
#[hook]
pub fn use_warm_up(view: Option<&StepView<'_>>) -> Html {
    let host = use_memo((), |()| unseen_host());
    let is_warm = use_state_eq(|| false);
    let view = view.filter(|_| !*is_warm);
    use_effect_with((view.is_some(), host.clone(), is_warm.setter()), |(is_due, host, set_is_warm)| {
        if *is_due {
            lay_out(host);
            set_is_warm.set(true);
        }
    });
    let Some(view) = view else { return Html::default() };
    let body = |step| html! { <div class="step-body">{ view.show(&view.replay.frame(step)) }</div> };
    create_portal(html! { { for costly_steps(&view.replay.trace).map(body) } }, Rc::unwrap_or_clone(host).into())
}

/// The first fixed-point and the first collapse.
fn costly_steps(trace: &Trace) -> impl Iterator<Item = usize> {
    let is_fixed_point = |step: &Step| matches!(step.event, Event::FixedPoint { .. });
    let collapse = trace.collapses.first().map(|collapse| collapse.step);
    trace.steps.iter().position(is_fixed_point).into_iter().chain(collapse)
}

/// An element that is styled as the step is, and is not in the document.
fn unseen_host() -> HtmlElement {
    let host: HtmlElement = document().create_element("div").expect("a valid name").unchecked_into();
    host.set_class_name("step warming-up");
    host
}

/// The element is in the document only within this call, so it is never painted or read aloud.
fn lay_out(host: &HtmlElement) {
    if let Some(body) = document().body()
        && body.append_child(host).is_ok()
    {
        // To ask for a size makes the browser lay out.
        host.offset_height();
        host.remove();
    }
}
