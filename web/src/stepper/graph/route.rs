//! Arrows between cells. They keep to the gaps between rows and columns, so none crosses a tile.

use std::cmp::Ordering;

use loopfold_draw::{Arrow, Curve, Path, Point};

use super::grid::{Cell, Grid};

const CORNER: f64 = 7.0;

pub struct Route {
    pub arrow: Arrow,
    /// Where the label's baseline is anchored, and SVG's name for that anchor.
    pub label: (Point, &'static str),
}

pub fn route(grid: &Grid, from: Cell, to: Cell) -> Route {
    let (source, target) = (grid.rect(from), grid.rect(to));
    let foot = Point::new(source.centre().x, source.max.y);
    let side = Point::new(target.min.x, target.centre().y);
    let beside_foot = |x: f64, anchor| (foot + Point::new(x, 18.0), anchor);
    let (path, label) = if from == to {
        let points = [(-4.0, 0.0), (6.0, 30.0), (-30.0, 30.0), (-20.0, 0.0)];
        (Path::curve(points.map(|(x, y)| foot + Point::new(x, y))), beside_foot(5.0, "start"))
    } else if to.column > from.column && target.min.x - source.max.x < 60.0 {
        let start = Point::new(source.max.x, source.centre().y);
        let reach = Point::new(0.6 * (side.x - start.x), 0.0);
        // A label keeps to the end that its arrow shares with no other: branches part at a source, and join at a target.
        let label = match to.row.cmp(&from.row) {
            Ordering::Equal => (start.towards(side, 0.5) + Point::new(0.0, -7.0), "middle"),
            Ordering::Greater => (side + Point::new(-3.0, 16.0), "end"),
            Ordering::Less => (start + Point::new(3.0, 14.0), "start"),
        };

        (Path::curve([start, start + reach, side - reach, side]), label)
    } else {
        let lane = foot.y + if to.row == from.row + 1 { 9.0 } else { 19.0 };
        let (middle, gap) = (target.centre().x, target.min.x - 20.0);
        let onward = match to.row.checked_sub(from.row) {
            Some(0) => vec![(middle + 12.0, lane), (middle + 12.0, target.max.y)],
            Some(1) => vec![(middle, lane), (middle, target.min.y)],
            _ => vec![(gap, lane), (gap, side.y), (side.x, side.y)],
        };
        let mut points = vec![foot, Point::new(foot.x, lane)];
        points.extend(onward.into_iter().map(|(x, y)| Point::new(x, y)));
        points.dedup();
        (rounded(&points), if to.column > from.column { beside_foot(-6.0, "end") } else { beside_foot(6.0, "start") })
    };
    Route { arrow: path.with_head(), label }
}

/// Straight lines through the points, with round corners.
fn rounded(points: &[Point]) -> Path {
    let straight = |from: Point, to: Point| [from, from.towards(to, 1.0 / 3.0), from.towards(to, 2.0 / 3.0), to];
    let (mut curves, mut at) = (Vec::new(), points[0]);
    for bend in points.windows(3) {
        let corner = bend[1];
        let near = |other: Point| corner + (other - corner).unit() * CORNER.min(corner.distance(other) / 2.0);
        curves.extend([straight(at, near(bend[0])), [near(bend[0]), corner, corner, near(bend[2])]]);
        at = near(bend[2]);
    }
    curves.push(straight(at, points[points.len() - 1]));
    Path { curves: curves.into_iter().map(Curve::from).collect() }
}
