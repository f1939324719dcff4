//! PRISM models of the type `pta`. A module is an automaton with one location.

mod declarations;
mod module;
mod renaming;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Format;
use super::draft::{Automaton, Domain, Draft, Edge, Location, Variable};
use super::syntax::{Errors, Name, Parser, Term, Token, cited, fault};
use loopfold_model::{Code, Diagnostic};

/// The keywords of PRISM's other model types, with those of PRISM-games.
pub const OTHER_TYPES: [&str; 15] = [
    "dtmc",
    "probabilistic",
    "ctmc",
    "stochastic",
    "mdp",
    "nondeterministic",
    "ctmdp",
    "pomdp",
    "popta",
    "idtmc",
    "imdp",
    "lts",
    "smg",
    "csg",
    "tptg",
];

/// The constant in which an export says what one unit of its clocks is worth.
pub const TIME_UNIT: &str = "loopfold_time_unit";

#[derive(Clone, Default)]
struct Module {
    name: Name,
    variables: Vec<Variable>,
    invariant: Option<Term>,
    commands: Vec<Edge>,
    /// Set until the module has been copied from its base.
    renaming: Option<renaming::Renaming>,
}

struct File {
    /// All but the modules and their variables.
    draft: Draft,
    modules: Vec<Module>,
    has_type: bool,
}

/// The tokens of `source` without its comments, keywords marked.
pub fn tokens(source: &str) -> Vec<Token> {
    let mut parser = Parser::new(source, Format::Prism);
    declarations::file(&mut parser);
    parser.tokens
}

pub fn draft(source: &str, errors: &mut Errors, faults: &mut Errors) -> Draft {
    let mut parser = Parser::new(source, Format::Prism);
    let File { mut draft, mut modules, has_type } = declarations::file(&mut parser);
    *errors = parser.errors;
    if errors.0.is_empty() {
        errors.keep(renaming::apply_all(&mut modules, &mut draft.formulas));
    }
    if errors.0.is_empty() && modules.is_empty() {
        errors.push(Diagnostic::new(Code::Syntax, "the model has no module"));
    }
    check_unique("module", modules.iter().map(|module| &module.name), faults);
    check_unique("label", draft.labels.iter().map(|label| &label.name), faults);
    check_ownership(&modules, faults);
    for Module { name, mut variables, invariant, commands, .. } in modules {
        draft.variables.append(&mut variables);
        let span = invariant.as_ref().map_or(name.span, |invariant| invariant.span);
        let locations = vec![Location { invariant, is_initial: true, span, ..Location::default() }];
        draft.automata.push(Automaton { name, locations: locations.into(), edges: commands.into() });
    }
    let has_clock = draft.variables.iter().any(|variable| matches!(variable.domain, Domain::Clock));
    if let Some(first) = draft.automata.first().filter(|_| errors.0.is_empty() && !has_type && !has_clock) {
        let message = "with no model type and no clock, this is a PRISM `mdp`, which is not supported";
        errors.push(fault(Code::Unsupported, message, first.name.span).with_help("Loopfold reads `pta` models"));
    }
    draft
}

fn check_unique<'a>(what: &str, names: impl Iterator<Item = &'a Name>, faults: &mut Errors) {
    let mut seen = FxHashSet::default();
    for name in names.filter(|name| !seen.insert(&name.text)) {
        faults.push(*fault(Code::Syntax, format!("the {what} {} is declared twice", cited(&name.text)), name.span));
    }
}

/// A module may read any variable, but update only its own and the global ones.
fn check_ownership(modules: &[Module], faults: &mut Errors) {
    let mut owners = FxHashMap::default();
    for module in modules {
        owners.extend(module.variables.iter().map(|variable| (&*variable.name.text, &module.name.text)));
    }
    for module in modules {
        for update in module.commands.iter().flat_map(|command| &command.branches).flat_map(|branch| &branch.updates) {
            if let Some(owner) = owners.get(&*update.name.text).filter(|&&owner| *owner != module.name.text) {
                let [name, owner, module] = [&update.name.text, owner, &module.name.text].map(|name| cited(name));
                let message = format!("{name} belongs to the module {owner}, so {module} cannot update it");
                faults.push(fault(Code::Type, message, update.name.span).with_help("declare it as `global`"));
            }
        }
    }
}
