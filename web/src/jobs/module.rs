//! Fetches and compiles the worker's wasm module.
//!
//! All workers share one compiled module, and with it the code that the browser has optimised so far. A failure is not
//! remembered, so the next worker tries the network again.

use std::cell::RefCell;

use js_sys::{Promise, WebAssembly};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, future_to_promise};
use web_sys::Response;

use crate::platform::browser::window;

thread_local! {
    /// The compilation that is under way or has succeeded.
    static COMPILATION: RefCell<Option<Promise>> = const { RefCell::new(None) };
}

/// The `WebAssembly.Module` at this address, or `None` if it cannot be fetched or compiled.
pub async fn compiled_module(address: String) -> Option<JsValue> {
    let start = || future_to_promise(fetch_and_compile(address));
    let compilation = COMPILATION.with_borrow_mut(|compilation| compilation.get_or_insert_with(start).clone());
    let module = JsFuture::from(compilation).await.ok();
    if module.is_none() {
        COMPILATION.set(None);
    }
    module
}

async fn fetch_and_compile(address: String) -> Result<JsValue, JsValue> {
    let response: Response = JsFuture::from(window().fetch_with_str(&address)).await?.dyn_into()?;
    // `compileStreaming` would refuse a module that a host serves with the wrong media type.
    let bytes = JsFuture::from(response.array_buffer()?).await?;
    JsFuture::from(WebAssembly::compile(&bytes)).await
}
