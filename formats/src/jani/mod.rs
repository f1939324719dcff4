//! JANI models of the types `pta`, `ta` and `sta`.

mod automaton;
mod declarations;
mod expression;
mod initial;
mod json;
mod property;
mod transient;

use expression::Locals;
use json::{Field, Json, Value};
use rustc_hash::{FxHashMap, FxHashSet};
use transient::Transients;

use super::Format;
use super::draft::{Draft, Synchronisation};
use super::syntax::{Errors, Name, check_qualifier, cited, fault, suggestion, unsupported};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::limits;
use loopfold_model::{Code, Diagnostic};

struct Reader<'e> {
    draft: Draft,
    transients: Transients,
    actions: FxHashSet<String>,
    errors: &'e mut Errors,
}

pub fn draft(source: &str, errors: &mut Errors) -> Draft {
    let mut reader = Reader {
        draft: Draft::new(Format::Jani),
        transients: Transients::default(),
        actions: FxHashSet::default(),
        errors,
    };
    let read = Json::parse(source).and_then(|json| reader.model(&json));
    reader.errors.keep(read);
    reader.draft
}

impl Reader<'_> {
    fn model(&mut self, json: &Json<'_>) -> Fallible<()> {
        check_header(json)?;
        let [.., name, metadata, actions, constants, variables, functions, restriction, properties, automata, system] =
            json.fields([
                "jani-version",
                "type",
                "features",
                "name",
                "metadata",
                "actions",
                "constants",
                "variables",
                "functions",
                "restrict-initial",
                "properties",
                "automata",
                "system",
            ])?;
        self.draft.name = name.json.and_then(Json::text).map(String::from);
        self.draft.description = metadata.json.and_then(|all| all.get("description")?.text()).map(String::from);
        for action in actions.items()? {
            self.actions.insert(action.fields(["name"])?[0].name()?.text);
        }
        for constant in constants.items()? {
            self.draft.constants.extend(self.errors.keep(declarations::constant(constant)));
        }
        self.declare(variables, functions, restriction, &Locals::default())?;
        self.draft.labels = self.transients.labels();
        self.draft.properties = properties.items()?.iter().map(property::property).collect::<Fallible<_>>()?;
        self.system(system.required()?, automata.items()?)?;
        initial::fill_in(&mut self.draft, self.errors);
        std::mem::take(&mut self.transients).resolve(&mut self.draft)
    }

    fn system(&mut self, json: &Json<'_>, automata: &[Json<'_>]) -> Fallible<()> {
        let [elements, syncs] = json.fields(["elements", "syncs"])?;
        let mut by_name = FxHashMap::default();
        for automaton in automata {
            let name = automaton.get("name").ok_or_else(|| automaton.expected("an automaton with a name"))?.name()?;
            if by_name.insert(name.text.clone(), (automaton, 0)).is_some() {
                return Err(declared_twice("automaton", &name));
            }
        }
        let mut bytes = 0;
        for element in elements.items()? {
            let [name, input_enabled] = element.fields(["automaton", "input-enable"])?;
            if let Some(action) = input_enabled.items()?.first() {
                return Err(unsupported("`input-enable`", action.span));
            }
            let mut name = name.name()?;
            check_qualifier(&name)?;
            let Some((automaton, uses)) = by_name.get_mut(&name.text) else {
                return Err(unknown("automaton", &name, by_name.keys()));
            };
            (*uses, bytes) = (*uses + 1, bytes + automaton.span.range().len());
            if bytes > limits::SOURCE_BYTES {
                let most = limits::SOURCE_BYTES >> 20;
                let message = format!("written out, the system is larger than {most} MiB, which is the limit");
                return Err(fault(Code::Limit, message, name.span));
            }
            if *uses > 1 {
                name.text += &format!("_{uses}");
            }
            self.automaton(automaton, name)?;
        }
        if self.draft.automata.is_empty() {
            return Err(json.expected("a system of at least one element"));
        }
        self.synchronisations(syncs)
    }

    fn synchronisations(&mut self, syncs: Field<'_>) -> Fallible<()> {
        // A lone automaton has nobody to wait for, so each of its edges fires by itself, as in Storm.
        if syncs.json.is_none() && self.draft.automata.len() == 1 {
            return Ok(());
        }
        let mut edges = self.draft.automata.iter().flat_map(|automaton| &automaton.edges);
        if syncs.json.is_none()
            && let Some(labelled) = edges.find(|edge| edge.action.is_some())
        {
            let error = unsupported("an edge with an action in a network without `syncs`", labelled.span);
            return Err(error.with_help("it could never fire: list its action in `syncs`, or drop the action").into());
        }
        let all = syncs.items()?.iter().map(|sync| self.synchronisation(sync)).collect::<Fallible<_>>()?;
        self.draft.synchronisations = Some(all);
        Ok(())
    }

    fn synchronisation(&self, json: &Json<'_>) -> Fallible<Synchronisation> {
        let [vector, result] = json.fields(["synchronise", "result"])?;
        let (vector, width) = (vector.required()?, self.draft.automata.len());
        let taking_part = vector.items()?.iter().enumerate().filter(|(_, action)| !matches!(action.value, Value::Null));
        let participants: Vec<_> =
            taking_part.map(|(index, action)| Ok((index, self.action(action)?))).collect::<Fallible<_>>()?;
        if vector.items()?.len() != width || participants.is_empty() {
            return Err(vector.expected(&format!("{width} entries, one for each element and not all null,")));
        }
        let name = result.json.and_then(Json::text).unwrap_or(&participants[0].1).into();
        Ok(Synchronisation { name, participants })
    }

    fn action(&self, json: &Json<'_>) -> Fallible<String> {
        let name = json.name()?;
        if self.actions.contains(&name.text) { Ok(name.text) } else { Err(unknown("action", &name, &self.actions)) }
    }
}

fn check_header(json: &Json<'_>) -> Fallible<()> {
    let (Some(version), Some(kind)) = (json.get("jani-version"), json.get("type")) else {
        let message = "this is JSON, but not a JANI model: it lacks `\"jani-version\"` or `\"type\"`";
        return Err(fault(Code::Syntax, message, json.span));
    };
    if !matches!(version.value, Value::Number("1" | "1.0")) {
        return Err(unsupported("a version of JANI other than 1", version.span));
    }
    let kind = kind.name()?;
    if !["pta", "ta", "sta"].contains(&&*kind.text) {
        let message = format!("this is a JANI model of the type {}, which is not supported", cited(&kind.text));
        return Err(fault(Code::Unsupported, message, kind.span).with_help("Loopfold reads `pta` models").into());
    }
    // A standard feature is refused where it is used. A tool's own may change the meaning of anything.
    for feature in json.get("features").map_or(Ok(&[][..]), Json::items)? {
        if let Some(own) = feature.text().filter(|name| name.starts_with("x-")) {
            return Err(unsupported(format!("the feature {}", cited(own)), feature.span));
        }
    }
    Ok(())
}

fn unknown<'a>(what: &str, name: &Name, known: impl IntoIterator<Item = &'a String>) -> Box<Diagnostic> {
    let mut error = fault(Code::UnknownName, format!("there is no {what} {}", cited(&name.text)), name.span);
    error.help = suggestion(&name.text, known.into_iter().map(String::as_str));
    error
}

fn declared_twice(what: &str, name: &Name) -> Box<Diagnostic> {
    fault(Code::Syntax, format!("the {what} {} is declared twice", cited(&name.text)), name.span)
}
