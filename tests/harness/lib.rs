//! Drives the built page through WebDriver, in headless Chromium unless another [`Engine`] is asked for.
//!
//! Each [`Page`] has its own server, on a free port, and so its own empty storage. Every method panics when it fails, and
//! every look at the page waits for its condition.

mod browser;
mod checkout;
mod driver;
mod editor;
mod engine;
mod first_load;
mod input;
mod link;
mod page;
mod server;

pub use checkout::examples;
pub use engine::Engine;
pub use first_load::{MOST_EDITOR_BYTES, MOST_FIRST_LOAD_BYTES, SiteFile, site_files};
pub use input::{Point, key};
pub use link::link;
pub use page::{Page, Setup, id};
pub use serde_json::{Value, json};
pub use server::{Server, copy_of_site, site};
