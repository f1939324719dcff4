//! Code whose names are resolved.
//!
//! Memory is made of cells, each of which holds one number. An array or a record is a run of cells, so an element or a
//! field is found by adding an offset. No procedure calls itself, and the reader bounds the nesting of code and of calls
//! together, so a function may recurse over both.

use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use crate::diagnostic::Span;
use crate::ids::{AutomatonId, ClockId, ConstantId, LocationId, VariableId};
use crate::operator::{Comparison, Function, Operator};
use crate::value::Value;

/// Code that a guard, a weight or an update runs.
#[derive(Debug, PartialEq)]
pub struct Routine {
    /// What it computes.
    pub code: Code,
    /// The cells that it needs for itself, as for the result of a call.
    pub locals: Vec<Local>,
    /// What it may read and write.
    pub access: Access,
}

/// A function of the model.
///
/// It leaves its result in its first local. If that is an array or a record, the local refers to cells of the caller's.
#[derive(Debug, PartialEq)]
pub struct Procedure {
    /// Its name.
    pub name: String,
    /// The cells of its parameters and its local variables.
    pub locals: Vec<Local>,
    /// What it does.
    pub body: Instruction,
    /// Whether it must end in a `return`.
    pub has_result: bool,
    /// What it may read and write.
    pub access: Access,
}

/// The parts of the state that some code may read and write. Each range is that of one object, and is listed once.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Access {
    /// The variables that it may read.
    pub reads: Vec<Range<VariableId>>,
    /// The variables that it may write.
    pub writes: Vec<Range<VariableId>>,
    /// The clocks that it may set.
    pub resets: Vec<Range<ClockId>>,
    /// Whether it asks where an automaton is.
    pub reads_location: bool,
    /// A place where it reads a clock, if there is one.
    pub clock_reading: Option<Span>,
    /// The locals that hold a reference through which it may write.
    pub(super) written_references: Vec<usize>,
}

/// One cell that lives as long as one call.
#[derive(Clone, Debug, PartialEq)]
pub struct Local {
    /// What an error calls it.
    pub description: Rc<str>,
    /// What it can hold, unless it holds a reference.
    pub numbers: Numbers,
}

/// The numbers that a cell can hold.
#[derive(Clone, Debug, PartialEq)]
pub enum Numbers {
    /// 0 and 1. Any other number is stored as 1.
    Truth,
    /// The integers of a range.
    Integers(RangeInclusive<i64>),
    /// Any fraction.
    Any,
}

impl Numbers {
    /// What a variable starts with if it is given no value: 0 if it can hold that, and else its least value.
    pub fn default_value(&self) -> Value {
        match self {
            Self::Integers(range) if !range.contains(&0) => Value::Integer(*range.start()),
            _ => Value::Integer(0),
        }
    }
}

/// Something that is declared outside any function: a variable, a clock, or an array or a record of them.
#[derive(Debug, PartialEq)]
pub struct Object {
    /// Its cells.
    pub cells: Vec<Cell>,
    /// The variables among them.
    pub variables: Range<VariableId>,
    /// The clocks among them.
    pub clocks: Range<ClockId>,
}

/// One cell of an [`Object`].
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    /// A variable of the network.
    Variable(VariableId),
    /// A clock of the network.
    Clock(ClockId),
    /// An element of a constant array or record.
    Constant(Value),
    /// Something that only observes, such as a hybrid clock. Nothing reads it, and what is written to it is dropped.
    Ignored,
}

/// Where a cell, or the first of several, is found.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// What it is a part of.
    pub base: Base,
    /// The cells before it, as far as they are known before the model runs.
    pub offset: usize,
    /// The indices that add to the offset.
    pub indices: Vec<Index>,
}

impl Place {
    /// The start of `base`.
    pub fn new(base: Base) -> Self {
        Self { base, offset: 0, indices: Vec::new() }
    }

    /// The cell, if it is the same in every state.
    pub fn fixed_cell(&self) -> Option<&Cell> {
        match &self.base {
            Base::Object(object) if self.indices.is_empty() => object.cells.get(self.offset),
            _ => None,
        }
    }
}

