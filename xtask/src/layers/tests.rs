//! The lint on small crates, each written into a temporary folder.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::cycles;
use super::modules::ModuleTree;

/// The description of each cycle in a crate of these files, of which `lib.rs` is the first.
fn lint(files: &[(&str, &str)]) -> Result<Vec<String>> {
    let folder = tempfile::tempdir()?;
    for (name, text) in files {
        let file = folder.path().join(name);
        fs::create_dir_all(file.parent().unwrap())?;
        fs::write(file, text)?;
    }
    let tree = ModuleTree::read(folder.path(), Path::new("lib.rs"))?;
    Ok(cycles::find(&tree).iter().map(|cycle| cycle.describe(&tree).replace('\\', "/")).collect())
}

/// The members of each cycle in a crate of one file.
fn cycles_in(source: &str) -> Vec<String> {
    let mut cycles = Vec::new();
    for description in lint(&[("lib.rs", source)]).unwrap() {
        let heading = description.lines().next().unwrap();
        cycles.push(heading.trim_start_matches("lib.rs: a cycle among ").replace("crate::", ""));
    }
    cycles
}

/// Whether a module `b` with these items forms a cycle with an `a` that uses it.
fn uses_a(items: &str) -> bool {
    let a = "use crate::b::B; pub struct A; pub enum E { V } pub const N: u8 = 1; pub fn f() {} generate!(Made);";
    cycles_in(&format!("mod a {{ {a} }} mod b {{ pub struct B; {items} }}")) == ["a, b"]
}

#[test]
fn a_cycle_is_shown_with_a_place_on_each_arc() {
    let found = lint(&[
        ("lib.rs", "mod a; mod b; #[path = \"other/file.rs\"] mod c; mod outside { use crate::c::C; }"),
        ("a.rs", "mod inner; pub struct A;"),
        ("a/inner.rs", "\nuse crate::{\n    b::B,\n};"),
        ("b/mod.rs", "pub struct B(super::c::C);"),
        ("other/file.rs", "pub struct C;\nfn f() { crate::a::A; }"),
    ]);
    let expected = "lib.rs: a cycle among crate::a, crate::b, crate::c
  crate::a -> crate::b: a/inner.rs:3 names `crate::b::B`
  crate::b -> crate::c: b/mod.rs:1 names `super::c::C`
  crate::c -> crate::a: other/file.rs:2 names `crate::a::A`";
    assert_eq!(found.unwrap(), [expected]);
}

#[test]
fn every_way_of_naming_an_item_is_seen() {
    for items in [
        "use crate::a::A;",
        "use super::{a::{A as Renamed}};",
        "pub use crate::a::A;",
        "use crate::a::E::*;",
        "use crate::a::*; fn g() { f() }",
        "use crate::a::*; fn g() { let f = f(); }",
        "use crate::a::*; fn g(n: u8) { if let N = n {} }",
        "use crate::a::{self}; fn g() -> Vec<a::A> {}",
        "use super::*; fn g() { a::E::V; }",
        "fn g() { use self::super::a::f; }",
        "fn g() { html! { <p><crate::a::A size={1} /></p> } }",
        "use crate::a::*; fn g() { vec![0..N] }",
        "macro_rules! m { () => { $crate::a::f() } }",
        "use crate::a::Made;",
    ] {
        assert!(uses_a(items), "{items}");
    }
}

#[test]
fn tests_and_names_that_only_look_alike_are_no_use() {
    for items in [
        "#[cfg(test)] mod tests { use crate::a::A; }",
        "#[cfg(test)] use crate::a::A;",
        "impl B { #[cfg(test)] fn g() { crate::a::f() } }",
        "/** See [`crate::a::A`]. */ fn g() {}",
        "use other::a::A;",
        "use crate::a::*; use other::A; fn g(_: A) {}",
        "use crate::a::*; fn g(f: u8) { f + 1; dbg!(f) }",
        "use crate::a::*; fn g() { dbg!(B.f(), B { f: 1 }) }",
    ] {
        assert!(!uses_a(items), "{items}");
    }
}

#[test]
fn an_item_counts_where_it_is_defined() {
    let through_root = "pub use a::A; pub use b::*; mod a { use crate::B; pub struct A; }";
    assert_eq!(cycles_in(&format!("{through_root} mod b {{ pub struct B(crate::A); }}")), ["a, b"]);
    assert!(cycles_in(&format!("{through_root} mod b {{ pub struct B; }}")).is_empty());

    let named_after_module = "pub use a::a; mod a { pub fn a() { crate::b::g() } } mod b { pub fn g() { crate::a() } }";
    assert_eq!(cycles_in(named_after_module), ["a, b"]);
}

#[test]
fn a_parent_may_reexport_a_child_that_uses_it_but_may_not_use_that_child() {
    let parent = "pub struct P; pub use child::C; mod child { pub struct C(super::P); }";
    assert!(cycles_in(&format!("mod parent {{ {parent} }}")).is_empty());
    assert_eq!(cycles_in(&format!("mod parent {{ {parent} fn f(_: C) {{}} }}")), ["parent, parent::child"]);
}

#[test]
fn cycles_are_found_at_every_depth() {
    let source = "mod a { mod x { use crate::b::y::Y; } pub mod w { pub struct W; } }
        mod b { pub mod y { pub struct Y(super::z::Z); } mod z { pub struct Z(super::y::Y, crate::a::w::W); } }";
    assert_eq!(cycles_in(source), ["a, b", "b::y, b::z"]);
}

#[test]
fn globs_that_import_each_other_are_followed_once() {
    let source = "mod a { pub use crate::b::*; pub struct A(B, u8); } mod b { pub use crate::a::*; pub struct B(A); }";
    assert_eq!(cycles_in(source), ["a, b"]);
}

#[test]
fn a_file_that_cannot_be_read_or_parsed_is_named() {
    let missing = lint(&[("lib.rs", "mod gone;")]).unwrap_err().to_string();
    assert!(missing.starts_with("cannot read gone"), "{missing}");
    let broken = lint(&[("lib.rs", "\nstruct 1;")]).unwrap_err().to_string();
    assert!(broken.starts_with("lib.rs:2: "), "{broken}");
}
