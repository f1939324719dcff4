//! What a question asks of each discrete state: the atomic propositions of a model checker.

use loopfold_model::Span;
use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::value::Value;

use crate::dbm::{ClockSet, dbm_index};

/// The conditions that the product is built for.
#[derive(Clone, PartialEq)]
pub struct Labelling {
    /// Where a run ends. It reads no clock.
    pub target: Expr,
    /// Where a run has missed the target for good, as when `a` fails in `a U b`. It reads no clock. The run stays in such
    /// a state for ever, whatever the invariants say.
    pub halt: Option<Expr>,
    /// What else will be evaluated in the states. The variables and the clocks that these read are not forgotten.
    pub observed: Vec<Expr>,
}

impl Labelling {
    /// Runs end at a target, and nothing else is asked.
    pub fn of_target(target: &Expr) -> Self {
        Self { target: target.clone(), halt: None, observed: Vec::new() }
    }

    /// Runs end where the model says so, if it does, and these expressions are evaluated on the way.
    pub fn observing(end: Option<&Expr>, observed: Vec<Expr>) -> Self {
        let never = Expr::literal(Value::Bool(false), Span::NOWHERE);
        Self { observed, ..Self::of_target(end.unwrap_or(&never)) }
    }

    /// All of its expressions.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        std::iter::once(&self.target).chain(&self.halt).chain(&self.observed)
    }

    /// The clocks that are observed.
    pub fn observed_clocks(&self) -> ClockSet {
        let mut clocks = ClockSet::EMPTY;
        for expr in &self.observed {
            expr.visit(&mut |part| {
                if let ExprKind::Clock(clock) = part.kind {
                    clocks |= ClockSet::of(dbm_index(clock));
                }
            });
        }
        clocks
    }

    /// Whether the two ask the same, wherever their conditions are written.
    pub fn asks_the_same(&self, other: &Self) -> bool {
        let unplaced = |labelling: &Self| labelling.expressions().cloned().map(without_places).collect::<Vec<_>>();
        self.halt.is_some() == other.halt.is_some() && unplaced(self) == unplaced(other)
    }
}

fn without_places(mut expr: Expr) -> Expr {
    let mut waiting = vec![&mut expr];
    while let Some(part) = waiting.pop() {
        part.span = Span::NOWHERE;
        waiting.extend(part.operands_mut());
    }
    expr
}
