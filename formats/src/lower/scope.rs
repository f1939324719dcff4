//! What each name means, and the values of the constants.

use rustc_hash::FxHashMap;

use super::budget::MOST_EXPANDED;
use super::built_in::BuiltInLabels;
use super::given;
use super::terms::Typed;
use crate::draft::{Domain, Draft};
use crate::syntax::{Errors, Name, Term, Type, cited, fault, listed, normalised, suggestion};
use loopfold_model::expr::Expr;
use loopfold_model::value::Value;
use loopfold_model::{ClockId, VariableId};
use loopfold_model::{Code, Diagnostic, Options, Span};

/// The errors that a constant hands on to those that read it. A long chain of constants holds them many times.
const MOST_HANDED_ON: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Meaning {
    Constant(usize),
    Formula(usize),
    Variable(VariableId, Type),
    Clock(ClockId),
}

/// What becomes of a named constant in the expressions that read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constants {
    /// It is replaced by its value, and what can then be computed is computed. This is the fastest to analyse.
    Folded,
    /// It stays, as an `ExprKind::Constant`, so that a guard, a weight or an update can be read as a function of the
    /// constants. One that is defined by others is written out in terms of those. Ranges and initial values are
    /// numbers in either case.
    Kept,
}

pub struct Scope<'a> {
    pub draft: &'a Draft,
    pub names: FxHashMap<&'a str, Meaning>,
    /// For each constant, its value, or the errors to report if it is used.
    pub constants: Vec<Result<(Value, Type), Errors>>,
    /// The constants that are irrational, by index. They are written out where they are read, since a rounding
    /// there may still have a value.
    pub irrational_constants: FxHashMap<usize, Expr>,
    pub treatment: Constants,
    /// Where constants are kept, the definitions of those that read other constants, by index.
    pub derived_constants: FxHashMap<usize, Expr>,
    pub built_in_labels: Option<BuiltInLabels>,
    /// What one unit of the source's clocks is worth, if not 1.
    pub time_unit: Option<Value>,
    pub errors: Errors,
    pub warnings: Vec<Diagnostic>,
    /// The arguments of the function whose body is being lowered.
    pub arguments: Vec<(&'a str, Typed)>,
    /// Whether labels and locations may be named, as in a target.
    pub is_in_target: bool,
    pub depth: usize,
    pub open_formulas: usize,
    pub expanded: usize,
    pub long_bits: usize,
}

impl<'a> Scope<'a> {
    pub fn new(draft: &'a Draft, options: &Options) -> Self {
        Self::with_constants(draft, options, Constants::Folded)
    }

    pub fn with_constants(draft: &'a Draft, options: &Options, treatment: Constants) -> Self {
        let mut scope = Self {
            draft,
            names: FxHashMap::default(),
            constants: vec![Err(Errors::default()); draft.constants.len()],
            irrational_constants: FxHashMap::default(),
            treatment,
            derived_constants: FxHashMap::default(),
            built_in_labels: None,
            time_unit: None,
            errors: Errors::default(),
            warnings: Vec::new(),
            arguments: Vec::new(),
            is_in_target: false,
            depth: 0,
            open_formulas: 0,
            expanded: 0,
            long_bits: 0,
        };
        scope.declare_all();
        let given = scope.given_values(options);
        for index in scope.evaluation_order() {
            let (value, mut own) = scope.quietly(|scope| scope.evaluate(index, given.get(&index).copied()));
            // A constant that the question never reads may stay open, or be beyond Loopfold.
            let is_at_once = |error: &mut Diagnostic| !matches!(error.code, Code::MissingConstant | Code::Unsupported);
            own.0.extract_if(.., is_at_once).for_each(|error| scope.errors.push(error));
            own.0.truncate(MOST_HANDED_ON);
            scope.constants[index] = value.ok_or(own);
        }
        scope
    }

    pub fn fail<T>(&mut self, error: impl Into<Box<Diagnostic>>) -> Option<T> {
        self.errors.push(*error.into());
        None
    }

