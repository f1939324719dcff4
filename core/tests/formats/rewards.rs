//! The rewards that a question may ask for: PRISM's blocks, JANI's transient variables, and counts of moves.

use loopfold_formats::Asked;

use crate::asking::{assert_errors, assert_meanings, meanings};
use crate::uppaal_networks::HANDSHAKE;
use crate::uppaal_text::xml;
use crate::{JANI, PRISM, PTA, edited, outcome};

const BLOCKS: &str = r#"
    rewards "mixed" true : 2; stored : 1; !stored : 1; [send] tries>0 : 5; [send] true : tries; endrewards
    rewards "busy" !stored : 3; endrewards
    rewards "loss" [send] true : -1; endrewards
    rewards "typo" [sned] true : 1; endrewards
    rewards "timed" x>1 : undeclared; endrewards"#;

#[test]
fn prisms_blocks_are_found_by_name_or_by_number() {
    let model = format!("{PRISM}{BLOCKS}");
    assert_eq!(outcome(&model, &[]), "10");
    assert_meanings(
        &model,
        &[
            ("Rmax=? [ F stored ]", "max E[1 time until stored]"),
            (
                "R{2}min=? [ F spent ]",
                "min E[3 time + tries > 0 ? 5 : 0 on 0.0 1.0 + tries on 0.0 1.0 until tries == 2]",
            ),
            // The rate differs only where the run has ended.
            ("R{\"busy\"}max=? [ F stored ]", "max E[3 time until stored]"),
            ("R{\"send\"}max=? [ F stored ]", "max E[0 time + 1 on 0.0 1.0 until stored]"),
        ],
    );
    assert_errors(
        &model,
        "unsupported",
        &[
            ("R{\"busy\"}max=? [ F spent ]", "rate differs between states"),
            ("R{\"loss\"}max=? [ F stored ]", "negative"),
            ("R{\"timed\"}max=? [ F stored ]", "cannot read a clock"),
        ],
    );
    assert_errors(&model, "unknown-name", &[("R{\"typo\"}max=? [ F stored ]", "did you mean `send`?")]);
    assert_errors(&model, "out-of-range", &[("R{7}max=? [ F stored ]", "from 1 to 6")]);
}

#[test]
fn other_models_count_the_moves_on_an_action_or_a_channel() {
    assert_meanings(PTA, &[("R{\"reply\"}max=? [ F Done ]", "max E[0 time + 1 on 0.0 until Done]")]);
    assert_errors(PTA, "unknown-name", &[("Rmax=? [ F Done ]", "declares no rewards")]);
    // The sender is the second process.
    assert_meanings(&xml(HANDSHAKE), &[("R{\"go\"}max=? [ F d > 0 ]", "max E[0 time + 1 on 1.0 until d > 0]")]);
}

/// The JANI model, in which a lost packet costs 4, and whose property accumulates `amount` in these `ways`.
fn costing(amount: &str, ways: &str) -> String {
    let cost = r#""variables": [{ "name": "cost", "type": "real", "transient": true, "initial-value": 0 },"#;
    let model = edited(JANI, r#""variables": ["#, cost);
    let model =
        edited(&model, r#"{ "exp": "loss" }"#, r#"{ "exp": "loss" }, "assignments": [{ "ref": "cost", "value": 4 }]"#);
    edited(&model, r#""exp": 1, "accumulate": ["time"]"#, &format!(r#""exp": {amount}, "accumulate": [{ways}]"#))
}

/// The reward of the model's property, or its error.
fn reward_of(model: &str) -> String {
    let meaning = meanings(model, Asked::Own, &[]).concat();
    meaning.trim_start_matches("max E[").split(" until ").next().unwrap().into()
}

#[test]
fn janis_rewards_accumulate_over_time_and_steps() {
    assert_eq!(reward_of(&costing("2", r#""time""#)), "2 time");
    assert_eq!(reward_of(&costing("2", r#""steps""#)), "0 time + 2 on 0.0 1.0");
    let cost = costing(r#""cost""#, r#""steps", "time""#);
    assert_eq!(reward_of(&cost), "0 time + 4 on 1.0 branch 1");
    let rate = r#"{ "name": "Send", "transient-values": [{ "ref": "cost", "value": 3 }],"#;
    assert_eq!(reward_of(&edited(&cost, r#"{ "name": "Send","#, rate)), "3 time + 4 on 1.0 branch 1");

    let reset = r#"{ "ref": "x", "value": 0 }"#;
    for (model, words) in [
        (costing(r#""tries""#, r#""time""#), "rate differs"),
        (costing(r#""tries""#, r#""steps""#), "no sum of transient variables"),
        (costing(r#"{"op": "*", "left": 2, "right": "cost"}"#, r#""steps""#), "no sum of transient variables"),
        (costing("1", r#""exit""#), "accumulate"),
        (edited(&cost, r#""initial-value": 0 }"#, r#""initial-value": 1 }"#), "not 0"),
        (edited(&cost, reset, &format!(r#"{reset}, {{ "ref": "cost", "value": 1 }}"#)), "assign twice"),
        (edited(&cost, r#""value": 4"#, r#""value": "tries", "index": 1"#), "the same step assigns"),
    ] {
        let found = reward_of(&model);
        assert!(found.contains("unsupported") && found.contains(words), "{found}");
    }
}
