//! Guards and invariants, evaluated in one discrete state down to constraints on clocks.

use dashu_base::{Abs, Sign};
use dashu_int::UBig;

use super::Halt;
use crate::zone::{Bound, Constraint};
use crate::{Code, Diagnostic, Span};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Comparison, Environment, Expr, ExprKind, Operator, Stuck};
use loopfold_model::value::{Rational, Value, exact_text};
use loopfold_model::{ClockId, limits};

/// A disjunction of conjunctions. Each conjunction is sorted and names a pair of clocks at most once.
pub type Pieces = Vec<Vec<Constraint>>;

/// A time in the model's units, in integer steps.
pub fn scaled(time: &Rational, scale: &UBig, span: Span) -> Result<i64, Halt> {
    let steps = if scale.is_one() { time.clone() } else { time * Rational::from(scale.clone()) };
    if !steps.denominator().is_one() {
        return Err(Halt::Rescale(steps.denominator().clone()));
    }
    let fitting = i64::try_from(steps.numerator()).ok().filter(|steps| steps.unsigned_abs() <= limits::BOUND as u64);
    fitting.ok_or_else(|| {
        let message = match scale.is_one() {
            true => "this time is past 10^15, which is the limit for a clock bound".to_owned(),
            false => "this time is past the limit of 10^15 once all times are scaled to integers".to_owned(),
        };
        let help = "measure time in a coarser unit, or write the model's times with fewer decimals";
        Diagnostic::new(Code::Limit, message).with_help(help).at(span).into()
    })
}

pub struct Conditions<'a, E> {
    pub environment: &'a E,
    pub scale: &'a UBig,
}

impl<E: Environment> Conditions<'_, E> {
    /// The valuations for which `expr` comes to `wanted`.
    pub fn pieces(&self, expr: &Expr, wanted: bool) -> Result<Pieces, Halt> {
        match expr.evaluate(self.environment) {
            Ok(value) => return Ok(truth(value.is_true() == wanted)),
            Err(Stuck::Fault(fault)) => return Err(fault.into()),
            Err(Stuck::Unknown) => {}
        }
        match &expr.kind {
            ExprKind::Not(operand) => self.pieces(operand, !wanted),
            ExprKind::All(operands) | ExprKind::Any(operands) => {
                let needs_all = matches!(expr.kind, ExprKind::All(_)) == wanted;
                let mut pieces = truth(needs_all);
                for operand in operands {
                    let next = self.pieces(operand, wanted)?;
                    pieces = if needs_all { both(pieces, &next, expr.span)? } else { either(pieces, next, expr.span)? };
                    if pieces == truth(!needs_all) {
                        break;
                    }
                }
                Ok(pieces)
            }
            ExprKind::If(parts) => self.cases(&parts[0], [(&parts[1], wanted), (&parts[2], wanted)]),
            ExprKind::Compare(comparison, sides) if sides.iter().any(is_clock_condition) => {
                let same = (*comparison == Comparison::Equal) == wanted;
                self.cases(&sides[0], [(&sides[1], same), (&sides[1], !same)])
            }
            ExprKind::Compare(comparison, sides) => {
                self.comparison(if wanted { *comparison } else { comparison.negated() }, sides, expr.span)
            }
            _ => Err(misplaced_clock(expr.span).into()),
        }
    }

    /// The first of `arms` where `condition` holds, and the second where it does not.
    fn cases(&self, condition: &Expr, arms: [(&Expr, bool); 2]) -> Result<Pieces, Halt> {
        let mut pieces = Vec::new();
        for (holds, (arm, wanted)) in [true, false].into_iter().zip(arms) {
            let case = self.pieces(condition, holds)?;
            if !case.is_empty() {
                pieces = either(pieces, both(case, &self.pieces(arm, wanted)?, arm.span)?, arm.span)?;
            }
        }
        Ok(pieces)
    }

    fn comparison(&self, comparison: Comparison, sides: &[Expr; 2], span: Span) -> Result<Pieces, Halt> {
        let Difference { left, right, bound } = Difference::of(sides, self.environment, span)?;
        if left == right {
            return Ok(truth(comparison.accepts(Rational::ZERO.cmp(&bound))));
        }
        let constant = scaled(&bound, self.scale, span)?;
        let below = |is_strict| Constraint::new(left, right, Bound::new(constant, is_strict));
        let above = |is_strict: bool| below(!is_strict).negated();
        let pieces = match comparison {
            Comparison::Less => vec![vec![below(true)]],
            Comparison::AtMost => vec![vec![below(false)]],
            Comparison::Equal => vec![vec![below(false), above(false)]],
            Comparison::NotEqual => vec![vec![below(true)], vec![above(true)]],
            Comparison::AtLeast => vec![vec![above(false)]],
            Comparison::Greater => vec![vec![above(true)]],
        };
        Ok(pieces.into_iter().filter_map(simplified).collect())
    }
}

