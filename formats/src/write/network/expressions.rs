//! Rewrites an expression in what `.pta` has: its own operators, and truth values that are kept apart from numbers.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Comparison, Expr, ExprKind, Function, Operator};
use loopfold_model::program::{self, Base, CodeKind, Place, Routine};
use loopfold_model::value::Value;
use loopfold_model::{Code, Diagnostic, Network, Span};

use crate::errors::error_with_help;
use crate::wording::cited;

/// What a place in an expression takes.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Truth,
    Number,
}

/// Makes the error for a `feature` at `span`, given as a noun phrase, that `.pta` lacks.
pub fn cannot_say(feature: &str, span: Span) -> Box<Diagnostic> {
    let help = "the product, in which the automata are not kept apart, can say it";
    error_with_help(Code::Unsupported, format!("`.pta` cannot say {feature}"), span, help)
}

/// Makes that error for the code of a routine.
pub fn cannot_say_routine(routine: &Routine) -> Box<Diagnostic> {
    cannot_say(&feature_of(&routine.code), routine.code.span)
}

fn feature_of(code: &program::Code) -> String {
    match &code.kind {
        CodeKind::Call(procedure, _) => format!("a call of the function {}", cited(&procedure.name)),
        CodeKind::Load(Place { base: Base::After(inner, _), .. }) => feature_of(inner),
        CodeKind::Assign(place, _, value) if place.indices.is_empty() => feature_of(value),
        CodeKind::Load(place) | CodeKind::Assign(place, ..) | CodeKind::Step(place, _) if !place.indices.is_empty() => {
            "an index that is not constant".into()
        }
        CodeKind::Offset(_) => "an index of a clock that is not constant".into(),
        CodeKind::Copy(..) | CodeKind::SameCells(..) => "an operation on a whole array or record".into(),
        CodeKind::Quantified(..) => "a quantifier over so many values".into(),
        _ => "an assignment or a call within an expression".into(),
    }
}

/// Returns `expr` as `.pta` would have it, in a place that takes what is `wanted`.
pub fn in_pta(expr: &Expr, wanted: Wanted, network: &Network) -> Fallible<Expr> {
    let mut rewritten = expr.clone();
    rewrite(&mut rewritten, wanted, network).map(|()| rewritten)
}

fn rewrite(expr: &mut Expr, wanted: Wanted, network: &Network) -> Fallible<()> {
    let of_operands = match &expr.kind {
        ExprKind::Computed(routine) => return Err(cannot_say_routine(routine)),
        ExprKind::Call(constant @ (Function::E | Function::Pi), _) => {
            return Err(cannot_say(constant.name(), expr.span));
        }
        ExprKind::Not(_) | ExprKind::All(_) | ExprKind::Any(_) => Wanted::Truth,
        ExprKind::Compare(Comparison::Equal | Comparison::NotEqual, sides) => common_type(&sides[..], network),
        ExprKind::If(parts) => common_type(&parts[1..], network),
        _ => Wanted::Number,
    };
    let is_conditional = matches!(expr.kind, ExprKind::If(_));
    for (index, operand) in expr.operands_mut().enumerate() {
        rewrite(operand, if is_conditional && index == 0 { Wanted::Truth } else { of_operands }, network)?;
    }
    without_operators_of_c(expr, network)?;
    convert(expr, wanted, network);
    Ok(())
}

fn type_of(expr: &Expr, network: &Network) -> Wanted {
    let is_truth = match &expr.kind {
        ExprKind::Literal(value) | ExprKind::Constant(_, value) => matches!(value, Value::Bool(_)),
        ExprKind::Variable(variable) => network.variables[*variable].is_boolean,
        ExprKind::If(parts) => common_type(&parts[1..], network) == Wanted::Truth,
        ExprKind::At(..) | ExprKind::Not(_) | ExprKind::All(_) | ExprKind::Any(_) | ExprKind::Compare(..) => true,
        _ => false,
    };
    if is_truth { Wanted::Truth } else { Wanted::Number }
}

/// Returns the type in which these are compared or chosen between: as in C, that of numbers unless all are truth values.
fn common_type(exprs: &[Expr], network: &Network) -> Wanted {
    if exprs.iter().all(|expr| type_of(expr, network) == Wanted::Truth) { Wanted::Truth } else { Wanted::Number }
}

