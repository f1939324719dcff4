//! The parts of an automaton that can be selected, and the texts on them that can be written.

use loopfold_model::Span;
use loopfold_model::outline::{BranchRef, Outline};

/// A part of an [`Outline`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Element {
    Location(usize),
    Edge(usize),
    Branch(BranchRef),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Name(usize),
    Invariant(usize),
    Action(usize),
    Guard(usize),
    Weight(BranchRef),
    Updates(BranchRef),
}

impl Element {
    /// Where it is written, or `None` if the outline has no such element.
    pub fn span(self, outline: &Outline) -> Option<Span> {
        match self {
            Self::Location(location) => Some(outline.locations.get(location)?.span),
            Self::Edge(edge) => Some(outline.edges.get(edge)?.span),
            Self::Branch(BranchRef { edge, branch }) => Some(outline.edges.get(edge)?.branches.get(branch)?.span),
        }
    }

    /// The innermost element that is written at this byte.
    pub fn at(offset: usize, outline: &Outline) -> Option<Self> {
        let holds = |span: Span| span != Span::NOWHERE && (span.start..=span.end).contains(&offset);
        if let Some(location) = outline.locations.iter().position(|location| holds(location.span)) {
            return Some(Self::Location(location));
        }
        let edge = outline.edges.iter().position(|edge| holds(edge.span))?;
        let branch = outline.edges[edge].branches.iter().position(|branch| holds(branch.span));
        Some(branch.map_or(Self::Edge(edge), |branch| Self::of_branch(BranchRef { edge, branch }, outline)))
    }

    /// An edge's only branch counts as the edge.
    pub fn of_branch(branch: BranchRef, outline: &Outline) -> Self {
        let forks = outline.edges.get(branch.edge).is_some_and(|edge| edge.branches.len() > 1);
        if forks { Self::Branch(branch) } else { Self::Edge(branch.edge) }
    }

    /// The edge that it is or belongs to.
    pub fn edge(self) -> Option<usize> {
        match self {
            Self::Location(_) => None,
            Self::Edge(edge) | Self::Branch(BranchRef { edge, .. }) => Some(edge),
        }
    }

    /// What typing on it writes.
    pub fn main_field(self) -> Field {
        match self {
            Self::Location(location) => Field::Name(location),
            Self::Edge(edge) => Field::Guard(edge),
            Self::Branch(branch) => Field::Weight(branch),
        }
    }

    /// What a screen reader says of it.
    pub fn describe(self, outline: &Outline) -> String {
        let name = |location: usize| &outline.locations[location].name;
        let said = |word: &str, text: &str| if text.is_empty() { String::new() } else { format!(", {word} {text}") };
        let leads = |BranchRef { edge, branch }| {
            let branch = &outline.edges[edge].branches[branch];
            let (weight, updates) = (said("weight", &branch.weight), said("do", &branch.updates.join(", ")));
            format!("to {}{weight}{updates}", name(branch.target.index()))
        };
        match self {
            Self::Location(index) => {
                let it = &outline.locations[index];
                let flags = [(it.is_initial, ", initial"), (it.is_final, ", final"), (it.is_urgent, ", urgent")];
                let flags: String = flags.iter().filter(|flag| flag.0).map(|flag| flag.1).collect();
                format!("Location {}{flags}{}", it.name, said("invariant", &it.invariant))
            }
            Self::Edge(edge) => {
                let it = &outline.edges[edge];
                let branches: Vec<_> = (0..it.branches.len()).map(|branch| leads(BranchRef { edge, branch })).collect();
                let (action, guard) = (said("on", &it.action), said("when", &it.guard));
                format!("Edge from {}{action}{guard}, {}", name(it.source.index()), branches.join("; or "))
            }
            Self::Branch(branch) => {
                format!("Branch from {} {}", name(outline.edges[branch.edge].source.index()), leads(branch))
            }
        }
    }
}

impl Field {
    pub fn element(self, outline: &Outline) -> Element {
        match self {
            Self::Name(location) | Self::Invariant(location) => Element::Location(location),
            Self::Action(edge) | Self::Guard(edge) => Element::Edge(edge),
            Self::Weight(branch) | Self::Updates(branch) => Element::of_branch(branch, outline),
        }
    }

    /// What is written there, on one line. The outline must have its element.
    pub fn text(self, outline: &Outline) -> String {
        match self {
            Self::Name(location) => outline.locations[location].name.clone(),
            Self::Invariant(location) => outline.locations[location].invariant.clone(),
            Self::Action(edge) => outline.edges[edge].action.clone(),
            Self::Guard(edge) => outline.edges[edge].guard.clone(),
            Self::Weight(at) => outline.edges[at.edge].branches[at.branch].weight.clone(),
            Self::Updates(at) => outline.edges[at.edge].branches[at.branch].updates.join(", "),
        }
    }
}
