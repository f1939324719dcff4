//! What is stored of the product: states, moves and outcomes.
//!
//! A large model has millions of them and few different guards and resets, so those are interned and the rest holds
//! indices. Things are only ever added, so an index stays valid.

use std::ops::Range;
use std::rc::Rc;

use dashu_int::{IBig, UBig};
use index_vec::{IndexVec, define_index_type};
use loopfold_model::expr::Expr;
use loopfold_model::network::{Edge, Entering, Location};
use loopfold_model::value::Rational;
use loopfold_model::{AutomatonId, Code, Diagnostic, EdgeId, LocationId, Network, Span, SynchronisationId, VariableId};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::channels::can_use_urgent_channel;
use super::conditions::Conditions;
use super::discrete::{DiscreteState, initial_slots};
use super::distribution::Distribution;
use super::dnf::{Dnf, Piece};
use super::labelling::Labelling;
use super::meta::forgotten_variables;
use super::shortening::{Cut, Shortening, leading_clock};
use super::ticks::{Halt, clock_value};
use crate::dbm::{Constraint, Reset};
use crate::graph::{Interner, Lists, Maybe};
use crate::number::{Probabilities, ProbabilityId};

define_index_type! {
    /// A discrete state: each automaton's location and each variable's value.
    pub struct StateId = u32;
}

define_index_type! {
    /// An edge, or edges that synchronise, out of one discrete state.
    pub struct MoveId = u32;
}

define_index_type! {
    /// A conjunction of clock constraints.
    pub struct PieceId = u32;
}

define_index_type! {
    /// A disjunction of pieces.
    pub struct GuardId = u32;
}

define_index_type! {
    /// A list of resets.
    pub struct ResetsId = u32;
}

define_index_type! {
    /// A list of the network's edges that fire together.
    pub struct EdgeListId = u32;
}

define_index_type! {
    /// A branch of each edge of a move.
    pub struct BranchListId = u32;
}

impl StateId {
    /// Where every run starts.
    pub const INITIAL: Self = Self::from_raw_unchecked(0);
}

/// Past so many states, the final ones are told apart by their locations alone. No drawing shows that many.
const MOST_STATES_WITH_OWN_ENDS: usize = 1 << 16;

/// What a discrete state means for the passing of time.
pub struct State {
    /// Whether the target holds, so that a run ends here.
    pub is_final: bool,
    /// Whether a run has missed the target for good here. It then has no moves, and time passes for ever.
    pub is_halted: bool,
    /// Whether one of its locations, or an urgent channel, lets no time pass.
    pub is_urgent: bool,
    /// The conjunction of its locations' invariants. It is true in a final or a halted state.
    pub invariant: PieceId,
    /// What must hold for the state to be entered, where that disables edges. It counts in a final state too.
    pub(super) entry_condition: PieceId,
    /// Whether it is final, and stands for the others in its locations that are found later.
    pub(super) stands_for_many: bool,
    /// Whether its moves have been found.
    pub(super) has_moves: bool,
    /// Those moves.
    pub(super) moves: Range<MoveId>,
}

/// Edges that fire together, in one discrete state.
pub struct Move {
    /// The state that it leaves.
    pub source: StateId,
    /// Its edges. This is equal for the moves that the same edges make in different states.
    pub edges: EdgeListId,
    pub(super) synchronisation: Maybe<SynchronisationId>,
    pub(super) guard: GuardId,
    /// Where its outcomes are stored. It has none until it is known to fire, since an update need only make sense then.
    pub(super) outcomes: Range<u32>,
}

/// One way for a move to turn out: a branch of each of its edges.
#[derive(Clone, Copy)]
pub struct Outcome {
    /// How likely it is, which is not zero.
    pub probability: ProbabilityId,
    /// The state that it enters.
    pub target: StateId,
    /// The clocks that it sets.
    pub resets: ResetsId,
    /// Which branch it takes of each of the move's edges. Equal lists have equal indices.
    pub branches: BranchListId,
}

/// An outcome in which a counter steps over a cut.
#[derive(Clone, Copy)]
pub struct Jump {
    /// The move.
    pub by: MoveId,
    /// The state that it enters.
    pub target: StateId,
    /// The cut.
    pub cut: Cut,
}

