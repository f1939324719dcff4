//! Turns a `.pta` source into a draft, by resolving the names of its locations and instantiating its automata.
//!
//! It reports a location that is unknown or declared twice, and an automaton without exactly one initial location. The
//! draft is complete all the same, with the first location in place of any that is missing, so that it can be checked.

use std::ops::RangeInclusive;

use index_vec::IndexVec;
use loopfold_model::{AutomatonId, Code, LocationId, Options, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::parse;
use super::instances::instantiate;
use super::outline::on_one_line;
use super::tree::{Automaton, Block, Branch, Edge, Location, location_ids};
use crate::draft::{self, Draft};
use crate::errors::{Errors, ReaderErrors, declared_twice, error_with_help, no_such};
use crate::format::Format;
use crate::lower::Ranges;
use crate::syntax::Name;
use crate::syntax::quotes::quote;
use crate::wording::cited;

/// Reads as much of a `.pta` source as can be read. The constants of `options` may decide how many automata it has.
pub fn draft(source: &str, options: &Options, errors: &mut ReaderErrors) -> Draft {
    let tree = parse(source);
    let name = tree.name().map(|name| name.text.clone());
    errors.fatal.extend(tree.errors);
    let mut draft = Draft {
        name,
        description: tree.description.map(|clause| clause.value),
        constants: tree.constants.into(),
        variables: tree.variables,
        channels: tree.channels,
        queries: tree.queries,
        target: tree.target.map(|clause| (clause.value, on_one_line(source, clause.value_span))),
        ..Draft::new(Format::Pta)
    };
    let values = parameter_values(&draft, &tree.blocks, options, &mut errors.fatal);
    let mut names = FxHashSet::default();
    let mut copied_bytes = 0;
    for ((automaton, block), values) in tree.automata.into_iter().zip(tree.blocks).zip(values) {
        let automaton = resolve(automaton, block.is_some(), &mut errors.recoverable);
        let name = automaton.name.clone();
        if !names.insert(name.text.clone()) {
            errors.fatal.push(declared_twice("automaton", &name.text, name.span));
        }
        let earlier = draft.automata.len();
        match block {
            Some(block) => {
                errors.fatal.record(instantiate(&mut draft, &automaton, &block, values, &mut copied_bytes));
            }
            None => {
                draft.automata.push(automaton);
            }
        }
        draft.templates.push((name.text, draft.automata.len() - earlier));
    }
    draft
}

/// Returns the values of each automaton's parameter, which may read the shared constants of `draft`.
fn parameter_values(
    draft: &Draft,
    blocks: &IndexVec<AutomatonId, Option<Block>>,
    options: &Options,
    errors: &mut Errors,
) -> Vec<Option<RangeInclusive<i64>>> {
    let mut ranges = None;
    let mut values = Vec::new();
    for block in blocks {
        let parameter = block.as_ref().and_then(|block| block.parameter.as_ref());
        values.push(parameter.and_then(|parameter| {
            let ranges = ranges.get_or_insert_with(|| Ranges::new(draft, options));
            ranges.evaluate(&parameter.range, &parameter.name, errors)
        }));
    }
    values
}

fn resolve(mut automaton: Automaton, is_in_block: bool, errors: &mut Errors) -> draft::Automaton {
    let initial = initial_location(&automaton, is_in_block, errors);
    let written_edges = std::mem::take(&mut automaton.edges);
    let mut resolver = Resolver { location_ids: location_ids(&automaton), errors };
    resolver.check_unique_names(&automaton);
    let edges = written_edges.into_iter().map(|edge| resolver.edge(edge)).collect();
    let locations = automaton.locations.into_iter_enumerated().map(|(id, written)| location(written, id == initial));
    draft::Automaton { name: automaton.name, locations: locations.collect(), edges }
}

/// Returns the first location that is marked initial, and reports it if there is not exactly one.
fn initial_location(automaton: &Automaton, is_in_block: bool, errors: &mut Errors) -> LocationId {
    let Some(initial) = automaton.locations.position(|location| location.is_initial.is_some()) else {
        errors.push(match automaton.locations.first() {
            Some(first) => {
                let help = "write `initial` after the name of one";
                error_with_help(Code::Syntax, "no location is initial", first.name.span, help)
            }
            None if is_in_block => {
                let message = format!("the automaton {} has no location", cited(&automaton.name.text));
                error_with_help(Code::Syntax, message, automaton.name.span, "start with `location Start initial`")
            }
            None => {
                let help = "start with `location Start initial`";
                error_with_help(Code::Syntax, "the model has no location", Span::NOWHERE, help)
            }
        });
        return LocationId::default();
    };
    let keywords = automaton.locations.iter().filter_map(|location| location.is_initial);
    for further in keywords.skip(1) {
        let message = format!("{} is initial already", cited(&automaton.locations[initial].name.text));
        errors.push(error_with_help(Code::Syntax, message, further, "an automaton has one initial location"));
    }
    initial
}

fn location(location: Location, is_initial: bool) -> draft::Location {
    draft::Location {
        name: location.name,
        invariant: location.invariant.map(|clause| clause.value),
        is_initial,
        is_final: location.is_final.is_some(),
        is_urgent: location.is_urgent.is_some(),
        is_committed: location.is_committed.is_some(),
        position: location.position.map(|clause| clause.value),
        span: location.span,
    }
}

struct Resolver<'a> {
    location_ids: FxHashMap<&'a str, LocationId>,
    errors: &'a mut Errors,
}

impl Resolver<'_> {
    fn check_unique_names(&mut self, automaton: &Automaton) {
        for (id, Location { name, .. }) in automaton.locations.iter_enumerated() {
            if self.location_ids[name.text.as_str()] != id {
                self.errors.push(declared_twice("location", &name.text, name.span));
            }
        }
    }

    fn edge(&mut self, edge: Edge) -> draft::Edge {
        draft::Edge {
            source: self.location_id(&edge.source),
            action: edge.action.map(|clause| clause.value),
            guard: edge.guard.map(|clause| clause.value),
            branches: edge.branches.into_iter().map(|branch| self.branch(branch)).collect(),
            branch_point: edge.branch_point.map(|clause| clause.value),
            span: edge.span,
        }
    }

    fn branch(&mut self, branch: Branch) -> draft::Branch {
        draft::Branch {
            weight: branch.weight.map(|clause| clause.value),
            target: self.location_id(&branch.target),
            updates: branch.updates.map(|clause| clause.value).unwrap_or_default(),
            bends: branch.bends.map(|clause| clause.value).unwrap_or_default(),
            span: branch.span,
        }
    }

    /// Returns the location that `name` means, or else reports it and returns the first.
    fn location_id(&mut self, name: &Name) -> LocationId {
        if let Some(&id) = self.location_ids.get(name.text.as_str()) {
            return id;
        }
        if !self.errors.is_full() {
            let mut error = no_such("location", &name.text, name.span, self.location_ids.keys().copied());
            let declaration = format!("location {}", quote(&name.text));
            error.help.get_or_insert_with(|| format!("declare it: {}", cited(&declaration)));
            self.errors.push(error);
        }
        LocationId::default()
    }
}
