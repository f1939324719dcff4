//! What shows while drawing: the places to drag from, the arrow that is being aimed, and the selection box.

use loopfold_draw::edit::Target;
use loopfold_draw::{Body, Element, Hit, LOCATION_RADIUS, Path, Point};
use yew::prelude::*;

use super::shapes::{arrow, circle, outline};
use crate::canvas::hand::{Aim, Board, Hand, Motion, Origin};

pub fn handles(hand: &Hand, board: Board) -> Html {
    // Handles keep their size on the screen.
    let unit = 1.0 / hand.lens.scale.max(0.6);
    let content = match (hand.motion(), hand.aim) {
        (Some(Motion::Box(rect)), _) => outline(Body { centre: rect.centre(), size: rect.size(), radius: 0.0 }, "box"),
        (_, Some(aim)) => aimed(board, aim).unwrap_or_default(),
        (None, None) if board.can_edit => {
            let selected = board.selection.first().copied().filter(|_| board.selection.len() == 1);
            let hovered = hand.hover.map(|hit| hit.element(board.outline)).filter(|&it| Some(it) != selected);
            let knobs = selected.into_iter().chain(hovered).filter_map(|element| knob(board, element, unit));
            let rim = match hand.hover {
                Some(Hit::Rim(location)) => board.scene.location(location),
                _ => None,
            };
            html! {
                <>
                    { for rim.map(|location| outline(location.body.grown(2.0), "rim")) }
                    { for selected.map(|element| grips(board, element, unit)) }
                    { for knobs }
                </>
            }
        }
        _ => Html::default(),
    };
    html! { <g class="handles">{ content }</g> }
}

/// The plus sign that an edge or a branch is drawn from.
fn knob(board: Board, element: Element, unit: f64) -> Option<Html> {
    let at = match element {
        Element::Location(location) => board.scene.location(location)?.body.grown(2.0).rim(Point::heading(40.0)),
        _ => board.scene.edge(element.edge()?)?.branch_handle(),
    };
    let (across, down) = (Point::RIGHT * (3.8 * unit), Point::RIGHT.left() * (3.8 * unit));
    let plus = format!("M{}L{}M{}L{}", at - across, at + across, at - down, at + down);
    Some(html! { <g class="knob" data-testid="knob">{ circle(at, 7.5 * unit, "") }<path d={plus} /></g> })
}

/// The bends and the arrowheads of a selected edge or branch.
fn grips(board: Board, element: Element, unit: f64) -> Html {
    let Some(edge) = element.edge().and_then(|edge| board.scene.edge(edge)) else { return Html::default() };
    let meant = edge
        .branch_refs()
        .zip(&edge.branches)
        .filter(|(at, _)| [Element::Edge(at.edge), Element::Branch(*at)].contains(&element));
    let points = meant.flat_map(|(at, branch)| {
        let bends = board.outline.edges[at.edge].branches[at.branch].bends.iter().map(|&bend| bend.into());
        bends.chain([branch.arrow.head[2]])
    });
    points.map(|point| circle(point, 4.0 * unit, "grip")).collect()
}

fn aimed(board: Board, aim: Aim) -> Option<Html> {
    let source = board.scene.location(aim.origin.source(board.outline))?.body;
    let (target, class) = match aim.target {
        Target::Location(location) => (board.scene.location(location)?.body, "aimed-at"),
        Target::New(centre) => {
            (Body { centre, size: Point::new(2.0, 2.0) * LOCATION_RADIUS, radius: LOCATION_RADIUS }, "unborn")
        }
    };
    let fork = match aim.origin {
        Origin::Location(_) => None,
        Origin::Edge(edge) => Some(board.scene.edge(edge)?.branch_handle()),
        Origin::Head(branch) => board.scene.edge(branch.edge)?.shared_line.as_ref().map(|stem| stem.path.at(1.0)),
    };
    let up = Point::RIGHT.left();
    let path = match fork {
        Some(point) => Path::arc(point, target.centre, if target == source { -50.0 } else { 0.0 }),
        None if target == source => Path::self_loop(source.centre, source.rim(up) + up * 44.0).leaving(source),
        None => Path::arc(source.centre, target.centre, 0.0).leaving(source),
    };
    Some(html! { <g class="aim" data-testid="aim">{ outline(target, class) }{ arrow(&path.pointing_at(target)) }</g> })
}
