//! What one automaton may yet compare each clock with, found before any zone is built.
//!
//! The automaton is explored alone and without time. Besides its location it keeps its control variables: those that
//! only it writes, and only with constants, as PRISM models do for their `s`. Whatever else it reads is unknown.

use dashu_int::UBig;
use rustc_hash::FxHashSet;

use super::conditions::{Difference, is_clock_condition};
use super::flow::{Flow, clock_bit};
use super::space::Space;
use crate::graph::Interner;
use loopfold_model::expr::{Environment, Expr, ExprKind};
use loopfold_model::network::{Automaton, Branch};
use loopfold_model::statement::{Assignee, Statement};
use loopfold_model::value::Rational;
use loopfold_model::{AutomatonId, LocationId, Network, VariableId, limits};

/// Control variables are added while the guards to evaluate stay fewer than this.
const MOST_EVALUATIONS: usize = 1 << 16;

pub struct Foresight {
    automaton: AutomatonId,
    control: Vec<VariableId>,
    /// Each is a location followed by the values of the control variables.
    states: Interner<i64>,
    /// By clock and state: the largest known constant that may come, or -1.
    ceilings: Vec<Vec<i64>>,
    /// By state: the clocks that may meet a bound that is not known yet, or a diagonal.
    open: Vec<u64>,
}

struct Local<'a> {
    automaton: AutomatonId,
    control: &'a [VariableId],
    words: &'a [i64],
}

impl Environment for Local<'_> {
    fn variable(&self, variable: VariableId) -> Option<i64> {
        self.control.iter().position(|&own| own == variable).map(|at| self.words[at + 1])
    }

    fn location(&self, automaton: AutomatonId) -> Option<LocationId> {
        (automaton == self.automaton).then(|| LocationId::new(self.words[0] as usize))
    }
}

impl Foresight {
    /// One for each automaton that reads a clock.
    pub fn all(space: &Space) -> Vec<Self> {
        let reads_clock = |automaton: &Automaton| {
            let invariants = automaton.locations.iter().map(|location| &location.invariant);
            invariants.chain(automaton.edges.iter().map(|edge| &edge.guard)).any(Expr::reads_clock)
        };
        let (automata, writers) = (&space.network.automata, writers(&space.network));
        let timed = (0..automata.len()).filter(|&number| reads_clock(&automata[number]));
        timed.map(|number| Self::new(space, AutomatonId::new(number), &writers)).collect()
    }

    fn new(space: &Space, id: AutomatonId, writers: &[Writer]) -> Self {
        let automaton = &space.network.automata[id.index()];
        let control = control_variables(automaton, id, writers);
        let (mut states, mut arcs) = (Interner::default(), Vec::new());
        let (mut ceilings, mut open) = (vec![Vec::new(); space.dimension()], Vec::new());
        let initial = control.iter().map(|variable| space.network.variables[variable.index()].initial);
        states.intern(
            &[space.network.initial_location(id).index() as i64].into_iter().chain(initial).collect::<Vec<_>>(),
        );
        while open.len() < states.len() {
            let (state, words) = (open.len(), states[open.len() as u32].to_vec());
            let local = Local { automaton: id, control: &control, words: &words };
            let mut reads = Reads { ceilings: vec![-1; space.dimension()], open: 0, scale: &space.scale };
            reads.note(&automaton.locations[words[0] as usize].invariant, &local);
            for &edge in &space.edges_from[id.index()][words[0] as usize] {
                let edge = &automaton.edges[edge as usize];
                if decided(&edge.guard, &local) != Some(false) {
                    reads.note(&edge.guard, &local);
                    for branch in &edge.branches {
                        let (target, resets) = follow(branch, &local);
                        arcs.push((state, states.intern(&target) as usize, resets));
                    }
                }
            }
            ceilings.iter_mut().zip(reads.ceilings).for_each(|(levels, level)| levels.push(level));
            open.push(reads.open);
        }
        let flow = Flow::new(states.len(), arcs);
        for (clock, levels) in ceilings.iter_mut().enumerate().skip(1) {
            flow.spread(clock, levels);
            let mut is_open: Vec<_> =
                open.iter().map(|open| if open & clock_bit(clock) == 0 { -1 } else { 0 }).collect();
            flow.spread(clock, &mut is_open);
            open.iter_mut()
                .zip(is_open)
                .filter(|(_, level)| *level == 0)
                .for_each(|(open, _)| *open |= clock_bit(clock));
        }
        Self { automaton: id, control, states, ceilings, open }
    }

    /// Raises `ceilings` to what may come after the discrete state with these words, and returns the open clocks.
    pub fn raise(&self, words: &[i64], automata: usize, ceilings: &mut [i64]) -> u64 {
        let values = self.control.iter().map(|variable| words[automata + variable.index()]);
        let key: Vec<_> = [words[self.automaton.index()]].into_iter().chain(values).collect();
        let Some(state) = self.states.find(&key) else { return u64::MAX };
        for (ceiling, levels) in ceilings.iter_mut().zip(&self.ceilings) {
            *ceiling = levels[state as usize].max(*ceiling);
        }
        self.open[state as usize]
    }
}

