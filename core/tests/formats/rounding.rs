//! `floor`, `ceil` and `round` of what is irrational.

use fastrand::Rng;

use crate::prism::value_of;
use crate::{PTA, assert_error, edited, jani, outcome};

#[test]
fn a_rounding_is_decided_through_any_arithmetic() {
    // log2(10) = 3.3219…, √2 = 1.41421356237309504880168872420…, √10 = 3.1622… and 2^√2 = 2.6651…
    for (expression, value) in [
        ("floor(log(10, 2) + 1)", "4"),
        ("round(log(10, 2))", "3"),
        ("ceil(pow(10, 0.5))", "4"),
        ("10 + floor(-pow(2, 0.5))", "8"),
        ("floor(1000 / log(10, 2))", "301"),
        ("floor(100 * pow(2, pow(2, 0.5)))", "266"),
        ("20 + floor(pow(1 - log(10, 2), 3))", "7"),
        ("floor(10 * min(log(10, 2), 10^0.5, 4))", "31"),
        ("floor(log(log(1000, 2), 2))", "3"),
        ("floor(floor(log(10, 2)) * pow(2, 0.5))", "4"),
        ("floor(pow(2, 0.5) > 1.5 | s ? 7 : log(10, 2))", "3"),
        ("floor(pow(log(3, 2), 0) + pow(1, log(3, 2)) + pow(0, log(3, 2)))", "2"),
        // The 26th to 28th places, which no double holds.
        ("mod(floor(pow(2, 0.5) * 1e28), 1000)", "242"),
        ("floor(log(1e40 - 1, 10) + 1)", "40"),
        // Exactly 3/2, so no enclosure would decide it.
        ("round(log(8, 4))", "2"),
    ] {
        assert_eq!(value_of(expression), value, "{expression}");
    }
}

#[test]
fn roots_and_logarithms_agree_with_those_of_integers() {
    let mut random = Rng::with_seed(1);
    for _ in 0..100 {
        // Next to a square or a power, rounding is hardest.
        let near = random.u64(2..1 << 31).pow(2) + random.u64(..3) - 1;
        assert_eq!(value_of(&format!("floor(pow({near}, 0.5))")), near.isqrt().to_string());
        let base = random.u64(2..10);
        let near = base.pow(random.u32(2..19)) + random.u64(..3) - 1;
        assert_eq!(value_of(&format!("floor(log({near}, {base}) + 1)")), (near.ilog(base) + 1).to_string());
    }
}

#[test]
fn the_irrational_part_may_be_a_constant_or_read_a_variable() {
    // With a try of at most d, the worst case is 5d/4.
    let by_constants =
        edited(PTA, "const délai = 8", "const l = log(10, 2) const m = 4 * l const délai = floor(m) - 1");
    assert_eq!(outcome(&by_constants, &[]), "15");
    assert_error(&edited(&by_constants, "floor(m)", "m"), &[], &["5:", "unsupported", "log(10, 2)"]);
    // The first try takes up to floor(√20) = 4 and the second up to floor(√70) = 8.
    assert_eq!(outcome(&edited(PTA, "<= délai", "<= floor(pow(20 + 50 * tries, 0.5))"), &[]), "6");
}

#[test]
fn janis_constants_are_rounded_too() {
    let wait = |bound: &str| outcome(&jani::waiting("", &jani::until(bound)), &["target:End"]);
    let hundred_pi = r#"{"op": "*", "left": 100, "right": {"constant": "π"}}"#;
    assert_eq!(wait(&format!(r#"{{"op": "floor", "exp": {hundred_pi}}}"#)), "314");
    // ln(1000) = 6.9…
    assert_eq!(wait(r#"{"op": "ceil", "exp": {"op": "log", "left": 1000, "right": {"constant": "e"}}}"#), "7");
    assert!(wait(hundred_pi).contains("unsupported: `π` has no exact value"));
}

#[test]
fn what_cannot_be_decided_is_refused() {
    for (expression, code, cause) in [
        ("floor(pow(2, 0.5) * pow(2, 0.5))", "unsupported", "too close"),
        ("floor(1 / (log(3, 2) - log(3, 2)))", "unsupported", "too close"),
        ("log(10, 2) + 1", "unsupported", "no exact value"),
        ("floor(pow(-2, 0.5))", "out-of-range", "above 0"),
        ("floor(log(3, 2) / 0)", "out-of-range", "division by zero"),
        ("floor(pow(log(10, 2), 1e9))", "limit", "digits"),
    ] {
        let found = value_of(expression);
        assert!(found.contains(code) && found.contains(cause), "{expression}: {found}");
    }
}
