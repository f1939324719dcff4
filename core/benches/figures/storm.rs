//! Storm's exact mode on the same problem, as an integer-time MDP with the reward `time` and the label `done`.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use crate::measure::{Figures, duration};

const PATIENCE: Duration = Duration::from_secs(60);

/// Prints the states, the value and the seconds of each of five runs. Starting Python is not counted.
const RUNS: &str = r#"
import sys, time, stormpy
for _ in range(5):
    began = time.perf_counter()
    source = stormpy.parse_prism_program(sys.argv[1])
    wanted = stormpy.parse_properties('R{"time"}max=? [F "done"]', source)
    mdp = stormpy.build_model[stormpy.Rational](source, wanted)
    answer = stormpy.model_checking(mdp, wanted[0]).get_value(mdp.initial_states[0])
    print("run", mdp.nr_states, answer, time.perf_counter() - began, flush=True)
"#;

fn python(script: &str) -> Command {
    let mut command = Command::new(std::env::var_os("LOOPFOLD_PYTHON").unwrap_or("python3".into()));
    command.args(["-c", script]).stderr(Stdio::null());
    command
}

pub fn is_installed() -> bool {
    python("import stormpy").status().is_ok_and(|status| status.success())
}

/// Sets Storm's fastest run beside ours.
pub fn compare(file: &Path, ours: &Figures) -> String {
    let mut storm = python(RUNS).arg(file).stdout(Stdio::piped()).spawn().expect("Python has started before");
    let output = BufReader::new(storm.stdout.take().expect("it is piped"));
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
    let parse = |line: String| match line.split(' ').collect::<Vec<_>>()[..] {
        ["run", states, value, seconds] => Some((seconds.parse::<f64>().ok()?, states.to_owned(), value.to_owned())),
        _ => None,
    };
    let mut is_late = false;
    let printed = std::iter::from_fn(|| {
        lines.recv_timeout(PATIENCE).inspect_err(|why| is_late = *why == mpsc::RecvTimeoutError::Timeout).ok()
    });
    let fastest = printed.filter_map(parse).min_by(|a, b| a.0.total_cmp(&b.0));
    storm.kill().and_then(|()| storm.wait()).expect("Storm can be stopped");
    match fastest {
        None if is_late => format!("Storm stopped after {} s", PATIENCE.as_secs()),
        None => "Storm failed".to_owned(),
        Some((_, _, value)) if ours.exact.as_ref() != Some(&value) => format!("Storm DISAGREES: {value}"),
        Some((seconds, states, _)) => {
            format!("Storm {states} states, {}: {:.0}×", duration(seconds), seconds / ours.seconds)
        }
    }
}
