//! The editor: a text area, transparent over a highlighted copy of its text.
//!
//! The text area keeps its own value while the user types, and is written to only when the text changes in another way.
//! That leaves the caret and an input method undisturbed.

use gloo_timers::callback::Timeout;
use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

use super::highlighting::{Line, diagnostic_layer, highlighted_lines, selection_layer, syntax_layer};
use super::text_area::{caret, is_all_selected, is_cut, show_text};
use crate::common::Document;
use crate::platform::events::use_window_event;
use crate::state::{Action, Edit, State, Store, UndoGroup, use_store};

/// A longer text is not highlighted, which would slow typing down.
const MOST_HIGHLIGHTED_BYTES: usize = 60_000;
/// A pause in typing that ends an undo step.
const PAUSE_MILLISECONDS: u32 = 800;
const PLACEHOLDER: &str = "Type or paste a model: .pta, PRISM, JANI or UPPAAL XML. You can also drop a file here.";

/// The editor of the document's text.
#[component]
pub fn Editor() -> Html {
    let store = use_store();
    let area = use_node_ref();
    let scroller = use_node_ref();
    use_text_in_area(&store, &area);
    use_scrolling(&store, &scroller);
    let oninput = use_typing(&store, &area);

    let follow_caret = {
        let dispatcher = store.dispatcher();
        let area = area.clone();
        Callback::from(move |()| {
            if let Some(area) = area.cast() {
                dispatcher.dispatch(Action::MoveCaret(caret(&area)));
            }
        })
    };

    let source = &store.document.source;
    let is_highlighted = source.len() <= MOST_HIGHLIGHTED_BYTES;
    let marked_source = (source.clone(), selection_layer(&store), diagnostic_layer(&store));
    let lines = use_memo(marked_source, |(source, selection, diagnostics)| {
        if !is_highlighted {
            return Html::default();
        }
        let lines = highlighted_lines(source, [&syntax_layer(source), selection, diagnostics]);
        lines.into_iter().map(|line| html! { <Line ..line /> }).collect()
    });
    html! {
        <div class="editor" ref={scroller}>
            if is_cut(source) {
                <p class="editor-remark">{ "This model is too long to edit here, so only its start is shown." }</p>
            }
            <div class={classes!("editor-layers", is_highlighted.then_some("highlighted"))}>
                <div class="highlights" aria-hidden="true">{ (*lines).clone() }</div>
                <textarea ref={area} class="source" data-testid="source" aria-label="The model's text"
                    placeholder={PLACEHOLDER} readonly={is_cut(source)}
                    spellcheck="false" autocapitalize="off" autocomplete="off"
                    {oninput} onclick={follow_caret.reform(drop)} onkeyup={follow_caret.reform(drop)} />
            </div>
        </div>
    }
}

/// Writes each change that was not typed into the text area.
#[hook]
fn use_text_in_area(state: &State, area: &NodeRef) {
    let area = area.clone();
    use_effect_with((state.document.source.clone(), state.is_typed), move |(source, is_typed)| {
        if (!is_typed || is_cut(source))
            && let Some(area) = area.cast()
        {
            show_text(&area, source);
        }
    });
}

/// Scrolls to the top of a new model, and to what is selected in the drawing.
#[hook]
fn use_scrolling(state: &State, scroller: &NodeRef) {
    use_effect_with((scroller.clone(), state.document.serial), |(scroller, _)| {
        if let Some(scroller) = scroller.cast::<Element>() {
            scroller.set_scroll_top(0);
        }
    });
    use_effect_with((scroller.clone(), state.selection.clone()), |(scroller, selection)| {
        if !selection.from_text
            && let Some(scroller) = scroller.cast()
        {
            scroll_to_selection(&scroller);
        }
    });
}

/// Gives the handler of the text area's input, which turns it into edits.
#[hook]
fn use_typing(store: &Store, area: &NodeRef) -> Callback<InputEvent> {
    // By the time of `input`, the selection that it replaces is gone.
    let replaces_all = use_mut_ref(|| false);
    let note_selection = {
        let replaces_all = replaces_all.clone();
        let area = area.clone();
        move |_: InputEvent| *replaces_all.borrow_mut() = area.cast().is_some_and(|area| is_all_selected(&area))
    };
    use_window_event("beforeinput", note_selection.into());

    let pause_timer = use_mut_ref(|| None);
    let dispatcher = store.dispatcher();
    Callback::from(move |event: InputEvent| {
        let source = event.target_unchecked_into::<HtmlTextAreaElement>().value();
        if replaces_all.take() && !event.is_composing() {
            // The constants and the target that were chosen belong to the model that has just gone.
            dispatcher.dispatch(Action::Replace(Document::new(&source)));
        } else {
            dispatcher.dispatch(Action::Edit(Edit::new(source).in_group(UndoGroup::Typing)));
        }
        let dispatcher = dispatcher.clone();
        pause_timer.replace(Some(Timeout::new(PAUSE_MILLISECONDS, move || dispatcher.dispatch(Action::EndTyping))));
    })
}

/// Scrolls the editor alone, where `scrollIntoView` would move a phone's whole page.
fn scroll_to_selection(scroller: &Element) {
    let Ok(Some(selected)) = scroller.query_selector(".selected") else { return };
    let view = scroller.get_bounding_client_rect();
    let target = selected.get_bounding_client_rect();
    if target.top() < view.top() || target.bottom() > view.bottom() {
        // It comes to stand a third of the way down.
        scroller.scroll_by_with_x_and_y(0.0, target.top() - view.top() - view.height() / 3.0);
    }
}
