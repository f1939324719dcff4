//! The product of a random network, built from the rules of each language and from nothing of Loopfold's.

use std::collections::HashMap;

use super::model::{self, Atom, Entering, Model};
use super::network::{Action, Branch, CHANNELS, Edge, Kind, Language, Network};

/// A disjunction of conjunctions.
type Condition = Vec<Vec<Atom>>;

/// Past this many conjunctions in one guard, the product is too large for a quick test.
const MOST_PIECES: usize = 200;

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    locations: Vec<usize>,
    k: i32,
}

/// Edges that fire together, each with its automaton, in the order in which their updates run.
#[derive(Clone)]
struct Move<'a> {
    edges: Vec<(usize, &'a Edge)>,
    condition: Condition,
}

struct Outcome {
    weight: i32,
    state: State,
    resets: Vec<usize>,
}

impl Network {
    /// One automaton whose locations are the network's states, or `None` if that is too large.
    pub fn product(&self) -> Option<Model> {
        let initial = State { locations: vec![0; self.automata.len()], k: 0 };
        let mut states = vec![initial.clone()];
        let mut numbers = HashMap::from([(initial, 0)]);
        let mut locations = Vec::new();
        while let Some(state) = states.get(locations.len()).cloned() {
            let mut edges = Vec::new();
            for possible in self.moves(&state)? {
                let branches = self.outcomes(&state, &possible).into_iter().map(|outcome| model::Branch {
                    weight: outcome.weight,
                    resets: outcome.resets.iter().map(|&clock| (clock, 0)).collect(),
                    counts: false,
                    target: if outcome.state.locations[0] + 1 == self.automata[0].locations.len() {
                        usize::MAX
                    } else {
                        *numbers.entry(outcome.state).or_insert_with_key(|new| {
                            states.push(new.clone());
                            states.len() - 1
                        })
                    },
                });
                edges.push(model::Edge { branches: branches.collect(), guard: possible.condition });
            }
            locations.push(model::Location {
                invariant: self.invariant(&state),
                is_urgent: self.stops_time(&state),
                edges,
            });
        }
        let end = locations.len();
        for branch in locations.iter_mut().flat_map(|it| &mut it.edges).flat_map(|edge| &mut edge.branches) {
            branch.target = branch.target.min(end);
        }
        Some(Model { clocks: 2, locations, entering: Entering::IsError })
    }

    fn kind(&self, state: &State, automaton: usize) -> Kind {
        self.automata[automaton].locations[state.locations[automaton]].kind
    }

    fn invariant(&self, state: &State) -> Vec<Atom> {
        let locations = self.automata.iter().zip(&state.locations).map(|(automaton, &at)| &automaton.locations[at]);
        locations.filter_map(|location| location.invariant).map(|atom| fixed(atom, state.k)).collect()
    }

    fn stops_time(&self, state: &State) -> bool {
        let is_on_urgent_channel =
            |it: &Move| matches!(it.edges[0].1.action, Action::Channel { channel, .. } if CHANNELS[channel].2);
        (0..self.automata.len()).any(|automaton| self.kind(state, automaton) != Kind::Plain)
            || self.synchronised(state).iter().any(is_on_urgent_channel)
    }

    /// The edges of an automaton that `k` allows.
    fn offers(&self, state: &State, automaton: usize) -> Vec<&Edge> {
        let edges = self.automata[automaton].edges.iter();
        edges.filter(|edge| edge.source == state.locations[automaton] && edge.excluded_k != Some(state.k)).collect()
    }

