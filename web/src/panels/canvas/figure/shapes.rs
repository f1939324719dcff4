//! The scene's plain geometry as SVG elements.

use loopfold_draw::{Arrow, Body, Label, Line, Point, Px, Role};
use yew::prelude::*;

fn px(length: f64) -> String {
    Px(length).to_string()
}

/// A rectangle with round corners, which is also how a round location is drawn.
pub fn rounded_rect(body: Body, class: &'static str) -> Html {
    let corner = body.bounds().min;
    html! {
        <rect {class} x={px(corner.x)} y={px(corner.y)} width={px(body.size.x)} height={px(body.size.y)}
            rx={px(body.radius)} />
    }
}

/// A circle.
pub fn circle(centre: Point, radius: f64, class: &'static str) -> Html {
    html! { <circle {class} cx={px(centre.x)} cy={px(centre.y)} r={px(radius)} /> }
}

/// A line with its head.
pub fn arrow(arrow: &Arrow) -> Html {
    html! { <><path class="line" d={arrow.path.to_string()} /><path class="head" d={arrow.head_data()} /></> }
}

/// A label's lines of text, and the thin line to its element if it stands far from that.
pub fn label(label: &Label) -> Html {
    let anchor = label.align().keyword();
    let leader = label.leader().map(|leader| html! { <path class="leader" d={leader.to_string()} /> });
    html! {
        <>
            { for leader }
            <g class="label">{ for label.lines().map(|(at, line)| text_line(line, at, anchor)) }</g>
        </>
    }
}

fn text_line(line: &Line, at: Point, anchor: &'static str) -> Html {
    let class = classes!(line.role.class(), line.role.is_mathematics().then_some("mathematics"));
    // The style sheet sets each `tspan` in italics.
    let runs = line.runs.iter().map(|run| {
        if run.is_variable {
            html! { <tspan>{ &run.text }</tspan> }
        } else {
            run.text.as_str().into()
        }
    });
    html! { <text {class} x={px(at.x)} y={px(at.y)} text-anchor={anchor} data-hint={hint(line.role)}>{ for runs }</text> }
}

/// What a line of this role means, for a reader who has not seen such a drawing before.
fn hint(role: Role) -> Option<&'static str> {
    match role {
        Role::Invariant => Some("An invariant: a run may stay in this location only for as long as it holds."),
        Role::Guard => Some("A guard: the edge can be taken only at a moment when it holds."),
        Role::Weight => Some("The probability that chance picks this branch."),
        Role::Update => Some("What this branch sets. A clock that is set to 0 starts again from there."),
        Role::Action => Some("The edge’s action. One with ! fires together with one with ? in another automaton."),
        Role::Title | Role::Name | Role::Remark => None,
    }
}
