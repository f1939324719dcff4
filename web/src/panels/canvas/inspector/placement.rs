//! Chooses where on the view's border the inspector stands, so that it hides neither the selection nor what is beside it.

use loopfold_draw::{Element, Point, Rect, Scene};

use crate::panels::canvas::viewport::Viewport;

/// The gaps to the view's sides and top, and to its bottom, where the caption is.
const GAP: f64 = 6.0;
const GAP_BELOW: f64 = 26.0;

/// What it costs to cover a label or a location: of the selection, of an element that it meets, or of any other.
const OWN_COST: u64 = 1_000_000;
const NEIGHBOUR_COST: u64 = 1_000;
const OTHER_COST: u64 = 1;

/// A place on the border.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dock {
    is_above: bool,
    /// How far across it is, from 0 at the left to 1 at the right.
    across: f64,
}

/// The docks, from the best to the worst.
const DOCKS: [Dock; 6] = [
    Dock { is_above: false, across: 0.5 },
    Dock { is_above: false, across: 0.0 },
    Dock { is_above: false, across: 1.0 },
    Dock { is_above: true, across: 0.5 },
    Dock { is_above: true, across: 0.0 },
    Dock { is_above: true, across: 1.0 },
];

impl Dock {
    /// The dock at which a card of this size hides least. It stays at `current` unless that hides what matters, since a
    /// card that moves is hard to click.
    pub fn choose(
        scene: &Scene,
        selection: &[Element],
        viewport: Viewport,
        card: Point,
        current: Option<Self>,
    ) -> Self {
        let parts = weighted_parts(scene, selection);
        let cost = |dock: &Self| -> u64 {
            let covered = dock.rect(viewport.size, card);
            parts.iter().filter(|(part, _)| covered.meets(viewport.rect_in_view(*part))).map(|(_, cost)| cost).sum()
        };
        let best = DOCKS.into_iter().min_by_key(cost).unwrap_or(DOCKS[0]);
        current.filter(|current| cost(current) / NEIGHBOUR_COST <= cost(&best) / NEIGHBOUR_COST).unwrap_or(best)
    }

    fn rect(self, view: Point, card: Point) -> Rect {
        let left = GAP + self.across * (view.x - card.x - 2.0 * GAP);
        let top = if self.is_above { GAP } else { view.y - card.y - GAP_BELOW };
        Rect { min: Point::new(left, top), max: Point::new(left, top) + card }
    }

    /// The custom properties by which the style sheet puts the card there.
    pub fn style(self) -> String {
        let ends = if self.is_above { format!("{GAP}px {GAP}px auto") } else { format!("auto {GAP}px {GAP_BELOW}px") };
        let margin = |is_flush: bool| if is_flush { "0" } else { "auto" };
        format!("--inset: {ends}; --margin: 0 {} 0 {}", margin(self.across == 1.0), margin(self.across == 0.0))
    }
}

/// The locations, branch points and labels of the scene, each with the cost of covering it.
fn weighted_parts(scene: &Scene, selection: &[Element]) -> Vec<(Rect, u64)> {
    let is_edge_selected = |edge: usize| selection.iter().any(|element| element.edge() == Some(edge));
    let is_location_selected = |location: usize| selection.contains(&Element::Location(location));
    let cost = |is_own, is_neighbour| match (is_own, is_neighbour) {
        (true, _) => OWN_COST,
        (false, true) => NEIGHBOUR_COST,
        (false, false) => OTHER_COST,
    };
    let mut parts = Vec::new();
    let mut neighbours = Vec::new();
    for edge in &scene.edges {
        let ends = || std::iter::once(edge.source).chain(edge.branches.iter().map(|branch| branch.target));
        let is_own = is_edge_selected(edge.index);
        if is_own {
            neighbours.extend(ends());
        }
        let cost = cost(is_own, ends().any(is_location_selected));
        parts.push((Rect::around(edge.middle(), Point::default()), cost));
        parts.extend(edge.labels().map(|label| (label.rect, cost)));
    }
    for location in &scene.locations {
        let cost = cost(is_location_selected(location.index), neighbours.contains(&location.index));
        parts.push((location.body.bounds(), cost));
        parts.extend(location.caption.iter().map(|caption| (caption.rect, cost)));
    }
    for (index, frame) in scene.frames.iter().enumerate() {
        parts.push((frame.title.rect, cost(selection.contains(&Element::Automaton(index)), false)));
    }
    parts
}

#[cfg(test)]
mod tests {
    use loopfold_formats::pta;

    use super::*;

    const CARD: Point = Point::new(300.0, 100.0);

    /// The dock for the edge from `A` to `B`, in a view of 800 by 600 that shows the scene as it is.
    fn dock(locations: &str, current: Option<Dock>) -> Dock {
        let scene = Scene::new(&pta::network_outline(&format!("{locations} edge A when x >= 1 -> B")));
        let mut viewport = Viewport::default();
        viewport.size = Point::new(800.0, 600.0);
        Dock::choose(&scene, &[Element::Edge(0)], viewport, CARD, current)
    }

    #[test]
    fn the_card_keeps_clear_of_the_ends_of_the_selected_edge() {
        assert_eq!(dock("location A at (400, 60) location B at (400, 200)", None), DOCKS[0]);
        assert_eq!(dock("location A at (280, 60) location B at (280, 520)", None), DOCKS[2]);
        assert_eq!(dock("location A at (100, 520) location B at (700, 520)", None), DOCKS[3]);
    }

    #[test]
    fn the_card_moves_only_if_it_hides_the_selection_or_a_neighbour() {
        let in_the_middle = "location A at (300, 300) location B at (500, 300) location Other at (400, 50)";
        assert_eq!(dock(in_the_middle, Some(DOCKS[3])), DOCKS[3]);
        assert_eq!(dock("location A at (400, 60) location B at (400, 200)", Some(DOCKS[3])), DOCKS[0]);
    }
}
