//! Reads an UPPAAL source, part by part: the system, the templates that it uses, the declarations, and the processes.
//!
//! A template that the system does not use is not read, so it may hold anything.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::question::Questions;
use loopfold_model::{Code, Model, Network, Options, Query, Span, network};
use rustc_hash::{FxHashMap, FxHashSet};

use super::compile::{Compiler, Owner};
use super::outline::outline;
use super::processes::{Family, Instantiations};
use super::syntax::{Declaration, System, Template, read_system};
use super::xml::{self, Element};
use crate::errors::{Errors, error_at, error_with_help, no_such};
use crate::lower::forms::lower_each_question;
use crate::lower::{Constants, final_locations_target};
use crate::queries::File;
use crate::surveyed::SurveyedConstant;
use crate::syntax::characters::normalised;
use crate::syntax::{MappedText, Name};
use crate::wording::cited;

/// As much of an UPPAAL source as could be read.
pub struct Reading<'a> {
    compiler: Compiler<'a>,
    /// The text of each query, with the place of its element.
    queries: Vec<(MappedText, Span)>,
    /// Whether all the declarations have been met, so that a value which is given for none of them is an error.
    is_complete: bool,
    errors: Errors,
}

impl<'a> Reading<'a> {
    /// Reads `source`. Only the constants of `options` count.
    pub fn new(source: &str, options: &'a Options, treatment: Constants) -> Self {
        let compiler = Compiler::new(source.len(), options, treatment);
        let mut reading = Self { compiler, queries: Vec::new(), is_complete: false, errors: Errors::default() };
        let outcome = xml::parse(source).and_then(|root| reading.read(&root));
        reading.errors.record(outcome);
        reading
    }

    /// The network so far. After an error it may lack processes and edges.
    pub fn partial_network(&self) -> &Network {
        &self.compiler.network
    }

    /// The constants that have been met.
    pub fn constants(&self) -> &[SurveyedConstant] {
        &self.compiler.surveyed
    }

    /// The text of each query, with the place of its element.
    pub fn queries(&self) -> &[(MappedText, Span)] {
        &self.queries
    }

    /// Returns the network with the questions of `file`, if there is no error outside those.
    pub fn into_questions(mut self, file: Fallible<File>) -> Result<Questions, Errors> {
        let file = self.errors.record(file).unwrap_or_default();
        if self.is_complete {
            let defined = self.compiler.define(&file.definitions);
            self.is_complete = self.errors.record(defined).is_some();
        }
        let questions =
            if self.errors.is_empty() { lower_each_question(file.questions, &mut self.compiler) } else { Vec::new() };
        Ok(Questions { network: self.into_network()?, end: None, questions, warnings: Vec::new() })
    }

    /// Returns the network, if there was no error.
    pub fn into_network(mut self) -> Result<Network, Errors> {
        self.check_given_constants();
        if self.errors.is_empty() { Ok(self.compiler.network) } else { Err(self.errors) }
    }

    /// Returns the network with the question that `options` ask about it, if there is no error.
    pub fn into_model(mut self, options: &Options) -> Result<Model, Errors> {
        self.check_given_constants();
        if self.errors.is_empty() {
            let query = self.query(options);
            if let Some(query) = self.errors.record(query) {
                return Ok(Model { network: self.compiler.network, query, warnings: Vec::new() });
            }
        }
        Err(self.errors)
    }

    fn check_given_constants(&mut self) {
        if self.is_complete {
            self.errors.extend(self.compiler.unknown_constants());
        }
    }

    fn query(&mut self, options: &Options) -> Fallible<Query> {
        if let Some(name) = &options.property {
            let message = format!("the model has no property {}", cited(name));
            let help = "it has none about expected time; give a target instead";
            return Err(error_with_help(Code::UnknownName, message, Span::NOWHERE, help));
        }
        let target = match &options.target {
            Some(text) => self.compiler.target(text)?,
            None => final_locations_target(&self.compiler.network).ok_or_else(|| {
                let help = "name the last location with `--target`";
                error_with_help(Code::MissingTarget, "no location is plainly where a run ends", Span::NOWHERE, help)
            })?,
        };
        Ok(Query {
            objective: options.objective.unwrap_or_default(),
            target: target.condition,
            target_text: target.text,
        })
    }

