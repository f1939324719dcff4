//! A compiler for wasm32 made from Debian's packages, for machines on which neither rustup nor conda-forge can supply
//! one. The packages are unpacked into the cache, so this needs no root and changes no system.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{WASM_TARGET, cache};
use crate::process::{cargo, find, read, run};

const ENTRY: &str = "debian-rust";
const COMPILER_PACKAGES: [&str; 2] = ["rustc-web", "rust-web-src"];
/// The dependencies that are unpacked too. Their full names carry versions, which move.
const LIBRARY_PREFIXES: [&str; 3] = ["libstd-rust", "libllvm", "libz3"];

/// The folder with `rustc`, if an earlier run has made it.
pub fn installed() -> Option<PathBuf> {
    cache::filled(ENTRY).map(|entry| entry.join("bin"))
}

/// Makes the compiler, and returns the folder with `rustc`.
pub fn install() -> Result<PathBuf> {
    ensure!(find("apt-get").is_some(), "neither rustup, conda-forge nor Debian's packages can supply it here");
    let doing = "Building the wasm32 standard library from Debian's packages (about 2 minutes)";
    let entry = cache::entry(ENTRY, doing, |entry| {
        unpack_packages(entry)?;
        write_wrapper(entry)?;
        build_standard_library(entry)
    })?;
    Ok(entry.join("bin"))
}

fn unpack_packages(entry: &Path) -> Result<()> {
    let downloads = entry.join("downloads");
    fs::create_dir_all(downloads.join("lists/partial"))?;
    let apt = |program: &str| {
        let mut command = Command::new(program);
        command.current_dir(&downloads).env("LC_ALL", "C").arg("-q");
        command.arg(format!("-oDir::State::Lists={}", downloads.join("lists").display()));
        command.arg(format!("-oDir::Cache={}", downloads.display()));
        command
    };
    // One unreachable source fails the update, though the packages may be in another.
    if let Err(error) = read(apt("apt-get").arg("update")) {
        eprintln!("warning: {error}");
    }
    let mut packages: Vec<String> = COMPILER_PACKAGES.map(String::from).into();
    let mut next = 0;
    while let Some(package) = packages.get(next) {
        let listing = read(apt("apt-cache").args(["depends", package]))?;
        for library in libraries(&listing) {
            if !packages.iter().any(|known| known == library) {
                packages.push(library.to_owned());
            }
        }
        next += 1;
    }
    read(apt("apt-get").arg("download").args(&packages))?;
    for file in files_with_extensions(&downloads, &["deb"])? {
        run(Command::new("dpkg-deb").arg("-x").arg(file).arg(entry))?;
    }
    Ok(fs::remove_dir_all(downloads)?)
}

/// The libraries to unpack among the lines of `apt-cache depends`.
fn libraries(listing: &str) -> impl Iterator<Item = &str> {
    let dependencies = listing.lines().filter_map(|line| line.trim().strip_prefix("Depends: "));
    dependencies.filter(|name| LIBRARY_PREFIXES.iter().any(|prefix| name.starts_with(prefix)))
}

fn write_wrapper(entry: &Path) -> Result<()> {
    let triplet = read(Command::new("cc").arg("-dumpmachine"))?;
    fs::create_dir(entry.join("bin"))?;
    let wrapper = entry.join("bin/rustc");
    let script = format!(
        "#!/bin/sh\nusr=\"${{0%/*}}/../usr\"\nLD_LIBRARY_PATH=\"$usr/lib/{triplet}\" exec \"$usr/bin/rustc\" \"$@\"\n"
    );
    fs::write(&wrapper, script)?;
    run(Command::new("chmod").arg("+x").arg(&wrapper))?;
    // Debian's compiler comes without a linker for wasm, so it borrows the machine's.
    let linker_folder = |rustc: &Path| -> Result<PathBuf> {
        let libraries = read(Command::new(rustc).args(["--print", "target-libdir"]))?;
        Ok(Path::new(&libraries).with_file_name("bin"))
    };
    let linker = linker_folder(Path::new("rustc"))?.join("rust-lld");
    ensure!(linker.exists(), "the machine's Rust has no linker for wasm at {}", linker.display());
    let folder = linker_folder(&wrapper)?;
    fs::create_dir_all(&folder)?;
    run(Command::new("ln").arg("-sf").arg(linker).arg(folder.join("rust-lld")))
}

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
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTFLAGS", "-Cembed-bitcode=yes -Zforce-unstable-if-unmarked"))?;

    let print = ["--print", "target-libdir", "--target", WASM_TARGET];
    let installed = PathBuf::from(read(Command::new(&rustc).args(print))?);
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
        if extensions.iter().any(|wanted| path.extension().is_some_and(|has| has == *wanted)) {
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
