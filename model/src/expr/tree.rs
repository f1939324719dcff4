//! The tree of an expression.
//!
//! A long flat chain, such as a sum of a thousand terms, is one node. So a tree is no deeper than the limit on nesting,
//! and a function may recurse over it.

use std::rc::Rc;

use crate::diagnostic::Span;
use crate::ids::{AutomatonId, ClockId, ConstantId, LocationId, VariableId};
use crate::operator::{Comparison, Function, Operator};
use crate::program::Routine;
use crate::value::Value;

/// An expression whose names are resolved and whose types are right.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    /// What it is.
    pub kind: ExprKind,
    /// Where it is written.
    pub span: Span,
}

/// The kinds of expression, each with its operands.
#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// A number or a truth value.
    Literal(Value),
    /// A named constant that lowering was asked to keep, with its value.
    Constant(ConstantId, Value),
    /// A variable. A boolean one comes to 0 or 1, which count as false and true.
    Variable(VariableId),
    /// A clock. It stands only in a comparison of a guard or an invariant.
    Clock(ClockId),
    /// Whether the automaton is in one of these locations, which are sorted.
    At(AutomatonId, Vec<LocationId>),
    /// `!a`.
    Not(Box<Expr>),
    /// `-a`.
    Negate(Box<Expr>),
    /// A conjunction, read from the left as far as needed.
    All(Vec<Expr>),
    /// A disjunction, read from the left as far as needed. `a => b` is `!a || b`.
    Any(Vec<Expr>),
    /// Operators applied strictly from the left.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    /// A comparison of two sides. Truth values compare too, so `a <=> b` is `a == b`.
    Compare(Comparison, Box<[Expr; 2]>),
    /// `condition ? then : otherwise`.
    If(Box<[Expr; 3]>),
    /// A built-in function, with its arguments.
    Call(Function, Vec<Expr>),
    /// The value of some code that has no effects and reads no clock.
    Computed(Rc<Routine>),
}

impl Expr {
    /// An expression that is written at `span`.
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// A number or a truth value that is written at `span`.
    pub fn literal(value: Value, span: Span) -> Self {
        Self::new(ExprKind::Literal(value), span)
    }

    /// The direct operands, from the left.
    pub fn operands(&self) -> impl Iterator<Item = &Self> {
        let (plain, chained): (&[Self], &[(Operator, Self)]) = match &self.kind {
            ExprKind::Literal(_)
            | ExprKind::Constant(..)
            | ExprKind::Variable(_)
            | ExprKind::Clock(_)
            | ExprKind::At(..)
            | ExprKind::Computed(_) => (&[], &[]),
            ExprKind::Not(operand) | ExprKind::Negate(operand) => (std::slice::from_ref(operand), &[]),
            ExprKind::All(operands) | ExprKind::Any(operands) | ExprKind::Call(_, operands) => (operands, &[]),
            ExprKind::Chain(first, rest) => (std::slice::from_ref(first), rest),
            ExprKind::Compare(_, sides) => (&sides[..], &[]),
            ExprKind::If(parts) => (&parts[..], &[]),
        };
        plain.iter().chain(chained.iter().map(|(_, operand)| operand))
    }

    /// The same, to be changed.
    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Self> {
        let (plain, chained): (&mut [Self], &mut [(Operator, Self)]) = match &mut self.kind {
            ExprKind::Not(operand) | ExprKind::Negate(operand) => (std::slice::from_mut(operand), &mut []),
            ExprKind::All(operands) | ExprKind::Any(operands) | ExprKind::Call(_, operands) => (operands, &mut []),
            ExprKind::Chain(first, rest) => (std::slice::from_mut(first), rest),
            ExprKind::Compare(_, sides) => (&mut sides[..], &mut []),
            ExprKind::If(parts) => (&mut parts[..], &mut []),
            _ => (&mut [], &mut []),
        };
        plain.iter_mut().chain(chained.iter_mut().map(|(_, operand)| operand))
    }

    /// Calls `visitor` on this expression and on all that it holds.
    pub fn visit(&self, visitor: &mut impl FnMut(&Self)) {
        visitor(self);
        for operand in self.operands() {
            operand.visit(visitor);
        }
    }

    /// Whether it reads no variable, clock or location.
    pub fn is_constant(&self) -> bool {
        !self.has_part(|kind| {
            matches!(kind, ExprKind::Variable(_) | ExprKind::Clock(_) | ExprKind::At(..) | ExprKind::Computed(_))
        })
    }

    /// Whether it names a constant that lowering has kept.
    pub fn names_constant(&self) -> bool {
        self.has_part(|kind| matches!(kind, ExprKind::Constant(..)))
    }

    /// Whether it reads a clock.
    pub fn reads_clock(&self) -> bool {
        self.has_part(|kind| matches!(kind, ExprKind::Clock(_)))
    }

    /// Whether it may read this variable.
    pub fn reads_variable(&self, variable: VariableId) -> bool {
        self.has_part(|kind| match kind {
            ExprKind::Variable(own) => *own == variable,
            ExprKind::Computed(routine) => routine.access.reads_variable(variable),
            _ => false,
        })
    }

    fn has_part(&self, is_wanted: impl Fn(&ExprKind) -> bool) -> bool {
        let mut found = false;
        self.visit(&mut |part| found |= is_wanted(&part.kind));
        found
    }
}
