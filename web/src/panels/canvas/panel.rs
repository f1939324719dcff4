//! The drawing's panel: the picture, and around it the inspector, the tools and the captions.

use gloo_events::{EventListener, EventListenerOptions};
use loopfold_draw::edit::{Need, Target, needs};
use loopfold_draw::{Element, Hit, Marks, Point, Rect, Scene};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::controller::{Controller, use_controller};
use super::figure::{CycleRegions, Highlighting, Tags, automata, frames, handles};
use super::inspector::Inspector;
use super::interaction::{Drag, DrawingContext, Effect, Interaction, PointerSample};
use super::layout_cache::{DrawingKey, LaidOut};
use super::target_offer::target_offer;
use super::viewport::Subject;
use super::{captions, tools};
use crate::state::{State, View};
use crate::ui::{use_element_size, use_no_fling};

/// The air around the automaton when it is fitted to the view.
const MARGIN: f64 = 10.0;
/// The room that is kept in view for a location that an arrow is about to make.
const NEW_LOCATION_ROOM: Point = Point::new(70.0, 70.0);
/// How many times larger a small automaton is drawn for a projector.
const PRESENTING_ENLARGEMENT: f64 = 1.5;

/// The tags of a scene, and what scene and tags cover together, unless the scene is empty.
#[derive(Default)]
struct Annotations {
    tags: Tags,
    bounds: Option<Rect>,
}

/// The panel.
#[component]
pub fn Canvas() -> Html {
    let controller = use_controller();
    use_wheel(&controller);
    use_no_fling(controller.surface.clone());
    let size = use_element_size(controller.surface.clone());
    if size.width > 0.0 {
        controller.interaction.borrow_mut().viewport.resize(Point::new(size.width, size.height));
    }

    let store = &controller.store;
    let laid_out = if store.view == View::Text { None } else { controller.laid_out() };
    let can_edit = laid_out.as_ref().is_some_and(|laid_out| controller.can_edit(laid_out));
    let editable = laid_out.clone().filter(|_| can_edit);
    let needs =
        use_memo((editable, store.answers.latest.clone(), store.answers.is_solved, store.has_only_questions()), |_| {
            if can_edit { needs_of(store) } else { Vec::new() }
        });
    let annotations = use_memo((laid_out.clone(), store.marks.clone(), needs.clone()), |_| {
        laid_out.as_ref().map(|laid_out| annotate(laid_out, store, &needs)).unwrap_or_default()
    });

    let selection = &store.selection.elements;
    let context =
        laid_out.as_ref().map(|LaidOut { outline, scene }| DrawingContext { outline, scene, selection, can_edit });
    if let Some(context) = context {
        follow_scene(&mut controller.interaction.borrow_mut(), context, store, annotations.bounds);
    }
    let interaction = controller.interaction.borrow();
    let drawn = laid_out.as_ref().zip(context);
    let picture = drawn
        .filter(|_| interaction.viewport.is_measured())
        .map(|(laid_out, context)| picture(&controller, &interaction, laid_out, context, &annotations.tags, &needs));
    let overlays = match drawn {
        Some((laid_out, context)) => overlays(&controller, &interaction, laid_out, context, &needs),
        None => captions::why_no_drawing(store),
    };

    let is_aiming = interaction.pending_arrow.is_some();
    // On a phone, a finger scrolls the page past the drawing until the user has begun to work in it.
    let is_engaged =
        interaction.viewport.is_free() || is_aiming || interaction.is_box_selecting || !selection.is_empty();
    let class = classes!(
        "canvas",
        can_edit.then_some("editable"),
        (interaction.drag().is_some() || is_aiming).then_some("busy"),
        is_engaged.then_some("engaged"),
    );
    let is_stale = context.is_some() && captions::is_stale(store);
    html! {
        <div {class}>
            { surface(&controller, cursor_class(&interaction, can_edit), is_stale, picture) }
            { overlays }
        </div>
    }
}