/// Whether this is a truth value that depends on clocks, as one side of an equivalence may be.
pub fn is_clock_condition(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Not(_) | ExprKind::All(_) | ExprKind::Any(_) | ExprKind::Compare(..) => expr.reads_clock(),
        ExprKind::If(parts) => parts.iter().any(is_clock_condition),
        _ => false,
    }
}

/// The two sides of a comparison, rearranged to `x_left - x_right` against `bound`.
pub struct Difference {
    pub left: usize,
    pub right: usize,
    pub bound: Rational,
}

impl Difference {
    pub fn of(sides: &[Expr; 2], environment: &impl Environment, span: Span) -> Fallible<Self> {
        if let (ExprKind::Clock(clock), Ok(bound)) = (&sides[0].kind, sides[1].evaluate(environment)) {
            return Ok(Self { left: clock.index() + 1, right: 0, bound: bound.to_rational() });
        }
        let mut sum = Linear::of(&sides[0], environment)?;
        sum.add(Linear::of(&sides[1], environment)?, -Rational::ONE);
        let clock_with =
            |sign| sum.terms.iter().find(|term| term.1.sign() == sign).map_or(0, |term| term.0.index() + 1);
        let size = match sum.terms.as_slice() {
            [] => Rational::ONE,
            [(_, only)] => only.clone().abs(),
            [(_, first), (_, second)] if (first + second).is_zero() => first.clone().abs(),
            _ => return Err(misplaced_clock(span)),
        };
        Ok(Self { left: clock_with(Sign::Positive), right: clock_with(Sign::Negative), bound: -&sum.constant / size })
    }
}

/// A sum of multiples of clocks, none of them zero, and a constant.
#[derive(Default)]
struct Linear {
    terms: Vec<(ClockId, Rational)>,
    constant: Rational,
}

impl Linear {
    fn of(expr: &Expr, environment: &impl Environment) -> Fallible<Self> {
        match (&expr.kind, expr.evaluate(environment)) {
            (_, Ok(value)) => Ok(Self { terms: Vec::new(), constant: value.to_rational() }),
            (_, Err(Stuck::Fault(fault))) => Err(fault),
            (ExprKind::Clock(clock), _) => Ok(Self { terms: vec![(*clock, Rational::ONE)], constant: Rational::ZERO }),
            (ExprKind::Negate(operand), _) => Ok(Self::of(operand, environment)?.times(-Rational::ONE)),
            (ExprKind::If(parts), _) => {
                Self::of(&parts[if parts[0].value(environment)?.is_true() { 1 } else { 2 }], environment)
            }
            (ExprKind::Chain(first, rest), _) => {
                let mut sum = Self::of(first, environment)?;
                for (operator, operand) in rest {
                    sum = sum.apply(*operator, Self::of(operand, environment)?, expr.span)?;
                }
                Ok(sum)
            }
            _ => Err(misplaced_clock(expr.span)),
        }
    }

