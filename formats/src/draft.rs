//! A model as its source states it, in types that `.pta`, PRISM and JANI share.
//!
//! Each reader gives a [`Draft`], and lowering takes it. Its locations are resolved, so every edge and branch refers to
//! one by its index. Nothing else is: its expressions are terms whose names, types and values are still unchecked.

use index_vec::{IndexVec, define_index_type};
use loopfold_model::automaton::{self, Notation, Point};
use loopfold_model::channel::Direction;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::Entering;
use loopfold_model::{AutomatonId, ConstantId, EdgeId, LocationId, Objective, Span};

use crate::format::Format;
use crate::stated;
use crate::syntax::{Name, Term, Type};

/// The farthest from the origin that anything may be drawn, in pixels.
pub const MAX_COORDINATE: f64 = 1e9;

define_index_type! {
    /// A formula of a draft.
    pub struct FormulaId = u32;
}

/// All that a source declares. Constants, formulas and variables share one namespace, so readers qualify local names.
pub struct Draft {
    pub format: Format,
    pub name: Option<String>,
    pub description: Option<String>,
    pub constants: IndexVec<ConstantId, Constant>,
    pub formulas: IndexVec<FormulaId, Formula>,
    /// The variables and the clocks, in the order in which they are written.
    pub variables: Vec<Variable>,
    pub automata: IndexVec<AutomatonId, Automaton>,
    /// The automata as they are written, each with the number of those in `automata` that are made from it. Without
    /// these, each automaton is written by itself.
    pub templates: Vec<(String, usize)>,
    /// The channels that are declared. Others are plain binary ones.
    pub channels: Vec<Channel>,
    /// The condition under which a run ends, if the source states one, with its text.
    pub target: Option<(Term, String)>,
    /// Without these, an action is taken together by all the automata that have it.
    pub synchronisations: Option<Vec<Synchronisation>>,
    /// The named conditions that only a target may use.
    pub labels: Vec<Formula>,
    pub properties: Vec<Property>,
    /// Where the `query` declarations of `.pta` are. They are parsed only when they are asked for.
    pub queries: Vec<Query>,
    /// PRISM's `rewards` blocks.
    pub rewards: Vec<RewardStructure>,
    /// JANI's transient variables, as far as a reward needs them. Each is a formula or a variable too.
    pub transients: Vec<TransientVariable>,
    /// The conditions that must hold of the initial values.
    pub restrictions: Vec<Term>,
}

impl Draft {
    /// Makes a draft that declares nothing.
    pub fn new(format: Format) -> Self {
        Self {
            format,
            name: None,
            description: None,
            constants: IndexVec::new(),
            formulas: IndexVec::new(),
            variables: Vec::new(),
            automata: IndexVec::new(),
            templates: Vec::new(),
            channels: Vec::new(),
            target: None,
            synchronisations: None,
            labels: Vec::new(),
            properties: Vec::new(),
            queries: Vec::new(),
            rewards: Vec::new(),
            transients: Vec::new(),
            restrictions: Vec::new(),
        }
    }

    /// Tells whether weights that sum to nearly one are taken for a distribution that a program printed as doubles.
    ///
    /// `.pta` is written by people, who can write `1/3`.
    pub fn rescales_weights(&self) -> bool {
        matches!(self.format, Format::Prism | Format::Jani)
    }

    /// Returns what it means, in this format, to enter a location whose invariant is false.
    pub fn entering(&self) -> Entering {
        if self.format == Format::Jani { Entering::IsUrgent } else { Entering::IsError }
    }

    pub fn label(&self, name: &str) -> Option<&Formula> {
        self.labels.iter().find(|label| label.name.text == name)
    }

    pub fn label_names(&self) -> impl Iterator<Item = &str> {
        self.labels.iter().map(|label| label.name.text.as_str())
    }

