//! The optimal scheduler, as rules that can be written on the automaton: in this location, wait until then, and take
//! that edge.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use index_vec::IndexVec;

use super::comparison::{NamedValue, named_values};
use super::recorder::TraceNodeId;
use crate::accelerate::{Chain, ChainNodeId, Fold, FoldSum};
use crate::delays::CornerMdp;
use crate::mdp::{ChoiceId, NodeId};
use crate::product::{Offsets, Quantity, offset_of};
use crate::trace::{Decision, Trace, Wait};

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
struct Rule<'a> {
    edge: usize,
    wait: &'a Wait,
    node: ChainNodeId,
}

/// The rules for the nodes of the trace, each of which is a node of the chain. There are none if nothing can be chosen.
pub fn decisions(chain: &Chain, trace: &Trace, in_chain: &IndexVec<TraceNodeId, ChainNodeId>) -> Vec<Decision> {
    let mdp = &chain.process().mdp;
    if mdp.nodes().all(|node| mdp.choices(node).len() <= 1) {
        return Vec::new();
    }
    let mut by_location: BTreeMap<usize, Vec<Rule>> = BTreeMap::new();
    for (shown, &node) in trace.nodes.iter().zip(in_chain) {
        if let Some((edge, _)) = shown.fired {
            by_location.entry(shown.location).or_default().push(Rule { edge, wait: &shown.wait, node });
        }
    }
    by_location.into_iter().flat_map(|(location, rules)| decisions_in(chain, location, rules)).collect()
}

/// One decision for each different thing that the scheduler does in a location, with the arrivals that it is for.
fn decisions_in(chain: &Chain, location: usize, mut rules: Vec<Rule>) -> Vec<Decision> {
    rules.sort();
    let mut conditions = conditions(chain, &rules).into_iter();
    let mut decisions = Vec::new();
    for alike in rules.chunk_by(|first, second| first.edge == second.edge && first.wait == second.wait) {
        let is_only_decision = alike.len() == rules.len();
        let when = if is_only_decision { Vec::new() } else { conditions.by_ref().take(alike.len()).collect() };
        decisions.push(Decision { location, edge: alike[0].edge, wait: alike[0].wait.clone(), when });
    }
    decisions
}

/// For each rule, the values on arrival that tell its node from the others, such as `x = 2, y > 5`.
fn conditions(chain: &Chain, rules: &[Rule]) -> Vec<String> {
    let all: Vec<_> = rules.iter().map(|rule| named_values(chain, rule.node)).collect();
    let mut conditions = Vec::new();
    for (rule, values) in rules.iter().zip(&all) {
        let telling = values.iter().filter(|value| !all.iter().all(|others| others.contains(value)));
        let texts =
            telling.map(|value| condition_text(value) + &later_values(chain, rule.node, value).unwrap_or_default());
        conditions.push(texts.collect::<Vec<_>>().join(", "));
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
