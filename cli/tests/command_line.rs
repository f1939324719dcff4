//! The program, run as its users run it. The expected values follow from the closed form of the retry loop.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

/// Its worst case is c / (1 - p), and its best 1 / (1 - p).
const RETRY: &str = "const p = 0.999 const c = 1 clock x
location Start initial invariant x <= c
location End final
edge Start when x >= 1 -> p : Start do x := 0 -> 1 - p : End
";

/// How the program ended, and what it wrote.
struct Run {
    status: i32,
    output: String,
    errors: String,
}

/// Starts the program with these arguments, which are separated by spaces.
fn start(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_loopfold"));
    command.args(arguments.split(' ')).current_dir(env!("CARGO_TARGET_TMPDIR")).env("NO_COLOR", "1");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child, input: impl AsRef<[u8]>) -> Run {
    // After wrong usage the program reads nothing.
    _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let done = child.wait_with_output().unwrap();
    Run {
        status: done.status.code().unwrap(),
        output: String::from_utf8(done.stdout).unwrap(),
        errors: String::from_utf8(done.stderr).unwrap(),
    }
}

fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    finish(start(arguments), input)
}

/// The exit status and the report, with `--json`.
fn json(arguments: &str, input: impl AsRef<[u8]>) -> (i32, Value) {
    let run = run(&format!("{arguments} --json"), input);
    assert_eq!(run.errors, "");
    (run.status, serde_json::from_str(&run.output).unwrap())
}

#[test]
fn people_get_a_summary() {
    let Run { status, output, errors } = run("check - --naive", RETRY);
    assert_eq!(status, 0);
    assert_eq!(errors, "");
    // n is the whole part of ln 1e-6 / ln 0.999 = 13808.6.
    for part in ["Worst-case expected time: 1000 (exact)\n", "constant, σ = 0.999, n = 13808", "naive   999.999"] {
        assert!(output.contains(part), "{output}");
    }
    let best = run("check - --min --const p=1/3,c=max(1,4)", RETRY).output;
    assert!(best.starts_with("Best-case expected time: 1.5\n  exact   3/2\n  target  End\n"), "{best}");
    let endless = run("check - --const p=1", RETRY);
    assert!(endless.status == 0 && endless.output.contains("infinite") && endless.output.contains("line 4"));
}

#[test]
fn every_answer_names_its_target() {
    for flags in ["", " --const p=1"] {
        assert!(run(&format!("check -{flags}"), RETRY).output.contains("\n  target  End\n"));
        assert_eq!(json(&format!("check -{flags}"), RETRY).1["target"], "End");
    }
}

#[test]
fn the_scheduler_is_listed_only_on_request() {
    // The worst case waits as long as the invariant allows, and the best only until the guard holds.
    for (flags, wait) in [("", "wait until x = 7"), (" --min", "wait until x = 1")] {
        let arguments = format!("check - --const c=7 --scheduler{flags}");
        let summary = run(&arguments, RETRY).output;
        assert!(summary.contains(&format!("in Start: {wait}, then go to Start or End (line 4)")), "{summary}");
        let table = &json(&arguments, RETRY).1["scheduler"];
        assert_eq!((&table["rules"][0]["wait"], &table["complete"]), (&wait.into(), &true.into()));
    }
    assert_eq!(json("check -", RETRY).1.get("scheduler"), None);
}

#[test]
fn a_long_fraction_is_left_to_the_json() {
    // The values are 10^3000 / (10^3000 - 1), and 10^3000 itself.
    for (p, words) in [("1e-3000", "a fraction of 3001 digits over 3000"), ("1-1e-3000", "an integer of 3001 digits")] {
        let arguments = format!("check - --const p={p}");
        let summary = run(&arguments, RETRY).output;
        assert!(summary.len() < 400 && summary.contains(words), "{summary}");
        assert!(json(&arguments, RETRY).1["exact"].as_str().unwrap().starts_with(&format!("1{}", "0".repeat(3000))));
    }
}

#[test]
fn a_file_is_read_whatever_its_name_and_encoding() {
    let bytes: Vec<_> = format!("\u{feff}{RETRY}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/retry.xml"), &bytes).unwrap();
    assert_eq!(json("check retry.xml --const c=7", "").1["exact"], "7000");
    assert_eq!(json("check -", bytes).1["exact"], "1000");
}

#[test]
fn an_error_shows_its_source() {
    for line_end in ["\n", "\r\n", "\r"] {
        let Run { status, output, errors } =
            run("check -", RETRY.replace("edge Start", "edge Strat").replace('\n', line_end));
        assert_eq!(status, 1);
        assert_eq!(output, "");
        for part in ["error[unknown-name]", "standard input:4:6", "4 | edge Strat when", "|      ^^^^^\n", "`Start`?"] {
            assert!(errors.contains(part), "{errors}");
        }
    }
    let errors = run("check -", format!("{}oops", " ".repeat(100_000))).errors;
    assert!(errors.len() < 1000 && errors.contains(":1:100001") && errors.contains("^^^^"), "{errors}");
}

