//! The frames, the locations and the edges, with the classes that highlight them. Locations and edges are components, so that a drag renders only
//! those that move.

use std::f64::consts::FRAC_1_SQRT_2;
use std::rc::Rc;

use loopfold_draw::edit::Need;
use loopfold_draw::{Body, DOT_RADIUS, EdgeShape, Element, LocationShape, Marks, Path, Point, Px, RING_INSET, Scene};
use loopfold_model::outline::BranchRef;
use yew::prelude::*;

use super::shapes::{arrow, circle, label, rounded_rect};
use crate::common::Shared;

/// How far the glow of a highlighted location reaches.
const HALO_WIDTH: f64 = 6.0;
const SIGN_RADIUS: f64 = 7.0;

const UNREACHED: &str = "No run comes here. The way leads over an edge that the clocks never allow.";

/// Everything that makes one element look unlike another.
#[derive(Clone, Copy)]
pub struct Highlighting<'a> {
    /// What the stepper marks.
    pub marks: &'a Marks,
    pub selection: &'a [Element],
    pub hovered: Option<Element>,
    /// What elements lack.
    pub needs: &'a [Need],
    /// The locations that timing makes unreachable.
    pub unreached: &'a [usize],
}

impl Highlighting<'_> {
    /// The classes of a shape that stands for any of these elements.
    fn editing_classes(self, elements: &[Element]) -> Classes {
        let is_selected = elements.iter().any(|element| self.selection.contains(element));
        let is_hovered = self.hovered.is_some_and(|hovered| elements.contains(&hovered));
        let is_lacking = self.needs.iter().any(|need| elements.contains(&need.element));
        classes!(is_selected.then_some("selected"), is_hovered.then_some("hovered"), is_lacking.then_some("lacking"))
    }

    fn location_classes(self, location: usize) -> Classes {
        classes!(
            self.editing_classes(&[Element::Location(location)]),
            self.marks.locations.contains(&location).then_some("current"),
            self.marks.fixed_point.contains(&location).then_some("fixed-point"),
        )
    }

    /// The line up to the branch point is marked along with any of its branches.
    fn shared_line_classes(self, edge: usize) -> Classes {
        let fires = self.marks.edges.contains(&edge);
        classes!(self.editing_classes(&[Element::Edge(edge)]), self.run_classes(fires, |branch| branch.edge == edge))
    }

    fn branch_classes(self, edge: &EdgeShape, branch: BranchRef) -> Classes {
        // An edge with one branch has no shared line to show that it fires.
        let fires = self.marks.edges.contains(&edge.index) && edge.shared_line.is_none();
        let is_folding = self.marks.cycles.iter().any(|cycle| cycle.is_folding && cycle.branches.contains(&branch));
        classes!(
            self.editing_classes(&[Element::Edge(edge.index), Element::Branch(branch)]),
            self.run_classes(fires, |other| *other == branch),
            is_folding.then_some("folded"),
        )
    }

    /// The classes that the stepper gives to a line, which `carries` some branches.
    fn run_classes(self, fires: bool, carries: impl Fn(&BranchRef) -> bool) -> Classes {
        let marks = self.marks;
        let repeating = marks.repeats_from.and_then(|start| marks.path.get(start..)).unwrap_or_default();
        classes!(
            (fires || marks.branches.iter().any(&carries)).then_some("current"),
            marks.path.iter().any(&carries).then_some("witness"),
            repeating.iter().any(&carries).then_some("repeating"),
        )
    }
}

/// The grounds of the frames, which lie under everything else.
pub fn frames(scene: &Scene) -> Html {
    html! { <g>{ for scene.frames.iter().map(|frame| rounded_rect(frame.body(), "frame-ground")) }</g> }
}

/// A group for each automaton, which gets this `data-testid`.
pub fn automata(scene: &Scene, highlighting: Highlighting, test_id: Option<&'static str>) -> Html {
    if scene.frames.is_empty() {
        return html! { <g data-testid={test_id}>{ shapes(&scene.locations, &scene.edges, highlighting) }</g> };
    }
    let groups = scene.frames.iter().enumerate().map(|(index, frame)| {
        let (locations, edges) = scene.shapes_in(index);
        html! {
            <g data-testid={test_id} data-name={frame.heading.name.clone()}>
                <g class={classes!("frame", highlighting.editing_classes(&[Element::Automaton(index)]))}>
                    { rounded_rect(frame.body(), "frame-border") }
                    <g data-testid="automaton-title">{ for frame.labels().map(label) }</g>
                </g>
                { shapes(locations, edges, highlighting) }
            </g>
        }
    });
    html! { <g>{ for groups }</g> }
}

