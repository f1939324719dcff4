//! The course of one edge: a few shapes are tried, each with its labels, and the cheapest is kept.

use super::field::{Field, Obstacle};
use super::{Choice, cheapest, label};
use crate::geometry::{Body, Point};
use crate::path::Path;
use crate::scene::{BranchShape, EdgeShape, Stem};
use crate::sketch::{Sketch, SketchedBranch, SketchedEdge};

const LOOP_HEIGHT: f64 = 44.0;

pub struct Router<'a> {
    pub sketch: &'a Sketch,
    pub bodies: &'a [Body],
    pub edge: &'a SketchedEdge,
    /// How many shapes to try for each line.
    pub effort: usize,
}

impl Router<'_> {
    pub fn route(&self, field: &mut Field) -> Option<Choice<EdgeShape>> {
        if self.edge.stem.is_none() {
            let branch = &self.edge.branches[0];
            let choice = self.branch(field, branch, self.plain_paths(branch), None, f64::INFINITY)?;
            return Some(Choice { cost: choice.cost, shape: self.shape(None, vec![choice.shape]) });
        }
        let known = field.obstacles.len();
        cheapest(self.branch_points(), |point, limit| {
            let choice = self.fork(field, point, limit);
            field.obstacles.truncate(known);
            choice
        })
    }

    fn source(&self) -> Body {
        self.bodies[self.edge.source]
    }

    fn shape(&self, stem: Option<Stem>, branches: Vec<BranchShape>) -> EdgeShape {
        EdgeShape { index: self.edge.index, source: self.sketch.locations[self.edge.source].index, stem, branches }
    }

    /// Sorts options by their cost, and keeps as many as the effort allows.
    fn shortlist<T>(&self, options: impl IntoIterator<Item = (f64, T)>) -> Vec<(f64, T)> {
        let mut options: Vec<_> = options.into_iter().collect();
        options.sort_by(|a, b| a.0.total_cmp(&b.0));
        options.truncate(self.effort);
        options
    }

    /// The cheapest of `paths` for a branch. It starts at `junction`, or else at the source.
    fn branch(
        &self,
        field: &mut Field,
        branch: &SketchedBranch,
        paths: Vec<(f64, Path)>,
        junction: Option<Point>,
        budget: f64,
    ) -> Option<Choice<BranchShape>> {
        let target = self.bodies[branch.target];
        let ends = [target, if junction.is_some() { target } else { self.source() }];
        cheapest(paths.into_iter().filter(|path| path.0 < budget), |path, limit| {
            let arrow = if junction.is_some() { path } else { path.leaving(self.source()) }.pointing_at(target);
            let (points, limit) = (arrow.points(), limit.min(budget));
            let cost = Some(field.line_cost(&points, &ends, junction, limit)).filter(|&cost| cost < limit)?;
            field.obstacles.push(Obstacle::line(points));
            let label = label::along(field, &branch.text, &arrow.path);
            field.obstacles.pop();
            let target = self.sketch.locations[branch.target].index;
            let shape = BranchShape { index: branch.index, target, arrow, label: label.shape };
            Some(Choice { cost: cost + label.cost, shape })
        })
    }

    fn plain_paths(&self, branch: &SketchedBranch) -> Vec<(f64, Path)> {
        let (source, target) = (self.source(), self.bodies[branch.target]);
        let is_loop = branch.target == self.edge.source;
        let bends: Vec<_> = self.edge.branch_point.iter().chain(&branch.bends).copied().collect();
        match bends[..] {
            [apex] if is_loop => vec![(0.0, Path::lobe(source.core().nearest_to(apex), apex))],
            [_, ..] => vec![(0.0, bent(source.centre, &bends, target.centre))],
            [] if is_loop => {
                let angles = [270.0, 90.0, 0.0, 180.0, 315.0, 225.0, 45.0, 135.0];
                let lobes = angles.into_iter().map(Point::heading).enumerate().flat_map(|(rank, way)| {
                    [1.0, 1.9, 2.8].map(|size| {
                        let rim = source.rim(way);
                        let path = Path::lobe(rim - way * source.radius, rim + way * (size * LOOP_HEIGHT));
                        (4.0 * rank as f64 + 50.0 * (size - 1.0), path)
                    })
                });
                self.shortlist(lobes)
            }
            [] => {
                let lane = self.lane(branch);
                let arcs = bulges(source.centre, target.centre).map(|(cost, bulge)| (cost, lane + bulge));
                self.shortlist(arcs.map(|(cost, bulge)| (cost, Path::arc(source.centre, target.centre, bulge))))
            }
        }
    }

    /// The bulge that sets this edge apart from the other plain edges between the same two locations.
    fn lane(&self, branch: &SketchedBranch) -> f64 {
        let plain = |from: usize, to: usize| {
            self.sketch.edges.iter().filter(move |edge| {
                let first = &edge.branches[0];
                edge.stem.is_none() && first.bends.is_empty() && (edge.source, first.target) == (from, to)
            })
        };
        let (along, against) = (|| plain(self.edge.source, branch.target), || plain(branch.target, self.edge.source));
        let count = along().count() + against().count();
        let rank = along().position(|edge| edge.index == self.edge.index).unwrap_or(0);
        let normal = (self.bodies[branch.target].centre - self.source().centre).unit().left();
        let sizes = along().chain(against()).map(|edge| edge.branches[0].text.size());
        let label = sizes.map(|size| size.x * normal.x.abs() + size.y * normal.y.abs()).fold(0.0, f64::max);
        // Two lanes have their labels outside. More need room for them in between.
        let spacing = if count > 2 { (label + 24.0).clamp(40.0, 110.0) } else { 44.0 };
        ((count as f64 - 1.0) / 2.0 - rank as f64) * spacing
    }

    /// Places for the branch point: towards the targets for choice, and as far out as the labels suggest.
    fn branch_points(&self) -> Vec<(f64, Point)> {
        if let Some(point) = self.edge.branch_point {
            return vec![(0.0, point)];
        }
        let source = self.source();
        let onward = || self.edge.branches.iter().filter(|branch| branch.target != self.edge.source);
        let way_to = |branch: &SketchedBranch| (self.bodies[branch.target].centre - source.centre).unit();
        let mean = onward().map(way_to).fold(Point::default(), |sum, way| sum + way).unit();
        let turns = [0.0, -25.0, 25.0, -50.0, 50.0, -90.0, 90.0, -135.0, 135.0, 180.0];
        let turned = turns.into_iter().map(|turn: f64| (0.5 * turn.abs(), mean.turned(turn)));
        let direct = onward()
            .take(3)
            .map(way_to)
            .filter(|way| way.dot(mean) < 0.999)
            .map(|way| (if way.x * way.y == 0.0 { -3.0 } else { 4.0 }, way));
        let guard = self.edge.stem.as_ref().map_or(Point::default(), |text| text.size());
        let points = turned.chain(direct).flat_map(|(cost, way)| {
            let extent = |size: Point| size.x * way.x.abs() + size.y * way.y.abs() + 30.0;
            let rim = source.rim(way);
            let wanted = extent(guard).max(60.0);
            let shares = onward().map(|branch| {
                let room = self.bodies[branch.target].distance(rim);
                room * wanted / (wanted + extent(branch.text.size()).max(60.0) + 20.0)
            });
            let length = shares.fold(wanted + 20.0, f64::min).max(34.0);
            [(cost, 1.0), (cost + 14.0, 0.65), (cost + 16.0, 1.4)]
                .map(|(cost, scale)| (cost, rim + way * (length * scale)))
        });
        self.shortlist(points)
    }

    /// The edge with its branch point here, unless that costs more than `limit`. It leaves its parts in the field.
    fn fork(&self, field: &mut Field, point: Point, limit: f64) -> Option<Choice<EdgeShape>> {
        let source = self.source();
        let path = Path::arc(source.centre, point, 0.0).leaving(source);
        let points = path.points();
        let mut cost = field.line_cost(&points, &[source], None, limit);
        field.obstacles.push(Obstacle::line(points));
        // A way back to the source can take either side, so it chooses last.
        let mut order: Vec<_> = self.edge.branches.iter().collect();
        order.sort_by_key(|branch| branch.target == self.edge.source);
        let mut branches = Vec::new();
        for branch in &order {
            let choice = self.branch(field, branch, self.branch_paths(branch, point), Some(point), limit - cost)?;
            cost += choice.cost;
            field.obstacles.push(Obstacle::line(choice.shape.arrow.points()));
            field.obstacles.extend(choice.shape.label.iter().map(|label| Obstacle::label(label.rect)));
            branches.push(choice.shape);
        }
        branches.sort_by_key(|branch| branch.index);
        let label = label::along(field, self.edge.stem.as_ref()?, &path);
        Some(Choice { cost: cost + label.cost, shape: self.shape(Some(Stem { path, label: label.shape }), branches) })
    }

    fn branch_paths(&self, branch: &SketchedBranch, point: Point) -> Vec<(f64, Path)> {
        let (source, target) = (self.source(), self.bodies[branch.target]);
        let heading = (point - source.centre).unit();
        if !branch.bends.is_empty() {
            return vec![(0.0, bent(point, &branch.bends, target.centre))];
        }
        if branch.target == self.edge.source {
            let above = if heading.left().dot(Point::new(0.3, -1.0)) >= 0.0 { 1.0 } else { -1.0 };
            let home = source.core().nearest_to(point);
            let ways_back = [72.0, 105.0, 140.0, 180.0].into_iter().flat_map(|height| {
                [(0.0, above), (6.0, -above)].map(|(cost, side)| {
                    let lift = heading.left() * (side * height);
                    let curve = [
                        point,
                        point + heading * (0.45 * height) + lift * 0.9,
                        home + heading * 8.0 + lift * 1.3,
                        home,
                    ];
                    (cost + 0.5 * (height - 72.0), Path::curve(curve))
                })
            });
            return self.shortlist(ways_back);
        }
        let detour =
            source.centre.distance(point) + point.distance(target.centre) - source.centre.distance(target.centre);
        let arcs = bulges(point, target.centre).map(|(cost, bulge)| {
            let path = Path::arc(point, target.centre, bulge);
            // A branch should carry on from the stem, not double back along it.
            let turn = 60.0 * (0.3 - path.direction(0.0).dot(heading)).max(0.0);
            (cost + turn + 0.1 * detour, path)
        });
        // A branch to a location behind the source swings out, and sweeps back past whatever lies between.
        let back = target.centre - point;
        let heights = [90.0, 125.0, 165.0, 215.0].into_iter().filter(|_| back.unit().dot(heading) < -0.6);
        let sweeps = heights.flat_map(|height| {
            [1.0, -1.0].map(|side| {
                let lift = back.unit().left() * (side * height);
                let curve = [point, point + heading * 35.0 + lift, target.centre - back * 0.22 + lift, target.centre];
                (0.2 * height + if lift.y < 0.0 { 2.0 } else { 0.0 }, Path::curve(curve))
            })
        });
        self.shortlist(arcs.chain(sweeps))
    }
}

fn bent(start: Point, bends: &[Point], end: Point) -> Path {
    Path::through(&[&[start], bends, &[end]].concat())
}

/// How far a line between two points may bow, with the cost of each. Bowing downward is a little cheaper, because
/// loops prefer the top.
fn bulges(start: Point, end: Point) -> impl Iterator<Item = (f64, f64)> {
    let down = if (end - start).left().y > 0.0 { 1.0 } else { -1.0 };
    let depths = [18.0, 36.0, 58.0, 84.0, 116.0, 160.0].into_iter();
    let bows = depths.flat_map(move |depth| [(14.0 + 0.3 * depth, down * depth), (15.0 + 0.3 * depth, -down * depth)]);
    std::iter::once((0.0, 0.0)).chain(bows)
}
