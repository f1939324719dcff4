//! UPPAAL: the arithmetic of C, branch points, invariants that disable edges, and what is refused.

use loopfold_core::{Code, Options};

use crate::{Faulty, UPPAAL, assert_error, edited, outcome};

/// A model that makes the `updates` at once, and then waits while `invariant` holds.
pub fn waiting(updates: &str, invariant: &str) -> String {
    let [updates, invariant] = [updates, invariant].map(|text| text.replace('&', "&amp;").replace('<', "&lt;"));
    format!(
        r#"<nta><declaration>clock x; hybrid clock cost; int a = 1, b = 7; bool flag; const double half = 0.5;</declaration>
        <template><name>T</name><declaration>int b = 3;</declaration>
        <location id="set"><urgent/></location><location id="wait"><label kind="invariant">{invariant}</label></location>
        <location id="end"/><init ref="set"/>
        <transition><source ref="set"/><target ref="wait"/><label kind="assignment">{updates}</label></transition>
        <transition><source ref="wait"/><target ref="end"/></transition>
        </template><system>system T;</system></nta>"#
    )
}

#[test]
fn updates_run_in_order_with_the_arithmetic_of_c() {
    for (updates, value) in [
        ("a = b, b = 9, a = a + b", "12"),
        ("a++, ++a, a *= 5, a -= 1, a /= 4", "3"),
        ("a := 5 + -7 / 2 + -7 % 2", "1"),
        ("flag = 5, a = flag + (flag == true) + (5 == true)", "2"),
        ("a = (1 << 4) + (9 >> 1) + (2 <? 3) + (2 >? 3)", "25"),
        ("a = (1 << 3) / 3 * 3", "6"),
        ("a = 20 + (-7 >> 1) + (-1 << 2) + (1 << 1 + 1)", "16"),
        ("a = 3 / half", "6"),
        ("a = (a > 1 imply false) and not flag ? 8 : 9", "8"),
        ("x = 1, a = 4", "3"),
    ] {
        assert_eq!(outcome(&waiting(updates, "x <= a"), &[]), value, "{updates}");
    }
}

#[test]
fn a_shift_that_c_leaves_open_is_an_error() {
    for (updates, cause) in [
        ("a = 8 << -1", "negative count"),
        ("a = 8 >> (a - 2)", "negative count"),
        ("a = 8 >> 32", "more than 31 bits"),
        ("a = (1 << 31) >> 30", "does not fit"),
        ("a = half << 1", "integers"),
    ] {
        assert_error(&waiting(updates, "x <= a"), &[], &["5:", "out-of-range", cause]);
    }
}

