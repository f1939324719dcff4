//! One question, in either tool's syntax, on a model in any format: what it means, what is refused, and its typos.

use loopfold_formats::Asked;
use loopfold_model::question::{Form, Measure};

use crate::asking::{assert_errors, assert_meanings, meaning, read};
use crate::limits::{nested, on_small_stack};
use crate::uppaal_text::xml;
use crate::{MODELS, PRISM, PTA, UPPAAL, edited};

#[test]
fn every_form_is_read_on_every_format() {
    for model in MODELS {
        assert_meanings(
            model,
            &[
                ("Pmax=? [ F tries=1 ]", "max P[F tries == 1]"),
                ("Pmin=?[F<=délai+2 tries=1 & tries>0];", "min P[F<=10 tries == 1 && tries > 0]"),
                ("P=? [ F<5/2 tries>0 ]", "both P[F<5/2 tries > 0]"),
                ("P max =? [ F<=délai (tries>0) ]", "max P[F<=8 tries > 0]"),
                ("Pmax=? [ F[0,5] tries>0 ]", "max P[F<=5 tries > 0]"),
                ("Pmin=? [ tries<1 U<=3 tries>1 ]", "min P[tries < 1 U<=3 tries > 1]"),
                ("Pmin=? [ G<=3 tries<1 ]", "min P[not F<=3 !(tries < 1)]"),
                ("Pmax=? [ !(true U<=5 tries>1) ]", "max P[not F<=5 tries > 1]"),
                ("Pmax=? [ !(!((F tries>1))) ]", "max P[F tries > 1]"),
                ("Pmax=? [ !(tries>0) U (tries>1) ]", "max P[!(tries > 0) U tries > 1]"),
                ("Pmax=? [ tries<1 W tries>1 ]", "max P[not !(tries > 1) U !(tries < 1) && !(tries > 1)]"),
                ("Pmax=? [ tries<1 R tries>1 ]", "max P[not !(tries < 1) U !(tries > 1)]"),
                ("P>=9/10 [ F tries>0 ]", "min P[F tries > 0] >= 9/10"),
                ("P<0.1 [ G tries>0 ]", "max P[not F !(tries > 0)] < 1/10"),
                ("Pmax>0 [ F tries>0 ]", "max P[F tries > 0] > 0"),
                ("Pmax=0 [ F tries>0 ]", "max P[F tries > 0] == 0"),
                ("Tmax=? [ F tries>0 ]", "max E[1 time until tries > 0]"),
                ("T<=20 [ F tries>0 ]", "max E[1 time until tries > 0] <= 20"),
                ("R{\"time\"}min=? [ F tries>0 ]", "min E[1 time until tries > 0]"),
                ("filter(forall, P>=1 [ F tries>0 ], \"init\")", "min P[F tries > 0] >= 1"),
                ("E [ F tries>0 ]", "E<> tries > 0"),
                ("\"named\" : E<> tries > 0 and not (tries > 1)", "E<> tries > 0 && !(tries > 1)"),
                ("A[] tries > 0 imply tries > 1", "A[] !(tries > 0) || tries > 1"),
                ("A<> tries == 2", "A<> tries == 2"),
                ("E[] tries < 2 or tries > 5", "E[] tries < 2 || tries > 5"),
                ("A[] not deadlock", "A[] true, if stuck false"),
                ("tries>0-->tries>1", "tries > 0 --> tries > 1"),
                ("sup: tries + 1", "max tries + 1 where true"),
                ("inf{tries > 0} : tries", "min tries where tries > 0"),
            ],
        );
    }
}

