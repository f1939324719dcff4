//! The labels of UPPAAL's locations and transitions.

use super::declarations::Declarations;
use super::xml::Element;
use crate::draft::Update;
use crate::syntax::{Parser, Term, TermKind, cited, fault, unsupported};
use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Comparison, Operator};
use loopfold_model::value::Value;

const COMPOUND: [(&str, Operator); 5] = [
    ("+=", Operator::Add),
    ("-=", Operator::Subtract),
    ("*=", Operator::Multiply),
    ("/=", Operator::Quotient),
    ("%=", Operator::Remainder),
];

#[derive(Clone, Default)]
pub struct Labels {
    pub invariant: Option<Term>,
    pub guard: Option<Term>,
    pub action: Option<String>,
    pub weight: Option<Term>,
    /// In the order that they run. Their stages are not set.
    pub updates: Vec<Update>,
}

impl Declarations {
    pub fn labels(&self, element: &Element<'_>) -> Fallible<Labels> {
        let (mut labels, mut kinds) = (Labels::default(), Vec::new());
        for label in element.all("label") {
            let kind = label.attribute("kind").unwrap_or_default();
            if kind == "comments" || kind.starts_with("testcode") {
                continue;
            }
            let parser = &mut label.parser()?;
            if parser.is_done() {
                continue;
            }
            if kinds.contains(&kind) {
                return Err(fault(Code::Syntax, format!("the label {} is written twice", cited(kind)), label.span));
            }
            kinds.push(kind);
            match (element.name, kind) {
                ("location", "invariant") => labels.invariant = Some(self.without_rates(self.expression(parser)?)?),
                ("transition", "guard") => labels.guard = Some(self.expression(parser)?),
                ("transition", "probability") => labels.weight = Some(self.expression(parser)?),
                ("transition", "synchronisation") => labels.action = Some(self.broadcast(parser)?),
                ("transition", "assignment") => labels.updates = self.updates(parser)?,
                (_, "exponentialrate") => {
                    let error = unsupported("an exponential rate", label.span);
                    return Err(error.with_help("here a scheduler picks each delay: bound it by an invariant").into());
                }
                _ => return Err(unsupported(format!("a label of the kind {}", cited(kind)), label.span)),
            }
            if !parser.is_done() {
                return Err(parser.expected("the end of the label"));
            }
        }
        Ok(labels)
    }

    /// Drops the conjuncts `h' == e` for a hybrid clock and `x' == 1` for any.
    fn without_rates(&self, mut term: Term) -> Fallible<Term> {
        if term.kind == TermKind::All {
            term.operands = term.operands.into_iter().map(|part| self.without_rates(part)).collect::<Fallible<_>>()?;
            return Ok(term);
        }
        if let (TermKind::Compare(comparisons), [left, rate]) = (&term.kind, &term.operands[..])
            && let (TermKind::Name(name), [Comparison::Equal]) = (&left.kind, &comparisons[..])
            && let Some(clock) = name.strip_suffix('\'')
            && (self.hybrid_clocks.contains(clock) || matches!(rate.kind, TermKind::Literal(Value::Integer(1), _)))
        {
            return Ok(Term::truth(true, term.span));
        }
        match term.names().into_iter().find_map(|name| name.strip_suffix('\'')) {
            Some(clock) => Err(unsupported(format!("a rate other than 1 for the clock {}", cited(clock)), term.span)),
            None => Ok(term),
        }
    }

    /// With one process nobody listens, so only a broadcast can be sent, and it acts as a name for the edge.
    fn broadcast(&self, parser: &mut Parser<'_>) -> Fallible<String> {
        let channel = self.name(parser, "a channel")?;
        if self.broadcasts.contains(&channel.text) && parser.eat("!") {
            return Ok(channel.text);
        }
        Err(unsupported(format!("synchronisation over the channel {}", cited(&channel.text)), channel.span))
    }

    fn updates(&self, parser: &mut Parser<'_>) -> Fallible<Vec<Update>> {
        let mut updates = vec![self.update(parser)?];
        while parser.eat(",") {
            updates.push(self.update(parser)?);
        }
        updates.retain(|update| !self.hybrid_clocks.contains(&update.name.text));
        Ok(updates)
    }

    fn update(&self, parser: &mut Parser<'_>) -> Fallible<Update> {
        let step = |parser: &mut Parser<'_>| {
            [("++", Operator::Add), ("--", Operator::Subtract)].into_iter().find(|(sign, _)| parser.eat(sign))
        };
        let (start, before) = (parser.peek().span, step(parser));
        let name = self.name(parser, "a variable or a clock to update")?;
        let old = Term::leaf(TermKind::Name(name.text.clone()), name.span);
        let value = if let Some((_, operator)) = before.or_else(|| step(parser)) {
            old.apply(operator, Term::integer(1, name.span))?
        } else if let Some((_, operator)) = COMPOUND.into_iter().find(|(sign, _)| parser.eat(sign)) {
            old.apply(operator, self.expression(parser)?)?
        } else if parser.eat("=") || parser.eat(":=") {
            self.expression(parser)?
        } else if ["(", "[", ".", "&", "|", "^", "<<", ">>"].iter().any(|sign| parser.peek().is(sign)) {
            let what = if parser.peek().is("(") { "a call of the function" } else { "this form of update to" };
            return Err(unsupported(format!("{what} {}", cited(&name.text)), name.span));
        } else {
            return Err(parser.expected("`=`"));
        };
        if ["=", ":=", "++", "--"].iter().any(|sign| parser.peek().is(sign)) {
            return Err(unsupported("an assignment within an expression", parser.peek().span));
        }
        Ok(Update { name, value, stage: 0, span: parser.since(start) })
    }
}
