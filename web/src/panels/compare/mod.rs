//! The sliders, and the experiments on the result: folded against unrolled, its distribution, a sweep and a simulation.

mod comparison;
mod constants;
mod convergence;
mod distribution;
mod plot;
mod reduction;
mod simulation;
mod sweep;
mod table;
mod unfolded;

pub use constants::Constants;
pub use convergence::ConvergenceView;
pub use distribution::DistributionView;
pub use simulation::SimulationView;
pub use sweep::{SweepView, can_sweep};
pub use table::UnrolledValue;
