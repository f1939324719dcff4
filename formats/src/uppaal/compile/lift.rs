//! Lifts code to the network's plain expressions and assignments, as far as it can be.
//!
//! The analysis sees the clock constraints in an expression, and folds a loop whose counter is stepped by a plain assignment.
//! What cannot be lifted stays a routine, which it can only run.

use std::rc::Rc;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Comparison, Expr, ExprKind, Operator, ReadOnly};
use loopfold_model::program::{self, Access, Base, Cell, Code, CodeKind, Place, Routine};
use loopfold_model::statement::{Assignee, Statement};
use loopfold_model::value::Value;
use loopfold_model::{Diagnostic, Span};

use super::compiler::Compiler;
use crate::errors::{error_with_help, type_error};
use crate::lower::simplify::{self, Junction};
use crate::syntax::Term;

/// Expressions.
impl Compiler<'_> {
    /// Lifts code that must have no effects.
    pub(super) fn lift(&mut self, code: &Code) -> Fallible<Expr> {
        let kind = match &code.kind {
            CodeKind::Literal(value) => Ok(ExprKind::Literal(value.clone())),
            // Folding would take the constant's name away.
            CodeKind::Constant(id, value) => return Ok(Expr::new(ExprKind::Constant(*id, value.clone()), code.span)),
            CodeKind::At(automaton, location) => Ok(ExprKind::At(*automaton, vec![*location])),
            CodeKind::Load(place) | CodeKind::Clock(place) => self.lift_reading(place, code),
            CodeKind::Not(operand) => self.lift(operand).map(|it| ExprKind::Not(it.into())),
            CodeKind::Negate(operand) => self.lift(operand).map(|it| ExprKind::Negate(it.into())),
            CodeKind::All(operands) => self.lift_junction(Junction::All, operands),
            CodeKind::Any(operands) => self.lift_junction(Junction::Any, operands),
            CodeKind::Chain(first, rest) => self.lift_chain(first, rest),
            CodeKind::Compare(comparison, sides) => self.lift_comparison(*comparison, sides),
            CodeKind::If(parts) => self.lift_cases(&parts[0], |it, case| it.lift(&parts[1 + case])),
            CodeKind::BuiltIn(function, arguments) => self.lift_each(arguments).map(|it| simplify::call(*function, it)),
            _ => self.computed(code),
        };
        kind.and_then(|kind| self.folded(kind, code.span))
    }

    /// Makes an expression, and replaces it by its value if it is constant.
    pub(super) fn folded(&mut self, kind: ExprKind, span: Span) -> Fallible<Expr> {
        let expr = simplify::fold(Expr::new(kind, span))?;
        if let ExprKind::Literal(value) = &expr.kind {
            self.spend_on_value(value, span)?;
        }
        Ok(expr)
    }

    fn lift_each(&mut self, operands: &[Code]) -> Fallible<Vec<Expr>> {
        let mut lifted = Vec::with_capacity(operands.len());
        for operand in operands {
            lifted.push(self.lift(operand)?);
        }
        Ok(lifted)
    }

    fn lift_junction(&mut self, junction: Junction, operands: &[Code]) -> Fallible<ExprKind> {
        self.lift_each(operands).map(|operands| simplify::junction(junction, operands))
    }

    fn lift_chain(&mut self, first: &Code, rest: &[(Operator, Code)]) -> Fallible<ExprKind> {
        let first = self.lift(first)?.into();
        let mut lifted = Vec::with_capacity(rest.len());
        for (operator, operand) in rest {
            lifted.push((*operator, self.lift(operand)?));
        }
        Ok(ExprKind::Chain(first, lifted))
    }

    fn lift_comparison(&mut self, comparison: Comparison, [left, right]: &[Code; 2]) -> Fallible<ExprKind> {
        Ok(ExprKind::Compare(comparison, [self.lift(left)?, self.lift(right)?].into()))
    }

    /// Lifts a choice between case 0, where `condition` holds, and case 1.
    fn lift_cases(
        &mut self,
        condition: &Code,
        mut lift_case: impl FnMut(&mut Self, usize) -> Fallible<Expr>,
    ) -> Fallible<ExprKind> {
        let condition = self.lift(condition)?;
        if let ExprKind::Literal(truth) = &condition.kind {
            return lift_case(self, usize::from(!truth.is_true())).map(|case| case.kind);
        }
        Ok(ExprKind::If([condition, lift_case(self, 0)?, lift_case(self, 1)?].into()))
    }

    /// Lifts the `code` that reads a number or a clock at `place`.
    fn lift_reading(&mut self, place: &Place, code: &Code) -> Fallible<ExprKind> {
        let is_clock = matches!(code.kind, CodeKind::Clock(_));
        match (place.fixed_cell(), &place.base) {
            (Some(Cell::Variable(variable)), _) => Ok(ExprKind::Variable(*variable)),
            (Some(Cell::Clock(clock)), _) => Ok(ExprKind::Clock(*clock)),
            (_, Base::Object(object)) if is_clock => self.lift_indexed_clock(&object.cells, place, code.span),
            (_, Base::Either(condition, places)) if place.indices.is_empty() => {
                self.lift_cases(condition, |it, case| {
                    let chosen = Place { offset: places[case].offset + place.offset, ..places[case].clone() };
                    it.lift(&Code::new(
                        if is_clock { CodeKind::Clock(chosen) } else { CodeKind::Load(chosen) },
                        code.span,
                    ))
                })
            }
            _ => self.computed(code),
        }
    }

    /// Lifts `x[i]` to `i == 0 ? x[0] : i == 1 ? x[1] : …`, so that the analysis sees which clocks it may be.
    fn lift_indexed_clock(&mut self, cells: &[Cell], place: &Place, span: Span) -> Fallible<ExprKind> {
        let mut offsets = vec![0];
        for index in &place.indices {
            let steps = (0..index.range.clone().count()).map(|step| step * index.stride);
            offsets = steps.flat_map(|step| offsets.iter().map(move |offset| offset + step)).collect();
        }
        self.spend(offsets.len(), span)?;
        let which = self.lift(&Code::new(CodeKind::Offset(place.indices.clone()), span))?;
        let clock_at = |offset: usize| match cells[place.offset + offset] {
            Cell::Clock(clock) => Expr::new(ExprKind::Clock(clock), span),
            _ => unreachable!("the elements of an array have one type"),
        };
        // The last case has a test too, so that an index out of range is found even in an array of one clock.
        let mut cases = clock_at(0);
        for offset in offsets {
            let sides = [which.clone(), Expr::literal(Value::Integer(offset as i64), span)];
            let is_meant = Expr::new(ExprKind::Compare(Comparison::Equal, sides.into()), span);
            cases = Expr::new(ExprKind::If([is_meant, clock_at(offset), cases].into()), span);
        }
        Ok(cases.kind)
    }

    /// Makes a routine of code that cannot be lifted. If that reads nothing of the state, it is run at once.
    fn computed(&mut self, code: &Code) -> Fallible<ExprKind> {
        let routine = self.routine(code)?;
        if routine.access.has_effects() {
            let help = "only an update may assign, or call a function that does";
            return Err(error_with_help(loopfold_model::Code::Type, "this would change the state", code.span, help));
        }
        if !routine.access.reads_state() {
            match program::run(&routine, &mut ReadOnly(&()), &mut self.steps_left) {
                Ok(value) => return Ok(ExprKind::Literal(value)),
                Err(error) if error.code == loopfold_model::Code::Limit => return Err(error),
                // A guard may keep the fault from ever happening.
                Err(_) => {}
            }
        }
        Ok(ExprKind::Computed(routine.into()))
    }

    fn routine(&mut self, code: &Code) -> Fallible<Routine> {
        let access = Access::of_code(code);
        if let Some(span) = access.clock_reading {
            return Err(misused_clock("clocks cannot be used in this way", span));
        }
        self.spend(self.frame.locals.len() + access.reads.len() + access.writes.len(), code.span)?;
        Ok(Routine { code: code.clone(), locals: self.frame.locals.clone(), access })
    }
}

