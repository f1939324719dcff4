//! Lays a chart out in an element of a given size, as shapes. Margins and gaps scale with the font.

use super::axis::{AxisRange, tick_label};
use super::chart::{Chart, Mark, Rule, RulePlace, Series};
use super::shape::Shape;
use crate::ui::ElementSize;

// These lengths are in ems.
const TOP_MARGIN: f64 = 0.4;
const BOTTOM_MARGIN: f64 = 2.7;
const RIGHT_MARGIN: f64 = 1.6;
/// The left margin but for the ticks' labels.
const LEFT_MARGIN: f64 = 2.0;
const DIGIT_WIDTH: f64 = 0.62;
const X_TICK_DISTANCE: f64 = 4.2;
const Y_TICK_DISTANCE: f64 = 2.6;
/// A lower plot has no room for the label of its y axis beside that axis alone.
const LOW_PLOT: f64 = 9.0;

/// The rectangle between the axes, in pixels, and the numbers that it spans.
pub struct Frame {
    x_range: AxisRange,
    y_range: AxisRange,
    y_ticks: Vec<f64>,
    em: f64,
    left: f64,
    right: f64,
    pub top: f64,
    pub bottom: f64,
}

impl Frame {
    /// The frame that fills the element, less the room for the axes' labels.
    pub fn new(chart: &Chart, ElementSize { width, height, em }: ElementSize) -> Self {
        let (x_range, y_range) = chart.ranges();
        let top = TOP_MARGIN * em;
        let bottom = height - BOTTOM_MARGIN * em;
        let most_ticks = ((bottom - top) / (Y_TICK_DISTANCE * em)).clamp(3.0, 8.0);
        let y_ticks = chart.y.ticks(y_range, most_ticks as usize);
        // Room for at least four characters keeps the frame still while the labels change.
        let label_length = y_ticks.iter().map(|&tick| tick_label(tick, &y_ticks).chars().count()).fold(4, usize::max);
        let left = (LEFT_MARGIN + DIGIT_WIDTH * label_length as f64) * em;
        Self { x_range, y_range, y_ticks, em, left, right: width - RIGHT_MARGIN * em, top, bottom }
    }

    /// The pixel of a value of x, if it has one.
    pub fn x_pixel(&self, x: f64) -> Option<f64> {
        Some(self.left + self.x_range.share(x)? * (self.right - self.left))
    }

    /// The pixel of a value of y, if it has one.
    pub fn y_pixel(&self, y: f64) -> Option<f64> {
        Some(self.bottom - self.y_range.share(y)? * (self.bottom - self.top))
    }

    /// The axes, the series and the rules.
    pub fn shapes(&self, chart: &Chart) -> Vec<Shape> {
        let mut shapes = self.axes(chart);
        shapes.extend(chart.series.iter().flat_map(|series| self.series(series)));
        shapes.extend(chart.rules.iter().filter_map(|rule| self.rule(rule)));
        shapes
    }

    fn axes(&self, chart: &Chart) -> Vec<Shape> {
        let Self { em, left, right, top, bottom, .. } = *self;
        let mut axes = format!("M{left:.1} {top:.1}V{bottom:.1}H{right:.1}");
        let mut grid = String::new();
        let mut labels = Vec::new();
        let most_ticks = ((right - left) / (X_TICK_DISTANCE * em)).clamp(2.0, 10.0);
        let x_ticks = chart.x.ticks(self.x_range, most_ticks as usize);
        for &tick in &x_ticks {
            let Some(x) = self.x_pixel(tick) else { continue };
            axes += &format!("M{x:.1} {bottom:.1}v3");
            labels.push(Shape::text(x, bottom + 1.2 * em, "middle", &tick_label(tick, &x_ticks)));
        }
        for &tick in &self.y_ticks {
            let Some(y) = self.y_pixel(tick) else { continue };
            grid += &format!("M{left:.1} {y:.1}H{right:.1}");
            labels.push(Shape::text(left - 0.4 * em, y + 0.35 * em, "end", &tick_label(tick, &self.y_ticks)));
        }
        let label_shift = if bottom - top < LOW_PLOT * em { em } else { 0.0 };
        let y_label_middle = (top + bottom) / 2.0 + label_shift;
        labels.push(Shape::text((left + right) / 2.0, bottom + 2.4 * em, "middle", &chart.x.label));
        labels.push(Shape::Text {
            x: em,
            y: y_label_middle,
            anchor: "middle",
            words: chart.y.label.clone(),
            is_upright: true,
        });
        let lines =
            [("plot-grid", grid), ("plot-axes", axes)].map(|(class, data)| Shape::Path { class, tone: None, data });
        lines.into_iter().chain(labels).collect()
    }

