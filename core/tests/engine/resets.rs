//! The warning about a reset that seems to have been forgotten.

use std::fs;

use loopfold_core::{Code, Diagnostic, Options, Report, check};

use crate::{error_with, worst};

const RETRY: &str = "clock x
location Start initial invariant x <= 3
location End final
edge Start when x >= 1
  -> 0.9 : Start
  -> 0.1 : End";

fn warnings(source: &str) -> Vec<Diagnostic> {
    let mut warnings = match check(source, &Options::default()) {
        Report::Finite(finite) => finite.warnings,
        Report::Infinite(infinite) => infinite.warnings,
        Report::Error(failure) => panic!("{failure:?} for\n{source}"),
    };
    warnings.retain(|warning| warning.code == Code::MissingReset);
    warnings
}

/// Asserts that there is one warning, and that it names this location and this clock.
#[track_caller]
fn assert_warns(source: &str, location: &str, clock: &str) {
    let found = warnings(source);
    let names = |name: &str| found[0].message.contains(&format!("`{name}`"));
    assert!(found.len() == 1 && names(location) && names(clock), "{found:?} for\n{source}");
}

fn example(name: &str) -> String {
    fs::read_to_string(format!("{}/../static/examples/{name}.pta", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn the_warning_points_at_the_branch_and_its_advice_mends_the_model() {
    // All tries together take at most 3, where each of ten was meant to.
    assert_eq!(worst(RETRY).exact.as_deref(), Some("3"));
    assert_warns(RETRY, "Start", "x");
    let warning = &warnings(RETRY)[0];
    assert!(RETRY[warning.span.unwrap().range()].ends_with("0.9 : Start"));
    assert_eq!(warning.line, Some(5));
    assert!(warning.help.as_ref().unwrap().contains("`x := 0`"));
    let mended = worst(&RETRY.replace(": Start", ": Start do x := 0"));
    assert_eq!((mended.exact.as_deref(), mended.warnings.len()), (Some("30"), 0));
}

#[test]
fn no_example_has_the_warning_or_its_note() {
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../static/examples")).unwrap() {
        let report = format!("{:?}", check(&fs::read_to_string(file.unwrap().path()).unwrap(), &Options::default()));
        assert!(!report.contains("MissingReset") && !report.contains("note that"), "{report}");
    }
}

#[test]
fn a_reset_that_is_taken_out_of_an_example_is_missed() {
    assert_warns(&example("retry").replace(" do x := 0", ""), "Start", "x");
    assert_warns(&example("tries").replace("x := 0, ", ""), "Send", "x");
    assert_warns(&example("transient").replace(" do x := 0", ""), "Ask", "x");
    // The outer loop still resets the clock.
    assert_warns(&example("nested").replace("lost : Send do x := 0", "lost : Send"), "Send", "x");
}

#[test]
fn a_loop_without_guards_or_with_an_exit_at_the_bound_still_warns() {
    assert_warns(&RETRY.replace(" when x >= 1", ""), "Start", "x");
    assert_warns(&(RETRY.replace("x >= 1", "x == 3") + " edge Start when x == 3 -> End"), "Start", "x");
}

#[test]
fn one_reset_is_missed_in_a_loop_of_two_locations() {
    let two_clocks = "clock x, y  location End final
        location Ask initial invariant x <= 4  location Reply invariant x <= 4 && y <= 3
        edge Ask -> Reply do y := 0  edge Reply -> 0.5 : Ask -> 0.5 : End";
    assert_warns(two_clocks, "Ask", "x");
    let one_clock = "clock x  location End final
        location Ask initial invariant x <= 2  location Reply invariant x <= 3
        edge Ask when x >= 1 -> Reply  edge Reply when x >= 1 -> 0.5 : Ask do x := 0 -> 0.5 : End";
    assert_warns(one_clock, "Reply", "x");
    // With a later guard, the clock plausibly times both stays together.
    assert_eq!(warnings(&one_clock.replace("Reply when x >= 1", "Reply when x >= 2")), []);
}

#[test]
fn a_deadline_is_no_slip() {
    let paced = "clock x, total  location End final  location Try initial invariant x <= 3 && total <= 20
        edge Try -> 0.9 : Try do x := 0 -> 0.1 : End";
    let with_timeout = paced.replace("edge Try", "edge Try when total == 20 -> End  edge Try when x >= 2");
    let only_timeout = "clock total  location End final  location Try initial invariant total <= 20
        edge Try -> 0.9 : Try -> 0.1 : End  edge Try when total >= 20 -> End";
    for source in [paced, &with_timeout, only_timeout] {
        assert_eq!(warnings(source), [], "{source}");
    }
}

#[test]
fn a_branch_that_cannot_repeat_is_no_loop() {
    let flag = "clock x  var seen : 0..1 = 0  location Wait initial invariant x <= 3  location End final
        edge Wait when seen == 0 -> Wait do seen := 1  edge Wait when seen == 1 -> End";
    assert_eq!(warnings(flag), []);
    assert_eq!(warnings(&RETRY.replace("0.9", "0").replace("0.1", "1")), []);
}

#[test]
fn a_fault_that_follows_from_the_slip_names_it() {
    // Once `y` is 5, `Reply` cannot wait for `x >= 1`.
    let error = error_with(&example("transient").replace(" do y := 0", ""), &Options::default());
    assert_eq!(error.code, Code::Timelock);
    assert!(error.help.as_ref().unwrap().contains("never resets `y`"), "{error:?}");
}

#[test]
fn imports_warn_too() {
    let prism = "pta module m s : [0..2]; x : clock; invariant (s=0 => x<=1) & (s=1 => x<=3) endinvariant
        [] s=0 -> (s'=1) & (x'=0);  [] s=1 & x>=1 -> 0.9 : true + 0.1 : (s'=2); endmodule label \"done\" = s=2;";
    assert_warns(prism, "s=1", "x");
    assert_eq!(warnings(&prism.replace("true", "(x'=0)")), []);

    let jani = r#"{"jani-version": 1, "name": "retry", "type": "pta",
        "variables": [{"name": "x", "type": "clock", "initial-value": 0}, {"name": "over", "type": "bool", "initial-value": false}],
        "properties": [{"name": "time", "expression": {"op": "filter", "fun": "values", "states": {"op": "initial"},
          "values": {"op": "Emax", "exp": 1, "accumulate": ["time"], "reach": "over"}}}],
        "automata": [{"name": "a", "initial-locations": ["try"],
          "locations": [{"name": "try", "time-progress": {"exp": {"op": "≤", "left": "x", "right": 5}}}, {"name": "end"}],
          "edges": [{"location": "try", "destinations": [{"location": "try", "probability": {"exp": 0.5}},
            {"location": "end", "probability": {"exp": 0.5}, "assignments": [{"ref": "over", "value": true}]}]}]}],
        "system": {"elements": [{"automaton": "a"}]}}"#;
    assert_warns(jani, "try", "x");

    let uppaal = r#"<nta><declaration>clock x;</declaration><template><name>P</name>
        <location id="a"><name>Try</name><label kind="invariant">x &lt;= 7</label></location>
        <location id="b"><name>End</name></location><init ref="a"/>
        <transition><source ref="a"/><target ref="a"/><label kind="guard">x &gt;= 1</label></transition>
        <transition><source ref="a"/><target ref="b"/></transition></template><system>system P;</system></nta>"#;
    assert_warns(uppaal, "Try", "x");
}

#[test]
fn a_module_that_listens_while_its_timer_runs_is_no_slip() {
    let source = "pta module timer s : [0..1]; x : clock; invariant (s=0 => x<=9) endinvariant
        [tick] s=0 -> true;  [] s=0 -> (s'=1); endmodule
        module ticker y : clock; [tick] y>=1 -> (y'=0); endmodule label \"done\" = s=1;";
    assert_eq!(warnings(source), []);
}

#[test]
fn a_long_chain_of_such_loops_gets_a_few_warnings() {
    let link = |at: usize| {
        format!("location L{at} invariant x <= 1 edge L{at} -> 0.5 : L{at} -> 0.5 : L{} do x := 0\n", at + 1)
    };
    let chain: String = (0..20_000).map(link).collect();
    let source = format!("clock x location L20000 final\n{}", chain.replacen("L0", "L0 initial", 1));
    let lines: Vec<_> = warnings(&source).iter().map(|warning| warning.line).collect();
    assert_eq!(lines, [2, 3, 4, 5, 6].map(Some));
}
