//! Terms to expressions: names are resolved, types checked, and constant parts folded.

use super::scope::{Constants, Meaning, Scope};
use crate::Format;
use crate::draft::Formula;
use crate::syntax::{Term, TermKind, Type, cited, fault, suggestion, too_deep};
use loopfold_model::expr::{Comparison, Expr, ExprKind, Function, Operator, Stuck};
use loopfold_model::value::Value;
use loopfold_model::{AutomatonId, ConstantId, LocationId};
use loopfold_model::{Code, Span};

pub type Typed = (Expr, Type);

/// Each of these returns `None` once it has recorded an error.
impl<'a> Scope<'a> {
    /// Whether a term of the type `found` may stand for one of the type `wanted`. Only a value shows whether a number
    /// is an integer, and UPPAAL mixes truth values with numbers as C does.
    pub fn accepts(&self, wanted: Type, found: Type) -> bool {
        (wanted == Type::Bool) == (found == Type::Bool) || self.draft.format == Format::Uppaal
    }

    pub fn typed(&mut self, term: &Term, wanted: Type) -> Option<Expr> {
        let (expr, found) = self.term(term)?;
        self.require(wanted, found, term.span).map(|()| expr)
    }

    /// The value of a term that must be constant.
    pub fn fixed(&mut self, term: &Term) -> Option<(Value, Type)> {
        let (expr, found) = self.term(term)?;
        Some((self.errors.keep(expr.value(&()))?, found))
    }

    pub fn term(&mut self, term: &Term) -> Option<Typed> {
        if self.open_formulas > 0 {
            self.afford_parts(1, term.span)?;
        }
        self.afford_bits(0, term.span)?;
        if self.depth > Term::MOST_HEIGHT {
            return self.fail(too_deep(term.span));
        }
        self.depth += 1;
        let mut operands = Vec::with_capacity(term.operands.len());
        for operand in &term.operands {
            operands.extend(self.term(operand));
        }
        let typed = match &term.kind {
            _ if operands.len() < term.operands.len() => None,
            TermKind::Name(name) => self.named(name, operands, term.span),
            TermKind::Label(name) => self.quoted_label(name, term.span),
            _ => self.combined(term, operands),
        };
        self.depth -= 1;
        typed.filter(|(expr, _)| self.afford_number(term, expr).is_some())
    }

    fn require(&mut self, wanted: Type, found: Type, span: Span) -> Option<()> {
        match wanted {
            _ if self.accepts(wanted, found) => Some(()),
            Type::Bool => {
                let error = fault(Code::Type, "expected a condition, found a number", span);
                self.fail(error.with_help("compare it with something, by one of `< <= == != >= >`"))
            }
            _ => self.fail(fault(Code::Type, "expected a number, found a condition", span)),
        }
    }

    fn named(&mut self, name: &str, operands: Vec<Typed>, span: Span) -> Option<Typed> {
        if let Some(index) = self.arguments.iter().position(|(parameter, _)| *parameter == name) {
            return self.argument(index, span);
        }
        match self.names.get(name) {
            Some(&Meaning::Formula(index)) => self.expand(&self.draft.formulas[index], operands, span),
            Some(&meaning) if operands.is_empty() => self.plain(meaning, span),
            None if self.is_in_target => self.target_name(name, span),
            _ => self.unknown(name, span),
        }
    }

    fn argument(&mut self, index: usize, span: Span) -> Option<Typed> {
        let (expr, found) = self.arguments[index].1.clone();
        Some((self.written_out(&expr, span)?, found))
    }

    /// A copy of `expr`, to stand for the name at `span`.
    fn written_out(&mut self, expr: &Expr, span: Span) -> Option<Expr> {
        if self.depth + height(expr) > Term::MOST_HEIGHT {
            return self.fail(too_deep(span));
        }
        self.copied(expr)
    }

    fn plain(&mut self, meaning: Meaning, span: Span) -> Option<Typed> {
        let (kind, found) = match meaning {
            Meaning::Variable(variable, found) => (ExprKind::Variable(variable), found),
            Meaning::Clock(clock) => (self.clock_reading(clock, span), Type::Real),
            Meaning::Constant(index) if self.irrational_constants.contains_key(&index) => {
                let expr = self.irrational_constants[&index].clone();
                return Some((self.written_out(&expr, span)?, Type::Real));
            }
            Meaning::Constant(index) => match &self.constants[index] {
                &Ok((_, found)) if self.derived_constants.contains_key(&index) => {
                    let definition = self.derived_constants[&index].clone();
                    return Some((self.written_out(&definition, span)?, found));
                }
                Ok((value, found)) if self.treatment == Constants::Kept => {
                    (ExprKind::Constant(ConstantId::new(index), value.clone()), *found)
                }
                Ok((value, found)) => (ExprKind::Literal(value.clone()), *found),
                Err(errors) => {
                    errors.0.iter().for_each(|error| self.errors.push(error.clone()));
                    return None;
                }
            },
            Meaning::Formula(_) => return None,
        };
        Some((Expr::new(kind, span), found))
    }

