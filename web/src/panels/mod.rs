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
mod purpose;
mod questions;
mod result;
mod saving;
mod scheduler;
mod share;
mod stepper;
mod tabs;
mod text;
mod toolbar;

pub use canvas::{Canvas, SharedLayout};
pub use compare::Constants;
pub use lesson::Banner;
pub use notices::Notices;
pub use purpose::Purpose;
pub use result::ResultPanel;
pub use stepper::{StepperParts, use_stepper};
pub use tabs::AnswerTabs;
pub use text::{SourceField, TextPanel};
pub use toolbar::Toolbar;
