//! Works out which processes the `system` line stands for, and makes an automaton of each.
//!
//! A name on that line is a template, or an instantiation that passes arguments on to a template or to another instantiation.
//! It gives one process for each combination of the values of its own parameters.

use std::ops::RangeInclusive;
use std::rc::Rc;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::{Automaton, Instance, Location};
use loopfold_model::{Code, limits};
use rustc_hash::FxHashMap;

use super::compile::{Actual, Compiler, Owner, check_count, length};
use super::edges::{combinations, edges};
use super::syntax::{Declarator, Instantiation, Template};
use crate::errors::{Errors, error_at};
use crate::syntax::Name;
use crate::wording::cited;

/// What a name on the `system` line is made from.
pub struct Lineage {
    /// The instantiations that lead from the name to its template.
    pub instantiations: Vec<Rc<Instantiation>>,
    pub template_name: Name,
}

/// The instantiations that have been declared, each with its position among them.
#[derive(Default)]
pub struct Instantiations(FxHashMap<String, (usize, Rc<Instantiation>)>);

impl Instantiations {
    pub fn add(&mut self, instantiation: &Rc<Instantiation>) -> Fallible<()> {
        let name = &instantiation.name;
        match self.0.insert(name.text.clone(), (self.0.len(), Rc::clone(instantiation))) {
            Some(_) => Err(error_at(Code::Syntax, format!("{} is declared twice", cited(&name.text)), name.span)),
            None => Ok(()),
        }
    }

    /// Follows `name` to a template. An instantiation can use only those before it, so this ends.
    pub fn lineage(&self, name: &Name) -> Lineage {
        let mut lineage = Lineage { instantiations: Vec::new(), template_name: name.clone() };
        let mut limit = usize::MAX;
        while let Some((position, instantiation)) = self.0.get(&lineage.template_name.text).filter(|it| it.0 < limit) {
            limit = *position;
            lineage.template_name = instantiation.template.clone();
            lineage.instantiations.push(Rc::clone(instantiation));
        }
        lineage
    }
}

/// The processes that one name on the `system` line stands for.
pub struct Family<'a> {
    pub name: &'a Name,
    pub instantiations: Vec<Rc<Instantiation>>,
    pub template: &'a Template,
    /// The values of each of the name's own parameters.
    pub ranges: Vec<RangeInclusive<i64>>,
}

impl<'a> Family<'a> {
    /// Makes the family of `name`, unless that would make too many processes after `earlier` ones.
    pub fn new(
        compiler: &mut Compiler<'_>,
        name: &'a Name,
        lineage: Lineage,
        template: &'a Template,
        earlier: usize,
    ) -> Fallible<Self> {
        name.check_as_qualifier()?;
        let parameters = lineage.instantiations.first().map_or(&template.parameters, |first| &first.parameters);
        let ranges =
            parameters.iter().map(|it| compiler.values_of_parameter(it, name.span)).collect::<Fallible<_>>()?;
        let family = Self { name, instantiations: lineage.instantiations, template, ranges };
        if family.count().saturating_add(earlier) > limits::AUTOMATA {
            let message = format!("this makes more than {} processes, which is the limit", limits::AUTOMATA);
            return Err(error_at(Code::Limit, message, name.span));
        }
        Ok(family)
    }

    pub fn count(&self) -> usize {
        self.ranges.iter().map(length).fold(1, usize::saturating_mul)
    }

    /// Adds its processes to the network. An error in a label is added to `errors`, and costs only that label.
    pub fn make(&self, compiler: &mut Compiler<'_>, owner: &Owner, errors: &mut Errors) -> Fallible<Vec<Instance>> {
        let mut instances = Vec::new();
        for values in combinations(&self.ranges) {
            let mut name = self.name.text.clone();
            if !values.is_empty() {
                name += &format!("({})", values.iter().map(i64::to_string).collect::<Vec<_>>().join(", "));
            }
            let mut owner = Owner { qualifier: format!("{name}."), ..owner.clone() };
            owner.constant_qualifier = format!("{}.", if owner.has_siblings { &self.template.name } else { &name });
            compiler.owner = Some(owner);
            compiler.names.enter();
            let made =
                self.declare_own(compiler, values).and_then(|()| automaton(compiler, name, self.template, errors));
            let scope = compiler.names.leave();
            compiler.owner = None;

            let (automaton, instance) = made?;
            compiler.process_scopes.push(scope);
            compiler.network.automata.push(automaton);
            instances.push(instance);
        }
        Ok(instances)
    }

