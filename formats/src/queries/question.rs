//! Parses the text of one question, in whichever tool's syntax it is.
//!
//! It never fails: a question that cannot be read holds its error.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Comparison;
use loopfold_model::{Code, Diagnostic, Span};

use super::heads::{OPERATORS, asks_for_value_at, bound_at, is_diamond, is_name_at, modality_at, remaining};
use super::properties::{property, starts_property};
use super::refusals::{refused_kind, refused_part};
use super::verdicts::{bounds, leads_to, verdict};
use crate::format::Format;
use crate::stated::{Form, Question};
use crate::syntax::{MappedText, Parser, TokenKind};
use crate::wording::suggestion;

/// Parses a question about a model in this `format`, which `span` states. `sup: a, b` gives one for each expression.
pub fn parse_question(text: &MappedText, span: Span, format: Format) -> Vec<Question> {
    let mut parser = Parser::of_question(text, span.start, Format::Prism);
    let name = name(&mut parser);
    let whole_text = text_without_semicolon(&mut parser);
    let forms = in_language_of(format, text, span, |parser| {
        self::name(parser);
        forms(parser)
    });
    let question = |text, form| Question { name: name.clone(), text, span, form };
    match forms {
        Ok(Forms::One(form)) => vec![question(whole_text, Ok(*form))],
        Ok(Forms::Listed(forms)) => forms.into_iter().map(|(text, form)| question(text, Ok(form))).collect(),
        Err(error) => vec![question(whole_text, Err(error))],
    }
}

/// Tells whether `text` only sets questions apart in a list: it is empty, a comment, or a rule such as `== Safety ==`.
pub fn is_separator(text: &MappedText) -> bool {
    let parser = Parser::of_question(text, 0, Format::Uppaal);
    let first = parser.peek();
    parser.is_at_end()
        || first.kind == TokenKind::Compare(Comparison::Equal)
        || first.is_any(&["--", "**"])
        || parser.text(first) == "#"
}

/// Runs `read` on `text`, with its expressions in the language that a target has in this `format`.
pub fn in_language_of<T>(
    format: Format,
    text: &MappedText,
    span: Span,
    read: impl Fn(&mut Parser<'_>) -> Fallible<T>,
) -> Fallible<T> {
    let read_as = |language| read(&mut Parser::of_question(text, span.start, language));
    match format {
        Format::Prism => read_as(Format::Prism),
        Format::Pta | Format::Jani => read_as(Format::Pta),
        // The syntax of `.pta` is taken too, in which `n = 3` is a comparison.
        Format::Uppaal => read_as(Format::Uppaal).or_else(|error| read_as(Format::Pta).or(Err(error))),
    }
}

/// What one text asks.
enum Forms {
    One(Box<Form>),
    /// Each of these has a text of its own.
    Listed(Vec<(String, Form)>),
}

/// Takes `"name" :`, if it is there.
fn name(parser: &mut Parser<'_>) -> Option<String> {
    if !is_name_at(parser, 0) {
        return None;
    }
    let name = parser.name("a name").ok()?;
    parser.advance();
    Some(name.text)
}

fn text_without_semicolon(parser: &mut Parser<'_>) -> String {
    let start = parser.position();
    parser.skip_until(|parser| parser.peek().is(";") && parser.ahead(1).kind == TokenKind::End);
    parser.text_since(start, &[])
}

fn forms(parser: &mut Parser<'_>) -> Fallible<Forms> {
    let start = parser.position();
    whole_question(parser).map_err(|error| {
        parser.start_again(start);
        let may_be_other_syntax = error.code != Code::Limit;
        refused_kind(parser).or_else(|| refused_part(parser).filter(|_| may_be_other_syntax)).unwrap_or(error)
    })
}

fn whole_question(parser: &mut Parser<'_>) -> Fallible<Forms> {
    let has_arrow = remaining(parser).any(|(_, token)| token.is("-->"));
    let forms = if let Some(modality) = modality_at(parser, 0) {
        Forms::One(verdict(parser.with_uppaal_words(), modality)?.into())
    } else if let Some(objective) = bound_at(parser, 0) {
        Forms::Listed(bounds(parser.with_uppaal_words(), objective)?)
    } else if has_arrow {
        Forms::One(leads_to(parser.with_uppaal_words())?.into())
    } else if starts_property(parser) {
        Forms::One(property(parser)?.into())
    } else {
        return Err(no_question(parser));
    };
    let is_closed = parser.eat(";");
    if parser.is_at_end() {
        return Ok(forms);
    }
    let error = parser.expected("the end of the question");
    Err(if is_closed { error.with_help("one question is taken at a time").into() } else { error })
}

/// Makes the error for text that starts as no question does, and guesses which was meant.
fn no_question(parser: &Parser<'_>) -> Box<Diagnostic> {
    let word = parser.text(parser.peek());
    let next = parser.ahead(1);
    let guess = if is_diamond(next, parser.ahead(2)) {
        suggestion(&format!("{word}<>"), ["E<>", "A<>"])
    } else if next.is("[") && parser.ahead(2).is("]") {
        suggestion(&format!("{word}[]"), ["A[]", "E[]"])
    } else if next.is_any(&[":", "{"]) {
        suggestion(&word, ["sup", "inf", "R"])
    } else if asks_for_value_at(parser, 1) || remaining(parser).any(|(_, token)| token.is("[")) {
        suggestion(&word, OPERATORS)
    } else {
        remaining(parser).any(|(_, token)| token.is("->")).then(|| "\"leads to\" is written `-->`".into())
    };
    let examples = || "questions look like `Pmin=? [ F<=10 a ]`, `Tmax=? [ F a ]`, `A[] a`, `E<> a` or `sup: n`".into();
    parser.expected("a question").with_help(guess.unwrap_or_else(examples)).into()
}
