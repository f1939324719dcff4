//! A draft to a network. Everything that can be checked without running the model is checked here, for all formats.

mod budget;
mod built_in;
mod clocks;
mod edges;
mod given;
mod question;
mod scope;
mod target;
mod terms;
mod unit;

use built_in::BuiltInLabels;
use rustc_hash::FxHashMap;
pub use scope::{Constants, Scope};

use super::Format;
use super::draft::{self, Domain, Draft};
use super::syntax::{Term, Type, cited, fault};
use index_vec::IndexVec;
use loopfold_model::expr::Environment;
use loopfold_model::network::{Automaton, Clock, Constant, Location, Synchronisation, Variable};
use loopfold_model::value::{Rational, Value};
use loopfold_model::{
    ActionId, AutomatonId, ClockId, Code, ConstantId, Diagnostic, LocationId, Model, Network, Options, VariableId,
    limits,
};

pub fn lower(draft: &Draft, options: &Options, constants: Constants) -> Result<Model, Vec<Diagnostic>> {
    let mut scope = Scope::with_constants(draft, options, constants);
    let model = scope.model(options);
    model.filter(|_| scope.errors.0.is_empty()).ok_or(scope.errors.0)
}

/// Numbers actions in the order that they are met.
#[derive(Default)]
struct Actions {
    names: IndexVec<ActionId, String>,
    ids: FxHashMap<String, ActionId>,
}

impl Actions {
    fn id(&mut self, name: &str) -> ActionId {
        self.ids.get(name).copied().unwrap_or_else(|| {
            let id = self.names.push(name.into());
            self.ids.insert(name.into(), id);
            id
        })
    }
}

