//! The `.pta` language: one automaton, readable by a student.

mod automaton;
mod declarations;
mod tree;

use std::borrow::Cow;

use rustc_hash::FxHashMap;
pub use tree::{Branch, Clause, Coordinates, Edge, Location, Tree};

use super::draft::{self, Draft};
pub use super::draft::{Constant, Domain, Slider, Update, Variable};
use super::syntax::{Errors, Parser, RESERVED, Token, cited, fault, is_word, normalised, suggestion};
pub use super::syntax::{Name, Term, TermKind};
use super::{Format, label};
use loopfold_model::outline::{self, Outline};
use loopfold_model::{Code, Diagnostic, LocationId, Span};

/// The syntax tree of `source`, as far as it can be made out.
pub fn parse(source: &str) -> Tree {
    declarations::tree(&mut Parser::new(source, Format::Pta))
}

/// The tokens of `source` without its comments, keywords marked.
pub(super) fn tokens(source: &str) -> Vec<Token> {
    let mut parser = Parser::new(source, Format::Pta);
    declarations::tree(&mut parser);
    parser.tokens
}

/// The automaton as it is written, whether or not it type-checks.
pub fn outline(source: &str) -> Outline {
    parse(source).outline(source)
}

/// `name` as it must be written: bare if that is safe everywhere, else in quotes.
pub fn quote(name: &str) -> Cow<'_, str> {
    let is_special = RESERVED.contains(&name)
        || ["true", "false", "not", "and", "or"].iter().any(|word| name.eq_ignore_ascii_case(word));
    if is_word(name) && !is_special && normalised(name) == name { name.into() } else { quoted(name).into() }
}

/// `text` in double quotes, with its escapes.
pub fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '\n' => quoted += "\\n",
            '\r' => quoted += "\\r",
            '\\' | '"' | '“' | '”' | '„' | '＂' => quoted.extend(['\\', character]),
            '\0' | '＼' => quoted.push(' '),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

impl Tree {
    /// The index of each location's name. Of two with one name, the first counts.
    pub fn location_indices(&self) -> FxHashMap<&str, usize> {
        self.locations.iter().enumerate().rev().map(|(index, location)| (&*location.name.text, index)).collect()
    }

    /// Edges and branches that name no declared location are left out; the spans tell which remain.
    pub fn outline(&self, source: &str) -> Outline {
        let indices = self.location_indices();
        let text = |span| label(source, span, Format::Pta);
        let clause_text =
            |clause: &Option<Clause<Term>>| clause.as_ref().map(|it| text(it.value.span)).unwrap_or_default();
        let locations = self.locations.iter().map(|location| outline::Location {
            name: location.name.text.clone(),
            invariant: clause_text(&location.invariant),
            is_initial: location.initial.is_some(),
            is_final: location.r#final.is_some(),
            is_urgent: location.urgent.is_some(),
            position: location.position.as_ref().map(|at| at.value.point),
            span: location.span,
        });
        let branch = |branch: &Branch| {
            Some(outline::Branch {
                weight: clause_text(&branch.weight),
                target: LocationId::new(*indices.get(&*branch.target.text)?),
                updates: branch.updates.iter().flat_map(|all| &all.value).map(|update| text(update.span)).collect(),
                bends: branch.bends.iter().flat_map(|all| &all.value).map(|bend| bend.point).collect(),
                span: branch.span,
            })
        };
        let edges = self.edges.iter().filter_map(|edge| {
            Some(outline::Edge {
                source: LocationId::new(*indices.get(&*edge.source.text)?),
                action: edge.action.as_ref().map(|action| action.value.text.clone()).unwrap_or_default(),
                guard: clause_text(&edge.guard),
                branch_point: edge.branch_point.as_ref().map(|at| at.value.point),
                branches: edge.branches.iter().filter_map(branch).collect(),
                span: edge.span,
            })
        });
        Outline { name: self.name().unwrap_or_default(), locations: locations.collect(), edges: edges.collect() }
    }

