//! Everything that the panels share, and the one reducer that changes it.
//!
//! A panel reads the [`State`] through [`use_store`] and dispatches an [`Action`]. The reducer needs no browser, and is
//! tested natively. Only the hooks in `analysis` and `job` talk to the worker.

mod action;
mod analysis;
mod answers;
mod constants;
mod editing;
mod errors;
mod history;
mod job;
pub mod lesson;
mod lesson_progress;
mod page_state;
mod reduce;
mod store;
#[cfg(test)]
mod tests;
mod view;
mod visiting;
mod visits;

pub use action::{Action, Edit, LessonAction};
pub use analysis::use_analysis;
pub use answers::{Answers, Stage};
pub use history::UndoGroup;
pub use job::{JobState, use_job, use_worker};
pub use lesson_progress::Verdict;
pub use page_state::State;
pub use store::{Dispatcher, Store, dispatching, use_store};
pub use view::{Notice, View};
pub use visits::Visits;
