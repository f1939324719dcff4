//! Takes the state's outline, and gives its scene. A layout is slow, so it is made anew only if it must be.
//!
//! While the user types, the last scene is only adjusted, as a draft. A model that is too large is drawn as the
//! neighbourhood of one location, which follows the stepper.

use loopfold_draw::Scene;
use loopfold_model::outline::Outline;

use super::interaction::Interaction;
use crate::common::Shared;
use crate::state::State;

/// An outline and its picture.
#[derive(Clone, PartialEq)]
pub struct LaidOut {
    pub outline: Shared<Outline>,
    pub scene: Shared<Scene>,
}

/// What [`LayoutCache::update`] has done about the scene.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SceneChange {
    /// The scene is the one before.
    Kept,
    /// The scene is a draft, and should be discarded once the typing pauses.
    Drafted,
    /// The scene has been laid out anew.
    LaidOut,
}

/// The last scene, and what it was made for.
#[derive(Default)]
pub struct LayoutCache {
    last: Option<LaidOut>,
    /// The serial of the document.
    serial: u64,
    /// The location that a neighbourhood is drawn around.
    centre: Option<usize>,
    /// The stepper's location, when it was last looked at.
    stepper_location: Option<usize>,
}

impl LayoutCache {
    /// The picture of the state's outline, if it has one. The interaction is told if it is not the last one.
    pub fn update(&mut self, state: &State, interaction: &mut Interaction) -> Option<(LaidOut, SceneChange)> {
        if self.serial != state.document.serial {
            *self = Self { serial: state.document.serial, ..Self::default() };
            interaction.viewport.fit();
        }
        let outline = state.outline.clone()?;
        self.follow_stepper(state.marks.location);
        if let Some(last) = self.last.as_ref().filter(|last| last.outline == outline) {
            return Some((last.clone(), SceneChange::Kept));
        }

        interaction.cancel();
        let (scene, change) = self.scene_for(&outline, state.is_typed);
        if change != SceneChange::Kept {
            interaction.viewport.note_new_scene();
        }
        let laid_out = LaidOut { outline, scene };
        self.last = Some(laid_out.clone());
        Some((laid_out, change))
    }

    /// Makes the next scene a new layout.
    pub fn discard(&mut self) {
        self.last = None;
    }

    /// Makes the next scene the neighbourhood of this location.
    pub fn centre_on(&mut self, location: usize) {
        self.centre = Some(location);
        self.discard();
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

    fn scene_for(&self, outline: &Outline, is_typed: bool) -> (Shared<Scene>, SceneChange) {
        if let Some(LaidOut { scene, .. }) = &self.last {
            if scene.shows(outline) {
                return (scene.clone(), SceneChange::Kept);
            }
            if is_typed && let Some(draft) = scene.draft(outline) {
                return (Shared::new(draft), SceneChange::Drafted);
            }
        }
        (Shared::new(Scene::around(outline, self.centre)), SceneChange::LaidOut)
    }
}
