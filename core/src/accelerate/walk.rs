//! The exploration as the page replays it.
//!
//! It goes depth first, but a node waits until all mass from earlier nodes has reached it. A cycle is walked once,
//! inner cycles collapsing on the way; the mass that returns is then summed in closed form, and the walk restarts at
//! the exits. So the running total is exact at every step.

use super::card::Card;
use super::circuit::Circuit;
use super::laps::Laps;
use super::scheduler::decisions;
use super::{Chain, Delta, MOST_BITS};
use crate::explore::meter::Meter;
use crate::explore::numbering::Numbering;
use crate::explore::timeline::TimedZone;
use crate::solve::{Amount, Budget, Scalar};
use crate::trace::{Comparison, Event, Reading, Recorder, Trace};

/// Cycles nested deeper than this collapse together with the one around them.
const MOST_DEPTH: usize = 8;

/// `value` is the expected time, which stands in for whatever a long trace leaves out.
pub fn walk(chain: &Chain, value: &Amount, delta: &Delta, meter: &mut Meter) -> Option<Trace> {
    let numbering = Numbering::new(&chain.explored.graph);
    let mut walk = Walk {
        chain,
        delta,
        recorder: Recorder::new(chain.space(), &numbering),
        budget: Budget::new(MOST_BITS),
        arriving: vec![Amount::ZERO; chain.len()],
        earlier: vec![None; chain.len()],
        numbers: vec![None; chain.len()],
        origins: Vec::new(),
    };
    walk.arriving[0] = Amount::ONE;
    walk.discover(0, walk.recorder.timeline.start(), None)?;
    walk.recorder.step(Event::Start, 0, &Amount::ONE, &Amount::ZERO);
    let is_whole = walk.pass_through(&chain.nodes().collect::<Vec<_>>(), 0, meter).is_some();
    let Walk { mut recorder, origins, .. } = walk;
    let last = recorder.trace.steps.last()?.node;
    if !is_whole {
        let states = chain.len() - recorder.trace.nodes.iter().filter(|node| node.visited_at.is_some()).count();
        recorder.step(Event::Rest { states }, last, &Amount::ZERO, &value.minus(&recorder.total));
    }
    recorder.step(Event::Done, last, &Amount::ONE, &Amount::ZERO);
    recorder.trace.scheduler = decisions(chain, &recorder.trace, &origins);
    Some(recorder.finish())
}

/// A method returns `None` once the trace is full.
struct Walk<'a> {
    chain: &'a Chain,
    delta: &'a Delta,
    recorder: Recorder<'a>,
    budget: Budget,
    /// By node of the chain: the mass that has arrived and not gone on yet.
    arriving: Vec<Amount>,
    /// The mass with which each node was walked, unless it has been collapsed since.
    earlier: Vec<Option<Amount>>,
    /// From the chain's nodes to the trace's, and back.
    numbers: Vec<Option<usize>>,
    origins: Vec<u32>,
}

