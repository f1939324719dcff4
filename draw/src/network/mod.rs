//! Makes the picture of a network from those of its automata.
//!
//! Each automaton is laid out by itself, in its own coordinates. Its frame is then given a place in a row, and its
//! shapes are moved there. A model that is one plain automaton has no frame, and its picture is that automaton's own.

mod framing;
mod rows;

use std::rc::Rc;

use loopfold_model::network_outline::NetworkOutline;

use crate::geometry::Point;
use crate::scene::Scene;
pub(crate) use framing::{framed, reframed};

/// The view that frames are arranged for where none is known, as in a file.
pub const USUAL_VIEW: Point = Point::new(900.0, 600.0);

/// Once a picture has this many frames, or this many locations and edges, the later automata are left out.
const MOST_FRAMES: usize = 100;
const MOST_SHAPES: usize = 1500;

impl Scene {
    /// The picture of a model. An automaton that is too large to draw whole is shown around its initial location.
    pub fn new(outline: &NetworkOutline) -> Self {
        Self::around(outline, &[], USUAL_VIEW)
    }

    /// Like [`Scene::new`], but such an automaton is shown around the first of the `foci` that it has, and the frames
    /// are arranged to suit a view of this size.
    pub fn around(outline: &NetworkOutline, foci: &[usize], view: Point) -> Self {
        if !outline.is_framed {
            return Self::of_automaton(outline, foci.first().copied());
        }
        let mut automata = Vec::new();
        let mut shapes = 0;
        for (index, frame) in outline.frames.iter().enumerate().take(MOST_FRAMES) {
            let focus = foci.iter().copied().find(|focus| frame.locations.contains(focus));
            let scene = Self::of_automaton(&outline.automaton(index), focus.map(|focus| focus - frame.locations.start));
            shapes += scene.locations.len() + scene.edges.len();
            automata.push(Rc::new(scene));
            if shapes >= MOST_SHAPES {
                break;
            }
        }
        framed(outline, automata, view)
    }

    /// This picture of `outline`, with its frames arranged to suit a view of this size.
    pub(crate) fn arranged_for(&self, outline: &NetworkOutline, view: Point) -> Self {
        if self.frames.is_empty() { self.clone() } else { framed(outline, self.automata.clone(), view) }
    }

    /// This scene, for an outline that differs from its own only in positions and bends. Only what they disturb is
    /// drawn again, so a drag is quick and the rest stays still.
    pub fn adjusted(&self, outline: &NetworkOutline) -> Self {
        if self.frames.is_empty() {
            return self.with_hints_of(outline);
        }
        let automata = self.automata.iter().enumerate().map(|(index, scene)| {
            let automaton = outline.automaton(index);
            let is_undisturbed = scene.diagram.with_hints_of(&automaton) == scene.diagram;
            if is_undisturbed { scene.clone() } else { Rc::new(scene.with_hints_of(&automaton)) }
        });
        framing::in_same_places(outline, automata.collect(), self)
    }
}

/// Whether every automaton of this outline may get a frame.
pub(crate) fn has_room_for_all(outline: &NetworkOutline) -> bool {
    outline.frames.len() <= MOST_FRAMES && outline.locations.len() + outline.edges.len() < MOST_SHAPES
}
