//! Questions about random bounded loops, folded against unrolled.

use std::collections::BTreeMap;

use loopfold_core::unstable::Verifier;
use loopfold_core::{Code, Options, Outcome};
use loopfold_formats::Asked;

use crate::bounded_models::bounded_model;
use crate::seeds;

const PROBABILITIES: &str = "
    Pmax=? [ F Last ]
    Pmin=? [ F Last ]
    Pmin=? [ !Last U Done ]
    Pmax=? [ G !Done ]
    Pmin=? [ F<=40 Done ]
    Pmax=? [ F<=30 Done ]
    Pmax=? [ G<=700 !Done ]
    Pmax=? [ F<400 Last ]";

#[test]
fn folded_probabilities_agree_with_unrolled_ones() {
    let mut kinds: BTreeMap<&str, u64> = BTreeMap::new();
    let mut options = Options::default();
    options.max_states = 6000;
    for seed in seeds(12) {
        let source = bounded_model(seed);
        let verifier = || Verifier::new(&source, Asked::File(PROBABILITIES), &options).unwrap();
        let mut folding = verifier();
        let mut unrolling = verifier().unrolled();
        for index in 0..folding.questions().len() {
            let unrolled = unrolling.answer(index, &mut ());
            let is_limit =
                |it: &Outcome| matches!(it, Outcome::Error(failure) if failure.errors[0].code == Code::Limit);
            if is_limit(&unrolled.outcome) {
                continue;
            }
            let kind = match (folding.answer(index, &mut ()).outcome, unrolled.outcome) {
                (Outcome::Finite(folded), Outcome::Finite(whole))
                    if folded.lower <= whole.upper
                        && whole.lower <= folded.upper
                        && folded.upper - folded.lower <= 1e-14 * folded.upper.max(1e-300)
                        && (folded.exact.is_none() || whole.exact.is_none() || folded.exact == whole.exact) =>
                {
                    if folded.states < whole.states { "folded" } else { "unrolled" }
                }
                (Outcome::Error(_), Outcome::Error(_)) => "fault",
                (folded, _) if is_limit(&folded) => "limit",
                (folded, whole) => {
                    panic!("seed {seed}, {}: {folded:.300?} is not {whole:.300?}\n{source}", unrolled.query)
                }
            };
            *kinds.entry(kind).or_default() += 1;
        }
    }
    println!("{kinds:?}");
    assert!(kinds["folded"] > 15 && kinds.get("limit").unwrap_or(&0) * 10 < kinds["folded"], "{kinds:?}");
}

const QUERIES: &str = "
    A[] not deadlock
    E<> Last && n % 3 == 1
    E<> L0 && n == 37 && j == 0
    A[] Inner imply n + j < 90
    sup{Done}: n
    inf{Last}: 2 * n - j
    A<> Done
    A<> Last || Done
    E[] n < 44 || !Inner
    Inner --> Head || Done
    L0 && n > 40 --> Last";

#[test]
fn verdicts_of_shortened_models_agree_with_unrolled_ones() {
    let mut kinds: BTreeMap<&str, u64> = BTreeMap::new();
    let mut options = Options::default();
    options.max_states = 6000;
    for seed in seeds(12) {
        let source = bounded_model(seed);
        let verifier = || Verifier::new(&source, Asked::File(QUERIES), &options).unwrap();
        let mut shortening = verifier().shortened();
        let mut unrolling = verifier();
        for index in 0..unrolling.questions().len() {
            let unrolled = unrolling.answer(index, &mut ());
            if matches!(&unrolled.outcome, Outcome::Error(failure) if failure.errors[0].code == Code::Limit) {
                continue;
            }
            let is_shorter = match (shortening.answer(index, &mut ()).outcome, unrolled.outcome) {
                (Outcome::Verdict(short), Outcome::Verdict(whole)) if short.holds == whole.holds => {
                    assert_eq!(short.witness.is_some(), shortening.replay(index, &mut ()).is_some());
                    short.states < whole.states
                }
                (Outcome::Finite(short), Outcome::Finite(whole)) if short.exact == whole.exact => {
                    short.states < whole.states
                }
                // A witness may be found before a fault of the model is.
                (Outcome::Error(_), Outcome::Error(_)) => false,
                (Outcome::Error(short), Outcome::Verdict(whole))
                    if !short.errors[0].path.is_empty() && whole.witness.is_some() =>
                {
                    false
                }
                (short, whole) => {
                    panic!("seed {seed}, {}: {short:.300?} is not {whole:.300?}\n{source}", unrolled.query)
                }
            };
            *kinds.entry(if is_shorter { "shortened" } else { "unrolled" }).or_default() += 1;
        }
    }
    println!("{kinds:?}");
    assert!(kinds["shortened"] > 30, "{kinds:?}");
}
