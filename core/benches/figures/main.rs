//! The native figures of `docs/performance.md`. Run it as `cargo xtask bench [FOLDER]`.

mod measure;
mod models;
mod problems;
mod questions;
mod storm;

use std::path::Path;

use measure::{Figures, duration};
use problems::Problem;

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let (flags, folders): (Vec<_>, Vec<_>) = arguments.iter().partition(|argument| argument.starts_with("--"));
    let problems = problems::all(folders.first().map(Path::new));
    match flags.first().map(|flag| flag.split_once('=').unwrap_or((flag, ""))) {
        Some(("--only", number)) => {
            measure::in_this_process(&problems[number.parse::<usize>().expect("a problem's number")])
        }
        Some(("--for-page", _)) => {
            for word in problems.iter().flat_map(Problem::page_arguments) {
                println!("{word}");
            }
        }
        _ => table(&problems, &arguments),
    }
}

fn table(problems: &[Problem], arguments: &[String]) {
    let has_storm = storm::is_installed();
    println!("| Problem | States | Time | Peak memory | Compared |\n|---|--:|--:|--:|---|");
    let mut before: Option<Figures> = None;
    for (number, problem) in problems.iter().enumerate() {
        let Some(figures) = measure::in_own_process(number, arguments) else { continue };
        let mut remarks = Vec::new();
        if let Some(naive) = figures.naive_seconds {
            remarks.push(format!("naive run {}: {:.0}×", duration(naive), naive / figures.seconds));
        }
        if let Some(smaller) = before.as_ref().filter(|_| problem.is_the_last_enlarged) {
            let time = figures.seconds / smaller.seconds;
            let memory = figures.megabytes / smaller.megabytes;
            remarks.push(format!("{time:.1}× the time, {memory:.1}× the memory"));
        }
        if let Some(file) = problem.for_storm.as_ref().filter(|_| has_storm) {
            remarks.push(storm::compare(file, &figures));
        }
        let Figures { states, seconds, megabytes, .. } = figures;
        println!(
            "| {} | {states} | {} | {megabytes:.0} MB | {} |",
            problem.name,
            duration(seconds),
            remarks.join("; ")
        );
        before = Some(figures);
    }
    if !has_storm {
        println!("\nStorm was not run: `python3` (or $LOOPFOLD_PYTHON) cannot import `stormpy`.");
    }
}
