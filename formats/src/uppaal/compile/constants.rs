//! Declares the constants that are single numbers, with the values that the options give in place of the written ones.
//!
//! A constant that is open, or is beyond Loopfold, is an error only once something reads it.

use std::rc::Rc;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::Constant;
use loopfold_model::program::CodeKind;
use loopfold_model::value::Value;
use loopfold_model::{Code, ConstantId, Diagnostic, Span};

use super::compiler::Compiler;
use super::lift::is_plain_arithmetic;
use super::names::{Definition, Meaning, Number};
use super::types::Type;
use crate::errors::{error_at, type_error};
use crate::lower::{Constants, given, is_whole, missing_constant, unknown_constant};
use crate::surveyed::{SurveyedConstant, nearest_double};
use crate::syntax::{self, Name, Term};
use crate::wording::cited;

/// Where a constant's value comes from.
pub enum Source<'t> {
    /// The term of its declaration, if it has one.
    Written(Option<&'t Term>),
    /// The argument for a template's parameter, with whether that reads other constants.
    Argument(Definition, bool),
}

impl Compiler<'_> {
    /// Declares `name` as a constant with this `value`, as a selection or a quantifier does.
    pub fn declare_index(&mut self, name: &Name, value: i64) -> Fallible<()> {
        let definition = Definition { number: Number::integer(value, name.span), height: 0, parts: 0 };
        self.names.declare(name, Meaning::Constant(definition.into()))
    }

    /// Compiles a term that is written out wherever a constant is read.
    pub(super) fn definition(&mut self, term: &Term) -> Fallible<Definition> {
        let parts_before = self.parts_left;
        let (number, height) = self.measuring_height(|compiler| compiler.number(term));
        Ok(Definition { number: number?, height, parts: parts_before - self.parts_left })
    }

    /// Declares a constant of the model or of a process, which has a type of number.
    pub(super) fn declare_constant(&mut self, name: &Name, ty: &Type, source: Source<'_>) -> Fallible<()> {
        let (is_open, is_derived, value_span) = match &source {
            Source::Written(term) => (term.is_none(), term.is_some_and(reads_names), term.map(|term| term.span)),
            Source::Argument(definition, is_derived) => (false, *is_derived, Some(definition.number.code.span)),
        };
        let public_name = self.public_name(&name.text, is_derived, matches!(source, Source::Argument(..)));
        let given = public_name.as_ref().and_then(|name| Some((name, *self.given.get(name)?)));
        let shown_name = public_name.as_deref().unwrap_or(&name.text);
        let definition = match (given, source) {
            (Some((name, text)), _) => given::value(name, text).and_then(|term| self.definition(&term)),
            (None, Source::Written(Some(term))) => self.definition(term),
            (None, Source::Written(None)) => Err(missing_constant(shown_name, name.span)),
            (None, Source::Argument(definition, _)) => Ok(definition),
        };
        let evaluated = definition.and_then(|definition| self.evaluate(shown_name, ty, definition));
        let value = evaluated.as_ref().ok().and_then(|(_, value)| value.clone());

        let mut id = None;
        if let Some(public_name) = public_name {
            let surveyed = SurveyedConstant {
                name: public_name,
                name_span: name.span,
                kind: ty.sort().unwrap_or(syntax::Type::Real),
                is_open,
                is_derived,
                value_span,
                value: value.as_ref().map(Value::to_string),
                number: value.as_ref().and_then(nearest_double),
                slider: None,
            };
            id = Some(self.register(surveyed, value.clone()));
        }
        let meaning = match evaluated {
            Ok((definition, value)) => Meaning::Constant(self.stand_in(definition, ty, value, id, is_derived)),
            Err(error) if matches!(error.code, Code::MissingConstant | Code::Unsupported) => {
                Meaning::Unusable(error.into())
            }
            Err(error) => return Err(error),
        };
        self.names.declare(name, meaning)
    }

    /// Returns the name by which the options may give a constant its value, unless it differs from process to process.
    fn public_name(&self, name: &str, is_derived: bool, is_parameter: bool) -> Option<String> {
        match &self.owner {
            Some(owner) if !owner.is_alone && (is_parameter || (is_derived && owner.has_siblings)) => None,
            Some(owner) if !owner.is_alone => Some(format!("{}{name}", owner.constant_qualifier)),
            _ => Some(self.qualified(name)),
        }
    }

    /// Adds a constant to the network, unless another process of the same template has done so.
    fn register(&mut self, surveyed: SurveyedConstant, value: Option<Value>) -> ConstantId {
        if let Some(&id) = self.constant_ids.get(&surveyed.name) {
            return id;
        }
        let id = self.network.constants.push(Constant { name: surveyed.name.clone(), value, span: surveyed.name_span });
        self.constant_ids.insert(surveyed.name.clone(), id);
        self.surveyed.push(surveyed);
        id
    }

    /// Returns the definition of the constant `name` with its value, which fits its type. An irrational one has none.
    fn evaluate(&mut self, name: &str, ty: &Type, definition: Definition) -> Fallible<(Definition, Option<Value>)> {
        let code = &definition.number.code;
        match self.value_of(code) {
            // A rounding of it may still have an exact value.
            Err(error)
                if error.code == Code::Unsupported && matches!(ty, Type::Double) && is_plain_arithmetic(code) =>
            {
                Ok((definition, None))
            }
            value => {
                let value = fitted(name, ty, value?, code.span)?;
                Ok((definition, Some(value)))
            }
        }
    }

    /// Returns the code that stands for a constant wherever it is read.
    fn stand_in(
        &self,
        definition: Definition,
        ty: &Type,
        value: Option<Value>,
        id: Option<ConstantId>,
        is_derived: bool,
    ) -> Rc<Definition> {
        let Number { code, sort: written_sort } = &definition.number;
        let sort = ty.sort().unwrap_or(*written_sort);
        // Writing out a number that was made a truth value would not make it one.
        let can_be_written_out = is_plain_arithmetic(code) && (sort != syntax::Type::Bool || *written_sort == sort);
        let is_kept = self.treatment == Constants::Kept;
        let kind = match (value, id) {
            (Some(value), Some(id)) if is_kept && !(is_derived && can_be_written_out) => CodeKind::Constant(id, value),
            (Some(value), _) if !(is_kept && is_derived && can_be_written_out) => CodeKind::Literal(value),
            _ => return Definition { number: Number { code: code.clone(), sort }, ..definition }.into(),
        };
        Definition { number: Number::new(kind, sort, code.span), height: 0, parts: 0 }.into()
    }

    /// Returns the errors for the values that the options give to what is no constant of the model.
    pub fn unknown_constants(&self) -> Vec<Diagnostic> {
        let known: Vec<&str> = self.surveyed.iter().map(|constant| constant.name.as_str()).collect();
        let mut unknown: Vec<&String> =
            self.given.keys().filter(|name| !self.constant_ids.contains_key(*name)).collect();
        unknown.sort();
        unknown.into_iter().map(|name| *unknown_constant(name, &known)).collect()
    }
}

