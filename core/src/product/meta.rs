//! UPPAAL's `meta` variables, which are no part of the state and are reliable only within one move.
//!
//! Some models rely on them for longer all the same, as across a committed location. So one is forgotten after each move
//! only if that cannot change what the model does. Any other is kept as a plain variable, which costs only states.

use index_vec::{IndexVec, index_vec};
use loopfold_model::channel::Action;
use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::program::Access;
use loopfold_model::statement::{Assignee, Statement};
use loopfold_model::{Network, VariableId};

use super::labelling::Labelling;

/// The `meta` variables whose values flow only into each other.
pub fn forgotten_variables(network: &Network, labelling: &Labelling) -> Vec<VariableId> {
    if !network.variables.iter().any(|variable| variable.is_meta) {
        return Vec::new();
    }
    let mut kept = Kept(index_vec![false; network.variables.len()]);
    for (id, variable) in network.variables.iter_enumerated() {
        kept.0[id] = !variable.is_meta;
    }
    labelling.expressions().for_each(|expr| kept.add_read_by(expr));
    let mut statements = Vec::new();
    for automaton in &network.automata {
        automaton.locations.iter().for_each(|location| kept.add_read_by(&location.invariant));
        for edge in &automaton.edges {
            kept.add_read_by(&edge.guard);
            let used = edge.action.as_ref().and_then(Action::channel_use);
            used.iter().flat_map(|used| &used.index).for_each(|index| kept.add_read_by(index));
            for branch in &edge.branches {
                kept.add_read_by(&branch.weight);
                statements.extend(branch.updates.iter().map(|update| &update.statement));
            }
        }
    }
    // What an update of something that is kept reads must be kept too.
    loop {
        let (mattering, others): (Vec<_>, Vec<_>) = statements.iter().partition(|it| kept.is_written_by(it));
        if mattering.is_empty() {
            return kept.0.iter_enumerated().filter(|&(_, &is_kept)| !is_kept).map(|(id, _)| id).collect();
        }
        mattering.into_iter().for_each(|statement| kept.add_read_by_statement(statement));
        statements = others;
    }
}

/// For each variable, whether its value must outlast a move.
struct Kept(IndexVec<VariableId, bool>);

impl Kept {
    fn is_written_by(&self, statement: &Statement) -> bool {
        statement.possible_assignees().into_iter().any(|assignee| match assignee {
            Assignee::Variable(variable) => self.0[variable],
            Assignee::Clock(_) => true,
        })
    }

    fn add_read_by_statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Assign { value, .. } => self.add_read_by(value),
            Statement::Draw { low, high, .. } => [low, high].into_iter().for_each(|end| self.add_read_by(end)),
            Statement::Run(routine) => self.add_reads(&routine.access),
        }
    }

    fn add_read_by(&mut self, expr: &Expr) {
        expr.visit(&mut |part| match &part.kind {
            ExprKind::Variable(variable) => self.0[*variable] = true,
            ExprKind::Computed(routine) => self.add_reads(&routine.access),
            _ => {}
        });
    }

    fn add_reads(&mut self, access: &Access) {
        for range in &access.reads {
            self.0.raw[range.start.index()..range.end.index()].fill(true);
        }
    }
}
