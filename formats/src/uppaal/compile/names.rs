//! What UPPAAL's names mean, scope by scope, and what an expression comes to once its names are resolved.

use std::rc::Rc;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::program::{Code, Index, Place, Procedure};
use loopfold_model::{ChannelId, Diagnostic};
use rustc_hash::FxHashMap;

use super::types::{Qualified, Type};
use crate::errors::error_at;
use crate::syntax::{self, Name};
use crate::wording::cited;

/// Code whose value is a number, with its kind.
#[derive(Clone)]
pub struct Number {
    pub code: Code,
    pub sort: syntax::Type,
}

/// Cells in memory, with their type.
#[derive(Clone)]
pub struct Stored {
    pub place: Place,
    pub ty: Type,
    pub is_const: bool,
    /// The declared name that it is reached from.
    pub name: Rc<str>,
}

/// A channel, or an array of them, which may be a part of a larger array.
#[derive(Clone)]
pub struct Channels {
    pub id: ChannelId,
    /// The elements of the whole array before it, as far as they are known before the model runs.
    pub offset: usize,
    pub indices: Vec<Index>,
    pub ty: Type,
}

/// What an expression comes to.
#[derive(Clone)]
pub enum Operand {
    Number(Number),
    Stored(Stored),
    Channels(Channels),
    /// Code that has effects and no value.
    Effect(Code),
}

/// A parameter of a function.
pub struct Parameter {
    pub declared: Qualified,
    pub is_reference: bool,
    /// The first of the function's locals that hold it.
    pub local: usize,
}

/// A function of the model, as its callers see it.
pub struct Callable {
    pub procedure: Rc<Procedure>,
    pub result: Type,
    pub parameters: Vec<Parameter>,
    /// The levels of nesting that a call of it takes.
    pub height: usize,
}

/// The code that stands for a constant wherever it is read.
pub struct Definition {
    pub number: Number,
    /// Its levels of nesting.
    pub height: usize,
    /// Its operators and operands.
    pub parts: usize,
}

/// What a name means.
#[derive(Clone)]
pub enum Meaning {
    Constant(Rc<Definition>),
    /// Something that outlives any call.
    Stored(Stored),
    /// A local of the frame with this number.
    Local(Stored, usize),
    Channels(Channels),
    Function(Rc<Callable>),
    Type(Qualified),
    /// A constant without a value, or something that Loopfold lacks. It is this error only if it is used.
    Unusable(Rc<Diagnostic>),
}

/// The names that one block, template or model declares.
pub type Scope = FxHashMap<String, Meaning>;

/// The scopes around the code that is being compiled, outermost first.
#[derive(Default)]
pub struct Names {
    scopes: Vec<Scope>,
}

impl Names {
    pub fn enter(&mut self) {
        self.scopes.push(Scope::default());
    }

    /// Ends the innermost scope, and returns it.
    pub fn leave(&mut self) -> Scope {
        self.scopes.pop().unwrap_or_default()
    }

    /// Adds a name to the innermost scope, where it hides those of the outer ones.
    pub fn declare(&mut self, name: &Name, meaning: Meaning) -> Fallible<()> {
        let innermost = self.scopes.last_mut().expect("names are declared within a scope");
        if innermost.insert(name.text.clone(), meaning).is_some() {
            let message = format!("{} is declared twice", cited(&name.text));
            return Err(error_at(loopfold_model::Code::Syntax, message, name.span));
        }
        Ok(())
    }

    pub fn get(&self, name: &str) -> Option<&Meaning> {
        self.scopes.iter().rev().find_map(|scope| scope.get(name))
    }

    /// Returns all the names in scope.
    pub fn visible(&self) -> impl Iterator<Item = &str> {
        self.scopes.iter().flat_map(|scope| scope.keys()).map(String::as_str)
    }
}
