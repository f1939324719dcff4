//! Parses the labels of an UPPAAL location or transition. Each also keeps its text, for the drawing.

use loopfold_model::Code;
use loopfold_model::channel::Direction;
use loopfold_model::diagnostic::Fallible;

use crate::errors::{error_at, unsupported};
use crate::syntax::{Name, Parser, Term};
use crate::uppaal::xml::Element;
use crate::wording::cited;

/// A drawing takes these symbols as `.pta` does, so they are spelt in other ways for it.
const RESPELT: [(&str, &str); 4] = [("=", ":="), ("&", "bitand"), ("|", "bitor"), ("^", "bitxor")];

/// The labels of one location or transition.
#[derive(Default)]
pub struct Labels {
    pub invariant: Option<Term>,
    /// Each selected name, with its range.
    pub selections: Vec<(Name, Term)>,
    pub guard: Option<Term>,
    pub synchronisation: Option<Synchronisation>,
    pub weight: Option<Term>,
    /// The updates, in the order in which they run.
    pub updates: Vec<Term>,
    pub texts: LabelTexts,
}

/// `channel!` or `channel?`.
pub struct Synchronisation {
    pub channel: Term,
    pub direction: Direction,
}

/// The labels as they are written, each on one line and without comments. One that is absent is empty.
#[derive(Default)]
pub struct LabelTexts {
    pub invariant: String,
    pub selections: String,
    pub guard: String,
    pub synchronisation: String,
    pub weight: String,
    pub updates: Vec<String>,
}

impl Labels {
    /// Reads the labels of a location or a transition.
    pub fn of(element: &Element<'_>) -> Fallible<Self> {
        let mut labels = Self::default();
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
            let texts = &mut labels.texts;
            match (element.name, kind) {
                ("location", "invariant") => (labels.invariant, texts.invariant) = with_text(parser, expression)?,
                ("transition", "select") => (labels.selections, texts.selections) = with_text(parser, selections)?,
                ("transition", "guard") => (labels.guard, texts.guard) = with_text(parser, expression)?,
                ("transition", "probability") => (labels.weight, texts.weight) = with_text(parser, expression)?,
                ("transition", "synchronisation") => {
                    (labels.synchronisation, texts.synchronisation) = with_text(parser, synchronisation)?;
                }
                ("transition", "assignment") => {
                    let updates = parser.separated(",", |parser| with_text(parser, Parser::expression))?;
                    (labels.updates, texts.updates) = updates.into_iter().unzip();
                }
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
}

/// Runs `read`, and also returns the text that it has read.
fn with_text<'a, T>(
    parser: &mut Parser<'a>,
    read: impl FnOnce(&mut Parser<'a>) -> Fallible<T>,
) -> Fallible<(T, String)> {
    let start = parser.position();
    let value = read(parser)?;
    Ok((value, parser.text_since(start, &RESPELT)))
}

fn expression(parser: &mut Parser<'_>) -> Fallible<Option<Term>> {
    parser.expression().map(Some)
}

fn selections(parser: &mut Parser<'_>) -> Fallible<Vec<(Name, Term)>> {
    parser.separated(",", |parser| {
        let name = parser.name("a name")?;
        parser.expect_with_help(":", "a selection is written `i : int[0, 3]`")?;
        Ok((name, parser.uppaal_range()?))
    })
}

fn synchronisation(parser: &mut Parser<'_>) -> Fallible<Option<Synchronisation>> {
    let channel = parser.uppaal_operand()?;
    match [Direction::Send, Direction::Receive].into_iter().find(|direction| parser.eat(direction.symbol())) {
        Some(direction) => Ok(Some(Synchronisation { channel, direction })),
        None => Err(parser.expected("`!` or `?`")),
    }
}
