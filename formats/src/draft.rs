//! A network as its source states it, in terms common to all formats: nothing is resolved, evaluated or checked yet.

use super::syntax::{Name, Term, Type};
use loopfold_model::automaton::{self, Notation};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::Entering;
use loopfold_model::{Objective, Span};

use super::Format;

pub struct Draft {
    pub format: Format,
    pub name: Option<String>,
    pub description: Option<String>,
    pub constants: Vec<Constant>,
    pub formulas: Vec<Formula>,
    /// Clocks too. All share one namespace, so a reader qualifies local names.
    pub variables: Vec<Variable>,
    pub automata: Vec<Automaton>,
    /// Without these, an action is taken together by all the automata that have it.
    pub synchronisations: Option<Vec<Synchronisation>>,
    /// Conditions that only a target may name.
    pub labels: Vec<Formula>,
    pub properties: Vec<Property>,
    /// What must hold of the initial values.
    pub restrictions: Vec<Term>,
}

impl Draft {
    pub fn new(format: Format) -> Self {
        Self {
            format,
            name: None,
            description: None,
            constants: Vec::new(),
            formulas: Vec::new(),
            variables: Vec::new(),
            automata: Vec::new(),
            synchronisations: None,
            labels: Vec::new(),
            properties: Vec::new(),
            restrictions: Vec::new(),
        }
    }

    /// `.pta` is written by people, who can write `1/3`. UPPAAL's weights are divided by their sum in any case.
    pub fn rescales_weights(&self) -> bool {
        matches!(self.format, Format::Prism | Format::Jani)
    }

    pub fn entering(&self) -> Entering {
        match self.format {
            Format::Pta | Format::Prism => Entering::IsError,
            Format::Jani => Entering::IsUrgent,
            Format::Uppaal => Entering::IsDisabled,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Constant {
    pub name: Name,
    pub declared_type: Option<Type>,
    pub value: Option<Term>,
    /// The least and the greatest value that its type allows.
    pub bounds: [Option<Term>; 2],
    pub slider: Option<Slider>,
    pub span: Span,
}

impl Constant {
    pub fn new(name: Name, declared_type: Option<Type>, value: Option<Term>) -> Self {
        Self { span: name.span, name, declared_type, value, bounds: [None, None], slider: None }
    }
}

#[derive(Clone, Debug)]
pub struct Slider {
    pub low: Term,
    pub high: Term,
    pub step: Option<Term>,
    pub span: Span,
}

/// A name that stands for an expression.
#[derive(Clone, Debug)]
pub struct Formula {
    pub name: Name,
    pub parameters: Vec<String>,
    pub body: Term,
}

impl Formula {
    pub fn new(name: Name, body: Term) -> Self {
        Self { name, parameters: Vec::new(), body }
    }
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Name,
    pub domain: Domain,
    /// Without it, the least value of the domain.
    pub initial: Option<Term>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Domain {
    Clock,
    Bool,
    Range(Box<[Term; 2]>),
}

impl Domain {
    /// A range whose missing bounds are those of 32 bits, as in PRISM.
    pub(super) fn between([low, high]: [Option<Term>; 2], span: Span) -> Self {
        let or = |bound: Option<Term>, widest: i32| bound.unwrap_or_else(|| Term::integer(widest.into(), span));
        Self::Range([or(low, i32::MIN), or(high, i32::MAX)].into())
    }
}

/// The notation of a draft: every label is a term as it is written, or absent.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Terms;

impl Notation for Terms {
    type Name = Name;
    type Invariant = Option<Term>;
    type Action = Option<String>;
    type Guard = Option<Term>;
    /// A branch without a weight has the weight one.
    type Weight = Option<Term>;
    type Update = Update;
}

pub type Automaton = automaton::Automaton<Terms>;
pub type Location = automaton::Location<Terms>;
pub type Edge = automaton::Edge<Terms>;
pub type Branch = automaton::Branch<Terms>;

#[derive(Clone, Debug, PartialEq)]
pub struct Update {
    pub name: Name,
    pub value: Term,
    pub stage: i64,
    pub span: Span,
}

pub struct Synchronisation {
    pub name: String,
    /// Automata, by index, with their actions.
    pub participants: Vec<(usize, String)>,
}

pub struct Property {
    pub name: Name,
    /// What it asks, or why Loopfold cannot answer that.
    pub question: Fallible<Question>,
    /// Where an expected value stops, whether or not it is one of time.
    pub goal: Option<Term>,
}

pub struct Question {
    pub objective: Objective,
    pub target: Term,
    /// The reward for each unit of time, which must come to one.
    pub rate: Term,
}
