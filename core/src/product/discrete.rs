//! A discrete state: the location of each automaton and the value of each variable.
//!
//! It is stored as one list of integers, its slots, with the locations first. Only this module knows that layout.

use loopfold_model::expr::Environment;
use loopfold_model::network::Location;
use loopfold_model::{AutomatonId, LocationId, Network, VariableId};
use smallvec::SmallVec;

/// The slots of a state that is being made. Those of most models fit without an allocation.
pub type Slots = SmallVec<[i64; 12]>;

/// A view of a discrete state's slots, in which expressions can be evaluated.
#[derive(Clone, Copy)]
pub struct DiscreteState<'a> {
    network: &'a Network,
    slots: &'a [i64],
}

impl<'a> DiscreteState<'a> {
    /// The state of the network that has these slots.
    pub fn new(network: &'a Network, slots: &'a [i64]) -> Self {
        debug_assert_eq!(slots.len(), network.automata.len() + network.variables.len());
        Self { network, slots }
    }

    /// The location that an automaton is in.
    pub fn location_of(self, automaton: AutomatonId) -> LocationId {
        LocationId::new(self.slots[automaton.index()] as usize)
    }

    /// The value that a variable has.
    pub fn value_of(self, variable: VariableId) -> i64 {
        self.slots[variable_slot(self.network, variable)]
    }

    /// The location of each automaton in turn.
    pub fn locations(self) -> impl Iterator<Item = &'a Location> {
        self.network.automata.iter_enumerated().map(move |(id, automaton)| &automaton.locations[self.location_of(id)])
    }
}

impl Environment for DiscreteState<'_> {
    fn variable(&self, variable: VariableId) -> Option<i64> {
        Some(self.value_of(variable))
    }

    fn location(&self, automaton: AutomatonId) -> Option<LocationId> {
        Some(self.location_of(automaton))
    }

    fn is_whole(&self) -> bool {
        true
    }
}

/// The slots of the state that a network starts in.
pub fn initial_slots(network: &Network) -> Vec<i64> {
    let locations = network.automata.indices().map(|automaton| i64::from(network.initial_location(automaton).raw()));
    let values = network.variables.iter().map(|variable| variable.initial);
    locations.chain(values).collect()
}

/// Puts an automaton in a location.
pub fn set_location(slots: &mut [i64], automaton: AutomatonId, location: LocationId) {
    slots[automaton.index()] = location.raw().into();
}

/// Gives a variable a value.
pub fn set_variable(slots: &mut [i64], network: &Network, variable: VariableId, value: i64) {
    slots[variable_slot(network, variable)] = value;
}

fn variable_slot(network: &Network, variable: VariableId) -> usize {
    network.automata.len() + variable.index()
}
