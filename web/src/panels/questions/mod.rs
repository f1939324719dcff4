//! The tab of questions: the model's own and the user's, each with its answer, and the field that takes a new one.
//!
//! `wording`, `pointing` and `suggestions` are plain functions. The other files are the tab's parts.

mod activity;
mod ask;
mod file;
mod forms;
mod list;
mod pointing;
mod row;
mod single;
mod suggestions;
mod wording;

pub use list::QuestionsView;
pub use single::question_in_a_line;
