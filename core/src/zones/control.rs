//! The control variables of an automaton: those that only it writes, and only with constants.
//!
//! A PRISM module has one location, and keeps its real location in a variable such as `s`. Treating such variables as
//! part of the location gives each of those real locations clock bounds of its own.

use index_vec::{IndexVec, index_vec};
use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::network::Automaton;
use loopfold_model::statement::Assignee;
use loopfold_model::{AutomatonId, Network, VariableId};
use rustc_hash::FxHashSet;

/// Control variables are added while the guards to evaluate, once for each of their values, stay fewer than this.
const MOST_EVALUATIONS: usize = 1 << 16;

/// Who writes a variable.
#[derive(Clone)]
enum Writer {
    Nobody,
    /// One automaton writes constants. These are all the values that the variable takes.
    Only(AutomatonId, FxHashSet<i64>),
    Unpredictable,
}

/// Who writes each variable of a network.
pub struct Writers(IndexVec<VariableId, Writer>);

impl Writers {
    /// Looks through every update of the network.
    pub fn new(network: &Network) -> Self {
        let mut writers = index_vec![Writer::Nobody; network.variables.len()];
        for (id, automaton) in network.automata.iter_enumerated() {
            let branches = automaton.edges.iter().flat_map(|edge| &edge.branches);
            for update in branches.flat_map(|branch| &branch.updates) {
                let constant = update.statement.constant_value().and_then(|value| value.to_integer());
                for assignee in update.statement.possible_assignees() {
                    let Assignee::Variable(variable) = assignee else { continue };
                    match (&mut writers[variable], constant) {
                        (writer @ Writer::Nobody, Some(value)) => {
                            let values = FxHashSet::from_iter([value, network.variables[variable].initial]);
                            *writer = Writer::Only(id, values);
                        }
                        (Writer::Only(owner, values), Some(value)) if *owner == id => {
                            values.insert(value);
                        }
                        (writer, _) => *writer = Writer::Unpredictable,
                    }
                }
            }
        }
        Self(writers)
    }

    /// The automaton's control variables that stand beside a clock: first those in an invariant, then those in a guard.
    pub fn control_variables(&self, id: AutomatonId, automaton: &Automaton) -> Vec<VariableId> {
        let mut candidates = Vec::new();
        for condition in clock_conditions(automaton) {
            condition.visit(&mut |part| {
                if let ExprKind::Variable(variable) = part.kind {
                    candidates.push(variable);
                }
            });
        }
        let mut control = Vec::new();
        let mut evaluations = automaton.edges.len();
        for variable in candidates {
            let Writer::Only(owner, values) = &self.0[variable] else { continue };
            if *owner != id || control.contains(&variable) {
                continue;
            }
            let stands_for_locations = control.is_empty() && automaton.locations.len() == 1;
            let evaluations_with_it = evaluations.saturating_mul(values.len());
            if stands_for_locations || evaluations_with_it <= MOST_EVALUATIONS {
                control.push(variable);
                evaluations = evaluations_with_it;
            }
        }
        control
    }
}

/// The automaton's invariants that read a clock, and then its guards that do.
pub fn clock_conditions(automaton: &Automaton) -> impl Iterator<Item = &Expr> {
    let invariants = automaton.locations.iter().map(|location| &location.invariant);
    let guards = automaton.edges.iter().map(|edge| &edge.guard);
    invariants.chain(guards).filter(|condition| condition.reads_clock())
}