    fn apply(mut self, operator: Operator, right: Self, span: Span) -> Fallible<Self> {
        let on_numbers = |left: Rational, right: Rational| -> Fallible<Rational> {
            let result = Value::from(left).apply(operator, &right.into());
            Ok(result.map_err(|fault| fault.at(span))?.to_rational())
        };
        match (operator, self.terms.is_empty(), right.terms.is_empty()) {
            (_, true, true) => self.constant = on_numbers(self.constant, right.constant)?,
            (Operator::Add, ..) => self.add(right, Rational::ONE),
            (Operator::Subtract, ..) => self.add(right, -Rational::ONE),
            (Operator::Multiply, true, _) => return right.apply(operator, self, span),
            (Operator::Multiply | Operator::Divide, _, true) => {
                for factor in self.terms.iter_mut().map(|term| &mut term.1).chain([&mut self.constant]) {
                    *factor = on_numbers(std::mem::take(factor), right.constant.clone())?;
                }
                self.terms.retain(|term| !term.1.is_zero());
            }
            _ => return Err(misplaced_clock(span)),
        }
        Ok(self)
    }

    fn times(self, factor: Rational) -> Self {
        let mut product = Self::default();
        product.add(self, factor);
        product
    }

    fn add(&mut self, other: Self, factor: Rational) {
        self.constant += other.constant * &factor;
        for (clock, multiple) in other.terms {
            match self.terms.iter_mut().find(|term| term.0 == clock) {
                Some(term) => term.1 += multiple * &factor,
                None => self.terms.push((clock, multiple * &factor)),
            }
        }
        self.terms.retain(|term| !term.1.is_zero());
    }
}

fn misplaced_clock(span: Span) -> Box<Diagnostic> {
    Diagnostic::new(Code::Type, "a clock cannot be used like this")
        .with_help("compare a clock, or a difference of two, with an expression free of clocks")
        .at(span)
        .into()
}

/// The error for a clock that is set below zero.
pub fn negative_clock(name: &str, value: &Rational, span: Span) -> Diagnostic {
    let message = format!("the clock `{name}` would be set to {}, and a clock is never negative", exact_text(value));
    Diagnostic::new(Code::OutOfRange, message).at(span)
}

pub fn truth(holds: bool) -> Pieces {
    if holds { vec![Vec::new()] } else { Vec::new() }
}

pub fn both(left: Pieces, right: &[Vec<Constraint>], span: Span) -> Fallible<Pieces> {
    if matches!(right, [only] if only.is_empty()) {
        return Ok(left);
    }
    let mut pieces = Vec::new();
    for first in &left {
        pieces = either(pieces, right.iter().filter_map(|second| simplified([&first[..], second].concat())), span)?;
    }
    Ok(pieces)
}

fn either(mut pieces: Pieces, more: impl IntoIterator<Item = Vec<Constraint>>, span: Span) -> Fallible<Pieces> {
    let implies = |strong: &[Constraint], weak: &[Constraint]| {
        weak.iter().all(|w| strong.iter().any(|s| (s.left, s.right) == (w.left, w.right) && s.bound <= w.bound))
    };
    for piece in more {
        if !pieces.iter().any(|known| implies(&piece, known)) {
            pieces.retain(|known| !implies(known, &piece));
            pieces.push(piece);
        }
        if pieces.len() > limits::GUARD_PIECES {
            let message =
                format!("this condition has more than {} convex pieces, which is the limit", limits::GUARD_PIECES);
            return Err(Diagnostic::new(Code::Limit, message).at(span).into());
        }
    }
    Ok(pieces)
}

/// The conjunction in its normal form, or `None` if it is plainly false.
pub fn simplified(mut conjunction: Vec<Constraint>) -> Option<Vec<Constraint>> {
    // Clocks are never negative, which decides some constraints by themselves.
    let always_holds = |c: Constraint| c.left == 0 && c.bound >= Bound::ZERO;
    conjunction.retain(|&constraint| !always_holds(constraint));
    conjunction.sort();
    conjunction.dedup_by_key(|constraint| (constraint.left, constraint.right));
    let is_refuted = |constraint: &Constraint| {
        let denial = constraint.negated();
        let denies = |other: &Constraint| {
            (other.left, other.right) == (denial.left, denial.right) && other.bound <= denial.bound
        };
        always_holds(denial) || conjunction.iter().any(denies)
    };
    (!conjunction.iter().any(is_refuted)).then_some(conjunction)
}
