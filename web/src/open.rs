//! Opening a model: a chosen, dropped or pasted file, pasted text, or a recent model.

use js_sys::{Reflect, Uint8Array};
use loopfold_formats::Format;
use loopfold_model::limits::SOURCE_BYTES;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{DataTransfer, Element, File, FileList, HtmlInputElement};
use yew::prelude::*;

use crate::browser::use_window_event;
use crate::keep::RecentModels;
use crate::state::{Action, Document, Notice, State, use_store};
use crate::text::{MOST_SHOWN_BYTES, as_prose};
use crate::ui::Dialog;

type Dispatcher = UseReducerDispatcher<State>;

#[component]
pub fn OpenButton() -> Html {
    let (dispatcher, is_open, input) = (use_store().dispatcher(), use_state_eq(|| false), use_node_ref());
    let set_open = is_open.setter();
    let set_open = Callback::from(move |is_open| set_open.set(is_open));
    use_window_event("paste", {
        let dispatcher = dispatcher.clone();
        Callback::from(move |event: Event| paste(&event, &dispatcher).unwrap_or_default())
    });
    let on_files = {
        let (dispatcher, set_open) = (dispatcher.clone(), set_open.clone());
        Callback::from(move |files: Option<FileList>| {
            files.inspect(|files| open_first(files, &dispatcher));
            set_open.emit(false);
        })
    };
    let onchange = {
        let on_files = on_files.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            on_files.emit(input.files());
            // The same file may be chosen again.
            input.set_value("");
        }
    };
    let browse = {
        let input = input.clone();
        move |_| drop(input.cast::<HtmlInputElement>().inspect(|input| input.click()))
    };
    let on_choose = set_open.reform(move |document| {
        open(document, &dispatcher);
        false
    });
    html! {
        <>
            <button type="button" class="button" data-testid="open" onclick={set_open.reform(|_| true)}>{ "Open" }</button>
            <input ref={input} type="file" hidden=true data-testid="file" {onchange} />
            <DropZone {on_files} />
            if *is_open {
                <Dialog title="Open" on_close={set_open.reform(|()| false)}>
                    <div class="stack">
                        <div class="file-choice">
                            <button type="button" class="button primary" onclick={browse}>{ "Choose a file" }</button>
                            <p class="muted">{ ".pta, PRISM, JANI or UPPAAL XML. You can also drop or paste one anywhere." }</p>
                        </div>
                        <RecentModels {on_choose} />
                    </div>
                </Dialog>
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct DropProps {
    on_files: Callback<Option<FileList>>,
}

/// The whole window takes files.
#[component]
fn DropZone(props: &DropProps) -> Html {
    let is_over = use_state_eq(|| false);
    let on_drag = {
        let (is_over, on_files) = (is_over.setter(), props.on_files.clone());
        Callback::from(move |event: DragEvent| {
            let Some(data) = event.data_transfer().filter(|data| data.types().includes(&"Files".into(), 0)) else {
                return;
            };
            event.prevent_default();
            is_over.set(event.type_() == "dragover" || event.related_target().is_some());
            if event.type_() == "drop" {
                on_files.emit(data.files());
            }
        })
    };
    use_window_event("dragover", on_drag.clone());
    use_window_event("dragleave", on_drag.clone());
    use_window_event("drop", on_drag);
    html! {
        if *is_over {
            <div class="drop-hint">{ "Drop the file to open it" }</div>
        }
    }
}

/// Takes the pastes that are not a field's own: files, a model pasted outside the text, and one too long for the text.
fn paste(event: &Event, dispatcher: &Dispatcher) -> Option<()> {
    let data: DataTransfer = Reflect::get(event, &"clipboardData".into()).ok()?.dyn_into().ok()?;
    let (text, target) = (data.get_data("text/plain").ok()?, event.target_dyn_into::<Element>()?);
    let is_model = loopfold_formats::detect(&text) != Format::Pta || text.to_lowercase().contains("location ");
    let is_ours = match target.matches(".source").ok()? {
        true => text.len() > MOST_SHOWN_BYTES,
        false => is_model && !target.matches("input, textarea").ok()?,
    };
    match data.files() {
        _ if is_ours => match loopfold_formats::decode(text.as_bytes()) {
            Ok(source) => dispatcher.dispatch(Action::Replace(Document::new(&source))),
            Err(error) => refuse("the pasted text", &as_prose(&error), dispatcher),
        },
        // A word processor adds a picture to copied text, and a file manager adds the name to a copied file.
        Some(files) if files.get(0).is_some_and(|file| text.is_empty() || text.trim().ends_with(&file.name())) => {
            open_first(&files, dispatcher);
        }
        _ => return None,
    }
    event.prevent_default();
    Some(())
}

fn open_first(files: &FileList, dispatcher: &Dispatcher) {
    let Some(file) = files.get(0) else { return };
    let (is_alone, dispatcher) = (files.length() == 1, dispatcher.clone());
    spawn_local(async move {
        let name = format!("`{}`", file.name());
        match read(&file).await {
            Ok(source) => open(Document::new(&source), &dispatcher),
            Err(reason) => return refuse(&name, &reason, &dispatcher),
        }
        if !is_alone {
            dispatcher.dispatch(Action::Notify(Some(Notice::Done(format!("Opened {name}, the first of the files.")))));
        }
    });
}

async fn read(file: &File) -> Result<String, String> {
    let unreadable = |_| "it is a folder, or a file that cannot be read.".to_owned();
    // One byte past the limit is enough to be refused, however large the file.
    let start = file.slice_with_i32_and_i32(0, SOURCE_BYTES as i32 + 1).map_err(unreadable)?;
    let whole = if file.size() > SOURCE_BYTES as f64 { &start } else { file.as_ref() };
    let bytes = Uint8Array::new(&JsFuture::from(whole.array_buffer()).await.map_err(unreadable)?).to_vec();
    let source = loopfold_formats::decode(&bytes).map_err(|error| as_prose(&error))?;
    if source.trim().is_empty() { Err("the file is empty.".into()) } else { Ok(source) }
}

fn open(document: Document, dispatcher: &Dispatcher) {
    dispatcher.dispatch(Action::Notify(None));
    dispatcher.dispatch(Action::Open(document));
}

fn refuse(what: &str, reason: &str, dispatcher: &Dispatcher) {
    dispatcher.dispatch(Action::Notify(Some(Notice::Problem(format!("Cannot open {what}: {reason}")))));
}
