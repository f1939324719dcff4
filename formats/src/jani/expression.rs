//! Turns JANI's expressions, which are nested objects, into terms.
//!
//! It recurses once for each level of the JSON, whose parser has held that to the limit on nesting. Each term has the
//! span of its JSON value.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Comparison, Function, Operator};
use loopfold_model::{Code, Diagnostic, Span};
use rustc_hash::FxHashSet;

use super::json::{Field, Json, JsonValue};
use crate::decode::may_be_misdecoded;
use crate::errors::{error_with_help, unsupported};
use crate::syntax::characters::TYPESET_MINUS_SIGNS;
use crate::syntax::{Term, TermKind};
use crate::wording::cited;

/// Returns the name that a function has in the draft. The brackets keep it apart from a variable of the same name.
pub fn function_name(name: &str) -> String {
    format!("{name}()")
}

/// The place where an expression stands, which decides which of its names are local.
pub struct Namespace {
    automaton: String,
    local_names: FxHashSet<String>,
}

impl Namespace {
    /// Returns the namespace outside all automata.
    pub fn global() -> Self {
        Self { automaton: String::new(), local_names: FxHashSet::default() }
    }

    /// Returns the namespace within an `automaton` that declares these `local_names`.
    pub fn local(automaton: String, local_names: FxHashSet<String>) -> Self {
        Self { automaton, local_names }
    }

    /// Returns `Automaton.name` for a local name, and any other as it is.
    pub fn qualified(&self, name: String) -> String {
        if self.local_names.contains(&name) { format!("{}.{name}", self.automaton) } else { name }
    }

    /// Reads an expression that may be absent.
    pub fn optional_term(&self, field: Field<'_>) -> Fallible<Option<Term>> {
        field.json.map(|json| self.term(json)).transpose()
    }

    /// Reads the expression in an `{"exp": …}` that may be absent.
    pub fn wrapped_term(&self, field: Field<'_>) -> Fallible<Option<Term>> {
        let Some(wrapper) = field.json else { return Ok(None) };
        let [expression] = wrapper.fields(["exp"])?;
        Ok(Some(self.term(expression.required()?)?))
    }

    /// Reads an expression that may use what Loopfold lacks. It is then refused only if the question depends on it.
    pub fn term_refused_on_use(&self, json: &Json<'_>) -> Fallible<Term> {
        match self.term(json) {
            Err(error) if error.code == Code::Unsupported => Ok(Term::leaf(TermKind::Refused(error), json.span)),
            outcome => outcome,
        }
    }

    /// Reads an expression.
    pub fn term(&self, json: &Json<'_>) -> Fallible<Term> {
        if !json.is_object() {
            return self.leaf(json);
        }
        let form = form_of(json)?;
        let mut operands = Vec::new();
        for operand in operands_of(json, &form)? {
            operands.push(self.term(operand)?);
        }
        self.combine(json, form, operands)
    }

    fn leaf(&self, json: &Json<'_>) -> Fallible<Term> {
        match &json.value {
            JsonValue::Bool(truth) => Ok(Term::truth(*truth, json.span)),
            JsonValue::Number(text) if text.is_ascii() => Term::number(text, json.span),
            JsonValue::Number(text) => Term::number(&text.replace(TYPESET_MINUS_SIGNS, "-"), json.span),
            JsonValue::Text(_) => Ok(Term::name(self.qualified(json.name()?.text), json.span)),
            _ => Err(json.expected("an expression")),
        }
    }

    /// Makes the term for the object `json`, whose `operands` have been read.
    fn combine(&self, json: &Json<'_>, form: Form, operands: Vec<Term>) -> Fallible<Term> {
        let kind = match form {
            Form::Binary(kind) => return binary(operands, json.span, |left, right| left.join(kind, right)),
            Form::Implies => return binary(operands, json.span, Term::implies),
            Form::Constant(constant) => TermKind::Call(constant),
            Form::Unary(kind) => kind,
            Form::Conditional => TermKind::If,
            Form::Uniform => TermKind::Uniform,
            Form::Call => {
                let [_, function, _] = json.fields(["op", "function", "args"])?;
                TermKind::Name(self.qualified(function_name(&function.name()?.text)))
            }
        };
        Term::new(kind, operands, json.span)
    }
}

/// Joins two `operands` with `join`, into a term at `span`.
fn binary(operands: Vec<Term>, span: Span, join: impl FnOnce(Term, Term) -> Fallible<Term>) -> Fallible<Term> {
    let Ok([left, right]) = <[Term; 2]>::try_from(operands) else { unreachable!("both operands are required") };
    let mut term = join(left, right)?;
    term.span = span;
    Ok(term)
}

