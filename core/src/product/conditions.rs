//! Guards and invariants, evaluated in one discrete state down to constraints on clocks.
//!
//! Negations are pushed inward on the way, by asking each operand for the valuations in which it is false.

use dashu_int::UBig;
use loopfold_model::Span;
use loopfold_model::expr::{Comparison, Expr, ExprKind, Stuck};
use loopfold_model::value::Value;
use smallvec::smallvec;

use super::difference::{Difference, misplaced_clock};
use super::discrete::DiscreteState;
use super::dnf::Dnf;
use super::shortening::Shortening;
use super::ticks::{Halt, in_ticks};
use crate::dbm::{Bound, Constraint};

/// Evaluates conditions in one discrete state.
pub struct Conditions<'a> {
    /// The values of everything but the clocks.
    pub state: DiscreteState<'a>,
    /// The ticks in one unit of the model's time.
    pub scale: &'a UBig,
    /// The clocks' values that are left out.
    pub shortening: &'a Shortening,
}

impl Conditions<'_> {
    /// The valuations in which the condition holds.
    pub fn dnf(&self, condition: &Expr) -> Result<Dnf, Halt> {
        self.where_it_is(condition, true)
    }

    /// The valuations in which the condition has the truth value `wanted`.
    pub fn where_it_is(&self, condition: &Expr, wanted: bool) -> Result<Dnf, Halt> {
        match condition.evaluate(&self.state) {
            Ok(value) => return Ok(Dnf::constant(value.is_true() == wanted)),
            Err(Stuck::Fault(fault)) => return Err(fault.into()),
            Err(Stuck::Unknown) => {}
        }
        let span = condition.span;
        match &condition.kind {
            ExprKind::Not(operand) => self.where_it_is(operand, !wanted),
            // By De Morgan's laws, a false conjunction is a disjunction, and a false disjunction a conjunction.
            ExprKind::All(operands) => self.junction(operands, wanted, wanted, span),
            ExprKind::Any(operands) => self.junction(operands, wanted, !wanted, span),
            ExprKind::If(parts) => self.by_cases(&parts[0], (&parts[1], wanted), (&parts[2], wanted)),
            ExprKind::Compare(comparison, sides) if sides.iter().any(is_clock_condition) => {
                let must_agree = (*comparison == Comparison::Equal) == wanted;
                self.by_cases(&sides[0], (&sides[1], must_agree), (&sides[1], !must_agree))
            }
            ExprKind::Compare(comparison, sides) if wanted => self.comparison(*comparison, sides, span),
            ExprKind::Compare(comparison, sides) => self.comparison(comparison.negated(), sides, span),
            _ => Err(misplaced_clock(span).into()),
        }
    }

    /// The valuations in which all of the operands are `wanted`, or else any of them.
    fn junction(&self, operands: &[Expr], wanted: bool, needs_all: bool, span: Span) -> Result<Dnf, Halt> {
        let mut dnf = Dnf::constant(needs_all);
        for operand in operands {
            let next = self.where_it_is(operand, wanted)?;
            dnf = if needs_all { dnf.and(&next, span)? } else { dnf.or(next, span)? };
            // The operands after a decisive one are not evaluated, so they may be ones that have no value.
            if dnf.is(!needs_all) {
                break;
            }
        }
        Ok(dnf)
    }

    /// `then` where the condition holds, and `otherwise` where it does not. Each comes with its wanted truth value.
    fn by_cases(&self, condition: &Expr, then: (&Expr, bool), otherwise: (&Expr, bool)) -> Result<Dnf, Halt> {
        let mut dnf = Dnf::constant(false);
        for (holds, (arm, wanted)) in [(true, then), (false, otherwise)] {
            let case = self.where_it_is(condition, holds)?;
            if !case.is(false) {
                let case = case.and(&self.where_it_is(arm, wanted)?, arm.span)?;
                dnf = dnf.or(case, arm.span)?;
            }
        }
        Ok(dnf)
    }

    /// The valuations in which a comparison of clocks holds.
    fn comparison(&self, comparison: Comparison, sides: &[Expr; 2], span: Span) -> Result<Dnf, Halt> {
        let Difference { left, right, bound } = Difference::of(sides, &self.state, span)?;
        if left == right {
            return Ok(Dnf::constant(comparison.accepts(Value::Integer(0).compare(&bound))));
        }
        let constant = in_ticks(&bound, self.scale, span)?;
        let at_most = self.shortening.shortened_constraint(Constraint::new(left, right, Bound::weak(constant)))?;
        let less = Constraint::new(left, right, Bound::strict(at_most.bound.constant()));
        let at_least = less.negated();
        let greater = at_most.negated();
        Ok(match comparison {
            Comparison::Less => Dnf::of_conjunctions([smallvec![less]]),
            Comparison::AtMost => Dnf::of_conjunctions([smallvec![at_most]]),
            Comparison::Equal => Dnf::of_conjunctions([smallvec![at_most, at_least]]),
            Comparison::NotEqual => Dnf::of_conjunctions([smallvec![less], smallvec![greater]]),
            Comparison::AtLeast => Dnf::of_conjunctions([smallvec![at_least]]),
            Comparison::Greater => Dnf::of_conjunctions([smallvec![greater]]),
        })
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
