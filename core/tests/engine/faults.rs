//! Faults that show only when a model runs come with a place and a run.

use loopfold_core::{Code, Diagnostic, Objective, Options};

use crate::{error_with, finite_with, options, worst};

/// The error, which is the same for both objectives.
fn fault(source: &str) -> Diagnostic {
    let [error, other] = [Objective::Max, Objective::Min].map(|objective| error_with(source, &options(objective)));
    assert_eq!(error, other);
    error
}

fn stops(error: &Diagnostic) -> Vec<(&str, &str, Option<&str>)> {
    error.path.iter().map(|step| (step.location.as_str(), step.clocks["x"].as_str(), step.delay.as_deref())).collect()
}

#[test]
fn a_guard_beyond_the_invariant_stops_time() {
    let error = fault(
        "clock x  location A initial invariant x <= 2  location End final
         location B invariant x <= 5
         edge A when x >= 2 -> B  edge B when x >= 6 -> End",
    );
    assert_eq!((error.code, error.line), (Code::Timelock, Some(2)));
    assert_eq!(stops(&error), [("A", "0", Some("2")), ("B", "2", Some("3"))]);
    assert!(error.message.contains("`B` with x = 5"), "{error}");
}

#[test]
fn a_gap_between_integers_is_found() {
    let error = fault(
        "clock x  location A initial invariant x <= 3  location B urgent  location End final
         edge A -> B  edge B when x <= 1 || x >= 2 -> End",
    );
    assert_eq!((error.code, stops(&error)), (Code::Timelock, vec![("A", "0", Some("1.5")), ("B", "1.5", None)]));
}

#[test]
fn a_loop_that_cannot_be_left_and_takes_no_time_stops_time() {
    let error = fault(
        "clock x  location A initial invariant x <= 3  location B invariant x <= 3  location End final
         edge A -> B  edge B -> A  edge A when x < 3 -> End",
    );
    assert_eq!(error.code, Code::Timelock);
    assert!(error.message.contains("a loop through `A`, `B`"), "{error}");
}

#[test]
fn a_timelock_points_at_the_part_of_an_invariant_that_stops_time() {
    let modules = "pta
        module first a : [0..1]; x : clock; invariant (a=0 => x<=9) & (a=1 => x<=0) endinvariant endmodule
        module second b : [0..1]; y : clock;
            invariant (b=1 => y<=0) & (b=0 => y<=4) endinvariant COMMAND endmodule label \"done\" = a=1;";
    // Without a command nothing can fire, and with this one a loop fires for ever.
    for command in ["", "[] b=0 -> true;"] {
        for (bound, cause) in [("y<=4", "(b=0 => y<=4)"), ("y<12", "(a=0 => x<=9)")] {
            let source = modules.replace("COMMAND", command).replace("y<=4", bound);
            let error = fault(&source);
            assert_eq!((error.code, &source[error.span.unwrap().range()]), (Code::Timelock, cause), "{source}");
        }
    }
    let source = modules.replace("COMMAND", "").replace("y<=4", "y>=1");
    let error = fault(&source);
    assert_eq!((error.code, &source[error.span.unwrap().range()]), (Code::InvariantViolated, "(b=0 => y>=1)"));
}

#[test]
fn the_advice_for_a_timelock_removes_it() {
    let model = |invariant: &str, reset: &str, guard: &str| {
        format!(
            "clock x  location A initial invariant x <= 2  location B invariant {invariant}  location End final
             edge A when x >= 2 -> B {reset}  edge B when {guard} -> End"
        )
    };
    for (faulty, advice, corrected) in [
        (model("x <= 5", "", "x >= 6"), "loosen the invariant", model("x <= 6", "", "x >= 6")),
        (model("x < 5", "", "x >= 5"), "loosen the invariant", model("x <= 5", "", "x >= 5")),
        (model("x <= 6", "", "x <= 4"), "tighten the invariant", model("x <= 4", "", "x <= 4")),
        (model("x <= 2", "", "x < 2"), "reset the clock", model("x < 2", "do x := 0", "x < 2")),
        (model("x <= 6", "", "false"), "add an edge", model("x <= 6", "", "false") + " edge B -> End"),
    ] {
        let help = fault(&faulty).help.unwrap();
        assert!(help.contains(advice), "{help}");
        assert_eq!(help.contains("loosen the invariant"), advice == "loosen the invariant", "{help}");
        assert!(worst(&corrected).exact.is_some());
    }
}

