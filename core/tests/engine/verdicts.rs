//! UPPAAL's queries and their witnesses, on models whose answers are derived by hand.

use loopfold_core::unstable::Verifier;
use loopfold_core::unstable::trace::Event;
use loopfold_core::{Code, Options, Outcome, Reason, Witness};
use loopfold_formats::Asked;

use crate::{exactly, holds, number, outcome, refusal};

const RETRY: &str = "clock x, t  location Try initial invariant x <= 3  location Done final
    edge Try when x >= 1 -> 0.9 : Try do x := 0 -> 0.1 : Done";

fn witness(source: &str, query: &str) -> Witness {
    let Outcome::Verdict(verdict) = outcome(source, query) else { panic!("{query}") };
    verdict.witness.unwrap()
}

#[test]
fn a_run_that_ends_is_no_deadlock_and_its_clocks_stop() {
    assert!(holds(RETRY, "A[] not deadlock") && holds(RETRY, "A[] x <= 3"));
    assert_eq!([exactly(RETRY, "sup{Done}: x"), exactly(RETRY, "inf{Done}: t")], ["3", "1"]);
    let unmarked = RETRY.replace(" final", "");
    assert!(holds(&unmarked, "E<> deadlock") && holds(&unmarked, "E<> Done && x > 3"));
}

#[test]
fn there_is_no_fairness() {
    let lasso = witness(RETRY, "A<> Done");
    assert_eq!(
        (lasso.reason, lasso.repeats.len(), lasso.repeats[0].location.as_str()),
        (Reason::LoopsForever, 1, "Try")
    );
    assert!(!holds(RETRY, "Try --> Done") && holds(RETRY, "Try && x < 1 --> x >= 1"));
}

#[test]
fn a_path_must_keep_its_condition_while_it_waits() {
    // Every try passes x = 1, and none need pass x = 2.
    assert!(!holds(RETRY, "E[] x != 1") && holds(RETRY, "E[] x != 2") && holds(RETRY, "E[] x < 1 || x >= 1"));
    assert!(holds(RETRY, "A<> t >= 1") && !holds(RETRY, "A<> t > 1"));
}

#[test]
fn a_witness_arrives_only_where_its_condition_holds() {
    let source = "clock x  location A initial invariant x <= 3  location B  edge A -> B";
    assert_eq!(witness(source, "E[] A || x > 2").repeats[0].clocks["x"], "3");
}

#[test]
fn a_timelock_is_a_deadlock_with_a_warning() {
    let source = "clock x  location A initial invariant x <= 5  location Done final  edge A when x <= 2 -> Done";
    let Outcome::Verdict(verdict) = outcome(source, "A[] not deadlock") else { panic!() };
    assert_eq!((verdict.holds, verdict.warnings[0].code), (false, Code::Timelock));
    assert_eq!(verdict.witness.unwrap().message, "a run can come to a deadlock in `A`");
    assert!(holds(source, "A[] deadlock imply x > 2"));
    assert_eq!(witness(source, "A<> Done").reason, Reason::Stops);
}

#[test]
fn the_bound_of_a_clock_may_lie_far_beyond_every_constant() {
    // Forty tries of less than 3 each.
    let source = "var n : 0..40 = 0  clock x, t  location Try initial invariant x < 3  location Done final
        edge Try when x >= 1 && n < 39 -> Try do x := 0, n := n + 1  edge Try when x >= 1 && n == 39 -> Done";
    let latest = number(source, "sup{Done}: t");
    assert_eq!((latest.exact.as_deref(), latest.strict), (Some("120"), true));
    assert_eq!([exactly(source, "inf{Done}: t"), exactly(source, "sup: 2 * n - 1")], ["40", "77"]);
    assert!(matches!(outcome(RETRY, "sup{Done}: t"), Outcome::Infinite(_)));
    assert_eq!(refusal(source, "sup{n > 39}: t").code, Code::OutOfRange);
}

#[test]
fn a_loop_that_takes_no_time_does_not_make_a_clock_unbounded() {
    let source = "clock x, y  location A initial invariant y <= 7  location B invariant x <= 7  location Done final
        edge A -> A  edge A -> B do x := 0  edge B -> Done";
    assert_eq!(exactly(source, "sup: y"), "14");
}

