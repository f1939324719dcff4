//! The decoder of the page's links.

#![no_main]

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use loopfold_web::Link;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Chance never gets past the checksum, so the bytes are also tried as the content of a sound link.
    let payload = BASE64_URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(bytes, 1));
    for fragment in [String::from_utf8_lossy(bytes).into_owned(), format!("v1.{}.{payload}z", payload.len())] {
        if let Some(Ok(link)) = Link::decode(&fragment) {
            assert_eq!(Link::decode(&link.encode()), Some(Ok(link)));
        }
    }
});
