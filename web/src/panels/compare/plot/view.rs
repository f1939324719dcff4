//! The plot as a component: a legend, the chart, and the values at the point that the user has picked.

use web_sys::Element;
use yew::prelude::*;

use super::caption::caption;
use super::chart::{Chart, Mark, Series};
use super::frame::Frame;
use super::shape::Shape;
use crate::common::number::decimal;
use crate::ui::{setting, use_element_size};

const READOUT_DIGITS: usize = 10;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub chart: Chart,
    /// Its test id, and the name of its file.
    pub name: &'static str,
    #[prop_or_default]
    pub class: Classes,
    /// Further downloads, which stand beside that of the picture.
    #[prop_or_default]
    pub children: Html,
}

/// A chart that fills its box. The pointer and the arrow keys pick a point.
#[component]
pub fn Plot(Props { chart, name, class, children }: &Props) -> Html {
    let area = use_node_ref();
    let size = use_element_size(area.clone());
    let picked = use_state_eq(|| None::<usize>);
    let frame = Frame::new(chart, size);
    let pixels: Vec<f64> = chart.readable_xs().into_iter().map(|x| frame.x_pixel(x).unwrap_or(f64::MAX)).collect();
    let picked_point = picked.and_then(|index| Some((index, *pixels.get(index)?)));

    let onkeydown = {
        let picked = picked.clone();
        let last = pixels.len().saturating_sub(1);
        move |event: KeyboardEvent| {
            if let Some(index) = index_after_key(&event.key(), *picked, last) {
                picked.set(Some(index));
                event.prevent_default();
            }
        }
    };
    let pick_nearest = {
        let set_picked = picked.setter();
        let area = area.clone();
        Callback::from(move |event: PointerEvent| {
            let left = area.cast::<Element>().map_or(0.0, |area| area.get_bounding_client_rect().left());
            set_picked.set(nearest(&pixels, f64::from(event.client_x()) - left));
        })
    };
    let onpointerleave = {
        let set_picked = picked.setter();
        move |event: PointerEvent| {
            // A finger leaves as soon as it is lifted, and its reading should stay.
            if event.pointer_type() != "touch" {
                set_picked.set(None);
            }
        }
    };
    html! {
        <figure class={classes!("plot", class.clone())} data-testid={*name}>
            { caption(chart, name, children.clone()) }
            <div ref={area} class="plot-area" tabindex="0" role="group"
                aria-label={format!("{}. The arrow keys read its values.", chart.name)}
                {onkeydown} onpointermove={&pick_nearest} onpointerdown={&pick_nearest} {onpointerleave}
                onblur={setting(&picked, None)}>
                if size.width > 0.0 {
                    <svg aria-hidden="true">
                        { for frame.shapes(chart).iter().map(Shape::to_html) }
                        { for picked_point.map(|(index, x)| cursor(chart, &frame, index, x)) }
                    </svg>
                }
                <div role="status">{ for picked_point.map(|(index, x)| readout(chart, index, x, size.width)) }</div>
            </div>
        </figure>
    }
}

fn index_after_key(key: &str, picked: Option<usize>, last: usize) -> Option<usize> {
    match (key, picked) {
        ("ArrowLeft", Some(index)) => Some(index.min(last).saturating_sub(1)),
        ("ArrowRight", Some(index)) => Some((index + 1).min(last)),
        ("Home" | "ArrowRight", _) => Some(0),
        ("End" | "ArrowLeft", _) => Some(last),
        _ => None,
    }
}

fn nearest(pixels: &[f64], x: f64) -> Option<usize> {
    let distance = |index: usize| (pixels[index] - x).abs();
    (0..pixels.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}

/// A vertical line at the pixel `x`, with a dot on each series.
fn cursor(chart: &Chart, frame: &Frame, index: usize, x: f64) -> Html {
    let dot = |series: &Series| {
        let &(_, value) = series.points.get(index)?;
        let y = frame.y_pixel(value)?;
        Some(html! { <circle class={series.tone.class()} cx={format!("{x:.1}")} cy={format!("{y:.1}")} r="4" /> })
    };
    html! {
        <g class="plot-cursor">
            <path d={format!("M{x:.1} {:.1}V{:.1}", frame.top, frame.bottom)} />
            { for chart.series.iter().filter_map(dot) }
        </g>
    }
}

/// The values at a point, in a box on the side of the cursor that has more room.
fn readout(chart: &Chart, index: usize, x: f64, width: f64) -> Html {
    let x_text = chart.series.first().map(|series| {
        let (start, _) = series.points[index];
        match series.mark {
            Mark::Bars { width } => format!("from {} to below {}", value_text(start), value_text(start + width)),
            Mark::Line | Mark::Dots | Mark::Steps => value_text(start),
        }
    });
    let line = |series: &Series| {
        let &(_, value) = series.points.get(index)?;
        Some(html! { <p>{ series.name }{ ": " }<b class={series.tone.class()}>{ value_text(value) }</b></p> })
    };
    let style = if x < width / 2.0 { format!("left: {x:.0}px") } else { format!("right: {:.0}px", width - x) };
    html! {
        <div class="plot-readout" data-testid="plot-readout" {style}>
            <p>{ &chart.x.label }{ ": " }<b>{ for x_text }</b></p>
            { for chart.series.iter().filter_map(line) }
        </div>
    }
}

fn value_text(value: f64) -> String {
    if value == f64::INFINITY {
        "∞".into()
    } else if value.is_nan() {
        "none".into()
    } else {
        decimal(value, READOUT_DIGITS)
    }
}
