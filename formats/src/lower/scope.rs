//! The state of lowering: what each name means, what the constants come to, and the errors so far.
//!
//! Lowering goes on after an error, to find as many as it can. So its methods return an `Option`, and `None` means that
//! an error has been recorded in the scope.

use index_vec::{IndexVec, index_vec};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Expr;
use loopfold_model::value::Value;
use loopfold_model::{AutomatonId, ClockId, Code, ConstantId, Diagnostic, LocationId, Span, VariableId};
use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::built_in::BuiltInLabels;
use super::forms::Deadlock;
use super::types::Typed;
use super::unit::TimeUnit;
use crate::draft::{Domain, Draft, FormulaId};
use crate::errors::{Errors, error_at};
use crate::format::Format;
use crate::syntax::{Name, Type};
use crate::wording::{cited, suggestion};

/// What becomes of a named constant in the expressions that read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constants {
    /// It is replaced by its value, and what can then be computed is computed. This is the fastest to analyse.
    Folded,
    /// It stays, as an `ExprKind::Constant`, so that a guard, a weight or an update can be read as a function of the
    /// constants. One that is defined by others is written out in terms of those. Ranges and initial values are
    /// numbers in either case.
    Kept,
}

/// What a name stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Meaning {
    Constant(ConstantId),
    Formula(FormulaId),
    Variable(VariableId, Type),
    Clock(ClockId),
}

/// What a constant comes to.
#[derive(Clone)]
pub enum Evaluated {
    Exact {
        value: Value,
        ty: Type,
        /// Its definition, if constants are [`Constants::Kept`] and it reads others.
        definition: Option<Expr>,
    },
    /// It is written out wherever it is read, since a rounding there may still have an exact value.
    Irrational(Expr),
    /// It has no value, and these errors are reported if anything reads it. Others were reported at once.
    Failed(Vec<Diagnostic>),
}

impl Evaluated {
    pub fn value(&self) -> Option<&Value> {
        match self {
            Self::Exact { value, .. } => Some(value),
            Self::Irrational(_) | Self::Failed(_) => None,
        }
    }
}

/// Where the term that is being lowered stands.
#[derive(Default)]
pub(super) struct Context<'a> {
    /// The terms that it is within, counted through the formulas that are being written out.
    pub depth: usize,
    /// The formulas that are being written out.
    pub open_formulas: usize,
    /// The parameters of the innermost of those, each with its argument.
    pub arguments: Vec<(&'a str, Typed)>,
    /// Whether it is in a target, where labels and locations may be named.
    pub is_in_target: bool,
    /// How `deadlock` is read, if it is in the condition of a question.
    pub deadlock: Option<Deadlock>,
    /// Whether it defines a constant, and so is lowered before all constants have their values.
    pub is_in_constant: bool,
}

/// The lowering of one draft.
pub struct Scope<'a> {
    pub draft: &'a Draft,
    pub constants: IndexVec<ConstantId, Evaluated>,
    pub(super) treatment: Constants,
    pub(super) names: FxHashMap<&'a str, Meaning>,
    /// The locations by the names `Automaton.location`, once one has been looked for.
    pub(super) qualified_locations: Option<FxHashMap<String, (AutomatonId, LocationId)>>,
    /// These are made only for a PRISM model that is given a target or questions, once its modules have been lowered.
    pub(super) built_in_labels: Option<BuiltInLabels>,
    pub(super) time_unit: TimeUnit,
    pub(super) context: Context<'a>,
    pub(super) budget: Budget,
    pub(super) errors: Errors,
    pub(super) warnings: Vec<Diagnostic>,
}

impl<'a> Scope<'a> {
    /// Makes a scope in which the names of `draft` are declared, and no constant has a value yet.
    pub(super) fn new(draft: &'a Draft, treatment: Constants) -> Self {
        let mut scope = Self {
            draft,
            constants: index_vec![Evaluated::Failed(Vec::new()); draft.constants.len()],
            treatment,
            names: FxHashMap::default(),
            qualified_locations: None,
            built_in_labels: None,
            time_unit: TimeUnit::ONE,
            context: Context::default(),
            budget: Budget::default(),
            errors: Errors::default(),
            warnings: Vec::new(),
        };
        scope.declare_all();
        scope
    }

