//! Loads the editor's script, and declares what `editor/src/editor.js` offers. Offsets count UTF-16 units.

use gloo_events::EventListener;
use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::Element;
use yew::Callback;

use super::host::Host;
use crate::platform::assets::editor_script;
use crate::platform::browser::document;

#[wasm_bindgen(js_namespace = loopfoldEditor)]
extern "C" {
    /// An editor in the document.
    #[wasm_bindgen(js_name = Editor)]
    pub type CodeMirror;

    /// Makes an empty editor within `parent`. It fails if the script has not been loaded.
    #[wasm_bindgen(constructor, catch, js_class = Editor)]
    pub fn new(parent: &Element, host: Host) -> Result<CodeMirror, wasm_bindgen::JsValue>;

    #[wasm_bindgen(method, js_name = setText)]
    pub fn set_text(this: &CodeMirror, text: &str);

    #[wasm_bindgen(method)]
    pub fn open(this: &CodeMirror, text: &str);

    #[wasm_bindgen(method, js_name = scrollToTop)]
    pub fn scroll_to_top(this: &CodeMirror);

    #[wasm_bindgen(method, js_name = showProblems)]
    pub fn show_problems(this: &CodeMirror, json: &str);

    #[wasm_bindgen(method, js_name = markSelected)]
    pub fn mark_selected(this: &CodeMirror, offsets: &[u32]);

    #[wasm_bindgen(method, js_name = bringIntoView)]
    pub fn bring_into_view(this: &CodeMirror, offset: u32);

    #[wasm_bindgen(method)]
    pub fn select(this: &CodeMirror, anchor: u32, head: u32);

    #[wasm_bindgen(method)]
    pub fn destroy(this: &CodeMirror);
}

/// Starts to load the script, and calls `on_end` once it has run or has failed to load.
pub fn load_script(on_end: Callback<()>) {
    if add_script(&on_end).is_none() {
        on_end.emit(());
    }
}

fn add_script(on_end: &Callback<()>) -> Option<()> {
    let script = document().create_element("script").ok()?;
    script.set_attribute("src", &editor_script()?).ok()?;
    for ending in ["load", "error"] {
        let on_end = on_end.clone();
        EventListener::once(&script, ending, move |_| on_end.emit(())).forget();
    }
    document().body()?.append_child(&script).ok().map(drop)
}
