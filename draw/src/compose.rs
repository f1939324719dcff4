//! Makes scenes, by running the stages in their order: diagram, layout, routing.
//!
//! [`Scene::new`] depends on its outline alone. [`Scene::draft`] and [`Scene::adjusted`] start from an earlier scene,
//! so that the picture stays still while a user types or drags.

use loopfold_model::outline::Outline;

use crate::diagram::{Diagram, Positions};
use crate::geometry::Point;
use crate::layout;
use crate::routing::{self, Effort, Shapes};
use crate::scene::{Label, Scene};
use crate::text::Text;

/// Up to this many locations can be laid out between two keystrokes.
const QUICKLY_LAID_OUT: usize = 6;
/// A notice shows at most this many characters of a location's name.
const LONGEST_NAME_IN_NOTICE: usize = 60;

impl Scene {
    /// The picture of an outline. One that is too large to draw whole is shown around its initial location.
    pub fn new(outline: &Outline) -> Self {
        Self::around(outline, None)
    }

    /// Like [`Scene::new`], but an outline that is too large to draw whole is shown around the location `focus`.
    pub fn around(outline: &Outline, focus: Option<usize>) -> Self {
        let diagram = Diagram::new(outline, focus);
        let positions = layout::positions(&diagram);
        let Shapes { locations, edges } = routing::route(&diagram, &positions, Effort::affordable_for(&diagram));
        Self { locations, edges, notice: notice(&diagram, outline), diagram }
    }

    /// Whether this is the picture of `outline` too, as it is after an edit to a comment or a constant.
    pub fn shows(&self, outline: &Outline) -> bool {
        self.diagram.is_whole && self.diagram == Diagram::new(outline, None)
    }

    /// A quick stand-in for the picture of `outline`, with each location where this scene has the one of its name.
    ///
    /// There is none if the real picture is quick enough, or is a neighbourhood.
    pub fn draft(&self, outline: &Outline) -> Option<Self> {
        let mut diagram = Diagram::new(outline, None);
        if self.locations.len() <= QUICKLY_LAID_OUT || !diagram.is_whole {
            return None;
        }
        let has_same_count = diagram.locations.len() == self.locations.len();
        for location in &mut diagram.locations {
            let mut earlier = self.locations.iter().find(|earlier| earlier.name.text == location.name);
            if earlier.is_none() && has_same_count {
                // No location was added, so it has been renamed.
                earlier = self.locations.get(location.index);
            }
            location.position = location.position.or(earlier.map(|earlier| earlier.body.centre));
        }
        let positions = layout::positions(&diagram);
        let Shapes { locations, edges } = routing::route(&diagram, &positions, Effort::LOW);
        // This keeps `shows` from taking a draft for the real picture.
        diagram.is_whole = false;
        Some(Self { locations, edges, notice: None, diagram })
    }

    /// This scene, for an outline that differs from its own only in positions and bends. Only what they disturb is
    /// drawn again, so a drag is quick and the rest stays still.
    pub fn adjusted(&self, outline: &Outline) -> Self {
        let diagram = self.diagram.with_hints_of(outline);
        let mut positions = Positions::new();
        for (location, earlier) in diagram.locations.iter().zip(&self.locations) {
            positions.push(location.position.unwrap_or(earlier.body.centre));
        }
        let Shapes { locations, edges } = routing::reroute(&diagram, &positions, self);
        Self { locations, edges, notice: self.notice.clone(), diagram }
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
