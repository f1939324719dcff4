//! Each example's value, derived on paper, and what its card promises.

use loopfold_core::{Code, CycleKind, Finite, Objective, Options, Report, check};
use loopfold_model::value::Rational;

use super::{EXAMPLES, PAPER_CASES, example};

const EXPECTED: [(&str, &str); 18] = [
    // 5 + 0.4 × 10 + 0.6 × 10, the paper's Example 1.
    ("branching", "15"),
    // c / (1 - p).
    ("retry", "1000"),
    // 3 / (1 - p).
    ("inactive-clock", "300"),
    // With stages r, k, s and the last lap's s', the latest times are r = 5 - s', k = 8 - r and s = 6 - k. From s' = 0
    // that is 5 + 3 + 3, then 2 + 6 + 0, and so on: (11 + 8p) / (1 - p²) = 18.2 / 0.19.
    ("periodic", "1820/19"),
    // With stages a, r and the last lap's r', a = 5 - r' and r = min(7 - a, 5). Laps are 5 + 2, 3 + 4, 1 + 5, and then
    // 0 + 5 for ever: 7 + 7p + 6p² + 5p³ / (1 - p) = 54.61.
    ("transient", "5461/100"),
    // V = 2 + 0.1 × 4 + 0.9 × (6 + 0.2 × 60 + 0.8 V) = 18.6 / 0.28.
    ("two-exits", "465/7"),
    // An outer lap takes 4 + 1 / (1 - 0.9) + 2 = 16, and there are 1 / (1 - 0.2) of those.
    ("nested", "20"),
    // 2 (1 - 0.9⁵) / (1 - 0.9) = 8.1902.
    ("tries", "40951/5000"),
    // N (40 / 8 + 2).
    ("for-loop", "7000"),
    // 100 polls begin before 500, so it is 5 (1 - 0.99¹⁰⁰) / (1 - 0.99). The test below has its digits.
    ("deadline", "long"),
    // V = 2 + 0.2 (4 + V) = 2.8 / 0.8.
    ("in-time", "7/2"),
    // The bridge gives 9 + 3. The ferry gives V = 4 + 12 + V / 4, which is more.
    ("ferry", "64/3"),
    // Ready and Aside can take turns for ever, a unit of time or more each lap.
    ("starvation", "infinite"),
    // In Pause with 4 < x <= 6 the only guard is false for good, and time stops at 6.
    ("timelock", "timelock"),
    // A message waits 1, and then takes 3 or is lost for the timeout of 10: V = 1 + 0.8 × 3 + 0.2 (10 + V) = 5.4 / 0.8.
    ("lossy-link", "27/4"),
    // In any order, user i takes 1 / (1 - 0.25) turns, each of 1 at the free printer and 2i in print: (3 + 5 + 7) / 0.75.
    ("printer", "20"),
    // With u = 1000/65024 and l = 0.1, a used address is answered at probe k = 0, 1, 2 after 2k + 0.1, or never, after 6:
    // that is 0.09 + 0.189 + 0.0369 + 0.006 = 0.3219 on average. V = (1 + 6 (1 - u) + 0.3219 u) / (1 - u (1 - l³)).
    ("zeroconf", "4494899/640250"),
    // Timeout n = 0 to 4 runs out with probability l^(n+1) and takes 3 × 2^n. The reply takes 1 unless all five are
    // lost. With l = 0.2 that is 0.98976 + 0.99968.
    ("coap", "6217/3125"),
];

fn report(source: &str, constants: &[(&str, &str)], objective: Objective) -> Report {
    let mut options = Options::default();
    options.constants = constants.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    options.objective = Some(objective);
    check(source, &options)
}

fn answer(report: Report) -> String {
    match report {
        Report::Finite(Finite { exact, warnings, .. }) if warnings.is_empty() => exact.unwrap(),
        Report::Infinite(_) => "infinite".into(),
        Report::Error(failure) if failure.errors[0].code == Code::Timelock => "timelock".into(),
        other => panic!("{other:?}"),
    }
}