/// Constants.
impl Compiler<'_> {
    /// Returns the value of a term that must be constant.
    pub(super) fn constant(&mut self, term: &Term) -> Fallible<Value> {
        self.in_frame(|compiler| compiler.number(term).and_then(|number| compiler.value_of(&number.code)))
    }

    /// Returns the value of code that must be constant.
    pub(super) fn value_of(&mut self, code: &Code) -> Fallible<Value> {
        let expr = self.lift(code)?;
        let mut fault = None;
        expr.visit(&mut |part| {
            // Such a routine is left only if it has a fault, which is the better error.
            if let ExprKind::Computed(routine) = &part.kind
                && !routine.access.reads_state()
                && fault.is_none()
            {
                fault = program::run(routine, &mut ReadOnly(&()), &mut self.steps_left).err();
            }
        });
        expr.value(&()).map_err(|error| fault.unwrap_or(error))
    }

    /// Returns the value of code that is plain arithmetic on constants.
    pub(super) fn plain_value(&mut self, code: &Code) -> Option<Value> {
        if is_plain_arithmetic(code) { self.lift(code).ok()?.value(&()).ok() } else { None }
    }
}

/// Updates.
impl Compiler<'_> {
    /// Adds to `statements` those that have the effects of `code`.
    pub(super) fn lift_update(&mut self, code: &Code, statements: &mut Vec<Statement>) -> Fallible<()> {
        if self.lift_assignment(code, statements)?.is_none() && !matches!(code.kind, CodeKind::Literal(_)) {
            statements.push(Statement::Run(Rc::new(self.routine(code)?)));
        }
        Ok(())
    }

    /// Does so if `code` assigns to a cell that is always the same, and returns the value of the assignment.
    fn lift_assignment(&mut self, code: &Code, statements: &mut Vec<Statement>) -> Fallible<Option<Expr>> {
        let span = code.span;
        let one = Code::literal(Value::Integer(1), span);
        let (place, operator, right) = match &code.kind {
            CodeKind::Assign(place, operator, right) => (place, *operator, &**right),
            CodeKind::Step(place, 1) => (place, Some(Operator::Add), &one),
            CodeKind::Step(place, _) => (place, Some(Operator::Subtract), &one),
            _ => return Ok(None),
        };
        let (assignee, reading) = match place.fixed_cell() {
            Some(&Cell::Variable(id)) => (Assignee::Variable(id), Some(Expr::new(ExprKind::Variable(id), span))),
            Some(&Cell::Clock(id)) => (Assignee::Clock(id), None),
            _ => return Ok(None),
        };
        let right = match &right.kind {
            // In `a = b = 0` the inner assignment comes first.
            CodeKind::Assign(..) => self.lift_assignment(right, statements)?,
            _ if Access::of_code(right).has_effects() => None,
            _ => Some(self.lift(right)?),
        };
        let Some(mut value) = right else { return Ok(None) };
        if value.reads_clock() {
            return Err(misused_clock("an update cannot read a clock", value.span));
        }
        if let Some((operator, old)) = operator.zip(reading.clone()) {
            value = Expr::new(ExprKind::Chain(old.into(), vec![(operator, value)]), span);
        }
        if matches!(assignee, Assignee::Variable(id) if self.network.variables[id].is_boolean) {
            value = self.truth_value(value)?;
        }
        statements.push(Statement::Assign { assignee, value: value.clone() });
        Ok(Some(reading.filter(|_| !value.is_constant()).unwrap_or(value)))
    }

    /// Any integer may be assigned to a boolean, which then holds whether that integer is not 0.
    fn truth_value(&mut self, value: Expr) -> Fallible<Expr> {
        let is_truth = match &value.kind {
            ExprKind::Variable(variable) => self.network.variables[*variable].is_boolean,
            kind => matches!(kind, ExprKind::Compare(..) | ExprKind::Not(_) | ExprKind::All(_) | ExprKind::Any(_)),
        };
        if is_truth {
            return Ok(value);
        }
        let span = value.span;
        self.folded(
            ExprKind::Compare(Comparison::NotEqual, [value, Expr::literal(Value::Integer(0), span)].into()),
            span,
        )
    }
}

