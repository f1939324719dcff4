//! A collapsed cycle is a soft band along its branches. As it collapses, a copy of it shrinks into its head.
//! In a network, each automaton's part shrinks into the location that that automaton is in.

use std::collections::BTreeSet;

use loopfold_draw::{Body, CycleMark, Marks, Px, Scene};
use loopfold_model::outline::BranchRef;
use yew::prelude::*;

use super::shapes::rounded_rect;
use crate::common::Shared;

/// How far a band reaches from its line, and how much further for each level of cycles inside it.
const REACH: f64 = 5.0;
const REACH_PER_LEVEL: f64 = 3.5;
const MOST_LEVELS: usize = 3;

/// What a cycle covers in the scene.
struct CycleShape {
    /// The SVG path data of its lines.
    lines: String,
    locations: Vec<Body>,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scene: Shared<Scene>,
    pub marks: Shared<Marks>,
}

/// The bands of the marked cycles, with the inner ones on top. As a component, it is not rendered again during a drag.
#[component]
pub fn CycleRegions(Props { scene, marks }: &Props) -> Html {
    let cycles = &marks.cycles;
    let regions = cycles.iter().zip(inner_levels(cycles)).rev().map(|(cycle, levels)| region(scene, cycle, levels));
    html! { <g>{ for regions }</g> }
}

/// For each cycle, how many levels of earlier cycles lie inside it.
fn inner_levels(cycles: &[CycleMark]) -> Vec<usize> {
    let mut all_levels: Vec<usize> = Vec::new();
    for cycle in cycles {
        let mut levels = 0;
        for (earlier, earlier_levels) in cycles.iter().zip(&all_levels) {
            let overlaps = earlier.branches.iter().any(|branch| cycle.branches.contains(branch));
            if overlaps && earlier.branches != cycle.branches {
                levels = levels.max(earlier_levels + 1);
            }
        }
        all_levels.push(levels.min(MOST_LEVELS));
    }
    all_levels
}

fn region(scene: &Scene, cycle: &CycleMark, levels: usize) -> Html {
    let shape = CycleShape::new(scene, &cycle.branches);
    let reach = REACH + REACH_PER_LEVEL * levels as f64;
    let copies = if cycle.is_folding { shrinking_copies(scene, cycle) } else { Vec::new() };
    let class = classes!(
        "cycle",
        (levels > 0).then_some("outer"),
        cycle.is_folding.then_some("folding"),
        cycle.is_open.then_some("open"),
    );
    html! {
        <g key={cycle.collapse} {class} data-testid="cycle" data-collapse={cycle.collapse.to_string()}>
            { shape.band(reach + 1.0, "border") }
            { shape.band(reach, "band") }
            { for copies }
        </g>
    }
}

/// A copy of the cycle's part in each automaton that has a head of it.
fn shrinking_copies(scene: &Scene, cycle: &CycleMark) -> Vec<Html> {
    let frame_of = |location| scene.location(location).map(|shape| scene.frame_near(shape.body.centre));
    let mut seen = BTreeSet::new();
    let mut copies = Vec::new();
    for head in cycle.heads.iter().filter_map(|&head| scene.location(head)) {
        let frame = frame_of(head.index);
        if seen.insert(frame) {
            let mut branches = cycle.branches.clone();
            branches.retain(|branch| scene.edge(branch.edge).is_some_and(|edge| frame_of(edge.source) == frame));
            copies.push(CycleShape::new(scene, &branches).shrinking_copy(head.body));
        }
    }
    copies
}

impl CycleShape {
    fn new(scene: &Scene, branches: &[BranchRef]) -> Self {
        let mut lines = String::new();
        let mut members = BTreeSet::new();
        for &at in branches {
            // A neighbourhood may show only a part of the cycle.
            let Some((edge, branch)) = scene.edge(at.edge).zip(scene.branch(at)) else { continue };
            if let Some(shared_line) = &edge.shared_line {
                lines += &shared_line.path.to_string();
            }
            lines += &format!("{}L{}", branch.arrow.path, branch.arrow.tip());
            members.extend([edge.source, branch.target]);
        }
        let locations = members.into_iter().filter_map(|member| scene.location(member)).map(|shape| shape.body);
        Self { lines, locations: locations.collect() }
    }

    fn band(&self, reach: f64, class: &'static str) -> Html {
        html! {
            <g {class}>
                <path d={self.lines.clone()} stroke-width={Px(2.0 * reach).to_string()} />
                { for self.locations.iter().map(|body| rounded_rect(body.grown(reach), "")) }
            </g>
        }
    }

    fn shrinking_copy(&self, head: Body) -> Html {
        let style = format!("transform-origin: {}px {}px", Px(head.centre.x), Px(head.centre.y));
        html! {
            <g class="shrinking-copy" {style}>
                <path d={self.lines.clone()} />
                { for self.locations.iter().map(|&body| rounded_rect(body, "")) }
            </g>
        }
    }
}
