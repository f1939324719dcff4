//! A model as `.pta` or PRISM text, with the same expected times.

use loopfold_formats::{Format, detect, read, write};
use loopfold_model::diagnostic::located;
use loopfold_model::{Code, Diagnostic, Objective, Options, limits};

use super::flatten::product;

/// The model in `source` as `.pta` or PRISM. The diagnostics have their lines and columns.
///
/// A `.pta` source that is given only constants keeps its text. Otherwise the result is the reachable product.
pub fn convert(source: &str, options: &Options, to: Format) -> Result<String, Vec<Diagnostic>> {
    converted(source, options, to).map_err(|errors| located(source, errors))
}

fn converted(source: &str, options: &Options, to: Format) -> Result<String, Vec<Diagnostic>> {
    let write = match to {
        Format::Pta => write::as_pta,
        Format::Prism => write::as_prism,
        _ => return Err(vec![Diagnostic::new(Code::Unsupported, format!("{} is not written", to.name()))]),
    };
    // Only a property's objective is noted in the text, since the options' is no part of the model.
    let mut options = options.clone();
    options.objective = None;
    let options = &options;
    let model = read(source, options)?;
    if to == Format::Pta && detect(source) == to && options.target.is_none() {
        return Ok(write::with_constants(source, options));
    }
    let (product, warnings) = product(&model, options).map_err(|error| vec![*error])?;
    let mut notes = String::new();
    if model.query.objective == Objective::Min {
        notes += "// The property that this was converted for asks for the minimum.\n";
    }
    for warning in located(source, [model.warnings, warnings].concat()) {
        let place = warning.line.map(|line| format!(", line {line}")).unwrap_or_default();
        notes += &format!("// In the original{place}: {}.\n", warning.message);
    }
    let text = notes + &write(product);
    if text.len() > limits::SOURCE_BYTES {
        let message = format!("the product is larger than {} MiB, which is the limit", limits::SOURCE_BYTES >> 20);
        return Err(vec![Diagnostic::new(Code::Limit, message)]);
    }
    Ok(text)
}
