//! Plane geometry, in pixels, with y growing downward. It knows nothing of automata.
//!
//! Results are the same on every platform, to the last bit, since a layout can turn on a tie between two costs. So
//! sines come from `libm`, and not from the platform's library.

mod arrow;
mod body;
mod curve;
mod path;
mod point;
mod px;
mod rect;
mod segment;

pub use arrow::Arrow;
pub use body::Body;
pub use curve::Curve;
pub use path::Path;
pub use point::{Point, SNAP, snapped};
pub use px::Px;
pub use rect::Rect;
pub use segment::Segment;
