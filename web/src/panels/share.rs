//! Shares the model as a link, or as a frame for course notes. Nothing is uploaded.

use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::common::number::count;
use crate::platform::address::{self, EMBED_PARAMETER};
use crate::platform::browser::copy_to_clipboard;
use crate::platform::link::Link;
use crate::state::{State, use_store};
use crate::ui::{Dialog, setting};

/// Mail and chat programs cut links that are longer.
const SAFE_LENGTH: usize = 8000;

/// The button that makes a link, puts it in the address bar and shows it.
#[component]
pub fn ShareButton() -> Html {
    let store = use_store();
    let shown_fragment = use_state(|| None);
    let show = shown_fragment.setter();
    let onclick = move |_| {
        let fragment = fragment_of(&store);
        address::set_fragment(&fragment);
        show.set(Some(fragment));
    };
    html! {
        <>
            <button type="button" class="button primary" data-testid="share" {onclick}>{ "Share" }</button>
            if let Some(fragment) = shown_fragment.as_ref() {
                <Dialog title="Share" on_close={setting(&shown_fragment, None)}>{ ways_to_share(fragment) }</Dialog>
            }
        </>
    }
}

/// In the embed view, the way to the whole page.
#[component]
pub fn WholePageLink() -> Html {
    let store = use_store();
    let link = use_memo((store.document.clone(), store.position), |_| whole_link(&fragment_of(&store)));
    html! {
        <a class="button outlined small" href={(*link).clone()} target="_blank" data-testid="whole-page">
            { "Open in Loopfold" }
        </a>
    }
}

fn fragment_of(state: &State) -> String {
    Link { document: state.document.clone(), position: state.position }.encode()
}

fn whole_link(fragment: &str) -> String {
    format!("{}#{fragment}", address::site())
}

fn ways_to_share(fragment: &str) -> Html {
    let link = whole_link(fragment);
    let embedded = format!("{}?{EMBED_PARAMETER}#{fragment}", address::site()).replace('&', "&amp;");
    let frame = format!(r#"<iframe src="{embedded}" width="100%" height="620" title="Loopfold"></iframe>"#);
    html! {
        <div class="stack">
            <p class="muted">{ "The link holds the model, its settings, your questions and the current step. Nothing is uploaded." }</p>
            <Copyable label="Link" test_id="link" text={link.clone()} />
            <Copyable label="Frame for course notes" test_id="embed-code" text={frame} />
            if link.len() > SAFE_LENGTH {
                <p>
                    { format!("This link has {} characters, which some programs cut. A file is safer.", count(link.len())) }
                </p>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct CopyableProps {
    label: AttrValue,
    test_id: AttrValue,
    text: AttrValue,
}

/// A text in a field, with a button that copies it.
#[component]
fn Copyable(props: &CopyableProps) -> Html {
    let field = use_node_ref();
    let status = use_state(|| "");
    let copy = {
        let field = field.clone();
        let status = status.setter();
        let text = props.text.clone();
        move |_| {
            if let Some(field) = field.cast::<HtmlInputElement>() {
                field.select();
            }
            let copying = copy_to_clipboard(&text);
            let status = status.clone();
            spawn_local(async move {
                status.set(if copying.await { "Copied" } else { "Selected; copy it with the keyboard" });
            });
        }
    };
    html! {
        <div>
            <div class="row spread">
                <span class="caption">{ &props.label }</span>
                <span class="caption" role="status">{ *status }</span>
            </div>
            <div class="row">
                <input ref={field} class="field code" readonly=true aria-label={&props.label}
                    data-testid={&props.test_id} value={&props.text} />
                <button type="button" class="button outlined" aria-label={format!("Copy: {}", props.label)}
                    data-testid={format!("copy-{}", props.test_id)} onclick={copy}>{ "Copy" }</button>
            </div>
        </div>
    }
}
