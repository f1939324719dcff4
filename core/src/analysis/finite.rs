//! The report of a finite value: the value as a fraction and as doubles, and the warnings that go with it.

use loopfold_model::{Code, Diagnostic, Objective, Span, limits};

use crate::delays::CornerMdp;
use crate::mdp::NodeId;
use crate::number::{Amount, Scalar};
use crate::report::{Cycle, Finite};

/// At most this many loops that take no time get a warning.
const MOST_LOOPS_NAMED: usize = 5;

/// The report of a solution whose value is `value` in the model's units.
pub fn finite_report(
    process: &CornerMdp,
    target_text: &str,
    instant_loops: &[Vec<NodeId>],
    value: &Amount,
    cycles: Vec<Cycle>,
) -> Finite {
    let mut warnings = process.space().warnings.clone();
    warnings.extend(instant_loop_warnings(process, instant_loops));
    warnings.extend(inexact_warning(value));
    Finite {
        objective: process.objective,
        target: target_text.into(),
        value: value.to_f64(),
        exact: value.exact().map(ToString::to_string),
        lower: value.double_below(),
        upper: value.double_above(),
        states: process.mdp.node_count(),
        cycles,
        naive: None,
        scheduler: None,
        warnings,
    }
}

/// The warning for a value that is not exact.
pub fn inexact_warning(value: &Amount) -> Option<Diagnostic> {
    let message = format!("the fractions outgrew their budget of {} digits, so the value is not exact", limits::DIGITS);
    let warning = Diagnostic::new(Code::Inexact, message).with_help("the lower and the upper bound are proven");
    (!value.is_exact()).then_some(warning)
}

fn instant_loop_warnings(process: &CornerMdp, loops: &[Vec<NodeId>]) -> Vec<Diagnostic> {
    let help = match process.objective {
        Objective::Max => {
            "a scheduler must let time pass, so it leaves the loop; PRISM would call the maximum infinite"
        }
        Objective::Min => "the best case counts only schedulers that end the run, so they leave the loop",
    };
    let mut warnings: Vec<Diagnostic> = Vec::new();
    for nodes in loops {
        let locations = process.space().location_list(nodes.iter().map(|&node| process.state(node)));
        let message = format!("the loop through {locations} can be repeated without time passing");
        if warnings.iter().all(|known| known.message != message) {
            warnings.push(Diagnostic::new(Code::InstantLoop, message).with_help(help).at(edge_of_loop(process, nodes)));
        }
        if warnings.len() == MOST_LOOPS_NAMED {
            break;
        }
    }
    warnings
}

/// Where an edge of an instant loop is written. `nodes` is sorted.
fn edge_of_loop(process: &CornerMdp, nodes: &[NodeId]) -> Span {
    let mdp = &process.mdp;
    let stays = |choice| mdp.targets(choice).all(|target| nodes.binary_search(&target).is_ok());
    let choice = mdp.choices(nodes[0]).find(|&choice| mdp.delay(choice) == 0 && stays(choice));
    choice.map_or(Span::NOWHERE, |choice| process.space().first_edge(process.choice(choice).by).span)
}
