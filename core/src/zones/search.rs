//! Builds the zone graph: forward reachability, breadth first, with inclusion and extrapolation.
//!
//! The successor of a zone is the textbook's, and the paper's `succ`: intersect with the guard, reset, intersect with
//! the invariant, let time pass within the invariant, and extrapolate.
//!
//! Two things are learnt only on the way, and each starts the search again: a time that needs finer ticks, and a clock
//! bound that extrapolation should have respected.

use std::rc::Rc;

use dashu_int::UBig;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Expr;
use loopfold_model::network::Entering;
use loopfold_model::{Code, Diagnostic, Network, limits};

use super::clock_bounds::{ClockBounds, StateBounds};
use super::fault::{Fault, NodeFault};
use super::growth::explain_growth;
use super::zone_graph::{Arrival, Link, ZoneGraph, ZoneNodeId};
use crate::dbm::Dbm;
use crate::meter::Meter;
use crate::product::{Halt, Labelling, MoveId, PieceId, Shortening, StateId, StateSpace};
use crate::progress::Phase;

/// The watcher is first asked at so many nodes, and then whenever they have doubled.
const FIRST_LOOK: usize = 16;

/// Looks at the graph so far, and says whether the search is to stop.
pub type Watcher<'a> = &'a mut dyn FnMut(&ZoneGraph) -> bool;

/// A zone graph, as far as the search has come.
pub struct Exploration {
    /// The graph.
    pub graph: ZoneGraph,
    /// The bounds with which its zones are extrapolated.
    pub bounds: ClockBounds,
    /// Why the search has ended.
    pub extent: Extent,
}

impl Exploration {
    /// The graph, with the fault at which its search has ended, if any. A limit is an error.
    pub fn into_graph(self) -> Fallible<(ZoneGraph, Option<Fault>)> {
        match self.extent {
            Extent::Complete | Extent::Watched => Ok((self.graph, None)),
            Extent::Faulty(fault) => Ok((self.graph, Some(fault))),
            Extent::Limited(limit) => Err(limit),
        }
    }
}

/// How far a search has come.
pub enum Extent {
    /// The graph holds every reachable valuation.
    Complete,
    /// The watcher has seen enough.
    Watched,
    /// The model has this fault.
    Faulty(Fault),
    /// The graph has grown as large as it may.
    Limited(Box<Diagnostic>),
}

/// Explores the whole model, with nothing left out. A fault is returned beside the graph so far.
pub fn explore(network: &Rc<Network>, target: &Expr, meter: &mut Meter) -> Fallible<(ZoneGraph, Option<Fault>)> {
    explore_labelled(network, &Labelling::of_target(target), &mut |_| false, meter)?.into_graph()
}

/// Explores with nothing left out, in ticks that are fine enough, for as long as the watcher lets it.
pub fn explore_labelled(
    network: &Rc<Network>,
    labelling: &Labelling,
    watcher: Watcher,
    meter: &mut Meter,
) -> Fallible<Exploration> {
    let mut scale = UBig::ONE;
    loop {
        let space = StateSpace::new(Rc::clone(network), labelling, scale.clone(), Shortening::default());
        match space.and_then(|space| explore_space(space, watcher, meter)) {
            Ok(explored) => return Ok(explored),
            Err(Halt::Error(error)) => return Err(error),
            Err(Halt::Rescale(factor)) => scale *= factor,
            Err(Halt::LeftOut(..)) => unreachable!("nothing is left out"),
        }
    }
}

/// Explores at one scale, until the graph is complete, a fault shows, or the watcher has seen enough.
///
/// It starts again as often as the clock bounds make necessary. The discrete states are built only once.
pub fn explore_space(mut space: StateSpace, watcher: Watcher, meter: &mut Meter) -> Result<Exploration, Halt> {
    let clocks = &space.network.clocks;
    if let Some(extra) = clocks.get(limits::CLOCKS) {
        let message = format!("the model has {} clocks, and the limit is {}", clocks.len(), limits::CLOCKS);
        return Err(Diagnostic::new(Code::Limit, message).at(extra.span).into());
    }
    let mut bounds = ClockBounds::new(&space)?;
    loop {
        let mut search = Search { graph: ZoneGraph::new(space), bounds: &mut bounds, local: StateBounds::default() };
        let ending = search.run(watcher, meter);
        let mut graph = search.graph;
        let extent = match ending {
            Ok(()) => {
                graph.close();
                Extent::Complete
            }
            Err(Interruption::Ended(extent)) => extent,
            Err(Interruption::Halt(halt)) => return Err(halt),
            Err(Interruption::BoundsRaised) => {
                space = graph.space;
                continue;
            }
        };
        return Ok(Exploration { graph, bounds, extent });
    }
}

