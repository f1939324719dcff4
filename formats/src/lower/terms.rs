//! Lowers a term to an expression, by resolving its names and writing out the formulas and labels that it uses.
//!
//! This is the one place where lowering recurses over terms. The depth is counted through the formulas too, so no
//! expression that comes out is higher than a term may be.

use loopfold_model::expr::{Expr, ExprKind, Function};
use loopfold_model::value::Value;
use loopfold_model::{Code, ConstantId, Span, limits};

use super::budget::long_bits;
use super::built_in::BuiltInLabel;
use super::forms::Deadlock;
use super::scope::{Constants, Evaluated, Meaning, Scope};
use super::target_names::TargetName;
use super::types::Typed;
use crate::draft::Formula;
use crate::errors::{error_at, too_deep};
use crate::format::Format;
use crate::syntax::{Term, TermKind, Type};
use crate::wording::cited;

impl<'a> Scope<'a> {
    /// Lowers a term of any type.
    pub fn term(&mut self, term: &Term) -> Option<Typed> {
        self.check_limits(term)?;
        self.context.depth += 1;
        let mut operands = Vec::with_capacity(term.operands.len());
        for operand in &term.operands {
            operands.extend(self.term(operand));
        }
        let has_all_operands = operands.len() == term.operands.len();
        let typed = match &term.kind {
            _ if !has_all_operands => None,
            TermKind::Name(name) => self.name(name, operands, term.span),
            TermKind::Member(names) => self.member(names, &operands[0].expr, term.span),
            TermKind::Label(name) => self.quoted_label(name, term.span),
            _ => self.operation(term, operands),
        };
        self.context.depth -= 1;
        typed.filter(|typed| self.spend_on_number(term, &typed.expr).is_some())
    }

    /// Lowers a term that must have the type `wanted`.
    pub(super) fn term_of_type(&mut self, term: &Term, wanted: Type) -> Option<Expr> {
        let typed = self.term(term)?;
        self.check_type(wanted, typed.ty, term.span)?;
        Some(typed.expr)
    }

    /// Returns the value of a term that must be constant.
    pub fn constant_value(&mut self, term: &Term) -> Option<Value> {
        let value = self.term(term)?.expr.value(&());
        self.record(value)
    }

    /// Fails if there is no room left to lower `term`.
    fn check_limits(&mut self, term: &Term) -> Option<()> {
        if self.context.open_formulas > 0 {
            self.budget.spend_parts(1, term.span, &mut self.errors)?;
        }
        if !self.budget.has_bits_left() {
            return None;
        }
        if self.context.depth > Term::MAX_HEIGHT {
            return self.fail(too_deep(term.span));
        }
        Some(())
    }

    /// Counts what `term` came to. A logarithm is found by raising powers, so it counts as the longest number.
    fn spend_on_number(&mut self, term: &Term, expr: &Expr) -> Option<()> {
        let bits = if term.kind == TermKind::Call(Function::Log) { limits::BITS } else { long_bits(expr) };
        self.budget.spend_bits(bits, term.span, &mut self.errors)
    }

    /// Lowers a `name` that is used at `span`. It has `arguments` if it calls a function of the model's.
    fn name(&mut self, name: &str, arguments: Vec<Typed>, span: Span) -> Option<Typed> {
        if let Some(index) = self.context.arguments.iter().position(|&(parameter, _)| parameter == name) {
            return self.argument(index, span);
        }
        match self.names.get(name) {
            Some(&Meaning::Formula(id)) => self.expand(&self.draft.formulas[id], arguments, span),
            Some(&meaning) if arguments.is_empty() => self.declared(meaning, span),
            None if self.context.is_in_target => self.target_name(name, span),
            None if self.draft.format == Format::Pta => self.location_of_automaton(name, span),
            _ => self.fail_undeclared(name, span),
        }
    }

    /// Lowers `Station(argument).x`.
    fn member(&mut self, [automaton, own]: &[String; 2], argument: &Expr, span: Span) -> Option<Typed> {
        if self.context.is_in_constant {
            let message = "in a constant, an automaton's argument must be a plain number";
            return self.fail(error_at(Code::Type, message, argument.span));
        }
        let argument = self.record(argument.value(&()))?;
        self.name(&format!("{automaton}({argument}).{own}"), Vec::new(), span)
    }

    /// Lowers `Sender.Done`, the condition that an automaton is in a location.
    fn location_of_automaton(&mut self, name: &str, span: Span) -> Option<Typed> {
        let draft = self.draft;
        let locations = self.qualified_locations.get_or_insert_with(|| {
            draft.named_locations().iter().map(|it| (it.qualified_name(), (it.automaton_id, it.id))).collect()
        });
        let Some(&(automaton, location)) = locations.get(name) else { return self.fail_undeclared(name, span) };
        Some(Typed { expr: Expr::new(self.is_at(automaton, &[location]), span), ty: Type::Bool })
    }

    fn argument(&mut self, index: usize, span: Span) -> Option<Typed> {
        let (_, argument) = self.context.arguments[index].clone();
        self.written_out(argument, span)
    }

