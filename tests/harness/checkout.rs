//! Files of the checkout, wherever the site is served from.

use std::fs;
use std::path::{Path, PathBuf};

/// The whole path of a file, from its path within the checkout.
pub(crate) fn path(within: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(within)
}

/// The file and the source of each of the gallery's examples.
pub fn examples() -> impl Iterator<Item = (PathBuf, String)> {
    let files = fs::read_dir(path("static/examples")).expect("examples");
    files.map(|file| {
        let file = file.expect("a listed file").path();
        let source = fs::read_to_string(&file).expect("an example");
        (file, source)
    })
}
