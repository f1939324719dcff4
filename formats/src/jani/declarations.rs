//! Reads JANI's constants, variables and functions, with their types.
//!
//! A function becomes a formula of the draft. A transient variable is set aside until all automata have been read.

use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;
use rustc_hash::FxHashSet;

use super::expression::{Namespace, function_name};
use super::json::{Field, Json};
use super::reader::Reader;
use crate::draft::{Bounds, Constant, Domain, Formula, Variable};
use crate::errors::{error_at, unsupported};
use crate::syntax::Type;
use crate::wording::cited;

/// Each use of a name in a function's body is compared with every parameter, so their number is limited.
const MAX_PARAMETERS: usize = 256;

/// The fields that a model and an automaton both have.
pub struct Declarations<'a> {
    pub variables: Field<'a>,
    pub functions: Field<'a>,
    pub restriction: Field<'a>,
}

impl Declarations<'_> {
    /// Returns the names that are declared. One that cannot be read is left for [`Self::read`] to report.
    pub fn names(&self) -> Fallible<FxHashSet<String>> {
        let name_of = |json: &Json<'_>| Some(json.get("name")?.name().ok()?.text);
        let functions = self.functions.items()?.iter().filter_map(name_of);
        let variables = self.variables.items()?.iter().filter_map(name_of);
        Ok(variables.chain(functions.map(|name| function_name(&name))).collect())
    }

    /// Adds the declarations to what has been read. An error in one costs only that one.
    pub fn read(&self, reader: &mut Reader<'_>, namespace: &Namespace) -> Fallible<()> {
        for json in self.variables.items()? {
            let outcome = read_variable(reader, json, namespace);
            reader.errors.record(outcome);
        }
        for json in self.functions.items()? {
            let function = reader.errors.record(function(json, namespace));
            reader.draft.formulas.extend(function);
        }
        reader.draft.restrictions.extend(namespace.wrapped_term(self.restriction)?);
        Ok(())
    }
}

pub fn constant(json: &Json<'_>) -> Fallible<Constant> {
    let [name, declared, value] = json.fields(["name", "type", "value"])?;
    let DeclaredType::Data(base, bounds) = declared_type(declared.required()?)? else {
        return Err(json.expected("a constant that is no clock"));
    };
    let value = value.json.map(|json| Namespace::global().term_refused_on_use(json)).transpose()?;
    Ok(Constant { bounds: *bounds, span: json.span, ..Constant::new(name.name()?, Some(base), value) })
}

fn read_variable(reader: &mut Reader<'_>, json: &Json<'_>, namespace: &Namespace) -> Fallible<()> {
    let [name, declared, transient, initial] = json.fields(["name", "type", "transient", "initial-value"])?;
    let mut name = name.name()?;
    let cited_name = cited(&name.text);
    name.text = namespace.qualified(name.text);
    let initial = namespace.optional_term(initial)?;
    // A real number has no domain, so only a transient variable can be one.
    let domain = match declared_type(declared.required()?)? {
        DeclaredType::Clock => Some(Domain::Clock),
        DeclaredType::Data(Type::Bool, _) => Some(Domain::Bool),
        DeclaredType::Data(Type::Integer, bounds) => Some(Domain::integers(*bounds, name.span)),
        DeclaredType::Data(Type::Real, _) => None,
    };

    if !transient.is_true()? {
        let domain = domain.ok_or_else(|| unsupported(format!("the real variable {cited_name}"), name.span))?;
        reader.draft.variables.push(Variable { name, domain, initial, span: json.span });
        return Ok(());
    }
    if matches!(domain, Some(Domain::Clock)) {
        return Err(unsupported(format!("the transient clock {cited_name}"), name.span));
    }
    let Some(initial) = initial else {
        let message = format!("the transient {cited_name} needs an `\"initial-value\"`");
        return Err(error_at(Code::Syntax, message, name.span));
    };
    reader.transients.declare(name, domain, initial);
    Ok(())
}

fn function(json: &Json<'_>, namespace: &Namespace) -> Fallible<Formula> {
    let [name, _, declared_parameters, body] = json.fields(["name", "type", "parameters", "body"])?;
    let mut name = name.name()?;
    name.text = namespace.qualified(function_name(&name.text));
    let declared_parameters = declared_parameters.items()?;
    if let Some(extra) = declared_parameters.get(MAX_PARAMETERS) {
        let message = format!("the limit for a function is {MAX_PARAMETERS} parameters");
        return Err(error_at(Code::Limit, message, extra.span));
    }
    let mut parameters = Vec::new();
    for json in declared_parameters {
        let [name, _] = json.fields(["name", "type"])?;
        // A parameter that hides a local variable is qualified like it, and so still hides it.
        parameters.push(namespace.qualified(name.name()?.text));
    }
    Ok(Formula { name, parameters, body: namespace.term_refused_on_use(body.required()?)? })
}

enum DeclaredType {
    Clock,
    Data(Type, Box<Bounds>),
}

/// Reads a type: a word such as `"int"`, or an object with a `"kind"`.
fn declared_type(json: &Json<'_>) -> Fallible<DeclaredType> {
    let kind = json.get("kind").unwrap_or(json);
    let is_bounded = json.is_object() && kind.text() == Some("bounded");
    let mut base = kind;
    let mut bounds = Bounds::default();
    if is_bounded {
        let [_, base_field, low, high] = json.fields(["kind", "base", "lower-bound", "upper-bound"])?;
        base = base_field.required()?;
        bounds.low = Namespace::global().optional_term(low)?;
        bounds.high = Namespace::global().optional_term(high)?;
    }
    let base_type = match base.text().ok_or_else(|| base.expected("a type"))? {
        "clock" if !is_bounded => return Ok(DeclaredType::Clock),
        "bool" if !is_bounded => Type::Bool,
        "int" => Type::Integer,
        "real" => Type::Real,
        other => return Err(unsupported(format!("the type {}", cited(other)), base.span)),
    };
    Ok(DeclaredType::Data(base_type, bounds.into()))
}