/// The part of a network's product that has been built so far.
pub struct StateSpace {
    /// The network.
    pub network: Rc<Network>,
    /// The ticks in one unit of the model's time.
    pub scale: UBig,
    /// The values of counters and clocks that are left out.
    pub shortening: Shortening,
    /// The clocks at the start, by their indices in a DBM.
    pub initial_clocks: Vec<i64>,
    /// The probabilities of the outcomes.
    pub probabilities: Probabilities,
    /// What building the states has noticed.
    pub warnings: Vec<Diagnostic>,
    /// The conditions that it is built for.
    pub labelling: Labelling,
    pub(super) jumps: Vec<Jump>,
    /// The variables that get their initial values back after each move.
    pub(super) forgotten: Vec<VariableId>,
    has_urgent_channel: bool,
    /// For each automaton, the edges out of each location.
    edges_from: IndexVec<AutomatonId, Lists<LocationId, EdgeId>>,
    pub(super) slots: Interner<StateId, i64>,
    /// The final states that stand for many, by their locations.
    shared_ends: FxHashMap<Vec<i64>, StateId>,
    /// The branches of each edge that has fired, unless its weights depend on the state.
    pub(super) distributions: FxHashMap<(AutomatonId, EdgeId), Option<Distribution>>,
    pub(super) states: IndexVec<StateId, State>,
    pub(super) moves: IndexVec<MoveId, Move>,
    pub(super) outcomes: Vec<Outcome>,
    pieces: Interner<PieceId, Constraint>,
    guards: Interner<GuardId, PieceId>,
    pub(super) resets: Interner<ResetsId, Reset>,
    pub(super) edge_lists: Interner<EdgeListId, (AutomatonId, EdgeId)>,
    pub(super) branch_lists: Interner<BranchListId, u32>,
}

/// Adding to the product. [`moves`](super::moves) and [`outcomes`](super::outcomes) add the rest.
impl StateSpace {
    /// The product with only its initial state.
    pub fn new(network: Rc<Network>, labelling: &Labelling, scale: UBig, shortening: Shortening) -> Result<Self, Halt> {
        let mut initial_clocks = vec![0];
        for clock in &network.clocks {
            initial_clocks.push(clock_value(clock, &clock.initial.clone().into(), &scale, clock.span)?);
        }
        let mut edges_from = IndexVec::new();
        for automaton in &network.automata {
            let by_source = automaton.edges.iter_enumerated().map(|(id, edge)| (edge.source, id));
            edges_from.push(Lists::grouped(automaton.locations.len(), by_source));
        }
        let mut space = Self {
            forgotten: forgotten_variables(&network, labelling),
            has_urgent_channel: network.channels.iter().any(|channel| channel.is_urgent),
            network,
            scale,
            shortening,
            jumps: Vec::new(),
            initial_clocks,
            probabilities: Probabilities::default(),
            warnings: Vec::new(),
            labelling: labelling.clone(),
            edges_from,
            slots: Interner::default(),
            shared_ends: FxHashMap::default(),
            distributions: FxHashMap::default(),
            states: IndexVec::new(),
            moves: IndexVec::new(),
            outcomes: Vec::new(),
            pieces: Interner::default(),
            guards: Interner::default(),
            resets: Interner::default(),
            edge_lists: Interner::default(),
            branch_lists: Interner::default(),
        };
        space.intern_state(&initial_slots(&space.network))?;
        Ok(space)
    }

    /// Finds the state with these slots, or adds it.
    pub(super) fn intern_state(&mut self, slots: &[i64]) -> Result<StateId, Halt> {
        if let Some(known) = self.slots.find(slots) {
            return Ok(known);
        }
        let state = DiscreteState::new(&self.network, slots);
        let is_final = self.labelling.target.value(&state)?.is_true();
        let is_halted = match &self.labelling.halt {
            Some(halt) if !is_final => halt.value(&state)?.is_true(),
            _ => false,
        };
        let goes_on = !is_final && !is_halted;
        let is_urgent = goes_on && self.stops_time(state);
        let mut condition = Piece::new();
        if goes_on || self.network.entering == Entering::IsDisabled {
            condition = self.joint_invariant(state)?;
        }
        // A loop that can end in every lap would otherwise have as many final states as laps.
        let is_large = self.states.len() >= MOST_STATES_WITH_OWN_ENDS && self.shortening.cuts().is_empty();
        let stands_for_many = is_final && condition.is_empty() && is_large && self.labelling.observed.is_empty();
        if stands_for_many {
            let locations = &slots[..self.network.automata.len()];
            if let Some(&shared) = self.shared_ends.get(locations) {
                return Ok(shared);
            }
            self.shared_ends.insert(locations.to_vec(), self.states.next_idx());
        }
        let entry_condition = self.pieces.intern(&condition);
        let invariant = if goes_on { entry_condition } else { self.pieces.intern(&[]) };
        self.states.push(State {
            is_final,
            is_halted,
            is_urgent,
            invariant,
            entry_condition,
            stands_for_many,
            has_moves: is_halted,
            moves: MoveId::new(0)..MoveId::new(0),
        });
        Ok(self.slots.intern(slots))
    }

