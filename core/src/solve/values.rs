//! The optimal values, component by component, successors first.

use super::policy::{Component, Local, is_better};
use super::{Amount, Budget, Mdp, Scalar};
use crate::explore::meter::Meter;
use crate::graph::Lists;
use crate::{Objective, Phase};
use loopfold_model::diagnostic::Fallible;

/// What a node gains by a choice.
pub type Reward<'a> = &'a dyn Fn(u32, u32) -> Amount;

const OUTSIDE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub mdp: &'a Mdp,
    pub components: &'a Lists<u32>,
    pub objective: Objective,
    /// By choice.
    pub is_allowed: &'a [bool],
}

impl Problem<'_> {
    pub fn allowed(&self, node: u32) -> impl Iterator<Item = u32> {
        self.mdp.choices(node).filter(|&choice| self.is_allowed[choice as usize])
    }

    /// Makes a policy that ends for certain optimal, and returns its values. A node without a choice has the value 0.
    pub fn solve(
        &self,
        reward: Reward,
        policy: &mut [u32],
        budget: &mut Budget,
        meter: &mut Meter,
    ) -> Fallible<Vec<Amount>> {
        let mut values = vec![Amount::ZERO; self.mdp.len()];
        let (mut places, mut members, mut solved) = (vec![OUTSIDE; self.mdp.len()], Vec::new(), 0);
        for component in self.components.iter() {
            solved += component.len();
            meter.tick(Phase::Solving, solved);
            members.clear();
            members.extend(component.iter().filter(|&&node| policy[node as usize] != Mdp::NO_CHOICE));
            if let [node] = members[..] {
                let (choice, value) = self.best_alone(node, reward, &values);
                (policy[node as usize], values[node as usize]) = (choice, value.kept(budget));
            } else if !members.is_empty() {
                members.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
                let component = self.cut_out(&members, &places, reward, &values, budget);
                let solution =
                    self.optimise(&component, members.iter().map(|&node| policy[node as usize]), budget, meter)?;
                for (&node, (choice, value)) in members.iter().zip(solution) {
                    (policy[node as usize], values[node as usize], places[node as usize]) = (choice, value, OUTSIDE);
                }
            }
        }
        Ok(values)
    }

    /// The best choice of a node that is a component by itself. A self-loop is a geometric series.
    fn best_alone(&self, node: u32, reward: Reward, values: &[Amount]) -> (u32, Amount) {
        let mut best: Option<(u32, Amount)> = None;
        for choice in self.allowed(node) {
            let exits = || self.mdp.branches(choice).filter(|&(target, _)| target != node);
            let terms = exits().map(|(target, probability)| probability.times(&values[target as usize]));
            let mut value = terms.fold(reward(node, choice), |sum, term| sum.plus(&term));
            if self.mdp.targets(choice).any(|target| target == node) {
                let leaving = exits().fold(Amount::ZERO, |sum, (_, probability)| sum.plus(probability));
                if leaving.is_zero() {
                    continue;
                }
                value = value.over(&leaving);
            }
            if best.as_ref().is_none_or(|(_, known)| is_better(self.objective, &value, known)) {
                best = Some((choice, value));
            }
        }
        best.expect("the policy's choice leaves the node")
    }

    fn cut_out(
        &self,
        members: &[u32],
        places: &[u32],
        reward: Reward,
        values: &[Amount],
        budget: &mut Budget,
    ) -> Component<Amount> {
        let (mut choices, mut branches) = (Lists::default(), Lists::default());
        for &node in members {
            choices.push(self.allowed(node).map(|choice| {
                let mut local = Local { choice, gain: reward(node, choice), exit: Amount::ZERO };
                branches.push(self.mdp.branches(choice).filter_map(|(target, probability)| {
                    if places[target as usize] != OUTSIDE {
                        return Some((places[target as usize], probability.clone()));
                    }
                    local.gain.add(&probability.times(&values[target as usize]), budget);
                    local.exit.add(probability, budget);
                    None
                }));
                local
            }));
        }
        Component { choices, branches }
    }

    /// Finds the policy in floats, which is quick, and lets the exact numbers confirm it or go on from it.
    fn optimise(
        &self,
        component: &Component<Amount>,
        start: impl Iterator<Item = u32>,
        budget: &mut Budget,
        meter: &mut Meter,
    ) -> Fallible<Vec<(u32, Amount)>> {
        let choices = &component.choices;
        let place =
            |(state, choice)| choices.range(state).start + choices[state].partition_point(|own| own.choice < choice);
        let mut policy: Vec<_> = start.enumerate().map(place).collect();
        if choices.items().len() > choices.len() {
            component.map(Amount::to_f64).optimise(self.objective, &mut policy, budget, meter)?;
        }
        let values =
            component.optimise(self.objective, &mut policy, budget, meter)?.expect("the policy leaves for certain");
        Ok(policy.iter().map(|&choice| choices.items()[choice].choice).zip(values).collect())
    }
}
