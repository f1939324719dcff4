//! Compiles a term to code, and does so itself for the operators on numbers.
//!
//! As in C, a truth value is a number and any number is a truth value. The kinds of number matter only to division.
//!
//! Up to 500 frames of these functions are on the stack at once, so each kind of term has a function of its own, and
//! the large ones are never inlined.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Comparison, Function, Operator};
use loopfold_model::program::{Base, Code, CodeKind, Place, Quantifier};
use loopfold_model::value::{Value, bits};
use loopfold_model::{Diagnostic, Span};

use super::compiler::Compiler;
use super::names::{Meaning, Number, Operand, Stored};
use super::types::{Type, length};
use crate::errors::{error_with_help, type_error, unsupported};
use crate::syntax::{self, Construct, Name, Term, TermKind};
use crate::wording::cited;

/// Outside functions, quantifiers are written out while that makes no more copies of a body than this. Only then may
/// they read clocks, or name processes in a target.
const MAX_COPIES: usize = 4096;

impl Number {
    pub fn new(kind: CodeKind, sort: syntax::Type, span: Span) -> Self {
        Self { code: Code::new(kind, span), sort }
    }

    pub fn integer(value: i64, span: Span) -> Self {
        Self::new(CodeKind::Literal(Value::Integer(value)), syntax::Type::Integer, span)
    }

    pub fn truth(kind: CodeKind, span: Span) -> Self {
        Self::new(kind, syntax::Type::Bool, span)
    }
}

