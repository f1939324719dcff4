//! Every job, with the type of its output.
//!
//! Each question gets [`Solve`], [`RecordTrace`] and [`Unroll`], in that order, after [`Read`] if the page does not read
//! its text itself. [`Verify`] follows in another worker. The others run when the user asks.

mod distribution;
mod export;
mod naive;
mod read;
mod simulate;
mod solve;
mod sweep;
mod verify;

pub use distribution::{Distribution, Quantile};
pub use export::{Export, ExportRefusal};
pub use naive::{NaiveSteps, Unroll, Unrolled};
pub use read::{Contents, Read};
pub use simulate::Simulate;
pub use solve::{RecordTrace, Recording, Solution, Solve};
pub use sweep::{SweepOutcome, SweepPoint};
pub use verify::{Task, Verified, Verify};
