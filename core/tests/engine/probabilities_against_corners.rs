//! Probabilities, deadlines, quantiles and counts of random models, against the full corner-point graph.

use std::collections::BTreeMap;

use loopfold_core::unstable::distribution;
use loopfold_core::{Code, Objective, Outcome, Question, ask};

use crate::oracle::{Atom, Entering, Expected, Keeps, LARGEST, Model, Style, expected_sum, graph};
use crate::{is_close, number, options, outcome, seeds};

type Kinds = BTreeMap<&'static str, u64>;

/// Each random model whose invariants are never broken, with its text and its goal.
fn models(count: u64, entering: Entering, style: &Style) -> impl Iterator<Item = (u64, Model, String, String)> {
    seeds(count).filter_map(move |seed| {
        let model = Model::random(seed, entering);
        let model = if seed % 4 == 0 { model } else { model.with_waits_and_losses(seed) };
        graph(&model, Keeps::Nothing).filter(|graph| !graph.breaks_invariant)?;
        let text = model.text(style);
        let goal = format!("L{}", model.locations.len());
        Some((seed, model, text, goal))
    })
}

/// Compares both probabilities of a path formula, and of its negation.
fn compare(text: &str, path: &str, [greatest, least]: [f64; 2], kinds: &mut Kinds) {
    for (query, expected) in [
        (format!("Pmax=? [ {path} ]"), greatest),
        (format!("Pmin=? [ {path} ]"), least),
        (format!("Pmax=? [ !({path}) ]"), 1.0 - least),
        (format!("Pmin=? [ !({path}) ]"), 1.0 - greatest),
    ] {
        let found = number(text, &query);
        let agrees = [found.lower, found.upper].iter().all(|&bound| is_close(bound, expected, 1e-9));
        assert!(agrees, "{query} is {expected}, not {found:?}, for\n{text}");
        let kind = match found {
            _ if found.warnings.iter().any(|warning| warning.code == Code::Timelock) => "timelock",
            _ if found.exact.is_none() => "bounded",
            _ if 0.0 < found.value && found.value < 1.0 => "between",
            _ => "0 or 1",
        };
        *kinds.entry(kind).or_default() += 1;
    }
}

/// The oracle has the deadline as one more clock, with all of its regions.
fn compare_near_deadlines(count: u64, entering: Entering, style: &Style) -> Kinds {
    let mut kinds = Kinds::new();
    for (seed, model, text, goal) in models(count, entering, style) {
        compare(&text, &format!("F {goal}"), graph(&model, Keeps::Nothing).unwrap().probabilities(), &mut kinds);
        let bound = (seed % (LARGEST as u64 + 1)) as i32;
        for comparison in ["<", "<="] {
            let deadline = Atom { clock: model.clocks, minus: None, comparison, bound, is_variable: false };
            if let Some(graph) = graph(&model, Keeps::Deadline(deadline)) {
                compare(&text, &format!("F{comparison}{bound} {goal}"), graph.probabilities(), &mut kinds);
            }
        }
    }
    println!("{kinds:?}");
    kinds
}

#[test]
fn probabilities_agree_with_and_without_a_deadline() {
    let kinds = compare_near_deadlines(300, Entering::IsError, &Style::PLAIN);
    assert!(kinds["between"] > 300 && kinds["timelock"] > 200, "{kinds:?}");
}

#[test]
fn they_agree_where_locations_are_entered_outside_their_invariant() {
    let kinds = compare_near_deadlines(100, Entering::IsUrgent, &Style::PLAIN);
    assert!(kinds["between"] > 100 && kinds["timelock"] > 50, "{kinds:?}");
}

#[test]
fn bounds_enclose_probabilities_whose_fractions_are_too_long() {
    let kinds = compare_near_deadlines(25, Entering::IsError, &Style { tilt: "1e-6000", ..Style::PLAIN });
    assert!(kinds["bounded"] > 10, "{kinds:?}");
}

#[test]
fn until_agrees_with_a_model_that_stops_where_its_condition_fails() {
    let mut kinds = Kinds::new();
    for (_, mut model, text, goal) in models(300, Entering::IsError, &Style::PLAIN) {
        let stopped = &mut model.locations[1];
        stopped.edges.clear();
        stopped.invariant.clear();
        stopped.is_urgent = false;
        let Some(graph) = graph(&model, Keeps::Nothing) else { continue };
        compare(&text, &format!("!L1 U {goal}"), graph.probabilities(), &mut kinds);
    }
    assert!(kinds["between"] > 100, "{kinds:?}");
}

