//! The automaton, drawn from the text and edited by gestures.

mod figure;
mod hand;
mod inspector;
mod lens;
mod picture;
#[cfg(test)]
mod random_gestures;
mod session;
mod tools;

use gloo_events::{EventListener, EventListenerOptions};
use loopfold_core::Report;
use loopfold_draw::edit::{Need, Target, needs};
use loopfold_draw::{Element, Hit, Point, Rect};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::state::{State, View};
use crate::ui::{use_no_flick, use_room};
use figure::{Emphasis, Tags, figure, handles, regions};
pub use hand::GESTURES;
use hand::{Board, Effect, Hand, Motion};
use inspector::Inspector;
pub use picture::Picture;
use session::{Session, Sheet, use_session};

#[component]
pub fn Canvas() -> Html {
    let session = use_session();
    use_effect_with((), {
        let session = session.clone();
        move |()| {
            let listener = listen_to_wheel(session);
            move || drop(listener)
        }
    });
    use_no_flick(session.surface.clone());
    let room = use_room(session.surface.clone());
    if room.width > 0.0 {
        session.hand.borrow_mut().lens.resize(Point::new(room.width, room.height));
    }
    let store = &session.store;
    let sheet = if store.view == View::Text { None } else { session.sheet() };
    let can_edit = sheet.as_ref().is_some_and(|sheet| session.can_edit(sheet));
    let answered = (store.answers.latest.clone(), store.answers.is_solved);
    let needs = use_memo((sheet.clone().filter(|_| can_edit), answered), |(sheet, _)| {
        sheet.as_ref().map(|_| missing(store)).unwrap_or_default()
    });
    let tags = use_memo((sheet.clone(), store.marks.clone(), needs.clone()), |(sheet, marks, needs)| {
        let tags = sheet.as_ref().map(|sheet| Tags::place(&sheet.scene, marks, needs)).unwrap_or_default();
        let scene = sheet.as_ref().map(|sheet| &sheet.scene).filter(|scene| !scene.locations.is_empty());
        (scene.map(|scene| tags.bounds().fold(scene.bounds().grown(10.0), Rect::union)), tags)
    });

    let selection = &store.selection.elements;
    let board = sheet.as_ref().map(|Sheet { outline, scene }| Board { outline, scene, selection, can_edit });
    board.inspect(|&board| follow(&mut session.hand.borrow_mut(), board, store, tags.0));
    let hand = session.hand.borrow();
    let drawing =
        board.filter(|_| hand.lens.size.x > 0.0).map(|board| drawing(&session, &hand, board, &tags.1, &needs));
    let surroundings =
        board.map_or_else(|| tools::absence(store), |board| surroundings(&session, &hand, board, &needs));

    let pointer = |act: fn(&mut Hand, Board, hand::Contact) -> Option<Effect>| {
        let session = session.clone();
        move |event: PointerEvent| _ = session.act(|hand, board| act(hand, board, session.contact(&event)))
    };
    let (presser, typist, leaver) = (session.clone(), session.clone(), session.clone());
    let class = classes!(
        "canvas",
        can_edit.then_some("editable"),
        (hand.motion().is_some() || hand.aim.is_some()).then_some("busy"),
        (hand.lens.is_free() || hand.aim.is_some() || hand.is_boxing || !selection.is_empty()).then_some("engaged"),
    );
    let is_stale = board.is_some() && tools::is_stale(store);
    html! {
        <div {class}>
            <div ref={&session.surface} class={classes!("surface", cursor(&hand, can_edit), is_stale.then_some("stale"))}
                data-testid="canvas" data-stale={is_stale.to_string()} tabindex="0" role="application"
                aria-label="The automaton. Enter selects, Tab moves on, Escape leaves."
                onpointerdown={move |event| presser.press(&event)} onkeydown={move |event| typist.key(&event)}
                onblur={move |_| _ = leaver.act(|hand, _| hand.aim.take().map(|_| Effect::Redraw))}
                onpointermove={pointer(Hand::slide)} onpointerup={pointer(Hand::release)}
                onpointercancel={pointer(|hand, _, contact| hand.lose(contact.id))}
                onpointerleave={pointer(|hand, _, contact| hand.lose(contact.id))}>
                { for drawing }
            </div>
            { surroundings }
        </div>
    }
}

