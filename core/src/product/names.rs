//! States, moves and constraints in words, for messages and for the page. Times are in the model's own units again.

use loopfold_model::channel::Action;
use loopfold_model::network::Variable;
use loopfold_model::value::{Value, exact_text};
use loopfold_model::{AutomatonId, Code, EdgeId};
use rustc_hash::FxHashSet;

use super::joint_edge::Port;
use super::quantity::{Offsets, Quantity, offset_of};
use super::space::{MoveId, StateId, StateSpace};
use super::ticks::Halt;
use crate::dbm::{Bound, Constraint, Reset};

/// With more variables than this, a name shows only those that have left their initial value.
const VARIABLES_ALWAYS_SHOWN: usize = 6;
/// A sentence names at most this many locations.
const MOST_LISTED: usize = 4;

impl StateSpace {
    /// The locations and the values of the variables. No two states have one name.
    pub fn state_name(&self, state: StateId) -> String {
        self.shifted_name(state, &[])
    }

    /// The name of the state whose counters are further on than this one's.
    pub fn shifted_name(&self, state: StateId, offsets: &Offsets) -> String {
        self.name_with(state, self.variable_values(state, offsets))
    }

    /// What a state is called in every lap of a loop: its location if the user drew that, else its name without the
    /// counters that drift.
    pub fn name_in_loop(&self, state: StateId, offsets: &Offsets, drifting: &[Quantity]) -> String {
        if self.network.drawn {
            return self.location_name(state);
        }
        let values = self.variable_values(state, offsets).zip(self.network.variables.indices());
        self.name_with(
            state,
            values.filter(|&(_, id)| !drifting.contains(&Quantity::Counter(id))).map(|(value, _)| value),
        )
    }

