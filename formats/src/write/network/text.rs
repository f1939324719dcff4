//! Prints a network that has only what `.pta` can say.
//!
//! The model's own printer writes the expressions. So the names in the network are replaced by what must be written for
//! them: in quotes where needed, and without its qualifier within the automaton that owns it.

use index_vec::IndexVec;
use loopfold_model::automaton::Point;
use loopfold_model::channel::Action;
use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::network::{Branch, Edge};
use loopfold_model::statement::{Assignee, Statement};
use loopfold_model::value::{Value, exact_text};
use loopfold_model::{ActionId, AutomatonId, LocationId, Network};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::quotes::quote;
use crate::write::names::UniqueNames;

/// Returns the text of `network`.
pub fn print(network: Network, target: Option<&Expr>) -> String {
    let mut printer = Printer::new(network);
    let mut parts = vec![printer.shared_declarations(target)];
    for automaton in printer.network.automata.indices() {
        parts.push(printer.automaton(automaton));
    }
    parts.extend(target.map(|target| format!("target {}\n", printer.network.expr_text(target))));
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

struct Printer {
    /// Its names are as they are written outside any automaton.
    network: Network,
    /// The variables and the clocks that are shared.
    shared: Vec<Assignee>,
    /// Those of each automaton, with their names there.
    owned: IndexVec<AutomatonId, Vec<(Assignee, String)>>,
    location_names: IndexVec<AutomatonId, IndexVec<LocationId, String>>,
    /// For an automaton and one of its shared actions, the name of each vector in which that can fire.
    vectors: FxHashMap<(AutomatonId, ActionId), Vec<String>>,
}

/// Naming.
impl Printer {
    fn new(network: Network) -> Self {
        let owned = network.automata.iter().map(|_| Vec::new()).collect();
        let mut printer =
            Self { network, shared: Vec::new(), owned, location_names: IndexVec::new(), vectors: FxHashMap::default() };
        let mut names = UniqueNames::default();
        for constant in &mut printer.network.constants {
            constant.name = names.fresh_in_pta(&constant.name);
        }
        let prefixes = printer.network.automata.iter().map(|automaton| format!("{}.", automaton.name)).collect();
        printer.name_automata();
        printer.name_state(names, &prefixes);
        printer.name_actions();
        printer
    }

    fn name_automata(&mut self) {
        let mut names = UniqueNames::default();
        for automaton in &mut self.network.automata {
            automaton.name = names.fresh_in_pta(&automaton.name);
            let mut own_names = UniqueNames::default();
            let locations: IndexVec<_, _> =
                automaton.locations.iter().map(|it| own_names.fresh_in_pta(&it.name)).collect();
            for (location, name) in automaton.locations.iter_mut().zip(&locations) {
                location.name = format!("{}.{name}", automaton.name);
            }
            self.location_names.push(locations);
        }
    }

    /// Names the clocks and the variables. One whose name starts with an automaton's prefix belongs to that automaton.
    fn name_state(&mut self, mut names: UniqueNames, prefixes: &IndexVec<AutomatonId, String>) {
        let owners: FxHashMap<&str, AutomatonId> =
            prefixes.iter_enumerated().map(|(id, it)| (it.as_str(), id)).collect();
        let clocks = self.network.clocks.indices().map(Assignee::Clock);
        for assignee in clocks.chain(self.network.variables.indices().map(Assignee::Variable)) {
            let name = self.network.assignee_name(assignee).to_owned();
            match name.find('.').and_then(|dot| Some((*owners.get(&name[..=dot])?, &name[dot + 1..]))) {
                Some((owner, own)) => self.owned[owner].push((assignee, own.into())),
                None => {
                    self.rename(assignee, names.fresh_in_pta(&name));
                    self.shared.push(assignee);
                }
            }
        }
        // An automaton's own names hide no shared one, and `Automaton.name` is not also one of its locations.
        for automaton in self.owned.indices() {
            let mut own_names = names.clone();
            self.location_names[automaton].iter().for_each(|location| own_names.reserve(location.trim_matches('"')));
            for (_, name) in &mut self.owned[automaton] {
                *name = own_names.fresh_in_pta(name);
            }
            self.spell_own_names(automaton, true);
        }
    }

    /// In `.pta` a shared action is taken by all that have it, so each vector that can fire gets a name of its own.
    fn name_actions(&mut self) {
        let mut names = UniqueNames::default();
        for channel in &mut self.network.channels {
            channel.name = names.fresh_in_pta(&channel.name);
            // A channel has one index, which is the number of its element.
            channel.dimensions.clear();
        }
        let mut offered = FxHashSet::default();
        for (id, automaton) in self.network.automata.iter_enumerated() {
            offered.extend(automaton.edges.iter().filter_map(|edge| Some((id, edge.action.as_ref()?.shared()?))));
        }
        for vector in
            self.network.synchronisations.iter().filter(|it| it.participants.iter().all(|it| offered.contains(it)))
        {
            let name = names.fresh_in_pta(&vector.name);
            for &participant in &vector.participants {
                self.vectors.entry(participant).or_default().push(name.clone());
            }
        }
    }

    /// Gives what `automaton` owns the names that are written outside it, or else those that are written within it.
    fn spell_own_names(&mut self, automaton: AutomatonId, is_outside: bool) {
        let qualifier = if is_outside { format!("{}.", self.network.automata[automaton].name) } else { String::new() };
        for (assignee, name) in self.owned[automaton].clone() {
            self.rename(assignee, qualifier.clone() + &name);
        }
    }

    fn rename(&mut self, assignee: Assignee, name: String) {
        match assignee {
            Assignee::Variable(variable) => self.network.variables[variable].name = name,
            Assignee::Clock(clock) => self.network.clocks[clock].name = name,
        }
    }
}

/// Printing.
impl Printer {
    fn shared_declarations(&self, target: Option<&Expr>) -> String {
        let network = &self.network;
        let mut text = network.name.as_ref().map(|name| format!("pta {}\n", quote(name))).unwrap_or_default();
        let mut used = FxHashSet::default();
        for expr in expressions(network).chain(target) {
            expr.visit(&mut |part| {
                used.extend(if let ExprKind::Constant(id, _) = part.kind { Some(id) } else { None })
            });
        }
        for (_, constant) in network.constants.iter_enumerated().filter(|(id, _)| used.contains(id)) {
            text.extend(constant.value.iter().map(|value| format!("const {} = {value}\n", constant.name)));
        }
        text.extend(self.shared.iter().map(|&assignee| self.declaration(assignee) + "\n"));
        for channel in network.channels.iter().filter(|channel| channel.is_broadcast || channel.is_urgent) {
            let kinds = flags([(channel.is_urgent, "urgent"), (channel.is_broadcast, "broadcast")]);
            text += &format!("channel {}{kinds}\n", channel.name);
        }
        text
    }

    fn declaration(&self, assignee: Assignee) -> String {
        let name = self.network.assignee_name(assignee);
        match assignee {
            Assignee::Clock(clock) if self.network.clocks[clock].initial.is_zero() => format!("clock {name}"),
            Assignee::Clock(clock) => format!("clock {name} = {}", exact_text(&self.network.clocks[clock].initial)),
            Assignee::Variable(variable) => match &self.network.variables[variable] {
                it if it.is_boolean => format!("var {name} : bool = {}", it.initial != 0),
                it => format!("var {name} : {}..{} = {}", it.low, it.high, it.initial),
            },
        }
    }

    fn automaton(&mut self, id: AutomatonId) -> String {
        self.spell_own_names(id, false);
        let automaton = &self.network.automata[id];
        let mut lines: Vec<String> = self.owned[id].iter().map(|&(assignee, _)| self.declaration(assignee)).collect();
        for (location, name) in automaton.locations.iter().zip(&self.location_names[id]) {
            let flags = flags([
                (location.is_initial, "initial"),
                (location.is_final, "final"),
                (location.is_urgent, "urgent"),
                (location.is_committed, "committed"),
            ]);
            let invariant = self.condition("invariant", &location.invariant);
            lines.push(format!("location {name}{flags}{invariant}{}", points("at", location.position.as_slice())));
        }
        let mut drawn = FxHashSet::default();
        for edge in &automaton.edges {
            for action in self.actions(id, edge) {
                // The copies of one edge would be drawn on top of each other.
                lines.push(self.edge(id, edge, &action, drawn.insert(edge.span)));
            }
        }
        let text = format!("automaton {} {{\n  {}\n}}\n", automaton.name, lines.join("\n  "));
        self.spell_own_names(id, true);
        text
    }

    /// Returns the clause `on …` for each copy of `edge` that is written. An action that no vector has gives none.
    fn actions(&self, automaton: AutomatonId, edge: &Edge) -> Vec<String> {
        match &edge.action {
            None => vec![String::new()],
            Some(Action::Shared(action)) => self
                .vectors
                .get(&(automaton, *action))
                .into_iter()
                .flatten()
                .map(|name| format!(" on {name}"))
                .collect(),
            Some(channel) => vec![format!(" on {}", self.network.action_text(channel))],
        }
    }

    fn edge(&self, automaton: AutomatonId, edge: &Edge, action: &str, keeps_course: bool) -> String {
        let names = &self.location_names[automaton];
        let mut text = format!("edge {}{action}{}", names[edge.source], self.condition("when", &edge.guard));
        let is_certain =
            matches!(&edge.branches[..], [only] if only.weight.kind == ExprKind::Literal(Value::Integer(1)));
        if keeps_course && !is_certain {
            text += &points("at", edge.branch_point.as_slice());
        }
        for branch in &edge.branches {
            text += &if is_certain {
                " -> ".into()
            } else {
                format!("\n    -> {} : ", self.network.expr_text(&branch.weight))
            };
            text += &names[branch.target];
            text += &self.updates(branch);
            if keeps_course {
                text += &points("via", &branch.bends);
            }
        }
        text
    }

    fn updates(&self, branch: &Branch) -> String {
        let updates: Vec<String> = branch.updates.iter().map(|update| self.network.update_text(update)).collect();
        if updates.is_empty() { String::new() } else { format!(" do {}", updates.join(", ")) }
    }

    /// Returns the clause for a condition, unless that is plainly true.
    fn condition(&self, keyword: &str, condition: &Expr) -> String {
        let is_true = condition.kind == ExprKind::Literal(Value::Bool(true));
        if is_true { String::new() } else { format!(" {keyword} {}", self.network.expr_text(condition)) }
    }
}

fn flags<const N: usize>(flags: [(bool, &str); N]) -> String {
    flags.iter().filter(|(is_set, _)| *is_set).flat_map(|(_, word)| [" ", word]).collect()
}

fn points(keyword: &str, points: &[Point]) -> String {
    let texts: Vec<String> = points.iter().map(|(x, y)| format!("({x}, {y})")).collect();
    if texts.is_empty() { String::new() } else { format!(" {keyword} {}", texts.join(", ")) }
}

/// Returns all the expressions of the automata.
fn expressions(network: &Network) -> impl Iterator<Item = &Expr> {
    let mut exprs = Vec::new();
    for automaton in &network.automata {
        exprs.extend(automaton.locations.iter().map(|location| &location.invariant));
        for edge in &automaton.edges {
            exprs.push(&edge.guard);
            exprs.extend(edge.action.as_ref().and_then(Action::channel_use).and_then(|used| used.index.as_ref()));
            exprs.extend(edge.branches.iter().map(|branch| &branch.weight));
            for update in edge.branches.iter().flat_map(|branch| &branch.updates) {
                match &update.statement {
                    Statement::Assign { value, .. } => exprs.push(value),
                    Statement::Draw { low, high, .. } => exprs.extend([low, high]),
                    Statement::Run(_) => {}
                }
            }
        }
    }
    exprs.into_iter()
}
