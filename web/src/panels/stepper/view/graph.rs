//! Draws the zone graph as it stands at a step. A click on a state goes to that state's step.

use loopfold_draw::{Point, Px};
use yew::prelude::*;

use crate::common::Shared;
use crate::common::number::count;
use crate::panels::stepper::graph::{ArcArrow, Focus, Graph, Grid, Picture, Status, Tile};
use crate::ui::{pressing_by_key, term, use_element_size};

/// The size of a name, in the grid's units.
const FONT_SIZE: f64 = 14.0;
const CORNER_RADIUS: f64 = 9.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub class: Classes,
    pub graph: Shared<Graph>,
    pub focus: Focus,
    /// Goes to a step.
    pub on_step: Callback<usize>,
}

/// The graph under its heading. It grows with the element's font.
#[component]
pub fn ZoneGraph(props: &Props) -> Html {
    let Props { graph, focus, .. } = props;
    let frame = use_node_ref();
    let size = use_element_size(frame.clone());
    let grid = use_memo((graph.clone(), graph.folds_by(focus.step)), |(graph, folds)| Grid::new(graph, *folds));
    let pixels_per_unit = size.em / FONT_SIZE;
    let frame_in_units = Point::new(size.width, size.height) * (1.0 / pixels_per_unit);
    let is_measured = size.width > 0.0 && size.height > 0.0;
    let picture = is_measured.then(|| Picture::new(graph, &grid, *focus, frame_in_units));
    let partial_picture = picture.as_ref().filter(|picture| !picture.is_whole);
    html! {
        <section class={props.class.clone()} data-testid="zone-graph" aria-label="Zone graph">
            <header>
                <h3>{ term("Zone graph") }</h3>
                if graph.has_short_labels {
                    <p class="aside">{ "labelled by what changes" }</p>
                }
                if let Some(picture) = partial_picture {
                    <p class="aside" data-testid="graph-neighbourhood">
                        { format!("part of {} states", count(picture.states_found)) }
                    </p>
                } else if !graph.has_short_labels {
                    <p class="aside legend">
                        <span class="waiting">{ "waiting" }</span>
                        <span class="on-stack">{ "on the " }{ term("stack") }</span>
                        <span class="finished">{ "finished" }</span>
                    </p>
                }
            </header>
            <div ref={frame} class={classes!("frame", partial_picture.is_some().then_some("partial"))}>
                { for picture.as_ref().map(|picture| drawing(props, picture, pixels_per_unit)) }
            </div>
        </section>
    }
}

fn drawing(Props { graph, focus, on_step, .. }: &Props, picture: &Picture, pixels_per_unit: f64) -> Html {
    let scale = picture.camera.scale * pixels_per_unit;
    let corner = picture.camera.view.min;
    let style = format!("transform: scale({scale:.4}) translate({}px, {}px)", Px(-corner.x), Px(-corner.y));
    let is_folding = graph.fold_at(*focus).is_some();
    html! {
        // Each page of the naive run has its own origin, so the camera must not glide from one to the next.
        <svg key={graph.states_before} role="group" aria-label="States and branches">
            <g class="camera" {style}>
                <g>{ for picture.tiles.iter().map(|tile| state_tile(tile, on_step)) }</g>
                <g class={classes!("arcs", is_folding.then_some("after-fold"))}>
                    { for picture.arrows.iter().map(arc_arrow) }
                </g>
            </g>
        </svg>
    }
}

fn arc_arrow(arrow: &ArcArrow) -> Html {
    let route = &arrow.route;
    let class = classes!("arc", arrow.is_current.then_some("current"), arrow.closes_cycle.then_some("closing"));
    html! {
        <g key={arrow.arc} {class}>
            <path d={route.arrow.path.to_string()} />
            <path class="head" d={route.arrow.head_data()} />
            if !arrow.label.is_empty() {
                <text x={Px(route.label_at.x).to_string()} y={Px(route.label_at.y).to_string()}
                    text-anchor={route.label_anchor}>{ &arrow.label }</text>
            }
        </g>
    }
}

fn state_tile(tile: &Tile, on_step: &Callback<usize>) -> Html {
    let (status_class, status_words) = status_names(tile.status);
    let is_cycle = tile.cycle_size.is_some();
    let class = classes!("tile", status_class, is_cycle.then_some("folded"), tile.is_compared.then_some("compared"));
    let tooltip = match tile.cycle_size {
        Some(size) => format!("{}: a collapsed cycle of {size}, {status_words}", tile.full_name),
        None => format!("{}: {status_words}", tile.full_name),
    };
    let label = if is_cycle { format!("{} ↻", tile.name) } else { tile.name.clone() };
    let step = tile.step;
    let onclick = on_step.reform(move |_| step);
    let onkeydown = pressing_by_key(on_step.reform(move |()| step));

    let is_there = tile.status != Status::Merged;
    let centre = tile.rect.centre();
    html! {
        <g key={tile.key} {class} style={format!("transform: translate({}px, {}px)", Px(centre.x), Px(centre.y))}
            role="button" tabindex={is_there.then_some("0")} aria-hidden={(!is_there).then_some("true")}
            data-testid={is_there.then_some("state")} data-name={tile.full_name.clone()} {onclick} {onkeydown}>
            <title>{ tooltip }</title>
            if tile.is_compared {
                { rounded_box(tile, "halo", 4.0, 0.0) }
            }
            if is_cycle {
                { rounded_box(tile, "lap", 0.0, 6.0) }
                { rounded_box(tile, "lap", 0.0, 3.0) }
            }
            { rounded_box(tile, "body", 0.0, 0.0) }
            if tile.is_final {
                { rounded_box(tile, "ring", -3.0, 0.0) }
            }
            <text y="5">
                if let Some(number) = tile.number {
                    <tspan>{ format!("{number}\u{a0}\u{a0}") }</tspan>
                }
                { label }
            </text>
        </g>
    }
}

/// A status's CSS class, and its name for the reader.
fn status_names(status: Status) -> (&'static str, &'static str) {
    match status {
        Status::Waiting => ("waiting", "waiting"),
        Status::Current => ("current", "current"),
        Status::OnStack => ("on-stack", "on the stack"),
        Status::Finished => ("finished", "finished"),
        Status::Repeat => ("reached-again", "reached again"),
        Status::Merged => ("merged", "merged"),
    }
}

/// The tile's box around the origin, grown by `margin` and shifted up and to the right by `shift`.
fn rounded_box(tile: &Tile, class: &'static str, margin: f64, shift: f64) -> Html {
    let size = tile.rect.size() + Point::new(2.0 * margin, 2.0 * margin);
    let corner = Point::new(shift, -shift) - size * 0.5;
    let [x, y, width, height, rx] =
        [corner.x, corner.y, size.x, size.y, CORNER_RADIUS + margin].map(|length| Px(length).to_string());
    html! { <rect {class} {x} {y} {width} {height} {rx} /> }
}
