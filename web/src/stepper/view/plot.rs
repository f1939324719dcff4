//! A zone's polygon over two clocks, on top of the one that it came from.

use loopfold_core::unstable::trace::Clocks;
use loopfold_draw::{Point, Px};
use yew::prelude::*;

use crate::number::decimal;
use crate::stepper::replay::polygon::{Border, Polygon, Shadow};
use crate::stepper::replay::zone::ZoneChange;

const SIZE: Point = Point::new(200.0, 190.0);
const BOTTOM: f64 = 152.0;
const TOP: f64 = 22.0;
const RIGHT: f64 = 192.0;
const DIGIT_WIDTH: f64 = 8.0;

pub fn plot(change: &ZoneChange, clocks: &Clocks, axes: (usize, usize)) -> Html {
    let shadow = |zone| Shadow::new(zone, clocks, axes);
    let (now, before) = (shadow(&change.now), change.before.as_ref().map(shadow));
    let family: Vec<_> = change.family.iter().map(shadow).collect();
    let window = Shadow::window(&family);
    // The present zone's bounds come first, and so win where two labels would touch.
    let ticks = |axis, low: f64, length: f64, room: &dyn Fn(&str) -> f64| {
        let mut ticks = Vec::<(f64, String)>::new();
        for value in now
            .ticks(axis)
            .chain(family.iter().flat_map(|shadow| shadow.ticks(axis)))
            .chain((low == 0.0).then_some(0.0))
        {
            let (share, label) = ((value - low) / length, decimal(value, 9));
            if ticks.iter().all(|(other, text)| (other - share).abs() > (room(text) + room(&label)) / 2.0) {
                ticks.push((share, label));
            }
        }
        ticks
    };
    let width = |label: &str| DIGIT_WIDTH * label.chars().count() as f64;
    let upward = ticks(2, window.min.y, window.size().y, &|_| 14.0 / (BOTTOM - TOP));
    let left = upward.iter().map(|(_, label)| width(label) + 10.0).fold(24.0, f64::max).min(100.0);
    let across = ticks(1, window.min.x, window.size().x, &|label| (width(label) + 6.0) / (RIGHT - left));

    let place = move |share: Point| Point::new(left + share.x * (RIGHT - left), BOTTOM - share.y * (BOTTOM - TOP));
    let text = |class: Classes, at: Point, anchor: &'static str, words: &str| {
        html! { <text {class} x={Px(at.x).to_string()} y={Px(at.y).to_string()} text-anchor={anchor}>{ words }</text> }
    };
    let tick = |from: Point, to: Point, shift: Point, anchor, label: &str| {
        html! { <><path class="grid" d={format!("M{}L{}", place(from), place(to))} />{ text(classes!("tick"), place(from) + shift, anchor, label) }</> }
    };
    let name = |row: usize, at, anchor| {
        text(
            classes!("clock", change.is_inactive(clocks, row).then_some("inactive")),
            at,
            anchor,
            &clocks.names[row - 1],
        )
    };
    let description = format!("The zone over {} and {}", clocks.names[axes.0 - 1], clocks.names[axes.1 - 1]);
    html! {
        <svg class="zone-plot" data-testid="zone-plot" viewBox={format!("0 0 {} {}", SIZE.x, SIZE.y)} role="img" aria-label={description}>
            { for across.iter().map(|(x, label)| tick(Point::new(*x, 0.0), Point::new(*x, 1.0), Point::new(0.0, 18.0), "middle", label)) }
            { for upward.iter().map(|(y, label)| tick(Point::new(0.0, *y), Point::new(1.0, *y), Point::new(-8.0, 4.5), "end", label)) }
            <path class="axis" d={format!("M{left},{TOP}V{BOTTOM}H{RIGHT}")} />
            { name(axes.0, Point::new(RIGHT, BOTTOM + 33.0), "end") }
            { name(axes.1, Point::new(left - 14.0, TOP - 8.0), "start") }
            if let Some(before) = before { { shape("before", &before.polygon(window), place) } }
            { shape("now", &now.polygon(window), place) }
        </svg>
    }
}

fn shape(class: &'static str, polygon: &Polygon, place: impl Fn(Point) -> Point) -> Html {
    let strict = |border| (border == Border::Strict).then_some("strict");
    let points: Vec<_> = polygon.corners.iter().map(|(at, _)| place(*at).to_string()).collect();
    let sides = polygon.sides.iter().filter(|side| side.2 != Border::Cut);
    // A point or a segment has no area to show where it ends.
    let ends = polygon.corners.iter().filter(|corner| points.len() <= 2 && corner.1 != Border::Cut);
    html! {
        <g {class}>
            <polygon points={points.join(" ")} />
            { for sides.map(|&(from, to, border)| html! { <path class={classes!(strict(border))} d={format!("M{}L{}", place(from), place(to))} /> }) }
            { for ends.map(|&(at, border)| html! { <circle class={classes!(strict(border))} cx={Px(place(at).x).to_string()} cy={Px(place(at).y).to_string()} r="4.5" /> }) }
        </g>
    }
}
