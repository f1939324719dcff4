//! Chooses the locations to show: all of a small outline, or a neighbourhood in a large one.

use index_vec::IndexVec;
use loopfold_model::outline::Outline;

use super::parts::Vertex;

/// An outline with more locations than this is drawn one neighbourhood at a time.
const MOST_LOCATIONS: usize = 200;
/// So is one with more branches than this.
const MOST_BRANCHES: usize = 500;

const NEIGHBOURHOOD_LOCATIONS: usize = 20;
const NEIGHBOURHOOD_BRANCHES: usize = 60;
/// A location that many branches lead to must not fill a neighbourhood with their sources.
const MOST_PREDECESSORS: usize = 3;

/// The locations that are shown, and how they correspond to the outline's.
pub struct Shown {
    /// The number of each in the outline.
    pub locations: IndexVec<Vertex, usize>,
    /// The inverse of `locations`.
    vertices: Vec<Option<Vertex>>,
    pub root: Vertex,
    pub is_whole: bool,
}

impl Shown {
    /// A neighbourhood is that of `focus` if the outline has such a location, and else that of the initial one.
    pub fn choose(outline: &Outline, focus: Option<usize>) -> Self {
        let count = outline.locations.len();
        let is_whole = count == 0 || count <= MOST_LOCATIONS && links(outline).count() <= MOST_BRANCHES;
        let initial = outline.initial().unwrap_or_default().index();
        let locations: IndexVec<Vertex, usize> = if is_whole {
            (0..count).collect()
        } else {
            neighbourhood(outline, focus.filter(|&focus| focus < count).unwrap_or(initial)).into()
        };
        let mut vertices = vec![None; count];
        for (vertex, &index) in locations.iter_enumerated() {
            vertices[index] = Some(vertex);
        }
        let root = Vertex::new(if is_whole { initial } else { 0 });
        Self { locations, vertices, root, is_whole }
    }

    /// The vertex of one of the outline's locations, if that is shown.
    pub fn vertex(&self, location: usize) -> Option<Vertex> {
        self.vertices.get(location).copied().flatten()
    }

    /// How many branches may be shown.
    pub fn most_branches(&self) -> usize {
        if self.is_whole { usize::MAX } else { NEIGHBOURHOOD_BRANCHES }
    }

    /// The source and the number of each edge that leaves a shown location. In a neighbourhood, those nearest the
    /// centre come first, so that it is the branches of the furthest that are left out.
    pub fn edges(&self, outline: &Outline) -> Vec<(Vertex, usize)> {
        let mut edges = Vec::new();
        for (index, edge) in outline.edges.iter().enumerate() {
            if let Some(source) = self.vertex(edge.source.index()) {
                edges.push((source, index));
            }
        }
        if !self.is_whole {
            edges.sort();
        }
        edges
    }
}

/// The source and the target of every branch.
fn links(outline: &Outline) -> impl Iterator<Item = (usize, usize)> {
    outline
        .edges
        .iter()
        .flat_map(|edge| edge.branches.iter().map(|branch| (edge.source.index(), branch.target.index())))
}

/// The locations nearest to `centre`, breadth first. Successors count as nearer than predecessors.
fn neighbourhood(outline: &Outline, centre: usize) -> Vec<usize> {
    let mut found = vec![centre];
    let mut expanded = 0;
    while let Some(&location) = found.get(expanded) {
        expanded += 1;
        let successors = links(outline).filter(|&(source, _)| source == location).map(|(_, target)| target);
        let predecessors = links(outline).filter(|&(_, target)| target == location).map(|(source, _)| source);
        for next in successors.chain(predecessors.take(MOST_PREDECESSORS)) {
            if next < outline.locations.len() && !found.contains(&next) {
                found.push(next);
            }
            if found.len() == NEIGHBOURHOOD_LOCATIONS {
                return found;
            }
        }
    }
    found
}