    fn series(&self, series: &Series) -> [Shape; 2] {
        let path = match series.mark {
            Mark::Bars { width } => self.bars(&series.points, width),
            Mark::Line | Mark::Dots => self.line(&series.points),
            Mark::Steps => self.steps(&series.points),
        };
        // A line through one point would not show.
        let has_dots = series.mark == Mark::Dots || (series.mark == Mark::Line && series.points.len() == 1);
        let dots = if has_dots { self.dots(&series.points) } else { String::new() };
        [(series.key().class, path), ("plot-dots", dots)].map(|(class, data)| Shape::Path {
            class,
            tone: Some(series.tone),
            data,
        })
    }

    fn pixel(&self, (x, y): (f64, f64)) -> Option<(f64, f64)> {
        self.x_pixel(x).zip(self.y_pixel(y))
    }

    fn line(&self, points: &[(f64, f64)]) -> String {
        let mut path = String::new();
        let mut command = 'M';
        for &point in points {
            match self.pixel(point) {
                Some((x, y)) => {
                    path += &format!("{command}{x:.1} {y:.1}");
                    command = 'L';
                }
                None => command = 'M',
            }
        }
        path
    }

    fn steps(&self, points: &[(f64, f64)]) -> String {
        let mut path = String::new();
        for (x, y) in points.iter().filter_map(|&point| self.pixel_or_below(point)) {
            path += &if path.is_empty() { format!("M{x:.1} {y:.1}") } else { format!("H{x:.1}V{y:.1}") };
        }
        path
    }

    /// The pixel of a point. One whose y has no place, as 0 has none on a logarithmic axis, lies on the x axis.
    pub fn pixel_or_below(&self, (x, y): (f64, f64)) -> Option<(f64, f64)> {
        Some((self.x_pixel(x)?, self.y_pixel(y).unwrap_or(self.bottom)))
    }

    /// Lines of no length, which their round caps make into dots.
    fn dots(&self, points: &[(f64, f64)]) -> String {
        points.iter().filter_map(|&point| self.pixel(point)).map(|(x, y)| format!("M{x:.1} {y:.1}h0")).collect()
    }

    fn bars(&self, points: &[(f64, f64)], width: f64) -> String {
        let bottom = self.bottom;
        let mut path = String::new();
        for &(start, height) in points {
            let Some((left, top)) = self.pixel((start, height)) else { continue };
            // A pixel is left between two bars, as long as each keeps half a one.
            let right = (self.x_pixel(start + width).unwrap_or(left) - 1.0).max(left + 0.5);
            path += &format!("M{left:.1} {bottom:.1}V{top:.1}H{right:.1}V{bottom:.1}Z");
        }
        path
    }

    fn rule(&self, rule: &Rule) -> Option<Shape> {
        let Self { left, right, top, bottom, .. } = *self;
        let data = match rule.place {
            RulePlace::X(x) => format!("M{:.1} {top:.1}V{bottom:.1}", self.x_pixel(x)?),
            RulePlace::Y(y) => format!("M{left:.1} {:.1}H{right:.1}", self.y_pixel(y)?),
            RulePlace::Point(x, y) => {
                let onward = self.x_pixel(x).map_or(format!("H{right:.1}"), |x| format!("H{x:.1}V{bottom:.1}"));
                format!("M{left:.1} {:.1}{onward}", self.y_pixel(y).unwrap_or(bottom))
            }
            RulePlace::Between(from, to) => {
                let from = self.x_pixel(from)?;
                let to = self.x_pixel(to)?;
                format!("M{from:.1} {top:.1}H{to:.1}V{bottom:.1}H{from:.1}Z")
            }
        };
        Some(Shape::Path { class: rule.key().class, tone: Some(rule.tone), data })
    }
}
