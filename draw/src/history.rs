//! The successive pictures of an outline that is being edited.
//!
//! Each is made from the one before, so that nothing jumps. An edit that is taken back brings its picture back too.

use std::rc::Rc;

use loopfold_model::outline::Outline;

use crate::diagram::Diagram;
use crate::scene::Scene;

/// This many pictures are remembered.
const MOST_SCENES: usize = 50;

/// The recent pictures, with the current one last.
#[derive(Default)]
pub struct SceneHistory {
    scenes: Vec<Rc<Scene>>,
}

impl SceneHistory {
    /// Forgets all pictures, and goes on from a new layout.
    pub fn restart(&mut self, scene: Scene) -> Rc<Scene> {
        let scene = Rc::new(scene);
        self.scenes = vec![scene.clone()];
        scene
    }

    /// The picture of the outline after an edit, unless it needs a new layout.
    pub fn advance(&mut self, outline: &Outline) -> Option<Rc<Scene>> {
        let diagram = Diagram::new(outline, None);
        let scene = match self.scenes.iter().rfind(|scene| diagram.is_whole && scene.diagram == diagram) {
            Some(known) => known.clone(),
            None => Rc::new(self.revised(&diagram)?),
        };
        if !self.scenes.last().is_some_and(|last| Rc::ptr_eq(last, &scene)) {
            self.scenes.push(scene.clone());
        }
        if self.scenes.len() > MOST_SCENES {
            // The first stays, since it may be the only one from before the positions were written into the text.
            self.scenes.remove(1);
        }
        Some(scene)
    }

    fn revised(&self, diagram: &Diagram) -> Option<Scene> {
        let last = self.scenes.last()?;
        let scene = last.revised(diagram)?;
        // While a location is renamed in the text, its edges name no location. They come back as they were.
        match self.scenes.iter().rfind(|earlier| have_same_graph(earlier, &scene)) {
            Some(earlier) if !Rc::ptr_eq(earlier, last) => earlier.revised(diagram).or(Some(scene)),
            _ => Some(scene),
        }
    }
}

/// Whether both have their locations in the same places, and join them in the same way.
fn have_same_graph(one: &Scene, other: &Scene) -> bool {
    let mut locations = one.locations.iter().zip(&other.locations);
    let mut edges = one.diagram.edges.iter().zip(&other.diagram.edges);
    (one.locations.len(), one.edges.len()) == (other.locations.len(), other.edges.len())
        && locations.all(|(one, other)| one.body.centre == other.body.centre)
        && edges.all(|(one, other)| one.ends().eq(other.ends()))
}
