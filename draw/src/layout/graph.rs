//! The automaton as the layout sees it.
//!
//! It takes a diagram, and gives a simple graph on its locations: loops are left out, and all of the branches between
//! two locations make one link.

use index_vec::{IndexVec, index_vec};

use crate::diagram::{Diagram, Vertex};

/// Only this many final locations are drawn towards the right, since each move of the annealing looks at them all.
const MOST_FINALS: usize = 8;

/// Two locations that some branch joins. If branches run both ways, `from` is the earlier in breadth-first order.
#[derive(Clone, Copy)]
pub struct Link {
    pub from: Vertex,
    pub to: Vertex,
    /// Whether it leads a step further from the root, and to a location that is not final.
    pub is_onward: bool,
}

impl Link {
    pub fn touches(&self, vertex: Vertex) -> bool {
        self.from == vertex || self.to == vertex
    }
}

/// An edge's source, and the targets of two successive branches. The three are different.
#[derive(Clone, Copy)]
pub struct Fork {
    pub source: Vertex,
    pub first: Vertex,
    pub second: Vertex,
}

/// The links and the forks among a diagram's locations, of which there is at least one.
pub struct Graph {
    pub root: Vertex,
    pub links: Vec<Link>,
    /// The links that each location is an end of.
    pub links_at: IndexVec<Vertex, Vec<Link>>,
    /// The forks that each location is a part of.
    pub forks_at: IndexVec<Vertex, Vec<Fork>>,
    pub finals: Vec<Vertex>,
    /// The locations in breadth-first order, which starts at the root.
    pub order: Vec<Vertex>,
    /// Each location's distance from the root. A part that the root does not reach starts at distance 1.
    pub depths: IndexVec<Vertex, usize>,
}

impl Graph {
    pub fn new(diagram: &Diagram) -> Self {
        let count = diagram.locations.len();
        let mut successors: IndexVec<Vertex, Vec<Vertex>> = index_vec![Vec::new(); count];
        for edge in &diagram.edges {
            successors[edge.source].extend(edge.onward_branches().map(|branch| branch.target));
        }
        let (order, depths) = breadth_first(diagram.root, &successors);

        let mut links = Vec::new();
        let mut links_at: IndexVec<Vertex, Vec<Link>> = index_vec![Vec::new(); count];
        for &from in &order {
            for &to in &successors[from] {
                if !links_at[from].iter().any(|link| link.touches(to)) {
                    let is_onward = depths[to] > depths[from] && !diagram.locations[to].is_final;
                    let link = Link { from, to, is_onward };
                    links.push(link);
                    links_at[from].push(link);
                    links_at[to].push(link);
                }
            }
        }
        let finals = diagram.locations.indices().filter(|&vertex| diagram.locations[vertex].is_final);
        let finals = finals.take(MOST_FINALS).collect();
        Self { root: diagram.root, links, links_at, forks_at: forks(diagram), finals, order, depths }
    }

    pub fn vertex_count(&self) -> usize {
        self.order.len()
    }

    /// The locations that a link joins to this one.
    pub fn neighbours(&self, vertex: Vertex) -> impl ExactSizeIterator<Item = Vertex> {
        self.links_at[vertex].iter().map(move |link| if link.from == vertex { link.to } else { link.from })
    }
}

fn forks(diagram: &Diagram) -> IndexVec<Vertex, Vec<Fork>> {
    let mut forks_at: IndexVec<Vertex, Vec<Fork>> = index_vec![Vec::new(); diagram.locations.len()];
    for edge in &diagram.edges {
        let targets: Vec<Vertex> = edge.onward_branches().map(|branch| branch.target).collect();
        for pair in targets.windows(2).filter(|pair| pair[0] != pair[1]) {
            let fork = Fork { source: edge.source, first: pair[0], second: pair[1] };
            for vertex in [fork.source, fork.first, fork.second] {
                forks_at[vertex].push(fork);
            }
        }
    }
    forks_at
}

/// Every vertex in breadth-first order, and the depth of each. The search starts anew at each one that it has missed.
fn breadth_first(root: Vertex, successors: &IndexVec<Vertex, Vec<Vertex>>) -> (Vec<Vertex>, IndexVec<Vertex, usize>) {
    let mut order = Vec::new();
    let mut depths: IndexVec<Vertex, Option<usize>> = index_vec![None; successors.len()];
    let mut expanded = 0;
    for start in std::iter::once(root).chain(successors.indices()) {
        if depths[start].is_none() {
            depths[start] = Some(if start == root { 0 } else { 1 });
            order.push(start);
        }
        while let Some(&vertex) = order.get(expanded) {
            expanded += 1;
            for &next in &successors[vertex] {
                if depths[next].is_none() {
                    depths[next] = depths[vertex].map(|depth| depth + 1);
                    order.push(next);
                }
            }
        }
    }
    debug_assert_eq!(order.len(), successors.len(), "every vertex is visited once");
    (order, depths.into_iter().flatten().collect())
}
