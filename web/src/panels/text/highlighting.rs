//! Cuts the text into lines of coloured runs, for the copy that lies under the text area.
//!
//! Three layers of classes may overlap: the syntax, the selection and the diagnostics.

use loopfold_core::Span;
use loopfold_formats::{Style, highlight};
use yew::prelude::*;

use crate::state::State;

/// Stretches of the text, each with its CSS class. Later ones cover earlier ones.
pub type Layer = Vec<(Span, &'static str)>;

/// A character's class in each layer, which is empty where that layer has none.
type LayerClasses = [&'static str; 3];

/// One line of the text, as runs of characters with the same classes.
#[derive(Clone, Debug, Default, PartialEq, Properties)]
pub struct HighlightedLine {
    runs: Vec<(String, LayerClasses)>,
}

/// A line. It is a component, so that a keystroke renders only the lines that it changes.
#[component]
pub fn Line(line: &HighlightedLine) -> Html {
    let has_error = line.runs.iter().any(|(_, classes)| classes.contains(&"error"));
    let runs = line.runs.iter().map(|(text, classes)| html! { <span class={classes.join(" ")}>{ text }</span> });
    html! { <div class={classes!("line", has_error.then_some("has-error"))}>{ for runs }</div> }
}

/// The keywords, literals and comments of a text.
pub fn syntax_layer(source: &str) -> Layer {
    let class = |style| match style {
        Style::Keyword => Some("keyword"),
        Style::Number | Style::Text => Some("literal"),
        Style::Comment => Some("comment"),
        Style::Name | Style::Operator | Style::Invalid => None,
    };
    highlight(source).into_iter().filter_map(|(span, style)| Some((span, class(style)?))).collect()
}

/// The declarations of what is selected in the drawing.
pub fn selection_layer(state: &State) -> Layer {
    let Some(outline) = state.current_outline().filter(|_| !state.selection.from_text) else { return Layer::new() };
    let spans = state.selection.elements.iter().filter_map(|element| element.span(outline));
    spans.filter(|&span| span != Span::NOWHERE).map(|span| (span, "selected")).collect()
}

/// The errors or warnings, unless they point into an earlier text.
pub fn diagnostic_layer(state: &State) -> Layer {
    if !state.answers.is_solved {
        return Layer::new();
    }
    let class = if state.answers.has_error() { "error" } else { "warning" };
    state.text_diagnostics().filter_map(|diagnostic| Some((diagnostic.span?, class))).collect()
}

/// Cuts the text into lines of runs.
pub fn highlighted_lines(text: &str, layers: [&Layer; 3]) -> Vec<HighlightedLine> {
    let classes = classes_by_byte(text, layers);
    let mut lines = Vec::new();
    let mut line = HighlightedLine::default();
    for (byte, character) in text.char_indices() {
        if character == '\n' {
            lines.push(std::mem::take(&mut line));
            continue;
        }
        match line.runs.last_mut() {
            Some((run, run_classes)) if *run_classes == classes[byte] => run.push(character),
            _ => line.runs.push((character.into(), classes[byte])),
        }
    }
    lines.push(line);
    lines
}

fn classes_by_byte(text: &str, layers: [&Layer; 3]) -> Vec<LayerClasses> {
    let mut classes = vec![LayerClasses::default(); text.len()];
    for (layer_index, layer) in layers.into_iter().enumerate() {
        for &(span, class) in layer {
            for covered in classes.get_mut(visible_span(text, span).range()).unwrap_or_default() {
                covered[layer_index] = class;
            }
        }
    }
    classes
}

/// A span with nothing to underline, as at the end of the text, takes the last character before it.
fn visible_span(text: &str, span: Span) -> Span {
    let is_invisible = text.get(span.range()).is_some_and(|covered| covered.trim_matches('\n').is_empty());
    if is_invisible && let Some((start, _)) = text[..span.start].trim_end().char_indices().next_back() {
        // A character has the classes of its first byte.
        return Span::new(start, start + 1);
    }
    span
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn layers_overlap_and_cross_lines() {
        let syntax = vec![(Span::new(0, 2), "k")];
        let errors = vec![(Span::new(1, 6), "error")];
        let lines = highlighted_lines("ab\n≤c", [&syntax, &Vec::new(), &errors]);
        assert_eq!(lines[0].runs, [("a".into(), ["k", "", ""]), ("b".into(), ["k", "", "error"])]);
        assert_eq!(lines[1].runs, [("≤".into(), ["", "", "error"]), ("c".into(), [""; 3])]);
    }

    #[test]
    fn an_error_at_the_end_underlines_the_last_character() {
        let lines = highlighted_lines("x ≤\n", [&Vec::new(), &Vec::new(), &vec![(Span::new(6, 6), "error")]]);
        assert_eq!(lines[0].runs[1], ("≤".into(), ["", "", "error"]));
    }
}
