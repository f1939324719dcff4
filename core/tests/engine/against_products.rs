//! Random networks, against the full corner-point graph of a product that shares no code with the analysis.

use std::collections::BTreeMap;

use loopfold_core::unstable::convert_network;
use loopfold_core::{Code, Objective, Options, Report, check};

use crate::oracle::{Expected, Keeps, Language, Network, expected, graph};
use crate::{holds, is_close, number, options, seeds};

fn question(network: &Network, objective: Objective) -> Options {
    let mut options = options(objective);
    options.target = Some(network.target());
    options
}

/// Compares the answers for `text` with what is `expected` of `network`, and counts their kinds.
#[track_caller]
fn compare(network: &Network, text: &str, expected: &Expected, kinds: &mut BTreeMap<&'static str, u64>, seed: u64) {
    for (at, objective) in [Objective::Max, Objective::Min].into_iter().enumerate() {
        let report = check(text, &question(network, objective));
        let kind = match (expected, &report) {
            (Expected::InvariantViolated, Report::Error(it)) if it.errors[0].code == Code::InvariantViolated => {
                "invariant-violated"
            }
            (Expected::Timelock, Report::Error(it)) if it.errors[0].code == Code::Timelock => "timelock",
            (Expected::Values(values), Report::Infinite(_)) if values[at].is_infinite() => "infinite",
            (Expected::Values(values), Report::Finite(it))
                if values[at].is_finite() && is_close(it.value, values[at], 1e-7) =>
            {
                if it.value > 0.0 {
                    "positive"
                } else {
                    "zero"
                }
            }
            _ => panic!("seed {seed}, {objective:?}: expected {expected:?}, found {report:?} for\n{text}"),
        };
        *kinds.entry(kind).or_default() += 1;
    }
}

/// Each random network in this language that is small enough for the slow solver, with its seed and its answers.
fn solved(count: u64, language: Language) -> impl Iterator<Item = (u64, Network, Expected)> {
    seeds(count).filter_map(move |seed| {
        let network = Network::random(seed, language);
        let expected = expected(&network.product()?)?;
        Some((seed, network, expected))
    })
}

#[test]
fn networks_in_pta_agree_with_their_products() {
    let mut kinds = BTreeMap::new();
    for (seed, network, expected) in solved(400, Language::Pta) {
        compare(&network, &network.text(), &expected, &mut kinds, seed);
    }
    println!("{kinds:?}");
    assert!(kinds["positive"] > 200 && kinds["timelock"] > 20 && kinds["invariant-violated"] > 10, "{kinds:?}");
}

#[test]
fn networks_of_uppaal_agree_with_their_products_also_once_they_are_converted() {
    let mut kinds = BTreeMap::new();
    let mut converted_kinds = BTreeMap::new();
    for (seed, network, expected) in solved(500, Language::Uppaal) {
        let text = network.text();
        compare(&network, &text, &expected, &mut kinds, seed);
        match convert_network(&text, &question(&network, Objective::Max)) {
            Ok(converted) => compare(&network, &converted, &expected, &mut converted_kinds, seed),
            Err(errors) => assert!(errors[0].message.starts_with("`.pta` cannot say"), "seed {seed}: {errors:?}"),
        }
    }
    println!("{kinds:?} {converted_kinds:?}");
    assert!(
        kinds["positive"] > 200 && kinds["timelock"] > 20 && converted_kinds["positive"] > 20,
        "{kinds:?} {converted_kinds:?}"
    );
}

#[test]
fn probabilities_and_verdicts_of_networks_agree_with_their_products() {
    let mut between = 0;
    for language in [Language::Pta, Language::Uppaal] {
        for seed in seeds(200) {
            let network = Network::random(seed, language);
            let graph = network.product().and_then(|product| graph(&product, Keeps::Nothing));
            let Some(graph) = graph.filter(|graph| !graph.breaks_invariant) else { continue };
            let text = network.text();
            let goal = network.target();
            let [greatest, least] = graph.probabilities();
            let by_deadline = 1.0 - graph.missing_by(5, true);
            for (query, expected) in [("max=? [ F", greatest), ("min=? [ F", least), ("min=? [ F<=5", by_deadline)] {
                let found = number(&text, &format!("P{query} ({goal}) ]")).value;
                assert!(
                    is_close(found, expected, 1e-9),
                    "seed {seed}: P{query} is {expected}, not {found}, for\n{text}"
                );
                between += u32::from(0.0 < found && found < 1.0);
            }
            // A verdict sees UPPAAL's branches as edges, so one that breaks an invariant does not take the others with it.
            if matches!(language, Language::Pta) {
                let can_avoid = graph.staying_within(graph.is_final.iter().map(|is_final| !is_final).collect())[0];
                let text = format!("{text}\ntarget {goal}");
                assert_eq!(holds(&text, &format!("E<> {goal}")), greatest > 1e-9, "seed {seed}");
                assert_eq!(holds(&text, &format!("A<> {goal}")), !can_avoid, "seed {seed}");
            }
        }
    }
    assert!(between > 30, "{between}");
}
