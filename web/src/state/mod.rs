//! Everything that the panels share, and the one reducer that changes it.
//!
//! A panel reads the [`State`] through [`use_store`] and dispatches an [`Action`]. The reducer needs no browser, and is
//! tested natively. Only the hooks in `analysis` and `job` talk to the worker.

mod action;
mod analysis;
mod answers;
mod asking;
#[cfg(test)]
mod asking_tests;
mod constants;
mod editing;
mod errors;
mod history;
mod job;
pub mod lesson;
mod lesson_progress;
mod page_state;
mod recorded;
mod reduce;
mod store;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod verification;
mod view;
mod visiting;
mod visits;

pub use action::{Action, Edit, LessonAction, QuestionAction};
pub use analysis::{use_analysis, use_verification};
pub use answers::{Answers, Stage};
pub use history::UndoGroup;
pub use job::{JobState, use_job, use_job_in, use_own_worker, use_worker};
pub use lesson_progress::Verdict;
pub use page_state::State;
pub use store::{Dispatcher, Store, dispatching, use_store};
pub use verification::{Row, Status};
pub use view::{Notice, Topic, View};
pub use visits::Visits;
