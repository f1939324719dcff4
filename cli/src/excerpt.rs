//! Cuts out the part of a source that a diagnostic shows.
//!
//! It takes a span, and gives the first lines of it. An excerpt is short even if the source is one line of megabytes,
//! as a JANI file may be.

use std::ops::Range;

use loopfold_core::Span;

/// The most bytes that are shown on each side of a span's start.
const REACH: usize = 300;
const MOST_LINES: usize = 5;

/// The source around a span.
pub struct Excerpt {
    /// The text, in which every line ends in `\n` or `\r\n`.
    pub text: String,
    /// The bytes of `text` that belong to the span.
    pub marked: Range<usize>,
    /// Whether the first line is shown from its start.
    pub starts_a_line: bool,
}

impl Excerpt {
    pub fn around(span: Span, source: &str) -> Self {
        let is_boundary = |offset: &usize| source.is_char_boundary(*offset);
        let earliest = (span.start.saturating_sub(REACH)..=span.start).find(is_boundary).unwrap_or(0);
        let latest = (span.start..=span.start + REACH).rfind(is_boundary).unwrap_or(source.len());
        let line_start = source[earliest..span.start].rfind(['\n', '\r']).map(|offset| earliest + offset + 1);
        let start = line_start.unwrap_or(earliest);
        let end = end_of_last_line(span, source, latest);
        Self {
            text: with_line_feeds(&source[start..end]),
            marked: span.start - start..span.end.min(end) - start,
            starts_a_line: line_start.is_some() || earliest == 0,
        }
    }
}

/// The end of the span's last line, or of the last that may be shown, or else `latest`.
fn end_of_last_line(span: Span, source: &str, latest: usize) -> usize {
    let mut lines = 0;
    for (offset, line_break) in source[span.start..latest].match_indices(['\n', '\r']) {
        let line_end = span.start + offset;
        // The two bytes of `\r\n` end one line.
        if line_break == "\n" && source[..line_end].ends_with('\r') {
            continue;
        }
        lines += 1;
        if line_end >= span.end || lines == MOST_LINES {
            return line_end;
        }
    }
    latest
}

/// Turns each lone `\r`, which the renderer does not take for a line's end, into `\n`. Offsets stay as they are.
fn with_line_feeds(text: &str) -> String {
    let pieces: Vec<String> = text.split("\r\n").map(|piece| piece.replace('\r', "\n")).collect();
    pieces.join("\r\n")
}
