//! Reads the labels of an UPPAAL location or transition.
//!
//! Each is text in UPPAAL's language, and becomes a term. What concerns hybrid clocks is dropped, and an update such as
//! `n++` is written out as `n := n + 1`.

use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Comparison, Operator};
use loopfold_model::value::Value;

use super::declarations::Declarations;
use super::namespace::Namespace;
use super::xml::Element;
use crate::draft::Update;
use crate::errors::{error_at, unsupported};
use crate::syntax::{Name, Parser, Term, TermKind};
use crate::wording::cited;

const INCREMENTS: [(&str, Operator); 2] = [("++", Operator::Add), ("--", Operator::Subtract)];
const COMPOUND_ASSIGNMENTS: [(&str, Operator); 5] = [
    ("+=", Operator::Add),
    ("-=", Operator::Subtract),
    ("*=", Operator::Multiply),
    ("/=", Operator::Quotient),
    ("%=", Operator::Remainder),
];

/// The labels of one location or transition.
#[derive(Clone, Default)]
pub struct Labels {
    pub invariant: Option<Term>,
    pub guard: Option<Term>,
    pub action: Option<String>,
    pub weight: Option<Term>,
    /// The updates in the order in which they run. Their stages are not set.
    pub updates: Vec<Update>,
}

/// Reads the labels of `element`. Each kind may stand once, and an empty one counts as absent.
pub fn read(element: &Element<'_>, declarations: &Declarations) -> Fallible<Labels> {
    let namespace = &declarations.namespace;
    let mut labels = Labels::default();
    let mut kinds_read = Vec::new();
    for label in element.children("label") {
        let kind = label.attribute("kind").unwrap_or_default();
        if kind == "comments" || kind.starts_with("testcode") {
            continue;
        }
        let parser = &mut label.parser()?;
        if parser.is_at_end() {
            continue;
        }
        if kinds_read.contains(&kind) {
            return Err(error_at(Code::Syntax, format!("the label {} is written twice", cited(kind)), label.span));
        }
        kinds_read.push(kind);
        match (element.name, kind) {
            ("location", "invariant") => {
                labels.invariant = Some(without_rates(namespace.expression(parser)?, declarations)?);
            }
            ("transition", "guard") => labels.guard = Some(namespace.expression(parser)?),
            ("transition", "probability") => labels.weight = Some(namespace.expression(parser)?),
            ("transition", "synchronisation") => labels.action = Some(broadcast(parser, declarations)?),
            ("transition", "assignment") => labels.updates = updates(parser, declarations)?,
            (_, "exponentialrate") => {
                let error = unsupported("an exponential rate", label.span);
                return Err(error.with_help("here a scheduler picks each delay: bound it by an invariant").into());
            }
            _ => return Err(unsupported(format!("a label of the kind {}", cited(kind)), label.span)),
        }
        if !parser.is_at_end() {
            return Err(parser.expected("the end of the label"));
        }
    }
    Ok(labels)
}

/// Replaces by `true` the conjuncts of an invariant that set a rate which changes nothing, and refuses any other rate.
fn without_rates(mut invariant: Term, declarations: &Declarations) -> Fallible<Term> {
    if invariant.kind == TermKind::All {
        let conjuncts = invariant.operands.into_iter();
        invariant.operands =
            conjuncts.map(|conjunct| without_rates(conjunct, declarations)).collect::<Fallible<_>>()?;
        return Ok(invariant);
    }
    if is_harmless_rate(&invariant, declarations) {
        return Ok(Term::truth(true, invariant.span));
    }
    match invariant.names().into_iter().find_map(|name| name.strip_suffix('\'')) {
        Some(clock) => Err(unsupported(format!("a rate other than 1 for the clock {}", cited(clock)), invariant.span)),
        None => Ok(invariant),
    }
}

/// Tells whether `term` is `x' == 1` for any clock, or `h' == rate` for a hybrid one.
fn is_harmless_rate(term: &Term, declarations: &Declarations) -> bool {
    let (TermKind::Compare(comparisons), [left, rate]) = (&term.kind, &term.operands[..]) else { return false };
    let Some(clock) = left.as_name().and_then(|name| name.strip_suffix('\'')) else { return false };
    let is_one = matches!(rate.kind, TermKind::Literal(Value::Integer(1), _));
    comparisons[..] == [Comparison::Equal] && (is_one || declarations.hybrid_clocks.contains(clock))
}

/// Reads `channel!`. With one process nobody listens, so only a broadcast can be sent, and it just names the edge.
fn broadcast(parser: &mut Parser<'_>, declarations: &Declarations) -> Fallible<String> {
    let channel = declarations.namespace.name(parser, "a channel")?;
    if declarations.plain_broadcasts.contains(&channel.text) && parser.eat("!") {
        return Ok(channel.text);
    }
    Err(unsupported(format!("synchronisation over the channel {}", cited(&channel.text)), channel.span))
}

fn updates(parser: &mut Parser<'_>, declarations: &Declarations) -> Fallible<Vec<Update>> {
    let mut updates = parser.separated(",", |parser| update(parser, &declarations.namespace))?;
    updates.retain(|update| !declarations.hybrid_clocks.contains(&update.name.text));
    Ok(updates)
}

fn update(parser: &mut Parser<'_>, namespace: &Namespace) -> Fallible<Update> {
    let start = parser.peek().span;
    let prefix = eat_operator(parser, &INCREMENTS);
    let name = namespace.name(parser, "a variable or a clock to update")?;
    let value = match prefix.or_else(|| eat_operator(parser, &INCREMENTS)) {
        Some(operator) => Term::name(&name.text, name.span).apply(operator, Term::integer(1, name.span))?,
        None => assigned_value(parser, &name, namespace)?,
    };
    if parser.peek().is_any(&["=", ":=", "++", "--"]) {
        return Err(unsupported("an assignment within an expression", parser.peek().span));
    }
    Ok(Update { name, value, stage: 0, span: parser.span_from(start) })
}

/// Reads `= value` or something like `+= value`, and returns the new value of the variable `name`.
fn assigned_value(parser: &mut Parser<'_>, name: &Name, namespace: &Namespace) -> Fallible<Term> {
    if let Some(operator) = eat_operator(parser, &COMPOUND_ASSIGNMENTS) {
        Term::name(&name.text, name.span).apply(operator, namespace.expression(parser)?)
    } else if parser.eat("=") || parser.eat(":=") {
        namespace.expression(parser)
    } else if parser.peek().is("(") {
        Err(unsupported(format!("a call of the function {}", cited(&name.text)), name.span))
    } else if parser.peek().is_any(&["[", ".", "&", "|", "^", "<<", ">>"]) {
        Err(unsupported(format!("this form of update to {}", cited(&name.text)), name.span))
    } else {
        Err(parser.expected("`=`"))
    }
}

/// Takes the next token if it is one of the symbols in `table`, and returns that symbol's operator.
fn eat_operator(parser: &mut Parser<'_>, table: &[(&str, Operator)]) -> Option<Operator> {
    let &(_, operator) = table.iter().find(|(symbol, _)| parser.peek().is(symbol))?;
    parser.advance();
    Some(operator)
}
