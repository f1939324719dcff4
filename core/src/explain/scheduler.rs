//! The optimal scheduler, as rules that can be written on the automaton: in this location, wait until then, and take
//! that edge.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use loopfold_model::diagnostic::Lines;
use loopfold_model::{AutomatonId, Span};

use super::automata::Sites;
use super::comparison::{NamedValue, named_values};
use super::numbering::Numbering;
use crate::accelerate::{Chain, ChainNodeId, Fold, FoldSum};
use crate::delays::CornerMdp;
use crate::graph::distinct;
use crate::mdp::{ChoiceId, NodeId};
use crate::product::{MoveId, Offsets, Quantity, offset_of};
use crate::report::{Rule, SchedulerTable};
use crate::trace::{Decision, Wait};

/// When a choice of a node fires, such as `just before x = 3`.
pub fn wait_of(process: &CornerMdp, node: NodeId, offsets: &Offsets, choice: ChoiceId) -> Wait {
    let moment = process.choice(choice).moment;
    if moment.is_on_arrival() {
        return Wait::NotAtAll;
    }
    let value = process.corner_point(node).value(moment.clock) + moment.delay;
    let nearness = match value.side() {
        Ordering::Less => "just before ",
        Ordering::Equal => "",
        Ordering::Greater => "just after ",
    };
    let space = process.space();
    let ticks = value.corner() + offset_of(offsets, Quantity::Clock(moment.clock));
    Wait::Until(format!("{nearness}{} = {}", space.clock_name(moment.clock), space.time_text(ticks)))
}

/// What the scheduler does in one node.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Departure {
    edge: usize,
    wait: Wait,
    node: ChainNodeId,
}

/// A decision, with one of the nodes that it is for.
type ExampleDecision = (Decision, ChainNodeId);

/// The rules for some nodes of the chain, as the trace has them. There are none if nothing can be chosen.
pub fn decisions(chain: &Chain, numbering: &Numbering, nodes: &[ChainNodeId]) -> Vec<Decision> {
    let mdp = &chain.process().mdp;
    if mdp.nodes().all(|node| mdp.choices(node).len() <= 1) {
        return Vec::new();
    }
    decisions_at(chain, numbering, nodes).into_iter().map(|(decision, _)| decision).collect()
}

/// The rules for all nodes of the chain, as the report has them.
pub fn scheduler_table(chain: &Chain, lines: &Lines) -> SchedulerTable {
    let space = chain.space();
    let nodes: Vec<_> = chain.nodes().filter(|&node| chain.summary(node).is_none()).collect();
    let mut rules = Vec::new();
    for (decision, node) in decisions_at(chain, &Numbering::new(&chain.process().graph), &nodes) {
        let Some(by) = move_in(chain, node) else { continue };
        let span = space.first_edge(by).span;
        rules.push(Rule {
            location: chain.location_name(node),
            when: decision.when,
            wait: decision.wait.to_string(),
            action: space.action_name(by),
            targets: distinct(chain.arcs(node).iter().map(|arc| chain.location_name(arc.target))),
            line: (span != Span::NOWHERE).then(|| lines.line(span.start)),
        });
    }
    SchedulerTable { rules, complete: has_rules_for_all_laps(chain) }
}

/// Whether each lap that a summary stands for follows the rules of a lap that is in the chain.
pub fn has_rules_for_all_laps(chain: &Chain) -> bool {
    let is_series = |fold: usize| matches!(chain.bounded.folds[fold].sum, FoldSum::Series(_));
    chain.bounded.summaries.values().all(|summary| summary.fold.is_some_and(is_series))
}

/// The edges of the drawing that the scheduler never takes. None is named unless every lap has its rules.
pub fn unused_edges(chain: &Chain, numbering: &Numbering) -> Vec<usize> {
    let network = &chain.space().network;
    // A product has an edge for each lap that is kept of a folded loop, and the chain has only the first of them.
    let hides_edges = !network.drawn && !chain.bounded.summaries.is_empty();
    if hides_edges || !has_rules_for_all_laps(chain) {
        return Vec::new();
    }
    let count = if network.drawn { network.automata[AutomatonId::new(0)].edges.len() } else { numbering.moves.len() };
    let mut is_taken = vec![false; count];
    for by in chain.nodes().filter_map(|node| move_in(chain, node)) {
        is_taken[numbering.edge(by).index()] = true;
    }
    (0..count).filter(|&edge| !is_taken[edge]).collect()
}

