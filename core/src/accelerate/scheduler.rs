//! The optimal scheduler, as rules that can be written on the automaton.

use std::collections::BTreeMap;

use super::Chain;
use crate::trace::{Decision, Trace};

/// `origins` holds the chain's node for each node of the trace.
pub fn decisions(chain: &Chain, trace: &Trace, origins: &[u32]) -> Vec<Decision> {
    let mdp = &chain.explored.process.mdp;
    if mdp.nodes().all(|node| mdp.choices(node).len() <= 1) {
        return Vec::new();
    }
    let mut by_location = BTreeMap::<_, Vec<_>>::new();
    for (node, &origin) in trace.nodes.iter().zip(origins) {
        if let Some((edge, _)) = node.fired {
            by_location.entry(node.location).or_default().push((edge, &node.wait, origin));
        }
    }
    let mut decisions = Vec::new();
    for (location, mut rules) in by_location {
        rules.sort();
        let readings: Vec<_> = rules.iter().map(|rule| chain.valuation(rule.2).readings(chain.space())).collect();
        let is_telling = |reading: &&(String, String)| !readings.iter().all(|others| others.contains(reading));
        let mut conditions =
            readings.iter().map(|own| own.iter().filter(is_telling).map(text).collect::<Vec<_>>().join(", "));
        for same in rules.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let when =
                if same.len() == rules.len() { Vec::new() } else { conditions.by_ref().take(same.len()).collect() };
            decisions.push(Decision { location, edge: same[0].0, wait: same[0].1.clone(), when });
        }
    }
    decisions
}

fn text((name, value): &(String, String)) -> String {
    if value.starts_with('>') { format!("{name} {value}") } else { format!("{name} = {value}") }
}
