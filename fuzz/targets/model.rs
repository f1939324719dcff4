//! Fuzzes the decoder and the readers of all four formats.
//!
//! The content of a file picks its reader, so the seeds must hold a model in each format.

#![no_main]

#[path = "../../core/tests/formats/exercise.rs"]
mod exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    exercise::exercise(bytes);
});
