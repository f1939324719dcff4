//! Typesetting.
//!
//! It takes a label as the model spells it, and gives lines of words or mathematics whose size is known without a font.
//! However long the label, the result has a bounded number of lines, each of a bounded width.

mod line;
mod metrics;
mod role;
mod runs;

pub use line::Line;
pub use metrics::{FONT_SIZE, LINE_HEIGHT, printable};
pub use role::Role;
pub use runs::Run;

use crate::geometry::Point;
use metrics::width;

/// The width at which a location's name wraps.
const NAME_WIDTH: f64 = 145.0;
/// The width at which any other label wraps.
const LABEL_WIDTH: f64 = 200.0;
const MOST_LINES: usize = 6;
/// More characters than this cannot show, so they are not read.
const MOST_CHARACTERS: usize = 1000;

/// Up to this many updates are set in a narrower column, which fits better beside a line.
const FEW_UPDATES: usize = 4;
const FEW_UPDATES_WIDTH: f64 = 0.65 * LABEL_WIDTH;

/// A typeset label.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text {
    /// Its lines, from the top.
    pub lines: Vec<Line>,
}

impl Text {
    /// Adds `source` on lines of its own. Past a few lines, an ellipsis stands for the rest.
    pub fn with(self, role: Role, source: &str) -> Self {
        self.with_width(role, source, if role == Role::Name { NAME_WIDTH } else { LABEL_WIDTH })
    }

    /// The same, wrapped at the width `widest`.
    pub(crate) fn with_width(mut self, role: Role, source: &str, widest: f64) -> Self {
        let source: String = source.chars().take(MOST_CHARACTERS).map(printable).collect();
        let runs = if role.is_mathematics() { runs::mathematics(&source) } else { runs::words(&source) };
        let mut lines = line::wrap(role, runs, widest);
        let room = self.lines_left();
        if lines.len() > room {
            lines.truncate(room);
            lines[room - 1].push(Run::upright(" …"));
        }
        self.lines.extend(lines);
        self
    }

    /// Adds updates, as many to a line as fit.
    pub(crate) fn with_updates(mut self, updates: &[String]) -> Self {
        let widest = if updates.len() > FEW_UPDATES { LABEL_WIDTH } else { FEW_UPDATES_WIDTH };
        let mut rows: Vec<String> = Vec::new();
        for update in updates {
            match rows.last_mut() {
                Some(row) if width(row) + width(update) < widest => *row += &format!(", {update}"),
                _ => rows.push(update.clone()),
            }
        }
        let room = self.lines_left();
        if rows.len() > room {
            rows.truncate(room);
            rows[room - 1] += ", …";
        }
        for row in &rows {
            self = self.with(Role::Update, row);
        }
        self
    }

    /// Its width and height.
    pub fn size(&self) -> Point {
        let width = self.lines.iter().map(Line::width).fold(0.0, f64::max);
        Point::new(width, self.lines.len() as f64 * LINE_HEIGHT)
    }

    /// Whether it has no lines.
    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// Every part of a label gets at least one line, even after a part that took them all.
    fn lines_left(&self) -> usize {
        MOST_LINES.saturating_sub(self.lines.len()).max(1)
    }
}

#[cfg(test)]
mod tests {
    use super::{Line, MOST_LINES, Role, Text};

    fn lines(role: Role, source: &str) -> Vec<String> {
        Text::default().with(role, source).lines.iter().map(Line::plain).collect()
    }

    #[test]
    fn operators_are_typeset_however_they_are_spelt() {
        assert_eq!(lines(Role::Guard, "x<=5&&!b"), ["x ≤ 5 ∧ ¬b"]);
        assert_eq!(lines(Role::Guard, "x-y >= -2 AND n != 1"), ["x − y ≥ −2 ∧ n ≠ 1"]);
        assert_eq!(lines(Role::Weight, "1 - 1e-9"), ["1 − 1e-9"]);
        assert_eq!(lines(Role::Update, "n:=min(2*n,64)"), ["n := min(2 · n, 64)"]);
    }

    #[test]
    fn the_operators_of_code_stay_whole_and_words_stay_apart() {
        assert_eq!(lines(Role::Update, "n++, m--, k+=a<<2"), ["n++, m−−, k += a << 2"]);
        assert_eq!(lines(Role::Guard, "forall (i:T) a imply b"), ["forall(i : T) a imply b"]);
    }

    #[test]
    fn variables_are_italic_and_functions_are_not() {
        let text = Text::default().with(Role::Guard, "max(αβ, 2) < 時間");
        let variables: Vec<_> = text.lines[0].runs.iter().filter(|run| run.is_variable).map(|run| &run.text).collect();
        assert_eq!(variables, ["αβ", "時間"]);
    }

    #[test]
    fn a_long_guard_breaks_at_its_conjunctions() {
        assert_eq!(lines(Role::Guard, "elapsed >= timeout && tries < limit"), ["elapsed ≥ timeout ∧", "tries < limit"]);
    }

    #[test]
    fn a_long_name_is_wrapped_whole_and_an_endless_one_is_cut() {
        let name = "WaitingForTheAcknowledgementOfTheLastFrame";
        assert_eq!(lines(Role::Name, name), ["WaitingForThe", "Acknowledgement", "OfTheLastFrame"]);
        let endless = lines(Role::Name, &"n".repeat(100_000));
        assert_eq!(endless.len(), MOST_LINES);
        assert!(endless[MOST_LINES - 1].ends_with('…'));
    }
}
