//! Deadlines, quantiles and the distribution, against values that are derived by hand.

use loopfold_core::unstable::distribution;
use loopfold_core::{Code, Objective, Outcome, Question, ask};

use crate::{exactly, is_close, number, options};

/// A try takes from `low` to `high`, and fails with probability p.
fn retry(p: &str, low: &str, high: &str) -> String {
    format!(
        "const p = {p}  clock x  location Try initial invariant x {high}  location Done final
        edge Try when x {low} -> p : Try do x := 0 -> 1 - p : Done"
    )
}

/// The quantile as a fraction, with `+` if it is only approached.
fn quantile(source: &str, level: &str, objective: Objective) -> String {
    match ask(source, &Question::Quantile(level.into()), &options(objective)).outcome {
        Outcome::Finite(number) => number.exact.unwrap() + if number.strict { "+" } else { "" },
        Outcome::Infinite(_) => "never".into(),
        Outcome::Error(failure) => failure.errors[0].code.to_string(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_strict_bound_decides_a_tie_with_the_deadline() {
    // With k tries in time, the probability is 1 - 1/2^k.
    let ended = |source: &str, queries: [&str; 4]| queries.map(|it| exactly(source, &it.replace('#', "Done")));
    let queries = ["Pmax=? [ F<=2 # ]", "Pmax=? [ F<2 # ]", "Pmin=? [ F<=6 # ]", "Pmin=? [ F<6 # ]"];
    assert_eq!(ended(&retry("1/2", ">= 1", "<= 3"), queries), ["3/4", "1/2", "3/4", "1/2"]);
    assert_eq!(ended(&retry("1/2", "> 1", "< 3"), queries), ["1/2", "1/2", "3/4", "3/4"]);
    let between = ["Pmax=? [ F<=2.001 # ]", "Pmax=? [ F<1.999 # ]", "Pmin=? [ F<=5.999 # ]", "Pmin=? [ F<6.001 # ]"];
    assert_eq!(ended(&retry("1/2", "> 1", "< 3"), between), ["3/4", "1/2", "1/2", "3/4"]);
}

#[test]
fn the_size_of_the_constants_costs_nothing() {
    let small = number(&retry("0.9", ">= 1", "<= 3"), "Pmin=? [ F<=10 Done ]");
    let large = number(&retry("0.9", ">= 1000000007", "<= 3000000021"), "Pmin=? [ F<=10000000070 Done ]");
    assert_eq!((large.exact.as_deref(), large.states), (Some("271/1000"), small.states));
    assert_eq!(exactly(&retry("0.9", ">= 0.1", "<= 1/3"), "Pmin=? [ F<=1 Done ]"), "271/1000");
}

#[test]
fn a_far_deadline_is_folded() {
    // 10^9 tries fit, and all fail with (1 - 10^-9)^(10^9) = exp(-1 - 10^-9 / 2 - ...).
    let far = number(&retry("0.999999999", ">= 1", "<= 3"), "Pmax=? [ G<=3000000000 !Done ]");
    assert!((far.value - (-1.0 - 0.5e-9_f64).exp()).abs() < 1e-15 && far.states < 20, "{far:?}");
    // The tiny chance of missing keeps its digits: it is 2^-1000.
    let tiny = number(&retry("1/2", ">= 1", "<= 3"), "Pmax=? [ G<=3000 !Done ]");
    assert_eq!((tiny.value, tiny.exact.is_some()), (0.5_f64.powi(1000), true));
    assert_eq!(number(&retry("1/2", ">= 1", "<= 3"), "Pmin=? [ F<=1e30 Done ]").value, 1.0);
}

#[test]
fn a_long_wait_beside_a_quick_loop_is_not_cut_into_laps() {
    let source = "clock x  location Boot initial invariant x <= 1000000000  location Try invariant x <= 1
        location Save invariant x <= 2000000000  location Done final
        edge Boot -> Try do x := 0  edge Try when x >= 1 -> 0.999999 : Try do x := 0 -> 0.000001 : Save do x := 0
        edge Save -> Done";
    // 10^6 tries fit between the two waits.
    let found = number(source, "Pmax=? [ G<=3001000000 !Done ]");
    assert!(is_close(found.value, (1e6 * (-1e-6_f64).ln_1p()).exp(), 1e-13) && found.states < 30, "{found:?}");
}

#[test]
fn a_deadline_does_not_unroll_a_loop_whose_end_it_cannot_see() {
    let source =
        "const N = 1000000000  var n : 0..N = 0  clock x  location Try initial invariant x <= 3  location Done final
        edge Try when x >= 1 && n < N -> 0.9 : Try do x := 0, n := n + 1 -> 0.1 : Done  edge Try when n == N -> Done";
    assert_eq!(exactly(source, "Pmin=? [ F<=10 Done ]"), "271/1000");
    assert_eq!(number(source, "Pmin=? [ F<=5000000000 Done ]").value, 1.0);
    assert_eq!(quantile(source, "0.999", Objective::Max), "198");
    // However rarely a try succeeds, 10^9 tries and the last stay are over by then.
    assert_eq!(
        exactly(&source.replace("0.9 :", "1 - 1 / N :").replace("0.1 :", "1 / N :"), "Pmax=? [ G<=3000000003 !Done ]"),
        "0"
    );
    // With 100 tries, the last stay ends at 303.
    let short = source.replace("1000000000", "100");
    assert_eq!(quantile(&short, "1", Objective::Max), "303");
    assert_eq!(
        exactly(&short, "Pmax=? [ G<=302 !Done ]"),
        format!("{}/1{}", dashu_int::UBig::from(9u8).pow(100), "0".repeat(100))
    );
}

#[test]
fn a_quantile_is_the_first_deadline_that_is_met_often_enough() {
    // 0.9^65 > 0.001 > 0.9^66, and 1 - 0.9^3 is just 0.271.
    let source = retry("0.9", ">= 1", "<= 3");
    assert_eq!([Objective::Max, Objective::Min].map(|it| quantile(&source, "0.999", it)), ["198", "66"]);
    assert_eq!(["0.271", "0.2711", "1"].map(|it| quantile(&source, it, Objective::Max)), ["9", "12", "never"]);
    assert_eq!(quantile(&retry("0.9", "> 1", "<= 3"), "0.999", Objective::Min), "66+");
    // ln 0.001 / ln(1 - 10^-9) = 6907755275.53, so 6907755276 tries are needed.
    assert_eq!(quantile(&retry("0.999999999", ">= 1", "<= 3"), "0.999", Objective::Max), "20723265828");
    for level in ["0", "1.5", "-0.5", "many", "1/0"] {
        assert_eq!(quantile(&source, level, Objective::Max), Code::OutOfRange.to_string());
    }
}

#[test]
fn the_curve_has_a_step_for_each_try_and_ends_at_the_chance_of_never_ending() {
    let source = "clock x  location Try initial invariant x <= 3  location Done final  location Lost
        edge Try when x > 1 -> 1/2 : Done -> 1/4 : Lost -> 1/4 : Try do x := 0";
    let steps = |objective| {
        let curve = distribution(source, &options(objective), &mut ()).unwrap();
        assert!(!curve.is_sampled && !curve.is_cut_short && is_close(curve.never, 1.0 / 3.0, 1e-15));
        curve.points[..2].iter().map(|it| (it.time, it.is_just_after, it.not_done)).collect::<Vec<_>>()
    };
    assert_eq!(steps(Objective::Max), [(3.0, false, 0.5), (6.0, false, 0.375)]);
    assert_eq!(steps(Objective::Min), [(1.0, true, 0.5), (2.0, true, 0.375)]);
    assert_eq!(quantile(source, "0.7", Objective::Min), "never");
}

#[test]
fn a_long_curve_is_sampled() {
    let curve = distribution(&retry("0.999999999", ">= 1", "<= 3"), &options(Objective::Max), &mut ()).unwrap();
    assert!(curve.is_sampled && !curve.is_cut_short && curve.points.len() > 50);
    for point in curve.points {
        let expected = ((point.time / 3.0).floor() * (-1e-9_f64).ln_1p()).exp();
        assert!((point.not_done / expected - 1.0).abs() < 1e-9, "{point:?}");
    }
}
