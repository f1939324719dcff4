//! Makes a compiler for wasm32 from Debian's packages, where neither rustup nor conda-forge can supply one.
//!
//! It unpacks Debian's compiler, and builds the standard library from its source. All of that goes into the cache, so
//! it needs no root and changes nothing of the system.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{WASM_TARGET, cache};
use crate::process::{cargo, find, read, run};

const ENTRY: &str = "debian-rust";
const COMPILER_PACKAGES: [&str; 2] = ["rustc-web", "rust-web-src"];
/// The dependencies that are unpacked too. Their full names carry versions, which change.
const LIBRARY_PREFIXES: [&str; 3] = ["libstd-rust", "libllvm", "libz3"];

/// The folder with `rustc`, if an earlier run has made it.
pub fn installed() -> Option<PathBuf> {
    cache::filled(ENTRY).map(|entry| entry.join("bin"))
}

/// Makes the compiler, and returns the folder with `rustc`.
pub fn install() -> Result<PathBuf> {
    ensure!(find("apt-get").is_some(), "neither rustup, conda-forge nor Debian's packages can supply it here");
    let activity = "Building the wasm32 standard library from Debian's packages (about 2 minutes)";
    let entry = cache::entry(ENTRY, activity, |entry| {
        unpack_packages(entry)?;
        write_wrapper(entry)?;
        borrow_linker(entry)?;
        build_standard_library(entry)
    })?;
    Ok(entry.join("bin"))
}

fn unpack_packages(entry: &Path) -> Result<()> {
    let downloads = entry.join("downloads");
    fs::create_dir_all(downloads.join("lists/partial"))?;
    // One unreachable source fails the update, though the packages may be in another.
    if let Err(error) = read(apt_within(&downloads, "apt-get").arg("update")) {
        eprintln!("warning: {error}");
    }
    let packages = packages_to_unpack(&downloads)?;
    read(apt_within(&downloads, "apt-get").arg("download").args(packages))?;
    for file in files_with_extensions(&downloads, &["deb"])? {
        run(Command::new("dpkg-deb").arg("-x").arg(file).arg(entry))?;
    }
    Ok(fs::remove_dir_all(downloads)?)
}

/// One of apt's programs, which keeps its lists and downloads in `folder` instead of the system's folders.
fn apt_within(folder: &Path, program: &str) -> Command {
    let mut command = Command::new(program);
    // Its output is parsed, and so must not be translated.
    command.current_dir(folder).env("LC_ALL", "C").arg("-q");
    command.arg(format!("-oDir::State::Lists={}", folder.join("lists").display()));
    command.arg(format!("-oDir::Cache={}", folder.display()));
    command
}

/// The compiler's packages, and the libraries that they depend on, directly or not.
fn packages_to_unpack(downloads: &Path) -> Result<Vec<String>> {
    let mut packages: Vec<String> = COMPILER_PACKAGES.map(String::from).into();
    let mut expanded = 0;
    while let Some(package) = packages.get(expanded) {
        expanded += 1;
        let listing = read(apt_within(downloads, "apt-cache").args(["depends", package]))?;
        for library in libraries(&listing) {
            if !packages.iter().any(|known| known == library) {
                packages.push(library.to_owned());
            }
        }
    }
    Ok(packages)
}

/// The libraries to unpack among the lines of `apt-cache depends`.
fn libraries(listing: &str) -> impl Iterator<Item = &str> {
    let dependencies = listing.lines().filter_map(|line| line.trim().strip_prefix("Depends: "));
    dependencies.filter(|name| LIBRARY_PREFIXES.iter().any(|prefix| name.starts_with(prefix)))
}

/// Writes a `bin/rustc` that runs the unpacked compiler with the unpacked libraries.
fn write_wrapper(entry: &Path) -> Result<()> {
    let triplet = read(Command::new("cc").arg("-dumpmachine"))?;
    fs::create_dir(entry.join("bin"))?;
    let wrapper = entry.join("bin/rustc");
    let script = format!(
        "#!/bin/sh\nusr=\"${{0%/*}}/../usr\"\nLD_LIBRARY_PATH=\"$usr/lib/{triplet}\" exec \"$usr/bin/rustc\" \"$@\"\n"
    );
    fs::write(&wrapper, script)?;
    run(Command::new("chmod").arg("+x").arg(&wrapper))
}

/// Debian's compiler comes without a linker for wasm, so it gets a link to that of the machine's Rust.
fn borrow_linker(entry: &Path) -> Result<()> {
    let linker = linker_folder(Path::new("rustc"))?.join("rust-lld");
    ensure!(linker.exists(), "the machine's Rust has no linker for wasm at {}", linker.display());
    let folder = linker_folder(&entry.join("bin/rustc"))?;
    fs::create_dir_all(&folder)?;
    run(Command::new("ln").arg("-sf").arg(linker).arg(folder.join("rust-lld")))
}

/// The folder in which a compiler looks for its linker.
fn linker_folder(rustc: &Path) -> Result<PathBuf> {
    let libraries = read(Command::new(rustc).args(["--print", "target-libdir"]))?;
    Ok(Path::new(&libraries).with_file_name("bin"))
}

/// Has cargo build the standard library for an empty crate, and installs it where the compiler looks for it.
fn build_standard_library(entry: &Path) -> Result<()> {
    let rustc = entry.join("bin/rustc");
    let project = entry.join("empty");
    fs::create_dir_all(project.join("src"))?;
    let manifest = "[package]\nname = \"empty\"\nedition = \"2021\"\n[workspace]\n";
    fs::write(project.join("Cargo.toml"), manifest)?;
    fs::write(project.join("src/lib.rs"), "")?;
    run(cargo()
        .current_dir(&project)
        .args(["build", "--release", "--target", WASM_TARGET, "-Zbuild-std=std,panic_abort"])
        .env("CARGO_TARGET_DIR", project.join("target"))
        .env("RUSTC", &rustc)
        // This lets a stable compiler take the `-Z` flags.
        .env("RUSTC_BOOTSTRAP", "1")
        // Link-time optimisation of the page needs the library's bitcode.
        .env("RUSTFLAGS", "-Cembed-bitcode=yes -Zforce-unstable-if-unmarked"))?;

    let installed =
        PathBuf::from(read(Command::new(&rustc).args(["--print", "target-libdir", "--target", WASM_TARGET]))?);
    fs::create_dir_all(&installed)?;
    let built = project.join("target").join(WASM_TARGET).join("release/deps");
    for file in files_with_extensions(&built, &["rlib", "rmeta"])? {
        let name = file.file_name().context("a library has no name")?;
        if !name.to_string_lossy().starts_with("libempty") {
            fs::copy(&file, installed.join(name))?;
        }
    }
    Ok(fs::remove_dir_all(project)?)
}

fn files_with_extensions(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for file in fs::read_dir(folder)? {
        let path = file?.path();
        if extensions.iter().any(|wanted| path.extension().is_some_and(|extension| extension == *wanted)) {
            files.push(path);
        }
    }
    Ok(files)
}

#[cfg(test)]
mod tests {
    #[test]
    fn versioned_libraries_are_taken_from_the_dependencies() {
        let listing = "libstd-rust-web-2.0\n  Depends: libc6\n  Depends: libllvm31\n  \
                       Conflicts: <libstd-rust-2.0>\n  Replaces: libstd-rust-dev\n";
        assert_eq!(super::libraries(listing).collect::<Vec<_>>(), ["libllvm31"]);
    }
}
