//! The part of a graph that is in view at one step.

use std::collections::BTreeMap;
use std::iter::successors;

use loopfold_draw::{Point, Rect};

use super::grid::{Cell, shortened};
use super::route::{Route, route};
use super::{Focus, Graph, Grid};

const LARGEST_SCALE: f64 = 1.45;
/// A graph that would have to shrink further than this is not shown whole.
const SMALLEST_SCALE: f64 = 0.8;
const NEIGHBOURHOOD_SCALE: f64 = 0.95;
/// The most tiles that are seen sliding into a fold.
const MOST_FOLDING: usize = 40;

pub struct Picture {
    /// The part of the grid that fills the frame, and the factor by which it is enlarged.
    pub view: Rect,
    pub scale: f64,
    pub tiles: Vec<Tile>,
    pub strokes: Vec<Stroke>,
    /// Whether every state found so far is in view, and how many those are.
    pub is_whole: bool,
    pub found: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Waiting,
    Current,
    OnStack,
    Finished,
    /// The state that a branch arrives with at a fixed-point.
    Twin,
    /// It has just slid into another tile.
    Merged,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Tile {
    /// The same from step to step, so that the tile can slide.
    pub key: usize,
    pub rect: Rect,
    pub name: String,
    pub full_name: String,
    /// The state's number, counted from 1. A twin has none.
    pub number: Option<usize>,
    pub status: Status,
    pub is_final: bool,
    /// How many states it stands for, if it is a collapsed cycle.
    pub held: Option<usize>,
    /// Whether it is one of two states that are being compared.
    pub is_compared: bool,
    /// The step that a click goes to.
    pub step: usize,
}

pub struct Stroke {
    pub link: usize,
    pub route: Route,
    pub label: String,
    pub is_current: bool,
    pub closes_cycle: bool,
}

impl Picture {
    /// `frame` is the room that there is, in the grid's units.
    pub fn new(graph: &Graph, grid: &Grid, focus: Focus, frame: Point) -> Self {
        let moment = Moment::new(graph, grid, focus);
        let (view, scale) = moment.camera(frame);
        let mut near = grid.within(view.grown(60.0));
        near.retain(|&vertex| vertex < moment.found);
        let in_view = near.iter().filter(|&&vertex| view.union(grid.rect(grid.cell(vertex))) == view);
        let shown: usize = in_view.map(|&vertex| grid.held[vertex].max(1)).sum();
        let mut tiles: Vec<_> =
            near.iter().copied().chain(moment.folding()).map(|vertex| moment.tile(vertex)).collect();
        tiles.extend(moment.twin());
        tiles.sort_by_key(|tile| tile.key);
        let left_out = graph.rest.filter(|&(step, _)| step <= focus.step).map_or(0, |(_, states)| states);
        let found = graph.first + moment.found + left_out;
        Self { view, scale, tiles, strokes: moment.strokes(&near), is_whole: shown >= found, found }
    }
}

struct Moment<'a> {
    graph: &'a Graph,
    grid: &'a Grid,
    focus: Focus,
    /// The vertices below this index are discovered.
    found: usize,
    /// The current vertex and its ancestors, as they are folded.
    stack: Vec<usize>,
}

impl<'a> Moment<'a> {
    fn new(graph: &'a Graph, grid: &'a Grid, focus: Focus) -> Self {
        let found = graph.vertices.partition_point(|vertex| vertex.discovered_at <= focus.step);
        let ancestors = successors(focus.vertex, |&vertex| graph.vertices[vertex].parent);
        Self { graph, grid, focus, found, stack: ancestors.map(|vertex| grid.owners[vertex]).collect() }
    }

    /// Where a link's arrow ends at this step.
    fn end(&self, link: usize) -> Cell {
        let twin = self.grid.twins.get(&link).filter(|_| self.focus.link == Some(link));
        twin.copied().unwrap_or(self.grid.cell(self.graph.links[link].target))
    }

    /// Shows everything if it fits, and otherwise what the step is about.
    fn camera(&self, frame: Point) -> (Rect, f64) {
        let padded =
            |area: Rect| Rect { min: area.min - Point::new(24.0, 12.0), max: area.max + Point::new(10.0, 26.0) };
        let whole = padded(self.grid.extent());
        let fit = (frame.x / whole.size().x).min(frame.y / whole.size().y).min(LARGEST_SCALE);
        if fit >= SMALLEST_SCALE {
            return (Rect::around(whole.centre(), frame * (1.0 / fit)), fit);
        }
        let across = frame.x / whole.size().x;
        let scale = if across >= SMALLEST_SCALE { across.min(NEIGHBOURHOOD_SCALE) } else { NEIGHBOURHOOD_SCALE };
        let size = frame * (1.0 / scale);
        let rect_of = |vertex| self.grid.rect(self.grid.cell(vertex));
        let wanted = [
            self.focus.link.map(|link| self.grid.rect(self.end(link))),
            self.focus.vertex.map(rect_of),
            self.focus.compared.map(rect_of),
        ];
        let fits = |area: &Rect| area.size().x <= size.x && area.size().y <= size.y;
        let widen = |area: Rect, more: Rect| Some(area.union(more)).filter(fits).unwrap_or(area);
        // The overview shows how the run begins, and the last step how it ends.
        let newest = self.found.checked_sub(1).filter(|_| !self.focus.is_overview).map(rect_of);
        let subject = wanted.into_iter().flatten().map(padded).reduce(widen).or(newest.map(padded)).unwrap_or_default();
        // The newest row stays at the bottom, with the earlier laps above it.
        let bottom = (0..self.found).map(|vertex| padded(rect_of(vertex)).max.y).fold(subject.max.y, f64::max);
        let x = match across >= SMALLEST_SCALE {
            true => whole.centre().x,
            false => subject.centre().x.min(whole.max.x - size.x / 2.0).max(whole.min.x + size.x / 2.0),
        };
        let y = subject.centre().y.min(bottom - size.y / 2.0).max(whole.min.y + size.y / 2.0);
        (Rect::around(Point::new(x, y), size), scale)
    }

