//! Adds, rejoins and deletes locations, edges and branches.
//!
//! Each function takes the numbers that the outline has for them, and gives the changes to the text. An edge's weights
//! sum to one afterwards if they did before, and a drawn course is dropped where it would no longer suit.

use loopfold_formats::pta::{self, quote};
use loopfold_model::Span;
use loopfold_model::outline::BranchRef;

use super::change::{Change, end_of_head};
use super::declarations::{after_own_declarations, as_new_paragraph, last_of_preamble, on_next_line};
use super::parsed::ParsedSource;
use super::positions::point_text;
use super::weights;
use crate::element::Element;
use crate::geometry::{Point, snapped};

/// Adds a location to the automaton in `frame`, after its others and near `point` of its own coordinates. Its first is
/// initial.
pub fn add_location(parsed: &ParsedSource, frame: usize, point: Point) -> Change {
    let name = unused_location_name(parsed, frame);
    let position = point_text(snapped(point).into());
    let as_first = format!("location {name} initial at {position}");
    match (parsed.automaton(frame).locations.last(), parsed.block(frame)) {
        (Some(last), _) => on_next_line(parsed, last.span, &format!("location {name} at {position}")),
        (None, Some(block)) => after_own_declarations(parsed, block, &as_first),
        (None, None) => as_new_paragraph(parsed, last_of_preamble(parsed), &as_first),
    }
}

/// Returns `Start` for the first location, and else one of `L1`, `L2` and so on. No edge may name it already.
fn unused_location_name(parsed: &ParsedSource, frame: usize) -> String {
    let locations = &parsed.automaton(frame).locations;
    let mut taken = parsed.location_uses(frame);
    taken.extend(locations.iter().map(|location| &location.name));
    let is_free = |name: &str| taken.iter().all(|taken| taken.text != name);
    if locations.is_empty() && is_free("Start") {
        return "Start".into();
    }
    (1..).map(|number| format!("L{number}")).find(|name| is_free(name)).unwrap_or_default()
}

/// Adds an edge with one branch, after the others of its automaton.
pub fn add_edge(parsed: &ParsedSource, source: usize, target: usize) -> Change {
    let text = format!("edge {} -> {}", written_name(parsed, source), written_name(parsed, target));
    let automaton = parsed.automaton(parsed.outline.frame_of_location(source));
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
    (0..parsed.outline.frames.len()).flat_map(|frame| delete_in(parsed, frame, elements)).collect()
}

/// Deletes those of the `elements` that are in one frame.
fn delete_in(parsed: &ParsedSource, frame: usize, elements: &[Element]) -> Vec<Change> {
    let automaton = parsed.automaton(frame);
    if elements.contains(&Element::Automaton(frame)) {
        let locations = automaton.locations.iter().map(|location| location.span);
        return match parsed.block(frame) {
            Some(block) => vec![Change::remove(block.span)],
            None => locations.chain(automaton.edges.iter().map(|edge| edge.span)).map(Change::remove).collect(),
        };
    }
    let own = elements.iter().filter(|element| element.frame(&parsed.outline) == frame);
    let spans: Vec<Span> = own.filter_map(|element| element.span(&parsed.outline)).collect();
    let location_ids = pta::location_ids(automaton);
    let names_deleted_location = |name: &pta::Name| {
        location_ids.get(name.text.as_str()).is_some_and(|&id| spans.contains(&automaton.locations[id].span))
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