/// The edges, and over them the locations.
fn shapes(locations: &[Rc<LocationShape>], edges: &[Rc<EdgeShape>], highlighting: Highlighting) -> Html {
    let edges = edges.iter().map(|shape| {
        let shared_line = highlighting.shared_line_classes(shape.index);
        let branches: Vec<_> = shape.branch_refs().map(|branch| highlighting.branch_classes(shape, branch)).collect();
        let is_unused = highlighting.marks.unused_edges.contains(&shape.index);
        html! { <EdgeFigure shape={Shared::from(shape.clone())} {shared_line} {branches} {is_unused} /> }
    });
    let locations = locations.iter().map(|shape| {
        let class = highlighting.location_classes(shape.index);
        let is_unreached = highlighting.unreached.contains(&shape.index);
        html! { <LocationFigure shape={Shared::from(shape.clone())} {class} {is_unreached} /> }
    });
    html! { <><g>{ for edges }</g><g>{ for locations }</g></> }
}

#[derive(Properties, PartialEq)]
struct LocationProps {
    shape: Shared<LocationShape>,
    class: Classes,
    is_unreached: bool,
}

#[component]
fn LocationFigure(LocationProps { shape, class, is_unreached }: &LocationProps) -> Html {
    let name: String = shape.name.text.lines.iter().map(|line| line.plain()).collect();
    let class = classes!(
        "location",
        shape.has_hidden_branches.then_some("cut"),
        is_unreached.then_some("unreached"),
        class.clone()
    );
    html! {
        <g {class} data-testid="location" data-name={name} data-hint={is_unreached.then_some(UNREACHED)}>
            { rounded_rect(shape.body.grown(HALO_WIDTH), "halo") }
            { for shape.entry.iter().map(arrow) }
            { rounded_rect(shape.body, "body") }
            if shape.is_final {
                { rounded_rect(shape.body.grown(-RING_INSET), "ring") }
            }
            { label(&shape.name) }
            { for shape.caption.iter().map(label) }
            if *is_unreached {
                { no_entry_sign(shape.body) }
            }
        </g>
    }
}

/// A barred circle on the upper right of a location's rim.
fn no_entry_sign(body: Body) -> Html {
    let bounds = body.bounds();
    // A round corner cuts this much off the corner of the bounds, in both directions.
    let inset = body.radius * (1.0 - FRAC_1_SQRT_2);
    let centre = Point::new(bounds.max.x - inset, bounds.min.y + inset);
    let reach = SIGN_RADIUS * FRAC_1_SQRT_2;
    let length = Px(2.0 * reach);
    html! {
        <g class="no-entry" data-testid="unreached">
            { circle(centre, SIGN_RADIUS, "disc") }
            <path d={format!("M{} {}l{length} -{length}", Px(centre.x - reach), Px(centre.y + reach))} />
        </g>
    }
}

#[derive(Properties, PartialEq)]
struct EdgeProps {
    shape: Shared<EdgeShape>,
    /// The classes of the line up to the branch point.
    shared_line: Classes,
    /// The classes of each branch.
    branches: Vec<Classes>,
    /// Whether the scheduler never takes it.
    is_unused: bool,
}

#[component]
fn EdgeFigure(EdgeProps { shape, shared_line, branches, is_unused }: &EdgeProps) -> Html {
    let branches = shape.branches.iter().zip(branches).map(|(branch, class)| {
        html! {
            <g class={classes!("edge-part", class.clone())} data-testid="branch">
                { for halo(&branch.arrow.path, class) }
                { arrow(&branch.arrow) }
                { for branch.label.iter().map(label) }
            </g>
        }
    });
    html! {
        <g class={classes!(is_unused.then_some("unused"))} data-testid="edge">
            { for branches }
            if let Some(line) = &shape.shared_line {
                <g class={classes!("edge-part", shared_line.clone())} data-testid="shared-line">
                    { for halo(&line.path, shared_line) }
                    <path class="line" d={line.path.to_string()} />
                    { circle(shape.middle(), DOT_RADIUS, "head branch-point") }
                    { for line.label.iter().map(label) }
                </g>
            }
        </g>
    }
}

/// The glow under a line, which only a highlighted one needs.
fn halo(path: &Path, class: &Classes) -> Option<Html> {
    (!class.is_empty()).then(|| html! { <path class="halo" d={path.to_string()} /> })
}
