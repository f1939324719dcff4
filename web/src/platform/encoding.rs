//! Turns a file's bytes into text. An encoding that the file declares is left to the browser, which has them all.

use js_sys::{Object, Reflect};
use loopfold_core::Diagnostic;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    type TextDecoder;

    #[wasm_bindgen(constructor, catch)]
    fn new(label: &str, options: &Object) -> Result<TextDecoder, JsValue>;

    #[wasm_bindgen(method, getter)]
    fn encoding(this: &TextDecoder) -> String;

    #[wasm_bindgen(method, catch)]
    fn decode(this: &TextDecoder, bytes: &[u8]) -> Result<String, JsValue>;
}

/// The text of a model file, as the command line would read it.
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    loopfold_formats::decode_with(bytes, |label, bytes| {
        let options = Object::new();
        // Otherwise a byte that is not valid would become a replacement character.
        Reflect::set(&options, &"fatal".into(), &true.into()).ok()?;
        let decoder = TextDecoder::new(label, &options).ok()?;
        Some((decoder.encoding(), decoder.decode(bytes).ok()?))
    })
}
