//! Reads a model from text in any of four formats, and writes one as text.
//!
//! Reading has three stages. [`decode()`] turns bytes into text. The reader of the format that [`detect()`] finds turns
//! the text into a draft, which has the same types for every format and still holds names and spans. Lowering then
//! resolves, checks and evaluates the draft, so the formats get the same checks. UPPAAL has a compiler of its own in
//! place of the last two stages, and [`read()`] does either.
//!
//! | To | Use |
//! |---|---|
//! | Analyse a source | [`read()`], or [`read_with`] to keep its constants |
//! | Answer questions about a source | [`read_questions`] |
//! | Learn what can be asked of a source, even a broken one | [`survey()`] |
//! | Colour a source | [`highlight()`] |
//! | Draw or edit a `.pta` source | [`pta`] |
//! | Export a model | [`mod@write`] |
//!
//! No input makes these panic, and whatever a short source could be made to grow into is counted against a limit.
//!
//! The crate is internal to Loopfold, and may change in any release. `loopfold-core` re-exports what is stable.

#![warn(missing_docs)]

mod decode;
mod detect;
mod draft;
mod errors;
mod format;
mod highlight;
mod jani;
mod lower;
mod prism;
pub mod pta;
mod queries;
mod questions;
mod read;
mod stated;
mod survey;
mod surveyed;
mod syntax;
mod uppaal;
mod wording;
pub mod write;

pub use decode::{Decoder, decode, decode_with};
pub use detect::detect;
pub use format::Format;
pub use highlight::{Style, highlight};
pub use lower::Constants;
pub use questions::{Asked, read_questions};
pub use read::{read, read_network, read_with};
pub use survey::{Survey, SurveyedProperty, survey, survey_pta_or_prism};
pub use surveyed::{SliderRange, SurveyedConstant};
pub use syntax::Type;