/// The chance of missing is tiny at a far deadline, so it is held to its leading digits. An infinitesimal cannot matter to
/// the worst case of `≤` or to the best case of `<`, so the oracle just adds up corners.
#[test]
fn far_deadlines_agree_in_the_chance_of_missing_them() {
    let mut tiny = 0;
    for (seed, model, text, goal) in models(300, Entering::IsError, &Style::PLAIN) {
        let graph = graph(&model, Keeps::Nothing).unwrap();
        let deadline = [23, 150, 401][seed as usize % 3];
        if graph.states.len() * deadline > 100_000 {
            continue;
        }
        for (query, expected) in [
            (format!("Pmax=? [ G<={deadline} !{goal} ]"), graph.missing_by(deadline, true)),
            (format!("Pmin=? [ G<{} !{goal} ]", deadline + 1), graph.missing_by(deadline, false)),
        ] {
            let found = number(&text, &query);
            let agrees = [found.lower, found.upper].iter().all(|it| (it - expected).abs() <= 1e-8 * expected + 1e-180);
            assert!(agrees, "seed {seed}: {query} is {expected}, not {found:?}, for\n{text}");
            tiny += u32::from(0.0 < found.value && found.value < 1e-6);
        }
    }
    assert!(tiny > 10, "{tiny}");
}

#[test]
fn quantiles_and_curves_fall_where_the_deadlines_say() {
    let mut finite = 0;
    for (seed, _, text, goal) in models(200, Entering::IsError, &Style::PLAIN) {
        for (objective, operator) in [(Objective::Max, "Pmin"), (Objective::Min, "Pmax")] {
            let ended = |bound: &str| number(&text, &format!("{operator}=? [ F{bound} {goal} ]")).value;
            let curve = distribution(&text, &options(objective), &mut ()).unwrap();
            assert!(!curve.is_cut_short && is_close(1.0 - curve.never, ended(""), 1e-12), "seed {seed}");
            for point in curve.points.iter().take(3) {
                let by = point.time + if point.is_just_after { 0.5 } else { 0.0 };
                assert!(is_close(1.0 - point.not_done, ended(&format!("<={by}")), 1e-12), "seed {seed}: {point:?}");
            }
            match ask(&text, &Question::Quantile("0.913".into()), &options(objective)).outcome {
                Outcome::Finite(it) => {
                    let [before, by] = if it.strict { [it.value, it.value + 0.5] } else { [it.value - 0.5, it.value] };
                    assert!(ended(&format!("<={by}")) >= 0.913, "seed {seed}: {it:?}");
                    assert!(before < 0.0 || ended(&format!("<={before}")) < 0.913, "seed {seed}: {it:?}");
                    finite += 1;
                }
                Outcome::Infinite(_) => assert!(ended("") < 0.913, "seed {seed}"),
                other => panic!("seed {seed}: {other:?}"),
            }
        }
    }
    assert!(finite > 30, "{finite}");
}

#[test]
fn expected_counts_of_edges_agree() {
    let mut kinds = Kinds::new();
    for seed in seeds(400) {
        let model = Model::random(seed, Entering::IsError);
        let goal = format!("L{}", model.locations.len());
        let counted = |location, is_edge: bool| f64::from(u8::from(location == 0 && is_edge));
        let Some(Expected::Values(values)) = expected_sum(&model, &|at, it| counted(at, it.is_edge)) else { continue };
        let text = model.text(&Style::PLAIN).replace("edge L0 when", "edge L0 on go when");
        for (objective, expected) in ["max", "min"].into_iter().zip(values) {
            let kind = match outcome(&text, &format!("R{{\"go\"}}{objective}=? [ F {goal} ]")) {
                Outcome::Finite(found) if expected.is_finite() && is_close(found.value, expected, 1e-7) => "finite",
                Outcome::Infinite(found) if expected.is_infinite() && found.witness.is_some() => "infinite",
                other => panic!("seed {seed}: the {objective} is {expected}, not {other:?}, for\n{text}"),
            };
            *kinds.entry(kind).or_default() += 1;
        }
    }
    assert!(kinds["finite"] > 200 && kinds["infinite"] > 30, "{kinds:?}");
}
