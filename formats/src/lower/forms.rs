//! Lowers a question as it is stated to one that can be answered.
//!
//! What its names mean depends on the model's format, and is left to a [`Resolver`]. What a question may ask is the same
//! for all formats, and is checked here.

use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::question::{Deadline, Form, Goal, Measure, PathFormula, Predicate, Question, Reward};
use loopfold_model::value::{Rational, Value, exact_text};
use loopfold_model::{Code, Diagnostic, Span};

use super::simplify;
use crate::errors::error_at;
use crate::stated::{self, Condition, Modality, refusal};
use crate::syntax::Term;

/// The word that holds in a state from which no move is possible, now or later, unless the model has such a name.
pub const DEADLOCK: &str = "deadlock";

/// A part of a question, or the errors in it.
pub type Lowered<T> = Result<T, Vec<Diagnostic>>;

/// How the word [`DEADLOCK`] is read in the condition that is being lowered.
#[derive(Clone, Copy, Default)]
pub struct Deadlock {
    /// The truth value that it stands for. It has one only in a verdict.
    pub value: Option<bool>,
    /// Whether the condition has used that.
    pub is_read: bool,
}

/// A model that has been read, in which the terms of a question are looked up.
pub trait Resolver {
    /// Lowers a condition, which reads clocks only in clock constraints.
    fn condition(&mut self, term: &Term, deadlock: &mut Deadlock) -> Lowered<Expr>;

    /// Lowers a number. A clock by itself is just that clock.
    fn number(&mut self, term: &Term) -> Lowered<Expr>;

    /// Lowers the reward that is earned on the way to `goal`.
    fn reward(&mut self, reward: &stated::Reward, goal: &Expr) -> Lowered<Reward>;

    /// Returns the time that a deadline of 1 stands for.
    fn unit_of_time(&self) -> Rational {
        Rational::ONE
    }

    /// Returns how a report names the states in which `goal` holds.
    fn goal_text(&self, goal: &Condition) -> String {
        goal.text.clone()
    }
}

/// Lowers each of the `questions`. One that is faulty holds its errors.
pub fn lower_each_question(questions: Vec<stated::Question>, resolver: &mut dyn Resolver) -> Vec<Question> {
    let lower = |stated::Question { name, text, span, form }| {
        let form = form.map_err(one).and_then(|form| lower_form(&form, resolver));
        // Whatever is wrong with a question, an error should lead to it.
        let placed = |errors: Vec<Diagnostic>| errors.into_iter().map(|error| error.at(span)).collect();
        Question { name, text, span, form: form.map_err(placed) }
    };
    questions.into_iter().map(lower).collect()
}

/// Makes a list of just this `error`.
pub fn one(error: impl Into<Box<Diagnostic>>) -> Vec<Diagnostic> {
    vec![*error.into()]
}

/// Makes the error for the word [`DEADLOCK`] at `span`, outside the conditions of a verdict.
pub fn deadlock_outside_verdict(span: Span) -> Box<Diagnostic> {
    let help = "it depends on the clocks; ask `E<> deadlock`, or name the locations in which a run is stuck";
    refusal("`deadlock` outside the condition of a verdict", span, help)
}

fn lower_form(form: &stated::Form, resolver: &mut dyn Resolver) -> Lowered<Form> {
    Ok(match form {
        stated::Form::Value(objective, measured) => Form::Value(*objective, measure(measured, resolver)?),
        stated::Form::Threshold(objective, measured, comparison, bound) => {
            let measure = measure(measured, resolver)?;
            let bound = threshold(bound, &measure, resolver)?;
            Form::Threshold { objective: *objective, measure, comparison: *comparison, bound }
        }
        stated::Form::Verdict(modality, condition) => {
            let predicate = predicate(condition, resolver)?;
            match modality {
                Modality::Possibly => Form::Possibly(predicate),
                Modality::Invariantly => Form::Invariantly(predicate),
                Modality::PotentiallyAlways => Form::PotentiallyAlways(predicate),
                Modality::Eventually => Form::Eventually(predicate),
            }
        }
        stated::Form::LeadsTo(cause, effect) => {
            Form::LeadsTo(predicate(cause, resolver)?, predicate(effect, resolver)?)
        }
        stated::Form::Bound(objective, states, term) => {
            Form::Bound(*objective, predicate(states, resolver)?, bounded(term, resolver)?)
        }
    })
}