/// Makes a truth value of a number, or a number of a truth value, if that is `wanted`.
fn convert(expr: &mut Expr, wanted: Wanted, network: &Network) {
    if type_of(expr, network) == wanted {
        return;
    }
    let integer = |value| Expr::literal(Value::Integer(value), expr.span);
    expr.kind = match (&expr.kind, wanted) {
        (ExprKind::Literal(value), Wanted::Truth) => ExprKind::Literal(Value::Bool(value.is_true())),
        (ExprKind::Literal(value), Wanted::Number) => integer(value.is_true().into()).kind,
        (_, Wanted::Truth) => ExprKind::Compare(Comparison::NotEqual, [expr.clone(), integer(0)].into()),
        (_, Wanted::Number) => ExprKind::If([expr.clone(), integer(1), integer(0)].into()),
    };
}

/// Spells out C's division, remainder and shifts, if `expr` is a chain that has them.
fn without_operators_of_c(expr: &mut Expr, network: &Network) -> Fallible<()> {
    let span = expr.span;
    let ExprKind::Chain(first, rest) = &expr.kind else { return Ok(()) };
    let call = |function, arguments| Expr::new(ExprKind::Call(function, arguments), span);
    let power_of_two = |exponent| call(Function::Pow, vec![Expr::literal(Value::Integer(2), span), exponent]);
    let mut left = Expr::clone(first);
    for (operator, right) in rest.iter().cloned() {
        left = match operator {
            Operator::Quotient => call(Function::Truncate, vec![applied(left, Operator::Divide, right)]),
            Operator::Remainder if is_never_negative(&left, network) && is_never_negative(&right, network) => {
                applied(left, Operator::Modulo, right)
            }
            Operator::Remainder => {
                let size = applied(
                    call(Function::Abs, vec![left.clone()]),
                    Operator::Modulo,
                    call(Function::Abs, vec![right]),
                );
                applied(size, Operator::Multiply, call(Function::Sign, vec![left]))
            }
            Operator::ShiftLeft => applied(left, Operator::Multiply, power_of_two(right)),
            Operator::ShiftRight => call(Function::Floor, vec![applied(left, Operator::Divide, power_of_two(right))]),
            Operator::BitAnd | Operator::BitOr | Operator::BitXor => {
                return Err(cannot_say(&format!("the bitwise operator `{}`", operator.symbol()), span));
            }
            _ => {
                left = applied(left, operator, right);
                continue;
            }
        };
        check_growth(&left, expr)?;
    }
    *expr = left;
    Ok(())
}

/// Returns `left operator right`. A run of operators stays one chain.
fn applied(left: Expr, operator: Operator, right: Expr) -> Expr {
    let span = left.span;
    let (first, mut rest) = match left.kind {
        ExprKind::Chain(first, rest) => (first, rest),
        _ => (left.into(), Vec::new()),
    };
    rest.push((operator, right));
    Expr::new(ExprKind::Chain(first, rest), span)
}

/// Tells whether the ranges of its variables show that `expr` is never below 0.
fn is_never_negative(expr: &Expr, network: &Network) -> bool {
    match &expr.kind {
        ExprKind::Literal(value) | ExprKind::Constant(_, value) => value.compare(&Value::Integer(0)).is_ge(),
        ExprKind::Variable(variable) => network.variables[*variable].low >= 0,
        ExprKind::Chain(_, rest) if rest.iter().all(|(operator, _)| *operator != Operator::Subtract) => {
            expr.operands().all(|operand| is_never_negative(operand, network))
        }
        _ => false,
    }
}

/// Fails if rewriting has made far more of `original`, as it does where each step copies what came before.
pub fn check_growth(rewritten: &Expr, original: &Expr) -> Fallible<()> {
    const MAX_ADDED_PARTS: usize = 400;

    let [mut after, mut before] = [0, 0];
    rewritten.visit(&mut |_| after += 1);
    original.visit(&mut |_| before += 1);
    if after <= before + MAX_ADDED_PARTS { Ok(()) } else { Err(cannot_say("this in a few lines", original.span)) }
}

/// Tells whether two expressions are the same but for where they are written.
pub fn are_alike(first: &Expr, second: &Expr) -> bool {
    fn unplaced(expr: &mut Expr) {
        expr.span = Span::NOWHERE;
        expr.operands_mut().for_each(unplaced);
    }
    let mut both = [first.clone(), second.clone()];
    both.iter_mut().for_each(unplaced);
    both[0] == both[1]
}
