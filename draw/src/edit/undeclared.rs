//! Finds the names that labels use and nothing declares, and guesses from its place what each is meant to be.
//!
//! Each name gives one need in each automaton, on the element of its first use. Conditions are looked at first, since they tell the most.

use std::collections::HashSet;

use loopfold_formats::pta::{Automaton, Term, TermKind, Tree, Update};
use loopfold_model::Span;
use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::value::Value;

use super::gesture::{Declaration, Gesture};
use super::need::Need;
use super::parsed::declared_names;
use crate::element::Element;

/// What a name may be, going by where it stands. The likeliest is first.
type Guesses = &'static [Declaration];

const AS_CONDITION: Guesses = &[Declaration::Truth];
/// The `x` of `x <= c`, or of `x := 0`.
const AS_SUBJECT: Guesses = &[Declaration::Clock, Declaration::Counter];
/// The `c` of `x <= c`.
const AS_BOUND: Guesses = &[Declaration::Constant, Declaration::Clock];
const IN_WEIGHT: Guesses = &[Declaration::Probability, Declaration::Counter];
/// The `n` of `n := n + k`.
const AS_RESULT: Guesses = &[Declaration::Counter, Declaration::Clock];
/// The `k` of `n := n + k`.
const IN_NEW_VALUE: Guesses = &[Declaration::Constant, Declaration::Counter];

/// One use of a name.
struct Use<'a> {
    name: &'a str,
    span: Span,
    guesses: Guesses,
}

/// Returns a need for each name that the labels of `tree` use and that it does not declare.
pub fn undeclared_names(tree: &Tree, outline: &NetworkOutline) -> Vec<Need> {
    (0..tree.automata.len()).flat_map(|frame| undeclared_in(tree, outline, frame)).collect()
}

fn undeclared_in(tree: &Tree, outline: &NetworkOutline, frame: usize) -> Vec<Need> {
    let mut known: HashSet<&str> = declared_names(&tree.constants, &tree.variables).collect();
    if let Some(block) = &tree.blocks[frame] {
        known.extend(declared_names(&block.constants, &block.variables));
        known.extend(block.parameter.iter().map(|parameter| parameter.name.text.as_str()));
    }
    let mut needs = Vec::new();
    for Use { name, span, guesses } in uses(&tree.automata[frame]) {
        // What another automaton lacks is not declared from here.
        let is_qualified = outline.is_framed && name.contains('.');
        if !is_qualified
            && known.insert(name)
            && let Some(element) = Element::at(span.start, outline)
        {
            let mut need = Need::new(element, format!("{name} is not declared"), format!("`{name}` is new."));
            for &guess in guesses {
                need = need.with_fix(button_words(guess), Gesture::Declare(frame, name.into(), guess));
            }
            needs.push(need);
        }
    }
    needs
}

fn button_words(declaration: Declaration) -> &'static str {
    match declaration {
        Declaration::Clock => "Declare a clock",
        Declaration::Constant | Declaration::Probability => "Declare a constant",
        Declaration::Counter | Declaration::Truth => "Declare a variable",
    }
}

fn uses(automaton: &Automaton) -> Vec<Use<'_>> {
    let mut uses = Vec::new();
    let invariants = automaton.locations.iter().filter_map(|location| location.invariant.as_ref());
    let guards = automaton.edges.iter().filter_map(|edge| edge.guard.as_ref());
    for condition in invariants.chain(guards) {
        add_uses(&condition.value, AS_CONDITION, &mut uses);
    }
    for branch in automaton.edges.iter().flat_map(|edge| &edge.branches) {
        if let Some(weight) = &branch.weight {
            add_uses(&weight.value, IN_WEIGHT, &mut uses);
        }
        for update in branch.updates.iter().flat_map(|clause| &clause.value) {
            uses.push(Use { name: &update.name.text, span: update.name.span, guesses: guesses_for_assignee(update) });
            add_uses(&update.value, IN_NEW_VALUE, &mut uses);
        }
    }
    uses
}

fn guesses_for_assignee(update: &Update) -> Guesses {
    match update.value.kind {
        TermKind::Literal(Value::Bool(_), _) | TermKind::Not => AS_CONDITION,
        TermKind::Literal(..) => AS_SUBJECT,
        _ => AS_RESULT,
    }
}

/// Adds the names in `term` to `uses`. They get these `guesses`, unless they are within a comparison.
fn add_uses<'a>(term: &'a Term, guesses: Guesses, uses: &mut Vec<Use<'a>>) {
    if let Some(name) = term.as_name() {
        uses.push(Use { name, span: term.span, guesses });
    } else if matches!(term.kind, TermKind::Compare(_)) {
        let subject = subject_of_comparison(&term.operands);
        for (index, side) in term.operands.iter().enumerate() {
            add_uses(side, if Some(index) == subject { AS_SUBJECT } else { AS_BOUND }, uses);
        }
    } else {
        for operand in &term.operands {
            add_uses(operand, guesses, uses);
        }
    }
}

/// Returns the side that is compared with the others: the middle of `a <= x <= b`, or else the first that names
/// anything.
fn subject_of_comparison(sides: &[Term]) -> Option<usize> {
    match sides {
        [_, _, _] => Some(1),
        _ => sides.iter().position(|side| !side.names().is_empty()),
    }
}
