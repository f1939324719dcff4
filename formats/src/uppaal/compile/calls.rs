//! Compiles calls, of the model's functions and of those that are built in.
//!
//! An argument is copied, even an array or a record, unless its parameter has `&`.

use std::rc::Rc;

use loopfold_model::Span;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Function, Operator};
use loopfold_model::program::{Argument, Base, Code, CodeKind, Place};
use loopfold_model::value::{Rational, Value};

use super::compiler::Compiler;
use super::expressions::{codes, widest};
use super::names::{Callable, Meaning, Number, Operand, Parameter, Stored};
use super::places::{place_of, referred_to};
use super::types::Type;
use crate::errors::{type_error, unsupported};
use crate::syntax::{self, Term};
use crate::wording::cited;

/// The frames that running a call puts on the stack take the room of this many operators.
const LEVELS_OF_A_CALL: usize = 2;

/// UPPAAL's other built-in functions. They draw at random or have irrational values, or belong to dynamic templates.
const LACKING: &str = "acos acosh asin asinh atan atan2 atanh cbrt copysign cos cosh erf erfc exit exp exp2 expm1 fdim fma \
    fpclassify hypot ilogb isfinite isinf isnan isnormal isunordered ldexp lgamma ln log log10 log1p log2 logb nextafter \
    numOf random random_arcsine random_beta random_gamma random_normal random_poisson random_tri random_weibull round \
    signbit sin sinh tan tanh tgamma";

impl Compiler<'_> {
    /// Compiles `term`, which calls the function `name`.
    pub(super) fn call(&mut self, name: &str, term: &Term) -> Fallible<Operand> {
        match self.names.get(name).cloned() {
            Some(Meaning::Function(callable)) => self.call_of_own(&callable, &term.operands, term.span),
            Some(unusable @ Meaning::Unusable(_)) => self.meant(unusable, name, term.span),
            _ => self.call_of_built_in(name, term).map(Operand::Number),
        }
    }

    /// Compiles the call at `span` of a function of the model's.
    pub(super) fn call_of_own(&mut self, callable: &Callable, terms: &[Term], span: Span) -> Fallible<Operand> {
        self.reach(callable.height + LEVELS_OF_A_CALL, span)?;
        check_count(&callable.procedure.name, callable.parameters.len(), terms.len(), span)?;
        let mut arguments = Vec::new();
        for (parameter, term) in callable.parameters.iter().zip(terms) {
            let argument = self.operand(term).and_then(|operand| self.argument(parameter, operand, term.span))?;
            arguments.push((parameter.local, argument));
        }
        self.result(callable, arguments, span)
    }

    fn argument(&mut self, parameter: &Parameter, operand: Operand, span: Span) -> Fallible<Argument> {
        let declared = &parameter.declared;
        if !parameter.is_reference && !declared.ty.is_compound() {
            return Ok(Argument::Value(self.read(operand, span)?.code));
        }
        if let (Operand::Number(number), true) = (&operand, declared.is_const && !declared.ty.is_compound()) {
            // A constant reference may be given any value, which then needs a cell to refer to.
            let cell = Place::new(Base::Local(self.add_locals(&declared.ty, true, "an argument", span)?));
            let store = Code::new(CodeKind::Assign(cell.clone(), None, number.code.clone().into()), span);
            return Ok(Argument::Reference(Place::new(Base::After(store.into(), cell.into()))));
        }
        if parameter.is_reference {
            Ok(Argument::Reference(referred_to(operand, declared, span)?.place))
        } else {
            Ok(Argument::Copy(place_of(operand, &declared.ty, span)?.place, declared.ty.cells()))
        }
    }

    /// Makes the call, and gives an array or a record that it returns a place among the caller's locals.
    fn result(&mut self, callable: &Callable, mut arguments: Vec<(usize, Argument)>, span: Span) -> Fallible<Operand> {
        let procedure = Rc::clone(&callable.procedure);
        let ty = callable.result.clone();
        if !ty.is_compound() {
            let code = Code::new(CodeKind::Call(procedure, arguments), span);
            return Ok(match ty.sort() {
                Some(sort) => Operand::Number(Number { code, sort }),
                None => Operand::Effect(code),
            });
        }
        let name: Rc<str> = procedure.name.as_str().into();
        let cells = Place::new(Base::Local(self.add_locals(&ty, false, &result_description(&name), span)?));
        arguments.push((0, Argument::Reference(cells.clone())));
        let call = Code::new(CodeKind::Call(procedure, arguments), span);
        Ok(Operand::Stored(Stored {
            place: Place::new(Base::After(call.into(), cells.into())),
            ty,
            is_const: true,
            name,
        }))
    }

    fn call_of_built_in(&mut self, name: &str, term: &Term) -> Fallible<Number> {
        let span = term.span;
        if LACKING.split(' ').any(|lacking| lacking == name) {
            return Err(unsupported(format!("a call of the function {}", cited(name)), span));
        }
        match BuiltIn::named(name) {
            Some(built_in) => self.numbers(&term.operands).and_then(|arguments| built_in.call(name, arguments, span)),
            None if self.names.get(name).is_some() => Err(type_error(format!("{} is no function", cited(name)), span)),
            None => Err(self.undeclared(name, span)),
        }
    }
}

