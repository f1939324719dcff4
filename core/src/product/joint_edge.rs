//! What moves are put together from: the edges that one discrete state enables, and sets of them that fire together.

use loopfold_model::channel::{ChannelUse, Direction};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{ActionId, AutomatonId, ChannelId, Code, Diagnostic, EdgeId, Span, SynchronisationId};
use smallvec::{SmallVec, smallvec};

use super::discrete::DiscreteState;
use super::dnf::Dnf;

/// An edge whose guard the variables do not make false.
pub struct EnabledEdge {
    pub automaton: AutomatonId,
    pub edge: EdgeId,
    pub offer: Offer,
    pub guard: Dnf,
    pub span: Span,
}

/// One channel, which may be an element of an array.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Port {
    pub channel: ChannelId,
    /// The element's number, or 0 if the channel is no array.
    pub element: i64,
}

impl Port {
    /// The channel that an edge uses in a state.
    pub fn of(used: &ChannelUse, state: DiscreteState) -> Fallible<Self> {
        let Some(index) = &used.index else { return Ok(Self { channel: used.channel, element: 0 }) };
        if let Some(range_check) = &used.range_check {
            range_check.value(&state)?;
        }
        let value = index.value(&state)?;
        let Some(element) = value.to_integer() else {
            let message = format!("the index of a channel must be an integer, and this is {value}");
            return Err(Diagnostic::new(Code::OutOfRange, message).at(index.span).into());
        };
        Ok(Self { channel: used.channel, element })
    }
}

/// What an edge needs in order to fire.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Offer {
    Alone,
    Shared(ActionId),
    Send(Port),
    Receive(Port),
}

impl Offer {
    /// What an edge that uses a channel offers in a state.
    pub fn of(used: &ChannelUse, state: DiscreteState) -> Fallible<Self> {
        let port = Port::of(used, state)?;
        Ok(match used.direction {
            Direction::Send => Self::Send(port),
            Direction::Receive => Self::Receive(port),
        })
    }
}

/// Edges of different automata, with the condition under which they fire together.
#[derive(Clone)]
pub struct JointEdge {
    /// A sender comes first. The others are in the order of their automata, or of the synchronisation vector.
    pub edges: SmallVec<[(AutomatonId, EdgeId); 2]>,
    pub guard: Dnf,
    /// The vector that it comes from, if any.
    pub synchronisation: Option<SynchronisationId>,
}

impl JointEdge {
    /// What edges can be added to.
    pub fn without_edges(guard: Dnf) -> Self {
        Self { edges: SmallVec::new(), guard, synchronisation: None }
    }

    /// One edge by itself.
    pub fn of(edge: &EnabledEdge) -> Self {
        Self { edges: smallvec![(edge.automaton, edge.edge)], guard: edge.guard.clone(), synchronisation: None }
    }

    /// These edges and one more, unless their guards plainly exclude each other.
    pub fn joined_by(&self, edge: &EnabledEdge) -> Fallible<Option<Self>> {
        let mut joint = self.only_where(&edge.guard, edge.span)?;
        if let Some(joint) = &mut joint {
            joint.edges.push((edge.automaton, edge.edge));
        }
        Ok(joint)
    }

    /// These edges under a further condition, unless their guard plainly excludes it. An error points at `span`.
    pub fn only_where(&self, condition: &Dnf, span: Span) -> Fallible<Option<Self>> {
        let guard = self.guard.clone().and(condition, span)?;
        Ok((!guard.is(false)).then(|| Self { edges: self.edges.clone(), guard, synchronisation: self.synchronisation }))
    }
}
