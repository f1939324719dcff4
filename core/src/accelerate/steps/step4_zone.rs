//! Step 4: compute the zone that results from n laps.
//!
//! For constant delays the paper lets each clock's bounds grow as they did in the last lap, and adds D(x,0) - D(0,y) to
//! the bound on x - y for each further lap. That overstates x - y, which does not grow at all if each lap resets both.
//! Here one period becomes a relation on clock valuations, which is raised to a power by squaring, so the zone is exactly
//! the one that n laps lead to.

use crate::accelerate::chain::Chain;
use crate::accelerate::laps::Laps;
use crate::accelerate::nodes::ChainNodeId;
use crate::dbm::Relation;
use crate::report::CycleKind;
use crate::zones::{ExactZones, TimedZone};

/// Squaring a relation costs the cube of its dimension. This allows 22 clocks, besides `CLK` and the reference clock.
const LARGEST_DIMENSION: usize = 24;

/// The zone at the start of lap n, where lap 0 starts in `entry_zone`.
///
/// There is none for a nested cycle, whose laps are no single path, nor where there are too many clocks or a bound
/// outgrows its integer.
pub fn accelerated_zone(chain: &Chain, laps: &Laps, entry_zone: &TimedZone, n: u64) -> Option<TimedZone> {
    if laps.kind == CycleKind::Nested || entry_zone.dimension() > LARGEST_DIMENSION {
        return None;
    }
    let in_transient = n.min((laps.transient.len() / laps.length) as u64);
    let laps_per_period = laps.per_period() as u64;
    let whole_periods = (n - in_transient) / laps_per_period;
    let left_over = (n - in_transient) % laps_per_period;

    let mut zone = entry_zone.clone();
    follow(chain, laps, &laps.transient, in_transient, &mut zone)?;

    let mut period = Relation::identity(zone.dimension());
    follow(chain, laps, &laps.repeating, laps_per_period, &mut period.matrix)?;
    let mut zone = period.repeat(&zone, whole_periods).ok()??;

    follow(chain, laps, &laps.repeating, left_over, &mut zone)?;
    Some(zone)
}

/// Takes the zone through the first `count` laps of a path whose last node leads to the head.
fn follow(chain: &Chain, laps: &Laps, path: &[ChainNodeId], count: u64, zone: &mut TimedZone) -> Option<()> {
    let zones = ExactZones::new(chain.space());
    for (index, &node) in path.iter().enumerate().take(count as usize * laps.length) {
        let next = path.get(index + 1).copied().unwrap_or(laps.head());
        zones.successor(zone, &chain.step(node), chain.arc_to(node, next)?)?;
    }
    Some(())
}
