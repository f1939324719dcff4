//! Reads an UPPAAL template as it is drawn: transitions between locations and branch points.
//!
//! UPPAAL has no edge with several branches. It draws one as a transition into a branch point, and a transition out of that
//! for each branch, which may lead to a further branch point. An error in one location's labels or in one transition costs
//! only that one.

use index_vec::{IndexVec, define_index_type};
use loopfold_model::automaton::Point;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, EdgeId, LocationId, Span, limits};
use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::read_declarations;
use super::labels::Labels;
use super::tree::{Declaration, Declarator};
use super::types::{MAX_BLOCK_NESTING, parameter};
use crate::draft::MAX_COORDINATE;
use crate::errors::{Errors, declared_twice, error_at, unsupported};
use crate::syntax::Name;
use crate::syntax::characters::{TYPESET_MINUS_SIGNS, normalised};
use crate::uppaal::xml::Element;
use crate::wording::cited;

/// The bytes of transitions that may become branches. Many transitions may share a branch point, and each branch counts
/// all the transitions on its way.
const MAX_COPIED_BYTES: usize = 2 * limits::SOURCE_BYTES;

define_index_type! {
    /// A branch point of a template.
    pub struct BranchPointId = u32;
}

define_index_type! {
    /// A transition of a template.
    pub struct TransitionId = u32;
}

/// Where a transition starts or ends.
#[derive(Clone, Copy)]
pub enum Node {
    Location(LocationId),
    BranchPoint(BranchPointId),
}

pub struct Location {
    pub name: Name,
    pub labels: Labels,
    pub is_urgent: bool,
    pub is_committed: bool,
    /// Whether no transition leaves it. UPPAAL has no final locations, so a run is taken to end in those.
    pub is_final: bool,
    pub position: Option<Point>,
    pub span: Span,
}

pub struct Transition {
    pub source: Node,
    pub target: Node,
    pub labels: Labels,
    /// The points that it passes through in the drawing.
    pub nails: Vec<Point>,
    pub span: Span,
}

pub struct BranchPoint {
    pub position: Option<Point>,
    /// The transitions that leave it.
    pub exits: Vec<TransitionId>,
}

/// A transition that leaves a location, with all the ways in which it can go on.
pub struct Edge {
    pub source: LocationId,
    pub first: TransitionId,
    /// They are sorted by their transitions.
    pub routes: Vec<Route>,
}

/// One branch of an edge.
pub struct Route {
    /// The transitions after the edge's first, each of which leaves a branch point.
    pub exits: Vec<TransitionId>,
    pub target: LocationId,
}

#[derive(Default)]
pub struct Template {
    pub name: String,
    pub parameters: Vec<Declarator>,
    pub declarations: Vec<Declaration>,
    pub locations: IndexVec<LocationId, Location>,
    pub initial: LocationId,
    pub branch_points: IndexVec<BranchPointId, BranchPoint>,
    pub transitions: IndexVec<TransitionId, Transition>,
    pub edges: IndexVec<EdgeId, Edge>,
}

impl Template {
    /// Reads the template in `element`, which has this `name`. It is complete only if no error is added to `errors`.
    pub fn read(element: &Element<'_>, name: String, errors: &mut Errors) -> Fallible<Self> {
        element.allow_children(&[
            "name",
            "parameter",
            "declaration",
            "location",
            "branchpoint",
            "init",
            "transition",
        ])?;
        let parameters = read_parameters(element.optional_child("parameter")?)?;
        let declarations = read_declarations(element.optional_child("declaration")?)?;
        let mut template = Self { name, parameters, declarations, ..Self::default() };
        let nodes = template.read_nodes(element, errors)?;
        let init = element.required_child("init")?;
        template.initial = match nodes.find(init)? {
            Node::Location(initial) => initial,
            Node::BranchPoint(_) => return Err(error_at(Code::Syntax, "a branch point cannot be initial", init.span)),
        };
        for element in element.children("transition") {
            let Some(transition) = errors.record(transition(element, &nodes)) else { continue };
            match transition.source {
                Node::Location(source) => template.locations[source].is_final = false,
                Node::BranchPoint(source) => template.branch_points[source].exits.push(template.transitions.next_idx()),
            }
            template.transitions.push(transition);
        }
        // After an error, a branch point may lack the transitions that it has in the file.
        if errors.is_empty() {
            template.join_edges()?;
        }
        Ok(template)
    }