    /// All sets of edges that may fire together, whatever is committed or has priority.
    fn synchronised(&self, state: &State) -> Vec<Move<'_>> {
        let everyone = 0..self.automata.len();
        let nobody = Move { edges: Vec::new(), condition: vec![Vec::new()] };
        let mut moves = Vec::new();
        for automaton in everyone.clone() {
            for edge in self.offers(state, automaton) {
                let alone = nobody.with(automaton, edge, state.k);
                match edge.action {
                    Action::Alone => moves.push(alone),
                    Action::Channel { sends: true, .. } => moves.extend(self.heard(state, alone)),
                    _ => {}
                }
            }
        }
        let is_shared = |edge: &&Edge| edge.action == Action::Shared;
        let mut shared = vec![nobody];
        for automaton in everyone.filter(|&it| self.automata[it].edges.iter().any(|edge| is_shared(&edge))) {
            let offers: Vec<_> = self.offers(state, automaton).into_iter().filter(is_shared).collect();
            shared = shared.iter().flat_map(|it| offers.iter().map(|edge| it.with(automaton, edge, state.k))).collect();
        }
        moves.extend(shared.into_iter().filter(|it| !it.edges.is_empty()));
        moves
    }

    /// The moves in which the one edge of `sending` is received.
    fn heard<'a>(&'a self, state: &State, sending: Move<'a>) -> Vec<Move<'a>> {
        let (sender, sent) = sending.edges[0];
        let port = |edge: &Edge, sending: bool| match edge.action {
            Action::Channel { channel, sends, is_indexed_by_k } if sends == sending => {
                Some((channel, is_indexed_by_k && state.k == 1))
            }
            _ => None,
        };
        let (channel, _) = port(sent, true).unwrap();
        let mut moves = if CHANNELS[channel].1 { vec![sending.clone()] } else { Vec::new() };
        for other in (0..self.automata.len()).filter(|&other| other != sender) {
            let mut receivers = self.offers(state, other);
            receivers.retain(|edge| port(edge, false) == port(sent, true));
            if !CHANNELS[channel].1 {
                moves.extend(receivers.iter().map(|edge| sending.with(other, edge, state.k)));
                continue;
            }
            let deaf = not(&receivers.iter().map(|edge| guard(edge, state.k)).collect());
            let extended = |earlier: &Move<'a>| {
                let left_out = Move { edges: earlier.edges.clone(), condition: and(&earlier.condition, &deaf) };
                receivers.iter().map(|edge| earlier.with(other, edge, state.k)).chain([left_out]).collect::<Vec<_>>()
            };
            moves = moves.iter().flat_map(extended).collect();
        }
        moves
    }

    /// The moves that can be made, each where it can be.
    fn moves(&self, state: &State) -> Option<Vec<Move<'_>>> {
        let is_committed = |automaton| self.kind(state, automaton) == Kind::Committed;
        let mut moves = self.synchronised(state);
        if (0..self.automata.len()).any(is_committed) {
            moves.retain(|it| it.edges.iter().any(|&(automaton, _)| is_committed(automaton)));
        }
        if self.language == Language::Uppaal {
            for possible in &mut moves {
                let outcomes = self.outcomes(state, possible);
                // Every invariant is an upper bound above 0, so it holds of a clock that has just been reset.
                let limits = |it: &Outcome| {
                    self.invariant(&it.state)
                        .into_iter()
                        .filter(|atom| !it.resets.contains(&atom.clock))
                        .collect::<Vec<_>>()
                };
                possible.condition = and(&possible.condition, &vec![outcomes.iter().flat_map(limits).collect()]);
            }
        }
        let mut lowered = moves.clone();
        for lower in &mut lowered {
            let own = self.priority(lower);
            for piece in moves.iter().filter(|it| self.priority(it) > own).flat_map(|it| &it.condition) {
                lower.condition = and(&lower.condition, &not(&vec![piece.clone()]));
                (lower.condition.len() <= MOST_PIECES).then_some(())?;
            }
        }
        Some(lowered)
    }

    fn priority(&self, possible: &Move) -> (usize, usize) {
        let of_channel =
            if let Action::Channel { channel, .. } = possible.edges[0].1.action { self.priorities[channel] } else { 1 };
        (of_channel, possible.edges.iter().map(|&(automaton, _)| self.automata[automaton].priority).max().unwrap())
    }

    /// In `.pta` at most one edge of a move writes `k`, so running the updates in order is right for both languages.
    fn outcomes(&self, state: &State, possible: &Move) -> Vec<Outcome> {
        let mut outcomes = vec![Outcome { weight: 1, state: state.clone(), resets: Vec::new() }];
        for &(automaton, edge) in &possible.edges {
            let after = |earlier: &Outcome, branch: &Branch| {
                let mut state = earlier.state.clone();
                state.locations[automaton] = branch.target;
                state.k = branch.factor.map_or(state.k, |factor| (factor * state.k + 1) % 3);
                Outcome {
                    weight: earlier.weight * branch.weight,
                    state,
                    resets: [&earlier.resets[..], &branch.resets].concat(),
                }
            };
            outcomes = outcomes.iter().flat_map(|it| edge.branches.iter().map(|branch| after(it, branch))).collect();
        }
        outcomes
    }
}

impl<'a> Move<'a> {
    fn with(&self, automaton: usize, edge: &'a Edge, k: i32) -> Self {
        Self {
            edges: [&self.edges[..], &[(automaton, edge)]].concat(),
            condition: and(&self.condition, &vec![guard(edge, k)]),
        }
    }
}

/// The atom with the value of `k` put in.
fn fixed(atom: Atom, k: i32) -> Atom {
    Atom { bound: atom.bound + if atom.is_variable { k } else { 0 }, is_variable: false, ..atom }
}

fn guard(edge: &Edge, k: i32) -> Vec<Atom> {
    edge.guard.iter().map(|&atom| fixed(atom, k)).collect()
}

fn and(left: &Condition, right: &Condition) -> Condition {
    left.iter().flat_map(|first| right.iter().map(move |second| [&first[..], second].concat())).collect()
}

fn not(condition: &Condition) -> Condition {
    let negated = |atom: &Atom| {
        let pairs = [("<", ">="), (">=", "<"), ("<=", ">"), (">", "<="), ("==", "!="), ("!=", "==")];
        vec![Atom { comparison: pairs.iter().find(|(own, _)| *own == atom.comparison).unwrap().1, ..*atom }]
    };
    condition.iter().fold(vec![Vec::new()], |so_far, piece| and(&so_far, &piece.iter().map(negated).collect()))
}
