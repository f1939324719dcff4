//! One automaton of a JANI system.

use rustc_hash::FxHashMap;

use super::declarations::deferred;
use super::expression::{Locals, function_name};
use super::json::{Json, Value};
use super::{Reader, declared_twice, unknown};
use crate::draft::{Automaton, Branch, Edge, Location, Update};
use crate::syntax::{Name, unsupported};
use loopfold_model::LocationId;
use loopfold_model::diagnostic::Fallible;

type Indices = FxHashMap<String, LocationId>;

impl Reader<'_> {
    pub(super) fn automaton(&mut self, json: &Json<'_>, name: Name) -> Fallible<()> {
        let keys = ["name", "variables", "functions", "restrict-initial", "locations", "initial-locations", "edges"];
        let [_, variables, functions, restriction, locations, initial, edges] = json.fields(keys)?;
        let name_of = |json: &Json<'_>| Some(json.get("name")?.name().ok()?.text);
        let function_names = functions.items()?.iter().filter_map(name_of).map(|name| function_name(&name));
        let names = variables.items()?.iter().filter_map(name_of).chain(function_names).collect();
        let locals = Locals { owner: name.text.clone(), names };
        self.declare(variables, functions, restriction, &locals)?;

        let (mut automaton, mut indices) = (Automaton { name, ..Automaton::default() }, Indices::default());
        for (index, json) in locations.items()?.iter().enumerate() {
            let location = self.location(json, index, &locals)?;
            if indices.insert(location.name.text.clone(), LocationId::new(index)).is_some() {
                return Err(declared_twice("location", &location.name));
            }
            automaton.locations.push(location);
        }
        let initial = match initial.required()?.items()? {
            [only] => index_of(only, &indices)?,
            [_, second, ..] => return Err(unsupported("a second initial location", second.span)),
            [] => return Err(initial.required()?.expected("an initial location")),
        };
        automaton.locations[initial].is_initial = true;
        for json in edges.items()? {
            if self.errors.is_full() {
                break;
            }
            let edge = self.edge(json, &indices, &locals);
            automaton.edges.extend(self.errors.keep(edge));
        }
        self.draft.automata.push(automaton);
        Ok(())
    }

    fn location(&mut self, json: &Json<'_>, index: usize, locals: &Locals) -> Fallible<Location> {
        let [name, invariant, values] = json.fields(["name", "time-progress", "transient-values"])?;
        for json in values.items()? {
            let [name, value] = json.fields(["ref", "value"])?;
            let value = deferred(value.required()?, locals)?;
            self.transients.set_in((self.draft.automata.len(), index), &assignee(name.required()?, locals)?, value)?;
        }
        Ok(Location {
            name: name.name()?,
            invariant: locals.wrapped(invariant)?,
            span: json.span,
            ..Location::default()
        })
    }

    fn edge(&self, json: &Json<'_>, indices: &Indices, locals: &Locals) -> Fallible<Edge> {
        let [source, action, guard, destinations] = json.fields(["location", "action", "guard", "destinations"])?;
        let destinations = destinations.required()?;
        if destinations.items()?.is_empty() {
            return Err(destinations.expected("a destination"));
        }
        Ok(Edge {
            source: index_of(source.required()?, indices)?,
            action: action.json.map(|action| self.action(action)).transpose()?,
            guard: locals.wrapped(guard)?,
            branches: destinations
                .items()?
                .iter()
                .map(|json| branch(json, indices, locals))
                .collect::<Fallible<_>>()?,
            branch_point: None,
            span: json.span,
        })
    }
}

fn branch(json: &Json<'_>, indices: &Indices, locals: &Locals) -> Fallible<Branch> {
    let [target, weight, updates] = json.fields(["location", "probability", "assignments"])?;
    Ok(Branch {
        weight: locals.wrapped(weight)?,
        target: index_of(target.required()?, indices)?,
        updates: updates.items()?.iter().map(|json| update(json, locals)).collect::<Fallible<_>>()?,
        bends: Vec::new(),
        span: json.span,
    })
}

fn update(json: &Json<'_>, locals: &Locals) -> Fallible<Update> {
    let [name, value, index] = json.fields(["ref", "value", "index"])?;
    let stage = index.json.map_or(Ok(0), |json| {
        let stage = if let Value::Number(text) = json.value { text.parse::<i32>().ok() } else { None };
        stage.ok_or_else(|| json.expected("an integer of 32 bits"))
    })?;
    let (name, value) = (assignee(name.required()?, locals)?, deferred(value.required()?, locals)?);
    Ok(Update { name, value, stage: stage.into(), span: json.span })
}

fn assignee(json: &Json<'_>, locals: &Locals) -> Fallible<Name> {
    if matches!(json.value, Value::Object(_)) {
        return Err(unsupported("an assignment to a part of an array or a record", json.span));
    }
    json.name().map(|name| Name { text: locals.qualified(name.text), span: name.span })
}

fn index_of(json: &Json<'_>, indices: &Indices) -> Fallible<LocationId> {
    let name = json.name()?;
    indices.get(&name.text).copied().ok_or_else(|| unknown("location", &name, indices.keys()))
}