    /// Runs `lower` and returns its errors instead of recording them. A limit is recorded all the same, since the
    /// budget stays spent.
    pub fn quietly<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> (T, Errors) {
        let outer = std::mem::take(&mut self.errors);
        let lowered = lower(self);
        let own = std::mem::replace(&mut self.errors, outer);
        own.0.iter().filter(|error| error.code == Code::Limit).for_each(|error| self.errors.push(error.clone()));
        (lowered, own)
    }

    fn declare_all(&mut self) {
        let draft = self.draft;
        for (index, constant) in draft.constants.iter().enumerate() {
            self.declare(&constant.name, Meaning::Constant(index));
        }
        for (index, formula) in draft.formulas.iter().enumerate() {
            self.declare(&formula.name, Meaning::Formula(index));
        }
        let mut clocks = 0;
        for (index, variable) in draft.variables.iter().enumerate() {
            let meaning = match variable.domain {
                Domain::Clock => Meaning::Clock(ClockId::new(clocks)),
                Domain::Bool => Meaning::Variable(VariableId::new(index - clocks), Type::Bool),
                Domain::Range(_) => Meaning::Variable(VariableId::new(index - clocks), Type::Integer),
            };
            clocks += usize::from(matches!(variable.domain, Domain::Clock));
            self.declare(&variable.name, meaning);
        }
    }

    fn declare(&mut self, name: &'a Name, meaning: Meaning) {
        if *self.names.entry(&name.text).or_insert(meaning) != meaning {
            self.errors.push(*fault(Code::Syntax, format!("{} is declared twice", cited(&name.text)), name.span));
        }
    }

