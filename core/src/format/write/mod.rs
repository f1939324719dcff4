//! A model as `.pta` or PRISM text, with the same expected times.

mod plain;
mod prism;
mod pta;

use rustc_hash::FxHashSet;

use super::{Format, detect, read};
use crate::model::diagnostic::Lines;
use crate::model::limits;
use crate::{Code, Diagnostic, Objective, Options, analysis};

/// The model in `source` as `.pta` or PRISM. The diagnostics have their lines and columns.
///
/// A `.pta` source that is given only constants keeps its text. Otherwise the result is the reachable product.
pub fn convert(source: &str, options: &Options, to: Format) -> Result<String, Vec<Diagnostic>> {
    converted(source, options, to).map_err(|errors| located(source, errors))
}

/// The errors with their lines and columns.
pub fn located(source: &str, mut errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let lines = Lines::new(source);
    errors.iter_mut().for_each(|error| error.locate(&lines));
    errors
}

fn converted(source: &str, options: &Options, to: Format) -> Result<String, Vec<Diagnostic>> {
    let write = match to {
        Format::Pta => pta::text,
        Format::Prism => prism::text,
        _ => return Err(vec![Diagnostic::new(Code::Unsupported, format!("{} is not written", to.name()))]),
    };
    let network = read(source, options)?;
    if to == Format::Pta && detect(source) == to && options.target.is_none() {
        return Ok(pta::with_constants(source, options));
    }
    let mut product = analysis::product(&network, options).map_err(|error| vec![*error])?;
    plain::add_gates(&mut product);
    let mut notes = String::new();
    if network.objective == Some(Objective::Min) {
        notes += "// The property that this was converted for asks for the minimum.\n";
    }
    for warning in located(source, std::mem::take(&mut product.warnings)) {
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

/// Hands out names that differ from each other.
#[derive(Default)]
struct Names {
    taken: FxHashSet<String>,
    clashes: usize,
}

impl Names {
    fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            self.clashes += 1;
            name = format!("{wanted}_{}", self.clashes + 1);
        }
        name
    }
}
