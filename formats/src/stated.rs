//! A question as it is stated, in types that PRISM's properties, UPPAAL's queries and JANI's properties share.
//!
//! It is to a question what a draft is to a model: its conditions are terms whose names and types are still unchecked.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Comparison;
use loopfold_model::{Code, Diagnostic, Objective, Span};

use crate::errors::error_with_help;
use crate::syntax::{Name, Term, TermKind};

/// One question.
#[derive(Clone)]
pub struct Question {
    pub name: Option<String>,
    /// The question on one line, without its name.
    pub text: String,
    /// All of the text that states it.
    pub span: Span,
    /// What it asks, or why that cannot be read.
    pub form: Fallible<Form>,
}

/// What a question asks.
#[derive(Clone)]
pub enum Form {
    Value(Option<Objective>, Measure),
    /// A number, and how it must compare with a bound.
    Threshold(Option<Objective>, Measure, Comparison, Term),
    Verdict(Modality, Condition),
    LeadsTo(Condition, Condition),
    /// `sup{condition}: term`, or `inf`.
    Bound(Objective, Condition, Term),
}

/// In which states a verdict's condition must hold.
#[derive(Clone, Copy)]
pub enum Modality {
    /// `E<>`.
    Possibly,
    /// `A[]`.
    Invariantly,
    /// `E[]`.
    PotentiallyAlways,
    /// `A<>`.
    Eventually,
}

/// A number that depends on the scheduler.
#[derive(Clone)]
pub enum Measure {
    Probability(Path),
    /// The reward that is expected until the condition holds.
    Expectation(Reward, Condition),
}

/// Which reward is meant.
#[derive(Clone)]
pub enum Reward {
    Time,
    /// `R{"name"}`.
    Named(Name),
    /// `R{2}`. A bare `R` has the number 1.
    Numbered(Term),
    /// JANI's expression, which is earned for each unit of time, for each step, or for both.
    Accumulated {
        amount: Term,
        over_time: bool,
        over_steps: bool,
    },
}

/// A condition, with its text.
#[derive(Clone)]
pub struct Condition {
    pub term: Term,
    pub text: String,
}

impl Condition {
    /// Makes the condition that always holds.
    pub fn always(span: Span) -> Self {
        Self { term: Term::truth(true, span), text: "true".into() }
    }

    fn negated(self) -> Fallible<Self> {
        let text = if self.term.operands.is_empty() { format!("!{}", self.text) } else { format!("!({})", self.text) };
        Ok(Self { term: self.term.negated()?, text })
    }

    /// Makes the condition that neither this nor `other` holds.
    fn nor(self, other: Self) -> Fallible<Self> {
        let left = self.negated()?;
        let right = other.negated()?;
        Ok(Self { text: format!("{} & {}", left.text, right.text), term: left.term.join(TermKind::All, right.term)? })
    }
}

/// An upper bound on the time.
#[derive(Clone)]
pub struct Deadline {
    pub time: Term,
    pub is_strict: bool,
}

/// `meanwhile U<=deadline goal`, or its negation. Every temporal operator that is answered comes to this.
#[derive(Clone)]
pub struct Path {
    pub meanwhile: Option<Condition>,
    pub goal: Condition,
    pub deadline: Option<Deadline>,
    pub is_negated: bool,
}

/// The temporal operators with one operand. PRISM and JANI spell them alike.
pub const UNARY_OPERATORS: [&str; 2] = ["F", "G"];
/// Those with two: until, weak until and release.
pub const BINARY_OPERATORS: [&str; 3] = ["U", "W", "R"];

impl Path {
    /// Makes `F a`, or `G a`, which is `!(F !a)`.
    pub fn unary(operator: &str, deadline: Option<Deadline>, operand: Condition) -> Fallible<Self> {
        debug_assert!(UNARY_OPERATORS.contains(&operator));
        let is_negated = operator == "G";
        let goal = if is_negated { operand.negated()? } else { operand };
        Ok(Self { meanwhile: None, goal, deadline, is_negated })
    }

    /// Makes `a U b`; or `a W b`, which is `!(!b U !a & !b)`; or `a R b`, which is `!(!a U !b)`.
    pub fn binary(left: Condition, operator: &str, deadline: Option<Deadline>, right: Condition) -> Fallible<Self> {
        debug_assert!(BINARY_OPERATORS.contains(&operator));
        let (meanwhile, goal) = match operator {
            "U" => (left, right),
            "W" => (right.clone().negated()?, left.nor(right)?),
            _ => (left.negated()?, right.negated()?),
        };
        Ok(Self { meanwhile: Some(meanwhile), goal, deadline, is_negated: operator != "U" })
    }

    /// Makes the verdict that all runs are of this kind, or that some run is. It is written at `span`.
    ///
    /// Only those about reachable states are taken. The tools disagree on which endless runs count for the others.
    pub fn quantified(self, is_for_all: bool, span: Span) -> Fallible<Form> {
        let is_plain = self.meanwhile.is_none() && self.deadline.is_none();
        match (is_for_all, self.is_negated) {
            (false, false) if is_plain => Ok(Form::Verdict(Modality::Possibly, self.goal)),
            (true, true) if is_plain => Ok(Form::Verdict(Modality::Invariantly, self.goal.negated()?)),
            _ => Err(refusal("this formula of CTL", span, "ask `A<> a`, `E[] a`, `a --> b` or `Pmax>0 [ a U<=T b ]`")),
        }
    }
}

/// Makes the error for a kind of question at `span` that is not answered. `help` offers the nearest that is.
pub fn refusal(kind: &str, span: Span, help: impl Into<String>) -> Box<Diagnostic> {
    error_with_help(Code::Unsupported, format!("{kind} is not supported"), span, help)
}

/// Makes that error for a path that must take some time at least.
pub fn lower_time_bound(span: Span) -> Box<Diagnostic> {
    refusal("a lower bound on the time", span, "give only a deadline, as in `F<=10 a`")
}

/// Makes that error for a filter that does not just give the value in the initial state.
pub fn other_filter(span: Span) -> Box<Diagnostic> {
    let help = "questions are about the initial state; `A[] a` and `E<> a` are about all that can be reached";
    refusal("a filter that does not just pick the initial state", span, help)
}

/// Makes that error for a question that is an operand of something else.
pub fn calculation(span: Span) -> Box<Diagnostic> {
    let help = "ask each by itself; `Pmax=? [ !(F a) ]` is 1 less `Pmin=? [ F a ]`, and `P>=0.9 [ F a ]` compares";
    refusal("a calculation on the answers to questions", span, help)
}

/// Makes that error for an expected value that does not run until a goal.
pub fn reward_without_goal(span: Span) -> Box<Diagnostic> {
    let help = "ask for the reward until a goal, as in `Rmax=? [ F a ]`";
    refusal("a cumulative, instantaneous or long-run reward", span, help)
}

/// Makes that error for a steady-state probability.
pub fn steady_state(span: Span) -> Box<Diagnostic> {
    refusal("a steady-state probability", span, "ask whether the states are reached, as in `Pmax=? [ F a ]`")
}

/// Makes that error for a path with several temporal operators, or with none.
pub fn linear_temporal_logic(span: Span) -> Box<Diagnostic> {
    refusal("a formula of LTL", span, "a path has one temporal operator: `F a`, `G a` or `a U b`, perhaps in `!( )`")
}

/// Makes that error for a path that is bounded by something other than time.
pub fn other_bound(span: Span) -> Box<Diagnostic> {
    refusal("a bound on steps or on a reward", span, "bound the time, as in `F<=10 a`")
}
