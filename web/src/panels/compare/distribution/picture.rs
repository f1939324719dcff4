//! The plot of the distribution, with the handle that sets the quantile's probability.

use web_sys::Element;
use yew::prelude::*;

use super::chart::Curves;
use super::level::Level;
use super::reading::Reading;
use crate::common::Shared;
use crate::panels::compare::plot::{Frame, Shape, caption, csv_button};
use crate::ui::use_element_size;

const NAME: &str = "distribution";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub curves: Shared<Curves>,
    pub level: Level,
    /// The quantile of that level, in the case that the result is for.
    pub reading: Reading,
    /// Takes the level that the handle is moved to.
    pub on_level: Callback<Level>,
}

/// The plot. A press anywhere in it brings the handle to the nearest round probability on the curve.
#[component]
pub fn Picture(Props { curves, level, reading, on_level }: &Props) -> Html {
    let area = use_node_ref();
    let size = use_element_size(area.clone());
    // An exact quantile past the curves must not stretch the plot under a drag.
    let time = reading.time().filter(|&time| time <= curves.end());
    let chart = curves.chart(level, time);
    let frame = Frame::new(&chart, size);
    let place = |time: Option<f64>, level: &Level| frame.pixel_or_below((time.unwrap_or(curves.end()), level.rest));
    let least_rest = curves.least_chance();

    let place_of_stop =
        |stop: Level| Some((place(Reading::off(curves.of(curves.objective), stop.rest).time(), &stop)?, stop));
    let stops: Vec<_> = Level::stops().filter(|stop| stop.rest >= least_rest).filter_map(place_of_stop).collect();
    let follow = {
        let (area, on_level) = (area.clone(), on_level.clone());
        Callback::from(move |event: PointerEvent| {
            let Some(area) = area.cast::<Element>() else { return };
            if event.type_() == "pointerdown" && event.button() == 0 {
                let _ = area.set_pointer_capture(event.pointer_id());
            }
            let corner = area.get_bounding_client_rect();
            let pointer = (f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top());
            if let Some(level) = nearest(&stops, pointer).filter(|_| area.has_pointer_capture(event.pointer_id())) {
                on_level.emit(level.clone());
            }
        })
    };
    let onkeydown = {
        let (level, on_level) = (level.clone(), on_level.clone());
        move |event: KeyboardEvent| {
            if let Some(next) = level.after_key(&event.key(), least_rest) {
                event.prevent_default();
                on_level.emit(next);
            }
        }
    };
    let saved = curves.clone();
    html! {
        <figure class="plot" data-testid={NAME}>
            { caption(&chart, NAME, csv_button(NAME, move || saved.table())) }
            <div ref={&area} class="plot-area draggable" role="group" aria-label={chart.name}
                onpointerdown={&follow} onpointermove={&follow}>
                if let Some((x, y)) = place(time, level).filter(|_| size.width > 0.0) {
                    <svg aria-hidden="true">{ for frame.shapes(&chart).iter().map(Shape::to_html) }</svg>
                    <div class="quantile-handle" data-testid="quantile-handle" style={format!("left: {x:.1}px; top: {y:.1}px")}
                        role="slider" tabindex="0" aria-label="The quantile’s probability" aria-valuemin="0" aria-valuemax="1"
                        aria-valuenow={(1.0 - level.rest).to_string()}
                        aria-valuetext={reading.words(&level.text).concat()} {onkeydown} />
                }
            </div>
        </figure>
    }
}

fn nearest(stops: &[((f64, f64), Level)], (x, y): (f64, f64)) -> Option<&Level> {
    let distance = |&((stop_x, stop_y), _): &((f64, f64), Level)| (stop_x - x).hypot(stop_y - y);
    stops.iter().min_by(|one, other| distance(one).total_cmp(&distance(other))).map(|(_, level)| level)
}
