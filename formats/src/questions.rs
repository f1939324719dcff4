//! Reads a model with the questions that are asked about it.
//!
//! It finds the questions, in the model or in a text of their own, has them parsed, and lowers them with the model.

use loopfold_model::diagnostic::{Fallible, Texts};
use loopfold_model::question::Questions;
use loopfold_model::{Code, Diagnostic, Options, Span, limits};
use rustc_hash::FxHashSet;

use crate::decode::check_text;
use crate::draft::Draft;
use crate::errors::{declared_twice, error_at, error_with_help};
use crate::format::Format;
use crate::lower::forms::one;
use crate::lower::{Constants, lower_questions};
use crate::queries::{Definitions, File, is_separator, parse_file, parse_question};
use crate::read::{Read, in_text_order, lowered, read_source};
use crate::stated::Question;
use crate::syntax::MappedText;
use crate::syntax::characters::normalised;
use crate::wording::{cited, listed, suggestion};

/// Which questions are read.
#[derive(Clone, Copy, Debug)]
pub enum Asked<'a> {
    /// All that the model states.
    Own,
    /// The model's question of this name.
    Property(&'a str),
    /// The one question that this text is, in PRISM's syntax or in UPPAAL's.
    Query(&'a str),
    /// All in this text, which is a PRISM property file or an UPPAAL `.q` file.
    File(&'a str),
    /// The model's own, and then those of such a file.
    OwnAndFile(&'a str),
}

impl<'a> Asked<'a> {
    /// The text that is written apart from the model. It is empty if there is none.
    pub fn text(self) -> &'a str {
        match self {
            Self::Own | Self::Property(_) => "",
            Self::Query(text) | Self::File(text) | Self::OwnAndFile(text) => text,
        }
    }
}

/// Reads a model in any format, and questions about it. Only the constants of `options` count.
///
/// A question that is faulty or cannot be answered holds its own errors, and does not stop the others. `Property` and
/// `Query` give exactly one question.
///
/// # Errors
///
/// The model's errors, and those that concern all questions. They have spans, but no lines or columns.
pub fn read_questions(source: &str, asked: Asked, options: &Options) -> Result<Questions, Vec<Diagnostic>> {
    check_text(asked.text())
        .map_err(|error| one(Diagnostic::new(error.code, format!("in the questions: {}", error.message))))?;
    let start = Texts::questions_start(source);
    match read_source(source, options, Constants::Folded) {
        Read::Draft(mut draft, errors) => {
            let file = asked.select(own_questions(&draft, source), start, draft.format);
            let questions = file.and_then(|file| define(&mut draft, file.definitions).map(|()| file.questions));
            lowered(&draft, errors, |draft| lower_questions(draft, questions.map_err(one)?, options))
        }
        Read::Uppaal(reading) => {
            let queries = reading.queries().iter().filter(|(text, _)| !is_separator(text));
            let own = queries.flat_map(|(text, span)| parse_question(text, *span, Format::Uppaal));
            let file = asked.select(own, start, Format::Uppaal);
            reading.into_questions(file).map_err(in_text_order)
        }
    }
}

impl Asked<'_> {
    /// Parses what is asked about a model in this `format`, which states the questions `own`.
    ///
    /// The spans of the text that is written apart count from `start`.
    fn select(self, own: impl Iterator<Item = Question>, start: usize, format: Format) -> Fallible<File> {
        let own = own.take(limits::QUESTIONS + 1);
        let mut file = match self {
            Self::File(text) | Self::OwnAndFile(text) => parse_file(text, start, format),
            Self::Own | Self::Property(_) | Self::Query(_) => File::default(),
        };
        file.questions = match self {
            Self::Own | Self::OwnAndFile(_) => own.chain(file.questions).collect(),
            Self::File(_) => file.questions,
            Self::Property(name) => vec![the_only(named(name, own.collect())?)],
            Self::Query(text) => {
                let span = Span::new(start, start + text.len());
                vec![the_only(parse_question(&MappedText::copy(text, start), span, format))]
            }
        };
        if let Some(extra) = file.questions.get(limits::QUESTIONS) {
            let message = format!("there are more than {} questions, which is the limit", limits::QUESTIONS);
            return Err(error_at(Code::Limit, message, extra.span));
        }
        Ok(file)
    }
}

/// Returns the questions that a draft's `source` states. They are parsed only as they are taken.
fn own_questions(draft: &Draft, source: &str) -> impl Iterator<Item = Question> {
    let properties = draft.properties.iter().map(|property| property.stated.clone());
    properties.chain(draft.queries.iter().flat_map(|query| {
        parse_question(&MappedText::copy(&source[query.text.range()], query.text.start), query.span, Format::Pta)
    }))
}

/// Returns those of the `questions` that the first statement with this `name` asks.
fn named(name: &str, mut questions: Vec<Question>) -> Fallible<Vec<Question>> {
    let normal = normalised(name);
    let Some(span) = questions.iter().find(|it| it.name.as_deref() == Some(&normal)).map(|it| it.span) else {
        let names = || questions.iter().filter_map(|question| question.name.as_deref());
        let help = match names().next() {
            Some(_) => suggestion(name, names()).unwrap_or_else(|| format!("it offers {}", listed(names()))),
            None => "it has no question with a name; ask one with `--query`".into(),
        };
        let message = format!("the model has no property {}", cited(name));
        return Err(error_with_help(Code::UnknownName, message, Span::NOWHERE, help));
    };
    questions.retain(|question| question.span == span);
    Ok(questions)
}

/// Returns the one question that a statement asks. It is faulty if the statement asks several.
fn the_only(mut questions: Vec<Question>) -> Question {
    let count = questions.len();
    let mut first = questions.swap_remove(0);
    if count > 1 {
        let message = format!("this asks for {count} bounds, and one is taken at a time");
        let help = format!("start with {}, or give the whole list to `verify`", cited(&first.text));
        first.form = Err(error_with_help(Code::Unsupported, message, first.span, help));
    }
    first
}

/// Adds what a file of questions defines to the declarations of `draft`.
fn define(draft: &mut Draft, Definitions { constants, formulas, labels }: Definitions) -> Fallible<()> {
    // A target may name a location or an automaton's variable in short, and a declared name would win over that.
    let in_target: FxHashSet<&str> = draft.target.iter().flat_map(|(term, _)| term.names()).collect();
    let mut defined = constants.iter().map(|it| &it.name).chain(formulas.iter().chain(&labels).map(|it| &it.name));
    if let Some(name) = defined.find(|name| in_target.contains(name.text.as_str())) {
        let message = format!("{} is declared here, and the model's `target` uses that name", cited(&name.text));
        return Err(error_with_help(Code::Syntax, message, name.span, "give this one another name"));
    }
    draft.constants.extend(constants);
    draft.formulas.extend(formulas);
    // Only PRISM's language keeps labels apart from other names.
    if draft.format != Format::Prism {
        draft.formulas.extend(labels);
        return Ok(());
    }
    let mut names: FxHashSet<String> = draft.label_names().map(String::from).collect();
    if let Some(second) = labels.iter().find(|label| !names.insert(label.name.text.clone())) {
        return Err(declared_twice("label", &second.name.text, second.name.span));
    }
    draft.labels.extend(labels);
    Ok(())
}
