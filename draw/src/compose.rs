//! Makes the scene of one automaton, by running the stages in their order: diagram, layout, routing.
//!
//! `Scene::of_automaton` depends on its outline alone. `Scene::revised` and `Scene::with_hints_of` start from an earlier
//! scene, so that the picture stays still while a user types or drags.

use loopfold_model::outline::Outline;

use crate::diagram::{Diagram, Matching, Positions};
use crate::geometry::Point;
use crate::layout;
use crate::routing::{self, Effort, Shapes};
use crate::scene::{Label, Scene};
use crate::text::Text;

/// A notice shows at most this many characters of a location's name.
const LONGEST_NAME_IN_NOTICE: usize = 60;

impl Scene {
    /// The picture of an outline. One that is too large to draw whole is shown around the location `focus`, or else
    /// around its initial one.
    pub(crate) fn of_automaton(outline: &Outline, focus: Option<usize>) -> Self {
        let diagram = Diagram::new(outline, focus);
        let positions = layout::positions(&diagram);
        let Shapes { locations, edges } = routing::route(&diagram, &positions, Effort::affordable_for(&diagram));
        Self { locations, edges, notice: notice(&diagram, outline), diagram, ..Self::default() }
    }

    /// The picture of what an edit has made of this scene's diagram. Each location and branch point that the edit has not
    /// moved stays where it is, and so does each line that can.
    ///
    /// There is none for a neighbourhood, or if most of the locations would have to be placed anew.
    pub(crate) fn revised(&self, diagram: &Diagram) -> Option<Self> {
        if !diagram.is_whole || !self.diagram.is_whole {
            return None;
        }
        let matching = Matching::new(diagram, &self.diagram);
        let mut pinned = diagram.clone();
        for (location, &old) in pinned.locations.iter_mut().zip(&matching.locations) {
            // To take a position out of the text is to ask for an automatic one.
            let old = old.filter(|&old| self.diagram.locations[old].position.is_none());
            location.position = location.position.or(old.map(|old| self.locations[old.index()].body.centre));
        }
        let unplaced = pinned.locations.iter().filter(|location| location.position.is_none()).count();
        if 2 * unplaced > pinned.locations.len() {
            return None;
        }
        let Shapes { locations, edges } = routing::reroute(diagram, &layout::positions(&pinned), self, &matching);
        Some(Self { locations, edges, diagram: diagram.clone(), ..Self::default() })
    }

    /// This scene with the positions and bends of `outline`. Only what they disturb is drawn again.
    pub(crate) fn with_hints_of(&self, outline: &Outline) -> Self {
        let diagram = self.diagram.with_hints_of(outline);
        let mut positions = Positions::new();
        for (location, earlier) in diagram.locations.iter().zip(&self.locations) {
            positions.push(location.position.unwrap_or(earlier.body.centre));
        }
        let Shapes { locations, edges } = routing::reroute(&diagram, &positions, self, &Matching::identity(&diagram));
        Self { locations, edges, notice: self.notice.clone(), diagram, ..Self::default() }
    }

    /// Finds each text a free place near its point, with `padding` around it. Nothing in the scene moves.
    pub fn annotate(&self, texts: impl IntoIterator<Item = (Point, Text)>, padding: f64) -> Vec<Label> {
        routing::annotate(self, texts, padding)
    }
}

fn notice(diagram: &Diagram, outline: &Outline) -> Option<String> {
    if diagram.is_whole {
        return None;
    }
    let centre = &outline.locations[diagram.locations[diagram.root].index];
    let name: String = centre.name.chars().take(LONGEST_NAME_IN_NOTICE).collect();
    Some(format!("Showing {} of {} locations, around {name}", diagram.locations.len(), outline.locations.len()))
}
