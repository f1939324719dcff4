//! The model's file.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use loopfold_core::{Diagnostic, decode};
use loopfold_model::limits;

pub struct Input {
    /// What messages call it.
    pub name: String,
    /// An error if its bytes are not a model's text.
    pub source: Result<String, Diagnostic>,
}

impl Input {
    /// The error says why there is nothing to read.
    pub fn read(path: &Path) -> Result<Self, String> {
        let is_standard = path == Path::new("-");
        let name = if is_standard { "standard input".into() } else { path.display().to_string() };
        if !is_standard && path.is_dir() {
            return Err(format!("`{name}` is a folder, not a model's file"));
        }
        let bytes = if is_standard { head(io::stdin()) } else { File::open(path).and_then(head) };
        let bytes = bytes.map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => format!("there is no file `{name}`"),
            _ => format!("cannot read `{name}`: {error}"),
        })?;
        Ok(Self { name, source: decode(&bytes) })
    }
}

/// One byte past the limit shows that a source is too long, though it may never end.
fn head(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(limits::SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
