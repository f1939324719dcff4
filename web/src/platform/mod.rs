//! The browser's services, behind small functions: its window and events, files, links, storage and the offline copy.
//!
//! Nothing here knows the page's state. What is stored or linked has a version, and every release reads all earlier ones.

pub mod address;
pub mod assets;
pub mod browser;
pub mod encoding;
pub mod events;
pub mod files;
pub mod link;
pub mod model_store;
pub mod offline;
pub mod png;
mod settings;
pub mod storage;
pub mod tab;
pub mod theme;
pub mod visit_store;
