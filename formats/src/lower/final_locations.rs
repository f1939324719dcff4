//! The target of a model that marks final locations: every automaton that has one is in one.

use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::network::Network;
use loopfold_model::value::Value;
use loopfold_model::{AutomatonId, LocationId, Span};

use super::simplify::{self, Junction};
use super::target::Target;
use crate::syntax::quotes::{quote, quote_automaton};

/// Returns that target for `network`, unless no location is final.
pub fn final_locations_target(network: &Network) -> Option<Target> {
    let mut conditions = Vec::new();
    let mut alternatives: Vec<Vec<String>> = Vec::new();
    for (id, automaton) in network.automata.iter_enumerated() {
        let finals: Vec<LocationId> = automaton.final_locations().collect();
        if finals.is_empty() {
            continue;
        }
        let qualifier =
            if network.automata.len() == 1 { String::new() } else { format!("{}.", quote_automaton(&automaton.name)) };
        alternatives.push(finals.iter().map(|&it| qualifier.clone() + &quote(&automaton.locations[it].name)).collect());
        conditions.push(Expr::new(is_at(id, &finals, automaton.locations.len()), Span::NOWHERE));
    }
    let bracketed =
        |names: &Vec<String>| if names.len() == 1 { names.concat() } else { format!("({})", names.join(" || ")) };
    match &alternatives[..] {
        [] => None,
        [only] => Some(Target { condition: conditions.pop()?, text: only.join(" || ") }),
        several => Some(Target {
            condition: Expr::new(simplify::junction(Junction::All, conditions), Span::NOWHERE),
            text: several.iter().map(bracketed).collect::<Vec<_>>().join(" && "),
        }),
    }
}

/// Makes the condition that `automaton`, which has `count` locations, is in one of these `locations`, which are sorted.
pub fn is_at(automaton: AutomatonId, locations: &[LocationId], count: usize) -> ExprKind {
    debug_assert!(locations.is_sorted());
    if locations.len() == count {
        ExprKind::Literal(Value::Bool(true))
    } else {
        ExprKind::At(automaton, locations.to_vec())
    }
}
