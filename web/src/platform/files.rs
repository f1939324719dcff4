//! Reads a model from a file that the user gives, and saves files in the user's downloads.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use loopfold_model::limits::SOURCE_BYTES;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, HtmlAnchorElement, Url};

use super::browser::document;
use super::encoding::decode;
use crate::common::wording::in_one_sentence;

/// How long the address of a download stays valid. The browser reads it some time after the click.
const DOWNLOAD_MILLISECONDS: u32 = 60_000;

/// The text of a model's file, or the end of a sentence that says why it has none.
pub async fn read_model(file: &File) -> Result<String, String> {
    let bytes = read_bytes(file).await.map_err(|_| "it is a folder, or a file that cannot be read.")?;
    let source = decode(&bytes).map_err(|error| in_one_sentence(&error))?;
    if source.trim().is_empty() { Err("the file is empty.".into()) } else { Ok(source) }
}

async fn read_bytes(file: &File) -> Result<Vec<u8>, JsValue> {
    let reading = if file.size() > SOURCE_BYTES as f64 {
        // One byte past the limit is enough to be refused, however large the file.
        file.slice_with_i32_and_i32(0, SOURCE_BYTES as i32 + 1)?.array_buffer()
    } else {
        file.array_buffer()
    };
    Ok(Uint8Array::new(&JsFuture::from(reading).await?).to_vec())
}

/// Saves text as a file in UTF-8.
pub fn download_text(file_name: &str, media_type: &str, text: &str) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = Array::of1(&text.into());
    download(file_name, &Blob::new_with_str_sequence_and_options(&parts, &options).expect("a string makes a blob"));
}

/// Saves any content as a file.
pub fn download(file_name: &str, content: &Blob) {
    let address = Url::create_object_url_with_blob(content).expect("a blob has an address");
    let anchor: HtmlAnchorElement = document().create_element("a").expect("`a` is an element").unchecked_into();
    anchor.set_href(&address);
    anchor.set_download(file_name);
    anchor.click();
    let release = move || {
        let _ = Url::revoke_object_url(&address);
    };
    Timeout::new(DOWNLOAD_MILLISECONDS, release).forget();
}
