//! Takes the state's outline, and gives its scene.
//!
//! A model is laid out when it is opened. After that each scene is made from the one before, so that nothing jumps. A
//! model that is too large is drawn as the neighbourhood of one location, which follows the stepper. The frames
//! of a network are arranged anew whenever the view that they are to fill changes its size.

use std::cell::RefCell;

use loopfold_draw::edit::Shaping;
use loopfold_draw::{Point, Scene, SceneHistory, USUAL_VIEW};
use loopfold_model::network_outline::NetworkOutline;
use yew::prelude::*;

use crate::common::Shared;
use crate::state::State;

/// An outline and its picture.
#[derive(Clone, PartialEq)]
pub struct LaidOut {
    pub outline: Shared<NetworkOutline>,
    pub scene: Shared<Scene>,
}

/// What [`LayoutCache::update`] has done about the scene.
pub enum SceneChange {
    /// The outline and its scene are the ones before.
    Kept,
    /// The scene has been made from this one.
    Revised(Shared<Scene>),
    /// The scene has been laid out anew.
    LaidOut,
}

/// The cache that the canvas draws from. The exports read it too, so that they save what is shown.
pub type SharedLayout = Shared<RefCell<LayoutCache>>;

/// The page's cache.
#[hook]
pub fn use_layout() -> SharedLayout {
    use_context().expect("the app provides the layout")
}

/// Tells apart the drawings that have nothing to do with each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DrawingKey {
    /// The serial of the document.
    serial: u64,
    is_product: bool,
    /// The question that has a product of its own, while its run is played on that.
    question: Option<usize>,
}

impl DrawingKey {
    /// The key of what the state has drawn.
    pub fn of(state: &State) -> Self {
        let is_product = state.shown_product().is_some();
        Self { serial: state.document.serial, is_product, question: state.played_question().filter(|_| is_product) }
    }
}

/// The last scene, and what it was made for.
#[derive(Default)]
pub struct LayoutCache {
    last: Option<LaidOut>,
    history: SceneHistory,
    key: DrawingKey,
    /// The size of the view that the frames are arranged for.
    view: Option<Point>,
    /// The locations that neighbourhoods are drawn around. In each automaton the first counts.
    centres: Vec<usize>,
    /// The stepper's locations, when they were last looked at.
    stepper_locations: Vec<usize>,
}

impl LayoutCache {
    /// The picture of what the state has drawn, if anything. `view` is the size for frames to fill, if there is one.
    pub(super) fn update(&mut self, state: &State, view: Option<Point>) -> Option<(LaidOut, SceneChange)> {
        let key = DrawingKey::of(state);
        if self.key != key {
            *self = Self { key, view: self.view, ..Self::default() };
        }
        let outline = state.drawn_outline()?.clone();
        self.follow_stepper(&state.marks.locations);
        let has_new_view = view.is_some() && view != self.view;
        self.view = view.or(self.view);
        let view = self.view.unwrap_or(USUAL_VIEW);
        if let Some(last) = self.last.as_mut().filter(|last| last.outline == outline) {
            if !has_new_view || !outline.is_framed {
                return Some((last.clone(), SceneChange::Kept));
            }
            last.scene = self.history.rearrange(&outline, view)?.into();
            return Some((last.clone(), SceneChange::LaidOut));
        }

        // A product that has grown or shrunk is another automaton, and has no tool to lay it out anew.
        let is_alike = |last: &LaidOut| {
            (state.is_editable && !key.is_product) || last.outline.locations.len() == outline.locations.len()
        };
        let revised = if self.last.as_ref().is_none_or(is_alike) { self.history.advance(&outline, view) } else { None };
        let (scene, change) = match (revised, self.last.take()) {
            (Some(scene), Some(last)) => (scene, SceneChange::Revised(last.scene)),
            (Some(scene), None) => (scene, SceneChange::LaidOut),
            (None, _) => (self.history.restart(Scene::around(&outline, &self.centres, view)), SceneChange::LaidOut),
        };
        let laid_out = LaidOut { outline, scene: scene.into() };
        self.last = Some(laid_out.clone());
        Some((laid_out, change))
    }

    /// The picture that the canvas has, or would have if it were shown.
    pub fn scene(&mut self, state: &State) -> Option<Shared<Scene>> {
        self.update(state, None).map(|(laid_out, _)| laid_out.scene)
    }

    /// Makes the next scene the automatic layout, whatever the edits so far have made of it.
    pub(super) fn arrange(&mut self) {
        if let Some(LaidOut { outline, scene }) = self.last.take() {
            let unplaced = Shaping::Arrange.apply(&outline, &scene);
            self.history.restart(Scene::around(&unplaced, &[], self.view.unwrap_or(USUAL_VIEW)));
        }
    }

    /// Makes the next scene the neighbourhood of this location.
    pub(super) fn centre_on(&mut self, location: usize) {
        self.centres.retain(|&centre| centre != location);
        self.centres.insert(0, location);
        self.last = None;
    }

    /// A neighbourhood stays until the stepper reaches its border.
    fn follow_stepper(&mut self, locations: &[usize]) {
        if self.stepper_locations == locations {
            return;
        }
        self.stepper_locations = locations.to_vec();
        let is_well_inside = |last: &LaidOut, location: usize| match last.scene.location(location) {
            Some(shape) => !shape.has_hidden_branches,
            // An automaton that has no frame has no neighbourhood to move.
            None => last.outline.is_framed && last.outline.frame_of_location(location) >= last.scene.frames.len(),
        };
        if locations.iter().any(|&location| self.last.as_ref().is_none_or(|last| !is_well_inside(last, location))) {
            self.centres = locations.to_vec();
            self.last = None;
        }
    }
}
