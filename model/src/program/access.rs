//! What some code may read and write, found without running it.
//!
//! It errs on the side of too much: code that touches one element of an array counts as touching them all.

use std::ops::Range;

use super::tree::{Access, Argument, Base, Code, CodeKind, Index, Instruction, Place, Procedure};
use crate::ids::VariableId;

impl Access {
    /// The access of some code.
    pub fn of_code(code: &Code) -> Self {
        let mut access = Self::default();
        access.code(code);
        access.without_repeats()
    }

    /// The access of a procedure's body.
    pub fn of_body(body: &Instruction) -> Self {
        let mut access = Self::default();
        access.instruction(body);
        access.without_repeats()
    }

    /// Whether it may read this variable.
    pub fn reads_variable(&self, variable: VariableId) -> bool {
        self.reads.iter().any(|range| range.contains(&variable))
    }

    /// Whether it may write this variable.
    pub fn writes_variable(&self, variable: VariableId) -> bool {
        self.writes.iter().any(|range| range.contains(&variable))
    }

    /// Whether it may read anything of the state.
    pub fn reads_state(&self) -> bool {
        !self.reads.is_empty() || self.reads_location
    }

    /// Whether it may change the state.
    pub fn has_effects(&self) -> bool {
        !self.writes.is_empty() || !self.resets.is_empty()
    }

    fn without_repeats(mut self) -> Self {
        remove_repeats(&mut self.reads);
        remove_repeats(&mut self.writes);
        remove_repeats(&mut self.resets);
        self
    }

    fn instruction(&mut self, instruction: &Instruction) {
        match instruction {
            Instruction::Do(code) | Instruction::Assert(code) => self.code(code),
            Instruction::Sequence(instructions) => instructions.iter().for_each(|inner| self.instruction(inner)),
            Instruction::If(cases) => {
                for (condition, inner) in cases {
                    self.code(condition);
                    self.instruction(inner);
                }
            }
            Instruction::Loop(condition, parts) => {
                self.code(condition);
                parts.iter().for_each(|inner| self.instruction(inner));
            }
            Instruction::ForEach(_, _, body) => self.instruction(body),
            Instruction::Clear(_) | Instruction::Return => {}
        }
    }

    fn code(&mut self, code: &Code) {
        match &code.kind {
            CodeKind::Literal(_) | CodeKind::Constant(..) => {}
            CodeKind::At(..) => self.reads_location = true,
            CodeKind::Load(place) => self.place(place, Use::Read),
            CodeKind::Clock(_) => self.clock_reading = Some(code.span),
            CodeKind::Offset(indices) => self.indices(indices),
            CodeKind::Not(operand) | CodeKind::Negate(operand) | CodeKind::Quantified(_, _, _, operand) => {
                self.code(operand);
            }
            CodeKind::All(operands) | CodeKind::Any(operands) | CodeKind::BuiltIn(_, operands) => self.each(operands),
            CodeKind::Compare(_, sides) => self.each(&sides[..]),
            CodeKind::If(parts) => self.each(&parts[..]),
            CodeKind::Chain(first, rest) => {
                self.code(first);
                rest.iter().for_each(|(_, operand)| self.code(operand));
            }
            CodeKind::SameCells(places, _) => places.iter().for_each(|place| self.place(place, Use::Read)),
            CodeKind::Assign(place, operator, value) => {
                self.place(place, if operator.is_some() { Use::ReadAndWrite } else { Use::Write });
                self.code(value);
            }
            CodeKind::Step(place, _) => self.place(place, Use::ReadAndWrite),
            CodeKind::Copy(places, _) => {
                self.place(&places[0], Use::Write);
                self.place(&places[1], Use::Read);
            }
            CodeKind::Call(procedure, arguments) => self.call(procedure, arguments),
        }
    }

    fn each(&mut self, operands: &[Code]) {
        for operand in operands {
            self.code(operand);
        }
    }

    fn indices(&mut self, indices: &[Index]) {
        for index in indices {
            self.code(&index.value);
        }
    }

    fn call(&mut self, procedure: &Procedure, arguments: &[(usize, Argument)]) {
        let called = &procedure.access;
        self.reads.extend_from_slice(&called.reads);
        self.writes.extend_from_slice(&called.writes);
        self.resets.extend_from_slice(&called.resets);
        // Many calls of one procedure would otherwise list its objects many times.
        *self = std::mem::take(self).without_repeats();
        for (local, argument) in arguments {
            match argument {
                Argument::Value(code) => self.code(code),
                Argument::Reference(place) if called.written_references.contains(local) => {
                    self.place(place, Use::ReadAndWrite);
                }
                Argument::Reference(place) | Argument::Copy(place, _) => self.place(place, Use::Read),
            }
        }
    }

    fn place(&mut self, place: &Place, used: Use) {
        self.indices(&place.indices);
        match &place.base {
            Base::Object(object) => {
                if used != Use::Write {
                    self.reads.push(object.variables.clone());
                }
                if used != Use::Read {
                    self.writes.push(object.variables.clone());
                    self.resets.push(object.clocks.clone());
                }
            }
            Base::Reference(local) if used != Use::Read && !self.written_references.contains(local) => {
                self.written_references.push(*local);
            }
            Base::Reference(_) | Base::Local(_) => {}
            Base::After(code, inner) => {
                self.code(code);
                self.place(inner, used);
            }
            Base::Either(condition, places) => {
                self.code(condition);
                places.iter().for_each(|inner| self.place(inner, used));
            }
        }
    }
}

/// What is done with a place.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Read,
    Write,
    ReadAndWrite,
}

/// Drops the ranges that are empty or listed before. Those of different objects do not overlap.
fn remove_repeats<I: Ord + Copy>(ranges: &mut Vec<Range<I>>) {
    ranges.retain(|range| range.start < range.end);
    ranges.sort_unstable_by_key(|range| range.start);
    ranges.dedup();
}
