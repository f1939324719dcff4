//! Step 1: synthesise the delay formula φ of a cycle (the paper's Definitions 9 and 10).
//!
//! The paper's formula for constant delays is
//!
//! ```text
//! φ = Σₐ I · σᵃ · Σ_b (weight(e₀) ⋯ weight(e_{b-1})) · T_b
//! ```
//!
//! where a counts laps and b the locations of one lap. The inner sum is the expected time of a lap, and the outer one is
//! a geometric series. With periodic delays the series is over **periods** of k laps. Where b counts the laps of a period
//! and c the locations of a lap, one period is expected to take
//!
//! ```text
//! period_time = Σ_b σᵇ · Σ_c (weight(e₀) ⋯ weight(e_{c-1})) · T_(b,c)
//! ```
//!
//! Definition 10 as printed lacks the factor σᵇ, and ends the product at b rather than c. Constant delays are the case
//! k = 1, so one formula serves both:
//!
//! ```text
//! φ = lead_in + reached · period_time / (1 - σᵏ)
//! ```
//!
//! If every run enters at the head and there is no transient, as the paper assumes, `lead_in` is 0 and `reached` is I.
//!
//! The code gets these numbers from expected visits, because that also works for nested cycles, which have no one list of
//! edges to multiply along. A run that starts at the head visits it 1 + σᵏ + σ²ᵏ + … = 1 / (1 - σᵏ) times.

use crate::accelerate::chain::Chain;
use crate::accelerate::cycle::{ByMember, Cycle};
use crate::accelerate::laps::Laps;
use crate::accelerate::nodes::ChainNodeId;
use crate::number::{Amount, Budget, Scalar};
use crate::report::CycleKind;

/// The parts of φ.
pub struct DelayFormula {
    /// The expected time before the head is first reached: in the transient, and after entries at other members.
    pub lead_in: Amount,
    /// The probability of reaching the head.
    pub reached: Amount,
    /// The expected time of one period, from the head until the run returns there or leaves.
    pub period_time: Amount,
    /// 1 - σᵏ, the probability of leaving within one period.
    pub escape: Amount,
    /// The inner sum of each lap of the transient, term by term.
    pub transient: Vec<FormulaLap>,
    /// The inner sum of each of the k laps that repeat.
    pub laps: Vec<FormulaLap>,
    /// The expected visits to each member within one period.
    pub visits_per_period: ByMember,
    /// The expected visits to each member in all.
    pub visits: ByMember,
}

/// The inner sum of the formula, for one lap.
pub struct FormulaLap {
    /// One term for each node.
    pub terms: Vec<FormulaTerm>,
    /// The time of the whole lap. For a nested cycle, it is the expected time.
    pub delay: Amount,
}

/// One node's part of a lap: its weight times its delay.
pub struct FormulaTerm {
    /// The node.
    pub node: ChainNodeId,
    /// The probability of coming this far from the start of the lap. For a nested cycle, it is the expected visits.
    pub weight: Amount,
    /// The time spent in the node, which is the paper's T_b.
    pub delay: Amount,
}

/// Synthesises the formula of a cycle that is entered at each member with the probability in `entering`.
pub fn delay_formula(cycle: &Cycle, laps: &Laps, entering: ByMember, budget: &mut Budget) -> DelayFormula {
    let chain = cycle.chain;
    let head = cycle.position(laps.head()).expect("the head is a member");

    // Each period begins with a visit to the head, so dividing by the number of those visits leaves one period.
    let visits_from_head = cycle.visits_from(head, budget);
    let escape = Amount::ONE.over(&visits_from_head[head]);
    let visits_per_period: ByMember = visits_from_head.iter().map(|visits| visits.times(&escape)).collect();
    let period_time = cycle.time(&visits_per_period, budget);

    // The runs that really enter begin `reached / escape` periods.
    let visits = cycle.visits(entering, budget);
    let periods = &visits[head];
    let reached = periods.times(&escape);

    // A run that enters at another member spends time there that belongs to no period.
    let time_in_periods = periods.times(&period_time);
    let time_before_head = cycle.time(&visits, budget).minus(&time_in_periods);
    let time_in_transient = Amount::sum(laps.transient_nodes.iter().map(|own| own.expected_time(chain)), budget);
    let lead_in = time_in_transient.plus(&time_before_head);

    let transient = simple_laps(chain, &laps.transient, laps.length, budget);
    let repeating = match laps.kind {
        CycleKind::Nested => vec![nested_lap(cycle, &visits_per_period, &period_time)],
        CycleKind::Constant | CycleKind::Periodic => simple_laps(chain, &laps.repeating, laps.length, budget),
    };
    DelayFormula { lead_in, reached, period_time, escape, transient, laps: repeating, visits_per_period, visits }
}

/// The inner sums along a path of whole laps, each of `length` nodes.
fn simple_laps(chain: &Chain, path: &[ChainNodeId], length: usize, budget: &mut Budget) -> Vec<FormulaLap> {
    let mut laps = Vec::new();
    for nodes in path.chunks(length) {
        let mut terms: Vec<FormulaTerm> = Vec::new();
        for &node in nodes {
            // The weight is the product of the probabilities of the lap's edges so far.
            let weight = match terms.last() {
                Some(last) => {
                    last.weight.times(&chain.probability_of(last.node, |target| target == node)).within(budget)
                }
                None => Amount::ONE,
            };
            terms.push(FormulaTerm { node, weight, delay: chain.delay(node) });
        }
        let delay = Amount::sum(terms.iter().map(|term| term.delay.clone()), budget);
        laps.push(FormulaLap { terms, delay });
    }
    laps
}

/// A lap of a nested cycle is no single path, so each member is weighted with its expected visits.
fn nested_lap(cycle: &Cycle, visits_per_period: &ByMember, period_time: &Amount) -> FormulaLap {
    let mut terms = Vec::new();
    for (&node, visits) in cycle.members.iter().zip(visits_per_period) {
        terms.push(FormulaTerm { node, weight: visits.clone(), delay: cycle.chain.delay(node) });
    }
    FormulaLap { terms, delay: period_time.clone() }
}
