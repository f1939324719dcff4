//! Expected times in a finite Markov decision process (MDP). Nothing here knows of clocks.
//!
//! [`solve()`] takes an [`Mdp`] whose choices have delays, and gives the greatest or the least expected time to a final
//! node with a policy that attains it, or else a run that never ends. A **policy** is a scheduler of the MDP: one choice
//! for each node.
//!
//! | Module | Job |
//! |---|---|
//! | [`process`] | The MDP, as lists |
//! | [`mod@solve`] | The steps below, in their order |
//! | [`end_components`], [`almost_sure`], [`lasso`] | Whether the value is finite, and a run that shows it if not |
//! | [`values`], [`policy_iteration`] | The optimal policy, one strongly connected component at a time. A self-loop is summed here. |
//! | [`elimination`] | The value of one policy, by state elimination. This sums every longer cycle. |
//! | [`bounds`] | Proven bounds, where the fractions grow too long |
//!
//! The theory is in Baier and Katoen, *Principles of Model Checking* (2008), Section 10.6.

mod almost_sure;
mod bounds;
mod elimination;
mod end_components;
mod lasso;
mod policy_iteration;
mod process;
mod solve;
mod values;

pub use elimination::{Elimination, Transition};
pub use lasso::Lasso;
pub use process::{Arc, ChoiceId, Mdp, NodeId, Policy};
pub use solve::{Solution, Verdict, solve};
