//! A text area, transparent over its painted copy.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use loopfold_core::Span;
use loopfold_formats::{Style, highlight};
use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

use super::offsets::{end_of_change, to_bytes, to_units};
use super::paint::{Layer, Line, paint};
use crate::browser;
use crate::result::is_for_the_form;
use crate::state::{Action, Document, Edit, State, TYPING, use_store};

/// A longer text is not painted, which would slow typing down.
const MOST_PAINTED_BYTES: usize = 60_000;
/// Of a longer text only the start is shown: a text area takes seconds to lay out megabytes.
pub const MOST_SHOWN_BYTES: usize = 500_000;
/// A pause in typing that ends an undo step.
const PAUSE_MILLISECONDS: u32 = 800;
const PLACEHOLDER: &str = "Type or paste a model: .pta, PRISM, JANI or UPPAAL XML. You can also drop a file here.";

#[component]
pub fn Editor() -> Html {
    let store = use_store();
    let (area, scroller) = (use_node_ref(), use_node_ref());
    let source = store.document.source.clone();
    let is_cut = source.len() > MOST_SHOWN_BYTES;

    use_effect_with((source.clone(), store.is_typed), {
        let area = area.clone();
        move |(source, is_typed)| {
            if let Some(area) = area.cast::<HtmlTextAreaElement>().filter(|_| !is_typed || is_cut) {
                show(&area, source);
            }
        }
    });
    use_effect_with(store.document.serial, {
        let scroller = scroller.clone();
        move |_| drop(scroller.cast::<Element>().inspect(|scroller| scroller.set_scroll_top(0)))
    });
    use_effect_with(store.selection.clone(), {
        let scroller = scroller.clone();
        move |selection| {
            if !selection.from_text {
                scroll_to(&scroller, ".selected");
            }
        }
    });

    let (replaces_all, pause) = (use_mut_ref(|| false), use_mut_ref(|| None));
    browser::use_window_event("beforeinput", {
        let (replaces_all, area) = (replaces_all.clone(), area.clone());
        Callback::from(move |_: InputEvent| *replaces_all.borrow_mut() = area.cast().is_some_and(is_all_selected))
    });
    let oninput = {
        let dispatcher = store.dispatcher();
        move |event: InputEvent| {
            let source = event.target_unchecked_into::<HtmlTextAreaElement>().value();
            // The constants and the target that were chosen belong to the model that has just gone.
            dispatcher.dispatch(match replaces_all.take() && !event.is_composing() {
                true => Action::Replace(Document::new(&source)),
                false => Action::Edit(Edit { source, group: Some(TYPING), only_moves: false }),
            });
            let dispatcher = dispatcher.clone();
            pause.replace(Some(Timeout::new(PAUSE_MILLISECONDS, move || dispatcher.dispatch(Action::EndTyping))));
        }
    };
    let follow_caret = {
        let (dispatcher, area) = (store.dispatcher(), area.clone());
        Callback::from(move |()| {
            if let Some(area) = area.cast::<HtmlTextAreaElement>() {
                let caret = area.selection_start().ok().flatten().unwrap_or(0);
                dispatcher.dispatch(Action::MoveCaret(to_bytes(&area.value(), caret)));
            }
        })
    };

    let is_painted = source.len() <= MOST_PAINTED_BYTES;
    let lines = use_memo((source.clone(), selected(&store), underlined(&store)), |(source, selected, underlined)| {
        let lines = if is_painted { paint(source, [&syntax(source), selected, underlined]) } else { Vec::new() };
        lines.into_iter().map(|line| html! { <Line ..line /> }).collect::<Html>()
    });
    html! {
        <div class="editor" ref={scroller}>
            if is_cut {
                <p class="editor-remark">{ "This model is too long to edit here, so only its start is shown." }</p>
            }
            <div class={classes!("sheet", is_painted.then_some("painted"))}>
                <div class="paint" aria-hidden="true">{ (*lines).clone() }</div>
                <textarea ref={area} class="source" data-testid="source" aria-label="The model's text"
                    placeholder={PLACEHOLDER} readonly={is_cut} spellcheck="false" autocapitalize="off" autocomplete="off"
                    {oninput} onclick={follow_caret.reform(drop)} onkeyup={follow_caret.reform(drop)} />
            </div>
        </div>
    }
}

fn show(area: &HtmlTextAreaElement, source: &Rc<str>) {
    let is_cut = source.len() > MOST_SHOWN_BYTES;
    let start: String = source.chars().take(MOST_PAINTED_BYTES).collect();
    let (before, after) = (area.value(), if is_cut { &*start } else { source });
    if before != after {
        area.set_value(after);
        if browser::focused().as_ref() == Some(area) {
            let caret = to_units(after, end_of_change(&before, after));
            let _ = area.set_selection_range(caret, caret);
        }
    }
}

fn is_all_selected(area: HtmlTextAreaElement) -> bool {
    let [start, end] = [area.selection_start(), area.selection_end()].map(|end| end.ok().flatten().unwrap_or(0));
    start == 0 && end > 0 && end == area.text_length()
}

/// Selects this part of the text and brings it into view.
pub fn reveal(span: Span) {
    let found = browser::document().query_selector(".source").ok().flatten();
    let Some(area) = found.map(wasm_bindgen::JsCast::unchecked_into::<HtmlTextAreaElement>) else { return };
    let [start, end] = [span.start, span.end].map(|byte| to_units(&area.value(), byte));
    // Taking the focus scrolls to a caret, but not to a range.
    let _ = area.blur();
    let _ = area.set_selection_range(start, start);
    let _ = area.focus();
    let _ = area.set_selection_range(start, end);
}

/// Scrolls the editor alone, where `scrollIntoView` would move a phone's whole page.
fn scroll_to(scroller: &NodeRef, selector: &str) -> Option<()> {
    let scroller = scroller.cast::<Element>()?;
    let (view, target) =
        (scroller.get_bounding_client_rect(), scroller.query_selector(selector).ok()??.get_bounding_client_rect());
    if target.top() < view.top() || target.bottom() > view.bottom() {
        scroller.scroll_by_with_x_and_y(0.0, target.top() - view.top() - view.height() / 3.0);
    }
    Some(())
}

fn syntax(source: &str) -> Layer {
    let class = |style| match style {
        Style::Keyword => Some("keyword"),
        Style::Number | Style::Text => Some("literal"),
        Style::Comment => Some("comment"),
        Style::Name | Style::Operator | Style::Invalid => None,
    };
    highlight(source).into_iter().filter_map(|(span, style)| Some((span, class(style)?))).collect()
}

fn selected(state: &State) -> Layer {
    let Some(outline) = state.outline.as_ref().filter(|_| state.outline_is_current && !state.selection.from_text)
    else {
        return Vec::new();
    };
    let spans = state.selection.elements.iter().filter_map(|element| element.span(outline));
    spans.filter(|&span| span != Span::NOWHERE).map(|span| (span, "selected")).collect()
}

fn underlined(state: &State) -> Layer {
    let Some(latest) = state.answers.latest.as_ref().filter(|_| state.answers.is_solved) else { return Vec::new() };
    let faults = latest.diagnostics().iter().filter(|diagnostic| !is_for_the_form(diagnostic, state));
    let class = if latest.is_error() { "error" } else { "warning" };
    faults.filter_map(|diagnostic| Some((diagnostic.span?, class))).collect()
}
