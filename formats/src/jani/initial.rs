//! Initial values that `restrict-initial` gives.
//!
//! A variable without `initial-value` may start anywhere. Tools write a start such as `x = 0 ∧ ¬done` as a restriction
//! instead, which leaves one initial state just the same. Lowering then checks the whole restriction in that state.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::draft::{Domain, Draft};
use crate::syntax::{Errors, Term, TermKind, cited, unsupported};
use loopfold_model::expr::Comparison;
use loopfold_model::value::Value;

pub fn fill_in(draft: &mut Draft, errors: &mut Errors) {
    let constants: FxHashSet<_> = draft.constants.iter().map(|constant| &*constant.name.text).collect();
    let is_clock = |domain: &Domain| matches!(domain, Domain::Clock);
    let clocks = draft.variables.iter().filter(|it| is_clock(&it.domain)).map(|it| it.name.text.clone()).collect();
    let mut values = FxHashMap::default();
    let mut conjuncts: Vec<_> = draft.restrictions.iter().collect();
    while let Some(conjunct) = conjuncts.pop() {
        if conjunct.kind == TermKind::All {
            conjuncts.extend(&conjunct.operands);
        } else {
            let is_constant = |(_, value): &(&str, Term)| value.names().iter().all(|name| constants.contains(name));
            values.extend(fixed_by(conjunct, &clocks).into_iter().filter(is_constant));
        }
    }
    for variable in draft.variables.iter_mut().filter(|variable| variable.initial.is_none()) {
        variable.initial = values.remove(&*variable.name.text);
        if variable.initial.is_none() {
            let what = format!("a variable that may start with any value, as {} does,", cited(&variable.name.text));
            errors.push(unsupported(what, variable.name.span).with_help("give it an `\"initial-value\"`"));
        }
    }
}

/// The names to which this condition allows only one value, with that value.
fn fixed_by<'a>(condition: &'a Term, clocks: &FxHashSet<String>) -> Vec<(&'a str, Term)> {
    let pair = |side: &'a Term, value: Term| match &side.kind {
        TermKind::Name(name) if side.operands.is_empty() => Some((name.as_str(), value)),
        _ => None,
    };
    // A clock is never negative, so `x ≤ 0` fixes it too.
    let at_most = |side: &'a Term, bound: &Term| {
        let is_zero = matches!(bound.kind, TermKind::Literal(Value::Integer(0), _));
        pair(side, bound.clone()).filter(|(name, _)| is_zero && clocks.contains(*name))
    };
    let pairs = match (&condition.kind, &condition.operands[..]) {
        (TermKind::Not, [operand]) => [pair(operand, Term::truth(false, condition.span)), None],
        (TermKind::Compare(comparisons), [left, right]) => match comparisons[..] {
            [Comparison::Equal] => [pair(left, right.clone()), pair(right, left.clone())],
            [Comparison::AtMost] => [at_most(left, right), None],
            [Comparison::AtLeast] => [at_most(right, left), None],
            _ => [None, None],
        },
        _ => [pair(condition, Term::truth(true, condition.span)), None],
    };
    pairs.into_iter().flatten().collect()
}
