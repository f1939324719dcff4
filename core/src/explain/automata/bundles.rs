//! Draws the many branches of one edge as a few.
//!
//! A PRISM command may draw a back-off from hundreds of values, with a branch for each. In the drawing these all join the
//! same two locations, so those with one target are bundled into one arrow.

use loopfold_model::expr::{Expr, ExprKind, Operator};
use loopfold_model::outline::{Branch, Edge};
use loopfold_model::{Network, network};

use crate::explain::outline::written_edge;
use crate::graph::distinct;

/// An edge with no more branches than this has an arrow for each.
const MOST_UNBUNDLED: usize = 4;

/// For each branch of an edge, the arrow that stands for it, given the target of each.
pub fn arrows(targets: &[usize]) -> Vec<usize> {
    if targets.len() <= MOST_UNBUNDLED {
        return (0..targets.len()).collect();
    }
    let different = distinct(targets.iter().copied());
    targets.iter().filter_map(|target| different.iter().position(|other| other == target)).collect()
}

/// The edge as text, with a branch for each of its arrows.
pub fn bundled_edge(network: &Network, edge: &network::Edge) -> Edge {
    let targets: Vec<usize> = edge.branches.iter().map(|branch| branch.target.index()).collect();
    let mut drawn = written_edge(network, edge);
    let mut bundles: Vec<Vec<(Branch, &Expr)>> = Vec::new();
    for ((text, branch), arrow) in
        std::mem::take(&mut drawn.branches).into_iter().zip(&edge.branches).zip(arrows(&targets))
    {
        // Arrows are numbered in the order of their first branches.
        if arrow == bundles.len() {
            bundles.push(Vec::new());
        }
        bundles[arrow].push((text, &branch.weight));
    }
    drawn.branches = bundles.iter().map(|bundle| as_one(bundle)).collect();
    drawn
}

/// The branch that has the sum of their weights and the updates that they share, and says how many they are.
fn as_one(bundle: &[(Branch, &Expr)]) -> Branch {
    let (first, first_weight) = &bundle[0];
    let others = &bundle[1..];
    let mut branch = first.clone();
    if !others.is_empty() {
        let terms = others.iter().map(|&(_, weight)| (Operator::Add, weight.clone())).collect();
        let sum = Expr::new(ExprKind::Chain(Box::new((*first_weight).clone()), terms), first.span);
        branch.weight = sum.evaluate(&()).map_or_else(|_| "…".to_owned(), |value| value.to_string());
        branch.updates.retain(|update| others.iter().all(|(other, _)| other.updates.contains(update)));
        branch.updates.push(format!("1 of {} outcomes", bundle.len()));
    }
    branch
}
