//! Plots with axes, a legend, and values that are read off by pointer or by arrow keys.
//!
//! A [`Chart`] is the data. `axis` places numbers, `frame` draws them in pixels, and [`Plot`] is the component.

mod axis;
mod chart;
mod csv;
mod frame;
mod view;

pub use axis::{LOGARITHMIC_RATIO, Spacing, extent, round_step};
pub use chart::{Axis, Chart, Mark, Rule, RulePlace, Series, Tone};
pub use csv::{Cell, Table, csv_button};
pub use view::Plot;
