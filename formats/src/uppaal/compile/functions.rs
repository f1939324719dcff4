//! Compiles the model's functions, and their statements.
//!
//! A function can call only those that are declared before it, so none calls itself. One that uses something that Loopfold
//! lacks is an error only if it is called.

use std::rc::Rc;

use loopfold_model::Span;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::program::{Access, Base, Code, CodeKind, Instruction, Place, Procedure};
use loopfold_model::value::Value;

use super::calls::{can_be_returned, result_description};
use super::compiler::Compiler;
use super::constants::fitted;
use super::initialisers::Initial;
use super::lift::misused_clock;
use super::names::{Callable, Definition, Meaning, Number, Parameter, Stored};
use super::places::copy;
use super::types::{Qualified, Type};
use crate::errors::{type_error, unsupported};
use crate::syntax::{Name, Term};
use crate::uppaal::syntax::{Declaration, Declarator, Function, Initialiser, Statement};
use crate::wording::cited;

/// Functions.
impl Compiler<'_> {
    pub(super) fn declare_function(&mut self, function: &Function) -> Fallible<()> {
        let name = &function.head.name;
        let recursion =
            unsupported(format!("a function that calls itself, as {} does,", cited(&name.text)), Span::NOWHERE);
        let callable = self.in_scope(|compiler| {
            compiler.names.declare(name, Meaning::Unusable(recursion.into()))?;
            compiler.in_scope(|compiler| compiler.in_frame(|compiler| compiler.callable(function)))
        });
        let meaning = match callable {
            Ok(callable) => Meaning::Function(callable.into()),
            Err(error) if is_deferred(error.code) => Meaning::Unusable(error.into()),
            Err(error) => return Err(error),
        };
        self.names.declare(name, meaning)
    }

    fn callable(&mut self, function: &Function) -> Fallible<Callable> {
        let name = &function.head.name;
        let result = self.type_of(&function.head)?.ty;
        if !can_be_returned(&result) {
            return Err(unsupported(format!("a function that returns {}", result.description()), name.span));
        }
        self.frame.result = Some(result.clone());
        if result.sort().is_some() {
            self.add_locals(&result, false, &result_description(&name.text), name.span)?;
        } else {
            self.add_plain_local(&name.text);
        }
        let parameters = function.parameters.iter().map(|it| self.parameter(it)).collect::<Fallible<_>>()?;
        let (body, height) = self.measuring_height(|compiler| compiler.block(&function.body, name.span));
        let body = body?;
        let access = Access::of_body(&body);
        if let Some(span) = access.clock_reading {
            return Err(misused_clock("a function cannot read a clock", span));
        }
        self.spend(access.reads.len() + access.writes.len(), name.span)?;
        let has_result = !matches!(result, Type::Void);
        let locals = std::mem::take(&mut self.frame.locals);
        let procedure = Rc::new(Procedure { name: name.text.clone(), locals, body, has_result, access });
        Ok(Callable { procedure, result, parameters, height })
    }

    fn parameter(&mut self, declarator: &Declarator) -> Fallible<Parameter> {
        let name = &declarator.name;
        let declared = self.type_of(declarator)?;
        let is_reference = declarator.is_reference || matches!(declared.ty.innermost(), Type::Clock);
        let (local, base) = if is_reference {
            let local = self.add_plain_local(&name.text);
            (local, Base::Reference(local))
        } else {
            let local = self.add_numbers(name, &declared)?;
            (local, Base::Local(local))
        };
        self.declare_local(name, &declared, base)?;
        Ok(Parameter { declared, is_reference, local })
    }

    /// Adds to the frame the cells of a local, which can hold only numbers, and returns the first.
    fn add_numbers(&mut self, name: &Name, declared: &Qualified) -> Fallible<usize> {
        let mut other = None;
        declared
            .ty
            .visit_cells("", &mut |_, cell| other = other.take().or(cell.sort().is_none().then(|| cell.description())));
        match other {
            Some(description) => Err(unsupported(format!("{description} that is local to a function"), name.span)),
            None => self.add_locals(&declared.ty, declared.is_const, &cited(&name.text), name.span),
        }
    }

    fn declare_local(&mut self, name: &Name, declared: &Qualified, base: Base) -> Fallible<()> {
        let Qualified { ty, is_const, .. } = declared.clone();
        let stored = Stored { place: Place::new(base), ty, is_const, name: name.text.as_str().into() };
        self.names.declare(name, Meaning::Local(stored, self.frame.number))
    }
}

