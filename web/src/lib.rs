//! Loopfold's page: a Yew application, and one of the site's two wasm modules.
//!
//! Each layer imports only those below it in this list.
//!
//! | Layer | Holds |
//! |---|---|
//! | `app` | The start, the layout, and the report of a crash |
//! | `panels` | What the user sees: one module for each panel or dialog |
//! | `ui` | Controls that several panels use. They know nothing of the state. |
//! | `state` | The one `State` that the panels share, and the reducer that changes it |
//! | `jobs` | The client of the Web Worker, which runs the crate `loopfold-worker` |
//! | `platform` | The browser's services: storage, links, files and the offline copy |
//! | `common` | Plain values and text, with no browser behind them |

mod app;
mod common;
mod jobs;
mod panels;
mod platform;
mod state;
mod ui;

pub use app::start;
// The fuzz target reads links.
pub use platform::link::{Link, LinkError};
