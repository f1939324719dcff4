//! Large models, on a small stack, and the limits beyond them.

use loopfold_core::unstable::Analysis;
use loopfold_core::unstable::trace::Event;
use loopfold_core::{Code, Options, Report, check};

use crate::{error_with, is_close, worst};

/// A loop whose laps are all unlike, since its counter is squared and copied.
fn counted(laps: usize, last: &str) -> String {
    format!(
        "clock x  var k : 0..{laps} = 0  var j : 0..{laps} = 0  location A initial invariant x <= 1  location End final  location Lost
         edge A when k * k < pow({laps}, 2) -> A do x := 0, k := k + 1, j := k  edge A when k == {laps} {last}"
    )
}

#[test]
fn a_long_cycle_needs_no_stack_and_its_trace_says_what_it_leaves_out() {
    let source = counted(19_999, "-> 1/2 : End -> 1/2 : A do x := 0, k := 0, j := 0");
    let analyse = move || {
        let analysis = Analysis::new(&source, &Options::default(), &mut ());
        (analysis.report().clone(), analysis.trace(1e-6).unwrap().steps)
    };
    let (report, steps) = std::thread::Builder::new().stack_size(256 << 10).spawn(analyse).unwrap().join().unwrap();
    assert!(matches!(report, Report::Finite(finite) if finite.exact.as_deref() == Some("40000")));
    assert!(matches!(steps[steps.len() - 2].event, Event::Rest { states } if states > 0));
    assert_eq!(steps.last().unwrap().total.exact.as_deref(), Some("40000"));
}

#[test]
fn a_long_witness_is_cut_and_says_so() {
    let Report::Infinite(infinite) = check(&counted(1499, "-> Lost"), &Options::default()) else { panic!() };
    assert_eq!(infinite.witness.path.len(), 1000);
    assert!(infinite.witness.message.contains("the first 500 steps"));
}

#[test]
fn a_fraction_past_its_budget_gives_bounds() {
    // Σ p^k for k from 0 to 60, where p is within 10^-300 of 1/2.
    let found = worst(
        "const p = 1/2 + 1e-300  clock x  var k : 0..60 = 0  location A initial invariant x <= 1  location End final
         edge A when k < 60 -> p : A do x := 0, k := k + 1 -> 1 - p : End  edge A when k == 60 -> End",
    );
    assert_eq!((found.exact, found.warnings[0].code), (None, Code::Inexact));
    assert_eq!((found.lower, found.upper), (2f64.next_down(), 2.0));
    assert!(is_close(found.value, 2.0, 1e-15));
}

#[test]
fn too_many_states_are_a_limit() {
    let mut options = Options::default();
    options.max_states = 500;
    let drifting = "clock x, y, z  location A initial invariant x <= 1  location End final
        edge A when x >= 1 -> A do x := 0  edge A when y >= 1e14 && z >= 2e14 -> End";
    for source in [&counted(2_000_000_000, "-> End"), drifting] {
        let error = error_with(source, &options);
        assert!(error.code == Code::Limit && error.message.contains("500"), "{error}");
    }
}

#[test]
fn sixty_four_clocks_work_and_one_more_is_a_limit() {
    // Each location waits just under 1 and starts a clock of its own, all of which the last one reads.
    let model = |clocks: usize| {
        let stage = |at: usize| {
            format!("clock x{at}  location L{at} invariant x{at} < 1  edge L{at} -> L{0} do x{0} := 0\n", at + 1)
        };
        let last = clocks - 1;
        let stages = (0..clocks - 1).map(stage).collect::<String>();
        let limits: Vec<_> = (0..clocks).map(|at| format!("x{at} < {}", clocks - at)).collect();
        let end = format!(
            "clock x{last}  location L{last} invariant {}  edge L{last} -> End  location End final",
            limits.join(" && ")
        );
        stages.replacen("location L0", "location L0 initial", 1) + &end
    };
    assert_eq!(worst(&model(64)).exact.unwrap(), "64");
    assert_eq!(error_with(&model(65), &Options::default()).code, Code::Limit);
}

#[test]
fn bounds_work_up_to_their_limit_after_scaling() {
    let model = |first: &str, second: &str| {
        format!(
            "clock x, y  location A initial invariant x <= {first}  location B invariant y <= {second}  location End final
             edge A -> B do y := {first}, x := {second}  edge B when x - y <= {first} || y - x <= {first} -> End"
        )
    };
    assert_eq!(worst(&model("1e15", "1e15")).exact.unwrap(), "1000000000000000");
    assert_eq!(worst(&model("1e-30", "3e-30")).exact.unwrap(), format!("3/1{}", "0".repeat(30)));
    for source in [model("1", "1e15 + 1"), model("0.5", "1e15")] {
        let error = error_with(&source, &Options::default());
        assert!(error.code == Code::Limit && error.message.contains("10^15"), "{error}");
    }
}
