//! Expressions with their names resolved, and their evaluation.

use std::cmp::Ordering;

use super::diagnostic::Fallible;
use super::enclosure;
use super::value::Value;
use super::{AutomatonId, ClockId, ConstantId, LocationId, VariableId};
use crate::{Code, Diagnostic, Span};

/// An expression. Long flat chains are one node, so its depth is bounded by the nesting limit.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Literal(Value),
    /// A named constant that lowering was asked to keep, with its value.
    Constant(ConstantId, Value),
    /// Comes to an integer; a boolean variable comes to 0 or 1, which count as false and true.
    Variable(VariableId),
    Clock(ClockId),
    /// Whether the automaton is in one of these locations, which are sorted.
    At(AutomatonId, Vec<LocationId>),
    Not(Box<Expr>),
    Negate(Box<Expr>),
    /// A conjunction, read from the left as far as needed.
    All(Vec<Expr>),
    /// A disjunction, read from the left as far as needed. `a => b` is `!a || b`.
    Any(Vec<Expr>),
    /// Operators applied strictly from the left.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    /// Truth values compare too, so `a <=> b` is `a == b`.
    Compare(Comparison, Box<[Expr; 2]>),
    /// Condition, then, else.
    If(Box<[Expr; 3]>),
    Call(Function, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    /// Exact division.
    Divide,
    /// Division rounded toward zero, as in C.
    Quotient,
    /// The remainder with the divisor's sign.
    Modulo,
    /// The remainder with the dividend's sign, as in C.
    Remainder,
    ShiftLeft,
    /// It keeps the sign.
    ShiftRight,
}

impl Operator {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide | Self::Quotient => "/",
            Self::Modulo | Self::Remainder => "%",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    AtMost,
    Equal,
    NotEqual,
    AtLeast,
    Greater,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Min,
    Max,
    Floor,
    Ceil,
    /// To the nearest integer, halves upward.
    Round,
    Truncate,
    Abs,
    Sign,
    /// PRISM's `mod`, whose divisor must be above zero.
    Mod,
    Pow,
    /// `log(x, base)`.
    Log,
    /// `floor(log(x, base))`, which is exact even where the logarithm is not.
    FloorLog,
    /// `ceil(log(x, base))`, likewise.
    CeilLog,
    /// JANI's two constants. They take no arguments.
    E,
    Pi,
}

impl Function {
    pub fn name(self) -> &'static str {
        match self {
            Self::Min => "min",
            Self::Max => "max",
            Self::Floor => "floor",
            Self::Ceil => "ceil",
            Self::Round => "round",
            Self::Truncate => "trunc",
            Self::Abs => "abs",
            Self::Sign => "sign",
            Self::Mod => "mod",
            Self::Pow => "pow",
            Self::E => "e",
            Self::Pi => "π",
            Self::Log | Self::FloorLog | Self::CeilLog => "log",
        }
    }

    /// Whether its value is an integer even where its argument is irrational.
    pub fn rounds(self) -> bool {
        use Function::{Ceil, CeilLog, Floor, FloorLog, Round, Sign, Truncate};
        matches!(self, Floor | Ceil | Round | Truncate | Sign | FloorLog | CeilLog)
    }
}

impl Comparison {
    pub fn accepts(self, ordering: Ordering) -> bool {
        match self {
            Self::Less => ordering.is_lt(),
            Self::AtMost => ordering.is_le(),
            Self::Equal => ordering.is_eq(),
            Self::NotEqual => ordering.is_ne(),
            Self::AtLeast => ordering.is_ge(),
            Self::Greater => ordering.is_gt(),
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::AtLeast => Self::Less,
            Self::Greater => Self::AtMost,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::AtLeast => ">=",
            Self::Greater => ">",
        }
    }
}

/// The values of variables and the locations of automata, as far as they are known.
pub trait Environment {
    fn variable(&self, variable: VariableId) -> Option<i64>;
    fn location(&self, automaton: AutomatonId) -> Option<LocationId>;

    /// A value to use for a constant in place of its own.
    fn constant(&self, _constant: ConstantId) -> Option<Value> {
        None
    }

    /// Only at the very start does a clock have one value.
    fn clock(&self, _clock: ClockId) -> Option<Value> {
        None
    }
}

/// The environment of constant expressions, in which nothing is known.
impl Environment for () {
    fn variable(&self, _: VariableId) -> Option<i64> {
        None
    }

    fn location(&self, _: AutomatonId) -> Option<LocationId> {
        None
    }
}

/// Why an expression has no value.
#[derive(Debug)]
pub enum Stuck {
    /// It reads a clock, or something that the environment does not know.
    Unknown,
    Fault(Box<Diagnostic>),
}

