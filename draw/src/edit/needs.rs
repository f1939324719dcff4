//! Finds what a half-finished model lacks, element by element.
//!
//! It takes a `.pta` text and the errors of its analysis. What the text itself shows comes first, since that comes with
//! a fix. An error is added only for an element that has no need yet, so that one cause is not told twice.

use std::ops::Range;

use loopfold_formats::pta;
use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::Outline;
use loopfold_model::{Code, Diagnostic};

use super::gesture::{Flag, Gesture};
use super::need::Need;
use super::sentence::sentence;
use super::undeclared::undeclared_names;
use crate::element::Element;

/// Returns what the `.pta` text `source` lacks. `errors` are those of its analysis.
///
/// A model that `has_answer` lacks no edge or invariant, however it looks. Nor does an automaton of a network, for
/// another may keep the time and end the run.
pub fn needs(source: &str, errors: &[Diagnostic], has_answer: bool) -> Vec<Need> {
    let tree = pta::parse(source);
    let outline = tree.network_outline(source);
    let mut needs = undeclared_names(&tree, &outline);
    needs.extend(missing_initial_locations(&outline));
    // A missing target is found from the text below, and so is an unknown name above, unless it is another automaton's.
    let is_told = |code| code == Code::MissingTarget || (code == Code::UnknownName && !outline.is_framed);
    for error in errors.iter().filter(|error| !is_told(error.code)) {
        if let Some(span) = error.span
            && let Some(element) = Element::at(span.start, &outline)
            && needs.iter().all(|need| need.element != element)
        {
            needs.push(need_for_error(element, error));
        }
    }
    if !has_answer && !outline.is_framed && tree.target.is_none() {
        needs.extend(reasons_not_to_end(&outline));
    }
    needs
}

fn missing_initial_locations(outline: &NetworkOutline) -> impl Iterator<Item = Need> {
    let lacks_initial = |locations: &Range<usize>| locations.clone().all(|it| !outline.locations[it].is_initial);
    let automata = outline.frames.iter().map(|frame| frame.locations.clone());
    automata.filter(lacks_initial).filter_map(|mut locations| locations.next()).map(|first| {
        let need = Need::new(Element::Location(first), "none is initial", "No location is initial.");
        need.with_fix("Make it initial", Gesture::Mark(first, Flag::Initial, true))
    })
}

fn need_for_error(element: Element, error: &Diagnostic) -> Need {
    let brief = match error.code {
        Code::ProbabilitySum => "weights must sum to 1",
        Code::Timelock => "time stops here",
        Code::InvariantViolated => "breaks an invariant",
        Code::OutOfRange => "out of range",
        _ => "has an error",
    };
    let mut message = sentence(&error.message);
    if let Some(help) = &error.help {
        message += &format!(" {}", sentence(help));
    }
    let need = Need::new(element, brief, message);
    match element.edge() {
        Some(edge) if error.code == Code::ProbabilitySum => need.with_fix("Balance", Gesture::Balance(edge)),
        _ => need,
    }
}

/// Finds what would keep a run from ending: a location without an edge or an invariant, or the lack of a final one.
fn reasons_not_to_end(outline: &Outline) -> Vec<Need> {
    let mut has_edge = vec![false; outline.locations.len()];
    for edge in &outline.edges {
        has_edge[edge.source.index()] = true;
    }
    let mut needs = Vec::new();
    for (index, location) in outline.locations.iter().enumerate().filter(|(_, location)| !location.is_final) {
        if !has_edge[index] {
            needs.push(need_for_edge(index, location.is_initial));
        } else if location.invariant.is_empty() && !location.is_urgent {
            let message = "Without an invariant, a run may wait here for ever.";
            needs.push(Need::new(Element::Location(index), "no invariant", message));
        }
    }
    // A location without an edge has been offered as the final one already.
    let lacks_final = outline.final_locations().next().is_none() && !has_edge.contains(&false);
    if lacks_final && let Some(last) = outline.locations.len().checked_sub(1) {
        needs.push(Need::new(Element::Location(last), "none is final", "No location is final, so no run ends."));
    }
    needs
}

fn need_for_edge(location: usize, is_initial: bool) -> Need {
    let element = Element::Location(location);
    let message = "No edge leaves this location.";
    if is_initial {
        return Need::new(element, "needs an edge", message);
    }
    let need = Need::new(element, "final, or needs an edge", message);
    need.with_fix("Make it final", Gesture::Mark(location, Flag::Final, true))
}
