//! Loopfold's own language, `.pta`.
//!
//! [`parse`] turns any text into a [`Tree`] that keeps the place of every part, so that a gesture in the drawing can
//! become a small edit of the text. From the tree come the [`outline()`] to draw and the draft to check.

mod automaton;
mod clauses;
mod declarations;
mod frames;
mod instances;
mod network;
mod outline;
mod resolve;
mod tree;

pub use declarations::parse;
pub(crate) use declarations::tokens;
pub use frames::network_outline;
pub(crate) use outline::on_one_line;
pub use outline::outline;
pub(crate) use resolve::draft;
pub use tree::{Automaton, Block, Branch, Clause, Edge, Location, Parameter, Tree, Written, location_ids};

pub use crate::draft::{Action, Bounds, Channel, Constant, Domain, Query, Slider, Update, Variable};
pub use crate::syntax::quotes::{quote, quoted};
pub use crate::syntax::{Name, Term, TermKind};
