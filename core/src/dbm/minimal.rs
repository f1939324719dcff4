//! The fewest constraints that describe a zone.
//!
//! This is the shortest-path reduction of Larsen, Larsson, Pettersson and Yi, *Efficient Verification of Real-Time
//! Systems: Compact Data Structure and State-Space Reduction* (1997).

use super::bound::{Bound, Checked, Integer};
use super::constraint::Constraint;
use super::matrix::Dbm;

impl Dbm {
    /// The fewest constraints that describe the zone, where it goes without saying that no clock is negative.
    pub fn constraints(&self) -> Checked<Vec<Constraint>> {
        let entries = self.minimal_entries()?.into_iter();
        let constraints = entries.map(|(row, column)| Constraint::new(row, column, self[(row, column)]));
        Ok(constraints.filter(|constraint| constraint.left() != 0 || constraint.bound < Bound::ZERO).collect())
    }
}

impl<W: Integer> Dbm<W> {
    /// The rows and columns of entries from which closing restores all the others.
    pub fn minimal_entries(&self) -> Checked<Vec<(usize, usize)>> {
        let classes = self.zero_cycle_classes()?;
        let mut entries = Vec::new();
        // One cycle of constraints ties the clocks of a class together.
        for class in classes.iter().filter(|class| class.len() > 1) {
            for (index, &clock) in class.iter().enumerate() {
                entries.push((clock, class[(index + 1) % class.len()]));
            }
        }
        // Between classes, only their first clocks need constraints, and only those that no path implies.
        let representatives: Vec<_> = classes.iter().map(|class| class[0]).collect();
        for &row in &representatives {
            for &column in representatives.iter().filter(|&&column| column != row) {
                if self[(row, column)].is_finite() && !self.is_redundant(row, column, &representatives)? {
                    entries.push((row, column));
                }
            }
        }
        Ok(entries)
    }

    /// Whether the difference of two clocks is the same in every valuation.
    pub fn is_fixed_distance(&self, first: usize, second: usize) -> Checked<bool> {
        Ok(self[(first, second)].plus(self[(second, first)])? == Bound::ZERO)
    }

    /// The classes of clocks that are at a fixed distance from each other.
    fn zero_cycle_classes(&self) -> Checked<Vec<Vec<usize>>> {
        let mut classes: Vec<Vec<usize>> = Vec::new();
        'clocks: for clock in 0..self.dimension() {
            for class in &mut classes {
                if self.is_fixed_distance(class[0], clock)? {
                    class.push(clock);
                    continue 'clocks;
                }
            }
            classes.push(vec![clock]);
        }
        Ok(classes)
    }

    /// Whether a path through another of the `clocks` is as short as the entry.
    fn is_redundant(&self, row: usize, column: usize, clocks: &[usize]) -> Checked<bool> {
        for &via in clocks.iter().filter(|&&via| via != row && via != column) {
            if self[(row, via)].plus(self[(via, column)])? <= self[(row, column)] {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
