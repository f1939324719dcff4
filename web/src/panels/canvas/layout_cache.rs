//! Takes the state's outline, and gives its scene.
//!
//! A model is laid out when it is opened. After that each scene is made from the one before, so that nothing jumps. A
//! model that is too large is drawn as the neighbourhood of one location, which follows the stepper.

use std::cell::RefCell;

use loopfold_draw::edit::Shaping;
use loopfold_draw::{Scene, SceneHistory};
use loopfold_model::outline::Outline;
use yew::prelude::*;

use crate::common::Shared;
use crate::state::State;

/// An outline and its picture.
#[derive(Clone, PartialEq)]
pub struct LaidOut {
    pub outline: Shared<Outline>,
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

/// The last scene, and what it was made for.
#[derive(Default)]
pub struct LayoutCache {
    last: Option<LaidOut>,
    history: SceneHistory,
    /// The serial of the document.
    serial: u64,
    /// The location that a neighbourhood is drawn around.
    centre: Option<usize>,
    /// The stepper's location, when it was last looked at.
    stepper_location: Option<usize>,
}

impl LayoutCache {
    /// The picture of the state's outline, if it has one.
    pub(super) fn update(&mut self, state: &State) -> Option<(LaidOut, SceneChange)> {
        if self.serial != state.document.serial {
            *self = Self { serial: state.document.serial, ..Self::default() };
        }
        let outline = state.outline.clone()?;
        self.follow_stepper(state.marks.location);
        if let Some(last) = self.last.as_ref().filter(|last| last.outline == outline) {
            return Some((last.clone(), SceneChange::Kept));
        }

        // A product that has grown or shrunk is another automaton, and has no tool to lay it out anew.
        let is_alike = |last: &LaidOut| state.is_editable || last.outline.locations.len() == outline.locations.len();
        let revised = if self.last.as_ref().is_none_or(is_alike) { self.history.advance(&outline) } else { None };
        let (scene, change) = match (revised, self.last.take()) {
            (Some(scene), Some(last)) => (scene, SceneChange::Revised(last.scene)),
            (Some(scene), None) => (scene, SceneChange::LaidOut),
            (None, _) => (self.history.restart(Scene::around(&outline, self.centre)), SceneChange::LaidOut),
        };
        let laid_out = LaidOut { outline, scene: scene.into() };
        self.last = Some(laid_out.clone());
        Some((laid_out, change))
    }

    /// The picture that the canvas has, or would have if it were shown.
    pub fn scene(&mut self, state: &State) -> Option<Shared<Scene>> {
        self.update(state).map(|(laid_out, _)| laid_out.scene)
    }

    /// Makes the next scene the automatic layout, whatever the edits so far have made of it.
    pub(super) fn arrange(&mut self) {
        if let Some(LaidOut { outline, scene }) = self.last.take() {
            self.history.restart(Scene::new(&Shaping::Arrange.apply(&outline, &scene)));
        }
    }

    /// Makes the next scene the neighbourhood of this location.
    pub(super) fn centre_on(&mut self, location: usize) {
        self.centre = Some(location);
        self.last = None;
    }

    /// A neighbourhood stays until the stepper reaches its border.
    fn follow_stepper(&mut self, location: Option<usize>) {
        let has_moved = self.stepper_location != location;
        self.stepper_location = location;
        let Some(location) = location.filter(|_| has_moved) else { return };
        let shape = self.last.as_ref().and_then(|last| last.scene.location(location));
        if shape.is_none_or(|shape| shape.has_hidden_branches) {
            self.centre_on(location);
        }
    }
}
