//! Finds the initial values that `restrict-initial` gives.
//!
//! A variable without `initial-value` may start anywhere. Tools write a start such as `x = 0 ∧ ¬done` as a restriction
//! instead, which leaves one initial state just the same. This takes the values from the conjuncts that fix them, and
//! lowering then checks the whole restriction in that state.

use loopfold_model::expr::Comparison;
use loopfold_model::value::Value;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::draft::Draft;
use crate::errors::{Errors, unsupported};
use crate::syntax::{Term, TermKind};
use crate::wording::cited;

/// Gives an initial value to each variable of `draft` that lacks one, or else reports it.
pub fn fill_in(draft: &mut Draft, errors: &mut Errors) {
    let mut values = fixed_values(draft);
    for variable in draft.variables.iter_mut().filter(|variable| variable.initial.is_none()) {
        variable.initial = values.remove(&variable.name.text);
        if variable.initial.is_none() {
            let what = format!("a variable that may start with any value, as {} does,", cited(&variable.name.text));
            errors.push(unsupported(what, variable.name.span).with_help("give it an `\"initial-value\"`"));
        }
    }
}

/// Returns the names to which the restrictions allow only one constant value, with that value.
fn fixed_values(draft: &Draft) -> FxHashMap<String, Term> {
    let constants: FxHashSet<&str> = draft.constants.iter().map(|constant| constant.name.text.as_str()).collect();
    let clocks = draft.variables.iter().filter(|variable| variable.is_clock());
    let clocks: FxHashSet<&str> = clocks.map(|clock| clock.name.text.as_str()).collect();

    let mut values = FxHashMap::default();
    let mut conjuncts: Vec<&Term> = draft.restrictions.iter().collect();
    while let Some(conjunct) = conjuncts.pop() {
        if conjunct.kind == TermKind::All {
            conjuncts.extend(&conjunct.operands);
            continue;
        }
        for (side, value) in equations(conjunct, &clocks) {
            if let Some(name) = side.as_name()
                && value.names().iter().all(|read| constants.contains(read))
            {
                values.insert(name.to_owned(), value);
            }
        }
    }
    values
}

/// Returns the equations that follow from `condition`, each as a part of it and the value that this part must have.
fn equations<'a>(condition: &'a Term, clocks: &FxHashSet<&str>) -> Vec<(&'a Term, Term)> {
    let is_clock = |term: &Term| term.as_name().is_some_and(|name| clocks.contains(name));
    let is_zero = |term: &Term| matches!(term.kind, TermKind::Literal(Value::Integer(0), _));
    match (&condition.kind, &condition.operands[..]) {
        (TermKind::Not, [operand]) => vec![(operand, Term::truth(false, condition.span))],
        (TermKind::Compare(comparisons), [left, right]) => match comparisons[..] {
            [Comparison::Equal] => vec![(left, right.clone()), (right, left.clone())],
            // A clock is never negative, so `x ≤ 0` fixes it too.
            [Comparison::AtMost] if is_clock(left) && is_zero(right) => vec![(left, right.clone())],
            [Comparison::AtLeast] if is_zero(left) && is_clock(right) => vec![(right, left.clone())],
            _ => Vec::new(),
        },
        _ => vec![(condition, Term::truth(true, condition.span))],
    }
}
