//! Folded loops on a cycle of the process, as when a batch of tries is started again after it has failed.
//!
//! The values after such a loop depend on those at its entries, so neither can be solved first. This is policy iteration
//! once more: under a policy for all its layers a loop is one shortcut from each entry, the component is solved with
//! those, and the loop is then optimised for the values that came out.

use index_vec::IndexVec;
use loopfold_model::Objective;

use super::bounds::is_no_better;
use super::loops::LoopId;
use super::process::NodeId;
use super::shortcut::Shortcuts;
use super::unsolved::{Solved, Unsolved};
use super::values::Solver;
use crate::graph::Position;
use crate::number::{Amount, Scalar};

/// The loops are solved to so many more bits than the component, since a run may pass through them again and again.
pub const RESTART_ACCURACY: usize = 48;
/// Policy iteration converges as Newton's method does, so this many rounds are plenty.
const MOST_ROUNDS: usize = 100;

impl Solver<'_, '_> {
    /// Solves a component that consists of some plain nodes and some folded loops.
    pub(super) fn solve_with_loops(&mut self, nodes: &[NodeId], loops: &[LoopId]) -> Solved<()> {
        let all = &self.problem.loops.all;
        if let ([], &[only]) = (nodes, loops) {
            return self.solve_loop(only);
        }
        let entries: Vec<_> = loops.iter().flat_map(|&id| &all[id].entries).copied().collect();
        let mut component = Restarted {
            members: nodes.iter().chain(&entries).copied().collect(),
            entries,
            loops,
            margin_bits: self.accuracy + RESTART_ACCURACY * 2 / 3,
            solver: self,
        };
        component.solver.accuracy += RESTART_ACCURACY;
        component.solve()?;
        self.accuracy -= RESTART_ACCURACY;
        Ok(())
    }
}

/// A component with folded loops in it.
struct Restarted<'s, 'a, 'm> {
    solver: &'s mut Solver<'a, 'm>,
    /// The plain nodes, and then the entries.
    members: IndexVec<Position, NodeId>,
    entries: Vec<NodeId>,
    loops: &'s [LoopId],
    /// A gain of less than a value over 2 to the power of this is taken for no gain.
    margin_bits: usize,
}

impl Restarted<'_, '_, '_> {
    fn solve(&mut self) -> Solved<()> {
        for _ in 0..MOST_ROUNDS {
            let mut shortcuts = Shortcuts::new();
            let policies: Vec<_> = self.loops.iter().map(|&id| self.solver.loop_policies[id].clone()).collect();
            for (&id, policy) in self.loops.iter().zip(&policies) {
                shortcuts.extend(self.solver.through().whole_loop(id, policy)?);
            }
            self.solver.solve_component(&self.members, &shortcuts)?;
            if self.loops.iter().all(|&id| !self.solver.problem.loops.all[id].has_choice) {
                return Ok(());
            }

            let improved = self.optimise_loops()?;
            let is_optimal = self.is_no_gain(&improved, |_| Amount::ZERO);
            if is_optimal || self.is_no_gain(&improved, |entry| self.margin(entry).over(&4.into())) {
                if !is_optimal {
                    self.allow_for_small_gains(shortcuts)?;
                }
                for (&id, policy) in self.loops.iter().zip(policies) {
                    self.solver.loop_policies[id] = policy;
                }
                return Ok(());
            }
        }
        Err(Unsolved::Imprecise)
    }

    /// The best values at the entries, given the present values of all nodes. Those stay as they are.
    fn optimise_loops(&mut self) -> Solved<Vec<Amount>> {
        let mut improved = Vec::new();
        for &id in self.loops {
            let entries = &self.solver.problem.loops.all[id].entries;
            let present: Vec<_> = entries.iter().map(|&entry| self.solver.values[entry].clone()).collect();
            self.solver.solve_loop(id)?;
            for (&entry, value) in entries.iter().zip(present) {
                improved.push(std::mem::replace(&mut self.solver.values[entry], value));
            }
        }
        Ok(improved)
    }

    /// Whether no entry's improved value is better than its present one plus an allowance. An entry without an allowance
    /// is held to the Bellman inequality.
    fn is_no_gain(&self, improved: &[Amount], allowance: impl Fn(NodeId) -> Amount) -> bool {
        self.entries.iter().zip(improved).all(|(&entry, improved)| {
            let allowed = self.solver.values[entry].plus(&allowance(entry));
            is_no_better(self.solver.problem.objective, improved, &allowed)
        })
    }

    /// A small amount on the side that the objective prefers. It is more than the errors of the values.
    fn margin(&self, entry: NodeId) -> Amount {
        let value = &self.solver.values[entry];
        let errors = self.members.iter().map(|&node| self.solver.values[node].width());
        let widest = errors.fold(Amount::ZERO, |widest, error| widest.greater(&error));
        let margin = value.size().shifted_down(self.margin_bits, self.solver.budget.precision());
        let margin = margin.plus(&widest.times(&64.into())).upper();
        if self.solver.problem.objective == Objective::Max { margin } else { margin.negated() }
    }

    /// Widens the values by what other policies for the loops could gain.
    ///
    /// The component is solved once more, with a bonus for each passage through a loop. Those values satisfy the Bellman
    /// inequalities in the plain nodes, and if they do so across the loops too, then no scheduler beats them.
    fn allow_for_small_gains(&mut self, mut shortcuts: Shortcuts<NodeId>) -> Solved<()> {
        let attained: Vec<_> =
            self.members.iter().map(|&node| (self.solver.values[node].clone(), self.solver.policy[node])).collect();
        for (&entry, shortcut) in &mut shortcuts {
            shortcut.time = shortcut.time.plus(&self.margin(entry));
        }
        self.solver.solve_component(&self.members, &shortcuts)?;
        let improved = self.optimise_loops()?;
        if !self.is_no_gain(&improved, |_| Amount::ZERO) {
            return Err(Unsolved::Imprecise);
        }
        for (&node, (value, choice)) in self.members.iter().zip(attained) {
            self.solver.values[node] = value.hull(&self.solver.values[node], self.solver.budget.precision());
            self.solver.policy[node] = choice;
        }
        Ok(())
    }
}
