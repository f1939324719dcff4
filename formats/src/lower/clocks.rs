//! The shape of clock constraints: a clock, or a difference of two, is compared with an expression free of clocks.

use loopfold_model::expr::{Expr, ExprKind, Operator};
use loopfold_model::value::{Rational, bits};
use loopfold_model::{ClockId, limits};

/// The clocks of a sum, each with its factor.
type Factors = Vec<(ClockId, Rational)>;

/// A part of `condition` that uses clocks in any other way.
pub fn misshapen(condition: &Expr) -> Option<&Expr> {
    match &condition.kind {
        ExprKind::Compare(_, sides) if !sides.iter().all(is_condition) => {
            let mut factors = Factors::new();
            let added = add(&mut factors, &sides[0], &Rational::ONE)
                .and_then(|()| add(&mut factors, &sides[1], &Rational::NEG_ONE));
            factors.retain(|(_, factor)| !factor.is_zero());
            match (added, &factors[..]) {
                (Err(part), _) => Some(part),
                (_, [] | [_]) => None,
                (_, [(_, left), (_, right)]) if (left + right).is_zero() => None,
                _ => Some(condition),
            }
        }
        ExprKind::Not(_) | ExprKind::All(_) | ExprKind::Any(_) | ExprKind::If(_) | ExprKind::Compare(..) => {
            for operand in condition.operands() {
                if let Some(part) = misshapen(operand) {
                    return Some(part);
                }
            }
            None
        }
        _ => condition.reads_clock().then_some(condition),
    }
}

/// The parts that are added when `c ? a : b` and `a == b` over clock conditions are written with `&&`, `||` and `!`,
/// which takes each such condition twice.
pub fn doubled_parts(condition: &Expr) -> usize {
    let size = Size::of(condition);
    size.written_out - size.plain
}

struct Size {
    plain: usize,
    written_out: usize,
    reads_clock: bool,
}

impl Size {
    fn of(expr: &Expr) -> Self {
        let mut size = Self { plain: 1, written_out: 1, reads_clock: matches!(expr.kind, ExprKind::Clock(_)) };
        for (index, operand) in expr.operands().enumerate() {
            let own = Self::of(operand);
            let is_doubled = own.reads_clock
                && match expr.kind {
                    ExprKind::If(_) => index == 0,
                    ExprKind::Compare(..) => is_condition(operand),
                    _ => false,
                };
            let written_out = own.written_out.saturating_mul(1 + usize::from(is_doubled));
            size.written_out = size.written_out.saturating_add(written_out);
            size.plain += own.plain;
            size.reads_clock |= own.reads_clock;
        }
        size
    }
}

/// Whether it can be read as a truth value without reading a clock as one.
fn is_condition(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Clock(_) | ExprKind::Negate(_) | ExprKind::Chain(..) | ExprKind::Call(..) => false,
        ExprKind::If(parts) => is_condition(&parts[1]) && is_condition(&parts[2]),
        _ => true,
    }
}

/// Adds the clocks of `scale * expr` to `factors`, or returns the part that is not linear in them.
fn add<'a>(factors: &mut Factors, expr: &'a Expr, scale: &Rational) -> Result<(), &'a Expr> {
    match &expr.kind {
        ExprKind::Clock(clock) => match factors.iter_mut().find(|(known, _)| known == clock) {
            Some((_, factor)) => *factor += scale,
            None => factors.push((*clock, scale.clone())),
        },
        _ if !expr.reads_clock() => {}
        ExprKind::Negate(operand) => add(factors, operand, &-scale)?,
        ExprKind::Chain(first, rest) => {
            // From the right, since each product scales all that stands before it.
            let mut scale = scale.clone();
            let first_clock = expr.operands().position(Expr::reads_clock).unwrap_or(0);
            for (index, (operator, operand)) in rest.iter().enumerate().rev() {
                let is_first_clock = index + 1 == first_clock;
                match (operator, constant_factor(operand)) {
                    _ if bits(&scale) > limits::BITS => return Err(expr),
                    (Operator::Add, _) => add(factors, operand, &scale)?,
                    (Operator::Subtract, _) => add(factors, operand, &-&scale)?,
                    (Operator::Multiply, Some(number)) => scale *= number,
                    (Operator::Divide, Some(number)) if !number.is_zero() => scale /= number,
                    (Operator::Multiply, None) if is_first_clock => {
                        let before = Expr::new(ExprKind::Chain(first.clone(), rest[..index].to_vec()), expr.span);
                        scale *= before.evaluate(&()).map_err(|_| expr)?.to_rational();
                        add(factors, operand, &scale)?;
                    }
                    _ => return Err(expr),
                }
                if is_first_clock {
                    return Ok(());
                }
            }
            add(factors, first, &scale)?;
        }
        _ => return Err(expr),
    }
    Ok(())
}

fn constant_factor(expr: &Expr) -> Option<Rational> {
    if expr.is_constant() { expr.evaluate(&()).ok().map(|value| value.to_rational()) } else { None }
}
