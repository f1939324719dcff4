//! What a model and a question are, apart from how they are written and how they are answered.
//!
//! `loopfold-formats` lowers every source to a [`Model`]: a [`Network`] and a [`Query`]. `loopfold-core` answers the
//! query, and `loopfold-draw` draws an [`Outline`](outline::Outline). This crate holds what those three share.
//!
//! | Module | Holds |
//! |---|---|
//! | [`automaton`] | Automata, locations, edges and branches, whatever their labels |
//! | [`network`], [`statement`], [`expr`] | The checked model: its automata, their updates and their expressions |
//! | [`question`] | What else can be asked of it: probabilities, rewards, verdicts and bounds |
//! | [`channel`] | What edges synchronise on |
//! | [`program`] | UPPAAL's arrays and functions, and how they run |
//! | [`value`] | Exact numbers and truth values |
//! | [`outline`], [`product`] | An automaton to draw, and one to export |
//! | [`diagnostic`], [`limits`] | Errors and warnings as data, and the sizes past which a model is refused |
//!
//! The crate is internal to Loopfold, and may change in any release. `loopfold-core` re-exports what is stable.

#![warn(missing_docs)]

pub mod automaton;
pub mod channel;
pub mod diagnostic;
pub mod expr;
mod ids;
pub mod limits;
pub mod network;
pub mod network_outline;
mod operator;
mod options;
pub mod outline;
pub mod print;
pub mod product;
pub mod program;
mod query;
pub mod question;
pub mod statement;
pub mod value;

pub use diagnostic::{Code, Diagnostic, PathStep, Span};
pub use ids::{
    ActionId, AutomatonId, ChannelId, ClockId, ConstantId, EdgeId, LocationId, SynchronisationId, VariableId,
};
pub use network::Network;
pub use options::{Objective, Options};
pub use query::{Model, Query};
