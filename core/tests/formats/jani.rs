//! JANI: its expressions, assignments, transient variables, systems and properties, and what is refused.

use loopfold_core::Code;

use crate::{Faulty, JANI, assert_error, edited, outcome};

/// A model that makes the `assignments` at once, and then waits while `progress` holds.
pub fn waiting(assignments: &str, progress: &str) -> String {
    format!(
        r#"{{"jani-version": 1, "name": "m", "type": "sta",
        "functions": [{{"name": "twice", "type": "int", "parameters": [{{"name": "a", "type": "int"}}],
          "body": {{"op": "*", "left": 2, "right": "a"}}}}],
        "variables": [{{"name": "x", "type": "clock", "initial-value": 0}},
          {{"name": "a", "type": "int", "initial-value": 1}}, {{"name": "b", "type": "int", "initial-value": 7}},
          {{"name": "passed", "type": "int", "transient": true, "initial-value": 0}},
          {{"name": "cost", "type": "real", "transient": true, "initial-value": 0}}],
        "automata": [{{"name": "A", "initial-locations": ["Set"],
          "locations": [{{"name": "Set", "time-progress": {{"exp": false}}}},
            {{"name": "Wait", "time-progress": {{"exp": {progress}}}}}, {{"name": "End"}}],
          "edges": [{{"location": "Set", "destinations": [{{"location": "Wait", "assignments": [{assignments}]}}]}},
            {{"location": "Wait", "destinations": [{{"location": "End"}}]}}]}}],
        "system": {{"elements": [{{"automaton": "A"}}]}}}}"#
    )
}

