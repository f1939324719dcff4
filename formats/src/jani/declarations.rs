//! JANI's constants, variables and functions.

use super::Reader;
use super::expression::{Locals, function_name};
use super::json::{Field, Json, Value};
use crate::draft::{Constant, Domain, Formula, Variable};
use crate::syntax::{Term, TermKind, Type, cited, fault, unsupported};
use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;

const MOST_PARAMETERS: usize = 256;

enum Declared {
    Clock,
    /// With its least and greatest value.
    Data(Type, Box<[Option<Term>; 2]>),
}

fn declared(json: &Json<'_>) -> Fallible<Declared> {
    let is_bounded = json.get("kind").and_then(Json::text) == Some("bounded");
    let (base, bounds) = if is_bounded {
        let [_, base, low, high] = json.fields(["kind", "base", "lower-bound", "upper-bound"])?;
        (base.required()?, [Locals::default().optional(low)?, Locals::default().optional(high)?])
    } else {
        (json.get("kind").unwrap_or(json), [None, None])
    };
    let base = match base.text().ok_or_else(|| base.expected("a type"))? {
        "clock" if !is_bounded => return Ok(Declared::Clock),
        "bool" if !is_bounded => Type::Bool,
        "int" => Type::Integer,
        "real" => Type::Real,
        other => return Err(unsupported(format!("the type {}", cited(other)), base.span)),
    };
    Ok(Declared::Data(base, bounds.into()))
}

pub fn constant(json: &Json<'_>) -> Fallible<Constant> {
    let [name, kind, value] = json.fields(["name", "type", "value"])?;
    let Declared::Data(base, bounds) = declared(kind.required()?)? else {
        return Err(json.expected("a constant that is no clock"));
    };
    let value = value.json.map(|value| deferred(value, &Locals::default())).transpose()?;
    Ok(Constant { bounds: *bounds, span: json.span, ..Constant::new(name.name()?, Some(base), value) })
}

/// An expression that is refused only if the question depends on it.
pub fn deferred(json: &Json<'_>, locals: &Locals) -> Fallible<Term> {
    locals.term(json).or_else(|error| match error.code {
        Code::Unsupported => Ok(Term::leaf(TermKind::Refused(error), json.span)),
        _ => Err(error),
    })
}

impl Reader<'_> {
    /// Reads what the model and each automaton can declare alike.
    pub(super) fn declare(
        &mut self,
        variables: Field<'_>,
        functions: Field<'_>,
        restriction: Field<'_>,
        locals: &Locals,
    ) -> Fallible<()> {
        for variable in variables.items()? {
            let read = self.variable(variable, locals);
            self.errors.keep(read);
        }
        for json in functions.items()? {
            self.draft.formulas.extend(self.errors.keep(function(json, locals)));
        }
        self.draft.restrictions.extend(locals.wrapped(restriction)?);
        Ok(())
    }

    fn variable(&mut self, json: &Json<'_>, locals: &Locals) -> Fallible<()> {
        let [name, kind, is_transient, initial] = json.fields(["name", "type", "transient", "initial-value"])?;
        let mut name = name.name()?;
        let cite = cited(&name.text);
        name.text = locals.qualified(name.text);
        let initial = locals.optional(initial)?;
        let domain = match declared(kind.required()?)? {
            Declared::Clock => Some(Domain::Clock),
            Declared::Data(Type::Bool, _) => Some(Domain::Bool),
            Declared::Data(Type::Integer, bounds) => Some(Domain::between(*bounds, name.span)),
            Declared::Data(Type::Real, _) => None,
        };
        match (is_transient.json.map(|json| (&json.value, json)), domain) {
            (Some((Value::Bool(true), _)), Some(Domain::Clock)) => {
                return Err(unsupported(format!("the transient clock {cite}"), name.span));
            }
            (Some((Value::Bool(true), _)), domain) => {
                let lacking =
                    || fault(Code::Syntax, format!("the transient {cite} needs an `\"initial-value\"`"), name.span);
                let initial = initial.ok_or_else(lacking)?;
                self.transients.declare(name, domain, initial);
            }
            (None | Some((Value::Bool(false), _)), Some(domain)) => {
                self.draft.variables.push(Variable { name, domain, initial, span: json.span });
            }
            (None | Some((Value::Bool(false), _)), None) => {
                return Err(unsupported(format!("the real variable {cite}"), name.span));
            }
            (Some((_, other)), _) => return Err(other.expected("`true` or `false`")),
        }
        Ok(())
    }
}

fn function(json: &Json<'_>, locals: &Locals) -> Fallible<Formula> {
    let [name, _, parameters, body] = json.fields(["name", "type", "parameters", "body"])?;
    let mut name = name.name()?;
    name.text = locals.qualified(function_name(&name.text));
    if let Some(extra) = parameters.items()?.get(MOST_PARAMETERS) {
        return Err(fault(
            Code::Limit,
            format!("the limit for a function is {MOST_PARAMETERS} parameters"),
            extra.span,
        ));
    }
    // A parameter that hides a local variable is qualified like it, and so still hides it.
    let parameter = |json: &Json<'_>| Ok(locals.qualified(json.fields(["name", "type"])?[0].name()?.text));
    let parameters = parameters.items()?.iter().map(parameter).collect::<Fallible<_>>()?;
    Ok(Formula { name, parameters, body: deferred(body.required()?, locals)? })
}
