//! One lap of a drifting loop under the scheduler, and whether two laps are alike.
//!
//! A lap is all that a run can do from a head until it is in the head's shape again, with the quantity further on. A
//! folded loop within the lap counts as one step, so a lap stays small.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::drifting::DriftingLoop;
use crate::accelerate::cycle::cycle_budget;
use crate::accelerate::scheduler::{Place, Scheduler};
use crate::graph::Position;
use crate::mdp::{LoopId, NodeId, Segment, Shortcut, Shortcuts, Through, until_exit};
use crate::meter::Meter;
use crate::number::{Amount, Budget, Scalar};
use crate::product::{EdgeListId, PieceId};

/// A lap has at most so many places, and so many pairs are compared to see that two exits have the same future.
const MOST_PLACES: usize = 2048;

/// What happens in a place, apart from where it leads.
#[derive(PartialEq)]
pub struct Behaviour {
    /// The edges that fire, with the piece of their guard that holds. A final place has none, and nor has the entry of a
    /// folded loop. Laps on the two sides of `t != 5` differ in the piece alone, but their zones are not alike.
    edges: Option<(EdgeListId, PieceId)>,
    /// The expected time, in ticks.
    time: Amount,
    /// The probability of each way that it can turn out.
    probabilities: Vec<Amount>,
}

/// Where a step of a lap leads.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    /// To the lap's place with this number.
    Within(usize),
    /// To the head of a next lap, with the quantity so much further on.
    Next(i64),
    /// Out of the loop.
    Exit,
}

/// A lap.
pub struct Lap {
    /// Its places, from the head.
    pub places: Vec<Place>,
    /// The heads of the laps that can follow.
    pub next: Vec<Place>,
    steps: Vec<(Behaviour, Vec<Target>)>,
    /// The target of each arc that leaves the loop.
    exits: Vec<Place>,
}

impl Lap {
    /// The lap's time in ticks, if it is one path.
    pub fn time_of_path(&self) -> Option<Amount> {
        let is_on_path = |(index, (behaviour, targets)): (usize, &(Behaviour, Vec<Target>))| {
            let onward = if index + 1 < self.steps.len() { Some(Target::Within(index + 1)) } else { None };
            let keeps_to_it = |&target: &Target| {
                target == Target::Exit || onward.map_or(!matches!(target, Target::Within(_)), |it| it == target)
            };
            behaviour.edges.is_some() && targets.iter().all(keeps_to_it)
        };
        let is_path = self.next.len() == 1 && self.steps.iter().enumerate().all(is_on_path);
        is_path.then(|| self.steps.iter().fold(Amount::ZERO, |sum, (behaviour, _)| sum.plus(&behaviour.time)))
    }
}

/// Finds and compares laps, within a limit on the work.
pub struct Laps<'a, 'm> {
    /// The scheduler.
    pub scheduler: &'a Scheduler,
    /// How long the fractions may be.
    pub budget: Budget,
    /// The limit on the work.
    pub meter: &'a mut Meter<'m>,
    /// The steps that may yet be taken in order to compare laps.
    steps_left: usize,
    /// The laps that have been found, by the number of their loop and by their head.
    known: FxHashMap<(usize, Place), Option<Rc<Lap>>>,
    /// The shortcuts through folded loops, by the address of the policy that they follow.
    passages: FxHashMap<*const Segment, Option<Rc<Shortcuts<NodeId>>>>,
}

impl<'a, 'm> Laps<'a, 'm> {
    /// Starts with nothing known.
    pub fn new(scheduler: &'a Scheduler, meter: &'a mut Meter<'m>) -> Self {
        let steps_left = 64 * MOST_PLACES + 16 * scheduler.process.mdp.node_count();
        Self {
            scheduler,
            budget: cycle_budget(),
            meter,
            steps_left,
            known: FxHashMap::default(),
            passages: FxHashMap::default(),
        }
    }

    /// What computes shortcuts through folded loops.
    pub fn through(&mut self) -> Through<'_, 'm> {
        let Scheduler { process, folding, .. } = self.scheduler;
        Through { mdp: &process.mdp, loops: &folding.loops, budget: &mut self.budget, meter: self.meter }
    }

    /// The lap from a head of the loop with this number, unless it is too large.
    pub fn lap(&mut self, number: usize, own: &DriftingLoop, head: &Place) -> Option<Rc<Lap>> {
        let key = (number, head.clone());
        if !self.known.contains_key(&key) {
            let lap = self.explore(own, head).map(Rc::new);
            self.known.insert(key.clone(), lap);
        }
        self.known[&key].clone()
    }

