//! The discrete states of a network, built as the exploration asks for them.

use std::ops::Range;
use std::rc::Rc;

use dashu_int::UBig;
use rustc_hash::FxHashMap;

use super::Halt;
use super::conditions::{Conditions, both, negative_clock, scaled, truth};
use crate::graph::{Interner, Lists};
use crate::zone::{Constraint, Reset};
use crate::{Code, Diagnostic, Span};
use loopfold_model::expr::Environment;
use loopfold_model::network::{Edge, Entering, Location};
use loopfold_model::value::Rational;
use loopfold_model::{AutomatonId, LocationId, Network, Query, VariableId};

/// A discrete state: each automaton's location and each variable's value. The initial one is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

/// An edge, or edges that synchronise, out of one discrete state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MoveId(pub u32);

/// A conjunction of constraints.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PieceId(pub u32);

impl StateId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl MoveId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub struct State {
    pub is_final: bool,
    pub is_urgent: bool,
    /// True in a final state, where the run does not stay.
    pub invariant: PieceId,
    /// What must hold for the state to be entered, where that disables edges. It counts in a final state too.
    pub(super) entry_condition: PieceId,
    /// `None` until the state is expanded.
    pub(super) moves: Option<Range<u32>>,
}

pub struct Move {
    pub source: StateId,
    /// Equal for the moves that the same edges make in different states.
    pub edges: u32,
    pub(super) synchronisation: Option<u32>,
    pub(super) guard: u32,
    /// Empty until the move is resolved, since an update need only make sense where its edge can fire.
    pub(super) outcomes: Range<u32>,
}

/// One branch of a move. Its probability is not zero.
#[derive(Clone, Copy)]
pub struct Outcome {
    /// An index into [`Space::probabilities`].
    pub probability: u32,
    pub target: StateId,
    pub(super) resets: u32,
    /// Which branch of the move's first edge it takes.
    pub branch: u32,
}

pub struct Space {
    pub network: Rc<Network>,
    pub query: Rc<Query>,
    /// Integer steps per unit of the model's time.
    pub scale: UBig,
    /// The clocks at the start, after the constant zero.
    pub initial_clocks: Vec<i64>,
    pub probabilities: Vec<Rational>,
    /// The network's, and those that building the states has added.
    pub warnings: Vec<Diagnostic>,
    pub(super) probability_numbers: FxHashMap<Rational, u32>,
    pub(super) words: Interner<i64>,
    pub(super) states: Vec<State>,
    pub(super) moves: Vec<Move>,
    pub(super) outcomes: Vec<Outcome>,
    pub(super) pieces: Interner<Constraint>,
    pub(super) guards: Interner<PieceId>,
    pub(super) resets: Interner<Reset>,
    /// Lists of an automaton with one of its edges.
    pub(super) edge_lists: Interner<(u32, u32)>,
    /// For each automaton, the edges out of each location.
    pub(super) edges_from: Rc<[Lists<u32>]>,
}

/// A discrete state's words: the locations, then the variables.
pub struct Discrete<'a> {
    pub words: &'a [i64],
    pub automata: usize,
}

impl Environment for Discrete<'_> {
    fn variable(&self, variable: VariableId) -> Option<i64> {
        Some(self.words[self.automata + variable.index()])
    }

    fn location(&self, automaton: AutomatonId) -> Option<LocationId> {
        Some(LocationId::new(self.words[automaton.index()] as usize))
    }
}

impl Space {
    pub fn new(network: Rc<Network>, query: Rc<Query>, scale: UBig) -> Result<Self, Halt> {
        let mut initial_clocks = vec![0];
        for clock in &network.clocks {
            if clock.initial < Rational::ZERO {
                return Err(negative_clock(&clock.name, &clock.initial, clock.span).into());
            }
            initial_clocks.push(scaled(&clock.initial, &scale, clock.span)?);
        }
        let edges_from = network.automata.iter().map(|automaton| {
            let by_source = automaton.edges.iter().zip(0..).map(|(edge, number)| (edge.source.index(), number));
            Lists::grouped(automaton.locations.len(), by_source)
        });
        let locations = network.automata.indices().map(|automaton| network.initial_location(automaton).index() as i64);
        let words: Vec<_> = locations.chain(network.variables.iter().map(|variable| variable.initial)).collect();
        let mut space = Self {
            edges_from: edges_from.collect(),
            warnings: Vec::new(),
            query,
            network,
            scale,
            initial_clocks,
            probabilities: Vec::new(),
            probability_numbers: FxHashMap::default(),
            words: Interner::default(),
            states: Vec::new(),
            moves: Vec::new(),
            outcomes: Vec::new(),
            pieces: Interner::default(),
            guards: Interner::default(),
            resets: Interner::default(),
            edge_lists: Interner::default(),
        };
        space.state_with(&words)?;
        Ok(space)
    }

