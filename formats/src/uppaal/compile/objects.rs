//! Declares what stands outside any function, and binds a template's parameters to their arguments.
//!
//! Each number in an array or a record becomes a variable of the network, such as `jobs[2].done`, and each clock a clock.

use loopfold_model::channel::Channel;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::{Clock, Variable};
use loopfold_model::program::{Base, Cell, Numbers, Object, Place};
use loopfold_model::value::{Rational, Value};
use loopfold_model::{Code, Span, limits};

use super::compiler::Compiler;
use super::constants::{Source, fitted, reads_names};
use super::expressions::{check_shape, mismatch};
use super::initialisers::Initials;
use super::lift::not_an_integer;
use super::names::{Channels, Definition, Meaning, Number, Operand, Stored};
use super::places::referred_to;
use super::types::{Qualified, Type};
use crate::errors::{error_at, error_with_help, type_error, unsupported};
use crate::syntax::{Name, Term};
use crate::uppaal::syntax::{Declaration, Declarator, Initialiser};
use crate::wording::cited;

/// The argument for a template's parameter.
pub struct Actual {
    operand: Operand,
    height: usize,
    parts: usize,
    /// Whether it reads any constant.
    is_derived: bool,
    span: Span,
}

impl Actual {
    /// The argument of a parameter that takes each `value` of its range.
    pub fn of_value(value: i64, span: Span) -> Self {
        Self { operand: Operand::Number(Number::integer(value, span)), height: 0, parts: 0, is_derived: false, span }
    }
}

/// Declarations.
impl Compiler<'_> {
    /// Declares something of the model or of a process. An instantiation is left to the caller.
    pub fn declare(&mut self, declaration: &Declaration) -> Fallible<()> {
        match declaration {
            Declaration::Type(declarator) => self.declare_type(declarator),
            Declaration::Object(declarator, initialiser) => self.declare_object(declarator, initialiser.as_ref()),
            Declaration::Function(function) => self.declare_function(function),
            Declaration::Priorities(list) if self.owner.is_none() => self.declare_priorities(list),
            Declaration::Priorities(list) => Err(type_error("priorities are declared outside any template", list.span)),
            Declaration::Instantiation(it) => Err(type_error("a process is made outside any template", it.name.span)),
        }
    }

    pub(super) fn declare_type(&mut self, declarator: &Declarator) -> Fallible<()> {
        let declared = self.type_of(declarator)?;
        self.names.declare(&declarator.name, Meaning::Type(declared))
    }

    fn declare_object(&mut self, declarator: &Declarator, initialiser: Option<&Initialiser>) -> Fallible<()> {
        let name = &declarator.name;
        let declared = self.type_of(declarator)?;
        let is_single_constant = declared.is_const && declared.ty.sort().is_some();
        match (declared.ty.innermost(), initialiser) {
            (Type::Void, _) => Err(type_error("only a function can be `void`", name.span)),
            (Type::Channel { .. }, Some(it)) => Err(type_error("a channel has no value", it.span())),
            (Type::Channel { .. }, None) => self.declare_channels(name, declared.ty),
            (_, None) if is_single_constant => self.declare_constant(name, &declared.ty, Source::Written(None)),
            (_, Some(Initialiser::Value(term))) if is_single_constant => {
                self.in_frame(|compiler| compiler.declare_constant(name, &declared.ty, Source::Written(Some(term))))
            }
            (_, None) if declared.is_const => {
                Err(type_error(format!("{} needs a value", cited(&name.text)), name.span))
            }
            (innermost, _) => {
                // What only observes needs no value, and may have one that could not be worked out.
                let observes =
                    matches!(innermost, Type::Observer(_)) || (matches!(innermost, Type::Double) && !declared.is_const);
                let meaning = self.in_frame(|compiler| {
                    let mut initials = Vec::new();
                    if let Some(initialiser) = initialiser.filter(|_| !observes) {
                        compiler.initialise(&declared.ty, initialiser, 0, &mut initials)?;
                    }
                    compiler.object(name, &declared, initials)
                });
                match meaning {
                    Err(error) if error.code == Code::Unsupported && declared.is_const => {
                        self.names.declare(name, Meaning::Unusable(error.into()))
                    }
                    meaning => self.names.declare(name, meaning?),
                }
            }
        }
    }

    fn declare_channels(&mut self, name: &Name, ty: Type) -> Fallible<()> {
        let mut channel = Channel { name: self.qualified(&name.text), span: name.span, ..Channel::default() };
        let mut part = &ty;
        while let Type::Array(array) = part {
            channel.dimensions.push(array.indices.clone());
            part = &array.element;
        }
        if let Type::Channel { is_urgent, is_broadcast } = part {
            channel.is_urgent = *is_urgent;
            channel.is_broadcast = *is_broadcast;
        }
        let id = self.network.channels.push(channel);
        self.names.declare(name, Meaning::Channels(Channels { id, offset: 0, indices: Vec::new(), ty }))
    }

    /// Adds the cells of `name` to the network, and returns what the name then means.
    fn object(&mut self, name: &Name, declared: &Qualified, initials: Initials) -> Fallible<Meaning> {
        let ty = &declared.ty;
        self.spend(ty.cells(), name.span)?;
        let values = self.values(ty.cells(), initials)?;
        let qualified = self.qualified(&name.text);
        let mut parts = Vec::new();
        ty.visit_cells(&qualified, &mut |name, ty| parts.push((name, ty.clone())));
        self.spend(parts.iter().map(|(name, _)| name.len() / 64).sum(), name.span)?;

        let first_variable = self.network.variables.next_idx();
        let first_clock = self.network.clocks.next_idx();
        let mut cells = Vec::with_capacity(parts.len());
        for ((cell_name, ty), written) in parts.into_iter().zip(values) {
            let (value, value_span) = written.unwrap_or_else(|| (ty.numbers(false).default_value(), name.span));
            cells.push(match ty {
                Type::Observer(_) => Cell::Ignored,
                Type::Clock => self.clock(cell_name, value, name.span)?,
                _ if declared.is_const => Cell::Constant(fitted(&cell_name, &ty, value, value_span)?),
                Type::Double => Cell::Ignored,
                _ => self.variable(cell_name, &ty, declared.is_meta, (value, value_span), name.span)?,
            });
        }
        let variables = first_variable..self.network.variables.next_idx();
        let object = Object { cells, variables, clocks: first_clock..self.network.clocks.next_idx() };
        let place = Place::new(Base::Object(object.into()));
        Ok(Meaning::Stored(Stored { place, ty: ty.clone(), is_const: declared.is_const, name: qualified.into() }))
    }

    fn clock(&mut self, name: String, initial: Value, span: Span) -> Fallible<Cell> {
        if self.network.clocks.len() == limits::CLOCKS {
            let message = format!("the model has more than {} clocks, which is the limit", limits::CLOCKS);
            return Err(error_at(Code::Limit, message, span));
        }
        let initial = initial.to_rational();
        if initial < Rational::ZERO {
            return Err(error_at(Code::OutOfRange, "a clock cannot start below 0", span));
        }
        Ok(Cell::Clock(self.network.clocks.push(Clock { name, initial, span })))
    }

    fn variable(
        &mut self,
        name: String,
        ty: &Type,
        is_meta: bool,
        initial: (Value, Span),
        span: Span,
    ) -> Fallible<Cell> {
        if self.network.variables.len() == limits::CELLS {
            let message = format!("the variables hold more than {} numbers, which is the limit", limits::CELLS);
            return Err(error_at(Code::Limit, message, span));
        }
        let (value, value_span) = initial;
        let is_boolean = matches!(ty, Type::Bool);
        let (low, high) = if let Numbers::Integers(range) = ty.numbers(false) { range.into_inner() } else { (0, 1) };
        let initial = if is_boolean { Some(value.is_true().into()) } else { value.to_integer() };
        let initial = initial.ok_or_else(|| not_an_integer(&value, value_span))?;
        if !(low..=high).contains(&initial) {
            let message = format!("{} starts at {initial}, outside its range {low}..{high}", cited(&name));
            return Err(error_with_help(Code::OutOfRange, message, span, "give it a value within its range"));
        }
        Ok(Cell::Variable(self.network.variables.push(Variable {
            name,
            is_boolean,
            is_meta,
            low,
            high,
            initial,
            span,
        })))
    }
}

