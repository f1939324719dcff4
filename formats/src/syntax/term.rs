//! Expressions as they are written, with their names not yet resolved.
//!
//! Every reader makes terms, and lowering turns them into the model's expressions. No term is higher than
//! [`Term::MAX_HEIGHT`], so any function may recurse over one without fear for the stack.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Comparison, Function, Operator};
use loopfold_model::program::Quantifier;
use loopfold_model::value::Value;
use loopfold_model::{AutomatonId, Code, Diagnostic, LocationId, Span, limits};
use serde::{Deserialize, Serialize};

use crate::errors::{error_with_help, too_deep};

/// A number whose exponent has more digits than this is kept as text.
const MAX_SHORT_EXPONENT_DIGITS: usize = 2;

/// The type of a constant, a variable or an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Type {
    /// A truth value.
    Bool,
    /// A whole number.
    Integer,
    /// Any number. Its value is an exact fraction all the same.
    Real,
}

/// An expression whose names are not resolved.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    /// What it does with its operands.
    pub kind: TermKind,
    /// The operands or arguments, in the order in which they are written.
    pub operands: Vec<Term>,
    /// Where it is written, with the brackets around it.
    pub span: Span,
    /// The most levels of operands below it.
    height: usize,
}

/// What a [`Term`] does with its operands.
#[derive(Clone, Debug, PartialEq)]
pub enum TermKind {
    /// A number or a truth value. Its type follows its spelling, so `1.0` is real.
    Literal(Value, Type),
    /// A number with a long exponent. A few bytes of it fill kilobytes, so it is worked out where that is counted.
    Scientific(String),
    /// A name. With operands, it is a call of a function that the model defines.
    Name(String),
    /// `Station(i + 1).x`: the name of an automaton with a parameter, and one of its own names. The operand is the argument.
    Member(Box<[String; 2]>),
    /// PRISM's `"name"`, which is a label whatever else has that name.
    Label(String),
    /// Whether an automaton is in one of these locations. Readers make these up; no source spells one.
    At(AutomatonId, Box<[LocationId]>),
    /// The logical negation of its operand.
    Not,
    /// The arithmetic negation of its operand.
    Negate,
    /// The conjunction of its operands.
    All,
    /// The disjunction of its operands.
    Any,
    /// One operator between each two operands, applied strictly from the left.
    Chain(Vec<Operator>),
    /// One comparison between each two operands, all of which must hold.
    Compare(Vec<Comparison>),
    /// `c ? a : b`, with its operands in that order.
    If,
    /// A call of a built-in function.
    Call(Function),
    /// `a ^ b`. It is apart from `pow(a, b)` because PRISM renames functions but not operators.
    Power,
    /// A draw from the integers between two operands. It stands only as the whole value of an update.
    Uniform,
    /// Something unsupported, which is an error only if the question depends on it.
    Refused(Box<Diagnostic>),
    /// Text whose syntax error has been reported.
    Broken,
    /// Something that only UPPAAL's language has.
    Uppaal(Construct),
}

/// What a [`Term`] of UPPAAL's does with its operands, beyond what all the languages share.
#[derive(Clone, Debug, PartialEq)]
pub enum Construct {
    /// `array[index]`.
    Element,
    /// `record.name`, or in a target `Process.name`.
    Field(Box<str>),
    /// `name(arguments)`, which may call a function or, in a target, pick a process.
    Apply(Box<str>),
    /// `Process.function(arguments)`. The first operand is the function.
    ApplyMember,
    /// `clock'`.
    Rate,
    /// `a = b`, or with an operator something like `a += b`.
    Assign(Option<Operator>),
    /// `++` or `--`, which adds 1 or -1.
    Step {
        /// What it adds.
        by: i8,
        /// Whether it stands before its operand, and so has the new value.
        is_prefix: bool,
    },
    /// `forall (name : range) body`, or its like, with the range and the body as operands.
    Quantified(Quantifier, Box<str>),
    /// `int[low, high]`, or with one operand `scalar[size]`.
    Range,
}

/// Making terms. Those that can fail do so where the result would be too high.
impl Term {
    /// The limit on nesting, with room for the operators that stand around the outermost brackets.
    pub(crate) const MAX_HEIGHT: usize = limits::NESTING + 8;

    pub(crate) fn new(kind: TermKind, operands: Vec<Self>, span: Span) -> Fallible<Self> {
        let height = operands.iter().map(|operand| operand.height + 1).max().unwrap_or(0);
        if height > Self::MAX_HEIGHT { Err(too_deep(span)) } else { Ok(Self { kind, operands, span, height }) }
    }

