//! Guards, weights and updates.

use rustc_hash::FxHashSet;

use super::clocks::{doubled_parts, misshapen};
use super::scope::{Meaning, Scope};
use crate::syntax::{Term, TermKind, Type, cited, fault};
use crate::{Format, draft};
use loopfold_model::expr::{Comparison, Expr, ExprKind, Operator};
use loopfold_model::network::{Branch, Edge, is_nearly_one};
use loopfold_model::statement::{Assignee, Statement, Update};
use loopfold_model::value::Value;
use loopfold_model::{ActionId, Code, Span};

impl Scope<'_> {
    /// Lowers every item, also after one has failed, so that all errors are found.
    pub fn each<T, U>(&mut self, items: &[T], mut lower: impl FnMut(&mut Self, &T) -> Option<U>) -> Option<Vec<U>> {
        let mut lowered = Vec::with_capacity(items.len());
        lowered.extend(items.iter().filter_map(|item| lower(self, item)));
        (lowered.len() == items.len()).then_some(lowered)
    }

    /// A guard or an invariant. One that is absent is true, at `span`.
    pub fn condition(&mut self, term: Option<&Term>, span: Span) -> Option<Expr> {
        let Some(term) = term else { return Some(Expr::literal(Value::Bool(true), span)) };
        let condition = self.typed(term, Type::Bool)?;
        match misshapen(&condition) {
            Some(part) => self.misused_clock("clocks cannot be used in this way", part.span),
            None => self.afford_parts(doubled_parts(&condition), term.span).map(|()| condition),
        }
    }

    /// What is an error in `.pta` may be legal in another tool's language.
    fn misused_clock<T>(&mut self, message: &str, span: Span) -> Option<T> {
        let code = if self.draft.format == Format::Pta { Code::Type } else { Code::Unsupported };
        let help = "a clock, or a difference of two, is only compared with an expression free of clocks";
        self.fail(fault(code, message, span).with_help(help))
    }

    fn clock_free(&mut self, term: &Term, wanted: Type, what: &str) -> Option<Expr> {
        let expr = self.typed(term, wanted)?;
        if expr.reads_clock() {
            self.misused_clock(&format!("{what} cannot read a clock"), term.span)
        } else {
            Some(expr)
        }
    }

    pub fn edge(&mut self, edge: &draft::Edge, action: Option<ActionId>) -> Option<Edge> {
        let guard = self.condition(edge.guard.as_ref(), edge.span);
        let mut branches = self.each(&edge.branches, Self::branch)?;
        let guard = guard?;
        if self.draft.format == Format::Uppaal {
            self.divide_by_sum(&mut branches, edge.span)?;
        }
        if guard.kind != ExprKind::Literal(Value::Bool(false)) {
            self.check_weights(&branches, edge)?;
        }
        Some(Edge { source: edge.source, action, guard, branches, branch_point: edge.branch_point, span: edge.span })
    }

    fn divide_by_sum(&mut self, branches: &mut [Branch], span: Span) -> Option<()> {
        let negative = |branch: &Branch| branch.weight.value(&()).is_ok_and(|weight| is_negative(&weight));
        if branches.iter().any(negative) {
            return Some(());
        }
        let weights = branches.iter().map(|branch| (Operator::Add, branch.weight.clone())).collect();
        let sum =
            self.folded(Expr::new(ExprKind::Chain(Expr::literal(Value::Integer(0), span).into(), weights), span))?;
        if sum.kind == ExprKind::Literal(Value::Integer(0)) {
            return self.fail(fault(Code::ProbabilitySum, "the weights of this edge are all zero", span));
        }
        for branch in branches {
            let share = ExprKind::Chain(branch.weight.clone().into(), vec![(Operator::Divide, self.copied(&sum)?)]);
            branch.weight = self.folded(Expr::new(share, branch.weight.span))?;
        }
        Some(())
    }

    /// Weights that depend on variables are checked by the analysis, in the states where the edge can fire.
    fn check_weights(&mut self, branches: &[Branch], edge: &draft::Edge) -> Option<()> {
        let mut sum = Value::Integer(0);
        for branch in branches {
            let ExprKind::Literal(weight) = &branch.weight.kind else { return Some(()) };
            if is_negative(weight) {
                let message = format!("a weight of this edge is {weight}, which is below 0");
                return self.fail(fault(Code::ProbabilitySum, message, edge.span));
            }
            sum = self.errors.keep(sum.apply(Operator::Add, weight).map_err(|error| error.at(edge.span).into()))?;
        }
        // The analysis rescales a sum of nearly one, as it does where weights depend on variables.
        if sum == Value::Integer(1) || self.draft.rescales_weights() && is_nearly_one(&sum.to_rational()) {
            return Some(());
        }
        let (exact, one) = (sum.to_rational(), Value::Integer(1).to_rational());
        let help: String = match self.draft.format {
            _ if (&exact - &one).to_f64_fast().abs() < 1e-3 => "numbers are exact here: write a third as `1/3`".into(),
            Format::Prism if exact > one => {
                "`+` separates branches; the updates of one branch are joined by `&`".into()
            }
            _ if edge.branches.iter().any(|branch| branch.weight.is_none()) => "give each branch a weight".into(),
            _ if exact < one => format!("{} is missing", Value::from(one - exact)),
            _ => format!("that is {} too much", Value::from(exact - one)),
        };
        let message = format!("the weights of this edge sum to {sum}, not to 1");
        self.fail(fault(Code::ProbabilitySum, message, edge.span).with_help(help))
    }

    fn branch(&mut self, branch: &draft::Branch) -> Option<Branch> {
        let weight = match &branch.weight {
            Some(term) => self.clock_free(term, Type::Real, "a weight"),
            None => Some(Expr::literal(Value::Integer(1), branch.span)),
        };
        let updates = self.each(&branch.updates, Self::update)?;
        let mut seen = FxHashSet::default();
        if updates.len() > 1
            && let Some(again) = branch.updates.iter().find(|update| !seen.insert((&update.name.text, update.stage)))
        {
            let error = fault(Code::Type, format!("{} is updated twice", cited(&again.name.text)), again.span);
            return self.fail(error.with_help("a branch's updates are simultaneous, so keep one of the two"));
        }
        Some(Branch { weight: weight?, target: branch.target, updates, bends: branch.bends.clone(), span: branch.span })
    }

    fn update(&mut self, update: &draft::Update) -> Option<Update> {
        let name = &update.name;
        let (assignee, wanted) = match self.names.get(&*name.text) {
            Some(&Meaning::Variable(variable, wanted)) => (Assignee::Variable(variable), wanted),
            Some(&Meaning::Clock(clock)) => (Assignee::Clock(clock), Type::Real),
            Some(&Meaning::Formula(index)) if matches!(self.draft.formulas[index].body.kind, TermKind::Refused(_)) => {
                return self.expand(&self.draft.formulas[index], Vec::new(), name.span).and(None);
            }
            Some(_) => {
                let message = format!("{} is not a variable or a clock, so it cannot be updated", cited(&name.text));
                return self.fail(fault(Code::Type, message, name.span));
            }
            None => return self.unknown(&name.text, name.span),
        };
        let statement = match (&update.value.kind, &update.value.operands[..]) {
            (TermKind::Uniform, [low, high]) if wanted != Type::Bool => {
                let [low, high] = [low, high].map(|bound| self.clock_free(bound, wanted, "an update"));
                Statement::Draw { assignee, low: low?, high: high? }
            }
            _ => {
                let value = self.clock_free(&update.value, wanted, "an update")?;
                let value = match wanted {
                    Type::Bool => self.as_truth(value)?,
                    Type::Real => self.clock_setting(value)?,
                    Type::Integer => value,
                };
                Statement::Assign { assignee, value }
            }
        };
        Some(Update { statement, stage: update.stage, span: update.span })
    }

    /// UPPAAL lets any integer be assigned to a boolean.
    fn as_truth(&mut self, value: Expr) -> Option<Expr> {
        let (span, is_truth) = (value.span, matches!(value.kind, ExprKind::Compare(..) | ExprKind::Not(_)));
        if self.draft.format != Format::Uppaal || is_truth {
            return Some(value);
        }
        let sides = [value, Expr::literal(Value::Integer(0), span)];
        self.folded(Expr::new(ExprKind::Compare(Comparison::NotEqual, sides.into()), span))
    }
}

fn is_negative(value: &Value) -> bool {
    value.compare(&Value::Integer(0)).is_lt()
}
