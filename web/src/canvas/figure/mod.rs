//! A scene as SVG, with what is marked, selected and missing.

mod cycles;
mod handles;
mod shapes;
mod tags;

use loopfold_draw::edit::Need;
use loopfold_draw::{EdgeShape, Element, LocationShape, Marks, Scene};
use loopfold_model::outline::BranchRef;
use yew::prelude::*;

use crate::state::Shared;
pub use cycles::regions;
pub use handles::handles;
use shapes::{EdgeFigure, LocationFigure};
pub use tags::Tags;

/// Everything that makes one element look unlike another.
#[derive(Clone, Copy)]
pub struct Emphasis<'a> {
    pub marks: &'a Marks,
    pub selection: &'a [Element],
    pub hovered: Option<Element>,
    pub needs: &'a [Need],
}

impl Emphasis<'_> {
    fn common(self, elements: &[Element]) -> Classes {
        classes!(
            elements.iter().any(|element| self.selection.contains(element)).then_some("selected"),
            self.hovered.is_some_and(|hovered| elements.contains(&hovered)).then_some("hovered"),
            self.needs.iter().any(|need| elements.contains(&need.element)).then_some("lacking"),
        )
    }

    fn location(self, shape: &LocationShape) -> Classes {
        classes!(
            self.common(&[Element::Location(shape.index)]),
            (self.marks.location == Some(shape.index)).then_some("current"),
            (self.marks.fixed_point == Some(shape.index)).then_some("fixed-point"),
        )
    }

    /// The stem is marked with any of its branches.
    fn line(self, edge: &EdgeShape, branch: Option<BranchRef>) -> Classes {
        let marks = self.marks;
        let is_meant = |other: &BranchRef| branch.map_or(other.edge == edge.index, |branch| branch == *other);
        let fires = marks.edge == Some(edge.index) && (branch.is_none() || edge.shared_line.is_none());
        let repeating = marks.repeats_from.and_then(|from| marks.path.get(from..)).unwrap_or_default();
        let is_folded =
            marks.cycles.iter().any(|cycle| cycle.is_folding && branch.is_some_and(|it| cycle.branches.contains(&it)));
        let whole = Element::Edge(edge.index);
        classes!(
            self.common(&[whole, branch.map_or(whole, Element::Branch)]),
            (fires || marks.branch.as_ref().is_some_and(is_meant)).then_some("current"),
            marks.path.iter().any(is_meant).then_some("witness"),
            repeating.iter().any(is_meant).then_some("repeating"),
            is_folded.then_some("folded"),
        )
    }
}

/// The edges, and over them the locations.
pub fn figure(scene: &Scene, emphasis: Emphasis) -> Html {
    let edges = scene.edges.iter().map(|shape| {
        let branches: Vec<_> = shape.branch_refs().map(|branch| emphasis.line(shape, Some(branch))).collect();
        html! { <EdgeFigure shape={Shared::from(shape.clone())} stem={emphasis.line(shape, None)} {branches} /> }
    });
    let locations = scene
        .locations
        .iter()
        .map(|shape| html! { <LocationFigure shape={Shared::from(shape.clone())} class={emphasis.location(shape)} /> });
    html! { <><g>{ for edges }</g><g>{ for locations }</g></> }
}