    fn read(&mut self, root: &Element<'_>) -> Fallible<()> {
        let formulas =
            root.children("queries").flat_map(|it| it.children("query")).flat_map(|it| it.children("formula"));
        self.queries = formulas.map(|formula| (formula.mapped_text().clone(), formula.span)).collect();
        let system = read_system(root)?;
        let mut instantiations = Instantiations::default();
        for declaration in &system.declarations {
            if let Declaration::Instantiation(instantiation) = declaration {
                instantiations.add(instantiation)?;
            }
        }
        let templates = self.used_templates(root, &system, &instantiations)?;
        if !self.errors.is_empty() {
            return Ok(());
        }
        self.compiler.enter_model()?;
        for declaration in system.declarations.iter().filter(|it| !matches!(it, Declaration::Instantiation(_))) {
            self.compiler.declare(declaration)?;
        }
        self.make_processes(&system, &instantiations, &templates)?;
        self.is_complete = true;
        Ok(())
    }

    /// Reads the templates that the system's processes are made from, in the order of the file.
    fn used_templates(
        &mut self,
        root: &Element<'_>,
        system: &System,
        instantiations: &Instantiations,
    ) -> Fallible<Vec<Template>> {
        let mut listed = FxHashSet::default();
        let mut wanted: FxHashMap<String, Name> = FxHashMap::default();
        for name in system.levels.iter().flatten() {
            if !listed.insert(&name.text) {
                return Err(error_at(Code::Syntax, format!("{} is listed twice", cited(&name.text)), name.span));
            }
            let lineage = instantiations.lineage(name);
            self.compiler.spend(lineage.instantiations.len(), name.span)?;
            wanted.entry(lineage.template_name.text.clone()).or_insert(lineage.template_name);
        }
        let mut known = Vec::new();
        let mut templates = Vec::new();
        for element in root.children("template") {
            let name = normalised(&element.required_child("name")?.text()?).into_owned();
            if wanted.remove(&name).is_some() {
                let template = Template::read(element, name.clone(), &mut self.errors);
                templates.extend(self.errors.record(template));
            }
            known.push(name);
        }
        match wanted.into_values().min_by_key(|name| name.span) {
            Some(name) => Err(no_such("template", &name.text, name.span, known.iter().map(String::as_str))),
            None => Ok(templates),
        }
    }

    fn make_processes(
        &mut self,
        system: &System,
        instantiations: &Instantiations,
        templates: &[Template],
    ) -> Fallible<()> {
        let compiler = &mut self.compiler;
        let numbers: FxHashMap<&str, usize> =
            templates.iter().zip(0..).map(|(it, number)| (it.name.as_str(), number)).collect();
        // How a process's names are qualified depends on how many others there are, so all are counted first.
        let mut families = Vec::new();
        let mut counts = vec![0; templates.len()];
        let mut total = 0;
        for (names, priority) in system.levels.iter().zip(0..) {
            for name in names {
                let lineage = instantiations.lineage(name);
                let number = numbers[lineage.template_name.text.as_str()];
                let family = Family::new(compiler, name, lineage, &templates[number], total)?;
                counts[number] += family.count();
                total += family.count();
                families.push((family, number, priority));
            }
        }

        let drawn = |it: &Template| network::Template {
            name: it.name.clone(),
            instances: Vec::new(),
            outline: Some(outline(it)),
        };
        compiler.network.templates = templates.iter().map(drawn).collect();
        compiler.network.drawn = total == 1;
        compiler.network.name = (total == 1).then(|| templates[0].name.clone());
        for (family, number, priority) in families {
            let owner = Owner { is_alone: total == 1, has_siblings: counts[number] > 1, ..Owner::default() };
            let instances = family.make(compiler, &owner, &mut self.errors)?;
            if system.levels.len() > 1 {
                compiler.network.priorities.extend(instances.iter().map(|_| priority));
            }
            compiler.network.templates[number].instances.extend(instances);
        }
        Ok(())
    }
}