#[test]
fn every_outcome_is_one_json_object_with_its_status() {
    let counter =
        "var n : 1..1e15 location A initial urgent location B final edge A -> 1/(n+1) : B -> n/(n+1) : A do n := n + 1";
    for (arguments, input, status, code, cause) in [
        ("check -", "", 1, "syntax", "empty"),
        ("check -", "\x7fELF\0\0", 1, "syntax", "binary"),
        ("check - --const p=0,5", RETRY, 1, "syntax", "decimal comma"),
        ("check - --const p=2", RETRY, 1, "probability-sum", "below 0"),
        ("check - --max-states 1e3", counter, 3, "limit", "1000"),
        ("check absent.pta", "", 2, "usage", "no file `absent.pta`"),
        ("check .", "", 2, "usage", "folder"),
        ("check", "", 2, "usage", "<FILE>"),
        ("check - --const p", RETRY, 2, "usage", "NAME=VALUE"),
        ("check - --const p=0.1 --const p=0.2", RETRY, 2, "usage", "two values"),
        ("check - --delta 0", RETRY, 2, "usage", "between 0 and 1"),
        ("check - --fast", RETRY, 2, "usage", "--fast"),
    ] {
        let (json_status, report) = json(arguments, input);
        let error = &report["errors"][0];
        assert_eq!(json_status, status, "{arguments}");
        assert_eq!(report["status"], "error", "{arguments}");
        assert_eq!(error["code"], code, "{arguments}");
        assert!(error["message"].as_str().unwrap().contains(cause), "{error}");
        assert_eq!(run(arguments, input).status, status);
    }
}

#[test]
fn a_converted_model_has_the_same_value() {
    let prism = run("convert - --to prism --const c=3", RETRY).output;
    let pta = run("convert - --to pta", &prism).output;
    for text in [&prism, &pta] {
        assert_eq!(json("check -", text).1["exact"], "3000");
        assert!(run("convert - --to svg", text).output.contains("<svg"));
    }
    assert!(run("convert - --to tikz", RETRY.replace("p = 0.999", "p")).output.contains("tikzpicture"));
    let faulty = run("convert - --to svg", RETRY.replace(": End", ": Edn"));
    assert_eq!(faulty.status, 1);
    assert_eq!(faulty.output, "");
}