#[test]
fn the_limit_on_states_names_what_is_growing() {
    let looping = |declarations: &str, update: &str, exit: &str| {
        let source = format!(
            "clock x, t  var flip : 0..1e9 = 0\n{declarations}  location A initial invariant x <= 1  location End final
             edge A when x >= 1 -> A do x := 0, flip := 1 - flip{update}  edge A when {exit} -> End"
        );
        let mut options = Options::default();
        options.max_states = 1000;
        let error = error_with(&source, &options);
        assert!(
            error.code == Code::Limit && !error.message.contains("flip") && !error.message.contains("`x`"),
            "{error}"
        );
        error
    };
    // None of these loops can be folded.
    let counter = looping("var n : -1e9..0 = 0", ", n := n - 2", "n * n == 2");
    assert!(counter.message.contains("`n` has taken") && counter.message.ends_with("to 0"), "{counter}");
    assert_eq!(counter.line, Some(2));
    let both = looping("var n : 0..1e9 var m : 0..1e9", ", n := n + 1, m := m + 1", "false");
    assert!(both.message.contains("`n`") && both.message.contains("`m`"), "{both}");
    let deadline = looping("var n : 0..1e9", ", n := n + 1", "t >= 1e9 && n * n > 2");
    assert!(deadline.message.contains("the clock `t`"), "{deadline}");
}

#[test]
fn the_help_for_an_instant_loop_speaks_of_the_case_that_was_asked_for() {
    let source = "clock x  location A initial invariant x <= 1  location End final  edge A -> A  edge A -> End";
    for (objective, own, other) in [(Objective::Max, "maximum", "best"), (Objective::Min, "best", "maximum")] {
        let warning = finite_with(source, &options(objective)).warnings.remove(0);
        let help = warning.help.unwrap();
        assert!(warning.code == Code::InstantLoop && help.contains(own) && !help.contains(other), "{help}");
    }
}

#[test]
fn a_branch_that_breaks_an_invariant_is_named() {
    let error = fault(
        "clock x  location A initial invariant x <= 4  location B invariant x <= 3  location End final
         edge B -> End  edge A -> 1/2 : End
           -> 1/2 : B",
    );
    assert_eq!((error.code, error.line), (Code::InvariantViolated, Some(3)));
    assert_eq!(stops(&error), [("A", "0", Some("4")), ("B", "4", None)]);
    assert!(error.help.unwrap().contains("`x <= 3`"));
}

#[test]
fn a_final_locations_invariant_and_a_branch_that_is_never_taken_do_not_count() {
    let found = worst(
        "clock x  var k : 0..1 = 1  location A initial invariant x <= 4  location End final invariant x <= 1
         edge A -> 1 : End -> 0 : A do k := k + 1  edge A when x > 4 -> A do k := k + 1",
    );
    assert_eq!(found.exact.unwrap(), "4");
}

#[test]
fn a_variable_that_leaves_its_range_comes_with_the_run() {
    let error = fault(
        "clock x  var k : 0..2 = 0  location A initial invariant x <= 1  location End final
         edge A when x >= 1 -> 1/2 : End -> 1/2 : A do x := 0, k := k + 1",
    );
    assert_eq!((error.code, error.line, error.path.len()), (Code::OutOfRange, Some(2), 3));
}

#[test]
fn delta_is_a_probability() {
    for delta in [0.0, -1.0, 1.5, f64::NAN] {
        let mut options = Options::default();
        options.delta = delta;
        assert_eq!(error_with("location A initial final", &options).code, Code::OutOfRange);
    }
}