impl Compiler<'_> {
    /// Compiles a term of any type.
    pub fn operand(&mut self, term: &Term) -> Fallible<Operand> {
        self.descend(term.span)?;
        let operand = match &term.kind {
            TermKind::Name(name) => self.named(name, term.span),
            TermKind::If => self.conditional(term),
            TermKind::Uppaal(construct) => self.construct(construct, term),
            TermKind::Member(names) => self.member(&names[0], &term.operands, &names[1], term.span),
            _ => self.operation(term).map(Operand::Number),
        };
        self.ascend();
        operand
    }

    /// Compiles a term that must be a number, a truth value or a clock.
    pub(super) fn number(&mut self, term: &Term) -> Fallible<Number> {
        self.operand(term).and_then(|operand| self.read(operand, term.span))
    }

    pub(super) fn numbers(&mut self, terms: &[Term]) -> Fallible<Vec<Number>> {
        let mut numbers = Vec::with_capacity(terms.len());
        for term in terms {
            numbers.push(self.number(term)?);
        }
        Ok(numbers)
    }

    /// Compiles a term that is run for its effects.
    pub(super) fn effect(&mut self, term: &Term) -> Fallible<Code> {
        match self.operand(term)? {
            Operand::Effect(code) | Operand::Number(Number { code, .. }) => Ok(code),
            Operand::Stored(Stored { place: Place { base: Base::After(code, _), indices, .. }, .. })
                if indices.is_empty() =>
            {
                Ok(*code)
            }
            other => self.read(other, term.span).map(|number| number.code),
        }
    }

    #[inline(never)]
    fn construct(&mut self, construct: &Construct, term: &Term) -> Fallible<Operand> {
        match construct {
            Construct::Element => self.element(term),
            Construct::Field(field) => self.field(field, term),
            Construct::Apply(name) => self.call(name, term),
            Construct::ApplyMember => self.call_of_member(term),
            Construct::Assign(operator) => self.assignment(*operator, term),
            Construct::Step { by, is_prefix } => self.step((*by).into(), *is_prefix, term),
            Construct::Quantified(quantifier, name) => self.quantified(*quantifier, name, term).map(Operand::Number),
            Construct::Rate => Err(unsupported("the rate of a clock, outside `x' == rate`,", term.span)),
            Construct::Range => Err(type_error("expected a value, found a type", term.span)),
        }
    }

    fn operation(&mut self, term: &Term) -> Fallible<Number> {
        match &term.kind {
            TermKind::Compare(comparisons) => self.comparisons(comparisons, term),
            _ => self.numbers(&term.operands).and_then(|operands| self.operation_on(term, operands)),
        }
    }

    /// Compiles `term`, given its compiled `operands`.
    #[inline(never)]
    fn operation_on(&mut self, term: &Term, mut operands: Vec<Number>) -> Fallible<Number> {
        let span = term.span;
        let sort = widest(&operands);
        Ok(match &term.kind {
            TermKind::Literal(value, sort) => Number::new(CodeKind::Literal(value.clone()), *sort, span),
            TermKind::Scientific(text) => {
                let value = Value::parse_decimal(text).map_err(|error| error.at(span))?;
                self.spend_on_value(&value, span)?;
                Number::new(CodeKind::Literal(value), syntax::Type::Real, span)
            }
            TermKind::Not => Number::truth(CodeKind::Not(operands.swap_remove(0).code.into()), span),
            TermKind::Negate => Number::new(CodeKind::Negate(operands.swap_remove(0).code.into()), sort, span),
            TermKind::All => Number::truth(CodeKind::All(codes(operands)), span),
            TermKind::Any => Number::truth(CodeKind::Any(codes(operands)), span),
            TermKind::Chain(operators) => chain(operators, operands, span),
            TermKind::Call(function) => Number::new(CodeKind::BuiltIn(*function, codes(operands)), sort, span),
            TermKind::Power => power(operands, span),
            _ => return Err(unsupported("this expression", span)),
        })
    }

    /// Counts a long number by its size.
    pub(super) fn spend_on_value(&mut self, value: &Value, span: Span) -> Fallible<()> {
        const BITS_OF_A_PART: usize = 64;
        if let Value::Fraction(fraction) = value { self.spend(bits(fraction) / BITS_OF_A_PART, span) } else { Ok(()) }
    }

    /// Only a target in the syntax of `.pta` has a chain of several comparisons.
    fn comparisons(&mut self, comparisons: &[Comparison], term: &Term) -> Fallible<Number> {
        let mut conjuncts = Vec::new();
        for (&comparison, sides) in comparisons.iter().zip(term.operands.windows(2)) {
            conjuncts.push(self.comparison(comparison, sides, term.span)?);
        }
        Ok(if conjuncts.len() == 1 { conjuncts.swap_remove(0) } else { joined(Quantifier::All, conjuncts, term.span) })
    }

    fn comparison(&mut self, comparison: Comparison, terms: &[Term], span: Span) -> Fallible<Number> {
        if comparison == Comparison::Equal && terms[0].kind == TermKind::Uppaal(Construct::Rate) {
            return self.rate(&terms[0].operands[0], &terms[1], span);
        }
        let left = self.operand(&terms[0])?;
        self.operand(&terms[1]).and_then(|right| self.compare(comparison, [left, right], terms, span))
    }

    #[inline(never)]
    fn compare(&mut self, comparison: Comparison, sides: [Operand; 2], terms: &[Term], span: Span) -> Fallible<Number> {
        let is_equation = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
        let kind = match sides {
            [Operand::Stored(left), Operand::Stored(right)] if is_equation && left.ty.is_compound() => {
                check_shape(&left.ty, &right.ty, terms[1].span)?;
                let same = CodeKind::SameCells([left.place, right.place].into(), left.ty.cells());
                if comparison == Comparison::Equal { same } else { CodeKind::Not(Code::new(same, span).into()) }
            }
            [left, right] => {
                let left = self.read(left, terms[0].span)?;
                let right = self.read(right, terms[1].span)?;
                CodeKind::Compare(comparison, [left.code, right.code].into())
            }
        };
        Ok(Number::truth(kind, span))
    }

    /// Compiles `clock' == rate`. It is true if it changes nothing, and is refused otherwise.
    #[inline(never)]
    fn rate(&mut self, clock: &Term, rate: &Term, span: Span) -> Fallible<Number> {
        // UPPAAL CORA's priced automata have this without declaring it.
        if clock.as_name() == Some("cost") && self.names.get("cost").is_none() {
            return Err(unsupported("a rate of cost", span));
        }
        let Operand::Stored(clock) = self.operand(clock)? else {
            return Err(type_error("only a clock has a rate", clock.span));
        };
        let is_one = |rate: Value| rate.compare(&Value::Integer(1)).is_eq();
        if matches!(clock.ty, Type::Observer(_)) || self.constant(rate).is_ok_and(is_one) {
            return Ok(Number::truth(CodeKind::Literal(Value::Bool(true)), span));
        }
        let what = format!("a stopwatch, with a rate other than 1 for the clock {},", cited(&clock.name));
        Err(unsupported(what, span))
    }

    fn conditional(&mut self, term: &Term) -> Fallible<Operand> {
        let mut parts = Vec::new();
        for operand in &term.operands {
            parts.push(self.operand(operand)?);
        }
        self.either(parts, term)
    }

    /// Compiles `condition ? then : otherwise`, given those three `parts`.
    #[inline(never)]
    fn either(&mut self, mut parts: Vec<Operand>, term: &Term) -> Fallible<Operand> {
        let span = term.span;
        let condition = self.read(parts.remove(0), term.operands[0].span)?.code;
        let cases = [parts.remove(0), parts.remove(0)];
        match cases {
            [Operand::Stored(then), Operand::Stored(otherwise)] if then.ty.has_shape_of(&otherwise.ty) => {
                let is_const = then.is_const || otherwise.is_const;
                let place = Place::new(Base::Either(condition.into(), [then.place, otherwise.place].into()));
                let ty = if matches!(then.ty, Type::Bool) { otherwise.ty } else { then.ty };
                Ok(Operand::Stored(Stored { place, ty, is_const, name: then.name }))
            }
            [Operand::Effect(then), Operand::Effect(otherwise)] => {
                Ok(Operand::Effect(Code::new(CodeKind::If([condition, then, otherwise].into()), span)))
            }
            [then, otherwise] => {
                let cases = [self.read(then, term.operands[1].span)?, self.read(otherwise, term.operands[2].span)?];
                let sort = if cases[0].sort == cases[1].sort { cases[0].sort } else { widest(&cases) };
                let [then, otherwise] = cases.map(|case| case.code);
                Ok(Operand::Number(Number::new(CodeKind::If([condition, then, otherwise].into()), sort, span)))
            }
        }
    }

    /// Compiles `forall (name : range) body`, or its like.
    #[inline(never)]
    fn quantified(&mut self, quantifier: Quantifier, name: &str, term: &Term) -> Fallible<Number> {
        let span = term.span;
        let name = Name { text: name.into(), span };
        let range = self.range(&term.operands[0])?;
        let body = &term.operands[1];
        let copies = self.copies.saturating_mul(length(&range));
        if self.frame.result.is_some() || copies > MAX_COPIES {
            let (local, body) = self.in_scope(|compiler| -> Fallible<_> {
                Ok((compiler.declare_running_index(&name)?, compiler.number(body)?))
            })?;
            let sort =
                if quantifier == Quantifier::Sum { widest(std::slice::from_ref(&body)) } else { syntax::Type::Bool };
            return Ok(Number::new(CodeKind::Quantified(quantifier, local, range, body.code.into()), sort, span));
        }
        let outer_copies = std::mem::replace(&mut self.copies, copies);
        let body_for = |value| self.in_scope(|it| it.declare_index(&name, value).and_then(|()| it.number(body)));
        let bodies: Fallible<Vec<Number>> = range.map(body_for).collect();
        self.copies = outer_copies;
        Ok(joined(quantifier, bodies?, span))
    }

    /// Declares `name` as a local that the machine gives each value of a range in turn, and returns that local.
    pub(super) fn declare_running_index(&mut self, name: &Name) -> Fallible<usize> {
        let local = self.add_plain_local(&name.text);
        let place = Place::new(Base::Local(local));
        let stored = Stored { place, ty: Type::Integer(None), is_const: true, name: name.text.as_str().into() };
        self.names.declare(name, Meaning::Local(stored, self.frame.number)).map(|()| local)
    }
}

