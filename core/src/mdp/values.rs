//! The optimal value of every node, one strongly connected component at a time.
//!
//! Components are taken successors first, so whatever an arc leaves a component for is solved already. Most components
//! are single nodes, which need no iteration. Every value is exact, or an interval that holds the true one.

use std::cell::OnceCell;

use index_vec::{IndexVec, index_vec};
use loopfold_model::Objective;

use super::bounds::optimal_values;
use super::end_components::EndComponents;
use super::loops::{LoopId, LoopPolicy, Loops};
use super::policy_iteration::{Component, LocalChoice, LocalPolicy, is_better};
use super::process::{ChoiceId, ChoiceSet, Mdp, NodeId, Policy};
use super::shortcut::Shortcuts;
use super::store::Values;
use super::unsolved::Solved;
use crate::graph::{Components, Lists, Maybe, Position};
use crate::meter::Meter;
use crate::number::{Amount, Budget, ProbabilityId, Scalar};
use crate::progress::Phase;

/// A decision process to be optimised over some of its choices.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    /// The process.
    pub mdp: &'a Mdp,
    /// Its folded loops.
    pub loops: &'a Loops,
    /// Its loops that take no time.
    pub instant_loops: &'a EndComponents,
    /// Whether the time is maximised or minimised.
    pub objective: Objective,
    /// The choices that a policy may take.
    pub allowed: &'a ChoiceSet,
}

impl Problem<'_> {
    /// The choices that a policy may take in the node.
    pub fn allowed_choices(&self, node: NodeId) -> impl Iterator<Item = ChoiceId> {
        self.mdp.choices(node).filter(|&choice| self.allowed[choice])
    }
}

/// The state of one pass over the components. [`folded`](super::folded) has its methods for folded loops.
pub struct Solver<'a, 'm> {
    /// What is solved.
    pub problem: Problem<'a>,
    /// The best choice so far in each node. It always ends with probability one.
    pub policy: &'a mut Policy,
    /// The same for each folded loop.
    pub loop_policies: &'a mut IndexVec<LoopId, LoopPolicy>,
    /// The expected time from each node that has been solved. A node in which the policy has no choice has 0.
    pub values: Values,
    /// The bits to which a folded loop's values are wanted.
    pub accuracy: usize,
    /// How long the fractions may be.
    pub budget: Budget,
    /// The limits on the work.
    pub meter: &'a mut Meter<'m>,
    /// Where each node is in the component that is being solved, if it is in that component.
    positions: IndexVec<NodeId, Maybe<Position>>,
    /// The probabilities as floats, once they have met a value that is rounded.
    rounded: IndexVec<ProbabilityId, OnceCell<Amount>>,
}

impl<'a, 'm> Solver<'a, 'm> {
    /// A solver that starts from these policies, and makes them optimal.
    pub fn new(
        problem: Problem<'a>,
        policies: (&'a mut Policy, &'a mut IndexVec<LoopId, LoopPolicy>),
        accuracy: usize,
        budget: Budget,
        meter: &'a mut Meter<'m>,
    ) -> Self {
        let (policy, loop_policies) = policies;
        let values = Values::new(problem.mdp);
        let positions = index_vec![Maybe::NONE; problem.mdp.node_count()];
        let rounded = index_vec![OnceCell::new(); problem.mdp.probabilities().len()];
        Self { problem, policy, loop_policies, values, accuracy, budget, meter, positions, rounded }
    }

    /// Solves the components of the whole process, or those of one layer of the loop `within`.
    pub fn solve_components(&mut self, order: &Components<NodeId>, within: Option<LoopId>) -> Solved<()> {
        let mut members = IndexVec::new();
        let mut loops = Vec::new();
        let mut solved = 0;
        for component in order.iter() {
            solved += component.len();
            self.meter.advance(Phase::Solving, solved);
            members.clear();
            loops.clear();
            for &node in component {
                match self.problem.loops.child_with(node, within) {
                    Some(id) => loops.push(id),
                    None if self.policy[node].is_some() => {
                        members.push(node);
                    }
                    None => {}
                }
            }
            match members.raw[..] {
                _ if !loops.is_empty() => self.solve_with_loops(&members.raw, &loops)?,
                [] => {}
                [node] => self.solve_node(node),
                _ => self.solve_component(&members, &Shortcuts::new())?,
            }
            // The nodes of a folded loop are solved again and again.
            if self.problem.loops.is_empty() {
                component.iter().for_each(|&node| self.values.finish(self.problem.mdp, node));
            }
        }
        Ok(())
    }