impl Scope<'_> {
    fn model(&mut self, options: &Options) -> Option<Model> {
        let draft = self.draft;
        let (clocks, variables): (Vec<_>, Vec<_>) =
            draft.variables.iter().partition(|variable| matches!(variable.domain, Domain::Clock));
        if let Some(extra) = clocks.get(limits::CLOCKS) {
            let message = format!("the model has {} clocks, and the limit is {}", clocks.len(), limits::CLOCKS);
            return self.fail(fault(Code::Limit, message, extra.name.span));
        }
        self.read_time_unit()?;
        let clocks = self.each(&clocks, |scope, clock| scope.clock(clock));
        let variables = self.each(&variables, |scope, variable| scope.variable(variable));
        let mut actions = Actions::default();
        let automata = self.each(&draft.automata, |scope, automaton| scope.automaton(automaton, &mut actions));
        let synchronisations = automata.as_ref().map(|automata| synchronisations(draft, automata, &mut actions));
        if draft.format == Format::Prism
            && options.target.is_some()
            && let (Some(variables), Some(modules), Some(synchronisations)) = (&variables, &automata, &synchronisations)
        {
            self.built_in_labels = Some(BuiltInLabels::new(variables, modules, synchronisations));
        }
        let query = self.question(options)?;
        let network = Network {
            name: draft.name.clone(),
            constants: self.named_constants(),
            clocks: clocks?.into(),
            variables: variables?.into(),
            synchronisations: synchronisations?.into(),
            actions: actions.names,
            automata: automata?.into(),
            entering: draft.entering(),
            rescales_weights: draft.rescales_weights(),
            drawn: matches!(draft.format, Format::Pta | Format::Uppaal),
        };
        self.each(&draft.restrictions, |scope, restriction| scope.check_restriction(restriction, &network))?;
        Some(Model { network, query, warnings: std::mem::take(&mut self.warnings) })
    }

    fn named_constants(&self) -> IndexVec<ConstantId, Constant> {
        let mut constants = IndexVec::new();
        for (written, evaluated) in self.draft.constants.iter().zip(&self.constants) {
            let value = evaluated.as_ref().ok().map(|(value, _)| value.clone());
            constants.push(Constant { name: written.name.text.clone(), value, span: written.name.span });
        }
        constants
    }

    fn check_restriction(&mut self, restriction: &Term, network: &Network) -> Option<()> {
        let message = match self.typed(restriction, Type::Bool)?.value(&Initial(network)) {
            Ok(truth) if truth.is_true() => return Some(()),
            Ok(_) => "this restriction excludes the initial values, so the model has no initial state",
            Err(_) => "this restriction of the initial states is not supported",
        };
        self.fail(fault(Code::Unsupported, message, restriction.span))
    }

    fn fixed_as(&mut self, term: &Term, wanted: Type) -> Option<Value> {
        let value = self.typed(term, wanted)?.value(&());
        self.errors.keep(value)
    }

    fn integer(&mut self, term: &Term) -> Option<i64> {
        let value = self.fixed_as(term, Type::Integer)?;
        value.to_integer().or_else(|| match value.to_rational().denominator().is_one() {
            true => self.fail(fault(Code::Limit, "a variable holds at most 64 bits, which is the limit", term.span)),
            false => self.fail(fault(Code::Type, format!("expected an integer, found {value}"), term.span)),
        })
    }

    fn clock(&mut self, clock: &draft::Variable) -> Option<Clock> {
        let initial = match &clock.initial {
            Some(term) => {
                let value = self.typed(term, Type::Real)?;
                let time = self.clock_setting(value)?.value(&());
                self.errors.keep(time)?.to_rational()
            }
            None => Rational::ZERO,
        };
        if initial < Rational::ZERO {
            return self.fail(fault(Code::OutOfRange, "a clock cannot start below 0", clock.span));
        }
        Some(Clock { name: clock.name.text.clone(), initial, span: clock.name.span })
    }

    fn variable(&mut self, variable: &draft::Variable) -> Option<Variable> {
        let is_boolean = matches!(variable.domain, Domain::Bool);
        let [low, high] = match &variable.domain {
            Domain::Range(bounds) => bounds.each_ref().map(|bound| self.integer(bound)),
            _ => [Some(0), Some(1)],
        };
        let initial = match &variable.initial {
            Some(term) if is_boolean => self.fixed_as(term, Type::Bool).map(|truth| truth.is_true().into()),
            Some(term) => self.integer(term),
            None => low,
        };
        let (name, low, high, initial) = (&variable.name.text, low?, high?, initial?);
        if !(low..=high).contains(&initial) {
            let message = match low > high {
                true => format!("the range {low}..{high} of {} is empty", cited(name)),
                false => format!("{} starts at {initial}, outside its range {low}..{high}", cited(name)),
            };
            return self.fail(fault(Code::OutOfRange, message, variable.span));
        }
        Some(Variable { name: name.clone(), is_boolean, low, high, initial, span: variable.name.span })
    }

    fn automaton(&mut self, automaton: &draft::Automaton, actions: &mut Actions) -> Option<Automaton> {
        let locations = self.each(&automaton.locations.raw, |scope, location| {
            let &draft::Location { is_initial, is_final, is_urgent, position, span, .. } = location;
            let invariant = scope.condition(location.invariant.as_ref(), span)?;
            Some(Location {
                name: location.name.text.clone(),
                invariant,
                is_initial,
                is_final,
                is_urgent,
                position,
                span,
            })
        });
        let edges = self.each(&automaton.edges.raw, |scope, edge| {
            scope.edge(edge, edge.action.as_deref().map(|action| actions.id(action)))
        });
        Some(Automaton { name: automaton.name.text.clone(), locations: locations?.into(), edges: edges?.into() })
    }
}

fn synchronisations(draft: &Draft, automata: &[Automaton], actions: &mut Actions) -> Vec<Synchronisation> {
    if let Some(stated) = &draft.synchronisations {
        let lowered = stated.iter().map(|stated| Synchronisation {
            name: stated.name.clone(),
            participants: stated
                .participants
                .iter()
                .map(|(who, what)| (AutomatonId::new(*who), actions.id(what)))
                .collect(),
        });
        return lowered.collect();
    }
    let mut all: Vec<_> =
        actions.names.iter().map(|name| Synchronisation { name: name.clone(), participants: Vec::new() }).collect();
    for (index, automaton) in automata.iter().enumerate() {
        for action in automaton.edges.iter().filter_map(|edge| edge.action) {
            let (participants, participant) =
                (&mut all[action.index()].participants, (AutomatonId::new(index), action));
            if participants.last() != Some(&participant) {
                participants.push(participant);
            }
        }
    }
    all
}

/// The state that a network starts in.
struct Initial<'a>(&'a Network);

impl Environment for Initial<'_> {
    fn variable(&self, variable: VariableId) -> Option<i64> {
        Some(self.0.variables[variable].initial)
    }

    fn location(&self, automaton: AutomatonId) -> Option<LocationId> {
        Some(self.0.initial_location(automaton))
    }

    fn clock(&self, clock: ClockId) -> Option<Value> {
        Some(self.0.clocks[clock].initial.clone().into())
    }
}