fn measure(measure: &stated::Measure, resolver: &mut dyn Resolver) -> Lowered<Measure> {
    match measure {
        stated::Measure::Probability(path) => path_formula(path, resolver).map(Measure::Probability),
        stated::Measure::Expectation(reward, condition) => {
            let goal = goal(condition, resolver)?;
            Ok(Measure::Expectation(resolver.reward(reward, &goal.condition)?, goal))
        }
    }
}

fn path_formula(path: &stated::Path, resolver: &mut dyn Resolver) -> Lowered<PathFormula> {
    let meanwhile = path.meanwhile.as_ref().map(|condition| clock_free(&condition.term, resolver)).transpose()?;
    let deadline = path.deadline.as_ref().map(|stated| deadline(stated, resolver)).transpose()?;
    Ok(PathFormula {
        meanwhile: meanwhile.filter(|condition| !simplify::is_true(condition)),
        goal: goal(&path.goal, resolver)?,
        deadline,
        is_negated: path.is_negated,
    })
}

fn goal(goal: &Condition, resolver: &mut dyn Resolver) -> Lowered<Goal> {
    Ok(Goal { condition: clock_free(&goal.term, resolver)?, text: resolver.goal_text(goal) })
}

fn clock_free(term: &Term, resolver: &mut dyn Resolver) -> Lowered<Expr> {
    let condition = resolver.condition(term, &mut Deadlock::default())?;
    if condition.reads_clock() {
        let help =
            "bound the time with a deadline, as in `F<=10 a`; a verdict such as `E<> a && x > 5` may read clocks";
        return Err(one(refusal("a probability or an expected value whose condition reads a clock", term.span, help)));
    }
    Ok(condition)
}

/// Lowers the condition of a verdict. It is lowered twice if it asks for a deadlock, once for each answer.
fn predicate(Condition { term, text }: &Condition, resolver: &mut dyn Resolver) -> Lowered<Predicate> {
    let mut deadlock = Deadlock { value: Some(false), is_read: false };
    let condition = resolver.condition(term, &mut deadlock)?;
    deadlock.value = Some(true);
    let in_deadlock = if deadlock.is_read { Some(resolver.condition(term, &mut deadlock)?) } else { None };
    Ok(Predicate { condition, in_deadlock, text: text.clone() })
}

/// Lowers the expression of a `sup` or an `inf`.
fn bounded(term: &Term, resolver: &mut dyn Resolver) -> Lowered<Expr> {
    let expr = resolver.number(term)?;
    if expr.reads_clock() && !matches!(expr.kind, ExprKind::Clock(_)) {
        let help = "bound one clock by itself, or test a bound with a verdict, as in `A[] x - y <= 5`";
        return Err(one(refusal("a bound on a difference of clocks, or on a calculation with one,", term.span, help)));
    }
    Ok(expr)
}

fn deadline(stated: &stated::Deadline, resolver: &mut dyn Resolver) -> Lowered<Deadline> {
    let time = constant(&stated.time, "a deadline", resolver)?;
    if time < Rational::ZERO {
        let message = format!("a deadline must be at least 0, not {}", exact_text(&time));
        return Err(one(error_at(Code::OutOfRange, message, stated.time.span)));
    }
    Ok(Deadline { time: time * resolver.unit_of_time(), is_strict: stated.is_strict })
}

fn threshold(term: &Term, measure: &Measure, resolver: &mut dyn Resolver) -> Lowered<Rational> {
    let bound = constant(term, "a threshold", resolver)?;
    if matches!(measure, Measure::Probability(_)) && !(Rational::ZERO..=Rational::ONE).contains(&bound) {
        let message = format!("a probability lies between 0 and 1, and {} does not", exact_text(&bound));
        return Err(one(error_at(Code::OutOfRange, message, term.span)));
    }
    Ok(bound)
}

/// Returns the value of a number that must be constant. An error calls it `what`.
fn constant(term: &Term, what: &str, resolver: &mut dyn Resolver) -> Lowered<Rational> {
    let expr = resolver.number(term)?;
    if !expr.is_constant() {
        return Err(one(error_at(Code::Type, format!("{what} must be constant"), term.span)));
    }
    expr.value(&()).as_ref().map(Value::to_rational).map_err(|error| one(error.clone()))
}