    /// Returns the locations that have a name. That of a PRISM module has none.
    pub fn named_locations(&self) -> Vec<NamedLocation<'_>> {
        let mut named = Vec::new();
        for (automaton_id, automaton) in self.automata.iter_enumerated() {
            for (id, location) in automaton.locations.iter_enumerated() {
                if !location.name.text.is_empty() {
                    let automaton_name = &automaton.name.text;
                    named.push(NamedLocation { automaton_id, automaton_name, id, name: &location.name.text });
                }
            }
        }
        named
    }

    /// Returns the updates of every branch of every automaton.
    pub fn updates(&self) -> impl Iterator<Item = &Update> {
        let edges = self.automata.iter().flat_map(|automaton| &automaton.edges);
        edges.flat_map(|edge| &edge.branches).flat_map(|branch| &branch.updates)
    }
}

/// A location that a target can name.
pub struct NamedLocation<'a> {
    pub automaton_id: AutomatonId,
    pub automaton_name: &'a str,
    pub id: LocationId,
    pub name: &'a str,
}

impl NamedLocation<'_> {
    /// Returns `Automaton.location`.
    pub fn qualified_name(&self) -> String {
        format!("{}.{}", self.automaton_name, self.name)
    }
}

/// The declaration of a constant.
#[derive(Clone, Debug)]
pub struct Constant {
    /// Its name.
    pub name: Name,
    /// Its type, if the source states one.
    pub declared_type: Option<Type>,
    /// Its value. Without one the constant is open, and the question must give it one.
    pub value: Option<Term>,
    /// The values that its type allows.
    pub bounds: Bounds,
    /// The range of its slider in the page, if the source states one.
    pub slider: Option<Slider>,
    /// Where it is declared.
    pub span: Span,
}

impl Constant {
    /// Makes a constant without bounds or a slider, whose span is that of its name.
    pub(crate) fn new(name: Name, declared_type: Option<Type>, value: Option<Term>) -> Self {
        Self { span: name.span, name, declared_type, value, bounds: Bounds::default(), slider: None }
    }
}

/// The ends of a range of numbers, either of which may be missing.
#[derive(Clone, Debug, Default)]
pub struct Bounds {
    /// The least value.
    pub low: Option<Term>,
    /// The greatest value.
    pub high: Option<Term>,
}

impl Bounds {
    /// Returns the ends that are stated.
    pub(crate) fn terms(&self) -> impl Iterator<Item = &Term> {
        self.low.iter().chain(&self.high)
    }
}

/// `slider low..high step size`, a hint for the page.
#[derive(Clone, Debug)]
pub struct Slider {
    /// The value at its left end.
    pub low: Term,
    /// The value at its right end.
    pub high: Term,
    /// The distance between its positions.
    pub step: Option<Term>,
    /// Where it is written, from its keyword on.
    pub span: Span,
}

/// A name that stands for an expression: a PRISM formula or label, or a JANI function.
#[derive(Clone, Debug)]
pub struct Formula {
    pub name: Name,
    pub parameters: Vec<String>,
    pub body: Term,
}

impl Formula {
    /// Makes a formula without parameters.
    pub fn new(name: Name, body: Term) -> Self {
        Self { name, parameters: Vec::new(), body }
    }
}

/// The declaration of a variable or a clock.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Its name.
    pub name: Name,
    /// The values that it may take.
    pub domain: Domain,
    /// Its value at the start. Without one, it starts at the least value of its domain.
    pub initial: Option<Term>,
    /// Where it is declared.
    pub span: Span,
}

impl Variable {
    /// Tells whether it is a clock.
    pub fn is_clock(&self) -> bool {
        matches!(self.domain, Domain::Clock)
    }
}

/// The values that a [`Variable`] may take.
#[derive(Clone, Debug)]
pub enum Domain {
    /// The real numbers from zero up, through which it grows with time.
    Clock,
    /// `false` and `true`.
    Bool,
    /// The integers from the first term to the second, both included.
    Range(Box<[Term; 2]>),
}

impl Domain {
    /// Makes a range of integers. A missing bound is that of 32 bits, as in PRISM, and is placed at `span`.
    pub(crate) fn integers(bounds: Bounds, span: Span) -> Self {
        let low = bounds.low.unwrap_or_else(|| Term::integer(i32::MIN.into(), span));
        let high = bounds.high.unwrap_or_else(|| Term::integer(i32::MAX.into(), span));
        Self::Range([low, high].into())
    }
}

