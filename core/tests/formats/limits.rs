//! Each limit is named once it is passed, and the analysis works just below it.

use crate::uppaal_data::computing;
use crate::{JANI, PRISM, PTA, UPPAAL, assert_error, edited, jani, outcome, uppaal};

/// What a thread gets by default, here for unoptimised code with its large frames.
const SMALL_STACK: usize = 2 << 20;

pub fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(SMALL_STACK).spawn(test).unwrap().join().unwrap();
}

pub fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), inner, &close.repeat(depth)].concat()
}

#[test]
fn nesting_of_expressions() {
    on_small_stack(|| {
        for (open, close) in [("(", ")"), ("(0 * tries + ", ")"), ("max(tries, ", ")"), ("(tries > 2 ? 0 : ", ")")] {
            let bound = |depth| nested(open, "8", close, depth);
            let models = |depth| {
                let prism = edited(PRISM, "(!stored => x<=délai)", &format!("x<={}", bound(depth)));
                [edited(PTA, "<= délai", &format!("<= {}", bound(depth))), prism]
            };
            for model in models(500) {
                assert_eq!(outcome(&model, &[]), "10", "{open}");
            }
            for model in [models(501), models(100_000)].concat() {
                assert_error(&model, &[], &["limit", "500"]);
            }
        }
        let guard = |depth| edited(PTA, "x >= 2", &nested("(tries < 3 && ", "x >= 2", " || x >= 3)", depth));
        assert_eq!(outcome(&guard(250), &["min"]), "5/2");
        assert_eq!(outcome(&uppaal::waiting("", &format!("x <= {}", nested("(a + ", "0", ")", 500))), &[]), "500");
        for prefix in ["!", "-", "true ? true : ", "not "] {
            assert_error(&edited(PTA, "x >= 2", &nested(prefix, "true", "", 100_000)), &[], &["limit", "500"]);
        }
    });
}

#[test]
fn nesting_of_uppaals_code() {
    on_small_stack(|| {
        let declarations = "int a[1], n = 1; int same(int k) { return k; }";
        for (open, close, value) in
            [("a[", "]", "0"), ("same(", ")", "0"), ("(n > 0 && n == ", ")", "0"), ("abs(n + ", ")", "245")]
        {
            let term = |depth| nested(open, "a[0]", close, depth);
            let depth = if open.len() > 5 { 245 } else { 495 };
            let in_function = format!("{declarations} int f() {{ return {}; }}", term(depth));
            assert_eq!(outcome(&computing(declarations, "", &term(depth)), &[]), value, "{open}");
            assert_eq!(outcome(&computing(&in_function, "", "f()"), &[]), value, "{open}");
            assert_error(&computing(declarations, "", &term(100_000)), &[], &["limit", "500"]);
        }
        assert_eq!(outcome(&computing(declarations, "", &nested("(n > 0 ? ", "4", " : 0)", 495)), &[]), "4");
        for prefix in ["-(", "n = ", "forall (i : int[0,0]) ", "+ ", "++"] {
            assert_error(&computing(declarations, &nested(prefix, "n", "", 100_000), "0"), &[], &["limit", "500"]);
        }
        assert_eq!(outcome(&computing(declarations, &nested("n = ", "7", "", 495), "n"), &[]), "7");
        assert_eq!(outcome(&computing(declarations, "", &nested("forall (i : int[0,0]) ", "n", "", 245)), &[]), "1");

        let calls = |count| (1..=count).map(|k| format!("int f{k}() {{ return f{}(); }}", k - 1)).collect::<String>();
        let calling = |count| {
            computing(&format!("int n = 3; int f0() {{ return n; }} {}", calls(count)), "", &format!("f{count}()"))
        };
        assert_eq!(outcome(&calling(100), &[]), "3");
        assert_error(&calling(10_000), &[], &["limit", "500"]);

        let blocks = |depth| computing(&format!("int f() {{ {} }}", nested("{", "return 2;", "}", depth)), "", "f()");
        assert_eq!(outcome(&blocks(63), &[]), "2");
        assert_error(&blocks(100_000), &[], &["limit", "64"]);
        let cases: String = (0..5000).map(|k| format!("if (n == {k}) return {k}; else ")).collect();
        assert_eq!(outcome(&computing(&format!("int f(int n) {{ {cases} return 0; }}"), "", "f(4999)"), &[]), "4999");
    });
}

