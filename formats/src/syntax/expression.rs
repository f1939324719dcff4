//! Parses an expression into a [`Term`], by precedence climbing.
//!
//! The parser recurses once for each open bracket and for each operator that waits for its right operand. It counts
//! both, and stops at the limit on nesting. A run such as `a + b + c` is read in a loop, however long it is.
//!
//! Up to 500 frames of these functions are on the stack at once. So the work that follows a recursive call stands in a
//! function or a closure of its own, which keeps its temporaries out of those frames. The large ones are never inlined.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Comparison;
use loopfold_model::{Code, Span, limits};

use super::functions;
use super::name::Name;
use super::operators::{Infix, Operation, Precedence};
use super::parser::Parser;
use super::term::{Construct, Term, TermKind, Type};
use super::token::{Token, TokenKind};
use crate::errors::{error_at, error_with_help, too_deep};
use crate::format::Format;
use crate::wording::cited;

/// An opening bracket that has been taken, with what its closing bracket must restore.
#[derive(Clone, Copy)]
pub(super) struct OpenBracket {
    span: Span,
    was_in_list: bool,
}

/// Infix operators.
impl Parser<'_> {
    /// Reads an expression, up to the first token that cannot continue it.
    pub fn expression(&mut self) -> Fallible<Term> {
        self.tighter_than(Precedence::Lowest)
    }

    /// Reads an expression without comparisons, which may therefore stand before an `=`.
    pub fn arithmetic(&mut self) -> Fallible<Term> {
        self.tighter_than(Precedence::Comparison)
    }

    /// Does as [`Self::arithmetic`] where an operand follows directly, as in `F<=T (a | b)` and `P>=p [ F a ]`.
    pub fn arithmetic_before_operand(&mut self) -> Fallible<Term> {
        self.nesting.is_before_operand = true;
        let term = self.arithmetic();
        self.nesting.is_before_operand = false;
        term
    }

    /// Tells whether a bracket here would start such an operand.
    pub(super) fn bracket_starts_operand(&self) -> bool {
        self.nesting.is_before_operand && self.nesting.brackets == 0
    }

    /// Tells whether a function is called next.
    pub(super) fn starts_call(&self) -> bool {
        let name = self.peek();
        name.kind == TokenKind::Word
            && self.ahead(1).is("(")
            && (!self.bracket_starts_operand() || functions::is_built_in(&self.text(name)))
    }

    /// Tells whether `not`, `and` and `or` are operators.
    fn has_logical_words(&self) -> bool {
        self.format != Format::Prism || self.has_uppaal_words
    }

    /// Reads an expression whose operators all bind more tightly than `precedence`.
    fn tighter_than(&mut self, precedence: Precedence) -> Fallible<Term> {
        let mut left = if self.format == Format::Uppaal { self.uppaal_operand() } else { self.operand() };
        while let Some(infix) = self.peek_infix()
            && infix.precedence > precedence
        {
            left = self.rest_of_operation(left?, infix);
        }
        left
    }

    /// Reads the right operand of an operator with this `precedence`.
    pub(super) fn right_operand(&mut self, precedence: Precedence) -> Fallible<Term> {
        self.nesting.operators += 1;
        if self.nesting.operators > Term::MAX_HEIGHT {
            return Err(too_deep(self.peek().span));
        }
        let operand = self.tighter_than(precedence);
        self.nesting.operators -= 1;
        operand
    }

    /// Returns the infix operator that the next token is, if it is one.
    fn peek_infix(&self) -> Option<Infix> {
        let token = self.peek();
        let symbol = match token.kind {
            TokenKind::Compare(comparison) => return Some(Infix::of_comparison(comparison, self.format)),
            TokenKind::Symbol(symbol) => *symbol,
            _ if !self.has_logical_words() => return None,
            _ if self.is_keyword(token, "and") => "&&",
            _ if self.is_keyword(token, "or") => "||",
            _ if self.has_uppaal_words && self.is_keyword(token, "imply") => return Some(Infix::IMPLY),
            _ if self.format == Format::Uppaal && self.is_keyword(token, "xor") => return Some(Infix::XOR),
            _ => return None,
        };
        // In `x' = 0 & n' = 1` the sign separates two updates.
        if symbol == "&&" && self.format == Format::Pta && self.starts_update(1) {
            return None;
        }
        Infix::of_symbol(symbol, self.format)
    }

    /// Takes the operator `infix` and what follows it, and joins them to `left`.
    #[inline(never)]
    fn rest_of_operation(&mut self, left: Term, infix: Infix) -> Fallible<Term> {
        self.advance_as_keyword();
        match (infix.operation, self.format) {
            (Operation::Conditional, _) => self.rest_of_conditional(left),
            (Operation::Implies, Format::Prism) => self.rest_of_implications(left),
            // Assignments group to the right.
            (Operation::Assign(operator), _) => self
                .right_operand(Precedence::Lowest)
                .and_then(|value| left.join(TermKind::Uppaal(Construct::Assign(operator)), value)),
            // PRISM groups powers to the right, so the exponent may hold further ones.
            (Operation::Power, Format::Prism) => {
                self.right_operand(Precedence::Product).and_then(|exponent| left.join(TermKind::Power, exponent))
            }
            (Operation::Compare(comparison), Format::Pta) if infix.precedence == Precedence::Comparison => {
                self.rest_of_comparisons(left, comparison)
            }
            _ => self.right_operand(infix.precedence).and_then(|right| self.binary(left, infix, right)),
        }
    }

    /// Joins `left` and `right` by `infix`.
    #[inline(never)]
    fn binary(&self, left: Term, infix: Infix, right: Term) -> Fallible<Term> {
        // Tools disagree on which way these group, so `.pta` asks for brackets.
        let is_ambiguous =
            self.format == Format::Pta && matches!(infix.precedence, Precedence::Implies | Precedence::Power);
        if is_ambiguous && self.peek_infix() == Some(infix) {
            let message = format!("a second {} in a row is ambiguous", cited(&self.text(self.peek())));
            return Err(error_with_help(Code::Syntax, message, self.peek().span, "add brackets"));
        }
        match infix.operation {
            Operation::Implies => left.implies(right),
            Operation::Or => left.join(TermKind::Any, right),
            Operation::And => left.join(TermKind::All, right),
            Operation::Compare(comparison) => left.join(TermKind::Compare(vec![comparison]), right),
            Operation::Arithmetic(operator) => left.apply(operator, right),
            Operation::Call(function) => left.join(TermKind::Call(function), right),
            Operation::Power => left.join(TermKind::Power, right),
            Operation::Xor => left.negated()?.join(TermKind::Compare(vec![Comparison::NotEqual]), right.negated()?),
            Operation::Conditional | Operation::Assign(_) => unreachable!("these are read by themselves"),
        }
    }

    /// Reads the rest of `c ? a : b`, after its question mark.
    #[inline(never)]
    fn rest_of_conditional(&mut self, condition: Term) -> Fallible<Term> {
        let then = self.right_operand(Precedence::Lowest)?;
        self.expect(":")?;
        self.right_operand(Precedence::Lowest).and_then(|otherwise| {
            let span = self.span_from(condition.span);
            Term::new(TermKind::If, vec![condition, then, otherwise], span)
        })
    }

    /// Reads the rest of `a => b => c`, after its first arrow. PRISM reads it as `a => (b => c)`, which is
    /// `!a | !b | c`.
    #[inline(never)]
    fn rest_of_implications(&mut self, first: Term) -> Fallible<Term> {
        let mut disjunction = first.negated()?;
        loop {
            let next = self.right_operand(Precedence::Implies)?;
            if !self.eat("=>") {
                return disjunction.join(TermKind::Any, next);
            }
            disjunction = disjunction.join(TermKind::Any, next.negated()?)?;
        }
    }

    /// Reads the rest of `2 <= x <= 5`, after its first `comparison`.
    #[inline(never)]
    fn rest_of_comparisons(&mut self, first: Term, comparison: Comparison) -> Fallible<Term> {
        let start = first.span;
        let mut comparisons = vec![comparison];
        let mut sides = Vec::with_capacity(2);
        sides.push(first);
        loop {
            sides.push(self.right_operand(Precedence::Comparison)?);
            match self.peek_infix() {
                Some(Infix { operation: Operation::Compare(next), precedence: Precedence::Comparison }) => {
                    comparisons.push(next);
                    self.advance();
                }
                _ => return Term::new(TermKind::Compare(comparisons), sides, self.span_from(start)),
            }
        }
    }
}

