//! The matrix, its canonical form, and the operations of the zone semantics: constrain, delay and reset.
//!
//! A DBM is a weighted graph on the clocks. It is in canonical form when each entry is the shortest path between its
//! two clocks. Then a zone has exactly one matrix, and inclusion is a comparison of entries.

use std::ops::{Index, Range};

use super::bound::{Bound, Checked, Integer};
use super::constraint::{Constraint, Reset};

/// A zone that is not empty, in canonical form.
///
/// An operation that may empty the zone returns whether anything is left. After `false` the matrix has no meaning.
/// Zones that are stored are kept as their [`cells`](Self::cells) alone, which is why some operations take cells.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dbm<W = i64> {
    dimension: usize,
    /// The entries, row by row.
    cells: Vec<Bound<W>>,
}

impl<W> Index<(usize, usize)> for Dbm<W> {
    type Output = Bound<W>;

    #[inline]
    fn index(&self, (row, column): (usize, usize)) -> &Bound<W> {
        &self.cells[row * self.dimension + column]
    }
}

/// Making zones, and looking at them.
impl<W: Integer> Dbm<W> {
    /// All valuations of `dimension - 1` clocks.
    pub fn everything(dimension: usize) -> Self {
        let entry = |row, column| if row == 0 || row == column { Bound::ZERO } else { Bound::INFINITY };
        Self::from_canonical(dimension, entry)
    }

    /// One valuation, whose first value is the zero of the reference clock.
    pub fn point(values: &[W]) -> Self {
        Self::from_canonical(values.len(), |row, column| Bound::weak(values[row] - values[column]))
    }

    /// The zone with these entries, which must be in canonical form.
    pub fn from_canonical(dimension: usize, entry: impl Fn(usize, usize) -> Bound<W>) -> Self {
        let zone = Self::from_entries(dimension, entry);
        zone.assert_canonical();
        zone
    }

    /// Becomes the zone of the same dimension that has these cells, without allocating.
    pub fn load(&mut self, cells: &[Bound<W>]) {
        self.cells.copy_from_slice(cells);
        self.assert_canonical();
    }

    /// The zone over the given clocks alone, in their order.
    pub fn project(&self, clocks: &[usize]) -> Self {
        Self::from_canonical(clocks.len(), |row, column| self[(clocks[row], clocks[column])])
    }

    /// One more than the number of clocks.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The entries, row by row.
    pub fn cells(&self) -> &[Bound<W>] {
        &self.cells
    }

    /// Whether the zone lies within the one that has these cells.
    #[inline]
    pub fn is_within(&self, cells: &[Bound<W>]) -> bool {
        self.cells.iter().zip(cells).all(|(own, other)| own <= other)
    }

    /// Whether the zone holds all of the one that has these cells.
    #[inline]
    pub fn includes(&self, cells: &[Bound<W>]) -> bool {
        self.cells.iter().zip(cells).all(|(own, other)| own >= other)
    }

    /// Whether every valuation satisfies the constraint.
    pub fn implies(&self, constraint: Constraint) -> bool {
        self[constraint.clocks()] <= constraint.bound.widened()
    }
}

/// Intersection and union.
impl<W: Integer> Dbm<W> {
    /// Keeps the valuations in which `x_left - x_right` is within `bound`.
    ///
    /// A new shortest path uses the new entry at most once, so canonical form is restored in quadratic time.
    pub fn tighten(&mut self, left: usize, right: usize, bound: Bound<W>) -> Checked<bool> {
        if bound >= self[(left, right)] {
            return Ok(true);
        }
        if bound.negated() >= self[(right, left)] {
            return Ok(false);
        }
        for row in 0..self.dimension {
            let to_right = self[(row, left)].plus(bound)?;
            if to_right < self[(row, right)] {
                self.shorten_row(row, to_right, right)?;
            }
        }
        self.assert_canonical();
        Ok(true)
    }

