//! Parses a PRISM property file or an UPPAAL `.q` file. One file may mix the two.
//!
//! It never fails. A statement that cannot be read is listed as a question that holds its error.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Span, limits};

use super::heads::word_at;
use super::question::{in_language_of, parse_question};
use super::statements::{DEFINITIONS, statements};
use crate::draft::{Constant, Formula};
use crate::format::Format;
use crate::prism;
use crate::stated::Question;
use crate::syntax::{MappedText, Parser};

/// All that a file states.
#[derive(Default)]
pub struct File {
    pub definitions: Definitions,
    pub questions: Vec<Question>,
}

/// The names that a file declares for its questions, each kind in the order of the text.
#[derive(Default)]
pub struct Definitions {
    pub constants: Vec<Constant>,
    pub formulas: Vec<Formula>,
    pub labels: Vec<Formula>,
}

/// Parses the `text` of a file about a model in this `format`. Its spans count from `start`.
///
/// It stops once it is past the limit on questions.
pub fn parse_file(text: &str, start: usize, format: Format) -> File {
    let whole = MappedText::copy(text, start);
    let mut file = File::default();
    for span in statements(&whole) {
        if file.questions.len() > limits::QUESTIONS {
            break;
        }
        let statement = MappedText::copy(whole.text_from(span), span.start);
        let mut parser = Parser::of_question(&statement, span.start, Format::Prism);
        let Some(keyword) = word_at(&parser, 0, &DEFINITIONS).filter(|_| parser.ahead(1).is_name()) else {
            file.questions.extend(parse_question(&statement, span, format));
            continue;
        };
        if let Err(error) = file.definitions.read(keyword, &statement, span, format) {
            parser.skip_until(|_| false);
            file.questions.push(Question { name: None, text: parser.text_since(0, &[]), span, form: Err(error) });
        }
    }
    file
}

impl Definitions {
    /// Adds the definition that `text` states, which starts with this `keyword`.
    fn read(&mut self, keyword: &str, text: &MappedText, span: Span, format: Format) -> Fallible<()> {
        if keyword == "const" {
            self.constants.push(in_language_of(format, text, span, |parser| {
                parser.advance();
                prism::constant(parser, span)
            })?);
            return Ok(());
        }
        let formula = in_language_of(format, text, span, |parser| {
            parser.advance();
            let formula = prism::definition(parser, "a name")?;
            formula.body.check_only_reads().map(|()| formula)
        })?;
        if keyword == "label" { &mut self.labels } else { &mut self.formulas }.push(formula);
        Ok(())
    }
}
