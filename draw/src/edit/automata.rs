//! Adds an automaton to the text.

use super::change::Change;
use super::parsed::ParsedSource;

/// Adds an automaton at the end of the text. It has an initial location, so the model still has a meaning.
pub fn add_automaton(parsed: &ParsedSource) -> Change {
    let is_free = |name: &String| parsed.tree.automata.iter().all(|automaton| automaton.name.text != *name);
    let name = (1..).map(|number| format!("P{number}")).find(is_free).unwrap_or_default();
    let source = &parsed.source;
    let line_ends = source.chars().rev().take_while(|&character| character == '\n').count();
    let gap = if source.is_empty() { 0 } else { 2_usize.saturating_sub(line_ends) };
    Change::insert(source.len(), format!("{}automaton {name} {{\n  location Start initial\n}}\n", "\n".repeat(gap)))
}
