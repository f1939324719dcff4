//! A scene as SVG, with what is marked, selected and missing. Colours and widths are in `static/styles/automaton.css`.

mod automaton;
mod cycles;
mod handles;
mod shapes;
mod tags;

pub use automaton::{Highlighting, automata, frames};
pub use cycles::CycleRegions;
pub use handles::handles;
pub use tags::Tags;
