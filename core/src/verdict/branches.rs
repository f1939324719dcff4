//! UPPAAL's symbolic queries ignore weights: each branch is a choice, even one of weight 0.
//!
//! In the other formats a branch without probability is never taken, and their networks stay as they are.

use std::collections::BTreeMap;
use std::rc::Rc;

use index_vec::IndexVec;
use loopfold_model::Network;
use loopfold_model::expr::Expr;
use loopfold_model::network::{Branch, Edge, Entering, Instance};
use loopfold_model::value::Value;

/// The network whose runs a verdict is about. In UPPAAL's, each branch is an edge of its own.
pub fn with_branches_as_choices(network: &Rc<Network>) -> Rc<Network> {
    let mut edges = network.automata.iter().flat_map(|automaton| &automaton.edges);
    if network.entering != Entering::IsDisabled || edges.all(|edge| edge.branches.len() == 1) {
        return Rc::clone(network);
    }
    // Its edges are no longer those that are drawn, so a run is shown through its templates.
    let mut split = Network { drawn: false, ..Network::clone(network) };
    for instance in split.templates.iter_mut().flat_map(|template| &mut template.instances) {
        let mut edges = IndexVec::new();
        let mut own = Instance { drawn_edges: Vec::new(), drawn_branches: BTreeMap::new(), ..*instance };
        for (id, edge) in network.automata[instance.automaton].edges.iter_enumerated() {
            for (number, branch) in edge.branches.iter().enumerate() {
                let certain = Branch { weight: Expr::literal(Value::Integer(1), branch.span), ..branch.clone() };
                let new = edges.push(Edge { branches: vec![certain], ..edge.clone() });
                own.drawn_edges.push(instance.drawn_edges[id.index()]);
                own.drawn_branches.insert(new, vec![instance.drawn_branch(id, number)]);
            }
        }
        split.automata[instance.automaton].edges = edges;
        *instance = own;
    }
    Rc::new(split)
}
