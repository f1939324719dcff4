//! Lowers a draft with questions about it, whose names mean what they would in a target.
//!
//! Each part of a question is lowered with a list of errors of its own, so that it spoils no other.

use loopfold_model::expr::Expr;
use loopfold_model::question::{Questions, Reward};
use loopfold_model::value::Rational;
use loopfold_model::{Code, Diagnostic, Network, Options};

use super::final_locations::final_locations_target;
use super::forms::{Deadlock, Lowered, Resolver, lower_each_question, one};
use super::scope::{Constants, Scope};
use crate::draft::Draft;
use crate::format::Format;
use crate::stated::{self, Condition};
use crate::syntax::{Term, TermKind, Type};

/// Lowers `draft` and the `questions`. Only the constants of `options` count.
pub fn lower_questions(draft: &Draft, questions: Vec<stated::Question>, options: &Options) -> Lowered<Questions> {
    let mut scope = Scope::with_constants(draft, options, Constants::Folded);
    let network = scope.network_in_its_unit(true);
    let end = scope.end(network.as_ref());
    if let Some(network) = &network {
        scope.check_network(network);
    }
    let network = scope.finish(network)?;
    let questions = lower_each_question(questions, &mut DraftResolver { scope: &mut scope, network: &network });
    Ok(Questions { network, end, questions, warnings: scope.warnings })
}

impl Scope<'_> {
    /// Lowers where a run of a `.pta` model stops, if it says.
    fn end(&mut self, network: Option<&Network>) -> Option<Expr> {
        match &self.draft.target {
            Some((term, _)) => self.target_condition(term).filter(|end| self.check_target(end).is_some()),
            None if self.draft.format == Format::Pta => final_locations_target(network?).map(|end| end.condition),
            None => None,
        }
    }
}

struct DraftResolver<'s, 'a> {
    scope: &'s mut Scope<'a>,
    network: &'s Network,
}

impl<'a> DraftResolver<'_, 'a> {
    fn lowered<T>(&mut self, lower: impl FnOnce(&mut Scope<'a>) -> Option<T>) -> Lowered<T> {
        match self.scope.capture_errors(lower) {
            (_, errors) if !errors.is_empty() => Err(errors.into_vec()),
            (Some(lowered), _) => Ok(lowered),
            // The budget says only once that it is spent.
            (None, _) => Err(one(Diagnostic::new(Code::Limit, "written out, the questions so far are past a limit"))),
        }
    }
}

impl Resolver for DraftResolver<'_, '_> {
    fn condition(&mut self, term: &Term, deadlock: &mut Deadlock) -> Lowered<Expr> {
        self.scope.context.deadlock = Some(*deadlock);
        let condition = self.lowered(|scope| {
            let condition = scope.target_condition(term)?;
            scope.check_clock_constraints(&condition, term.span).map(|()| condition)
        });
        *deadlock = self.scope.context.deadlock.take().unwrap_or_default();
        condition
    }

    fn number(&mut self, term: &Term) -> Lowered<Expr> {
        let number = self.lowered(|scope| scope.target_term(term, Type::Real))?;
        Ok(self.scope.time_unit.bare_clock(number))
    }

    fn reward(&mut self, reward: &stated::Reward, goal: &Expr) -> Lowered<Reward> {
        let network = self.network;
        self.lowered(|scope| scope.reward(reward, goal, network))
    }

    fn unit_of_time(&self) -> Rational {
        self.scope.time_unit.length()
    }

    fn goal_text(&self, goal: &Condition) -> String {
        match &goal.term.kind {
            TermKind::Label(name) => self.scope.label_text(name),
            TermKind::Name(name)
                if self.scope.draft.format == Format::Jani && self.scope.draft.label(name).is_some() =>
            {
                self.scope.label_text(name)
            }
            _ => goal.text.clone(),
        }
    }
}
