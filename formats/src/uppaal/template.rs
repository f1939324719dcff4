//! UPPAAL's locations, branch points and transitions. The transitions into and out of a branch point become one edge.

use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::Declarations;
use super::labels::Labels;
use super::xml::Element;
use crate::draft::{Automaton, Branch, Edge, Location};
use crate::syntax::{Errors, Name, cited, fault, normalised, unsupported};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::limits;
use loopfold_model::outline::Point;
use loopfold_model::{Code, LocationId, Span};

#[derive(Clone, Copy)]
enum Node {
    Location(LocationId),
    BranchPoint(usize),
}

struct Transition {
    target: Node,
    labels: Labels,
    nails: Vec<Point>,
    span: Span,
}

struct BranchPoint {
    position: Option<Point>,
    exits: Vec<Transition>,
}

#[derive(Default)]
struct Graph<'a> {
    nodes: FxHashMap<&'a str, Node>,
    branch_points: Vec<BranchPoint>,
    /// The bytes of the transitions that have become branches. One may become many.
    spent: usize,
}

pub fn read(template: &Element<'_>, name: Name, declarations: &mut Declarations, errors: &mut Errors) -> Fallible<()> {
    template.allow(&["name", "parameter", "declaration", "location", "branchpoint", "init", "transition"])?;
    let (mut graph, mut automaton) = (Graph::default(), Automaton { name, ..Automaton::default() });
    let mut names = FxHashSet::default();
    for element in template.all("location") {
        let id = graph.add(element, Node::Location(automaton.locations.next_idx()))?;
        let mut location = location(element, id)?;
        if !names.insert(location.name.text.clone()) {
            let message = format!("the location {} is declared twice", cited(&location.name.text));
            errors.push(*fault(Code::Syntax, message, location.name.span));
        }
        location.invariant = errors.keep(declarations.labels(element)).and_then(|labels| labels.invariant);
        automaton.locations.push(location);
    }
    for element in template.all("branchpoint") {
        graph.add(element, Node::BranchPoint(graph.branch_points.len()))?;
        graph.branch_points.push(BranchPoint { position: position(element), exits: Vec::new() });
    }
    let Node::Location(initial) = graph.node(template.required("init")?)? else {
        return Err(fault(Code::Syntax, "a branch point cannot be initial", template.required("init")?.span));
    };
    let mut leaving = Vec::new();
    for element in template.all("transition") {
        match errors.keep(graph.transition(element, declarations)) {
            Some((Node::Location(source), transition)) => leaving.push((source, transition)),
            Some((Node::BranchPoint(source), transition)) => graph.branch_points[source].exits.push(transition),
            None => {}
        }
    }
    if errors.0.is_empty() {
        automaton.edges = leaving.into_iter().map(|(source, it)| graph.edge(source, it)).collect::<Fallible<_>>()?;
    }
    let sources: FxHashSet<_> = automaton.edges.iter().map(|edge| edge.source).collect();
    for (id, location) in automaton.locations.iter_mut_enumerated() {
        location.is_initial = id == initial;
        // UPPAAL has no final locations, so a run is taken to end where there is no way out.
        location.is_final = !sources.contains(&id);
    }
    declarations.draft.automata.push(automaton);
    Ok(())
}

fn location(element: &Element<'_>, id: &str) -> Fallible<Location> {
    element.allow(&["name", "label", "urgent", "committed"])?;
    let written = element.child("name")?.map(|name| name.text().map(|text| (text, name.span))).transpose()?;
    let (text, span) = written.filter(|(text, _)| !text.is_empty()).unwrap_or((id.into(), element.span));
    Ok(Location {
        name: Name { text: normalised(&text).into_owned(), span },
        // With one process, being committed adds nothing to being urgent.
        is_urgent: element.all("urgent").chain(element.all("committed")).next().is_some(),
        position: position(element),
        span: element.span,
        ..Location::default()
    })
}

