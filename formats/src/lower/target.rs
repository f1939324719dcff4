//! Lowers a target, and gives the text by which a report names it.
//!
//! A target that the options give is text: the name of a label or a location, or else a condition in the language that
//! the users of the model's format know.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Expr;
use loopfold_model::{Code, Span};

use super::given;
use super::scope::Scope;
use crate::draft::Formula;
use crate::errors::error_at;
use crate::format::Format;
use crate::syntax::characters::normalised;
use crate::syntax::quotes::{quote, quoted};
use crate::syntax::{Term, Type};

/// The condition under which a run has ended.
pub struct Target {
    pub condition: Expr,
    /// How a report names it.
    pub text: String,
}

impl Scope<'_> {
    /// Lowers the target that the options give as `text`.
    pub(super) fn given_target(&mut self, text: &str) -> Option<Target> {
        let text = text.trim();
        let normal = normalised(text);
        let name = normal.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(&normal);
        // Alone, a label or a location wins over a variable of the same name, and needs no quotes whatever it holds.
        let draft = self.draft;
        if let Some(label) = draft.label(name) {
            return self.label_as_target(label);
        }
        let is_location = draft.named_locations().iter().any(|it| it.name == name || it.qualified_name() == name);
        let is_location = is_location && !(name.contains('.') && self.names.contains_key(name));
        let condition =
            if is_location { self.target_name(name, Span::NOWHERE)?.expr } else { self.given_condition(text)? };
        Some(Target { condition, text: text.into() })
    }

    fn given_condition(&mut self, text: &str) -> Option<Expr> {
        let term = self.record(parse_target(text, self.draft.format))?;
        let earlier_errors = self.errors.len();
        let condition = self.target_condition(&term);
        // An error with a span is in a label or a formula of the model. One without must say where it is.
        for error in self.errors.iter_mut().skip(earlier_errors).filter(|error| error.span.is_none()) {
            error.message.insert_str(0, "in the target: ");
        }
        condition
    }

    /// Lowers a condition that may name labels and locations.
    pub(super) fn target_condition(&mut self, term: &Term) -> Option<Expr> {
        self.target_term(term, Type::Bool)
    }

    /// Lowers a term of the type `wanted` that may do so.
    pub(super) fn target_term(&mut self, term: &Term, wanted: Type) -> Option<Expr> {
        self.context.is_in_target = true;
        let expr = self.term_of_type(term, wanted);
        self.context.is_in_target = false;
        expr
    }

    /// Fails if the `condition` of a target reads a clock.
    pub(super) fn check_target(&mut self, condition: &Expr) -> Option<()> {
        if condition.reads_clock() {
            let message = "a target that reads a clock is not supported";
            return self.fail(error_at(Code::Unsupported, message, condition.span));
        }
        Some(())
    }

    /// Lowers a `label`.
    pub(super) fn label_as_target(&mut self, label: &Formula) -> Option<Target> {
        Some(Target { condition: self.label_body(label)?, text: self.label_text(&label.name.text) })
    }

    /// Returns the text for the label `name`. It has quotes where it could be taken for something else of that name.
    pub(super) fn label_text(&self, name: &str) -> String {
        let is_ambiguous = self.draft.format == Format::Prism && self.names.contains_key(name);
        if is_ambiguous { quoted(name) } else { quote(name).into_owned() }
    }
}

/// Parses a target for a model in this `format`. JANI has no language that people type, so it takes that of `.pta`.
fn parse_target(text: &str, format: Format) -> Fallible<Term> {
    given::expression(text, if format == Format::Prism { Format::Prism } else { Format::Pta }, "the target")
}
