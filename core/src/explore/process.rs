//! The decision process: the valuations that critical delays reach, and the choices in each.

use super::activity::Activity;
use super::critical::inherited_bounds;
use super::growth;
use super::meter::Meter;
use super::space::{MoveId, Outcome, PieceId, Space, StateId};
use super::timeline::{Exit, Leg};
use super::valuation::{Moment, Valuation, Window, corner, initial_words, offset};
use super::zone_graph::ZoneGraph;
use crate::graph::{Interner, Lists};
use crate::solve::{Amount, Arc, Mdp};
use crate::trace::Wait;
use crate::zone::Constraint;
use crate::{Objective, Phase};
use loopfold_model::diagnostic::Fallible;

/// What one choice of the [`Mdp`] does in the model.
#[derive(Clone, Copy)]
pub struct Choice {
    pub by: MoveId,
    pub piece: PieceId,
    pub moment: Moment,
}

pub struct Process {
    pub objective: Objective,
    pub mdp: Mdp,
    pub choices: Vec<Choice>,
    /// For the maximum, the first node in which time can pass for ever. The process is not explored beyond it.
    pub endless: Option<u32>,
    valuations: Interner<i64>,
}

/// A valid model, ready to be solved.
pub struct Explored {
    pub graph: ZoneGraph,
    pub activity: Activity,
    pub process: Process,
}

impl Process {
    pub fn explore(
        graph: &ZoneGraph,
        predecessors: &Lists<(MoveId, Outcome)>,
        activity: &Activity,
        objective: Objective,
        meter: &mut Meter,
    ) -> Fallible<Self> {
        let space = &graph.space;
        let inherited = inherited_bounds(graph, predecessors, activity, objective, meter)?;
        let mdp = Mdp::new(space.probabilities.iter().cloned().map(Amount::from).collect());
        let mut process = Self { objective, mdp, choices: Vec::new(), endless: None, valuations: Interner::default() };
        let (mut words, mut arrival, mut moments) = (initial_words(space, activity), Vec::new(), Vec::new());
        process.valuations.intern(&words);
        while process.mdp.len() < process.valuations.len() {
            let (node, first_choice) = (process.mdp.len() as u32, process.choices.len());
            words.clear();
            words.extend_from_slice(&process.valuations[node]);
            let valuation = Valuation { words: &words, activity };
            let state = valuation.state();
            if objective == Objective::Max && process.endless.is_none() && waits_forever(space, valuation) {
                process.endless = Some(node);
            }
            let stay = stay(space, valuation);
            for by in graph.live_moves(state).filter(|_| process.endless.is_none()) {
                for &piece in space.guard(by) {
                    let Some(window) = valuation.narrow(stay, space.piece(piece)) else { continue };
                    let own = if objective == Objective::Max { window.latest } else { window.earliest };
                    moments.push(own);
                    inherited.tight_moments(by, valuation, window, &mut moments);
                    moments.sort_by_key(|moment| moment.wait.abs_diff(own.wait));
                    moments.dedup_by_key(|moment| moment.wait);
                    for moment in moments.drain(..) {
                        process.choices.push(Choice { by, piece, moment });
                        process.mdp.arcs.push(space.outcomes(by).iter().map(|&outcome| {
                            valuation.follow(moment.wait, space.resets(outcome), outcome.target, &mut arrival);
                            Arc { target: process.valuations.intern(&arrival), probability: outcome.probability }
                        }));
                        let bytes = process.valuations.bytes() + size_of_val(process.mdp.arcs.items());
                        let checked =
                            meter.check(Phase::Delays, process.valuations.len(), bytes + process.choices.len() * 36);
                        checked.map_err(|limit| growth::explained(limit, space, &|clock| process.values_of(clock)))?;
                    }
                }
            }
            let delays = process.choices[first_choice..].iter().map(|choice| corner(choice.moment.wait));
            process.mdp.add_node(space.state(state).is_final, delays);
        }
        Ok(process)
    }

    fn values_of(&self, clock: usize) -> Vec<i64> {
        (0..self.valuations.len() as u32).map(|node| self.valuations[node][clock]).collect()
    }
}

impl Explored {
    pub fn space(&self) -> &Space {
        &self.graph.space
    }

    pub fn valuation(&self, node: u32) -> Valuation<'_> {
        Valuation { words: &self.process.valuations[node], activity: &self.activity }
    }

    pub fn state(&self, node: u32) -> StateId {
        self.valuation(node).state()
    }

    pub fn waits_forever(&self, node: u32) -> bool {
        waits_forever(self.space(), self.valuation(node))
    }

    /// The stay in a node, which ends with this choice.
    pub fn leg(&self, node: u32, choice: Option<u32>) -> Leg {
        let valuation = self.valuation(node);
        let exit = choice.map(|choice| {
            let Choice { by, piece, moment } = self.process.choices[choice as usize];
            Exit { by, piece, tight: valuation.tight_bound(moment, self.process.objective == Objective::Max) }
        });
        Leg { state: valuation.state(), outside: broken_invariant(self.space(), valuation), exit }
    }

    /// When the choice fires.
    pub fn wait(&self, node: u32, choice: u32) -> Wait {
        let Moment { wait, clock } = self.process.choices[choice as usize].moment;
        if wait == 0 {
            return Wait::NotAtAll;
        }
        let value = self.valuation(node).value(clock.into()) + wait;
        let nearness = ["just before ", "", "just after "][(offset(value).signum() + 1) as usize];
        let (name, time) = (self.space().clock_name(clock.into()), self.space().time_text(corner(value)));
        Wait::Until(format!("{nearness}{name} = {time}"))
    }
}

/// Only a model whose invariants merely limit waiting has such valuations.
fn broken_invariant(space: &Space, valuation: Valuation) -> Option<Constraint> {
    space.invariant(valuation.state()).iter().copied().find(|&constraint| !valuation.satisfies(constraint, 0))
}

/// The waits that the location allows.
fn stay(space: &Space, valuation: Valuation) -> Window {
    let state = valuation.state();
    let can_wait = !space.state(state).is_urgent && broken_invariant(space, valuation).is_none();
    valuation.narrow(Window::ANY_TIME, space.invariant(state)).filter(|_| can_wait).unwrap_or(Window::NOW)
}

fn waits_forever(space: &Space, valuation: Valuation) -> bool {
    let state = valuation.state();
    !space.state(state).is_final && space.is_unbounded(state) && broken_invariant(space, valuation).is_none()
}
