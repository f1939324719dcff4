//! Expressions, by precedence climbing. Each language keeps its own precedences and functions.
//!
//! What follows a recursive call often stands in a closure, which keeps its temporaries out of 500 nested frames.

use super::functions::{FUNCTIONS, check_arguments, no_such_function};
use super::{Kind, Parser, Term, TermKind, cited, fault, too_deep, unsupported};
use crate::Format;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Comparison, Function, Operator};
use loopfold_model::limits;
use loopfold_model::{Code, Span};

/// How tightly an operator holds its operands, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Start,
    If,
    Implies,
    Iff,
    Any,
    All,
    Not,
    Equality,
    Order,
    Extreme,
    Shift,
    Sum,
    Product,
    Power,
    Prefix,
}

#[derive(Clone, Copy, PartialEq)]
enum Infix {
    If,
    Implies,
    Any,
    All,
    Compare(Comparison),
    Arithmetic(Operator),
    Call(Function),
    Power,
    Bitwise,
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Fallible<Term> {
        self.above(Level::Start)
    }

    /// An expression without comparisons, which may therefore stand before an `=`.
    pub fn arithmetic(&mut self) -> Fallible<Term> {
        self.above(Level::Order)
    }

    /// An expression whose operators all hold more tightly than `level`.
    fn above(&mut self, level: Level) -> Fallible<Term> {
        let mut left = self.operand();
        while let Some((infix, own)) = self.infix().filter(|&(_, own)| own > level) {
            left = self.continued(left?, infix, own);
        }
        left
    }

    fn nested(&mut self, level: Level) -> Fallible<Term> {
        self.depth += 1;
        if self.depth > Term::MOST_HEIGHT {
            return Err(too_deep(self.peek().span));
        }
        self.above(level).inspect(|_| self.depth -= 1)
    }

    fn infix(&self) -> Option<(Infix, Level)> {
        let (is_pta, is_uppaal) = (self.format == Format::Pta, self.format == Format::Uppaal);
        let compare = |comparison| {
            let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
            (Infix::Compare(comparison), if is_equality && !is_pta { Level::Equality } else { Level::Order })
        };
        let token = self.peek();
        let symbol = match token.kind {
            Kind::Compare(comparison) => return Some(compare(comparison)),
            Kind::Symbol(symbol) => *symbol,
            _ if self.format == Format::Prism => return None,
            _ if self.is_keyword(token, "and") => "&&",
            _ if self.is_keyword(token, "or") => "||",
            _ if is_uppaal && self.is_keyword(token, "imply") => return Some((Infix::Implies, Level::Any)),
            _ => return None,
        };
        Some(match symbol {
            "?" => (Infix::If, Level::If),
            "=>" if !is_uppaal => (Infix::Implies, Level::Implies),
            "<=>" if !is_uppaal => (Infix::Compare(Comparison::Equal), Level::Iff),
            "||" => (Infix::Any, Level::Any),
            "&&" if is_pta && self.starts_update(1) => return None,
            "&&" => (Infix::All, Level::All),
            "=" if !is_uppaal => compare(Comparison::Equal),
            "+" => (Infix::Arithmetic(Operator::Add), Level::Sum),
            "-" => (Infix::Arithmetic(Operator::Subtract), Level::Sum),
            "*" => (Infix::Arithmetic(Operator::Multiply), Level::Product),
            "/" => (Infix::Arithmetic(if is_uppaal { Operator::Quotient } else { Operator::Divide }), Level::Product),
            "%" => (Infix::Arithmetic(if is_uppaal { Operator::Remainder } else { Operator::Modulo }), Level::Product),
            "^" if !is_uppaal => (Infix::Power, Level::Power),
            "<?" => (Infix::Call(Function::Min), Level::Extreme),
            ">?" => (Infix::Call(Function::Max), Level::Extreme),
            "<<" => (Infix::Arithmetic(Operator::ShiftLeft), Level::Shift),
            ">>" => (Infix::Arithmetic(Operator::ShiftRight), Level::Shift),
            "&" | "|" | "^" => (Infix::Bitwise, Level::Not),
            _ => return None,
        })
    }

    /// Whether `name :=` or `name'` stands this far ahead.
    pub fn starts_update(&self, distance: usize) -> bool {
        let sign = self.ahead(distance + 1);
        self.ahead(distance).is_name() && (sign.is(":=") || sign.is("'"))
    }

