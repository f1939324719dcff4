//! Unicode's normal forms.
//!
//! Their tables take 60 kB gzipped, and each of the page's two modules would hold them. JavaScript has the same tables, so
//! with the feature `javascript` a wasm module asks its host instead.

use unicode_normalization::UnicodeNormalization;

/// Where this holds, the linker leaves the tables out.
const HAS_HOST: bool = cfg!(all(feature = "javascript", target_arch = "wasm32"));

/// The text in the form NFC, in which a letter and its accent are one character.
pub fn composed(text: &str) -> String {
    if HAS_HOST { normalize(text, "NFC") } else { text.nfc().collect() }
}

/// The text in the form NFD, in which a letter is followed by its accents.
pub fn decomposed(text: &str) -> String {
    if HAS_HOST { normalize(text, "NFD") } else { text.nfd().collect() }
}

#[cfg(feature = "javascript")]
#[wasm_bindgen::prelude::wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = ["String", "prototype", "normalize"], js_name = call)]
    fn normalize(text: &str, form: &str) -> String;
}

#[cfg(not(feature = "javascript"))]
fn normalize(_text: &str, _form: &str) -> String {
    unreachable!("there is no host to ask")
}
