//! Times one problem, in a process of its own so that the peak memory is that problem's.

use std::process::Command;
use std::time::Instant;

use loopfold_core::unstable::Analysis;
use loopfold_core::{Outcome, Question, Report, ask, check};
use serde::{Deserialize, Serialize};

use crate::problems::Problem;

/// What is measured of one problem.
#[derive(Serialize, Deserialize)]
pub struct Figures {
    pub states: usize,
    pub exact: Option<String>,
    pub seconds: f64,
    pub naive_seconds: Option<f64>,
    /// 0 where the system does not tell.
    pub megabytes: f64,
}

/// Starts this program again for the problem with this number. Returns `None` if the problem has no finite answer.
pub fn in_own_process(number: usize, arguments: &[String]) -> Option<Figures> {
    let mut command = Command::new(std::env::current_exe().expect("the benchmark's own path"));
    let output = command.arg(format!("--only={number}")).args(arguments).output().expect("the benchmark starts itself");
    eprint!("{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).ok()
}

/// Measures the problem, and prints its figures as JSON.
pub fn in_this_process(problem: &Problem) {
    let source = (problem.source)();
    let options = problem.options();
    if let Some(question) = &problem.asked {
        return measure_question(&source, question, problem);
    }
    let Report::Finite(finite) = check(&source, &options) else { return };
    let megabytes = peak_megabytes().unwrap_or_default();
    let seconds = fewest_seconds(|| drop(check(&source, &options)));
    let naive_seconds = problem.unrolls.then(|| {
        let analysis = Analysis::new(&source, &options, &mut ());
        fewest_seconds(|| drop(analysis.naive(options.delta, options.max_states, &mut ())))
    });
    println!(
        "{}",
        serde_json::json!(Figures { states: finite.states, exact: finite.exact, seconds, naive_seconds, megabytes })
    );
}

fn measure_question(source: &str, question: &Question, problem: &Problem) {
    let options = problem.options();
    let states = match ask(source, question, &options).outcome {
        Outcome::Finite(number) => number.states,
        Outcome::Verdict(verdict) => verdict.states,
        other => return eprintln!("{} has no answer: {other:?}", problem.name),
    };
    let megabytes = peak_megabytes().unwrap_or_default();
    let seconds = fewest_seconds(|| drop(ask(source, question, &options)));
    println!("{}", serde_json::json!(Figures { states, exact: None, seconds, naive_seconds: None, megabytes }));
}

/// The least time of at least seven runs, and as many as fit in two seconds. A shared machine only ever adds time.
fn fewest_seconds(mut work: impl FnMut()) -> f64 {
    let mut times = Vec::new();
    let began = Instant::now();
    while times.len() < 7 || began.elapsed().as_secs() < 2 {
        let started = Instant::now();
        work();
        times.push(started.elapsed().as_secs_f64());
    }
    times.into_iter().fold(f64::INFINITY, f64::min)
}

fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes: f64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes * 1024.0 / 1e6)
}

/// A time with the unit that suits it.
pub fn duration(seconds: f64) -> String {
    match seconds {
        ..1e-3 => format!("{:.0} µs", seconds * 1e6),
        ..1e-1 => format!("{:.1} ms", seconds * 1e3),
        ..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}
