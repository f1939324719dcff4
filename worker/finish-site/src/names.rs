//! Puts hashes into the names of the worker's files.
//!
//! Trunk puts a hash of the content into the name of every script and module but a worker's. Without one, a stored
//! worker of an earlier release could be paired with a later page, which would misread its answers.

use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::path::Path;

/// The files that wasm-bindgen writes for the worker, as `index.html` names them.
const WORKER_FILES: [&str; 2] = ["loopfold-analysis.js", "loopfold-analysis_bg.wasm"];

/// Renames the worker's files, and changes `index.html` to match.
pub fn hash_names(site: &Path) -> Result<(), String> {
    let index = site.join("index.html");
    let mut page = fs::read_to_string(&index).map_err(|error| format!("cannot read {}: {error}", index.display()))?;
    for name in WORKER_FILES {
        if !page.contains(name) {
            return Err(format!("index.html does not name {name}"));
        }
        let file = site.join(name);
        let content = fs::read(&file).map_err(|error| format!("cannot read {}: {error}", file.display()))?;
        let new_name = hashed_name(name, &content);
        fs::rename(&file, site.join(&new_name)).map_err(|error| format!("cannot rename {name}: {error}"))?;
        page = page.replace(name, &new_name);
    }
    fs::write(&index, page).map_err(|error| format!("cannot write {}: {error}", index.display()))
}

/// The name with a hash before its extension.
fn hashed_name(name: &str, content: &[u8]) -> String {
    let mut hasher = DefaultHasher::new();
    hasher.write(content);
    name.replacen('.', &format!("-{:016x}.", hasher.finish()), 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_changes_with_the_content_and_keeps_its_extension() {
        let [first, same, other] = [b"one", b"one", b"two"].map(|content| hashed_name("module.wasm", content));
        assert_eq!(first, same);
        assert_ne!(first, other);
        assert!(first.starts_with("module-") && first.ends_with(".wasm"), "{first}");
    }
}
