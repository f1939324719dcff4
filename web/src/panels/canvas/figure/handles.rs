//! What shows while drawing: the places to drag from, the arrow that is being aimed, and the selection box.

use loopfold_draw::edit::Target;
use loopfold_draw::{Body, Element, Hit, LOCATION_RADIUS, Path, Point};
use yew::prelude::*;

use super::shapes::{arrow, circle, rounded_rect};
use crate::panels::canvas::interaction::{ArrowOrigin, Drag, DrawingContext, Interaction, PendingArrow};

// Handles keep these sizes in pixels, until the scene is so small that they would hide it.
const PLUS_RADIUS: f64 = 7.5;
const PLUS_ARM: f64 = 3.8;
const POINT_RADIUS: f64 = 4.0;
const SMALLEST_SCALE: f64 = 0.6;
/// How far outside a location its handles lie.
const RIM_OFFSET: f64 = 2.0;
/// The direction of a location's plus from its centre, in degrees.
const PLUS_HEADING: f64 = 40.0;
/// The height of a pending loop above its location, and the bulge of a pending branch that returns to its source.
const LOOP_HEIGHT: f64 = 44.0;
const RETURN_BULGE: f64 = -50.0;

/// The handles for what the user is doing.
pub fn handles(interaction: &Interaction, context: DrawingContext) -> Html {
    let content = match (interaction.drag(), interaction.pending_arrow) {
        (Some(Drag::Box(rect)), _) => {
            rounded_rect(Body { centre: rect.centre(), size: rect.size(), radius: 0.0 }, "box")
        }
        (_, Some(pending)) => pending_arrow(context, pending).unwrap_or_default(),
        (None, None) if context.can_edit => places_to_drag(interaction, context),
        _ => Html::default(),
    };
    html! { <g class="handles">{ content }</g> }
}

/// The handles of the one selected element, and of the one under the pointer.
fn places_to_drag(interaction: &Interaction, context: DrawingContext) -> Html {
    let pixel = 1.0 / interaction.viewport.scale.max(SMALLEST_SCALE);
    let selected = if let [only] = *context.selection { Some(only) } else { None };
    let hovered =
        interaction.hover.map(|hit| hit.element(context.outline)).filter(|&hovered| Some(hovered) != selected);
    let pluses = [selected, hovered].into_iter().flatten().filter_map(|element| plus(context, element, pixel));
    let hovered_rim = match interaction.hover {
        Some(Hit::Rim(location)) => context.scene.location(location),
        _ => None,
    };
    let points = selected.map(|element| movable_points(context, element)).unwrap_or_default();
    html! {
        <>
            { for hovered_rim.map(|location| rounded_rect(location.body.grown(RIM_OFFSET), "rim")) }
            { for points.into_iter().map(|point| circle(point, POINT_RADIUS * pixel, "movable-point")) }
            { for pluses }
        </>
    }
}

/// The plus sign that an edge or a branch is drawn from. `pixel` is the length of a pixel in the scene.
fn plus(context: DrawingContext, element: Element, pixel: f64) -> Option<Html> {
    let centre = match element {
        Element::Location(location) => {
            context.scene.location(location)?.body.grown(RIM_OFFSET).rim(Point::heading(PLUS_HEADING))
        }
        _ => context.scene.edge(element.edge()?)?.branch_handle(),
    };
    let across = Point::new(PLUS_ARM * pixel, 0.0);
    let down = Point::new(0.0, PLUS_ARM * pixel);
    let arms = format!("M{}L{}M{}L{}", centre - across, centre + across, centre - down, centre + down);
    Some(html! { <g class="plus" data-testid="plus">{ circle(centre, PLUS_RADIUS * pixel, "") }<path d={arms} /></g> })
}

/// The bends and the arrowheads of an edge or a branch.
fn movable_points(context: DrawingContext, element: Element) -> Vec<Point> {
    let Some(edge) = element.edge().and_then(|edge| context.scene.edge(edge)) else { return Vec::new() };
    let offset = context.scene.placement(element.frame(context.outline)).offset;
    let mut points = Vec::new();
    for (at, shape) in edge.branch_refs().zip(&edge.branches) {
        if element == Element::Edge(at.edge) || element == Element::Branch(at) {
            let bends = &context.outline.edges[at.edge].branches[at.branch].bends;
            points.extend(bends.iter().map(|&bend| Point::from(bend) + offset));
            points.push(shape.arrow.notch());
        }
    }
    points
}

/// The arrow, with the outline of the location that it would end in.
fn pending_arrow(context: DrawingContext, pending: PendingArrow) -> Option<Html> {
    let scene = context.scene;
    let source = scene.location(pending.origin.source(context.outline))?.body;
    let (target, class) = match pending.target {
        Target::Location(location) => (scene.location(location)?.body, "aimed-at"),
        Target::New(centre) => {
            (Body { centre, size: Point::new(2.0, 2.0) * LOCATION_RADIUS, radius: LOCATION_RADIUS }, "new-location")
        }
    };
    let branch_point = match pending.origin {
        ArrowOrigin::Location(_) => None,
        ArrowOrigin::Edge(edge) => Some(scene.edge(edge)?.branch_handle()),
        ArrowOrigin::Branch(branch) => scene.edge(branch.edge)?.branch_point(),
    };
    let up = Point::new(0.0, -1.0);
    let path = match (branch_point, target == source) {
        (Some(point), true) => Path::arc(point, target.centre, RETURN_BULGE),
        (Some(point), false) => Path::arc(point, target.centre, 0.0),
        (None, true) => Path::self_loop(source.centre, source.rim(up) + up * LOOP_HEIGHT).leaving(source),
        (None, false) => Path::arc(source.centre, target.centre, 0.0).leaving(source),
    };
    Some(html! {
        <g class="aim" data-testid="aim">{ rounded_rect(target, class) }{ arrow(&path.pointing_at(target)) }</g>
    })
}
