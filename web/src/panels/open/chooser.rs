//! The browser's dialog for choosing files, behind a button of the page's own.

use web_sys::{FileList, HtmlInputElement};
use yew::prelude::*;

/// A hidden input that gives `on_files` what the user chooses, and the callback that opens its dialog.
#[hook]
pub fn use_file_chooser(test_id: &'static str, on_files: Callback<FileList>) -> (Html, Callback<MouseEvent>) {
    let node = use_node_ref();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(files) = input.files() {
            on_files.emit(files);
        }
        // The same file may be chosen again.
        input.set_value("");
    };
    let input = html! { <input ref={&node} type="file" multiple=true hidden=true data-testid={test_id} {onchange} /> };
    let browse = move |_| {
        if let Some(input) = node.cast::<HtmlInputElement>() {
            input.click();
        }
    };
    (input, browse.into())
}