/// The element that holds the picture, and takes the pointer and the keys.
fn surface(controller: &Controller, cursor: &'static str, is_stale: bool, picture: Option<Html>) -> Html {
    let on_pointer = |handle: fn(&mut Interaction, DrawingContext, PointerSample) -> Option<Effect>| {
        controller.callback(move |controller, event: PointerEvent| {
            controller.act(|interaction, context| handle(interaction, context, controller.sample(&event)));
        })
    };
    let on_lost = on_pointer(|interaction, _, pointer| interaction.pointer_lost(pointer.id));
    let onblur = controller.callback(|controller, _| {
        controller.act(|interaction, _| interaction.pending_arrow.take().map(|_| Effect::Redraw));
    });
    html! {
        <div ref={&controller.surface} class={classes!("surface", cursor, is_stale.then_some("stale"))}
            data-testid="canvas" data-stale={is_stale.to_string()} tabindex="0" role="application"
            aria-label="The drawing. Enter selects, Tab moves on, Escape leaves."
            onkeydown={controller.callback(|controller, event| controller.key_down(&event))}
            onpointerdown={controller.callback(|controller, event| controller.pointer_down(&event))}
            onpointermove={on_pointer(Interaction::pointer_move)} onpointerup={on_pointer(Interaction::pointer_up)}
            onpointercancel={&on_lost} onpointerleave={&on_lost} {onblur}>
            { for picture }
        </div>
    }
}

/// Listens on the surface itself. Yew hears the wheel at the top of the document, where a listener may not keep the page
/// from scrolling.
#[hook]
fn use_wheel(controller: &Controller) {
    let controller = controller.clone();
    use_effect_with((), move |()| {
        let surface: web_sys::Element = controller.surface.cast().expect("the canvas is rendered");
        let options = EventListenerOptions::enable_prevent_default();
        let on_wheel = move |event: &Event| controller.wheel(event.unchecked_ref());
        let listener = EventListener::new_with_options(&surface, "wheel", options, on_wheel);
        move || drop(listener)
    });
}

/// What the elements lack or have wrong.
fn needs_of(state: &State) -> Vec<Need> {
    // The errors of an earlier text would point at the wrong elements.
    let errors = if state.answers.is_solved { state.errors() } else { &[] };
    let has_answer =
        state.answers.latest.is_none() || state.answers.latest_finite().is_some() || state.has_only_questions();
    needs(&state.document.source, errors, has_answer)
}

fn annotate(LaidOut { scene, .. }: &LaidOut, state: &State, needs: &[Need]) -> Annotations {
    let tags = Tags::place(scene, &state.marks, needs);
    let is_empty = scene.is_empty();
    // A frame has that air inside it.
    let margin = if scene.frames.is_empty() { MARGIN } else { 0.0 };
    let bounds = (!is_empty).then(|| tags.bounds().fold(scene.bounds().grown(margin), Rect::union));
    Annotations { tags, bounds }
}

/// Keeps the view on the scene, but still under a drag.
fn follow_scene(interaction: &mut Interaction, context: DrawingContext, state: &State, mut bounds: Option<Rect>) {
    if interaction.drag().is_some() || !interaction.viewport.is_measured() {
        return;
    }
    if let Some(arrow) = interaction.pending_arrow.filter(|arrow| arrow.is_by_key)
        && let Target::New(centre) = arrow.target
    {
        let room = Rect::around(centre, NEW_LOCATION_ROOM);
        bounds = bounds.map(|bounds| bounds.union(room));
        interaction.viewport.admit(room);
    }
    let current =
        stepper_location(context, &state.marks).and_then(|location| context.scene.anchor(Element::Location(location)));
    interaction.viewport.follow(bounds.zip(context.scene.start()).map(|(bounds, start)| Subject {
        bounds,
        start,
        current,
        lit: lit_in_frames(context.scene, &state.marks),
        wants_inspector_room: context.can_edit && state.position.step.is_none() && !state.is_presenting,
        enlargement: if state.is_presenting { PRESENTING_ENLARGEMENT } else { 1.0 },
    }));
}

/// The location that the view keeps in sight. In a network that is where the first process moves, while any does.
fn stepper_location(context: DrawingContext, marks: &Marks) -> Option<usize> {
    if !context.outline.is_framed {
        return marks.locations.first().copied();
    }
    let moving = marks.edges.iter().find_map(|&edge| context.scene.edge(edge));
    moving.map(|edge| edge.source)
}

