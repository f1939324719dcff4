//! The exact zones along one path, with the paper's extra clock `CLK`, which is never reset.
//!
//! The zone graph extrapolates, and so forgets how much time has passed. Whatever shows zones to a person or measures
//! time with them follows one path with these operations instead: the stepper, the naive run, and the runs to faults.

use crate::dbm::{Bound, Constraint, Dbm};
use crate::product::{MoveId, Outcome, PieceId, StateId, StateSpace};

/// A zone over the model's clocks and then `CLK`.
pub type TimedZone = Dbm<i128>;

/// One step of a path: a stay in a discrete state, and the move that ends it.
#[derive(Clone, Copy)]
pub struct SymbolicStep {
    /// The state.
    pub state: StateId,
    /// The constraint of the invariant that is false on arrival, if there is one. No time can then pass.
    pub outside: Option<Constraint>,
    /// How the state is left. The last step of a run has none.
    pub firing: Option<Firing>,
}

/// A move, and when it fires.
#[derive(Clone, Copy)]
pub struct Firing {
    /// The move.
    pub by: MoveId,
    /// The piece of its guard that holds.
    pub piece: PieceId,
    /// The bound that the scheduler waits for, if it waits for one.
    ///
    /// Zones are cut by it on one side only. So they keep the whole interval of delays, as the paper's do, and the
    /// scheduler's run is their upper edge, or for the minimum their lower one.
    pub tight: Option<Constraint>,
}

/// The operations on a [`TimedZone`]. Each returns `None` if it empties the zone, or if a bound outgrows its integer.
#[derive(Clone, Copy)]
pub struct ExactZones<'a> {
    /// The states and moves that the path goes through.
    pub space: &'a StateSpace,
    /// With a grid, a tick is cut into this many parts and only whole parts count. Then no bound is strict, and a zone
    /// has a least valuation.
    pub grid: Option<i128>,
}

impl<'a> ExactZones<'a> {
    /// The operations in dense time.
    pub fn new(space: &'a StateSpace) -> Self {
        Self { space, grid: None }
    }

    /// The index of `CLK` in a zone. It comes after the model's clocks, so every delay moves it and no reset names it.
    pub fn clk(self) -> usize {
        self.space.dimension()
    }

    /// The zone in which every run starts.
    pub fn start(self) -> TimedZone {
        let mut values: Vec<_> = self.space.initial_clocks.iter().map(|&ticks| self.in_parts(ticks)).collect();
        values.push(0);
        Dbm::point(&values)
    }

    /// From the arrival in a step to the arrival after it, by the outcome with this number.
    pub fn successor(self, zone: &mut TimedZone, step: &SymbolicStep, outcome: usize) -> Option<()> {
        let firing = step.firing.as_ref()?;
        self.wait(zone, step)?;
        self.fire(zone, firing)?;
        self.reset(zone, self.space.outcomes(firing.by)[outcome])
    }

    /// Keeps the arrivals that are on the step's side of the invariant.
    pub fn enter(self, zone: &mut TimedZone, step: &SymbolicStep) -> Option<()> {
        match step.outside {
            Some(broken) => self.constrain(zone, &[broken.negated()]),
            None => self.constrain(zone, self.space.invariant(step.state)),
        }
    }

    /// Enters, and lets as much time pass as the invariant allows.
    pub fn wait(self, zone: &mut TimedZone, step: &SymbolicStep) -> Option<()> {
        self.enter(zone, step)?;
        if self.lets_time_pass(step) {
            zone.delay();
            self.constrain(zone, self.space.invariant(step.state))?;
        }
        Some(())
    }

    /// Keeps the valuations in which the move fires.
    pub fn fire(self, zone: &mut TimedZone, firing: &Firing) -> Option<()> {
        self.constrain(zone, self.space.piece(firing.piece))?;
        self.constrain(zone, firing.tight.as_slice())
    }

    /// Applies the outcome's resets.
    pub fn reset(self, zone: &mut TimedZone, outcome: Outcome) -> Option<()> {
        for reset in self.space.resets(outcome) {
            zone.set(reset.clock, self.in_parts(reset.value)).ok()?;
        }
        Some(())
    }

    /// Keeps the valuations that satisfy all of the constraints.
    pub fn constrain(self, zone: &mut TimedZone, constraints: &[Constraint]) -> Option<()> {
        for constraint in constraints {
            self.tighten(zone, constraint.left(), constraint.right(), constraint.bound.widened())?;
        }
        Some(())
    }

    /// Keeps the valuations in which `x_left - x_right` is within a bound that is given in ticks.
    pub fn tighten(self, zone: &mut TimedZone, left: usize, right: usize, bound: Bound<i128>) -> Option<()> {
        let bound = match self.grid {
            Some(grid) => Bound::weak(bound.constant() * grid - i128::from(bound.is_strict())),
            None => bound,
        };
        let is_nonempty = zone.tighten(left, right, bound).ok()?;
        is_nonempty.then_some(())
    }

    /// Whether any time can pass in the step.
    pub fn lets_time_pass(self, step: &SymbolicStep) -> bool {
        let state = self.space.state(step.state);
        step.outside.is_none() && !state.is_urgent && !state.is_final
    }

    /// A number of ticks, in the unit of the zones.
    pub fn in_parts(self, ticks: i64) -> i128 {
        i128::from(ticks) * self.grid.unwrap_or(1)
    }
}
