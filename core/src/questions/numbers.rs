//! A number as an answer: by itself, where the greatest and the least must agree, or compared with a threshold.

use std::cmp::Ordering;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Comparison;
use loopfold_model::value::Rational;
use loopfold_model::{Code, Diagnostic, Objective};

use crate::analysis::inexact_warning;
use crate::answer::{Measure, Number, Outcome, Unbounded, Verdict};
use crate::number::{Amount, Budget, Scalar};

/// A value that has been computed, with its report.
pub enum Measured {
    /// It is this amount.
    Finite(Amount, Box<Number>),
    /// It is infinite.
    Infinite(Box<Unbounded>),
}

/// What a report says beside the value.
pub struct Circumstances {
    /// What the value measures.
    pub measure: Measure,
    /// Whether it is the greatest or the least.
    pub objective: Objective,
    /// The states that a run is to come to.
    pub target: Option<String>,
    /// The states that were built.
    pub states: usize,
    /// What is odd about the model.
    pub warnings: Vec<Diagnostic>,
}

impl Circumstances {
    /// The report of a finite value.
    pub fn number(self, value: &Amount) -> Box<Number> {
        Box::new(Number {
            measure: self.measure,
            objective: Some(self.objective),
            target: self.target,
            value: value.to_f64(),
            exact: value.exact().map(ToString::to_string),
            lower: value.double_below(),
            upper: value.double_above(),
            strict: false,
            states: self.states,
            cycles: Vec::new(),
            naive: None,
            scheduler: None,
            witness: None,
            warnings: self.warnings.into_iter().chain(inexact_warning(value)).collect(),
        })
    }

    /// The report of an infinite value, which the message gives the reason for.
    pub fn unbounded(self, message: String) -> Box<Unbounded> {
        let Self { measure, objective, target, states, warnings } = self;
        Box::new(Unbounded { measure, objective: Some(objective), target, message, witness: None, states, warnings })
    }
}

impl From<Measured> for Outcome {
    fn from(measured: Measured) -> Self {
        match measured {
            Measured::Finite(_, number) => Self::Finite(number),
            Measured::Infinite(unbounded) => Self::Infinite(unbounded),
        }
    }
}

impl Measured {
    /// The value that every scheduler gives, or the error that says that there is none.
    pub fn common(least: Self, greatest: Self) -> Fallible<Self> {
        let range = format!("from {} to {}", least.text(), greatest.text());
        match (least, greatest) {
            (Self::Infinite(unbounded), Self::Infinite(_)) => {
                Ok(Self::Infinite(Unbounded { objective: None, ..*unbounded }.into()))
            }
            // The true value lies between the two, so bounds that overlap still enclose it.
            (Self::Finite(least, _), Self::Finite(greatest, number)) if !greatest.exceeds(&least) => {
                let value = least.hull(&greatest, Budget::PRECISION);
                let exact = number.exact.clone().filter(|_| value.is_exact());
                let lower = value.double_below();
                Ok(Self::Finite(value, Number { objective: None, exact, lower, ..*number }.into()))
            }
            _ => {
                let message = format!("the value depends on the scheduler: it ranges {range}");
                let help = "ask for one end of that range with `min=?` or `max=?`";
                Err(Diagnostic::new(Code::Unsupported, message).with_help(help).into())
            }
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Finite(_, number) => number.value.to_string(),
            Self::Infinite(_) => "infinity".into(),
        }
    }

    /// Whether the value compares with the bound in this way, unless it has been rounded and is too close to tell.
    pub fn compares(&self, comparison: Comparison, bound: &Rational) -> Option<bool> {
        let Self::Finite(value, _) = self else { return Some(comparison.accepts(Ordering::Greater)) };
        let bound = Amount::from(bound.clone());
        let possible = [
            (Ordering::Less, !value.is_at_least(&bound)),
            (Ordering::Equal, !value.exceeds(&bound) && !bound.exceeds(value)),
            (Ordering::Greater, !bound.is_at_least(value)),
        ];
        let mut truths =
            possible.into_iter().filter(|&(_, is_possible)| is_possible).map(|(it, _)| comparison.accepts(it));
        let first = truths.next()?;
        truths.all(|other| other == first).then_some(first)
    }

    /// The verdict of a comparison of this value.
    pub fn into_verdict(self, holds: bool) -> Verdict {
        match self {
            Self::Finite(_, mut number) => {
                let warnings = std::mem::take(&mut number.warnings);
                Verdict { holds, witness: None, states: number.states, compared: Some(*number), warnings }
            }
            Self::Infinite(unbounded) => {
                let Unbounded { witness, states, warnings, .. } = *unbounded;
                Verdict { holds, witness, compared: None, states, warnings }
            }
        }
    }
}
