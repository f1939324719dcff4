//! The successive pictures of an outline that is being edited.
//!
//! Each is made from the one before, so that nothing jumps. An edit that is taken back brings its picture back too.

use std::rc::Rc;

use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::Outline;

use crate::diagram::Diagram;
use crate::geometry::Point;
use crate::network::{framed, has_room_for_all, reframed};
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

    /// Goes on from the current picture of `outline`, with its frames arranged to suit a view of this size.
    pub fn rearrange(&mut self, outline: &NetworkOutline, view: Point) -> Option<Rc<Scene>> {
        let last = self.scenes.last_mut()?;
        *last = Rc::new(last.arranged_for(outline, view));
        Some(last.clone())
    }

    /// The picture of the outline after an edit, unless it needs a new layout. If the edit has added or deleted an
    /// automaton, the frames are arranged to suit a view of this size.
    pub fn advance(&mut self, outline: &NetworkOutline, view: Point) -> Option<Rc<Scene>> {
        let scene = if outline.is_framed {
            self.next_of_network(outline, view)?
        } else {
            next_of_automaton(&self.pictures_of(outline, 0), outline)?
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

    fn next_of_network(&self, outline: &NetworkOutline, view: Point) -> Option<Rc<Scene>> {
        let last = self.scenes.last().filter(|last| last.notice.is_none() && has_room_for_all(outline))?;
        let mut automata = Vec::new();
        for frame in 0..outline.frames.len() {
            let automaton = outline.automaton(frame);
            let revised = next_of_automaton(&self.pictures_of(outline, frame), &automaton);
            automata.push(revised.unwrap_or_else(|| Rc::new(Scene::of_automaton(&automaton, None))));
        }
        if last.frames.len() != automata.len() {
            return Some(Rc::new(framed(outline, automata, view)));
        }
        // An edit that is taken back gets the frames back too, unless they have been arranged in other rows since.
        let is_alike = |known: &&Rc<Scene>| {
            let rows = |scene: &Scene| scene.frames.iter().map(|frame| frame.starts_row).collect::<Vec<_>>();
            rows(known) == rows(last) && known.automata.iter().zip(&automata).all(|(one, other)| Rc::ptr_eq(one, other))
        };
        let earlier = self.scenes.iter().rfind(is_alike).unwrap_or(last);
        Some(Rc::new(reframed(outline, automata, earlier)))
    }

    /// The recent pictures of one of the outline's automata, with the latest last.
    fn pictures_of(&self, outline: &NetworkOutline, frame: usize) -> Vec<Rc<Scene>> {
        let is_called = |name: &str| outline.frames.iter().position(|other| other.heading.name == name);
        let picture_in = |scene: &Rc<Scene>| {
            if scene.frames.is_empty() {
                return (frame == 0).then(|| scene.clone());
            }
            let mut frames = scene.frames.iter();
            let namesake = frames.position(|old| old.heading.name == outline.frames[frame].heading.name);
            // A new name in the place of one that has gone is that automaton's.
            let renamed = scene.frames.get(frame).filter(|old| is_called(&old.heading.name).is_none()).map(|_| frame);
            Some(scene.automata[namesake.or(renamed)?].clone())
        };
        self.scenes.iter().filter_map(picture_in).collect()
    }
}

/// The picture of an automaton after an edit, made from its `earlier` ones, unless it needs a new layout.
fn next_of_automaton(earlier: &[Rc<Scene>], outline: &Outline) -> Option<Rc<Scene>> {
    let diagram = Diagram::new(outline, None);
    if let Some(known) = earlier.iter().rfind(|scene| diagram.is_whole && scene.diagram == diagram) {
        return Some(known.clone());
    }
    let last = earlier.last()?;
    let scene = last.revised(&diagram)?;
    // While a location is renamed in the text, its edges name no location. They come back as they were.
    let restored = earlier.iter().rfind(|earlier| have_same_graph(earlier, &scene)).filter(|it| !Rc::ptr_eq(it, last));
    Some(Rc::new(restored.and_then(|earlier| earlier.revised(&diagram)).unwrap_or(scene)))
}

/// Whether both have their locations in the same places, and join them in the same way.
fn have_same_graph(one: &Scene, other: &Scene) -> bool {
    let mut locations = one.locations.iter().zip(&other.locations);
    let mut edges = one.diagram.edges.iter().zip(&other.diagram.edges);
    (one.locations.len(), one.edges.len()) == (other.locations.len(), other.edges.len())
        && locations.all(|(one, other)| one.body.centre == other.body.centre)
        && edges.all(|(one, other)| one.ends().eq(other.ends()))
}
