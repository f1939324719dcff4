//! Probabilities without a deadline, thresholds and rewards, against values that are derived by hand.

use loopfold_core::{Code, Measure, Options, Outcome, verify};

use crate::{exactly, holds, number, outcome, refusal};

/// Each try succeeds with 1/2, is lost with 1/4 and is repeated with 1/4, so a run succeeds with 2/3.
const LOSSY: &str = "clock x  location Try initial invariant x <= 3  location Done final  location Lost
    edge Try on send when x >= 1 -> 1/2 : Done -> 1/4 : Lost -> 1/4 : Try do x := 0";

#[test]
fn a_probability_is_the_sum_of_its_series() {
    assert_eq!(exactly(LOSSY, "Pmax=? [ F Done ]"), "2/3");
    assert_eq!(exactly(LOSSY, "Pmin=? [ G !Done ]"), "1/3");
    let common = number(LOSSY, "P=? [ F Lost ]");
    assert_eq!((common.exact.as_deref(), common.objective, common.measure), (Some("1/3"), None, Measure::Probability));
}

#[test]
fn a_value_that_depends_on_the_scheduler_needs_an_objective() {
    let error = refusal(LOSSY, "P=? [ F<=2 Done ]");
    // At worst the first try ends at 3. At best two tries fit, which gives 1/2 + 1/8.
    assert!(error.code == Code::Unsupported && error.message.contains("from 0 to 0.625"), "{error:?}");
}

#[test]
fn a_threshold_must_hold_for_every_scheduler() {
    let verdicts = [">=2/3", ">2/3", "<=2/3", "<2/3"].map(|bound| holds(LOSSY, &format!("P{bound} [ F Done ]")));
    assert_eq!(verdicts, [true, false, true, false]);
    assert!(!holds(LOSSY, "P>0 [ F<=2 Done ]") && !holds(LOSSY, "P<=0.6 [ F<=2 Done ]"));
}

#[test]
fn a_probability_is_told_from_one_though_no_float_is_near_enough() {
    let retry = "clock x  location Try initial invariant x <= 1  location Done final
        edge Try when x >= 1 -> 0.7 : Try do x := 0 -> 0.3 : Done";
    assert!(holds(retry, "P<1 [ F<=20000 Done ]") && holds(retry, "P>=1 [ F Done ]"));
    let counted =
        "const N = 1000000000  var n : 0..N = 0  location Try initial urgent  location Done final  location Failed
        edge Try when n < N -> 0.7 : Try do n := n + 1 -> 0.3 : Done  edge Try when n == N -> Failed";
    assert!(!holds(counted, "P>=1 [ F Done ]") && holds(counted, "P>0 [ F Failed ]"));
}

#[test]
fn a_scheduler_may_stay_where_time_passes_and_must_leave_where_none_does() {
    let timed = "clock x  location A initial invariant x <= 1  location Done final
        edge A when x >= 1 -> A do x := 0  edge A -> Done";
    assert_eq!(exactly(timed, "Pmin=? [ F Done ]"), "0");
    assert_eq!(exactly(&timed.replace(" when x >= 1 -> A do x := 0", " -> A"), "Pmin=? [ F Done ]"), "1");
}

#[test]
fn a_run_that_is_steered_into_a_timelock_misses_the_goal() {
    // Only a run that leaves A before 1 is stuck in B, where y cannot come to 3 while x <= 2.
    let source = "clock x, y  location A initial invariant y <= 2  location B invariant x <= 2  location Done final
        edge A -> 1/4 : B do x := 0 -> 3/4 : Done  edge B when y >= 3 -> Done";
    let least = number(source, "Pmin=? [ F Done ]");
    assert_eq!((least.exact.as_deref(), least.warnings[0].code), (Some("3/4"), Code::Timelock));
    assert_eq!(exactly(source, "Pmax=? [ F Done ]"), "1");
    assert_eq!(refusal(source, "Tmax=? [ F Done ]").code, Code::Timelock);
}

#[test]
fn a_run_of_pta_stops_where_it_ends() {
    let source = "clock x  location A initial invariant x <= 1  location Done final invariant x <= 1  location Beyond
        edge A -> 1/2 : Done -> 1/2 : Beyond  edge Done -> Beyond";
    assert_eq!(exactly(source, "Pmax=? [ F Beyond ]"), "1/2");
    let Outcome::Infinite(time) = outcome(source, "Tmax=? [ F Beyond ]") else { panic!() };
    assert!(time.message.contains("end in `Done`"), "{}", time.message);
}

#[test]
fn a_counted_loop_is_folded_for_a_probability() {
    let source = "const N = 1000000000  var n : 0..N = 0  clock x  location Try initial invariant x <= 1
        location Done final  location Failed
        edge Try when x >= 1 && n < N -> 1 - 1 / N : Try do x := 0, n := n + 1 -> 1 / N : Done do n := n + 1
        edge Try when n == N -> Failed";
    // (1 - 1/N)^N = exp(-1 - 1/(2N) - ...).
    let failing = number(source, "Pmin=? [ F Failed ]");
    assert!((failing.value - (-1.0 - 0.5e-9_f64).exp()).abs() < 1e-15 && failing.states < 100, "{failing:?}");
}

#[test]
fn edges_are_counted() {
    // A try is repeated with 1/4, so there are 4/3 of them.
    let tries = number(LOSSY, "R{\"send\"}max=? [ F Done || Lost ]");
    assert_eq!((tries.exact.as_deref(), tries.measure), (Some("4/3"), Measure::Reward));

    let free_loop =
        "clock x  location A initial invariant x <= 1  location Done final  edge A on spin -> A  edge A -> Done";
    assert_eq!(exactly(free_loop, "R{\"spin\"}min=? [ F Done ]"), "0");
    let Outcome::Infinite(most) = outcome(free_loop, "R{\"spin\"}max=? [ F Done ]") else { panic!() };
    assert!(most.message.contains("earn"), "{}", most.message);
}

#[test]
fn a_reward_may_add_time_to_amounts_that_depend_on_the_state() {
    // Three tries of 1 to 2.5 each earn 2 for a unit of time, and 0 + 1 + 2 for themselves.
    let source = "pta module m  n : [0..3];  x : clock;  invariant n < 3 => x <= 2.5 endinvariant
        [try] n < 3 & x >= 1 -> (n' = n + 1) & (x' = 0); endmodule
        rewards \"cost\" true : 2; [try] true : n; endrewards";
    assert_eq!(["max", "min"].map(|it| exactly(source, &format!("R{{\"cost\"}}{it}=? [ F n=3 ]"))), ["18", "9"]);
}

#[test]
fn questions_that_share_a_process_do_not_disturb_each_other() {
    let strict = LOSSY.replace("x >= 1", "x > 1");
    let questions =
        "Pmax=? [ F Done ]\nPmax=? [ F<2 Done ]\nPmax=? [ F<=2 Done ]\nPmax=? [ F Nowhere ]\nPmin=? [ G !Done ]";
    let answers = verify(&strict, Some(questions), &Options::default()).unwrap();
    let exact =
        |outcome: &Outcome| if let Outcome::Finite(it) = outcome { it.exact.clone().unwrap() } else { "-".into() };
    assert_eq!(answers.iter().map(|it| exact(&it.outcome)).collect::<Vec<_>>(), ["2/3", "1/2", "1/2", "-", "1/3"]);
}
