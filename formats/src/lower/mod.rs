//! Lowers a draft to a model: it resolves names, checks types and evaluates constants.
//!
//! Everything that can be checked without running the model is checked here, once for `.pta`, PRISM and JANI. [`Scope`] holds
//! what is known so far, and each module below adds the methods for one kind of thing. From the bottom up:
//!
//! | Modules | Lower |
//! |---|---|
//! | `types`, `simplify`, `operations`, `terms` | Expressions |
//! | `order`, `constants` | Constants |
//! | `variables`, `clocks`, `weights`, `channels`, `automata`, `synchronisations` | The network |
//! | `target`, `final_locations`, `question` | The query |
//! | `model` | All of it, in that order |
//! | `counted`, `rate`, `rewards`, `forms`, `resolver` | Other questions than that of `check` |

mod automata;
mod budget;
mod built_in;
mod channels;
pub mod clocks;
mod constants;
pub mod counted;
mod final_locations;
pub mod forms;
pub mod given;
mod model;
mod operations;
mod order;
mod question;
mod rate;
mod resolver;
mod rewards;
mod scope;
pub mod simplify;
mod synchronisations;
mod target;
mod target_names;
mod terms;
mod types;
mod unit;
mod variables;
mod weights;

pub use channels::clock_guard_on_urgent_channel;
pub use constants::{missing_constant, unknown_constant};
pub use final_locations::final_locations_target;
pub use model::{lower, lower_network};
pub use resolver::lower_questions;
pub use scope::{Constants, Scope};
pub use target::Target;
pub use types::is_whole;
pub use variables::Ranges;
