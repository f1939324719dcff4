//! What is shown of the optimal scheduler: its rules, its point in each zone, and the alternatives that it passes over.

use loopfold_core::unstable::Analysis;
use loopfold_core::unstable::trace::{Event, Point, Trace, Zone};
use loopfold_core::{Objective, Options, Report};

use crate::bounded_models::bounded_model;
use crate::oracle::{Entering, Model, Style};
use crate::{finite_with, is_close, options, seeds};

const FERRY: &str = "clock x
location Home initial invariant x <= 9
location Ferry invariant x <= 12
location Bridge invariant x <= 3
location Work final
edge Home on board when x <= 4 -> Ferry do x := 0
edge Home -> Bridge do x := 0
edge Ferry when x >= 1 -> 0.25 : Home do x := 0 -> 0.75 : Work
edge Bridge -> Work";

fn trace_of(source: &str, objective: Objective) -> Trace {
    Analysis::new(source, &options(objective), &mut ()).trace(1e-6).unwrap()
}

/// The edge and the exact value of each alternative in a node.
fn alternatives(trace: &Trace, node: usize) -> Vec<(usize, Option<&str>)> {
    let all = trace.nodes[node].alternatives.iter();
    all.map(|it| (it.edge, it.value.as_ref().and_then(|value| value.exact.as_deref()))).collect()
}

#[test]
fn the_ferry_is_compared_with_the_bridge() {
    // By ferry V = 4 + 12 + V / 4, and by the bridge 9 + 3.
    let trace = trace_of(FERRY, Objective::Max);
    assert_eq!(alternatives(&trace, 0), [(0, Some("64/3")), (1, Some("12"))]);
    assert_eq!(trace.unused_edges, [1, 3]);
    // At best the bridge takes no time, and the ferry 1 + 0 / 4.
    assert_eq!(alternatives(&trace_of(FERRY, Objective::Min), 0), [(1, Some("0")), (0, Some("1"))]);
}

#[test]
fn an_alternative_that_may_never_end_has_no_value() {
    let source = "clock x location A initial invariant x <= 5 location Trap location B final
        edge A when x >= 2 -> B edge A -> Trap";
    assert_eq!(alternatives(&trace_of(source, Objective::Min), 0), [(0, Some("2")), (1, None)]);
}

#[test]
fn alternatives_count_the_rest_of_a_folded_loop() {
    let source = "clock x var n : 0..1000000000 = 0
        location Work initial invariant x <= 3 location Done final
        edge Work when n < 1000000000 -> Work do x := 0, n := n + 1
        edge Work when n < 1000000000 && x <= 1 -> Work do x := 0, n := n + 1
        edge Work -> Done";
    // A billion laps and the last stay take 3 each. The quick edge saves 2 of one lap, and leaving saves all laps.
    let expected = [(0, Some("3000000003")), (1, Some("3000000001")), (2, Some("3"))];
    assert_eq!(alternatives(&trace_of(source, Objective::Max), 0), expected);
}

#[test]
fn the_report_lists_the_rules_only_when_asked() {
    let mut options = Options::default();
    assert_eq!(finite_with(FERRY, &options).scheduler, None);
    options.scheduler = true;
    let table = finite_with(FERRY, &options).scheduler.unwrap();
    let rules: Vec<_> =
        table.rules.iter().map(|rule| (&*rule.location, &*rule.wait, rule.targets.join(" "), rule.line)).collect();
    let expected = [
        ("Home", "wait until x = 4", "Ferry".into(), Some(6)),
        ("Ferry", "wait until x = 12", "Home Work".into(), Some(8)),
    ];
    assert_eq!(rules, expected);
    assert!(table.complete && table.rules[0].action.as_deref() == Some("board"));
}

/// Traces of random models with choice, of which every fourth has a bounded loop.
fn random_traces() -> impl Iterator<Item = (String, Objective, Trace)> {
    seeds(400).filter_map(|seed| {
        let objective = if seed % 3 == 0 { Objective::Min } else { Objective::Max };
        let source = match seed % 4 {
            0 => bounded_model(seed),
            _ => Model::random(seed, Entering::IsError).text(&Style::PLAIN),
        };
        let mut options = options(objective);
        options.max_states = 3000;
        let analysis = Analysis::new(&source, &options, &mut ());
        let Report::Finite(_) = analysis.report() else { return None };
        Some((source, objective, analysis.trace(1e-6)?))
    })
}

/// Whether the point obeys each bound of the zone between clocks whose values it has.
fn lies_in(trace: &Trace, point: &Point, zone: &Zone) -> bool {
    let value = |row| if row == 0 { Some(0.0) } else { point.value(row) };
    let obeys = |row, column| {
        let difference = value(row)? - value(column)?;
        Some(difference <= zone.entry(&trace.clocks, row, column)?.value + 1e-9)
    };
    let rows = 0..=trace.clocks.names.len();
    rows.clone().all(|row| rows.clone().all(|column| obeys(row, column) != Some(false)))
}

#[test]
fn the_scheduler_stays_in_its_zones_and_passes_over_nothing_that_is_worse() {
    let mut choices = 0;
    for (source, objective, trace) in random_traces() {
        assert!(trace.arcs.iter().all(|arc| lies_in(&trace, &arc.point, &arc.zone)), "{source}");
        for node in &trace.nodes {
            let Some((edge, fired)) = &node.fired else { continue };
            assert!(lies_in(&trace, &node.leaves_at, fired) && !trace.unused_edges.contains(edge), "{source}");
            let Some((taken, others)) = node.alternatives.split_first() else { continue };
            assert!(taken.is_taken && taken.edge == *edge && taken.wait == node.wait, "{source}");
            let own = taken.value.as_ref().unwrap().value;
            for other in others.iter().filter_map(|other| other.value.as_ref()) {
                let is_passed_over = if objective == Objective::Max { other.value < own } else { other.value > own };
                assert!(is_passed_over || is_close(other.value, own, 1e-9), "{} for {own} in {source}", other.value);
            }
            choices += 1;
        }
        if let Some(first) = trace.nodes[0].alternatives.first() {
            let done = trace.steps.iter().find(|step| step.event == Event::Done).unwrap();
            assert!(is_close(first.value.as_ref().unwrap().value, done.total.value, 1e-9), "{source}");
        }
    }
    assert!(choices > 300, "{choices}");
}
