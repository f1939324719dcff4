//! A collapsed cycle is a soft band along its branches. As it collapses, a copy of it shrinks into its head.

use std::collections::BTreeSet;

use loopfold_draw::{CycleMark, Px, Scene};
use yew::prelude::*;

use super::shapes::outline;

/// How far a band reaches from its line, and how much further for each cycle that it holds.
const REACH: f64 = 5.0;
const STEP: f64 = 3.5;
const DEEPEST: usize = 3;

/// `cycles` has the inner ones first, which are drawn last.
pub fn regions(scene: &Scene, cycles: &[CycleMark]) -> Html {
    let mut depths: Vec<usize> = Vec::new();
    for cycle in cycles {
        let holds = |inner: &CycleMark| inner.branches.iter().any(|branch| cycle.branches.contains(branch));
        let inner = cycles.iter().zip(&depths).filter(|(inner, _)| holds(inner) && inner.branches != cycle.branches);
        depths.push(inner.map(|(_, depth)| (depth + 1).min(DEEPEST)).max().unwrap_or(0));
    }
    html! { <g>{ for cycles.iter().zip(depths).rev().map(|(cycle, depth)| region(scene, cycle, depth)) }</g> }
}

fn region(scene: &Scene, cycle: &CycleMark, depth: usize) -> Html {
    let (mut course, mut members) = (String::new(), BTreeSet::new());
    for (edge, branch) in cycle.branches.iter().filter_map(|&at| scene.edge(at.edge).zip(scene.branch(at))) {
        course.extend(edge.shared_line.iter().map(|stem| stem.path.to_string()));
        course += &format!("{}L{}", branch.arrow.path, branch.arrow.head[0]);
        members.extend([edge.source, branch.target]);
    }
    let bodies = || members.iter().filter_map(|&member| scene.location(member)).map(|location| location.body);
    let reach = REACH + STEP * depth as f64;
    let band = |reach: f64, class: &'static str| {
        html! {
            <g {class}>
                <path d={course.clone()} stroke-width={Px(2.0 * reach).to_string()} />
                { for bodies().map(|body| outline(body.grown(reach), "")) }
            </g>
        }
    };
    let ghost = scene.location(cycle.head).filter(|_| cycle.is_folding).map(|head| {
        let style = format!("transform-origin: {}px {}px", Px(head.body.centre.x), Px(head.body.centre.y));
        html! { <g class="ghost" {style}><path d={course.clone()} />{ for bodies().map(|body| outline(body, "")) }</g> }
    });
    let class = classes!(
        "cycle",
        (depth > 0).then_some("outer"),
        cycle.is_folding.then_some("folding"),
        cycle.is_open.then_some("open")
    );
    html! {
        <g key={cycle.collapse} {class} data-testid="cycle" data-collapse={cycle.collapse.to_string()}>
            { band(reach + 1.0, "border") }{ band(reach, "band") }{ for ghost }
        </g>
    }
}
