//! JANI's expressions.

use rustc_hash::FxHashSet;

use super::json::{Field, Json, Value};
use crate::decode::is_legacy;
use crate::syntax::{Term, TermKind, cited, unsupported};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Comparison, Function, Operator};
use loopfold_model::{Code, Diagnostic};

/// The names that are local to one automaton of the system. They are qualified as `Automaton.name`.
#[derive(Default)]
pub struct Locals {
    pub owner: String,
    pub names: FxHashSet<String>,
}

/// Functions have a namespace of their own.
pub fn function_name(name: &str) -> String {
    format!("{name}()")
}

enum Shape {
    Constant(Function),
    Unary(TermKind),
    Binary(TermKind),
    Implies,
    If,
    Call,
    Uniform,
}

impl Locals {
    pub fn qualified(&self, name: String) -> String {
        if self.names.contains(&name) { format!("{}.{name}", self.owner) } else { name }
    }

    pub fn optional(&self, field: Field<'_>) -> Fallible<Option<Term>> {
        field.json.map(|json| self.term(json)).transpose()
    }

    /// The expression of an `{"exp": …}` that may be absent.
    pub fn wrapped(&self, field: Field<'_>) -> Fallible<Option<Term>> {
        field.json.map(|json| self.term(json.fields(["exp"])?[0].required()?)).transpose()
    }

    pub fn term(&self, json: &Json<'_>) -> Fallible<Term> {
        if !matches!(json.value, Value::Object(_)) {
            return self.leaf(json);
        }
        let shape = shape(json)?;
        let mut operands = Vec::new();
        for operand in operands_of(json, &shape)? {
            operands.push(self.term(operand)?);
        }
        self.combined(json, shape, operands)
    }

    fn leaf(&self, json: &Json<'_>) -> Fallible<Term> {
        match &json.value {
            Value::Bool(truth) => Ok(Term::truth(*truth, json.span)),
            Value::Number(text) if text.is_ascii() => Term::number(text, json.span),
            Value::Number(text) => Term::number(&text.replace(['−', '–'], "-"), json.span),
            Value::Text(_) => Ok(Term::leaf(TermKind::Name(self.qualified(json.name()?.text)), json.span)),
            _ => Err(json.expected("an expression")),
        }
    }

    fn combined(&self, json: &Json<'_>, shape: Shape, mut operands: Vec<Term>) -> Fallible<Term> {
        let kind = match shape {
            Shape::Constant(constant) => TermKind::Call(constant),
            Shape::Unary(kind) => kind,
            Shape::If => TermKind::If,
            Shape::Uniform => TermKind::Uniform,
            Shape::Call => {
                let [_, function, _] = json.fields(["op", "function", "args"])?;
                TermKind::Name(self.qualified(function_name(&function.name()?.text)))
            }
            Shape::Binary(_) | Shape::Implies => {
                let (right, left) = (operands.swap_remove(1), operands.swap_remove(0));
                let mut term =
                    if let Shape::Binary(kind) = shape { left.join(kind, right) } else { left.implies(right) }?;
                term.span = json.span;
                return Ok(term);
            }
        };
        Term::new(kind, operands, json.span)
    }
}

fn shape(json: &Json<'_>) -> Fallible<Shape> {
    let Some(operator) = json.get("op") else {
        return match (json.get("distribution"), json.get("constant")) {
            (Some(name), _) if name.text() == Some("DiscreteUniform") => Ok(Shape::Uniform),
            (Some(name), _) => Err(unsupported(format!("the distribution {}", cited(&name.name()?.text)), name.span)),
            (_, Some(name)) if name.text() == Some("e") => Ok(Shape::Constant(Function::E)),
            (_, Some(name)) if name.text() == Some("π") => Ok(Shape::Constant(Function::Pi)),
            (_, Some(name)) => Err(unsupported(format!("the constant {}", cited(&name.name()?.text)), name.span)),
            _ => Err(json.expected("an expression")),
        };
    };
    let compare = |comparison| Shape::Binary(TermKind::Compare(vec![comparison]));
    let arithmetic = |operator| Shape::Binary(TermKind::Chain(vec![operator]));
    Ok(match operator.text().ok_or_else(|| operator.expected("an operator in quotes"))? {
        "∧" => Shape::Binary(TermKind::All),
        "∨" => Shape::Binary(TermKind::Any),
        "¬" => Shape::Unary(TermKind::Not),
        "⇒" => Shape::Implies,
        "=" => compare(Comparison::Equal),
        "≠" | "=\u{338}" => compare(Comparison::NotEqual),
        "<" => compare(Comparison::Less),
        "≤" | "⩽" => compare(Comparison::AtMost),
        ">" => compare(Comparison::Greater),
        "≥" | "⩾" => compare(Comparison::AtLeast),
        "+" => arithmetic(Operator::Add),
        "-" | "−" | "–" => arithmetic(Operator::Subtract),
        "*" => arithmetic(Operator::Multiply),
        "/" => arithmetic(Operator::Divide),
        "%" => arithmetic(Operator::Modulo),
        "min" => Shape::Binary(TermKind::Call(Function::Min)),
        "max" => Shape::Binary(TermKind::Call(Function::Max)),
        "pow" => Shape::Binary(TermKind::Call(Function::Pow)),
        "log" => Shape::Binary(TermKind::Call(Function::Log)),
        "floor" => Shape::Unary(TermKind::Call(Function::Floor)),
        "ceil" => Shape::Unary(TermKind::Call(Function::Ceil)),
        "trc" => Shape::Unary(TermKind::Call(Function::Truncate)),
        "abs" => Shape::Unary(TermKind::Call(Function::Abs)),
        "sgn" => Shape::Unary(TermKind::Call(Function::Sign)),
        "ite" => Shape::If,
        "call" => Shape::Call,
        other => return Err(unknown_operator(other).at(operator.span).into()),
    })
}

fn unknown_operator(name: &str) -> Diagnostic {
    if name == "?" || name.contains('\u{fffd}') || name.contains(is_legacy) {
        return Diagnostic::new(
            Code::Syntax,
            format!("the operator {} was damaged by a change of encoding", cited(name)),
        )
        .with_help("JANI's operators, such as `≤` and `∧`, need a file in Unicode");
    }
    *unsupported(format!("the operator {}", cited(name)), loopfold_model::Span::NOWHERE)
}

fn operands_of<'a>(json: &'a Json<'a>, shape: &Shape) -> Fallible<Vec<&'a Json<'a>>> {
    let after_operator = |fields: &[Field<'a>]| fields[1..].iter().map(|field| field.required()).collect();
    match shape {
        Shape::Constant(_) => json.fields(["constant"]).map(|_| Vec::new()),
        Shape::Unary(_) => after_operator(&json.fields(["op", "exp"])?),
        Shape::Binary(_) | Shape::Implies => after_operator(&json.fields(["op", "left", "right"])?),
        Shape::If => after_operator(&json.fields(["op", "if", "then", "else"])?),
        Shape::Call => Ok(json.fields(["op", "function", "args"])?[2].items()?.iter().collect()),
        Shape::Uniform => match json.fields(["distribution", "args"])?[1].items()? {
            [low, high] => Ok(vec![low, high]),
            _ => Err(json.expected("two arguments")),
        },
    }
}
