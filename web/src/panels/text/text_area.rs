//! Operations on the `<textarea>` element. They take offsets in bytes, as the core counts them.

use loopfold_core::Span;
use wasm_bindgen::JsCast;
use web_sys::HtmlTextAreaElement;

use super::offsets::{end_of_change, to_bytes, to_utf16};
use crate::platform::browser;

/// A longer text is cut, since a text area takes seconds to lay out megabytes.
pub const MOST_SHOWN_BYTES: usize = 500_000;
/// How much of the start of such a text is shown.
const EXCERPT_CHARACTERS: usize = 60_000;

/// Whether only the start of this text is shown.
pub fn is_cut(source: &str) -> bool {
    source.len() > MOST_SHOWN_BYTES
}

/// Puts a text into the area. If that has the focus, the caret goes to the end of what has changed.
pub fn show_text(area: &HtmlTextAreaElement, source: &str) {
    let text: String = if is_cut(source) { source.chars().take(EXCERPT_CHARACTERS).collect() } else { source.into() };
    let before = area.value();
    if before == text {
        return;
    }
    area.set_value(&text);
    if browser::focused().as_ref() == Some(area) {
        let caret = to_utf16(&text, end_of_change(&before, &text));
        let _ = area.set_selection_range(caret, caret);
    }
}

/// The byte at which the caret or the selection starts.
pub fn caret(area: &HtmlTextAreaElement) -> usize {
    to_bytes(&area.value(), area.selection_start().ok().flatten().unwrap_or(0))
}

/// Whether there is a text, and all of it is selected.
pub fn is_all_selected(area: &HtmlTextAreaElement) -> bool {
    let start = area.selection_start().ok().flatten().unwrap_or(0);
    let end = area.selection_end().ok().flatten().unwrap_or(0);
    start == 0 && end > 0 && end == area.text_length()
}

/// Selects this part of the model's text, and brings it into view.
pub fn select_span(span: Span) {
    let Some(area) = browser::find(".source") else { return };
    let area: HtmlTextAreaElement = area.unchecked_into();
    let text = area.value();
    let start = to_utf16(&text, span.start);
    let end = to_utf16(&text, span.end);
    // Taking the focus scrolls to a caret, but not to a range.
    let _ = area.blur();
    let _ = area.set_selection_range(start, start);
    let _ = area.focus();
    let _ = area.set_selection_range(start, end);
}
