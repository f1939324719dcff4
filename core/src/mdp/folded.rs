//! The optimal values at the entries of a folded loop.
//!
//! A layer is solved as any other part of the process is, with the values after it put in place of its boundary's. An
//! inner loop is then solved on the way, so this module and [`values`](super::values) call each other once for each
//! level of nesting. [`sweep`](super::sweep) decides which layers need solving at all.

use std::rc::Rc;

use index_vec::IndexVec;

use super::line::Layer;
use super::loops::{FoldedLoop, LayerPolicy, LoopId, LoopPolicy, Loops, Segment};
use super::process::{NodeId, Policy};
use super::shortcut::Shortcut;
use super::sweep::{Sweep, uncertainty};
use super::through::Through;
use super::unsolved::Solved;
use super::values::Solver;
use crate::number::{Amount, Budget, Scalar};

/// The policies that do in every layer what `policy` does in the one that the process has.
pub fn stationary_policies(loops: &Loops, policy: &Policy) -> IndexVec<LoopId, LoopPolicy> {
    let mut policies = IndexVec::new();
    for folded in &loops.all {
        let period = vec![layer_policy(folded, policy, &policies)];
        policies.push(Rc::from([Segment { first: 0, period, times: folded.layers.count }]));
    }
    policies
}

fn layer_policy(folded: &FoldedLoop, policy: &Policy, loop_policies: &IndexVec<LoopId, LoopPolicy>) -> Rc<LayerPolicy> {
    let choices = folded.own_nodes.iter().map(|&node| policy[node].expect("a run can end from each member")).collect();
    Rc::new(LayerPolicy { choices, inner: folded.inner.iter().map(|&id| Rc::clone(&loop_policies[id])).collect() })
}

/// The bits by which a layer's values must be more accurate than its loop's. An error in one layer is made again in every
/// layer, and it tilts a line that is followed through all of them.
pub fn extra_accuracy(folded: &FoldedLoop) -> usize {
    2 * folded.layers.count.ilog2() as usize + 16
}

impl<'m> Solver<'_, 'm> {
    /// Solves a loop whose exits and boundary are solved.
    pub(super) fn solve_loop(&mut self, id: LoopId) -> Solved<()> {
        let folded = &self.problem.loops.all[id];
        let read = |nodes: &mut dyn Iterator<Item = NodeId>| nodes.map(|node| self.values[node].clone()).collect();
        let after: Vec<_> = read(&mut folded.layers.boundary.iter().map(|boundary| boundary.after));
        let at_exits: Vec<_> = read(&mut folded.exits.iter().copied());

        // Like the boundary's, the exits' values are taken as single numbers. No layer enlarges their error.
        for &exit in &folded.exits {
            self.values[exit] = self.values[exit].middle();
        }
        let mut sweep = Sweep::new(&after, folded.layers.count - 1, self.accuracy);
        self.accuracy += extra_accuracy(folded);
        let mut layer = LayerOf { solver: self, id };
        sweep.run(&mut layer, folded.has_choice)?;
        // The first layer is solved by itself, since it can be entered at other nodes than the boundary's counterparts.
        let (_, first) = layer.optimise(&sweep.values)?;
        self.accuracy -= extra_accuracy(folded);

        let error = sweep.error.plus(&uncertainty(&at_exits));
        let spread = error.hull(&error.negated(), self.budget.precision());
        for &entry in &folded.entries {
            self.values[entry] = self.values[entry].plus(&spread);
        }
        let outside = folded.layers.boundary.iter().map(|boundary| boundary.after).chain(folded.exits.iter().copied());
        for (node, value) in outside.zip(after.into_iter().chain(at_exits)) {
            self.values[node] = value;
        }
        self.loop_policies[id] = sweep.into_segments(first).into();
        Ok(())
    }

    /// What computes shortcuts through the loops.
    pub(super) fn through(&mut self) -> Through<'_, 'm> {
        Through { mdp: self.problem.mdp, loops: self.problem.loops, budget: &mut self.budget, meter: self.meter }
    }
}

/// The layer of one loop, as the sweep sees it.
struct LayerOf<'s, 'a, 'm> {
    solver: &'s mut Solver<'a, 'm>,
    id: LoopId,
}

impl<'a> LayerOf<'_, 'a, '_> {
    fn folded(&self) -> &'a FoldedLoop {
        &self.solver.problem.loops.all[self.id]
    }

    fn set_boundary(&mut self, after: &[Amount]) {
        for (boundary, value) in self.folded().layers.boundary.iter().zip(after) {
            self.solver.values[boundary.after] = value.clone();
        }
    }
}

impl Layer for LayerOf<'_, '_, '_> {
    fn optimise(&mut self, after: &[Amount]) -> Solved<(Vec<Amount>, Rc<LayerPolicy>)> {
        let folded = self.folded();
        self.set_boundary(after);
        let solver = &mut *self.solver;
        solver.meter.spend(folded.layers.members.iter().map(|&node| solver.problem.mdp.choices(node).len()).sum())?;
        solver.solve_components(&folded.order, Some(self.id))?;
        let before = folded.layers.boundary.iter().map(|node| solver.values[node.counterpart].clone()).collect();
        Ok((before, layer_policy(folded, solver.policy, solver.loop_policies)))
    }

    fn repeat(&mut self, after: &[Amount], policy: &Rc<LayerPolicy>, times: u64) -> Solved<Vec<Amount>> {
        self.set_boundary(after);
        let staying =
            self.folded().layers.boundary.iter().map(|node| (node.after, Shortcut::staying_in(node.after))).collect();
        let solver = &mut *self.solver;
        let all_layers = solver.through().periods(self.id, staying, std::slice::from_ref(policy), times)?;
        Ok(all_layers
            .values()
            .map(|shortcut| shortcut.value(|node| &solver.values[node], &mut solver.budget))
            .collect())
    }

    fn budget(&mut self) -> &mut Budget {
        &mut self.solver.budget
    }
}
