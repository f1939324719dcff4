//! Locations, edges and labels. Each is a component, so that a drag renders only those that move.

use loopfold_draw::{Arrow, Body, DOT_RADIUS, EdgeShape, Label, LocationShape, Point, Px, RING_INSET, Run};
use yew::prelude::*;

use crate::state::Shared;

fn px(length: f64) -> String {
    Px(length).to_string()
}

pub fn outline(body: Body, class: &'static str) -> Html {
    let corner = body.bounds().min;
    html! { <rect {class} x={px(corner.x)} y={px(corner.y)} width={px(body.size.x)} height={px(body.size.y)} rx={px(body.radius)} /> }
}

pub fn circle(centre: Point, radius: f64, class: &'static str) -> Html {
    html! { <circle {class} cx={px(centre.x)} cy={px(centre.y)} r={px(radius)} /> }
}

pub fn arrow(arrow: &Arrow) -> Html {
    html! { <><path class="line" d={arrow.path.to_string()} /><path class="head" d={arrow.head_data()} /></> }
}

pub fn label(label: &Label) -> Html {
    let run = |run: &Run| match run.is_variable {
        true => html! { <tspan>{ run.text.clone() }</tspan> },
        false => run.text.clone().into(),
    };
    let lines = label.lines().map(|(at, line)| {
        let class = classes!(line.role.class(), line.role.is_mathematics().then_some("mathematics"));
        html! { <text {class} x={px(at.x)} y={px(at.y)} text-anchor={label.align().keyword()}>{ for line.runs.iter().map(run) }</text> }
    });
    let leader = label.leader().map(|leader| html! { <path class="leader" d={leader.to_string()} /> });
    html! { <>{ for leader }<g class="label">{ for lines }</g></> }
}

#[derive(Properties, PartialEq)]
pub struct LocationProps {
    pub shape: Shared<LocationShape>,
    pub class: Classes,
}

#[component]
pub fn LocationFigure(LocationProps { shape, class }: &LocationProps) -> Html {
    let name: String = shape.name.text.lines.iter().map(|line| line.plain()).collect();
    let class = classes!("location", shape.has_hidden_branches.then_some("cut"), class.clone());
    html! {
        <g {class} data-testid="location" data-name={name}>
            { outline(shape.body.grown(6.0), "halo") }
            { for shape.entry.iter().map(arrow) }
            { outline(shape.body, "body") }
            if shape.is_final {
                { outline(shape.body.grown(-RING_INSET), "ring") }
            }
            { label(&shape.name) }
            { for shape.caption.iter().map(label) }
        </g>
    }
}

#[derive(Properties, PartialEq)]
pub struct EdgeProps {
    pub shape: Shared<EdgeShape>,
    pub stem: Classes,
    pub branches: Vec<Classes>,
}

#[component]
pub fn EdgeFigure(EdgeProps { shape, stem, branches }: &EdgeProps) -> Html {
    let halo = |path: String, class: &Classes| (!class.is_empty()).then(|| html! { <path class="halo" d={path} /> });
    let branches = shape.branches.iter().zip(branches).map(|(branch, class)| {
        html! {
            <g class={classes!("course", class.clone())} data-testid="branch">
                { for halo(branch.arrow.path.to_string(), class) }
                { arrow(&branch.arrow) }
                { for branch.label.iter().map(label) }
            </g>
        }
    });
    let stem = shape.shared_line.iter().map(|it| {
        html! {
            <g class={classes!("course", stem.clone())} data-testid="stem">
                { for halo(it.path.to_string(), stem) }
                <path class="line" d={it.path.to_string()} />
                { circle(shape.middle(), DOT_RADIUS, "head branch-point") }
                { for it.label.iter().map(label) }
            </g>
        }
    });
    html! { <g data-testid="edge">{ for branches }{ for stem }</g> }
}