/// The condition that the clock is at most `bound`.
pub fn until(bound: &str) -> String {
    format!(r#"{{"op": "≤", "left": "x", "right": {bound}}}"#)
}

/// The value of `bound` after the `assignments`.
fn value_after(assignments: &str, bound: &str) -> String {
    outcome(&waiting(assignments, &until(bound)), &["target:End"])
}

#[test]
fn derived_operators_and_functions() {
    for (bound, value) in [
        (r#"{"op": "/", "left": 7, "right": 2}"#, "7/2"),
        (r#"{"op": "%", "left": "b", "right": 4}"#, "3"),
        (r#"{"op": "abs", "exp": {"op": "trc", "exp": -2.5}}"#, "2"),
        (r#"{"op": "max", "left": {"op": "sgn", "exp": 9}, "right": 0.1}"#, "1"),
        (r#"{"op": "ite", "if": {"op": "\u21d2", "left": false, "right": false}, "then": 4, "else": 5}"#, "4"),
        (r#"{"op": "call", "function": "twice", "args": ["b"]}"#, "14"),
    ] {
        assert_eq!(value_after("", bound), value, "{bound}");
    }
}

#[test]
fn escapes_in_a_name_stand_for_their_characters() {
    let named = |written: &str| waiting("", &until("5")).replace(r#""End""#, &format!("\"{written}\""));
    assert_eq!(outcome(&named(r#"a\/\"\\\tb"#), &["target:a/\"\\\tb"]), "5");
    // U+1D465 takes two code units of UTF-16.
    assert_eq!(outcome(&named(r"\u00e9\ud835\udc65"), &["target:é\u{1d465}"]), "5");
    for invalid in [r"\q", r"\u00g0", r"\ud835", r"\ud835\u0041", r"\udc65"] {
        assert_error(&named(invalid), &[], &["syntax", "no escape"]);
    }
}

#[test]
fn assignments_run_by_index() {
    assert_eq!(value_after(r#"{"ref": "a", "value": "b"}, {"ref": "b", "value": "a"}"#, r#""b""#), "1");
    assert_eq!(value_after(r#"{"ref": "b", "value": "a", "index": 1}, {"ref": "a", "value": 5}"#, r#""b""#), "5");
}

#[test]
fn a_transient_variable_passes_a_value_and_forgets_it() {
    let assignments = r#"{"ref": "passed", "value": 4, "index": -1}, {"ref": "a", "value": "passed"},
        {"ref": "cost", "value": {"distribution": "Exponential", "args": [1]}}"#;
    assert_eq!([value_after(assignments, r#""a""#), value_after(assignments, r#""passed""#)], ["4", "0"]);
}

#[test]
fn an_assignment_never_gets_a_locations_transient_value() {
    let set = |assignment| {
        let model = waiting(assignment, &until(r#""a""#));
        edited(&model, r#""name": "Set","#, r#""name": "Set", "transient-values": [{"ref": "passed", "value": 3}],"#)
    };
    let direct = set(r#"{"ref": "a", "value": "passed"}"#);
    let by_function = set(r#"{"ref": "a", "value": {"op": "call", "function": "twice", "args": [1]}}"#);
    for model in [direct, edited(&by_function, r#""left": 2"#, r#""left": "passed""#)] {
        assert_error(&model, &["target:End"], &["unsupported", "`passed`"]);
    }
}

#[test]
fn discrete_uniform_includes_both_ends() {
    assert_eq!(
        value_after(r#"{"ref": "a", "value": {"distribution": "DiscreteUniform", "args": [1, 4]}}"#, r#""a""#),
        "5/2"
    );
}

#[test]
fn a_location_entered_too_late_is_urgent() {
    assert_eq!(value_after(r#"{"ref": "x", "value": 9}"#, "5"), "0");
    assert_eq!(value_after(r#"{"ref": "x", "value": 3}"#, "5"), "2");
}

#[test]
fn a_property_gives_the_objective_and_the_target() {
    assert_eq!(outcome(&edited(JANI, "Emax", "Emin"), &["property:longest"]), "5/2");
    assert_eq!(outcome(JANI, &["target:Link.Full || tries == 1"]), "8");
    assert_error(JANI, &["property:shortest"], &["unknown-name", "`longest`"]);
}

#[test]
fn an_action_fires_only_through_a_vector() {
    assert_error(&edited(JANI, r#"["send", "send"]"#, r#"[null, "send"]"#), &["target:tries == 1"], &["timelock"]);
}

#[test]
fn a_lone_automaton_needs_no_vectors() {
    let labelled =
        edited(&waiting("", &until("5")), r#""Wait", "destinations""#, r#""Wait", "action": "go", "destinations""#);
    let labelled = edited(&labelled, r#""functions""#, r#""actions": [{"name": "go"}], "functions""#);
    assert_eq!(outcome(&labelled, &["target:End"]), "5");
    // An empty list of vectors does say that the action never fires.
    assert_error(&edited(&labelled, r#""elements""#, r#""syncs": [], "elements""#), &["target:End"], &["timelock"]);
}

#[test]
fn a_restriction_checks_or_gives_the_initial_values() {
    // The run waits from the clock's initial value until b.
    let model = waiting("", &until(r#""b""#));
    let open = edited(&edited(&model, r#""clock", "initial-value": 0"#, r#""clock""#), r#", "initial-value": 7"#, "");
    let restricted = |model: &str, conjuncts: [&str; 2]| {
        let [left, right] = conjuncts.map(|conjunct| {
            let words: Vec<_> = conjunct.split(' ').collect();
            format!(r#"{{"left": {}, "op": "{}", "right": {}}}"#, words[0], words[1], words[2])
        });
        let restriction = format!(r#""restrict-initial": {{"exp": {{"op": "∧", "left": {left}, "right": {right}}}}}"#);
        outcome(&edited(model, r#""functions""#, &format!(r#"{restriction}, "functions""#)), &["target:End"])
    };
    assert_eq!(restricted(&model, [r#""x" = 0"#, r#""x" < "b""#]), "7");
    assert!(restricted(&model, [r#""x" > 0"#, r#""b" = 7"#]).contains("no initial state"));
    assert_eq!(restricted(&open, [r#""x" = 2"#, r#"9 = "b""#]), "7");
    assert_eq!(restricted(&open, [r#""x" ≤ 0"#, r#""b" = 4"#]), "4");
    for several_starts in [[r#""x" ≤ 1"#, r#""b" = 4"#], [r#""x" = 0"#, r#""b" ≤ 0"#], [r#""x" = "b""#, "1 = 1"]] {
        assert!(restricted(&open, several_starts).contains("may start with any value"), "{several_starts:?}");
    }
}

#[test]
fn an_automaton_used_twice_has_its_variables_twice() {
    let twice = edited(JANI, r#"{ "automaton": "Sender" }"#, r#"{ "automaton": "Sender" }, { "automaton": "Sender" }"#);
    // The second sender never fires, so nothing resets its clock, and time stops at 8.
    let idle = edited(&twice, r#"["send", "send"]"#, r#"["send", null, "send"]"#);
    assert_error(&idle, &[], &["timelock", "Sender_2.x = 8"]);
}

#[test]
fn other_rewards_are_never_read_as_time() {
    for (old, new) in [
        (r#"["time"]"#, r#"["steps"]"#),
        (r#"["time"]"#, r#"["time", "steps"]"#),
        (r#""accumulate": ["time"],"#, ""),
        (r#""exp": 1"#, r#""exp": 2"#),
        (r#""exp": 1"#, r#""exp": "tries""#),
        (r#""exp": 1"#, r#""exp": 1, "time-instant": 5"#),
        ("Emax", "Pmax"),
    ] {
        assert_error(&edited(JANI, old, new), &["property:longest"], &["12:", "unsupported"]);
    }
}

#[test]
fn faults_and_refusals_name_their_line() {
    let replacing = |old, new| Faulty(edited(JANI, old, new));
    replacing(r#""pta""#, r#""ma""#).gives(Code::Unsupported, 2, "`ma`");
    replacing("derived-operators", "x-own").gives(Code::Unsupported, 2, "`x-own`");
    replacing(r#""type": "clock""#, r#""type": "continuous""#).gives(Code::Unsupported, 15, "`continuous`");
    replacing(r#""type": "clock""#, r#""type": "real""#).gives(Code::Unsupported, 15, "real variable `x`");
    replacing(r#""clock", "initial-value": 0"#, r#""clock""#).gives(Code::Unsupported, 15, "initial-value");
    replacing(r#""guard""#, r#""rate""#).gives(Code::Unsupported, 18, "`rate`");
    replacing(r#""guard""#, r#""gaurd""#).gives(Code::Unsupported, 18, "did you mean `guard`?");
    replacing(r#""op": "+""#, r#""op": "aa""#).gives(Code::Unsupported, 20, "`aa`");
    replacing(r#""op": "≥""#, r#""op": "?""#).gives(Code::Syntax, 18, "encoding");
    replacing(r#"["Empty"]"#, r#"["Empty", "Full"]"#).gives(Code::Unsupported, 23, "second initial");
    replacing(r#""location": "Full""#, r#""location": "Ful""#).gives(Code::UnknownName, 25, "`Full`");
    replacing(r#""automaton": "Link""#, r#""automaton": "Link", "input-enable": ["send"]"#).gives(
        Code::Unsupported,
        29,
        "input-enable",
    );
    replacing(r#"["send", "send"]"#, r#"["send"]"#).gives(Code::Syntax, 30, "2 entries");
    replacing(r#""syncs""#, r#""x-syncs""#).gives(Code::Unsupported, 18, "`syncs`");
    replacing(r#""value": 8"#, r#""value": 8, "value": 9"#).gives(Code::Syntax, 5, "twice");
    replacing(r#""actions""#, r#""restrict-initial": {"exp": false}, "actions""#).gives(
        Code::Unsupported,
        4,
        "no initial state",
    );
    replacing("}],\n  \"constants", "}]\n  \"constants").gives(Code::Syntax, 5, "`,`");
    assert_error(r#"{"status": "finite"}"#, &[], &["not a JANI model"]);
}
