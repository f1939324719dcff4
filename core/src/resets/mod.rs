//! Looks for resets that seem to have been forgotten. A model without one is often valid, and has a plausible wrong value.
//!
//! It takes a network as it is written, and gives warnings. It looks at one automaton at a time and builds no product, so
//! its cost is linear in the text.
//!
//! | Module | Job |
//! |---|---|
//! | [`condition`] | What a guard or an invariant says about single clocks |
//! | [`control_graph`] | An automaton's locations and branches, with the bounds and resets on them |
//! | [`slips`] | The rules that tell a slip from a deadline |
//! | [`warning`] | A slip in words |

mod condition;
mod control_graph;
mod slips;
mod warning;

pub use warning::forgotten_resets;