/// The notation of a draft: every label is a term as it is written, or is absent.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Terms;

impl Notation for Terms {
    type Name = Name;
    type Invariant = Option<Term>;
    type Action = Option<Box<Action>>;
    type Guard = Option<Term>;
    /// A branch without a weight has the weight one.
    type Weight = Option<Term>;
    type Updates = Vec<Update>;
    type LocationRef = LocationId;
    type Flag = bool;
    type Position = Option<Point>;
    type Bends = Vec<Point>;
}

pub type Automaton = automaton::Automaton<Terms>;
pub type Location = automaton::Location<Terms>;
pub type Edge = automaton::Edge<Terms>;
pub type Branch = automaton::Branch<Terms>;

/// What an edge synchronises on: `name`, `name!` or `name[index]?`.
#[derive(Clone, Debug, PartialEq)]
pub struct Action {
    /// The shared action or the channel.
    pub name: Name,
    /// Which of the channels of that name is meant.
    pub index: Option<Term>,
    /// Whether the edge sends or receives. A shared action does neither.
    pub direction: Option<Direction>,
}

impl Action {
    /// Makes the shared action with this `name`, whose place is not kept.
    pub(crate) fn shared(text: String) -> Box<Self> {
        Self { name: Name { text, span: Span::NOWHERE }, index: None, direction: None }.into()
    }
}

/// The declaration of a channel.
#[derive(Clone, Debug)]
pub struct Channel {
    /// Its name.
    pub name: Name,
    /// Whether a sender fires with every automaton that can receive.
    pub is_broadcast: bool,
    /// Whether time stops while it can be used.
    pub is_urgent: bool,
    /// Where it is declared. The channels of `channel a, b` share this.
    pub span: Span,
}

/// `name := value`.
#[derive(Clone, Debug, PartialEq)]
pub struct Update {
    /// The variable or the clock that is written.
    pub name: Name,
    /// Its new value.
    pub value: Term,
    /// Lower stages come first, and the updates of one stage are simultaneous. In `.pta` and PRISM it is always 0.
    pub stage: i64,
    /// Where it is written.
    pub span: Span,
}

/// A synchronisation vector that the source states.
pub struct Synchronisation {
    /// What the joint edge is called.
    pub name: String,
    /// The automata that take part, with the action that each must offer.
    pub participants: Vec<(AutomatonId, String)>,
}

/// A named question that the source holds.
pub struct Property {
    pub name: Name,
    /// What it asks.
    pub stated: stated::Question,
    /// The same as a question for `check`, or why that cannot answer it.
    pub question: Fallible<Question>,
    /// Where its expected value stops, if it asks for one, whether or not that is one of time.
    pub goal: Option<Term>,
}

/// The expected reward that accumulates over time until a target is reached.
pub struct Question {
    pub objective: Objective,
    pub target: Term,
    /// The reward for each unit of time. Loopfold answers the question only if this comes to one.
    pub rate: Term,
}

/// The place of a `query` declaration.
#[derive(Clone, Copy, Debug)]
pub struct Query {
    /// What follows its keyword.
    pub text: Span,
    /// All of it.
    pub span: Span,
}

/// PRISM's `rewards "name" … endrewards`.
pub struct RewardStructure {
    pub name: Option<String>,
    pub items: Vec<RewardItem>,
}

/// `guard : amount;`, which is earned for each unit of time, or `[action] guard : amount;`, which is earned by a move.
pub struct RewardItem {
    /// What stands in its square brackets, if it has them.
    pub action: Option<Option<String>>,
    pub guard: Term,
    pub amount: Term,
    pub span: Span,
}

/// A variable of JANI that keeps a value only while a step is taken.
pub struct TransientVariable {
    pub name: String,
    /// Its value in a step that does not assign it.
    pub initial: Term,
    pub assignments: Vec<TransientAssignment>,
}

/// An assignment to a [`TransientVariable`], with the branch that has it.
pub struct TransientAssignment {
    pub automaton: AutomatonId,
    pub edge: EdgeId,
    pub branch: usize,
    pub update: Update,
}
