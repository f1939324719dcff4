//! The rules by which a branch seems to lack a reset of one clock.
//!
//! A loop that never resets a clock which limits it shares one span of time among all of its laps. That is what a
//! deadline is for, so the loop is suspected only if it does not read as one. There are two signs of a deadline:
//!
//! - Something else paces the laps: a clock with a much shorter limit, or another automaton.
//! - An edge that waits for the clock leaves the loop, as a timeout does.
//!
//! Either sign is enough, unless the laps themselves wait for the clock, which then looks like their own timer.

use loopfold_model::channel::Action;
use loopfold_model::expr::Operator;
use loopfold_model::value::Value;
use loopfold_model::{ActionId, Span};
use rustc_hash::FxHashSet;

use super::condition::ClockBound;
use super::control_graph::{Arc, ControlGraph, SiteId};
use crate::dbm::ClockSet;
use crate::graph::components;

/// A deadline leaves room for at least this many laps.
const FEWEST_LAPS: i64 = 2;

/// Why a branch seems to lack a reset.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symptom {
    /// It closes a loop that never resets the clock.
    SharedByLaps,
    /// Its own guard has waited as long as any guard after it does, so those wait for nothing.
    IdleGuard,
}

/// A branch that seems to lack a reset.
pub struct Slip {
    /// Why it seems so.
    pub symptom: Symptom,
    /// The site that the branch enters, whose invariant limits the clock.
    pub site: SiteId,
    /// Where the branch is written.
    pub span: Span,
}

/// The search of one automaton for the slips about one clock.
pub struct Search<'a> {
    /// The automaton.
    pub graph: &'a ControlGraph<'a>,
    /// The clock, by its index in a DBM. No other automaton resets it.
    pub clock: usize,
    /// The actions on which the automaton synchronises with another.
    pub shared_actions: &'a FxHashSet<ActionId>,
}

impl Search<'_> {
    /// Every slip, with at most one for each loop.
    pub fn slips(&self) -> Vec<Slip> {
        let arcs = &self.graph.arcs;
        let successors = |site: SiteId| arcs[site].iter().filter(move |arc| self.may_repeat(site, arc));
        let loops = components(arcs.len(), |site| successors(site).map(|arc| arc.target));
        let loop_of = loops.membership();
        let stays = |site: SiteId, arc: &Arc| self.may_repeat(site, arc) && loop_of[arc.target] == loop_of[site];
        let mut slips: Vec<Slip> = loops.iter().filter_map(|sites| self.slip_of_loop(sites, stays)).collect();

        let longest_waits: Vec<_> = arcs.indices().map(|site| self.longest_wait(site)).collect();
        for site in arcs.indices() {
            for arc in arcs[site].iter().filter(|arc| loop_of[arc.target] != loop_of[site]) {
                if longest_waits[arc.target.index()].is_some_and(|wait| self.forestalls(arc, wait)) {
                    slips.push(Slip { symptom: Symptom::IdleGuard, site: arc.target, span: arc.branch.span });
                }
            }
        }
        slips
    }

    /// Whether the arc out of `site` can be a step of a loop in which the clock runs on.
    fn may_repeat(&self, site: SiteId, arc: &Arc) -> bool {
        let fires_once = arc.disables_itself && arc.target == site;
        !arc.resets.contains(self.clock) && !fires_once
    }

    fn slip_of_loop(&self, sites: &[SiteId], stays: impl Fn(SiteId, &Arc) -> bool + Copy) -> Option<Slip> {
        let arcs = &self.graph.arcs;
        let steps = || sites.iter().flat_map(|&site| arcs[site].iter().filter(move |arc| stays(site, arc)));
        // The branch that is written last is most often the one that begins a new lap.
        let closing = steps().filter(|arc| self.is_limited(arc.target)).max_by_key(|arc| arc.branch.span.start)?;
        let has_timeout = sites.iter().any(|&site| {
            let mut edges = arcs[site].chunk_by(|one, other| one.exit == other.exit);
            edges.any(|edge| self.is_waited_for(&edge[0]) && !edge.iter().any(|arc| stays(site, arc)))
        });
        let mut resets = ClockSet::EMPTY;
        steps().for_each(|arc| resets |= arc.resets);
        let is_paced = steps().any(|arc| self.is_synchronised(arc)) || self.has_shorter_timer(sites, resets);
        let laps_wait = steps().any(|arc| self.is_waited_for(arc));
        let is_deadline = if laps_wait { is_paced && has_timeout } else { is_paced || has_timeout };
        (!is_deadline).then_some(Slip {
            symptom: Symptom::SharedByLaps,
            site: closing.target,
            span: closing.branch.span,
        })
    }

    /// Whether the loop resets other clocks, and their limits fit several times into those of this one. A limit that is
    /// not known is taken to fit.
    fn has_shorter_timer(&self, sites: &[SiteId], resets: ClockSet) -> bool {
        let limits = || sites.iter().flat_map(|&site| &self.graph.limits[site]);
        let deadline = values(limits().filter(|limit| limit.clock == self.clock)).min_by(|a, b| a.compare(b));
        let lap = values(limits().filter(|limit| resets.contains(limit.clock))).max_by(|a, b| a.compare(b));
        let laps = lap.and_then(|lap| lap.apply(Operator::Multiply, &Value::Integer(FEWEST_LAPS)).ok());
        !resets.is_empty() && laps.zip(deadline).is_none_or(|(laps, deadline)| laps.compare(deadline).is_le())
    }

    /// The greatest value that a guard of the site waits for, if its invariant limits the clock and each is known.
    fn longest_wait(&self, site: SiteId) -> Option<&Value> {
        let edges = self.graph.arcs[site].chunk_by(|one, other| one.exit == other.exit);
        let waits = edges.flat_map(|edge| self.waits(&edge[0])).map(|wait| wait.value.as_ref());
        let waits: Vec<&Value> = waits.collect::<Option<_>>()?;
        waits.into_iter().max_by(|a, b| a.compare(b)).filter(|_| self.is_limited(site))
    }

    /// Whether the arc starts no timer at all, and fires only once the clock has reached `wait`.
    fn forestalls(&self, arc: &Arc, wait: &Value) -> bool {
        let has_waited = values(self.waits(arc)).any(|own| own.compare(wait).is_ge());
        has_waited && arc.resets.is_empty() && !self.is_synchronised(arc)
    }

    fn is_limited(&self, site: SiteId) -> bool {
        self.graph.limits[site].iter().any(|limit| limit.clock == self.clock)
    }

    fn waits(&self, arc: &Arc) -> impl Iterator<Item = &ClockBound> + use<'_> {
        self.graph.exits[arc.exit].waits.iter().filter(|wait| wait.clock == self.clock)
    }

    fn is_waited_for(&self, arc: &Arc) -> bool {
        self.waits(arc).next().is_some()
    }

    fn is_synchronised(&self, arc: &Arc) -> bool {
        match &self.graph.exits[arc.exit].edge.action {
            Some(Action::Shared(action)) => self.shared_actions.contains(action),
            Some(Action::Channel(_)) => !self.graph.is_alone(),
            None => false,
        }
    }
}

/// The values of those bounds that are known.
fn values<'a>(bounds: impl Iterator<Item = &'a ClockBound>) -> impl Iterator<Item = &'a Value> {
    bounds.filter_map(|bound| bound.value.as_ref())
}
