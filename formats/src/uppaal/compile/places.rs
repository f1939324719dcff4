//! Compiles names, elements and fields to places in memory, and the reading and the writing of those.
//!
//! An index that is constant and within its range is added to the place's offset at once. Any other is checked when the code
//! runs, since a guard may keep it from ever being evaluated.

use std::rc::Rc;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Operator;
use loopfold_model::program::{Base, Cell, Code, CodeKind, Index, Place};
use loopfold_model::value::Value;
use loopfold_model::{Diagnostic, Span};

use super::compiler::Compiler;
use super::expressions::{check_shape, mismatch, operator_for};
use super::names::{Meaning, Number, Operand, Stored};
use super::types::{Qualified, Type};
use crate::errors::{error_at, no_such, type_error, unsupported};
use crate::syntax::{self, Construct, Term, TermKind};
use crate::wording::{cited, suggestion};

/// Finding places.
impl Compiler<'_> {
    /// Compiles a `name` that is used at `span`.
    pub(super) fn named(&mut self, name: &str, span: Span) -> Fallible<Operand> {
        match self.names.get(name).cloned() {
            Some(meaning) => self.meant(meaning, name, span),
            None if self.is_in_target => self.target_name(name, span),
            None => Err(self.undeclared(name, span)),
        }
    }

    pub(super) fn undeclared(&self, name: &str, span: Span) -> Box<Diagnostic> {
        let mut error = error_at(loopfold_model::Code::UnknownName, format!("{} is not declared", cited(name)), span);
        error.help = suggestion(name, self.names.visible());
        error
    }

    /// Compiles a use of `name`, which has this `meaning`.
    pub(super) fn meant(&mut self, meaning: Meaning, name: &str, span: Span) -> Fallible<Operand> {
        match meaning {
            Meaning::Constant(definition) => {
                self.reach(definition.height, span)?;
                self.spend(definition.parts, span)?;
                let mut number = definition.number.clone();
                number.code.span = span;
                Ok(Operand::Number(number))
            }
            Meaning::Local(_, frame) if frame != self.frame.number => Err(type_error("this must be constant", span)),
            Meaning::Stored(stored) | Meaning::Local(stored, _) => Ok(Operand::Stored(stored)),
            Meaning::Channels(channels) => Ok(Operand::Channels(channels)),
            Meaning::Function(_) => {
                Err(type_error(format!("{} is a function, and needs its arguments", cited(name)), span))
            }
            Meaning::Type(_) => Err(type_error(format!("expected a value, found the type {}", cited(name)), span)),
            Meaning::Unusable(error) => Err(Diagnostic::clone(&error).at(span).into()),
        }
    }

    /// Compiles `array[index]`.
    pub(super) fn element(&mut self, term: &Term) -> Fallible<Operand> {
        let array = self.operand(&term.operands[0])?;
        self.number(&term.operands[1]).and_then(|index| self.element_of(array, index.code, term.operands[0].span))
    }

    fn element_of(&mut self, mut array: Operand, index: Code, span: Span) -> Fallible<Operand> {
        let (ty, offset, indices, name) = match &mut array {
            Operand::Stored(Stored { place, ty, name, .. }) => {
                (ty, &mut place.offset, &mut place.indices, Rc::clone(name))
            }
            Operand::Channels(it) => {
                (&mut it.ty, &mut it.offset, &mut it.indices, self.network.channels[it.id].name.as_str().into())
            }
            Operand::Number(_) | Operand::Effect(_) => return Err(type_error("only an array has an index", span)),
        };
        let Type::Array(shape) = ty.clone() else {
            return Err(type_error(format!("only an array has an index, and this is {}", ty.description()), span));
        };
        let stride = shape.element.cells();
        match self.plain_value(&index).and_then(|value| value.to_integer()).filter(|it| shape.indices.contains(it)) {
            Some(known) => *offset += (known - shape.indices.start()) as usize * stride,
            None => indices.push(Index { value: index, range: shape.indices.clone(), stride, array: name }),
        }
        *ty = shape.element.clone();
        Ok(array)
    }

    /// Compiles `record.field`, or in a target `Process.name`.
    pub(super) fn field(&mut self, field: &str, term: &Term) -> Fallible<Operand> {
        let owner = &term.operands[0];
        match &owner.kind {
            TermKind::Name(name) if self.names_process(name) => self.member(name, &[], field, term.span),
            TermKind::Uppaal(Construct::Apply(name)) if self.names_process(name) => {
                self.member(name, &owner.operands, field, term.span)
            }
            _ => self.operand(owner).and_then(|record| field_of(record, field, term.span)),
        }
    }
}

