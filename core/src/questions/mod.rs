//! Questions other than the model's expected time: from their text to their answers.
//!
//! A [`Verifier`] reads a model with its questions, and answers them one at a time. It keeps the graphs that it has built,
//! since the next question often needs the same.
//!
//! | Module | Job |
//! |---|---|
//! | [`verifier`], [`context`] | Which part answers which form, and what all parts need |
//! | [`numbers`] | A number as an answer: alone, where the greatest and the least must agree, or against a threshold |
//! | [`expectation`] | Expected times and rewards |
//! | [`probability`], [`processes`] | Probabilities, and the decision processes that they share |
//! | [`mod@distribution`] | The distribution of the time, and its quantiles |
//! | [`verdicts`], [`bounds`], [`graphs`] | UPPAAL's queries, and the zone graphs that they share |
//! | [`shortened`] | The same where a bounded loop is too long to unroll |

mod bounds;
mod context;
mod distribution;
mod expectation;
mod graphs;
mod numbers;
mod probability;
mod processes;
mod shortened;
mod verdicts;
mod verifier;

pub use context::Replay;
pub use distribution::distribution;
pub use verifier::{Listed, Verifier, ask};
