//! Opening a model: a chosen, dropped or pasted file, pasted text, or a recent model.

mod chooser;
mod differences;
mod drop_zone;
mod intake;
mod recent;

use web_sys::FileList;
use yew::prelude::*;

use crate::platform::events::use_window_event;
use crate::state::use_store;
use crate::ui::{Dialog, setting};
pub use chooser::use_file_chooser;
use drop_zone::DropZone;
pub use intake::open_files;
use recent::RecentModels;

/// The Open button and its dialog. It also takes the drops and the pastes of the whole window.
#[component]
pub fn OpenButton() -> Html {
    let store = use_store();
    let is_open = use_state_eq(|| false);

    let dispatcher = store.dispatcher();
    use_window_event("paste", Callback::from(move |event: Event| intake::handle_paste(&event, &dispatcher)));

    let on_files = {
        let dispatcher = store.dispatcher();
        let set_open = is_open.setter();
        Callback::from(move |files: FileList| {
            intake::open_files(&files, &dispatcher);
            set_open.set(false);
        })
    };
    let on_recent = {
        let dispatcher = store.dispatcher();
        let set_open = is_open.setter();
        move |document| {
            intake::open_document(document, &dispatcher);
            set_open.set(false);
        }
    };
    let (file_input, browse) = use_file_chooser("file", on_files.clone());
    html! {
        <>
            <button type="button" class="button" data-testid="open" onclick={setting(&is_open, true)}>{ "Open" }</button>
            { file_input }
            <DropZone {on_files} />
            if *is_open {
                <Dialog title="Open" on_close={setting(&is_open, false)}>
                    <div class="stack">
                        <div class="file-choice">
                            <button type="button" class="button primary" onclick={browse}>{ "Choose a file" }</button>
                            <p class="muted">
                                { ".pta, PRISM, JANI or UPPAAL XML, or a file of questions. You can also drop or paste one anywhere." }
                            </p>
                        </div>
                        <RecentModels on_choose={on_recent} />
                    </div>
                </Dialog>
            }
        </>
    }
}
