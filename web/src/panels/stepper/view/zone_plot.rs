//! Draws zones over two clocks, one on top of another, each with the scheduler's point in it.

use loopfold_draw::{Point, Px, Rect};
use loopfold_worker::trace::{self, Clocks, Zone};
use yew::prelude::*;

use crate::common::number::decimal;
use crate::panels::stepper::replay::polygon::{Axes, Border, Boundary, Cell, Polygon, Projection, X, Y, share_of};
use crate::panels::stepper::replay::zone::{is_inactive, row_name};
use crate::ui::{ElementSize, use_element_size};

// These lengths are in ems.
const TOP_MARGIN: f64 = 1.7;
const BOTTOM_MARGIN: f64 = 2.6;
const RIGHT_MARGIN: f64 = 0.8;
const DIGIT_WIDTH: f64 = 0.62;
const POINT_RADIUS: f64 = 0.42;
const LABEL_DIGITS: usize = 9;

/// A zone with the scheduler's point in it.
#[derive(Clone, PartialEq)]
pub struct Layer {
    /// Its CSS class.
    pub class: &'static str,
    pub zone: Zone,
    pub point: trace::Point,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    /// From the bottom to the top.
    pub layers: Vec<Layer>,
    /// Further zones that the axes must hold, so that they stand still from step to step.
    #[prop_or_default]
    pub in_view: Vec<Zone>,
    pub clocks: Clocks,
    /// For each clock, whether it is active.
    pub active: Vec<bool>,
    pub axes: Axes,
    /// The entry of the top zone's matrix whose side is lit.
    #[prop_or_default]
    pub lit: Option<Cell>,
}

/// A labelled grid line.
struct Tick {
    /// Its place, from 0 at the start of the axis to 1 at its end.
    share: f64,
    label: String,
}

/// The area between the axes, in pixels.
#[derive(Clone, Copy)]
struct Area {
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
    em: f64,
}

impl Area {
    /// The point at these shares of the width and the height, from the lower left.
    fn point(self, share: Point) -> Point {
        Point::new(self.left + share.x * (self.right - self.left), self.bottom - share.y * (self.bottom - self.top))
    }

    fn line_data(self, from: Point, to: Point) -> String {
        format!("M{}L{}", self.point(from), self.point(to))
    }

    fn circle(self, class: Classes, share: Point, radius_in_ems: f64) -> Html {
        let centre = self.point(share);
        let [cx, cy, r] = [centre.x, centre.y, radius_in_ems * self.em].map(|length| Px(length).to_string());
        html! { <circle {class} {cx} {cy} {r} /> }
    }
}

/// The plot, which fills its box.
#[component]
pub fn ZonePlot(props: &Props) -> Html {
    let frame = use_node_ref();
    let size = use_element_size(frame.clone());
    let description = format!(
        "The zone over {} and {}",
        row_name(&props.clocks, props.axes.x),
        row_name(&props.clocks, props.axes.y)
    );
    html! {
        <div ref={frame} class="zone-plot">
            <svg data-testid="zone-plot" role="img" aria-label={description}>
                if size.width > 0.0 {
                    { picture(props, size) }
                }
            </svg>
        </div>
    }
}

fn picture(props: &Props, ElementSize { width, height, em }: ElementSize) -> Html {
    let Props { layers, clocks, axes, .. } = props;
    let zones = layers.iter().rev().map(|layer| &layer.zone).chain(&props.in_view);
    let projections: Vec<Projection> = zones.map(|zone| Projection::new(zone, clocks, *axes)).collect();
    let window = Projection::window(&projections);

    // The top zone's bounds come first, and so win where two labels would touch.
    let bounds = |clock| projections.iter().flat_map(|zone| zone.extremes(clock)).collect();
    let [top, bottom, right] = [TOP_MARGIN * em, height - BOTTOM_MARGIN * em, width - RIGHT_MARGIN * em];
    let y_ticks = ticks(bounds(Y), window.min.y, window.size().y, |_| em / (bottom - top));
    let label_width = |label: &str| DIGIT_WIDTH * em * label.chars().count() as f64;
    let left = y_ticks.iter().map(|tick| label_width(&tick.label) + 0.9 * em).fold(1.8 * em, f64::max).min(width / 2.0);
    let x_ticks =
        ticks(bounds(X), window.min.x, window.size().x, |label| (label_width(label) + 0.5 * em) / (right - left));
    let area = Area { left, right, top, bottom, em };

    let clock_name = |row: usize, at, anchor| {
        let class = classes!("clock", is_inactive(&props.active, row).then_some("inactive"));
        text(class, at, anchor, row_name(clocks, row))
    };
    let lit = props.lit.and_then(|cell| projections[0].boundary(axes.entry_of(cell)?, window));
    let polygons = layers.iter().zip(projections[..layers.len()].iter().rev());
    html! {
        <>
            { for x_ticks.iter().map(|tick| x_tick(area, tick)) }
            { for y_ticks.iter().map(|tick| y_tick(area, tick)) }
            <path class="axis" d={format!("M{},{}V{}H{}", Px(left), Px(top), Px(bottom), Px(right))} />
            { clock_name(axes.x, Point::new(right, bottom + 2.3 * em), "end") }
            { clock_name(axes.y, Point::new(left - em, top - 0.6 * em), "start") }
            { for polygons.map(|(layer, projection)| polygon(area, layer.class, &projection.polygon(window))) }
            { for lit.map(|boundary| lit_side(area, &boundary)) }
            { for layers.iter().filter_map(|layer| scheduler_point(area, layer, *axes, window)) }
        </>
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

fn x_tick(area: Area, tick: &Tick) -> Html {
    let foot = Point::new(tick.share, 0.0);
    let label = text(classes!("tick"), area.point(foot) + Point::new(0.0, 1.4 * area.em), "middle", &tick.label);
    html! { <><path class="grid" d={area.line_data(foot, Point::new(tick.share, 1.0))} />{ label }</> }
}

fn y_tick(area: Area, tick: &Tick) -> Html {
    let foot = Point::new(0.0, tick.share);
    let label = text(classes!("tick"), area.point(foot) + Point::new(-0.8, 0.35) * area.em, "end", &tick.label);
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
    // A point or a segment has no area to show where it ends, so its ends get small dots.
    if polygon.corners.len() <= 2 {
        for &(corner, border) in polygon.corners.iter().filter(|(_, border)| *border != Border::Cut) {
            borders.push(area.circle(border_class(border), corner, POINT_RADIUS / 2.0));
        }
    }
    html! { <g {class}><polygon points={points.join(" ")} />{ for borders }</g> }
}

/// The whole line of a bound, and on it the side or the corner of the polygon that it makes.
fn lit_side(area: Area, boundary: &Boundary) -> Html {
    html! {
        <g class="lit" data-testid="lit-side">
            <path class="whole-line" d={area.line_data(boundary.line.0, boundary.line.1)} />
            { for boundary.touching.map(|(from, to)| html! { <path class="touching" d={area.line_data(from, to)} /> }) }
        </g>
    }
}

/// An earlier point is a wider ring, so that both can be seen where the two are one.
fn scheduler_point(area: Area, layer: &Layer, axes: Axes, window: Rect) -> Option<Html> {
    let share = share_of(Point::new(layer.point.value(axes.x)?, layer.point.value(axes.y)?), window);
    let radius = if layer.class == "now" { POINT_RADIUS } else { 1.7 * POINT_RADIUS };
    Some(area.circle(classes!("scheduler-point", layer.class), share, radius))
}
