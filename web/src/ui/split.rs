//! Two parts with a divider that is dragged, or moved with the arrow keys. A double click puts it back.

use web_sys::Element;
use yew::prelude::*;

use super::fling::use_no_fling;
use super::local_state::setting;

/// The least and the greatest share of the first part, and what an arrow key adds to it, all in percent.
const LEAST_SHARE: f64 = 15.0;
const GREATEST_SHARE: f64 = 85.0;
const KEY_STEP: f64 = 2.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// What the divider is called, for screen readers.
    pub name: AttrValue,
    /// The first part's share until the user moves the divider, in percent.
    pub share: f64,
    /// Whether the first part is above the second, and not beside it.
    #[prop_or_default]
    pub stacked: bool,
    /// Each part is one element. If one is `hidden`, the other takes all the room.
    pub first: Html,
    pub second: Html,
}

/// The two parts and their divider.
#[component]
pub fn Split(props: &Props) -> Html {
    let chosen_share = use_state_eq(|| None);
    let whole = use_node_ref();
    let divider = use_node_ref();
    use_no_fling(divider.clone());
    let is_stacked = props.stacked;
    let share: f64 = chosen_share.unwrap_or(props.share);
    let choose = {
        let setter = chosen_share.setter();
        move |share: f64| setter.set(Some(share.clamp(LEAST_SHARE, GREATEST_SHARE)))
    };

    let onpointerdown = |event: PointerEvent| {
        event.prevent_default();
        let _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
    };
    let onpointermove = {
        let whole = whole.clone();
        let choose = choose.clone();
        move |event: PointerEvent| {
            let is_held = event.target_unchecked_into::<Element>().has_pointer_capture(event.pointer_id());
            if is_held && let Some(whole) = whole.cast::<Element>() {
                choose(share_at_pointer(&event, &whole, is_stacked));
            }
        }
    };
    let onkeydown = move |event: KeyboardEvent| {
        match event.key().as_str() {
            "ArrowLeft" | "ArrowUp" => choose(share - KEY_STEP),
            "ArrowRight" | "ArrowDown" => choose(share + KEY_STEP),
            _ => return,
        }
        event.prevent_default();
    };
    html! {
        <div ref={whole} class={classes!("split", is_stacked.then_some("stacked"))}
            style={format!("--share: {share:.2}%")}>
            { props.first.clone() }
            <div ref={divider} class="divider" role="separator" tabindex="0" aria-label={&props.name}
                aria-orientation={if is_stacked { "horizontal" } else { "vertical" }}
                aria-valuenow={format!("{share:.0}")}
                aria-valuemin={LEAST_SHARE.to_string()} aria-valuemax={GREATEST_SHARE.to_string()}
                {onpointerdown} {onpointermove} {onkeydown} ondblclick={setting(&chosen_share, None)} />
            { props.second.clone() }
        </div>
    }
}

fn share_at_pointer(event: &PointerEvent, whole: &Element, is_stacked: bool) -> f64 {
    let area = whole.get_bounding_client_rect();
    if is_stacked {
        100.0 * (f64::from(event.client_y()) - area.top()) / area.height()
    } else {
        100.0 * (f64::from(event.client_x()) - area.left()) / area.width()
    }
}
