//! Joins UPPAAL's transitions into edges.
//!
//! Each transition that leaves a location becomes one edge. If it ends in a branch point, the edge has a branch for
//! each transition out of that, whose updates run after its own. Many transitions may share a branch point, so the text
//! that is copied in this way is counted.

use index_vec::IndexVec;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, EdgeId, LocationId, Span, limits};
use rustc_hash::FxHashSet;

use super::graph::{BranchPoint, Graph, Node, Transition};
use crate::draft::{Branch, Edge, Update};
use crate::errors::{error_at, unsupported};
use crate::syntax::Term;
use crate::wording::cited;

/// The bytes of transitions that may become branches. Each branch counts its two transitions.
const MAX_COPIED_BYTES: usize = 2 * limits::SOURCE_BYTES;

/// Returns the edges that the transitions of `graph` make.
pub fn from_graph(graph: Graph) -> Fallible<IndexVec<EdgeId, Edge>> {
    let mut edges = IndexVec::new();
    let mut copied_bytes = 0;
    for (source, transition) in graph.departures {
        let branch_point = match transition.target {
            Node::Location(_) => None,
            Node::BranchPoint(id) => Some(&graph.branch_points[id]),
        };
        if let Some(branch_point) = branch_point {
            count_copies(&mut copied_bytes, transition.span, branch_point)?;
        }
        edges.push(edge(source, transition, branch_point)?);
    }
    Ok(edges)
}

/// Adds to `copied_bytes` the branches of the transition at `entry`, which ends in `branch_point`.
fn count_copies(copied_bytes: &mut usize, entry: Span, branch_point: &BranchPoint) -> Fallible<()> {
    for exit in &branch_point.exits {
        *copied_bytes = copied_bytes.saturating_add(entry.range().len() + exit.span.range().len());
    }
    if *copied_bytes <= MAX_COPIED_BYTES {
        return Ok(());
    }
    let mebibytes = MAX_COPIED_BYTES >> 20;
    let message = format!("written out, the branches are larger than {mebibytes} MiB, which is the limit");
    Err(error_at(Code::Limit, message, entry))
}

/// Makes the edge for a `transition` that leaves `source`, and that ends in `branch_point` if there is one.
fn edge(source: LocationId, transition: Transition, branch_point: Option<&BranchPoint>) -> Fallible<Edge> {
    let branches = match branch_point {
        None => vec![branch(&[], &transition)?],
        Some(BranchPoint { exits, .. }) if exits.is_empty() => {
            let message = "this transition ends in a branch point with no way out";
            return Err(error_at(Code::Syntax, message, transition.span));
        }
        Some(BranchPoint { exits, .. }) => {
            exits.iter().map(|exit| branch(&transition.labels.updates, exit)).collect::<Fallible<_>>()?
        }
    };
    Ok(Edge {
        source,
        action: transition.labels.action.map(crate::draft::Action::shared),
        guard: transition.labels.guard,
        branches,
        branch_point: branch_point.and_then(|branch_point| branch_point.position),
        span: transition.span,
    })
}

/// Makes the branch that ends with the transition `last`, after `earlier_updates` on the way to its branch point.
fn branch(earlier_updates: &[Update], last: &Transition) -> Fallible<Branch> {
    let Node::Location(target) = last.target else {
        return Err(unsupported("a transition from one branch point to another", last.span));
    };
    if let Some(weight) = &last.labels.weight {
        check_reads_old_values(weight, earlier_updates)?;
    }
    let mut updates = [earlier_updates, &last.labels.updates].concat();
    // UPPAAL runs updates one after another, so each has a stage of its own.
    for (update, stage) in updates.iter_mut().zip(0..) {
        update.stage = stage;
    }
    Ok(Branch { weight: last.labels.weight.clone(), target, updates, bends: last.nails.clone(), span: last.span })
}

/// A draft's weights read the state before any update, which is only right if no earlier update changes what they read.
fn check_reads_old_values(weight: &Term, earlier_updates: &[Update]) -> Fallible<()> {
    let read: FxHashSet<&str> = weight.names().into_iter().collect();
    match earlier_updates.iter().find(|update| read.contains(update.name.text.as_str())) {
        Some(update) => {
            let what = format!("a weight that reads {}, which is updated on the way to it,", cited(&update.name.text));
            Err(unsupported(what, weight.span))
        }
        None => Ok(()),
    }
}
