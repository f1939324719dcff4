//! Parses the operands of UPPAAL's expressions: calls, elements and fields, `++` and `--`, and quantifiers.
//!
//! Its infix operators are read as those of the other languages are. Up to 500 frames of these functions are on the stack at
//! once, so those that would make their callers' frames large are never inlined.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::program::Quantifier;

use super::operators::Precedence;
use super::parser::Parser;
use super::term::{Construct, Term, TermKind};
use crate::errors::unsupported;

const QUANTIFIERS: [(&str, Quantifier); 3] =
    [("forall", Quantifier::All), ("exists", Quantifier::Any), ("sum", Quantifier::Sum)];

impl Parser<'_> {
    /// Reads an operand, with the operators before and after it. That stops at the `!` or `?` of a channel.
    #[inline(never)]
    pub fn uppaal_operand(&mut self) -> Fallible<Term> {
        let token = self.peek();
        if token.is("(") {
            self.bracketed().and_then(|inner| self.suffixes(inner))
        } else if let Some(kind) = self.peek_prefix() {
            self.prefixed(kind, Precedence::Prefix)
        } else if self.starts_call() {
            self.call_or_quantifier().and_then(|call| self.suffixes(call))
        } else if token.is("+") {
            self.advance();
            self.right_operand(Precedence::Prefix)
        } else {
            self.atom().and_then(|atom| self.suffixes(atom))
        }
    }

    /// As in C, all of these bind more tightly than any infix operator: `!a < b` is `(!a) < b`.
    fn peek_prefix(&self) -> Option<TermKind> {
        let token = self.peek();
        if token.is("!") || self.is_keyword(token, "not") {
            Some(TermKind::Not)
        } else if token.is("-") {
            Some(TermKind::Negate)
        } else {
            self.peek_step().map(|by| TermKind::Uppaal(Construct::Step { by, is_prefix: true }))
        }
    }

    fn peek_step(&self) -> Option<i8> {
        [("++", 1), ("--", -1)].into_iter().find(|(symbol, _)| self.peek().is(symbol)).map(|(_, by)| by)
    }

    /// Reads the indices, the fields and the other operators that follow `term`.
    #[inline(never)]
    fn suffixes(&mut self, mut term: Term) -> Fallible<Term> {
        loop {
            if self.bracket_starts_operand() && self.peek().is_any(&["[", "("]) {
                return Ok(term);
            }
            let is_field = matches!(term.kind, TermKind::Uppaal(Construct::Field(_)));
            let (construct, operands) = if self.peek().is("[") {
                (Construct::Element, self.list_in_brackets("]", false)?)
            } else if self.peek().is("(") && is_field {
                (Construct::ApplyMember, self.list_in_brackets(")", true)?)
            } else if let Some(construct) = self.plain_suffix()? {
                (construct, Vec::new())
            } else {
                return Ok(term);
            };
            term = self.with_suffix(term, construct, operands)?;
        }
    }

    /// Reads a suffix that holds no term, if one comes next.
    #[inline(never)]
    fn plain_suffix(&mut self) -> Fallible<Option<Construct>> {
        if self.eat(".") {
            return Ok(Some(Construct::Field(self.name("the name of a field")?.text.into())));
        }
        let suffix = if self.peek().is("'") {
            Some(Construct::Rate)
        } else {
            self.peek_step().map(|by| Construct::Step { by, is_prefix: false })
        };
        if suffix.is_some() {
            self.advance();
        }
        Ok(suffix)
    }

    #[inline(never)]
    fn with_suffix(&self, term: Term, construct: Construct, mut operands: Vec<Term>) -> Fallible<Term> {
        let span = self.span_from(term.span);
        operands.insert(0, term);
        Term::new(TermKind::Uppaal(construct), operands, span)
    }

    /// Reads from an opening bracket to the `closing` one. It holds any number of terms if it `is_list`, and else one.
    fn list_in_brackets(&mut self, closing: &str, is_list: bool) -> Fallible<Vec<Term>> {
        let bracket = self.open_bracket(is_list)?;
        let mut terms = Vec::new();
        let mut has_more = !(is_list && self.peek().is(closing));
        while has_more {
            terms.push(self.right_operand(Precedence::Lowest)?);
            has_more = is_list && self.eat(",");
        }
        self.close_bracket(bracket, closing)?;
        Ok(terms)
    }

    #[inline(never)]
    fn call_or_quantifier(&mut self) -> Fallible<Term> {
        let name = self.peek();
        // A model of an older release may have a function called `sum`.
        if self.ahead(3).is(":")
            && let Some(quantifier) = self.eat_keyword_of(&QUANTIFIERS)
        {
            // Reading a quantifier, and compiling it, takes twice the stack that an operator takes.
            self.nesting.operators += 1;
            let quantified = self.rest_of_quantifier(quantifier);
            self.nesting.operators -= 1;
            return quantified;
        }
        self.advance();
        self.list_in_brackets(")", true).and_then(|arguments| {
            Term::new(TermKind::Uppaal(Construct::Apply(self.text(name).into())), arguments, self.span_from(name.span))
        })
    }

    /// Reads `(i : range) body`, in which the body runs as far to the right as it can.
    #[inline(never)]
    fn rest_of_quantifier(&mut self, quantifier: Quantifier) -> Fallible<Term> {
        let start = self.previous().span;
        self.expect("(")?;
        let name = self.name("a name")?;
        self.expect(":")?;
        let range = self.uppaal_range()?;
        self.expect(")")?;
        self.right_operand(Precedence::Lowest).and_then(|body| {
            let kind = TermKind::Uppaal(Construct::Quantified(quantifier, name.text.into()));
            Term::new(kind, vec![range, body], self.span_from(start))
        })
    }

    /// Reads the type that a name ranges over: `int[low, high]`, `scalar[size]`, or the name of a type.
    pub fn uppaal_range(&mut self) -> Fallible<Term> {
        self.eat_keyword("const");
        let name = self.name("a type")?;
        if !self.peek().is("[") {
            return Ok(Term::name(name.text, name.span));
        }
        let ends = self.list_in_brackets("]", true)?;
        let span = self.span_from(name.span);
        match (name.text.as_str(), ends.len()) {
            ("int", 2) | ("scalar", 1) => Term::new(TermKind::Uppaal(Construct::Range), ends, span),
            _ => Err(unsupported("a range other than `int[low, high]` or `scalar[size]`", span)),
        }
    }
}
