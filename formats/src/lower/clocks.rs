//! Checks that a guard or an invariant uses clocks only in clock constraints.
//!
//! A clock constraint compares a clock, or a difference of two, with an expression free of clocks. It may be written in
//! any way that comes to that, such as `2 * x <= 2 * y + n`. So each comparison is read as a linear sum of clocks, and
//! the factors decide. These functions recurse over an expression, whose height is within the limit on nesting.

use loopfold_model::expr::{Expr, ExprKind, Operator};
use loopfold_model::value::{Rational, bits};
use loopfold_model::{ClockId, limits};

/// Returns a part of `condition` that uses clocks in any other way than in a clock constraint.
pub fn find_misuse(condition: &Expr) -> Option<&Expr> {
    match &condition.kind {
        ExprKind::Compare(_, sides) if !sides.iter().all(is_condition) => misuse_in_comparison(condition, sides),
        ExprKind::Not(_) | ExprKind::All(_) | ExprKind::Any(_) | ExprKind::If(_) | ExprKind::Compare(..) => {
            // A loop takes fewer frames of the stack for each level than an iterator's adapters would.
            for operand in condition.operands() {
                if let Some(part) = find_misuse(operand) {
                    return Some(part);
                }
            }
            None
        }
        _ if condition.reads_clock() => Some(condition),
        _ => None,
    }
}

fn misuse_in_comparison<'a>(comparison: &'a Expr, [left, right]: &'a [Expr; 2]) -> Option<&'a Expr> {
    let mut difference = LinearSum::default();
    let outcome = difference.add(left, &Rational::ONE).and_then(|()| difference.add(right, &Rational::NEG_ONE));
    match outcome {
        Err(nonlinear_part) => Some(nonlinear_part),
        Ok(()) if difference.is_clock_or_difference() => None,
        Ok(()) => Some(comparison),
    }
}

/// Tells whether `expr` can be read as a truth value without reading a clock as one.
fn is_condition(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Clock(_) | ExprKind::Negate(_) | ExprKind::Chain(..) | ExprKind::Call(..) => false,
        ExprKind::If(parts) => is_condition(&parts[1]) && is_condition(&parts[2]),
        _ => true,
    }
}

/// The clocks of a sum, each with its factor. What is free of clocks is left out.
#[derive(Default)]
struct LinearSum {
    factors: Vec<(ClockId, Rational)>,
}

impl LinearSum {
    /// Tells whether this is a multiple of one clock or of a difference of two, or has no clock at all.
    fn is_clock_or_difference(&self) -> bool {
        let factors: Vec<&Rational> =
            self.factors.iter().map(|(_, factor)| factor).filter(|factor| !factor.is_zero()).collect();
        match factors[..] {
            [] | [_] => true,
            [first, second] => (first + second).is_zero(),
            _ => false,
        }
    }

    /// Adds `scale * expr`. The error is the part of `expr` that is not linear in the clocks.
    fn add<'a>(&mut self, expr: &'a Expr, scale: &Rational) -> Result<(), &'a Expr> {
        match &expr.kind {
            ExprKind::Clock(clock) => {
                self.add_clock(*clock, scale);
                Ok(())
            }
            _ if !expr.reads_clock() => Ok(()),
            ExprKind::Negate(operand) => self.add(operand, &-scale),
            ExprKind::Chain(first, rest) => self.add_chain(expr, first, rest, scale.clone()),
            // The analysis checks again, with the clock that is chosen.
            ExprKind::If(parts) if is_choice_of_clocks(expr) => self.add(&parts[1], scale),
            _ => Err(expr),
        }
    }

    fn add_clock(&mut self, clock: ClockId, scale: &Rational) {
        match self.factors.iter_mut().find(|(known, _)| *known == clock) {
            Some((_, factor)) => *factor += scale,
            None => self.factors.push((clock, scale.clone())),
        }
    }

    /// Adds `scale * chain`, where `chain` is `first` followed by the operations in `rest`.
    ///
    /// It goes from the right, since each product scales all that stands before it, and stops at the leftmost clock.
    fn add_chain<'a>(
        &mut self,
        chain: &'a Expr,
        first: &'a Expr,
        rest: &'a [(Operator, Expr)],
        mut scale: Rational,
    ) -> Result<(), &'a Expr> {
        let leftmost_clock =
            if first.reads_clock() { None } else { rest.iter().position(|(_, operand)| operand.reads_clock()) };
        for (index, (operator, operand)) in rest.iter().enumerate().rev() {
            if bits(&scale) > limits::BITS {
                return Err(chain);
            }
            let has_leftmost_clock = leftmost_clock == Some(index);
            match (operator, constant_number(operand)) {
                (Operator::Add, _) => self.add(operand, &scale)?,
                (Operator::Subtract, _) => self.add(operand, &-&scale)?,
                (Operator::Multiply, Some(number)) => scale *= number,
                (Operator::Divide, Some(number)) if !number.is_zero() => scale /= number,
                // As in `2 * 3 * x`, all that stands before the clock is its factor.
                (Operator::Multiply, None) if has_leftmost_clock => {
                    scale *= value_of_chain(first, &rest[..index]).ok_or(chain)?;
                    self.add(operand, &scale)?;
                }
                _ => return Err(chain),
            }
            if has_leftmost_clock {
                return Ok(());
            }
        }
        self.add(first, &scale)
    }
}

/// Tells whether `expr` is one of some clocks, as an element of an array of clocks is.
fn is_choice_of_clocks(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::If(parts) => !parts[0].reads_clock() && parts[1..].iter().all(is_choice_of_clocks),
        kind => matches!(kind, ExprKind::Clock(_)),
    }
}

fn constant_number(expr: &Expr) -> Option<Rational> {
    if expr.is_constant() { expr.evaluate(&()).ok().map(|value| value.to_rational()) } else { None }
}

fn value_of_chain(first: &Expr, rest: &[(Operator, Expr)]) -> Option<Rational> {
    let chain = Expr::new(ExprKind::Chain(first.clone().into(), rest.to_vec()), first.span);
    chain.evaluate(&()).ok().map(|value| value.to_rational())
}

/// Counts the parts that `condition` gains when the analysis writes it with `&&`, `||` and `!` alone.
///
/// That takes twice each condition on clocks that is the `c` of `c ? a : b`, or is a side of `a == b`.
pub fn doubled_parts(condition: &Expr) -> usize {
    let size = Size::of(condition);
    size.written_out - size.as_it_stands
}

/// The number of operators and operands in an expression.
struct Size {
    as_it_stands: usize,
    written_out: usize,
    reads_clock: bool,
}

impl Size {
    fn of(expr: &Expr) -> Self {
        let mut size = Self { as_it_stands: 1, written_out: 1, reads_clock: matches!(expr.kind, ExprKind::Clock(_)) };
        for (index, operand) in expr.operands().enumerate() {
            let operand_size = Self::of(operand);
            let is_doubled = match expr.kind {
                ExprKind::If(_) => operand_size.reads_clock && index == 0,
                ExprKind::Compare(..) => operand_size.reads_clock && is_condition(operand),
                _ => false,
            };
            let copies = if is_doubled { 2 } else { 1 };
            size.written_out = size.written_out.saturating_add(operand_size.written_out.saturating_mul(copies));
            size.as_it_stands += operand_size.as_it_stands;
            size.reads_clock |= operand_size.reads_clock;
        }
        size
    }
}
