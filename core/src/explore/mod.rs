//! From a network to the finite decision process that is solved.
//!
//! The order is: discrete states on demand ([`space`]), the zone graph over them ([`zone_graph`]), its checks
//! ([`validity`]), the clocks that still matter ([`activity`]), the delays worth trying ([`critical`]), and the
//! states that those delays reach ([`process`]).

pub mod activity;
mod ceilings;
mod conditions;
mod critical;
mod distribution;
pub mod endless;
pub mod fault;
mod flow;
mod foresight;
mod growth;
pub mod itinerary;
pub mod meter;
mod moves;
mod names;
pub mod numbering;
pub mod process;
pub mod sample;
pub mod space;
pub mod timeline;
mod timelock;
pub mod validity;
pub mod valuation;
pub mod zone_graph;

use dashu_int::UBig;

use crate::Diagnostic;

/// Why building states stopped.
#[derive(Debug)]
pub enum Halt {
    /// A bound is not an integer yet: start again with the scale multiplied by this.
    Rescale(UBig),
    Error(Box<Diagnostic>),
}

impl<E: Into<Box<Diagnostic>>> From<E> for Halt {
    fn from(error: E) -> Self {
        Self::Error(error.into())
    }
}