    /// Declares the parameters and the locals of the process whose free parameters have these `values`.
    fn declare_own(&self, compiler: &mut Compiler<'_>, values: Vec<i64>) -> Fallible<()> {
        compiler.in_frame(|compiler| {
            let mut actuals: Vec<_> = values.into_iter().map(|value| Actual::of_value(value, self.name.span)).collect();
            let mut callee = self.name;
            for instantiation in &self.instantiations {
                compiler.spend(1, instantiation.name.span)?;
                actuals = compiler.in_scope(|compiler| {
                    bind_all(compiler, &instantiation.parameters, actuals, callee, true)?;
                    instantiation.arguments.iter().map(|argument| compiler.actual(argument)).collect::<Fallible<_>>()
                })?;
                callee = &instantiation.template;
            }
            bind_all(compiler, &self.template.parameters, actuals, callee, false)
        })?;
        self.template.declarations.iter().try_for_each(|declaration| compiler.declare(declaration))
    }
}

/// Binds the `parameters` of what is named as `callee`.
fn bind_all(
    compiler: &mut Compiler<'_>,
    parameters: &[Declarator],
    actuals: Vec<Actual>,
    callee: &Name,
    passes_on: bool,
) -> Fallible<()> {
    check_count(&callee.text, parameters.len(), actuals.len(), callee.span)?;
    parameters.iter().zip(actuals).try_for_each(|(parameter, actual)| compiler.bind(parameter, actual, passes_on))
}

/// Makes the automaton of a process whose own names are in scope. It also says how its parts match the template's.
fn automaton(
    compiler: &mut Compiler<'_>,
    name: String,
    template: &Template,
    errors: &mut Errors,
) -> Fallible<(Automaton, Instance)> {
    let mut automaton = Automaton { name, ..Automaton::default() };
    // A process that lets no time pass before its end only sets the others up, and says nothing of when a run has ended.
    let only_sets_up =
        !compiler.network.drawn && template.locations.iter().all(|it| it.is_final || it.is_urgent || it.is_committed);
    for (id, location) in template.locations.iter_enumerated() {
        compiler.spend(2 + location.name.text.len() / 64, location.span)?;
        let invariant = compiler.condition(location.labels.invariant.as_ref(), location.span);
        automaton.locations.push(Location {
            name: location.name.text.clone(),
            invariant: match unless_limit(invariant, errors)? {
                Some(invariant) => invariant,
                None => compiler.condition(None, location.span)?,
            },
            is_initial: id == template.initial,
            is_final: location.is_final && !only_sets_up,
            is_urgent: location.is_urgent,
            is_committed: location.is_committed,
            position: location.position,
            span: location.span,
        });
    }
    let mut instance = Instance::new(compiler.network.automata.next_idx(), Vec::new());
    for (id, written) in template.edges.iter_enumerated() {
        for made in unless_limit(edges(compiler, template, written), errors)?.into_iter().flatten() {
            let edge = automaton.edges.push(made.edge);
            instance.drawn_edges.push(id);
            if made.routes.len() != written.routes.len() {
                instance.drawn_branches.insert(edge, made.routes);
            }
        }
    }
    Ok((automaton, instance))
}

/// Records the error of `result` and goes on, unless it is a limit, which all that follows would only meet again.
fn unless_limit<T>(result: Fallible<T>, errors: &mut Errors) -> Fallible<Option<T>> {
    match result {
        Err(error) if error.code == Code::Limit || errors.is_full() => Err(error),
        // Each process of a template has the same mistake, though its message may name that process.
        Err(error) if errors.iter().any(|earlier| earlier.span == error.span) => Ok(None),
        result => Ok(errors.record(result)),
    }
}
