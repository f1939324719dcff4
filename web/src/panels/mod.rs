//! What the user sees: one module for each panel or dialog.
//!
//! A panel reads the shared state and dispatches actions. It keeps for itself only what no other panel needs, such as
//! an open dialog, a gesture under way or the output of its own job. What can be worked out without a browser is in
//! plain functions beside the components, and is tested natively.

mod canvas;
mod compare;
mod export;
mod gallery;
mod help;
mod lesson;
mod notices;
mod open;
mod preferences;
mod result;
mod saving;
mod share;
mod stepper;
mod text;
mod toolbar;

pub use canvas::{Canvas, SharedLayout};
pub use compare::ComparePanel;
pub use lesson::Banner;
pub use notices::Notices;
pub use result::ResultPanel;
pub use stepper::Stepper;
pub use text::TextPanel;
pub use toolbar::Toolbar;