    fn continued(&mut self, left: Term, infix: Infix, level: Level) -> Fallible<Term> {
        self.take_operator();
        match infix {
            Infix::If => self.conditional(left),
            Infix::Implies if self.format == Format::Prism => self.implications(left),
            // PRISM groups powers to the right, so the exponent may hold further ones.
            Infix::Power if self.format == Format::Prism => {
                self.nested(Level::Product).and_then(|exponent| left.join(TermKind::Power, exponent))
            }
            Infix::Compare(comparison) if self.format == Format::Pta && level == Level::Order => {
                self.comparisons(left, comparison)
            }
            _ => {
                let operator = self.tokens[self.at - 1].span;
                self.nested(level).and_then(|right| self.joined(left, (infix, level, operator), right))
            }
        }
    }

    fn take_operator(&mut self) {
        if self.peek().kind == Kind::Word {
            self.tokens[self.at].kind = Kind::Keyword;
        }
        self.bump();
    }

    fn joined(&self, left: Term, (infix, level, span): (Infix, Level, Span), right: Term) -> Fallible<Term> {
        // Tools disagree on which way these group, so `.pta` takes no side.
        if matches!(level, Level::Implies | Level::Power) && self.infix() == Some((infix, level)) {
            let message = format!("a second {} in a row is ambiguous", cited(&self.text(self.peek())));
            return Err(fault(Code::Syntax, message, self.peek().span).with_help("add brackets").into());
        }
        match infix {
            Infix::Implies => left.implies(right),
            Infix::Any => left.join(TermKind::Any, right),
            Infix::All => left.join(TermKind::All, right),
            Infix::Compare(comparison) => left.join(TermKind::Compare(vec![comparison]), right),
            Infix::Arithmetic(operator) => left.apply(operator, right),
            Infix::Call(function) => left.join(TermKind::Call(function), right),
            Infix::Power => left.join(TermKind::Power, right),
            Infix::Bitwise | Infix::If => Err(unsupported("a bitwise operator", span)),
        }
    }

    /// The rest of `a => b => c`, after its first arrow. PRISM reads it as `a => (b => c)`, which is `!a | !b | c`.
    fn implications(&mut self, first: Term) -> Fallible<Term> {
        let mut cases = first.negated()?;
        loop {
            let next = self.nested(Level::Implies)?;
            if !self.eat("=>") {
                return cases.join(TermKind::Any, next);
            }
            cases = cases.join(TermKind::Any, next.negated()?)?;
        }
    }

    fn conditional(&mut self, condition: Term) -> Fallible<Term> {
        let then = self.nested(Level::Start).and_then(|then| self.expect(":").map(|()| then))?;
        self.nested(Level::Start).and_then(|otherwise| {
            let span = self.since(condition.span);
            Term::new(TermKind::If, vec![condition, then, otherwise], span)
        })
    }

    /// The rest of `2 <= x <= 5`, after its first comparison.
    fn comparisons(&mut self, first: Term, comparison: Comparison) -> Fallible<Term> {
        let (start, mut comparisons, mut operands) = (first.span, vec![comparison], Vec::with_capacity(2));
        operands.push(first);
        loop {
            operands.push(self.nested(Level::Order)?);
            let Some((Infix::Compare(comparison), Level::Order)) = self.infix() else { break };
            comparisons.push(comparison);
            self.bump();
        }
        Term::new(TermKind::Compare(comparisons), operands, self.since(start))
    }

    fn operand(&mut self) -> Fallible<Term> {
        let token = self.peek();
        if token.is("(") {
            self.bracketed()
        } else if token.is("!") || self.format != Format::Prism && self.is_keyword(token, "not") {
            self.prefixed(TermKind::Not, if self.format == Format::Uppaal { Level::Prefix } else { Level::Not })
        } else if token.is("-") {
            // In `.pta`, as in mathematics, -2^2 is -4. In PRISM it is 4.
            self.prefixed(TermKind::Negate, if self.format == Format::Pta { Level::Product } else { Level::Prefix })
        } else if token.kind == Kind::Word && self.ahead(1).is("(") && !self.is_reserved(token) {
            self.call()
        } else {
            self.atom()
        }
    }

    fn open(&mut self) -> Fallible<Span> {
        self.brackets += 1;
        let span = self.bump().span;
        if self.brackets > limits::NESTING { Err(too_deep(span)) } else { Ok(span) }
    }

    fn close(&mut self) -> Fallible<()> {
        self.brackets -= 1;
        self.expect(")")
    }

    fn bracketed(&mut self) -> Fallible<Term> {
        let (start, was_in_list) = (self.open()?, std::mem::replace(&mut self.in_list, false));
        self.above(Level::Start).and_then(|mut inner| {
            self.close()?;
            (inner.span, self.in_list) = (self.since(start), was_in_list);
            Ok(inner)
        })
    }

