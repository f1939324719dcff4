//! The syntax trees of UPPAAL's declarations and statements. Their expressions are terms.

use std::rc::Rc;

use loopfold_model::Span;

use crate::syntax::{Name, Term};

/// A type as it is written, with the words before it.
#[derive(Clone, Default)]
pub struct WrittenType {
    pub is_const: bool,
    pub is_meta: bool,
    pub is_urgent: bool,
    pub is_broadcast: bool,
    pub is_hybrid: bool,
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Default)]
pub enum TypeKind {
    #[default]
    Void,
    /// The name of a type, such as `int` or one of `typedef`, or else `int[low, high]` or `scalar[size]`.
    Simple(Term),
    /// `struct { fields }`.
    Record(Vec<Declarator>),
}

/// A name with its type, as in `int a[3]`. It may be a variable, a field, a parameter or the name of a type.
#[derive(Clone)]
pub struct Declarator {
    /// The names of `int a, b` share this.
    pub written_type: Rc<WrittenType>,
    /// Whether it is a parameter with `&`.
    pub is_reference: bool,
    pub name: Name,
    /// For each pair of square brackets, a size or a range.
    pub dimensions: Vec<Term>,
}

/// What follows the `=` of a declaration.
pub enum Initialiser {
    Value(Term),
    /// `{ a, b }`. The value of a field may have its name before it.
    List(Vec<(Option<Name>, Initialiser)>, Span),
}

impl Initialiser {
    pub fn span(&self) -> Span {
        match self {
            Self::Value(term) => term.span,
            Self::List(_, span) => *span,
        }
    }
}

pub enum Declaration {
    /// `typedef`.
    Type(Declarator),
    /// A variable, a constant, a clock or a channel.
    Object(Declarator, Option<Initialiser>),
    Function(Function),
    Instantiation(Rc<Instantiation>),
    Priorities(PriorityList),
}

pub struct Function {
    /// Its name, with the type of its result.
    pub head: Declarator,
    pub parameters: Vec<Declarator>,
    pub body: Vec<Statement>,
}

/// `Name(parameters) = Template(arguments);`.
pub struct Instantiation {
    pub name: Name,
    pub parameters: Vec<Declarator>,
    pub template: Name,
    pub arguments: Vec<Term>,
}

/// `chan priority a, b < default < c;`.
pub struct PriorityList {
    /// The channels of each level, lowest first. `None` is `default`.
    pub levels: Vec<Vec<Option<Term>>>,
    pub span: Span,
}

pub enum Statement {
    Declaration(Box<Declaration>),
    /// Expressions that are run for their effects.
    Do(Vec<Term>),
    Block(Vec<Statement>),
    /// Each `if` and `else if` with its condition, and perhaps an `else`, which has none.
    If(Vec<(Option<Term>, Statement)>),
    /// `for (start; condition; step) body`. A `while` has only the condition.
    For {
        start: Vec<Term>,
        condition: Option<Term>,
        step: Vec<Term>,
        body: Box<Statement>,
        span: Span,
    },
    /// `do body while (condition);`.
    DoWhile(Box<Statement>, Term),
    /// `for (name : range) body`.
    ForEach(Name, Term, Box<Statement>),
    Return(Option<Term>, Span),
    /// `assert condition;`.
    Assert(Term),
}
