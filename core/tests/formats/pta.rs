//! The `.pta` language: its expressions, its other spellings, its errors and its syntax tree.

use loopfold_core::{Code, Options, Report, check};
use loopfold_formats::{Format, SliderRange, Style, pta};

use crate::{Faulty, MODELS, PTA, assert_error, both_cases, edited, outcome};

/// The value of a constant expression, as the time that a model waits.
fn value_of(expression: &str) -> String {
    outcome(&format!("clock x location A initial invariant x <= ({expression}) location B final edge A -> B"), &[])
}

#[test]
fn expressions_are_exact() {
    for (expression, value) in [
        ("0.1 + 0.2", "3/10"),
        ("1/3 + 1e-1", "13/30"),
        ("7 - 2 - 1", "4"),
        ("2 + 3 * 4 / 8", "7/2"),
        ("-7 % 3", "2"),
        ("5 + -2^2", "1"),
        ("pow(2, -2) + floor(2.5) + ceil(2.5)", "21/4"),
        ("min(3,1,2) + max(1, 4)", "5"),
        ("1 < 2 < 2 || !true ? 1 : 2 > 1 ? 5 : 6", "5"),
    ] {
        assert_eq!(value_of(expression), value, "{expression}");
    }
}

#[test]
fn what_people_type_means_what_they_meant() {
    for (old, new) in [
        ("x >= 2", "2 <= x <= 9"),
        ("x >= 2", "2 ≤ x ∧ not tries = 5 AND true & x ≥ 0"),
        ("x <= délai", "délai >= x"),
        ("tries == 2 ->", "tries = 2 →"),
        ("x := 0, tries :=", "x = 0, tries ="),
        ("x := 0, tries := tries + 1", "tries' = tries + 1 & x' = 0"),
        ("location Done final at (240, 0)", "LOCATION Done FINAL;"),
        ("const délai = 8", "const int délai := 8; /* a /* nested */ comment */"),
    ] {
        let source = edited(PTA, old, new);
        assert_eq!(both_cases(&source), ["10", "5/2"], "{new}");
    }
}

#[test]
fn order_line_breaks_and_script_carry_no_meaning() {
    let source = "edge 待 when τ >= 1 -> Final location Final final location 待 initial invariant τ <= n const n = m + 1 \
                  const m = 2 clock τ";
    assert_eq!(outcome(source, &[]), "3");
}

#[test]
fn updates_are_simultaneous() {
    let source = "clock x var a : 0..9 = 1 var b : 0..9 = 7
        location A initial urgent location B invariant x <= 10 * a + b location C final
        edge A -> B do a := b, b := a edge B -> C";
    assert_eq!(outcome(source, &[]), "71");
}

#[test]
fn errors_name_their_place_and_a_fix() {
    let replacing = |old, new| Faulty(edited(PTA, old, new));
    replacing("0.25", "0,25").gives(Code::Syntax, 4, "`0.25`");
    replacing("edge Send", "edge Sned").gives(Code::UnknownName, 13, "did you mean `Send`?");
    replacing("tries < 2", "trys < 2").gives(Code::UnknownName, 16, "did you mean `tries`?");
    replacing("invariant", "invarient").gives(Code::Syntax, 9, "did you mean `invariant`?");
    replacing("when x >= 2", "when x + 2").gives(Code::Type, 13, "expected a condition");
    replacing("when x >= 2", "when x * x >= 2").gives(Code::Type, 13, "free of clocks");
    replacing("x := 0", "x := x + 1").gives(Code::Type, 15, "cannot read a clock");
    replacing("x := 0", "x := 0, x := 1").gives(Code::Type, 15, "updated twice");
    replacing("x := 0", "loss := 0").gives(Code::Type, 15, "cannot be updated");
    replacing("1 - loss", "0.7").gives(Code::ProbabilitySum, 13, "0.05 is missing");
    replacing("0..2 = 0", "0..2 = 3").gives(Code::OutOfRange, 7, "outside its range");
    replacing("délai = 8", "délai").gives(Code::MissingConstant, 5, "--const délai=");
    replacing("délai = 8", "délai = délai").gives(Code::Type, 5, "itself");
    replacing("délai = 8", "délai = 8 / 0").gives(Code::OutOfRange, 5, "division by zero");
    replacing(" initial", "").gives(Code::Syntax, 9, "no location is initial");
    replacing("clock x", "clock x, tries").gives(Code::Syntax, 7, "declared twice");
    replacing("when tries == 2 -> Done", "").gives(Code::Syntax, 17, "leads nowhere");
    assert_error(&edited(PTA, " final", ""), &[], &["missing-target", "write `final`"]);
    assert_error(PTA, &["los=1"], &["unknown-name", "did you mean `loss`?"]);
    assert_error(PTA, &["loss=0,5"], &["decimal comma"]);
}

