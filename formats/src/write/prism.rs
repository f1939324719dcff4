//! Writes a product as a PRISM model of the type `pta`.
//!
//! The model has one module, with one variable for the location. Its label `done` holds in the final locations, and its
//! reward `time` counts the time of the original. A comment at the top names anything in it that PRISM's engines
//! refuse.

use index_vec::IndexVec;
use loopfold_model::expr::Comparison;
use loopfold_model::product::{Automaton, Branch, Constraint, Edge, Product};
use loopfold_model::value::{Rational, exact_text};
use loopfold_model::{ClockId, LocationId};
use rustc_hash::FxHashMap;

use super::names::UniqueNames;
use super::{rewrite, times};
use crate::prism::{OTHER_MODEL_TYPES, TIME_UNIT};
use crate::syntax::unicode::decomposed;

/// The words that PRISM reserves besides its model types, and the functions that it knows.
const RESERVED: &str = "A C E F G I P R S U W X Pmax Pmaxmax Pmaxmin Pmin Pminmax Pminmin Rmax Rmaxmax Rmaxmin Rmin \
    Rminmax Rminmin bool ceil clock const deadlock double endinit endinvariant endmodule endobservables endplayer \
    endrewards endsystem false filter floor formula func global init int invariant label log max maxmax maxmin min \
    minmax minmin mod module multi observable observables of player pow prob pta rate rewards round system true";

/// The name of the variable that holds the location.
const LOCATION: &str = "s";

/// PRISM's doubles end near 10^308, so no literal may have many more digits than this before its point.
const MAX_DOUBLE_DIGITS: usize = 300;

/// Returns `product` as PRISM text.
pub fn as_prism(mut product: Product) -> String {
    rewrite::split_entered_locations(&mut product.automaton);
    // PRISM cannot bound a clock that nothing compares, and refuses it.
    rewrite::drop_unread_clocks(&mut product);
    rewrite::start_clocks_at_zero(&mut product);
    rewrite::express_urgency_by_clock(&mut product);
    let unit = times::rescale_to_fit(&mut product.automaton);

    let mut text = format!("pta\n\n{}", caveats(&product.automaton));
    if let Some(unit) = &unit {
        text += "// PRISM's times are integers of 32 bits, so the clocks count in this unit. \
                 The reward `time` undoes that.\n";
        text += &format!("const double {TIME_UNIT} = {};\n\n", number(unit));
    }
    text += &Writer::new(&product).module();
    text += &format!("\nlabel \"done\" = {};\n", is_final(&product.automaton));
    let rate = if unit.is_some() { TIME_UNIT } else { "1" };
    text + &format!("\nrewards \"time\"\n  true : {rate};\nendrewards\n")
}

/// Writes a comment on each thing that Loopfold reads back but PRISM itself refuses.
fn caveats(automaton: &Automaton) -> String {
    let is_strict = |constraint: &Constraint| matches!(constraint.comparison, Comparison::Less | Comparison::Greater);
    let mut text = String::new();
    if !times::all_fit(automaton) {
        text += "// PRISM's times are integers of 32 bits, and no unit of time makes all of these such.\n";
    }
    if rewrite::constraints(automaton).any(is_strict) {
        text += "// PRISM's digital clocks, which compute expected times, take no strict bounds.\n";
    }
    if rewrite::constraints(automaton).any(|constraint| constraint.minus.is_some()) {
        text += "// PRISM's digital clocks take no differences of clocks.\n";
    }
    text
}

struct Writer<'a> {
    automaton: &'a Automaton,
    module_name: String,
    clock_names: IndexVec<ClockId, String>,
    /// The identifier for each action's name.
    action_names: FxHashMap<&'a str, String>,
}

impl<'a> Writer<'a> {
    fn new(product: &'a Product) -> Self {
        let automaton = &product.automaton;
        let mut names =
            UniqueNames::avoiding(RESERVED.split(' ').chain(OTHER_MODEL_TYPES).chain([LOCATION, TIME_UNIT]));
        let mut fresh = |wanted: &str| names.fresh(&identifier(wanted));
        let clock_names = product.clocks.iter().map(|clock| fresh(&clock.name)).collect();
        let module_name = fresh(if automaton.name.is_empty() { "model" } else { &automaton.name });
        let mut action_names = FxHashMap::default();
        for action in automaton.edges.iter().filter_map(|edge| edge.action.as_deref()) {
            action_names.entry(action).or_insert_with(|| fresh(action));
        }
        Self { automaton, module_name, clock_names, action_names }
    }

    fn module(&self) -> String {
        let mut text = format!("module {}\n", self.module_name);
        text += &self.variables();
        text.push('\n');
        text += &self.invariant();
        for edge in &self.automaton.edges {
            text += &self.commands(edge);
        }
        // A final location keeps a command, so that PRISM finds no deadlock there.
        for location in self.automaton.final_locations() {
            text += &format!("  [] {} -> true;\n", is_at(location));
        }
        text + "endmodule\n"
    }

