//! Converting to `.pta` and to PRISM keeps the values, and gives PRISM only what it can read.

use loopfold_core::unstable::convert;
use loopfold_formats::{Format, detect};
use loopfold_model::value::Rational;

use crate::{MODELS, PTA, both_cases, edited, jani, options, outcome};

/// Asserts that both conversions have these values, worst and best.
#[track_caller]
fn assert_kept(source: &str, words: &[&str], values: [&str; 2]) {
    for to in [Format::Pta, Format::Prism] {
        let text = convert(source, &options(words), to).unwrap();
        assert_eq!(detect(&text), to);
        assert_eq!(both_cases(&text), values, "{text}");
    }
}

#[test]
fn every_format_converts_with_the_same_values() {
    for model in MODELS {
        assert_kept(model, &[], ["10", "5/2"]);
        assert_kept(model, &["délai=12"], ["15", "5/2"]);
    }
    assert_kept(PTA, &["target:Done || tries == 1"], ["8", "2"]);
    assert_kept(&edited(PTA, "-> Done\n", "-> Done edge Done -> Done"), &["target:false"], ["infinite"; 2]);
}

#[test]
fn a_pta_source_keeps_its_text() {
    let source = edited(PTA, "const délai = 8", "const délai : real // open\n;");
    let text = convert(&source, &options(&["loss=1/3", "délai=2+7"]), Format::Pta).unwrap();
    assert_eq!(text, edited(&edited(&source, "0.25", "1/3"), ": real", ": real = 9"));
}

#[test]
fn what_prism_lacks_is_spelt_out() {
    // From x = 1 and y = 0 the edge is open for y in [1, 2] and in (3, 4.5].
    let source = "clock x = 1, y location A initial invariant x <= 5.5 location U urgent location B final
        edge A when x - y == 1 && (2 <= x <= 3 || !(y <= 3)) -> U edge U -> B";
    assert_kept(source, &[], ["9/2", "1"]);
}

#[test]
fn a_location_entered_too_late_stays_urgent() {
    // The clock starts at 3, 4, 5 or 6, and may run until 5.
    let draw = r#"{"ref": "a", "value": {"distribution": "DiscreteUniform", "args": [3, 6]}},
        {"ref": "x", "value": "a", "index": 1}"#;
    assert_kept(&jani::waiting(draw, &jani::until("5")), &["target:End"], ["3/4", "0"]);
}

/// The code of a model's PRISM export, without its comments, in words and numbers.
fn prism_words(source: &str) -> Vec<String> {
    let text = convert(source, &options(&[]), Format::Prism).unwrap();
    let code = text.lines().filter(|line| !line.trim().starts_with("//"));
    let words = code.flat_map(|line| line.split(|next: char| !next.is_alphanumeric() && !"._-".contains(next)));
    words.map(String::from).collect()
}

/// A try takes from `least` to `most`, and is repeated with probability `p`. So 1 / (1 - p) tries are expected.
fn retry(p: &str, least: &str, most: &str) -> String {
    format!(
        "clock x, idle location A initial invariant x <= {most} location B final
        edge A when x >= {least} -> {p} : A do x := 0, idle := 1 -> 1 - {p} : B"
    )
}

#[test]
fn prism_gets_no_clock_that_nothing_compares() {
    let source = retry("1/2", "1", "3").replace("clock x, idle", "clock idle, x, spare = 2");
    assert_kept(&source, &[], ["6", "2"]);
    assert!(!prism_words(&source).iter().any(|word| word == "idle" || word == "spare"));
}

/// Asserts that each number in the PRISM export is an integer of 32 bits or a finite double.
#[track_caller]
fn assert_literals_fit(source: &str) {
    let words = prism_words(source);
    let literals = words.iter().flat_map(|word| word.split(".."));
    for literal in literals.filter(|word| word.starts_with(|first: char| first.is_ascii_digit())) {
        if literal.bytes().all(|byte| byte.is_ascii_digit()) {
            assert!(literal.parse::<i32>().is_ok(), "{literal}");
        } else {
            assert!(literal.parse().is_ok_and(f64::is_finite), "{literal}");
        }
    }
}

#[test]
fn prism_gets_no_integer_past_32_bits() {
    let tries = Rational::ONE / (Rational::ONE - Rational::ONE / Rational::from(3).pow(700));
    let worst = (&tries * Rational::from(2)).to_string();
    let best = tries.to_string();
    for (source, values) in [
        (retry("1/3000000001", "1", "2"), ["3000000001/1500000000", "3000000001/3000000000"]),
        (retry("pow(1/3, 700)", "1", "2"), [&worst, &best]),
        (retry("1/2", "3e9", "9e9"), ["18000000000", "6000000000"]),
        (retry("1/2", "1", "9e9"), ["18000000000", "2"]),
    ] {
        assert_literals_fit(&source);
        assert_kept(&source, &[], values);
    }
}

#[test]
fn prism_gets_whole_times_in_another_unit() {
    // In both models a try takes from 1 to 3 of these units, and two tries are expected.
    let assert_counted_in = |unit: &str, source: &str| {
        let text = convert(source, &options(&[]), Format::Prism).unwrap();
        for part in [&format!("loopfold_time_unit = {unit};"), "x>=1 ", "x<=3)", "true : loopfold_time_unit;"] {
            assert!(text.contains(part), "{text}");
        }
    };
    assert_counted_in("3000000000.0", &retry("1/2", "3e9", "9e9"));
    let quarters = retry("1/2", "0.25", "0.75");
    assert_counted_in("0.25", &quarters);
    assert_kept(&quarters, &[], ["3/2", "1/2"]);

    let unscalable = convert(&retry("1/2", "1", "9e9"), &options(&[]), Format::Prism).unwrap();
    assert!(unscalable.contains("// PRISM's times are integers of 32 bits"), "{unscalable}");
}

#[test]
fn prism_gets_none_of_its_keywords_as_a_name() {
    for keyword in ["maxmax", "maxmin", "minmax", "minmin", "Rminmax", "popta", "filter", "W", "loopfold_time_unit"] {
        let source = retry("1/2", "1", "3").replace('x', keyword).replace("edge A", &format!("edge A on {keyword}"));
        assert_kept(&source, &[], ["6", "2"]);
        assert!(!prism_words(&format!("pta {keyword} {source}")).iter().any(|word| word == keyword), "{keyword}");
    }
}

#[test]
fn an_irrational_value_is_written_as_it_was_given() {
    let source = edited(PTA, "const délai = 8", "const size = 8 const délai = floor(size)");
    let text = convert(&source, &options(&["size=pow(150, 0.5) // 12.2"]), Format::Pta).unwrap();
    assert_eq!(outcome(&text, &[]), "15");
}

#[test]
fn names_stay_names() {
    let source = r#"pta module clock s, min, "é", "è", "a b"
        location "x\nendmodule" initial invariant s <= 5 && min <= 4 && "é" <= 3 && "è" <= 6 && "a b" <= 7
        location "edge" final edge "x\nendmodule" on init when "è" >= 1 -> "edge""#;
    assert_kept(source, &["target:\"edge\""], ["3", "1"]);
    let prism = convert(source, &options(&[]), Format::Prism).unwrap();
    let code: String = prism.lines().filter(|line| !line.trim().starts_with("//")).collect();
    assert!(code.is_ascii() && !code.contains("[init]") && !code.contains(" min :"), "{prism}");
}
