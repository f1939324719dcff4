//! Makes a branch's updates simultaneous, by putting the values of the earlier ones into the later.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::statement::{Assignee, Statement, Update};

use super::expressions::{cannot_say, cannot_say_routine, check_growth};
use crate::lower::simplify;

/// Returns updates of one stage that do what `updates` do.
pub fn simultaneous(updates: &[Update]) -> Fallible<Vec<Update>> {
    let mut in_order: Vec<&Update> = updates.iter().collect();
    in_order.sort_by_key(|update| update.stage);
    let mut merged: Vec<Update> = Vec::new();
    for stage in in_order.chunk_by(|first, second| first.stage == second.stage) {
        let mut rewritten = Vec::new();
        for update in stage {
            let statement = match &update.statement {
                Statement::Assign { assignee, value } => {
                    Statement::Assign { assignee: *assignee, value: before(value, &merged)? }
                }
                Statement::Draw { assignee, low, high } => {
                    Statement::Draw { assignee: *assignee, low: before(low, &merged)?, high: before(high, &merged)? }
                }
                Statement::Run(routine) => return Err(cannot_say_routine(routine)),
            };
            rewritten.push(Update { statement, stage: 0, span: update.span });
        }
        merged
            .retain(|earlier| rewritten.iter().all(|later| later.statement.assignee() != earlier.statement.assignee()));
        merged.extend(rewritten);
    }
    Ok(merged)
}

/// Returns what has, before simultaneous `updates`, the value that `expr` has after them.
pub fn before(expr: &Expr, updates: &[Update]) -> Fallible<Expr> {
    let mut rewritten = expr.clone();
    substitute(&mut rewritten, updates)?;
    check_growth(&rewritten, expr).map(|()| rewritten)
}

fn substitute(expr: &mut Expr, updates: &[Update]) -> Fallible<()> {
    let read = match expr.kind {
        ExprKind::Variable(variable) => Assignee::Variable(variable),
        ExprKind::Clock(clock) => Assignee::Clock(clock),
        ExprKind::Constant(..) => return Ok(()),
        _ => {
            for operand in expr.operands_mut() {
                substitute(operand, updates)?;
            }
            *expr = simplify::fold(expr.clone())?;
            return Ok(());
        }
    };
    match updates.iter().map(|update| &update.statement).find(|statement| statement.assignee() == Some(read)) {
        Some(Statement::Assign { value, .. }) => *expr = value.clone(),
        Some(_) => return Err(cannot_say("an update that reads what has just been drawn", expr.span)),
        None => {}
    }
    Ok(())
}
