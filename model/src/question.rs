//! The questions that can be asked about a network, with their names resolved and their types checked.
//!
//! PRISM's properties, JANI's and UPPAAL's queries all come to a [`Form`], and the analysis knows no other. The expected
//! time that `check` reports is a [`Query`](crate::Query) instead, since a model can settle that one by itself.

use crate::diagnostic::{Diagnostic, Span};
use crate::expr::{Comparison, Expr};
use crate::ids::{AutomatonId, EdgeId};
use crate::network::Network;
use crate::options::Objective;
use crate::value::Rational;

/// A network with the questions that are asked about it.
///
/// Questions may be written apart from the model. The spans of such a text go on after the model's: its first byte has
/// the offset `source.len() + 1`. [`Texts`](crate::diagnostic::Texts) tells the two apart again.
#[derive(Clone, Debug)]
pub struct Questions {
    /// How the system behaves.
    pub network: Network,
    /// Where a run of a `.pta` model stops. It reads no clock. The other formats have no such place.
    pub end: Option<Expr>,
    /// The questions, in the order that they are written.
    pub questions: Vec<Question>,
    /// What the reader has to say about the model that does not stop the analysis.
    pub warnings: Vec<Diagnostic>,
}

/// One question.
#[derive(Clone, Debug)]
pub struct Question {
    /// The name that it was given, if any.
    pub name: Option<String>,
    /// The question as it is written, on one line. That of a JANI property is in PRISM's syntax.
    pub text: String,
    /// All of the text that states it, with its name and its closing `;`.
    pub span: Span,
    /// What it asks, or why it cannot be answered.
    pub form: Result<Form, Vec<Diagnostic>>,
}

/// What a question asks.
#[derive(Clone, Debug)]
pub enum Form {
    /// A number, such as `Pmax=? [ F a ]`. Without an objective, the greatest and the least must agree.
    Value(Option<Objective>, Measure),
    /// A number compared with a bound. `P>=0.9 [ F a ]` is about all schedulers, so its objective is the minimum.
    Threshold {
        /// Whether the greatest value or the least is compared. Without one, both must compare in this way.
        objective: Option<Objective>,
        /// The number on the left.
        measure: Measure,
        /// How it must compare.
        comparison: Comparison,
        /// The number on the right.
        bound: Rational,
    },
    /// `E<> p`: some reachable state has p.
    Possibly(Predicate),
    /// `A[] p`: every reachable state has p.
    Invariantly(Predicate),
    /// `E[] p`: p holds all along some maximal path.
    PotentiallyAlways(Predicate),
    /// `A<> p`: every maximal path comes to p.
    Eventually(Predicate),
    /// `p --> q`: every maximal path from a reachable state with p comes to q.
    LeadsTo(Predicate, Predicate),
    /// `sup{p}: e` for the maximum, or `inf{p}: e`. The expression is one clock, or else a number that reads none.
    Bound(Objective, Predicate, Expr),
}

/// A number that depends on the scheduler.
#[derive(Clone, Debug)]
pub enum Measure {
    /// The probability that a run is of this kind.
    Probability(PathFormula),
    /// The reward that a run is expected to have earned when it first comes to the goal.
    Expectation(Reward, Goal),
}

/// The states that a run is to come to.
#[derive(Clone, Debug)]
pub struct Goal {
    /// The condition that holds in them. It reads no clock.
    pub condition: Expr,
    /// How a report names them.
    pub text: String,
}

/// `a U<=T b`, or its negation. `F b` is `true U b`, and `G a` is `!(F !a)`.
#[derive(Clone, Debug)]
pub struct PathFormula {
    /// What must hold until then, if anything. It reads no clock.
    pub meanwhile: Option<Expr>,
    /// What must come to hold.
    pub goal: Goal,
    /// By when.
    pub deadline: Option<Deadline>,
    /// Whether the question is about the runs of which all this is false.
    pub is_negated: bool,
}

/// An upper bound on the time since the start of a run.
#[derive(Clone, Debug)]
pub struct Deadline {
    /// The time, in the model's units. It is not negative.
    pub time: Rational,
    /// Whether that moment itself is too late.
    pub is_strict: bool,
}

/// What a run earns: something for its time, and something for its edges.
#[derive(Clone, Debug)]
pub struct Reward {
    /// What one unit of time earns, in every state alike. It is not negative.
    pub rate: Rational,
    /// What edges earn. These add up.
    pub edges: Vec<EdgeReward>,
}

impl Reward {
    /// Whether it is just the time.
    pub fn is_time(&self) -> bool {
        self.rate.is_one() && self.edges.is_empty()
    }
}

/// What a move earns if any of some edges takes part in it. It earns that once, however many of them do.
#[derive(Clone, Debug)]
pub struct EdgeReward {
    /// The edges, sorted.
    pub edges: Vec<(AutomatonId, EdgeId)>,
    /// The branch that such an edge must take, if it matters which.
    pub branch: Option<usize>,
    /// The amount, which is read in the state that the move leaves. It reads no clock.
    pub amount: Expr,
}

/// A condition on the locations, the variables and the clocks, which may also ask for `deadlock`.
#[derive(Clone, Debug)]
pub struct Predicate {
    /// The condition, with `deadlock` read as false.
    pub condition: Expr,
    /// The same with `deadlock` read as true, if it asks for that at all.
    pub in_deadlock: Option<Expr>,
    /// The condition as it is written.
    pub text: String,
}
