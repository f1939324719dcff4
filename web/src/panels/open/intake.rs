//! Turns files and pastes into actions. What is no model gets a notice, and leaves the open one alone.

use js_sys::Reflect;
use loopfold_formats::Format;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{DataTransfer, Event, FileList};

use crate::common::Document;
use crate::common::wording::in_one_sentence;
use crate::panels::text::MOST_FIELD_BYTES;
use crate::platform::encoding;
use crate::platform::events::is_within;
use crate::platform::files::read_model;
use crate::state::{Action, Dispatcher, Notice};

/// Opens a document, and takes away any notice about the one before.
pub fn open_document(document: Document, dispatcher: &Dispatcher) {
    dispatcher.dispatch(Action::DismissNotice);
    dispatcher.dispatch(Action::Open(document));
}

/// Starts to read the first of these files, and opens it once it is read.
pub fn open_first_file(files: &FileList, dispatcher: &Dispatcher) {
    let Some(file) = files.get(0) else { return };
    let has_others = files.length() > 1;
    let dispatcher = dispatcher.clone();
    spawn_local(async move {
        let name = format!("`{}`", file.name());
        match read_model(&file).await {
            Ok(source) => open_document(Document::new(&source), &dispatcher),
            Err(reason) => return refuse(&name, &reason, &dispatcher),
        }
        if has_others {
            dispatcher.dispatch(Action::Notify(Notice::Done(format!("Opened {name}, the first of the files."))));
        }
    });
}

/// Takes the pastes that are not a field's own: files, a model pasted outside the text, and one too long for the
/// field `source`.
pub fn handle_paste(event: &Event, dispatcher: &Dispatcher) {
    let Some(data) = clipboard_data(event) else { return };
    let text = data.get_data("text/plain").unwrap_or_default();
    if replaces_model(event, &text) {
        event.prevent_default();
        match encoding::decode(text.as_bytes()) {
            Ok(source) => dispatcher.dispatch(Action::Replace(Document::new(&source))),
            Err(error) => refuse("the pasted text", &in_one_sentence(&error), dispatcher),
        }
    } else if let Some(files) = data.files()
        && is_copied_file(&files, &text)
    {
        event.prevent_default();
        open_first_file(&files, dispatcher);
    }
}

fn clipboard_data(event: &Event) -> Option<DataTransfer> {
    Reflect::get(event, &"clipboardData".into()).ok()?.dyn_into().ok()
}

fn replaces_model(event: &Event, text: &str) -> bool {
    if is_within(event, ".source") {
        return text.len() > MOST_FIELD_BYTES;
    }
    // Any text that is in no other format counts as `.pta`, so that alone says little.
    let looks_like_model = loopfold_formats::detect(text) != Format::Pta || text.to_lowercase().contains("location ");
    // The editor marks a paste that it has taken. The event's target does not tell, as it may have left the document.
    looks_like_model && !event.default_prevented() && !is_within(event, "input, textarea")
}

/// Whether it is a file that was copied. A word processor adds a picture to copied text, and a file manager adds the
/// name to a copied file.
fn is_copied_file(files: &FileList, text: &str) -> bool {
    files.get(0).is_some_and(|file| text.is_empty() || text.trim().ends_with(&file.name()))
}

fn refuse(what: &str, reason: &str, dispatcher: &Dispatcher) {
    dispatcher.dispatch(Action::Notify(Notice::Problem(format!("Cannot open {what}: {reason}"))));
}
