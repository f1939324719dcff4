//! Matches an initialiser with the cells of its type.
//!
//! The elements and the fields that a list leaves out start as they would without any.

use loopfold_model::Span;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::program::{Code, CodeKind, Index, Place};
use loopfold_model::value::Value;

use super::compiler::Compiler;
use super::names::Operand;
use super::places::place_of;
use super::types::Type;
use crate::errors::{no_such, type_error};
use crate::syntax::Name;
use crate::uppaal::syntax::Initialiser;

/// What some cells start with.
pub enum Initial {
    Value(Code),
    /// A copy of this many cells, which are written at the span.
    Copy(Place, usize, Span),
}

/// What an initialiser says, each part with the offset of the cells that it is for.
pub type Initials = Vec<(usize, Initial)>;

impl Compiler<'_> {
    /// Adds to `initials` what `initialiser` says of something of this type, at this `offset`.
    pub(super) fn initialise(
        &mut self,
        ty: &Type,
        initialiser: &Initialiser,
        offset: usize,
        initials: &mut Initials,
    ) -> Fallible<()> {
        let (items, span) = match initialiser {
            Initialiser::List(items, span) => (items, *span),
            Initialiser::Value(term) => {
                let operand = self.operand(term)?;
                initials.push((offset, self.initial(ty, operand, term.span)?));
                return Ok(());
            }
        };
        if !ty.is_compound() {
            return Err(type_error(format!("expected {}, found a list", ty.description()), span));
        }
        let mut next = 0;
        for (name, item) in items {
            let Some((position, part, part_offset)) = part_of(ty, next, name.as_ref())? else {
                return Err(type_error(format!("this is one value too many for {}", ty.description()), item.span()));
            };
            self.initialise(part, item, offset + part_offset, initials)?;
            next = position + 1;
        }
        Ok(())
    }

    /// Returns what something of this type starts with, if it is given the `operand` at `span`.
    pub(super) fn initial(&mut self, ty: &Type, operand: Operand, span: Span) -> Fallible<Initial> {
        if ty.is_compound() {
            Ok(Initial::Copy(place_of(operand, ty, span)?.place, ty.cells(), span))
        } else {
            Ok(Initial::Value(self.read(operand, span)?.code))
        }
    }

    /// Returns what `initials` say of each of this many `cells`: a value, and where that is written. All must be constant.
    pub(super) fn values(&mut self, cells: usize, initials: Initials) -> Fallible<Vec<Option<(Value, Span)>>> {
        let mut values = vec![None; cells];
        for (offset, initial) in initials {
            match initial {
                Initial::Value(code) => values[offset] = Some((self.value_of(&code)?, code.span)),
                Initial::Copy(from, count, span) => {
                    for cell in 0..count {
                        let place = Place { offset: from.offset + cell, ..from.clone() };
                        values[offset + cell] = Some((self.value_of(&Code::new(CodeKind::Load(place), span))?, span));
                    }
                }
            }
        }
        Ok(values)
    }

    /// Returns the offset of some `indices`, which are written at `span` and must be constant.
    pub(super) fn fixed_offset(&mut self, indices: Vec<Index>, span: Span) -> Fallible<usize> {
        let offset = self.value_of(&Code::new(CodeKind::Offset(indices), span))?;
        Ok(offset.to_integer().unwrap_or_default() as usize)
    }
}

/// Finds the part of an array or a record that has this `name`, or else the `next` one. It gives its position, its type and
/// its offset.
fn part_of<'t>(ty: &'t Type, next: usize, name: Option<&Name>) -> Fallible<Option<(usize, &'t Type, usize)>> {
    match (ty, name) {
        (Type::Record(record), Some(name)) => match record.fields.iter().position(|field| field.name == name.text) {
            Some(position) => part_of(ty, position, None),
            None => Err(no_such("field", &name.text, name.span, record.fields.iter().map(|it| it.name.as_str()))),
        },
        (Type::Record(record), None) => Ok(record.fields.get(next).map(|field| (next, &field.ty, field.offset))),
        (Type::Array(array), None) => {
            let offset = next * array.element.cells();
            Ok((offset < array.cells).then_some((next, &array.element, offset)))
        }
        (_, Some(name)) => Err(type_error("only a record has fields", name.span)),
        (_, None) => Ok(None),
    }
}
