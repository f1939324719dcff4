//! Reads a model or its questions from a file or from standard input.
//!
//! It never reads much more than the limit on a source's size.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use loopfold_core::{Diagnostic, decode};
use loopfold_model::limits;

use crate::outcome::UsageError;

/// The texts that a diagnostic may point into.
#[derive(Clone, Copy)]
pub struct Inputs<'a> {
    pub model: &'a Input,
    /// The questions that are written apart from the model, if there are any.
    pub questions: Option<&'a Input>,
}

impl<'a> From<&'a Input> for Inputs<'a> {
    fn from(model: &'a Input) -> Self {
        Self { model, questions: None }
    }
}

/// A model, or a text of questions, that has been read.
pub struct Input {
    /// What messages call it.
    pub name: String,
    /// Its text, or the reason why its bytes are not a model's text.
    pub source: Result<String, Diagnostic>,
}

impl Input {
    /// The `text` that the flag `name` gives.
    pub fn given(name: &str, text: &str) -> Self {
        Self { name: name.into(), source: Ok(text.into()) }
    }

    /// Reads the file at `path`, or standard input if that is `-`.
    pub fn read(path: &Path) -> Result<Self, UsageError> {
        if path == Path::new("-") {
            return Self::decode("standard input".into(), read_to_limit(io::stdin()));
        }
        let name = path.display().to_string();
        if path.is_dir() {
            return Err(UsageError(format!("`{name}` is a folder, not a model's file")));
        }
        Self::decode(name, File::open(path).and_then(read_to_limit))
    }

    fn decode(name: String, bytes: io::Result<Vec<u8>>) -> Result<Self, UsageError> {
        match bytes {
            Ok(bytes) => Ok(Self { name, source: decode(&bytes) }),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                Err(UsageError(format!("there is no file `{name}`")))
            }
            Err(error) => Err(UsageError(format!("cannot read `{name}`: {error}"))),
        }
    }
}

/// Reads up to one byte past the limit. That shows that a source is too long, even one that never ends.
fn read_to_limit(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(limits::SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