struct Reads<'a> {
    ceilings: Vec<i64>,
    open: u64,
    scale: &'a UBig,
}

impl Reads<'_> {
    fn note(&mut self, condition: &Expr, local: &Local) {
        if decided(condition, local).is_some() {
            return;
        }
        match &condition.kind {
            ExprKind::Compare(_, sides) if !sides.iter().any(is_clock_condition) => {
                match Difference::of(sides, local, condition.span) {
                    Ok(Difference { left, right, bound }) if left.min(right) == 0 => {
                        let steps =
                            (if left == 0 { -bound } else { bound } * Rational::from(self.scale.clone())).ceil();
                        let steps = i64::try_from(steps).map_or(limits::BOUND, |steps| steps.clamp(0, limits::BOUND));
                        self.ceilings[left.max(right)] = self.ceilings[left.max(right)].max(steps);
                    }
                    _ => condition.visit(&mut |part| {
                        if let ExprKind::Clock(clock) = part.kind {
                            self.open |= clock_bit(clock.index() + 1);
                        }
                    }),
                }
            }
            _ => condition.operands().for_each(|operand| self.note(operand, local)),
        }
    }
}

/// The condition's truth, if it is the same whatever the unknowns are.
fn decided(condition: &Expr, local: &Local) -> Option<bool> {
    match &condition.kind {
        ExprKind::Not(operand) => decided(operand, local).map(|truth| !truth),
        ExprKind::All(operands) | ExprKind::Any(operands) => {
            let decisive = matches!(condition.kind, ExprKind::Any(_));
            let mut truth = Some(!decisive);
            for operand in operands {
                match decided(operand, local) {
                    Some(known) if known == decisive => return Some(decisive),
                    Some(_) => {}
                    None => truth = None,
                }
            }
            truth
        }
        _ => condition.evaluate(local).ok().map(|value| value.is_true()),
    }
}

/// The local state after the branch, and the clocks that it resets.
fn follow(branch: &Branch, local: &Local) -> (Vec<i64>, u64) {
    let (mut words, mut resets) = (local.words.to_vec(), 0);
    words[0] = branch.target.index() as i64;
    let mut updates: Vec<_> = branch.updates.iter().collect();
    updates.sort_by_key(|update| update.stage);
    for update in updates {
        match update.statement.assignee() {
            Assignee::Clock(clock) => resets |= clock_bit(clock.index() + 1),
            Assignee::Variable(variable) => {
                if let Some(at) = local.control.iter().position(|&own| own == variable) {
                    words[at + 1] = constant(&update.statement).unwrap_or_default();
                }
            }
        }
    }
    (words, resets)
}

fn constant(value: &Statement) -> Option<i64> {
    match value {
        Statement::Assign { value, .. } => value.evaluate(&()).ok()?.to_integer(),
        Statement::Draw { .. } => None,
    }
}

#[derive(Clone)]
enum Writer {
    Nobody,
    /// One automaton, and the constants that it writes.
    Only(AutomatonId, FxHashSet<i64>),
    Unpredictable,
}

fn writers(network: &Network) -> Vec<Writer> {
    let mut writers = vec![Writer::Nobody; network.variables.len()];
    for (number, automaton) in network.automata.iter().enumerate() {
        for update in automaton.edges.iter().flat_map(|edge| &edge.branches).flat_map(|branch| &branch.updates) {
            let Assignee::Variable(variable) = update.statement.assignee() else { continue };
            match (&mut writers[variable.index()], constant(&update.statement)) {
                (writer @ Writer::Nobody, Some(value)) => {
                    let values = [value, network.variables[variable.index()].initial];
                    *writer = Writer::Only(AutomatonId::new(number), values.into_iter().collect());
                }
                (Writer::Only(owner, values), Some(value)) if *owner == number => _ = values.insert(value),
                (writer, _) => *writer = Writer::Unpredictable,
            }
        }
    }
    writers
}

/// Those that stand beside a clock in an invariant come first, then those in a guard.
fn control_variables(automaton: &Automaton, id: AutomatonId, writers: &[Writer]) -> Vec<VariableId> {
    let (mut control, mut evaluations) = (Vec::new(), automaton.edges.len());
    let invariants = automaton.locations.iter().map(|location| &location.invariant);
    for condition in invariants.chain(automaton.edges.iter().map(|edge| &edge.guard)).filter(|c| c.reads_clock()) {
        condition.visit(&mut |part| {
            if let ExprKind::Variable(variable) = part.kind
                && let Writer::Only(owner, values) = &writers[variable.index()]
                && *owner == id
                && !control.contains(&variable)
            {
                let stands_for_locations = control.is_empty() && automaton.locations.len() == 1;
                if stands_for_locations || evaluations.saturating_mul(values.len()) <= MOST_EVALUATIONS {
                    control.push(variable);
                    evaluations = evaluations.saturating_mul(values.len());
                }
            }
        });
    }
    control
}
