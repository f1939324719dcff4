//! Plots with axes, a legend, and values that are read off by pointer or by arrow keys.
//!
//! A [`Chart`] is the data. `axis` places numbers, and `frame` turns them into shapes. [`Plot`] shows those on the
//! page, and `svg_file` writes them out.

mod axis;
mod caption;
mod chart;
mod csv;
mod download;
mod frame;
mod shape;
mod svg_file;
mod view;

pub use axis::{LOGARITHMIC_RATIO, Spacing, extent, round_step};
pub use caption::caption;
pub use chart::{Axis, Chart, Mark, Rule, RulePlace, Series, Tone};
pub use csv::{Cell, Table, csv_button};
pub use frame::Frame;
pub use shape::Shape;
pub use view::Plot;
