//! What an edge synchronises on.
//!
//! There are two kinds of synchronisation. A shared action is taken by a fixed set of automata together, as in PRISM and
//! JANI. A channel joins one sender with whoever receives at that moment, as in UPPAAL.

use std::ops::RangeInclusive;

use crate::diagnostic::Span;
use crate::expr::Expr;
use crate::ids::{ActionId, ChannelId};

/// What an edge that does not fire alone takes part in.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// It fires as part of a [`Synchronisation`](crate::network::Synchronisation).
    Shared(ActionId),
    /// It sends or receives.
    Channel(Box<ChannelUse>),
}

impl Action {
    /// The shared action that it is, if it is one.
    pub fn shared(&self) -> Option<ActionId> {
        match self {
            Self::Shared(action) => Some(*action),
            Self::Channel(_) => None,
        }
    }

    /// The use of a channel that it is, if it is one.
    pub fn channel_use(&self) -> Option<&ChannelUse> {
        match self {
            Self::Shared(_) => None,
            Self::Channel(channel_use) => Some(channel_use),
        }
    }
}

/// `channel[index]!` or `channel[index]?`.
#[derive(Clone, Debug, PartialEq)]
pub struct ChannelUse {
    /// The channel, or the array of them.
    pub channel: ChannelId,
    /// Which one of the array is meant. It is an integer that reads no clock, and is evaluated before any update.
    pub index: Option<Expr>,
    /// Code that has a fault where an index is outside an UPPAAL array. Its value is of no use.
    pub range_check: Option<Expr>,
    /// Whether the edge sends or receives.
    pub direction: Direction,
}

/// The two ends of a channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// `!`.
    Send,
    /// `?`.
    Receive,
}

impl Direction {
    /// How it is written.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Send => "!",
            Self::Receive => "?",
        }
    }
}

/// A channel, or an array of channels.
#[derive(Clone, Debug, Default)]
pub struct Channel {
    /// Its name.
    pub name: String,
    /// Whether a sender fires with every automaton that can receive, even none. Otherwise it fires with exactly one.
    pub is_broadcast: bool,
    /// Whether time stops while it can be used. Its edges then have no guards on clocks.
    pub is_urgent: bool,
    /// The indices of an UPPAAL array, outermost first. With one dimension, an element's number is its index. With more, the
    /// elements are numbered from 0, row by row.
    pub dimensions: Vec<RangeInclusive<i64>>,
    /// The priority of some of its elements. All others have 0, as do edges without a channel.
    pub priorities: Vec<(RangeInclusive<i64>, i32)>,
    /// Where it is declared, or else first used.
    pub span: Span,
}

impl Channel {
    /// The number of its first element.
    pub fn first_element(&self) -> i64 {
        if let [only] = &self.dimensions[..] { *only.start() } else { 0 }
    }

    /// The priority of the element with this number.
    pub fn priority(&self, element: i64) -> i32 {
        let listed = self.priorities.iter().rev().find(|(elements, _)| elements.contains(&element));
        listed.map_or(0, |&(_, priority)| priority)
    }

    /// The name of the element with this number, such as `go[2]`.
    pub fn element_name(&self, element: i64) -> String {
        if self.dimensions.len() <= 1 {
            return format!("{}[{element}]", self.name);
        }
        let mut indices = String::new();
        let mut rest = element;
        for dimension in self.dimensions.iter().rev() {
            let length = dimension.end() - dimension.start() + 1;
            indices.insert_str(0, &format!("[{}]", dimension.start() + rest % length));
            rest /= length;
        }
        self.name.clone() + &indices
    }
}