#[test]
fn a_target_may_be_a_location_or_a_condition() {
    assert_eq!(outcome(PTA, &["target:Done || tries == 1"]), "8");
    assert_eq!(outcome(PTA, &["target:Send"]), "0");
    assert_error(PTA, &["target:Don"], &["unknown-name", "did you mean `Done`?"]);
    assert_error(PTA, &["target:x > 1"], &["unsupported", "clock"]);
}

#[test]
fn reading_goes_on_after_an_error() {
    let source = edited(&edited(PTA, "x <= délai", "x <="), "tries + 1", "tries + * 1");
    let Report::Error(failure) = check(&source, &Options::default()) else { panic!("the model is faulty") };
    assert_eq!(failure.errors.iter().map(|error| error.line.unwrap()).collect::<Vec<_>>(), [9, 15]);
    let outline = pta::outline(&source);
    assert_eq!(outline.locations.len(), 3);
    assert_eq!(outline.edges.len(), 3);
    assert_eq!(outline.locations[0].position, Some((0.0, 0.0)));
}

#[test]
fn hints_reach_the_outline_and_the_survey() {
    let edge = &pta::outline(PTA).edges[0];
    assert_eq!(edge.branch_point, Some((120.0, 0.0)));
    assert_eq!(edge.branches[1].bends, [(60.0, 120.0)]);

    let survey = loopfold_formats::survey(PTA, &Options::default());
    assert_eq!(survey.description.unwrap(), "At most two tries, each of 2 to 8 seconds.");
    assert_eq!(survey.constants[0].slider, Some(SliderRange { low: 0.0, high: 1.0, step: Some(0.05) }));
}

#[test]
fn each_clause_of_the_tree_knows_its_text_and_that_of_its_value() {
    fn texts<'a, T>(source: &'a str, clause: &Option<pta::Clause<T>>) -> [&'a str; 2] {
        let clause = clause.as_ref().expect("the clause is written");
        [&source[clause.span.range()], &source[clause.value_span.range()]]
    }
    let source = r#"pta link location A FINAL invariant (x <= 2) at (1, -2);
        edge A on "go on" -> 1 - p : Nowhere via (0, 0), (5, 5) do x := 0, n := 1 // last"#;
    let tree = pta::parse(source);
    assert_eq!(tree.errors, []);
    let automaton = tree.main_automaton();
    assert_eq!(automaton.name.text, "link");

    let location = &automaton.locations[0];
    assert_eq!(location.is_final.map(|span| &source[span.range()]), Some("FINAL"));
    assert_eq!(location.is_initial, None);
    assert_eq!(texts(source, &location.invariant), ["invariant (x <= 2)", "(x <= 2)"]);
    assert_eq!(texts(source, &location.position), ["at (1, -2)", "(1, -2)"]);

    let edge = &automaton.edges[0];
    let branch = &edge.branches[0];
    assert_eq!(texts(source, &edge.action), [r#"on "go on""#, r#""go on""#]);
    assert_eq!(texts(source, &branch.weight), ["1 - p :", "1 - p"]);
    assert_eq!(texts(source, &branch.bends), ["via (0, 0), (5, 5)", "(0, 0), (5, 5)"]);
    assert_eq!(texts(source, &branch.updates), ["do x := 0, n := 1", "x := 0, n := 1"]);
    assert_eq!(branch.target.text, "Nowhere");
}

#[test]
fn any_name_can_be_quoted() {
    for name in ["edge", "True", "at", "do", "a b", "\"\\", "“x”", "1st", "a\nb", "// c", "−"] {
        let written = pta::quote(name);
        let source =
            format!("location {written} initial urgent location Z final edge {written} -> 1 : Z edge Z -> {written}");
        assert_eq!(pta::outline(&source).locations[0].name, name);
        assert_eq!(outcome(&source, &[]), "0");
    }
}

#[test]
fn each_format_is_detected_and_highlighted() {
    let expected =
        [(Format::Pta, "when"), (Format::Prism, "endmodule"), (Format::Jani, "\"type\""), (Format::Uppaal, "<nta")];
    for (model, (format, keyword)) in MODELS.into_iter().zip(expected) {
        assert_eq!(loopfold_formats::detect(model), format);
        let styles = loopfold_formats::highlight(model);
        assert!(styles.iter().any(|(span, style)| &model[span.range()] == keyword && *style == Style::Keyword));
        assert!(styles.iter().all(|(_, style)| *style != Style::Invalid));
    }
}
