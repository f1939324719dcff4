//! The tiles and arrows that are in view at one step.

use std::collections::BTreeMap;
use std::iter::successors;

use loopfold_draw::{Point, Rect};

use super::camera::{Camera, arc_end};
use super::grid::{Cell, Grid};
use super::route::{Route, route};
use super::structure::{Focus, Graph};

/// Tiles this near the view are drawn too, so that they can slide in.
const OVERSCAN: f64 = 60.0;
/// More arrows out of one tile lie so close that their labels would overprint each other.
const MOST_LABELS: usize = 4;
/// The most tiles that are seen sliding into a fold.
const MOST_FOLDING: usize = 40;

/// What the zone graph's element shows.
pub struct Picture {
    pub camera: Camera,
    pub tiles: Vec<Tile>,
    pub arrows: Vec<ArcArrow>,
    /// How many states have been found so far.
    pub states_found: usize,
    /// Whether all of those are in view.
    pub is_whole: bool,
}

/// Where a state stands in the depth-first exploration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It has been found, and not visited yet.
    Waiting,
    Current,
    /// It is an ancestor of the current state.
    OnStack,
    Finished,
    /// It is the state that a branch arrives with at a fixed-point, which repeats an earlier one.
    Repeat,
    /// It has just slid into another tile.
    Merged,
}

/// The box of one state.
#[derive(Clone, Debug, PartialEq)]
pub struct Tile {
    /// The same from step to step, so that the tile can slide.
    pub key: usize,
    pub rect: Rect,
    /// What the tile says.
    pub name: String,
    pub full_name: String,
    /// The state's number, counted from 1. A repeat has none.
    pub number: Option<usize>,
    pub status: Status,
    pub is_final: bool,
    /// How many states it stands for, if it is a collapsed cycle.
    pub cycle_size: Option<usize>,
    /// Whether it is one of two states that are being compared.
    pub is_compared: bool,
    /// The step that a click goes to.
    pub step: usize,
}

/// The arrow of an arc, or of several between the same tiles.
pub struct ArcArrow {
    /// The first of its arcs.
    pub arc: usize,
    pub route: Route,
    pub label: String,
    /// Whether this step follows it.
    pub is_current: bool,
    pub closes_cycle: bool,
}

impl Picture {
    /// The picture of a step. `frame` is the size of the element, in the grid's units.
    pub fn new(graph: &Graph, grid: &Grid, focus: Focus, frame: Point) -> Self {
        debug_assert_eq!(grid.folds, graph.folds_by(focus.step), "the grid is that of this step");
        let camera = Camera::new(graph, grid, focus, frame);
        let discovered = graph.nodes_by(focus.step);
        let mut near = grid.nodes_within(camera.view.grown(OVERSCAN));
        near.retain(|&node| node < discovered);

        let snapshot = Snapshot::new(graph, grid, focus);
        let mut tiles: Vec<Tile> =
            near.iter().chain(&snapshot.folding_nodes()).map(|&node| snapshot.tile(node)).collect();
        tiles.extend(snapshot.repeat_tile());
        tiles.sort_by_key(|tile| tile.key);

        let in_view = near.iter().filter(|&&node| camera.view.union(grid.node_rect(node)) == camera.view);
        let states_in_view: usize = in_view.map(|&node| grid.cycle_sizes[node].max(1)).sum();
        let omitted = graph.omitted.filter(|omitted| omitted.step <= focus.step).map_or(0, |omitted| omitted.states);
        let states_found = graph.states_before + discovered + omitted;
        Self { camera, tiles, arrows: snapshot.arrows(&near), states_found, is_whole: states_in_view >= states_found }
    }
}

/// The graph as it stands at one step.
struct Snapshot<'a> {
    graph: &'a Graph,
    grid: &'a Grid,
    focus: Focus,
    /// The current node and then its ancestors, each as the node that stands for it.
    stack: Vec<usize>,
}

impl<'a> Snapshot<'a> {
    fn new(graph: &'a Graph, grid: &'a Grid, focus: Focus) -> Self {
        let ancestors = successors(focus.node, |&node| graph.nodes[node].parent);
        Self { graph, grid, focus, stack: ancestors.map(|node| grid.representatives[node]).collect() }
    }

    fn tile(&self, index: usize) -> Tile {
        let node = &self.graph.nodes[index];
        let cycle_size = Some(self.grid.cycle_sizes[index]).filter(|&size| size > 0);
        let fold_step = cycle_size.and_then(|_| self.step_of_last_fold_into(index));
        Tile {
            key: self.graph.states_before + index,
            rect: self.grid.node_rect(index),
            name: node.label.clone(),
            full_name: node.name.clone(),
            number: Some(self.graph.states_before + index + 1),
            status: self.status(index),
            is_final: node.is_final,
            cycle_size,
            is_compared: self.is_compared(index),
            step: fold_step.or(node.visited_at).unwrap_or(node.discovered_at),
        }
    }

