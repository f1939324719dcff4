//! The size of the first load, of each wasm module in it, and of the editor that follows it.

use harness::{MOST_EDITOR_BYTES, MOST_FIRST_LOAD_BYTES, SiteFile, site_files};

/// Prints the sizes.
pub fn measure() {
    let (editor, files): (Vec<_>, Vec<_>) = site_files().into_iter().partition(SiteFile::is_editor);
    let gzipped: usize = files.iter().map(|file| file.gzipped_bytes()).sum();
    let unpacked: usize = files.iter().map(|file| file.content.len()).sum();
    println!(
        "First load: {} kB gzipped, of at most {} kB ({} files, {} kB unpacked)",
        gzipped / 1000,
        MOST_FIRST_LOAD_BYTES / 1000,
        files.len(),
        unpacked / 1000
    );
    for module in files.iter().filter(|file| file.name.ends_with(".wasm")) {
        println!("  {}: {} kB gzipped", module.name, module.gzipped_bytes() / 1000);
    }
    let editor: usize = editor.iter().map(SiteFile::gzipped_bytes).sum();
    println!("The editor, loaded later: {} kB gzipped, of at most {} kB", editor / 1000, MOST_EDITOR_BYTES / 1000);
    println!("The whole site, as it is stored for use offline: {} kB gzipped", (gzipped + editor) / 1000);
}
