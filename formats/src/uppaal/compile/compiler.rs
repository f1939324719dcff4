//! The state of compiling a model: the network so far, the names in scope, and what is left of the budgets.
//!
//! The other modules add its methods. Each fails at the first error, and leaves the scopes and the depth as it found them.

use std::rc::Rc;

use index_vec::IndexVec;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::{Entering, UpdateOrder};
use loopfold_model::program::{Local, Numbers};
use loopfold_model::{AutomatonId, Code, ConstantId, Network, Options, Span, limits};
use rustc_hash::FxHashMap;

use super::names::{Names, Scope};
use super::types::Type;
use crate::errors::{error_at, too_deep};
use crate::lower::Constants;
use crate::lower::forms::Deadlock;
use crate::surveyed::SurveyedConstant;
use crate::syntax::Term;
use crate::syntax::characters::normalised;
use crate::wording::cited;

/// The operators, operands and cells that templates, `select`, quantifiers and arrays may add to a model.
const MAX_ADDED_PARTS: usize = 2_000_000;

/// The locals of the function or the label that is being compiled.
#[derive(Default)]
pub struct Frame {
    /// No two frames have one number.
    pub number: usize,
    pub locals: Vec<Local>,
    /// The type of the function's result, unless this is a label's frame.
    pub result: Option<Type>,
}

/// The process whose template is being compiled.
#[derive(Clone, Default)]
pub struct Owner {
    /// What stands before the names of its variables, such as `P(1).`.
    pub qualifier: String,
    /// What stands before the names of its constants. It is the template's name if that has several processes, since one
    /// value is given for them all.
    pub constant_qualifier: String,
    /// Whether it is the model's only process. Its names are then qualified only where they hide a global one.
    pub is_alone: bool,
    /// Whether its template has other processes too.
    pub has_siblings: bool,
}

pub struct Compiler<'a> {
    pub network: Network,
    /// The constants that a value can be given for.
    pub surveyed: Vec<SurveyedConstant>,
    pub names: Names,
    /// What each process declares, which a target may read.
    pub process_scopes: IndexVec<AutomatonId, Scope>,
    /// The process that is being made, unless the declarations are global.
    pub owner: Option<Owner>,
    /// Whether the code is a target's, which may name processes and locations.
    pub is_in_target: bool,
    /// How `deadlock` is read, if the code is the condition of a question.
    pub(super) deadlock: Option<Deadlock>,
    pub(super) treatment: Constants,
    /// The text that the options give for each constant.
    pub(super) given: FxHashMap<String, &'a str>,
    /// The constants in `surveyed`, by their names.
    pub(super) constant_ids: FxHashMap<String, ConstantId>,
    pub(super) frame: Frame,
    frames_so_far: usize,
    /// The levels of nesting around what is being compiled.
    depth: usize,
    /// The most that it has been, counting the functions that are called and the constants that are written out.
    pub(super) height: usize,
    /// The product of the sizes of the quantifiers that are being written out.
    pub(super) copies: usize,
    pub(super) parts_left: usize,
    /// What functions may still spend on computing constants.
    pub(super) steps_left: usize,
}

impl<'a> Compiler<'a> {
    /// Makes the compiler for a source of this many bytes, with nothing declared.
    pub fn new(source_bytes: usize, options: &'a Options, treatment: Constants) -> Self {
        let given = options.constants.iter().map(|(name, text)| (normalised(name.trim()).into_owned(), text.as_str()));
        Self {
            network: empty_network(),
            surveyed: Vec::new(),
            names: Names::default(),
            process_scopes: IndexVec::new(),
            owner: None,
            is_in_target: false,
            deadlock: None,
            treatment,
            given: given.collect(),
            constant_ids: FxHashMap::default(),
            frame: Frame::default(),
            frames_so_far: 0,
            depth: 0,
            height: 0,
            copies: 1,
            parts_left: MAX_ADDED_PARTS + source_bytes,
            steps_left: limits::STEPS,
        }
    }

