//! Reads one automaton of a JANI system, and adds it to the draft along with its local declarations.
//!
//! Its local names are qualified by the automaton's name, so that they join the global ones without a clash.

use loopfold_model::LocationId;
use loopfold_model::diagnostic::Fallible;
use rustc_hash::FxHashMap;

use super::declarations::Declarations;
use super::expression::Namespace;
use super::json::{Field, Json, JsonValue};
use super::reader::Reader;
use crate::draft::{Action, Automaton, Branch, Edge, Location, Update};
use crate::errors::{declared_twice, no_such, unsupported};
use crate::syntax::Name;

/// What the names within one automaton mean.
struct Names {
    namespace: Namespace,
    locations: FxHashMap<String, LocationId>,
}

impl Names {
    /// Reads the name of a location, which must be declared.
    fn location(&self, json: &Json<'_>) -> Fallible<LocationId> {
        let name = json.name()?;
        let unknown = || no_such("location", &name.text, name.span, self.locations.keys().map(String::as_str));
        self.locations.get(&name.text).copied().ok_or_else(unknown)
    }

    /// Reads the name of a variable that is assigned to.
    fn assignee(&self, json: &Json<'_>) -> Fallible<Name> {
        if json.is_object() {
            return Err(unsupported("an assignment to a part of an array or a record", json.span));
        }
        let name = json.name()?;
        Ok(Name { text: self.namespace.qualified(name.text), span: name.span })
    }
}

/// Reads the automaton that `json` defines, as the element `name` of the system.
pub fn read(reader: &mut Reader<'_>, json: &Json<'_>, name: Name) -> Fallible<()> {
    let keys = ["name", "variables", "functions", "restrict-initial", "locations", "initial-locations", "edges"];
    let [_, variables, functions, restriction, locations, initial, edges] = json.fields(keys)?;
    let declarations = Declarations { variables, functions, restriction };
    let namespace = Namespace::local(name.text.clone(), declarations.names()?);
    declarations.read(reader, &namespace)?;

    let mut names = Names { namespace, locations: FxHashMap::default() };
    let mut automaton = Automaton { name, ..Automaton::default() };
    for json in locations.items()? {
        let id = automaton.locations.next_idx();
        let location = location(reader, json, id, &names)?;
        if names.locations.insert(location.name.text.clone(), id).is_some() {
            return Err(declared_twice("location", &location.name.text, location.name.span));
        }
        automaton.locations.push(location);
    }
    automaton.locations[initial_location(initial, &names)?].is_initial = true;
    for json in edges.items()? {
        if reader.errors.is_full() {
            break;
        }
        let edge = edge(reader, json, &names);
        automaton.edges.extend(reader.errors.record(edge));
    }
    reader.draft.automata.push(automaton);
    Ok(())
}

/// Reads the location `id`, and notes the values that it gives to transient variables.
fn location(reader: &mut Reader<'_>, json: &Json<'_>, id: LocationId, names: &Names) -> Fallible<Location> {
    let [name, invariant, transient_values] = json.fields(["name", "time-progress", "transient-values"])?;
    let automaton = reader.draft.automata.next_idx();
    for json in transient_values.items()? {
        let [variable, value] = json.fields(["ref", "value"])?;
        let value = names.namespace.term_refused_on_use(value.required()?)?;
        let variable = names.assignee(variable.required()?)?;
        reader.transients.set_in_location(&variable, automaton, id, value)?;
    }
    Ok(Location {
        name: name.name()?,
        invariant: names.namespace.wrapped_term(invariant)?,
        span: json.span,
        ..Location::default()
    })
}

fn initial_location(field: Field<'_>, names: &Names) -> Fallible<LocationId> {
    let list = field.required()?;
    match list.items()? {
        [only] => names.location(only),
        [_, second, ..] => Err(unsupported("a second initial location", second.span)),
        [] => Err(list.expected("an initial location")),
    }
}

fn edge(reader: &Reader<'_>, json: &Json<'_>, names: &Names) -> Fallible<Edge> {
    let [source, action, guard, destinations] = json.fields(["location", "action", "guard", "destinations"])?;
    let list = destinations.required()?;
    let destinations = list.items()?;
    if destinations.is_empty() {
        return Err(list.expected("a destination"));
    }
    Ok(Edge {
        source: names.location(source.required()?)?,
        action: action.json.map(|json| reader.action(json).map(Action::shared)).transpose()?,
        guard: names.namespace.wrapped_term(guard)?,
        branches: destinations.iter().map(|json| branch(json, names)).collect::<Fallible<_>>()?,
        branch_point: None,
        span: json.span,
    })
}

/// Reads what JANI calls a destination.
fn branch(json: &Json<'_>, names: &Names) -> Fallible<Branch> {
    let [target, weight, assignments] = json.fields(["location", "probability", "assignments"])?;
    Ok(Branch {
        weight: names.namespace.wrapped_term(weight)?,
        target: names.location(target.required()?)?,
        updates: assignments.items()?.iter().map(|json| update(json, names)).collect::<Fallible<_>>()?,
        bends: Vec::new(),
        span: json.span,
    })
}

/// Reads what JANI calls an assignment. Its index is its stage.
fn update(json: &Json<'_>, names: &Names) -> Fallible<Update> {
    let [variable, value, index] = json.fields(["ref", "value", "index"])?;
    let stage = match index.json {
        Some(index) => assignment_index(index)?.into(),
        None => 0,
    };
    let name = names.assignee(variable.required()?)?;
    // An assignment to a reward is dropped later, and so may hold what Loopfold lacks.
    let value = names.namespace.term_refused_on_use(value.required()?)?;
    Ok(Update { name, value, stage, span: json.span })
}

fn assignment_index(json: &Json<'_>) -> Fallible<i32> {
    if let JsonValue::Number(text) = json.value
        && let Ok(index) = text.parse()
    {
        return Ok(index);
    }
    Err(json.expected("an integer of 32 bits"))
}