/// A built-in function that has an exact meaning.
#[derive(Clone, Copy)]
enum BuiltIn {
    /// It has the kind of its arguments.
    OnAnyNumber(Function),
    /// It gives a `double`, which matters to a later division.
    OnDoubles(Function),
    /// `fint`, which makes an integer of a `double`.
    ToInteger,
    Remainder,
    SquareRoot,
}

impl BuiltIn {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "abs" => Self::OnAnyNumber(Function::Abs),
            "min" => Self::OnAnyNumber(Function::Min),
            "max" => Self::OnAnyNumber(Function::Max),
            "fabs" => Self::OnDoubles(Function::Abs),
            "fmin" => Self::OnDoubles(Function::Min),
            "fmax" => Self::OnDoubles(Function::Max),
            "floor" => Self::OnDoubles(Function::Floor),
            "ceil" => Self::OnDoubles(Function::Ceil),
            "trunc" => Self::OnDoubles(Function::Truncate),
            "pow" => Self::OnDoubles(Function::Pow),
            "fint" => Self::ToInteger,
            "fmod" => Self::Remainder,
            "sqrt" => Self::SquareRoot,
            _ => return None,
        })
    }

    fn call(self, name: &str, arguments: Vec<Number>, span: Span) -> Fallible<Number> {
        let wanted = match self {
            Self::OnAnyNumber(Function::Min | Function::Max) => arguments.len().max(2),
            Self::OnDoubles(Function::Min | Function::Max | Function::Pow) | Self::Remainder => 2,
            _ => 1,
        };
        check_count(name, wanted, arguments.len(), span)?;
        let sort = match self {
            Self::OnAnyNumber(_) => widest(&arguments),
            Self::ToInteger => syntax::Type::Integer,
            _ => syntax::Type::Real,
        };
        let mut arguments = codes(arguments);
        let kind = match self {
            Self::OnAnyNumber(function) | Self::OnDoubles(function) => CodeKind::BuiltIn(function, arguments),
            Self::ToInteger => CodeKind::BuiltIn(Function::Truncate, arguments),
            Self::Remainder => {
                let divisor = arguments.swap_remove(1);
                CodeKind::Chain(arguments.swap_remove(0).into(), vec![(Operator::Remainder, divisor)])
            }
            Self::SquareRoot => {
                arguments.push(Code::literal(Value::from(Rational::ONE / Rational::from(2)), span));
                CodeKind::BuiltIn(Function::Pow, arguments)
            }
        };
        Ok(Number::new(kind, sort, span))
    }
}

/// Returns what an error calls the result of the function `name`.
pub fn result_description(name: &str) -> String {
    format!("the result of {}", cited(name))
}

/// Fails unless `name`, which takes `wanted` arguments, is given as many at `span`.
pub fn check_count(name: &str, wanted: usize, given: usize, span: Span) -> Fallible<()> {
    if wanted == given {
        return Ok(());
    }
    let noun = if wanted == 1 { "argument" } else { "arguments" };
    Err(type_error(format!("{} takes {wanted} {noun}, not {given}", cited(name)), span))
}

/// Tells whether a function may have a result of this type.
pub fn can_be_returned(ty: &Type) -> bool {
    matches!(ty, Type::Void) || ty.sort().is_some() || ty.is_compound()
}