    /// Counts parts that are made for what is written at `span`.
    pub fn spend(&mut self, parts: usize, span: Span) -> Fallible<()> {
        if let Some(left) = self.parts_left.checked_sub(parts) {
            self.parts_left = left;
            return Ok(());
        }
        self.parts_left = 0;
        let message = format!(
            "written out, processes, selections, quantifiers and arrays have more than {MAX_ADDED_PARTS} parts, which is the limit"
        );
        Err(error_at(Code::Limit, message, span))
    }

    /// Notes that something of this `height` stands at `span`, and fails if that nests too deeply.
    pub(super) fn reach(&mut self, height: usize, span: Span) -> Fallible<()> {
        self.height = self.height.max(self.depth + height);
        if self.depth + height > Term::MAX_HEIGHT { Err(too_deep(span)) } else { Ok(()) }
    }

    /// Goes one level deeper, into a part that is written at `span`. [`Self::ascend`] must follow unless this fails.
    pub(super) fn descend(&mut self, span: Span) -> Fallible<()> {
        self.spend(1, span)?;
        self.reach(1, span)?;
        self.depth += 1;
        Ok(())
    }

    pub(super) fn ascend(&mut self) {
        self.depth -= 1;
    }

    /// Runs `compile`, and also returns the levels of nesting of what it makes.
    pub(super) fn measuring_height<T>(&mut self, compile: impl FnOnce(&mut Self) -> T) -> (T, usize) {
        let outer = std::mem::replace(&mut self.height, self.depth);
        let compiled = compile(self);
        let own = self.height - self.depth;
        self.height = self.height.max(outer);
        (compiled, own)
    }

    /// Runs `compile` in a scope of its own.
    pub fn in_scope<T>(&mut self, compile: impl FnOnce(&mut Self) -> T) -> T {
        self.names.enter();
        let compiled = compile(self);
        self.names.leave();
        compiled
    }

    /// Runs `compile` in a frame of its own, which cannot read the locals of the one around it.
    pub fn in_frame<T>(&mut self, compile: impl FnOnce(&mut Self) -> T) -> T {
        self.frames_so_far += 1;
        let outer = std::mem::replace(&mut self.frame, Frame { number: self.frames_so_far, ..Frame::default() });
        let compiled = compile(self);
        self.frame = outer;
        compiled
    }

    /// Adds to the frame the cells of something that has this type and `description`, and returns the first.
    pub(super) fn add_locals(&mut self, ty: &Type, is_const: bool, description: &str, span: Span) -> Fallible<usize> {
        let first = self.frame.locals.len();
        if first + ty.cells() > limits::CELLS {
            let message = format!("the locals hold more than {} numbers here, which is the limit", limits::CELLS);
            return Err(error_at(Code::Limit, message, span));
        }
        self.spend(ty.cells(), span)?;
        let description: Rc<str> = description.into();
        ty.visit_cells("", &mut |_, cell| {
            self.frame.locals.push(Local { description: Rc::clone(&description), numbers: cell.numbers(is_const) });
        });
        Ok(first)
    }

    /// Adds to the frame a cell that is never checked against a range, and returns it.
    pub(super) fn add_plain_local(&mut self, name: &str) -> usize {
        self.frame.locals.push(Local { description: cited(name).into(), numbers: Numbers::Any });
        self.frame.locals.len() - 1
    }

    /// Returns what the network calls a variable, a clock or a channel that is about to be declared as `name`.
    pub(super) fn qualified(&self, name: &str) -> String {
        match &self.owner {
            Some(owner) if !owner.is_alone || self.names.get(name).is_some() => format!("{}{name}", owner.qualifier),
            _ => name.into(),
        }
    }
}

fn empty_network() -> Network {
    Network {
        name: None,
        constants: IndexVec::new(),
        clocks: IndexVec::new(),
        variables: IndexVec::new(),
        actions: IndexVec::new(),
        channels: IndexVec::new(),
        automata: IndexVec::new(),
        templates: Vec::new(),
        priorities: IndexVec::new(),
        synchronisations: IndexVec::new(),
        entering: Entering::IsDisabled,
        update_order: UpdateOrder::EdgeByEdge,
        rescales_weights: false,
        drawn: false,
    }
}
