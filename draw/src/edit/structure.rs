//! Adding, joining and deleting locations, edges and branches.

use loopfold_formats::pta::{self, Domain, quote};
use loopfold_model::Span;
use loopfold_model::outline::BranchRef;

use super::Declaration;
use super::script::{Change, Script, span_of};
use super::shaping::coordinates;
use crate::element::Element;
use crate::geometry::Point;
use crate::geometry::snapped;

impl Script {
    /// Every place where a location is named.
    pub fn location_names(&self) -> impl Iterator<Item = &pta::Name> {
        let uses =
            self.tree.edges.iter().flat_map(|edge| {
                std::iter::once(&edge.source).chain(edge.branches.iter().map(|branch| &branch.target))
            });
        self.tree.locations.iter().map(|location| &location.name).chain(uses)
    }

    fn name(&self, location: usize) -> String {
        quote(&self.outline.locations[location].name).into()
    }

    /// The declarations that are neither locations nor edges.
    fn preamble(&self) -> impl Iterator<Item = Span> {
        let heads = span_of(&self.tree.header).into_iter().chain(span_of(&self.tree.description));
        heads.chain(self.tree.constants.iter().map(|it| it.span)).chain(self.tree.variables.iter().map(|it| it.span))
    }

    pub fn add_location(&self, at: Point) -> Vec<Change> {
        let is_first = self.tree.locations.is_empty();
        let names = is_first.then(|| "Start".to_owned()).into_iter().chain((1..).map(|number| format!("L{number}")));
        let name = { names }.find(|name| self.location_names().all(|taken| taken.text != *name)).unwrap_or_default();
        let initial = if is_first { " initial" } else { "" };
        let text = format!("location {name}{initial} at {}", coordinates(snapped(at).into()));
        vec![match self.tree.locations.last() {
            Some(last) => self.declare_beside(last.span, &text),
            None => self.declare_first(self.preamble(), &text),
        }]
    }

    pub fn add_edge(&self, source: usize, target: usize) -> Vec<Change> {
        let text = format!("edge {} -> {}", self.name(source), self.name(target));
        vec![match self.tree.edges.last() {
            Some(last) => self.declare_beside(last.span, &text),
            None => self.declare_first(self.tree.locations.iter().map(|location| location.span), &text),
        }]
    }

    pub fn add_branch(&self, edge: usize, target: usize) -> Vec<Change> {
        let edge = self.edge(edge);
        let last = &edge.branches[edge.branches.len() - 1];
        let (weight, mut changes) = self.share_out(edge);
        let mut line = format!("\n{}", self.indent(last.arrow.start));
        if !self.line_before(last.arrow.start).trim().is_empty() {
            let gap = Span::new(edge.head.end, last.arrow.start);
            line = " ".into();
            // An edge on one line gets a line for each branch.
            if self.text(gap).trim().is_empty() {
                line = format!("\n{}  ", self.indent(edge.span.start));
                changes.push(Change::replace(gap, &line));
            }
        }
        if edge.branches.len() == 1 {
            // The course of a plain edge does not suit a fork.
            changes.extend(span_of(&edge.branch_point).into_iter().chain(span_of(&last.bends)).map(Change::remove));
        }
        let place = if line == " " { last.span.end } else { self.line_end(last.span) };
        changes.push(Change::insert(place, format!("{line}-> {weight} : {}", self.name(target))));
        changes
    }

    pub fn redirect(&self, at: BranchRef, target: usize) -> Vec<Change> {
        if self.outline.edges[at.edge].branches[at.branch].target == target {
            return Vec::new();
        }
        let branch = self.branch(at);
        let bends = span_of(&branch.bends).map(Change::remove);
        bends.into_iter().chain([Change::replace(branch.target.span, self.name(target))]).collect()
    }

    pub fn reattach(&self, edge: usize, source: usize) -> Vec<Change> {
        if self.outline.edges[edge].source == source {
            return Vec::new();
        }
        let edge = self.edge(edge);
        let course = edge.branches.iter().filter_map(|it| span_of(&it.bends)).chain(span_of(&edge.branch_point));
        course.map(Change::remove).chain([Change::replace(edge.source.span, self.name(source))]).collect()
    }

    pub fn delete(&self, elements: &[Element]) -> Vec<Change> {
        let spans: Vec<_> = elements.iter().filter_map(|element| element.span(&self.outline)).collect();
        let locations = || self.tree.locations.iter().filter(|location| spans.contains(&location.span));
        let indices = self.tree.location_indices();
        let is_gone = |name: &pta::Name| {
            indices.get(&*name.text).is_some_and(|&index| elements.contains(&Element::Location(index)))
        };
        let mut changes: Vec<_> = locations().map(|location| Change::remove(location.span)).collect();
        for edge in &self.tree.edges {
            let (gone, kept): (Vec<_>, Vec<_>) =
                edge.branches.iter().partition(|branch| spans.contains(&branch.span) || is_gone(&branch.target));
            if spans.contains(&edge.span) || is_gone(&edge.source) || kept.is_empty() {
                changes.push(Change::remove(edge.span));
            } else if !gone.is_empty() {
                changes.extend(gone.iter().map(|branch| Change::remove(self.with_semicolon(branch.span))));
                changes.push(self.inherit(&kept, &gone));
                changes.extend(span_of(&edge.branch_point).filter(|_| kept.len() == 1).map(Change::remove));
            }
        }
        changes
    }

    pub fn declare(&self, name: &str, declaration: Declaration) -> Vec<Change> {
        let name = quote(name);
        let text = match declaration {
            Declaration::Clock => format!("clock {name}"),
            Declaration::Constant => format!("const {name} = 1"),
            Declaration::Probability => format!("const {name} = 0.5"),
            Declaration::Counter => format!("var {name} : 0..10 = 0"),
            Declaration::Truth => format!("var {name} : bool = false"),
        };
        let clock = self.tree.variables.iter().rfind(|variable| matches!(variable.domain, Domain::Clock));
        let constant = self.tree.constants.last().map(|constant| constant.span);
        vec![match (declaration, clock) {
            (Declaration::Clock, Some(clock)) => {
                let end = clock.initial.as_ref().map_or(clock.name.span, |value| value.span).end;
                Change::insert(end, format!(", {name}"))
            }
            _ => match constant.filter(|_| text.starts_with("const")).or(self.preamble().max()) {
                Some(previous) => self.declare_beside(previous, &text),
                None => self.declare_first(std::iter::empty(), &text),
            },
        }]
    }
}
