//! The full corner-point graph (Bouyer, Brinksma and Larsen): every region, with each of its corners, step by step.

use std::collections::HashMap;

use super::model::{Atom, Entering, LARGEST, Model};

const MOST_STATES: usize = 4000;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct State {
    pub location: usize,
    k: i32,
    pub wholes: [i32; 3],
    /// The order of the fractional parts, 0 for none.
    pub ranks: [i32; 3],
    /// The clocks that the corner rounds up.
    is_up: [bool; 3],
}

#[derive(Clone)]
pub struct Action {
    pub is_edge: bool,
    pub time: f64,
    pub branches: Vec<(f64, usize)>,
}

#[derive(Clone, Default)]
pub struct Graph {
    pub states: Vec<State>,
    pub is_final: Vec<bool>,
    pub actions: Vec<Vec<Action>>,
    pub breaks_invariant: bool,
}

impl State {
    /// Fractional parts are taken as tenths.
    pub fn satisfies(&self, atoms: &[Atom]) -> bool {
        let tenths = |clock: usize| 10 * self.wholes[clock] + self.ranks[clock];
        atoms.iter().all(|atom| {
            let left = tenths(atom.clock) - atom.minus.map_or(0, tenths);
            let right = 10 * (atom.bound + if atom.is_variable { self.k } else { 0 });
            let sign = ["<", "=", ">"][((left - right).signum() + 1) as usize];
            if atom.comparison == "!=" { sign != "=" } else { atom.comparison.contains(sign) }
        })
    }

    /// The next corner in time, and how far off it is.
    fn later(mut self, clocks: usize) -> (Self, f64) {
        if self.ranks[..clocks].contains(&0) {
            self.ranks[..clocks].iter_mut().for_each(|rank| *rank += 1);
        } else if !self.is_up.contains(&true) {
            self.is_up[..clocks].fill(true);
            return (self, 1.0);
        } else {
            let highest = self.ranks.into_iter().max().unwrap();
            for clock in (0..clocks).filter(|&clock| self.ranks[clock] == highest).collect::<Vec<_>>() {
                (self.wholes[clock], self.ranks[clock], self.is_up[clock]) = (self.wholes[clock] + 1, 0, false);
            }
        }
        (self, 0.0)
    }

    /// Closes up the ranks, and the gaps between clocks that are wider than any guard can measure, even after a reset.
    fn settled(mut self) -> Self {
        let Self { wholes, ranks, .. } = self;
        for clock in 0..3 {
            self.ranks[clock] = (1..=ranks[clock]).filter(|rank| ranks.contains(rank)).count() as i32;
            let is_idle = |whole: i32| (whole - LARGEST - 3..whole).all(|below| below > 0 && !wholes.contains(&below));
            self.wholes[clock] -= (0..=wholes[clock]).filter(|&whole| is_idle(whole)).count() as i32;
        }
        self
    }
}

/// What a graph keeps beyond what the expected time needs.
#[derive(Clone, Copy)]
pub enum Keeps {
    Nothing,
    /// The clocks and `k` with which a run ends.
    Endings,
    /// One more clock, which is never reset. A run goes no further once this is false of it.
    Deadline(Atom),
}

/// `None` if it is too large for a quick test.
pub fn graph(model: &Model, keeps: Keeps) -> Option<Graph> {
    let deadline = if let Keeps::Deadline(atom) = keeps { Some(atom) } else { None };
    let clocks = Some(model.clocks + usize::from(deadline.is_some())).filter(|&clocks| clocks <= 3)?;
    let mut graph = Graph::default();
    let mut states = vec![State::default()];
    let mut numbers = HashMap::from([(State::default(), 0)]);
    while let Some(&state) = states.get(graph.actions.len()) {
        let mut number = |state: State| {
            *numbers.entry(state.settled()).or_insert_with_key(|&state| {
                states.push(state);
                states.len() - 1
            })
        };
        let mut actions = Vec::new();
        let is_late = !state.satisfies(deadline.as_slice());
        if let Some(location) = model.locations.get(state.location).filter(|_| !is_late) {
            let is_inside = state.satisfies(&location.invariant);
            graph.breaks_invariant |= !is_inside && model.entering == Entering::IsError;
            let (later, time) = state.later(clocks);
            if is_inside && !location.is_urgent && later.satisfies(&location.invariant) {
                actions.push(Action { is_edge: false, time, branches: vec![(1.0, number(later))] });
            }
            for edge in location.edges.iter().filter(|edge| edge.guard.iter().any(|piece| state.satisfies(piece))) {
                let total: i32 = edge.branches.iter().map(|branch| branch.weight).sum();
                let branches = edge.branches.iter().map(|branch| {
                    let mut next =
                        State { location: branch.target, k: (state.k + i32::from(branch.counts)) % 3, ..state };
                    for &(clock, value) in &branch.resets {
                        (next.wholes[clock], next.ranks[clock], next.is_up[clock]) = (value, 0, false);
                    }
                    if branch.target == model.locations.len() && !matches!(keeps, Keeps::Endings) {
                        next = State { location: branch.target, ..State::default() };
                    }
                    (f64::from(branch.weight) / f64::from(total), number(next))
                });
                actions.push(Action { is_edge: true, time: 0.0, branches: branches.collect() });
            }
        }
        graph.states.push(state);
        graph.is_final.push(state.location == model.locations.len());
        graph.actions.push(actions);
        if graph.breaks_invariant {
            break;
        }
        (states.len() <= MOST_STATES).then_some(())?;
    }
    Some(graph)
}
