//! The two curves as a chart, and as a table.

use loopfold_core::Objective;
use loopfold_worker::trace::Curve;

use super::level::Level;
use crate::panels::compare::plot::{Axis, Cell, Chart, Mark, Rule, RulePlace, Series, Spacing, Table, Tone, extent};

/// The time axis goes on past the last step by this factor, so that a curve that stays level is seen to.
const ROOM_AFTER: f64 = 1.08;

/// The distribution of one model.
#[derive(Debug)]
pub struct Curves {
    pub worst: Curve,
    pub best: Curve,
    /// The case that the result is for. The mean and the handle belong to its curve.
    pub objective: Objective,
    /// The result, unless it is infinite.
    pub mean: Option<f64>,
}

impl Curves {
    /// The curve of one case.
    pub fn of(&self, objective: Objective) -> &Curve {
        if objective == Objective::Max { &self.worst } else { &self.best }
    }

    /// Whether the scheduler makes no difference.
    pub fn agree(&self) -> bool {
        self.worst == self.best
    }

    /// The time at the right end of the plot.
    pub fn end(&self) -> f64 {
        let times = self.worst.points.iter().chain(&self.best.points).map(|point| point.time);
        let (_, latest) = extent(times.chain(self.mean));
        if latest > 0.0 { latest * ROOM_AFTER } else { 1.0 }
    }

    /// The least chance that the plot must show. It is below every step, so that a fall to 0 is seen as a fall.
    pub fn least_chance(&self) -> f64 {
        let chances = self.worst.points.iter().chain(&self.best.points).map(|point| point.not_done);
        let (least, _) = extent(chances.filter(|&chance| chance > 0.0).chain([1.0]));
        (least / 2.0).min(Level::usual().rest / 2.0)
    }

    /// The chart, with the quantile of this level at this time, if it has one.
    pub fn chart(&self, level: &Level, time: Option<f64>) -> Chart {
        let series = if self.agree() {
            vec![self.series("worst and best", Tone::Exact, &self.worst)]
        } else {
            vec![self.series("worst", Tone::Exact, &self.worst), self.series("best", Tone::Best, &self.best)]
        };
        let rule = |name, place| Rule { name, tone: Tone::Neutral, place };
        let mean_name = match self.objective {
            _ if self.agree() => "mean",
            Objective::Max => "worst mean",
            Objective::Min => "best mean",
        };
        let mean = self.mean.map(|mean| rule(mean_name.into(), RulePlace::X(mean)));
        let guide = RulePlace::Point(time.unwrap_or(f64::INFINITY), level.rest);
        Chart {
            name: "The chance of not being done yet, against the time",
            x: Axis::new("time", Spacing::Linear, &[0.0, self.end()]),
            y: Axis::new("chance not done", Spacing::Log, &[1.0, self.least_chance()]),
            series,
            rules: mean.into_iter().chain([rule("quantile".into(), guide)]).collect(),
        }
    }

    fn series(&self, name: &'static str, tone: Tone, curve: &Curve) -> Series {
        let mut points = vec![(0.0, 1.0)];
        points.extend(curve.points.iter().map(|point| (point.time, point.not_done)));
        // A curve that is still falling where it ends must not seem to stay level.
        if curve.never > 0.0 && !curve.is_cut_short {
            points.push((self.end(), curve.never));
        }
        Series { name, tone, mark: Mark::Steps, points }
    }

    /// Every point of both curves.
    pub fn table(&self) -> Table {
        let mut table = Table::new(&["scheduler", "time", "step is", "chance not done"]);
        for (name, curve) in [("worst", &self.worst), ("best", &self.best)] {
            for point in &curve.points {
                let moment = match (curve.is_sampled, point.is_just_after) {
                    (_, true) => "just after",
                    (true, false) => "sampled",
                    (false, false) => "at",
                };
                table.push([
                    Cell::Text(name.into()),
                    Cell::Number(point.time),
                    Cell::Text(moment.into()),
                    Cell::Number(point.not_done),
                ]);
            }
        }
        table
    }
}
