//! Running the model under the optimal scheduler with no acceleration, for comparison.
//!
//! Both runs take only the scheduler's rule from the analysis. They measure time with clocks of their own, so they also
//! check the analysis.
//!
//! | Module | Job |
//! |---|---|
//! | [`mod@unroll`] | The paper's baseline: every path in turn, until its probability is below Δ |
//! | [`mod@naive`] | That run, summed up |
//! | [`mod@simulate`] | Some paths at random |

mod naive;
mod simulate;
mod unroll;

pub use naive::naive;
pub use simulate::simulate;
pub use unroll::{Parent, unroll};