    fn tile(&self, index: usize) -> Tile {
        let vertex = &self.graph.vertices[index];
        let status = match self.stack.iter().position(|&on_stack| on_stack == index) {
            _ if self.grid.owners[index] != index => Status::Merged,
            Some(0) => Status::Current,
            Some(_) => Status::OnStack,
            None if vertex.visited_at.is_some_and(|visit| visit <= self.focus.step) => Status::Finished,
            None => Status::Waiting,
        };
        let arrival = self.focus.link.map(|link| self.graph.links[link].target);
        let is_compared =
            self.focus.compared.is_some_and(|earlier| self.grid.owners[earlier] == index || arrival == Some(index));
        let held = Some(self.grid.held[index]).filter(|&held| held > 0);
        let folded = &self.graph.folds[..self.grid.folds];
        let fold = held.and_then(|_| folded.iter().rfind(|fold| fold.vertices.first() == Some(&index)));
        Tile {
            key: self.graph.first + index,
            rect: self.grid.rect(self.grid.cell(index)),
            name: shortened(&vertex.name),
            full_name: vertex.name.clone(),
            number: Some(self.graph.first + index + 1),
            status,
            is_final: vertex.is_final,
            held,
            is_compared,
            step: fold.map(|fold| fold.step).or(vertex.visited_at).unwrap_or(vertex.discovered_at),
        }
    }

    /// The vertices that slide into their head at this step.
    fn folding(&self) -> impl Iterator<Item = usize> {
        let fold = self.graph.folds[..self.grid.folds].last().filter(|fold| fold.step == self.focus.step);
        let vertices = fold.into_iter().flat_map(|fold| fold.vertices.iter().copied());
        vertices.filter(|&vertex| self.grid.owners[vertex] != vertex).take(MOST_FOLDING)
    }

    /// The twin stands apart at its fixed-point, and slides into the earlier state at the next step.
    fn twin(&self) -> Option<Tile> {
        let links = &self.graph.links;
        let followed = links.partition_point(|link| link.followed_at <= self.focus.step);
        let mut recent = (0..followed).rev().take_while(|&link| self.focus.step - links[link].followed_at <= 1);
        let link = recent.find(|&link| links[link].closes_cycle)?;
        let is_apart = self.focus.link == Some(link);
        Some(Tile {
            key: self.graph.vertices.len() + link,
            rect: self.grid.rect(self.end(link)),
            number: None,
            status: if is_apart { Status::Twin } else { Status::Merged },
            held: None,
            is_compared: is_apart,
            step: links[link].followed_at,
            ..self.tile(links[link].target)
        })
    }

    /// The links that leave these vertices or have discovered them. Parallel ones share an arrow.
    fn strokes(&self, near: &[usize]) -> Vec<Stroke> {
        let Self { graph, grid, focus, .. } = self;
        let discovery = |vertex: usize| {
            let link = graph.links.partition_point(|link| link.followed_at < graph.vertices[vertex].discovered_at);
            graph.vertices[vertex].parent.map(|_| link)
        };
        let leaving = near.iter().flat_map(|&vertex| grid.leaving[vertex].iter().copied());
        let mut links: Vec<_> =
            leaving.chain(near.iter().filter_map(|&vertex| discovery(vertex))).chain(focus.link).collect();
        links.sort();
        links.dedup();
        let mut strokes = BTreeMap::<_, Stroke>::new();
        for index in links.into_iter().take_while(|&link| graph.links[link].followed_at <= focus.step) {
            let link = &graph.links[index];
            let (source, is_current) = (grid.owners[link.source], focus.link == Some(index));
            let is_folded = grid.held[source] > 0;
            let is_summed = |fold: &super::Fold| link.followed_at < fold.step;
            if is_folded
                && source == grid.owners[link.target]
                && graph.folds[..grid.folds].last().is_some_and(is_summed)
            {
                continue;
            }
            let (from, to) = (grid.cell(source), self.end(index));
            // A collapse changes the weights of its exits, which its card shows.
            let label = if is_folded { String::new() } else { link.label.clone() };
            if let Some(parallel) = strokes.get_mut(&(source, to.column, to.row)) {
                parallel.is_current |= is_current;
                parallel.label = if is_current { label } else { String::new() };
            } else {
                let stroke = Stroke {
                    link: index,
                    route: route(grid, from, to),
                    label,
                    is_current,
                    closes_cycle: link.closes_cycle,
                };
                strokes.insert((source, to.column, to.row), stroke);
            }
        }
        strokes.into_values().collect()
    }
}
