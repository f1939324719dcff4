//! Reads UPPAAL's declarations and a template's parameters.
//!
//! Constants, variables and clocks go to the draft. Types, channels and hybrid clocks have no counterpart there, and
//! are remembered for the labels that use them. What UPPAAL has and Loopfold lacks is refused by name.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::namespace::Namespace;
use super::xml::Element;
use crate::draft::{Bounds, Constant, Domain, Draft, Formula, Variable};
use crate::errors::{error_at, unsupported};
use crate::format::Format;
use crate::syntax::{Name, Parser, Term, TermKind, Type};
use crate::wording::cited;

/// The keywords that start what Loopfold lacks, each with its description.
const REFUSED: [(&str, &str); 9] = [
    ("struct", "a record"),
    ("scalar", "a scalar set"),
    ("meta", "a meta variable"),
    ("string", "a string"),
    ("void", "a function"),
    ("import", "an external library"),
    ("dynamic", "a dynamic template"),
    ("before_update", "`before_update`"),
    ("after_update", "`after_update`"),
];

#[derive(Clone)]
enum DeclaredType {
    Integer(Option<Range>),
    Bool,
    Double,
    Clock,
    HybridClock,
    /// A broadcast channel that is not urgent. Sending on it needs no partner and forces nothing.
    PlainBroadcast,
    OtherChannel,
}

/// The bounds of `int[low, high]`, as the names of two formulas, so that a type that is used often is not copied often.
#[derive(Clone)]
struct Range {
    low: String,
    high: String,
}

impl Range {
    fn terms(&self, span: Span) -> [Term; 2] {
        [Term::name(&self.low, span), Term::name(&self.high, span)]
    }
}

/// All that has been declared so far.
pub struct Declarations {
    pub draft: Draft,
    pub namespace: Namespace,
    pub hybrid_clocks: FxHashSet<String>,
    /// The broadcast channels that are not urgent.
    pub plain_broadcasts: FxHashSet<String>,
    /// The types that `typedef` has named.
    types: FxHashMap<String, DeclaredType>,
}

impl Declarations {
    pub fn new() -> Self {
        Self {
            draft: Draft::new(Format::Uppaal),
            namespace: Namespace::default(),
            hybrid_clocks: FxHashSet::default(),
            plain_broadcasts: FxHashSet::default(),
            types: FxHashMap::default(),
        }
    }

    /// Reads the declarations in `element`, if there is one.
    pub fn read_all(&mut self, element: Option<&Element<'_>>) -> Fallible<()> {
        let Some(element) = element else { return Ok(()) };
        let mut parser = element.parser()?;
        while !parser.is_at_end() {
            self.read(&mut parser)?;
        }
        Ok(())
    }

    /// Reads one declaration, such as `const int a = 1, b = 2;`.
    pub fn read(&mut self, parser: &mut Parser<'_>) -> Fallible<()> {
        if parser.eat(";") {
            return Ok(());
        }
        let is_typedef = parser.eat_keyword("typedef");
        let is_constant = parser.eat_keyword("const");
        let declared_type = self.declared_type(parser)?;
        loop {
            let name = declared_name(parser)?;
            if is_typedef {
                self.types.insert(name.text, declared_type.clone());
            } else {
                let has_value = parser.eat("=") || parser.eat(":=");
                let value = if has_value { Some(self.namespace.expression(parser)?) } else { None };
                self.declare(name, &declared_type, is_constant, value)?;
            }
            if !parser.eat(",") {
                return parser.expect(";");
            }
        }
    }

    /// Declares each parameter in `list`, with the argument that `process` gives it as its value.
    pub fn bind_parameters(
        &mut self,
        list: Option<&Element<'_>>,
        arguments: Vec<Term>,
        process: &Name,
    ) -> Fallible<()> {
        let mut arguments = arguments.into_iter();
        if let Some(list) = list {
            let mut parser = list.parser()?;
            while !parser.is_at_end() {
                self.bind_parameter(&mut parser, arguments.next(), process)?;
                if !parser.is_at_end() {
                    parser.expect(",")?;
                }
            }
        }
        match arguments.next() {
            Some(extra) => Err(error_at(Code::Type, "the template has no such parameter", extra.span)),
            None => Ok(()),
        }
    }

    fn bind_parameter(&mut self, parser: &mut Parser<'_>, argument: Option<Term>, process: &Name) -> Fallible<()> {
        let is_constant = parser.eat_keyword("const");
        let declared_type = self.declared_type(parser)?;
        let is_reference = parser.eat("&");
        if is_reference && !is_constant {
            return Err(unsupported("a parameter passed by reference", parser.peek().span));
        }
        let name = declared_name(parser)?;
        if argument.is_none() {
            let error = unsupported(format!("a process for each value of {}", cited(&name.text)), process.span);
            return Err(error.with_help("instantiate the template once, as in `P = Template(1); system P;`").into());
        }
        self.declare(name, &declared_type, is_constant, argument)
    }

