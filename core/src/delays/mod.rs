//! From dense time to a finite decision process, by trying only the delays that can be optimal.
//!
//! [`CornerMdp::explore`] takes the zone graph of a valid model. It gives a Markov decision process with the same
//! greatest, or the same least, expected time.
//!
//! The paper has no choice between edges, so its worst delay is simply the longest. With choice, a scheduler may do
//! better by leaving early, so that a later guard still holds. `docs/method.md` proves that it then leaves just when some
//! constraint becomes tight. The delays up to those moments are the **critical delays**.
//!
//! | Module | Job |
//! |---|---|
//! | [`critical`] | The constraints that the future imposes on the moment when a move fires |
//! | [`corner_point`], [`clock_value`] | The clock values that those moments lead to, and when two count as equal |
//! | [`corner_mdp`] | The search that builds the process. It holds the fixed-point test. |

mod clock_value;
mod corner_mdp;
mod corner_point;
mod critical;

pub use corner_mdp::{CornerMdp, Purpose};
pub use corner_point::CornerPoint;