    fn stops_time(&self, state: DiscreteState) -> bool {
        let is_hurried = || can_use_urgent_channel(&self.network, state, self.edges_from.iter_enumerated());
        state.locations().any(Location::stops_time) || (self.has_urgent_channel && is_hurried())
    }

    /// The conjunction of the invariants of a state's locations, which must be convex.
    pub(super) fn joint_invariant(&self, state: DiscreteState) -> Result<Piece, Halt> {
        let conditions = Conditions { state, scale: &self.scale, shortening: &self.shortening };
        let mut invariant = Dnf::constant(true);
        for location in state.locations() {
            let span = location.invariant.span;
            invariant = invariant.and(&conditions.dnf(&location.invariant)?, span)?;
            if invariant.pieces().len() > 1 {
                let help = "join clock constraints with `and` alone, or split the location in two";
                let error = Diagnostic::new(Code::Unsupported, "this invariant is not convex in the clocks");
                return Err(error.with_help(help).at(span).into());
            }
        }
        Ok(Piece::from_slice(invariant.pieces().first().map_or(&[Constraint::FALSE], |piece| piece)))
    }

    /// Frees what only adding states needs. The witness of a question that observes them may still add pieces.
    pub fn close(&mut self) {
        self.slots.close();
        if self.labelling.observed.is_empty() {
            self.pieces.close();
        }
    }

    /// The index of a conjunction that no guard need have, so that a step of a run can be held to it.
    pub fn intern_piece(&mut self, constraints: &[Constraint]) -> PieceId {
        self.pieces.intern(constraints)
    }

    /// Gives the constraints their true constants again, which is how they are shown. No state may be added afterwards.
    pub fn restore_constants(&mut self) {
        self.pieces =
            self.pieces.map(|piece| piece.iter().map(|&it| self.shortening.restored_constraint(it)).collect());
    }

    pub(super) fn intern_guard(&mut self, guard: &Dnf) -> GuardId {
        let pieces: SmallVec<[_; 2]> = guard.pieces().iter().map(|piece| self.pieces.intern(piece)).collect();
        self.guards.intern(&pieces)
    }
}

/// Looking at states.
impl StateSpace {
    /// The number of states so far.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The states so far, in the order that they were found.
    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// What the state means for the passing of time.
    pub fn state(&self, state: StateId) -> &State {
        &self.states[state]
    }

    /// The state's locations and the values of its variables.
    pub fn discrete(&self, state: StateId) -> DiscreteState<'_> {
        DiscreteState::new(&self.network, &self.slots[state])
    }

    /// The location of each automaton in turn.
    pub fn locations(&self, state: StateId) -> impl Iterator<Item = &Location> {
        self.discrete(state).locations()
    }

    /// The constraints of the state's invariant.
    pub fn invariant(&self, state: StateId) -> &[Constraint] {
        self.piece(self.states[state].invariant)
    }

    /// Whether time can pass for ever, from a valuation that satisfies the invariant.
    pub fn is_unbounded(&self, state: StateId) -> bool {
        !self.states[state].is_urgent && self.invariant(state).iter().all(|constraint| constraint.right() != 0)
    }

    /// The convex pieces that any condition comes to in the state.
    pub fn pieces_of(&self, condition: &Expr, state: StateId) -> Result<Dnf, Halt> {
        self.pieces_where(condition, true, state)
    }

    /// The convex pieces in which a condition has some truth value.
    pub fn pieces_where(&self, condition: &Expr, truth: bool, state: StateId) -> Result<Dnf, Halt> {
        let conditions = Conditions { state: self.discrete(state), scale: &self.scale, shortening: &self.shortening };
        conditions.where_it_is(condition, truth)
    }

    /// Where the state is written: at a location that limits time, if there is one.
    pub fn span(&self, state: StateId) -> Span {
        let limiting = self.locations(state).find(|location| location.stops_time() || location.invariant.reads_clock());
        let location = limiting.or_else(|| self.locations(state).next());
        location.map_or(Span::NOWHERE, |location| location.span)
    }
}

/// Looking at moves.
impl StateSpace {
    /// The number of moves so far.
    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    /// The moves that the state's variables allow, once they have been found. The clocks may never allow some of them.
    pub fn moves_from(&self, state: StateId) -> impl Iterator<Item = MoveId> + use<> {
        let moves = &self.states[state].moves;
        (moves.start.index()..moves.end.index()).map(MoveId::new)
    }

