//! Routes one edge.
//!
//! It takes the edge and its surroundings, tries candidate branch points and paths, each with its labels, and gives the
//! cheapest shape. The positions that the model gives to the edge are always kept.

use index_vec::IndexVec;

use super::candidate::{Candidate, cheapest, shortlist};
use super::obstacle::Obstacle;
use super::surroundings::{Ends, Surroundings};
use super::{branch_points, labels, paths};
use crate::diagram::{Diagram, DiagramBranch, DiagramEdge, Vertex};
use crate::geometry::{Body, Path, Point};
use crate::scene::{BranchShape, EdgeShape, SharedLine};

/// The search for the shape of one edge.
pub struct EdgeSearch<'a> {
    pub diagram: &'a Diagram,
    pub bodies: &'a IndexVec<Vertex, Body>,
    pub edge: &'a DiagramEdge,
    /// The branch point of an edge that forks, if it is settled already.
    pub branch_point: Option<Point>,
    /// How many candidates to try for the branch point, and for each line.
    pub most_candidates: usize,
    pub surroundings: Surroundings,
}

impl EdgeSearch<'_> {
    /// The cheapest shape that the search finds.
    pub fn run(mut self) -> Option<Candidate<EdgeShape>> {
        let edge = self.edge;
        if !edge.forks() {
            let only = self.route_branch(&edge.branches[0], None, f64::INFINITY)?;
            return Some(Candidate::new(only.cost, self.shape(None, vec![only.shape])));
        }
        let branch_points = match self.branch_point {
            Some(point) => vec![Candidate::new(0.0, point)],
            None => shortlist(branch_points::candidates(edge, self.bodies), self.most_candidates),
        };
        let of_other_parts = self.surroundings.obstacles.len();
        cheapest(branch_points, |branch_point, limit| {
            let fork = self.route_fork(branch_point, limit);
            self.surroundings.obstacles.truncate(of_other_parts);
            fork
        })
    }

    fn source(&self) -> Body {
        self.bodies[self.edge.source]
    }

    fn shape(&self, shared_line: Option<SharedLine>, branches: Vec<BranchShape>) -> EdgeShape {
        let source = self.diagram.locations[self.edge.source].index;
        EdgeShape { index: self.edge.index, source, shared_line, branches }
    }

    /// The edge with this branch point, unless its lines reach `limit`. It leaves its pieces in the surroundings.
    fn route_fork(&mut self, branch_point: Point, limit: f64) -> Option<Candidate<EdgeShape>> {
        let edge = self.edge;
        let source = self.source();
        let path = Path::arc(source.centre, branch_point, 0.0).leaving(source);
        let line = path.points();
        let mut cost = self.surroundings.line_cost(&line, Ends { bodies: &[source], branch_point: None }, limit);
        self.surroundings.obstacles.push(Obstacle::line(line));

        // A branch back to the source can take either side, so it chooses last.
        let returning = edge.branches.iter().filter(|branch| branch.target == edge.source);
        let mut branches = Vec::new();
        for branch in edge.onward_branches().chain(returning) {
            let routed = self.route_branch(branch, Some(branch_point), limit - cost)?;
            cost += routed.cost;
            self.surroundings.obstacles.push(Obstacle::line(routed.shape.arrow.points()));
            if let Some(label) = &routed.shape.label {
                self.surroundings.obstacles.push(Obstacle::label(label.rect));
            }
            branches.push(routed.shape);
        }
        branches.sort_by_key(|branch| branch.index);

        let label = labels::along(&self.surroundings, edge.shared_text.as_ref()?, &path);
        let shared_line = SharedLine { path, label: label.shape };
        Some(Candidate::new(cost + label.cost, self.shape(Some(shared_line), branches)))
    }

    /// The cheapest shape of a branch whose line costs less than `budget`. It starts at the branch point if there is
    /// one.
    fn route_branch(
        &mut self,
        branch: &DiagramBranch,
        branch_point: Option<Point>,
        budget: f64,
    ) -> Option<Candidate<BranchShape>> {
        let paths = match branch_point {
            Some(point) => self.paths_from_branch_point(branch, point),
            None => self.paths_from_source(branch),
        };
        let mut paths = shortlist(paths, self.most_candidates);
        paths.retain(|path| path.cost < budget);
        cheapest(paths, |path, limit| self.try_path(branch, branch_point, path, limit.min(budget)))
    }

    /// The branch along this path, with its label, unless its line costs `limit` or more.
    fn try_path(
        &mut self,
        branch: &DiagramBranch,
        branch_point: Option<Point>,
        mut path: Path,
        limit: f64,
    ) -> Option<Candidate<BranchShape>> {
        let target = self.bodies[branch.target];
        let bodies: &[Body] = if branch_point.is_some() { &[target] } else { &[target, self.source()] };
        if branch_point.is_none() {
            path = path.leaving(self.source());
        }
        let arrow = path.pointing_at(target);
        let line = arrow.points();
        let line_cost = self.surroundings.line_cost(&line, Ends { bodies, branch_point }, limit);
        if line_cost >= limit {
            return None;
        }
        // A label must keep clear of its own line too.
        self.surroundings.obstacles.push(Obstacle::line(line));
        let label = labels::along(&self.surroundings, &branch.text, &arrow.path);
        self.surroundings.obstacles.pop();
        let target = self.diagram.locations[branch.target].index;
        let shape = BranchShape { index: branch.index, target, arrow, label: label.shape };
        Some(Candidate::new(line_cost + label.cost, shape))
    }

    fn paths_from_branch_point(&self, branch: &DiagramBranch, branch_point: Point) -> Vec<Candidate<Path>> {
        let target = self.bodies[branch.target].centre;
        if !branch.bends.is_empty() {
            paths::through_bends(branch_point, &branch.bends, target)
        } else if branch.target == self.edge.source {
            paths::back_to_source(self.source(), branch_point)
        } else {
            paths::onward(self.source().centre, branch_point, target)
        }
    }

    fn paths_from_source(&self, branch: &DiagramBranch) -> Vec<Candidate<Path>> {
        let source = self.source();
        let target = self.bodies[branch.target].centre;
        let is_loop = branch.target == self.edge.source;
        // On a plain edge, a branch point that the model gives is the first bend.
        let bends: Vec<Point> = self.edge.branch_point.iter().chain(&branch.bends).copied().collect();
        match bends[..] {
            [] if is_loop => paths::self_loops(source),
            [] => paths::arcs(source.centre, target, self.bulge_among_parallels(branch.target)),
            [apex] if is_loop => paths::self_loop_through(source, apex),
            _ => paths::through_bends(source.centre, &bends, target),
        }
    }

    /// The bulge that sets this plain edge apart from the others between the same two locations, in either direction.
    fn bulge_among_parallels(&self, target: Vertex) -> f64 {
        /// Two edges have their labels on the outside.
        const SPACING_OF_TWO: f64 = 44.0;
        /// More edges need room for labels between them.
        const LABEL_PADDING: f64 = 24.0;
        const LEAST_SPACING: f64 = 40.0;
        const MOST_SPACING: f64 = 110.0;

        let source = self.edge.source;
        let parallels: Vec<&DiagramEdge> =
            self.unbent_plain_edges(source, target).chain(self.unbent_plain_edges(target, source)).collect();
        let mut spacing = SPACING_OF_TWO;
        if parallels.len() > 2 {
            let across = (self.bodies[target].centre - self.source().centre).unit().left();
            let label_extents = parallels.iter().map(|edge| edge.branches[0].text.size().extent_along(across));
            spacing = (label_extents.fold(0.0, f64::max) + LABEL_PADDING).clamp(LEAST_SPACING, MOST_SPACING);
        }
        // Each direction fills the places from its own left, so the two directions do not take the same one.
        let rank = parallels.iter().position(|edge| edge.index == self.edge.index).unwrap_or(0);
        ((parallels.len() as f64 - 1.0) / 2.0 - rank as f64) * spacing
    }

    fn unbent_plain_edges(&self, source: Vertex, target: Vertex) -> impl Iterator<Item = &DiagramEdge> {
        self.diagram.edges.iter().filter(move |edge| {
            let branch = &edge.branches[0];
            !edge.forks() && branch.bends.is_empty() && edge.source == source && branch.target == target
        })
    }
}
