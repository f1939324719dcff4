//! The time that the worker takes to read, explore and solve a model.

use std::fs;

use harness::{Page, Setup, Value, json, link};

use crate::report::report;

const USAGE: &str = "give each model as FILE [--const NAME=VALUE,...] [--target TARGET] [--property NAME] [--min]";
const RUNS: usize = 15;
const ANSWERED: &str = "[data-testid='wcet'][data-stale='false']";

/// Prints the times for each model that the arguments give.
pub fn measure(arguments: &[String]) {
    for (file, settings) in models(arguments) {
        let bytes = fs::read(file).unwrap_or_else(|error| panic!("{file}: {error}"));
        let source = loopfold_core::decode(&bytes).unwrap_or_else(|error| panic!("{file}: {error}"));
        let fragment = link(&settings, &source);
        let page = Page::open_with(Setup { suffix: fragment.clone(), ..Setup::default() });
        let time = |run| {
            if run > 0 {
                // Opening it again analyses it anew, with the code that the browser has optimised meanwhile.
                page.wait_until_idle();
                page.click("new");
                page.wait_for_count("wcet", 0);
                page.go(&fragment);
            }
            page.wait_for(&format!("{ANSWERED}, [data-testid='diagnostic'].is-error"));
            let seconds = page.attribute(ANSWERED, "data-seconds");
            let seconds = seconds.unwrap_or_else(|| panic!("{file}: {}", page.text("diagnostic")));
            1000.0 * seconds.parse::<f64>().expect("seconds")
        };
        let times: Vec<f64> = (0..RUNS).map(time).collect();
        report(&format!("Analysis of {file} {settings}, at first {:.1} ms", times[0]), times);
    }
}

/// Each file, with its options as a link's header.
fn models(arguments: &[String]) -> Vec<(&str, Value)> {
    let mut models = Vec::new();
    let mut arguments = arguments.iter();
    while let Some(argument) = arguments.next() {
        let Some(option) = argument.strip_prefix("--") else {
            models.push((argument.as_str(), json!({})));
            continue;
        };
        let (_, settings) = models.last_mut().expect(USAGE);
        match option {
            "min" => settings["objective"] = json!("min"),
            "target" | "property" => settings[option] = json!(arguments.next().expect(USAGE)),
            "const" => {
                for equation in arguments.next().expect(USAGE).split(',') {
                    let (name, value) = equation.split_once('=').expect(USAGE);
                    settings["constants"][name] = json!(value);
                }
            }
            _ => panic!("{USAGE}"),
        }
    }
    models
}
