//! Turns a `.pta` syntax tree into the outline that is drawn.
//!
//! The labels are the user's own text, whether or not it type-checks. The outline has every location of the tree, under
//! the same index. It leaves out the edges and the branches that name no location, and the spans tell which remain.

use loopfold_model::channel::Direction;
use loopfold_model::outline::{self, Outline};
use loopfold_model::{LocationId, Span};
use rustc_hash::FxHashMap;

use super::declarations::parse;
use super::tree::{Automaton, Branch, Clause, Edge, Location, Tree, location_ids};
use crate::draft::Action;
use crate::format::Format;
use crate::syntax::{Lexer, Term};

/// Returns the automaton in `source` as it is written, whether or not it type-checks.
pub fn outline(source: &str) -> Outline {
    parse(source).outline(source)
}

impl Tree {
    /// Returns the outline of the main automaton. `source` is the text that this tree was parsed from.
    pub fn outline(&self, source: &str) -> Outline {
        automaton_outline(self.main_automaton(), source)
    }

    /// Returns the outline of each automaton as it is written.
    pub fn outlines(&self, source: &str) -> Vec<Outline> {
        self.automata.iter().map(|automaton| automaton_outline(automaton, source)).collect()
    }
}

/// Returns the text of a `span` of `source` on one line, without comments.
pub fn on_one_line(source: &str, span: Span) -> String {
    let mut text = String::new();
    let mut previous_end = span.start;
    for token in Lexer::within(source, span, Format::Pta).without_comments() {
        if token.span.start > previous_end && !text.is_empty() {
            text.push(' ');
        }
        text += &source[token.span.range()];
        previous_end = token.span.end;
    }
    text
}

fn automaton_outline(automaton: &Automaton, source: &str) -> Outline {
    let outliner = Outliner { source, location_ids: location_ids(automaton) };
    Outline {
        name: automaton.name.text.clone(),
        locations: automaton.locations.iter().map(|location| outliner.location(location)).collect(),
        edges: automaton.edges.iter().filter_map(|edge| outliner.edge(edge)).collect(),
    }
}

struct Outliner<'a> {
    source: &'a str,
    location_ids: FxHashMap<&'a str, LocationId>,
}

impl Outliner<'_> {
    fn location(&self, location: &Location) -> outline::Location {
        outline::Location {
            name: location.name.text.clone(),
            invariant: self.label(&location.invariant),
            is_initial: location.is_initial.is_some(),
            is_final: location.is_final.is_some(),
            is_urgent: location.is_urgent.is_some(),
            is_committed: location.is_committed.is_some(),
            position: location.position.as_ref().map(|clause| clause.value),
            span: location.span,
        }
    }

    fn edge(&self, edge: &Edge) -> Option<outline::Edge> {
        Some(outline::Edge {
            source: *self.location_ids.get(edge.source.text.as_str())?,
            action: edge.action.as_ref().map(|clause| self.action(&clause.value)).unwrap_or_default(),
            guard: self.label(&edge.guard),
            branch_point: edge.branch_point.as_ref().map(|clause| clause.value),
            branches: edge.branches.iter().filter_map(|branch| self.branch(branch)).collect(),
            span: edge.span,
        })
    }

    fn branch(&self, branch: &Branch) -> Option<outline::Branch> {
        let updates = branch.updates.iter().flat_map(|clause| &clause.value);
        Some(outline::Branch {
            weight: self.label(&branch.weight),
            target: *self.location_ids.get(branch.target.text.as_str())?,
            updates: updates.map(|update| on_one_line(self.source, update.span)).collect(),
            bends: branch.bends.as_ref().map(|clause| clause.value.clone()).unwrap_or_default(),
            span: branch.span,
        })
    }

    fn action(&self, action: &Action) -> String {
        let mut text = action.name.text.clone();
        if let Some(index) = &action.index {
            text += &format!("[{}]", on_one_line(self.source, index.span));
        }
        text + action.direction.map_or("", Direction::symbol)
    }

    /// Returns the text of a clause's expression, which is empty if the clause is absent.
    fn label(&self, clause: &Option<Clause<Term>>) -> String {
        clause.as_ref().map(|clause| on_one_line(self.source, clause.value.span)).unwrap_or_default()
    }
}
