//! Shortcuts through a Markov chain: where a run goes from one node, and how long that takes on average.
//!
//! A shortcut may stand for one step or for a billion. A set of them is an affine map, from the values of the nodes that
//! they lead to, to the values of the nodes that they start from. So they are composed as matrices are multiplied.

use std::collections::BTreeMap;

use index_vec::{Idx, IndexVec};
use loopfold_model::diagnostic::Fallible;

use super::elimination::{Elimination, Transition};
use crate::graph::{Position, components, sorted_distinct};
use crate::meter::Meter;
use crate::number::{Amount, Budget, Scalar};

/// Fractions that grow by fewer bits than this in one squaring give no forecast of their final length.
const LEAST_TELLING_GROWTH: usize = 128;

/// What becomes of a run that starts in some node.
#[derive(Clone)]
pub struct Shortcut<N> {
    /// The expected time.
    pub time: Amount,
    /// Where it ends, with what probability. These sum to one.
    pub arcs: BTreeMap<N, Amount>,
}

/// The shortcuts from some nodes.
pub type Shortcuts<N> = BTreeMap<N, Shortcut<N>>;

impl<N: Idx> Shortcut<N> {
    /// One step. Several of its branches may have the same target.
    pub fn step<'a>(time: Amount, branches: impl Iterator<Item = (N, &'a Amount)>) -> Self {
        let mut arcs = BTreeMap::new();
        for (target, probability) in branches {
            let sum = arcs.entry(target).or_insert(Amount::ZERO);
            *sum = sum.plus(probability);
        }
        Self { time, arcs }
    }

    /// The shortcut that stays in a node.
    pub fn staying_in(node: N) -> Self {
        Self { time: Amount::ZERO, arcs: BTreeMap::from([(node, Amount::ONE)]) }
    }

    /// This shortcut, followed by one of `next` wherever it ends in a node that has one.
    pub fn then(&self, next: &Shortcuts<N>, budget: &mut Budget) -> Self {
        let mut joined = Self { time: self.time.clone(), arcs: BTreeMap::new() };
        for (&middle, probability) in &self.arcs {
            let Some(onward) = next.get(&middle) else {
                joined.arcs.entry(middle).or_insert(Amount::ZERO).add(probability, budget);
                continue;
            };
            joined.time.add(&probability.times(&onward.time), budget);
            for (&target, share) in &onward.arcs {
                joined.arcs.entry(target).or_insert(Amount::ZERO).add(&probability.times(share), budget);
            }
        }
        joined
    }

    /// The expected time in all, given that from each node where it ends.
    pub fn value<'a>(&self, value_of: impl Fn(N) -> &'a Amount, budget: &mut Budget) -> Amount {
        let onward = self.arcs.iter().map(|(&target, probability)| probability.times(value_of(target)));
        Amount::sum(onward.chain([self.time.clone()]), budget)
    }

    fn numbers(&self) -> impl Iterator<Item = &Amount> {
        self.arcs.values().chain([&self.time])
    }
}

/// Each of `first`, followed by one of `next`.
pub fn followed_by<N: Idx>(
    first: &Shortcuts<N>,
    next: &Shortcuts<N>,
    budget: &mut Budget,
    meter: &mut Meter,
) -> Fallible<Shortcuts<N>> {
    let middles = first.values().flat_map(|shortcut| shortcut.arcs.keys());
    meter.spend(middles.map(|middle| next.get(middle).map_or(1, |onward| onward.arcs.len())).sum())?;
    Ok(first.iter().map(|(&node, shortcut)| (node, shortcut.then(next, budget))).collect())
}

