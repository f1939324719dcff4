//! What a stretch of a run does to the clocks, as a relation that can be raised to a power.
//!
//! This is how the zone after n laps of a cycle is found in about log n compositions. Two relations are composed
//! by taking their constraints together, closing them by shortest paths, and dropping the clocks in the middle. Dropping
//! rows and columns of a canonical DBM is exact projection.

use super::bound::{Bound, Checked};
use super::matrix::Dbm;

/// A relation between the valuations at the start of a stretch and those at its end.
///
/// It is a DBM over the clocks and then a copy of each, the reference clock included. A copy starts equal to its clock
/// and is never reset, so the differences among the copies stay those of the valuation at the start.
#[derive(Clone, Debug)]
pub struct Relation {
    /// Any zone operation on the first half of its clocks extends the stretch by that operation.
    pub matrix: Dbm<i128>,
}

impl Relation {
    /// The relation of doing nothing, for zones of this dimension.
    pub fn identity(dimension: usize) -> Self {
        let all = Dbm::everything(dimension);
        Self { matrix: Dbm::from_canonical(2 * dimension, |row, column| all[(row % dimension, column % dimension)]) }
    }

    /// The zone after `times` repetitions from `zone`, by repeated squaring. `None` if there is no such run.
    pub fn repeat(&self, zone: &Dbm<i128>, mut times: u64) -> Checked<Option<Dbm<i128>>> {
        let mut done = Self::ending_in(zone);
        let mut power = self.clone();
        while times > 0 {
            if times % 2 == 1 {
                let Some(further) = done.then(&power)? else { return Ok(None) };
                done = further;
            }
            times /= 2;
            if times > 0 {
                let Some(squared) = power.then(&power)? else { return Ok(None) };
                power = squared;
            }
        }
        let at_the_end: Vec<_> = (0..zone.dimension()).collect();
        Ok(Some(done.matrix.project(&at_the_end)))
    }

    /// The relation that leads from anywhere into the zone.
    fn ending_in(zone: &Dbm<i128>) -> Self {
        let entry = |row: usize, column: usize| {
            if row.max(column) < zone.dimension() {
                zone[(row, column)]
            } else if row == column {
                Bound::ZERO
            } else {
                Bound::INFINITY
            }
        };
        Self { matrix: Dbm::from_canonical(2 * zone.dimension(), entry) }
    }

    /// The composition: this stretch, and then the next. `None` if the one cannot follow the other.
    fn then(&self, next: &Self) -> Checked<Option<Self>> {
        // The joint matrix has three blocks of clocks: those at the end, in the middle, and at the start. `next`
        // relates the first two, and `self` the last two.
        let block = self.matrix.dimension() / 2;
        let mut joint = Dbm::from_entries(3 * block, |row, column| {
            let mut bound = Bound::INFINITY;
            if row.max(column) < 2 * block {
                bound = next.matrix[(row, column)];
            }
            if row.min(column) >= block {
                bound = bound.min(self.matrix[(row - block, column - block)]);
            }
            bound
        });
        // Both relations are canonical, so a shorter path must change between them, which it can only in the middle.
        if !joint.close_through(block..2 * block)? {
            return Ok(None);
        }
        let ends: Vec<_> = (0..block).chain(2 * block..3 * block).collect();
        Ok(Some(Self { matrix: joint.project(&ends) }))
    }
}