/// Yew hears the wheel at the top of the document, where a listener may not keep the page still.
fn listen_to_wheel(session: Session) -> EventListener {
    let surface: web_sys::Element = session.surface.cast().expect("the canvas is rendered");
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&surface, "wheel", options, move |event| session.wheel(event.unchecked_ref()))
}

fn missing(state: &State) -> Vec<Need> {
    let latest = state.answers.latest.as_ref();
    let errors =
        latest.filter(|latest| latest.is_error() && state.answers.is_solved).map(|latest| latest.diagnostics());
    let has_answer = latest.is_none_or(|latest| matches!(latest.report, Report::Finite(_)));
    needs(&state.document.source, errors.unwrap_or_default(), has_answer)
}

/// Keeps the view on the scene, but still under a drag.
fn follow(hand: &mut Hand, board: Board, state: &State, bounds: Option<Rect>) {
    if hand.motion().is_none() && hand.lens.size.x > 0.0 {
        let unborn = hand.aim.filter(|aim| aim.is_by_key).and_then(|aim| match aim.target {
            Target::New(centre) => Some(Rect::around(centre, Point::new(70.0, 70.0))),
            Target::Location(_) => None,
        });
        let current = state.marks.location.and_then(|location| board.scene.anchor(Element::Location(location)));
        hand.lens.follow(bounds.map(|bounds| unborn.into_iter().fold(bounds, Rect::union)), current);
    }
}

fn cursor(hand: &Hand, can_edit: bool) -> &'static str {
    match (hand.motion(), hand.hover) {
        _ if hand.aim.is_some() || hand.is_boxing => "crosshair",
        (Some(Motion::Box(_)), _) => "crosshair",
        (Some(_), _) => "grabbing",
        (None, None) => "",
        (None, Some(Hit::Rim(_) | Hit::BranchHandle(_))) if can_edit => "crosshair",
        (None, Some(Hit::Location(_) | Hit::Arrowhead(_))) if can_edit => "movable",
        (None, Some(_)) => "pointing",
    }
}

fn drawing(session: &Session, hand: &Hand, board: Board, tags: &Tags, needs: &[Need]) -> Html {
    let preview = match hand.motion() {
        Some(Motion::Shape(shaping)) => Some(board.scene.adjusted(&shaping.apply(board.outline, board.scene))),
        _ => None,
    };
    // Tags and cycles would have to be placed anew in every frame, so they wait for the end of a drag.
    let no_tags = Tags::default();
    let (scene, tags) = preview.as_ref().map_or((board.scene, tags), |preview| (preview, &no_tags));
    let marks = &*session.store.marks;
    let hovered = hand.hover.map(|hit| hit.element(board.outline));
    let (lens, opener) = (hand.lens, session.clone());
    let style =
        format!("transform: translate({:.2}px, {:.2}px) scale({:.4})", lens.offset.x, lens.offset.y, lens.scale);
    html! {
        // Another model gets a new element, so that the view does not glide to it.
        <svg key={session.store.document.serial} class="automaton">
            <g class={classes!("view", lens.is_free().then_some("free"))} {style}>
                { regions(scene, if preview.is_some() { &[] } else { &marks.cycles }) }
                { tags.ties() }
                { figure(scene, Emphasis { marks, selection: board.selection, hovered, needs }) }
                { tags.signs(&Callback::from(move |collapse| opener.open(collapse))) }
                { handles(hand, board) }
            </g>
        </svg>
    }
}

fn surroundings(session: &Session, hand: &Hand, board: Board, needs: &[Need]) -> Html {
    let anchor = board.selection.last().and_then(|&element| board.scene.anchor(element));
    let is_above = anchor.is_some_and(|anchor| hand.lens.to_view(anchor).y > 0.58 * hand.lens.size.y);
    html! {
        <>
            if board.can_edit && board.scene.locations.is_empty() {
                { tools::invitation() }
            }
            if board.can_edit && !board.selection.is_empty() && hand.motion().is_none() {
                <Inspector session={session.clone()} needs={needs.to_vec()} {is_above} />
            }
            { tools::tools(session, hand, board) }
            if let Some(caveat) = tools::caveat(&session.store, board) {
                <p class="canvas-remark" data-testid="canvas-remark">{ caveat }</p>
            } else {
                <p class="canvas-remark hint">{ tools::hint(hand, board) }</p>
            }
            <p class="visually-hidden" role="status" data-testid="canvas-status">{ tools::announcement(hand, board) }</p>
        </>
    }
}
