//! Loops whose bound is too far to unroll, against closed forms.

use loopfold_core::unstable::Analysis;
use loopfold_core::unstable::trace::{Event, Sum};
use loopfold_core::{Code, CycleKind, Finite, Objective, Options, Reason, Report, check};

use crate::{error_with, finite_with, is_close, options, worst};

/// Options under which unrolling would end in a limit.
fn folding(objective: Objective) -> Options {
    let mut options = options(objective);
    options.max_states = 5000;
    options
}

fn extremes(source: &str) -> [Finite; 2] {
    [Objective::Max, Objective::Min].map(|objective| finite_with(source, &folding(objective)))
}

fn exact_extremes(source: &str) -> [String; 2] {
    extremes(source).map(|finite| finite.exact.unwrap())
}

#[track_caller]
fn assert_bounds(found: &Finite, expected: f64) {
    assert!(
        is_close(found.lower, expected, 1e-13) && is_close(found.upper, expected, 1e-13),
        "{found:?} is not {expected}"
    );
}

/// 1 + σ + … + σⁿ⁻¹ for σ = 1 - q.
fn series(q: f64, n: f64) -> f64 {
    -(n * (-q).ln_1p()).exp_m1() / q
}

fn tries(bound: &str, q: &str) -> String {
    format!(
        "const N = {bound}  clock x  var n : 1..N = 1  location Try initial invariant x <= 3  location Done final
         edge Try when x >= 1 && n < N -> 1 - {q} : Try do x := 0, n := n + 1 -> {q} : Done
         edge Try when x >= 1 && n == N -> Done"
    )
}

#[test]
fn a_counter_may_step_on_the_branch_that_ends_the_run() {
    let source =
        "const N = 1000000  var n : 0..N = 0  clock x  location Try initial invariant x <= 3  location Done final
        edge Try when x >= 1 && n < N -> 0.9 : Try do x := 0, n := n + 1 -> 0.1 : Done do n := n + 1
        edge Try when n == N -> Done";
    // That is 3 / (1 - 0.9), but for a share of 0.9^N.
    let found = worst(source);
    assert!(found.value == 30.0 && found.states < 50, "{found:?}");
}

#[test]
fn a_counted_retry_is_a_finite_series_at_any_bound() {
    let mut sizes = Vec::new();
    for (bound, laps) in [("1000", 1e3), ("1e9", 1e9), ("1e12", 1e12)] {
        let [most, least] = extremes(&tries(bound, "1e-9"));
        assert_bounds(&most, 3.0 * series(1e-9, laps));
        assert_bounds(&least, series(1e-9, laps));
        assert_eq!(most.exact.is_some(), bound == "1000");
        assert_eq!((most.cycles[0].kind, most.cycles[0].laps.clone()), (CycleKind::Constant, Some(laps.to_string())));
        sizes.push(most.states);
    }
    assert!(sizes.iter().all(|&states| states == sizes[0]), "{sizes:?}");
}

#[test]
fn five_tries_are_one_collapse_and_a_last_lap() {
    let analysis = Analysis::new(&tries("5", "0.5"), &Options::default(), &mut ());
    let trace = analysis.trace(1e-6).unwrap();
    let [collapse] = &trace.collapses[..] else { panic!("{:?}", trace.collapses) };
    let bound = collapse.bound.as_ref().unwrap();
    assert_eq!((bound.periods, bound.from.as_str(), bound.to.as_str()), (4, "1", "5"));
    assert_eq!(collapse.cycle.laps.as_deref(), Some("5"));
    // 3 (1 + 1/2 + 1/4 + 1/8), and then 3/16 for the last lap.
    assert_eq!(collapse.limit.exact.as_deref(), Some("45/8"));
    assert!(matches!(&bound.sum, Sum::Series { completed, .. } if completed.value == 0.0625));
    assert_eq!(trace.steps.last().unwrap().total.exact.as_deref(), Some("93/16"));
    let shift = trace.steps.iter().find_map(|step| match &step.event {
        Event::FixedPoint { comparison, .. } => comparison.shift.as_ref(),
        _ => None,
    });
    assert_eq!(shift.map(|shift| (shift.name.as_str(), shift.amount.as_str(), shift.is_up)), Some(("n", "1", true)));
}