/// The kinds of object that an expression can be. Each has keys of its own.
enum Form {
    /// `e` or `π`.
    Constant(Function),
    Unary(TermKind),
    Binary(TermKind),
    Implies,
    Conditional,
    /// A call of a function that the model defines.
    Call,
    /// The distribution `DiscreteUniform`.
    Uniform,
}

fn form_of(json: &Json<'_>) -> Fallible<Form> {
    if let Some(operator) = json.get("op") {
        let name = operator.text().ok_or_else(|| operator.expected("an operator in quotes"))?;
        return form_of_operator(name).ok_or_else(|| unknown_operator(name, operator.span));
    }
    if let Some(distribution) = json.get("distribution") {
        return match distribution.name()?.text.as_str() {
            "DiscreteUniform" => Ok(Form::Uniform),
            other => Err(unsupported(format!("the distribution {}", cited(other)), distribution.span)),
        };
    }
    let constant = json.get("constant").ok_or_else(|| json.expected("an expression"))?;
    match constant.name()?.text.as_str() {
        "e" => Ok(Form::Constant(Function::E)),
        "π" => Ok(Form::Constant(Function::Pi)),
        other => Err(unsupported(format!("the constant {}", cited(other)), constant.span)),
    }
}

/// The second spelling of an operator is one that typesetting or Unicode's decomposition makes of the first.
fn form_of_operator(name: &str) -> Option<Form> {
    let compare = |comparison| Form::Binary(TermKind::Compare(vec![comparison]));
    let arithmetic = |operator| Form::Binary(TermKind::Chain(vec![operator]));
    Some(match name {
        "∧" => Form::Binary(TermKind::All),
        "∨" => Form::Binary(TermKind::Any),
        "¬" => Form::Unary(TermKind::Not),
        "⇒" => Form::Implies,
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
        "min" => Form::Binary(TermKind::Call(Function::Min)),
        "max" => Form::Binary(TermKind::Call(Function::Max)),
        "pow" => Form::Binary(TermKind::Call(Function::Pow)),
        "log" => Form::Binary(TermKind::Call(Function::Log)),
        "floor" => Form::Unary(TermKind::Call(Function::Floor)),
        "ceil" => Form::Unary(TermKind::Call(Function::Ceil)),
        "trc" => Form::Unary(TermKind::Call(Function::Truncate)),
        "abs" => Form::Unary(TermKind::Call(Function::Abs)),
        "sgn" => Form::Unary(TermKind::Call(Function::Sign)),
        "ite" => Form::Conditional,
        "call" => Form::Call,
        _ => return None,
    })
}

/// Returns the comparison that the operator `name` is, if it is one.
pub fn comparison_named(name: &str) -> Option<Comparison> {
    match form_of_operator(name)? {
        Form::Binary(TermKind::Compare(comparisons)) => comparisons.first().copied(),
        _ => None,
    }
}

fn unknown_operator(name: &str, span: Span) -> Box<Diagnostic> {
    let is_damaged = name == "?" || name.contains(char::REPLACEMENT_CHARACTER) || name.contains(may_be_misdecoded);
    if is_damaged {
        let message = format!("the operator {} was damaged by a change of encoding", cited(name));
        let help = "JANI's operators, such as `≤` and `∧`, need a file in Unicode";
        return error_with_help(Code::Syntax, message, span, help);
    }
    unsupported(format!("the operator {}", cited(name)), span)
}

/// Returns the operands of the object `json`, and refuses any key that its `form` does not have.
fn operands_of<'a>(json: &'a Json<'a>, form: &Form) -> Fallible<Vec<&'a Json<'a>>> {
    match form {
        Form::Constant(_) => {
            json.fields(["constant"])?;
            Ok(Vec::new())
        }
        Form::Unary(_) => {
            let [_, operand] = json.fields(["op", "exp"])?;
            Ok(vec![operand.required()?])
        }
        Form::Binary(_) | Form::Implies => {
            let [_, left, right] = json.fields(["op", "left", "right"])?;
            Ok(vec![left.required()?, right.required()?])
        }
        Form::Conditional => {
            let [_, condition, then, otherwise] = json.fields(["op", "if", "then", "else"])?;
            Ok(vec![condition.required()?, then.required()?, otherwise.required()?])
        }
        Form::Call => {
            let [_, _, arguments] = json.fields(["op", "function", "args"])?;
            Ok(arguments.items()?.iter().collect())
        }
        Form::Uniform => {
            let [_, arguments] = json.fields(["distribution", "args"])?;
            match arguments.items()? {
                [low, high] => Ok(vec![low, high]),
                _ => Err(json.expected("two arguments")),
            }
        }
    }
}