/// Reading and writing.
impl Compiler<'_> {
    /// Returns the number that the operand at `span` stands for.
    pub(super) fn read(&mut self, operand: Operand, span: Span) -> Fallible<Number> {
        let stored = match operand {
            Operand::Number(number) => return Ok(number),
            Operand::Stored(stored) => stored,
            Operand::Channels(_) => return Err(type_error("expected a number, found a channel", span)),
            Operand::Effect(_) => return Err(type_error("expected a number, but this has no value", span)),
        };
        if let Some(what) = observer(&stored) {
            return Err(unsupported(format!("reading the {what} {}", cited(&stored.name)), span));
        }
        match (stored.ty.sort(), stored.place.fixed_cell()) {
            (Some(sort), Some(Cell::Constant(value))) => Ok(Number::new(CodeKind::Literal(value.clone()), sort, span)),
            (Some(sort), _) => Ok(Number::new(CodeKind::Load(stored.place), sort, span)),
            _ if matches!(stored.ty, Type::Clock) => {
                Ok(Number::new(CodeKind::Clock(stored.place), syntax::Type::Real, span))
            }
            _ => Err(type_error(format!("expected a number, found {}", stored.ty.description()), span)),
        }
    }

    /// Compiles a term that is written to.
    fn assignee(&mut self, term: &Term) -> Fallible<Stored> {
        match self.operand(term)? {
            Operand::Stored(stored) if !stored.is_const => Ok(stored),
            _ => {
                let subject = term.as_name().map_or_else(|| "this".into(), cited);
                Err(type_error(format!("{subject} is not a variable or a clock, so it cannot be updated"), term.span))
            }
        }
    }

    /// Compiles `place = value`, or with an `operator` something like `place += value`.
    pub(super) fn assignment(&mut self, operator: Option<Operator>, term: &Term) -> Fallible<Operand> {
        let assignee = self.assignee(&term.operands[0])?;
        if observer(&assignee).is_some() && !self.may_have_effects(&term.operands) {
            return Ok(Operand::Effect(Code::literal(Value::Bool(true), term.span)));
        }
        self.operand(&term.operands[1]).and_then(|value| self.assign(assignee, operator, value, term))
    }

    fn assign(
        &mut self,
        assignee: Stored,
        operator: Option<Operator>,
        value: Operand,
        term: &Term,
    ) -> Fallible<Operand> {
        let value_span = term.operands[1].span;
        if assignee.ty.is_compound() && operator.is_none() {
            let copy = copy(&assignee, value, value_span, term.span)?;
            let place = Place::new(Base::After(copy.into(), assignee.place.clone().into()));
            return Ok(Operand::Stored(Stored { place, is_const: true, ..assignee }));
        }
        let value = self.read(value, value_span)?;
        if operator.is_some() {
            self.check_can_be_stepped(&assignee, term.span)?;
        }
        let sort = assignee.ty.sort().unwrap_or(value.sort);
        let operator = operator.map(|it| operator_for(it, [sort, value.sort].contains(&syntax::Type::Real)));
        Ok(Operand::Number(Number::new(CodeKind::Assign(assignee.place, operator, value.code.into()), sort, term.span)))
    }

    /// Compiles `place++`, or its like.
    pub(super) fn step(&mut self, by: i64, is_prefix: bool, term: &Term) -> Fallible<Operand> {
        let span = term.span;
        let assignee = self.assignee(&term.operands[0])?;
        if observer(&assignee).is_some() && !self.may_have_effects(&term.operands) {
            return Ok(Operand::Effect(Code::literal(Value::Bool(true), span)));
        }
        self.check_can_be_stepped(&assignee, span)?;
        let sort = assignee.ty.sort().unwrap_or(syntax::Type::Integer);
        let kind = if is_prefix {
            let operator = if by > 0 { Operator::Add } else { Operator::Subtract };
            CodeKind::Assign(assignee.place, Some(operator), Code::literal(Value::Integer(1), span).into())
        } else {
            CodeKind::Step(assignee.place, by)
        };
        Ok(Operand::Number(Number::new(kind, sort, span)))
    }

    /// Fails unless the new value of `assignee` may be computed from its old one.
    fn check_can_be_stepped(&mut self, assignee: &Stored, span: Span) -> Fallible<()> {
        if matches!(assignee.ty, Type::Clock) {
            return Err(unsupported("an update that reads a clock", span));
        }
        self.read(Operand::Stored(assignee.clone()), span).map(drop)
    }

    /// Tells whether any of the terms assigns, or calls a function of the model's that changes the state.
    fn may_have_effects(&self, terms: &[Term]) -> bool {
        terms.iter().any(|term| {
            let has_own = match &term.kind {
                TermKind::Uppaal(Construct::Assign(_) | Construct::Step { .. }) => true,
                TermKind::Uppaal(Construct::Apply(name)) => match self.names.get(name) {
                    Some(Meaning::Function(it)) => {
                        it.procedure.access.has_effects()
                            || it.parameters.iter().any(|parameter| parameter.is_reference)
                    }
                    Some(_) => true,
                    None => false,
                },
                _ => false,
            };
            has_own || self.may_have_effects(&term.operands)
        })
    }
}

