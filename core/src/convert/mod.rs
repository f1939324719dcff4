//! A model as `.pta` or PRISM text, with the same expected times.
//!
//! The writers in `loopfold-formats` take one automaton without variables. Finding that takes an exploration, which is
//! why converting is part of the core. [`network`] keeps the automata apart instead.

mod flatten;
mod network;
mod notes;

use std::rc::Rc;

use loopfold_formats::{Format, detect, read, write};
use loopfold_model::diagnostic::Lines;
use loopfold_model::{Code, Diagnostic, Model, Options, limits};

use crate::explain::explain_fault;
use crate::meter::Meter;
use crate::zones::explore;
use flatten::flatten;
pub use network::convert_network;
use notes::notes;

/// The model in `source` as `.pta` or PRISM. The diagnostics have their lines and columns.
///
/// A `.pta` source of one automaton that is given only constants keeps its text. Otherwise the result is the reachable product, which
/// need not be free of timelocks.
pub fn convert(source: &str, options: &Options, to: Format) -> Result<String, Vec<Diagnostic>> {
    let lines = Lines::new(source);
    converted(source, &lines, options, to).map_err(|errors| lines.located(errors))
}

fn converted(source: &str, lines: &Lines, options: &Options, to: Format) -> Result<String, Vec<Diagnostic>> {
    let write = match to {
        Format::Pta => write::as_pta,
        Format::Prism => write::as_prism,
        _ => return Err(vec![Diagnostic::new(Code::Unsupported, format!("{} is not written", to.name()))]),
    };
    // Only a property's objective is noted in the text, since the options' is no part of the model.
    let mut options = options.clone();
    options.objective = None;
    let Model { network, query, mut warnings } = read(source, &options)?;
    let may_keep_text = to == Format::Pta && detect(source) == Format::Pta && options.target.is_none() && network.drawn;
    if let Some(text) = may_keep_text.then(|| write::with_options(source, &options)).flatten() {
        return Ok(text);
    }

    let explored = explore(&Rc::new(network), &query.target, &mut Meter::new(&mut (), options.max_states));
    let (graph, fault) = explored.map_err(|error| vec![*error])?;
    if let Some(fault) = fault {
        let (error, _) = explain_fault(&fault, &graph, lines);
        return Err(vec![error]);
    }
    warnings.extend(graph.space.warnings.iter().cloned());

    let text = notes(query.objective, &lines.located(warnings)) + &write(flatten(&graph));
    if text.len() > limits::SOURCE_BYTES {
        let message = format!("the product is larger than {} MiB, which is the limit", limits::SOURCE_BYTES >> 20);
        return Err(vec![Diagnostic::new(Code::Limit, message)]);
    }
    Ok(text)
}
