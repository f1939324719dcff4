//! Draws a zone's polygon over two clocks, on top of the one that it came from.

use loopfold_draw::{Point, Px};
use loopfold_worker::trace::Clocks;
use yew::prelude::*;

use crate::common::number::decimal;
use crate::panels::stepper::replay::polygon::{Axes, Border, Polygon, Projection, X, Y};
use crate::panels::stepper::replay::zone::{ZoneChange, row_name};

// The size of the picture, and three sides of the area between its axes. The left one depends on the labels.
const SIZE: Point = Point::new(200.0, 190.0);
const BOTTOM: f64 = 152.0;
const TOP: f64 = 22.0;
const RIGHT: f64 = 192.0;
const DIGIT_WIDTH: f64 = 8.0;
const LABEL_HEIGHT: f64 = 14.0;
const LABEL_DIGITS: usize = 9;

/// A labelled grid line.
struct Tick {
    /// Its place, from 0 at the start of the axis to 1 at its end.
    share: f64,
    label: String,
}

/// The area between the axes.
#[derive(Clone, Copy)]
struct Area {
    left: f64,
}

impl Area {
    /// The point at these shares of the width and the height, from the lower left.
    fn point(self, share: Point) -> Point {
        Point::new(self.left + share.x * (RIGHT - self.left), BOTTOM - share.y * (BOTTOM - TOP))
    }

    fn line_data(self, from: Point, to: Point) -> String {
        format!("M{}L{}", self.point(from), self.point(to))
    }
}

/// The plot of a zone.
pub fn zone_plot(change: &ZoneChange, clocks: &Clocks, axes: Axes) -> Html {
    let project = |zone| Projection::new(zone, clocks, axes);
    let now = project(&change.now);
    let before = change.before.as_ref().map(project);
    let of_state: Vec<Projection> = change.zones_of_state.iter().map(project).collect();
    let window = Projection::window(&of_state);

    // The present zone's bounds come first, and so win where two labels would touch.
    let bounds = |clock| [&now].into_iter().chain(&of_state).flat_map(|zone| zone.extremes(clock)).collect();
    let y_ticks = ticks(bounds(Y), window.min.y, window.size().y, |_| LABEL_HEIGHT / (BOTTOM - TOP));
    let left = y_ticks.iter().map(|tick| label_width(&tick.label) + 10.0).fold(24.0, f64::max).min(100.0);
    let x_ticks = ticks(bounds(X), window.min.x, window.size().x, |label| (label_width(label) + 6.0) / (RIGHT - left));
    let area = Area { left };

    let clock_name = |row: usize, at, anchor| {
        let class = classes!("clock", change.is_inactive(clocks, row).then_some("inactive"));
        text(class, at, anchor, row_name(clocks, row))
    };
    let description = format!("The zone over {} and {}", row_name(clocks, axes.x), row_name(clocks, axes.y));
    html! {
        <svg class="zone-plot" data-testid="zone-plot" viewBox={format!("0 0 {} {}", SIZE.x, SIZE.y)} role="img"
            aria-label={description}>
            { for x_ticks.iter().map(|tick| x_tick(area, tick)) }
            { for y_ticks.iter().map(|tick| y_tick(area, tick)) }
            <path class="axis" d={format!("M{left},{TOP}V{BOTTOM}H{RIGHT}")} />
            { clock_name(axes.x, Point::new(RIGHT, BOTTOM + 33.0), "end") }
            { clock_name(axes.y, Point::new(left - 14.0, TOP - 8.0), "start") }
            if let Some(before) = before {
                { polygon(area, "before", &before.polygon(window)) }
            }
            { polygon(area, "now", &now.polygon(window)) }
        </svg>
    }
}

/// Ticks at these values and at 0, but for those whose labels would touch an earlier one. `room` gives the share of the
/// axis that a label takes.
fn ticks(mut values: Vec<f64>, start: f64, length: f64, room: impl Fn(&str) -> f64) -> Vec<Tick> {
    if start == 0.0 {
        values.push(0.0);
    }
    let mut ticks: Vec<Tick> = Vec::new();
    for value in values {
        let tick = Tick { share: (value - start) / length, label: decimal(value, LABEL_DIGITS) };
        let is_clear_of =
            |other: &Tick| (other.share - tick.share).abs() > (room(&other.label) + room(&tick.label)) / 2.0;
        if ticks.iter().all(is_clear_of) {
            ticks.push(tick);
        }
    }
    ticks
}

fn label_width(label: &str) -> f64 {
    DIGIT_WIDTH * label.chars().count() as f64
}

fn x_tick(area: Area, tick: &Tick) -> Html {
    let foot = Point::new(tick.share, 0.0);
    let label = text(classes!("tick"), area.point(foot) + Point::new(0.0, 18.0), "middle", &tick.label);
    html! { <><path class="grid" d={area.line_data(foot, Point::new(tick.share, 1.0))} />{ label }</> }
}

fn y_tick(area: Area, tick: &Tick) -> Html {
    let foot = Point::new(0.0, tick.share);
    let label = text(classes!("tick"), area.point(foot) + Point::new(-8.0, 4.5), "end", &tick.label);
    html! { <><path class="grid" d={area.line_data(foot, Point::new(1.0, tick.share))} />{ label }</> }
}

fn text(class: Classes, at: Point, anchor: &'static str, words: &str) -> Html {
    html! { <text {class} x={Px(at.x).to_string()} y={Px(at.y).to_string()} text-anchor={anchor}>{ words }</text> }
}

fn polygon(area: Area, class: &'static str, polygon: &Polygon) -> Html {
    let border_class = |border| classes!((border == Border::Strict).then_some("strict"));
    let points: Vec<String> = polygon.corners.iter().map(|&(corner, _)| area.point(corner).to_string()).collect();
    let mut borders = Vec::new();
    for side in polygon.sides.iter().filter(|side| side.border != Border::Cut) {
        borders.push(html! { <path class={border_class(side.border)} d={area.line_data(side.from, side.to)} /> });
    }
    // A point or a segment has no area to show where it ends, so its ends get dots.
    if polygon.corners.len() <= 2 {
        for &(corner, border) in polygon.corners.iter().filter(|(_, border)| *border != Border::Cut) {
            let centre = area.point(corner);
            borders.push(html! {
                <circle class={border_class(border)} cx={Px(centre.x).to_string()} cy={Px(centre.y).to_string()} r="4.5" />
            });
        }
    }
    html! { <g {class}><polygon points={points.join(" ")} />{ for borders }</g> }
}
