//! Writing `.pta`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Names;
use super::plain::plain_location;
use crate::pta::{self, quote};
use crate::syntax::{Kind, Lexer, normalised};
use crate::{Format, label, survey};
use loopfold_model::product::{Constraint, Edge, Location, Product};
use loopfold_model::value::exact_text;
use loopfold_model::{Options, Span};

/// A `.pta` source with the values that `options` gives written in.
pub fn with_constants(source: &str, options: &Options) -> String {
    let given: FxHashMap<_, _> = options.constants.iter().map(|(name, text)| (normalised(name.trim()), text)).collect();
    let values: FxHashMap<_, _> = survey(source, options).constants.into_iter().map(|it| (it.name, it.value)).collect();
    let (mut text, mut done) = (String::new(), 0);
    for constant in pta::parse(source).constants {
        let Some(&given) = given.get(&*constant.name.text) else { continue };
        // An irrational value has no form but the one that it was given in.
        let value = values.get(&constant.name.text).cloned().flatten();
        let value = &value.unwrap_or_else(|| label(given, Span::new(0, given.len()), Format::Pta));
        let (start, end, sign) = match &constant.value {
            Some(old) => (old.span.start, old.span.end, ""),
            None => {
                let head_end = constant.slider.as_ref().map_or(constant.span.end, |slider| slider.span.start);
                let end = last_token_end(source, constant.name.span.start, head_end);
                (end, end, " = ")
            }
        };
        // A space keeps the value from joining a word that follows the old one closely, as in `(1)clock x`.
        let space = if source[end..].starts_with(char::is_alphanumeric) { " " } else { "" };
        text.extend([&source[done..start], sign, value, space]);
        done = end;
    }
    text + &source[done..]
}

/// Where the last token of a range ends, comments and a closing `;` aside.
fn last_token_end(source: &str, start: usize, end: usize) -> usize {
    let tokens = Lexer::new(source, Span::new(start, end), Format::Pta);
    tokens.filter(|token| token.kind != Kind::Comment && !token.is(";")).last().map_or(end, |token| token.span.end)
}

pub fn text(mut product: Product) -> String {
    if !product.automaton.locations.iter().any(|location| location.is_final) {
        product.automaton.locations.push(Location { is_final: true, ..plain_location("Unreached") });
    }
    let clocks = written(product.clocks.iter().map(|clock| &*clock.name));
    let locations = written(product.automaton.locations.iter().map(|location| &*location.name));
    let name = &product.automaton.name;
    let mut text = if name.is_empty() { String::new() } else { format!("pta {}\n", quote(name)) };
    let declared = product.clocks.iter().zip(&clocks).map(|(clock, name)| match clock.initial.is_zero() {
        true => name.clone(),
        false => format!("{name} = {}", exact_text(&clock.initial)),
    });
    text += &clause("clock ", declared, ", ");
    text += if clocks.is_empty() { "\n" } else { "\n\n" };
    // Locations that differ only in their variables would be drawn on top of each other.
    let mut places = FxHashSet::default();
    let mut positions = product.automaton.locations.iter().filter_map(|location| location.position);
    let keeps_positions = positions.all(|(x, y)| places.insert((x.to_bits(), y.to_bits())));
    for (location, name) in product.automaton.locations.iter().zip(&locations) {
        let flags = [(location.is_initial, " initial"), (location.is_final, " final"), (location.is_urgent, " urgent")];
        text.extend(["location ", name].into_iter().chain(flags.iter().filter(|flag| flag.0).map(|flag| flag.1)));
        text +=
            &clause(" invariant ", location.invariant.constraints.iter().map(|part| constraint(part, &clocks)), " && ");
        text.extend(location.position.filter(|_| keeps_positions).map(|(x, y)| format!(" at ({x}, {y})")));
        text.push('\n');
    }
    text.push('\n');
    text.extend(
        product.automaton.edges.iter().filter(|edge| !edge.guard.is_empty()).map(|it| edge(it, &locations, &clocks)),
    );
    text.trim_start().into()
}

/// The names as they must be written, each different once it is read again.
fn written<'a>(wanted: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut names = Names::default();
    let readable = |name: &str| if name.is_empty() { "L".into() } else { normalised(name).replace(['\0', '＼'], " ") };
    wanted.map(|name| quote(&names.fresh(&readable(name))).into_owned()).collect()
}

/// The keyword and the items, or nothing if there are none.
fn clause(keyword: &str, items: impl Iterator<Item = String>, separator: &str) -> String {
    let items: Vec<_> = items.collect();
    if items.is_empty() { String::new() } else { keyword.to_owned() + &items.join(separator) }
}

fn constraint(constraint: &Constraint, clocks: &[String]) -> String {
    let minus = constraint.minus.map(|clock| format!(" - {}", clocks[clock.index()])).unwrap_or_default();
    format!(
        "{}{minus} {} {}",
        clocks[constraint.clock.index()],
        constraint.comparison.symbol(),
        exact_text(&constraint.bound)
    )
}

fn edge(edge: &Edge, locations: &[String], clocks: &[String]) -> String {
    let mut text = format!("edge {}", locations[edge.source.index()]);
    text.extend(edge.action.as_ref().map(|action| format!(" on {}", quote(action))));
    if !edge.guard.iter().any(Vec::is_empty) {
        let all = |parts: &Vec<Constraint>| clause("", parts.iter().map(|part| constraint(part, clocks)), " && ");
        text += &clause(" when ", edge.guard.iter().map(all), " || ");
    }
    for branch in &edge.branches {
        text += &match edge.branches.len() {
            1 => format!(" -> {}", locations[branch.target.index()]),
            _ => format!("\n  -> {} : {}", exact_text(&branch.weight), locations[branch.target.index()]),
        };
        let resets = branch
            .updates
            .iter()
            .map(|reset| format!("{} := {}", clocks[reset.clock.index()], exact_text(&reset.value)));
        text += &clause(" do ", resets, ", ");
    }
    text + "\n"
}
