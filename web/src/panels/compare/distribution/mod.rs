//! The distribution of the time that a run takes: the chance of not being done yet, with a quantile to drag.
//!
//! `level` is the quantile's probability, `reading` finds its time, and `chart` and `sentences` show both. `picture` is
//! the plot with its handle, and `view` asks the worker.

mod chart;
mod level;
mod picture;
mod reading;
mod sentences;
mod view;

pub use view::DistributionView;