#[test]
fn the_invariant_of_a_final_location_disables_edges_too() {
    let ending = |invariant: &str| {
        let end = format!(r#"<location id="end"><label kind="invariant">{invariant}</label></location>"#);
        let late = r#"<transition><source ref="wait"/><target ref="end"/><label kind="guard">x >= 6</label>
            <label kind="assignment">a = 2, x = 3</label></transition></template>"#;
        edited(&edited(&waiting("", "x <= 9"), r#"<location id="end"/>"#, &end), "</template>", late)
    };
    // One edge is always open and changes nothing. The other opens at 6, and sets a to 2 and x to 3.
    for (invariant, best) in [("a == 1", "0"), ("a == 2", "6"), ("x >= 2", "2"), ("x == 3 && a == 2", "6")] {
        assert_eq!(outcome(&ending(&invariant.replace('&', "&amp;")), &["min"]), best, "{invariant}");
    }
    assert_error(&ending("x &lt;= 2"), &[], &["timelock"]);
    // So does that of a location in which a target on the variables holds.
    assert_error(&waiting("a = 5", "a < 5"), &["target:a == 5"], &["timelock"]);
}

#[test]
fn a_hybrid_clock_is_ignored_until_it_is_read() {
    assert_eq!(outcome(&waiting("cost = cost + 2", "x <= 4 && cost' == 3 * a && x' == 1"), &[]), "4");
    assert_error(&waiting("", "cost <= 4"), &[], &["3:", "unsupported", "hybrid clock `cost`"]);
    assert_error(&waiting("", "x <= 4 && x' == 0"), &[], &["3:", "unsupported", "rate"]);
}

#[test]
fn an_edge_into_a_broken_invariant_is_disabled() {
    // Without its reset, the way back from Lost is open only while x <= 8, which it always is: 8 in all.
    assert_eq!(outcome(&edited(UPPAAL, "x = 0", ""), &[]), "8");
    // Lost can be entered only while x <= 3, and so the whole edge can fire only then.
    let early = edited(UPPAAL, "<committed/>", r#"<urgent/><label kind="invariant">x &lt;= 3</label>"#);
    let way_out = r#"<transition><source ref="a"/><target ref="c"/><label kind="guard">x == 8</label></transition>"#;
    let source = edited(&edited(&early, "x = 0", ""), "</template>", &format!("{way_out}</template>"));
    assert_eq!(outcome(&edited(&source, "Sender(2)", "Sender(4)"), &["min"]), "8");
    assert_eq!(outcome(&source, &["min"]), "2");
}

#[test]
fn weights_are_divided_by_their_sum() {
    // The second try is needed with probability 1 / (7 + 1), or 1 / (2 * tries + 1 + 1) with tries = 0.
    assert_eq!(outcome(&edited(UPPAAL, "4 - 1", "7"), &[]), "9");
    assert_eq!(outcome(&edited(UPPAAL, "4 - 1", "2 * tries + 1"), &[]), "12");
}

#[test]
fn a_target_is_written_as_in_a_query() {
    assert_eq!(outcome(UPPAAL, &["target:S.Done or S.Lost"]), "8");
    assert_eq!(outcome(UPPAAL, &["target:Done || S.tries == 1"]), "8");
}

#[test]
fn coordinates_and_nails_are_kept() {
    let model = loopfold_formats::read(UPPAAL, &Options::default()).unwrap();
    let automaton = &model.network.automata[0];
    assert_eq!(automaton.locations[1].position, Some((-120.0, 160.0)));
    assert_eq!(automaton.edges[0].branch_point, Some((120.0, 0.0)));
    assert_eq!(automaton.edges[0].branches[1].bends, [(60.0, 120.0)]);
}

#[test]
fn only_a_broadcast_needs_no_partner() {
    let sending = edited(
        UPPAAL,
        r#"kind="assignment">x = 0"#,
        r#"kind="synchronisation">go!</label><label kind="assignment">x = 0"#,
    );
    assert_eq!(outcome(&edited(&sending, "clock x;", "clock x; broadcast chan go;"), &[]), "10");
    assert_error(&edited(&sending, "clock x;", "clock x; chan go;"), &[], &["timelock"]);
    assert_error(
        &edited(&sending, "clock x;", "clock x; urgent broadcast chan go;"),
        &[],
        &["17:", "urgent channel `go`"],
    );
}

#[test]
fn faults_and_refusals_name_their_line() {
    let replacing = |old, new| Faulty(edited(UPPAAL, old, new));
    replacing("system S;", "system Sender;").gives(Code::Type, 23, "`least` has no argument");
    replacing("system S;", "system S, S;").gives(Code::Syntax, 23, "listed twice");
    replacing("system S;", "system S, Reciever;").gives(Code::UnknownName, 23, "no template `Reciever`");
    replacing("Sender(2)", "Sender(2, 3)").gives(Code::Type, 23, "takes 1 argument, not 2");
    replacing("const int least", "int &amp;least").gives(Code::Type, 23, "needs a variable");
    replacing("clock x;", "clock x; import \"lib.so\" { int f(); };").gives(Code::Unsupported, 10, "external library");
    replacing("<transition>", r#"<transition controllable="false">"#).gives(Code::Unsupported, 16, "a game");
    replacing("x &lt;= délai", "x' == 0").gives(Code::Unsupported, 11, "stopwatch");
    replacing(r#"kind="invariant""#, r#"kind="exponentialrate""#).gives(Code::Unsupported, 11, "exponential");
    replacing(r#"kind="guard">x"#, r#"kind="select">x"#).gives(Code::Syntax, 17, "a selection is written");
    replacing(r#"kind="probability""#, r#"kind="guard""#).gives(Code::Unsupported, 18, "after a branch point");
    replacing("x = 0", "x = random(5)").gives(Code::Unsupported, 17, "`random`");
    replacing("tries == 2", "tries++ == 2").gives(Code::Type, 21, "would change the state");
    replacing("tries == 2", "tris == 2").gives(Code::UnknownName, 21, "`tries`");
    replacing("4 - 1", "1 - 4").gives(Code::ProbabilitySum, 16, "below 0");
    replacing(r#"<init ref="a"/>"#, r#"<init ref="z"/>"#).gives(Code::UnknownName, 15, "`z`");
    replacing("</template>", "").gives(Code::Syntax, 24, "`</template>`");
    assert_error("<html><body/></html>", &[], &["not an UPPAAL model"]);
}