#[test]
fn the_naive_run_of_a_folded_loop_visits_every_lap_with_its_true_values() {
    let mut analysis = Analysis::new(&tries("2000", "0.001"), &Options::default(), &mut ());
    let run = analysis.naive(1e-6, 10_000, &mut ()).unwrap().summary;
    assert!(run.complete && run.states == 4000 && is_close(run.value, 3.0 * series(0.001, 2000.0), 1e-12), "{run:?}");
    let page = analysis.naive_page(1e-6, 10_000, 2000..2002).unwrap();
    assert_eq!([&page.steps[0].name, &page.steps[1].name], ["Try, n=1001", "Done, n=1001"]);
}

#[test]
fn steps_thresholds_and_moduli_are_counted_exactly() {
    // n takes the 10⁹ values 7k for k from 10⁹ down to 1. Those with an even k take 2, but the one with k = 1000 takes 50.
    // Each of the 3·10⁸ values above 49·10⁸ takes 1 more.
    let source = "clock x  var n : 0..7e9 = 7e9  location End final
        location A initial invariant x <= (n == 7000 ? 50 : n % 2 == 0 ? 2 : 1) + (n > 49e8 ? 1 : 0)
        edge A when n > 7 && x >= 1 -> A do x := 0, n := n - 7  edge A when n == 7 && x >= 1 -> End";
    assert_eq!(exact_extremes(source), ["1800000048", "1000000000"]);
}

#[test]
fn a_long_modulus_is_a_period_too() {
    // 10⁹ laps of 1, of which every hundredth takes 9 more.
    let source =
        "clock x  var n : 0..1e9 = 0  location A initial invariant x <= (n % 100 == 99 ? 10 : 1)  location End final
        edge A when n < 1e9 - 1 -> A do x := 0, n := n + 1  edge A when n == 1e9 - 1 -> End";
    let found = finite_with(source, &folding(Objective::Max));
    assert_eq!(
        (found.exact.unwrap(), found.cycles[0].laps.clone().unwrap()),
        ("1090000000".into(), "1000000000".into())
    );
}

#[test]
fn a_counter_that_stops_at_its_bound_changes_nothing() {
    let source = "clock x  var n : 0..1e9 = 0  location A initial invariant x <= 3  location End final
        edge A when x >= 1 -> 0.9 : A do x := 0, n := min(n + 1, 1e9) -> 0.1 : End";
    assert_eq!(exact_extremes(source), ["30", "10"]);
}

#[test]
fn the_scheduler_times_its_laps_by_the_deadline() {
    // At worst a lap of 3 begins at the deadline or just before it. At best some lap ends just there.
    let looping = |before: &str, after: &str| {
        format!(
            "clock x, t  location Test initial urgent  location Lap invariant x <= 3  location End final
             edge Test when t {before} 1e12 -> Lap do x := 0  edge Test when t {after} 1e12 -> End  edge Lap when x > 2 -> Test"
        )
    };
    for (before, after) in [("<", ">="), ("<=", ">")] {
        assert_eq!(exact_extremes(&looping(before, after)), ["1000000000003", "1000000000000"]);
    }
}

#[test]
fn laps_of_two_lengths_overshoot_a_far_deadline_as_renewal_theory_says() {
    // With laps of 1 and 2, a far moment is the end of a lap with probability 2/3, and is otherwise passed by 1.
    let source = "clock x, t  location Test initial urgent  location End final
        location Short invariant x <= 1  location Long invariant x <= 2
        edge Test when t < 1e6 -> 1/2 : Short do x := 0 -> 1/2 : Long do x := 0  edge Test when t >= 1e6 -> End
        edge Short when x == 1 -> Test  edge Long when x == 2 -> Test";
    for found in extremes(source) {
        assert_bounds(&found, 1e6 + 1.0 / 3.0);
        assert_eq!(found.cycles[0].laps.as_deref(), Some("1000000"));
    }
}

#[test]
fn the_scheduler_changes_its_mind_at_the_right_lap() {
    // With k laps left, Risky is worth 1000 + (1 - q) V and Safe 1 + V. So Risky is taken while V < 999 / q, which is for
    // the last m laps, where m is the least with (1 - q)^m <= 1/1000.
    let source = "const q = 0.001  clock x  var n : 0..1e10 = 0  location Pick initial urgent  location End final
        location Safe invariant x <= 1  location Risky invariant x <= 1000
        edge Pick when n < 1e10 -> Safe do x := 0, n := n + 1  edge Pick when n < 1e10 -> Risky do x := 0, n := n + 1
        edge Pick when n == 1e10 -> End  edge Safe when x == 1 -> Pick  edge Risky when x == 1000 -> q : End -> 1 - q : Pick";
    let risky = (0.001f64.ln() / (-0.001f64).ln_1p()).ceil();
    let [most, least] = extremes(source);
    assert_bounds(&most, 1e10 - risky + 1000.0 * series(0.001, risky));
    assert_bounds(&least, 1e6);
}