    fn read_nodes<'a>(&mut self, template: &'a Element<'_>, errors: &mut Errors) -> Fallible<Nodes<'a>> {
        let mut nodes = Nodes::default();
        let mut names = FxHashSet::default();
        for element in template.children("location") {
            let id = nodes.add(element, Node::Location(self.locations.next_idx()))?;
            let location = location(element, id, errors)?;
            if !names.insert(location.name.text.clone()) {
                errors.push(declared_twice("location", &location.name.text, location.name.span));
            }
            self.locations.push(location);
        }
        for element in template.children("branchpoint") {
            let id = self.branch_points.push(BranchPoint { position: position(element), exits: Vec::new() });
            nodes.add(element, Node::BranchPoint(id))?;
        }
        Ok(nodes)
    }

    /// Makes an edge of each transition that leaves a location.
    fn join_edges(&mut self) -> Fallible<()> {
        let mut copied_bytes = 0;
        for (first, transition) in self.transitions.iter_enumerated() {
            if let Node::Location(source) = transition.source {
                let mut routes = Vec::new();
                self.follow(&mut vec![first], &mut routes, &mut copied_bytes)?;
                self.edges.push(Edge { source, first, routes });
            }
        }
        Ok(())
    }

    /// Adds to `routes` all that start with the transitions of `path`.
    fn follow(&self, path: &mut Vec<TransitionId>, routes: &mut Vec<Route>, copied_bytes: &mut usize) -> Fallible<()> {
        let last = &self.transitions[path[path.len() - 1]];
        let exits = match last.target {
            Node::BranchPoint(branch_point) => &self.branch_points[branch_point].exits,
            Node::Location(target) => {
                routes.push(Route { exits: path[1..].to_vec(), target });
                *copied_bytes += path.iter().map(|&id| self.transitions[id].span.range().len()).sum::<usize>();
                if *copied_bytes <= MAX_COPIED_BYTES {
                    return Ok(());
                }
                let mebibytes = MAX_COPIED_BYTES >> 20;
                let message = format!("written out, the branches are larger than {mebibytes} MiB, which is the limit");
                return Err(error_at(Code::Limit, message, self.transitions[path[0]].span));
            }
        };
        if exits.is_empty() {
            return Err(error_at(Code::Syntax, "this transition ends in a branch point with no way out", last.span));
        }
        if path.len() > MAX_BLOCK_NESTING {
            let message = format!("more than {MAX_BLOCK_NESTING} branch points follow each other, which is the limit");
            return Err(error_at(Code::Limit, message, last.span));
        }
        for &exit in exits {
            if path.contains(&exit) {
                let error = unsupported("a loop of branch points", last.span);
                return Err(error.with_help("put a committed location in the loop").into());
            }
            path.push(exit);
            self.follow(path, routes, copied_bytes)?;
            path.pop();
        }
        Ok(())
    }

    /// Returns where the branch point that `transition` ends in is drawn, if it ends in one.
    pub fn branch_point_after(&self, transition: TransitionId) -> Option<Point> {
        match self.transitions[transition].target {
            Node::BranchPoint(branch_point) => self.branch_points[branch_point].position,
            Node::Location(_) => None,
        }
    }

    /// Returns the points that a `route` of `edge` passes through, from the edge's first branch point on.
    pub fn bends(&self, edge: &Edge, route: &Route) -> Vec<Point> {
        if route.exits.is_empty() {
            return self.transitions[edge.first].nails.clone();
        }
        let mut bends = Vec::new();
        for &exit in &route.exits {
            bends.extend(&self.transitions[exit].nails);
            bends.extend(self.branch_point_after(exit));
        }
        bends
    }
}