    fn variables(&self) -> String {
        let locations = &self.automaton.locations;
        // The range has at least two values, even if there is one location.
        let last = locations.len().max(2) - 1;
        let initial = self.automaton.initial().unwrap_or_default().index();
        let mut text = format!("  {LOCATION} : [0..{last}] init {initial};\n");
        for (id, location) in locations.iter_enumerated() {
            let on_one_line =
                location.name.replace(|character: char| character.is_control() || character.is_whitespace(), " ");
            text += &format!("  // {}: {on_one_line}\n", is_at(id));
        }
        for clock in &self.clock_names {
            text += &format!("  {clock} : clock;\n");
        }
        text
    }

    fn invariant(&self) -> String {
        let mut cases = Vec::new();
        for (id, location) in self.automaton.locations.iter_enumerated() {
            let constraints = &location.invariant.constraints;
            if !location.is_final && !constraints.is_empty() {
                let conjuncts: Vec<String> = constraints.iter().map(|constraint| self.constraint(constraint)).collect();
                cases.push(format!("({} => {})", is_at(id), conjuncts.join(" & ")));
            }
        }
        if cases.is_empty() {
            return String::new();
        }
        format!("  invariant\n    {}\n  endinvariant\n\n", cases.join(" &\n    "))
    }

    /// PRISM's guards are conjunctions, so each convex piece of the guard of `edge` gets a command of its own.
    fn commands(&self, edge: &Edge) -> String {
        let action = edge.action.as_deref().map_or("", |name| &self.action_names[name]);
        let branches = self.branches(edge);
        let mut text = String::new();
        for piece in &edge.guard {
            let mut guard = is_at(edge.source);
            for constraint in piece {
                guard += &format!(" & {}", self.constraint(constraint));
            }
            text += &format!("  [{action}] {guard} -> {branches};\n");
        }
        text
    }

    fn branches(&self, edge: &Edge) -> String {
        if let [only] = &edge.branches[..] {
            return self.updates(only);
        }
        let weighted = |branch: &Branch| format!("{} : {}", number(&branch.weight), self.updates(branch));
        edge.branches.iter().map(weighted).collect::<Vec<_>>().join(" + ")
    }

    fn updates(&self, branch: &Branch) -> String {
        let mut text = format!("({LOCATION}'={})", branch.target.index());
        for reset in &branch.updates {
            text += &format!(" & ({}'={})", self.clock_names[reset.clock], number(&reset.value));
        }
        text
    }

    fn constraint(&self, constraint: &Constraint) -> String {
        let clock = &self.clock_names[constraint.clock];
        let sign = if constraint.comparison == Comparison::Equal { "=" } else { constraint.comparison.symbol() };
        let bound = number(&constraint.bound);
        match constraint.minus.map(|minus| &self.clock_names[minus]) {
            Some(minus) if constraint.bound.is_zero() => format!("{clock}{sign}{minus}"),
            Some(minus) => format!("{clock}-{minus}{sign}{bound}"),
            None => format!("{clock}{sign}{bound}"),
        }
    }
}

/// Writes the condition that the module is in `location`.
fn is_at(location: LocationId) -> String {
    format!("{LOCATION}={}", location.index())
}

/// Writes the condition that the module is in a final location.
fn is_final(automaton: &Automaton) -> String {
    let cases: Vec<String> = automaton.final_locations().map(is_at).collect();
    if cases.is_empty() { "false".into() } else { cases.join(" | ") }
}

/// Writes `value` exactly, in literals that PRISM reads.
fn number(value: &Rational) -> String {
    let text = exact_text(value);
    if text.contains('.') {
        return text;
    }
    let Some((numerator, denominator)) = text.split_once('/') else { return whole_number(&text) };
    match numerator.len().max(denominator.len()).saturating_sub(MAX_DOUBLE_DIGITS) {
        0 => format!("{}/{}", whole_number(numerator), whole_number(denominator)),
        // Both parts of a long fraction are shifted alike, which leaves it as it is.
        shift => format!("{numerator}e-{shift}/{denominator}e-{shift}"),
    }
}

/// PRISM's integers have 32 bits, so a larger one is written as a double.
fn whole_number(digits: &str) -> String {
    let fits = digits.trim_start_matches('-').parse::<i32>().is_ok();
    if fits { digits.into() } else { format!("{digits}.0") }
}

/// Returns a name like `wanted` that starts with an ASCII letter, and has only such letters, digits and underscores.
fn identifier(wanted: &str) -> String {
    let without_accent = |letter: char| {
        let base = if letter.is_ascii() { Some(letter) } else { decomposed(&letter.to_string()).chars().next() };
        base.filter(char::is_ascii_alphanumeric).unwrap_or('_')
    };
    let name: String = wanted.chars().map(without_accent).collect();
    if name.starts_with(|first: char| first.is_ascii_alphabetic()) { name } else { format!("n{name}") }
}
