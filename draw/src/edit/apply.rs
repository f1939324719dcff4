//! Applies a gesture to a text.
//!
//! A gesture may take up to three edits: one that writes down the present layout, one that adds a new target, and its
//! own. The text is parsed again after each, so every edit works from spans that are true.

use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::BranchRef;

use super::change::Change;
use super::gesture::{Edited, Gesture, Target};
use super::parsed::ParsedSource;
use super::sentence::Refusal;
use super::splice::splice;
use super::{automata, declarations, labels, positions, rename, shaping, structure, weights};
use crate::element::Element;
use crate::scene::Scene;

const NO_LONGER_THERE: &str = "That part of the model is no longer there.";
const STAYS_WITHIN: &str =
    "An edge stays within its automaton. To make two edges fire together, give them actions such as `go!` and `go?`.";

impl Gesture {
    /// Returns the text after this gesture. `scene` is the picture of `source` that it was made on.
    ///
    /// # Errors
    ///
    /// It is refused if `source` has a syntax error or would get one, if it names an element that is not there, or if it
    /// would join two automata.
    pub fn apply(&self, source: &str, scene: &Scene) -> Result<Edited, Refusal> {
        let mut parsed = ParsedSource::new(source.to_owned())?;
        if self.elements().iter().any(|element| element.span(&parsed.outline).is_none()) {
            return Err(NO_LONGER_THERE.into());
        }
        let frames = self.frames(&parsed.outline);
        if frames.iter().any(|&frame| frame >= parsed.outline.frames.len()) {
            return Err(NO_LONGER_THERE.into());
        }
        let frame = frames.first().copied().unwrap_or_default();
        if self.joins() && frames.iter().any(|&other| other != frame) {
            return Err(STAYS_WITHIN.into());
        }
        // The automatic layout would answer a changed graph with another picture, so the present one is written down.
        if self.changes_graph() {
            let pinned = shaping::pinned_in(&parsed.outline, scene, &frames);
            parsed = splice(&parsed, positions::write(&parsed, &pinned))?;
        }
        if let Some(Target::New(point)) = self.target() {
            let location = structure::add_location(&parsed, frame, point - scene.placement(frame).offset);
            parsed = splice(&parsed, vec![location])?;
        }
        let edited = splice(&parsed, self.changes(&parsed, scene, frame)?)?;
        Ok(Edited { selection: self.selection(&edited.outline, frame), source: edited.source })
    }

    /// Returns a `target`, which is written outside the model, after this gesture, if that renames something in `source`.
    pub fn renamed_in_target(&self, target: &str, source: &str) -> Option<String> {
        let Self::Write(field, name) = self else { return None };
        let parsed = ParsedSource::new(source.to_owned()).ok()?;
        field.element(&parsed.outline).span(&parsed.outline)?;
        rename::renamed_in_target(&parsed, *field, name.trim(), target)
    }

    /// Returns its own changes to `parsed`, which has any new target already as the last location in `frame`.
    fn changes(&self, parsed: &ParsedSource, scene: &Scene, frame: usize) -> Result<Vec<Change>, Refusal> {
        let location_of = |target: Target| match target {
            Target::Location(location) => location,
            Target::New(_) => parsed.outline.frames[frame].locations.end - 1,
        };
        Ok(match *self {
            Self::AddAutomaton => vec![automata::add_automaton(parsed)],
            Self::AddLocation(_, point) => {
                vec![structure::add_location(parsed, frame, point - scene.placement(frame).offset)]
            }
            Self::AddEdge(source, target) => vec![structure::add_edge(parsed, source, location_of(target))],
            Self::AddBranch(edge, target) => structure::add_branch(parsed, edge, location_of(target)),
            Self::Redirect(branch, target) => structure::redirect(parsed, branch, location_of(target)),
            Self::Reattach(edge, source) => structure::reattach(parsed, edge, source),
            Self::Delete(ref elements) => structure::delete(parsed, elements),
            Self::Shape(ref shaping) => positions::write(parsed, &shaping.apply(&parsed.outline, scene)),
            Self::Write(field, ref text) => labels::write(parsed, field, text.trim())?,
            Self::Mark(location, flag, is_set) => labels::mark(parsed, location, flag, is_set),
            Self::Balance(edge) => weights::balance(parsed, parsed.edge(edge)),
            Self::Declare(_, ref name, declaration) => vec![declarations::declare(parsed, frame, name, declaration)],
        })
    }

    /// Returns what to select in the outline `after` it. What is added comes last in its `frame`.
    fn selection(&self, after: &NetworkOutline, frame: usize) -> Option<Vec<Element>> {
        let added = match *self {
            Self::AddAutomaton => Element::Automaton(after.frames.len() - 1),
            Self::AddLocation(..) => Element::Location(after.frames[frame].locations.end - 1),
            Self::AddEdge(..) => Element::Edge(after.frames[frame].edges.end - 1),
            Self::AddBranch(edge, _) => {
                Element::Branch(BranchRef { edge, branch: after.edges[edge].branches.len() - 1 })
            }
            Self::Delete(_) => return Some(Vec::new()),
            _ => return None,
        };
        Some(vec![added])
    }
}
