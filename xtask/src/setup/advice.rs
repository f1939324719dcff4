//! Says what to install by hand where a task cannot install it, with the command for the user's own system.

use std::env::consts::OS;

/// Something that a task needs and could not get.
#[derive(Clone, Copy)]
pub enum Missing {
    WasmTarget,
    Linters,
    Node,
    Browser,
    Firefox,
    WebKit,
}

impl Missing {
    /// What is needed, and how to get it on this system.
    pub fn advice(self) -> String {
        self.advice_on(OS)
    }

    fn advice_on(self, system: &str) -> String {
        let need = match self {
            Self::WasmTarget => "the page needs Rust's target wasm32-unknown-unknown",
            Self::Linters => "the checks need rustfmt and clippy",
            Self::Node => "the page's build and the checks need Node.js 18 or later, with npm, on PATH",
            Self::Browser => {
                "the browser tests need Chromium or Chrome, and the chromedriver of the same version, on PATH or named \
                 in LOOPFOLD_CHROMIUM and LOOPFOLD_CHROMEDRIVER"
            }
            Self::Firefox => {
                "the test in Firefox needs that browser and geckodriver, on PATH or named in LOOPFOLD_FIREFOX and \
                 LOOPFOLD_GECKODRIVER"
            }
            Self::WebKit => {
                "the test in WebKitGTK needs WebKitWebDriver and Xvfb, on PATH or named in LOOPFOLD_WEBKIT_DRIVER and \
                 LOOPFOLD_XVFB"
            }
        };
        let remedy = match (self, system) {
            (Self::WasmTarget, "windows") => {
                "install rustup with `winget install Rustlang.Rustup`, then run `rustup target add wasm32-unknown-unknown`"
            }
            (Self::WasmTarget, _) => {
                "install Rust from https://rustup.rs, then run `rustup target add wasm32-unknown-unknown`"
            }
            (Self::Linters, _) => "run `rustup component add rustfmt clippy`",
            (Self::Node, "macos") => "run `brew install node`",
            (Self::Node, "windows") => "run `winget install OpenJS.NodeJS.LTS`",
            (Self::Node, _) => "install your system's packages of `nodejs` and `npm`",
            (Self::Browser, "macos" | "windows") => {
                "run `npx @puppeteer/browsers install chrome@stable` and the same with `chromedriver@stable`, which \
                 print the two paths"
            }
            (Self::Browser, _) => "install your system's packages of `chromium` and its driver",
            (Self::Firefox, "macos") => "run `brew install firefox geckodriver`",
            (Self::Firefox, "windows") => "run `winget install Mozilla.Firefox` and `cargo install geckodriver`",
            (Self::Firefox, _) => "install your system's package of Firefox, and run `cargo install geckodriver`",
            (Self::WebKit, _) => "install your system's packages of WebKitGTK's driver and MiniBrowser, and of Xvfb",
        };
        format!("{need}; {remedy}")
    }
}

#[cfg(test)]
mod tests {
    use super::Missing;

    #[test]
    fn each_system_is_told_its_own_command() {
        for (missing, system, command) in [
            (Missing::Node, "macos", "`brew install node`"),
            (Missing::Node, "windows", "`winget install OpenJS.NodeJS.LTS`"),
            (Missing::Browser, "macos", "chromedriver@stable"),
            (Missing::Browser, "windows", "chromedriver@stable"),
            (Missing::Firefox, "macos", "`brew install firefox geckodriver`"),
            (Missing::WasmTarget, "macos", "https://rustup.rs"),
            (Missing::WasmTarget, "windows", "`winget install Rustlang.Rustup`"),
        ] {
            let advice = missing.advice_on(system);
            assert!(advice.contains(command) && !advice.contains("apt"), "{advice}");
        }
    }
}
