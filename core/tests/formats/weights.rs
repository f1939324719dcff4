//! Weights that a program has printed as doubles.

use loopfold_core::Code;
use loopfold_core::unstable::convert;
use loopfold_formats::Format;

use crate::{JANI, PTA, assert_error, edited, options, outcome, remarks};

/// Three branches, after which the run takes 3, 6 and 0.
fn die([first, second, third]: [&str; 3]) -> String {
    format!(
        "pta module die s : [0..3]; x : clock; invariant s<3 => x<=3*s endinvariant
        [] s=0 -> {first} : (s'=1) + {second} : (s'=2) + {third} : (s'=3);
        [] s=1 | s=2 -> (s'=3); endmodule label \"done\" = s=3;"
    )
}

#[test]
fn a_sum_within_a_billionth_of_one_is_rescaled_with_a_warning() {
    for third in ["0.3333333333333333", "0.33333333333333337", "0.333333333", "0.3333333333 + s"] {
        let source = die([third; 3]);
        assert_eq!(outcome(&source, &[]), "3", "{third}");
        let warnings = remarks(&source, &[]).warnings;
        assert!(matches!(&warnings[..], [only] if only.code == Code::Rescaled && only.line == Some(2)), "{warnings:?}");
    }
    assert_eq!(remarks(&die(["1/3"; 3]), &[]).warnings, []);
}

#[test]
fn a_sum_further_off_is_an_error() {
    for third in ["0.33", "0.3333333329", "0.3333333337", "0.33 + s"] {
        assert_error(&die([third; 3]), &[], &["2:", "probability-sum"]);
    }
}

#[test]
fn jani_is_rescaled_and_pta_is_not() {
    // With the weights 1/4 and 3/4 + 10^-10, the second try has the probability 2500000000/10000000001.
    let jani = edited(JANI, r#""left": 1, "right": "loss""#, r#""left": 1.0000000001, "right": "loss""#);
    assert_eq!(outcome(&jani, &[]), "100000000008/10000000001");
    assert_error(&edited(PTA, "1 - loss", "0.7500000001"), &[], &["probability-sum"]);
}

#[test]
fn a_conversion_has_the_rescaled_weights_and_says_so() {
    let text = convert(&die(["0.3333333333333333"; 3]), &options(&[]), Format::Pta).unwrap();
    assert!(text.contains("line 2: the weights") && text.contains("-> 1/3 :"), "{text}");
    assert_eq!(outcome(&text, &[]), "3");
}
