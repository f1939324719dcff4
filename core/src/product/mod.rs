//! The product of a network: its discrete states, and the moves between them.
//!
//! A [`StateSpace`] takes a network and a [`Labelling`], and builds states and moves as the zone graph asks for them. In it the
//! variables are gone: a guard or an invariant is a set of clock constraints, a weight is a number, and a branch's
//! updates are clock resets. All times are whole numbers of **ticks**, a unit small enough for every constant.
//!
//! | Module | Job |
//! |---|---|
//! | [`space`], [`discrete`] | What is stored of states, moves and outcomes |
//! | [`labelling`] | Where runs end, and what a question reads in the states |
//! | [`moves`], [`channels`], [`joint_edge`] | Which edges fire together |
//! | [`priorities`], [`meta`] | Which moves give way to others, and which variables are forgotten, in UPPAAL |
//! | [`outcomes`], [`distribution`], [`updates`] | Where their branches lead, and how likely |
//! | [`preconditions`] | Where a move would break an invariant |
//! | [`conditions`], [`difference`], [`dnf`] | Guards and invariants to clock constraints |
//! | [`ticks`] | The model's times to integers |
//! | [`shortening`], [`quantity`] | The same model with the middle of its long loops left out |
//! | [`likeness`], [`affine`] | How far a counter can move before a state behaves differently |
//! | [`names`] | All of these in words |

mod affine;
mod channels;
mod conditions;
mod difference;
mod discrete;
mod distribution;
mod dnf;
mod joint_edge;
mod labelling;
mod likeness;
mod meta;
mod moves;
mod names;
mod outcomes;
mod preconditions;
mod priorities;
mod quantity;
mod shortening;
mod space;
mod ticks;
mod updates;

pub use affine::Unlike;
pub use conditions::is_clock_condition;
pub use difference::Difference;
pub use labelling::Labelling;
pub use quantity::{Offsets, Quantity, offset_of};
pub use shortening::{Cut, Shortening, leading_clock, with_lead};
pub use space::{BranchListId, EdgeListId, MoveId, Outcome, PieceId, ResetsId, StateId, StateSpace};
pub use ticks::Halt;
