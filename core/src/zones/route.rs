//! A path in which some stretches are repeated, perhaps a billion times, and the exact zone at its end.

use super::path::{ExactZones, Firing, SymbolicStep, TimedZone};
use super::zone_graph::{Link, ZoneGraph, ZoneNodeId};
use crate::dbm::{Dbm, Relation};

/// Squaring a relation costs the cube of its dimension, which doubles with each repetition inside another.
const LARGEST_DIMENSION: usize = 72;

/// A step of a run, with the outcome that chance picks.
#[derive(Clone, Copy)]
pub struct TakenStep {
    /// The stay and the move.
    pub step: SymbolicStep,
    /// The number of the move's outcome. It is 0 in a step without a move.
    pub outcome: usize,
}

impl TakenStep {
    /// The same step, at whatever moment its guard allows.
    pub fn at_any_moment(mut self) -> Self {
        self.step.firing = self.step.firing.map(|firing| Firing { tight: None, ..firing });
        self
    }
}

/// A part of a route.
#[derive(Clone)]
pub enum RoutePart {
    /// One step.
    Step(TakenStep),
    /// A route that leads back to where it starts, and how often it is taken.
    Repeat(Vec<RoutePart>, u64),
}

/// How a path goes on after its last step.
pub enum Continuation {
    /// Not at all, from these valuations.
    Stops(Vec<Dbm>),
    /// It waits for ever, from these valuations.
    WaitsForever(Dbm),
    /// Its last step is the one with this number again.
    RepeatsFrom(usize),
}

impl ZoneGraph {
    /// The stay in a node, as the last step of a path.
    pub fn step_in(&self, node: ZoneNodeId) -> SymbolicStep {
        let arrival = self.arrival(node);
        let outside = arrival.outside.map(|index| self.space.invariant(arrival.state)[usize::from(index)]);
        SymbolicStep { state: arrival.state, outside, firing: None }
    }

    /// The steps from the initial state to a node, with the stay in that node.
    pub fn steps_to(&self, node: ZoneNodeId) -> Vec<TakenStep> {
        self.steps_through(self.arrival(node).link, self.step_in(node))
    }

    /// The steps from the initial state over a link, and then the `last` one.
    pub fn steps_through(&self, mut link: Option<Link>, last: SymbolicStep) -> Vec<TakenStep> {
        let mut steps = vec![TakenStep { step: last, outcome: 0 }];
        while let Some(Link { parent, by, piece, outcome }) = link {
            let step = SymbolicStep { firing: Some(Firing { by, piece, tight: None }), ..self.step_in(parent) };
            steps.push(TakenStep { step, outcome: outcome as usize });
            link = self.arrival(parent).link;
        }
        steps.reverse();
        steps
    }
}

/// The number of steps of a route.
pub fn route_length(route: &[RoutePart]) -> u128 {
    let length = |part: &RoutePart| match part {
        RoutePart::Step(_) => 1,
        RoutePart::Repeat(lap, times) => route_length(lap).saturating_mul(u128::from(*times)),
    };
    route.iter().map(length).fold(0, u128::saturating_add)
}

impl ExactZones<'_> {
    /// The zones in which the steps are entered, after a route.
    pub fn arrivals(self, before: &[RoutePart], steps: &[TakenStep]) -> Option<Vec<TimedZone>> {
        let mut zone = self.start();
        self.follow(&mut zone, before)?;
        let mut arrivals = vec![zone.clone()];
        for taken in &steps[..steps.len() - 1] {
            self.successor(&mut zone, &taken.step, taken.outcome)?;
            arrivals.push(zone.clone());
        }
        Some(arrivals)
    }

    /// Takes the zone along a route. A repetition becomes a relation on valuations, which is raised to its power.
    pub fn follow(self, zone: &mut TimedZone, route: &[RoutePart]) -> Option<()> {
        for part in route {
            match part {
                RoutePart::Step(taken) => self.successor(zone, &taken.step, taken.outcome)?,
                RoutePart::Repeat(_, _) if zone.dimension() > LARGEST_DIMENSION => return None,
                RoutePart::Repeat(lap, times) => {
                    let mut relation = Relation::identity(zone.dimension());
                    self.follow(&mut relation.matrix, lap)?;
                    *zone = relation.repeat(zone, *times).ok()??;
                }
            }
        }
        Some(())
    }
}
