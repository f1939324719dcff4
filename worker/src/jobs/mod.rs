//! Every job, with the type of its output.
//!
//! Each question gets [`Solve`], [`RecordTrace`] and [`Unroll`], in that order. The others run when the user asks.

mod export;
mod naive;
mod simulate;
mod solve;
mod sweep;

pub use export::{Export, ExportRefusal};
pub use naive::{NaiveSteps, Unroll, Unrolled};
pub use simulate::Simulate;
pub use solve::{RecordTrace, Recording, Solution, Solve};
pub use sweep::{SweepOutcome, SweepPoint};