#[test]
fn a_network_without_a_target_is_pictured_in_frames() {
    let modules = "pta module first s : [0..1]; [go] s=0 -> (s'=1); endmodule
        module second t : [0..1]; [go] t=0 -> (t'=1); endmodule";
    let picture = run("convert - --to svg", modules).output;
    for words in [">first<", ">second<", ">s=1<", ">t=1<"] {
        assert!(picture.contains(words), "{words} in {picture}");
    }
    assert!(run("convert - --to tikz", modules).output.contains(r"\bfseries second"));
}

#[test]
fn closed_pipes_change_nothing() {
    for (arguments, input, status) in [("check -", RETRY, 0), ("check - --json", "?", 1), ("check -", "?", 1)] {
        let mut child = start(arguments);
        drop((child.stdout.take(), child.stderr.take()));
        assert_eq!(finish(child, input).status, status);
    }
}

#[test]
fn a_model_cannot_steer_the_terminal() {
    let source = RETRY.replace("Start", "\"\x1b[2J\"");
    let finite = run("check -", &source);
    let infinite = run("check - --const p=1", &source);
    let faulty = run("check -", source.replace("<= c", "< 0"));
    for run in [finite, infinite, faulty] {
        assert!(!run.output.contains('\x1b') && !run.errors.contains('\x1b'));
    }
}

#[test]
fn a_network_is_converted_to_its_product_unless_its_automata_are_to_stay_apart() {
    // Both modules take `go` together, between 2 and 3.
    let modules =
        "pta module first s : bool; x : clock; invariant !s => x <= 3 endinvariant [go] !s -> (s' = true); endmodule
        module second y : clock; [go] y >= 2 -> true; endmodule label \"done\" = s;";
    let product = run("convert - --to pta", modules).output;
    let network = run("convert - --to pta --network", modules).output;
    assert_eq!([&product, &network].map(|text| text.matches("automaton ").count()), [0, 2]);
    for text in [product, network] {
        assert_eq!(json("check - --min", text).1["exact"], "2");
    }
    assert_eq!(run("convert - --to prism --network", modules).status, 2);
}

/// The retry loop with p = 0.9 and c = 3, so that at worst n tries are over by 3n, with questions of its own.
fn retry_with_questions() -> String {
    let queries = "query \"in time\" : Pmin=? [ F<=10 End ]\nquery A<> End\n";
    RETRY.replace("0.999 const c = 1", "0.9 const c = 3") + queries
}

#[test]
fn one_question_is_answered_in_plain_words() {
    let model = retry_with_questions().replace("in time", "soon");
    for (flags, expected) in [
        // 1 - 0.9^3.
        ("--property soon", "Least probability: 0.271\n  exact   271/1000\n  query   Pmin=? [ F<=10 End ]\n"),
        ("--query P>=0.3[F<=10(End)]", "False: this does not hold\n"),
        ("--query P>=0.3[F<=10(End)]", "the least probability is 0.271"),
        ("--query E<>End", "True: this holds\n"),
        ("--query E<>End", "take the edge on line 4"),
        ("--query sup{x<2}:x", "Upper bound: < 2 (exact)\n"),
        // 0.9^66 is the first power below 0.001.
        ("--quantile 0.999", "Worst case: done by 198 with probability 0.999\n"),
        ("--quantile 0.999 --min", "Best case: done by 66 with probability 0.999\n"),
        ("--quantile 1", "never done with probability 1\n"),
    ] {
        let Run { status, output, errors } = run(&format!("check - {flags}"), &model);
        assert!(status == 0 && errors.is_empty() && output.contains(expected), "{flags}: {output}{errors}");
    }
    let (status, report) = json("check - --query A<>End", &model);
    assert_eq!((status, &report["status"], &report["holds"]), (0, &"verdict".into(), &false.into()));
}

#[test]
fn a_typo_in_a_query_gets_a_caret() {
    let Run { status, output, errors } = run("check - --query E<>Edn", RETRY);
    assert_eq!((status, output.as_str()), (1, ""));
    assert!(errors.contains("--query:1:4") && errors.contains("| E<>Edn\n  |    ^^^\n"), "{errors}");
}

#[test]
fn flags_that_ask_two_things_are_refused() {
    for flags in ["--target End", "--property p", "--min", "--quantile 0.5"] {
        assert_eq!(json(&format!("check - --query E<>End {flags}"), RETRY).0, 2, "{flags}");
    }
    assert_eq!(json("check - --quantile 0.5 --naive", RETRY).0, 2);
    for flags in ["--target End", "--min", "--quantile 0.5"] {
        let model = format!("{RETRY}query \"p\" : E<> End");
        let (status, report) = json(&format!("check - --property p {flags}"), &model);
        assert_eq!((status, report["errors"][0]["code"].as_str()), (1, Some("unsupported")), "{flags}");
        assert_eq!(json(&format!("check - --property q {flags}"), &model).1["errors"][0]["code"], "unknown-name");
    }
    assert_eq!(json("verify - -", RETRY).0, 2);
}

#[test]
fn a_time_property_keeps_the_report_of_the_expected_time() {
    let model = include_str!("../../core/tests/formats/models/upload.jani");
    assert_eq!(json("check - --property longest", model), json("check -", model));
}

#[test]
fn verify_prints_a_table() {
    let Run { status, output, errors } = run("verify -", retry_with_questions());
    assert_eq!((status, errors.as_str()), (0, ""));
    assert_eq!(output, "in time  Pmin=? [ F<=10 End ]  0.271 (271/1000)\n         A<> End               false\n");

    // 1 - 0.9^1000 is nearer to 1 than to any other double.
    assert!(run("verify -", retry_with_questions().replace("<=10", "<=3000")).output.contains("  about 1\n"));

    let none = run("verify -", RETRY);
    assert!(none.status == 0 && none.output.contains("has no questions"));
    assert_eq!(json("verify -", RETRY), (0, serde_json::json!({ "results": [] })));
    assert_eq!(json("verify -", "location").1["status"], "error");
}

#[test]
fn verify_goes_on_after_a_question_that_is_refused() {
    let questions = "const int T;\nPr[<=T](<> End)\n\"soon\": Pmax=? [ F<=T End ]\n";
    std::fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/retry.q"), questions).unwrap();
    let Run { status, output, errors } = run("verify - retry.q --const T=2", retry_with_questions());
    assert_eq!(status, 1);
    // Two tries fit, so it is 1 - 0.9^2.
    assert!(output.contains("  refused\n") && output.ends_with("0.19 (19/100)\n"), "{output}");
    assert!(errors.contains("retry.q:2:1") && errors.contains("`Pmin=? [ F<=T End ]`"), "{errors}");

    let (status, report) = json("verify - retry.q --const T=2", retry_with_questions());
    let results = &report["results"];
    assert_eq!((status, &results[0]["errors"][0]["in_questions"]), (1, &true.into()));
    assert_eq!((&results[1]["name"], &results[1]["exact"]), (&"soon".into(), &"19/100".into()));
}
