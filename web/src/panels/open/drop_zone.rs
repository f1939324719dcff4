//! Lets the whole window take files that are dragged onto it.

use web_sys::FileList;
use yew::prelude::*;

use crate::platform::events::use_window_event;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// Takes the files that were dropped.
    pub on_files: Callback<FileList>,
}

/// Shows a hint while files are over the window.
#[component]
pub fn DropZone(props: &Props) -> Html {
    let is_over = use_state_eq(|| false);
    let set_over = is_over.setter();
    let on_files = props.on_files.clone();
    let on_drag = Callback::from(move |event: DragEvent| {
        let Some(data) = event.data_transfer() else { return };
        if !data.types().includes(&"Files".into(), 0) {
            return;
        }
        event.prevent_default();
        // A `dragleave` with a related target only passes from one element to another.
        set_over.set(event.type_() == "dragover" || event.related_target().is_some());
        if event.type_() == "drop"
            && let Some(files) = data.files()
        {
            on_files.emit(files);
        }
    });
    use_window_event("dragover", on_drag.clone());
    use_window_event("dragleave", on_drag.clone());
    use_window_event("drop", on_drag);
    html! {
        if *is_over {
            <div class="drop-hint">{ "Drop the file to open it" }</div>
        }
    }
}
