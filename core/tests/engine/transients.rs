//! The probability of entering a loop, and the time in it, where runs come to its repeating laps in several ways.

use loopfold_core::Options;
use loopfold_core::unstable::Analysis;
use loopfold_core::unstable::trace::Collapse;

use crate::{is_close, worst};

fn collapses(source: &str, delta: f64) -> Vec<Collapse> {
    Analysis::new(source, &Options::default(), &mut ()).trace(delta).unwrap().collapses
}

/// I, n and the expected time of the model's last cycle.
fn last_cycle(source: &str) -> (String, u64, String) {
    let collapse = collapses(source, 1e-6).pop().unwrap();
    assert_eq!(worst(source).cycles.last(), Some(&collapse.cycle));
    (collapse.entered.exact.unwrap(), collapse.cycle.iterations.unwrap(), collapse.limit.exact.unwrap())
}

#[test]
fn transients_that_merge_all_count() {
    // The first try takes 2 or 1, and each of the 1/9 further ones takes 3. The loop is certain, and 0.1⁶ is Δ.
    let source = "clock x  location Start initial urgent  location Try invariant x <= 3  location Done final
        edge Start -> 0.5 : Try do x := 1 -> 0.5 : Try do x := 2
        edge Try -> 0.1 : Try do x := 0 -> 0.9 : Done";
    assert_eq!(last_cycle(source), ("1".into(), 6, "11/6".into()));

    // Some runs have no transient at all: (3 + 1) / 2 + 1/3.
    assert_eq!(last_cycle(&source.replace("x := 1", "x := 0")), ("1".into(), 6, "7/3".into()));
}

#[test]
fn a_transient_counts_wherever_it_joins_the_cycle() {
    // From x = 0 the time to the end is a = 3 + b in A and b = 3 + a/10 in B, so a = 20/3 and b = 11/3. Each run skips 1.
    let source = "clock x  location Start initial urgent  location Done final
        location A invariant x <= 3  location B invariant x <= 3
        edge Start -> 0.5 : A do x := 1 -> 0.5 : B do x := 1
        edge A -> B do x := 0
        edge B -> 0.1 : A do x := 0 -> 0.9 : Done";
    assert_eq!(last_cycle(source), ("1".into(), 6, "25/6".into()));
}

#[test]
fn a_run_that_leaves_and_comes_back_enters_once() {
    // The first try always leads to a second. From that one on there are 2 tries on average, and 2⁻¹⁹ ≥ Δ > 2⁻²⁰.
    let source = "clock x, y  location Try initial invariant x <= 1  location Check urgent  location Done final
        edge Try -> 0.5 : Try do x := 0 -> 0.5 : Check do x := 0
        edge Check when y <= 1 -> Try
        edge Check when y > 1 -> Done";
    assert_eq!(last_cycle(source), ("1".into(), 19, "2".into()));

    // The way back may pass through a cycle of its own.
    let detour = source.replace("y <= 1 -> Try", "y <= 1 -> 0.5 : Try -> 0.5 : Check");
    assert_eq!(last_cycle(&detour), ("1".into(), 19, "2".into()));
}

#[test]
fn a_sum_that_stops_within_the_transient_has_all_its_paths() {
    // Laps take 1, 2, 3, 3, … or 5, 4, 3, 3, …, so the first two are expected to take 3 and 3/10.
    let source = "clock x  var k : 1..5  location Start initial urgent  location Try invariant x <= k
        location Done final
        edge Start -> 0.5 : Try do k := 1 -> 0.5 : Try do k := 5
        edge Try -> 0.1 : Try do x := 0, k := k + sign(3 - k) -> 0.9 : Done";
    for (delta, sum) in [(0.5, 3.0), (0.05, 3.3), (0.005, 3.33)] {
        assert!(is_close(collapses(source, delta)[0].sum_to_n, sum, 1e-12), "Δ = {delta}");
    }
}
