//! One step of a card, and how much of it is written out.

use yew::prelude::*;

/// One of the paper's six steps, with a cycle's own numbers.
pub struct CardStep {
    /// Its name on a tab.
    pub short_name: &'static str,
    pub name: &'static str,
    /// What it is for, in words that define its letters. It has the marks of [`marked`](crate::ui::marked).
    pub sentence: &'static str,
    pub body: Html,
    /// Whether it only describes the unrolling that is skipped.
    pub is_skipped: bool,
}

impl CardStep {
    /// A step that the result needs.
    pub fn new(short_name: &'static str, name: &'static str, sentence: &'static str, body: Html) -> Self {
        Self { short_name, name, sentence, body, is_skipped: false }
    }

    /// The same step, as one that the result does not need.
    pub fn skipped(self) -> Self {
        Self { is_skipped: true, ..self }
    }
}

/// How much a card writes out.
#[derive(Clone, Copy)]
pub struct Extent {
    /// The most terms in a formula.
    pub terms: usize,
    /// The most lines in a list of weights or of exits.
    pub lines: usize,
    /// Whether a zone comes with its matrix.
    pub has_matrix: bool,
}

impl Extent {
    pub const IN_PANEL: Self = Self { terms: 6, lines: 5, has_matrix: false };
    pub const ENLARGED: Self = Self { terms: 24, lines: 24, has_matrix: true };
}