    pub fn unknown<T>(&mut self, name: &str, span: Span) -> Option<T> {
        if self.errors.is_full() {
            return None;
        }
        let mut error = fault(Code::UnknownName, format!("{} is not declared", cited(name)), span);
        error.help = suggestion(name, self.names.keys().copied());
        if error.help.is_none() && self.draft.format == Format::Pta {
            error.help = Some("declare it with `clock`, `var` or `const`".into());
        }
        self.fail(error)
    }

    pub fn expand(&mut self, formula: &'a Formula, arguments: Vec<Typed>, span: Span) -> Option<Typed> {
        match &formula.body.kind {
            TermKind::Refused(error) => return self.fail(error.clone().at(span)),
            _ if arguments.len() != formula.parameters.len() => return self.miscalled(formula, span),
            _ => {}
        }
        let bound = formula.parameters.iter().map(String::as_str).zip(arguments).collect();
        let outer = std::mem::replace(&mut self.arguments, bound);
        self.open_formulas += 1;
        let typed = self.term(&formula.body);
        self.open_formulas -= 1;
        self.arguments = outer;
        typed
    }

    fn miscalled(&mut self, formula: &Formula, span: Span) -> Option<Typed> {
        let message = format!("{} takes {} arguments", cited(&formula.name.text), formula.parameters.len());
        self.fail(fault(Code::Type, message, span))
    }

    fn combined(&mut self, term: &Term, operands: Vec<Typed>) -> Option<Typed> {
        for (index, (operand, (_, found))) in term.operands.iter().zip(&operands).enumerate() {
            let wanted = match &term.kind {
                TermKind::Not | TermKind::All | TermKind::Any => Type::Bool,
                TermKind::If if index == 0 => Type::Bool,
                TermKind::If => operands[1].1,
                TermKind::Compare(all) if matches!(all[..], [Comparison::Equal | Comparison::NotEqual]) => {
                    operands[0].1
                }
                _ => Type::Real,
            };
            self.require(wanted, *found, operand.span)?;
        }
        let widest = |operands: &[Typed]| match operands.iter().any(|(_, found)| *found == Type::Real) {
            true => Type::Real,
            false => Type::Integer,
        };
        let mut found = match &term.kind {
            TermKind::Literal(_, found) => *found,
            TermKind::Scientific(_) => Type::Real,
            TermKind::If if operands[1].1 == operands[2].1 => operands[1].1,
            TermKind::If => widest(&operands[1..]),
            // In UPPAAL these give a double, which matters to a later division.
            TermKind::Call(Function::Pow | Function::Floor | Function::Ceil | Function::Truncate)
                if self.draft.format == Format::Uppaal =>
            {
                Type::Real
            }
            TermKind::Call(Function::Floor | Function::Ceil | Function::Round | Function::Truncate) => Type::Integer,
            TermKind::Call(Function::E | Function::Pi) => Type::Real,
            TermKind::Negate | TermKind::Chain(_) | TermKind::Call(_) | TermKind::Power => widest(&operands),
            _ => Type::Bool,
        };
        let first_real = operands.iter().position(|(_, found)| *found == Type::Real).unwrap_or(usize::MAX);
        let mut operands = operands.into_iter().map(|(expr, _)| expr);
        let kind = match &term.kind {
            TermKind::Literal(value, _) => ExprKind::Literal(value.clone()),
            TermKind::Scientific(text) => {
                let value = Value::parse_decimal(text).map_err(|error| error.at(term.span).into());
                ExprKind::Literal(self.errors.keep(value)?)
            }
            TermKind::At(automaton, locations) => self.at(*automaton, locations),
            TermKind::Not => ExprKind::Not(operands.next()?.into()),
            TermKind::Negate => ExprKind::Negate(operands.next()?.into()),
            TermKind::All => junction(false, operands),
            TermKind::Any => junction(true, operands),
            TermKind::Chain(operators) => {
                if operators.contains(&Operator::Divide) {
                    found = Type::Real;
                }
                let exact = |(index, &operator)| match operator {
                    Operator::Quotient if index + 1 >= first_real => Operator::Divide,
                    _ => operator,
                };
                ExprKind::Chain(
                    operands.next()?.into(),
                    operators.iter().enumerate().map(exact).zip(operands).collect(),
                )
            }
            TermKind::Compare(comparisons) => self.compared(comparisons, operands, term.span)?,
            TermKind::If => match [operands.next()?, operands.next()?, operands.next()?] {
                [Expr { kind: ExprKind::Literal(condition), .. }, then, otherwise] => {
                    return Some((if condition.is_true() { then } else { otherwise }, found));
                }
                [_, then @ Expr { kind: ExprKind::Literal(_), .. }, otherwise] if then.kind == otherwise.kind => {
                    then.kind
                }
                parts => ExprKind::If(parts.into()),
            },
            TermKind::Call(function) => call(*function, operands.collect()),
            TermKind::Power => call(Function::Pow, operands.collect()),
            TermKind::Uniform => {
                let code = if self.draft.format == Format::Pta { Code::Type } else { Code::Unsupported };
                return self.fail(fault(code, "a random draw must be the whole value of an update", term.span));
            }
            TermKind::Refused(error) => return self.fail(error.clone()),
            TermKind::Name(_) | TermKind::Label(_) | TermKind::Broken => return None,
        };
        Some((self.folded(Expr::new(kind, term.span))?, found))
    }

