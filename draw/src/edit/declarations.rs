//! Declares a new name, and finds the place for any new declaration.
//!
//! The order of declarations carries no meaning, so the place is the one where a person would write it: beside the last
//! of its kind, or else in a paragraph of its own.

use loopfold_formats::pta::{Block, quote};
use loopfold_model::Span;

use super::change::{Change, span_of};
use super::gesture::Declaration;
use super::parsed::{LINE_ENDS, ParsedSource};

/// Declares `name` as this kind of thing, for the automaton in `frame`. A clock goes into that automaton's block.
pub fn declare(parsed: &ParsedSource, frame: usize, name: &str, declaration: Declaration) -> Change {
    let name = quote(name);
    let block = parsed.block(frame).filter(|_| declaration == Declaration::Clock);
    let variables = block.map_or(&parsed.tree.variables, |block| &block.variables);
    // A clock joins the list of the last one.
    if declaration == Declaration::Clock
        && let Some(clock) = variables.iter().rfind(|variable| variable.is_clock())
    {
        let end = clock.initial.as_ref().map_or(clock.name.span.end, |value| value.span.end);
        return Change::insert(end, format!(", {name}"));
    }
    let text = match declaration {
        Declaration::Clock => format!("clock {name}"),
        Declaration::Constant => format!("const {name} = 1"),
        Declaration::Probability => format!("const {name} = 0.5"),
        Declaration::Counter => format!("var {name} : 0..10 = 0"),
        Declaration::Truth => format!("var {name} : bool = false"),
    };
    if let Some(block) = block {
        return after_own_declarations(parsed, block, &text);
    }
    let is_constant = matches!(declaration, Declaration::Constant | Declaration::Probability);
    let previous = match parsed.tree.constants.last() {
        Some(last_constant) if is_constant => Some(last_constant.span),
        _ => last_of_preamble(parsed),
    };
    match previous {
        Some(previous) => on_next_line(parsed, previous, &text),
        None => as_new_paragraph(parsed, None, &text),
    }
}

/// Puts the declaration `text` after the constants and variables of a block, or else first in it.
pub fn after_own_declarations(parsed: &ParsedSource, block: &Block, text: &str) -> Change {
    let last_constant = block.constants.last().map(|constant| constant.span);
    if let Some(previous) = last_constant.max(block.variables.last().map(|variable| variable.span)) {
        return on_next_line(parsed, previous, text);
    }
    let outer = parsed.indent(block.span.start);
    let first = parsed.next_token(block.body.start).filter(|first| first.start < block.body.end);
    let on_own_line = first.filter(|first| parsed.line_before(first.start).trim().is_empty());
    let inner = on_own_line.map_or_else(|| format!("{outer}  "), |first| parsed.indent(first.start).to_owned());
    let closing = if parsed.text(block.body).contains(LINE_ENDS) { String::new() } else { format!("\n{outer}") };
    let opening_brace = Span::new(block.span.start, block.body.start);
    let place = if closing.is_empty() { parsed.after_trailing_comments(opening_brace) } else { block.body.start };
    Change::insert(place, format!("\n{inner}{text}{closing}"))
}

/// Returns the last declaration at the top level that is no location, edge or automaton.
pub fn last_of_preamble(parsed: &ParsedSource) -> Option<Span> {
    let tree = &parsed.tree;
    let last_constant = tree.constants.last().map(|constant| constant.span);
    let last_variable = tree.variables.last().map(|variable| variable.span);
    [span_of(&tree.header), span_of(&tree.description), last_constant, last_variable].into_iter().flatten().max()
}

/// Puts the declaration `text` on the line after the one at `previous`, with the same indentation.
pub fn on_next_line(parsed: &ParsedSource, previous: Span, text: &str) -> Change {
    Change::insert(parsed.after_trailing_comments(previous), format!("\n{}{text}", parsed.indent(previous.start)))
}

/// Puts the declaration `text` in a paragraph after the one at `previous`. Without that, it goes under the opening
/// comments.
pub fn as_new_paragraph(parsed: &ParsedSource, previous: Option<Span>, text: &str) -> Change {
    if let Some(previous) = previous {
        let indent = parsed.indent(previous.start);
        return Change::insert(parsed.after_trailing_comments(previous), format!("\n\n{indent}{text}"));
    }
    let end = parsed.source.len();
    match parsed.next_token(0) {
        Some(first) => Change::insert(first.start, format!("{text}\n\n")),
        None if parsed.line_before(end).is_empty() => Change::insert(end, format!("{text}\n")),
        None => Change::insert(end, format!("\n{text}\n")),
    }
}