    /// Solves a node that is a component by itself.
    fn solve_node(&mut self, node: NodeId) {
        let objective = self.problem.objective;
        let mut best: Option<(ChoiceId, Amount)> = None;
        for choice in self.problem.allowed_choices(node) {
            let Some(value) = self.value_of_repeating(node, choice) else { continue };
            best = Some(match best {
                Some((earlier, known)) if !is_better(objective, &value, &known) => match objective {
                    // Intervals that overlap do not tell which is better, so the bounds must allow for either.
                    Objective::Max => (earlier, known.greater(&value)),
                    Objective::Min => (earlier, known.lesser(&value)),
                },
                _ => (choice, value),
            });
        }
        let (choice, value) = best.expect("the policy's own choice leaves the node");
        self.policy[node] = Some(choice);
        self.values[node] = value.within(&mut self.budget);
    }

    /// The value of taking the choice until it leaves the node, or `None` if it never does.
    fn value_of_repeating(&self, node: NodeId, choice: ChoiceId) -> Option<Amount> {
        let mdp = self.problem.mdp;
        let exits = || mdp.branches(choice).filter(|&(target, _)| target != node);
        let mut value = mdp.reward(choice);
        for arc in mdp.arcs(choice).iter().filter(|arc| arc.target != node) {
            let onward = &self.values[arc.target];
            let mut probability = &mdp.probabilities()[arc.probability];
            if !onward.is_exact() {
                probability =
                    self.rounded[arc.probability].get_or_init(|| probability.rounded(self.budget.precision()));
            }
            if !onward.is_zero() {
                value = value.plus(&probability.times(onward));
            }
        }
        if mdp.targets(choice).all(|target| target != node) {
            return Some(value);
        }
        // A self-loop of probability σ is a geometric series, whose sum divides the value by 1 - σ.
        let leaving = exits().fold(Amount::ZERO, |sum, (_, probability)| sum.plus(probability));
        if leaving.is_zero() { None } else { Some(value.over(&leaving)) }
    }

    /// Solves a component of several nodes, by policy iteration. A member that has a shortcut has no other choice.
    pub fn solve_component(
        &mut self,
        members: &IndexVec<Position, NodeId>,
        shortcuts: &Shortcuts<NodeId>,
    ) -> Solved<()> {
        let component = self.cut_out(members, shortcuts);
        let mut policy = LocalPolicy::new();
        for (position, &node) in members.iter_enumerated() {
            policy.push(component.local_id(position, self.policy[node].filter(|_| !shortcuts.contains_key(&node))));
        }
        let Problem { objective, instant_loops, .. } = self.problem;
        let values = optimal_values(&component, objective, instant_loops, &mut policy, &mut self.budget, self.meter)?;
        for (position, value) in values.into_iter_enumerated() {
            let node = members[position];
            self.policy[node] = component.choice(policy[position]).original.or(self.policy[node]);
            self.values[node] = value;
        }
        Ok(())
    }

    /// The members as a process of their own, in which the values of the nodes outside have become rewards.
    fn cut_out(&mut self, members: &IndexVec<Position, NodeId>, shortcuts: &Shortcuts<NodeId>) -> Component<Amount> {
        for (position, &node) in members.iter_enumerated() {
            self.positions[node] = Some(position).into();
        }
        let problem = self.problem;
        let mut component = Component { choices: Lists::default(), inner_arcs: Lists::default() };
        let mut choices = Vec::new();
        for &node in members {
            if let Some(shortcut) = shortcuts.get(&node) {
                let branches = shortcut.arcs.iter().map(|(&target, probability)| (target, probability));
                choices.push(self.local_choice(None, shortcut.time.clone(), branches, &mut component));
            } else {
                for id in problem.allowed_choices(node) {
                    let reward = problem.mdp.reward(id);
                    choices.push(self.local_choice(Some(id), reward, problem.mdp.branches(id), &mut component));
                }
            }
            component.choices.push(choices.drain(..));
        }
        for &node in members {
            self.positions[node] = Maybe::NONE;
        }
        component
    }

    /// Adds the branches that stay inside to the component, and returns the choice with the others summed up.
    fn local_choice<'b>(
        &mut self,
        original: Option<ChoiceId>,
        reward: Amount,
        branches: impl Iterator<Item = (NodeId, &'b Amount)>,
        component: &mut Component<Amount>,
    ) -> LocalChoice<Amount> {
        let mut choice = LocalChoice { original, reward, exit: Amount::ZERO };
        component.inner_arcs.push(branches.filter_map(|(target, probability)| {
            if self.positions[target].get().is_none() {
                choice.reward.add(&probability.times(&self.values[target]), &mut self.budget);
                choice.exit.add(probability, &mut self.budget);
            }
            Some((self.positions[target].get()?, probability.clone()))
        }));
        choice
    }
}
