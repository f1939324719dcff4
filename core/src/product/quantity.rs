//! The counters and clocks that can drift from one lap of a loop to the next.

use loopfold_model::VariableId;

/// Something that may drift from lap to lap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Quantity {
    /// A variable.
    Counter(VariableId),
    /// A clock, by its index in a DBM. Its values are in ticks.
    Clock(usize),
}

/// By how much some quantities are further on than a stored state or corner point says.
pub type Offsets = [(Quantity, i64)];

/// The offset of one quantity.
pub fn offset_of(offsets: &Offsets, quantity: Quantity) -> i64 {
    offsets.iter().filter(|(own, _)| *own == quantity).map(|(_, offset)| offset).sum()
}
