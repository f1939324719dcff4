//! Works out the types that are written, by evaluating their sizes and ranges.

use std::ops::RangeInclusive;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::program::Numbers;
use loopfold_model::{Code, Span, limits};

use super::compiler::Compiler;
use super::lift::not_an_integer;
use super::names::Meaning;
use super::types::{Array, Field, Qualified, Record, Type, length};
use crate::errors::{declared_twice, error_at, error_with_help, no_such, type_error, unsupported};
use crate::syntax::{Construct, Term, TermKind};
use crate::uppaal::syntax::{Declarator, TypeKind, WrittenType};
use crate::wording::cited;

/// The most levels of arrays and records in one type.
const MAX_TYPE_DEPTH: usize = 64;

impl Compiler<'_> {
    /// Returns the type of what `declarator` declares.
    pub(super) fn type_of(&mut self, declarator: &Declarator) -> Fallible<Qualified> {
        let mut declared = self.written_type(&declarator.written_type)?;
        for dimension in declarator.dimensions.iter().rev() {
            let indices = self.indices(dimension)?;
            let element = declared.ty;
            let cells = length(&indices).saturating_mul(element.cells());
            declared.ty = Type::Array(Array { indices, cells, depth: element.depth() + 1, element }.into());
            check_size(&declared.ty, declarator.name.span)?;
        }
        Ok(declared)
    }

    /// Returns the values of a template's parameter that is given no argument. It must be a bounded integer.
    pub fn values_of_parameter(&mut self, parameter: &Declarator, span: Span) -> Fallible<RangeInclusive<i64>> {
        if let Type::Integer(Some(range)) = self.type_of(parameter)?.ty
            && !parameter.is_reference
        {
            return Ok(range);
        }
        let message =
            format!("the parameter {} has no argument, and no range to take values from", cited(&parameter.name.text));
        Err(error_with_help(Code::Type, message, span, "instantiate the template, as in `P = Template(1); system P;`"))
    }

    fn written_type(&mut self, written: &WrittenType) -> Fallible<Qualified> {
        let mut declared = match &written.kind {
            TypeKind::Void => Type::Void.into(),
            TypeKind::Simple(term) => self.simple_type(term)?,
            TypeKind::Record(fields) => self.record(fields, written.span)?.into(),
        };
        declared.is_const |= written.is_const;
        declared.is_meta |= written.is_meta;
        match &mut declared.ty {
            Type::Channel { is_urgent, is_broadcast } => {
                *is_urgent |= written.is_urgent;
                *is_broadcast |= written.is_broadcast;
            }
            _ if written.is_urgent || written.is_broadcast => {
                return Err(type_error("only a channel can be `urgent` or `broadcast`", written.span));
            }
            Type::Clock if written.is_hybrid => declared.ty = Type::Observer("hybrid clock"),
            _ => {}
        }
        Ok(declared)
    }

    /// Works out the name of a type, or `int[low, high]` or `scalar[size]`.
    fn simple_type(&mut self, term: &Term) -> Fallible<Qualified> {
        if let Some(name) = term.as_name() {
            return match self.names.get(name) {
                Some(Meaning::Type(declared)) => Ok(declared.clone()),
                _ => {
                    let is_type = |name: &&str| matches!(self.names.get(name), Some(Meaning::Type(_)));
                    Err(no_such("type", name, term.span, self.names.visible().filter(is_type)))
                }
            };
        }
        let range = match &term.operands[..] {
            [low, high] => self.integer(low)?..=self.integer(high)?,
            sizes => 0..=self.integer(&sizes[0])?.saturating_sub(1),
        };
        if range.is_empty() {
            let message = format!("the range {}..{} is empty", range.start(), range.end());
            return Err(error_at(Code::OutOfRange, message, term.span));
        }
        Ok(Type::Integer(Some(range)).into())
    }

    fn record(&mut self, declarators: &[Declarator], span: Span) -> Fallible<Type> {
        let mut record = Record { fields: Vec::new(), cells: 0, depth: 1 };
        for declarator in declarators {
            let name = &declarator.name;
            self.spend(record.fields.len() / 16 + 1, name.span)?;
            let ty = self.type_of(declarator)?.ty;
            if matches!(ty.innermost(), Type::Channel { .. } | Type::Void) {
                return Err(unsupported(format!("a record that holds {}", ty.innermost().description()), name.span));
            }
            if record.fields.iter().any(|field| field.name == name.text) {
                return Err(declared_twice("field", &name.text, name.span));
            }
            record.depth = record.depth.max(ty.depth() + 1);
            let offset = record.cells;
            record.cells = offset.saturating_add(ty.cells());
            record.fields.push(Field { name: name.text.clone(), ty, offset });
        }
        if record.fields.is_empty() {
            return Err(error_at(Code::Syntax, "this record has no field", span));
        }
        let ty = Type::Record(record.into());
        check_size(&ty, span).map(|()| ty)
    }

    /// Returns the indices of an array whose size, or whose type of index, is `dimension`.
    fn indices(&mut self, dimension: &Term) -> Fallible<RangeInclusive<i64>> {
        let names_type = dimension.as_name().is_some_and(|name| matches!(self.names.get(name), Some(Meaning::Type(_))));
        if names_type || dimension.kind == TermKind::Uppaal(Construct::Range) {
            return self.range(dimension);
        }
        match self.integer(dimension)? {
            size @ 1.. => Ok(0..=size - 1),
            size => Err(error_at(Code::OutOfRange, format!("an array cannot have the size {size}"), dimension.span)),
        }
    }

    /// Returns the values of the type that a selection, a quantifier or a loop ranges over.
    pub fn range(&mut self, term: &Term) -> Fallible<RangeInclusive<i64>> {
        let ty = self.simple_type(term)?.ty;
        match ty.numbers(false) {
            Numbers::Integers(range) => Ok(range),
            Numbers::Truth => Ok(0..=1),
            Numbers::Any => {
                Err(type_error(format!("expected a range of integers, found {}", ty.description()), term.span))
            }
        }
    }

    fn integer(&mut self, term: &Term) -> Fallible<i64> {
        let value = self.constant(term)?;
        value.to_integer().ok_or_else(|| not_an_integer(&value, term.span))
    }
}

/// Fails if a value of this type, which is written at `span`, would be past a limit.
fn check_size(ty: &Type, span: Span) -> Fallible<()> {
    let message = if ty.cells() > limits::CELLS {
        format!("this holds more than {} numbers, which is the limit", limits::CELLS)
    } else if ty.depth() > MAX_TYPE_DEPTH {
        format!("this has more than {MAX_TYPE_DEPTH} levels of arrays and records, which is the limit")
    } else {
        return Ok(());
    };
    Err(error_at(Code::Limit, message, span))
}