    fn declare_all(&mut self) {
        let draft = self.draft;
        for (id, constant) in draft.constants.iter_enumerated() {
            self.declare(&constant.name, Meaning::Constant(id));
        }
        for (id, formula) in draft.formulas.iter_enumerated() {
            self.declare(&formula.name, Meaning::Formula(id));
        }
        // The draft has clocks and variables in one list, and the network numbers each kind by itself.
        let mut next_clock = ClockId::new(0);
        let mut next_variable = VariableId::new(0);
        for variable in &draft.variables {
            if variable.is_clock() {
                self.declare(&variable.name, Meaning::Clock(next_clock));
                next_clock += 1;
            } else {
                let ty = if matches!(variable.domain, Domain::Bool) { Type::Bool } else { Type::Integer };
                self.declare(&variable.name, Meaning::Variable(next_variable, ty));
                next_variable += 1;
            }
        }
    }

    fn declare(&mut self, name: &'a Name, meaning: Meaning) {
        let first_meaning = *self.names.entry(&name.text).or_insert(meaning);
        if first_meaning != meaning {
            self.errors.push(error_at(Code::Syntax, format!("{} is declared twice", cited(&name.text)), name.span));
        }
    }

    /// Records `error`, and gives the `None` for the caller to return.
    pub(super) fn fail<T>(&mut self, error: impl Into<Box<Diagnostic>>) -> Option<T> {
        self.errors.push(error);
        None
    }

    /// Returns the value of `result`, or else records its error.
    pub(super) fn record<T>(&mut self, result: Fallible<T>) -> Option<T> {
        self.errors.record(result)
    }

    /// Records that `name`, which is used at `span`, is not declared.
    pub(super) fn fail_undeclared<T>(&mut self, name: &str, span: Span) -> Option<T> {
        if self.errors.is_full() {
            return None;
        }
        let mut error = error_at(Code::UnknownName, format!("{} is not declared", cited(name)), span);
        let locations = self.qualified_locations.iter().flat_map(|it| it.keys()).filter(|_| name.contains('.'));
        error.help = suggestion(name, self.names.keys().copied().chain(locations.map(String::as_str)));
        if self.draft.format == Format::Pta
            && let Some(owned) = self.names.keys().filter(|it| it.rsplit_once('.').is_some_and(|it| it.1 == name)).min()
        {
            error.help = Some(format!("an automaton's own is written {}", cited(owned)));
        }
        if error.help.is_none() && self.draft.format == Format::Pta {
            error.help = Some("declare it with `clock`, `var` or `const`".into());
        }
        self.fail(error)
    }

    /// Returns the code for something that is plainly wrong in `.pta`, but may be legal in another tool's language.
    pub(super) fn code_for_misuse(&self) -> Code {
        if self.draft.format == Format::Pta { Code::Type } else { Code::Unsupported }
    }

    /// Runs `lower`, and returns its errors instead of recording them.
    pub(super) fn capture_errors<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> (T, Errors) {
        let outer = std::mem::take(&mut self.errors);
        let lowered = lower(self);
        (lowered, std::mem::replace(&mut self.errors, outer))
    }

    /// Records those of the `captured` errors that are limits. The budget stays spent, so they must not be lost.
    pub(super) fn record_limits(&mut self, captured: &Errors) {
        self.errors.extend(captured.iter().filter(|error| error.code == Code::Limit).cloned());
    }

    /// Lowers every item, also after one has failed, so that all errors are found. It gives a `Vec` or an `IndexVec`.
    pub(super) fn lower_each<T, U, Lowered: From<Vec<U>>>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut lower: impl FnMut(&mut Self, T) -> Option<U>,
    ) -> Option<Lowered> {
        let items = items.into_iter();
        let mut lowered = Vec::with_capacity(items.size_hint().0);
        let mut has_failed = false;
        for item in items {
            match lower(self, item) {
                Some(result) => lowered.push(result),
                None => has_failed = true,
            }
        }
        if has_failed { None } else { Some(lowered.into()) }
    }

    /// Copies `expr`, if the budget allows.
    pub(super) fn copy(&mut self, expr: &Expr) -> Option<Expr> {
        self.budget.spend_on_copy(expr, &mut self.errors)?;
        Some(expr.clone())
    }
}