/// Operands.
impl Parser<'_> {
    #[inline(never)]
    fn operand(&mut self) -> Fallible<Term> {
        let token = self.peek();
        if token.is("(") {
            self.bracketed()
        } else if token.is("!") || (self.has_logical_words() && self.is_keyword(token, "not")) {
            // Unlike in C, `!a < b` is `!(a < b)`.
            self.prefixed(TermKind::Not, Precedence::Not)
        } else if token.is("-") {
            // In `.pta`, as in mathematics, -2^2 is -4. In PRISM it is 4.
            let precedence = if self.format == Format::Pta { Precedence::Product } else { Precedence::Prefix };
            self.prefixed(TermKind::Negate, precedence)
        } else if self.format == Format::Pta && self.starts_member() {
            self.member()
        } else if self.starts_call() && !self.is_reserved(token) {
            self.call()
        } else {
            self.atom()
        }
    }

    /// Takes an opening bracket. `starts_list` says whether commas separate what follows it.
    pub(super) fn open_bracket(&mut self, starts_list: bool) -> Fallible<OpenBracket> {
        let span = self.advance().span;
        self.nesting.brackets += 1;
        if self.nesting.brackets > limits::NESTING {
            return Err(too_deep(span));
        }
        let was_in_list = std::mem::replace(&mut self.nesting.is_in_list, starts_list);
        Ok(OpenBracket { span, was_in_list })
    }

    pub(super) fn close_bracket(&mut self, bracket: OpenBracket, closing: &str) -> Fallible<()> {
        self.nesting.brackets -= 1;
        self.nesting.is_in_list = bracket.was_in_list;
        self.expect(closing)
    }

    pub(super) fn bracketed(&mut self) -> Fallible<Term> {
        let bracket = self.open_bracket(false)?;
        self.tighter_than(Precedence::Lowest).and_then(|mut inner| {
            self.close_bracket(bracket, ")")?;
            inner.span = self.span_from(bracket.span);
            Ok(inner)
        })
    }

    pub(super) fn prefixed(&mut self, kind: TermKind, precedence: Precedence) -> Fallible<Term> {
        let start = self.peek().span;
        self.advance_as_keyword();
        let operand = self.right_operand(precedence)?;
        Term::new(kind, vec![operand], self.span_from(start))
    }

    /// Tells whether `Name(…).` comes next, which is no call.
    fn starts_member(&self) -> bool {
        // An argument is short, and looking further would make nested calls slow to read.
        const MAX_ARGUMENT_TOKENS: usize = 64;

        if !self.peek().is_name() || !self.ahead(1).is("(") {
            return false;
        }
        let mut depth = 0;
        for distance in 1..MAX_ARGUMENT_TOKENS {
            depth += i32::from(self.ahead(distance).is("(")) - i32::from(self.ahead(distance).is(")"));
            if depth == 0 {
                return self.ahead(distance + 1).is(".");
            }
        }
        false
    }

    /// Reads `Station(2).x`. With a plain number for its argument, that is one name.
    fn member(&mut self) -> Fallible<Term> {
        let automaton = self.name("an automaton")?;
        let argument = self.bracketed()?;
        self.expect(".")?;
        let own = self.name("a name")?.text;
        let span = self.span_from(automaton.span);
        match argument.kind {
            TermKind::Literal(value, Type::Integer) => {
                Ok(Term::name(format!("{}({value}).{own}", automaton.text), span))
            }
            _ => Term::new(TermKind::Member([automaton.text, own].into()), vec![argument], span),
        }
    }

    /// Reads the name of something that is declared, which may be another automaton's: `x`, `Sender.x` or `Station(2).x`.
    pub fn qualified_name(&mut self, what: &str) -> Fallible<Name> {
        let term = if self.starts_member() { self.member()? } else { self.named(what)? };
        match term.kind {
            TermKind::Name(text) => Ok(Name { text, span: term.span }),
            _ => Err(error_at(Code::Syntax, "here the automaton's argument must be a plain number", term.span)),
        }
    }

    fn call(&mut self) -> Fallible<Term> {
        let name = self.peek();
        self.advance_as_keyword();
        let bracket = self.open_bracket(true)?;
        let kind = self.called_function(name)?;
        let mut arguments = Vec::new();
        loop {
            arguments.push(self.tighter_than(Precedence::Lowest)?);
            if !self.eat(",") {
                return self.finish_call(kind, arguments, name.span, bracket);
            }
        }
    }

    /// Finds the function that the token `name` calls. PRISM's `func(f, …)` names it after the bracket instead.
    fn called_function(&mut self, mut name: Token) -> Fallible<TermKind> {
        if self.format == Format::Prism && self.is_keyword(name, "func") {
            name = self.advance();
            self.expect(",")?;
        }
        functions::by_name(&self.text(name), self.format, name.span)
    }

    fn finish_call(
        &mut self,
        kind: TermKind,
        arguments: Vec<Term>,
        start: Span,
        bracket: OpenBracket,
    ) -> Fallible<Term> {
        self.close_bracket(bracket, ")")?;
        let span = self.span_from(start);
        functions::check_arguments(&kind, arguments.len(), self.format, span)?;
        Term::new(kind, arguments, span)
    }

    /// Reads a number, a truth value or a name.
    #[inline(never)]
    pub(super) fn atom(&mut self) -> Fallible<Term> {
        if self.peek().is("+") && self.ahead(1).kind == TokenKind::Number {
            self.advance();
        }
        let token = self.peek();
        if token.kind == TokenKind::Number {
            self.advance();
            self.refuse_decimal_comma(token)?;
            Term::number(&self.text(token), token.span)
        } else if let Some(truth) = self.eat_keyword_of(&[("true", true), ("false", false)]) {
            Ok(Term::truth(truth, token.span))
        } else if self.is_reserved(token) {
            Err(self.expected("an expression"))
        } else {
            self.named("an expression")
        }
    }

    /// Reads a name, which may be qualified as in `Sender.x`.
    fn named(&mut self, what: &str) -> Fallible<Term> {
        let first = self.peek();
        let mut name = self.name(what)?.text;
        if self.format == Format::Prism && first.kind == TokenKind::Quoted {
            return Ok(Term::leaf(TermKind::Label(name), first.span));
        }
        // In UPPAAL a dot is an operator.
        while self.format != Format::Uppaal && self.peek().is(".") && self.ahead(1).is_name() {
            self.advance();
            name.push('.');
            name += &self.name("a name")?.text;
        }
        Ok(Term::name(name, self.span_from(first.span)))
    }

    /// Refuses the number `whole`, which has just been taken, if it is the first half of something like `0,5`.
    fn refuse_decimal_comma(&self, whole: Token) -> Fallible<()> {
        const DIGITS_OF_A_THOUSAND: usize = 3;

        let comma = self.peek();
        let fraction = self.ahead(1);
        let has_no_spaces = comma.span.start == whole.span.end && comma.span.end == fraction.span.start;
        let looks_decimal = comma.is(",") && fraction.kind == TokenKind::Number && has_no_spaces;
        if self.nesting.is_in_list || !looks_decimal {
            return Ok(());
        }
        let left = self.text(whole);
        let right = self.text(fraction);
        let message = format!("{} has a decimal comma", cited(&format!("{left},{right}")));
        let mut help = format!("write a point: {}", cited(&format!("{left}.{right}")));
        if right.len() == DIGITS_OF_A_THOUSAND && left != "0" {
            help += ", or nothing at all between thousands";
        }
        Err(error_with_help(Code::Syntax, message, whole.span.to(fraction.span), help))
    }
}