fn position(element: &Element<'_>) -> Option<Point> {
    let coordinate = |name| {
        let number: f64 = element.attribute(name)?.trim().replace(['−', '–'], "-").parse().ok()?;
        (number.abs() <= 1e9).then_some(number)
    };
    coordinate("x").zip(coordinate("y"))
}

impl<'a> Graph<'a> {
    fn add(&mut self, element: &'a Element<'_>, node: Node) -> Fallible<&'a str> {
        let id = element.attribute("id").filter(|id| self.nodes.insert(id, node).is_none());
        id.ok_or_else(|| {
            fault(Code::Syntax, format!("this `<{}>` needs an `id` of its own", element.name), element.span)
        })
    }

    fn node(&self, reference: &Element<'_>) -> Fallible<Node> {
        let id = reference.attribute("ref").unwrap_or_default();
        let unknown = || fault(Code::UnknownName, format!("no location has the id {}", cited(id)), reference.span);
        self.nodes.get(id).copied().ok_or_else(unknown)
    }

    fn transition(&self, element: &Element<'_>, declarations: &Declarations) -> Fallible<(Node, Transition)> {
        element.allow(&["source", "target", "label", "nail"])?;
        let (source, target) = (self.node(element.required("source")?)?, self.node(element.required("target")?)?);
        let (labels, span) = (declarations.labels(element)?, element.span);
        match source {
            Node::Location(_) if labels.weight.is_some() => {
                Err(unsupported("a weight on a transition that leaves no branch point", span))
            }
            Node::BranchPoint(_) if labels.guard.is_some() || labels.action.is_some() => {
                Err(unsupported("a guard or a synchronisation after a branch point", span))
            }
            _ => Ok((
                source,
                Transition { target, labels, nails: element.all("nail").filter_map(position).collect(), span },
            )),
        }
    }

    fn edge(&mut self, source: LocationId, entry: Transition) -> Fallible<Edge> {
        let (branches, branch_point) = match entry.target {
            Node::Location(_) => (vec![branch(None, &entry)?], None),
            Node::BranchPoint(index) => {
                let BranchPoint { position, exits } = &self.branch_points[index];
                if exits.is_empty() {
                    return Err(fault(
                        Code::Syntax,
                        "this transition ends in a branch point with no way out",
                        entry.span,
                    ));
                }
                let sizes = exits.iter().map(|exit| entry.span.range().len() + exit.span.range().len());
                self.spent = sizes.fold(self.spent, usize::saturating_add);
                if self.spent > 2 * limits::SOURCE_BYTES {
                    let most = limits::SOURCE_BYTES >> 19;
                    let message = format!("written out, the branches are larger than {most} MiB, which is the limit");
                    return Err(fault(Code::Limit, message, entry.span));
                }
                (exits.iter().map(|exit| branch(Some(&entry), exit)).collect::<Fallible<_>>()?, *position)
            }
        };
        let Labels { guard, action, .. } = entry.labels;
        Ok(Edge { source, action, guard, branches, branch_point, span: entry.span })
    }
}

/// The branch that ends with `exit`, after `entry` if it passes a branch point.
fn branch(entry: Option<&Transition>, exit: &Transition) -> Fallible<Branch> {
    let Node::Location(target) = exit.target else {
        return Err(unsupported("a transition from one branch point to another", exit.span));
    };
    let earlier = entry.map_or(&[][..], |entry| &entry.labels.updates);
    if let Some(weight) = &exit.labels.weight {
        let read: FxHashSet<_> = weight.names().into_iter().collect();
        if let Some(update) = earlier.iter().find(|update| read.contains(&*update.name.text)) {
            let what = format!("a weight that reads {}, which is updated on the way to it,", cited(&update.name.text));
            return Err(unsupported(what, weight.span));
        }
    }
    let mut updates = [earlier, &exit.labels.updates].concat();
    updates.iter_mut().zip(0..).for_each(|(update, stage)| update.stage = stage);
    Ok(Branch { weight: exit.labels.weight.clone(), target, updates, bends: exit.nails.clone(), span: exit.span })
}
