//! Lowers a whole draft, part by part: constants, clocks, variables, automata, and then the question.
//!
//! It gives a model only if no part has an error. A part is lowered even if an earlier one has failed, so that one run
//! finds the errors of all.

use index_vec::IndexVec;
use loopfold_model::expr::Environment;
use loopfold_model::network::{Constant, Instance, Template, UpdateOrder};
use loopfold_model::value::Value;
use loopfold_model::{
    AutomatonId, ClockId, Code, ConstantId, Diagnostic, LocationId, Model, Network, Options, VariableId, limits,
};

use super::built_in::BuiltInLabels;
use super::channels::unmatched_channels;
use super::scope::{Constants, Meaning, Scope};
use super::synchronisations::{Actions, synchronisations};
use super::unit::TimeUnit;
use crate::draft::{self, Draft};
use crate::errors::error_at;
use crate::format::Format;
use crate::prism::TIME_UNIT;
use crate::syntax::{Term, Type};

/// Lowers `draft`, with the question that `options` ask about it.
pub fn lower(draft: &Draft, options: &Options, constants: Constants) -> Result<Model, Vec<Diagnostic>> {
    let mut scope = Scope::with_constants(draft, options, constants);
    let model = scope.model(options);
    scope.finish(model)
}

/// Lowers `draft` without any question. Only the constants of `options` count.
pub fn lower_network(draft: &Draft, options: &Options) -> Result<Network, Vec<Diagnostic>> {
    let mut scope = Scope::with_constants(draft, options, Constants::Folded);
    let network = scope.network_in_its_unit(false);
    scope.finish(network)
}

impl Scope<'_> {
    /// Returns what was `lowered` if there has been no error, and else takes the errors.
    pub(super) fn finish<T>(&mut self, lowered: Option<T>) -> Result<T, Vec<Diagnostic>> {
        match lowered {
            Some(lowered) if self.errors.is_empty() => Ok(lowered),
            _ => {
                debug_assert!(!self.errors.is_empty(), "lowering fails only once it has recorded an error");
                Err(std::mem::take(&mut self.errors).into_vec())
            }
        }
    }

    fn model(&mut self, options: &Options) -> Option<Model> {
        self.check_clock_count()?;
        self.read_time_unit()?;
        let network = self.network(options.target.is_some());
        let query = self.query(options, network.as_ref())?;
        let network = network?;
        self.check_network(&network);
        Some(Model { network, query, warnings: std::mem::take(&mut self.warnings) })
    }

    /// Does as [`Self::network`], after what must come before that.
    pub(super) fn network_in_its_unit(&mut self, needs_built_in_labels: bool) -> Option<Network> {
        self.check_clock_count()?;
        self.read_time_unit()?;
        self.network(needs_built_in_labels)
    }

    /// Records the errors and the warnings that only the whole `network` shows.
    pub(super) fn check_network(&mut self, network: &Network) {
        self.warnings.extend(unmatched_channels(&network.automata, &network.channels));
        for restriction in &self.draft.restrictions {
            self.check_restriction(restriction, network);
        }
    }

    fn network(&mut self, needs_built_in_labels: bool) -> Option<Network> {
        let draft = self.draft;
        let (clocks, variables): (Vec<_>, Vec<_>) = draft.variables.iter().partition(|variable| variable.is_clock());
        let clocks = self.lower_each(clocks, Self::clock);
        let variables = self.lower_each(variables, Self::variable);
        let mut actions = Actions::default();
        self.declare_channels(&mut actions);
        let automata = self.lower_each(&draft.automata, |scope, automaton| scope.automaton(automaton, &mut actions))?;
        let variables = variables?;
        let synchronisations = synchronisations(draft, &automata, &mut actions);
        if draft.format == Format::Prism && needs_built_in_labels {
            self.built_in_labels = Some(BuiltInLabels::new(&variables, &automata, &synchronisations));
        }
        Some(Network {
            name: draft.name.clone(),
            constants: self.named_constants(),
            clocks: clocks?,
            variables,
            actions: actions.names,
            channels: actions.channels,
            templates: templates(draft),
            priorities: IndexVec::new(),
            automata,
            synchronisations,
            entering: draft.entering(),
            update_order: UpdateOrder::ByStage,
            rescales_weights: draft.rescales_weights(),
            drawn: draft.format == Format::Pta && draft.automata.len() == 1,
        })
    }

    fn check_clock_count(&mut self) -> Option<()> {
        let clocks: Vec<&draft::Variable> =
            self.draft.variables.iter().filter(|variable| variable.is_clock()).collect();
        let Some(first_too_many) = clocks.get(limits::CLOCKS) else { return Some(()) };
        let message = format!("the model has {} clocks, and the limit is {}", clocks.len(), limits::CLOCKS);
        self.fail(error_at(Code::Limit, message, first_too_many.name.span))
    }

    /// Takes the unit of time from its constant, if this is a PRISM model that has one.
    fn read_time_unit(&mut self) -> Option<()> {
        if self.draft.format == Format::Prism
            && let Some(&Meaning::Constant(id)) = self.names.get(TIME_UNIT)
        {
            let span = self.draft.constants[id].name.span;
            let value = self.constant_value(&Term::name(TIME_UNIT, span))?;
            self.time_unit = self.record(TimeUnit::new(value, span))?;
        }
        Some(())
    }

    fn named_constants(&self) -> IndexVec<ConstantId, Constant> {
        let mut constants = IndexVec::new();
        for (written, evaluated) in self.draft.constants.iter().zip(&self.constants) {
            let name = &written.name;
            constants.push(Constant { name: name.text.clone(), value: evaluated.value().cloned(), span: name.span });
        }
        constants
    }

    /// Records an error unless `restriction` holds in the initial state of `network`.
    fn check_restriction(&mut self, restriction: &Term, network: &Network) {
        let Some(condition) = self.term_of_type(restriction, Type::Bool) else { return };
        let message = match condition.value(&InitialState(network)) {
            Ok(truth) if truth.is_true() => return,
            Ok(_) => "this restriction excludes the initial values, so the model has no initial state",
            Err(_) => "this restriction of the initial states is not supported",
        };
        self.errors.push(error_at(Code::Unsupported, message, restriction.span));
    }
}

/// Groups the automata of `draft` by what they are made from.
fn templates(draft: &Draft) -> Vec<Template> {
    let mut counts = draft.templates.clone();
    if counts.is_empty() {
        counts = draft.automata.iter().map(|automaton| (automaton.name.text.clone(), 1)).collect();
    }
    let instance = |(automaton, made): (_, &draft::Automaton)| Instance::new(automaton, made.edges.indices().collect());
    let mut instances = draft.automata.iter_enumerated().map(instance);
    let template =
        |(name, count)| Template { name, instances: instances.by_ref().take(count).collect(), outline: None };
    counts.into_iter().map(template).collect()
}

/// The state that a network starts in.
struct InitialState<'a>(&'a Network);

impl Environment for InitialState<'_> {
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