/// What the current locations and the middles of the firing edges cover, in a network.
fn lit_in_frames(scene: &Scene, marks: &Marks) -> Option<Rect> {
    if scene.frames.is_empty() {
        return None;
    }
    let bodies = marks.locations.iter().filter_map(|&location| scene.location(location)).map(|it| it.body.bounds());
    let middles = marks.edges.iter().filter_map(|&edge| scene.edge(edge)).map(|edge| Rect::holding([edge.middle()]));
    bodies.chain(middles).reduce(Rect::union).map(|lit| lit.grown(MARGIN))
}

fn cursor_class(interaction: &Interaction, can_edit: bool) -> &'static str {
    if interaction.pending_arrow.is_some() || interaction.is_box_selecting {
        return "crosshair";
    }
    match (interaction.drag(), interaction.hover) {
        (Some(Drag::Box(_)), _) => "crosshair",
        (Some(_), _) => "grabbing",
        (None, Some(Hit::Rim(_) | Hit::BranchHandle(_))) if can_edit => "crosshair",
        (None, Some(Hit::Location(_) | Hit::Arrowhead(_))) if can_edit => "movable",
        (None, Some(_)) => "pointing",
        (None, None) => "",
    }
}

/// The SVG. During a drag it shows the scene as the drag would leave it.
fn picture(
    controller: &Controller,
    interaction: &Interaction,
    laid_out: &LaidOut,
    context: DrawingContext,
    tags: &Tags,
    needs: &[Need],
) -> Html {
    let marks = &*controller.store.marks;
    let preview = match interaction.drag() {
        Some(Drag::Shape(shaping)) => Some(context.scene.adjusted(&shaping.apply(context.outline, context.scene))),
        _ => None,
    };
    let scene = preview.as_ref().unwrap_or(context.scene);
    // Tags and cycles would have to be placed anew in every frame, so they are unseen until a drag ends. They stay in
    // the document, since to make them all again would hold up the drop.
    let set_aside = preview.is_some().then_some("set-aside");

    let hovered = interaction.hover.map(|hit| hit.element(context.outline));
    let unreached = controller.store.unreached_locations();
    let highlighting = Highlighting { marks, selection: context.selection, hovered, needs, unreached };
    let viewport = interaction.viewport;
    let Point { x, y } = viewport.offset;
    let style = format!("transform: translate({x:.2}px, {y:.2}px) scale({:.4})", viewport.scale);
    html! {
        // Another model gets a new element, so that the view does not glide to it.
        <svg key={format!("{:?}", DrawingKey::of(&controller.store))} class="automaton">
            <g class={classes!("view", viewport.is_free().then_some("free"))} {style}>
                { frames(scene) }
                <g class={set_aside}>
                    <CycleRegions scene={laid_out.scene.clone()} marks={controller.store.marks.clone()} />
                    { tags.leaders() }
                </g>
                { automata(scene, highlighting, Some("automaton")) }
                <g class={set_aside}>{ tags.plates(&controller.callback(Controller::open_card)) }</g>
                { handles(interaction, context) }
            </g>
        </svg>
    }
}

fn overlays(
    controller: &Controller,
    interaction: &Interaction,
    laid_out: &LaidOut,
    context: DrawingContext,
    needs: &[Need],
) -> Html {
    let viewport = interaction.viewport;
    html! {
        <>
            if context.can_edit && context.scene.is_empty() {
                { captions::invitation() }
            }
            if context.can_edit && !context.selection.is_empty() && interaction.drag().is_none() {
                <Inspector controller={controller.clone()} laid_out={laid_out.clone()} needs={needs.to_vec()} {viewport} />
            }
            { target_offer(controller) }
            { tools::toolbars(controller, interaction, context) }
            if let Some(caveat) = captions::caveat(&controller.store, context, viewport) {
                <p class="canvas-remark" data-testid="canvas-remark">{ caveat }</p>
            } else {
                <p class="canvas-remark hint">{ captions::hint(interaction, context) }</p>
            }
            <p class="visually-hidden" role="status" data-testid="canvas-status">
                { captions::announcement(interaction, context) }
                { for captions::unreached_selection(&controller.store, context).map(|remark| format!(". {remark}")) }
            </p>
        </>
    }
}
