//! Turns a `.pta` source into a draft, by resolving the names of its locations.
//!
//! It reports a location that is unknown or declared twice, and an automaton without exactly one initial location. The
//! draft is complete all the same, with the first location in place of any that is missing, so that it can be checked.

use loopfold_model::{Code, LocationId, Span};
use rustc_hash::FxHashMap;

use super::declarations::parse;
use super::tree::{Automaton, Branch, Edge, Location, location_ids};
use crate::draft::{self, Draft};
use crate::errors::{Errors, ReaderErrors, declared_twice, error_with_help, no_such};
use crate::format::Format;
use crate::syntax::Name;
use crate::syntax::quotes::quote;
use crate::wording::cited;

/// Reads as much of a `.pta` source as can be read.
pub fn draft(source: &str, errors: &mut ReaderErrors) -> Draft {
    let tree = parse(source);
    let name = tree.name().map(|name| name.text.clone());
    errors.fatal.extend(tree.errors);
    Draft {
        name,
        description: tree.description.map(|clause| clause.value),
        constants: tree.constants.into(),
        variables: tree.variables,
        automata: tree.automata.into_iter().map(|automaton| resolve(automaton, &mut errors.recoverable)).collect(),
        ..Draft::new(Format::Pta)
    }
}

fn resolve(mut automaton: Automaton, errors: &mut Errors) -> draft::Automaton {
    let initial = initial_location(&automaton, errors);
    let written_edges = std::mem::take(&mut automaton.edges);
    let mut resolver = Resolver { location_ids: location_ids(&automaton), errors };
    resolver.check_unique_names(&automaton);
    let edges = written_edges.into_iter().map(|edge| resolver.edge(edge)).collect();
    let locations = automaton.locations.into_iter_enumerated().map(|(id, written)| location(written, id == initial));
    draft::Automaton { name: automaton.name, locations: locations.collect(), edges }
}

/// Returns the first location that is marked initial, and reports it if there is not exactly one.
fn initial_location(automaton: &Automaton, errors: &mut Errors) -> LocationId {
    let Some(initial) = automaton.locations.position(|location| location.is_initial.is_some()) else {
        errors.push(match automaton.locations.first() {
            Some(first) => {
                let help = "write `initial` after the name of one";
                error_with_help(Code::Syntax, "no location is initial", first.name.span, help)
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
        errors.push(error_with_help(Code::Syntax, message, further, "a model has one initial location"));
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
            action: edge.action.map(|clause| clause.value.text),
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