    fn name(&self) -> Option<String> {
        Some(self.header.as_ref()?.value.as_ref()?.text.clone())
    }

    /// The one initial location.
    fn initial(&self, errors: &mut Errors) -> usize {
        let mut marked = self.locations.iter().enumerate().filter_map(|(index, it)| Some((index, it.initial?)));
        let Some((initial, _)) = marked.next() else {
            let (message, help, span) = match self.locations.first() {
                Some(first) => ("no location is initial", "write `initial` after the name of one", first.name.span),
                None => ("the model has no location", "start with `location Start initial`", Span::NOWHERE),
            };
            errors.push(Diagnostic::new(Code::Syntax, message).with_help(help).at(span));
            return 0;
        };
        for (_, span) in marked {
            let message = format!("{} is initial already", cited(&self.locations[initial].name.text));
            errors.push(fault(Code::Syntax, message, span).with_help("a model has one initial location"));
        }
        initial
    }
}

/// The draft, with the syntax errors in `errors`. Faults of its structure, which leave it fit to be checked further,
/// go to `faults`.
pub(super) fn draft(source: &str, errors: &mut Errors, faults: &mut Errors) -> Draft {
    let mut tree = parse(source);
    errors.0.append(&mut tree.errors);
    let (edges, initial) = (std::mem::take(&mut tree.edges), tree.initial(faults));
    let indices = tree.location_indices();
    for (index, location) in tree.locations.iter().enumerate().filter(|_| indices.len() < tree.locations.len()) {
        if indices[&*location.name.text] != index {
            let message = format!("the location {} is declared twice", cited(&location.name.text));
            faults.push(*fault(Code::Syntax, message, location.name.span));
        }
    }
    let mut index_of = |name: &Name| {
        let index = indices.get(&*name.text).copied();
        if index.is_none() && !faults.is_full() {
            let help = suggestion(&name.text, indices.keys().copied())
                .unwrap_or_else(|| format!("declare it: {}", cited(&format!("location {}", quote(&name.text)))));
            let message = format!("there is no location {}", cited(&name.text));
            faults.push(fault(Code::UnknownName, message, name.span).with_help(help));
        }
        LocationId::new(index.unwrap_or(0))
    };
    let edges = edges.into_iter().map(|edge| edge_draft(edge, &mut index_of)).collect();
    let name = tree.name();
    let locations = tree.locations.into_iter().enumerate().map(|(index, location)| draft::Location {
        is_initial: index == initial,
        is_final: location.r#final.is_some(),
        name: location.name,
        invariant: location.invariant.map(|invariant| invariant.value),
        is_urgent: location.urgent.is_some(),
        position: location.position.map(|at| at.value.point),
        span: location.span,
    });
    let own_name = Name { text: name.clone().unwrap_or_default(), span: Span::NOWHERE };
    Draft {
        name,
        description: tree.description.map(|description| description.value),
        constants: tree.constants,
        variables: tree.variables,
        automata: vec![draft::Automaton { name: own_name, locations: locations.collect(), edges }],
        ..Draft::new(Format::Pta)
    }
}

fn edge_draft(edge: Edge, index_of: &mut impl FnMut(&Name) -> LocationId) -> draft::Edge {
    let source = index_of(&edge.source);
    let branches = edge.branches.into_iter().map(|branch| draft::Branch {
        weight: branch.weight.map(|weight| weight.value),
        target: index_of(&branch.target),
        updates: branch.updates.map(|updates| updates.value).unwrap_or_default(),
        bends: branch.bends.iter().flat_map(|all| &all.value).map(|bend| bend.point).collect(),
        span: branch.span,
    });
    draft::Edge {
        source,
        action: edge.action.map(|action| action.value.text),
        guard: edge.guard.map(|guard| guard.value),
        branches: branches.collect(),
        branch_point: edge.branch_point.map(|at| at.value.point),
        span: edge.span,
    }
}
