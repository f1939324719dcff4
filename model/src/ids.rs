//! The indices of a network's parts. Each kind has a type of its own, so that a clock cannot be taken for a variable.

use index_vec::define_index_type;

define_index_type! {
    /// A constant of a network.
    pub struct ConstantId = u32;
}

define_index_type! {
    /// A clock of a network.
    pub struct ClockId = u32;
}

define_index_type! {
    /// A discrete variable of a network.
    pub struct VariableId = u32;
}

define_index_type! {
    /// An action of a network.
    pub struct ActionId = u32;
}

define_index_type! {
    /// A channel of a network, or an array of channels.
    pub struct ChannelId = u32;
}

define_index_type! {
    /// A synchronisation vector of a network.
    pub struct SynchronisationId = u32;
}

define_index_type! {
    /// An automaton of a network.
    pub struct AutomatonId = u32;
}

define_index_type! {
    /// A location, within its automaton. The default is the first.
    #[derive(Default)]
    pub struct LocationId = u32;
}

define_index_type! {
    /// An edge, within its automaton.
    pub struct EdgeId = u32;
}
