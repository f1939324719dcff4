//! Pictures of probabilistic timed automata.
//!
//! The crate takes the outline of an automaton or of a network, and gives a [`Scene`] of plain geometry, which the page, [`svg`] and
//! [`tikz`] draw alike. One outline always gives one picture, natively and in a browser.
//!
//! Each of these modules uses only those above it:
//!
//! | Module | Job |
//! |---|---|
//! | `geometry` | Points, rectangles and curves |
//! | `text` | Typesets labels, and measures them without a font |
//! | `diagram` | Chooses what is drawn, before anything is placed |
//! | `scene` | The finished picture |
//! | `routing` | Finds the lines and labels between locations that are placed |
//! | `layout` | Places the locations |
//! | `compose` | Runs those stages to make the scene of one automaton |
//! | `network` | Puts the scenes of several automata in frames |
//! | `history` | Makes each scene of an outline that is edited from the one before |
//! | `export` | Writes a scene as SVG or TikZ |
//!
//! [`spread()`] makes room in the coordinates of an import. For editing, `pick` finds what lies under the pointer, and [`edit`] turns a gesture into a change of the text.
//!
//! This crate serves Loopfold's own page and command line, and may change in any release.

#![warn(missing_docs)]

mod compose;
mod diagram;
pub mod edit;
mod element;
mod export;
mod geometry;
mod history;
mod layout;
mod marks;
mod network;
mod pick;
mod routing;
mod scene;
mod spread;
mod text;

pub use diagram::LOCATION_RADIUS;
pub use element::{Element, Field};
pub use export::{SchedulerNotes, svg, svg_with_scheduler, tikz, tikz_with_scheduler};
pub use geometry::{Arrow, Body, Curve, Path, Point, Px, Rect, SNAP, Segment, snapped};
pub use history::SceneHistory;
pub use marks::{CycleMark, Marks, Note, Occupants};
pub use network::USUAL_VIEW;
pub use pick::Hit;
pub use scene::{
    Align, BranchShape, DOT_RADIUS, EdgeShape, FrameShape, Label, LocationShape, Placement, RING_INSET, Scene,
    SharedLine,
};
pub use spread::spread;
pub use text::{FONT_SIZE, Line, Role, Run, Text};
