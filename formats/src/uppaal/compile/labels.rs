//! Compiles the labels of a location or a transition to the network's conditions, weights, channels and updates.

use loopfold_model::Span;
use loopfold_model::channel::{Action, ChannelUse};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Expr, ExprKind, Operator};
use loopfold_model::program::{Code, CodeKind};
use loopfold_model::statement::Update;
use loopfold_model::value::Value;

use super::compiler::Compiler;
use super::lift::misused_clock;
use super::names::{Channels, Operand};
use super::types::Type;
use crate::errors::type_error;
use crate::lower::{clock_guard_on_urgent_channel, clocks};
use crate::syntax::Term;
use crate::uppaal::syntax::{PriorityList, Synchronisation};

impl Compiler<'_> {
    /// Compiles a term that has no effects.
    pub fn expression(&mut self, term: &Term) -> Fallible<Expr> {
        self.in_frame(|compiler| compiler.number(term).and_then(|number| compiler.lift(&number.code)))
    }

    /// Compiles a guard or an invariant. One that is absent is true, and is placed at the `span` of its owner.
    pub fn condition(&mut self, term: Option<&Term>, span: Span) -> Fallible<Expr> {
        let Some(term) = term else { return Ok(Expr::literal(Value::Bool(true), span)) };
        let condition = self.expression(term)?;
        if let Some(part) = clocks::find_misuse(&condition) {
            return Err(misused_clock("clocks cannot be used in this way", part.span));
        }
        self.spend(clocks::doubled_parts(&condition), term.span)?;
        Ok(condition)
    }

    /// Compiles a weight. One that is absent is 1, and is placed at the `span` of its transition.
    pub fn weight(&mut self, term: Option<&Term>, span: Span) -> Fallible<Expr> {
        let Some(term) = term else { return Ok(Expr::literal(Value::Integer(1), span)) };
        let weight = self.expression(term)?;
        if weight.reads_clock() { Err(misused_clock("a weight cannot read a clock", term.span)) } else { Ok(weight) }
    }

    /// Compiles the updates of one transition.
    pub fn updates(&mut self, terms: &[Term]) -> Fallible<Vec<Update>> {
        let mut updates = Vec::new();
        for term in terms {
            let mut statements = Vec::new();
            self.in_frame(|compiler| {
                compiler.effect(term).and_then(|code| compiler.lift_update(&code, &mut statements))
            })?;
            updates.extend(statements.into_iter().map(|statement| Update { statement, stage: 0, span: term.span }));
        }
        Ok(updates)
    }

    /// Compiles `channel!` or `channel?`, on an edge with this `guard`.
    pub fn action(
        &mut self,
        Synchronisation { channel: term, direction }: &Synchronisation,
        guard: &Expr,
    ) -> Fallible<Action> {
        self.in_frame(|compiler| {
            let channels = compiler.channels(term)?;
            if channels.ty.is_compound() {
                return Err(type_error("this is an array of channels, and needs an index", term.span));
            }
            let declared = &compiler.network.channels[channels.id];
            if declared.is_urgent && guard.reads_clock() {
                return Err(clock_guard_on_urgent_channel(&declared.name, guard));
            }
            let mut used = ChannelUse { channel: channels.id, index: None, range_check: None, direction: *direction };
            if !declared.dimensions.is_empty() {
                used.index = Some(compiler.element_number(&channels, term.span)?);
            }
            if !channels.indices.is_empty() {
                used.range_check = Some(compiler.lift(&Code::new(CodeKind::Offset(channels.indices), term.span))?);
            }
            Ok(Action::Channel(used.into()))
        })
    }

    fn channels(&mut self, term: &Term) -> Fallible<Channels> {
        match self.operand(term)? {
            Operand::Channels(channels) => Ok(channels),
            _ => Err(type_error("expected a channel", term.span)),
        }
    }

    /// Makes the expression for the number of `channels` in their array. In the usual case that is just their index.
    fn element_number(&mut self, channels: &Channels, span: Span) -> Fallible<Expr> {
        let mut known = Value::Integer(self.first_of(channels));
        let mut terms = Vec::new();
        for index in &channels.indices {
            let stride = Value::Integer(index.stride as i64);
            known = known
                .apply(Operator::Subtract, &stride.apply(Operator::Multiply, &Value::Integer(*index.range.start()))?)?;
            let mut term = self.lift(&index.value)?;
            if index.stride > 1 {
                term = self.folded(
                    ExprKind::Chain(term.into(), vec![(Operator::Multiply, Expr::literal(stride, span))]),
                    span,
                )?;
            }
            terms.push(term);
        }
        if terms.is_empty() || known.is_true() {
            terms.push(Expr::literal(known, span));
        }
        self.joined(terms, Operator::Add, span)
    }

    /// Returns the number of the first of `channels`, if all their indices that are not constant are at their least.
    fn first_of(&self, channels: &Channels) -> i64 {
        self.network.channels[channels.id].first_element() + channels.offset as i64
    }

    /// Puts `operator` between the `operands`. Without any, it gives 1.
    pub fn joined(&mut self, operands: Vec<Expr>, operator: Operator, span: Span) -> Fallible<Expr> {
        let mut operands = operands.into_iter();
        let first = operands.next().unwrap_or_else(|| Expr::literal(Value::Integer(1), span));
        if operands.len() == 0 {
            return Ok(first);
        }
        self.folded(ExprKind::Chain(first.into(), operands.map(|operand| (operator, operand)).collect()), span)
    }

    /// Gives the channels their priorities. Those that are not listed have that of `default`, which is otherwise the lowest.
    pub(super) fn declare_priorities(&mut self, list: &PriorityList) -> Fallible<()> {
        if self.network.has_priorities() {
            return Err(type_error("the priorities of channels are declared twice", list.span));
        }
        let default = list.levels.iter().position(|level| level.iter().any(Option::is_none)).map_or(-1, |it| it as i32);
        for (level, terms) in list.levels.iter().enumerate() {
            for term in terms.iter().flatten() {
                let channels = self.in_frame(|compiler| {
                    compiler.channels(term).and_then(|it| compiler.fixed_channels(it, term.span))
                })?;
                debug_assert!(matches!(channels.ty.innermost(), Type::Channel { .. }));
                let first = self.first_of(&channels);
                let elements = first..=first + (channels.ty.cells() as i64 - 1);
                self.network.channels[channels.id].priorities.push((elements, level as i32 - default));
            }
        }
        Ok(())
    }

    /// Returns `channels`, which are written at `span`, with their indices evaluated. Those must be constant.
    pub(super) fn fixed_channels(&mut self, mut channels: Channels, span: Span) -> Fallible<Channels> {
        channels.offset += self.fixed_offset(std::mem::take(&mut channels.indices), span)?;
        Ok(channels)
    }
}
