//! Simulated annealing on the grid.
//!
//! It takes an arrangement, and improves it by random moves. It keeps the root in column 0, and nothing is left of
//! that. The method is that of Kirkpatrick, Gelatt and Vecchi, "Optimization by Simulated Annealing" (1983), which
//! Davidson and Harel applied to graphs in "Drawing Graphs Nicely Using Simulated Annealing" (1996).
//!
//! The page and the command line must agree. So no random number is a `usize`, whose width differs between them, and
//! logarithms come from `libm`.

use fastrand::Rng;

use super::cell::{Cell, ROWS_PER_LOCATION};
use super::score::Scored;
use crate::diagram::Vertex;

/// Tries `moves` moves, while the temperature falls from `first_temperature` to zero.
pub fn anneal(arrangement: &mut Scored, random: &mut Rng, first_temperature: f64, moves: usize) {
    for step in 0..moves {
        let temperature = first_temperature * (1.0 - step as f64 / moves as f64).powi(2);
        let Some(change) = Move::propose(arrangement, random) else { continue };
        // This is the Metropolis rule: a move that is worse by d is kept with probability exp(−d / temperature).
        let tolerated = -temperature * libm::log(1.0 - random.f64());
        let before = change.score(arrangement);
        change.apply(arrangement);
        if change.score(arrangement) - before > tolerated {
            change.reversed().apply(arrangement);
        }
    }
}

/// One location goes to another cell, and swaps with the location that is there, if any.
#[derive(Clone, Copy)]
struct Move {
    vertex: Vertex,
    from: Cell,
    to: Cell,
    swapped: Option<Vertex>,
}

impl Move {
    /// A move of a random location to a cell near itself or near a neighbour, unless that move is not allowed.
    fn propose(arrangement: &Scored, random: &mut Rng) -> Option<Self> {
        let graph = arrangement.graph;
        let cells = arrangement.cells();
        let vertex = Vertex::new(random.u32(..cells.len() as u32) as usize);
        let mut neighbours = graph.neighbours(vertex);
        // The number after the last neighbour stands for the location itself.
        let chosen = random.u32(..=neighbours.len() as u32) as usize;
        let near = cells[neighbours.nth(chosen).unwrap_or(vertex)];
        let aim = Cell {
            column: near.column + random.i32(-1..=1),
            row: near.row + random.i32(-ROWS_PER_LOCATION..=ROWS_PER_LOCATION),
        };

        let swapped = cells.indices().find(|&other| other != vertex && cells[other].overlaps(aim));
        let from = cells[vertex];
        let to = swapped.map_or(aim, |other| cells[other]);
        let moves_root_away = vertex == graph.root && to.column != 0 || swapped == Some(graph.root) && from.column != 0;
        if to == from || to.column < 0 || moves_root_away { None } else { Some(Self { vertex, from, to, swapped }) }
    }

    fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, ..self }
    }

    fn apply(self, arrangement: &mut Scored) {
        arrangement.put(self.vertex, self.to);
        if let Some(other) = self.swapped {
            arrangement.put(other, self.from);
        }
    }

    /// The terms of the arrangement's score that this move can change.
    fn score(self, arrangement: &Scored) -> f64 {
        let of_swapped = self.swapped.map_or(0.0, |other| arrangement.score_at(other));
        arrangement.score_at(self.vertex) + of_swapped + arrangement.extent_score()
    }
}