fn worst(name: &str, constants: &[(&str, &str)]) -> String {
    answer(report(example(name).source, constants, Objective::Max))
}

fn cycles(source: &str) -> Vec<(CycleKind, usize)> {
    let Report::Finite(finite) = check(source, &Options::default()) else { panic!("{source} is not finite") };
    finite.cycles.iter().map(|cycle| (cycle.kind, cycle.period)).collect()
}

#[test]
fn every_example_has_its_derived_value() {
    let short = |value: String| if value.len() > 100 { "long".into() } else { value };
    let found: Vec<_> = EXAMPLES.iter().map(|example| (example.name, short(worst(example.name, &[])))).collect();
    let silent_to_the_end: Rational =
        (0..100).fold(Rational::ONE, |power, _| power * Rational::from(99) / Rational::from(100));
    assert_eq!(worst("deadline", &[]), (Rational::from(500) * (Rational::ONE - silent_to_the_end)).to_string());
    assert_eq!(found, EXPECTED.map(|(name, value)| (name, value.to_string())));
}

#[test]
fn the_papers_cases_give_the_papers_results() {
    // It prints 1.001, 1001001.001, 1000 and 10^9.
    let found = PAPER_CASES.each_ref().map(|case| worst("retry", &case.values));
    assert_eq!(found, ["1000/999", "1000000000/999", "1000", "1000000000"]);
}

#[test]
fn the_cycles_are_of_the_kinds_that_the_titles_promise() {
    assert_eq!(cycles(example("periodic").source), [(CycleKind::Periodic, 2)]);
    for name in ["retry", "inactive-clock", "transient", "two-exits", "tries", "deadline"] {
        assert_eq!(cycles(example(name).source), [(CycleKind::Constant, 1)], "{name}");
    }
    assert!(cycles(example("nested").source).iter().any(|(kind, _)| *kind == CycleKind::Nested));
}

#[test]
fn what_there_is_to_try_comes_out_as_the_cards_say() {
    // 5 + 0.4 × 20 + 0.6 × 10.
    let slower = example("branching").source.replacen("x <= 10", "x <= 20", 1);
    assert_eq!(answer(report(&slower, &[], Objective::Max)), "19");
    // Send is left no time, and every lap is 5 + 3 + 0.
    assert_eq!(cycles(&example("periodic").source.replace("y <= 6", "y <= 3")), [(CycleKind::Constant, 1)]);
    // The ferry gives (4 + crossing) / 0.75, which is the bridge's 12 at a crossing of 5.
    assert_eq!(["4", "5", "6"].map(|crossing| worst("ferry", &[("crossing", crossing)])), ["12", "12", "40/3"]);
    let mut options = Options::default();
    options.constants.insert("corrupt".into(), "0.9".into());
    options.naive = true;
    options.max_states = 1_000_000;
    let Report::Finite(nested) = check(example("nested").source, &options) else { panic!("it is finite") };
    assert!(!nested.naive.unwrap().complete);
    // The job runs at x = 1, and succeeds nine times in ten.
    assert_eq!(answer(report(example("starvation").source, &[], Objective::Min)), "10/9");
    // V = 2 + 0.1 × (4 + V).
    assert_eq!(["5", "4"].map(|pause| worst("timelock", &[("pause", pause)])), ["timelock", "8/3"]);
    // At 3 the sender may give up just as the link must deliver, and then neither has a partner. At 4 it is 4.2 / 0.8.
    assert_eq!(["3", "4"].map(|timeout| worst("lossy-link", &[("timeout", timeout)])), ["timelock", "21/4"]);
    // No turn begins with a wait: (2 + 4 + 6) / 0.75.
    let eager = format!("{}channel take urgent", example("printer").source);
    assert_eq!(answer(report(&eager, &[], Objective::Max)), "16");
    // MAX_TRANSMIT_WAIT of RFC 7252: 3 + 6 + 12 + 24 + 48.
    assert_eq!(worst("coap", &[("loss", "1")]), "93");
}