impl Walk<'_> {
    /// Walks the nodes, and returns the outermost collapses among them.
    fn pass_through(&mut self, nodes: &[u32], depth: usize, meter: &mut Meter) -> Option<Vec<usize>> {
        let mut collapses = Vec::new();
        if depth >= MOST_DEPTH {
            return nodes.iter().try_for_each(|&node| self.visit(node)).map(|()| collapses);
        }
        for members in self.chain.components(nodes).iter() {
            let inflow: Vec<_> = members.iter().map(|&node| self.arriving[node as usize].clone()).collect();
            self.visit(members[0])?;
            if self.chain.is_cycle(members) {
                let inner = self.pass_through(&members[1..], depth + 1, meter)?;
                collapses.push(self.collapse(members, inflow, inner, meter)?);
            }
        }
        Some(collapses)
    }

    fn visit(&mut self, node: u32) -> Option<()> {
        let (chain, number) = (self.chain, self.numbers[node as usize]?);
        let mass = std::mem::replace(&mut self.arriving[node as usize], Amount::ZERO);
        self.recorder.visit(number, &mass, Some(&chain.delay(node)).filter(|_| !chain.arcs(node).is_empty()));
        // Branches that return come last, so that a fixed-point leads straight to its collapse.
        let mut branches: Vec<_> = chain.branches(node).enumerate().collect();
        branches.sort_by_key(|&(_, (target, _))| self.visited(target).is_some());
        for (outcome, (target, probability)) in branches {
            (!self.recorder.is_full()).then_some(())?;
            let (arc, zone) = (self.recorder.trace.arcs.len(), self.recorder.zone_after(number, outcome)?);
            let event = match (self.numbers[target as usize], self.visited(target)) {
                (_, Some(earlier)) => Event::FixedPoint { arc, comparison: self.compare(earlier, target, &zone) },
                (Some(_), None) => Event::Join { arc },
                (None, None) => {
                    let found = self.discover(target, zone.clone(), Some(arc))?;
                    let earlier = self.recorder.on_stack(number, self.recorder.trace.nodes[found].location);
                    Event::Discover { arc, revisit: earlier.map(|earlier| self.compare(earlier, target, &zone)) }
                }
            };
            self.recorder.add_arc(number, outcome, self.numbers[target as usize]?, &zone)?;
            let taken = mass.times(probability).kept(&mut self.budget);
            self.arriving[target as usize].add(&taken, &mut self.budget);
            self.recorder.step(event, number, &taken, &Amount::ZERO);
        }
        self.earlier[node as usize] = Some(mass);
        Some(())
    }

    fn visited(&self, node: u32) -> Option<usize> {
        self.numbers[node as usize].filter(|&number| self.recorder.trace.nodes[number].visited_at.is_some())
    }

    fn discover(&mut self, node: u32, zone: TimedZone, parent: Option<usize>) -> Option<usize> {
        let active = self.chain.explored.activity.active_clocks(self.chain.state(node));
        let number = self.recorder.add_node(self.chain.leg(node), zone, active, self.chain.wait(node), parent)?;
        self.numbers[node as usize] = Some(number);
        self.origins.push(node);
        Some(number)
    }

    /// The fixed-point test between a node of the trace and a node of the chain that is entered in `zone`.
    fn compare(&self, earlier: usize, node: u32, zone: &TimedZone) -> Comparison {
        let space = self.chain.space();
        let [then, now] = [self.origins[earlier], node].map(|node| self.chain.valuation(node).readings(space));
        let mut readings = Vec::new();
        for (name, _) in then.iter().chain(&now) {
            let of = |all: &[(String, String)]| all.iter().find(|own| own.0 == *name).map(|own| own.1.clone());
            if !readings.iter().any(|known: &Reading| known.clock == *name) {
                let [earlier, now] = [&then, &now].map(|all| of(all).unwrap_or_else(|| "any".to_owned()));
                readings.push(Reading { clock: name.clone(), earlier, now });
            }
        }
        let is_active = self.chain.explored.activity.active_clocks(self.chain.state(node));
        let active: Vec<_> = (0..=is_active.len()).filter(|&clock| clock == 0 || is_active[clock - 1]).collect();
        Comparison {
            earlier,
            readings,
            zones_agree: self.recorder.entered(earlier).project(&active) == zone.project(&active),
        }
    }

    fn collapse(
        &mut self,
        members: &[u32],
        inflow: Vec<Amount>,
        inner: Vec<usize>,
        meter: &mut Meter,
    ) -> Option<usize> {
        let (chain, budget) = (self.chain, &mut self.budget);
        members.iter().for_each(|&node| self.earlier[node as usize] = None);
        let circuit = Circuit::new(chain, members, budget, meter).ok()?;
        let laps = Laps::new(chain, &circuit, &inflow, &self.earlier, budget);
        let (recorder, numbers, earlier) = (&self.recorder, &self.numbers[..], &self.earlier[..]);
        let card = Card { chain, circuit: &circuit, laps: &laps, recorder, numbers, earlier };
        let collapse = card.fill(inflow, inner, self.delta, budget)?;

        let returned = members.iter().map(|&node| std::mem::replace(&mut self.arriving[node as usize], Amount::ZERO));
        let returned: Vec<_> = returned.collect();
        let probability = Amount::sum(returned.iter().cloned(), budget);
        let visits = circuit.visits(returned, budget);
        circuit.outflow(chain, &visits).for_each(|(target, mass)| self.arriving[target as usize].add(&mass, budget));
        let (number, head) = (self.recorder.trace.collapses.len(), collapse.nodes[0]);
        self.recorder.trace.collapses.push(collapse);
        self.recorder.step(
            Event::Collapse { collapse: number },
            head,
            &probability,
            &circuit.time(chain, &visits, budget),
        );
        Some(number)
    }
}
