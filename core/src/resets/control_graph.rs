//! One automaton's locations and branches, with what they do to clocks.
//!
//! A **site** is a location with the values of the automaton's control variables, in which a PRISM module keeps its real
//! locations. All other variables count as unknown, so a loop that counts its laps is one loop.

use index_vec::{IndexVec, define_index_type};
use loopfold_model::expr::{Environment, Expr};
use loopfold_model::network::{Branch, Edge};
use loopfold_model::statement::Assignee;
use loopfold_model::{AutomatonId, LocationId, Network, VariableId};

use super::condition::{ClockBound, clock_bounds};
use crate::dbm::{ClockSet, dbm_index};
use crate::graph::{Interner, Lists};

/// Control variables may add this many visits of locations and edges. Past that, the automaton is not looked at.
const MOST_EXTRA_VISITS: usize = 1 << 16;

define_index_type! {
    /// A location with the values of the control variables.
    pub struct SiteId = u32;
}

define_index_type! {
    /// An edge out of one site.
    pub struct ExitId = u32;
}

/// An edge that may fire in one site.
pub struct Exit<'a> {
    /// The edge as it is written.
    pub edge: &'a Edge,
    /// The lower bounds of its guard.
    pub waits: Vec<ClockBound>,
}

/// A branch out of one site.
pub struct Arc<'a> {
    /// The branch as it is written.
    pub branch: &'a Branch,
    /// Its edge.
    pub exit: ExitId,
    /// The site that it enters.
    pub target: SiteId,
    /// The clocks that it sets.
    pub resets: ClockSet,
    /// Whether it makes its own guard false, as by setting a flag, and so is no step of a loop by itself.
    pub disables_itself: bool,
}

/// The sites that the automaton may reach before the run ends.
pub struct ControlGraph<'a> {
    network: &'a Network,
    automaton: AutomatonId,
    control: Vec<VariableId>,
    /// For each site, its location and then the value of each control variable.
    slots: Interner<SiteId, i64>,
    /// The upper bounds of each site's invariant.
    pub limits: Lists<SiteId, ClockBound>,
    /// The edges of all sites.
    pub exits: IndexVec<ExitId, Exit<'a>>,
    /// The branches out of each site. Those of one edge are in a row.
    pub arcs: Lists<SiteId, Arc<'a>>,
}

impl<'a> ControlGraph<'a> {
    /// Explores an automaton from its initial site, unless its control variables make it too large.
    pub fn new(network: &'a Network, id: AutomatonId, control: Vec<VariableId>, target: &Expr) -> Option<Self> {
        let automaton = &network.automata[id];
        let by_source = automaton.edges.iter().map(|edge| (edge.source, edge));
        let edges_from: Lists<LocationId, &Edge> = Lists::grouped(automaton.locations.len(), by_source);
        let mut initial = vec![network.initial_location(id).index() as i64];
        initial.extend(control.iter().map(|&variable| network.variables[variable].initial));
        let mut graph = Self {
            network,
            automaton: id,
            control,
            slots: Interner::default(),
            limits: Lists::default(),
            exits: IndexVec::new(),
            arcs: Lists::default(),
        };
        graph.slots.intern(&initial);
        let mut visits_left = automaton.locations.len() + automaton.edges.len() + MOST_EXTRA_VISITS;
        while graph.arcs.len() < graph.slots.len() {
            let site = SiteId::new(graph.arcs.len());
            let edges = &edges_from[graph.location(site)];
            visits_left = visits_left.checked_sub(1 + edges.len())?;
            graph.expand(site, edges, target);
        }
        Some(graph)
    }

    /// Records the invariant and the branches of the next site. A site where the run ends has neither.
    fn expand(&mut self, site: SiteId, edges: &[&'a Edge], target: &Expr) {
        let location = self.location(site);
        let values = self.control.iter().copied().zip(self.slots[site][1..].iter().copied()).collect();
        let known = Known { automaton: self.automaton, location, values };
        let mut limits = Vec::new();
        let mut arcs = Vec::new();
        if !target.evaluate(&known).is_ok_and(|truth| truth.is_true()) {
            let invariant = &self.network.automata[self.automaton].locations[location].invariant;
            limits = clock_bounds(invariant, &known).unwrap_or_default();
            limits.retain(|bound| bound.is_upper);
            for &edge in edges {
                let Some(mut waits) = clock_bounds(&edge.guard, &known) else { continue };
                waits.retain(|bound| !bound.is_upper);
                let exit = self.exits.push(Exit { edge, waits });
                for branch in &edge.branches {
                    if !branch.weight.evaluate(&known).is_ok_and(|weight| weight.to_integer() == Some(0)) {
                        arcs.push(self.follow(branch, exit, &known));
                    }
                }
            }
        }
        self.limits.push(limits);
        self.arcs.push(arcs);
    }

    fn follow(&mut self, branch: &'a Branch, exit: ExitId, before: &Known) -> Arc<'a> {
        let mut after = Known { location: branch.target, values: before.values.clone(), ..*before };
        let mut resets = ClockSet::EMPTY;
        for update in &branch.updates {
            for assignee in update.statement.possible_assignees() {
                match assignee {
                    Assignee::Clock(clock) => resets |= ClockSet::of(dbm_index(clock)),
                    Assignee::Variable(variable) => {
                        let value = update.statement.constant_value().and_then(|value| value.to_integer());
                        after.values.extend(value.map(|value| (variable, value)));
                    }
                }
            }
        }
        let mut slots = vec![branch.target.index() as i64];
        slots.extend(self.control.iter().filter_map(|&variable| after.variable(variable)));
        let sets_variable = after.values.len() > before.values.len();
        let disables_itself = sets_variable && clock_bounds(&self.exits[exit].edge.guard, &after).is_none();
        Arc { branch, exit, target: self.slots.intern(&slots), resets, disables_itself }
    }

    fn location(&self, site: SiteId) -> LocationId {
        LocationId::new(self.slots[site][0] as usize)
    }

    /// Whether the automaton is the only one of its network.
    pub fn is_alone(&self) -> bool {
        self.network.automata.len() == 1
    }

    /// What a message calls the site: its location, or for a lone location the values of the control variables.
    pub fn name(&self, site: SiteId) -> String {
        let automaton = &self.network.automata[self.automaton];
        let location = &automaton.locations[self.location(site)].name;
        if self.network.drawn || automaton.locations.len() > 1 {
            return if self.is_alone() { location.clone() } else { format!("{}.{location}", automaton.name) };
        }
        let mut parts = Vec::new();
        for (&id, &value) in self.control.iter().zip(&self.slots[site][1..]) {
            let variable = &self.network.variables[id];
            let value = if variable.is_boolean { (value != 0).to_string() } else { value.to_string() };
            parts.push(format!("{}={value}", variable.name));
        }
        if parts.is_empty() { automaton.name.clone() } else { parts.join(", ") }
    }
}

/// What is known of a state from one automaton alone.
struct Known {
    automaton: AutomatonId,
    location: LocationId,
    /// Of two values for one variable, the later counts.
    values: Vec<(VariableId, i64)>,
}

impl Environment for Known {
    fn variable(&self, variable: VariableId) -> Option<i64> {
        self.values.iter().rev().find(|(own, _)| *own == variable).map(|&(_, value)| value)
    }

    fn location(&self, automaton: AutomatonId) -> Option<LocationId> {
        (automaton == self.automaton).then_some(self.location)
    }
}
