//! Maximum, minimum and validity of random models, against the full corner-point graph.

use std::collections::BTreeMap;

use dashu_ratio::RBig;
use loopfold_core::{Code, Objective, Report, check};

use crate::oracle::{Entering, Expected, Model, Style, expected};
use crate::{fraction, is_close, options, seeds};

/// Compares each model both ways, and counts the kinds of answer.
fn compare(count: u64, entering: Entering, style: &Style) -> BTreeMap<&'static str, u64> {
    let mut kinds = BTreeMap::new();
    for seed in seeds(count) {
        let model = Model::random(seed, entering);
        let (Some(expected), text) = (expected(&model), model.text(style)) else { continue };
        for (at, objective) in [Objective::Max, Objective::Min].into_iter().enumerate() {
            let report = check(&text, &options(objective));
            let is_fault = |code| matches!(&report, Report::Error(all) if all.errors[0].code == code && !all.errors[0].path.is_empty());
            let kind = match (&expected, &report) {
                (Expected::InvariantViolated, _) if is_fault(Code::InvariantViolated) => "invariant-violated",
                (Expected::Timelock, _) if is_fault(Code::Timelock) => "timelock",
                (Expected::Values(values), Report::Infinite(_)) if values[at].is_infinite() => "infinite",
                (Expected::Values(values), Report::Finite(finite))
                    if values[at].is_finite()
                        && [finite.lower, finite.upper].iter().all(|&bound| is_close(bound, values[at], 1e-7)) =>
                {
                    if finite.exact.is_some() {
                        "exact"
                    } else {
                        "bounded"
                    }
                }
                _ => panic!("seed {seed}, {objective:?}: expected {expected:?}, found {report:?} for\n{text}"),
            };
            *kinds.entry(kind).or_default() += 1;
        }
    }
    println!("{kinds:?}");
    kinds
}

#[test]
fn random_models_agree() {
    let kinds = compare(3000, Entering::IsError, &Style::PLAIN);
    assert!(kinds["exact"] > 1500 && kinds.len() == 4 && kinds.values().all(|&count| count > 200), "{kinds:?}");
}

#[test]
fn locations_that_are_entered_outside_their_invariant_agree() {
    let kinds = compare(1000, Entering::IsUrgent, &Style::PLAIN);
    assert!(kinds["exact"] > 500 && kinds["timelock"] > 50, "{kinds:?}");
}

#[test]
fn bounds_enclose_values_whose_fractions_are_too_long() {
    let kinds = compare(120, Entering::IsError, &Style { tilt: "1e-6000", ..Style::PLAIN });
    assert!(kinds["bounded"] > 15, "{kinds:?}");
}

#[test]
fn the_unit_of_time_scales_the_value_and_nothing_else() {
    let mut compared = 0;
    for seed in seeds(300) {
        let model = Model::random(seed, Entering::IsError);
        for (objective, unit) in [(Objective::Max, "1000003"), (Objective::Min, "1000003"), (Objective::Max, "2/7")] {
            let [plain, scaled] =
                ["1", unit].map(|unit| check(&model.text(&Style { unit, ..Style::PLAIN }), &options(objective)));
            assert_eq!(std::mem::discriminant(&plain), std::mem::discriminant(&scaled), "seed {seed}");
            if let (Report::Finite(plain), Report::Finite(scaled)) = (plain, scaled) {
                assert_eq!(
                    fraction(&plain.exact) * unit.parse::<RBig>().unwrap(),
                    fraction(&scaled.exact),
                    "seed {seed}"
                );
                assert_eq!(plain.states, scaled.states, "seed {seed}");
                compared += 1;
            }
        }
    }
    assert!(compared > 200);
}
