//! Conditions on clocks in disjunctive normal form (DNF).
//!
//! A zone is convex, so a guard with `||` or `!=` is met one convex **piece** at a time. A piece is a conjunction of
//! constraints. Pieces are kept in a normal form, so that equal ones are stored once.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, Span, limits};
use smallvec::{SmallVec, smallvec};

use crate::dbm::{Bound, Constraint};

/// A conjunction that is sorted, bounds each difference of clocks at most once, and is not plainly false.
pub type Piece = SmallVec<[Constraint; 2]>;

/// A disjunction of pieces, none of which plainly implies another.
#[derive(Clone, PartialEq)]
pub struct Dnf(SmallVec<[Piece; 1]>);

impl Dnf {
    /// The condition that always holds, or the one that never does.
    pub fn constant(truth: bool) -> Self {
        if truth { Self(smallvec![Piece::new()]) } else { Self(SmallVec::new()) }
    }

    /// The disjunction of conjunctions, none of which implies another.
    pub fn of_conjunctions(conjunctions: impl IntoIterator<Item = Piece>) -> Self {
        Self(conjunctions.into_iter().filter_map(normalised).collect())
    }

    /// Whether it is the constant with this truth value.
    pub fn is(&self, truth: bool) -> bool {
        if truth { matches!(&self.0[..], [only] if only.is_empty()) } else { self.0.is_empty() }
    }

    /// Its convex pieces.
    pub fn pieces(&self) -> &[Piece] {
        &self.0
    }

    /// The conjunction. If it has too many pieces, the error points at `span`.
    pub fn and(self, other: &Self, span: Span) -> Fallible<Self> {
        if other.is(true) {
            return Ok(self);
        } else if self.is(true) {
            return Ok(other.clone());
        }
        let mut conjunction = Self::constant(false);
        for first in &self.0 {
            for second in &other.0 {
                if let Some(piece) = normalised(first.iter().chain(second).copied().collect()) {
                    conjunction.add(piece, span)?;
                }
            }
        }
        Ok(conjunction)
    }

    /// The disjunction. If it has too many pieces, the error points at `span`.
    pub fn or(mut self, other: Self, span: Span) -> Fallible<Self> {
        for piece in other.0 {
            self.add(piece, span)?;
        }
        Ok(self)
    }

    /// Where this holds and `other` does not. If that has too many pieces, the error points at `span`.
    pub fn without(mut self, other: &Self, span: Span) -> Fallible<Self> {
        for piece in &other.0 {
            let outside = Self::of_conjunctions(piece.iter().map(|constraint| smallvec![constraint.negated()]));
            self = self.and(&outside, span)?;
        }
        Ok(self)
    }

    fn add(&mut self, piece: Piece, span: Span) -> Fallible<()> {
        if !self.0.iter().any(|known| implies(&piece, known)) {
            self.0.retain(|known| !implies(known, &piece));
            self.0.push(piece);
        }
        if self.0.len() > limits::GUARD_PIECES {
            let message =
                format!("this condition has more than {} convex pieces, which is the limit", limits::GUARD_PIECES);
            return Err(Diagnostic::new(Code::Limit, message).at(span).into());
        }
        Ok(())
    }
}

/// Whether each constraint of `weak` follows from a single one of `strong`.
fn implies(strong: &Piece, weak: &Piece) -> bool {
    weak.iter().all(|&wanted| strong.iter().any(|given| given.implies(wanted)))
}

/// The conjunction in its normal form, or `None` if it is plainly false.
fn normalised(mut conjunction: Piece) -> Option<Piece> {
    // Clocks are never negative, which decides some constraints by themselves.
    let always_holds = |constraint: Constraint| constraint.left() == 0 && constraint.bound >= Bound::ZERO;
    conjunction.retain(|constraint| !always_holds(*constraint));
    // Of the bounds on one difference, sorting puts the tightest first.
    conjunction.sort();
    conjunction.dedup_by_key(|constraint| constraint.clocks());
    for constraint in &conjunction {
        let negation = constraint.negated();
        if always_holds(negation) || conjunction.iter().any(|other| other.implies(negation)) {
            return None;
        }
    }
    Some(conjunction)
}