    /// The texts that the options give, by the index of their constant.
    fn given_values<'o>(&mut self, options: &'o Options) -> FxHashMap<usize, &'o str> {
        let mut given = FxHashMap::default();
        for (name, text) in &options.constants {
            if let Some(&Meaning::Constant(index)) = self.names.get(&*normalised(name.trim())) {
                given.insert(index, text.as_str());
                continue;
            }
            let known = || self.draft.constants.iter().map(|constant| constant.name.text.as_str());
            let help = suggestion(name, known()).unwrap_or_else(|| match known().next() {
                Some(_) => format!("its constants are {}", listed(known())),
                None => "it has no constants".into(),
            });
            let message = format!("a value is given for {}, but the model has no such constant", cited(name));
            self.errors.push(Diagnostic::new(Code::UnknownName, message).with_help(help));
        }
        given
    }

    /// The constants, each after those that it reads. It does not recurse, since a chain of them may be long.
    fn evaluation_order(&mut self) -> Vec<usize> {
        let draft = self.draft;
        let (mut order, mut is_finished) = (Vec::new(), FxHashMap::default());
        let constants = (0..draft.constants.len()).map(Meaning::Constant);
        let definitions = constants.chain((0..draft.formulas.len()).map(Meaning::Formula));
        let mut stack: Vec<_> = definitions.rev().map(|definition| (definition, false)).collect();
        while let Some((definition, is_leaving)) = stack.pop() {
            let (name, terms, parameters): (_, Vec<&Term>, &[String]) = match definition {
                Meaning::Constant(index) => {
                    let constant = &draft.constants[index];
                    (&constant.name, constant.value.iter().chain(constant.bounds.iter().flatten()).collect(), &[])
                }
                Meaning::Formula(index) => {
                    let formula = &draft.formulas[index];
                    (&formula.name, vec![&formula.body], &formula.parameters)
                }
                Meaning::Variable(..) | Meaning::Clock(_) => continue,
            };
            match is_finished.get(&definition) {
                _ if is_leaving => {
                    is_finished.insert(definition, true);
                    if let Meaning::Constant(index) = definition {
                        order.push(index);
                    }
                }
                Some(true) => {}
                Some(false) => {
                    let code = if parameters.is_empty() { Code::Type } else { Code::Unsupported };
                    let message = format!("{} is defined in terms of itself", cited(&name.text));
                    self.errors.push(*fault(code, message, name.span));
                    // Expanding a cycle of formulas would only repeat this error as another.
                    self.expanded = MOST_EXPANDED + 1;
                }
                None => {
                    is_finished.insert(definition, false);
                    stack.push((definition, true));
                    let read = terms.into_iter().flat_map(Term::names);
                    let read = read.filter(|name| !parameters.iter().any(|parameter| parameter == name));
                    stack.extend(read.filter_map(|name| Some((*self.names.get(name)?, false))));
                }
            }
        }
        order
    }

    fn evaluate(&mut self, index: usize, text: Option<&str>) -> Option<(Value, Type)> {
        let constant = &self.draft.constants[index];
        let name = cited(&constant.name.text);
        let (value, found, wanted, span) = match (text, &constant.value) {
            (Some(text), written) => {
                let outer = std::mem::take(&mut self.errors);
                let written = written.as_ref().and_then(|term| self.term(term));
                self.errors = outer;
                let like_written = written.map(|old| if old.1 == Type::Bool { Type::Bool } else { Type::Real });
                let term = self.errors.keep(given::value(&name, text))?;
                let (value, found) = self.constant_value(index, &term)?;
                (value, found, constant.declared_type.or(like_written), Span::NOWHERE)
            }
            (None, Some(term)) => {
                let (value, found) = self.constant_value(index, term)?;
                (value, found, constant.declared_type, term.span)
            }
            (None, None) => {
                let error =
                    fault(Code::MissingConstant, format!("the constant {name} has no value"), constant.name.span);
                return self.fail(error.with_help(format!("give it one, as in `--const {}=…`", constant.name.text)));
            }
        };
        let value = self.converted(value.clone(), found, wanted.unwrap_or(found)).or_else(|| {
            let wanted = match wanted {
                Some(Type::Bool) => "`true` or `false`",
                Some(Type::Integer) => "an integer",
                _ => "a number",
            };
            self.fail(fault(Code::Type, format!("{name} must be {wanted}, not {}", cited(&value.to_string())), span))
        })?;
        // UPPAAL turns a number into a truth value here, which the definition would not do where it is written out.
        if found != Type::Bool && wanted == Some(Type::Bool) {
            self.derived_constants.remove(&index);
        }
        for (bound, (beyond, word)) in constant.bounds.iter().zip([(-1, "least"), (1, "most")]) {
            let Some(bound) = bound else { continue };
            let bound = self.fixed(bound)?.0;
            if value.compare(&bound) as i8 == beyond {
                return self.fail(fault(
                    Code::OutOfRange,
                    format!("{name} must be at {word} {bound}, not {value}"),
                    span,
                ));
            }
        }
        Some((value, wanted.unwrap_or(found)))
    }

    fn constant_value(&mut self, index: usize, term: &Term) -> Option<(Value, Type)> {
        let (expr, found) = self.term(term)?;
        let value = expr.value(&());
        let constant = &self.draft.constants[index];
        // Its type and its bounds could not be checked, so they must allow any number.
        let is_any_number = found != Type::Bool
            && matches!(constant.declared_type, None | Some(Type::Real))
            && constant.bounds.iter().all(Option::is_none);
        if is_any_number && value.as_ref().is_err_and(|error| error.code == Code::Unsupported) && expr.is_constant() {
            self.irrational_constants.insert(index, expr);
        } else if self.treatment == Constants::Kept && expr.names_constant() {
            self.derived_constants.insert(index, expr);
        }
        Some((self.errors.keep(value)?, found))
    }

    /// The value as one of the type `wanted`, if it is one.
    pub fn converted(&self, value: Value, found: Type, wanted: Type) -> Option<Value> {
        match wanted {
            _ if !self.accepts(wanted, found) => None,
            Type::Bool => Some(Value::Bool(value.is_true())),
            Type::Integer if !value.to_rational().denominator().is_one() => None,
            Type::Integer | Type::Real => Some(value.to_integer().map_or(value, Value::Integer)),
        }
    }
}
