//! Pictures as files.
//!
//! It takes an outline, and gives an SVG or a LaTeX document. Both draw the same scene through a `Pen`. Whatever a name
//! holds, it stays text in them.

mod palette;
mod pen;
mod rules;
mod svg;
mod tex;
mod tikz;

pub use pen::SchedulerNotes;
pub use svg::{svg, svg_with_scheduler};
pub use tikz::{tikz, tikz_with_scheduler};
