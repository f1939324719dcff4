//! The outline of a network, with a heading for each automaton and the targets that its locations offer.

use loopfold_formats::{Format, detect, pta, read, read_network};
use loopfold_model::diagnostic::Lines;
use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::network::Template;
use loopfold_model::network_outline::{Heading, NetworkOutline};
use loopfold_model::outline::Outline;
use loopfold_model::{Diagnostic, Network, Options};
use serde::{Deserialize, Serialize};

use super::control::ControlDrawing;
use crate::explain::outline::{as_written, ends_run};

/// A heading lists at most so many processes, and gives the first and the last of any more.
const MOST_LISTED: usize = 3;
/// A location offers a target for at most so many processes.
const MOST_TARGETS: usize = 100;

/// A model as it is drawn before any analysis.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Drawing {
    /// Its automata.
    pub outline: NetworkOutline,
    /// For each location of an import, the target that says that a process is there, for each of its processes.
    pub targets: Vec<Vec<String>>,
}

impl Drawing {
    /// The drawing of a source in any format. It needs no target. A `.pta` is drawn as it is written, and need only parse.
    pub fn read(source: &str, options: &Options) -> Result<Self, Vec<Diagnostic>> {
        let drawing = if detect(source) == Format::Pta {
            let tree = pta::parse(source);
            let outline = tree.network_outline(source);
            if tree.errors.is_empty() { Ok(Self { outline, targets: Vec::new() }) } else { Err(tree.errors) }
        } else if let Ok(model) = read(source, options) {
            Ok(Self::of_network(&model.network, Some(&model.query.target)))
        } else {
            read_network(source, options).map(|network| Self::of_network(&network, None))
        };
        drawing.map_err(|errors| Lines::new(source).located(errors))
    }

    /// The drawing of a network. A location is drawn as final if being there is enough for the target to hold, or
    /// among several processes for one operand of a target that is a conjunction.
    pub(crate) fn of_network(network: &Network, target: Option<&Expr>) -> Self {
        let goals = match target {
            Some(Expr { kind: ExprKind::All(operands), .. }) if network.automata.len() > 1 => operands,
            Some(whole) => std::slice::from_ref(whole),
            None => &[],
        };
        let mut automata = Vec::new();
        let mut targets = Vec::new();
        for template in &network.templates {
            let mut heading = Heading { name: template.name.clone(), ..Heading::default() };
            let mut outline = if let Some(control) = ControlDrawing::new(network, template) {
                targets.extend(control.conditions(network).map(|condition| vec![condition]));
                control.outline(network, goals)
            } else {
                let outline = template_outline(network, template, goals);
                heading.remark = process_list(network, template);
                targets.extend(outline.locations.indices().map(|id| location_targets(network, template, id.index())));
                outline
            };
            if let ([instance], None) = (&template.instances[..], &template.outline) {
                shorten_own_names(&mut outline, &network.automata[instance.automaton].name);
            }
            automata.push((heading, outline));
        }
        let mut outline = NetworkOutline::framed(network.name.clone().unwrap_or_default(), automata);
        outline.is_framed = outline.frames.len() > 1 || network.automata.len() > 1;
        Self { outline, targets }
    }
}

/// A template with its labels as they are written, or else as its first process has them. A location is final if one of
/// the `goals` holds there.
fn template_outline(network: &Network, template: &Template, goals: &[Expr]) -> Outline {
    let first_process = || Some(as_written(network, template.instances.first()?.automaton));
    let mut outline = template.outline.clone().or_else(first_process).unwrap_or_default();
    for (id, location) in outline.locations.iter_mut_enumerated() {
        let mut processes = template.instances.iter().map(|instance| instance.automaton);
        location.is_final = processes.any(|process| goals.iter().any(|goal| ends_run(goal, process, id)));
    }
    outline
}

/// Within its own frame, a process's `Sender.x` is `x`, as the source has it.
fn shorten_own_names(outline: &mut Outline, process: &str) {
    // A decimal point must not be taken for the dot.
    if !process.starts_with(char::is_alphabetic) {
        return;
    }
    let prefix = format!("{process}.");
    let shorten = |label: &mut String| {
        let mut short = String::new();
        for (index, piece) in label.split(&prefix).enumerate() {
            let is_end_of_longer_name = short.ends_with(|last: char| last.is_alphanumeric() || last == '_');
            if index > 0 && is_end_of_longer_name {
                short += &prefix;
            }
            short += piece;
        }
        *label = short;
    };
    for location in &mut outline.locations {
        shorten(&mut location.invariant);
    }
    for edge in &mut outline.edges {
        shorten(&mut edge.guard);
        for branch in &mut edge.branches {
            shorten(&mut branch.weight);
            branch.updates.iter_mut().for_each(shorten);
        }
    }
}

/// The processes that a template stands for, unless that is one of its own name.
fn process_list(network: &Network, template: &Template) -> String {
    let names: Vec<&str> = template.instances.iter().map(|it| network.automata[it.automaton].name.as_str()).collect();
    match names[..] {
        [only] if only == template.name => String::new(),
        [first, .., last] if names.len() > MOST_LISTED => format!("{} processes, {first} to {last}", names.len()),
        _ => names.join(", "),
    }
}

fn location_targets(network: &Network, template: &Template, location: usize) -> Vec<String> {
    let processes = template.instances.iter().take(MOST_TARGETS).map(|it| &network.automata[it.automaton]);
    let targets = processes.filter_map(|process| match process.locations[location].name.as_str() {
        "" => None,
        name if network.automata.len() == 1 => Some(name.to_owned()),
        name => Some(format!("{}.{name}", process.name)),
    });
    targets.collect()
}
