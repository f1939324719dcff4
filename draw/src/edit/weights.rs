//! Keeps the weights of an edge summing to one as its branches are added, deleted and rewritten.
//!
//! Each function gives the changes to the other branches that make up for a change to one. The sum stays exact, whether
//! the weights are numbers or expressions.

use loopfold_formats::pta::{Branch, Edge};
use loopfold_model::outline::BranchRef;

use super::change::Change;
use super::parsed::ParsedSource;
use super::weight::Weight;

/// Returns the weight for a new branch of `edge`, and the changes that free it.
///
/// Weights that are equal numbers stay equal. Otherwise the last branch gives up half of its own.
pub fn make_room(parsed: &ParsedSource, edge: &Edge) -> (String, Vec<Change>) {
    let last = edge.branches.len() - 1;
    let last_number = Weight::of(&edge.branches[last], parsed).number;
    let are_equal =
        last_number.is_some() && edge.branches.iter().all(|branch| Weight::of(branch, parsed).number == last_number);
    let givers = if are_equal { &edge.branches[..] } else { &edge.branches[last..] };
    let share = Weight::total(givers, parsed).share(givers.len() + 1).text;
    let changes = givers.iter().map(|branch| set_weight(branch, &share)).collect();
    (share, changes)
}

/// Gives the last of the `kept` branches the weights of the `deleted` ones. A lone branch needs no weight.
pub fn absorb(parsed: &ParsedSource, kept: &[&Branch], deleted: &[&Branch]) -> Change {
    let (others, last) = kept.split_at(kept.len() - 1);
    if others.is_empty() {
        return set_weight(last[0], "");
    }
    let sum = Weight::total(last.iter().chain(deleted).copied(), parsed);
    if sum.number.is_some() {
        return set_weight(last[0], &sum.text);
    }
    // What the others leave is shorter than a sum of expressions, and stays right when they change.
    set_weight(last[0], &Weight::total(others.iter().copied(), parsed).complement())
}

/// Gives the last branch of `edge` the weight that the others leave.
pub fn balance(parsed: &ParsedSource, edge: &Edge) -> Vec<Change> {
    match &edge.branches[..] {
        [] => Vec::new(),
        [only] => vec![set_weight(only, "")],
        [others @ .., last] => vec![set_weight(last, &Weight::total(others, parsed).complement())],
    }
}

/// Gives `branch` the weight `text`, which reads as `weight`. Of two branches that summed to one, the other follows.
pub fn write(parsed: &ParsedSource, branch: BranchRef, text: &str, weight: &Weight) -> Vec<Change> {
    let branches = &parsed.edge(branch.edge).branches;
    let index = parsed.written_index(branch);
    let mut changes = vec![set_weight(&branches[index], text)];
    if let [first, second] = &branches[..]
        && Weight::of(first, parsed).is_complement_of(&Weight::of(second, parsed))
        && !text.is_empty()
    {
        let other = if index == 0 { second } else { first };
        changes.push(set_weight(other, &weight.complement()));
    }
    changes
}

/// Gives `branch` the weight `text`, or removes its weight if the text is empty.
fn set_weight(branch: &Branch, text: &str) -> Change {
    match &branch.weight {
        Some(clause) if text.is_empty() => Change::remove(clause.span),
        Some(clause) => Change::replace(clause.value_span, text),
        None if text.is_empty() => Change::insert(branch.target.span.start, ""),
        None => Change::insert(branch.target.span.start, format!("{text} : ")),
    }
}
