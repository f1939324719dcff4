//! Compiles the terms of questions, whose names mean what they would in a target, and what a file of questions defines.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Expr;
use loopfold_model::question::Reward;

use super::compiler::Compiler;
use super::constants::Source;
use super::names::Meaning;
use super::types::Type;
use crate::draft::{Constant, Formula};
use crate::errors::unsupported;
use crate::lower::counted::{no_rewards, time, undeclared_reward};
use crate::lower::forms::{Deadlock, Lowered, Resolver, one};
use crate::queries::Definitions;
use crate::stated;
use crate::syntax::{self, Term};

impl Compiler<'_> {
    /// Declares what a file of questions defines. As in UPPAAL's own language, a name must be declared before it is used.
    pub fn define(&mut self, definitions: &Definitions) -> Fallible<()> {
        for Constant { name, declared_type, value, .. } in &definitions.constants {
            let ty = match declared_type {
                Some(syntax::Type::Bool) => Type::Bool,
                Some(syntax::Type::Real) => Type::Double,
                Some(syntax::Type::Integer) | None => Type::Integer(None),
            };
            self.in_frame(|compiler| compiler.declare_constant(name, &ty, Source::Written(value.as_ref())))?;
        }
        let mut formulas: Vec<&Formula> = definitions.formulas.iter().chain(&definitions.labels).collect();
        formulas.sort_by_key(|formula| formula.name.span);
        for Formula { name, body, .. } in formulas {
            let meaning = self.as_target(|compiler| compiler.in_frame(|compiler| compiler.formula(body)));
            self.names.declare(name, meaning.unwrap_or_else(|error| Meaning::Unusable(error.into())))?;
        }
        Ok(())
    }

    /// Compiles the `body` of a formula, which is written out wherever its name is used.
    fn formula(&mut self, body: &Term) -> Fallible<Meaning> {
        let definition = self.definition(body)?;
        if !self.frame.locals.is_empty() {
            return Err(unsupported("a formula with a quantifier over so many values", body.span));
        }
        Ok(Meaning::Constant(definition.into()))
    }
}

impl Resolver for Compiler<'_> {
    fn condition(&mut self, term: &Term, deadlock: &mut Deadlock) -> Lowered<Expr> {
        self.deadlock = Some(*deadlock);
        let condition = self.as_target(|compiler| compiler.condition(Some(term), term.span));
        *deadlock = self.deadlock.take().unwrap_or_default();
        condition.map_err(one)
    }

    fn number(&mut self, term: &Term) -> Lowered<Expr> {
        self.as_target(|compiler| compiler.expression(term)).map_err(one)
    }

    fn reward(&mut self, reward: &stated::Reward, _goal: &Expr) -> Lowered<Reward> {
        match reward {
            stated::Reward::Time => Ok(time()),
            stated::Reward::Named(name) => undeclared_reward(name, &self.network, &[]).map_err(one),
            stated::Reward::Numbered(term) | stated::Reward::Accumulated { amount: term, .. } => {
                Err(one(no_rewards(term.span)))
            }
        }
    }
}
