//! The paper's baseline: depth-first zone exploration with no fixed-point test.
//!
//! A path stops when it re-enters a discrete state with a probability below Δ. The chain only says which edge to take;
//! each delay is the growth of `CLK`'s bound in the path's own zones.

use crate::accelerate::{Chain, Delta};
use crate::explore::meter::Meter;
use crate::explore::timeline::{TimedZone, Timeline};
use crate::graph::Lists;
use crate::solve::{Amount, Scalar};
use crate::trace::{Fate, NaiveRun};
use crate::{Naive, Objective, Observer, Phase};

/// The curve keeps between half of this many points and all.
const CURVE_POINTS: usize = 512;
/// Beyond so many factors a product is too long to tie with Δ.
const MOST_FACTORS_IN_A_TIE: usize = 256;

/// One state of the run.
pub struct Visit<'a> {
    pub node: u32,
    /// The number of the visit before, and of the outcome that was taken there.
    pub parent: Option<(u32, u32)>,
    pub depth: usize,
    pub entered: &'a TimedZone,
    pub probability: f64,
    pub total: f64,
    pub fate: Fate,
}

struct Waiting {
    node: u32,
    parent: Option<(u32, u32)>,
    /// The lengths of `path` and `factors` at the parent, and the factor on the way from there.
    depth: usize,
    factors: usize,
    factor: Option<u32>,
    probability: f64,
}

pub fn naive(chain: &Chain, delta: &Delta, max_states: usize, observer: &mut dyn Observer) -> NaiveRun {
    let started = observer.seconds();
    let (mut curve, mut stride, mut last) = (Vec::new(), 1, (0, 0.0));
    let complete = unroll(chain, delta, max_states, &mut Meter::new(observer, max_states), |visit| {
        last = (last.0 + 1, visit.total);
        if (last.0 - 1) & (stride - 1) == 0 {
            curve.push(last);
            if curve.len() > CURVE_POINTS {
                (curve, stride) = (curve.iter().copied().step_by(2).collect(), 2 * stride);
            }
        }
    });
    curve.extend((curve.last() != Some(&last)).then_some(last));
    let seconds = started.zip(observer.seconds()).map(|(started, now)| now - started);
    NaiveRun { summary: Naive { value: last.1, states: last.0, complete, seconds }, curve }
}

/// Tells `watch` of each state, and returns whether every path has ended.
pub fn unroll(
    chain: &Chain,
    delta: &Delta,
    max_states: usize,
    meter: &mut Meter,
    mut watch: impl FnMut(Visit),
) -> bool {
    let (space, timeline) = (chain.space(), Timeline::new(chain.space()));
    let weights: Vec<_> = chain.probabilities().iter().map(Amount::to_f64).collect();
    let (legs, order): (Vec<_>, _) =
        (chain.nodes().map(|node| chain.leg(node)).collect(), branch_order(chain, &weights));
    let scale = Amount::from(space.scale.clone()).to_f64();
    let elapsed = |zone: &TimedZone| match chain.explored.process.objective {
        Objective::Max => zone[(timeline.elapsed(), 0)].constant(),
        Objective::Min => -zone[(0, timeline.elapsed())].constant(),
    };
    let (mut entered, mut fired, mut next) = (timeline.start(), timeline.start(), timeline.start());
    let mut waiting = vec![Waiting { node: 0, parent: None, depth: 0, factors: 0, factor: None, probability: 1.0 }];
    let mut zones = entered.cells().to_vec();
    let (mut path, mut factors, mut on_path) = (Vec::<usize>::new(), Vec::new(), vec![0u32; space.state_count()]);
    let mut total = 0.0;
    for number in 0..max_states.min(u32::MAX as usize) {
        let Some(Waiting { node, parent, depth, factors: known, factor, probability }) = waiting.pop() else { break };
        meter.tick(Phase::Unrolling, number);
        let leg = &legs[node as usize];
        path.drain(depth..).for_each(|state| on_path[state] -= 1);
        path.push(leg.state.index());
        on_path[leg.state.index()] += 1;
        factors.truncate(known);
        factors.extend(factor);
        let rest = zones.len() - entered.cells().len();
        entered.load(&zones[rest..]);
        zones.truncate(rest);

        let mut fate = Fate::Final;
        if let Some(exit) = &leg.exit {
            fired.load(entered.cells());
            if timeline.wait(&mut fired, leg).and_then(|()| timeline.fire(&mut fired, exit)).is_none() {
                return false;
            }
            total += probability * ((elapsed(&fired) - elapsed(&entered)) as f64 / scale);
            fate = Fate::Continues;
            let outcomes = space.outcomes(exit.by);
            for &at in &order[node as usize] {
                let outcome = outcomes[at as usize];
                let (probability, factor) = (probability * weights[outcome.probability as usize], outcome.probability);
                let is_near =
                    (probability - delta.float).abs() <= 1e-12 * delta.float && factors.len() < MOST_FACTORS_IN_A_TIE;
                let is_below = || match is_near {
                    true => delta.exact.exceeds(&product(chain, factors.iter().chain([&factor]))),
                    false => probability < delta.float,
                };
                if on_path[outcome.target.index()] > 0 && is_below() {
                    fate = Fate::Cut;
                    continue;
                }
                next.load(fired.cells());
                if timeline.branch(&mut next, outcome).is_none() {
                    return false;
                }
                zones.extend_from_slice(next.cells());
                waiting.push(Waiting {
                    node: chain.arcs(node)[at as usize].target,
                    parent: Some((number as u32, at)),
                    depth: depth + 1,
                    factors: factors.len(),
                    factor: (outcomes.len() > 1).then_some(factor),
                    probability,
                });
            }
        }
        watch(Visit { node, parent, depth, entered: &entered, probability, total: total.min(f64::MAX), fate });
        if size_of_val(&zones[..]) > Meter::LEAST_BYTES {
            return false;
        }
    }
    waiting.is_empty()
}

/// By node, its outcomes from the last to be explored to the first. Endings and unlikely branches come first, so that
/// few states wait at a time.
fn branch_order(chain: &Chain, weights: &[f64]) -> Lists<u32> {
    let mut order = Lists::default();
    for node in chain.nodes() {
        let mut arcs: Vec<_> = chain.arcs(node).iter().zip(0..).collect();
        arcs.sort_by_key(|(arc, _)| (!chain.arcs(arc.target).is_empty(), weights[arc.probability as usize].to_bits()));
        order.push(arcs.iter().rev().map(|&(_, at)| at));
    }
    order
}

fn product<'a>(chain: &Chain, factors: impl Iterator<Item = &'a u32>) -> Amount {
    factors.fold(Amount::ONE, |product, &factor| product.times(&chain.probabilities()[factor as usize]))
}