#[test]
fn a_far_loop_within_a_far_loop_multiplies() {
    let source = "clock x  var i : 0..1e6 = 0  var j : 0..1e7 = 0  location End final
        location Outer initial urgent  location Inner urgent  location Slow invariant x <= 5  location Fast invariant x <= 2
        edge Outer when i < 1e6 -> Inner do i := i + 1  edge Outer when i == 1e6 -> End
        edge Inner when j < 1e7 -> Slow do x := 0  edge Inner when j < 1e7 -> Fast do x := 0
        edge Inner when j == 1e7 -> Outer do j := 0
        edge Slow when x >= 3 -> Inner do j := j + 1  edge Fast when x >= 1 -> Inner do j := j + 1";
    assert_eq!(exact_extremes(source), ["50000000000000", "10000000000000"]);
    let laps: Vec<_> = worst(source).cycles.into_iter().map(|cycle| cycle.laps.unwrap()).collect();
    assert_eq!(laps, ["1000000", "10000000"]);
}

#[test]
fn a_far_deadline_within_a_far_counter() {
    // Each of 10⁶ rounds ends with the first lap of 2 to 3 that ends at 10⁶ or later.
    let source = "clock x, t  var i : 0..1e6 = 0  location Test initial urgent  location Lap invariant x <= 3  location End final
        edge Test when t < 1e6 && i < 1e6 -> Lap do x := 0  edge Lap when x >= 2 -> Test
        edge Test when t >= 1e6 && i < 1e6 -> Test do i := i + 1, t := 0  edge Test when i == 1e6 -> End";
    assert_eq!(exact_extremes(source), ["1000003000000", "1000000000000"]);
}

#[test]
fn a_batch_that_starts_again_divides_by_its_chance_of_success() {
    // 10⁹ steps in a row must succeed, each with 1 - q. The scheduler may take a step in 1 or in 2.
    let source = "const q = 1e-9  clock x  var n : 0..1e9 = 0  location Test initial urgent  location End final
        location Fast invariant x <= 1  location Slow invariant x <= 2
        edge Test when n < 1e9 -> Fast do x := 0  edge Test when n < 1e9 -> Slow do x := 0  edge Test when n == 1e9 -> End
        edge Fast when x == 1 -> 1 - q : Test do n := n + 1 -> q : Test do n := 0
        edge Slow when x == 2 -> 1 - q : Test do n := n + 1 -> q : Test do n := 0";
    let steps = series(1e-9, 1e9) / (1e9 * (-1e-9f64).ln_1p()).exp();
    let [most, least] = extremes(source);
    assert_bounds(&most, 2.0 * steps);
    assert_bounds(&least, steps);
}

#[test]
fn a_value_below_every_double_has_bounds_at_zero() {
    let source =
        "clock x  var n : 0..1e12 = 0  location A initial urgent  location B invariant x <= 1  location End final
        edge A when n < 1e12 -> 1/2 : A do n := n + 1 -> 1/2 : End  edge A when n == 1e12 -> B  edge B -> End";
    let found = worst(source);
    assert_eq!((found.lower, found.upper), (0.0, 0f64.next_up()));
}

#[test]
fn every_format_is_folded() {
    let prism = "pta  module m  n : [0..1000000000];  x : clock;  invariant x<=3 endinvariant
        [] x>=1 & n<1000000000 -> (n'=n+1) & (x'=0);  endmodule  label \"done\" = n=1000000000;";
    let uppaal = r#"<nta><declaration>clock x; int[0,1000000000] n;</declaration><template><name>P</name>
        <location id="a"><name>A</name><label kind="invariant">x &lt;= 3</label></location>
        <location id="b"><name>Done</name></location><init ref="a"/>
        <transition><source ref="a"/><target ref="a"/><label kind="guard">x &gt;= 1 &amp;&amp; n &lt; 999999999</label>
          <label kind="assignment">n++, x = 0</label></transition>
        <transition><source ref="a"/><target ref="b"/><label kind="guard">x &gt;= 1 &amp;&amp; n == 999999999</label></transition>
        </template><system>system P;</system></nta>"#;
    let jani = r#"{"jani-version": 1, "name": "m", "type": "pta", "system": {"elements": [{"automaton": "A"}]},
        "variables": [{"name": "x", "type": "clock", "initial-value": 0},
          {"name": "n", "type": {"kind": "bounded", "base": "int", "lower-bound": 0, "upper-bound": 1000000000}, "initial-value": 0}],
        "automata": [{"name": "A", "initial-locations": ["l"],
          "locations": [{"name": "l", "time-progress": {"exp": {"op": "≤", "left": "x", "right": 3}}}],
          "edges": [{"location": "l", "guard": {"exp": {"op": "≥", "left": "x", "right": 1}}, "destinations": [{"location": "l",
            "assignments": [{"ref": "x", "value": 0}, {"ref": "n", "value": {"op": "+", "left": "n", "right": 1}}]}]}]}]}"#;
    for (source, target) in [(prism, "done"), (uppaal, "Done"), (jani, "n == 1000000000")] {
        for (objective, value) in [(Objective::Max, "3000000000"), (Objective::Min, "1000000000")] {
            let mut options = folding(objective);
            options.target = Some(target.into());
            let found = finite_with(source, &options);
            assert_eq!((found.exact.as_deref(), found.cycles[0].laps.as_deref()), (Some(value), Some("1000000000")));
        }
    }
}

