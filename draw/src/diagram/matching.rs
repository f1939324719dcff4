//! Tells which parts of a diagram were in an earlier one.
//!
//! An edit can rename a part or shift its number, so neither alone identifies it. Parts are paired in rounds, from the
//! surest likeness to the weakest.

use index_vec::IndexVec;

use super::parts::{DiagramEdge, Vertex};
use super::whole::Diagram;

/// For each location and each edge of a diagram, its place in an earlier one, unless it is new.
pub struct Matching {
    pub locations: IndexVec<Vertex, Option<Vertex>>,
    pub edges: Vec<Option<usize>>,
}

impl Matching {
    /// The matching of two diagrams that have the same parts in the same order.
    pub fn identity(diagram: &Diagram) -> Self {
        Self {
            locations: diagram.locations.indices().map(Some).collect(),
            edges: (0..diagram.edges.len()).map(Some).collect(),
        }
    }

    /// Pairs locations by their names, and edges by what they join.
    pub fn new(diagram: &Diagram, earlier: &Diagram) -> Self {
        let mut locations = Pairing::new(&diagram.locations.raw, &earlier.locations.raw);
        locations.pair(|new, old| new.name == old.name);
        // A new name in the place of one that has gone is that location's.
        locations.pair(|new, old| new.index == old.index);
        let locations = locations.partners.into_iter().map(|partner| partner.map(Vertex::new)).collect();
        let mut matching = Self { locations, edges: Vec::new() };

        let same_source = |new: &DiagramEdge, old: &DiagramEdge| matching.locations[new.source] == Some(old.source);
        let mut edges = Pairing::new(&diagram.edges, &earlier.edges);
        edges.pair(|new, old| matching.joins_the_same(new, old) && new.texts().eq(old.texts()));
        edges.pair(|new, old| matching.joins_the_same(new, old));
        edges.pair(same_source);
        matching.edges = edges.partners;
        matching
    }

    /// Whether an edge has the source and the targets of one in the earlier diagram.
    pub fn joins_the_same(&self, new: &DiagramEdge, old: &DiagramEdge) -> bool {
        new.forks() == old.forks() && new.ends().map(|end| self.locations[end]).eq(old.ends().map(Some))
    }
}

/// Gives each new item at most one of the old items as its partner.
struct Pairing<'a, T> {
    new: &'a [T],
    old: &'a [T],
    partners: Vec<Option<usize>>,
    /// The old items that are nobody's partner yet.
    free: Vec<usize>,
}

impl<'a, T> Pairing<'a, T> {
    fn new(new: &'a [T], old: &'a [T]) -> Self {
        Self { new, old, partners: vec![None; new.len()], free: (0..old.len()).collect() }
    }

    /// Gives each item that has no partner the first free one that is like it.
    fn pair(&mut self, are_alike: impl Fn(&T, &T) -> bool) {
        for (item, partner) in self.new.iter().zip(&mut self.partners).filter(|(_, partner)| partner.is_none()) {
            let found = self.free.iter().position(|&old| are_alike(item, &self.old[old]));
            *partner = found.map(|place| self.free.remove(place));
        }
    }
}
