//! Arranges frames in rows, in the order of the source.
//!
//! It takes their least sizes, and gives rectangles that are stretched to fill their rows, so that the whole is a block.

use crate::geometry::{Point, Rect};

/// The space between two frames.
const GAP: f64 = 10.0;

/// For each frame, whether it starts a row. The rows are those with which the whole can be drawn largest in the view.
pub fn breaks(sizes: &[Point], view: Point) -> Vec<bool> {
    let mut best = Vec::new();
    let mut largest_scale = f64::NEG_INFINITY;
    // The widest row is some run of consecutive frames, so those are the widths that are worth trying.
    for first in 0..sizes.len() {
        let mut width = -GAP;
        for size in &sizes[first..] {
            width += GAP + size.x;
            let starts_row = breaks_at_width(sizes, width);
            let whole = Rect::union_of(place(sizes, &starts_row)).size();
            let scale = (view.x / whole.x).min(view.y / whole.y);
            if scale > largest_scale {
                best = starts_row;
                largest_scale = scale;
            }
        }
    }
    best
}

/// Fills each row with as many frames as fit in this width.
fn breaks_at_width(sizes: &[Point], width: f64) -> Vec<bool> {
    /// Sums of the same widths may differ by this much in their rounding.
    const ROUNDING: f64 = 1e-6;

    let mut used = f64::INFINITY;
    let mut starts_row = Vec::new();
    for size in sizes {
        let is_full = used + GAP + size.x > width + ROUNDING;
        used = if is_full { size.x } else { used + GAP + size.x };
        starts_row.push(is_full);
    }
    starts_row
}

/// The rectangle of each frame. The block's top left corner is the origin.
pub fn place(sizes: &[Point], starts_row: &[bool]) -> Vec<Rect> {
    let mut rows: Vec<Vec<Point>> = Vec::new();
    for (&size, &is_first) in sizes.iter().zip(starts_row) {
        match rows.last_mut() {
            Some(row) if !is_first => row.push(size),
            _ => rows.push(vec![size]),
        }
    }
    let width_of = |row: &Vec<Point>| row.iter().map(|size| size.x + GAP).sum::<f64>() - GAP;
    let width = rows.iter().map(width_of).fold(0.0, f64::max);
    let mut rects = Vec::new();
    let mut top = 0.0;
    for row in &rows {
        let height = row.iter().map(|size| size.y).fold(0.0, f64::max);
        let stretch = (width - width_of(row)) / row.len() as f64;
        let mut left = 0.0;
        for size in row {
            let right = left + size.x + stretch;
            rects.push(Rect { min: Point::new(left, top), max: Point::new(right, top + height) });
            left = right + GAP;
        }
        top += height + GAP;
    }
    rects
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn four_squares_take_the_shape_of_the_view() {
        let squares = [Point::new(100.0, 100.0); 4];
        assert_eq!(breaks(&squares, Point::new(800.0, 200.0)), [true, false, false, false]);
        assert_eq!(breaks(&squares, Point::new(400.0, 400.0)), [true, false, true, false]);
        assert_eq!(breaks(&squares, Point::new(200.0, 800.0)), [true; 4]);
    }

    #[test]
    fn a_short_row_is_stretched_to_the_longest() {
        let sizes = [Point::new(100.0, 50.0), Point::new(200.0, 80.0), Point::new(120.0, 40.0)];
        let rects = place(&sizes, &[true, false, true]);
        assert_eq!(rects[0].size(), Point::new(100.0, 80.0));
        assert_eq!(rects[2], Rect { min: Point::new(0.0, 90.0), max: Point::new(310.0, 130.0) });
    }
}
