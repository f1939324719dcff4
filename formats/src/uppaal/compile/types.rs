//! UPPAAL's types, once their sizes and ranges are numbers.
//!
//! Every value is a run of cells: a number, a clock or a channel is one, and an array or a record has those of its parts in
//! order. A scalar set is a range of integers from 0, since its symmetry only saves UPPAAL work.

use std::ops::RangeInclusive;
use std::rc::Rc;

use loopfold_model::program::Numbers;

use crate::syntax;

/// The values of a plain `int`.
const SIXTEEN_BITS: RangeInclusive<i64> = i16::MIN as i64..=i16::MAX as i64;

#[derive(Clone, Debug)]
pub enum Type {
    Void,
    Bool,
    /// An integer. A plain `int` states no range.
    Integer(Option<RangeInclusive<i64>>),
    Double,
    Clock,
    /// A hybrid clock or a string, as this describes it. It can only observe, so it is ignored unless something reads it.
    Observer(&'static str),
    Channel {
        is_urgent: bool,
        is_broadcast: bool,
    },
    Array(Rc<Array>),
    Record(Rc<Record>),
}

#[derive(Debug)]
pub struct Array {
    pub indices: RangeInclusive<i64>,
    pub element: Type,
    pub cells: usize,
    /// The levels of arrays and records in it.
    pub depth: usize,
}

#[derive(Debug)]
pub struct Record {
    pub fields: Vec<Field>,
    pub cells: usize,
    /// The levels of arrays and records in it.
    pub depth: usize,
}

#[derive(Debug)]
pub struct Field {
    pub name: String,
    pub ty: Type,
    /// The cells of the record before it.
    pub offset: usize,
}

/// A type with what was written before it.
#[derive(Clone, Debug)]
pub struct Qualified {
    pub ty: Type,
    pub is_const: bool,
    pub is_meta: bool,
}

impl From<Type> for Qualified {
    fn from(ty: Type) -> Self {
        Self { ty, is_const: false, is_meta: false }
    }
}

impl Type {
    pub fn cells(&self) -> usize {
        match self {
            Self::Array(array) => array.cells,
            Self::Record(record) => record.cells,
            _ => 1,
        }
    }

    /// Returns the levels of arrays and records in it.
    pub fn depth(&self) -> usize {
        match self {
            Self::Array(array) => array.depth,
            Self::Record(record) => record.depth,
            _ => 0,
        }
    }

    /// Tells whether it is an array or a record.
    pub fn is_compound(&self) -> bool {
        self.depth() > 0
    }

    /// Returns the type of the elements of all its dimensions, or itself if it is no array.
    pub fn innermost(&self) -> &Self {
        let mut ty = self;
        while let Self::Array(array) = ty {
            ty = &array.element;
        }
        ty
    }

    /// Returns what kind of number it is, if it is one.
    pub fn sort(&self) -> Option<syntax::Type> {
        match self {
            Self::Bool => Some(syntax::Type::Bool),
            Self::Integer(_) => Some(syntax::Type::Integer),
            Self::Double => Some(syntax::Type::Real),
            _ => None,
        }
    }

    /// Returns the numbers that it holds. A constant's plain `int` is not confined to 16 bits.
    pub fn numbers(&self, is_const: bool) -> Numbers {
        match self {
            Self::Bool => Numbers::Truth,
            Self::Integer(Some(range)) => Numbers::Integers(range.clone()),
            Self::Integer(None) if is_const => Numbers::Integers(i64::MIN..=i64::MAX),
            Self::Integer(None) => Numbers::Integers(SIXTEEN_BITS),
            _ => Numbers::Any,
        }
    }

    /// Calls `visitor` on the type of each cell in turn, with its `name`, such as `jobs[2].done`.
    pub fn visit_cells(&self, name: &str, visitor: &mut impl FnMut(String, &Self)) {
        match self {
            Self::Array(array) => {
                for index in array.indices.clone() {
                    array.element.visit_cells(&format!("{name}[{index}]"), visitor);
                }
            }
            Self::Record(record) => {
                for field in &record.fields {
                    field.ty.visit_cells(&format!("{name}.{}", field.name), visitor);
                }
            }
            _ => visitor(name.into(), self),
        }
    }

    /// Tells whether the cells of one may stand for those of the other. Their ranges may differ, since each number that is
    /// stored is checked.
    pub fn has_shape_of(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Array(own), Self::Array(other)) => {
                own.cells == other.cells && own.element.has_shape_of(&other.element)
            }
            (Self::Record(own), Self::Record(other)) => {
                let mut pairs = own.fields.iter().zip(&other.fields);
                Rc::ptr_eq(own, other)
                    || (own.fields.len() == other.fields.len()
                        && pairs.all(|(own, other)| own.ty.has_shape_of(&other.ty)))
            }
            (Self::Bool | Self::Integer(_), Self::Bool | Self::Integer(_)) => true,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    /// Returns what a message calls it.
    pub fn description(&self) -> String {
        match self {
            Self::Void => "nothing".into(),
            Self::Bool => "a boolean".into(),
            Self::Integer(_) => "an integer".into(),
            Self::Double => "a `double`".into(),
            Self::Clock => "a clock".into(),
            Self::Observer(what) => format!("a {what}"),
            Self::Channel { .. } => "a channel".into(),
            Self::Array(array) => format!("an array of {}", length(&array.indices)),
            Self::Record(_) => "a record".into(),
        }
    }
}

/// Counts the integers of a range that is not empty. Any count that is too large to hold is the largest.
pub fn length(range: &RangeInclusive<i64>) -> usize {
    usize::try_from(range.end().abs_diff(*range.start())).unwrap_or(usize::MAX).saturating_add(1)
}
