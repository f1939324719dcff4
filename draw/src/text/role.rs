//! The kinds of text in a picture. A line's role decides its font and its colour in every format.

/// What a line of text says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An automaton's name, in its frame.
    Title,
    /// A location's name.
    Name,
    /// A location's invariant.
    Invariant,
    /// An edge's action.
    Action,
    /// An edge's guard.
    Guard,
    /// A branch's weight.
    Weight,
    /// A branch's updates.
    Update,
    /// Words that are not from the model, such as `urgent`.
    Remark,
}

impl Role {
    /// Whether it is set as a formula, with mathematical signs and italic variables.
    pub fn is_mathematics(self) -> bool {
        matches!(self, Self::Invariant | Self::Guard | Self::Weight | Self::Update)
    }

    /// Its class in SVG.
    pub fn class(self) -> &'static str {
        match self {
            Self::Title => "title",
            Self::Name => "name",
            Self::Invariant => "invariant",
            Self::Action => "action",
            Self::Guard => "guard",
            Self::Weight => "weight",
            Self::Update => "update",
            Self::Remark => "remark",
        }
    }
}
