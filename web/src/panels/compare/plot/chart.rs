//! What a plot shows, as data that knows nothing of pixels.

use super::axis::{AxisRange, Spacing};

/// The content of one plot.
#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    /// What a screen reader calls it.
    pub name: &'static str,
    pub x: Axis,
    pub y: Axis,
    /// The curves. For [`Plot`](super::Plot) to read them off, all have their points at the same values of x.
    pub series: Vec<Series>,
    pub rules: Vec<Rule>,
}

/// One of a chart's two axes.
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    /// What it measures, with the unit.
    pub label: String,
    pub spacing: Spacing,
    /// Values that are in view whatever the series hold.
    pub includes: Vec<f64>,
    /// Whether it counts things, so that only whole numbers get a tick.
    pub is_count: bool,
}

impl Axis {
    /// An axis for a quantity.
    pub fn new(label: &str, spacing: Spacing, includes: &[f64]) -> Self {
        Self { label: label.into(), spacing, includes: includes.into(), is_count: false }
    }

    /// A linear axis that counts things from 0.
    pub fn count(label: &str) -> Self {
        Self { is_count: true, ..Self::new(label, Spacing::Linear, &[0.0]) }
    }

    /// The numbers that get a tick, about `most` of them or fewer.
    pub fn ticks(&self, range: AxisRange, most: usize) -> Vec<f64> {
        range.ticks(most).into_iter().filter(|tick| !self.is_count || tick.fract() == 0.0).collect()
    }
}

/// The colours, which mean the same everywhere on the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    /// The accelerated run and its result.
    Exact,
    /// The naive run and the simulation.
    Approximate,
    /// The best case, where it stands beside the worst.
    Best,
    /// What is marked on another's curve.
    Neutral,
}

impl Tone {
    /// Its CSS class.
    pub fn class(self) -> &'static str {
        match self {
            Self::Exact => "tone-exact",
            Self::Approximate => "tone-approximate",
            Self::Best => "tone-best",
            Self::Neutral => "tone-neutral",
        }
    }
}

/// A curve or a histogram.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub name: &'static str,
    pub tone: Tone,
    pub mark: Mark,
    /// The pairs of x and y, in the order of x. A y that is not finite leaves a gap.
    pub points: Vec<(f64, f64)>,
}

/// How a series is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    /// A line through the points.
    Line,
    /// A line with a dot at each point.
    Dots,
    /// A line that keeps each y up to the next x. Where a logarithmic axis has no place for a y, it drops out of the plot.
    Steps,
    /// A bar from each x to x + `width`.
    Bars { width: f64 },
}

impl Mark {
    fn width(self) -> f64 {
        if let Self::Bars { width } = self { width } else { 0.0 }
    }
}

/// A line or a band across the whole plot, such as the exact value.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub name: String,
    pub tone: Tone,
    pub place: RulePlace,
}

/// Where a rule lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RulePlace {
    /// A vertical line at this x.
    X(f64),
    /// A band from one x to another.
    Between(f64, f64),
    /// A horizontal line at this y.
    Y(f64),
    /// Lines from both axes to this point. If its x is infinite, only the level one is drawn.
    Point(f64, f64),
}

/// One entry of a legend.
pub struct Key {
    pub name: String,
    pub tone: Tone,
    /// The class of the paths that it stands for.
    pub class: &'static str,
}

impl Key {
    /// Whether those paths are filled.
    pub fn is_area(&self) -> bool {
        matches!(self.class, "plot-band" | "plot-bars")
    }
}

impl Rule {
    /// Its entry in the legend.
    pub fn key(&self) -> Key {
        let class = match self.place {
            RulePlace::Between(..) => "plot-band",
            RulePlace::Point(..) => "plot-guide",
            RulePlace::X(_) | RulePlace::Y(_) => "plot-rule",
        };
        Key { name: self.name.clone(), tone: self.tone, class }
    }
}

impl Series {
    /// Its entry in the legend.
    pub fn key(&self) -> Key {
        let class = if matches!(self.mark, Mark::Bars { .. }) { "plot-bars" } else { "plot-line" };
        Key { name: self.name.into(), tone: self.tone, class }
    }
}

impl Chart {
    /// The entries of the legend.
    pub fn keys(&self) -> impl Iterator<Item = Key> {
        self.rules.iter().map(Rule::key).chain(self.series.iter().map(Series::key))
    }

    /// The ranges of x and of y that hold everything.
    pub fn ranges(&self) -> (AxisRange, AxisRange) {
        let mut xs = self.x.includes.clone();
        let mut ys = self.y.includes.clone();
        for series in &self.series {
            for &(x, y) in &series.points {
                xs.extend([x, x + series.mark.width()]);
                ys.push(y);
            }
        }
        for rule in &self.rules {
            match rule.place {
                RulePlace::X(x) => xs.push(x),
                RulePlace::Between(from, to) => xs.extend([from, to]),
                RulePlace::Y(y) => ys.push(y),
                RulePlace::Point(x, y) => {
                    xs.push(x);
                    ys.push(y);
                }
            }
        }
        (AxisRange::holding(self.x.spacing, xs), AxisRange::holding(self.y.spacing, ys).with_headroom())
    }

    /// The x at which each point is read off, which for a bar is its middle.
    pub fn readable_xs(&self) -> Vec<f64> {
        let Some(series) = self.series.first() else { return Vec::new() };
        series.points.iter().map(|(x, _)| x + series.mark.width() / 2.0).collect()
    }
}
