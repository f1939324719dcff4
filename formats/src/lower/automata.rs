//! Lowers an automaton: its locations, edges, branches and updates.
//!
//! In what comes out, guards and invariants read clocks only in clock constraints, and weights and updates read none.
//! Locations and edges keep their indices.

use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::network::{Automaton, Branch, Edge, Location};
use loopfold_model::statement::{Assignee, Statement, Update};
use loopfold_model::value::Value;
use loopfold_model::{Code, Span};
use rustc_hash::FxHashSet;

use super::clocks;
use super::scope::{Meaning, Scope};
use super::synchronisations::Actions;
use crate::draft;
use crate::errors::{error_at, error_with_help};
use crate::syntax::{Name, Term, TermKind, Type};
use crate::wording::cited;

// Where a method lowers several parts, it lowers them all before any failure counts, so that each reports its errors.
impl Scope<'_> {
    /// Lowers `automaton`, and adds the actions of its edges to `actions`.
    pub(super) fn automaton(&mut self, automaton: &draft::Automaton, actions: &mut Actions) -> Option<Automaton> {
        let locations = self.lower_each(&automaton.locations, Self::location);
        let edges = self.lower_each(&automaton.edges, |scope, edge| scope.edge(edge, actions));
        Some(Automaton { name: automaton.name.text.clone(), locations: locations?, edges: edges? })
    }

    fn location(&mut self, location: &draft::Location) -> Option<Location> {
        Some(Location {
            name: location.name.text.clone(),
            invariant: self.condition(location.invariant.as_ref(), location.span)?,
            is_initial: location.is_initial,
            is_final: location.is_final,
            is_urgent: location.is_urgent,
            is_committed: location.is_committed,
            position: location.position,
            span: location.span,
        })
    }

    fn edge(&mut self, edge: &draft::Edge, actions: &mut Actions) -> Option<Edge> {
        let guard = self.condition(edge.guard.as_ref(), edge.span);
        let branches: Vec<Branch> = self.lower_each(&edge.branches, Self::branch)?;
        let guard = guard?;
        let action = match &edge.action {
            Some(action) => Some(self.action(action, &guard, actions)?),
            None => None,
        };
        // The constants may switch an edge off, and its weights need then make no sense.
        if guard.kind != ExprKind::Literal(Value::Bool(false)) {
            self.check_distribution(&branches, edge)?;
        }
        Some(Edge { source: edge.source, action, guard, branches, branch_point: edge.branch_point, span: edge.span })
    }

    fn branch(&mut self, branch: &draft::Branch) -> Option<Branch> {
        let weight = match &branch.weight {
            Some(term) => self.clock_free(term, Type::Real, "a weight"),
            None => Some(Expr::literal(Value::Integer(1), branch.span)),
        };
        let updates = self.lower_each(&branch.updates, Self::update)?;
        if let Some(repeated) = repeated_update(&branch.updates) {
            let message = format!("{} is updated twice", cited(&repeated.name.text));
            let help = "a branch's updates are simultaneous, so keep one of the two";
            return self.fail(error_with_help(Code::Type, message, repeated.span, help));
        }
        Some(Branch { weight: weight?, target: branch.target, updates, bends: branch.bends.clone(), span: branch.span })
    }

    fn update(&mut self, update: &draft::Update) -> Option<Update> {
        const WHAT: &str = "an update";
        let (assignee, ty) = self.assignee(&update.name)?;
        let statement = match (&update.value.kind, &update.value.operands[..]) {
            (TermKind::Uniform, [low, high]) if ty != Type::Bool => {
                let low = self.clock_free(low, ty, WHAT);
                let high = self.clock_free(high, ty, WHAT);
                Statement::Draw { assignee, low: low?, high: high? }
            }
            _ => {
                let value = self.clock_free(&update.value, ty, WHAT)?;
                let value = match assignee {
                    Assignee::Clock(_) => self.record(self.time_unit.to_time(value))?,
                    Assignee::Variable(_) => value,
                };
                Statement::Assign { assignee, value }
            }
        };
        Some(Update { statement, stage: update.stage, span: update.span })
    }

    /// Returns the variable or the clock that an update to `name` writes, and the type that it takes.
    fn assignee(&mut self, name: &Name) -> Option<(Assignee, Type)> {
        match self.names.get(name.text.as_str()) {
            Some(&Meaning::Variable(variable, ty)) => return Some((Assignee::Variable(variable), ty)),
            Some(&Meaning::Clock(clock)) => return Some((Assignee::Clock(clock), Type::Real)),
            Some(&Meaning::Formula(id)) => {
                // This stands for something that the source declares and Loopfold lacks, which is the better error.
                if let TermKind::Refused(error) = &self.draft.formulas[id].body.kind {
                    return self.fail(error.clone().at(name.span));
                }
            }
            Some(Meaning::Constant(_)) => {}
            None => return self.fail_undeclared(&name.text, name.span),
        }
        let message = format!("{} is not a variable or a clock, so it cannot be updated", cited(&name.text));
        self.fail(error_at(Code::Type, message, name.span))
    }

    /// Lowers a guard or an invariant. One that is absent is true, and is placed at the `span` of its owner.
    fn condition(&mut self, term: Option<&Term>, span: Span) -> Option<Expr> {
        let Some(term) = term else { return Some(Expr::literal(Value::Bool(true), span)) };
        let condition = self.term_of_type(term, Type::Bool)?;
        self.check_clock_constraints(&condition, term.span).map(|()| condition)
    }

    /// Fails unless the `condition` at `span` reads clocks only in clock constraints.
    pub(super) fn check_clock_constraints(&mut self, condition: &Expr, span: Span) -> Option<()> {
        if let Some(part) = clocks::find_misuse(condition) {
            return self.fail_misused_clock("clocks cannot be used in this way", part.span);
        }
        self.budget.spend_parts(clocks::doubled_parts(condition), span, &mut self.errors)
    }

    /// Lowers a term that may read no clock. An error calls it `what`.
    pub(super) fn clock_free(&mut self, term: &Term, wanted: Type, what: &str) -> Option<Expr> {
        let expr = self.term_of_type(term, wanted)?;
        if expr.reads_clock() {
            return self.fail_misused_clock(&format!("{what} cannot read a clock"), term.span);
        }
        Some(expr)
    }

    fn fail_misused_clock<T>(&mut self, message: &str, span: Span) -> Option<T> {
        let help = "a clock, or a difference of two, is only compared with an expression free of clocks";
        self.fail(error_with_help(self.code_for_misuse(), message, span, help))
    }
}

/// Returns the first update that writes what an earlier one of the same stage writes.
fn repeated_update(updates: &[draft::Update]) -> Option<&draft::Update> {
    if updates.len() < 2 {
        return None;
    }
    let mut written = FxHashSet::default();
    updates.iter().find(|update| !written.insert((&update.name.text, update.stage)))
}
