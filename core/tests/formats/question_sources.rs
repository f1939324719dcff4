//! Where questions come from: JANI's properties, UPPAAL's queries, `query` in `.pta`, and files of questions.

use loopfold_formats::{Asked, Style, highlight};
use loopfold_model::question::Question;

use crate::asking::{meaning, meanings, read};
use crate::limits::{nested, on_small_stack};
use crate::{JANI, MODELS, PRISM, PTA, UPPAAL, edited, outcome};

/// Asserts that each of the meanings that are `found` holds the `expected` words.
#[track_caller]
fn assert_each(found: &[String], expected: &[&str]) {
    assert_eq!(found.len(), expected.len(), "{found:#?}");
    for (found, expected) in found.iter().zip(expected) {
        assert!(found.contains(expected), "expected `{expected}`, found: {found}");
    }
}

/// The JANI model with a first property `p`, which is this `expression`.
fn with_property(expression: &str) -> String {
    let expression = expression.replace("GOAL", r#"{"op": ">", "left": "tries", "right": 0}"#);
    edited(JANI, r#""properties": ["#, &format!(r#""properties": [{{"name": "p", "expression": {expression}}},"#))
}

#[test]
fn janis_properties_are_worded_in_prisms_syntax() {
    let reach = r#"{"op": "Pmin", "exp": {"op": "F", "exp": GOAL}}"#;
    let filter = |function: &str, values: &str| {
        format!(r#"{{"op": "filter", "fun": "{function}", "states": {{"op": "initial"}}, "values": {values}}}"#)
    };
    let bounded = |bounds: &str| {
        format!(r#"{{"op": "Pmax", "exp": {{"op": "U", "left": true, "right": GOAL, "time-bounds": {bounds}}}}}"#)
    };
    for (expression, text, expected) in [
        (filter("max", reach), "Pmin=? [ F tries > 0 ]", "min P[F tries > 0]"),
        (
            filter("∀", &format!(r#"{{"op": "≤", "left": 0.5, "right": {reach}}}"#)),
            "Pmin>=0.5 [ F tries > 0 ]",
            "min P[F tries > 0] >= 1/2",
        ),
        (
            filter("∃", &format!(r#"{{"op": "¬", "exp": {{"op": "=", "left": {reach}, "right": 1}}}}"#)),
            "Pmin!=1 [ F tries > 0 ]",
            "min P[F tries > 0] != 1",
        ),
        (
            bounded(r#"{"lower": 0, "upper": {"op": "*", "left": 2, "right": "délai"}, "upper-exclusive": true}"#),
            "Pmax=? [ F<(2 * délai) tries > 0 ]",
            "max P[F<16 tries > 0]",
        ),
        (
            r#"{"op": "Pmax", "exp": {"op": "¬", "exp": {"op": "G", "exp": GOAL}}}"#.into(),
            "Pmax=? [ !(G tries > 0) ]",
            "max P[F !(tries > 0)]",
        ),
    ] {
        let model = with_property(&expression);
        assert_eq!(read(&model, Asked::Property("p"), &[]).questions[0].text, text);
        assert_eq!(meanings(&model, Asked::Property("p"), &[]), [expected]);
        assert_eq!(meaning(&model, text), expected);
    }
    for (expression, words) in [
        (bounded(r#"{"lower": 1}"#), "lower bound"),
        (filter("count", reach), "filter"),
        (filter("∀", reach), "filter"),
        (reach.replace("Pmin", "Smin"), "steady-state"),
        (format!(r#"{{"op": "-", "left": 1, "right": {reach}}}"#), "calculation"),
    ] {
        let model = with_property(&expression);
        assert_each(&meanings(&model, Asked::Own, &[]), &[words, "max E[1 time until"]);
        assert_eq!(outcome(&model, &[]), "10");
    }
    assert_each(&meanings(JANI, Asked::Property("longst"), &[]), &["did you mean `longest`?"]);
}

#[test]
fn a_deep_property_fits_a_small_stack() {
    on_small_stack(|| {
        let goal = nested(r#"{"op": "¬", "exp": "#, "GOAL", "}", 490);
        let model = with_property(&format!(r#"{{"op": "Pmax", "exp": {{"op": "W", "left": true, "right": {goal}}}}}"#));
        assert_each(&meanings(&model, Asked::Property("p"), &[]), &["max P[not !"]);
        assert_eq!(outcome(&model, &[]), "10");
    });
}

#[test]
fn uppaals_queries_leave_out_what_only_sets_them_apart() {
    let formulas =
        ["", "// Safety", "== Safety ==", "E&lt;&gt; S.Done and\n tries &gt; 0", "E[] nothing", "sup: tries, x"];
    let queries = formulas.map(|formula| format!("<query><formula>{formula}</formula><comment>Why</comment></query>"));
    let model = edited(UPPAAL, "</nta>", &format!("<queries><option/>{}</queries></nta>", queries.concat()));
    let expected = ["E<> (Done) && tries > 0", "25:74: unknown-name", "max tries where true", "max x where true"];
    assert_each(&meanings(&model, Asked::Own, &[]), &expected);
    let questions = read(&model, Asked::Own, &[]).questions;
    assert!(questions.iter().all(|question| question.name.is_none()));
    assert_eq!([&questions[0].text, &questions[3].text], ["E<> S.Done and tries > 0", "sup: x"]);
}

#[test]
fn a_faulty_query_in_pta_stops_nothing_else() {
    let first = "query \"in time\" : Pmin=? [ F<=20 Done ];";
    let model = format!("{first}\n{PTA}query Pmax=? [ F Done\nquery Pr[<=1](<> Done)\nquery Send --> Done");
    assert_eq!(outcome(&model, &[]), "10");
    assert_each(&meanings(&model, Asked::Own, &[]), &["min P[F<=20 Done]", "19:18: syntax", "`Pr`", "Send --> Done"]);
    let Question { text, span, .. } = read(&model, Asked::Property("in time"), &[]).questions.remove(0);
    assert_eq!((text.as_str(), &model[span.range()]), ("Pmin=? [ F<=20 Done ]", first));
}

#[test]
fn the_words_of_a_query_are_coloured() {
    let model = "const T = 1 query Pmin=? [ F<=T Done ] query A[] not P.Done";
    let keywords = highlight(model).into_iter().filter(|(_, style)| *style == Style::Keyword);
    let keywords: Vec<&str> = keywords.map(|(span, _)| &model[span.range()]).collect();
    assert_eq!(keywords, ["const", "query", "Pmin", "F", "query", "A", "not"]);
}

const PROPERTIES: &str = r#"// A property file.
const int T;
const double p = 1 / 4.0;
formula many = tries > 1;
label "again" = tries > 0;

"deadline":
  Pmin=? [ F<=T
    "again" ]
P>=p [ F many ]; Tmax=? [ F many ]
/* A query file.
E<> false
*/
E<> tries > 0 and \
  many
many --> many
"#;

#[test]
fn a_file_defines_names_and_mixes_both_syntaxes() {
    let expected = [
        "min P[F<=7 tries > 0]",
        "min P[F tries > 1] >= 1/4",
        "max E[1 time until tries > 1]",
        "E<> tries > 0 && tries > 1",
        "tries > 1 --> tries > 1",
    ];
    for model in MODELS {
        for line_end in ["\n", "\r\n", "\r"] {
            assert_eq!(meanings(model, Asked::File(&PROPERTIES.replace('\n', line_end)), &["T=7"]), expected);
        }
        let open = meanings(model, Asked::File(PROPERTIES), &[]);
        assert!(open[0].starts_with("2:11: missing-constant") && open[1..] == expected[1..], "{open:?}");
        assert_each(&meanings(model, Asked::File(PROPERTIES), &["U=7"]), &["no such constant"]);
        assert_each(
            &meanings(model, Asked::File("const int délai = 1;"), &[]),
            &["1:11: syntax: `délai` is declared twice"],
        );
    }
    assert_each(&meanings(PRISM, Asked::File("label \"done\" = true;"), &[]), &["declared twice"]);
    let with_target = format!("{PTA} target Done");
    assert_each(&meanings(&with_target, Asked::File("label \"Done\" = true;"), &[]), &["`target` uses that name"]);
    assert_eq!(meanings(JANI, Asked::OwnAndFile(PROPERTIES), &["T=7"])[1..], expected);
}

#[test]
fn a_question_can_be_cut_out_of_its_file_by_its_span() {
    let text_of =
        |question: &Question| &PROPERTIES[question.span.start - PTA.len() - 1..question.span.end - PTA.len() - 1];
    let questions = read(PTA, Asked::File(PROPERTIES), &[]).questions;
    assert_eq!(text_of(&questions[0]), "\"deadline\":\n  Pmin=? [ F<=T\n    \"again\" ]");
    assert_eq!(text_of(&questions[1]), "P>=p [ F many ];");
    assert_eq!(questions[0].name.as_deref(), Some("deadline"));
    assert_eq!(questions[3].text, "E<> tries > 0 and many");
}

#[test]
fn a_faulty_question_does_not_swallow_the_next() {
    let faulty = [
        "Pmax=? [ F (tries",
        "E<> tries >",
        "\"name\": A[]",
        "Pmax=? [ F \"open ]",
        "const int",
        "E[<=1; 2](max: x)",
        ")",
    ];
    let sound = ["Pmin=? [ F true ]", "P>=0.5 [ F true ]", "A[] true", "sup: 1", "true --> true", "\"n\": E<> true"];
    for (faulty, sound) in faulty.into_iter().flat_map(|faulty| sound.map(|sound| (faulty, sound))) {
        let questions = read(PRISM, Asked::File(&format!("{faulty}\n{sound}")), &[]).questions;
        let is_read: Vec<bool> = questions.iter().map(|question| question.form.is_ok()).collect();
        assert_eq!(is_read, [false, true], "{faulty} and {sound}");
    }
}

#[test]
fn a_line_carries_on_a_question_only_with_a_connective() {
    let file = "E<> stored\n  and spent\n== true\nP>=1\n[ F stored ]";
    assert_each(
        &meanings(PRISM, Asked::File(file), &[]),
        &["E<> stored && tries == 2", "3:1: syntax", "P[F stored] >= 1"],
    );
}

#[test]
fn the_number_of_questions_is_limited() {
    assert_eq!(meanings(PTA, Asked::File(&"E<> true\n".repeat(10_000)), &[]).len(), 10_000);
    assert_each(&meanings(PTA, Asked::File(&"E<> true\n".repeat(10_001)), &[]), &["10001:1: limit"]);
}
