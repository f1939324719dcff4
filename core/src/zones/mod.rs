//! The zone graph of a network, and what is read off it.
//!
//! [`explore`] takes a network and a target. It gives a [`ZoneGraph`], which knows the states that can be reached and
//! the moves that can fire, or a [`Fault`] that makes the model meaningless.
//!
//! | Module | Job |
//! |---|---|
//! | [`search`], [`zone_graph`] | Forward reachability on zones |
//! | [`clock_bounds`], [`static_bounds`], [`control`] | The maximal constants that extrapolation needs |
//! | [`validity`], [`backward`], [`fault`], [`restore`], [`stuck`] | The check that time never stops, and what can be wrong |
//! | [`activity`] | The clocks that still matter in each state |
//! | [`path`], [`route`] | The exact zones along one path, with the paper's clock `CLK`; and along one that repeats itself |
//! | [`growth`] | What to blame when a graph meets the limit on states |

mod activity;
mod backward;
mod clock_bounds;
mod control;
mod fault;
mod growth;
mod path;
mod propagation;
mod restore;
mod route;
mod search;
mod static_bounds;
mod stuck;
mod validity;
mod zone_graph;

pub use activity::Activity;
pub use backward::{add_firing_into, waiting_into};
pub use clock_bounds::StateBounds;
pub use control::Writers;
pub use fault::{Fault, NodeFault};
pub use growth::explain_growth;
pub use path::{ExactZones, Firing, SymbolicStep, TimedZone};
pub use route::{Continuation, RoutePart, TakenStep, route_length};
pub use search::{Exploration, Extent, explore, explore_labelled, explore_space};
pub use stuck::StuckZones;
pub use validity::{are_safe, find_stuck_zones, find_timelock};
pub use zone_graph::{Link, Predecessors, ZoneGraph, ZoneNodeId};
