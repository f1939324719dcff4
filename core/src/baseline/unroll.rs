//! The paper's baseline: its Algorithm 1 without the fixed-point test, so that every cycle is unrolled.
//!
//! It is a depth-first search of the tree of paths, on zones with the clock `CLK`. Each state adds its probability times
//! the growth of `CLK`'s bound to the total. A path stops when it re-enters a discrete state with a probability below Δ,
//! so the total falls short of the true value. The scheduler only says which edge to take.

use std::collections::hash_map::Entry;

use index_vec::IndexVec;
use loopfold_model::Objective;
use rustc_hash::FxHashMap;

use crate::accelerate::{Delta, Place, Scheduler};
use crate::dbm::Bound;
use crate::mdp::ChoiceId;
use crate::meter::Meter;
use crate::number::{Amount, ProbabilityId, Scalar};
use crate::product::{Quantity, StateId};
use crate::progress::Phase;
use crate::trace::Fate;
use crate::zones::{ExactZones, TimedZone};

/// A probability this close to Δ, relative to Δ, is compared with it exactly.
const NEAR_TIE: f64 = 1e-12;
/// A product of more factors than this is too long to tie with Δ.
const MOST_FACTORS_IN_A_TIE: usize = 256;

/// How a state of the run was reached.
#[derive(Clone, Copy)]
pub struct Parent {
    /// The number of the state before it, in the order of the run.
    pub number: u32,
    /// The number of the outcome that was taken there.
    pub outcome: u32,
}

/// One state of the run.
pub struct Visit<'a> {
    /// The place that it is in.
    pub place: Place,
    /// How it was reached. The first state has no parent.
    pub parent: Option<Parent>,
    /// The length of the path to it.
    pub depth: usize,
    /// The zone on arrival.
    pub entered: &'a TimedZone,
    /// The probability of that path, which is the paper's α.
    pub probability: f64,
    /// The running total, this state included.
    pub total: f64,
    /// Whether the path ends here.
    pub fate: Fate,
}

/// Tells `watch` of each state, up to `max_states` of them. Returns whether every path has ended.
pub fn unroll(
    scheduler: &Scheduler,
    delta: &Delta,
    max_states: usize,
    meter: &mut Meter,
    mut watch: impl FnMut(Visit),
) -> bool {
    let mut search = Search::new(scheduler, delta);
    for number in 0..u32::try_from(max_states).unwrap_or(u32::MAX) {
        let Some(state) = search.pop() else { break };
        meter.advance(Phase::Unrolling, number as usize);
        let fate = match scheduler.choice(&state.place) {
            Some(choice) => search.expand(&state, number, choice),
            None => Some(Fate::Final),
        };
        // A zone's bound has outgrown its integer.
        let Some(fate) = fate else { return false };
        let Waiting { place, parent, depth, probability, .. } = state;
        watch(Visit {
            place,
            parent,
            depth,
            entered: &search.entered,
            probability,
            total: search.total.min(f64::MAX),
            fate,
        });
        if size_of_val(&search.waiting_zones[..]) > Meter::LEAST_BYTES {
            return false;
        }
    }
    search.waiting.is_empty()
}

/// A state on the waiting list.
struct Waiting {
    place: Place,
    parent: Option<Parent>,
    depth: usize,
    probability: f64,
    /// How many factors the probability of its parent has.
    parent_factors: usize,
    /// The factor on the way from there, unless that is 1.
    factor: Option<ProbabilityId>,
}

struct Search<'a> {
    scheduler: &'a Scheduler,
    delta: &'a Delta,
    zones: ExactZones<'a>,
    // These two are computed once, since a node may be visited millions of times.
    weights: IndexVec<ProbabilityId, f64>,
    ticks_per_unit: f64,

    /// The paper's WAIT, as a stack.
    waiting: Vec<Waiting>,
    /// The cells of the zones of the waiting states, end to end.
    waiting_zones: Vec<Bound<i128>>,
    /// The discrete states from the start to the current one.
    path: Vec<TrueState>,
    /// How often each discrete state is on that path, if it is.
    times_on_path: FxHashMap<TrueState, u32>,
    /// The probabilities along that path, from which its own can be computed exactly.
    factors: Vec<ProbabilityId>,
    /// The paper's WCET so far.
    total: f64,

    /// The zone in which the current state is entered.
    entered: TimedZone,
    // These three only save allocations.
    order: Vec<usize>,
    fired: TimedZone,
    successor: TimedZone,
}

impl<'a> Search<'a> {
    fn new(scheduler: &'a Scheduler, delta: &'a Delta) -> Self {
        let zones = ExactZones::new(scheduler.space());
        let weights = scheduler.process.mdp.probabilities().iter().map(Amount::to_f64).collect();
        let initial = Waiting {
            place: Place::INITIAL,
            parent: None,
            depth: 0,
            probability: 1.0,
            parent_factors: 0,
            factor: None,
        };
        Self {
            scheduler,
            delta,
            zones,
            order: Vec::new(),
            weights,
            ticks_per_unit: Amount::from(scheduler.space().scale.clone()).to_f64(),
            waiting: vec![initial],
            waiting_zones: zones.start().cells().to_vec(),
            path: Vec::new(),
            times_on_path: FxHashMap::default(),
            factors: Vec::new(),
            total: 0.0,
            entered: zones.start(),
            fired: zones.start(),
            successor: zones.start(),
        }
    }

