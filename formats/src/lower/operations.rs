//! Lowers one operator or literal, whose operands have been lowered already.
//!
//! It checks the types of the operands, and gives a folded expression with its type. Nothing here recurses.

use loopfold_model::expr::{Comparison, Expr, ExprKind, Function, Operator};
use loopfold_model::value::Value;
use loopfold_model::{AutomatonId, Code, LocationId, Span};

use super::final_locations;
use super::scope::Scope;
use super::simplify::{self, Junction};
use super::types::{self, Typed};
use crate::errors::{error_at, error_with_help};
use crate::syntax::{Term, TermKind, Type};

impl Scope<'_> {
    /// Lowers `term`, which is no name or label, given its lowered `operands`.
    pub(super) fn operation(&mut self, term: &Term, operands: Vec<Typed>) -> Option<Typed> {
        for (index, (written, operand)) in term.operands.iter().zip(&operands).enumerate() {
            self.check_type(types::operand_type(&term.kind, index, &operands), operand.ty, written.span)?;
        }
        let ty = types::result_type(&term.kind, &operands);
        let kind = match &term.kind {
            TermKind::Literal(value, _) => ExprKind::Literal(value.clone()),
            TermKind::Scientific(text) => {
                let value = Value::parse_decimal(text).map_err(|error| error.at(term.span).into());
                ExprKind::Literal(self.record(value)?)
            }
            TermKind::At(automaton, locations) => self.is_at(*automaton, locations),
            TermKind::Not => ExprKind::Not(untyped(operands).pop()?.into()),
            TermKind::Negate => ExprKind::Negate(untyped(operands).pop()?.into()),
            TermKind::All => simplify::junction(Junction::All, untyped(operands)),
            TermKind::Any => simplify::junction(Junction::Any, untyped(operands)),
            TermKind::Chain(operators) => chain(operators, operands)?,
            TermKind::Compare(comparisons) => self.comparisons(comparisons, untyped(operands), term.span)?,
            TermKind::If => {
                let [condition, then, otherwise] = untyped(operands).try_into().ok()?;
                return Some(Typed { expr: self.conditional(condition, then, otherwise, term.span)?, ty });
            }
            TermKind::Call(function) => simplify::call(*function, untyped(operands)),
            TermKind::Power => simplify::call(Function::Pow, untyped(operands)),
            TermKind::Uniform => {
                let message = "a random draw must be the whole value of an update";
                return self.fail(error_at(self.code_for_misuse(), message, term.span));
            }
            TermKind::Refused(error) => return self.fail(error.clone()),
            TermKind::Name(_) | TermKind::Member(_) | TermKind::Label(_) | TermKind::Broken | TermKind::Uppaal(_) => {
                return None;
            }
        };
        Some(Typed { expr: self.folded(kind, term.span)?, ty })
    }

    /// Fails unless the term at `span`, of the type `found`, may stand for one of the type `wanted`.
    pub(super) fn check_type(&mut self, wanted: Type, found: Type, span: Span) -> Option<()> {
        if types::accepts(wanted, found) {
            Some(())
        } else if wanted == Type::Bool {
            let help = "compare it with something, by one of `< <= == != >= >`";
            self.fail(error_with_help(Code::Type, "expected a condition, found a number", span, help))
        } else {
            self.fail(error_at(Code::Type, "expected a number, found a condition", span))
        }
    }

    /// Makes an expression, and replaces it by its value if it is constant.
    pub(super) fn folded(&mut self, kind: ExprKind, span: Span) -> Option<Expr> {
        self.record(simplify::fold(Expr::new(kind, span)))
    }

    /// Makes the condition that `automaton` is in one of these `locations`, which are sorted.
    pub(super) fn is_at(&self, automaton: AutomatonId, locations: &[LocationId]) -> ExprKind {
        final_locations::is_at(automaton, locations, self.draft.automata[automaton].locations.len())
    }

    /// Makes `condition ? then : otherwise`, or the one case that it comes to.
    pub(super) fn conditional(&mut self, condition: Expr, then: Expr, otherwise: Expr, span: Span) -> Option<Expr> {
        match (&condition.kind, &then.kind) {
            (ExprKind::Literal(truth), _) => Some(if truth.is_true() { then } else { otherwise }),
            (_, ExprKind::Literal(_)) if then.kind == otherwise.kind => Some(Expr::new(then.kind, span)),
            _ => self.folded(ExprKind::If([condition, then, otherwise].into()), span),
        }
    }

    /// Lowers a chain such as `a <= x <= b` to a conjunction of single comparisons, which copies each inner side.
    fn comparisons(&mut self, comparisons: &[Comparison], sides: Vec<Expr>, span: Span) -> Option<ExprKind> {
        let (&last, earlier) = comparisons.split_last()?;
        let mut sides = sides.into_iter();
        let mut left = sides.next()?;
        let mut conjuncts = Vec::new();
        for &comparison in earlier {
            let right = sides.next()?;
            let next_left = self.copy(&right)?;
            conjuncts.push(self.folded(ExprKind::Compare(comparison, [left, right].into()), span)?);
            left = next_left;
        }
        let last = ExprKind::Compare(last, [left, sides.next()?].into());
        if conjuncts.is_empty() {
            return Some(last);
        }
        conjuncts.push(self.folded(last, span)?);
        Some(simplify::junction(Junction::All, conjuncts))
    }
}

fn untyped(operands: Vec<Typed>) -> Vec<Expr> {
    let mut exprs = Vec::with_capacity(operands.len());
    exprs.extend(operands.into_iter().map(|operand| operand.expr));
    exprs
}

fn chain(operators: &[Operator], operands: Vec<Typed>) -> Option<ExprKind> {
    let mut operands = untyped(operands).into_iter();
    let first = operands.next()?;
    Some(ExprKind::Chain(first.into(), operators.iter().copied().zip(operands).collect()))
}
