//! A modal dialog. It is open for as long as it is rendered, and gives the focus back when it closes.

use web_sys::{HtmlDialogElement, Node};
use yew::prelude::*;

use super::buttons::icon_button;
use super::hints::Hints;
use super::icon::CLOSE;
use crate::platform::browser;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub title: AttrValue,
    /// Called on Escape, the close button and a click outside. The owner then stops rendering the dialog.
    pub on_close: Callback<()>,
    /// `wide`, or a class that sets `--dialog-width`.
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

/// The dialog, with its title and close button above the children.
#[component]
pub fn Dialog(props: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = browser::focused();
        let dialog: HtmlDialogElement = node.cast().expect("the dialog is rendered");
        let _ = dialog.show_modal();
        move || {
            // The rest of the page takes no focus until the dialog is closed.
            dialog.close();
            if let Some(opener) = opener {
                let _ = opener.focus();
            }
        }
    });
    let close_from_backdrop = {
        let node = node.clone();
        let on_close = props.on_close.clone();
        move |event: MouseEvent| {
            // The head and the body cover the whole dialog, so only its backdrop has the dialog itself as the target.
            if event.target_dyn_into::<Node>() == node.get() {
                on_close.emit(());
            }
        }
    };
    html! {
        <dialog ref={node} class={classes!("dialog", props.class.clone())} aria-label={&props.title}
            oncancel={props.on_close.reform(drop)} onmousedown={close_from_backdrop}>
            <div class="dialog-head">
                <h2>{ &props.title }</h2>
                { icon_button(CLOSE, "Close", "close-dialog", props.on_close.reform(drop)) }
            </div>
            <div class="dialog-body">{ props.children.clone() }</div>
            <Hints />
        </dialog>
    }
}
