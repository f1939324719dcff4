//! Names for the parts of an outline that can be selected, and for the texts on them that can be written.
//!
//! An element is only a number, so it may outlive its outline. [`Element::span`] tells whether an outline has it; what
//! reads its text requires that it does.

use loopfold_model::Span;
use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::{Branch, BranchRef, Edge, Location, Outline};

/// A part of a [`NetworkOutline`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Element {
    /// The location with this number.
    Location(usize),
    /// The edge with this number, with all of its branches.
    Edge(usize),
    /// One branch of an edge that has several.
    Branch(BranchRef),
    /// The automaton in the frame with this number.
    Automaton(usize),
}

/// A text on an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// The name of a location.
    Name(usize),
    /// The invariant of a location.
    Invariant(usize),
    /// The action of an edge.
    Action(usize),
    /// The guard of an edge.
    Guard(usize),
    /// The weight of a branch.
    Weight(BranchRef),
    /// All of the updates of a branch.
    Updates(BranchRef),
    /// The name of an automaton.
    Title(usize),
}

impl Element {
    /// Where it is written, or `None` if the outline has no such element.
    pub fn span(self, outline: &NetworkOutline) -> Option<Span> {
        match self {
            Self::Location(location) => Some(outline.locations.get(location)?.span),
            Self::Edge(edge) => Some(outline.edges.get(edge)?.span),
            Self::Branch(BranchRef { edge, branch }) => Some(outline.edges.get(edge)?.branches.get(branch)?.span),
            Self::Automaton(frame) => Some(outline.frames.get(frame).filter(|_| outline.is_framed)?.heading.span),
        }
    }

    /// The innermost element that is written at this byte, or that ends just before it.
    pub fn at(offset: usize, outline: &NetworkOutline) -> Option<Self> {
        let holds = |span: Span| span != Span::NOWHERE && (span.start..=span.end).contains(&offset);
        if let Some(location) = outline.locations.iter().position(|location| holds(location.span)) {
            return Some(Self::Location(location));
        }
        if let Some(frame) = outline.frames.iter().position(|frame| holds(frame.heading.span)) {
            return Some(Self::Automaton(frame));
        }
        let edge = outline.edges.iter().position(|edge| holds(edge.span))?;
        match outline.edges[edge].branches.iter().position(|branch| holds(branch.span)) {
            Some(branch) => Some(Self::of_branch(BranchRef { edge, branch }, outline)),
            None => Some(Self::Edge(edge)),
        }
    }

    /// The element for a branch. An edge's only branch counts as the edge.
    pub fn of_branch(branch: BranchRef, outline: &Outline) -> Self {
        let forks = outline.edges.get(branch.edge).is_some_and(|edge| edge.branches.len() > 1);
        if forks { Self::Branch(branch) } else { Self::Edge(branch.edge) }
    }

    /// The edge that it is or belongs to.
    pub fn edge(self) -> Option<usize> {
        match self {
            Self::Location(_) | Self::Automaton(_) => None,
            Self::Edge(edge) | Self::Branch(BranchRef { edge, .. }) => Some(edge),
        }
    }

    /// The automaton that it is or belongs to.
    pub fn frame(self, outline: &NetworkOutline) -> usize {
        match self {
            Self::Location(location) => outline.frame_of_location(location),
            Self::Edge(edge) | Self::Branch(BranchRef { edge, .. }) => outline.frame_of_edge(edge),
            Self::Automaton(frame) => frame,
        }
    }

    /// The field that typing on it writes to.
    pub fn main_field(self) -> Field {
        match self {
            Self::Location(location) => Field::Name(location),
            Self::Edge(edge) => Field::Guard(edge),
            Self::Branch(branch) => Field::Weight(branch),
            Self::Automaton(frame) => Field::Title(frame),
        }
    }

    /// What a screen reader says of it.
    pub fn describe(self, outline: &NetworkOutline) -> String {
        let automaton = &outline.frames[self.frame(outline)].heading.name;
        let description = match self {
            Self::Automaton(_) => return format!("Automaton {automaton}"),
            Self::Location(location) => describe_location(&outline.locations[location]),
            Self::Edge(edge) => describe_edge(&outline.edges[edge], outline),
            Self::Branch(branch) => {
                let source = &outline.locations[outline.edges[branch.edge].source].name;
                format!("Branch from {source} {}", describe_outcome(branch_of(outline, branch), outline))
            }
        };
        if outline.is_framed { format!("{description}, in {automaton}") } else { description }
    }
}

impl Field {
    /// The element that it is on.
    pub fn element(self, outline: &Outline) -> Element {
        match self {
            Self::Name(location) | Self::Invariant(location) => Element::Location(location),
            Self::Action(edge) | Self::Guard(edge) => Element::Edge(edge),
            Self::Weight(branch) | Self::Updates(branch) => Element::of_branch(branch, outline),
            Self::Title(frame) => Element::Automaton(frame),
        }
    }

    /// What is written there, on one line.
    pub fn text(self, outline: &NetworkOutline) -> String {
        match self {
            Self::Name(location) => outline.locations[location].name.clone(),
            Self::Invariant(location) => outline.locations[location].invariant.clone(),
            Self::Action(edge) => outline.edges[edge].action.clone(),
            Self::Guard(edge) => outline.edges[edge].guard.clone(),
            Self::Weight(branch) => branch_of(outline, branch).weight.clone(),
            Self::Updates(branch) => branch_of(outline, branch).updates.join(", "),
            Self::Title(frame) => outline.frames[frame].heading.name.clone(),
        }
    }
}

fn branch_of(outline: &Outline, BranchRef { edge, branch }: BranchRef) -> &Branch {
    &outline.edges[edge].branches[branch]
}

fn describe_location(location: &Location) -> String {
    let mut description = format!("Location {}", location.name);
    for (is_set, flag) in [
        (location.is_initial, "initial"),
        (location.is_final, "final"),
        (location.is_urgent, "urgent"),
        (location.is_committed, "committed"),
    ] {
        if is_set {
            description += &format!(", {flag}");
        }
    }
    description + &clause("invariant", &location.invariant)
}

fn describe_edge(edge: &Edge, outline: &Outline) -> String {
    let source = &outline.locations[edge.source].name;
    let action = clause("on", &edge.action);
    let guard = clause("when", &edge.guard);
    let outcomes: Vec<String> = edge.branches.iter().map(|branch| describe_outcome(branch, outline)).collect();
    format!("Edge from {source}{action}{guard}, {}", outcomes.join("; or "))
}

fn describe_outcome(branch: &Branch, outline: &Outline) -> String {
    let target = &outline.locations[branch.target].name;
    let weight = clause("weight", &branch.weight);
    let updates = clause("do", &branch.updates.join(", "));
    format!("to {target}{weight}{updates}")
}

/// A clause such as `, when x >= 1`, or nothing for a label that is absent.
fn clause(keyword: &str, label: &str) -> String {
    if label.is_empty() { String::new() } else { format!(", {keyword} {label}") }
}