#[test]
fn conditions_are_those_of_a_target() {
    assert_meanings(
        PTA,
        &[
            ("Pmax=? [ Send U \"Lost packet\" ]", "max P[Send U Lost packet]"),
            ("E<> Send && 1 < x <= 3", "E<> (Send) && 1 < x && x <= 3"),
            ("sup{Send}: x", "max x where Send"),
        ],
    );
    assert_meanings(
        PRISM,
        &[
            ("Pmax=? [ F \"done\" ]", "max P[F stored || tries == 2]"),
            ("A[] \"deadlock\" => spent", "A[] true, if stuck tries == 2"),
        ],
    );
    let stations = xml("typedef int[1,2] id_t; bool Up;
        template P(const id_t i)
        clock x; int n;
        location Up
        system P;");
    assert_meanings(
        &stations,
        &[
            ("A[] forall (i : id_t) P(i).n < i", "A[] P(1).n < 1 && P(2).n < 2"),
            ("P(1).x - P(2).x > 1 --> deadlock", "P(1).x - P(2).x > 1 --> false, if stuck true"),
            // As in UPPAAL, the global variable wins over a location of some process.
            ("E<> Up == 1", "E<> Up == 1"),
            ("P>=0.5 [ F P(2).n == 5 / 2 ]", "min P[F P(2).n == 2] >= 1/2"),
        ],
    );
}

#[test]
fn the_words_of_questions_may_be_names() {
    let model = "const T = 4 var P : 0..1 var sup : 0..1 var deadlock : bool location F initial location G";
    assert_meanings(
        model,
        &[
            ("Pmax=? [ F<=T F ]", "max P[F<=4 F]"),
            ("Pmax=? [ F U G ]", "max P[F U G]"),
            ("P >= 1 --> sup > 0", "P >= 1 --> sup > 0"),
            ("E<> deadlock", "E<> deadlock"),
        ],
    );
}

#[test]
fn a_goal_is_named_as_a_target_would_be() {
    for (model, query, expected) in [
        (PRISM, "Pmax=? [ F \"done\" ]", "done"),
        (PRISM, "Pmax=? [ F<=3 tries=1 & /* and */ stored ]", "tries=1 & stored"),
        (PTA, "Pmax=? [ G Send || Done ]", "!(Send || Done)"),
    ] {
        let question = read(model, Asked::Query(query), &[]).questions.remove(0);
        let Ok(Form::Value(_, Measure::Probability(path))) = question.form else { panic!("{query}") };
        assert_eq!(path.goal.text, expected);
    }
}

#[test]
fn only_a_pta_model_has_an_end_and_none_needs_one() {
    let end = |model: &str| {
        let read = read(model, Asked::Own, &["target:no such thing"]);
        read.end.map(|end| read.network.expr_text(&end))
    };
    assert_eq!(MODELS.map(end), [Some("Done".into()), None, None, None]);
    assert_eq!(end(&format!("{PTA} target tries == 1")).as_deref(), Some("tries == 1"));
    assert_eq!(end(&edited(PTA, " final", "")), None);
}

#[test]
fn a_unit_of_time_scales_deadlines_rates_and_clocks() {
    let scaled = edited(PRISM, "true : 1", "true : loopfold_time_unit") + "const double loopfold_time_unit = 10;";
    assert_meanings(
        &scaled,
        &[
            ("Pmax=? [ F<=3 stored ]", "max P[F<=30 stored]"),
            ("R{\"time\"}max=? [ F stored ]", "max E[1 time until stored]"),
            ("sup{x > 1}: x", "max x where x / 10 > 1"),
        ],
    );
}

#[test]
fn what_is_not_answered_is_refused_by_name() {
    for model in [PTA, PRISM, UPPAAL] {
        assert_errors(
            model,
            "unsupported",
            &[
                ("Pr[<=20](<> tries > 0)", "`Pmin=? [ F<=20 tries > 0 ]`"),
                ("Pr[x<=20; 100]([] tries < 2) >= 0.5", "`Pmin=? [ G<=T tries < 2 ]`"),
                ("Pr(<>[0,5] tries > 0)", "MITL"),
                ("E[<=100; 20](max: tries)", "`sup: tries`"),
                ("simulate 1 [<=10] { tries }", "`simulate`"),
                ("control: A<> tries > 0", "`control:`"),
                ("strategy Safe = control: A[] tries < 2", "strategy"),
                ("A[] tries < 2 under Safe", "strategy"),
                ("bounds: tries", "`inf: e` and `sup: e`"),
                ("A[] tries > 0 imply A<> tries > 1", "`a --> b`"),
                ("sup: x + 1", "difference of clocks"),
                ("sup: tries, x", "one is taken at a time"),
                ("S=? [ tries > 0 ]", "steady-state"),
                ("Pmax=? [ X tries > 0 ]", "`X`"),
                ("Pmax=? [ F>=2 tries > 0 ]", "lower bound"),
                ("Pmax=? [ F[1,2] tries > 0 ]", "lower bound"),
                ("Pmax=? [ F G tries > 0 ]", "LTL"),
                ("Pmax=? [ (F tries > 0) & (G tries < 2) ]", "LTL"),
                ("Pmax=? [ F P>=0.5 [ F tries > 0 ] ]", "within another"),
                ("Rmax=? [ C<=10 ]", "cumulative"),
                ("Tmax=? [ F<=10 tries > 0 ]", "other than `F a`"),
                ("multi(Pmax=? [ F tries > 0 ], P>=0.5 [ F tries > 1 ])", "`multi`"),
                ("filter(max, Pmax=? [ F tries > 0 ])", "filter"),
                ("filter(count, P>=1 [ F tries > 0 ], \"init\")", "filter"),
                ("1 - Pmax=? [ F tries > 0 ]", "calculation"),
                ("Pmax=? [ F tries > 0 ] / 2", "calculation"),
                ("Pmax=? [ F x > 1 ]", "reads a clock"),
                ("A [ F tries > 0 ]", "CTL"),
            ],
        );
    }
    for model in [PTA, UPPAAL] {
        assert_errors(model, "unsupported", &[("Pmax=? [ F deadlock ]", "`E<> deadlock`")]);
    }
}

#[test]
fn a_typo_is_pointed_at() {
    for model in MODELS {
        assert_errors(
            model,
            "unknown-name",
            &[
                ("Pmax=? [ F treis > 0 ]", "1:12"),
                ("E<> treis > 0", "did you mean `tries`?"),
                ("A[] not deadlok", "did you mean `deadlock`?"),
                ("R{\"tiem\"}max=? [ F tries > 0 ]", "did you mean `time`?"),
            ],
        );
        assert_errors(
            model,
            "syntax",
            &[
                ("Pmx=? [ F tries > 0 ]", "did you mean `Pmax`?"),
                ("e<> tries > 0", "did you mean `E<>`?"),
                ("Pmax=? [ f tries > 0 ]", "did you mean `F`?"),
                ("Pmax [ F tries > 0 ]", "1:6: syntax: expected `=?`"),
                ("Pmax=? [ F tries > 0", "`]`"),
                ("P>=0,9 [ F tries > 0 ]", "decimal comma"),
                ("tries > 0", "expected a question"),
                ("tries > 0 -> tries > 1", "`-->`"),
                ("E<> true; E<> false", "one question is taken at a time"),
                ("", "expected a question"),
            ],
        );
        assert_errors(
            model,
            "out-of-range",
            &[("P>=90 [ F tries > 0 ]", "between 0 and 1"), ("Pmax=? [ F<=1-2 tries > 0 ]", "at least 0, not -1")],
        );
        assert_errors(model, "type", &[("Pmax=? [ F<=tries tries > 0 ]", "must be constant")]);
    }
}

#[test]
fn nesting_is_limited() {
    on_small_stack(|| {
        for model in MODELS {
            let sum = |depth| format!("Pmax=? [ G {} > 0 ]", nested("(tries + ", "1", ")", depth));
            let path = |depth| format!("Pmax=? [ {} ]", nested("!(", "F tries > 0", ")", depth));
            assert!(meaning(model, &sum(495)).starts_with("max P[not F"));
            assert_eq!(meaning(model, &path(500)), "max P[F tries > 0]");
            let negations = format!("A[] {}true", "not ".repeat(10_000));
            assert_errors(model, "limit", &[(&sum(10_000), "500"), (&path(501), "500"), (&negations, "500")]);
        }
    });
}
