//! Runs a routine, by walking its tree.
//!
//! Every index and every number that is stored is checked against its range, as UPPAAL does. Every step is counted, so
//! that a loop that does not end becomes an error.

use std::ops::RangeInclusive;

use super::tree::{
    Argument, Base, Cell, Code, CodeKind, Index, Instruction, Local, Numbers, Object, Place, Procedure, Quantifier,
    Routine,
};
use crate::diagnostic::{self, Diagnostic, Fallible, Span};
use crate::ids::{AutomatonId, ClockId, LocationId, VariableId};
use crate::limits;
use crate::operator::Operator;
use crate::value::{Value, bits};

/// The state that a routine runs on.
pub trait Memory {
    /// The value of a variable.
    fn variable(&self, variable: VariableId) -> Option<i64>;
    /// The location that an automaton is in.
    fn location(&self, automaton: AutomatonId) -> Option<LocationId>;

    /// Gives a variable a value, or fails if it cannot hold that. The code that does so is at `span`.
    fn set_variable(&mut self, _variable: VariableId, _value: Value, span: Span) -> Fallible<()> {
        Err(read_only(span))
    }

    /// Gives a clock a value, likewise.
    fn set_clock(&mut self, _clock: ClockId, _value: Value, span: Span) -> Fallible<()> {
        Err(read_only(span))
    }
}

/// Runs a routine, and returns its value. `steps_left` is what it may spend of [`limits::STEPS`].
pub fn run(routine: &Routine, memory: &mut dyn Memory, steps_left: &mut usize) -> Fallible<Value> {
    let mut machine = Machine { memory, stack: Vec::new(), frame: 0, steps_left, running: None };
    machine.push_frame(&routine.locals, routine.code.span)?;
    machine.value(&routine.code)
}

/// A cell, found.
#[derive(Clone, Copy)]
enum Address<'a> {
    InObject(&'a Object, usize),
    OnStack(usize),
}

impl Address<'_> {
    fn plus(self, cells: usize) -> Self {
        match self {
            Self::InObject(object, offset) => Self::InObject(object, offset + cells),
            Self::OnStack(position) => Self::OnStack(position + cells),
        }
    }
}

/// A local of a call that is under way.
struct StackCell<'a> {
    local: &'a Local,
    value: Value,
    /// What it refers to, if it is a parameter that is passed by reference.
    referent: Option<Address<'a>>,
}

/// How an instruction ends.
#[derive(PartialEq)]
enum Flow {
    GoesOn,
    Returns,
}

struct Machine<'a, 'm> {
    memory: &'m mut dyn Memory,
    stack: Vec<StackCell<'a>>,
    /// Where on the stack the locals of the innermost call start.
    frame: usize,
    steps_left: &'m mut usize,
    /// The procedure of the innermost call.
    running: Option<&'a Procedure>,
}