    fn name_with<'a>(&self, state: StateId, values: impl Iterator<Item = (&'a Variable, Value)>) -> String {
        let automata = &self.network.automata;
        let mut parts = Vec::new();
        for (automaton, location) in automata.iter().zip(self.locations(state)) {
            if self.network.drawn || (automata.len() == 1 && automaton.locations.len() > 1) {
                parts.push(location.name.clone());
            } else if automaton.locations.len() > 1 {
                parts.push(format!("{}.{}", automaton.name, location.name));
            }
        }
        let shows_all = self.network.variables.len() <= VARIABLES_ALWAYS_SHOWN;
        for (variable, value) in values.filter(|_| !self.state(state).stands_for_many) {
            if shows_all || value.to_integer() != Some(variable.initial) {
                parts.push(format!("{}={value}", variable.name));
            }
        }
        if !parts.is_empty() {
            parts.join(", ")
        } else if self.state(state).stands_for_many {
            "final".to_owned()
        } else {
            "initial".to_owned()
        }
    }

    /// What the state is called in the drawing: its location if the user drew that, else its whole name.
    pub fn location_name(&self, state: StateId) -> String {
        match self.locations(state).next() {
            Some(location) if self.network.drawn => location.name.clone(),
            _ => self.state_name(state),
        }
    }

    /// What the states are called in the drawing, each name once.
    pub fn location_names(&self, states: impl IntoIterator<Item = StateId>) -> Vec<String> {
        let mut seen = FxHashSet::default();
        let mut names = Vec::new();
        for state in states {
            let location = self.discrete(state).location_of(AutomatonId::new(0));
            let place = if self.network.drawn { location.index() } else { state.index() };
            if seen.insert(place) {
                names.push(self.location_name(state));
            }
        }
        names
    }

    /// The first few of those names, for a sentence.
    pub fn location_list(&self, states: impl IntoIterator<Item = StateId>) -> String {
        let names = self.location_names(states);
        let quoted: Vec<_> = names.iter().take(MOST_LISTED).map(|name| format!("`{name}`")).collect();
        let mut list = quoted.join(", ");
        if names.len() > MOST_LISTED {
            list += &format!(" and {} more", names.len() - MOST_LISTED);
        }
        list
    }

    /// Each variable with its value in the state.
    pub fn variable_values(&self, state: StateId, offsets: &Offsets) -> impl Iterator<Item = (&Variable, Value)> {
        let discrete = self.discrete(state);
        self.network.variables.iter_enumerated().map(move |(id, variable)| {
            let value = discrete.value_of(id) + offset_of(offsets, Quantity::Counter(id));
            (variable, if variable.is_boolean { Value::Bool(value != 0) } else { Value::Integer(value) })
        })
    }

    /// The name of the move's channel or synchronisation, if it has one.
    pub fn action_name(&self, id: MoveId) -> Option<String> {
        if let Some(used) = self.first_edge(id).action.as_ref().and_then(Action::channel_use) {
            let channel = &self.network.channels[used.channel];
            let element = Port::of(used, self.discrete(self.source(id))).ok()?.element;
            return Some(if used.index.is_some() { channel.element_name(element) } else { channel.name.clone() });
        }
        let synchronisation = &self.network.synchronisations[self.moves[id].synchronisation.get()?];
        Some(synchronisation.name.clone()).filter(|name| !name.is_empty())
    }

    /// Adds to a fault of evaluation the edges that it happens on, where its place alone may not tell: a function is
    /// called from many edges, and a template stands for many automata.
    pub(super) fn on_edges(&self, halt: Halt, edges: &[(AutomatonId, EdgeId)]) -> Halt {
        let Halt::Error(mut error) = halt else { return halt };
        let mut descriptions = Vec::new();
        for &(automaton, edge) in edges.iter().take(MOST_LISTED) {
            let automaton = &self.network.automata[automaton];
            let edge = &automaton.edges[edge];
            let source = &automaton.locations[edge.source].name;
            let owner = if automaton.name.is_empty() { String::new() } else { format!(" of `{}`", automaton.name) };
            let destination = match &edge.branches[..] {
                [only] => format!(" to `{}`", automaton.locations[only.target].name),
                _ => String::new(),
            };
            // The one location of a PRISM module has no name.
            if !source.is_empty() {
                descriptions.push(format!("the edge{owner} from `{source}`{destination}"));
            }
        }
        if matches!(error.code, Code::OutOfRange | Code::Limit) && !descriptions.is_empty() {
            error.message += &format!(", on {}", descriptions.join(" with "));
        }
        Halt::Error(error)
    }

    /// The name of the clock with this index in a DBM.
    pub fn clock_name(&self, clock: usize) -> &str {
        &self.network.clocks[clock - 1].name
    }

    /// The name of a counter or a clock.
    pub fn quantity_name(&self, quantity: Quantity) -> &str {
        match quantity {
            Quantity::Counter(counter) => &self.network.variables[counter].name,
            Quantity::Clock(clock) => self.clock_name(clock),
        }
    }

    /// An amount of a quantity, in the model's units.
    pub fn amount_text(&self, quantity: Quantity, amount: i64) -> String {
        match quantity {
            Quantity::Counter(_) => amount.to_string(),
            Quantity::Clock(_) => self.time_text(amount),
        }
    }

    /// A number of ticks, as an exact decimal or fraction.
    pub fn time_text(&self, ticks: i64) -> String {
        exact_text(&self.time(ticks))
    }

    /// Such as `x := 0`.
    pub fn reset_text(&self, reset: Reset) -> String {
        format!("{} := {}", self.clock_name(reset.clock), self.time_text(reset.value))
    }

    /// Such as `x >= 2` or `x - y < 3`.
    pub fn constraint_text(&self, constraint: Constraint) -> String {
        let constant = constraint.bound.constant();
        let or_equal = if constraint.bound.is_strict() { "" } else { "=" };
        match constraint.clocks() {
            (0, 0) => "false".to_owned(),
            (0, clock) => format!("{} >{or_equal} {}", self.clock_name(clock), self.time_text(-constant)),
            (clock, 0) => format!("{} <{or_equal} {}", self.clock_name(clock), self.time_text(constant)),
            (left, right) => {
                let difference = format!("{} - {}", self.clock_name(left), self.clock_name(right));
                format!("{difference} <{or_equal} {}", self.time_text(constant))
            }
        }
    }

    /// A conjunction, with each pair of opposite bounds written as one equation. It is empty if it is true.
    pub fn conjunction_text(&self, conjunction: &[Constraint]) -> String {
        let mut texts = Vec::new();
        for &constraint in conjunction {
            let (left, right) = constraint.clocks();
            let opposite = Constraint::new(right, left, Bound::weak(-constraint.bound.constant()));
            let is_equation = !constraint.bound.is_strict() && conjunction.contains(&opposite);
            if !is_equation {
                texts.push(self.constraint_text(constraint));
            } else if left > right {
                texts.push(self.constraint_text(constraint).replacen(" <= ", " == ", 1));
            }
        }
        texts.join(" && ")
    }
}
