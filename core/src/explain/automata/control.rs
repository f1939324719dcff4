//! An automaton with one location, drawn over its control variable.
//!
//! Each value of the variable becomes a location. An edge is copied to every value at which its guard may hold, and
//! its labels lose what that value settles.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use loopfold_model::expr::{Environment, Expr, ExprKind};
use loopfold_model::network::{self, Automaton, Entering, Template};
use loopfold_model::outline::{Edge, Location, Outline};
use loopfold_model::statement::{Assignee, Update};
use loopfold_model::value::Value;
use loopfold_model::{AutomatonId, EdgeId, LocationId, Network, VariableId};

use super::bundles::{arrows, bundled_edge};
use crate::explain::outline::condition_text;

/// A variable is not drawn over if that takes more evaluations of guards than this.
const MOST_EVALUATIONS: usize = 1 << 18;

/// An automaton's locations and edges over its control variable.
pub struct ControlDrawing {
    automaton: AutomatonId,
    /// The control variable.
    pub variable: VariableId,
    /// Its value in each location, sorted.
    values: Vec<i64>,
    /// For each edge of the drawing, the value that it leaves and the edge that it is a copy of, sorted.
    copies: Vec<(i64, EdgeId)>,
}

impl ControlDrawing {
    /// The drawing of a PRISM module, or of a JANI automaton with one location, if it has a control variable.
    pub fn new(network: &Network, template: &Template) -> Option<Self> {
        let [instance] = &template.instances[..] else { return None };
        let automaton = &network.automata[instance.automaton];
        let [location] = &automaton.locations.raw[..] else { return None };
        // In `.pta` and UPPAAL, someone has drawn that one location.
        let is_prism_or_jani = location.name.is_empty() || network.entering == Entering::IsUrgent;
        if template.outline.is_some() || !is_prism_or_jani {
            return None;
        }
        let variable = control_variable(network, instance.automaton)?;
        let mut drawing = Self { automaton: instance.automaton, variable, values: Vec::new(), copies: Vec::new() };
        drawing.explore(automaton, network.variables[variable].initial)?;
        Some(drawing)
    }

    /// Finds the values that the automaton may reach by itself, and the edges that leave them.
    fn explore(&mut self, automaton: &Automaton, initial: i64) -> Option<()> {
        let mut found = BTreeSet::from([initial]);
        let mut waiting = vec![initial];
        let mut evaluations_left = MOST_EVALUATIONS;
        while let Some(value) = waiting.pop() {
            evaluations_left = evaluations_left.checked_sub(automaton.edges.len())?;
            for (id, edge) in automaton.edges.iter_enumerated() {
                if truth(&residual(&edge.guard, &self.knowing(value))) != Some(false) {
                    self.copies.push((value, id));
                    let targets = edge.branches.iter().map(|branch| self.value_after(value, branch));
                    waiting.extend(targets.filter(|&target| found.insert(target)));
                }
            }
        }
        self.values = found.into_iter().collect();
        self.copies.sort_unstable();
        Some(())
    }

    fn knowing(&self, value: i64) -> Known {
        Known { automaton: self.automaton, variable: self.variable, value }
    }

    /// The variable's value after a branch is followed from this value.
    pub fn value_after(&self, before: i64, branch: &network::Branch) -> i64 {
        let last = branch.updates.iter().filter(|update| writes(update, self.variable)).max_by_key(|it| it.stage);
        last.and_then(constant_written).unwrap_or(before)
    }

    /// The number of locations.
    pub fn location_count(&self) -> usize {
        self.values.len()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.copies.len()
    }

    /// The location for a value that the variable takes.
    pub fn location(&self, value: i64) -> usize {
        debug_assert!(self.values.contains(&value), "the automaton reaches no less alone than in its network");
        self.values.partition_point(|&known| known < value)
    }

    /// The copy of an edge that fires at this value.
    pub fn edge(&self, value: i64, edge: EdgeId) -> usize {
        self.copies.partition_point(|&known| known < (value, edge))
    }

    /// The branch of that copy that stands for the edge's branch with this number.
    pub fn branch(&self, value: i64, edge: &network::Edge, branch: usize) -> usize {
        let targets: Vec<usize> = edge.branches.iter().map(|it| self.location(self.value_after(value, it))).collect();
        arrows(&targets)[branch]
    }

    /// For each location, the condition that holds there, such as `s=2`.
    pub fn conditions(&self, network: &Network) -> impl Iterator<Item = String> {
        let variable = &network.variables[self.variable];
        self.values.iter().map(|&value| {
            let value = if variable.is_boolean { Value::Bool(value != 0) } else { Value::Integer(value) };
            format!("{}={value}", variable.name)
        })
    }