/// Where a [`Place`] starts from.
#[derive(Clone, Debug, PartialEq)]
pub enum Base {
    /// An object.
    Object(Rc<Object>),
    /// The local with this number.
    Local(usize),
    /// What the local with this number refers to.
    Reference(usize),
    /// A place, once some code has run. This is how the result of a call is found.
    After(Box<Code>, Box<Place>),
    /// The first place if the condition holds, and else the second.
    Either(Box<Code>, Box<[Place; 2]>),
}

/// An index into an array.
#[derive(Clone, Debug, PartialEq)]
pub struct Index {
    /// Its value.
    pub value: Code,
    /// The values that it may have.
    pub range: RangeInclusive<i64>,
    /// The cells in one element.
    pub stride: usize,
    /// The array's name.
    pub array: Rc<str>,
}

/// An expression that may have effects.
#[derive(Clone, Debug, PartialEq)]
pub struct Code {
    /// What it is.
    pub kind: CodeKind,
    /// Where it is written.
    pub span: Span,
}

/// The kinds of [`Code`]. Operands are evaluated from the left.
#[derive(Clone, Debug, PartialEq)]
pub enum CodeKind {
    /// A number or a truth value.
    Literal(Value),
    /// A named constant, with its value.
    Constant(ConstantId, Value),
    /// Whether an automaton is in a location.
    At(AutomatonId, LocationId),
    /// The number in a cell.
    Load(Place),
    /// The value of a clock. It cannot be run, so the reader must make an `Expr` of the comparison around it.
    Clock(Place),
    /// The sum of the offsets of some indices. It tells which of an array of channels or clocks is meant.
    Offset(Vec<Index>),
    /// `!a`.
    Not(Box<Code>),
    /// `-a`.
    Negate(Box<Code>),
    /// A conjunction, read as far as needed.
    All(Vec<Code>),
    /// A disjunction, read as far as needed.
    Any(Vec<Code>),
    /// Operators applied strictly from the left.
    Chain(Box<Code>, Vec<(Operator, Code)>),
    /// A comparison of two numbers.
    Compare(Comparison, Box<[Code; 2]>),
    /// Whether this many cells are equal in two places.
    SameCells(Box<[Place; 2]>, usize),
    /// `condition ? then : otherwise`.
    If(Box<[Code; 3]>),
    /// A built-in function.
    BuiltIn(Function, Vec<Code>),
    /// The body for each value of a range, which is put in the local with this number.
    Quantified(Quantifier, usize, RangeInclusive<i64>, Box<Code>),
    /// `place = value`, or with an operator `place += value`. Its value is what the place then holds.
    Assign(Place, Option<Operator>, Box<Code>),
    /// `place++` or `place--`: it adds this number, and its value is what the place held before.
    Step(Place, i64),
    /// Copies this many cells to the first place from the second.
    Copy(Box<[Place; 2]>, usize),
    /// Runs a procedure, with an argument for each of these locals. Its value is that of the procedure's first local.
    Call(Rc<Procedure>, Vec<(usize, Argument)>),
}

/// How the values of a [`CodeKind::Quantified`] are joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    /// `forall`.
    All,
    /// `exists`.
    Any,
    /// `sum`.
    Sum,
}

/// What a parameter is given.
#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// A number.
    Value(Code),
    /// A copy of this many cells.
    Copy(Place, usize),
    /// The place itself.
    Reference(Place),
}

/// A statement of a procedure.
#[derive(Debug, PartialEq)]
pub enum Instruction {
    /// Runs some code for its effects.
    Do(Code),
    /// Gives these locals their default values, as their declaration does each time that it is met.
    Clear(Range<usize>),
    /// Runs each in turn.
    Sequence(Vec<Instruction>),
    /// Runs the first of these whose condition holds.
    If(Vec<(Code, Instruction)>),
    /// Runs the first, leaves unless the condition holds, runs the second, and starts again. All of C's loops are this.
    Loop(Code, Box<[Instruction; 2]>),
    /// Runs the body for each value of a range, which is put in the local with this number.
    ForEach(usize, RangeInclusive<i64>, Box<Instruction>),
    /// Is a fault unless the condition holds.
    Assert(Code),
    /// Ends the call.
    Return,
}

impl Code {
    /// Code that is written at `span`.
    pub fn new(kind: CodeKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// A number or a truth value that is written at `span`.
    pub fn literal(value: Value, span: Span) -> Self {
        Self::new(CodeKind::Literal(value), span)
    }
}