impl Stuck {
    /// Whether the expression may have a value, though not one that is a fraction.
    pub fn is_irrational(&self) -> bool {
        matches!(self, Self::Fault(fault) if fault.code == Code::Unsupported)
    }
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, span }
    }

    pub fn literal(value: Value, span: Span) -> Self {
        Self::new(ExprKind::Literal(value), span)
    }

    /// The value of an expression that must not depend on what `environment` lacks.
    pub fn value(&self, environment: &impl Environment) -> Fallible<Value> {
        self.evaluate(environment).map_err(|stuck| match stuck {
            Stuck::Fault(fault) => fault,
            Stuck::Unknown if self.reads_clock() => Diagnostic::new(Code::Type, "a clock cannot be read here")
                .with_help("a clock, or a difference of two, is only compared with an expression free of clocks")
                .at(self.span)
                .into(),
            Stuck::Unknown => Diagnostic::new(Code::Type, "this must be constant").at(self.span).into(),
        })
    }

    pub fn evaluate(&self, environment: &impl Environment) -> Result<Value, Stuck> {
        let here = |fault: Box<Diagnostic>| Stuck::Fault(fault.at(self.span).into());
        Ok(match &self.kind {
            ExprKind::Literal(value) => value.clone(),
            ExprKind::Constant(constant, own) => environment.constant(*constant).unwrap_or_else(|| own.clone()),
            ExprKind::Variable(variable) => Value::Integer(environment.variable(*variable).ok_or(Stuck::Unknown)?),
            ExprKind::Clock(clock) => environment.clock(*clock).ok_or(Stuck::Unknown)?,
            ExprKind::At(automaton, locations) => {
                let location = environment.location(*automaton).ok_or(Stuck::Unknown)?;
                Value::Bool(locations.binary_search(&location).is_ok())
            }
            ExprKind::Not(operand) => Value::Bool(!operand.evaluate(environment)?.is_true()),
            ExprKind::Negate(operand) => {
                Value::Integer(0).apply(Operator::Subtract, &operand.evaluate(environment)?).map_err(here)?
            }
            ExprKind::All(operands) | ExprKind::Any(operands) => {
                let decisive = matches!(self.kind, ExprKind::Any(_));
                for operand in operands {
                    if operand.evaluate(environment)?.is_true() == decisive {
                        return Ok(Value::Bool(decisive));
                    }
                }
                Value::Bool(!decisive)
            }
            ExprKind::Chain(first, rest) => {
                let mut value = first.evaluate(environment)?;
                for (operator, operand) in rest {
                    value = value.apply(*operator, &operand.evaluate(environment)?).map_err(here)?;
                }
                value
            }
            ExprKind::Compare(comparison, sides) => {
                let left = sides[0].evaluate(environment)?;
                Value::Bool(comparison.accepts(left.compare(&sides[1].evaluate(environment)?)))
            }
            ExprKind::If(parts) => {
                parts[if parts[0].evaluate(environment)?.is_true() { 1 } else { 2 }].evaluate(environment)?
            }
            ExprKind::Call(function, arguments) => {
                let mut values = Vec::with_capacity(arguments.len());
                for argument in arguments {
                    match argument.evaluate(environment) {
                        Err(stuck) if stuck.is_irrational() && function.rounds() => {
                            return enclosure::rounded(self, environment);
                        }
                        value => values.push(value?),
                    }
                }
                Value::call(*function, &values).map_err(here)?
            }
        })
    }

    /// The direct operands, from the left.
    pub fn operands(&self) -> impl Iterator<Item = &Self> {
        let (plain, chained): (&[Self], &[(Operator, Self)]) = match &self.kind {
            ExprKind::Literal(_)
            | ExprKind::Constant(..)
            | ExprKind::Variable(_)
            | ExprKind::Clock(_)
            | ExprKind::At(..) => (&[], &[]),
            ExprKind::Not(operand) | ExprKind::Negate(operand) => (std::slice::from_ref(operand), &[]),
            ExprKind::All(operands) | ExprKind::Any(operands) | ExprKind::Call(_, operands) => (operands, &[]),
            ExprKind::Chain(first, rest) => (std::slice::from_ref(first), rest),
            ExprKind::Compare(_, sides) => (&sides[..], &[]),
            ExprKind::If(parts) => (&parts[..], &[]),
        };
        plain.iter().chain(chained.iter().map(|(_, operand)| operand))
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
        let mut reads = false;
        self.visit(&mut |part| {
            reads |= matches!(part.kind, ExprKind::Variable(_) | ExprKind::Clock(_) | ExprKind::At(..))
        });
        !reads
    }

    /// Whether it names a constant that lowering has kept.
    pub fn names_constant(&self) -> bool {
        let mut found = false;
        self.visit(&mut |part| found |= matches!(part.kind, ExprKind::Constant(..)));
        found
    }

    pub fn reads_clock(&self) -> bool {
        let mut found = false;
        self.visit(&mut |part| found |= matches!(part.kind, ExprKind::Clock(_)));
        found
    }
}