    fn prefixed(&mut self, kind: TermKind, level: Level) -> Fallible<Term> {
        let start = self.peek().span;
        self.take_operator();
        let operand = self.nested(level)?;
        Term::new(kind, vec![operand], self.since(start))
    }

    fn call(&mut self) -> Fallible<Term> {
        let start = self.peek().span;
        let kind = self.function()?;
        let (mut arguments, was_in_list) = (Vec::new(), std::mem::replace(&mut self.in_list, true));
        while arguments.is_empty() || self.eat(",") {
            arguments.push(self.above(Level::Start)?);
        }
        self.close()?;
        self.in_list = was_in_list;
        let span = self.since(start);
        check_arguments(&kind, arguments.len(), self.format, span).and_then(|()| Term::new(kind, arguments, span))
    }

    /// Takes a function's name and the bracket after it.
    fn function(&mut self) -> Fallible<TermKind> {
        let mut token = self.peek();
        self.take_operator();
        self.open()?;
        if self.format == Format::Prism && self.is_keyword(token, "func") {
            token = self.bump();
            self.expect(",")?;
        }
        let is_uppaal = self.format == Format::Uppaal;
        let name = self.text(token);
        // UPPAAL's `log` has base 10, and its `round` takes halves away from zero.
        let is_known = |known: &str| self.is_keyword(token, known) && !(is_uppaal && matches!(known, "log" | "round"));
        match FUNCTIONS.into_iter().find(|function| is_known(function.name())) {
            Some(function) => Ok(TermKind::Call(function)),
            None if is_uppaal && self.is_any_keyword(token, &["forall", "exists", "sum"]) => {
                Err(unsupported(format!("the quantifier {}", cited(&name)), token.span))
            }
            None if is_uppaal => Err(unsupported(format!("a call of the function {}", cited(&name)), token.span)),
            None if self.format == Format::Prism && is_known("mod") => Ok(TermKind::Call(Function::Mod)),
            None if is_known("mod") => Ok(TermKind::Chain(vec![Operator::Modulo])),
            None if self.format == Format::Pta && is_known("sign") => Ok(TermKind::Call(Function::Sign)),
            None if self.format == Format::Pta && is_known("uniform") => Ok(TermKind::Uniform),
            None => Err(no_such_function(&name, token.span)),
        }
    }

    fn atom(&mut self) -> Fallible<Term> {
        if self.peek().is("+") && self.ahead(1).kind == Kind::Number {
            self.bump();
        }
        let token = self.peek();
        if token.kind == Kind::Number {
            self.bump();
            self.refuse_decimal_comma(token.span)?;
            return Term::number(&self.text(token), token.span);
        }
        if self.eat_keyword("true") || self.eat_keyword("false") {
            return Ok(Term::truth(self.is_keyword(token, "true"), token.span));
        }
        if self.is_reserved(token) {
            return Err(self.expected("an expression"));
        }
        let mut name = self.name("an expression")?.text;
        if self.format == Format::Prism && token.kind == Kind::Quoted {
            return Ok(Term::leaf(TermKind::Label(name), token.span));
        }
        while self.peek().is(".") && self.ahead(1).is_name() {
            self.bump();
            name = name + "." + &self.name("a name")?.text;
        }
        if self.format == Format::Uppaal && self.peek().is("[") {
            return Err(unsupported(format!("the array {}", cited(&name)), token.span));
        }
        // A clock's rate is read as a name of its own, which only an invariant knows.
        if self.format == Format::Uppaal && self.eat("'") {
            name.push('\'');
        }
        Ok(Term::leaf(TermKind::Name(name), self.since(token.span)))
    }

    fn refuse_decimal_comma(&self, whole: Span) -> Fallible<()> {
        let (comma, fraction) = (self.peek(), self.ahead(1));
        let is_tight = comma.span.start == whole.end && comma.span.end == fraction.span.start;
        if self.in_list || !comma.is(",") || fraction.kind != Kind::Number || !is_tight {
            return Ok(());
        }
        let (left, right) = (self.text(self.tokens[self.at - 1]), self.text(fraction));
        let message = format!("{} has a decimal comma", cited(&format!("{left},{right}")));
        let mut help = format!("write a point: {}", cited(&format!("{left}.{right}")));
        if right.len() == 3 && left != "0" {
            help += ", or nothing at all between thousands";
        }
        Err(fault(Code::Syntax, message, whole.to(fraction.span)).with_help(help).into())
    }
}
