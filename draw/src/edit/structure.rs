//! Adds, rejoins and deletes locations, edges and branches.
//!
//! Each function takes the numbers that the outline has for them, and gives the changes to the text. An edge's weights
//! sum to one afterwards if they did before, and a drawn course is dropped where it would no longer suit.

use loopfold_formats::pta::{self, quote};
use loopfold_model::Span;
use loopfold_model::outline::BranchRef;

use super::change::{Change, end_of_head};
use super::declarations::{as_new_paragraph, last_of_preamble, on_next_line};
use super::parsed::ParsedSource;
use super::positions::point_text;
use super::weights;
use crate::element::Element;
use crate::geometry::{Point, snapped};

/// Adds a location near `point`, after all the others. The first of a model is initial.
pub fn add_location(parsed: &ParsedSource, point: Point) -> Change {
    let name = unused_location_name(parsed);
    let position = point_text(snapped(point).into());
    match parsed.automaton().locations.last() {
        Some(last) => on_next_line(parsed, last.span, &format!("location {name} at {position}")),
        None => as_new_paragraph(parsed, last_of_preamble(parsed), &format!("location {name} initial at {position}")),
    }
}

/// Returns `Start` for the first location, and else one of `L1`, `L2` and so on. No edge may name it already.
fn unused_location_name(parsed: &ParsedSource) -> String {
    let locations = &parsed.automaton().locations;
    let mut taken = parsed.location_uses();
    taken.extend(locations.iter().map(|location| &location.name));
    let is_free = |name: &str| taken.iter().all(|taken| taken.text != name);
    if locations.is_empty() && is_free("Start") {
        return "Start".into();
    }
    (1..).map(|number| format!("L{number}")).find(|name| is_free(name)).unwrap_or_default()
}

/// Adds an edge with one branch, after all the others.
pub fn add_edge(parsed: &ParsedSource, source: usize, target: usize) -> Change {
    let text = format!("edge {} -> {}", written_name(parsed, source), written_name(parsed, target));
    let automaton = parsed.automaton();
    match automaton.edges.last() {
        Some(last) => on_next_line(parsed, last.span, &text),
        None => as_new_paragraph(parsed, automaton.locations.last().map(|location| location.span), &text),
    }
}

/// Adds a branch to `edge`, after the others and laid out like them.
pub fn add_branch(parsed: &ParsedSource, edge: usize, target: usize) -> Vec<Change> {
    let edge = parsed.edge(edge);
    let last = &edge.branches[edge.branches.len() - 1];
    let (weight, mut changes) = weights::make_room(parsed, edge);
    if edge.branches.len() == 1 {
        // The course of an edge with one branch does not suit an edge with two.
        changes.extend(remove_course(edge));
    }

    let branch = format!("-> {weight} : {}", written_name(parsed, target));
    let next_line = parsed.after_trailing_comments(last.span);
    let between_head_and_last = Span::new(end_of_head(edge), last.span.start);
    if parsed.line_before(last.span.start).trim().is_empty() {
        // The last branch has a line of its own.
        changes.push(Change::insert(next_line, format!("\n{}{branch}", parsed.indent(last.span.start))));
    } else if parsed.text(between_head_and_last).trim().is_empty() {
        // The edge is on one line and has one branch, so each of the two gets a line.
        let new_line = format!("\n{}  ", parsed.indent(edge.span.start));
        changes.push(Change::replace(between_head_and_last, &new_line));
        changes.push(Change::insert(next_line, format!("{new_line}{branch}")));
    } else {
        changes.push(Change::insert(last.span.end, format!(" {branch}")));
    }
    changes
}

/// Makes `branch` enter the location `target`.
pub fn redirect(parsed: &ParsedSource, branch: BranchRef, target: usize) -> Vec<Change> {
    if parsed.outline.edges[branch.edge].branches[branch.branch].target == target {
        return Vec::new();
    }
    let branch = parsed.branch(branch);
    let mut changes = vec![Change::replace(branch.target.span, written_name(parsed, target))];
    changes.extend(Change::remove_clause(&branch.bends));
    changes
}

/// Makes `edge` leave the location `source`.
pub fn reattach(parsed: &ParsedSource, edge: usize, source: usize) -> Vec<Change> {
    if parsed.outline.edges[edge].source == source {
        return Vec::new();
    }
    let edge = parsed.edge(edge);
    let mut changes = remove_course(edge);
    changes.push(Change::replace(edge.source.span, written_name(parsed, source)));
    changes
}

/// Deletes `elements`, with the edges that leave a deleted location and the branches that enter one.
pub fn delete(parsed: &ParsedSource, elements: &[Element]) -> Vec<Change> {
    let automaton = parsed.automaton();
    let spans: Vec<Span> = elements.iter().filter_map(|element| element.span(&parsed.outline)).collect();
    let location_ids = pta::location_ids(automaton);
    let names_deleted_location = |name: &pta::Name| {
        location_ids.get(name.text.as_str()).is_some_and(|id| elements.contains(&Element::Location(id.index())))
    };

    let mut changes = Vec::new();
    for location in &automaton.locations {
        if spans.contains(&location.span) {
            changes.push(Change::remove(location.span));
        }
    }
    for edge in &automaton.edges {
        let is_deleted = |branch: &&pta::Branch| spans.contains(&branch.span) || names_deleted_location(&branch.target);
        let (deleted, kept): (Vec<_>, Vec<_>) = edge.branches.iter().partition(is_deleted);
        if spans.contains(&edge.span) || names_deleted_location(&edge.source) || kept.is_empty() {
            changes.push(Change::remove(edge.span));
        } else if !deleted.is_empty() {
            changes.extend(deleted.iter().map(|branch| Change::remove(parsed.with_semicolon(branch.span))));
            changes.push(weights::absorb(parsed, &kept, &deleted));
            if kept.len() == 1 {
                changes.extend(Change::remove_clause(&edge.branch_point));
            }
        }
    }
    changes
}

/// Removes the branch point of `edge` and the bends of its branches.
fn remove_course(edge: &pta::Edge) -> Vec<Change> {
    let bends = edge.branches.iter().filter_map(|branch| Change::remove_clause(&branch.bends));
    bends.chain(Change::remove_clause(&edge.branch_point)).collect()
}

fn written_name(parsed: &ParsedSource, location: usize) -> String {
    quote(&parsed.location(location).name.text).into()
}
