//! The addresses of this release's scripts and wasm modules.
//!
//! Each has the hash of its content in its name, so a stored file of another release is never taken for it. The build
//! writes those names into `index.html`, from where they are read.

use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::Url;

use super::browser::document;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static PAGE_BINDINGS: JsValue;
}

/// The whole addresses of the files that make a Web Worker.
pub struct WorkerFiles {
    /// `static/worker.js`, which the worker runs first.
    pub script: String,
    /// The wasm module with the analysis.
    pub module: String,
    /// The script that wasm-bindgen writes for that module.
    pub bindings: String,
}

impl WorkerFiles {
    /// Reads the addresses from the document. It gives `None` if a host has taken them out.
    pub fn find() -> Option<Self> {
        Some(Self {
            script: address_in("worker-script", "src")?,
            module: address_in("worker-module", "href")?,
            bindings: address_in("worker-bindings", "src")?,
        })
    }
}

/// The address of the script that wasm-bindgen writes for the page's own module.
pub fn page_bindings() -> Option<String> {
    PAGE_BINDINGS.with(JsValue::as_string)
}

/// The address of the editor's script.
pub fn editor_script() -> Option<String> {
    address_in("editor-script", "src")
}

fn address_in(element_id: &str, attribute: &str) -> Option<String> {
    let relative = document().get_element_by_id(element_id)?.get_attribute(attribute)?;
    let base = document().base_uri().ok()??;
    Some(Url::new_with_base(&relative, &base).ok()?.href())
}