/// Tells whether `term` reads other constants, or calls a function, which may.
pub fn reads_names(term: &Term) -> bool {
    term.as_name().or(term.called_name()).is_some() || term.operands.iter().any(reads_names)
}

/// Returns `value`, which is written at `span`, as the constant `name` of this type holds it, if it can.
pub fn fitted(name: &str, ty: &Type, value: Value, span: Span) -> Fallible<Value> {
    let range = match ty {
        Type::Bool => return Ok(Value::Bool(value.is_true())),
        Type::Integer(_) if !is_whole(&value) => {
            return Err(type_error(
                format!("{} must be an integer, not {}", cited(name), cited(&value.to_string())),
                span,
            ));
        }
        Type::Integer(range) => range.clone(),
        _ => None,
    };
    let beyond = range.and_then(|range| {
        let is_below = value.compare(&Value::Integer(*range.start())).is_lt();
        let is_above = value.compare(&Value::Integer(*range.end())).is_gt();
        is_below.then(|| format!("at least {}", range.start())).or(is_above.then(|| format!("at most {}", range.end())))
    });
    match beyond {
        Some(bound) => Err(error_at(Code::OutOfRange, format!("{} must be {bound}, not {value}", cited(name)), span)),
        None => Ok(value.to_integer().map_or(value, Value::Integer)),
    }
}
