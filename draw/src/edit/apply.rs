//! Applies a gesture to a text.
//!
//! A gesture may take up to three edits: one that writes down the present layout, one that adds a new target, and its
//! own. The text is parsed again after each, so every edit works from spans that are true.

use loopfold_model::outline::{BranchRef, Outline};

use super::change::Change;
use super::gesture::{Edited, Gesture, Target};
use super::parsed::ParsedSource;
use super::sentence::Refusal;
use super::splice::splice;
use super::{declarations, labels, positions, shaping, structure, weights};
use crate::element::Element;
use crate::scene::Scene;

impl Gesture {
    /// Returns the text after this gesture. `scene` is the picture of `source` that it was made on.
    ///
    /// # Errors
    ///
    /// It is refused if `source` has a syntax error or would get one, or if it names an element that is not there.
    pub fn apply(&self, source: &str, scene: &Scene) -> Result<Edited, Refusal> {
        let mut parsed = ParsedSource::new(source.to_owned())?;
        if self.elements().iter().any(|element| element.span(&parsed.outline).is_none()) {
            return Err("That part of the model is no longer there.".into());
        }
        // The automatic layout would answer a changed graph with another picture, so the present one is written down.
        if self.changes_graph() {
            let pinned = shaping::pinned(&parsed.outline, scene);
            parsed = splice(&parsed, positions::write(&parsed, &pinned))?;
        }
        if let Some(Target::New(point)) = self.target() {
            parsed = splice(&parsed, vec![structure::add_location(&parsed, point)])?;
        }
        let edited = splice(&parsed, self.changes(&parsed, scene)?)?;
        Ok(Edited { source: edited.source, selection: self.selection(&parsed.outline) })
    }

    /// Returns its own changes to `parsed`, which has any new target already as its last location.
    fn changes(&self, parsed: &ParsedSource, scene: &Scene) -> Result<Vec<Change>, Refusal> {
        let location_of = |target: Target| match target {
            Target::Location(location) => location,
            Target::New(_) => parsed.outline.locations.len() - 1,
        };
        Ok(match *self {
            Self::AddLocation(point) => vec![structure::add_location(parsed, point)],
            Self::AddEdge(source, target) => vec![structure::add_edge(parsed, source, location_of(target))],
            Self::AddBranch(edge, target) => structure::add_branch(parsed, edge, location_of(target)),
            Self::Redirect(branch, target) => structure::redirect(parsed, branch, location_of(target)),
            Self::Reattach(edge, source) => structure::reattach(parsed, edge, source),
            Self::Delete(ref elements) => structure::delete(parsed, elements),
            Self::Shape(ref shaping) => positions::write(parsed, &shaping.apply(&parsed.outline, scene)),
            Self::Write(field, ref text) => labels::write(parsed, field, text.trim())?,
            Self::Mark(location, flag, is_set) => labels::mark(parsed, location, flag, is_set),
            Self::Balance(edge) => weights::balance(parsed, parsed.edge(edge)),
            Self::Declare(ref name, declaration) => vec![declarations::declare(parsed, name, declaration)],
        })
    }

    /// Returns what to select afterwards, given the outline `before` its own changes. What is added comes last.
    fn selection(&self, before: &Outline) -> Option<Vec<Element>> {
        match *self {
            Self::AddLocation(_) => Some(vec![Element::Location(before.locations.len())]),
            Self::AddEdge(..) => Some(vec![Element::Edge(before.edges.len())]),
            Self::AddBranch(edge, _) => {
                Some(vec![Element::Branch(BranchRef { edge, branch: before.edges[edge].branches.len() })])
            }
            Self::Delete(_) => Some(Vec::new()),
            _ => None,
        }
    }
}