    /// Finds the state with these words, or adds it.
    pub(super) fn state_with(&mut self, words: &[i64]) -> Result<StateId, Halt> {
        if let Some(known) = self.words.find(words) {
            return Ok(StateId(known));
        }
        let environment = Discrete { words, automata: self.network.automata.len() };
        let is_final = self.query.target.value(&environment)?.is_true();
        let (mut invariant, mut is_urgent) = (truth(true), false);
        let conditions = Conditions { environment: &environment, scale: &self.scale };
        let invariants_count = !is_final || self.network.entering == Entering::IsDisabled;
        for location in locations(&self.network, words).filter(|_| invariants_count) {
            let span = location.invariant.span;
            invariant = both(invariant, &conditions.pieces(&location.invariant, true)?, span)?;
            is_urgent |= location.is_urgent && !is_final;
            if invariant.len() > 1 {
                let help = "join clock constraints with `and` alone, or split the location in two";
                let error = Diagnostic::new(Code::Unsupported, "this invariant is not convex in the clocks");
                return Err(error.with_help(help).at(span).into());
            }
        }
        let entry_condition =
            PieceId(self.pieces.intern(invariant.first().map_or(&[Constraint::FALSE], Vec::as_slice)));
        let invariant = if is_final { PieceId(self.pieces.intern(&[])) } else { entry_condition };
        self.states.push(State { is_final, is_urgent, invariant, entry_condition, moves: None });
        Ok(StateId(self.words.intern(words)))
    }

    /// The dimension of a zone over the model's clocks.
    pub fn dimension(&self) -> usize {
        self.initial_clocks.len()
    }

    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len() as u32).map(StateId)
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    pub fn state(&self, state: StateId) -> &State {
        &self.states[state.index()]
    }

    pub fn words(&self, state: StateId) -> &[i64] {
        &self.words[state.0]
    }

    pub fn locations(&self, state: StateId) -> impl Iterator<Item = &Location> {
        locations(&self.network, self.words(state))
    }

    pub fn invariant(&self, state: StateId) -> &[Constraint] {
        self.piece(self.state(state).invariant)
    }

    /// Whether time can pass for ever, from a valuation that satisfies the invariant.
    pub fn is_unbounded(&self, state: StateId) -> bool {
        !self.state(state).is_urgent && self.invariant(state).iter().all(|constraint| constraint.right != 0)
    }

    pub fn piece(&self, piece: PieceId) -> &[Constraint] {
        &self.pieces[piece.0]
    }

    pub fn moves(&self, state: StateId) -> impl Iterator<Item = MoveId> + use<> {
        self.state(state).moves.clone().unwrap_or_default().map(MoveId)
    }

    pub fn the_move(&self, id: MoveId) -> &Move {
        &self.moves[id.index()]
    }

    /// The convex pieces of the move's guard.
    pub fn guard(&self, id: MoveId) -> &[PieceId] {
        &self.guards[self.the_move(id).guard]
    }

    /// The constraints of all those pieces.
    pub fn guard_constraints(&self, id: MoveId) -> impl Iterator<Item = Constraint> {
        self.guard(id).iter().flat_map(|&piece| self.piece(piece)).copied()
    }

    pub fn outcomes(&self, id: MoveId) -> &[Outcome] {
        let range = &self.the_move(id).outcomes;
        &self.outcomes[range.start as usize..range.end as usize]
    }

    pub fn resets(&self, outcome: Outcome) -> &[Reset] {
        &self.resets[outcome.resets]
    }

    /// The number of the move's first edge, within its automaton.
    pub fn edge_number(&self, id: MoveId) -> usize {
        self.edge_lists[self.the_move(id).edges][0].1 as usize
    }

    pub fn first_edge(&self, id: MoveId) -> &Edge {
        let (automaton, edge) = self.edge_lists[self.the_move(id).edges][0];
        &self.network.automata[automaton as usize].edges[edge as usize]
    }

    /// Where the state is written: at a location that limits time, if there is one.
    pub fn span(&self, state: StateId) -> Span {
        let limiting = self.locations(state).find(|location| location.is_urgent || location.invariant.reads_clock());
        let location = limiting.or_else(|| self.locations(state).next());
        location.map_or(Span::NOWHERE, |location| location.span)
    }

    /// A number of steps, in the model's units.
    pub fn time(&self, steps: impl Into<dashu_int::IBig>) -> Rational {
        Rational::from_parts(steps.into(), self.scale.clone())
    }

    pub fn bytes(&self) -> usize {
        let lists = size_of_val(&self.states[..]) + size_of_val(&self.moves[..]) + size_of_val(&self.outcomes[..]);
        lists + self.words.bytes() + self.pieces.bytes() + self.resets.bytes()
    }
}

fn locations<'a>(network: &'a Network, words: &'a [i64]) -> impl Iterator<Item = &'a Location> {
    network.automata.iter().zip(words).map(|(automaton, &location)| &automaton.locations[location as usize])
}
