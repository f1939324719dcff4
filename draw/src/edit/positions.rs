//! Writes the positions of an outline into the text, as the hints `at` and `via`.
//!
//! It takes an outline that differs from the text's own only in its positions, branch points and bends. A hint whose
//! value is the same is left as it is written.

use loopfold_formats::pta::Clause;
use loopfold_model::outline::{BranchRef, Outline, Point};

use super::change::{Change, after, end_of_head, span_of};
use super::parsed::ParsedSource;
use crate::geometry::Px;

/// Returns the changes that give `parsed` the positions and the bends of `shaped`.
pub fn write(parsed: &ParsedSource, shaped: &Outline) -> Vec<Change> {
    let mut changes = Vec::new();
    for (index, location) in shaped.locations.iter().enumerate() {
        let written = parsed.location(index);
        let earlier_clauses = [
            written.is_initial,
            written.is_final,
            written.is_urgent,
            written.is_committed,
            span_of(&written.invariant),
        ];
        changes.extend(set_point(&written.position, location.position, after(written.name.span, earlier_clauses)));
    }
    for (edge, shaped_edge) in shaped.edges.iter().enumerate() {
        let written = parsed.edge(edge);
        changes.extend(set_point(&written.branch_point, shaped_edge.branch_point, end_of_head(written)));
        for (branch, shaped_branch) in shaped_edge.branches.iter().enumerate() {
            if shaped_branch.bends != parsed.outline.edges[edge].branches[branch].bends {
                let written = parsed.branch(BranchRef { edge, branch });
                let bends: Vec<String> = shaped_branch.bends.iter().copied().map(point_text).collect();
                changes.push(Change::set_clause(&written.bends, "via", &bends.join(", "), written.span.end));
            }
        }
    }
    changes
}

/// Writes `point` as `(x, y)`.
pub fn point_text((x, y): Point) -> String {
    format!("({}, {})", Px(x), Px(y))
}

/// Makes the hint `at` say `point`, unless it does already. A new one goes at the byte `place`.
fn set_point(written: &Option<Clause<Point>>, point: Option<Point>, place: usize) -> Option<Change> {
    if written.as_ref().map(|clause| clause.value) == point {
        return None;
    }
    Some(Change::set_clause(written, "at", &point.map(point_text).unwrap_or_default(), place))
}
