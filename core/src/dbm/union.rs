//! Whether a union of zones covers a zone. A union is not convex, so this needs subtraction.

use super::bound::{Checked, Integer};
use super::matrix::Dbm;

impl<W: Integer> Dbm<W> {
    /// A part of the zone that none of `covers` meets, or `None` if together they cover it.
    pub fn uncovered(&self, covers: &[Self]) -> Checked<Option<Self>> {
        // Each part that is left goes with the covers that have not been subtracted from it.
        let mut parts = vec![(self.clone(), covers)];
        while let Some((part, covers)) = parts.pop() {
            if covers.iter().any(|cover| part.is_within(cover.cells())) {
                continue;
            }
            let Some((cover, later_covers)) = covers.split_first() else { return Ok(Some(part)) };
            for rest in part.subtract(cover)? {
                parts.push((rest, later_covers));
            }
        }
        Ok(None)
    }

    /// Disjoint zones that make up what none of `covers` meets.
    pub fn without(self, covers: &[Self]) -> Checked<Vec<Self>> {
        let mut parts = vec![self];
        for cover in covers {
            let mut rests = Vec::new();
            for part in parts {
                rests.extend(part.subtract(cover)?);
            }
            parts = rests;
        }
        Ok(parts)
    }

    /// Whether the zone has a valuation in common with any of the others.
    pub fn meets_any(&self, others: &[Self]) -> Checked<bool> {
        for other in others {
            if self.clone().intersect(other)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether two unions of zones hold the same valuations.
    pub fn unions_are_equal(first: &[Self], second: &[Self]) -> Checked<bool> {
        for (zones, covers) in [(first, second), (second, first)] {
            for zone in zones {
                if zone.uncovered(covers)?.is_some() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Disjoint zones that make up this one less `other`. Each constraint of `other` cuts off one of them.
    fn subtract(self, other: &Self) -> Checked<Vec<Self>> {
        if !self.clone().intersect(other)? {
            return Ok(vec![self]);
        }
        let mut inside = self;
        let mut outside = Vec::new();
        for (left, right) in other.minimal_entries()? {
            let bound = other[(left, right)];
            if bound < inside[(left, right)] {
                let mut cut_off = inside.clone();
                cut_off.tighten(right, left, bound.negated())?;
                outside.push(cut_off);
                inside.tighten(left, right, bound)?;
            }
        }
        Ok(outside)
    }
}