    fn explore(&mut self, own: &DriftingLoop, head: &Place) -> Option<Lap> {
        let scheduler = self.scheduler;
        let mut lap = Lap { places: vec![head.clone()], next: Vec::new(), steps: Vec::new(), exits: Vec::new() };
        let mut numbers = FxHashMap::from_iter([(head.clone(), 0)]);
        while let Some(place) = lap.places.get(lap.steps.len()).cloned() {
            self.steps_left = self.steps_left.checked_sub(1).filter(|_| lap.places.len() <= MOST_PLACES)?;
            let (behaviour, successors) = self.step(own, head, &place)?;
            let mut targets = Vec::new();
            for successor in successors {
                let advance = own.advance(scheduler, &place, &successor).and(own.advance(scheduler, head, &successor));
                targets.push(match advance {
                    None => {
                        lap.exits.push(successor);
                        Target::Exit
                    }
                    Some(advance @ 1..) if own.shape(scheduler, &successor) == own.shape(scheduler, head) => {
                        if !lap.next.contains(&successor) {
                            lap.next.push(successor);
                        }
                        Target::Next(advance)
                    }
                    Some(_) => Target::Within(*numbers.entry(successor).or_insert_with_key(|successor| {
                        lap.places.push(successor.clone());
                        lap.places.len() - 1
                    })),
                });
            }
            lap.steps.push((behaviour, targets));
        }
        Some(lap)
    }

    /// One step from a place, as seen from a head of a loop: the folded loops that the head is not in are passed at once.
    pub fn step(&mut self, own: &DriftingLoop, head: &Place, place: &Place) -> Option<(Behaviour, Vec<Place>)> {
        let scheduler = self.scheduler;
        let folding = &scheduler.folding;
        let is_other = |&id: &LoopId| {
            folding.passages[id].cut.quantity != own.quantity && !folding.loops.all[id].layers.contains(head.node)
        };
        if let Some(id) = folding.loops.around(place.node).take_while(is_other).last() {
            let shortcuts = self.passage(place, id).filter(|_| place.layer(id) == 0)?;
            let shortcut = shortcuts.get(&place.node)?;
            let probabilities = shortcut.arcs.values().cloned().collect();
            let successor = |&target: &NodeId| scheduler.successor_within(place, folding.loops.all[id].parent, target);
            let behaviour = Behaviour { edges: None, time: shortcut.time.clone(), probabilities };
            return Some((behaviour, shortcut.arcs.keys().map(successor).collect()));
        }
        let mdp = &scheduler.process.mdp;
        let choice = scheduler.choice(place);
        let branches = || choice.into_iter().flat_map(|choice| mdp.branches(choice));
        let taken = choice.map(|choice| scheduler.process.choice(choice));
        let behaviour = Behaviour {
            edges: taken.map(|taken| (scheduler.space().edge_list(taken.by), taken.piece)),
            time: choice.map_or(0, |choice| mdp.delay(choice)).into(),
            probabilities: branches().map(|(_, probability)| probability.clone()).collect(),
        };
        Some((behaviour, branches().map(|(target, _)| scheduler.successor(place, target)).collect()))
    }

    fn passage(&mut self, place: &Place, id: LoopId) -> Option<Rc<Shortcuts<NodeId>>> {
        let policy = self.scheduler.loop_policy(place, id);
        if !self.passages.contains_key(&policy.as_ptr()) {
            let shortcuts = self.through().whole_loop(id, policy).ok().map(Rc::new);
            self.passages.insert(policy.as_ptr(), shortcuts);
        }
        self.passages[&policy.as_ptr()].clone()
    }

    /// Whether two laps take the same edges at the same times, and leave the loop for the same futures.
    pub fn are_alike(&mut self, own: &DriftingLoop, first: &Lap, second: &Lap) -> bool {
        first.steps == second.steps && self.have_same_future(own, [first, second]).is_some()
    }

    /// Follows the exits of two laps side by side, until they meet or end.
    fn have_same_future(&mut self, own: &DriftingLoop, laps: [&Lap; 2]) -> Option<()> {
        let mut waiting: Vec<_> = laps[0].exits.iter().cloned().zip(laps[1].exits.iter().cloned()).collect();
        let mut seen = FxHashSet::default();
        while let Some(pair) = waiting.pop() {
            if pair.0 == pair.1 || !seen.insert(pair.clone()) {
                continue;
            }
            self.steps_left = self.steps_left.checked_sub(1).filter(|_| seen.len() <= MOST_PLACES)?;
            let (first, after_first) = self.step(own, &laps[0].places[0], &pair.0)?;
            let (second, after_second) = self.step(own, &laps[1].places[0], &pair.1)?;
            if first != second {
                return None;
            }
            waiting.extend(after_first.into_iter().zip(after_second));
        }
        Some(())
    }

    /// The probability of completing the lap.
    pub fn completion(&mut self, lap: &Lap) -> Option<Amount> {
        let completed = Position::new(lap.steps.len());
        let position = |target: &Target| match *target {
            Target::Within(number) => Position::new(number),
            Target::Next(_) => completed,
            Target::Exit => completed + 1,
        };
        let mut steps = Shortcuts::new();
        for (number, (behaviour, targets)) in lap.steps.iter().enumerate() {
            let branches = targets.iter().map(position).zip(&behaviour.probabilities);
            steps.insert(Position::new(number), Shortcut::step(Amount::ZERO, branches));
        }
        let from_each = until_exit(&steps, &mut self.budget, self.meter).ok()??;
        Some(from_each[&Position::new(0)].arcs.get(&completed).cloned().unwrap_or(Amount::ZERO))
    }
}
