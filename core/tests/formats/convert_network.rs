//! Converting to a `.pta` network keeps the automata and the values, or else names what `.pta` cannot say.

use loopfold_core::unstable::{convert, convert_network};
use loopfold_core::{Code, Options};
use loopfold_formats::{Format, read_network};

use crate::networks::{CLIENT, RING};
use crate::uppaal_data::computing;
use crate::uppaal_networks::{HANDSHAKE, STATIONS};
use crate::uppaal_text::xml;
use crate::{MODELS, both_cases, edited, jani, options, outcome};

#[track_caller]
fn converted(source: &str, words: &[&str]) -> String {
    convert_network(source, &options(words)).unwrap()
}

fn automaton_names(source: &str) -> Vec<String> {
    read_network(source, &Options::default()).unwrap().automata.into_iter().map(|automaton| automaton.name).collect()
}

#[test]
fn every_format_keeps_its_automata_its_values_and_its_constants() {
    for model in MODELS {
        let text = converted(model, &[]);
        assert_eq!(automaton_names(&text), automaton_names(model), "{text}");
        assert_eq!(both_cases(&text), ["10", "5/2"], "{text}");
        assert_eq!(outcome(&text, &["délai=12"]), "15", "{text}");
    }
}

#[test]
fn each_process_becomes_an_automaton() {
    let text = converted(&xml(STATIONS), &["N=4"]);
    assert_eq!(automaton_names(&text), ["Starter", "Station(1)", "Station(2)", "Station(3)", "Station(4)"]);
    assert!(text.contains("edge Idle on pass[2]? -> Hold do x := 0, visits := visits + 1"), "{text}");
    assert!(text.contains("on pass[turn]!"), "{text}");
    // 2 + 4 + 6 + 8, of which the first two stations take 6.
    assert_eq!(outcome(&text, &[]), "20");
    assert_eq!(outcome(&text, &["target:Station(2).Done"]), "6");
}

#[test]
fn a_pta_network_keeps_its_text_or_else_gives_its_product() {
    assert_eq!(converted(CLIENT, &["Server.least=2"]), edited(CLIENT, "least = 1", "least = 2"));
    assert_eq!(converted(CLIENT, &["target:Server.Work"]), format!("{CLIENT}\ntarget Server.Work\n"));
    // One instance's constant has no place in the text.
    let text = converted(&format!("{RING} target visits == 3"), &["Station(2).unit=5"]);
    assert_eq!((automaton_names(&text).len(), outcome(&text, &[]).as_str()), (4, "12"));

    for to in [Format::Pta, Format::Prism] {
        let product = convert(CLIENT, &Options::default(), to).unwrap();
        assert_eq!((automaton_names(&product).len(), both_cases(&product)), (1, ["23/3".into(), "3".into()]));
    }
}

#[test]
fn a_model_without_a_target_is_converted_too() {
    let text = converted(
        &xml("clock x;\ntemplate T\nlocation A; invariant x <= 2\nlocation B\nA -> B\nB -> A; do x = 0\nsystem T;"),
        &[],
    );
    assert!(outcome(&text, &[]).contains("missing-target"));
    assert_eq!(outcome(&text, &["target:B"]), "2");
}

#[test]
fn the_arithmetic_and_the_order_of_c_are_spelt_out() {
    for (updates, value, expected) in [
        ("a = b, b = 9, a = a + b", "a", "2"),
        ("a = b / 2 + 10", "a", "7"),
        ("a = b % 4 + 10", "a", "7"),
        ("a = (b >> 1) + (a << 4)", "a", "12"),
        ("flag = b, a = flag + (flag == true) + !b", "a", "2"),
        ("x = 1, flag = a && b", "flag ? 5 : a", "4"),
    ] {
        let text = converted(&computing("int a = 1, b = -7; bool flag;", updates, value), &[]);
        assert_eq!(outcome(&text, &[]), expected, "{text}");
    }
}

#[test]
fn an_edge_that_an_invariant_disables_gets_a_guard() {
    // The slow way is open only until 2, and then takes 10 more.
    let text = xml("clock x, y;
        template T
        location Start; invariant x <= 5
        location Gate; urgent; invariant x <= 2
        location Slow; invariant y <= 10
        location Done
        Start -> Gate
        Start -> Done
        Gate -> Slow; do y = 0
        Slow -> Done
        system T;");
    let text = converted(&text, &[]);
    assert!(text.contains("edge Start when x <= 2 -> Gate\n"), "{text}");
    assert_eq!(outcome(&text, &[]), "12");
}

#[test]
fn what_pta_cannot_say_is_named() {
    let bystander = "int n;
        template Writer
        location A
        location B
        A -> B; do n = 1
        template Watcher
        location C; invariant n == 0
        system Writer, Watcher;";
    let late = r#"{"ref": "x", "value": 6}"#;
    for (source, words, line, feature) in [
        (xml(HANDSHAKE), &[][..], Some(12), "uses `d` after another automaton has written it"),
        (computing("int a[2], i;", "a[i] = 1", "1"), &[], Some(6), "an index that is not constant"),
        (xml(&edited(HANDSHAKE, "R1, Sender", "R1 < Sender")), &[], None, "the priorities of processes"),
        (computing("int a; void f() { a++; }", "f()", "1"), &[], Some(6), "the function `f`"),
        (computing("int a;", "a = a & 1", "1"), &[], Some(6), "the bitwise operator `&`"),
        (computing("int a[2], b[2];", "a = b", "1"), &[], Some(6), "a whole array"),
        (xml(bystander), &["target:B"], None, "a move that the invariants of `Writer.B, n=1` disable"),
        (jani::waiting(late, &jani::until("5")), &["target:End"], None, "entered where its invariant is false"),
    ] {
        let error = convert_network(&source, &options(words)).unwrap_err().remove(0);
        assert_eq!((error.code, error.line), (Code::Unsupported, line), "{error}");
        assert!(error.message.contains(feature), "{error}");
    }
}
