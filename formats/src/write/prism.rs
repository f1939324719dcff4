//! Writing PRISM: one module, with one variable for the location.

use rustc_hash::FxHashMap;
use unicode_normalization::char::decompose_canonical;

use super::{Names, plain};
use crate::prism::{OTHER_TYPES, TIME_UNIT};
use loopfold_model::expr::Comparison;
use loopfold_model::product::{Branch, Constraint, Product};
use loopfold_model::value::{Rational, exact_text};

/// The words that PRISM reserves besides its model types, and the functions that it knows.
const RESERVED: &str = "A C E F G I P R S U W X Pmax Pmaxmax Pmaxmin Pmin Pminmax Pminmin Rmax Rmaxmax Rmaxmin Rmin \
    Rminmax Rminmin bool ceil clock const deadlock double endinit endinvariant endmodule endobservables endplayer \
    endrewards endsystem false filter floor formula func global init int invariant label log max maxmax maxmin min minmax minmin \
    mod module multi observable observables of player pow prob pta rate rewards round system true";

/// PRISM lets a clock run one past its largest bound, and that must fit in 32 bits too.
const MOST_TIME: i32 = i32::MAX - 1;

/// The name of the variable, which the templates below spell out.
const LOCATION: &str = "s";

pub fn text(mut product: Product) -> String {
    // PRISM cannot bound a clock that nothing compares, and refuses it.
    plain::drop_unread_clocks(&mut product);
    let initial = plain::zero_clocks(&mut product).index();
    plain::time_urgency(&mut product);
    let unit = plain::fit_times(&mut product, &MOST_TIME.into());
    let mut names = Names::default();
    names.taken.extend(RESERVED.split(' ').chain(OTHER_TYPES).chain([LOCATION, TIME_UNIT]).map(String::from));
    let clocks: Vec<_> = product.clocks.iter().map(|clock| identifier(&clock.name, &mut names)).collect();
    let module =
        identifier(if product.automaton.name.is_empty() { "model" } else { &product.automaton.name }, &mut names);

    let mut text = format!("pta\n\n{}", caveats(&mut product));
    if let Some(unit) = &unit {
        text += "// PRISM's times are integers of 32 bits, so the clocks count in this unit. The reward `time` undoes that.\n";
        text += &format!("const double {TIME_UNIT} = {};\n\n", number(unit));
    }
    text += &format!("module {module}\n");
    text += &format!("  s : [0..{}] init {initial};\n", product.automaton.locations.len().max(2) - 1);
    for (index, location) in product.automaton.locations.iter().enumerate() {
        let breaks_line = |character: char| character.is_control() || character.is_whitespace();
        text += &format!("  // s={index}: {}\n", location.name.replace(breaks_line, " "));
    }
    text.extend(clocks.iter().map(|clock| format!("  {clock} : clock;\n")));
    text += &invariant(&product, &clocks);
    text += &commands(&product, &clocks, &mut names);
    let finals = product.automaton.locations.iter().enumerate().filter(|(_, location)| location.is_final);
    let finals: Vec<_> = finals.map(|(index, _)| format!("s={index}")).collect();
    text.extend(finals.iter().map(|last| format!("  [] {last} -> true;\n")));
    let done = if finals.is_empty() { "false".into() } else { finals.join(" | ") };
    let rate = if unit.is_some() { TIME_UNIT } else { "1" };
    text + &format!("endmodule\n\nlabel \"done\" = {done};\n\nrewards \"time\"\n  true : {rate};\nendrewards\n")
}

/// The number, exactly, in literals that PRISM reads: its integers have 32 bits, and its doubles end near 10^308.
fn number(value: &Rational) -> String {
    const MOST_DOUBLE_DIGITS: usize = 300;
    let text = exact_text(value);
    if text.contains('.') {
        return text;
    }
    // Both parts of a long fraction are shifted alike, which leaves it as it is.
    let shift = text.split('/').map(str::len).max().unwrap_or(0).saturating_sub(MOST_DOUBLE_DIGITS);
    let literal = |digits: &str| match digits.trim_start_matches('-').parse::<i32>() {
        _ if shift > 0 && text.contains('/') => format!("{digits}e-{shift}"),
        Ok(_) => digits.to_owned(),
        Err(_) => format!("{digits}.0"),
    };
    text.split('/').map(literal).collect::<Vec<_>>().join("/")
}