    pub fn at(&self, automaton: usize, locations: &[usize]) -> ExprKind {
        if locations.len() == self.draft.automata[automaton].locations.len() {
            return ExprKind::Literal(Value::Bool(true));
        }
        ExprKind::At(AutomatonId::new(automaton), locations.iter().map(|&location| LocationId::new(location)).collect())
    }

    fn compared(&mut self, all: &[Comparison], mut sides: impl Iterator<Item = Expr>, span: Span) -> Option<ExprKind> {
        let (&last, earlier) = all.split_last()?;
        let (mut left, mut parts) = (sides.next()?, Vec::new());
        for &comparison in earlier {
            let right = sides.next()?;
            let pair = [std::mem::replace(&mut left, self.copied(&right)?), right];
            parts.push(self.folded(Expr::new(ExprKind::Compare(comparison, pair.into()), span))?);
        }
        let kind = ExprKind::Compare(last, [left, sides.next()?].into());
        if parts.is_empty() {
            return Some(kind);
        }
        parts.push(self.folded(Expr::new(kind, span))?);
        Some(junction(false, parts.into_iter()))
    }

    /// A fault such as `1/0` is left for the analysis to meet, since a condition may guard it.
    pub fn folded(&mut self, expr: Expr) -> Option<Expr> {
        let is_literal = |operand: &Expr| matches!(operand.kind, ExprKind::Literal(_));
        // What is irrational never becomes a literal, yet its rounding does.
        let is_rounded_constant = matches!(expr.kind, ExprKind::Call(function, _) if function.rounds())
            && expr.is_constant()
            && !expr.names_constant();
        if is_literal(&expr) || !(expr.operands().all(is_literal) || is_rounded_constant) {
            return Some(expr);
        }
        match expr.evaluate(&()) {
            Ok(value) => Some(Expr::literal(value, expr.span)),
            Err(Stuck::Fault(error)) if error.code == Code::Limit => self.fail(error),
            Err(_) => Some(expr),
        }
    }
}

fn height(expr: &Expr) -> usize {
    let mut most = 0;
    for operand in expr.operands() {
        most = most.max(height(operand) + 1);
    }
    most
}

/// A disjunction if `decisive` is true, else a conjunction, without its constant operands.
fn junction(decisive: bool, operands: impl Iterator<Item = Expr>) -> ExprKind {
    let mut kept = Vec::with_capacity(operands.size_hint().0);
    for operand in operands {
        match operand.kind {
            ExprKind::Literal(value) if value.is_true() == decisive => return ExprKind::Literal(Value::Bool(decisive)),
            ExprKind::Literal(_) => {}
            ExprKind::Any(inner) if decisive => kept.extend(inner),
            ExprKind::All(inner) if !decisive => kept.extend(inner),
            _ => kept.push(operand),
        }
    }
    match &kept[..] {
        [Expr { kind: ExprKind::Compare(..) | ExprKind::Not(_), .. }] => kept.swap_remove(0).kind,
        _ if decisive => ExprKind::Any(kept),
        _ => ExprKind::All(kept),
    }
}

/// A rounded logarithm is one call, because it is exact where the logarithm is not.
fn call(function: Function, mut arguments: Vec<Expr>) -> ExprKind {
    match (function, &mut arguments[..]) {
        (Function::Floor | Function::Ceil, [Expr { kind: ExprKind::Call(Function::Log, inner), .. }]) => {
            let rounded = if function == Function::Floor { Function::FloorLog } else { Function::CeilLog };
            ExprKind::Call(rounded, std::mem::take(inner))
        }
        _ => ExprKind::Call(function, arguments),
    }
}
