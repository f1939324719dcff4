//! A network as it is drawn: the outlines of its automata, one after another.
//!
//! Locations and edges are numbered through all automata, so that one number names a part wherever it is. Positions are
//! each automaton's own. A template has one outline, however many processes it stands for.

use std::ops::{Deref, Range};

use serde::{Deserialize, Serialize};

use crate::diagnostic::Span;
use crate::outline::Outline;

/// The automata of a model. It reads as the one [`Outline`] that has the locations and edges of them all.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NetworkOutline {
    /// All locations and edges, under the model's name. No edge joins two automata.
    pub whole: Outline,
    /// The automata, in the order of the source. There is at least one.
    pub frames: Vec<Frame>,
    /// Whether each automaton is drawn in a titled frame. A model that is one plain automaton is not.
    pub is_framed: bool,
}

/// One automaton's share of a [`NetworkOutline`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    /// What stands above it.
    pub heading: Heading,
    /// The numbers of its locations.
    pub locations: Range<usize>,
    /// The numbers of its edges.
    pub edges: Range<usize>,
}

/// What is said of an automaton as a whole.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Heading {
    /// Its name.
    pub name: String,
    /// The name of its parameter, or nothing.
    pub parameter: String,
    /// The processes that it stands for, or the variable that it is drawn over. It may be empty.
    pub remark: String,
    /// Where its name is written.
    pub span: Span,
}

impl NetworkOutline {
    /// The network of these automata, each in a frame. Without any it is one empty automaton.
    pub fn framed(name: String, automata: impl IntoIterator<Item = (Heading, Outline)>) -> Self {
        let mut whole = Outline { name, ..Outline::default() };
        let mut frames = Vec::new();
        for (heading, mut automaton) in automata {
            let first_location = whole.locations.len();
            let first_edge = whole.edges.len();
            renumber(&mut automaton, |location| location + first_location);
            whole.locations.extend(automaton.locations);
            whole.edges.extend(automaton.edges);
            let locations = first_location..whole.locations.len();
            frames.push(Frame { heading, locations, edges: first_edge..whole.edges.len() });
        }
        if frames.is_empty() { whole.into() } else { Self { whole, frames, is_framed: true } }
    }

    /// One automaton by itself, with its parts numbered from 0.
    pub fn automaton(&self, frame: usize) -> Outline {
        let Frame { heading, locations, edges } = &self.frames[frame];
        let mut automaton = Outline {
            name: heading.name.clone(),
            locations: self.whole.locations.raw[locations.clone()].iter().cloned().collect(),
            edges: self.whole.edges.raw[edges.clone()].iter().cloned().collect(),
        };
        renumber(&mut automaton, |location| location - locations.start);
        automaton
    }

    /// Replaces an automaton by one that has as many locations and edges.
    pub fn set_automaton(&mut self, frame: usize, mut automaton: Outline) {
        let Frame { locations, edges, .. } = &self.frames[frame];
        renumber(&mut automaton, |location| location + locations.start);
        self.whole.locations.raw[locations.clone()].swap_with_slice(&mut automaton.locations.raw);
        self.whole.edges.raw[edges.clone()].swap_with_slice(&mut automaton.edges.raw);
    }

    /// The automaton that has this location.
    pub fn frame_of_location(&self, location: usize) -> usize {
        self.frames.partition_point(|frame| frame.locations.end <= location)
    }

    /// The automaton that has this edge.
    pub fn frame_of_edge(&self, edge: usize) -> usize {
        self.frames.partition_point(|frame| frame.edges.end <= edge)
    }
}

impl From<Outline> for NetworkOutline {
    /// The model that is this one automaton.
    fn from(whole: Outline) -> Self {
        let heading = Heading { name: whole.name.clone(), ..Heading::default() };
        let frame = Frame { heading, locations: 0..whole.locations.len(), edges: 0..whole.edges.len() };
        Self { whole, frames: vec![frame], is_framed: false }
    }
}

impl Deref for NetworkOutline {
    type Target = Outline;

    fn deref(&self) -> &Outline {
        &self.whole
    }
}

/// Changes the numbers by which the edges refer to locations.
fn renumber(automaton: &mut Outline, number: impl Fn(usize) -> usize) {
    for edge in &mut automaton.edges {
        edge.source = number(edge.source.index()).into();
        for branch in &mut edge.branches {
            branch.target = number(branch.target.index()).into();
        }
    }
}