/// A name of ASCII letters, digits and underscores that is still free.
fn identifier(wanted: &str, names: &mut Names) -> String {
    let plain_letter = |letter: char| {
        let mut base = None;
        decompose_canonical(letter, |part| base = base.or(Some(part)));
        base.filter(char::is_ascii_alphanumeric).unwrap_or('_')
    };
    let name: String = wanted.chars().map(plain_letter).collect();
    names.fresh(&if name.starts_with(|first: char| first.is_ascii_alphabetic()) { name } else { format!("n{name}") })
}

/// Comments on what Loopfold reads back but PRISM itself refuses.
fn caveats(product: &mut Product) -> String {
    let has_odd_time = plain::times(product).any(|time| !plain::fits(time, &MOST_TIME.into()));
    let is_strict = |comparison| matches!(comparison, Comparison::Less | Comparison::Greater);
    let has_strict_bound = plain::constraints(product).any(|constraint| is_strict(constraint.comparison));
    let has_difference = plain::constraints(product).any(|constraint| constraint.minus.is_some());
    let notes = [
        (has_odd_time, "PRISM's times are integers of 32 bits, and no unit of time makes all of these such."),
        (has_strict_bound, "PRISM's digital clocks, which compute expected times, take no strict bounds."),
        (has_difference, "PRISM's digital clocks take no differences of clocks."),
    ];
    notes.iter().filter(|note| note.0).map(|note| format!("// {}\n", note.1)).collect()
}

fn constraint(constraint: &Constraint, clocks: &[String]) -> String {
    let sign = if constraint.comparison == Comparison::Equal { "=" } else { constraint.comparison.symbol() };
    let (clock, bound) = (&clocks[constraint.clock.index()], number(&constraint.bound));
    match constraint.minus {
        Some(other) if constraint.bound.is_zero() => format!("{clock}{sign}{}", clocks[other.index()]),
        Some(other) => format!("{clock}-{}{sign}{bound}", clocks[other.index()]),
        None => format!("{clock}{sign}{bound}"),
    }
}

fn invariant(product: &Product, clocks: &[String]) -> String {
    let bounded = product
        .automaton
        .locations
        .iter()
        .enumerate()
        .filter(|(_, it)| !it.is_final && !it.invariant.constraints.is_empty());
    let cases = bounded.map(|(index, location)| {
        let parts: Vec<_> = location.invariant.constraints.iter().map(|part| constraint(part, clocks)).collect();
        format!("(s={index} => {})", parts.join(" & "))
    });
    match cases.collect::<Vec<_>>().join(" &\n    ") {
        cases if cases.is_empty() => "\n".into(),
        cases => format!("\n  invariant\n    {cases}\n  endinvariant\n\n"),
    }
}

/// PRISM's guards are conjunctions, so each convex piece gets a command of its own.
fn commands(product: &Product, clocks: &[String], names: &mut Names) -> String {
    let (mut text, mut actions) = (String::new(), FxHashMap::default());
    for edge in &product.automaton.edges {
        let action = edge.action.as_ref().map(|name| actions.entry(name).or_insert_with(|| identifier(name, names)));
        let action = action.map_or("", |name| name);
        let branch = |branch: &Branch| {
            let weight = if edge.branches.len() > 1 { number(&branch.weight) + " : " } else { String::new() };
            let resets = branch
                .updates
                .iter()
                .map(|reset| format!(" & ({}'={})", clocks[reset.clock.index()], number(&reset.value)));
            format!("{weight}(s'={}){}", branch.target.index(), resets.collect::<String>())
        };
        let branches = edge.branches.iter().map(branch).collect::<Vec<_>>().join(" + ");
        for piece in &edge.guard {
            let guard: String = piece.iter().map(|part| format!(" & {}", constraint(part, clocks))).collect();
            text += &format!("  [{action}] s={}{guard} -> {branches};\n", edge.source.index());
        }
    }
    text
}