#[test]
fn nesting_of_json_and_xml() {
    on_small_stack(|| {
        // The model itself takes seven levels to reach the bound.
        let sum =
            |depth| jani::waiting("", &jani::until(&nested(r#"{"op": "+", "left": "a", "right": "#, "0", "}", depth)));
        assert_eq!(outcome(&sum(493), &["target:End"]), "493");
        assert_error(&sum(494), &[], &["limit", "500"]);
        let queries = |depth| edited(UPPAAL, "</nta>", &(nested("<queries>", "", "</queries>", depth) + "</nta>"));
        assert_eq!(outcome(&queries(499), &[]), "10");
        assert_error(&queries(500), &[], &["limit", "500"]);
    });
}

#[test]
fn long_chains_are_not_nesting() {
    on_small_stack(|| {
        assert_eq!(outcome(&edited(PTA, "<= délai", &format!("<= 8{}", " + tries - tries".repeat(10_000))), &[]), "10");
        assert_eq!(outcome(&edited(PRISM, "x>=2", &format!("x>=2{}", " & tries<2".repeat(10_000))), &[]), "10");
        let constants: String = (0..10_000).map(|index| format!("const c{index} = c{}\n", index + 1)).collect();
        assert_eq!(outcome(&edited(PTA, "= 8", &format!("= c0 {constants} const c10000 = 8")), &[]), "10");
    });
}

#[test]
fn what_doubles_at_every_level() {
    let formulas: String = (0..60).map(|index| format!("formula f{index} = f{0} & f{0};", index + 1)).collect();
    assert_error(
        &edited(PRISM, "tries=2;", &format!("f0; {formulas} formula f60 = tries=2;")),
        &[],
        &["limit", "formulas"],
    );
    assert_error(&edited(PTA, "x >= 2", &nested("(", "x > 1", " ? x > 2 : x > 3)", 60)), &[], &["limit", "cases"]);
    assert_error(&edited(PTA, "x >= 2", &nested("(x > 1 <=> ", "x > 2", ")", 60)), &[], &["limit", "cases"]);
    let entities = r#"<!DOCTYPE nta [<!ENTITY a "aaaaaaaa"><!ENTITY b "&a;&a;&a;&a;">]><nta>&b;</nta>"#;
    assert_error(entities, &[], &["limit", "entity"]);
}

#[test]
fn what_is_copied_many_times() {
    let long = "n".repeat(1 << 20);
    let twins: String = (0..200).map(|index| format!("module twin{index} = first [a=b] endmodule ")).collect();
    assert_error(&format!("module first [{long}] true -> true; endmodule {twins}"), &[], &["limit", "renamed"]);
    assert_error(&JANI.replace("Sender", &long), &[], &["limit", "200 characters"]);
}

#[test]
fn digits() {
    for huge in ["1e999999999999", "1e-10001", "pow(10, 1e9)", "pow(pow(10, 5000), 3)", &"9".repeat(10_001)] {
        assert_error(&edited(PTA, "= 8", &format!("= {huge}")), &[], &["5:", "limit", "10000 digits"]);
    }
    let many_long_numbers = edited(PTA, "= 8", &format!("= 1e9999{}", " - 1e9999".repeat(5000)));
    assert_error(&many_long_numbers, &[], &["limit", "in all"]);
    // The written value is read for its type even where another is given.
    assert_error(&many_long_numbers, &["délai=8"], &["limit", "in all"]);
    assert_eq!(outcome(&edited(PTA, "= 8", "= 8e9999 / pow(10, 9999)"), &[]), "10");
}

#[test]
fn bounds_and_ranges() {
    assert_eq!(outcome(PTA, &["délai=1e15"]), "1250000000000000");
    assert_error(PTA, &["délai=1e15 + 1"], &["limit"]);
    assert_eq!(outcome(&edited(PTA, "0..2 =", "-9e18..9e18 ="), &[]), "10");
    assert_error(&edited(PTA, "0..2 =", "0..1e19 ="), &[], &["7:", "limit", "64 bits"]);
}

#[test]
fn clocks() {
    let with = |count: usize| {
        let more: String = (1..count).map(|index| format!(", y{index}")).collect();
        edited(PTA, "clock x", &format!("clock x{more}"))
    };
    assert_eq!(outcome(&with(64), &[]), "10");
    assert_error(&with(65), &[], &["6:", "limit", "64"]);
}

#[test]
fn the_size_of_a_source() {
    let padded = |size: usize| PTA.to_string() + &" ".repeat(size - PTA.len());
    assert_eq!(outcome(&padded(16 << 20), &[]), "10");
    assert_error(&padded((16 << 20) + 1), &[], &["limit", "16 MiB"]);
}