    fn status(&self, node: usize) -> Status {
        if self.grid.is_folded_away(node) {
            Status::Merged
        } else if self.stack.first() == Some(&node) {
            Status::Current
        } else if self.stack.contains(&node) {
            Status::OnStack
        } else if self.graph.nodes[node].visited_at.is_some_and(|step| step <= self.focus.step) {
            Status::Finished
        } else {
            Status::Waiting
        }
    }

    fn is_compared(&self, node: usize) -> bool {
        let Some(earlier) = self.focus.compared_node else { return false };
        let arrival = self.focus.arc.map(|arc| self.graph.arcs[arc].target);
        self.grid.representatives[earlier] == node || arrival == Some(node)
    }

    fn step_of_last_fold_into(&self, head: usize) -> Option<usize> {
        let folds = &self.graph.folds[..self.grid.folds];
        folds.iter().rfind(|fold| fold.nodes.first() == Some(&head)).map(|fold| fold.step)
    }

    /// The nodes that slide into their head at this step.
    fn folding_nodes(&self) -> Vec<usize> {
        let Some(fold) = self.graph.fold_at(self.focus) else { return Vec::new() };
        fold.nodes.iter().copied().filter(|&node| self.grid.is_folded_away(node)).take(MOST_FOLDING).collect()
    }

    /// A repeat stands apart at its fixed-point, and slides into the earlier state at the next step.
    fn repeat_tile(&self) -> Option<Tile> {
        let arcs = &self.graph.arcs;
        let followed = arcs.partition_point(|arc| arc.followed_at <= self.focus.step);
        let mut recent = (0..followed).rev().take_while(|&arc| self.focus.step - arcs[arc].followed_at <= 1);
        let arc = recent.find(|&arc| arcs[arc].closes_cycle)?;
        let stands_apart = self.focus.arc == Some(arc);
        let earlier = self.tile(arcs[arc].target);
        let shifted_name = arcs[arc].shifted_name.as_ref();
        Some(Tile {
            key: self.graph.nodes.len() + arc,
            name: shifted_name
                .filter(|_| !self.graph.has_short_labels)
                .cloned()
                .unwrap_or_else(|| format!("{}′", earlier.name)),
            full_name: shifted_name.unwrap_or(&earlier.full_name).clone(),
            rect: self.grid.rect(arc_end(self.graph, self.grid, self.focus, arc)),
            number: None,
            status: if stands_apart { Status::Repeat } else { Status::Merged },
            cycle_size: None,
            is_compared: stands_apart,
            step: arcs[arc].followed_at,
            ..earlier
        })
    }

    /// The arrows of the arcs at these nodes. Parallel arcs share one, which has a label only while it is followed.
    fn arrows(&self, nodes: &[usize]) -> Vec<ArcArrow> {
        let mut arrows = BTreeMap::<(usize, Cell), ArcArrow>::new();
        for index in self.arcs_at(nodes) {
            let arc = &self.graph.arcs[index];
            let source = self.grid.representatives[arc.source];
            let end = arc_end(self.graph, self.grid, self.focus, index);
            let is_current = self.focus.arc == Some(index);
            // A collapse changes the weights of its exits, which its card shows.
            let is_crowded = self.grid.leaving[source].len() > MOST_LABELS && !is_current;
            let label = if self.grid.cycle_sizes[source] > 0 || is_crowded { String::new() } else { arc.label.clone() };
            if let Some(parallel) = arrows.get_mut(&(source, end)) {
                parallel.is_current |= is_current;
                parallel.label = if is_current { label } else { String::new() };
            } else {
                let route = route(self.grid, self.grid.cell(source), end);
                let arrow = ArcArrow { arc: index, route, label, is_current, closes_cycle: arc.closes_cycle };
                arrows.insert((source, end), arrow);
            }
        }
        arrows.into_values().collect()
    }

    /// The arcs to draw, in their order: the current one, and those that leave these nodes or have discovered them.
    fn arcs_at(&self, nodes: &[usize]) -> Vec<usize> {
        let mut arcs: Vec<usize> = self.focus.arc.into_iter().collect();
        for &index in nodes {
            arcs.extend(&self.grid.leaving[index]);
            let node = &self.graph.nodes[index];
            if node.parent.is_some() {
                arcs.push(self.graph.arcs.partition_point(|arc| arc.followed_at < node.discovered_at));
            }
        }
        arcs.sort_unstable();
        arcs.dedup();
        arcs.retain(|&arc| self.graph.arcs[arc].followed_at <= self.focus.step && !self.is_inside_fold(arc));
        arcs
    }

    /// Whether a collapse has summed the arc, so that it lies inside one tile.
    fn is_inside_fold(&self, arc: usize) -> bool {
        let arc = &self.graph.arcs[arc];
        let source = self.grid.representatives[arc.source];
        let last_fold = self.graph.folds[..self.grid.folds].last();
        self.grid.cycle_sizes[source] > 0
            && source == self.grid.representatives[arc.target]
            && last_fold.is_some_and(|fold| arc.followed_at < fold.step)
    }
}
