//! Extrapolation: forgetting what no constraint can tell apart, which makes the zone graph finite.

use super::bound::{Bound, Checked};
use super::clock_set::ClockSet;
use super::constraint::Constraint;
use super::matrix::Dbm;

/// The maximal constant of a clock that will not be compared with anything before its next reset.
pub const INACTIVE: i64 = -1;

/// A part of a zone, in which each of some diagonal constraints is true throughout or false throughout.
pub struct Part {
    /// The valuations.
    pub zone: Dbm,
    /// Each diagonal or its negation, whichever holds.
    pub truths: Vec<Constraint>,
}

impl Dbm {
    /// Drops what the zone says beyond each clock's maximal constant, the largest that it may still be compared with,
    /// and frees the [`INACTIVE`] clocks. Returns the active clocks that lost something.
    ///
    /// This is Extra⁺_M of Behrmann, Bouyer, Larsen and Pelánek, *Lower and Upper Bounds in Zone-Based Abstractions of
    /// Timed Automata* (2006). Each valuation that it adds shares a region with one that was there.
    pub fn extrapolate(&mut self, max_constants: &[i64]) -> Checked<ClockSet> {
        let dimension = self.dimension();
        let is_active = |&clock: &usize| max_constants[clock] != INACTIVE;
        // The clocks that are above their maximal constant in every valuation.
        let mut beyond = ClockSet::EMPTY;
        for (clock, &max_constant) in max_constants.iter().enumerate().skip(1) {
            if max_constant == INACTIVE {
                self.free(clock);
            } else if self[(0, clock)] < Bound::weak(-max_constant) {
                beyond |= ClockSet::of(clock);
            }
        }
        let mut widened = ClockSet::EMPTY;
        for row in (0..dimension).filter(is_active) {
            for column in (0..dimension).filter(is_active).filter(|&column| column != row) {
                let clocks = ClockSet::of(row) | ClockSet::of(column);
                let entry = self[(row, column)];
                let kept = if row == 0 && beyond.contains(column) {
                    Bound::strict(-max_constants[column])
                } else if row != 0 && (beyond.intersects(clocks) || entry > Bound::weak(max_constants[row])) {
                    Bound::INFINITY
                } else {
                    entry
                };
                if kept != entry {
                    self.write(row, column, kept);
                    widened |= clocks;
                }
            }
        }
        if !widened.is_empty() {
            // A freed clock's column copies column 0, and closing would hand back from it what was just dropped.
            for clock in (1..dimension).filter(|clock| !is_active(clock)) {
                self.write_free(clock);
            }
            let is_nonempty = self.close()?;
            debug_assert!(is_nonempty, "extrapolation only adds valuations");
        }
        Ok(widened)
    }

    /// Splits the zone along the diagonals. Returns `None` if there would be more than `most` parts.
    ///
    /// Extrapolating a whole zone is unsound where guards compare clocks with each other. Extrapolating each part and
    /// imposing its truths again is sound: this is the normalisation with difference constraints of Bengtsson and Yi.
    pub fn split(&self, diagonals: &[Constraint], most: usize) -> Checked<Option<Vec<Part>>> {
        let mut zones = vec![self.clone()];
        for &diagonal in diagonals {
            for index in 0..zones.len() {
                let zone = &mut zones[index];
                if !zone.implies(diagonal) && !zone.implies(diagonal.negated()) {
                    let mut other_side = zone.clone();
                    other_side.constrain(&[diagonal.negated()])?;
                    zone.constrain(&[diagonal])?;
                    zones.push(other_side);
                }
            }
            if zones.len() > most {
                return Ok(None);
            }
        }
        let mut parts = Vec::new();
        for zone in zones {
            let truth = |&diagonal: &Constraint| if zone.implies(diagonal) { diagonal } else { diagonal.negated() };
            let truths = diagonals.iter().map(truth).collect();
            parts.push(Part { zone, truths });
        }
        Ok(Some(parts))
    }
}