    /// Takes the next state off the waiting list, and makes it the end of the current path.
    fn pop(&mut self) -> Option<Waiting> {
        let waiting = self.waiting.pop()?;
        let zone_start = self.waiting_zones.len() - self.entered.cells().len();
        self.entered.load(&self.waiting_zones[zone_start..]);
        self.waiting_zones.truncate(zone_start);

        for state in self.path.drain(waiting.depth..) {
            if let Entry::Occupied(mut times) = self.times_on_path.entry(state) {
                *times.get_mut() -= 1;
                if *times.get() == 0 {
                    times.remove();
                }
            }
        }
        let state = true_state(self.scheduler, &waiting.place);
        self.path.push(state.clone());
        *self.times_on_path.entry(state).or_default() += 1;
        self.factors.truncate(waiting.parent_factors);
        self.factors.extend(waiting.factor);
        Some(waiting)
    }

    /// Adds the current state's delay to the total, and its successors to the waiting list.
    fn expand(&mut self, state: &Waiting, number: u32, choice: ChoiceId) -> Option<Fate> {
        let scheduler = self.scheduler;
        let mdp = &scheduler.process.mdp;
        let step = scheduler.step(&state.place, Some(choice));
        let firing = step.firing?;
        self.fired.load(self.entered.cells());
        self.zones.wait(&mut self.fired, &step)?;
        self.zones.fire(&mut self.fired, &firing)?;
        let ticks = self.elapsed(&self.fired) - self.elapsed(&self.entered);
        debug_assert_eq!(ticks, mdp.delay(choice).into(), "zones and corner points agree on each delay");
        self.total += state.probability * (ticks as f64 / self.ticks_per_unit);

        // Endings and unlikely branches are explored first, so that few states wait at a time. Positive doubles are
        // ordered as their bits are.
        let arcs = mdp.arcs(choice);
        self.order.clear();
        self.order.extend(0..arcs.len());
        self.order
            .sort_by_key(|&index| (!mdp.is_final(arcs[index].target), self.weights[arcs[index].probability].to_bits()));

        let outcomes = scheduler.space().outcomes(firing.by);
        let mut fate = Fate::Continues;
        for &index in self.order.iter().rev() {
            let outcome = outcomes[index];
            let place = scheduler.successor(&state.place, arcs[index].target);
            let probability = state.probability * self.weights[outcome.probability];
            if self.is_below_delta(probability, outcome.probability)
                && self.times_on_path.contains_key(&true_state(scheduler, &place))
            {
                fate = Fate::Cut;
                continue;
            }
            self.successor.load(self.fired.cells());
            self.zones.reset(&mut self.successor, outcome)?;
            self.waiting_zones.extend_from_slice(self.successor.cells());
            self.waiting.push(Waiting {
                place,
                parent: Some(Parent { number, outcome: index as u32 }),
                depth: state.depth + 1,
                probability,
                parent_factors: self.factors.len(),
                factor: (outcomes.len() > 1).then_some(outcome.probability),
            });
        }
        Some(fate)
    }

    /// The most time that can have passed in the zone, or for the minimum the least: a bound on `CLK`.
    fn elapsed(&self, zone: &TimedZone) -> i128 {
        match self.scheduler.process.objective {
            Objective::Max => zone[(self.zones.clk(), 0)].constant(),
            Objective::Min => -zone[(0, self.zones.clk())].constant(),
        }
    }

    /// Whether the current path, taken one factor further, is less likely than Δ. Doubles make that `probability`.
    fn is_below_delta(&self, probability: f64, last_factor: ProbabilityId) -> bool {
        let is_near = (probability - self.delta.float).abs() <= NEAR_TIE * self.delta.float;
        if !is_near || self.factors.len() >= MOST_FACTORS_IN_A_TIE {
            return probability < self.delta.float;
        }
        let probabilities = self.scheduler.process.mdp.probabilities();
        let mut exact = probabilities[last_factor].clone();
        for &factor in &self.factors {
            exact = exact.times(&probabilities[factor]);
        }
        self.delta.exact.exceeds(&exact)
    }
}

/// A discrete state of the true model: one that is stored, with the offsets of its counters.
type TrueState = (StateId, Vec<(Quantity, i64)>);

fn true_state(scheduler: &Scheduler, place: &Place) -> TrueState {
    let mut offsets = scheduler.offsets(place);
    offsets.retain(|(quantity, _)| matches!(quantity, Quantity::Counter(_)));
    (scheduler.state(place), offsets)
}
