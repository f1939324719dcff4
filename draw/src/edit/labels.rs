//! Writes a label that the user has typed, or a flag, into the text.
//!
//! Typed text is first parsed by itself, within a small edge. It is taken only if it is exactly one label there, so it
//! cannot spill into the declarations around it or comment them out.

use loopfold_formats::pta;
use loopfold_formats::{Style, highlight};
use loopfold_model::{Diagnostic, Span};

use super::actions::written_action;
use super::change::{Change, after, span_of};
use super::gesture::Flag;
use super::parsed::ParsedSource;
use super::rename::{rename_automaton, rename_location};
use super::sentence::{Refusal, sentence};
use super::weight::Weight;
use super::weights;
use crate::element::Field;

/// Writes `text` in `field`. An empty text removes the label.
pub fn write(parsed: &ParsedSource, field: Field, text: &str) -> Result<Vec<Change>, Refusal> {
    if text == field.text(&parsed.outline) {
        return Ok(Vec::new());
    }
    let change = match field {
        Field::Name(location) => return rename_location(parsed, location, text),
        Field::Title(frame) => return rename_automaton(parsed, frame, text),
        Field::Weight(branch) => {
            let trial = WEIGHT.parse(if text.is_empty() { "1" } else { text })?;
            let weight = Weight::of(&trial.automaton(0).edges[0].branches[0], &trial);
            return Ok(weights::write(parsed, branch, text, &weight));
        }
        Field::Invariant(location) => {
            CONDITION.check(text)?;
            let location = parsed.location(location);
            let place = after(
                location.name.span,
                [location.is_initial, location.is_final, location.is_urgent, location.is_committed],
            );
            Change::set_clause(&location.invariant, "invariant", text, place)
        }
        Field::Action(edge) => {
            let edge = parsed.edge(edge);
            let name = if text.is_empty() { String::new() } else { written_action(text) };
            ACTION.check(&name)?;
            Change::set_clause(&edge.action, "on", &name, edge.source.span.end)
        }
        Field::Guard(edge) => {
            CONDITION.check(text)?;
            let edge = parsed.edge(edge);
            Change::set_clause(&edge.guard, "when", text, after(edge.source.span, [span_of(&edge.action)]))
        }
        Field::Updates(branch) => {
            UPDATES.check(text)?;
            let branch = parsed.branch(branch);
            Change::set_clause(&branch.updates, "do", text, branch.target.span.end)
        }
    };
    Ok(vec![change])
}

/// Sets or clears a `flag` of `location`.
pub fn mark(parsed: &ParsedSource, location: usize, flag: Flag, is_set: bool) -> Vec<Change> {
    let pta::Location { name, is_initial, is_final, is_urgent, is_committed, .. } = parsed.location(location);
    let (written, keyword) = match flag {
        Flag::Initial => (*is_initial, "initial"),
        Flag::Final => (*is_final, "final"),
        Flag::Urgent => (*is_urgent, "urgent"),
        Flag::Committed => (*is_committed, "committed"),
    };
    let place = match flag {
        Flag::Initial => name.span.end,
        Flag::Final => after(name.span, [*is_initial]),
        Flag::Urgent | Flag::Committed => after(name.span, [*is_initial, *is_final]),
    };
    let excluded = match flag {
        Flag::Urgent => *is_committed,
        Flag::Committed => *is_urgent,
        Flag::Initial | Flag::Final => None,
    };
    let mut changes = match (written, is_set, excluded) {
        (None, true, Some(other)) => vec![Change::replace(other, keyword)],
        (None, true, None) => vec![Change::insert(place, format!(" {keyword}"))],
        (Some(span), false, _) => vec![Change::remove(span)],
        _ => Vec::new(),
    };
    if flag == Flag::Initial && is_set {
        let automaton = parsed.automaton(parsed.outline.frame_of_location(location));
        let keywords = automaton.locations.iter().filter_map(|other| other.is_initial);
        changes.extend(keywords.filter(|&span| Some(span) != written).map(Change::remove));
    }
    changes
}

/// A small edge with a hole, in which one kind of label is tried out.
struct Trial {
    before: &'static str,
    after: &'static str,
    /// Finds where the label is in the parsed edge.
    label_span: fn(&pta::Edge) -> Option<Span>,
}

const CONDITION: Trial =
    Trial { before: "edge A when ", after: " -> A", label_span: |edge| Some(edge.guard.as_ref()?.value_span) };
const ACTION: Trial =
    Trial { before: "edge A on ", after: " -> A", label_span: |edge| Some(edge.action.as_ref()?.value_span) };
const WEIGHT: Trial = Trial {
    before: "edge A -> ",
    after: " : A",
    label_span: |edge| Some(edge.branches.first()?.weight.as_ref()?.value_span),
};
const UPDATES: Trial = Trial {
    before: "edge A -> A do ",
    after: " -> A",
    label_span: |edge| Some(edge.branches.first()?.updates.as_ref()?.value_span),
};

impl Trial {
    /// Refuses `text` unless it is empty or is one label.
    fn check(&self, text: &str) -> Result<(), Refusal> {
        if !text.is_empty() {
            self.parse(text)?;
        }
        Ok(())
    }

    /// Parses the edge with `text` in its hole, and refuses it unless that is one label.
    fn parse(&self, text: &str) -> Result<ParsedSource, Refusal> {
        let source = format!("{}{text}{}", self.before, self.after);
        let hole = Span::new(self.before.len(), self.before.len() + text.len());
        let tree = pta::parse(&source);
        if let Some(error) = tree.errors.first() {
            return Err(refusal(error, hole));
        }
        let fills_hole = tree.main_automaton().edges.first().and_then(self.label_span) == Some(hole);
        let has_comment = highlight(&source).iter().any(|&(_, style)| style == Style::Comment);
        if !fills_hole || has_comment {
            return Err("Only the label itself fits here. Comments and keywords go in the text.".into());
        }
        ParsedSource::new(source)
    }
}

/// Words an `error` in a trial. One that lies after the `hole` would speak of text that the user has not typed.
fn refusal(error: &Diagnostic, hole: Span) -> Refusal {
    if error.span.is_some_and(|span| span.start >= hole.end) {
        return "This is not complete.".into();
    }
    match &error.help {
        Some(help) => sentence(&format!("{}: {help}", error.message)),
        None => sentence(&error.message),
    }
}