/// Parameters.
impl Compiler<'_> {
    /// Compiles an argument of an instantiation.
    pub fn actual(&mut self, term: &Term) -> Fallible<Actual> {
        let parts_before = self.parts_left;
        let (operand, height) = self.measuring_height(|compiler| compiler.operand(term));
        let parts = parts_before - self.parts_left;
        Ok(Actual { operand: operand?, height, parts, is_derived: reads_names(term), span: term.span })
    }

    /// Declares a template's `parameter`. One that is passed by value is a constant or a variable of the process's own.
    ///
    /// The parameters of a partial instantiation only pass their arguments on, so they are always constants or references.
    pub fn bind(&mut self, parameter: &Declarator, actual: Actual, passes_on: bool) -> Fallible<()> {
        let name = &parameter.name;
        let mut declared = self.type_of(parameter)?;
        let Actual { operand, height, parts, is_derived, span } = actual;
        let is_variable = matches!(&operand, Operand::Stored(stored) if !stored.is_const);
        let is_copied = !parameter.is_reference && declared.ty.innermost().sort().is_some();
        declared.is_const |= passes_on && !parameter.is_reference;

        let meaning = if let Type::Channel { .. } = declared.ty.innermost() {
            let Operand::Channels(channels) = operand else {
                return Err(mismatch(&declared.ty, "something else", span));
            };
            check_shape(&declared.ty, &channels.ty, span)?;
            Meaning::Channels(Channels { ty: declared.ty, ..self.fixed_channels(channels, span)? })
        } else if declared.is_const && declared.ty.sort().is_some() && (is_copied || !is_variable) {
            let definition = Definition { number: self.read(operand, span)?, height, parts };
            return self.declare_constant(name, &declared.ty, Source::Argument(definition, is_derived));
        } else if is_copied || (!parameter.is_reference && matches!(declared.ty.innermost(), Type::Record(_))) {
            let initial = self.initial(&declared.ty, operand, span)?;
            self.object(name, &declared, vec![(0, initial)])?
        } else {
            Meaning::Stored(self.referent(&declared, operand, span)?)
        };
        self.names.declare(name, meaning)
    }

    /// Returns what a parameter that is passed by reference stands for, given the `operand` at `span`.
    fn referent(&mut self, declared: &Qualified, operand: Operand, span: Span) -> Fallible<Stored> {
        let mut stored = referred_to(operand, declared, span)?;
        if !matches!(stored.place.base, Base::Object(_)) {
            return Err(unsupported("a reference to anything but a variable, an element or a field", span));
        }
        stored.place.offset += self.fixed_offset(std::mem::take(&mut stored.place.indices), span)?;
        Ok(Stored { ty: declared.ty.clone(), is_const: declared.is_const, ..stored })
    }
}
