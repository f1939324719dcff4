//! Lowers the reward that a question asks for: a PRISM `rewards` block, or a JANI expression over transient variables.
//!
//! A reward is looked at only when it is asked for, so one that is faulty or beyond Loopfold costs no other question.

use loopfold_model::channel::Action;
use loopfold_model::expr::{Expr, ExprKind, Operator};
use loopfold_model::question::{EdgeReward, Reward};
use loopfold_model::value::{Rational, Value};
use loopfold_model::{Code, Network, Span};
use rustc_hash::FxHashSet;

use super::counted::{edges_where, no_rewards, time, undeclared_reward};
use super::rate::{negative_reward, uniform_rate};
use super::scope::Scope;
use crate::draft::{RewardItem, RewardStructure, TransientAssignment, TransientVariable};
use crate::errors::{error_at, no_such};
use crate::stated::{self, refusal};
use crate::syntax::{Name, Term, TermKind, Type};
use crate::wording::cited;

impl<'a> Scope<'a> {
    /// Lowers the `reward` that a run of `network` earns on its way to `goal`.
    pub(super) fn reward(&mut self, reward: &stated::Reward, goal: &Expr, network: &Network) -> Option<Reward> {
        match reward {
            stated::Reward::Time => Some(time()),
            stated::Reward::Named(name) => self.named_reward(name, goal, network),
            stated::Reward::Numbered(number) => {
                let structure = self.numbered_structure(number)?;
                self.structure(structure, goal, network)
            }
            stated::Reward::Accumulated { amount, over_time, over_steps } => {
                let rate = if *over_time { self.rate_of(amount, goal, network)? } else { Rational::ZERO };
                let edges = if *over_steps { self.step_rewards(amount, network)? } else { Vec::new() };
                Some(Reward { rate, edges })
            }
        }
    }

    fn named_reward(&mut self, name: &Name, goal: &Expr, network: &Network) -> Option<Reward> {
        let draft = self.draft;
        if let Some(structure) = draft.rewards.iter().find(|structure| structure.name.as_ref() == Some(&name.text)) {
            return self.structure(structure, goal, network);
        }
        if self.transient(&name.text).is_some() {
            let amount = Term::name(&name.text, name.span);
            return self.reward(
                &stated::Reward::Accumulated { amount, over_time: true, over_steps: true },
                goal,
                network,
            );
        }
        let structures = draft.rewards.iter().filter_map(|structure| structure.name.as_deref());
        let declared: Vec<&str> = structures.chain(draft.transients.iter().map(|it| it.name.as_str())).collect();
        self.record(undeclared_reward(name, network, &declared))
    }

    /// Lowers an amount that an edge earns.
    fn amount(&mut self, term: &Term) -> Option<Expr> {
        let amount = self.clock_free(term, Type::Real, "a reward")?;
        if amount.is_constant() && self.record(amount.value(&()))?.compare(&Value::Integer(0)).is_lt() {
            return self.fail(negative_reward(term.span));
        }
        Some(amount)
    }
}

/// PRISM's rewards.
impl<'a> Scope<'a> {
    fn numbered_structure(&mut self, number: &Term) -> Option<&'a RewardStructure> {
        let structures = &self.draft.rewards;
        if structures.is_empty() {
            return self.fail(no_rewards(number.span));
        }
        let value = self.constant_value(number)?;
        let index = value.to_integer().and_then(|number| usize::try_from(number).ok()?.checked_sub(1));
        index.and_then(|index| structures.get(index)).or_else(|| {
            let message = format!("the model's rewards are numbered from 1 to {}, not {value}", structures.len());
            self.fail(error_at(Code::OutOfRange, message, number.span))
        })
    }

    fn structure(&mut self, structure: &RewardStructure, goal: &Expr, network: &Network) -> Option<Reward> {
        let mut rates = Vec::new();
        let mut edges = Vec::new();
        for item in &structure.items {
            let amount = self.guarded_amount(item)?;
            match &item.action {
                None => rates.push(amount),
                Some(action) => edges.push(self.transition_reward(action.as_deref(), amount, item.span, network)?),
            }
        }
        // The block gives a rate for each unit that the source's clocks count.
        let rate = self.record(uniform_rate(&rates, goal, network))? / self.time_unit.length();
        Some(Reward { rate, edges })
    }

    /// Lowers `guard : amount` to `guard ? amount : 0`.
    fn guarded_amount(&mut self, item: &RewardItem) -> Option<Expr> {
        let guard = self.clock_free(&item.guard, Type::Bool, "a reward")?;
        let amount = self.amount(&item.amount)?;
        let amount = self.conditional(guard, amount, Expr::literal(Value::Integer(0), item.span), item.span)?;
        // Each question that asks for the reward gets a copy of it.
        self.budget.spend_parts(1, item.span, &mut self.errors)?;
        self.budget.spend_on_copy(&amount, &mut self.errors).map(|()| amount)
    }

    /// Makes the reward of the item at `span`, for the commands with this `action`, or for those with none.
    fn transition_reward(
        &mut self,
        action: Option<&str>,
        amount: Expr,
        span: Span,
        network: &Network,
    ) -> Option<EdgeReward> {
        let actions = || network.actions.iter().map(String::as_str);
        if let Some(name) = action.filter(|name| !actions().any(|known| known == *name)) {
            return self.fail(no_such("action", name, span, actions()));
        }
        let name_of = |action: &Action| action.shared().map(|id| network.actions[id].as_str());
        let edges = edges_where(network, |edge| edge.action.as_ref().and_then(name_of) == action);
        self.budget.spend_parts(edges.len(), span, &mut self.errors)?;
        Some(EdgeReward { edges, branch: None, amount })
    }
}