/// The edges of the network's automata that no process ever takes under the scheduler, on the same condition.
pub fn unused_process_edges(chain: &Chain, sites: &Sites) -> Vec<usize> {
    if !has_rules_for_all_laps(chain) {
        return Vec::new();
    }
    let mut is_taken = vec![false; sites.edge_count];
    for edge in chain.nodes().filter_map(|node| move_in(chain, node)).flat_map(|by| sites.edges(by)) {
        is_taken[edge] = true;
    }
    (0..sites.edge_count).filter(|&edge| !is_taken[edge]).collect()
}

fn move_in(chain: &Chain, node: ChainNodeId) -> Option<MoveId> {
    Some(chain.process().choice(chain.choice(node)?).by)
}

fn decisions_at(chain: &Chain, numbering: &Numbering, nodes: &[ChainNodeId]) -> Vec<ExampleDecision> {
    let process = chain.process();
    let mut by_location: BTreeMap<usize, Vec<Departure>> = BTreeMap::new();
    for &node in nodes {
        let Some(choice) = chain.choice(node) else { continue };
        let edge = numbering.edge(process.choice(choice).by).index();
        let wait = wait_of(process, chain.place(node).node, &chain.offsets(node), choice);
        let location = numbering.location(chain.state(node)).index();
        by_location.entry(location).or_default().push(Departure { edge, wait, node });
    }
    by_location.into_iter().flat_map(|(location, departures)| decisions_in(chain, location, departures)).collect()
}

/// One decision for each different thing that the scheduler does in a location, with the arrivals that it is for.
fn decisions_in(chain: &Chain, location: usize, mut departures: Vec<Departure>) -> Vec<ExampleDecision> {
    departures.sort();
    let mut conditions = conditions(chain, &departures).into_iter();
    let mut decisions = Vec::new();
    for alike in departures.chunk_by(|first, second| first.edge == second.edge && first.wait == second.wait) {
        let is_only_decision = alike.len() == departures.len();
        let when = if is_only_decision { Vec::new() } else { conditions.by_ref().take(alike.len()).collect() };
        let Departure { edge, wait, node } = &alike[0];
        decisions.push((Decision { location, edge: *edge, wait: wait.clone(), when }, *node));
    }
    decisions
}

/// For each departure, the values on arrival that tell its node from the others, such as `x = 2, y > 5`.
fn conditions(chain: &Chain, departures: &[Departure]) -> Vec<String> {
    let all: Vec<_> = departures.iter().map(|departure| named_values(chain, departure.node)).collect();
    let shared: Vec<_> = all[0].iter().filter(|value| all.iter().all(|others| others.contains(value))).collect();
    let mut conditions = Vec::new();
    for (departure, values) in departures.iter().zip(&all) {
        let telling = values.iter().filter(|value| !shared.contains(value));
        let later = |value| later_values(chain, departure.node, value).unwrap_or_default();
        let texts: Vec<_> = telling.map(|value| condition_text(value) + &later(value)).collect();
        conditions.push(texts.join(", "));
    }
    conditions
}

fn condition_text(NamedValue { name, value }: &NamedValue) -> String {
    if value.starts_with('>') { format!("{name} {value}") } else { format!("{name} = {value}") }
}

/// If the value is that of a fold's counter or clock, how it goes on in the periods that the node stands for.
fn later_values(chain: &Chain, node: ChainNodeId, value: &NamedValue) -> Option<String> {
    let space = chain.space();
    let quantity_of = |fold: &Fold| chain.bounded.loops[fold.of_loop].quantity;
    let is_series = |fold: &&Fold| matches!(fold.sum, FoldSum::Series(_));
    let mut folds = chain.bounded.folds.iter().filter(is_series);
    let fold =
        folds.find(|fold| space.quantity_name(quantity_of(fold)) == value.name && fold.members.contains(&node))?;
    let quantity = quantity_of(fold);
    let last = chain.scheduler.level(&chain.place(node), quantity)? + fold.shift * (fold.periods - 1) as i64;
    let step = space.amount_text(quantity, fold.shift.abs());
    let by_step = if step == "1" { String::new() } else { format!(" by {step}") };
    Some(format!(" to {}{by_step}", space.amount_text(quantity, last)))
}
