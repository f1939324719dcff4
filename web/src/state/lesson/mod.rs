//! The lesson: its pages, their tasks, and what turning a page does to the rest of the state.
//!
//! The lesson works on the real editor and stepper. The reader's own work is set aside, and comes back unchanged.

mod goal;
mod page;
mod pages;
mod prediction;
mod queries;
mod reduce;
mod stage;

pub use goal::Goal;
pub use pages::PAGES;
pub(super) use reduce::apply;
