//! Builds expressions in their simplest form, by computing the parts that are constant.
//!
//! The result has the value of the original in every state where that has one. A fault such as `1/0` is left in place
//! for the analysis to meet, since a condition may guard it.

use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Expr, ExprKind, Function, Stuck};
use loopfold_model::value::Value;

/// Replaces `expr` by its value, if its operands are literals. It fails only if the value is past a limit.
pub fn fold(expr: Expr) -> Fallible<Expr> {
    // What is irrational never becomes a literal, yet its rounding does.
    let is_rounded_constant = matches!(expr.kind, ExprKind::Call(function, _) if function.rounds())
        && expr.is_constant()
        && !expr.names_constant();
    let can_be_folded = expr.operands().all(is_literal) || is_rounded_constant;
    if is_literal(&expr) || !can_be_folded {
        return Ok(expr);
    }
    match expr.evaluate(&()) {
        Ok(value) => Ok(Expr::literal(value, expr.span)),
        Err(Stuck::Fault(error)) if error.code == Code::Limit => Err(error),
        Err(_) => Ok(expr),
    }
}

/// Tells whether `condition` has been folded to true.
pub fn is_true(condition: &Expr) -> bool {
    matches!(&condition.kind, ExprKind::Literal(value) if value.is_true())
}

fn is_literal(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Literal(_))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Junction {
    All,
    Any,
}

/// Builds a conjunction or a disjunction, without its constant operands and with nested ones of its kind merged in.
pub fn junction(junction: Junction, operands: Vec<Expr>) -> ExprKind {
    // One true operand decides a disjunction, and one false operand a conjunction.
    let decisive = junction == Junction::Any;
    let mut kept = Vec::with_capacity(operands.len());
    for operand in operands {
        match operand.kind {
            ExprKind::Literal(value) if value.is_true() == decisive => return ExprKind::Literal(Value::Bool(decisive)),
            ExprKind::Literal(_) => {}
            ExprKind::All(inner) if junction == Junction::All => kept.extend(inner),
            ExprKind::Any(inner) if junction == Junction::Any => kept.extend(inner),
            _ => kept.push(operand),
        }
    }
    match (&kept[..], junction) {
        // Any other lone operand may be a number of UPPAAL's, which the junction turns into a truth value.
        ([Expr { kind: ExprKind::Compare(..) | ExprKind::Not(_), .. }], _) => kept.swap_remove(0).kind,
        (_, Junction::All) => ExprKind::All(kept),
        (_, Junction::Any) => ExprKind::Any(kept),
    }
}

/// Builds a call. A rounded logarithm becomes one call, because it is exact where the logarithm is not.
pub fn call(function: Function, mut arguments: Vec<Expr>) -> ExprKind {
    match (function, &mut arguments[..]) {
        (Function::Floor | Function::Ceil, [Expr { kind: ExprKind::Call(Function::Log, inner), .. }]) => {
            let rounded = if function == Function::Floor { Function::FloorLog } else { Function::CeilLog };
            ExprKind::Call(rounded, std::mem::take(inner))
        }
        _ => ExprKind::Call(function, arguments),
    }
}