    /// Lowers a use of a variable, a clock or a constant.
    fn declared(&mut self, meaning: Meaning, span: Span) -> Option<Typed> {
        match meaning {
            Meaning::Variable(variable, ty) => Some(Typed { expr: Expr::new(ExprKind::Variable(variable), span), ty }),
            Meaning::Clock(clock) => Some(Typed { expr: self.time_unit.reading(clock, span), ty: Type::Real }),
            Meaning::Constant(constant) => self.constant(constant, span),
            Meaning::Formula(_) => unreachable!("a formula is expanded"),
        }
    }

    fn constant(&mut self, id: ConstantId, span: Span) -> Option<Typed> {
        match self.constants[id].clone() {
            Evaluated::Exact { definition: Some(expr), ty, .. } => self.written_out(Typed { expr, ty }, span),
            Evaluated::Exact { value, ty, .. } => {
                let kind = match self.treatment {
                    Constants::Folded => ExprKind::Literal(value),
                    Constants::Kept => ExprKind::Constant(id, value),
                };
                Some(Typed { expr: Expr::new(kind, span), ty })
            }
            Evaluated::Irrational(expr) => self.written_out(Typed { expr, ty: Type::Real }, span),
            Evaluated::Failed(errors) => {
                self.errors.extend(errors);
                None
            }
        }
    }

    /// Lets a `copy` of some expression stand for the name at `span`, if the limits allow.
    fn written_out(&mut self, copy: Typed, span: Span) -> Option<Typed> {
        if self.context.depth + height(&copy.expr) > Term::MAX_HEIGHT {
            return self.fail(too_deep(span));
        }
        self.budget.spend_on_copy(&copy.expr, &mut self.errors)?;
        Some(copy)
    }

    /// Lowers the body of a `formula` that is used at `span`, with these `arguments` for its parameters.
    fn expand(&mut self, formula: &'a Formula, arguments: Vec<Typed>, span: Span) -> Option<Typed> {
        self.check_use(formula, arguments.len(), span)?;
        let bound = formula.parameters.iter().map(String::as_str).zip(arguments).collect();
        let outer = std::mem::replace(&mut self.context.arguments, bound);
        self.context.open_formulas += 1;
        let typed = self.term(&formula.body);
        self.context.open_formulas -= 1;
        self.context.arguments = outer;
        typed
    }

    fn check_use(&mut self, formula: &Formula, argument_count: usize, span: Span) -> Option<()> {
        if let TermKind::Refused(error) = &formula.body.kind {
            return self.fail(error.clone().at(span));
        }
        if argument_count != formula.parameters.len() {
            let message = format!("{} takes {} arguments", cited(&formula.name.text), formula.parameters.len());
            return self.fail(error_at(Code::Type, message, span));
        }
        Some(())
    }
}

/// The names that only a target may use.
impl Scope<'_> {
    /// Lowers a `name` in a target that is not declared as it stands.
    pub(super) fn target_name(&mut self, name: &str, span: Span) -> Option<Typed> {
        let meaning = self.look_up_target_name(name, span);
        let meaning = self.record(meaning)?;
        self.target_meaning(meaning, span)
    }

    /// Lowers PRISM's `"name"`.
    fn quoted_label(&mut self, name: &str, span: Span) -> Option<Typed> {
        let meaning = self.look_up_quoted_label(name, span);
        let meaning = self.record(meaning)?;
        self.target_meaning(meaning, span)
    }

    fn target_meaning(&mut self, meaning: TargetName<'_>, span: Span) -> Option<Typed> {
        let condition = match meaning {
            TargetName::Variable(declared_name) => return self.term(&Term::name(declared_name, span)),
            TargetName::Label(label) => self.label_body(label)?,
            TargetName::BuiltInLabel(label) => self.built_in_label(label)?,
            TargetName::Deadlock(value) => {
                self.context.deadlock = Some(Deadlock { value: Some(value), is_read: true });
                Expr::literal(Value::Bool(value), span)
            }
            TargetName::Location(automaton, location) => Expr::new(self.is_at(automaton, &[location]), span),
        };
        Some(Typed { expr: condition, ty: Type::Bool })
    }

    /// Lowers the condition of a `label`. It cannot name another label, so labels form no cycle.
    pub(super) fn label_body(&mut self, label: &Formula) -> Option<Expr> {
        let was_in_target = std::mem::replace(&mut self.context.is_in_target, false);
        let body = self.term_of_type(&label.body, Type::Bool);
        self.context.is_in_target = was_in_target;
        body
    }

    fn built_in_label(&mut self, label: BuiltInLabel) -> Option<Expr> {
        // They are missing only where the model's own errors have been recorded.
        let condition = self.built_in_labels.as_ref()?.condition(label);
        let warning = label.warning();
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
        self.budget.spend_on_copy(condition, &mut self.errors)?;
        Some(condition.clone())
    }
}

/// Counts the levels of operands below `expr`.
fn height(expr: &Expr) -> usize {
    let mut greatest = 0;
    for operand in expr.operands() {
        greatest = greatest.max(height(operand) + 1);
    }
    greatest
}
