//! How the wasm32 target, Node.js and the browsers are obtained, on a machine made of stand-in programs.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::{Command, Output};
use std::sync::Mutex;

/// A script that one thread is writing cannot be run while another thread starts a process.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

/// A folder of shell scripts, which is all of the `PATH` that the task gets. They log their calls in the file `calls`.
struct Machine {
    folder: PathBuf,
}

impl Machine {
    /// Its `PATH` holds only a `rustc` without the target and a `rustup` that runs `rustup_does`.
    fn new(name: &str, rustup_does: &str) -> Self {
        let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder).unwrap();
        let machine = Self { folder };
        machine.add("rustc", "echo \"$PWD/wasm\"");
        machine.add("rustup", &format!("echo \"$@\" >> calls\n{rustup_does}"));
        machine
    }

    fn add(&self, program: &str, body: &str) {
        fs::write(self.folder.join(program), format!("#!/bin/sh\n{body}\n")).unwrap();
        fs::set_permissions(self.folder.join(program), fs::Permissions::from_mode(0o755)).unwrap();
    }

    /// Runs `xtask setup PART`, with `wasm_std` in `LOOPFOLD_WASM_STD`.
    fn set_up(&self, part: &str, wasm_std: &str) -> Output {
        Command::new(env!("CARGO_BIN_EXE_xtask"))
            .args(["setup", part])
            .current_dir(&self.folder)
            .env_clear()
            .env("PATH", &self.folder)
            .env("CARGO_MANIFEST_DIR", self.folder.join("xtask"))
            .env("LOOPFOLD_CACHE", self.folder.join("cache"))
            .env("LOOPFOLD_WASM_STD", wasm_std)
            .output()
            .unwrap()
    }

    fn calls(&self) -> String {
        fs::read_to_string(self.folder.join("calls")).unwrap_or_default()
    }
}

#[test]
fn rustup_adds_the_target_once() {
    let _turn = ONE_AT_A_TIME.lock();
    let machine = Machine::new("rustup-works", "/bin/mkdir wasm");
    assert!(machine.set_up("target", "").status.success());
    let second = machine.set_up("target", "");
    assert!(second.status.success() && second.stderr.is_empty());
    assert_eq!(machine.calls(), "target add wasm32-unknown-unknown\n");
}

#[test]
fn with_no_source_of_the_target_the_error_says_what_to_install() {
    let _turn = ONE_AT_A_TIME.lock();
    let output = Machine::new("rustup-fails", "exit 1").set_up("target", "");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(errors.contains("turning to conda-forge or Debian's packages"), "{errors}");
    assert!(!output.status.success() && errors.contains("neither rustup, conda-forge nor Debian"), "{errors}");
    assert!(errors.contains("then run `rustup target add wasm32-unknown-unknown`"), "{errors}");
}

#[test]
fn the_setting_skips_rustup_and_conda_forge_is_asked_once() {
    let _turn = ONE_AT_A_TIME.lock();
    let machine = Machine::new("conda-works", "/bin/mkdir wasm");
    machine.add("micromamba", "echo micromamba \"$@\" >> calls");
    for _ in 0..2 {
        assert!(machine.set_up("target", "debian").status.success());
    }
    let calls = machine.calls();
    assert_eq!(calls.lines().count(), 1, "{calls}");
    assert!(calls.starts_with("micromamba create") && calls.contains("--override-channels --channel conda-forge"));
}

#[test]
fn a_failing_conda_forge_leads_to_debian() {
    let _turn = ONE_AT_A_TIME.lock();
    let machine = Machine::new("conda-fails", "/bin/mkdir wasm");
    machine.add("micromamba", "exit 1");
    machine.add("apt-get", "exit 1");
    let output = machine.set_up("target", "debian");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(errors.contains("conda-forge did not supply") && errors.contains("from Debian's packages"), "{errors}");
    assert_eq!(machine.calls(), "");
}

#[test]
fn without_node_or_a_way_to_install_it_the_error_says_what_to_install() {
    let _turn = ONE_AT_A_TIME.lock();
    let output = Machine::new("no-apt", "exit 1").set_up("node", "");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        !output.status.success() && errors.contains("Node.js 18 or later") && errors.contains("install"),
        "{errors}"
    );
}

#[test]
fn node_and_the_packages_are_installed_once() {
    let _turn = ONE_AT_A_TIME.lock();
    let machine = Machine::new("no-node", "exit 1");
    for folder in ["editor", "xtask/checks"] {
        fs::create_dir_all(machine.folder.join(folder)).unwrap();
        fs::write(machine.folder.join(folder).join("package-lock.json"), "{}").unwrap();
    }
    machine.add("id", "echo 0");
    machine.add("env", "shift; exec \"$@\"");
    machine.add("apt-get", "echo \"$2\" >> calls; [ $2 = update ] || /bin/mv new-node node");
    machine.add("new-node", "echo v18.20.4");
    machine.add("npm", "[ $1 != ci ] || { echo ci >> \"$PATH/calls\"; /bin/mkdir node_modules; }");
    for _ in 0..2 {
        assert!(machine.set_up("node", "").status.success());
    }
    assert_eq!(machine.calls(), "update\ninstall\nci\nci\n");
}

#[test]
#[cfg(target_os = "linux")]
fn firefox_and_webkit_are_installed_once_or_the_error_says_what_to_install() {
    let _turn = ONE_AT_A_TIME.lock();
    let machine = Machine::new("only-chromium", "exit 1");
    machine.add("chromium", "");
    machine.add("chromedriver", "");
    let refused = machine.set_up("browsers", "");
    let errors = String::from_utf8_lossy(&refused.stderr);
    assert!(!refused.status.success() && errors.contains("install your system's package of Firefox"), "{errors}");

    machine.add("id", "echo 0");
    machine.add("env", "shift; exec \"$@\"");
    machine.add("micromamba", "for last; do :; done; echo $last >> calls");
    let install = "case $5 in firefox-esr) : > $5;; webkit2gtk-driver) : > WebKitWebDriver;; xvfb) : > Xvfb;; esac";
    machine.add("apt-get", &format!("[ $2 = update ] || echo $5 >> calls; {install}"));
    for _ in 0..2 {
        assert!(machine.set_up("browsers", "").status.success());
    }
    assert_eq!(machine.calls(), "firefox-esr\ngeckodriver=0.37.1\nwebkit2gtk-driver\nxvfb\n");
}
