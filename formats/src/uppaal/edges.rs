//! Makes the edges of one process from those of its template.
//!
//! A selection gives an edge for each value, or after a branch point a branch for each. A branch has the updates of all the
//! transitions on its route, in order. At each branch point, a way out is taken with its weight over the sum of the weights.

use std::ops::RangeInclusive;

use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Expr, ExprKind, Operator};
use loopfold_model::network::{Branch, Edge};
use loopfold_model::statement::{Assignee, Update};
use loopfold_model::value::Value;

use super::compile::{Compiler, length};
use super::syntax::{self, BranchPointId, Node, Template, Transition, TransitionId};
use crate::errors::{error_at, unsupported};
use crate::wording::cited;

/// An edge or a branch takes the room of this many operators and operands.
const PARTS_OF_AN_EDGE: usize = 4;

/// An edge of a process.
pub struct MadeEdge {
    pub edge: Edge,
    /// For each of its branches, the route of the template's edge that it takes.
    pub routes: Vec<usize>,
}

/// Returns the edges that an edge of `template` makes. Of those that a selection makes, the ones that can never fire are
/// left out.
pub fn edges(compiler: &mut Compiler<'_>, template: &Template, written: &syntax::Edge) -> Fallible<Vec<MadeEdge>> {
    let first = &template.transitions[written.first];
    let mut edges = Vec::new();
    for values in selected_values(compiler, first)? {
        edges.extend(with_selection(compiler, first, &values, |compiler| {
            let guard = compiler.condition(first.labels.guard.as_ref(), first.span)?;
            if is_false(&guard) && !values.is_empty() {
                return Ok(None);
            }
            edge(compiler, template, written, guard).map(Some)
        })?);
    }
    Ok(edges)
}

/// Returns each combination of values for the names that `transition` selects. Without any there is one, which is empty.
fn selected_values(compiler: &mut Compiler<'_>, transition: &Transition) -> Fallible<Vec<Vec<i64>>> {
    let selections = &transition.labels.selections;
    let ranges: Vec<_> = selections.iter().map(|(_, range)| compiler.range(range)).collect::<Fallible<_>>()?;
    let count = ranges.iter().map(length).fold(1, usize::saturating_mul);
    compiler.spend(count.saturating_mul(PARTS_OF_AN_EDGE + selections.len()), transition.span)?;
    Ok(combinations(&ranges).collect())
}

/// Runs `make` while the names that `transition` selects have these `values`.
fn with_selection<'o, T>(
    compiler: &mut Compiler<'o>,
    transition: &Transition,
    values: &[i64],
    make: impl FnOnce(&mut Compiler<'o>) -> Fallible<T>,
) -> Fallible<T> {
    compiler.in_scope(|compiler| {
        for ((name, _), &value) in transition.labels.selections.iter().zip(values) {
            compiler.declare_index(name, value)?;
        }
        make(compiler)
    })
}

/// Returns each way of taking a value from each of the `ranges`, in ascending order. The caller has bounded their number.
pub fn combinations(ranges: &[RangeInclusive<i64>]) -> impl Iterator<Item = Vec<i64>> {
    (0..ranges.iter().map(length).product()).map(move |mut digits: usize| {
        let mut values = vec![0; ranges.len()];
        for (value, range) in values.iter_mut().zip(ranges).rev() {
            *value = range.start() + (digits % length(range)) as i64;
            digits /= length(range);
        }
        values
    })
}

/// Makes one edge, whose selected names are in scope.
fn edge(compiler: &mut Compiler<'_>, template: &Template, written: &syntax::Edge, guard: Expr) -> Fallible<MadeEdge> {
    let first = &template.transitions[written.first];
    let action = first.labels.synchronisation.as_ref().map(|it| compiler.action(it, &guard)).transpose()?;
    let branch_point = template.branch_point_after(written.first);
    let edge = Edge { source: written.source, action, guard, branches: Vec::new(), branch_point, span: first.span };
    let mut maker = BranchMaker { template, written, made: MadeEdge { edge, routes: Vec::new() } };
    maker.follow(compiler, first, Way::default())?;
    Ok(maker.made)
}

/// The part of a branch that has been made so far.
#[derive(Clone, Default)]
struct Way {
    /// The transitions that it has taken out of branch points.
    exits: Vec<TransitionId>,
    /// The probability of each of those, once its branch point is reached.
    shares: Vec<Expr>,
    updates: Vec<Update>,
    /// The operators and operands in all of these.
    parts: usize,
}

