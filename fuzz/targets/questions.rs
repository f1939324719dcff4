//! Fuzzes the reader of questions, on a model in each format.

#![no_main]

#[path = "../../core/tests/formats/exercise_questions.rs"]
mod exercise_questions;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    exercise_questions::exercise_questions(bytes);
});
