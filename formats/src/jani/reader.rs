//! What has been read of a JANI model so far. The functions that read its parts each add to it.

use loopfold_model::diagnostic::Fallible;
use rustc_hash::FxHashSet;

use super::json::Json;
use super::transient::Transients;
use crate::draft::Draft;
use crate::errors::{Errors, no_such};
use crate::format::Format;

pub struct Reader<'e> {
    pub draft: Draft,
    /// The transient variables, which join the draft once all automata have been read.
    pub transients: Transients,
    /// The names of the actions that the model declares.
    pub actions: FxHashSet<String>,
    /// The errors in single declarations and edges, after which reading goes on with the next.
    pub errors: &'e mut Errors,
}

impl<'e> Reader<'e> {
    pub fn new(errors: &'e mut Errors) -> Self {
        let draft = Draft::new(Format::Jani);
        Self { draft, transients: Transients::default(), actions: FxHashSet::default(), errors }
    }

    /// Reads the name of an action, which must be declared.
    pub fn action(&self, json: &Json<'_>) -> Fallible<String> {
        let name = json.name()?;
        if self.actions.contains(&name.text) {
            Ok(name.text)
        } else {
            Err(no_such("action", &name.text, name.span, self.actions.iter().map(String::as_str)))
        }
    }
}
