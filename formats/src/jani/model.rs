//! Turns a JANI source into a draft, by reading the outermost object and each of its parts in turn.

use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;

use super::declarations::{self, Declarations};
use super::expression::Namespace;
use super::json::{self, Json, JsonValue};
use super::reader::Reader;
use super::{initial, property, system};
use crate::draft::Draft;
use crate::errors::{Errors, error_at, error_with_help, unsupported};
use crate::wording::cited;

const MODEL_TYPES: [&str; 3] = ["pta", "ta", "sta"];

/// Reads as much of a JANI source as can be read.
pub fn draft(source: &str, errors: &mut Errors) -> Draft {
    let mut reader = Reader::new(errors);
    let outcome = json::parse(source).and_then(|json| read_model(&mut reader, &json));
    reader.errors.record(outcome);
    reader.draft
}

fn read_model(reader: &mut Reader<'_>, json: &Json<'_>) -> Fallible<()> {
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
    reader.draft.name = name.text().map(String::from);
    reader.draft.description = metadata.json.and_then(|json| json.get("description")?.text()).map(String::from);
    for action in actions.items()? {
        let [name] = action.fields(["name"])?;
        reader.actions.insert(name.name()?.text);
    }
    for json in constants.items()? {
        let constant = reader.errors.record(declarations::constant(json));
        reader.draft.constants.extend(constant);
    }
    Declarations { variables, functions, restriction }.read(reader, &Namespace::global())?;
    // Only the global transient variables have been declared so far, and only those are labels.
    reader.draft.labels = reader.transients.labels();
    reader.draft.properties = properties.items()?.iter().map(property::property).collect::<Fallible<_>>()?;
    system::read(reader, system.required()?, automata.items()?)?;

    initial::fill_in(&mut reader.draft, reader.errors);
    std::mem::take(&mut reader.transients).eliminate(&mut reader.draft)
}

/// Checks the version, the model type and the features. It comes first, so that another kind of file is named as that.
fn check_header(json: &Json<'_>) -> Fallible<()> {
    let (Some(version), Some(model_type)) = (json.get("jani-version"), json.get("type")) else {
        let message = "this is JSON, but not a JANI model: it lacks `\"jani-version\"` or `\"type\"`";
        return Err(error_at(Code::Syntax, message, json.span));
    };
    if !matches!(version.value, JsonValue::Number("1" | "1.0")) {
        return Err(unsupported("a version of JANI other than 1", version.span));
    }
    let model_type = model_type.name()?;
    if !MODEL_TYPES.contains(&model_type.text.as_str()) {
        let message = format!("this is a JANI model of the type {}, which is not supported", cited(&model_type.text));
        return Err(error_with_help(Code::Unsupported, message, model_type.span, "Loopfold reads `pta` models"));
    }
    let Some(features) = json.get("features") else { return Ok(()) };
    // A standard feature is refused where it is used. A tool's own may change the meaning of anything.
    for feature in features.items()? {
        if let Some(name) = feature.text()
            && name.starts_with("x-")
        {
            return Err(unsupported(format!("the feature {}", cited(name)), feature.span));
        }
    }
    Ok(())
}
