//! Writes errors and warnings to standard error, each with the source that it speaks of, in the manner of rustc.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use loopfold_core::Diagnostic;

use crate::excerpt::Excerpt;
use crate::input::{Input, Inputs};
use crate::output::printable;
use crate::witness;

/// Shows the errors of a model or of its questions.
pub fn show_errors<'a>(errors: &[Diagnostic], inputs: impl Into<Inputs<'a>>) {
    show_all(errors, &Level::ERROR, inputs.into());
}

/// Shows the warnings of a model.
pub fn show_warnings<'a>(warnings: &[Diagnostic], inputs: impl Into<Inputs<'a>>) {
    show_all(warnings, &Level::WARNING, inputs.into());
}

/// Shows an error that has no place in a model.
pub fn show_message(message: &str) {
    write_line(&render(Group::with_title(Level::ERROR.primary_title(message))));
}

fn show_all(diagnostics: &[Diagnostic], level: &Level, inputs: Inputs) {
    for diagnostic in diagnostics {
        let title = level.clone().primary_title(printable(&diagnostic.message)).id(diagnostic.code.to_string());
        let mut group = with_source(Group::with_title(title), diagnostic, inputs);
        if !diagnostic.path.is_empty() {
            let note = format!("a run that gets there:\n{}", witness::steps(&diagnostic.path));
            group = group.element(Level::NOTE.message(note));
        }
        if let Some(help) = &diagnostic.help {
            group = group.element(Level::HELP.message(printable(help)));
        }
        write_line(&format!("{}\n", render(group)));
    }
}

/// Adds the diagnostic's place and the source around it, if it has a place.
fn with_source<'a>(group: Group<'a>, diagnostic: &Diagnostic, inputs: Inputs<'a>) -> Group<'a> {
    let input = if diagnostic.in_questions { inputs.questions } else { Some(inputs.model) };
    let Some(input @ Input { source: Ok(source), .. }) = input else { return group };
    let (Some(span), Some(line), Some(column)) = (diagnostic.span, diagnostic.line, diagnostic.column) else {
        return group;
    };
    let excerpt = Excerpt::around(span, source);
    let mark = AnnotationKind::Primary.span(excerpt.marked);
    let snippet = Snippet::source(excerpt.text).line_start(line as usize).annotation(mark);
    if excerpt.starts_a_line {
        group.element(snippet.path(&input.name))
    } else {
        // The renderer would count the column from the start of the excerpt.
        let origin = Origin::path(&input.name).line(line as usize).char_column(column as usize);
        group.element(origin).element(snippet)
    }
}

fn render(group: Group) -> String {
    Renderer::styled().render(&[group])
}

/// The stream drops the colours unless it is a terminal. If writing fails, there is nowhere left to say so.
fn write_line(text: &str) {
    _ = writeln!(anstream::stderr(), "{text}");
}
