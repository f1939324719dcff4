//! Writing names, flags, conditions, weights and updates.

use loopfold_formats::pta::{self, Clause, Term, quote};
use loopfold_formats::{Style, highlight};
use loopfold_model::Span;

use super::script::{Change, Script, after, span_of};
use super::weights::Weight;
use super::{Flag, Refusal};
use crate::element::Field;

fn term_spans(clause: &Option<Clause<Term>>) -> Option<(Span, Span)> {
    clause.as_ref().map(|clause| (clause.span, clause.value.span))
}

fn update_spans(branch: &pta::Branch) -> Option<(Span, Span)> {
    let updates = branch.updates.as_ref()?;
    Some((updates.span, Span::new(updates.value.first()?.span.start, updates.span.end)))
}

/// Reads `text` within a small edge, to be sure that it is one label and spills into nothing after it.
fn tried(
    before: &str,
    text: &str,
    after: &str,
    label: fn(&pta::Edge) -> Option<(Span, Span)>,
) -> Result<Script, Refusal> {
    let source = format!("{before}{text}{after}");
    let tree = pta::parse(&source);
    let end = before.len() + text.len();
    if let Some(error) = tree.errors.first() {
        let help = error.help.as_ref().map(|help| format!(": {help}")).unwrap_or_default();
        let is_past_end = error.span.is_some_and(|span| span.start >= end);
        return Err(if is_past_end {
            "This is not complete.".into()
        } else {
            super::needs::sentence(&(error.message.clone() + &help))
        });
    }
    let has_comment = highlight(&source).iter().any(|token| token.1 == Style::Comment);
    match tree.edges.first().and_then(label) {
        Some((_, value)) if value == Span::new(before.len(), end) && !has_comment => Script::new(source),
        _ => Err("Only the label itself fits here. Comments and keywords go in the text.".into()),
    }
}

impl Script {
    pub fn write(&self, field: Field, text: &str) -> Result<Vec<Change>, Refusal> {
        if text == field.text(&self.outline) {
            return Ok(Vec::new());
        }
        if matches!(field, Field::Invariant(_) | Field::Guard(_)) && !text.is_empty() {
            tried("edge A when ", text, " -> A", |edge| term_spans(&edge.guard))?;
        }
        Ok(vec![match field {
            Field::Name(location) => return self.rename(location, text),
            Field::Invariant(location) => {
                let it = &self.tree.locations[location];
                let place = after(it.name.span, [it.initial, it.r#final, it.urgent]);
                Change::clause(term_spans(&it.invariant), "invariant", text, place)
            }
            Field::Action(edge) => {
                let edge = self.edge(edge);
                let written = edge.action.as_ref().map(|action| (action.span, action.value.span));
                Change::clause(
                    written,
                    "on",
                    &if text.is_empty() { text.into() } else { quote(text) },
                    edge.source.span.end,
                )
            }
            Field::Guard(edge) => {
                let edge = self.edge(edge);
                Change::clause(term_spans(&edge.guard), "when", text, after(edge.source.span, [span_of(&edge.action)]))
            }
            Field::Weight(at) => {
                let weight = if text.is_empty() { "1" } else { text };
                let trial = tried("edge A -> ", weight, " : A", |edge| term_spans(&edge.branches.first()?.weight))?;
                return Ok(self.write_weight(at, text, &Weight::of(&trial.tree.edges[0].branches[0], &trial)));
            }
            Field::Updates(at) => {
                if !text.is_empty() {
                    tried("edge A -> A do ", text, " -> A", |edge| update_spans(edge.branches.first()?))?;
                }
                Change::clause(update_spans(self.branch(at)), "do", text, self.branch(at).target.span.end)
            }
        }])
    }

    fn rename(&self, location: usize, name: &str) -> Result<Vec<Change>, Refusal> {
        let (old, written) = (&self.tree.locations[location].name, quote(name));
        // Two spellings may be one name, so it is compared as it will be read.
        let read =
            pta::parse(&format!("location {written}")).locations.pop().map(|it| it.name.text).unwrap_or_default();
        if read.is_empty() {
            return Err("A location needs a name.".into());
        }
        if read != old.text && self.tree.locations.iter().any(|other| other.name.text == read) {
            return Err(format!("Another location is called `{read}`."));
        }
        // Of two locations with one name, the edges mean the first.
        let is_meant = self.tree.location_indices()[&*old.text] == location;
        let is_declared = |name: &pta::Name| self.tree.locations.iter().any(|it| it.name.span == name.span);
        let uses = self.location_names().filter(|it| is_meant && it.text == old.text && !is_declared(it));
        Ok(uses.chain([old]).map(|it| Change::replace(it.span, &*written)).collect())
    }

    pub fn mark(&self, location: usize, flag: Flag, is_set: bool) -> Vec<Change> {
        let it = &self.tree.locations[location];
        let (written, keyword, place) = match flag {
            Flag::Initial => (it.initial, " initial", it.name.span.end),
            Flag::Final => (it.r#final, " final", after(it.name.span, [it.initial])),
            Flag::Urgent => (it.urgent, " urgent", after(it.name.span, [it.initial, it.r#final])),
        };
        if !is_set {
            return written.map(Change::remove).into_iter().collect();
        }
        let rivals = self.tree.locations.iter().filter_map(|other| other.initial);
        let rivals = rivals.filter(|&other| flag == Flag::Initial && Some(other) != written).map(Change::remove);
        rivals.chain(written.is_none().then(|| Change::insert(place, keyword))).collect()
    }
}

/// A target, which is written outside the model, after the location `old` has been renamed.
pub fn with_name_changed(target: &str, old: &str, new: &str) -> String {
    if target.trim() == old {
        return quote(new).into();
    }
    let mut changed = target.to_owned();
    for (span, _) in highlight(target).into_iter().rev() {
        if [&*quote(old), &pta::quoted(old)].contains(&&target[span.range()]) {
            changed.replace_range(span.range(), &quote(new));
        }
    }
    changed
}
