//! A model as `.pta` text with its automata kept apart.
//!
//! The formats differ in what it means to enter a location whose invariant is false, and `.pta` calls that an error. So the
//! text is explored. If no run of it does that, it behaves as the original does.

use std::rc::Rc;

use loopfold_formats::write::{self, EntryGuards};
use loopfold_formats::{Constants, Format, detect, read, read_network, read_with};
use loopfold_model::diagnostic::{Fallible, Lines};
use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::network::Entering;
use loopfold_model::value::Value;
use loopfold_model::{Code, Diagnostic, Model, Network, Objective, Options, Span};

use super::notes::notes;
use crate::meter::Meter;
use crate::zones::{Fault, explore};

/// The text is explored up to so many states, which takes about a second.
const MOST_STATES: usize = 100_000;

/// What exploring a text has shown.
enum Finding {
    /// No run breaks an invariant.
    Faithful,
    /// Some run does, in this state.
    Breaks(String),
    /// The exploration has not come to an end.
    Unknown,
}

/// The model in `source` as a `.pta` network. It need not have a target. The diagnostics have their lines and columns.
pub fn convert_network(source: &str, options: &Options) -> Result<String, Vec<Diagnostic>> {
    let lines = Lines::new(source);
    converted(source, &lines, options).map_err(|errors| lines.located(errors))
}

fn converted(source: &str, lines: &Lines, options: &Options) -> Result<String, Vec<Diagnostic>> {
    let mut options = options.clone();
    options.objective = None;
    let (Model { network, query, warnings }, has_target) = match read_with(source, &options, Constants::Kept) {
        Err(errors) if errors.iter().all(|error| error.code == Code::MissingTarget) => {
            let mut never = options.clone();
            never.target = Some("false".into());
            (read_with(source, &never, Constants::Kept)?, false)
        }
        model => (model?, true),
    };
    let is_pta = detect(source) == Format::Pta;
    if is_pta && let Some(text) = write::with_options(source, &options) {
        return Ok(text);
    }

    let has_final_location = network.automata.iter().any(|automaton| automaton.final_locations().next().is_some());
    let needs_target = has_target && (is_pta || options.target.is_some() || !has_final_location);
    let objective = if has_target { query.objective } else { Objective::Max };
    let text =
        faithful_text(&network, needs_target.then_some(&query.target), has_target).map_err(|error| vec![*error])?;
    Ok(notes(objective, &lines.located(warnings)) + &text)
}

/// Writes the network, with guards for the invariants of the edges' targets only if some run needs them.
fn faithful_text(network: &Network, target: Option<&Expr>, has_target: bool) -> Fallible<String> {
    let mut text = write::as_network(network, target, EntryGuards::Omitted)?;
    let mut finding =
        if network.entering == Entering::IsError { Finding::Faithful } else { explored(&text, has_target)? };
    if network.entering == Entering::IsDisabled && !matches!(finding, Finding::Faithful) {
        text = write::as_network(network, target, EntryGuards::Added)?;
        finding = explored(&text, has_target)?;
    }
    match finding {
        Finding::Faithful => Ok(text),
        Finding::Unknown => Ok(format!(
            "// Entering a location whose invariant is false is an error here, and is not in the original.\n\
             // Whether any run does that is not known: the search met a limit or another fault.\n{text}"
        )),
        Finding::Breaks(state) => {
            let feature = if network.entering == Entering::IsDisabled {
                format!("a move that the invariants of `{state}` disable")
            } else {
                format!("that `{state}` is entered where its invariant is false")
            };
            let help = "the product, in which the automata are not kept apart, can say it";
            Err(Diagnostic::new(Code::Unsupported, format!("`.pta` cannot say {feature}")).with_help(help).into())
        }
    }
}

/// Looks for a run of the `.pta` network in `text` that breaks an invariant, also on entering a state where it ends.
fn explored(text: &str, has_target: bool) -> Fallible<Finding> {
    let options = Options::default();
    let never = Expr::literal(Value::Bool(false), Span::NOWHERE);
    let read = if has_target {
        read(text, &options).map(|model| (model.network, model.query.target))
    } else {
        read_network(text, &options).map(|network| (network, never.clone()))
    };
    let (mut network, target) = read.map_err(|mut errors| {
        let error = errors.swap_remove(0);
        Diagnostic::new(error.code, format!("as a `.pta` network: {}", error.message))
    })?;
    // An invariant does not count in a final state. So the run is stopped there by the guards, and no state is final.
    let goes_on = Expr::new(ExprKind::Not(target.into()), Span::NOWHERE);
    for edge in network.automata.iter_mut().flat_map(|automaton| &mut automaton.edges) {
        edge.guard = Expr::new(ExprKind::All(vec![goes_on.clone(), edge.guard.clone()]), edge.guard.span);
    }
    Ok(match explore(&Rc::new(network), &never, &mut Meter::new(&mut (), MOST_STATES)) {
        Ok((_, None)) => Finding::Faithful,
        Ok((graph, Some(Fault::InvariantViolated { state, .. }))) => Finding::Breaks(graph.space.state_name(state)),
        Ok((_, Some(_))) | Err(_) => Finding::Unknown,
    })
}
