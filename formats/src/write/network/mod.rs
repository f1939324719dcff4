//! Writes a network as `.pta` text, with its automata kept apart, so that an import can be edited.
//!
//! The network is first rewritten until it has only what `.pta` can say, and is then printed. Where it cannot be, the error
//! names what stands in the way.
//!
//! | Module | Job |
//! |---|---|
//! | `expressions` | C's operators, and its mixing of numbers with truth values |
//! | `updates` | Updates that run one after another |
//! | `partners` | What edges that fire together do to each other |
//! | `text` | Printing |

mod expressions;
mod partners;
mod text;
mod updates;

use loopfold_model::channel::Action;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::network::{Automaton, Edge, Entering, is_nearly_one};
use loopfold_model::statement::{Assignee, Statement};
use loopfold_model::value::{Rational, Value};
use loopfold_model::{AutomatonId, Network, Span};

use crate::lower::simplify::{self, Junction};
use crate::wording::cited;
use expressions::{Wanted, cannot_say, in_pta};
use partners::Partners;

/// What becomes of an edge that may break the invariant of its target. UPPAAL disables it, and `.pta` calls it an error.
#[derive(Clone, Copy, PartialEq)]
pub enum EntryGuards {
    /// It stays as it is.
    Omitted,
    /// Its guard asks that the invariant will hold, wherever that has the same meaning.
    Added,
}

/// Returns `network` as `.pta` text, in which a run ends where `target` holds, or else in the final locations.
///
/// The text has the network's values unless a run of it enters a location where an invariant is false.
pub fn as_network(network: &Network, target: Option<&Expr>, entry_guards: EntryGuards) -> Fallible<String> {
    if let Some(channel) = network.channels.iter().find(|channel| !channel.priorities.is_empty()) {
        return Err(cannot_say(&format!("the priority of the channel {}", cited(&channel.name)), channel.span));
    } else if network.has_priorities() {
        return Err(cannot_say(
            "the priorities of processes, which `<` gives them on the `system` line",
            Span::NOWHERE,
        ));
    }
    let partners = Partners::new(network);
    let mut rewritten = network.clone();
    for (id, automaton) in rewritten.automata.iter_mut_enumerated() {
        for location in &mut automaton.locations {
            // This is how JANI says that a location is urgent.
            if network.entering == Entering::IsUrgent
                && location.invariant.kind == ExprKind::Literal(Value::Bool(false))
            {
                location.is_urgent = true;
                location.invariant.kind = ExprKind::Literal(Value::Bool(true));
            }
            location.invariant = in_pta(&location.invariant, Wanted::Truth, network)?;
        }
        for edge in &mut automaton.edges {
            partners.check_independence(id, edge)?;
            for branch in &mut edge.branches {
                branch.updates = updates::simultaneous(&branch.updates)?;
            }
            if entry_guards == EntryGuards::Added {
                add_entry_guard(id, edge, &network.automata[id], &partners)?;
            }
            rewrite_labels(edge, network)?;
        }
    }
    let target = target.map(|target| in_pta(target, Wanted::Truth, network)).transpose()?;
    Ok(text::print(rewritten, target.as_ref()))
}

/// Adds to the guard of `edge`, whose updates are simultaneous, that each branch's target has a true invariant on arrival.
fn add_entry_guard(id: AutomatonId, edge: &mut Edge, automaton: &Automaton, partners: &Partners<'_>) -> Fallible<()> {
    if !partners.may_be_guarded(edge) {
        return Ok(());
    }
    let mut known = conjuncts(&automaton.locations[edge.source].invariant).to_vec();
    known.extend_from_slice(conjuncts(&edge.guard));
    let mut guard = vec![edge.guard.clone()];
    // A branch that may have the weight 0 may not count at all.
    for branch in edge.branches.iter().filter(|it| it.weight.evaluate(&()).is_ok_and(|weight| weight.is_true())) {
        for conjunct in conjuncts(&automaton.locations[branch.target].invariant) {
            let before = updates::before(conjunct, &branch.updates)?;
            if !partners.may_change(id, edge, conjunct) && !known.iter().any(|it| expressions::are_alike(it, &before)) {
                known.push(before.clone());
                guard.push(before);
            }
        }
    }
    edge.guard = simplify::fold(Expr::new(simplify::junction(Junction::All, guard), edge.guard.span))?;
    Ok(())
}

fn conjuncts(condition: &Expr) -> &[Expr] {
    if let ExprKind::All(conjuncts) = &condition.kind { conjuncts } else { std::slice::from_ref(condition) }
}

/// Rewrites the expressions of `edge` in the operators and the types of `.pta`.
fn rewrite_labels(edge: &mut Edge, network: &Network) -> Fallible<()> {
    let rewrite = |expr: &mut Expr, wanted| in_pta(expr, wanted, network).map(|rewritten| *expr = rewritten);
    rewrite(&mut edge.guard, Wanted::Truth)?;
    if let Some(Action::Channel(used)) = &mut edge.action
        && let Some(index) = &mut used.index
    {
        rewrite(index, Wanted::Number)?;
    }
    if network.rescales_weights {
        rescale_weights(edge);
    }
    for branch in &mut edge.branches {
        rewrite(&mut branch.weight, Wanted::Number)?;
        for update in &mut branch.updates {
            match &mut update.statement {
                Statement::Assign { assignee: Assignee::Variable(id), value } if network.variables[*id].is_boolean => {
                    rewrite(value, Wanted::Truth)?;
                }
                Statement::Assign { value, .. } => rewrite(value, Wanted::Number)?,
                Statement::Draw { low, high, .. } => rewrite(low, Wanted::Number).and(rewrite(high, Wanted::Number))?,
                Statement::Run(_) => unreachable!("simultaneous updates hold no routine"),
            }
        }
    }
    Ok(())
}

/// Divides constant weights that sum to nearly one by their sum, as the analysis does and `.pta` does not.
fn rescale_weights(edge: &mut Edge) {
    let weights = edge.branches.iter().map(|branch| Some(branch.weight.evaluate(&()).ok()?.to_rational()));
    let Some(weights) = weights.collect::<Option<Vec<Rational>>>() else { return };
    let sum = weights.iter().fold(Rational::ZERO, |sum, weight| sum + weight);
    if !sum.is_one() && is_nearly_one(&sum) {
        for (branch, weight) in edge.branches.iter_mut().zip(weights) {
            branch.weight = Expr::literal(Value::from(weight / &sum), branch.weight.span);
        }
    }
}
