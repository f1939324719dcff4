//! Makes changes to a text, and parses the result.
//!
//! The comments within a span that is replaced are kept, before the new text. A removal leaves no stray spaces or empty
//! lines behind, and no change makes two words run together.

use super::change::Change;
use super::parsed::{LINE_ENDS, ParsedSource, SPACES};
use super::sentence::Refusal;

/// Returns `parsed` after `changes`, which must not overlap. It is refused if the result has a syntax error.
pub fn splice(parsed: &ParsedSource, mut changes: Vec<Change>) -> Result<ParsedSource, Refusal> {
    changes.retain(|change| parsed.text(change.span) != change.text);
    changes.sort_by_key(|change| change.span);
    let source = &parsed.source;
    let mut output = String::new();
    let mut copied_until = 0;
    for change in changes {
        // The removal before may have taken the spaces up to this change, or past its start.
        let unchanged = &source[copied_until.min(change.span.start)..change.span.start];
        append(&mut output, unchanged);
        let rest = write_change(&mut output, parsed, &change);
        copied_until = source.len() - rest.len();
    }
    append(&mut output, &source[copied_until..]);
    ParsedSource::new(output)
}

/// Writes what takes the place of the span of `change`, and returns the part of the source that is still to be copied.
fn write_change<'a>(output: &mut String, parsed: &'a ParsedSource, change: &Change) -> &'a str {
    let comments = parsed.comments(change.span);
    let rest = &parsed.source[change.span.end..];
    if change.text.is_empty() && comments.is_empty() {
        return close_gap(output, rest);
    }
    let nothing_follows_on_line = change.text.is_empty() && (rest.is_empty() || rest.starts_with(LINE_ENDS));
    for (index, comment) in comments.iter().enumerate() {
        // After the `/` of a division, a comment's own `/` would start the comment one character early.
        if !output.is_empty() && !output.ends_with(char::is_whitespace) {
            output.push(' ');
        }
        output.push_str(comment);
        // A comment may run to the end of its line, so whatever follows it goes on the next.
        let is_last = index + 1 == comments.len();
        if !(is_last && nothing_follows_on_line) {
            output.push('\n');
            output.push_str(parsed.indent(change.span.start));
        }
    }
    append(output, &change.text);
    rest
}

/// Appends `text`, with a space before it if two words would otherwise run together.
fn append(output: &mut String, text: &str) {
    let is_wordlike = |character: char| character.is_alphanumeric() || character == '_' || !character.is_ascii();
    if output.ends_with(is_wordlike) && text.starts_with(is_wordlike) {
        output.push(' ');
    }
    output.push_str(text);
}

/// Drops the spaces that a removal leaves over, and its line if nothing else is on it. Returns what is left of `rest`.
fn close_gap<'a>(output: &mut String, rest: &'a str) -> &'a str {
    let before_spaces = output.trim_end_matches(SPACES).len();
    let starts_its_line = before_spaces == 0 || output[..before_spaces].ends_with(LINE_ENDS);
    if !starts_its_line {
        output.truncate(before_spaces);
        return rest;
    }
    let rest = rest.trim_start_matches(SPACES);
    let later_lines = match rest.strip_prefix('\n') {
        Some(later_lines) => later_lines,
        None if rest.is_empty() => rest,
        // Something follows on the line, and takes over the indentation.
        None => return rest,
    };
    output.truncate(before_spaces);

    // If the line was a paragraph by itself, one of the blank lines around it goes too.
    if later_lines.is_empty() && output.ends_with("\n\n") {
        output.pop();
    }
    let follows_blank_line = output.is_empty() || output.ends_with("\n\n");
    match later_lines.strip_prefix('\n') {
        Some(after_blank_line) if follows_blank_line => after_blank_line,
        _ => later_lines,
    }
}
