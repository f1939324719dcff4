//! Expressions as they are written.

use serde::{Deserialize, Serialize};

use super::fault;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Comparison, Function, Operator};
use loopfold_model::limits;
use loopfold_model::value::Value;
use loopfold_model::{Code, Diagnostic, Span};

/// A name where it is declared or used. `text` is without quotes; `span` includes them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Type {
    Bool,
    Integer,
    Real,
}

/// An expression whose names are not resolved. Its span includes its brackets.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub kind: TermKind,
    pub operands: Vec<Term>,
    pub span: Span,
    height: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TermKind {
    Literal(Value, Type),
    /// A number with a long exponent. A few bytes of it fill kilobytes, so it is worked out where that is counted.
    Scientific(String),
    /// With operands, a call of a function that the model defines.
    Name(String),
    /// PRISM's `"name"`, which is a label whatever else has that name.
    Label(String),
    /// Whether an automaton is in one of these locations, all by index.
    At(usize, Box<[usize]>),
    Not,
    Negate,
    All,
    Any,
    /// One operator between each two operands, applied strictly from the left.
    Chain(Vec<Operator>),
    /// One comparison between each two operands, all of which must hold.
    Compare(Vec<Comparison>),
    If,
    Call(Function),
    /// `a ^ b`. It is apart from `pow(a, b)` because PRISM renames functions but not operators.
    Power,
    /// A draw from the integers between two operands. It stands only as the whole value of an update.
    Uniform,
    /// Something unsupported, which is an error only if the question depends on it.
    Refused(Box<Diagnostic>),
    /// Text whose syntax error has been reported.
    Broken,
}

impl Term {
    /// The nesting limit, with room for the operators that stand around the outermost brackets.
    pub const MOST_HEIGHT: usize = limits::NESTING + 8;

    pub fn leaf(kind: TermKind, span: Span) -> Self {
        Self { kind, operands: Vec::new(), span, height: 0 }
    }

    pub fn integer(value: i64, span: Span) -> Self {
        Self::leaf(TermKind::Literal(Value::Integer(value), Type::Integer), span)
    }

    pub fn truth(value: bool, span: Span) -> Self {
        Self::leaf(TermKind::Literal(Value::Bool(value), Type::Bool), span)
    }

    pub fn number(text: &str, span: Span) -> Fallible<Self> {
        if text.split_once(['e', 'E']).is_some_and(|(_, exponent)| exponent.trim_start_matches(['+', '-']).len() > 2) {
            return Ok(Self::leaf(TermKind::Scientific(text.into()), span));
        }
        let value = Value::parse_decimal(text).map_err(|error| error.at(span))?;
        let kind = if text.contains(['.', 'e', 'E']) { Type::Real } else { Type::Integer };
        Ok(Self::leaf(TermKind::Literal(value, kind), span))
    }

    pub fn new(kind: TermKind, operands: Vec<Self>, span: Span) -> Fallible<Self> {
        let height = operands.iter().map(|operand| operand.height + 1).max().unwrap_or(0);
        if height > Self::MOST_HEIGHT { Err(too_deep(span)) } else { Ok(Self { kind, operands, span, height }) }
    }

    /// `self` and `right` under a binary operator. A run of operators stays one node, however long.
    pub fn join(mut self, kind: TermKind, right: Self) -> Fallible<Self> {
        let span = self.span.to(right.span);
        match (&mut self.kind, &kind) {
            _ if right.height >= Self::MOST_HEIGHT => return Err(too_deep(span)),
            (TermKind::Chain(operators), TermKind::Chain(more)) => operators.extend(more),
            (TermKind::All, TermKind::All) | (TermKind::Any, TermKind::Any) => {}
            _ => return Self::new(kind, vec![self, right], span),
        }
        (self.span, self.height) = (span, self.height.max(right.height + 1));
        self.operands.push(right);
        Ok(self)
    }

    pub fn apply(self, operator: Operator, right: Self) -> Fallible<Self> {
        self.join(TermKind::Chain(vec![operator]), right)
    }

    pub fn implies(self, right: Self) -> Fallible<Self> {
        self.negated()?.join(TermKind::Any, right)
    }

    pub fn negated(self) -> Fallible<Self> {
        let span = self.span;
        Self::new(TermKind::Not, vec![self], span)
    }

    /// Calls `visitor` on this term and on all that it holds.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Self)) {
        visitor(self);
        for operand in &self.operands {
            operand.visit(visitor);
        }
    }

    pub fn visit_mut(&mut self, visitor: &mut impl FnMut(&mut Self)) {
        visitor(self);
        for operand in &mut self.operands {
            operand.visit_mut(visitor);
        }
    }

    /// The names that it mentions, with repeats.
    pub fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.visit(&mut |part| {
            if let TermKind::Name(name) = &part.kind {
                names.push(name.as_str());
            }
        });
        names
    }
}

pub fn too_deep(span: Span) -> Box<Diagnostic> {
    fault(Code::Limit, format!("nesting goes deeper than {} levels here, which is the limit", limits::NESTING), span)
}
