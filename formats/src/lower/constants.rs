//! Evaluates the constants of a draft, with the values that the options give in place of the written ones.
//!
//! Each ends up with an exact value that fits its type and bounds, as an irrational expression, or with errors. A
//! constant that is open, or is beyond Loopfold, is an error only once something reads it.

use loopfold_model::expr::Expr;
use loopfold_model::value::Value;
use loopfold_model::{Code, ConstantId, Diagnostic, Options, Span};
use rustc_hash::FxHashMap;

use super::given;
use super::scope::{Constants, Evaluated, Meaning, Scope};
use super::types::{self, Typed};
use crate::draft::{Constant, Draft};
use crate::errors::{error_at, error_with_help};
use crate::syntax::Type;
use crate::syntax::characters::normalised;
use crate::wording::{cited, listed, suggestion};

/// The most errors that a constant hands on to those that read it. A long chain of constants holds them many times.
const MAX_DEFERRED_ERRORS: usize = 8;

/// The expression that a constant takes its value from.
struct Source {
    typed: Typed,
    /// The type that the value must have, if anything says.
    wanted: Option<Type>,
    /// Where an error about the value points.
    span: Span,
}

impl<'a> Scope<'a> {
    /// Makes the scope of `draft`, with its names declared and its constants evaluated under `options`.
    pub fn with_constants(draft: &'a Draft, options: &Options, treatment: Constants) -> Self {
        let mut scope = Self::new(draft, treatment);
        let given = scope.given_texts(options);
        scope.context.is_in_constant = true;
        for id in scope.evaluation_order() {
            scope.constants[id] = scope.evaluate(&draft.constants[id], given.get(&id).copied());
        }
        scope.context.is_in_constant = false;
        scope
    }

    /// Returns the text that `options` give for each constant, and reports a name that is no constant's.
    fn given_texts<'o>(&mut self, options: &'o Options) -> FxHashMap<ConstantId, &'o str> {
        let mut given = FxHashMap::default();
        for (name, text) in &options.constants {
            if let Some(&Meaning::Constant(id)) = self.names.get(&*normalised(name.trim())) {
                given.insert(id, text.as_str());
            } else {
                let known: Vec<&str> = self.draft.constants.iter().map(|it| it.name.text.as_str()).collect();
                self.errors.push(unknown_constant(name, &known));
            }
        }
        given
    }

    /// Evaluates `constant`, and records those of its errors that cannot wait until it is read.
    fn evaluate(&mut self, constant: &Constant, given: Option<&str>) -> Evaluated {
        let (evaluated, errors) = self.capture_errors(|scope| scope.try_to_evaluate(constant, given));
        self.record_limits(&errors);
        let mut deferred = Vec::new();
        for error in errors.into_vec() {
            if !matches!(error.code, Code::MissingConstant | Code::Unsupported) {
                self.errors.push(error);
            } else if deferred.len() < MAX_DEFERRED_ERRORS {
                deferred.push(error);
            }
        }
        evaluated.unwrap_or(Evaluated::Failed(deferred))
    }

    fn try_to_evaluate(&mut self, constant: &Constant, given: Option<&str>) -> Option<Evaluated> {
        let Source { typed: Typed { expr, ty: found }, wanted, span } = self.source(constant, given)?;
        let value = match expr.value(&()) {
            Err(error) if error.code == Code::Unsupported && may_stay_irrational(constant, &expr, found) => {
                return Some(Evaluated::Irrational(expr));
            }
            outcome => self.record(outcome)?,
        };
        let ty = wanted.unwrap_or(found);
        let Some(value) = types::converted(&value, found, ty) else {
            let name = cited(&constant.name.text);
            let message = format!("{name} must be {}, not {}", described(wanted), cited(&value.to_string()));
            return self.fail(error_at(Code::Type, message, span));
        };
        self.check_bounds(constant, &value, span)?;
        let keeps_definition = self.treatment == Constants::Kept && expr.names_constant();
        Some(Evaluated::Exact { value, ty, definition: if keeps_definition { Some(expr) } else { None } })
    }

    /// Lowers the `given` text if there is one, and else the value that is written.
    fn source(&mut self, constant: &Constant, given: Option<&str>) -> Option<Source> {
        let name = &constant.name;
        match (given, &constant.value) {
            (Some(text), _) => {
                let wanted = constant.declared_type.or(self.type_of_replaced_value(constant));
                let term = self.record(given::value(&name.text, text))?;
                Some(Source { typed: self.term(&term)?, wanted, span: Span::NOWHERE })
            }
            (None, Some(term)) => {
                Some(Source { typed: self.term(term)?, wanted: constant.declared_type, span: term.span })
            }
            (None, None) => self.fail(missing_constant(&name.text, name.span)),
        }
    }

    /// A truth value may be replaced only by another, and a number by any number. Errors in the old value do not count.
    fn type_of_replaced_value(&mut self, constant: &Constant) -> Option<Type> {
        let written = constant.value.as_ref()?;
        let (typed, errors) = self.capture_errors(|scope| scope.term(written));
        if self.budget.is_exhausted() {
            self.record_limits(&errors);
        }
        Some(if typed?.ty == Type::Bool { Type::Bool } else { Type::Real })
    }

    fn check_bounds(&mut self, constant: &Constant, value: &Value, span: Span) -> Option<()> {
        let out_of_range = |relation: &str, bound: &Value| {
            let message = format!("{} must be {relation} {bound}, not {value}", cited(&constant.name.text));
            error_at(Code::OutOfRange, message, span)
        };
        if let Some(low) = &constant.bounds.low {
            let low = self.constant_value(low)?;
            if value.compare(&low).is_lt() {
                return self.fail(out_of_range("at least", &low));
            }
        }
        if let Some(high) = &constant.bounds.high {
            let high = self.constant_value(high)?;
            if value.compare(&high).is_gt() {
                return self.fail(out_of_range("at most", &high));
            }
        }
        Some(())
    }
}

/// An irrational value cannot be checked against a type or bounds, so those of `constant` must allow any number.
fn may_stay_irrational(constant: &Constant, expr: &Expr, found: Type) -> bool {
    let allows_any_number =
        matches!(constant.declared_type, None | Some(Type::Real)) && constant.bounds.terms().next().is_none();
    allows_any_number && found != Type::Bool && expr.is_constant()
}

fn described(wanted: Option<Type>) -> &'static str {
    match wanted {
        Some(Type::Bool) => "`true` or `false`",
        Some(Type::Integer) => "an integer",
        Some(Type::Real) | None => "a number",
    }
}

/// Makes the error for the open constant `name`, which is declared at `span` and is given no value.
pub fn missing_constant(name: &str, span: Span) -> Box<Diagnostic> {
    let message = format!("the constant {} has no value", cited(name));
    error_with_help(Code::MissingConstant, message, span, format!("give it one, as in `--const {name}=…`"))
}

/// Makes the error for a value that is given for `name`, which is none of the `known` constants.
pub fn unknown_constant(name: &str, known: &[&str]) -> Box<Diagnostic> {
    let message = format!("a value is given for {}, but the model has no such constant", cited(name));
    let all = || {
        if known.is_empty() {
            "it has no constants".into()
        } else {
            format!("its constants are {}", listed(known.iter().copied()))
        }
    };
    error_with_help(
        Code::UnknownName,
        message,
        Span::NOWHERE,
        suggestion(name, known.iter().copied()).unwrap_or_else(all),
    )
}
