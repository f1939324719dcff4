//! The optimal value of every node, one strongly connected component at a time.
//!
//! Components are taken successors first, so whatever an arc leaves a component for is solved already. Most components
//! are single nodes, which need no iteration.

use index_vec::{IndexVec, index_vec};
use loopfold_model::Objective;
use loopfold_model::diagnostic::Fallible;

use super::policy_iteration::{Component, LocalChoice, LocalPolicy, is_better};
use super::process::{ChoiceId, ChoiceSet, Mdp, NodeId, Policy};
use crate::graph::{Components, Lists, Position};
use crate::meter::Meter;
use crate::number::{Amount, Budget, Scalar};
use crate::progress::Phase;

/// What a choice of a node earns each time that it is taken.
pub type Reward<'a> = &'a dyn Fn(NodeId, ChoiceId) -> Amount;

/// The expected reward from each node until a final one.
pub type Values = IndexVec<NodeId, Amount>;

/// A decision process to be optimised over some of its choices.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    /// The process.
    pub mdp: &'a Mdp,
    /// Its strongly connected components, successors first.
    pub components: &'a Components<NodeId>,
    /// Whether the reward is maximised or minimised.
    pub objective: Objective,
    /// The choices that a policy may take.
    pub allowed: &'a ChoiceSet,
}

impl Problem<'_> {
    /// The choices that a policy may take in the node.
    pub fn allowed_choices(&self, node: NodeId) -> impl Iterator<Item = ChoiceId> {
        self.mdp.choices(node).filter(|&choice| self.allowed[choice])
    }

    /// [`Self::expected_rewards`], where each choice earns its delay.
    pub fn expected_times(&self, policy: &mut Policy, budget: &mut Budget, meter: &mut Meter) -> Fallible<Values> {
        self.expected_rewards(&|_, choice| self.mdp.delay(choice).into(), policy, budget, meter)
    }

    /// Takes a policy that ends with probability one, makes it optimal, and returns its values.
    ///
    /// A node in which the policy has no choice has the value 0.
    pub fn expected_rewards(
        &self,
        reward: Reward,
        policy: &mut Policy,
        budget: &mut Budget,
        meter: &mut Meter,
    ) -> Fallible<Values> {
        let mut solver = Solver {
            problem: *self,
            reward,
            policy,
            budget,
            values: index_vec![Amount::ZERO; self.mdp.node_count()],
            positions: index_vec![None; self.mdp.node_count()],
        };
        let mut members = IndexVec::new();
        let mut solved = 0;
        for component in self.components.iter() {
            solved += component.len();
            meter.advance(Phase::Solving, solved);
            members.clear();
            members.extend(component.iter().copied().filter(|&node| solver.policy[node].is_some()));
            match members.raw[..] {
                [] => {}
                [node] => solver.solve_node(node),
                _ => solver.solve_component(&members, meter)?,
            }
        }
        Ok(solver.values)
    }
}

/// The state of one pass over the components.
struct Solver<'a> {
    problem: Problem<'a>,
    reward: Reward<'a>,
    policy: &'a mut Policy,
    budget: &'a mut Budget,
    values: Values,
    /// Where each node is in the component that is being solved, if it is in that component.
    positions: IndexVec<NodeId, Option<Position>>,
}

impl Solver<'_> {
    /// Solves a node that is a component by itself.
    fn solve_node(&mut self, node: NodeId) {
        let mut best: Option<(ChoiceId, Amount)> = None;
        for choice in self.problem.allowed_choices(node) {
            let Some(value) = self.value_of_repeating(node, choice) else { continue };
            if best.as_ref().is_none_or(|(_, known)| is_better(self.problem.objective, &value, known)) {
                best = Some((choice, value));
            }
        }
        let (choice, value) = best.expect("the policy's own choice leaves the node");
        self.policy[node] = Some(choice);
        self.values[node] = value.within(self.budget);
    }

    /// The value of taking the choice until it leaves the node, or `None` if it never does.
    fn value_of_repeating(&self, node: NodeId, choice: ChoiceId) -> Option<Amount> {
        let mdp = self.problem.mdp;
        let exits = || mdp.branches(choice).filter(|&(target, _)| target != node);
        let mut value = (self.reward)(node, choice);
        for (target, probability) in exits() {
            value = value.plus(&probability.times(&self.values[target]));
        }
        if mdp.targets(choice).all(|target| target != node) {
            return Some(value);
        }
        // A self-loop of probability σ is a geometric series, whose sum divides the value by 1 - σ.
        let leaving = exits().fold(Amount::ZERO, |sum, (_, probability)| sum.plus(probability));
        if leaving.is_zero() { None } else { Some(value.over(&leaving)) }
    }

    /// Solves a component of several nodes, by policy iteration.
    fn solve_component(&mut self, members: &IndexVec<Position, NodeId>, meter: &mut Meter) -> Fallible<()> {
        let component = self.cut_out(members);
        let mut local_policy = LocalPolicy::new();
        for (position, &node) in members.iter_enumerated() {
            let choice = self.policy[node].expect("the members are the nodes that have a choice");
            local_policy.push(component.local_id(position, choice));
        }

        // Doubles find a good policy quickly. The exact numbers then confirm it, or go on from it.
        let objective = self.problem.objective;
        if component.has_alternatives() {
            component.map(Amount::to_f64).optimise(objective, &mut local_policy, self.budget, meter)?;
        }
        let values = component.optimise(objective, &mut local_policy, self.budget, meter)?;
        let values = values.expect("the policy leaves the component with probability one");

        for (position, value) in values.into_iter_enumerated() {
            let node = members[position];
            self.policy[node] = Some(component.choice(local_policy[position]).original);
            self.values[node] = value;
        }
        Ok(())
    }

    /// The members as a process of their own, in which the values of the nodes outside have become rewards.
    fn cut_out(&mut self, members: &IndexVec<Position, NodeId>) -> Component<Amount> {
        for (position, &node) in members.iter_enumerated() {
            self.positions[node] = Some(position);
        }
        let mut component = Component { choices: Lists::default(), inner_arcs: Lists::default() };
        let mut choices = Vec::new();
        let mut inner_arcs = Vec::new();
        for &node in members {
            for original in self.problem.allowed_choices(node) {
                let mut choice = LocalChoice { original, reward: (self.reward)(node, original), exit: Amount::ZERO };
                for (target, probability) in self.problem.mdp.branches(original) {
                    if let Some(position) = self.positions[target] {
                        inner_arcs.push((position, probability.clone()));
                    } else {
                        choice.reward.add(&probability.times(&self.values[target]), self.budget);
                        choice.exit.add(probability, self.budget);
                    }
                }
                choices.push(choice);
                component.inner_arcs.push(inner_arcs.drain(..));
            }
            component.choices.push(choices.drain(..));
        }
        for &node in members {
            self.positions[node] = None;
        }
        component
    }
}