/// Fails unless what is written at `span`, of the type `found`, may stand for something of the type `wanted`.
pub fn check_shape(wanted: &Type, found: &Type, span: Span) -> Fallible<()> {
    if wanted.has_shape_of(found) { Ok(()) } else { Err(mismatch(wanted, &found.description(), span)) }
}

/// Makes the error for what is `found` at `span`, where something of the type `wanted` is needed.
pub fn mismatch(wanted: &Type, found: &str, span: Span) -> Box<Diagnostic> {
    let message = format!("expected {}, found {found}", wanted.description());
    if wanted.description() == found {
        return error_with_help(loopfold_model::Code::Type, message, span, "their parts differ in number or in type");
    }
    type_error(message, span)
}

pub fn codes(numbers: Vec<Number>) -> Vec<Code> {
    numbers.into_iter().map(|number| number.code).collect()
}

/// Returns the kind of a number that is computed from these.
pub fn widest(operands: &[Number]) -> syntax::Type {
    let is_real = operands.iter().any(|operand| operand.sort == syntax::Type::Real);
    if is_real { syntax::Type::Real } else { syntax::Type::Integer }
}

/// Returns the operator that `written` is on these kinds of number: as in C, `/` rounds only between integers.
pub fn operator_for(written: Operator, is_real: bool) -> Operator {
    if written == Operator::Quotient && is_real { Operator::Divide } else { written }
}

fn chain(operators: &[Operator], mut operands: Vec<Number>, span: Span) -> Number {
    let first = operands.remove(0);
    let mut is_real = first.sort == syntax::Type::Real;
    let mut rest = Vec::with_capacity(operators.len());
    for (&operator, operand) in operators.iter().zip(operands) {
        is_real |= operand.sort == syntax::Type::Real || operator == Operator::Divide;
        rest.push((operator_for(operator, is_real), operand.code));
    }
    let sort = if is_real { syntax::Type::Real } else { syntax::Type::Integer };
    Number::new(CodeKind::Chain(first.code.into(), rest), sort, span)
}

/// Compiles `a ** b`. A power of integers is an integer, so one with a negative exponent is rounded toward zero.
fn power(operands: Vec<Number>, span: Span) -> Number {
    let sort = widest(&operands);
    let power = CodeKind::BuiltIn(Function::Pow, codes(operands));
    if sort == syntax::Type::Real {
        return Number::new(power, sort, span);
    }
    Number::new(CodeKind::BuiltIn(Function::Truncate, vec![Code::new(power, span)]), sort, span)
}

/// Joins the bodies of a quantifier that is written out. There is at least one.
fn joined(quantifier: Quantifier, bodies: Vec<Number>, span: Span) -> Number {
    match quantifier {
        Quantifier::All => Number::truth(CodeKind::All(codes(bodies)), span),
        Quantifier::Any => Number::truth(CodeKind::Any(codes(bodies)), span),
        Quantifier::Sum => chain(&vec![Operator::Add; bodies.len() - 1], bodies, span),
    }
}