/// Why a search ends early.
enum Interruption {
    /// Zones have been extrapolated with bounds that have turned out too low.
    BoundsRaised,
    /// The graph so far is all that there will be.
    Ended(Extent),
    Halt(Halt),
}

impl<E: Into<Halt>> From<E> for Interruption {
    fn from(halt: E) -> Self {
        Self::Halt(halt.into())
    }
}

/// One attempt at the zone graph.
struct Search<'a> {
    graph: ZoneGraph,
    bounds: &'a mut ClockBounds,
    /// The bounds of the state that is being entered. Keeping it here saves allocations.
    local: StateBounds,
}

/// Room for the zones of one successor, which saves allocations.
struct Scratch {
    fired: Dbm,
    entered: Dbm,
}

impl Search<'_> {
    fn run(&mut self, watcher: Watcher, meter: &mut Meter) -> Result<(), Interruption> {
        let start = Dbm::point(&self.graph.space.initial_clocks);
        let mut scratch = Scratch { fired: start.clone(), entered: start };
        self.follow_space()?;
        self.enter(StateId::INITIAL, &mut scratch.entered, None)?;

        // Nodes are added at the end, so those from `node` on are the waiting list.
        let mut node = ZoneNodeId::new(0);
        let mut next_look = FIRST_LOOK;
        while node < self.graph.node_count() {
            if self.graph.node_count() >= next_look {
                next_look = 2 * self.graph.node_count();
                if watcher(&self.graph) {
                    return Err(Interruption::Ended(Extent::Watched));
                }
            }
            let state = self.graph.arrival(node).state;
            if !self.graph.is_covered(node) && !self.graph.space.state(state).is_final {
                self.find_moves(node, state)?;
                for by in self.graph.space.moves_from(state) {
                    self.find_outcomes(node, by, &mut scratch.fired)?;
                    self.add_successors(node, by, &mut scratch, meter)?;
                }
            }
            node += 1;
            self.graph.expanded = node;
        }
        Ok(())
    }

    /// Adds the successors of a node by one move: one for each piece of the guard and each outcome.
    fn add_successors(
        &mut self,
        parent: ZoneNodeId,
        by: MoveId,
        Scratch { fired, entered }: &mut Scratch,
        meter: &mut Meter,
    ) -> Result<(), Interruption> {
        for index in 0..self.graph.space.guard(by).len() {
            let piece = self.graph.space.guard(by)[index];
            fired.load(self.graph.zone(parent));
            if !fired.constrain(self.graph.space.piece(piece))? {
                continue;
            }
            self.graph.record_firing(parent, by, fired);
            for number in 0..self.graph.space.outcomes(by).len() {
                let outcome = self.graph.space.outcomes(by)[number];
                // Unless a question observes one, no clock is active in a final state. Its first node holds every arrival.
                if self.graph.space.state(outcome.target).is_final
                    && self.graph.space.labelling.observed.is_empty()
                    && self.graph.nodes_of(outcome.target).next().is_some()
                {
                    continue;
                }
                entered.load(fired.cells());
                entered.reset(self.graph.space.resets(outcome))?;
                self.enter(outcome.target, entered, Some(Link { parent, by, piece, outcome: number as u32 }))?;
            }
            let checked = meter.check(Phase::Zones, self.graph.node_count(), self.graph.bytes());
            let explained = |limit| explain_growth(limit, &self.graph.space, &|clock| self.drift_of(clock));
            checked.map_err(|limit| Interruption::Ended(Extent::Limited(explained(limit))))?;
        }
        Ok(())
    }

    /// Enters a state in a zone, and lets time pass there.
    fn enter(&mut self, state: StateId, zone: &mut Dbm, link: Option<Link>) -> Result<(), Interruption> {
        self.graph.record_arrival(state, zone);
        self.enter_outside_invariant(state, zone, link)?;
        let space = &self.graph.space;
        if !zone.constrain(space.invariant(state))? {
            return Ok(());
        }
        if !space.state(state).is_urgent && !space.state(state).is_final {
            zone.delay();
            zone.constrain(space.invariant(state))?;
        }
        self.extrapolate_and_add(Arrival { state, link, outside: None }, zone)
    }

    /// Deals with the arrivals that break the invariant. They are a fault, or else nodes in which no time passes.
    fn enter_outside_invariant(&mut self, state: StateId, zone: &Dbm, link: Option<Link>) -> Result<(), Interruption> {
        for index in 0..self.graph.space.invariant(state).len() {
            let constraint = self.graph.space.invariant(state)[index];
            if zone.implies(constraint) {
                continue;
            }
            if self.graph.space.network.entering != Entering::IsUrgent {
                let fault = Fault::InvariantViolated { link, state, broken: constraint };
                return Err(Interruption::Ended(Extent::Faulty(fault)));
            }
            let mut outside = zone.clone();
            outside.constrain(&[constraint.negated()])?;
            self.extrapolate_and_add(Arrival { state, link, outside: Some(index as u16) }, &mut outside)?;
        }
        Ok(())
    }

    fn extrapolate_and_add(&mut self, arrival: Arrival, zone: &mut Dbm) -> Result<(), Interruption> {
        self.bounds.load(arrival.state, &mut self.local);
        Ok(self.local.extrapolate(zone, |part, widened| {
            self.bounds.note_widened(arrival.state, widened);
            self.graph.add_node(arrival, part);
        })?)
    }

    /// Has the state's moves found, the first time that it is explored.
    fn find_moves(&mut self, node: ZoneNodeId, state: StateId) -> Result<(), Interruption> {
        let space = &mut self.graph.space;
        let are_new = space.find_moves(state).map_err(|halt| at_node(halt, node, None))?;
        if are_new {
            for id in space.moves_from(state) {
                self.bounds.learn(state, space.guard_constraints(id));
            }
        }
        self.follow_space()
    }

    /// Has the move's outcomes found, the first time that its guard can hold.
    fn find_outcomes(&mut self, node: ZoneNodeId, id: MoveId, fired: &mut Dbm) -> Result<(), Interruption> {
        if !self.graph.space.outcomes(id).is_empty() {
            return Ok(());
        }
        let Some(piece) = self.enabled_piece(node, id, fired)? else { return Ok(()) };
        let space = &mut self.graph.space;
        space.find_outcomes(id).map_err(|halt| at_node(halt, node, Some(piece)))?;
        self.bounds.learn_new_states(space)?;
        // The guard may have been strengthened by the invariants of the targets.
        self.bounds.learn(space.source(id), space.guard_constraints(id));
        for &outcome in space.outcomes(id) {
            self.bounds.learn_resets(space.resets(outcome));
        }
        self.follow_space()
    }

    /// The first piece of the move's guard that holds somewhere in the node.
    fn enabled_piece(&self, node: ZoneNodeId, id: MoveId, fired: &mut Dbm) -> Result<Option<PieceId>, Interruption> {
        for &piece in self.graph.space.guard(id) {
            fired.load(self.graph.zone(node));
            if fired.constrain(self.graph.space.piece(piece))? {
                return Ok(Some(piece));
            }
        }
        Ok(None)
    }

    /// Takes in what the state space has gained, which may have raised a clock bound.
    fn follow_space(&mut self) -> Result<(), Interruption> {
        self.graph.follow_space();
        if self.bounds.take_restart() { Err(Interruption::BoundsRaised) } else { Ok(()) }
    }

    /// For each node, a number that changes while the clock runs on through a loop: its least value, plus the largest
    /// bound on its lead over another clock.
    fn drift_of(&self, clock: usize) -> Vec<i64> {
        let dimension = self.graph.space.dimension();
        let mut drifts = Vec::new();
        for node in (0..self.graph.node_count()).map(ZoneNodeId::new) {
            let cells = self.graph.zone(node);
            let least = -cells[clock].constant();
            let row = &cells[clock * dimension..][..dimension];
            let lead = row.iter().filter(|bound| bound.is_finite()).map(|bound| bound.constant()).max();
            drifts.push(least + lead.unwrap_or(0));
        }
        drifts
    }
}

/// An error that shows only in a running model becomes a fault at its node, so that it can be told with a run.
fn at_node(halt: Halt, node: ZoneNodeId, piece: Option<PieceId>) -> Interruption {
    match halt {
        Halt::Error(error) if matches!(error.code, Code::OutOfRange | Code::ProbabilitySum) => {
            Interruption::Ended(Extent::Faulty(Fault::AtNode(node, NodeFault::Evaluation { error, piece })))
        }
        halt => Interruption::Halt(halt),
    }
}
