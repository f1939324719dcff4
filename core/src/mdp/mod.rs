//! Expected times, and other expectations, in a finite Markov decision process (MDP). Nothing here knows of clocks.
//!
//! [`Termination`] takes an [`Mdp`] whose choices have delays, and finds a run that never ends if the greatest or the
//! least expected time to a final node is infinite. Otherwise [`solve()`] gives that time, with a policy that attains it.
//! A **policy** is a scheduler of the MDP: one choice for each node.
//!
//! | Module | Job |
//! |---|---|
//! | [`process`], [`loops`] | The MDP as lists, and its parts that stand for many layers |
//! | [`payoff`], [`reachability`] | A reward or a probability in place of the time |
//! | [`termination`], [`end_components`], [`almost_sure`], [`lasso`] | Whether the value is finite, and a run that shows it if not |
//! | [`mod@solve`], [`unsolved`] | The value, with longer floats if need be |
//! | [`values`], [`store`], [`policy_iteration`] | The optimal policy, one strongly connected component at a time. A self-loop is summed here. |
//! | [`elimination`] | The value of one policy, by state elimination. This sums every longer cycle. |
//! | [`bounds`] | Proven bounds for a component whose fractions have grown too long |
//! | [`folded`], [`restarted`] | A folded loop by itself, and on a cycle |
//! | [`sweep`], [`mod@line`], [`through`], [`shortcut`] | Crossing its layers without solving each. These sum the finite series. |
//!
//! The theory is in Baier and Katoen, *Principles of Model Checking* (2008), Section 10.6.

mod almost_sure;
mod bounds;
mod elimination;
mod end_components;
mod folded;
mod lasso;
mod line;
mod loops;
mod payoff;
mod policy_iteration;
mod process;
mod reachability;
mod restarted;
mod shortcut;
mod solve;
mod store;
mod sweep;
mod termination;
mod through;
mod unsolved;
mod values;

pub use bounds::optimal_values;
pub use elimination::{Elimination, Transition};
pub use lasso::Lasso;
pub use loops::{Boundary, LayerPolicy, Layers, LoopId, LoopPolicy, Loops, Segment};
pub use payoff::{Fate, Payoff};
pub use policy_iteration::{Component, LocalChoice, LocalPolicy};
pub use process::{Arc, ChoiceId, ChoiceSet, Mdp, NodeId, Policy};
pub use reachability::{fates, settle_certain};
pub use shortcut::{Shortcut, Shortcuts, until_exit};
pub use solve::{Solution, is_accurate, solve};
pub use termination::Termination;
pub use through::Through;
pub use unsolved::Unsolved;
