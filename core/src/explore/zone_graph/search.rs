//! Builds the zone graph, breadth first with inclusion.

use std::rc::Rc;

use dashu_int::UBig;
use rustc_hash::FxHashSet;

use super::{Link, NONE, Node, Visits, ZoneGraph};
use crate::explore::Halt;
use crate::explore::ceilings::Ceilings;
use crate::explore::fault::{Fault, Trouble};
use crate::explore::growth;
use crate::explore::meter::Meter;
use crate::explore::space::{MoveId, PieceId, Space, StateId};
use crate::graph::Interner;
use crate::zone::{Constraint, Dbm};
use crate::{Code, Diagnostic, Phase};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::Entering;
use loopfold_model::{Network, Query, limits};

/// How many of a state's nodes are asked whether they include a new zone, and whether it includes them.
const MOST_COMPARED: usize = 256;
const MOST_COVERED: usize = 64;

impl ZoneGraph {
    /// Explores until the graph is complete, or until a fault shows, which is returned beside the graph so far.
    pub fn explore(network: Rc<Network>, query: Rc<Query>, meter: &mut Meter) -> Fallible<(Self, Option<Fault>)> {
        if let Some(extra) = network.clocks.get(limits::CLOCKS) {
            let message = format!("the model has {} clocks, and the limit is {}", network.clocks.len(), limits::CLOCKS);
            return Err(Diagnostic::new(Code::Limit, message).at(extra.span).into());
        }
        let mut scale = UBig::ONE;
        loop {
            match Self::explore_at(Rc::clone(&network), Rc::clone(&query), scale.clone(), meter) {
                Ok(explored) => return Ok(explored),
                Err(Halt::Error(error)) => return Err(error),
                Err(Halt::Rescale(factor)) => scale *= factor,
            }
        }
    }

    /// Adds to the error for a limit what has been growing in this graph.
    fn with_cause(&self, limit: Box<Diagnostic>) -> Box<Diagnostic> {
        // A clock that runs on through a loop moves its least value, or the bound on its lead over another clock.
        let dimension = self.space.dimension();
        let reach = |node: usize, clock: usize| {
            let zone = self.zone(node as u32);
            let row = &zone[clock * dimension..][..dimension];
            let lead = row.iter().filter(|bound| bound.is_finite()).map(|bound| bound.constant()).max();
            lead.unwrap_or(0) - zone[clock].constant()
        };
        growth::explained(limit, &self.space, &|clock| (0..self.nodes.len()).map(|node| reach(node, clock)).collect())
    }

    fn explore_at(
        network: Rc<Network>,
        query: Rc<Query>,
        scale: UBig,
        meter: &mut Meter,
    ) -> Result<(Self, Option<Fault>), Halt> {
        let mut space = Space::new(network, query, scale)?;
        let mut ceilings = Ceilings::new(&space);
        loop {
            let (limits, spare) = (vec![0; space.dimension()], Dbm::everything(space.dimension()));
            let (nodes, visits, firing_hulls) = (Vec::new(), Vec::new(), Vec::new());
            let graph = Self { space, nodes, zones: Interner::default(), visits, firing_hulls };
            let mut search = Search {
                graph,
                ceilings: &mut ceilings,
                in_crowds: FxHashSet::default(),
                limits,
                diagonals: Vec::new(),
                spare,
            };
            match search.run(meter) {
                Ok(()) => return Ok((search.graph, None)),
                Err(Stop::Fault(fault)) => return Ok((search.graph, Some(fault))),
                Err(Stop::Halt(halt)) => return Err(halt),
                Err(Stop::Stale) => space = search.graph.space,
            }
        }
    }
}

enum Stop {
    Stale,
    Fault(Fault),
    Halt(Halt),
}

impl<E: Into<Halt>> From<E> for Stop {
    fn from(halt: E) -> Self {
        Self::Halt(halt.into())
    }
}

struct Search<'a> {
    graph: ZoneGraph,
    ceilings: &'a mut Ceilings,
    /// The zones that were kept in states with too many nodes to compare.
    in_crowds: FxHashSet<(StateId, u32)>,
    // These three only save allocations.
    limits: Vec<i64>,
    diagonals: Vec<Constraint>,
    spare: Dbm,
}

