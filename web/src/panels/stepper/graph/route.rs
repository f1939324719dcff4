//! Arrows between cells. They keep to the gaps between rows and columns, so none crosses a tile.

use std::cmp::Ordering;

use loopfold_draw::{Arrow, Curve, Path, Point, Rect};

use super::grid::{Cell, Grid};

const CORNER_RADIUS: f64 = 7.0;
/// Tiles that are further apart than this have a column between them.
const WIDEST_GAP: f64 = 60.0;

/// An arrow, with the place of its label.
pub struct Route {
    pub arrow: Arrow,
    /// The point of the label's baseline at which it is anchored.
    pub label_at: Point,
    /// Which end of the label that is, as SVG names it.
    pub label_anchor: &'static str,
}

/// The arrow from one cell to another.
pub fn route(grid: &Grid, from: Cell, to: Cell) -> Route {
    let source = grid.rect(from);
    let target = grid.rect(to);
    if from == to {
        self_loop(source)
    } else if to.column > from.column && target.min.x - source.max.x < WIDEST_GAP {
        to_next_column(source, target, to.row.cmp(&from.row))
    } else {
        around_tiles(grid, from, to)
    }
}

fn self_loop(tile: Rect) -> Route {
    let foot = foot(tile);
    let offsets = [(-4.0, 0.0), (6.0, 30.0), (-30.0, 30.0), (-20.0, 0.0)];
    let path = Path::curve(offsets.map(|(x, y)| foot + Point::new(x, y)));
    Route { arrow: path.with_head(), label_at: foot + Point::new(5.0, 18.0), label_anchor: "start" }
}

/// One curve across the gap. `target_row` compares the target's row with the source's.
fn to_next_column(source: Rect, target: Rect, target_row: Ordering) -> Route {
    let start = Point::new(source.max.x, source.centre().y);
    let end = left_side(target);
    let reach = Point::new(0.6 * (end.x - start.x), 0.0);
    // A label keeps to the end that its arrow shares with no other: branches part at a source, and join at a target.
    let (label_at, label_anchor) = match target_row {
        Ordering::Equal => (start.towards(end, 0.5) + Point::new(0.0, -7.0), "middle"),
        Ordering::Greater => (end + Point::new(-3.0, 16.0), "end"),
        Ordering::Less => (start + Point::new(3.0, 14.0), "start"),
    };
    Route { arrow: Path::curve([start, start + reach, end - reach, end]).with_head(), label_at, label_anchor }
}

/// Down into the gap under the source's row, along it, and from there to the target.
fn around_tiles(grid: &Grid, from: Cell, to: Cell) -> Route {
    let foot = foot(grid.rect(from));
    let target = grid.rect(to);
    let lane = foot.y + if to.row == from.row + 1 { 9.0 } else { 19.0 };
    let mut points = vec![foot, Point::new(foot.x, lane)];
    if to.row == from.row {
        // It enters from below, beside the target's own arrows that leave there.
        let x = target.centre().x + 12.0;
        points.extend([Point::new(x, lane), Point::new(x, target.max.y)]);
    } else if to.row == from.row + 1 {
        let x = target.centre().x;
        points.extend([Point::new(x, lane), Point::new(x, target.min.y)]);
    } else {
        let end = left_side(target);
        let x = end.x - 20.0;
        points.extend([Point::new(x, lane), Point::new(x, end.y), end]);
    }
    points.dedup();
    let (label_shift, label_anchor) = if to.column > from.column { (-6.0, "end") } else { (6.0, "start") };
    Route {
        arrow: with_round_corners(&points).with_head(),
        label_at: foot + Point::new(label_shift, 18.0),
        label_anchor,
    }
}

/// The middle of a tile's lower side.
fn foot(tile: Rect) -> Point {
    Point::new(tile.centre().x, tile.max.y)
}

/// The middle of a tile's left side.
fn left_side(tile: Rect) -> Point {
    Point::new(tile.min.x, tile.centre().y)
}

/// Straight lines through the points, with round corners.
fn with_round_corners(points: &[Point]) -> Path {
    let mut curves = Vec::new();
    let mut pen = points[0];
    for bend in points.windows(3) {
        let corner = bend[1];
        let towards = |other: Point| corner + (other - corner).unit() * CORNER_RADIUS.min(corner.distance(other) / 2.0);
        let entry = towards(bend[0]);
        let exit = towards(bend[2]);
        curves.push(straight(pen, entry));
        curves.push(Curve::from([entry, corner, corner, exit]));
        pen = exit;
    }
    curves.push(straight(pen, points[points.len() - 1]));
    Path { curves }
}

fn straight(from: Point, to: Point) -> Curve {
    Curve::from([from, from.towards(to, 1.0 / 3.0), from.towards(to, 2.0 / 3.0), to])
}