    fn declared_type(&mut self, parser: &mut Parser<'_>) -> Fallible<DeclaredType> {
        let start = parser.peek().span;
        if let Some(feature) = parser.eat_keyword_of(&REFUSED) {
            return Err(unsupported(feature, start));
        }
        let is_urgent = parser.eat_keyword("urgent");
        let is_broadcast = parser.eat_keyword("broadcast");
        let is_hybrid = parser.eat_keyword("hybrid");
        let name = parser.name("a declaration")?;
        Ok(match name.text.as_str() {
            "int" if parser.eat("[") => DeclaredType::Integer(Some(parser.in_list(|parser| self.range(parser))?)),
            "int" => DeclaredType::Integer(None),
            "bool" => DeclaredType::Bool,
            "double" => DeclaredType::Double,
            "clock" if is_hybrid => DeclaredType::HybridClock,
            "clock" => DeclaredType::Clock,
            "chan" if parser.eat_keyword("priority") => return Err(unsupported("a priority of channels", start)),
            "chan" if is_broadcast && !is_urgent => DeclaredType::PlainBroadcast,
            "chan" => DeclaredType::OtherChannel,
            other => match self.types.get(other) {
                Some(named) => named.clone(),
                None => {
                    return Err(error_at(Code::UnknownName, format!("there is no type {}", cited(other)), name.span));
                }
            },
        })
    }

    /// Reads the `low, high]` of a range.
    fn range(&mut self, parser: &mut Parser<'_>) -> Fallible<Range> {
        let low = self.namespace.expression(parser)?;
        parser.expect(",")?;
        let high = self.namespace.expression(parser)?;
        parser.expect("]")?;
        Ok(Range { low: self.name_bound(low), high: self.name_bound(high) })
    }

    /// Makes a formula of `bound`, and returns its name.
    fn name_bound(&mut self, bound: Term) -> String {
        let text = format!("the bound at byte {}", bound.span.start);
        self.draft.formulas.push(Formula::new(Name { text: text.clone(), span: bound.span }, bound));
        text
    }

    fn declare(&mut self, name: Name, declared: &DeclaredType, is_constant: bool, value: Option<Term>) -> Fallible<()> {
        let cited_name = cited(&name.text);
        let name = self.namespace.declare(name);
        let span = name.span;
        match declared {
            DeclaredType::Integer(range) if is_constant => {
                self.add_constant(name, Type::Integer, range.as_ref(), value)
            }
            DeclaredType::Bool if is_constant => self.add_constant(name, Type::Bool, None, value),
            DeclaredType::Double if is_constant => self.add_constant(name, Type::Real, None, value),
            DeclaredType::Integer(range) => {
                let bounds = range.as_ref().map_or_else(|| default_range(span), |range| range.terms(span));
                self.add_variable(name, Domain::Range(bounds.into()), value);
            }
            DeclaredType::Bool => self.add_variable(name, Domain::Bool, value),
            DeclaredType::Clock => self.add_variable(name, Domain::Clock, value),
            DeclaredType::Double => return Err(unsupported(format!("the `double` variable {cited_name}"), span)),
            DeclaredType::HybridClock => {
                // A hybrid clock only observes, so it is ignored unless something reads it.
                let refusal = unsupported(format!("reading the hybrid clock {cited_name}"), Span::NOWHERE);
                self.hybrid_clocks.insert(name.text.clone());
                self.draft.formulas.push(Formula::new(name, Term::leaf(TermKind::Refused(refusal), span)));
            }
            DeclaredType::PlainBroadcast => {
                self.plain_broadcasts.insert(name.text);
            }
            DeclaredType::OtherChannel => {}
        }
        Ok(())
    }

    fn add_constant(&mut self, name: Name, declared_type: Type, range: Option<&Range>, value: Option<Term>) {
        let mut constant = Constant::new(name, Some(declared_type), value);
        if let Some(range) = range {
            let [low, high] = range.terms(constant.span);
            constant.bounds = Bounds { low: Some(low), high: Some(high) };
        }
        self.draft.constants.push(constant);
    }

    /// In UPPAAL, a variable without a value starts at 0, whatever its range.
    fn add_variable(&mut self, name: Name, domain: Domain, value: Option<Term>) {
        let span = name.span;
        let initial = Some(value.unwrap_or_else(|| Term::integer(0, span)));
        self.draft.variables.push(Variable { name, domain, initial, span });
    }
}

/// Returns the range of a plain `int`, which has 16 bits.
fn default_range(span: Span) -> [Term; 2] {
    [Term::integer(i16::MIN.into(), span), Term::integer(i16::MAX.into(), span)]
}

/// Reads the name that a declaration introduces, and refuses it if it is that of an array or a function.
fn declared_name(parser: &mut Parser<'_>) -> Fallible<Name> {
    let name = parser.name("a name")?;
    if parser.peek().is("[") {
        Err(unsupported(format!("the array {}", cited(&name.text)), name.span))
    } else if parser.peek().is("(") {
        Err(unsupported(format!("the function {}", cited(&name.text)), name.span))
    } else {
        Ok(name)
    }
}