impl Search<'_> {
    fn run(&mut self, meter: &mut Meter) -> Result<(), Stop> {
        let mut entered = Dbm::point(&self.graph.space.initial_clocks);
        let mut fired = entered.clone();
        self.make_room()?;
        self.arrive(StateId(0), &mut entered, None)?;
        let mut next = 0;
        while let Some(&Node { state, is_covered, .. }) = self.graph.nodes.get(next) {
            let parent = next as u32;
            next += 1;
            if is_covered || self.graph.space.state(state).is_final {
                continue;
            }
            self.expand(parent, state)?;
            for by in self.graph.space.moves(state) {
                self.resolve(parent, by, &mut fired)?;
                for piece in 0..self.graph.space.guard(by).len() {
                    let piece = self.graph.space.guard(by)[piece];
                    fired.load(self.graph.zone(parent));
                    if !fired.constrain(self.graph.space.piece(piece))? {
                        continue;
                    }
                    self.graph.firing_hulls[by.index()] = self.grown(self.graph.firing_hulls[by.index()], &fired);
                    for number in 0..self.graph.space.outcomes(by).len() {
                        let outcome = self.graph.space.outcomes(by)[number];
                        entered.load(fired.cells());
                        entered.reset(self.graph.space.resets(outcome))?;
                        self.arrive(
                            outcome.target,
                            &mut entered,
                            Some(Link { parent, by, piece, outcome: number as u32 }),
                        )?;
                    }
                    let ZoneGraph { space, nodes, zones, .. } = &self.graph;
                    let bytes = space.bytes() + zones.bytes() + size_of_val(&nodes[..]);
                    meter.check(Phase::Zones, nodes.len(), bytes).map_err(|limit| self.graph.with_cause(limit))?;
                }
            }
        }
        Ok(())
    }

    fn expand(&mut self, node: u32, state: StateId) -> Result<(), Stop> {
        let space = &mut self.graph.space;
        if space.expand(state).map_err(|halt| blame(halt, node, None))? {
            space.moves(state).for_each(|id| self.ceilings.learn(state, space.guard_constraints(id)));
        }
        self.make_room()
    }

    /// Works out the move's outcomes, the first time that its guard is met.
    fn resolve(&mut self, node: u32, id: MoveId, fired: &mut Dbm) -> Result<(), Stop> {
        if !self.graph.space.outcomes(id).is_empty() {
            return Ok(());
        }
        for at in 0..self.graph.space.guard(id).len() {
            let piece = self.graph.space.guard(id)[at];
            fired.load(self.graph.zone(node));
            let space = &mut self.graph.space;
            if fired.constrain(space.piece(piece))? {
                space.resolve(id).map_err(|halt| blame(halt, node, Some(piece)))?;
                self.ceilings.learn_new_states(space);
                self.ceilings.learn(space.the_move(id).source, space.guard_constraints(id));
                space.outcomes(id).iter().for_each(|&outcome| self.ceilings.learn_resets(space.resets(outcome)));
                return self.make_room();
            }
        }
        Ok(())
    }

    /// Follows the growth of the discrete space.
    fn make_room(&mut self) -> Result<(), Stop> {
        let unvisited = Visits { first: NONE, hull: NONE, entry_hull: NONE, is_entered_outside: false };
        self.graph.visits.resize(self.graph.space.state_count(), unvisited);
        self.graph.firing_hulls.resize(self.graph.space.move_count(), NONE);
        if self.ceilings.take_stale() { Err(Stop::Stale) } else { Ok(()) }
    }

    fn arrive(&mut self, state: StateId, zone: &mut Dbm, link: Option<Link>) -> Result<(), Stop> {
        self.graph.visits[state.index()].entry_hull = self.grown(self.graph.visits[state.index()].entry_hull, zone);
        for at in 0..self.graph.space.invariant(state).len() {
            let constraint = self.graph.space.invariant(state)[at];
            if zone.implies(constraint) {
                continue;
            }
            if self.graph.space.network.entering != Entering::IsUrgent {
                return Err(Stop::Fault(Fault::Entry { link, state, broken: constraint }));
            }
            let mut outside = zone.clone();
            outside.constrain(&[constraint.negated()])?;
            self.graph.visits[state.index()].is_entered_outside = true;
            self.widen_and_keep(state, &mut outside, link, Some(at as u16))?;
        }
        let space = &self.graph.space;
        if !zone.constrain(space.invariant(state))? {
            return Ok(());
        }
        if !space.state(state).is_urgent {
            zone.delay();
            zone.constrain(space.invariant(state))?;
        }
        self.widen_and_keep(state, zone, link, None)
    }

    fn widen_and_keep(
        &mut self,
        state: StateId,
        zone: &mut Dbm,
        link: Option<Link>,
        outside: Option<u16>,
    ) -> Result<(), Stop> {
        self.ceilings.in_state(state, &mut self.limits, &mut self.diagonals);
        if self.diagonals.is_empty() {
            self.ceilings.note_widened(state, zone.extrapolate(&self.limits)?);
            self.keep(state, zone, link, outside);
            return Ok(());
        }
        const MOST_PIECES: usize = 1 << 16;
        let too_many = || {
            Diagnostic::new(
                Code::Limit,
                format!("diagonal guards cut one zone into more than {MOST_PIECES} pieces, which is the limit"),
            )
        };
        for (mut piece, truths) in zone.split(&self.diagonals, MOST_PIECES)?.ok_or_else(too_many)? {
            self.ceilings.note_widened(state, piece.extrapolate(&self.limits)?);
            piece.constrain(&truths)?;
            self.keep(state, &piece, link, outside);
        }
        Ok(())
    }

    /// Adds a node, unless one that is there already includes the zone.
    ///
    /// Comparing with all of a state's nodes would make a drifting clock cost quadratic time. So the nodes that were
    /// made or of use last are compared, and an equal zone is found among the others by its number.
    fn keep(&mut self, state: StateId, zone: &Dbm, link: Option<Link>, outside: Option<u16>) {
        let hull = self.graph.visits[state.index()].hull;
        let grown = self.grown(hull, zone);
        if grown == hull && self.is_included(state, zone) {
            return;
        }
        let graph = &mut self.graph;
        let (added, visits) = (graph.nodes.len(), &mut graph.visits[state.index()]);
        let zone_number = graph.zones.intern(zone.cells());
        graph.nodes.push(Node { state, link, outside, zone: zone_number, next: visits.first, is_covered: false });
        (visits.first, visits.hull) = (added as u32, grown);
        let mut before = added;
        for _ in 0..MOST_COVERED {
            let node = graph.nodes[before].next;
            if node == NONE {
                break;
            } else if zone.includes(graph.zone(node)) {
                graph.nodes[node as usize].is_covered = true;
                graph.nodes[before].next = graph.nodes[node as usize].next;
            } else {
                before = node as usize;
            }
        }
    }

    fn is_included(&mut self, state: StateId, zone: &Dbm) -> bool {
        let graph = &mut self.graph;
        let (mut before, mut node) = (NONE, graph.visits[state.index()].first);
        for _ in 0..MOST_COMPARED {
            if node == NONE {
                return false;
            }
            let next = graph.nodes[node as usize].next;
            if zone.is_within(graph.zone(node)) {
                if before != NONE {
                    graph.nodes[before as usize].next = next;
                    graph.nodes[node as usize].next = std::mem::replace(&mut graph.visits[state.index()].first, node);
                }
                return true;
            }
            (before, node) = (node, next);
        }
        !self.in_crowds.insert((state, graph.zones.intern(zone.cells())))
    }

    /// The number of the least zone that holds both.
    fn grown(&mut self, hull: u32, zone: &Dbm) -> u32 {
        if hull == NONE {
            return self.graph.zones.intern(zone.cells());
        }
        if zone.is_within(&self.graph.zones[hull]) {
            return hull;
        }
        self.spare.load(zone.cells());
        self.spare.hull(&self.graph.zones[hull]);
        self.graph.zones.intern(self.spare.cells())
    }
}

/// An error that shows only in a running model comes with the run.
fn blame(halt: Halt, node: u32, piece: Option<PieceId>) -> Stop {
    match halt {
        Halt::Error(error) if matches!(error.code, Code::OutOfRange | Code::ProbabilitySum) => {
            Stop::Fault(Fault::At { node, trouble: Trouble::Evaluation { error, piece } })
        }
        halt => Stop::Halt(halt),
    }
}
