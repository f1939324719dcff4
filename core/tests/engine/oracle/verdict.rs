//! Random predicates, and UPPAAL's queries by plain fixed-points on the corner-point graph.

use fastrand::Rng;

use super::corners::Graph;
use super::model::{Atom, LARGEST};

pub enum Predicate {
    At(usize),
    Clocks(Atom),
    Deadlock,
    Not(Box<Predicate>),
    Both(Box<[Predicate; 2]>),
    Either(Box<[Predicate; 2]>),
}

impl Predicate {
    /// One about so many locations and clocks.
    pub fn random(random: &mut Rng, locations: usize, clocks: usize, depth: u8) -> Self {
        let kind = random.u8(..if depth == 0 { 9 } else { 24 });
        let mut operand = || Self::random(random, locations, clocks, depth - 1);
        match kind {
            0..=3 => Self::At(random.usize(..locations)),
            4..=7 => {
                let clock = random.usize(..clocks);
                let minus = (clocks > 1 && random.u8(..4) == 0).then(|| (clock + 1) % clocks);
                let comparison = ["<", "<=", "==", "!=", ">=", ">"][random.usize(..6)];
                Self::Clocks(Atom { clock, minus, comparison, bound: random.i32(0..=LARGEST), is_variable: false })
            }
            8 => Self::Deadlock,
            9..=12 => Self::Not(operand().into()),
            13..=17 => Self::Both([operand(), operand()].into()),
            _ => Self::Either([operand(), operand()].into()),
        }
    }

    pub fn text(&self) -> String {
        match self {
            Self::At(location) => format!("L{location}"),
            Self::Clocks(Atom { clock, minus, comparison, bound, .. }) => {
                format!("x{clock}{} {comparison} {bound}", minus.map(|it| format!(" - x{it}")).unwrap_or_default())
            }
            Self::Deadlock => "deadlock".into(),
            Self::Not(operand) => format!("!({})", operand.text()),
            Self::Both(both) => format!("({} && {})", both[0].text(), both[1].text()),
            Self::Either(either) => format!("({} || {})", either[0].text(), either[1].text()),
        }
    }

    /// Its truth, given that of each predicate without operands. `None` if one of those is not known.
    pub fn truth(&self, of_leaf: &dyn Fn(&Self) -> Option<bool>) -> Option<bool> {
        Some(match self {
            Self::Not(operand) => !operand.truth(of_leaf)?,
            Self::Both(both) => both[0].truth(of_leaf)? & both[1].truth(of_leaf)?,
            Self::Either(either) => either[0].truth(of_leaf)? | either[1].truth(of_leaf)?,
            leaf => of_leaf(leaf)?,
        })
    }
}

impl Graph {
    /// The states in which the predicate has this truth value.
    pub fn labelled(&self, predicate: &Predicate, truth: bool) -> Vec<bool> {
        let label = |number: usize| {
            let state = &self.states[number];
            predicate.truth(&|leaf| match leaf {
                Predicate::At(location) => Some(state.location == *location),
                Predicate::Clocks(atom) => Some(state.satisfies(&[*atom])),
                _ => Some(self.is_deadlock(number)),
            })
        };
        (0..self.states.len()).map(|number| label(number) == Some(truth)).collect()
    }

    fn is_deadlock(&self, mut state: usize) -> bool {
        let mut seen = Vec::new();
        while !self.is_final[state] && !self.actions[state].iter().any(|action| action.is_edge) {
            seen.push(state);
            match self.actions[state].first().map(|delay| delay.branches[0].1) {
                Some(later) if !seen.contains(&later) => state = later,
                _ => return true,
            }
        }
        false
    }

    /// The states from which some maximal path stays within the set.
    pub fn staying_within(&self, mut set: Vec<bool>) -> Vec<bool> {
        let mut has_shrunk = true;
        while std::mem::take(&mut has_shrunk) {
            for (state, actions) in self.actions.iter().enumerate().rev() {
                let mut targets = actions.iter().flat_map(|action| &action.branches);
                if set[state] && !actions.is_empty() && !targets.any(|&(_, target)| set[target]) {
                    set[state] = false;
                    has_shrunk = true;
                }
            }
        }
        set
    }
}