/// Each of `first`, followed by `times` of `layer` in a row. The power is taken by repeated squaring.
pub fn repeated<N: Idx>(
    mut first: Shortcuts<N>,
    mut layer: Shortcuts<N>,
    mut times: u64,
    budget: &mut Budget,
    meter: &mut Meter,
) -> Fallible<Shortcuts<N>> {
    let longest = |all: &Shortcuts<N>| all.values().flat_map(Shortcut::numbers).map(Amount::exact_bits).max();
    while times > 0 {
        // Squaring costs as much as taking one layer from each of its nodes, so the last few are taken one by one.
        let is_worth_squaring = times > 1 && times.saturating_mul(first.len() as u64) > 2 * layer.len() as u64;
        if times % 2 == 1 || !is_worth_squaring {
            first = followed_by(&first, &layer, budget, meter)?;
            times -= 1;
            continue;
        }
        let bits_before = longest(&layer).unwrap_or(0);
        layer = followed_by(&layer, &layer, budget, meter)?;
        times /= 2;

        // Long fractions that would only be rounded in the end are rounded now.
        let growth = longest(&layer).unwrap_or(0).saturating_sub(bits_before);
        if growth >= LEAST_TELLING_GROWTH && budget.rules_out(2 * growth as u128 * u128::from(times)) {
            for shortcut in layer.values_mut() {
                let numbers = shortcut.arcs.values_mut().chain([&mut shortcut.time]);
                for number in numbers.filter(|number| number.exact_bits() >= LEAST_TELLING_GROWTH) {
                    *number = number.rounded(budget.precision());
                }
            }
        }
    }
    Ok(first)
}

/// From single steps to the shortcuts that go on until they come to a node that has no step.
///
/// Returns `None` if some run is not known to get there.
pub fn until_exit<N: Idx>(
    steps: &Shortcuts<N>,
    budget: &mut Budget,
    meter: &mut Meter,
) -> Fallible<Option<Shortcuts<N>>> {
    let nodes: IndexVec<Position, N> = steps.keys().copied().collect();
    let successors =
        |position: Position| steps[&nodes[position]].arcs.keys().filter_map(|target| nodes.binary_search(target).ok());
    let mut solved = Shortcuts::new();
    for component in components(nodes.len(), successors).iter() {
        let members = component.iter().map(|&position| nodes[position]);
        let mut onward: Shortcuts<N> = members.map(|node| (node, steps[&node].then(&solved, budget))).collect();
        meter.spend(onward.values().map(|shortcut| shortcut.arcs.len()).sum())?;
        if onward.iter().any(|(node, shortcut)| onward.len() > 1 || shortcut.arcs.contains_key(node)) {
            let Some(summed) = sum_cycles(&onward, budget, meter)? else { return Ok(None) };
            onward = summed;
        }
        solved.extend(onward);
    }
    Ok(Some(solved))
}

/// [`until_exit`] for one strongly connected component, by state elimination.
fn sum_cycles<N: Idx>(steps: &Shortcuts<N>, budget: &mut Budget, meter: &mut Meter) -> Fallible<Option<Shortcuts<N>>> {
    let nodes: IndexVec<Position, N> = steps.keys().copied().collect();
    let mut transitions = Vec::new();
    let mut leaving = IndexVec::new();
    let mut exits = Vec::new();
    for (source, step) in nodes.indices().zip(steps.values()) {
        leaving.push(Amount::ZERO);
        for (target, probability) in &step.arcs {
            if let Ok(target) = nodes.binary_search(target) {
                transitions.push(Transition { source, target, probability: probability.clone() });
            } else {
                leaving[source].add(probability, budget);
                exits.push(*target);
            }
        }
    }
    let Some(elimination) = Elimination::new(leaving, transitions.into_iter(), budget, meter)? else { return Ok(None) };

    // The probability of leaving for one exit is the expected reward when only the arcs to that exit earn anything.
    let times = elimination.values(steps.values().map(|step| step.time.clone()).collect(), budget);
    let mut summed: Vec<_> = times.into_iter().map(|time| Shortcut { time, arcs: BTreeMap::new() }).collect();
    for exit in sorted_distinct(exits) {
        let direct = steps.values().map(|step| step.arcs.get(&exit).cloned().unwrap_or(Amount::ZERO)).collect();
        for (shortcut, probability) in summed.iter_mut().zip(elimination.values(direct, budget)) {
            shortcut.arcs.insert(exit, probability);
        }
    }
    Ok(Some(nodes.into_iter().zip(summed).collect()))
}
