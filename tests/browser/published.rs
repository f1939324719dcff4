//! What holds only of the optimised build. `cargo xtask browser`, whose build is not, leaves this module out.

use harness::{MOST_FIRST_LOAD_BYTES, site_files};

#[test]
fn the_first_load_is_within_its_cap() {
    let files = site_files();
    assert_eq!(files.iter().filter(|file| file.name.ends_with(".wasm")).count(), 2);
    let gzipped: usize = files.iter().map(|file| file.gzipped_bytes()).sum();
    assert!(gzipped <= MOST_FIRST_LOAD_BYTES, "the first load has {gzipped} bytes");
}
