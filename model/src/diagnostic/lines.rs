//! Byte offsets to lines and columns. LF, CRLF and CR each end a line.

use super::message::Diagnostic;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// A source with the offsets at which its lines start.
pub struct Lines<'a> {
    source: &'a str,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    /// Finds the lines of a source.
    pub fn new(source: &'a str) -> Self {
        let bytes = source.as_bytes();
        let mut starts = vec![0];
        for (offset, &byte) in bytes.iter().enumerate() {
            if byte == b'\n' || (byte == b'\r' && bytes.get(offset + 1) != Some(&b'\n')) {
                starts.push(offset + 1);
            }
        }
        Self { source, starts }
    }

    /// The diagnostics, with their lines and columns filled in.
    pub fn located(&self, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        for diagnostic in &mut diagnostics {
            if let Some(span) = diagnostic.span {
                diagnostic.line = Some(self.line(span.start));
                diagnostic.column = Some(self.column(span.start));
            }
        }
        diagnostics
    }

    /// The line that an offset is in, from 1.
    pub fn line(&self, offset: usize) -> u32 {
        self.starts.partition_point(|&start| start <= offset) as u32
    }

    /// The column of an offset in characters, from 1. An editor does not show a byte order mark, so that does not count.
    pub fn column(&self, offset: usize) -> u32 {
        let start = self.starts[self.line(offset) as usize - 1];
        let before = self.source[start..].char_indices().take_while(|&(index, _)| start + index < offset);
        before.filter(|&(_, character)| character != BYTE_ORDER_MARK).count() as u32 + 1
    }
}
