//! Writes the constants and the target that the options give into a `.pta` source.
//!
//! Only those change. Comments, layout and every other declaration stay byte for byte.

use loopfold_model::{Options, Span};
use rustc_hash::FxHashMap;

use crate::draft::Constant;
use crate::format::Format;
use crate::lower::given;
use crate::pta::{self, Tree};
use crate::survey::survey;
use crate::syntax::Lexer;
use crate::syntax::characters::normalised;

/// Returns the `.pta` text `source` with what `options` give written in, unless some of that has no place in the text.
///
/// That is so for a constant of one instance of an automaton, and for a location's name that would not be read as one
/// there: it lacks its quotes, or a variable has it too.
pub fn with_options(source: &str, options: &Options) -> Option<String> {
    let tree = pta::parse(source);
    let mut values = given_values(source, options);
    let mut edits = Vec::new();
    for (name, constant) in constants(&tree) {
        if let Some(value) = values.remove(&name) {
            let text = if constant.value.is_none() { format!(" = {value}") } else { value };
            edits.push((place_of_value(constant, source), text));
        }
    }
    if let Some(target) = &options.target {
        let term = given::expression(target, Format::Pta, "the target").ok()?;
        let mut declared = tree.variables.iter().map(|it| &it.name).chain(tree.constants.iter().map(|it| &it.name));
        if declared.any(|name| term.as_name() == Some(&name.text) && names_location(&tree, &name.text)) {
            return None;
        }
        let target = pta::on_one_line(target, Span::new(0, target.len()));
        edits.push(match &tree.target {
            Some(clause) => (clause.value_span, target),
            None => (Span::new(source.len(), source.len()), format!("\ntarget {target}\n")),
        });
    }
    values.is_empty().then(|| edited(source, edits))
}

fn names_location(tree: &Tree, name: &str) -> bool {
    tree.automata.iter().flat_map(|automaton| &automaton.locations).any(|location| location.name.text == name)
}

/// Returns the constants that stand for one each, with the names by which they are given their values.
fn constants(tree: &Tree) -> Vec<(String, &Constant)> {
    let mut constants: Vec<_> = tree.constants.iter().map(|constant| (constant.name.text.clone(), constant)).collect();
    for (automaton, block) in tree.automata.iter().zip(&tree.blocks) {
        let own = block.iter().filter(|block| block.parameter.is_none()).flat_map(|block| &block.constants);
        constants.extend(own.map(|constant| (format!("{}.{}", automaton.name.text, constant.name.text), constant)));
    }
    constants
}

/// Returns `source` with each of these spans replaced by its text.
fn edited(source: &str, mut edits: Vec<(Span, String)>) -> String {
    edits.sort_by_key(|(place, _)| *place);
    let mut text = String::new();
    let mut copied_until = 0;
    for (place, replacement) in edits {
        text += &source[copied_until..place.start];
        // A space keeps the value from joining a word that stands close to the old one, as in `target(1)clock x`.
        if text.ends_with(char::is_alphanumeric) && replacement.starts_with(char::is_alphanumeric) {
            text.push(' ');
        }
        text += &replacement;
        if source[place.end..].starts_with(char::is_alphanumeric) {
            text.push(' ');
        }
        copied_until = place.end;
    }
    text + &source[copied_until..]
}

/// Returns the text to write for each constant that `options` give a value.
fn given_values(source: &str, options: &Options) -> FxHashMap<String, String> {
    let constants = survey(source, options).constants.into_iter();
    let exact_values: FxHashMap<String, String> =
        constants.filter_map(|constant| Some((constant.name, constant.value?))).collect();
    let mut values = FxHashMap::default();
    for (name, given) in &options.constants {
        let name = normalised(name.trim()).into_owned();
        // An irrational value has no form but the one that it was given in.
        let as_given = || pta::on_one_line(given, Span::new(0, given.len()));
        let value = exact_values.get(&name).cloned().unwrap_or_else(as_given);
        values.insert(name, value);
    }
    values
}

/// Returns the span of the value of `constant`. If it is open, that is the empty span after its name and type.
fn place_of_value(constant: &Constant, source: &str) -> Span {
    if let Some(value) = &constant.value {
        return value.span;
    }
    let limit = constant.slider.as_ref().map_or(constant.span.end, |slider| slider.span.start);
    let tokens = Lexer::within(source, Span::new(constant.name.span.start, limit), Format::Pta).without_comments();
    let end = tokens.filter(|token| !token.is(";")).last().map_or(limit, |token| token.span.end);
    Span::new(end, end)
}
