//! States, moves and constraints in words.

use super::space::{MoveId, Space, StateId};
use crate::zone::{Constraint, Reset};
use loopfold_model::network::Variable;
use loopfold_model::value::{Value, exact_text};

/// With more variables than this, a name shows only those that have left their initial value.
const VARIABLES_ALWAYS_SHOWN: usize = 6;

impl Space {
    /// The locations and the values of the variables. No two states have one name.
    pub fn state_name(&self, state: StateId) -> String {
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
        let shown = self
            .variable_values(state)
            .filter(|(variable, value)| shows_all || value.to_integer() != Some(variable.initial));
        parts.extend(shown.map(|(variable, value)| format!("{}={value}", variable.name)));
        if parts.is_empty() { "initial".to_owned() } else { parts.join(", ") }
    }

    /// What the state is called in the drawing: its location if the user drew that, else its whole name.
    pub fn location_name(&self, state: StateId) -> String {
        match self.locations(state).next() {
            Some(location) if self.network.drawn => location.name.clone(),
            _ => self.state_name(state),
        }
    }

    /// The names of the states' locations, each once.
    pub fn location_names(&self, states: impl IntoIterator<Item = StateId>) -> Vec<String> {
        let mut seen = rustc_hash::FxHashSet::default();
        let key = |state: StateId| if self.network.drawn { self.words(state)[0] } else { state.0.into() };
        states.into_iter().filter(|&state| seen.insert(key(state))).map(|state| self.location_name(state)).collect()
    }

    /// The first few of those names, for a sentence.
    pub fn location_list(&self, states: impl IntoIterator<Item = StateId>) -> String {
        const MOST: usize = 4;
        let names = self.location_names(states);
        let listed = names.iter().take(MOST).map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ");
        if names.len() > MOST { format!("{listed} and {} more", names.len() - MOST) } else { listed }
    }

    pub fn variable_values(&self, state: StateId) -> impl Iterator<Item = (&Variable, Value)> {
        let values = self.network.variables.iter().zip(&self.words(state)[self.network.automata.len()..]);
        values.map(|(variable, &value)| {
            (variable, if variable.is_boolean { Value::Bool(value != 0) } else { Value::Integer(value) })
        })
    }

    pub fn action_name(&self, id: MoveId) -> Option<&str> {
        let synchronisation = &self.network.synchronisations[self.the_move(id).synchronisation? as usize];
        Some(synchronisation.name.as_str()).filter(|name| !name.is_empty())
    }

    /// The name of the clock with this index in a DBM.
    pub fn clock_name(&self, clock: usize) -> &str {
        &self.network.clocks[clock - 1].name
    }

    pub fn time_text(&self, steps: i64) -> String {
        exact_text(&self.time(steps))
    }

    pub fn reset_text(&self, reset: Reset) -> String {
        format!("{} := {}", self.clock_name(reset.clock.into()), self.time_text(reset.value))
    }

    pub fn constraint_text(&self, constraint: Constraint) -> String {
        let (left, right, constant) = (constraint.left.into(), constraint.right.into(), constraint.bound.constant());
        let or_equal = if constraint.bound.is_strict() { "" } else { "=" };
        match (left, right) {
            (0, 0) => "false".to_owned(),
            (0, _) => format!("{} >{or_equal} {}", self.clock_name(right), self.time_text(-constant)),
            (_, 0) => format!("{} <{or_equal} {}", self.clock_name(left), self.time_text(constant)),
            _ => format!(
                "{} - {} <{or_equal} {}",
                self.clock_name(left),
                self.clock_name(right),
                self.time_text(constant)
            ),
        }
    }

    /// A conjunction, with a pair of opposite bounds written as one equation. Empty if it is true.
    pub fn conjunction_text(&self, conjunction: &[Constraint]) -> String {
        let opposite = |c: Constraint| {
            Constraint::new(c.right.into(), c.left.into(), crate::zone::Bound::weak(-c.bound.constant()))
        };
        let texts = conjunction.iter().filter_map(|&constraint| {
            let text = self.constraint_text(constraint);
            match !constraint.bound.is_strict() && conjunction.contains(&opposite(constraint)) {
                true => (constraint.left > constraint.right).then(|| text.replacen(" <= ", " == ", 1)),
                false => Some(text),
            }
        });
        texts.collect::<Vec<_>>().join(" && ")
    }
}
