//! Says what sets one saved version of a model apart from the others of its name.

use std::collections::BTreeSet;

use loopfold_core::Objective;

use crate::common::Document;

/// More would not be read at a glance.
const MOST_DIFFERENCES: usize = 3;
/// A longer line is shown from a little before its first difference.
const LONGEST_EXCERPT: usize = 48;
const CHARACTERS_BEFORE: usize = 16;

/// The settings of `document` that one of the `others` lacks, and the first line in which it differs from each.
pub fn differences(document: &Document, others: &[&Document]) -> Vec<String> {
    let their_settings: Vec<_> = others.iter().map(|other| settings(other)).collect();
    let mut found = settings(document);
    found.retain(|setting| their_settings.iter().any(|theirs| !theirs.contains(setting)));

    let places: BTreeSet<_> =
        others.iter().filter_map(|other| first_difference(&document.source, &other.source)).collect();
    let mut places = Vec::from_iter(places);
    places.dedup_by_key(|&mut (line, _)| line);
    found.extend(places.into_iter().map(|(line, column)| excerpt(&document.source, line, column)));
    // The last lines are those that tell it from the versions that are most like it.
    if found.len() > MOST_DIFFERENCES {
        found.drain(1..=found.len() - MOST_DIFFERENCES);
    }
    found
}

fn settings(Document { options, questions, .. }: &Document) -> Vec<String> {
    let mut settings: Vec<String> = options.constants.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    settings.extend(options.property.clone());
    settings.extend(options.target.iter().map(|target| format!("until {target}")));
    settings.extend(options.objective.map(|objective| match objective {
        Objective::Max => "worst case".to_owned(),
        Objective::Min => "best case".to_owned(),
    }));
    settings.extend(questions.constants.iter().map(|(name, value)| format!("{name} = {value}")));
    settings.extend(questions.text.lines().map(|line| line.trim().chars().take(LONGEST_EXCERPT).collect()));
    settings.retain(|setting| !setting.is_empty());
    settings.push(format!("Δ = {:e}", options.delta));
    settings
}

/// The line and the column, from 0, at which two texts first differ.
fn first_difference(own: &str, other: &str) -> Option<(usize, usize)> {
    let mut other_lines = other.split('\n');
    for (index, line) in own.split('\n').enumerate() {
        match other_lines.next() {
            Some(theirs) if theirs == line => {}
            theirs => {
                let pairs = line.chars().zip(theirs.unwrap_or_default().chars());
                return Some((index, pairs.take_while(|(own, other)| own == other).count()));
            }
        }
    }
    other_lines.next().map(|_| (own.split('\n').count(), 0))
}

fn excerpt(source: &str, index: usize, column: usize) -> String {
    let Some(line) = source.split('\n').nth(index).filter(|line| !line.trim().is_empty()) else {
        return format!("nothing in line {}", index + 1);
    };
    let length = line.chars().count();
    let start = column.saturating_sub(CHARACTERS_BEFORE).min(length.saturating_sub(LONGEST_EXCERPT));
    let shown: String = line.chars().skip(start).take(LONGEST_EXCERPT).collect();
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    format!("{}{}{}", dots(start > 0), shown.trim(), dots(start + LONGEST_EXCERPT < length))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What each document is told from all the others by.
    fn told_apart(documents: &[Document]) -> Vec<String> {
        let others = |own| documents.iter().filter(|&other| !std::ptr::eq(other, own)).collect::<Vec<_>>();
        documents.iter().map(|own| differences(own, &others(own)).join("; ")).collect()
    }

    #[test]
    fn each_version_shows_the_lines_that_tell_it_from_every_other() {
        let versions = ["a\np = 1\nc = 1", "a\np = 1\nc = 2", "a\np = 2\nc = 1", "a\np = 2"].map(Document::new);
        assert_eq!(told_apart(&versions), ["p = 1; c = 1", "p = 1; c = 2", "p = 2; c = 1", "p = 2; nothing in line 3"]);
        assert_eq!(told_apart(&versions[..1]), [""]);
    }

    #[test]
    fn versions_of_one_text_show_the_settings_that_differ() {
        let mut versions = ["2", "3"].map(|count| {
            let mut document = Document::new("const n const p");
            document.options.constants.extend([("n".into(), count.into()), ("p".into(), "0.5".into())]);
            document
        });
        versions[1].options.objective = Some(Objective::Min);
        assert_eq!(told_apart(&versions), ["n = 2", "n = 3; best case"]);
    }

    #[test]
    fn a_long_line_is_shown_around_its_difference() {
        let versions = ["1", "2"].map(|digit| Document::new(&format!("{0}{digit}{0}", "é".repeat(100))));
        assert_eq!(told_apart(&versions)[1], format!("…{}2{}…", "é".repeat(16), "é".repeat(31)));
    }
}