    /// Keeps the valuations that satisfy all of the constraints.
    pub fn constrain(&mut self, constraints: &[Constraint]) -> Checked<bool> {
        for constraint in constraints {
            if !self.tighten(constraint.left(), constraint.right(), constraint.bound.widened())? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Keeps the valuations in which `clock` has this value.
    pub fn fix(&mut self, clock: usize, value: W) -> Checked<bool> {
        Ok(self.tighten(clock, 0, Bound::weak(value))? && self.tighten(0, clock, Bound::weak(-value))?)
    }

    /// Keeps the valuations that are in `other` too.
    pub fn intersect(&mut self, other: &Self) -> Checked<bool> {
        for (own, &other) in self.cells.iter_mut().zip(&other.cells) {
            *own = other.min(*own);
        }
        self.close()
    }

    /// Grows to the convex hull: the least zone that also holds the one with these cells.
    pub fn hull(&mut self, cells: &[Bound<W>]) {
        for (own, &other) in self.cells.iter_mut().zip(cells) {
            *own = other.max(*own);
        }
        self.assert_canonical();
    }
}

/// The passing of time and resets, forward and backward.
impl<W: Integer> Dbm<W> {
    /// Adds every valuation that waiting leads to. Bengtsson and Yi call this `up`.
    pub fn delay(&mut self) {
        for clock in 1..self.dimension {
            self.write(clock, 0, Bound::INFINITY);
        }
        self.assert_canonical();
    }

    /// Adds every valuation from which waiting leads into the zone. Bengtsson and Yi call this `down`.
    pub fn past(&mut self) {
        for clock in 1..self.dimension {
            // Going back in time ends when some clock comes to zero, so a clock stays above its lead over the others.
            let leads = (1..self.dimension).map(|other| self[(other, clock)]);
            self.write(0, clock, leads.fold(Bound::ZERO, Bound::min));
        }
        self.assert_canonical();
    }

    /// Sets one clock to a value in every valuation.
    pub fn set(&mut self, clock: usize, value: W) -> Checked<()> {
        for other in (0..self.dimension).filter(|&other| other != clock) {
            self.write(clock, other, Bound::weak(value).plus(self[(0, other)])?);
            self.write(other, clock, self[(other, 0)].plus(Bound::weak(-value))?);
        }
        self.assert_canonical();
        Ok(())
    }

    /// Applies the resets to every valuation.
    pub fn reset(&mut self, resets: &[Reset]) -> Checked<()> {
        resets.iter().try_for_each(|reset| self.set(reset.clock, reset.value.into()))
    }

    /// Becomes the valuations that `resets` take into the zone.
    pub fn undo(&mut self, resets: &[Reset]) -> Checked<bool> {
        for reset in resets {
            if !self.fix(reset.clock, reset.value.into())? {
                return Ok(false);
            }
            self.free(reset.clock);
        }
        Ok(true)
    }

    /// Lets `clock` have any value.
    pub fn free(&mut self, clock: usize) {
        self.write_free(clock);
        self.assert_canonical();
    }
}

impl Dbm {
    /// The same zone with one more clock, which is free, and in an integer that may be wider.
    pub fn with_free_clock<W: Integer>(&self) -> Dbm<W> {
        let added = self.dimension;
        let entry =
            |row, column| if row < added && column < added { self[(row, column)].widened() } else { Bound::ZERO };
        let mut wider = Dbm::from_entries(added + 1, entry);
        wider.free(added);
        wider
    }
}

/// Breaking and restoring canonical form. Whoever breaks it restores it before the zone leaves this module's parent.
impl<W: Integer> Dbm<W> {
    /// A matrix with these entries, in any form.
    pub(super) fn from_entries(dimension: usize, entry: impl Fn(usize, usize) -> Bound<W>) -> Self {
        let cells = (0..dimension * dimension).map(|cell| entry(cell / dimension, cell % dimension));
        Self { dimension, cells: cells.collect() }
    }

    /// Writes one entry.
    #[inline]
    pub(super) fn write(&mut self, row: usize, column: usize, bound: Bound<W>) {
        self.cells[row * self.dimension + column] = bound;
    }

    /// Writes the row and the column of a clock that may have any value.
    pub(super) fn write_free(&mut self, clock: usize) {
        for other in (0..self.dimension).filter(|&other| other != clock) {
            self.write(clock, other, Bound::INFINITY);
            self.write(other, clock, self[(other, 0)]);
        }
    }

    /// Restores canonical form, by the shortest paths of Floyd and Warshall. A negative cycle means an empty zone.
    pub(super) fn close(&mut self) -> Checked<bool> {
        self.close_through(0..self.dimension)
    }

    /// Restores canonical form, where it is known that every shorter path turns only at `pivots`.
    pub(super) fn close_through(&mut self, pivots: Range<usize>) -> Checked<bool> {
        for pivot in pivots {
            for row in 0..self.dimension {
                if row != pivot {
                    self.shorten_row(row, self[(row, pivot)], pivot)?;
                }
                if self[(row, row)] < Bound::ZERO {
                    return Ok(false);
                }
            }
        }
        self.assert_canonical();
        Ok(true)
    }

    /// Tightens `row` by the paths that cost `to_via` to reach `via` and go on from there.
    #[inline]
    fn shorten_row(&mut self, row: usize, to_via: Bound<W>, via: usize) -> Checked<()> {
        if to_via.is_finite() {
            for column in 0..self.dimension {
                let path = to_via.plus(self[(via, column)])?;
                self.write(row, column, path.min(self[(row, column)]));
            }
        }
        Ok(())
    }

    /// In a debug build, panics unless the zone is in canonical form and not empty.
    #[inline]
    #[track_caller]
    pub(super) fn assert_canonical(&self) {
        debug_assert!(self.is_canonical(), "{self:?} is empty or not in canonical form");
    }

    /// Whether the diagonal is zero, and no entry is longer than a path through a third clock.
    fn is_canonical(&self) -> bool {
        let rows = || self.cells.chunks(self.dimension);
        for (clock, row) in rows().enumerate() {
            if row[clock] != Bound::ZERO {
                return false;
            }
            for (to_via, from_via) in row.iter().zip(rows()).filter(|(to_via, _)| to_via.is_finite()) {
                let is_shorter = |(&onward, &entry)| to_via.plus(onward).is_ok_and(|path| path < entry);
                if from_via.iter().zip(row).any(is_shorter) {
                    return false;
                }
            }
        }
        true
    }
}
