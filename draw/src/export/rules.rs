//! Sets the scheduler's rules as a table under the picture.
//!
//! It takes notes on an outline's edges, and gives labels and lines, which every format can draw.

use loopfold_model::outline::{Edge, Outline};

use crate::geometry::{Path, Point, Rect};
use crate::marks::Note;
use crate::scene::Label;
use crate::text::{Role, Text};

/// The widths at which the two columns wrap.
const EDGE_WIDTH: f64 = 300.0;
const RULE_WIDTH: f64 = 420.0;
const COLUMN_GAP: f64 = 24.0;
/// The space between a line of the table and its text.
const PADDING: f64 = 5.0;
/// A longer table would dwarf the picture.
const MOST_ROWS: usize = 60;

/// A table that has been placed.
#[derive(Default)]
pub struct RuleTable {
    /// The text of each cell.
    pub cells: Vec<Label>,
    /// The line under each row.
    pub lines: Vec<Path>,
}

impl RuleTable {
    /// The table with its top left at `corner`. It is empty if no note is about an edge of the outline.
    pub fn new(outline: &Outline, notes: &[Note], corner: Point) -> Self {
        let rows = rows(outline, notes);
        let width_of = |column: usize| rows.iter().map(|row| row[column].size().x).fold(0.0, f64::max);
        let second_column = corner.x + width_of(0) + COLUMN_GAP;
        let right = second_column + width_of(1);
        let mut table = Self::default();
        let mut top = corner.y;
        for [edge, rule] in rows {
            let bottom = top + edge.size().y.max(rule.size().y) + PADDING;
            table.cells.push(Label::starting_at(Point::new(corner.x, top), edge));
            table.cells.push(Label::starting_at(Point::new(second_column, top), rule));
            table.lines.push(Path::arc(Point::new(corner.x, bottom), Point::new(right, bottom), 0.0));
            top = bottom + PADDING;
        }
        table
    }

    /// What each of its parts covers.
    pub fn bounds(&self) -> impl Iterator<Item = Rect> {
        self.cells.iter().map(|cell| cell.rect).chain(self.lines.iter().map(|line| Rect::holding(line.points())))
    }
}

/// The headings, and a row for each note.
fn rows(outline: &Outline, notes: &[Note]) -> Vec<[Text; 2]> {
    let row = |role, edge: &str, rules: &str| [cell(role, edge, EDGE_WIDTH), cell(role, rules, RULE_WIDTH)];
    let noted: Vec<_> = notes.iter().filter_map(|note| Some((outline.edges.get(note.edge)?, &note.text))).collect();
    if noted.is_empty() {
        return Vec::new();
    }
    let mut rows = vec![row(Role::Remark, "Edge", "The scheduler's rule")];
    for (edge, rules) in noted.iter().take(MOST_ROWS) {
        rows.push(row(Role::Action, &edge_name(outline, edge), rules));
    }
    if noted.len() > MOST_ROWS {
        rows.push(row(Role::Remark, &format!("and {} more", noted.len() - MOST_ROWS), ""));
    }
    rows
}

fn cell(role: Role, words: &str, width: f64) -> Text {
    Text { lines: words.lines().flat_map(|line| Text::default().with_width(role, line, width).lines).collect() }
}

/// `Source → action`, or `Source → First, Second` for an edge without an action. The guard is added if another edge has
/// that name too, and the targets if it also has that guard, as when any process of a template may move.
fn edge_name(outline: &Outline, edge: &Edge) -> String {
    let targets = |edge: &Edge| {
        let names = edge.branches.iter().map(|branch| outline.locations[branch.target].name.as_str());
        names.collect::<Vec<_>>().join(", ")
    };
    let heading = |edge: &Edge| if edge.action.is_empty() { targets(edge) } else { edge.action.clone() };
    let own = heading(edge);
    let is_namesake = |other: &&Edge| other.source == edge.source && heading(other) == own;
    let namesakes: Vec<&Edge> = outline.edges.iter().filter(is_namesake).collect();
    let mut name = format!("{} → {own}", outline.locations[edge.source].name);
    if namesakes.len() > 1 && !edge.guard.is_empty() {
        name += &format!(" when {}", edge.guard);
    }
    if namesakes.iter().any(|other| other.guard == edge.guard && targets(other) != targets(edge)) {
        name += &format!(", to {}", targets(edge));
    }
    name
}