/// Makes the error for a clock at `span`, where it is no part of a clock constraint.
pub fn misused_clock(message: &str, span: Span) -> Box<Diagnostic> {
    let help =
        "a clock, or a difference of two, is only compared with an expression free of clocks, and not in a function";
    error_with_help(loopfold_model::Code::Unsupported, message, span, help)
}

/// Makes the error for a value at `span` that is no integer of 64 bits.
pub fn not_an_integer(value: &Value, span: Span) -> Box<Diagnostic> {
    type_error(format!("expected an integer of at most 64 bits, found {value}"), span)
}

/// Tells whether `code` is made only of constants, operators and built-in functions.
pub fn is_plain_arithmetic(code: &Code) -> bool {
    match &code.kind {
        CodeKind::Literal(_) | CodeKind::Constant(..) => true,
        CodeKind::Not(operand) | CodeKind::Negate(operand) => is_plain_arithmetic(operand),
        CodeKind::All(operands) | CodeKind::Any(operands) | CodeKind::BuiltIn(_, operands) => {
            operands.iter().all(is_plain_arithmetic)
        }
        CodeKind::Chain(first, rest) => {
            is_plain_arithmetic(first) && rest.iter().all(|(_, operand)| is_plain_arithmetic(operand))
        }
        CodeKind::Compare(_, sides) => sides.iter().all(is_plain_arithmetic),
        CodeKind::If(parts) => parts.iter().all(is_plain_arithmetic),
        _ => false,
    }
}
