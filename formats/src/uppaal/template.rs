//! Reads an UPPAAL template's locations, branch points and transitions, and gives an automaton.
//!
//! An error in one location's labels or in one transition costs only that one. UPPAAL has no final locations, so a run
//! is taken to end in any location that has no way out.

use loopfold_model::Code;
use loopfold_model::automaton::Point;
use loopfold_model::diagnostic::Fallible;
use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::Declarations;
use super::graph::{BranchPoint, Graph, Node, Transition};
use super::xml::Element;
use super::{edges, labels};
use crate::draft::{Automaton, Location, MAX_COORDINATE};
use crate::errors::{Errors, declared_twice, error_at, unsupported};
use crate::syntax::Name;
use crate::syntax::characters::{TYPESET_MINUS_SIGNS, normalised};
use crate::wording::cited;

/// Reads `template` as the automaton of the process `name`.
pub fn read(
    template: &Element<'_>,
    name: Name,
    declarations: &Declarations,
    errors: &mut Errors,
) -> Fallible<Automaton> {
    template.allow_children(&["name", "parameter", "declaration", "location", "branchpoint", "init", "transition"])?;
    let mut automaton = Automaton { name, ..Automaton::default() };
    let mut nodes = Nodes::default();
    let mut names = FxHashSet::default();
    for element in template.children("location") {
        let id = nodes.add(element, Node::Location(automaton.locations.next_idx()))?;
        let mut location = location(element, id)?;
        if !names.insert(location.name.text.clone()) {
            errors.push(declared_twice("location", &location.name.text, location.name.span));
        }
        location.invariant = errors.record(labels::read(element, declarations)).and_then(|labels| labels.invariant);
        automaton.locations.push(location);
    }

    let mut graph = Graph::default();
    for element in template.children("branchpoint") {
        let id = graph.branch_points.push(BranchPoint { position: position(element), exits: Vec::new() });
        nodes.add(element, Node::BranchPoint(id))?;
    }
    let init = template.required_child("init")?;
    match nodes.find(init)? {
        Node::Location(initial) => automaton.locations[initial].is_initial = true,
        Node::BranchPoint(_) => return Err(error_at(Code::Syntax, "a branch point cannot be initial", init.span)),
    }

    for element in template.children("transition") {
        match errors.record(transition(element, &nodes, declarations)) {
            Some((Node::Location(source), transition)) => graph.departures.push((source, transition)),
            Some((Node::BranchPoint(source), transition)) => graph.branch_points[source].exits.push(transition),
            None => {}
        }
    }
    // After an error, a branch point may lack the transitions that it has in the file.
    if errors.is_empty() {
        automaton.edges = edges::from_graph(graph)?;
    }
    for edge in &automaton.edges {
        automaton.locations[edge.source].is_final = false;
    }
    Ok(automaton)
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

/// Reads a location, but for its labels. One without a name goes by its `id`. It is final until an edge leaves it.
fn location(element: &Element<'_>, id: &str) -> Fallible<Location> {
    element.allow_children(&["name", "label", "urgent", "committed"])?;
    let mut name = Name { text: normalised(id).into_owned(), span: element.span };
    if let Some(name_element) = element.optional_child("name")? {
        let text = name_element.text()?;
        if !text.is_empty() {
            name = Name { text: normalised(&text).into_owned(), span: name_element.span };
        }
    }
    Ok(Location {
        name,
        is_final: true,
        // With one process, being committed adds nothing to being urgent.
        is_urgent: element.has_child("urgent") || element.has_child("committed"),
        position: position(element),
        span: element.span,
        ..Location::default()
    })
}

/// Reads a transition, and returns it with the node that it leaves.
fn transition(element: &Element<'_>, nodes: &Nodes<'_>, declarations: &Declarations) -> Fallible<(Node, Transition)> {
    element.allow_children(&["source", "target", "label", "nail"])?;
    let source = nodes.find(element.required_child("source")?)?;
    let target = nodes.find(element.required_child("target")?)?;
    let labels = labels::read(element, declarations)?;
    match source {
        Node::Location(_) if labels.weight.is_some() => {
            Err(unsupported("a weight on a transition that leaves no branch point", element.span))
        }
        Node::BranchPoint(_) if labels.guard.is_some() || labels.action.is_some() => {
            Err(unsupported("a guard or a synchronisation after a branch point", element.span))
        }
        _ => {
            let nails = element.children("nail").filter_map(position).collect();
            Ok((source, Transition { target, labels, nails, span: element.span }))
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