#[test]
fn a_timelock_in_the_last_lap_has_its_true_values() {
    let counted = "clock x, t  var n : 0..1e9 = 0  location A initial invariant x <= 3  location End final
        edge A when x == 3 && n < 1e9 -> 1/2 : A do x := 0, n := n + 1 -> 1/2 : End";
    let error = error_with(counted, &folding(Objective::Max));
    assert_eq!(error.code, Code::Timelock);
    assert!(error.message.contains("`A, n=1000000000` with x = 3, t = 3000000003"), "{error}");
    let hidden = 1_000_000_001 - error.path.len();
    assert!(error.message.contains(&format!("the first {hidden} steps")), "{error}");

    let timed = "clock x, t  location A initial invariant x <= 7  location End final
        edge A when x == 7 && t <= 1e9 -> 1/2 : A do x := 0 -> 1/2 : End";
    let error = error_with(timed, &folding(Objective::Max));
    assert!(error.code == Code::Timelock && error.message.contains("x = 7, t = 1000000001"), "{error}");
}

#[test]
fn an_overflow_and_an_endless_wait_after_the_last_lap_are_found() {
    let overflowing =
        "var n : 0..1e15  location A initial urgent  location B final  edge A -> 1/2 : A do n := n + 2 -> 1/2 : B";
    let error = error_with(overflowing, &folding(Objective::Max));
    assert!(error.code == Code::OutOfRange && error.message.contains("would become 1000000000000002"), "{error}");

    let stuck = tries("1e9", "0.5").replace("n == N -> Done", "n == N -> Idle  location Idle");
    let Report::Infinite(infinite) = check(&stuck, &folding(Objective::Max)) else { panic!("it is infinite") };
    assert_eq!(
        (infinite.witness.reason, infinite.witness.repeats[0].location.as_str()),
        (Reason::WaitsForever, "Idle, n=1000000000")
    );
}

#[test]
fn what_only_the_laps_in_the_middle_do_is_not_left_out() {
    // Each model looks the same in its first laps and its last. A clock reaches 500 after 500 laps, and by then the counter
    // is far from both its ends.
    let late_edge = "clock x, y  var n : 0..1e9 = 0  location A initial invariant x <= 1  location End final
        edge A when x == 1 && n < 1e9 -> A do x := 0, n := n + 1  edge A when n == 1e9 || y >= 500 -> End";
    assert_eq!(finite_with(late_edge, &options(Objective::Min)).exact.unwrap(), "500");
    let one_slow_lap =
        "clock x  var n : 0..1e9 = 0  location A initial invariant x <= (3 * n + 1 == 1500000001 ? 8 : 1)
        location End final  edge A when n < 1e9 -> A do x := 0, n := n + 1  edge A when n == 1e9 -> End";
    assert_eq!(worst(one_slow_lap).exact.unwrap(), "1000000008");
}

#[test]
fn the_zones_of_a_trace_pass_a_hole_in_a_guard() {
    // The last lap begins just before 1000, and takes 2. The laps before the hole have other zones than those after it.
    let source = "clock x, t  location Lap initial invariant x <= 2  location Test urgent  location Done final
        edge Lap when x >= 1 && t != 701 -> Test
        edge Lap when x >= 1 && t == 701 -> Done
        edge Test when t < 1000 -> Lap do x := 0
        edge Test when t >= 1000 -> Done";
    let trace = Analysis::new(source, &folding(Objective::Max), &mut ()).trace(1e-6).unwrap();
    assert!(trace.nodes.iter().any(|node| node.is_final));
    assert_eq!(trace.steps.last().unwrap().total.value, 1002.0);
}
