//! The editor's place in the page. CodeMirror is loaded when that place is first shown, which spares a visitor who
//! only looks at the drawing the wait for it.

use std::cell::RefCell;

use loopfold_core::Span;
use yew::prelude::*;

use super::code_mirror::load_script;
use super::mirror::Mirror;
use crate::state::use_store;
use crate::ui::{setting, use_element_size};

thread_local! {
    /// Takes a span to the page's one editor. The list of errors, which asks for that, may be in another panel.
    static SPAN_SELECTOR: RefCell<Callback<Span>> = RefCell::default();
}

/// How far the editor has come.
#[derive(Clone, Copy, PartialEq)]
enum Loading {
    Pending,
    Done,
    Failed,
}

/// Selects this part of the text and gives the editor the focus, as soon as it is loaded and shown.
pub fn select_span(span: Span) {
    SPAN_SELECTOR.with_borrow(Callback::clone).emit(span);
}

/// The editor of the document's text.
#[component]
pub fn Editor() -> Html {
    let store = use_store();
    let place = use_node_ref();
    // On a phone the styles show a panel that the view hides, so only the size tells.
    let is_shown = use_element_size(place.clone()).width > 0.0;
    let loading = use_state_eq(|| Loading::Pending);
    let mirror = use_mut_ref(|| None::<Mirror>);

    let mount = {
        let (mirror, place, dispatcher, loading) =
            (mirror.clone(), place.clone(), store.dispatcher(), loading.setter());
        Callback::from(move |()| {
            let mut mirror = mirror.borrow_mut();
            if mirror.is_none() {
                *mirror = place.cast().and_then(|place| Mirror::mount(&place, dispatcher.clone()));
            }
            loading.set(if mirror.is_some() { Loading::Done } else { Loading::Failed });
        })
    };
    use_effect_with(is_shown && *loading == Loading::Pending, move |&is_needed| {
        if is_needed {
            load_script(mount);
        }
    });

    let wanted_span = use_state_eq(|| None);
    let want_span = wanted_span.setter();
    use_effect_with((), move |()| SPAN_SELECTOR.set(Callback::from(move |span| want_span.set(Some(span)))));

    // The store is read when the effect runs, and so has any key that came after this render.
    use_effect(move || {
        let Some(mirror) = &mut *mirror.borrow_mut() else { return };
        mirror.follow(&store, is_shown);
        if let Some(span) = wanted_span.filter(|_| is_shown) {
            mirror.select(span);
            wanted_span.set(None);
        }
    });

    html! {
        <>
            if *loading == Loading::Failed {
                <p class="editor-remark row spread" role="alert">
                    { "The editor did not load." }
                    <button type="button" class="button small outlined" data-testid="load-editor"
                        onclick={setting(&loading, Loading::Pending)}>{ "Try again" }</button>
                </p>
            }
            <div class="editor" ref={place} />
        </>
    }
}