    /// The outline. A location is drawn as final if being there is enough for one of the `goals` to hold.
    pub fn outline(&self, network: &Network, goals: &[Expr]) -> Outline {
        let automaton = &network.automata[self.automaton];
        let written = &automaton.locations[0];
        let variable = &network.variables[self.variable];
        let own_prefix = format!("{}.", automaton.name);
        let mut outline = Outline::default();
        for (&value, condition) in self.values.iter().zip(self.conditions(network)) {
            let known = self.knowing(value);
            outline.locations.push(Location {
                name: condition.strip_prefix(&own_prefix).unwrap_or(&condition).to_owned(),
                invariant: condition_text(network, &residual(&written.invariant, &known)),
                is_initial: value == variable.initial,
                is_final: goals.iter().any(|goal| truth(&residual(goal, &known)) == Some(true)),
                span: variable.span,
                ..Location::default()
            });
        }
        outline.edges =
            self.copies.iter().map(|&(value, id)| self.copy(network, value, &automaton.edges[id])).collect();
        outline
    }

    fn copy(&self, network: &Network, value: i64, written: &network::Edge) -> Edge {
        let mut edge = written.clone();
        edge.source = self.location(value).into();
        edge.guard = residual(&written.guard, &self.knowing(value));
        for branch in &mut edge.branches {
            branch.target = self.location(self.value_after(value, branch)).into();
            branch.updates.retain(|update| !writes(update, self.variable));
        }
        bundled_edge(network, &edge)
    }
}

/// Of the variables that only this automaton writes, and only with constants, the one that most of its guards read.
fn control_variable(network: &Network, id: AutomatonId) -> Option<VariableId> {
    let mut own = BTreeSet::new();
    let mut ruled_out = BTreeSet::new();
    for (writer, automaton) in network.automata.iter_enumerated() {
        for update in automaton.edges.iter().flat_map(|edge| &edge.branches).flat_map(|branch| &branch.updates) {
            let Some(Assignee::Variable(variable)) = update.statement.assignee() else { continue };
            if writer == id && constant_written(update).is_some() {
                own.insert(variable);
            } else {
                ruled_out.insert(variable);
            }
        }
    }
    let edges = &network.automata[id].edges;
    let readers = |variable| edges.iter().filter(|edge| edge.guard.reads_variable(variable)).count();
    own.difference(&ruled_out).copied().min_by_key(|&variable| Reverse(readers(variable)))
}

fn writes(update: &Update, variable: VariableId) -> bool {
    update.statement.assignee() == Some(Assignee::Variable(variable))
}

fn constant_written(update: &Update) -> Option<i64> {
    update.statement.constant_value()?.to_integer()
}

/// What is known of a state from the control variable alone.
struct Known {
    automaton: AutomatonId,
    variable: VariableId,
    value: i64,
}

impl Environment for Known {
    fn variable(&self, variable: VariableId) -> Option<i64> {
        (variable == self.variable).then_some(self.value)
    }

    fn location(&self, automaton: AutomatonId) -> Option<LocationId> {
        (automaton == self.automaton).then(LocationId::default)
    }
}

/// What is left of a condition once the parts that are known have been evaluated.
fn residual(condition: &Expr, known: &Known) -> Expr {
    let kind = match (&condition.kind, condition.evaluate(known)) {
        (_, Ok(value)) => ExprKind::Literal(Value::Bool(value.is_true())),
        (ExprKind::All(operands), _) => junction(operands, false, known, ExprKind::All),
        (ExprKind::Any(operands), _) => junction(operands, true, known, ExprKind::Any),
        (ExprKind::Not(operand), _) => {
            let operand = residual(operand, known);
            truth(&operand).map_or(ExprKind::Not(operand.into()), |holds| ExprKind::Literal(Value::Bool(!holds)))
        }
        (ExprKind::If(parts), _) => match truth(&residual(&parts[0], known)) {
            Some(holds) => residual(&parts[if holds { 1 } else { 2 }], known).kind,
            None => condition.kind.clone(),
        },
        (other, _) => other.clone(),
    };
    Expr::new(kind, condition.span)
}

/// What is left of a conjunction or a disjunction. One operand with the truth value `deciding` settles it.
fn junction(operands: &[Expr], deciding: bool, known: &Known, join: fn(Vec<Expr>) -> ExprKind) -> ExprKind {
    let mut open = Vec::new();
    for operand in operands.iter().map(|operand| residual(operand, known)) {
        match truth(&operand) {
            Some(holds) if holds == deciding => return operand.kind,
            Some(_) => {}
            None => open.push(operand),
        }
    }
    match open.len() {
        0 => ExprKind::Literal(Value::Bool(!deciding)),
        1 => open.remove(0).kind,
        _ => join(open),
    }
}

fn truth(residual: &Expr) -> Option<bool> {
    match &residual.kind {
        ExprKind::Literal(value) => Some(value.is_true()),
        _ => None,
    }
}
