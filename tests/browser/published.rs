//! What holds only of the optimised build. `cargo xtask browser`, whose build is not, leaves this module out.

use harness::{MOST_EDITOR_BYTES, MOST_FIRST_LOAD_BYTES, site_files};

#[test]
fn the_first_load_is_within_its_cap() {
    let files = site_files();
    assert_eq!(files.iter().filter(|file| file.name.ends_with(".wasm")).count(), 2);
    let gzipped: usize = files.iter().filter(|file| !file.is_editor()).map(|file| file.gzipped_bytes()).sum();
    assert!(gzipped <= MOST_FIRST_LOAD_BYTES, "the first load has {gzipped} bytes");
}

#[test]
fn the_editor_is_within_its_cap_and_carries_its_licences() {
    let editor = site_files().into_iter().find(|file| file.is_editor()).unwrap();
    assert!(editor.gzipped_bytes() <= MOST_EDITOR_BYTES, "the editor has {} bytes", editor.gzipped_bytes());
    let script = String::from_utf8(editor.content).unwrap();
    assert!(script.contains("@codemirror/view") && script.contains("Permission is hereby granted"));
}