#[test]
fn a_query_may_have_finer_times_than_the_model() {
    assert!(holds(RETRY, "E<> Done && t < 1.001") && !holds(RETRY, "E<> Done && t < 0.999"));
}

#[test]
fn a_witness_ends_the_search_of_a_model_that_is_too_large() {
    let source = "var n : 0..1000000000 = 0  location A initial  edge A -> A do n := n + 1";
    assert_eq!(witness(source, "E<> n == 3").path.len(), 4);
    // Its laps all differ, so it cannot be cut. But nothing after the goal matters to this query.
    let squares = "var n : 0..1000000000 = 0  location A initial urgent  edge A when n * n >= 0 -> A do n := n + 1";
    assert!(holds(squares, "A<> n == 3"));
}

#[test]
fn a_billion_laps_are_not_unrolled() {
    let counted = "const N = 1000000000  var n : 0..N = 0  clock x  location Try initial invariant x <= 3
        location Done final  location Failed
        edge Try when x >= 1 && n < N -> 0.9 : Try do x := 0, n := n + 1 -> 0.1 : Done  edge Try when n == N -> Failed";
    assert!(
        holds(counted, "A<> Done || Failed")
            && !holds(counted, "A<> Done")
            && holds(counted, "A[] Failed imply n == N")
    );
    assert!(holds(counted, "E<> Done && n == 123456789") && !holds(counted, "E<> Done && n == N"));
    assert_eq!([exactly(counted, "sup{Done}: n"), exactly(counted, "inf{deadlock}: n")], ["999999999", "1000000000"]);
    assert!(witness(counted, "A[] not deadlock").path.last().unwrap().location.contains("1000000000"));

    let timed = "clock x, t  location Try initial invariant x <= 3  location Done final  location Late final
        edge Try when x >= 1 && t < 1000000000 -> 0.9 : Try do x := 0 -> 0.1 : Done  edge Try when t >= 1000000000 -> Late";
    assert!(holds(timed, "E<> Late") && holds(timed, "A[] not deadlock") && holds(timed, "A<> Done || Late"));
}

#[test]
fn uppaal_takes_a_branch_of_weight_zero_for_a_verdict_and_not_for_a_probability() {
    let source = r#"<nta><template><name>P</name><location id="a"><name>A</name></location>
        <location id="b"><name>B</name></location><location id="c"><name>C</name></location><branchpoint id="p"/><init ref="a"/>
        <transition><source ref="a"/><target ref="p"/></transition>
        <transition><source ref="p"/><target ref="b"/><label kind="probability">1</label></transition>
        <transition><source ref="p"/><target ref="c"/><label kind="probability">0</label></transition>
        </template><system>system P;</system></nta>"#;
    assert!(holds(source, "E<> P.C"));
    assert_eq!(exactly(source, "Pmax=? [ F P.C ]"), "0");
    let mut verifier = Verifier::new(source, Asked::Query("E<> P.C"), &Options::default()).unwrap();
    let replay = verifier.replay(0, &mut ()).unwrap();
    assert_eq!((replay.automata.edges.len(), replay.trace.nodes.len()), (1, 2));
}

#[test]
fn a_counterexample_is_replayed_with_its_loop() {
    let mut verifier = Verifier::new(RETRY, Asked::File("A<> Done\nA[] x <= 3"), &Options::default()).unwrap();
    let trace = verifier.replay(0, &mut ()).unwrap().trace;
    assert!(matches!(trace.steps.last().unwrap().event, Event::Verdict { repeats_from: Some(_), .. }));
    assert!(verifier.replay(1, &mut ()).is_none());
}

#[test]
fn locations_that_timing_cuts_off_are_told_from_other_unreached_ones() {
    let source = "var n : 0..1 = 0  clock x  location A initial invariant x <= 2  location Late  location Later
        location Odd  location Done final
        edge A when x > 2 -> Late  edge Late -> Later  edge A when n == 1 -> Odd  edge A -> Done";
    let unreached = Verifier::new(source, Asked::Own, &Options::default()).unwrap().unreached(1000, &mut ()).unwrap();
    let found: Vec<_> = unreached.iter().map(|it| (it.location, it.is_by_timing)).collect();
    assert_eq!(found, [(1, true), (2, true), (3, false)]);
}
