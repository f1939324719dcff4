//! Breaks runs into lines. A line is filled greedily, and then ends after the loosest operator in it.

use super::metrics::{FONT_SIZE, advance, is_combining, width};
use super::role::Role;
use super::runs::Run;

/// A run may be this many times as wide as a line before it is cut.
const TOLERATED_OVERFLOW: f64 = 1.3;

/// The signs that a line should end after, from the best to the worst.
const BREAKS: [&[&str]; 3] = [&[" ∧ ", " ∨ ", " ⇒ "], &[", "], &[" ? ", " : ", " + "]];

/// One line of a label.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// What it says.
    pub role: Role,
    /// Its text, in runs that are upright and italic in turn.
    pub runs: Vec<Run>,
    width: f64,
}

impl Line {
    /// The line of these runs, without the spaces at its two ends.
    fn new(role: Role, runs: &[Run]) -> Self {
        let mut line = Self { role, runs: Vec::new(), width: 0.0 };
        for (index, run) in runs.iter().enumerate() {
            let mut text = run.text.as_str();
            if index == 0 {
                text = text.trim_start();
            }
            if index + 1 == runs.len() {
                text = text.trim_end();
            }
            line.push(Run { text: text.to_owned(), is_variable: run.is_variable });
        }
        line
    }

    /// Its text, without styles.
    pub fn plain(&self) -> String {
        self.runs.iter().map(|run| run.text.as_str()).collect()
    }

    pub(super) fn width(&self) -> f64 {
        self.width
    }

    pub(super) fn push(&mut self, run: Run) {
        self.width += width(&run.text);
        match self.runs.last_mut() {
            Some(last) if last.is_variable == run.is_variable => last.text += &run.text,
            _ => self.runs.push(run),
        }
    }
}

/// Sets the runs in lines of about `widest` pixels at most.
pub fn wrap(role: Role, runs: Vec<Run>, widest: f64) -> Vec<Line> {
    let runs: Vec<Run> = runs.into_iter().flat_map(|run| cut_to_fit(run, widest)).collect();
    let mut lines = Vec::new();
    let mut rest = runs.as_slice();
    while !rest.is_empty() {
        let (first_line, later) = rest.split_at(first_line_length(rest, widest));
        lines.push(Line::new(role, first_line));
        rest = later;
    }
    lines
}

/// How many of the runs go on the first line. That is at least one.
fn first_line_length(runs: &[Run], widest: f64) -> usize {
    let mut used = width(&runs[0].text);
    let mut fitting = 1;
    while let Some(next) = runs.get(fitting) {
        used += width(&next.text);
        if used > widest {
            return after_best_break(&runs[..fitting]).unwrap_or(fitting);
        }
        fitting += 1;
    }
    fitting
}

/// The number of runs up to and including the last of the best signs to break after.
fn after_best_break(runs: &[Run]) -> Option<usize> {
    for signs in BREAKS {
        if let Some(index) = runs.iter().rposition(|run| signs.contains(&run.text.as_str())) {
            return Some(index + 1);
        }
    }
    None
}

/// Cuts a run that is too long for any line into pieces of about equal width.
fn cut_to_fit(run: Run, widest: f64) -> Vec<Run> {
    let total = width(&run.text);
    if total <= widest * TOLERATED_OVERFLOW {
        return vec![run];
    }
    let piece_width = total / (total / widest).ceil();
    let mut pieces = Vec::new();
    let mut piece = String::new();
    let mut used = 0.0;
    for character in run.text.chars() {
        if used >= piece_width && !is_combining(character) {
            pieces.push(std::mem::take(&mut piece));
            used = 0.0;
        }
        used += advance(character) * FONT_SIZE;
        piece.push(character);
    }
    pieces.push(piece);
    pieces.into_iter().map(|text| Run { text, is_variable: run.is_variable }).collect()
}
