//! Turns files and pastes into actions. What is no model gets a notice, and leaves the open one alone.

use js_sys::Reflect;
use loopfold_formats::Format;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{DataTransfer, Event, File, FileList};

use crate::common::Document;
use crate::common::question_text::is_file_of_questions;
use crate::common::wording::in_one_sentence;
use crate::panels::text::MOST_FIELD_BYTES;
use crate::platform::encoding;
use crate::platform::events::is_within;
use crate::platform::files::read_model;
use crate::state::{Action, Dispatcher, Notice, QuestionAction};

/// Of more files than this, the rest are not read.
const MOST_FILES: u32 = 8;

/// Opens a document, and takes away any notice about the one before.
pub fn open_document(document: Document, dispatcher: &Dispatcher) {
    dispatcher.dispatch(Action::DismissNotice);
    dispatcher.dispatch(Action::Open(document));
}

/// Starts to read these files. The first model among them is opened, and the first file of questions is then put to
/// whichever model is open.
pub fn open_files(files: &FileList, dispatcher: &Dispatcher) {
    let count = files.length();
    let files: Vec<File> = (0..count.min(MOST_FILES)).filter_map(|index| files.get(index)).collect();
    let dispatcher = dispatcher.clone();
    spawn_local(async move {
        let (mut model, mut questions) = (None, None);
        for file in files {
            let name = format!("`{}`", file.name());
            match read_model(&file).await {
                Ok(text) if is_file_of_questions(&file.name(), &text) => drop(questions.get_or_insert((name, text))),
                Ok(text) => drop(model.get_or_insert((name, text))),
                Err(reason) if model.is_none() && questions.is_none() => return refuse(&name, &reason, &dispatcher),
                Err(_) => {}
            }
        }
        let names: Vec<String> = model.iter().chain(&questions).map(|(name, _)| name.clone()).collect();
        if let Some((_, source)) = &model {
            open_document(Document::new(source), &dispatcher);
        }
        if let Some((name, text)) = questions {
            take_questions(&name, text, &dispatcher);
        }
        if names.len() < count as usize {
            let which = if names.len() == 1 { "the first of the files" } else { "and no other file" };
            dispatcher.dispatch(Action::Notify(Notice::Done(format!("Opened {}, {which}.", names.join(" with ")))));
        }
    });
}

/// Puts a file of questions in the place of the user's own. The model stays.
fn take_questions(name: &str, text: String, dispatcher: &Dispatcher) {
    // If the text is refused, the notice of that takes the place of this one.
    dispatcher.dispatch(Action::Notify(Notice::Done(format!("Your questions are now those of {name}."))));
    dispatcher.dispatch(Action::Questions(QuestionAction::SetText(text)));
}

/// Takes the pastes that are not a field's own: files, a model or questions pasted outside the text, and one too long for the
/// field `source`.
pub fn handle_paste(event: &Event, dispatcher: &Dispatcher) {
    let Some(data) = clipboard_data(event) else { return };
    let text = data.get_data("text/plain").unwrap_or_default();
    if is_outside_fields(event) && is_file_of_questions("", &text) {
        event.prevent_default();
        take_questions("the pasted text", text, dispatcher);
    } else if replaces_model(event, &text) {
        event.prevent_default();
        match encoding::decode(text.as_bytes()) {
            Ok(source) => dispatcher.dispatch(Action::Replace(Document::new(&source))),
            Err(error) => refuse("the pasted text", &in_one_sentence(&error), dispatcher),
        }
    } else if let Some(files) = data.files()
        && is_copied_file(&files, &text)
    {
        event.prevent_default();
        open_files(&files, dispatcher);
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
    looks_like_model && is_outside_fields(event)
}

fn is_outside_fields(event: &Event) -> bool {
    // The editor marks a paste that it has taken. The event's target does not tell, as it may have left the document.
    !event.default_prevented() && !is_within(event, "input, textarea")
}

/// Whether it is a file that was copied. A word processor adds a picture to copied text, and a file manager adds the
/// name to a copied file.
fn is_copied_file(files: &FileList, text: &str) -> bool {
    files.get(0).is_some_and(|file| text.is_empty() || text.trim().ends_with(&file.name()))
}

fn refuse(what: &str, reason: &str, dispatcher: &Dispatcher) {
    dispatcher.dispatch(Action::Notify(Notice::Problem(format!("Cannot open {what}: {reason}"))));
}
