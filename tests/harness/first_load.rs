//! What a first visit downloads, which is every file of the site: both wasm modules, the scripts and the fonts.
//!
//! The editor's script is counted apart, with a cap of its own. The page runs without it, and asks for it when the text
//! is first shown. The service worker fetches it in any case, once the page is running.

use std::fs;

use miniz_oxide::deflate::compress_to_vec;

use crate::server::site;

/// What gzip adds around the deflated bytes.
const GZIP_FRAME_BYTES: usize = 18;
/// The level that gzip and most servers use.
const GZIP_LEVEL: u8 = 6;

/// The most that the published site may have without the editor, gzipped.
pub const MOST_FIRST_LOAD_BYTES: usize = 2_500_000;
/// The most that the editor may add to that.
pub const MOST_EDITOR_BYTES: usize = 125_000;

/// One file of the site.
pub struct SiteFile {
    pub name: String,
    pub content: Vec<u8>,
}

impl SiteFile {
    /// Whether it is the editor's script.
    pub fn is_editor(&self) -> bool {
        self.name.starts_with("editor-")
    }

    /// Its size as a host sends it. This takes a while for a wasm module, so it is computed only on request.
    pub fn gzipped_bytes(&self) -> usize {
        compress_to_vec(&self.content, GZIP_LEVEL).len() + GZIP_FRAME_BYTES
    }
}

/// Every file of the built site, the largest first.
pub fn site_files() -> Vec<SiteFile> {
    let mut files = Vec::new();
    for entry in fs::read_dir(site()).expect("a built site") {
        let entry = entry.expect("a listed file");
        let content = fs::read(entry.path()).expect("the site has no folders");
        files.push(SiteFile { name: entry.file_name().to_string_lossy().into_owned(), content });
    }
    files.sort_by_key(|file| std::cmp::Reverse(file.content.len()));
    files
}