fn read_parameters(list: Option<&Element<'_>>) -> Fallible<Vec<Declarator>> {
    let mut parameters = Vec::new();
    if let Some(list) = list {
        let mut parser = list.parser()?;
        while !parser.is_at_end() {
            parameters.push(parameter(&mut parser)?);
            if !parser.is_at_end() {
                parser.expect(",")?;
            }
        }
    }
    Ok(parameters)
}

/// The locations and the branch points, by their attribute `id`.
#[derive(Default)]
struct Nodes<'a>(FxHashMap<&'a str, Node>);

impl<'a> Nodes<'a> {
    /// Notes that `element` is this `node`, and returns its `id`.
    fn add(&mut self, element: &'a Element<'_>, node: Node) -> Fallible<&'a str> {
        if let Some(id) = element.attribute("id")
            && self.0.insert(id, node).is_none()
        {
            return Ok(id);
        }
        Err(error_at(Code::Syntax, format!("this `<{}>` needs an `id` of its own", element.name), element.span))
    }

    /// Returns the node that the attribute `ref` of an element names.
    fn find(&self, reference: &Element<'_>) -> Fallible<Node> {
        let id = reference.attribute("ref").unwrap_or_default();
        let unknown = || error_at(Code::UnknownName, format!("no location has the id {}", cited(id)), reference.span);
        self.0.get(id).copied().ok_or_else(unknown)
    }
}

/// Reads a location. One without a name goes by its `id`. It is final until a transition leaves it.
fn location(element: &Element<'_>, id: &str, errors: &mut Errors) -> Fallible<Location> {
    element.allow_children(&["name", "label", "urgent", "committed"])?;
    let mut name = Name { text: normalised(id).into_owned(), span: element.span };
    if let Some(name_element) = element.optional_child("name")? {
        let text = name_element.text()?;
        if !text.is_empty() {
            name = Name { text: normalised(&text).into_owned(), span: name_element.span };
        }
    }
    let is_committed = element.has_child("committed");
    Ok(Location {
        name,
        labels: errors.record(Labels::of(element)).unwrap_or_default(),
        is_urgent: element.has_child("urgent") && !is_committed,
        is_committed,
        is_final: true,
        position: position(element),
        span: element.span,
    })
}

fn transition(element: &Element<'_>, nodes: &Nodes<'_>) -> Fallible<Transition> {
    element.allow_children(&["source", "target", "label", "nail"])?;
    let source = nodes.find(element.required_child("source")?)?;
    let target = nodes.find(element.required_child("target")?)?;
    let labels = Labels::of(element)?;
    let is_conditional = labels.guard.is_some() || labels.synchronisation.is_some();
    match source {
        Node::Location(_) if element.attribute("controllable") == Some("false") => {
            let error = unsupported("a game, with an edge that is not controllable,", element.span);
            Err(error.with_help("here one scheduler picks every edge: mark this one controllable").into())
        }
        Node::Location(_) if labels.weight.is_some() => {
            Err(unsupported("a weight on a transition that leaves no branch point", element.span))
        }
        Node::BranchPoint(_) if is_conditional => {
            Err(unsupported("a guard or a synchronisation after a branch point", element.span))
        }
        _ => {
            let nails = element.children("nail").filter_map(position).collect();
            Ok(Transition { source, target, labels, nails, span: element.span })
        }
    }
}

/// Returns where `element` is drawn. A position changes no answer, so one that cannot be read is no error.
fn position(element: &Element<'_>) -> Option<Point> {
    Some((coordinate(element, "x")?, coordinate(element, "y")?))
}

fn coordinate(element: &Element<'_>, axis: &str) -> Option<f64> {
    let text = element.attribute(axis)?.trim().replace(TYPESET_MINUS_SIGNS, "-");
    text.parse().ok().filter(|pixels: &f64| pixels.abs() <= MAX_COORDINATE)
}
