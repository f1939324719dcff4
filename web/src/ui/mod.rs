//! Controls and hooks that several panels use. They take props and callbacks, and know nothing of the page's state.
//!
//! Their styles are in `static/styles/controls.css`.

mod buttons;
mod code_field;
mod dialog;
mod element_size;
mod fling;
mod hints;
pub mod icon;
mod local_state;
mod menu;
mod prose;
mod split;
mod tab_list;
mod terms;

pub use buttons::{icon_button, pressing_by_key, segment, small_button};
pub use code_field::{CodeField, input_value, refusal};
pub use dialog::Dialog;
pub use element_size::{ElementSize, use_element_size};
pub use fling::use_no_fling;
pub use hints::{Hints, explained, term};
pub use local_state::{QUIET_MILLISECONDS, setting, use_has_lasted};
pub use menu::Menu;
pub use prose::prose;
pub use split::Split;
pub use tab_list::{Tab, tab_list};
pub use terms::{marked, with_terms};
