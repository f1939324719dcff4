//! Reads JANI's `system`: which automata run, and how they synchronise.
//!
//! An automaton is read once for each element that names it, so each use has its own variables. The text that is read
//! in that way is counted against the limit on a source's size.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{AutomatonId, Code, limits};
use rustc_hash::FxHashMap;

use super::automaton;
use super::json::{Field, Json, JsonValue};
use super::reader::Reader;
use crate::draft::Synchronisation;
use crate::errors::{declared_twice, error_at, no_such, unsupported};
use crate::syntax::Name;

/// An automaton that the model defines.
struct Definition<'a> {
    json: &'a Json<'a>,
    /// How many elements have named it so far.
    uses: usize,
}

/// Reads the `system`, and those of the `automata` that it uses.
pub fn read(reader: &mut Reader<'_>, system: &Json<'_>, automata: &[Json<'_>]) -> Fallible<()> {
    let [elements, syncs] = system.fields(["elements", "syncs"])?;
    let mut definitions = definitions_by_name(automata)?;
    let mut bytes_read = 0;
    for element in elements.items()? {
        let mut name = automaton_name(element)?;
        let Some(definition) = definitions.get_mut(&name.text) else {
            return Err(no_such("automaton", &name.text, name.span, definitions.keys().map(String::as_str)));
        };
        bytes_read += definition.json.span.range().len();
        if bytes_read > limits::SOURCE_BYTES {
            let mebibytes = limits::SOURCE_BYTES >> 20;
            let message = format!("written out, the system is larger than {mebibytes} MiB, which is the limit");
            return Err(error_at(Code::Limit, message, name.span));
        }
        definition.uses += 1;
        if definition.uses > 1 {
            name.text += &format!("_{}", definition.uses);
        }
        automaton::read(reader, definition.json, name)?;
    }
    if reader.draft.automata.is_empty() {
        return Err(system.expected("a system of at least one element"));
    }
    reader.draft.synchronisations = synchronisations(reader, syncs)?;
    Ok(())
}

fn definitions_by_name<'a>(automata: &'a [Json<'a>]) -> Fallible<FxHashMap<String, Definition<'a>>> {
    let mut definitions = FxHashMap::default();
    for json in automata {
        let name = json.get("name").ok_or_else(|| json.expected("an automaton with a name"))?.name()?;
        if definitions.insert(name.text.clone(), Definition { json, uses: 0 }).is_some() {
            return Err(declared_twice("automaton", &name.text, name.span));
        }
    }
    Ok(definitions)
}

/// Reads an element of the system, which is the name of an automaton.
fn automaton_name(element: &Json<'_>) -> Fallible<Name> {
    let [name, input_enabled] = element.fields(["automaton", "input-enable"])?;
    if let Some(action) = input_enabled.items()?.first() {
        return Err(unsupported("`input-enable`", action.span));
    }
    let name = name.name()?;
    name.check_as_qualifier()?;
    Ok(name)
}

/// Reads the synchronisation vectors. It gives `None` where each edge fires by itself.
fn synchronisations(reader: &Reader<'_>, syncs: Field<'_>) -> Fallible<Option<Vec<Synchronisation>>> {
    if syncs.json.is_none() {
        // A lone automaton has nobody to wait for, so each of its edges fires by itself, as in Storm.
        if reader.draft.automata.len() == 1 {
            return Ok(None);
        }
        let mut edges = reader.draft.automata.iter().flat_map(|automaton| &automaton.edges);
        if let Some(edge) = edges.find(|edge| edge.action.is_some()) {
            let error = unsupported("an edge with an action in a network without `syncs`", edge.span);
            return Err(error.with_help("it could never fire: list its action in `syncs`, or drop the action").into());
        }
    }
    let vectors = syncs.items()?.iter().map(|sync| synchronisation(reader, sync)).collect::<Fallible<_>>()?;
    Ok(Some(vectors))
}

/// Reads one vector, which has an action or `null` for each element.
fn synchronisation(reader: &Reader<'_>, json: &Json<'_>) -> Fallible<Synchronisation> {
    let [vector, result] = json.fields(["synchronise", "result"])?;
    let vector = vector.required()?;
    let entries = vector.items()?;
    let mut participants = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        if !matches!(entry.value, JsonValue::Null) {
            participants.push((AutomatonId::new(index), reader.action(entry)?));
        }
    }
    let elements = reader.draft.automata.len();
    match participants.first() {
        Some((_, first_action)) if entries.len() == elements => {
            let name = result.text().unwrap_or(first_action).into();
            Ok(Synchronisation { name, participants })
        }
        _ => Err(vector.expected(&format!("{elements} entries, one for each element and not all null,"))),
    }
}
