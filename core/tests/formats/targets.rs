//! Which target is answered, and how the answer names it.

use loopfold_core::{Code, Options};
use loopfold_formats::survey;

use crate::{JANI, MODELS, PRISM, PTA, UPPAAL, assert_error, edited, outcome, remarks};

#[test]
fn every_answer_names_a_target_that_gives_it_again() {
    let two_ends = edited(PTA, "location Done final", "location Done final location \"Gave up\" final");
    for (model, name) in [(PTA, "Done"), (&two_ends, "Done || \"Gave up\""), (PRISM, "done"), (UPPAAL, "Done")] {
        assert_eq!(remarks(model, &[]).target, name);
    }
    for model in MODELS.into_iter().chain([&*two_ends]) {
        assert_eq!(outcome(model, &[&format!("target:{}", remarks(model, &[]).target)]), "10");
    }
    assert_eq!(remarks(JANI, &["target: tries == 1 "]).target, "tries == 1");
    let endless = edited(PTA, "invariant x <= délai", "");
    assert_eq!([outcome(&endless, &[]), remarks(&endless, &[]).target], ["infinite", "Done"]);
}

/// The property `p{index}`, from the `words` `OPERATOR RATE TARGET`.
///
/// The rate `steps` counts steps instead of time. A target that is a number is that stage.
fn property(index: usize, words: &str) -> String {
    let [operator, rate, target] = words.split(' ').collect::<Vec<_>>()[..] else { panic!("three words are needed") };
    let reach = match target.parse::<u8>() {
        Ok(stage) => format!(r#"{{"op": "=", "left": "stage", "right": {stage}}}"#),
        Err(_) => target.into(),
    };
    let value = match rate {
        "steps" => format!(r#"{{"op": "{operator}", "exp": 1, "accumulate": ["steps"], "reach": {reach}}}"#),
        _ => format!(r#"{{"op": "{operator}", "exp": {rate}, "accumulate": ["time"], "reach": {reach}}}"#),
    };
    format!(r#"{{"name": "p{index}", "expression": {value}}}"#)
}

/// Two stages of 1 to 5 each, with these `properties`. The only label, `halfway`, holds between the stages.
fn stages(properties: &[&str]) -> String {
    let properties: Vec<_> = properties.iter().enumerate().map(|(index, words)| property(index, words)).collect();
    format!(
        r#"{{"jani-version": 1, "type": "pta", "properties": [{}],
        "constants": [{{"name": "one", "type": "int", "value": 1}}, {{"name": "open", "type": "int"}}],
        "variables": [{{"name": "x", "type": "clock", "initial-value": 0}},
          {{"name": "stage", "type": "int", "initial-value": 0}},
          {{"name": "halfway", "type": "bool", "transient": true, "initial-value": false}}],
        "automata": [{{"name": "A", "initial-locations": ["l"],
          "locations": [{{"name": "l", "time-progress": {{"exp": {{"op": "≤", "left": "x", "right": 5}}}},
            "transient-values": [{{"ref": "halfway", "value": {{"op": "=", "left": "stage", "right": 1}}}}]}}],
          "edges": [{{"location": "l", "guard": {{"exp": {{"op": "≥", "left": "x", "right": 1}}}},
            "destinations": [{{"location": "l", "assignments": [{{"ref": "x", "value": 0}},
              {{"ref": "stage", "value": {{"op": "+", "left": "stage", "right": 1}}}}]}}]}}]}}],
        "system": {{"elements": [{{"automaton": "A"}}]}}}}"#,
        properties.join(", ")
    )
}

#[test]
fn the_properties_about_time_give_the_target_where_they_agree() {
    let value_and_target = |properties: &[&str]| {
        let model = stages(properties);
        assert!(survey(&model, &Options::default()).has_default_target, "{properties:?}");
        [outcome(&model, &[]), remarks(&model, &[]).target]
    };
    assert_eq!(value_and_target(&["Emin 1 2", "Emax 1 2"]), ["10", "stage == 2"]);
    assert_eq!(value_and_target(&["Emin 1 2", r#"Emin "one" 2"#]), ["2", "stage == 2"]);
    assert_eq!(value_and_target(&["Emax 3 1", "Emin 1 2", "Emax steps 1"]), ["2", "stage == 2"]);
    assert_eq!(value_and_target(&[r#"Emax 1 "halfway""#, r#"Emin 1 "halfway""#]), ["5", "halfway"]);
    assert_eq!(value_and_target(&[]), ["5", "halfway"]);
    assert_eq!(value_and_target(&[r#"Emax steps "halfway""#]), ["5", "halfway"]);
    assert_eq!(outcome(&stages(&["Emax 1 2", "Emin 1 2"]), &["min"]), "2");
}

#[test]
fn where_they_do_not_agree_or_none_is_about_time_the_user_is_asked() {
    for (properties, help) in [
        (&["Emax 1 2", "Emax 3 2", "Emin 1 1"][..], "choose one of `p0`, `p2`"),
        (&["Emax 1 2", r#"Emax "open" 1"#], "choose one of `p0`, `p1`"),
        (&["Emax 3 2", "Emin 3 2"], "`halfway`"),
        (&["Emax steps 2"], "`halfway`"),
    ] {
        let model = stages(properties);
        assert_error(&model, &[], &["missing-target", help]);
        assert!(!survey(&model, &Options::default()).has_default_target);
        assert_eq!(outcome(&model, &["target:halfway"]), "5");
    }
    let model = stages(&["Emax 1 2", "Emax 3 2", "Emin 1 1"]);
    assert_eq!([outcome(&model, &["property:p0"]), outcome(&model, &["property:p2"])], ["10", "1"]);
    let properties = survey(&model, &Options::default()).properties;
    let is_offered: Vec<bool> = properties.iter().map(|property| property.objective.is_some()).collect();
    assert_eq!(is_offered, [true, false, true]);
}

/// Two stages of at most 5. The variable `sent` holds after the first, and the label after the second.
const SENDER: &str = "pta formula idle = s=0; const bool over = true;
    module link s : [0..2]; sent : bool; x : clock; invariant s<2 => x<=5 endinvariant
        [] s=0 & x>=1 -> (s'=1) & (sent'=true) & (x'=0);
        [go] !(s!=1 | x<1) -> (s'=2) & (x'=0);
    endmodule
    label \"sent\" = s=2; label \"idle\" = s=2; label \"over\" = s=2;";

#[test]
fn a_quoted_name_is_a_label_whatever_else_has_that_name() {
    for (target, value) in [("\"sent\" & s>0", "10"), ("sent & s>0", "5"), ("(\"idle\")", "10"), ("!!“over”", "10")]
    {
        assert_eq!(outcome(SENDER, &[&format!("target:{target}")]), value, "{target}");
    }
    // Alone it is the label, and the answer says so.
    assert_eq!([outcome(SENDER, &["target:sent"]), remarks(SENDER, &["target:sent"]).target], ["10", "\"sent\""]);
    assert_error(PRISM, &["target:\"stored\""], &["unknown-name", "no label `stored`", "without them"]);
    assert_error(&edited(SENDER, "[] s=0", "[] !\"sent\" & s=0"), &["target:s=2"], &["3:", "only in a target"]);
}

#[test]
fn prisms_built_in_labels_are_read_from_the_variables_with_a_warning() {
    let value_until = |model: &str, target: &str| {
        let words = [&*format!("target:{target}")];
        let codes: Vec<Code> = remarks(model, &words).warnings.iter().map(|warning| warning.code).collect();
        assert_eq!(codes, [Code::BuiltInLabel], "{target}");
        outcome(model, &words)
    };
    assert_eq!(value_until(SENDER, "\"init\""), "0");
    assert_eq!(value_until(SENDER, "!\"init\""), "5");
    assert_eq!(value_until(SENDER, "\"deadlock\""), "10");
    assert_eq!(value_until(SENDER, "deadlock"), "10");
    let refusing = format!("{SENDER} module partner [go] false -> true; endmodule");
    assert_eq!(value_until(&refusing, "\"sent\" | \"deadlock\""), "5");
}
