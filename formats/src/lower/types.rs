//! The rules of typing: what each operator takes, and what it gives.
//!
//! Types only keep truth values and numbers apart. Whether a number is an integer shows in its value, and is checked
//! where one is needed. The difference between `Integer` and `Real` matters only to the page's form.

use loopfold_model::expr::{Comparison, Expr, Function, Operator};
use loopfold_model::value::Value;

use crate::syntax::{TermKind, Type};

/// An expression with its type.
#[derive(Clone)]
pub struct Typed {
    pub expr: Expr,
    pub ty: Type,
}

/// Tells whether a term of the type `found` may stand for one of the type `wanted`.
pub fn accepts(wanted: Type, found: Type) -> bool {
    (wanted == Type::Bool) == (found == Type::Bool)
}

/// Returns a `value` of the type `found` as one of the type `wanted`, if it can be that.
pub fn converted(value: &Value, found: Type, wanted: Type) -> Option<Value> {
    if !accepts(wanted, found) {
        return None;
    }
    match wanted {
        Type::Bool => Some(Value::Bool(value.is_true())),
        Type::Integer if !is_whole(value) => None,
        Type::Integer | Type::Real => Some(value.to_integer().map_or_else(|| value.clone(), Value::Integer)),
    }
}

/// Tells whether `value` is an integer, of whatever size.
pub fn is_whole(value: &Value) -> bool {
    value.to_rational().denominator().is_one()
}

/// Returns the type that a term of this `kind` wants of the operand at `index`.
pub fn operand_type(kind: &TermKind, index: usize, operands: &[Typed]) -> Type {
    match kind {
        TermKind::Not | TermKind::All | TermKind::Any => Type::Bool,
        TermKind::If if index == 0 => Type::Bool,
        // The two cases must be alike, and so must the two sides of an equation.
        TermKind::If => operands[1].ty,
        TermKind::Compare(comparisons) if matches!(comparisons[..], [Comparison::Equal | Comparison::NotEqual]) => {
            operands[0].ty
        }
        _ => Type::Real,
    }
}

/// Returns the type of a term of this `kind` with these `operands`.
pub fn result_type(kind: &TermKind, operands: &[Typed]) -> Type {
    match kind {
        TermKind::Literal(_, ty) => *ty,
        TermKind::Scientific(_) | TermKind::Call(Function::E | Function::Pi) => Type::Real,
        TermKind::If if operands[1].ty == operands[2].ty => operands[1].ty,
        TermKind::If => widest(&operands[1..]),
        TermKind::Call(Function::Floor | Function::Ceil | Function::Round | Function::Truncate) => Type::Integer,
        TermKind::Chain(operators) if operators.contains(&Operator::Divide) => Type::Real,
        TermKind::Negate | TermKind::Chain(_) | TermKind::Call(_) | TermKind::Power => widest(operands),
        _ => Type::Bool,
    }
}

fn widest(operands: &[Typed]) -> Type {
    if operands.iter().any(|operand| operand.ty == Type::Real) { Type::Real } else { Type::Integer }
}
