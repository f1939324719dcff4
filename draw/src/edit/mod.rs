//! Gestures, as small edits to a `.pta` text. Comments survive each of them, and so does all that it does not touch.

mod labels;
mod needs;
mod script;
mod shaping;
mod structure;
mod weights;

use loopfold_model::outline::BranchRef;

use crate::element::{Element, Field};
use crate::geometry::Point;
use crate::scene::Scene;
pub use labels::with_name_changed;
pub use needs::{Need, needs};
use script::Script;
pub use shaping::Shaping;

#[derive(Clone, Debug, PartialEq)]
pub enum Gesture {
    AddLocation(Point),
    /// From this location.
    AddEdge(usize, Target),
    /// To this edge. Its weights still sum to what they did.
    AddBranch(usize, Target),
    Redirect(BranchRef, Target),
    /// Makes this edge leave that location.
    Reattach(usize, usize),
    /// A location takes its edges with it, and a branch leaves its weight to another.
    Delete(Vec<Element>),
    Shape(Shaping),
    /// An empty text removes the label.
    Write(Field, String),
    Mark(usize, Flag, bool),
    /// Gives this edge's last branch what the others leave.
    Balance(usize),
    Declare(String, Declaration),
}

/// Where an edge or a branch is to lead.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Location(usize),
    New(Point),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    Initial,
    Final,
    Urgent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declaration {
    Clock,
    Constant,
    /// A constant that starts as a half.
    Probability,
    Counter,
    Truth,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edited {
    pub source: String,
    /// What to select in the new text, unless the selection stays.
    pub selection: Option<Vec<Element>>,
}

/// Why a gesture changed nothing, as a sentence.
pub type Refusal = String;

impl Gesture {
    /// The text after this gesture. `scene` is the picture of `source` that it was made on.
    pub fn apply(&self, source: &str, scene: &Scene) -> Result<Edited, Refusal> {
        let mut script = Script::new(source.to_owned())?;
        if self.elements().iter().any(|element| element.span(&script.outline).is_none()) {
            return Err("That part of the model is no longer there.".into());
        }
        if self.changes_graph() {
            script = script.shaped(&shaping::pinned(&script.outline, scene))?;
        }
        let mut selection = None;
        if let Self::AddEdge(_, Target::New(at))
        | Self::AddBranch(_, Target::New(at))
        | Self::Redirect(_, Target::New(at)) = self
        {
            script = script.with(script.add_location(*at))?;
        }
        let (locations, edges) = (script.outline.locations.len(), script.outline.edges.len());
        let index = |target: Target| if let Target::Location(location) = target { location } else { locations - 1 };
        let mut select = |element| selection = Some(vec![element]);
        let edited = match *self {
            Self::AddLocation(at) => {
                select(Element::Location(locations));
                script.with(script.add_location(at))
            }
            Self::AddEdge(source, target) => {
                select(Element::Edge(edges));
                script.with(script.add_edge(source, index(target)))
            }
            Self::AddBranch(edge, target) => {
                select(Element::Branch(BranchRef { edge, branch: script.outline.edges[edge].branches.len() }));
                script.with(script.add_branch(edge, index(target)))
            }
            Self::Redirect(branch, target) => script.with(script.redirect(branch, index(target))),
            Self::Reattach(edge, source) => script.with(script.reattach(edge, source)),
            Self::Delete(ref elements) => {
                selection = Some(Vec::new());
                script.with(script.delete(elements))
            }
            Self::Shape(ref shaping) => script.shaped(&shaping.apply(&script.outline, scene)),
            Self::Write(field, ref text) => script.with(script.write(field, text.trim())?),
            Self::Mark(location, flag, is_set) => script.with(script.mark(location, flag, is_set)),
            Self::Balance(edge) => script.with(script.balance(edge)),
            Self::Declare(ref name, declaration) => script.with(script.declare(name, declaration)),
        };
        Ok(Edited { source: edited?.source, selection })
    }

    /// The automatic layout would answer such a change with another picture, so the present one is written down first.
    fn changes_graph(&self) -> bool {
        !matches!(self, Self::Shape(_) | Self::Write(..) | Self::Mark(..) | Self::Balance(_) | Self::Declare(..))
    }

    /// The elements that it speaks of.
    fn elements(&self) -> Vec<Element> {
        let with = |element, target| match target {
            Target::Location(location) => vec![element, Element::Location(location)],
            Target::New(_) => vec![element],
        };
        match *self {
            Self::AddLocation(_) | Self::Declare(..) => Vec::new(),
            Self::AddEdge(source, target) => with(Element::Location(source), target),
            Self::AddBranch(edge, target) => with(Element::Edge(edge), target),
            Self::Redirect(branch, target) => with(Element::Branch(branch), target),
            Self::Reattach(edge, source) => with(Element::Edge(edge), Target::Location(source)),
            Self::Delete(ref elements) => elements.clone(),
            Self::Shape(ref shaping) => shaping.elements(),
            Self::Write(Field::Name(location) | Field::Invariant(location), _) | Self::Mark(location, ..) => {
                vec![Element::Location(location)]
            }
            Self::Write(Field::Action(edge) | Field::Guard(edge), _) | Self::Balance(edge) => vec![Element::Edge(edge)],
            Self::Write(Field::Weight(branch) | Field::Updates(branch), _) => vec![Element::Branch(branch)],
        }
    }
}