/// Statements. One that has no place of its own is counted at `span`, which is that of something around it.
impl Compiler<'_> {
    fn block(&mut self, statements: &[Statement], span: Span) -> Fallible<Instruction> {
        self.in_scope(|compiler| {
            let instructions = statements.iter().map(|statement| compiler.statement(statement, span));
            instructions.collect::<Fallible<_>>().map(Instruction::Sequence)
        })
    }

    fn statement(&mut self, statement: &Statement, span: Span) -> Fallible<Instruction> {
        self.descend(span)?;
        let instruction = match statement {
            Statement::Declaration(declaration) => self.local_declaration(declaration),
            Statement::Do(terms) => self.effects(terms),
            Statement::Block(statements) => self.block(statements, span),
            Statement::If(cases) => self.cases(cases, span),
            Statement::For { start, condition, step, body, span } => {
                self.for_loop(start, condition.as_ref(), step, body, *span)
            }
            Statement::DoWhile(body, condition) => self.do_while(body, condition),
            Statement::ForEach(name, range, body) => self.for_each(name, range, body),
            Statement::Return(value, span) => self.return_with(value.as_ref(), *span),
            Statement::Assert(condition) => self.number(condition).map(|it| Instruction::Assert(it.code)),
        };
        self.ascend();
        instruction
    }

    fn effects(&mut self, terms: &[Term]) -> Fallible<Instruction> {
        let instructions = terms.iter().map(|term| self.effect(term).map(Instruction::Do));
        let mut instructions: Vec<Instruction> = instructions.collect::<Fallible<_>>()?;
        Ok(if instructions.len() == 1 { instructions.swap_remove(0) } else { Instruction::Sequence(instructions) })
    }

    /// Compiles a condition. One that is absent is true.
    fn test(&mut self, condition: Option<&Term>, span: Span) -> Fallible<Code> {
        condition.map_or(Ok(Code::literal(Value::Bool(true), span)), |term| self.number(term).map(|it| it.code))
    }

    fn cases(&mut self, cases: &[(Option<Term>, Statement)], span: Span) -> Fallible<Instruction> {
        let mut compiled = Vec::new();
        for (condition, body) in cases {
            compiled.push((self.test(condition.as_ref(), span)?, self.statement(body, span)?));
        }
        Ok(Instruction::If(compiled))
    }

    fn for_loop(
        &mut self,
        start: &[Term],
        condition: Option<&Term>,
        step: &[Term],
        body: &Statement,
        span: Span,
    ) -> Fallible<Instruction> {
        let start = self.effects(start)?;
        let condition = self.test(condition, span)?;
        let lap = Instruction::Sequence(vec![self.statement(body, span)?, self.effects(step)?]);
        Ok(Instruction::Sequence(vec![start, Instruction::Loop(condition, [nothing(), lap].into())]))
    }

    fn do_while(&mut self, body: &Statement, condition: &Term) -> Fallible<Instruction> {
        let lap = self.statement(body, condition.span)?;
        Ok(Instruction::Loop(self.number(condition)?.code, [lap, nothing()].into()))
    }

    fn for_each(&mut self, name: &Name, range: &Term, body: &Statement) -> Fallible<Instruction> {
        let range = self.range(range)?;
        self.in_scope(|compiler| {
            let local = compiler.declare_running_index(name)?;
            Ok(Instruction::ForEach(local, range, compiler.statement(body, name.span)?.into()))
        })
    }

    /// Compiles `return value;`, which leaves the value in the function's first local.
    fn return_with(&mut self, value: Option<&Term>, span: Span) -> Fallible<Instruction> {
        let ty = self.frame.result.clone().unwrap_or(Type::Void);
        let code = match value {
            None if matches!(ty, Type::Void) => return Ok(Instruction::Return),
            None => return Err(type_error(format!("this must return {}", ty.description()), span)),
            Some(term) if matches!(ty, Type::Void) => self.effect(term)?,
            Some(term) if ty.is_compound() => {
                let result = Stored { place: Place::new(Base::Reference(0)), ty, is_const: false, name: "".into() };
                copy(&result, self.operand(term)?, term.span, term.span)?
            }
            Some(term) => {
                Code::new(CodeKind::Assign(Place::new(Base::Local(0)), None, self.number(term)?.code.into()), term.span)
            }
        };
        Ok(Instruction::Sequence(vec![Instruction::Do(code), Instruction::Return]))
    }

    fn local_declaration(&mut self, declaration: &Declaration) -> Fallible<Instruction> {
        match declaration {
            Declaration::Type(declarator) => self.declare_type(declarator).map(|()| nothing()),
            Declaration::Object(declarator, initialiser) => self.local_variable(declarator, initialiser.as_ref()),
            _ => unreachable!("a block declares only types and variables"),
        }
    }

    fn local_variable(&mut self, declarator: &Declarator, initialiser: Option<&Initialiser>) -> Fallible<Instruction> {
        let name = &declarator.name;
        let declared = self.type_of(declarator)?;
        let mut initials = Vec::new();
        if let Some(initialiser) = initialiser {
            self.initialise(&declared.ty, initialiser, 0, &mut initials)?;
        }
        // A constant whose value is known may give the size of an array, or a range.
        if let (true, Some(sort), [(_, Initial::Value(code))]) = (declared.is_const, declared.ty.sort(), &initials[..])
            && let Some(value) = self.plain_value(code)
        {
            let kind = CodeKind::Literal(fitted(&name.text, &declared.ty, value, code.span)?);
            let definition = Definition { number: Number::new(kind, sort, code.span), height: 0, parts: 0 };
            return self.names.declare(name, Meaning::Constant(definition.into())).map(|()| nothing());
        }

        let first = self.add_numbers(name, &declared)?;
        let mut instructions = vec![Instruction::Clear(first..first + declared.ty.cells())];
        for (offset, initial) in initials {
            let place = Place { offset, ..Place::new(Base::Local(first)) };
            instructions.push(Instruction::Do(match initial {
                Initial::Value(code) => Code { span: code.span, kind: CodeKind::Assign(place, None, code.into()) },
                Initial::Copy(from, count, span) => Code::new(CodeKind::Copy([place, from].into(), count), span),
            }));
        }
        self.declare_local(name, &declared, Base::Local(first))?;
        Ok(Instruction::Sequence(instructions))
    }
}

/// Tells whether an error of this kind in a function waits until the function is called.
fn is_deferred(code: loopfold_model::Code) -> bool {
    matches!(code, loopfold_model::Code::Unsupported | loopfold_model::Code::MissingConstant)
}

fn nothing() -> Instruction {
    Instruction::Sequence(Vec::new())
}
