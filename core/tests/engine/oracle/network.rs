//! Small random networks with every kind of synchronisation, two clocks, and one shared variable `k` in 0..2.

use fastrand::Rng;

use super::model::Atom;

/// Which rules a network follows, and so how it is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Language {
    /// Updates are simultaneous, and breaking an invariant is an error. There are shared actions.
    Pta,
    /// Updates run in order, and an invariant disables a move. There are priorities.
    Uppaal,
}

/// For each channel, its name, whether it is a broadcast and whether it is urgent. Each is an array of two.
pub const CHANNELS: [(&str, bool, bool); 4] =
    [("plain", false, false), ("loud", true, false), ("quick", false, true), ("alarm", true, true)];

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Alone,
    Shared,
    /// The element is 0, or else `k % 2`.
    Channel {
        channel: usize,
        sends: bool,
        is_indexed_by_k: bool,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Plain,
    Urgent,
    Committed,
}

pub struct Branch {
    pub weight: i32,
    pub target: usize,
    /// The clocks that it sets to 0.
    pub resets: Vec<usize>,
    /// `k := (factor * k + 1) % 3`. Different factors do not commute.
    pub factor: Option<i32>,
}

pub struct Edge {
    pub source: usize,
    pub action: Action,
    /// A conjunction.
    pub guard: Vec<Atom>,
    /// The guard also asks that `k` is not this.
    pub excluded_k: Option<i32>,
    pub branches: Vec<Branch>,
}

pub struct Location {
    pub kind: Kind,
    pub invariant: Option<Atom>,
}

pub struct Automaton {
    pub locations: Vec<Location>,
    pub edges: Vec<Edge>,
    pub priority: usize,
}

/// A run ends when the first automaton is in its last location.
pub struct Network {
    pub language: Language,
    pub automata: Vec<Automaton>,
    /// The priority of each channel. That of `default` is 1.
    pub priorities: [usize; 4],
    /// Whether UPPAAL's updates are written as calls of a function.
    pub uses_function: bool,
}

struct Dice {
    random: Rng,
    language: Language,
    /// Few channels make it likely that edges meet.
    channels: [usize; 2],
}

impl Network {
    pub fn random(seed: u64, language: Language) -> Self {
        let mut random = Rng::with_seed(seed);
        let channels = [random.usize(..2), random.usize(..4)];
        let mut dice = Dice { random, language, channels };
        let has_priorities = language == Language::Uppaal && dice.chance(40);
        let mut automata: Vec<_> = (0..dice.random.usize(2..=3)).map(|number| dice.automaton(number)).collect();
        let mut priorities = [1; 4];
        if has_priorities {
            priorities = priorities.map(|_| dice.random.usize(..3));
            // The `system` line lists the processes by their priorities, and that is also the order of their updates.
            for number in 1..automata.len() {
                automata[number].priority = automata[number - 1].priority + dice.random.usize(..2);
            }
        }
        Self { language, automata, priorities, uses_function: dice.chance(30) }
    }
}

impl Dice {
    fn chance(&mut self, percent: u8) -> bool {
        self.random.u8(..100) < percent
    }

    /// The first automaton has the first clock, and the others share the second.
    fn automaton(&mut self, number: usize) -> Automaton {
        let clock = number.min(1);
        let count = self.random.usize(2..=3);
        let mut locations: Vec<_> =
            (0..count).map(|_| self.location(clock, if number == 0 { 95 } else { 35 })).collect();
        let mut edges = Vec::new();
        for (source, location) in locations.iter().enumerate() {
            // Most random networks stop time, so a location that limits time mostly gets an edge that it can take by itself.
            let limits_time = location.invariant.is_some() || location.kind != Kind::Plain;
            if limits_time && self.chance(92) {
                let branches = self.branches(number, source, count, true);
                // Otherwise the best case would nearly always be 0.
                let waits = number == 0 && location.kind == Kind::Plain && self.chance(70);
                let wait = Atom { clock, minus: None, comparison: ">=", bound: 1, is_variable: false };
                let guard = if waits { vec![wait] } else { Vec::new() };
                edges.push(Edge { source, action: Action::Alone, guard, excluded_k: None, branches });
            }
            for _ in 0..self.random.usize(1..=2) {
                edges.push(self.edge(number, source, count));
            }
        }
        if number == 0 {
            locations.push(Location { kind: Kind::Plain, invariant: None });
        }
        Automaton { locations, edges, priority: 0 }
    }

    fn location(&mut self, clock: usize, percent_limited: u8) -> Location {
        let kind = [Kind::Urgent, Kind::Committed].get(self.random.usize(..14)).copied().unwrap_or(Kind::Plain);
        let is_variable = self.language == Language::Uppaal && self.chance(25);
        let bound = self.random.i32(1..=if is_variable { 2 } else { 3 });
        let limit = Atom { clock, minus: None, comparison: "<=", bound, is_variable };
        Location { kind, invariant: self.chance(percent_limited).then_some(limit) }
    }

    fn edge(&mut self, number: usize, source: usize, count: usize) -> Edge {
        let channel = self.channels[self.random.usize(..2)];
        let action = match self.random.usize(..10) {
            0 => Action::Alone,
            1 | 2 if self.language == Language::Pta => Action::Shared,
            _ => Action::Channel { channel, sends: self.chance(40), is_indexed_by_k: self.chance(20) },
        };
        let is_urgent = matches!(action, Action::Channel { .. }) && CHANNELS[channel].2;
        let guard = if is_urgent || self.chance(45) { Vec::new() } else { vec![self.atom()] };
        // Simultaneous updates must agree, so in `.pta` only one edge of a move writes `k`.
        let may_count = match action {
            Action::Channel { sends, .. } => sends || self.language == Language::Uppaal,
            Action::Shared => number == 0,
            Action::Alone => true,
        };
        let excluded_k = self.chance(20).then(|| self.random.i32(0..3));
        Edge { source, action, guard, excluded_k, branches: self.branches(number, source, count, may_count) }
    }

    fn atom(&mut self) -> Atom {
        let comparison = ["<", "<=", "==", ">=", ">=", ">"][self.random.usize(..6)];
        let is_variable = self.chance(25);
        Atom { clock: self.random.usize(..2), minus: None, comparison, bound: self.random.i32(0..=2), is_variable }
    }

    /// The first automaton's first branch goes on towards its end.
    fn branches(&mut self, number: usize, source: usize, count: usize, may_count: bool) -> Vec<Branch> {
        let mut branches = Vec::new();
        for index in 0..self.random.usize(1..=2) {
            let target = if number == 0 && index == 0 { source + 1 } else { self.random.usize(..count) };
            let mut resets = Vec::new();
            if self.chance(if self.language == Language::Pta { 98 } else { 80 }) {
                resets.push(number.min(1));
            }
            let factor = (may_count && self.chance(35)).then(|| self.random.i32(1..=2));
            branches.push(Branch { weight: self.random.i32(1..=3), target, resets, factor });
        }
        branches
    }
}
