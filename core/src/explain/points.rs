//! The scheduler's own point in a zone, where it does not follow from the point before by a delay or a reset.
//!
//! A corner point forgets the clocks that cannot matter any more. The stepper plots those too, so a trace follows the
//! value of every clock along its path.

use loopfold_model::Objective;

use crate::accelerate::{Chain, ChainNodeId};
use crate::product::{Quantity, StateSpace};
use crate::trace::Point;
use crate::zones::TimedZone;

/// The point at which every run starts.
pub fn initial_point(space: &StateSpace) -> Point {
    let ticks = space.clocks().map(|clock| space.initial_clocks[clock]).chain([0]);
    Point(ticks.map(|ticks| Some(space.time(ticks).to_f64().value())).collect())
}

/// The point at which a node is entered after the laps that a fold has summed, as far as its corner point tells.
pub fn point_after_fold(chain: &Chain, node: ChainNodeId, zone: &TimedZone) -> Point {
    let space = chain.space();
    let place = chain.place(node);
    let level = |clock| chain.scheduler.level(&place, Quantity::Clock(clock)).map(i128::from);

    // The scheduler runs along one bound of `CLK`. A zone that has no upper one does not come from its path.
    let clk = space.dimension();
    let elapsed = zone[(clk, 0)].is_finite().then(|| match chain.process().objective {
        Objective::Max => zone[(clk, 0)].constant(),
        Objective::Min => -zone[(0, clk)].constant(),
    });
    let ticks = space.clocks().map(level).chain([elapsed]);
    Point(ticks.map(|ticks| Some(space.time(ticks?).to_f64().value())).collect())
}
