//! The sliders, and the experiments on the result: folded against unrolled, a sweep and a simulation.

mod comparison;
mod constants;
mod convergence;
mod plot;
mod reduction;
mod simulation;
mod sweep;
mod table;
mod unfolded;

pub use constants::Constants;
pub use convergence::ConvergenceView;
pub use simulation::SimulationView;
pub use sweep::{SweepView, can_sweep};
pub use table::UnrolledValue;