    /// The state that the move leaves.
    pub fn source(&self, id: MoveId) -> StateId {
        self.moves[id].source
    }

    /// The edges that make the move, as something to compare with those of another move.
    pub fn edge_list(&self, id: MoveId) -> EdgeListId {
        self.moves[id].edges
    }

    /// The edges that make the move. A sender comes first.
    pub fn edges_of(&self, id: MoveId) -> &[(AutomatonId, EdgeId)] {
        &self.edge_lists[self.moves[id].edges]
    }

    /// The branch that the outcome takes of each of its move's edges.
    pub fn branches_of(&self, outcome: Outcome) -> &[u32] {
        &self.branch_lists[outcome.branches]
    }

    /// The branch that it takes of the first of those.
    pub fn first_branch(&self, outcome: Outcome) -> usize {
        self.branches_of(outcome)[0] as usize
    }

    /// The move's first edge, within its automaton. It stands for the move where one place is to be shown.
    pub fn first_edge_id(&self, id: MoveId) -> EdgeId {
        let (_, edge) = self.edge_lists[self.moves[id].edges][0];
        edge
    }

    /// That edge itself.
    pub fn first_edge(&self, id: MoveId) -> &Edge {
        let (automaton, edge) = self.edge_lists[self.moves[id].edges][0];
        &self.network.automata[automaton].edges[edge]
    }

    /// The convex pieces of the move's guard.
    pub fn guard(&self, id: MoveId) -> &[PieceId] {
        &self.guards[self.moves[id].guard]
    }

    /// The constraints of all those pieces.
    pub fn guard_constraints(&self, id: MoveId) -> impl Iterator<Item = Constraint> {
        self.guard(id).iter().flat_map(|&piece| self.piece(piece)).copied()
    }

    /// The constraints of a piece.
    pub fn piece(&self, piece: PieceId) -> &[Constraint] {
        &self.pieces[piece]
    }

    /// The ways that the move can turn out, once they have been found.
    pub fn outcomes(&self, id: MoveId) -> &[Outcome] {
        let range = &self.moves[id].outcomes;
        &self.outcomes[range.start as usize..range.end as usize]
    }

    /// The outcome's resets, sorted by clock.
    pub fn resets(&self, outcome: Outcome) -> &[Reset] {
        self.reset_list(outcome.resets)
    }

    /// The resets with this index.
    pub fn reset_list(&self, resets: ResetsId) -> &[Reset] {
        &self.resets[resets]
    }
}

/// Looking at the whole.
impl StateSpace {
    /// The dimension of a zone over the model's clocks: one more than their number.
    pub fn dimension(&self) -> usize {
        self.initial_clocks.len()
    }

    /// The model's clocks, by their indices in a DBM.
    pub fn clocks(&self) -> Range<usize> {
        1..self.dimension()
    }

    /// The edges out of one location of one automaton.
    pub fn edges_from(&self, automaton: AutomatonId, location: LocationId) -> &[EdgeId] {
        &self.edges_from[automaton][location]
    }

    /// The constants that the clock has been compared with so far, alone or as the greater of two.
    pub fn constants_of(&self, clock: usize) -> impl Iterator<Item = i64> {
        let leads = self.pieces.iter().flatten().map(|&constraint| leading_clock(constraint));
        leads.filter(move |&(own, _)| own == clock).map(|(_, constant)| constant)
    }

    /// The largest value that the clock has been given so far.
    pub fn largest_reset(&self, clock: usize) -> i64 {
        let own = self.resets.iter().flatten().filter(|reset| reset.clock == clock);
        own.map(|reset| reset.value).fold(self.initial_clocks[clock], i64::max)
    }

    /// The outcomes so far in which a counter steps over a cut.
    pub fn jumps(&self) -> impl Iterator<Item = Jump> {
        self.jumps.iter().copied()
    }

    /// A number of ticks, in the model's units.
    pub fn time(&self, ticks: impl Into<IBig>) -> Rational {
        Rational::from_parts(ticks.into(), self.scale.clone())
    }

    /// The memory that the product takes, roughly.
    pub fn bytes(&self) -> usize {
        let lists =
            size_of_val(&self.states.raw[..]) + size_of_val(&self.moves.raw[..]) + size_of_val(&self.outcomes[..]);
        lists + self.slots.bytes() + self.pieces.bytes() + self.resets.bytes()
    }
}
