//! The size of the first load, and of each wasm module in it.

use harness::{MOST_FIRST_LOAD_BYTES, site_files};

/// Prints the sizes.
pub fn measure() {
    let files = site_files();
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
}
