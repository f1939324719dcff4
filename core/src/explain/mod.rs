//! What the analysis found, told for people: runs that show a fault or an infinite value, and the stepper's trace.
//!
//! It takes the graphs of the other stages and gives the plain data of `report` and `trace`. No result depends on it.
//!
//! | Module | Job |
//! |---|---|
//! | [`mod@walk`] | The accelerated exploration, step by step. It is the counterpart of the paper's Algorithm 1. |
//! | [`comparison`], [`collapse`], [`scheduler`] | Its fixed-point tests, its collapses and its scheduler, for display |
//! | [`alternatives`], [`points`] | What else the scheduler could do in a state, and its own point in each zone |
//! | [`fold_collapse`], [`skipping`], [`unfolded`] | The collapse of a bounded loop, the zone after it, and why a loop has none |
//! | [`naive_record`] | The naive run, page by page |
//! | [`fault`], [`timelock`], [`sample`] | A fault as an error, with a run that leads to it |
//! | [`infinite`] | The witness of an infinite value |
//! | [`verdict`] | The witness or the counterexample of a verdict |
//! | [`witness_path`], [`mod@replay`] | Any of those runs, and its trace |
//! | [`recorder`] | Writes a trace, with the exact zones of each node |
//! | [`outline`], [`numbering`] | The automaton that is drawn, and where each state is in it |
//! | [`automata`] | The same for a network, whose automata are each drawn by themselves |

mod alternatives;
mod automata;
mod collapse;
mod comparison;
mod fault;
mod fold_collapse;
mod infinite;
mod naive_record;
mod numbering;
pub mod outline;
mod points;
mod recorder;
mod replay;
mod sample;
mod scheduler;
mod skipping;
mod timelock;
mod unfolded;
mod verdict;
mod walk;
mod witness_path;

pub use automata::{Drawing, Unreached, unreached};
pub use fault::{explain_fault, explain_true_fault};
pub use infinite::explain_infinite;
pub use naive_record::NaiveRecord;
pub use numbering::Numbering;
pub use replay::replay;
pub use scheduler::scheduler_table;
pub use verdict::{run_along, run_to};
pub use walk::walk;
pub use witness_path::WitnessPath;