/// Expressions.
impl<'a> Machine<'a, '_> {
    fn value(&mut self, code: &'a Code) -> Fallible<Value> {
        let span = code.span;
        self.spend(1, span)?;
        match &code.kind {
            CodeKind::Literal(value) | CodeKind::Constant(_, value) => Ok(value.clone()),
            CodeKind::At(automaton, location) => Ok(Value::Bool(self.memory.location(*automaton) == Some(*location))),
            CodeKind::Load(place) | CodeKind::Clock(place) => self.address(place).and_then(|at| self.load(at, span)),
            CodeKind::Offset(indices) => self.offset(indices).map(|offset| Value::Integer(offset as i64)),
            CodeKind::Not(operand) => self.truth(operand).map(|truth| Value::Bool(!truth)),
            CodeKind::Negate(operand) => {
                self.value(operand).and_then(|value| self.apply(&Value::Integer(0), Operator::Subtract, &value, span))
            }
            CodeKind::All(operands) => self.any_is(false, operands).map(|found| Value::Bool(!found)),
            CodeKind::Any(operands) => self.any_is(true, operands).map(Value::Bool),
            CodeKind::Chain(first, rest) => self.chain(first, rest, span),
            CodeKind::Compare(comparison, sides) => self.order(sides).map(|it| Value::Bool(comparison.accepts(it))),
            CodeKind::SameCells(places, count) => self.are_same(places, *count, span).map(Value::Bool),
            CodeKind::If(parts) => {
                self.truth(&parts[0]).and_then(|holds| self.value(if holds { &parts[1] } else { &parts[2] }))
            }
            CodeKind::BuiltIn(function, arguments) => {
                self.values(arguments).and_then(|values| self.counted(Value::call(*function, &values), span))
            }
            CodeKind::Quantified(quantifier, local, range, body) => self.quantified(*quantifier, *local, range, body),
            CodeKind::Assign(place, operator, value) => self.assign(place, *operator, value, span),
            CodeKind::Step(place, step) => self.step(place, *step, span),
            CodeKind::Copy(places, count) => self.copy_between(places, *count, span),
            CodeKind::Call(procedure, arguments) => self.call(procedure, arguments, span),
        }
    }

    fn apply(&mut self, left: &Value, operator: Operator, right: &Value, span: Span) -> Fallible<Value> {
        self.counted(left.apply(operator, right), span)
    }

    /// The result of the operation at `span`. A long number takes long to work with, so each of its bits is a step.
    fn counted(&mut self, result: Fallible<Value>, span: Span) -> Fallible<Value> {
        let value = result.map_err(|fault| fault.at(span))?;
        if let Value::Fraction(fraction) = &value {
            self.spend(bits(fraction), span)?;
        }
        Ok(value)
    }

    fn truth(&mut self, code: &'a Code) -> Fallible<bool> {
        self.value(code).map(|value| value.is_true())
    }

    fn values(&mut self, operands: &'a [Code]) -> Fallible<Vec<Value>> {
        let mut values = Vec::new();
        for operand in operands {
            values.push(self.value(operand)?);
        }
        Ok(values)
    }

    /// Whether one of the operands has this truth value. Those after it are not evaluated.
    fn any_is(&mut self, truth: bool, operands: &'a [Code]) -> Fallible<bool> {
        for operand in operands {
            if self.truth(operand)? == truth {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn chain(&mut self, first: &'a Code, rest: &'a [(Operator, Code)], span: Span) -> Fallible<Value> {
        let mut value = self.value(first)?;
        for (operator, operand) in rest {
            let right = self.value(operand)?;
            value = self.apply(&value, *operator, &right, span)?;
        }
        Ok(value)
    }

    fn order(&mut self, [left, right]: &'a [Code; 2]) -> Fallible<std::cmp::Ordering> {
        Ok(self.value(left)?.compare(&self.value(right)?))
    }

    fn are_same(&mut self, [left, right]: &'a [Place; 2], count: usize, span: Span) -> Fallible<bool> {
        let left = self.address(left)?;
        let right = self.address(right)?;
        self.spend(count, span)?;
        for cell in 0..count {
            if self.load(left.plus(cell), span)?.compare(&self.load(right.plus(cell), span)?).is_ne() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        local: usize,
        range: &RangeInclusive<i64>,
        body: &'a Code,
    ) -> Fallible<Value> {
        let mut sum = Value::Integer(0);
        for bound in range.clone() {
            self.stack[self.frame + local].value = Value::Integer(bound);
            let value = self.value(body)?;
            match quantifier {
                Quantifier::All if !value.is_true() => return Ok(Value::Bool(false)),
                Quantifier::Any if value.is_true() => return Ok(Value::Bool(true)),
                Quantifier::Sum => sum = self.apply(&sum, Operator::Add, &value, body.span)?,
                Quantifier::All | Quantifier::Any => {}
            }
        }
        Ok(if quantifier == Quantifier::Sum { sum } else { Value::Bool(quantifier == Quantifier::All) })
    }

    fn assign(&mut self, place: &'a Place, operator: Option<Operator>, value: &'a Code, span: Span) -> Fallible<Value> {
        let address = self.address(place)?;
        let mut value = self.value(value)?;
        if let Some(operator) = operator {
            value = self.apply(&self.load(address, span)?, operator, &value, span)?;
        }
        self.store(address, value.clone(), span)?;
        // A boolean holds 1 for any other number. A clock cannot be read back, and holds what it was given.
        Ok(self.load(address, span).unwrap_or(value))
    }

    fn step(&mut self, place: &'a Place, step: i64, span: Span) -> Fallible<Value> {
        let address = self.address(place)?;
        let old = self.load(address, span)?;
        let new = self.apply(&old, Operator::Add, &Value::Integer(step), span)?;
        self.store(address, new, span)?;
        Ok(old)
    }

    fn copy_between(&mut self, [to, from]: &'a [Place; 2], count: usize, span: Span) -> Fallible<Value> {
        let to = self.address(to)?;
        let from = self.address(from)?;
        self.copy(to, from, count, span)?;
        Ok(Value::Integer(0))
    }
}

/// Calls and instructions.
impl<'a> Machine<'a, '_> {
    fn call(&mut self, procedure: &'a Procedure, arguments: &'a [(usize, Argument)], span: Span) -> Fallible<Value> {
        let frame = self.push_frame(&procedure.locals, span)?;
        // The arguments are the caller's code, so they run while its frame is still the innermost.
        for (local, argument) in arguments {
            self.pass(argument, frame + local, span)?;
        }
        let callers_frame = std::mem::replace(&mut self.frame, frame);
        let caller = self.running.replace(procedure);
        if self.execute(&procedure.body, span)? == Flow::GoesOn && procedure.has_result {
            return Err(out_of_range(format!("`{}` ends without returning a value", procedure.name), span));
        }
        self.running = caller;
        self.frame = callers_frame;
        let result = self.stack.drain(frame..).next();
        Ok(result.map_or(Value::Integer(0), |cell| cell.value))
    }

    fn pass(&mut self, argument: &'a Argument, position: usize, span: Span) -> Fallible<()> {
        let parameter = Address::OnStack(position);
        match argument {
            Argument::Value(code) => self.value(code).and_then(|value| self.store(parameter, value, code.span)),
            Argument::Copy(place, count) => {
                self.address(place).and_then(|from| self.copy(parameter, from, *count, span))
            }
            Argument::Reference(place) => self.address(place).map(|at| self.stack[position].referent = Some(at)),
        }
    }

    /// Puts the locals on the stack, and returns where they start.
    fn push_frame(&mut self, locals: &'a [Local], span: Span) -> Fallible<usize> {
        self.spend(locals.len(), span)?;
        let frame = self.stack.len();
        self.stack.extend(locals.iter().map(|local| StackCell { local, value: Value::Integer(0), referent: None }));
        Ok(frame)
    }

    /// Runs an instruction of the call that is written at `call`.
    fn execute(&mut self, instruction: &'a Instruction, call: Span) -> Fallible<Flow> {
        self.spend(1, call)?;
        match instruction {
            Instruction::Do(code) => self.value(code).map(|_| Flow::GoesOn),
            Instruction::Clear(locals) => {
                for cell in &mut self.stack[self.frame..][locals.clone()] {
                    cell.value = cell.local.numbers.default_value();
                }
                self.spend(locals.len(), call).map(|()| Flow::GoesOn)
            }
            Instruction::Sequence(instructions) => self.sequence(instructions, call),
            Instruction::If(cases) => self.first_case(cases, call),
            Instruction::Loop(condition, parts) => self.repeat(condition, parts),
            Instruction::ForEach(local, range, body) => self.for_each(*local, range, body, call),
            Instruction::Assert(condition) if self.truth(condition)? => Ok(Flow::GoesOn),
            Instruction::Assert(condition) => Err(out_of_range("this assertion is false".into(), condition.span)),
            Instruction::Return => Ok(Flow::Returns),
        }
    }

    fn sequence(&mut self, instructions: &'a [Instruction], call: Span) -> Fallible<Flow> {
        for instruction in instructions {
            if self.execute(instruction, call)? == Flow::Returns {
                return Ok(Flow::Returns);
            }
        }
        Ok(Flow::GoesOn)
    }

    fn first_case(&mut self, cases: &'a [(Code, Instruction)], call: Span) -> Fallible<Flow> {
        for (condition, instruction) in cases {
            if self.truth(condition)? {
                return self.execute(instruction, call);
            }
        }
        Ok(Flow::GoesOn)
    }

    fn repeat(&mut self, condition: &'a Code, [before, after]: &'a [Instruction; 2]) -> Fallible<Flow> {
        while self.execute(before, condition.span)? == Flow::GoesOn {
            if !self.truth(condition)? {
                return Ok(Flow::GoesOn);
            }
            if self.execute(after, condition.span)? == Flow::Returns {
                break;
            }
        }
        Ok(Flow::Returns)
    }

    fn for_each(
        &mut self,
        local: usize,
        range: &RangeInclusive<i64>,
        body: &'a Instruction,
        call: Span,
    ) -> Fallible<Flow> {
        for value in range.clone() {
            self.stack[self.frame + local].value = Value::Integer(value);
            if self.execute(body, call)? == Flow::Returns {
                return Ok(Flow::Returns);
            }
        }
        Ok(Flow::GoesOn)
    }

    fn spend(&mut self, steps: usize, span: Span) -> Fallible<()> {
        if let Some(left) = self.steps_left.checked_sub(steps) {
            *self.steps_left = left;
            return Ok(());
        }
        *self.steps_left = 0;
        Err(too_many_steps(self.running, span))
    }
}

/// Memory.
impl<'a> Machine<'a, '_> {
    fn address(&mut self, place: &'a Place) -> Fallible<Address<'a>> {
        let base = match &place.base {
            Base::Object(object) => Address::InObject(object, 0),
            Base::Local(local) => Address::OnStack(self.frame + local),
            Base::Reference(local) => self.stack[self.frame + local].referent.expect("a reference is given a place"),
            Base::After(code, inner) => self.value(code).and_then(|_| self.address(inner))?,
            Base::Either(condition, places) => {
                self.truth(condition).and_then(|holds| self.address(if holds { &places[0] } else { &places[1] }))?
            }
        };
        Ok(base.plus(place.offset + self.offset(&place.indices)?))
    }

    fn offset(&mut self, indices: &'a [Index]) -> Fallible<usize> {
        let mut offset = 0;
        for index in indices {
            let value = self.value(&index.value)?;
            match value.to_integer().filter(|integer| index.range.contains(integer)) {
                Some(integer) => offset += (integer - index.range.start()) as usize * index.stride,
                None => return Err(bad_index(index, &value)),
            }
        }
        Ok(offset)
    }

    fn load(&self, address: Address<'a>, span: Span) -> Fallible<Value> {
        let value = match address {
            Address::OnStack(position) => Some(self.stack[position].value.clone()),
            Address::InObject(object, offset) => match &object.cells[offset] {
                Cell::Variable(variable) => self.memory.variable(*variable).map(Value::Integer),
                Cell::Constant(value) => Some(value.clone()),
                Cell::Clock(_) | Cell::Ignored => None,
            },
        };
        let message = "a clock or a `double` variable cannot be read here";
        value.ok_or_else(|| Diagnostic::new(diagnostic::Code::Unsupported, message).at(span).into())
    }

    fn store(&mut self, address: Address<'a>, value: Value, span: Span) -> Fallible<()> {
        match address {
            Address::OnStack(position) => {
                let cell = &mut self.stack[position];
                cell.value = cell.local.holding(value, span)?;
                Ok(())
            }
            Address::InObject(object, offset) => match object.cells[offset] {
                Cell::Variable(variable) => self.memory.set_variable(variable, value, span),
                Cell::Clock(clock) => self.memory.set_clock(clock, value, span),
                Cell::Constant(_) => Err(out_of_range("a constant cannot be changed".into(), span)),
                Cell::Ignored => Ok(()),
            },
        }
    }

    fn copy(&mut self, to: Address<'a>, from: Address<'a>, count: usize, span: Span) -> Fallible<()> {
        self.spend(count, span)?;
        for cell in 0..count {
            self.store(to.plus(cell), self.load(from.plus(cell), span)?, span)?;
        }
        Ok(())
    }
}

impl Local {
    /// The value as this cell holds it, if it can. The code that stores it is at `span`.
    pub fn holding(&self, value: Value, span: Span) -> Fallible<Value> {
        match &self.numbers {
            Numbers::Truth => Ok(Value::Bool(value.is_true())),
            Numbers::Any => Ok(value),
            Numbers::Integers(range) => match value.to_integer() {
                Some(integer) if range.contains(&integer) => Ok(Value::Integer(integer)),
                _ => {
                    let holds = format!("holds only the integers {}..{}", range.start(), range.end());
                    Err(out_of_range(format!("{} would become {value}, but {holds}", self.description), span))
                }
            },
        }
    }
}

fn out_of_range(message: String, span: Span) -> Box<Diagnostic> {
    Diagnostic::new(diagnostic::Code::OutOfRange, message).at(span).into()
}

fn read_only(span: Span) -> Box<Diagnostic> {
    Diagnostic::new(diagnostic::Code::Type, "only an update may change the state").at(span).into()
}

fn bad_index(index: &Index, value: &Value) -> Box<Diagnostic> {
    let indices = format!("{}..{}", index.range.start(), index.range.end());
    out_of_range(
        format!("the index {value} is outside `{}`, whose indices are {indices}", index.array),
        index.value.span,
    )
}

fn too_many_steps(running: Option<&Procedure>, span: Span) -> Box<Diagnostic> {
    let subject = running.map_or_else(|| "this".into(), |procedure| format!("the function `{}`", procedure.name));
    let message = format!("{subject} has not ended after {} steps, which is the limit", limits::STEPS);
    Diagnostic::new(diagnostic::Code::Limit, message).with_help("look for a loop that never ends").at(span).into()
}