/// JANI's rewards.
impl<'a> Scope<'a> {
    fn transient(&self, name: &str) -> Option<&'a TransientVariable> {
        self.draft.transients.iter().find(|transient| transient.name == name)
    }

    /// Tells whether `term` reads a transient variable, or calls a function, which may.
    fn may_read_transient(&self, term: &Term) -> bool {
        term.names().into_iter().any(|name| name.ends_with("()") || self.transient(name).is_some())
    }

    fn rate_of(&mut self, amount: &Term, goal: &Expr, network: &Network) -> Option<Rational> {
        let rate = self.clock_free(amount, Type::Real, "a reward")?;
        self.record(uniform_rate(&[rate], goal, network))
    }

    /// Lowers what `amount` comes to in each step. It is a transient variable, a constant, or a sum of such.
    fn step_rewards(&mut self, amount: &Term, network: &Network) -> Option<Vec<EdgeReward>> {
        if let Some(transient) = amount.as_name().and_then(|name| self.transient(name)) {
            return self.assigned_rewards(transient, amount.span, network);
        }
        if matches!(&amount.kind, TermKind::Chain(operators) if operators.iter().all(|it| *it == Operator::Add)) {
            let mut rewards = Vec::new();
            for summand in &amount.operands {
                rewards.extend(self.step_rewards(summand, network)?);
            }
            return Some(rewards);
        }
        let each_step = self.amount(amount)?;
        if self.may_read_transient(amount) || !each_step.is_constant() {
            return self.fail_step_reward("is no sum of transient variables and constants", amount.span);
        }
        let edges = edges_where(network, |_| true);
        self.budget.spend_parts(edges.len(), amount.span, &mut self.errors)?;
        Some(vec![EdgeReward { edges, branch: None, amount: each_step }])
    }

    /// Lowers the values that edges give to a `transient` variable, which is named at `span`.
    fn assigned_rewards(
        &mut self,
        transient: &TransientVariable,
        span: Span,
        network: &Network,
    ) -> Option<Vec<EdgeReward>> {
        let name = cited(&transient.name);
        let initial = self.term_of_type(&transient.initial, Type::Real)?;
        if !matches!(&initial.kind, ExprKind::Literal(value) if !value.is_true()) {
            return self.fail_step_reward(&format!("counts {name}, whose initial value is not 0,"), span);
        }
        if may_be_assigned_twice(&transient.assignments, network) {
            return self.fail_step_reward(&format!("counts {name}, which one step may assign twice,"), span);
        }
        self.budget.spend_parts(transient.assignments.len(), span, &mut self.errors)?;
        let first_stage = self.draft.updates().map(|update| update.stage).min();
        self.lower_each(&transient.assignments, |scope, TransientAssignment { automaton, edge, branch, update }| {
            let amount = scope.amount(&update.value)?;
            // An amount is read in the state that the move leaves.
            let may_see_updates = !amount.is_constant() && first_stage.is_some_and(|first| first < update.stage);
            if may_see_updates || scope.may_read_transient(&update.value) {
                return scope.fail_step_reward("may read what the same step assigns", update.span);
            }
            let has_others = network.automata[*automaton].edges[*edge].branches.len() > 1;
            Some(EdgeReward { edges: vec![(*automaton, *edge)], branch: has_others.then_some(*branch), amount })
        })
    }

    fn fail_step_reward<T>(&mut self, fault: &str, span: Span) -> Option<T> {
        let help = "count steps with a transient variable that is 0 unless one edge of the step assigns it";
        self.fail(refusal(&format!("a reward for steps that {fault}"), span, help))
    }
}

/// Tells whether two of the `assignments` are on one branch, or on edges that fire together. Their values would not add up.
fn may_be_assigned_twice(assignments: &[TransientAssignment], network: &Network) -> bool {
    let mut branches = FxHashSet::default();
    let mut offers = FxHashSet::default();
    for &TransientAssignment { automaton, edge, branch, .. } in assignments {
        if !branches.insert((automaton, edge, branch)) {
            return true;
        }
        let action = network.automata[automaton].edges[edge].action.as_ref().and_then(Action::shared);
        offers.extend(action.map(|action| (automaton, action)));
    }
    let assigners = |participants: &[_]| participants.iter().filter(|offer| offers.contains(*offer)).count();
    network.synchronisations.iter().any(|vector| assigners(&vector.participants) > 1)
}