/// Adds the branches to one edge.
struct BranchMaker<'a> {
    template: &'a Template,
    written: &'a syntax::Edge,
    made: MadeEdge,
}

impl BranchMaker<'_> {
    /// Adds the branches that go on from `way` along `transition`.
    fn follow(&mut self, compiler: &mut Compiler<'_>, transition: &Transition, mut way: Way) -> Fallible<()> {
        way.updates.extend(compiler.updates(&transition.labels.updates)?);
        way.parts += transition.labels.texts.updates.iter().map(String::len).sum::<usize>() / PARTS_OF_AN_EDGE;
        let target = match transition.target {
            Node::BranchPoint(branch_point) => return self.split(compiler, branch_point, &way),
            Node::Location(target) => target,
        };
        for (update, stage) in way.updates.iter_mut().zip(0..) {
            update.stage = stage;
        }
        let route = self.written.routes.partition_point(|route| route.exits < way.exits);
        let weight = compiler.joined(way.shares, Operator::Multiply, transition.span)?;
        let bends = self.template.bends(self.written, &self.written.routes[route]);
        compiler.spend(bends.len(), transition.span)?;
        self.made.edge.branches.push(Branch { weight, target, updates: way.updates, bends, span: transition.span });
        self.made.routes.push(route);
        Ok(())
    }

    /// Adds the branches that go on from `way`, which has come to a branch point.
    fn split(&mut self, compiler: &mut Compiler<'_>, branch_point: BranchPointId, way: &Way) -> Fallible<()> {
        let template = self.template;
        let mut exits = Vec::new();
        let mut weights = Vec::new();
        for &id in &template.branch_points[branch_point].exits {
            let exit = &template.transitions[id];
            for values in selected_values(compiler, exit)? {
                let weight =
                    with_selection(compiler, exit, &values, |it| it.weight(exit.labels.weight.as_ref(), exit.span))?;
                check_reads_old_values(&weight, &way.updates, compiler)?;
                weights.push(weight);
                exits.push((id, values));
            }
        }
        let sum = self.sum(compiler, &weights)?;
        for ((id, values), weight) in exits.into_iter().zip(weights) {
            let exit = &template.transitions[id];
            let parts = way.parts + parts(&weight) + parts(&sum);
            compiler.spend(parts, exit.span)?;
            let mut longer = Way { parts, ..way.clone() };
            let span = weight.span;
            longer.exits.push(id);
            longer.shares.push(compiler.joined(vec![weight, sum.clone()], Operator::Divide, span)?);
            with_selection(compiler, exit, &values, |compiler| self.follow(compiler, exit, longer))?;
        }
        Ok(())
    }

    /// Returns the sum of the `weights` at one branch point, unless it is plain that they are no distribution.
    fn sum(&self, compiler: &mut Compiler<'_>, weights: &[Expr]) -> Fallible<Expr> {
        let span = self.made.edge.span;
        let sum = compiler.joined(weights.to_vec(), Operator::Add, span)?;
        let mut values = weights.iter().filter_map(|weight| weight.evaluate(&()).ok());
        let message = match values.find(|value| value.compare(&Value::Integer(0)).is_lt()) {
            // The constants may switch an edge off, and its weights need then make no sense.
            _ if is_false(&self.made.edge.guard) => return Ok(sum),
            Some(negative) => format!("a weight of this edge is {negative}, which is below 0"),
            None if is_false(&sum) => "the weights of this edge are all zero".into(),
            None => return Ok(sum),
        };
        Err(error_at(Code::ProbabilitySum, message, span))
    }
}

fn is_false(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Literal(value) if !value.is_true())
}

fn parts(expr: &Expr) -> usize {
    let mut count = 0;
    expr.visit(&mut |_| count += 1);
    count
}

/// The network's weights read the state before any update, which is only right if no earlier update changes what they read.
fn check_reads_old_values(weight: &Expr, earlier_updates: &[Update], compiler: &Compiler<'_>) -> Fallible<()> {
    if weight.is_constant() {
        return Ok(());
    }
    for assignee in earlier_updates.iter().flat_map(|update| update.statement.possible_assignees()) {
        if let Assignee::Variable(variable) = assignee
            && weight.reads_variable(variable)
        {
            let name = cited(&compiler.network.variables[variable].name);
            let error =
                unsupported(format!("a weight that reads {name}, which is updated on the way to it,"), weight.span);
            return Err(error.with_help("put a committed location before the branch point").into());
        }
    }
    Ok(())
}
