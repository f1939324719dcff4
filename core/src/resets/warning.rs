//! Searches each automaton of a network for each of its clocks, and words what is found.

use index_vec::IndexVec;
use loopfold_model::expr::Expr;
use loopfold_model::network::Automaton;
use loopfold_model::statement::Assignee;
use loopfold_model::{ActionId, AutomatonId, ClockId, Code, Diagnostic, Network};
use rustc_hash::FxHashSet;

use super::control_graph::ControlGraph;
use super::slips::{Search, Slip, Symptom};
use crate::dbm::{ClockSet, dbm_index};
use crate::zones::Writers;

/// More warnings of one kind would tell nothing new.
const MOST_WARNINGS: usize = 5;

/// The warnings about resets that seem to be missing, in the order of the text. A run ends where `target` holds.
pub fn forgotten_resets(network: &Network, target: &Expr) -> Vec<Diagnostic> {
    let writers = Writers::new(network);
    let shared_actions = shared_actions(network);
    let resetters = resetters(network);
    let mut warnings: Vec<Diagnostic> = Vec::new();
    for (id, automaton) in network.automata.iter_enumerated() {
        let control = writers.control_variables(id, automaton);
        let Some(graph) = ControlGraph::new(network, id, control, target) else { continue };
        let mut limited = ClockSet::EMPTY;
        graph.limits.items().iter().for_each(|limit| limited |= ClockSet::of(limit.clock));
        for (clock, resetters) in resetters.iter_enumerated() {
            // One automaton alone does not tell when another resets the clock.
            if !limited.contains(dbm_index(clock)) || resetters.iter().any(|&other| other != id) {
                continue;
            }
            let mut slips =
                Search { graph: &graph, clock: dbm_index(clock), shared_actions: &shared_actions[id] }.slips();
            slips.sort_by_key(|slip| slip.span.start);
            // A branch is in the graph once for each value of the control variables.
            slips.dedup_by_key(|slip| slip.span);
            warnings.extend(slips.iter().take(MOST_WARNINGS).map(|slip| warning(network, &graph, clock, slip)));
        }
    }
    warnings.sort_by_key(|warning| warning.span.map(|span| span.start));
    warnings.truncate(MOST_WARNINGS);
    warnings
}

fn warning(network: &Network, graph: &ControlGraph, clock: ClockId, slip: &Slip) -> Diagnostic {
    let location = graph.name(slip.site);
    let clock = &network.clocks[clock].name;
    // PRISM and JANI spell a reset in ways of their own.
    let remedy = if network.drawn { format!("add `{clock} := 0` to") } else { format!("reset `{clock}` to 0 on") };
    let (message, help) = match slip.symptom {
        Symptom::SharedByLaps => (
            format!("the loop through `{location}` never resets `{clock}`, so the invariant limits all laps together"),
            format!("to give each lap its own time, {remedy} the branch back to `{location}`"),
        ),
        Symptom::IdleGuard => (
            format!(
                "`{location}` is entered without a reset of `{clock}`, which is already as large as its guards ask"
            ),
            format!("to time the stay from its start, {remedy} the branch into `{location}`"),
        ),
    };
    Diagnostic::new(Code::MissingReset, message).with_help(help).at(slip.span)
}

/// For each clock, the automata that reset it.
fn resetters(network: &Network) -> IndexVec<ClockId, Vec<AutomatonId>> {
    let mut resetters: IndexVec<ClockId, Vec<AutomatonId>> = network.clocks.iter().map(|_| Vec::new()).collect();
    for (id, automaton) in network.automata.iter_enumerated() {
        for assignee in assignees(automaton) {
            if let Assignee::Clock(clock) = assignee
                && resetters[clock].last() != Some(&id)
            {
                resetters[clock].push(id);
            }
        }
    }
    resetters
}

fn assignees(automaton: &Automaton) -> impl Iterator<Item = Assignee> {
    let branches = automaton.edges.iter().flat_map(|edge| &edge.branches);
    branches.flat_map(|branch| &branch.updates).flat_map(|update| update.statement.possible_assignees())
}

/// For each automaton, the actions on which it synchronises with another.
fn shared_actions(network: &Network) -> IndexVec<AutomatonId, FxHashSet<ActionId>> {
    let mut shared: IndexVec<AutomatonId, _> = network.automata.iter().map(|_| FxHashSet::default()).collect();
    for synchronisation in network.synchronisations.iter().filter(|it| it.participants.len() > 1) {
        for &(automaton, action) in &synchronisation.participants {
            shared[automaton].insert(action);
        }
    }
    shared
}