    /// Makes a term without operands.
    pub(crate) fn leaf(kind: TermKind, span: Span) -> Self {
        Self { kind, operands: Vec::new(), span, height: 0 }
    }

    pub(crate) fn name(name: impl Into<String>, span: Span) -> Self {
        Self::leaf(TermKind::Name(name.into()), span)
    }

    pub(crate) fn integer(value: i64, span: Span) -> Self {
        Self::leaf(TermKind::Literal(Value::Integer(value), Type::Integer), span)
    }

    pub(crate) fn truth(value: bool, span: Span) -> Self {
        Self::leaf(TermKind::Literal(Value::Bool(value), Type::Bool), span)
    }

    /// Reads a decimal number exactly. It fails if `text` is none, or has too many digits.
    pub(crate) fn number(text: &str, span: Span) -> Fallible<Self> {
        if let Some((_, exponent)) = text.split_once(['e', 'E'])
            && exponent.trim_start_matches(['+', '-']).len() > MAX_SHORT_EXPONENT_DIGITS
        {
            return Ok(Self::leaf(TermKind::Scientific(text.into()), span));
        }
        let value = Value::parse_decimal(text).map_err(|error| error.at(span))?;
        let written_type = if text.contains(['.', 'e', 'E']) { Type::Real } else { Type::Integer };
        Ok(Self::leaf(TermKind::Literal(value, written_type), span))
    }

    /// Puts `self` and `right` under a binary operator. A run of operators stays one term, however long it is.
    pub(crate) fn join(mut self, kind: TermKind, right: Self) -> Fallible<Self> {
        let span = self.span.to(right.span);
        if right.height >= Self::MAX_HEIGHT {
            return Err(too_deep(span));
        }
        match (&mut self.kind, &kind) {
            (TermKind::Chain(operators), TermKind::Chain(more)) => operators.extend(more),
            (TermKind::All, TermKind::All) | (TermKind::Any, TermKind::Any) => {}
            _ => return Self::new(kind, vec![self, right], span),
        }
        self.span = span;
        self.height = self.height.max(right.height + 1);
        self.operands.push(right);
        Ok(self)
    }

    /// Puts an arithmetic `operator` between `self` and `right`.
    pub(crate) fn apply(self, operator: Operator, right: Self) -> Fallible<Self> {
        self.join(TermKind::Chain(vec![operator]), right)
    }

    /// Makes `self => right`, as `!self || right`.
    pub(crate) fn implies(self, right: Self) -> Fallible<Self> {
        self.negated()?.join(TermKind::Any, right)
    }

    /// Makes `!self`.
    pub(crate) fn negated(self) -> Fallible<Self> {
        let span = self.span;
        Self::new(TermKind::Not, vec![self], span)
    }
}

/// Looking into terms.
impl Term {
    /// Returns the name that this term is, if it is nothing more.
    pub fn as_name(&self) -> Option<&str> {
        match &self.kind {
            TermKind::Name(name) if self.operands.is_empty() => Some(name),
            _ => None,
        }
    }

    /// Returns the name that this term of UPPAAL's applies to its operands, if it does so.
    pub(crate) fn called_name(&self) -> Option<&str> {
        if let TermKind::Uppaal(Construct::Apply(name)) = &self.kind { Some(name) } else { None }
    }

    /// Tells whether this term is the number 0, written as such.
    pub(crate) fn is_zero(&self) -> bool {
        matches!(&self.kind, TermKind::Literal(value, Type::Integer | Type::Real) if !value.is_true())
    }

    /// Fails if this term of UPPAAL's has an assignment, where a comparison is the likelier meaning.
    pub(crate) fn check_only_reads(&self) -> Fallible<()> {
        if matches!(self.kind, TermKind::Uppaal(Construct::Assign(_))) {
            return Err(error_with_help(Code::Syntax, "a question cannot assign", self.span, "compare with `==`"));
        }
        for operand in &self.operands {
            operand.check_only_reads()?;
        }
        Ok(())
    }

    /// Returns the names that it mentions, in order and with repeats.
    pub fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.add_names(&mut names);
        names
    }

    fn add_names<'a>(&'a self, names: &mut Vec<&'a str>) {
        if let TermKind::Name(name) = &self.kind {
            names.push(name);
        }
        for operand in &self.operands {
            operand.add_names(names);
        }
    }

    /// Calls `visitor` on this term, and then on all that it holds.
    pub(crate) fn visit_mut(&mut self, visitor: &mut impl FnMut(&mut Self)) {
        visitor(self);
        for operand in &mut self.operands {
            operand.visit_mut(visitor);
        }
    }
}
