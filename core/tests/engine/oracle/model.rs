//! Small random automata with choice, strict and diagonal guards, and one variable `k` in 0..2.

use fastrand::Rng;

/// The largest bound, `k` included.
pub const LARGEST: i32 = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Entering {
    IsError,
    IsUrgent,
}

/// `clock - minus` against `bound`, plus `k` if it is variable.
#[derive(Clone, Copy)]
pub struct Atom {
    pub clock: usize,
    pub minus: Option<usize>,
    pub comparison: &'static str,
    pub bound: i32,
    pub is_variable: bool,
}

pub struct Branch {
    pub weight: i32,
    /// One past the locations is the final one.
    pub target: usize,
    pub resets: Vec<(usize, i32)>,
    pub counts: bool,
}

pub struct Edge {
    /// A disjunction of conjunctions.
    pub guard: Vec<Vec<Atom>>,
    pub branches: Vec<Branch>,
}

pub struct Location {
    pub invariant: Vec<Atom>,
    pub is_urgent: bool,
    pub edges: Vec<Edge>,
}

pub struct Model {
    pub clocks: usize,
    pub locations: Vec<Location>,
    pub entering: Entering,
}

struct Dice {
    random: Rng,
    clocks: usize,
    has_diagonals: bool,
    has_variable: bool,
}

impl Model {
    pub fn random(seed: u64, entering: Entering) -> Self {
        let mut random = Rng::with_seed(seed);
        let clocks = [1, 2, 2, 2, 2, 3][random.usize(..6)];
        let count = random.usize(2..=4);
        let mut dice =
            Dice { clocks, has_diagonals: clocks > 1 && random.bool(), has_variable: random.u8(..5) == 0, random };
        let mut locations: Vec<_> = (0..count).map(|_| dice.location(entering)).collect();
        for source in 0..count {
            // Most random models stop time or loop for ever, so most locations get an edge that is always enabled.
            let unguarded = usize::from(dice.chance(85));
            for number in 0..unguarded + dice.random.usize(1..=2) {
                let pieces = if dice.chance(15) { 2 } else { 1 };
                let guard = (0..pieces)
                    .map(|_| {
                        (0..if number < unguarded { 0 } else { dice.random.usize(1..=2) })
                            .map(|_| dice.atom())
                            .collect()
                    })
                    .collect();
                let edge = dice.edge(source, guard, &locations, entering);
                locations[source].edges.push(edge);
            }
        }
        Self { clocks, locations, entering }
    }
}

impl Model {
    /// The same model, changed so that few of its probabilities are 0 or 1: some edges must wait, some branches are lost
    /// in a location without edges, and others end the run.
    pub fn with_waits_and_losses(mut self, seed: u64) -> Self {
        let mut random = Rng::with_seed(!seed);
        let lost = self.locations.len();
        for location in &mut self.locations {
            for edge in &mut location.edges {
                if let Some(&limit) = location.invariant.first().filter(|_| edge.guard[0].is_empty() && random.bool()) {
                    let comparison = [">", ">="][random.usize(..2)];
                    let bound = random.i32(0..limit.bound.max(1));
                    edge.guard[0].push(Atom { comparison, bound, is_variable: false, ..limit });
                }
                edge.branches.iter_mut().filter(|branch| branch.target == lost).for_each(|branch| branch.target += 1);
                if edge.branches.len() < 3 {
                    let target = lost + usize::from(random.u8(..3) > 0);
                    edge.branches.push(Branch { weight: 1, target, resets: Vec::new(), counts: false });
                }
            }
        }
        self.locations.push(Location { invariant: Vec::new(), is_urgent: false, edges: Vec::new() });
        self
    }
}

impl Dice {
    fn chance(&mut self, percent: u8) -> bool {
        self.random.u8(..100) < percent
    }

    fn atom(&mut self) -> Atom {
        let clock = self.random.usize(..self.clocks);
        let minus =
            (self.has_diagonals && self.chance(35)).then(|| (clock + self.random.usize(1..self.clocks)) % self.clocks);
        let is_variable = self.has_variable && self.chance(40);
        let bound =
            self.random.i32(if minus.is_some() { -1 } else { 0 }..=if is_variable { LARGEST - 2 } else { LARGEST - 1 });
        let comparison = ["<", "<=", "<=", "==", "!=", ">=", ">=", ">"][self.random.usize(..8)];
        Atom { clock, minus, comparison, bound, is_variable }
    }

    fn location(&mut self, entering: Entering) -> Location {
        let mut invariant = Vec::new();
        for _ in 0..[0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2][self.random.usize(..16)] {
            let atom = self.atom();
            let comparison = if self.chance(25) { "<" } else { "<=" };
            invariant.push(Atom {
                minus: None,
                comparison,
                bound: atom.bound.max(0) + i32::from(!atom.is_variable || atom.bound < 2),
                ..atom
            });
        }
        if self.chance(if entering == Entering::IsUrgent { 20 } else { 4 }) {
            invariant.extend(Some(self.atom()).filter(|atom| atom.comparison != "!="));
        }
        Location { invariant, is_urgent: self.chance(10), edges: Vec::new() }
    }

    fn edge(&mut self, source: usize, mut guard: Vec<Vec<Atom>>, locations: &[Location], entering: Entering) -> Edge {
        let mut branches = Vec::new();
        let count = self.random.usize(1..=3);
        for number in 0..count {
            let goes_on = number == 0 && self.chance(90);
            let target = self.random.usize(if goes_on { source + 1 } else { 0 }..=locations.len());
            let invariant = locations.get(target).map_or(&[][..], |location| &location.invariant);
            let mut resets = Vec::new();
            for clock in 0..self.clocks {
                let limits: Vec<_> = invariant.iter().filter(|atom| atom.clock == clock).copied().collect();
                let is_at_risk = !limits.is_empty() && entering == Entering::IsError && self.chance(97);
                if is_at_risk && !guard[0].is_empty() && self.chance(50) {
                    guard.iter_mut().for_each(|piece| piece.extend(&limits));
                } else if is_at_risk || self.chance(25) {
                    resets.push((clock, i32::from(self.chance(10))));
                }
            }
            branches.push(Branch {
                weight: self.random.i32(1..=3),
                target,
                resets,
                counts: self.has_variable && self.chance(30),
            });
        }
        Edge { guard, branches }
    }
}