/// Returns what `stored` is called, if it only observes. A `double` does so unless it is a constant or a local.
fn observer(stored: &Stored) -> Option<&'static str> {
    match (&stored.ty, &stored.place.base) {
        (Type::Observer(what), _) => Some(what),
        (Type::Double, Base::Object(_)) if !stored.is_const => Some("`double` variable"),
        _ => None,
    }
}

fn field_of(record: Operand, name: &str, span: Span) -> Fallible<Operand> {
    let Operand::Stored(Stored { mut place, ty: Type::Record(shape), is_const, name: declared }) = record else {
        return Err(type_error("only a record has fields", span));
    };
    let Some(field) = shape.fields.iter().find(|field| field.name == name) else {
        return Err(no_such("field", name, span, shape.fields.iter().map(|field| field.name.as_str())));
    };
    place.offset += field.offset;
    Ok(Operand::Stored(Stored { place, ty: field.ty.clone(), is_const, name: declared }))
}

/// Returns the place of `value`, which is written at `span` and must have the shape of the type `wanted`.
pub fn place_of(value: Operand, wanted: &Type, span: Span) -> Fallible<Stored> {
    match value {
        Operand::Stored(stored) => check_shape(wanted, &stored.ty, span).map(|()| stored),
        Operand::Number(_) => Err(mismatch(wanted, "a number", span)),
        Operand::Channels(_) => Err(mismatch(wanted, "a channel", span)),
        Operand::Effect(_) => Err(mismatch(wanted, "no value", span)),
    }
}

/// Does the same for the argument of a parameter with `&`, which is declared as `wanted`.
pub fn referred_to(value: Operand, wanted: &Qualified, span: Span) -> Fallible<Stored> {
    let is_constant = matches!(value, Operand::Number(_) | Operand::Stored(Stored { is_const: true, .. }));
    if is_constant && !wanted.is_const {
        return Err(type_error("a parameter with `&` needs a variable, unless it is `const`", span));
    }
    place_of(value, &wanted.ty, span)
}

/// Makes the code at `span` that copies the array or the record `value`, which is written at `value_span`, to `assignee`.
pub fn copy(assignee: &Stored, value: Operand, value_span: Span, span: Span) -> Fallible<Code> {
    let from = place_of(value, &assignee.ty, value_span)?;
    Ok(Code::new(CodeKind::Copy([assignee.place.clone(), from.place].into(), assignee.ty.cells()), span))
}
