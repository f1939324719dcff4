//! UPPAAL's declarations, and which of them a name means.

use rustc_hash::{FxHashMap, FxHashSet};

use super::xml::Element;
use crate::draft::{Constant, Domain, Draft, Formula, Variable};
use crate::syntax::{Name, Parser, Term, TermKind, Type, cited, fault, unsupported};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Span};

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
enum Declared {
    /// With its range, as the names of two formulas, so that a type used often is not copied often.
    Integer(Option<[String; 2]>),
    Bool,
    Double,
    Clock,
    HybridClock,
    Channel {
        never_waits: bool,
    },
}

pub struct Declarations {
    pub draft: Draft,
    pub hybrid_clocks: FxHashSet<String>,
    /// The channels on which sending needs no partner and forces nothing.
    pub broadcasts: FxHashSet<String>,
    types: FxHashMap<String, Declared>,
    globals: FxHashSet<String>,
    /// The process whose template is being read.
    process: Option<String>,
    /// Its names that hide global ones, each with its qualified form.
    hiding: FxHashMap<String, String>,
}

impl Declarations {
    pub fn new(draft: Draft) -> Self {
        let (hybrid_clocks, broadcasts, types, globals, hiding) = Default::default();
        Self { draft, hybrid_clocks, broadcasts, types, globals, process: None, hiding }
    }

    /// What is declared from here on is local to `process`.
    pub fn enter(&mut self, process: &str) {
        self.process = Some(process.into());
    }

    pub fn name(&self, parser: &mut Parser<'_>, what: &str) -> Fallible<Name> {
        let name = parser.name(what)?;
        Ok(Name { text: self.hiding.get(&name.text).cloned().unwrap_or(name.text), span: name.span })
    }

    pub fn expression(&self, parser: &mut Parser<'_>) -> Fallible<Term> {
        let mut term = parser.expression()?;
        term.visit_mut(&mut |part| {
            if let TermKind::Name(name) = &mut part.kind
                && let Some(local) = self.hiding.get(name.trim_end_matches('\''))
            {
                *name = local.clone() + if name.ends_with('\'') { "'" } else { "" };
            }
        });
        Ok(term)
    }

    pub fn read_all(&mut self, element: Option<&Element<'_>>) -> Fallible<()> {
        let Some(mut parser) = element.map(Element::parser).transpose()? else { return Ok(()) };
        while !parser.is_done() {
            self.read(&mut parser)?;
        }
        Ok(())
    }

    pub fn read(&mut self, parser: &mut Parser<'_>) -> Fallible<()> {
        if parser.eat(";") {
            return Ok(());
        }
        let (is_type, is_constant) = (parser.eat_keyword("typedef"), parser.eat_keyword("const"));
        let declared = self.declared(parser)?;
        loop {
            let name = declared_name(parser)?;
            if is_type {
                self.types.insert(name.text, declared.clone());
            } else {
                let value = (parser.eat("=") || parser.eat(":=")).then(|| self.expression(parser)).transpose()?;
                self.declare(name, &declared, is_constant, value)?;
            }
            if !parser.eat(",") {
                return parser.expect(";");
            }
        }
    }

    pub fn bind_parameters(
        &mut self,
        list: Option<&Element<'_>>,
        arguments: Vec<Term>,
        process: &Name,
    ) -> Fallible<()> {
        let mut arguments = arguments.into_iter();
        let mut parser = list.map(Element::parser).transpose()?;
        while let Some(parser) = parser.as_mut().filter(|parser| !parser.is_done()) {
            let is_constant = parser.eat_keyword("const");
            let declared = self.declared(parser)?;
            if parser.eat("&") && !is_constant {
                return Err(unsupported("a parameter passed by reference", parser.peek().span));
            }
            let name = declared_name(parser)?;
            let Some(argument) = arguments.next() else {
                let error = unsupported(format!("a process for each value of {}", cited(&name.text)), process.span);
                return Err(error
                    .with_help("instantiate the template once, as in `P = Template(1); system P;`")
                    .into());
            };
            self.declare(name, &declared, is_constant, Some(argument))?;
            if !parser.is_done() {
                parser.expect(",")?;
            }
        }
        arguments
            .next()
            .map_or(Ok(()), |extra| Err(fault(Code::Type, "the template has no such parameter", extra.span)))
    }

    fn declared(&mut self, parser: &mut Parser<'_>) -> Fallible<Declared> {
        let first = parser.peek();
        if let Some((_, what)) = REFUSED.iter().find(|(keyword, _)| parser.is_keyword(first, keyword)) {
            return Err(unsupported(what, first.span));
        }
        let [is_urgent, is_broadcast, is_hybrid] = ["urgent", "broadcast", "hybrid"].map(|it| parser.eat_keyword(it));
        let name = parser.name("a declaration")?;
        Ok(match &*name.text {
            "int" if parser.eat("[") => Declared::Integer(Some(self.range(parser)?)),
            "int" => Declared::Integer(None),
            "bool" => Declared::Bool,
            "double" => Declared::Double,
            "clock" if is_hybrid => Declared::HybridClock,
            "clock" => Declared::Clock,
            "chan" if parser.eat_keyword("priority") => return Err(unsupported("a priority of channels", first.span)),
            "chan" => Declared::Channel { never_waits: is_broadcast && !is_urgent },
            other => {
                let unknown = || fault(Code::UnknownName, format!("there is no type {}", cited(other)), name.span);
                self.types.get(other).cloned().ok_or_else(unknown)?
            }
        })
    }

    fn range(&mut self, parser: &mut Parser<'_>) -> Fallible<[String; 2]> {
        parser.in_list = true;
        let low = self.expression(parser)?;
        parser.expect(",")?;
        let high = self.expression(parser)?;
        parser.in_list = false;
        parser.expect("]")?;
        Ok([low, high].map(|bound| {
            let text = format!("the bound at byte {}", bound.span.start);
            self.draft.formulas.push(Formula::new(Name { text: text.clone(), span: bound.span }, bound));
            text
        }))
    }

    fn declare(&mut self, mut name: Name, declared: &Declared, is_constant: bool, value: Option<Term>) -> Fallible<()> {
        let (cite, span) = (cited(&name.text), name.span);
        match &self.process {
            None => _ = self.globals.insert(name.text.clone()),
            Some(process) if self.globals.contains(&name.text) => {
                let qualified = format!("{process}.{}", name.text);
                self.hiding.insert(std::mem::replace(&mut name.text, qualified.clone()), qualified);
            }
            Some(_) => {}
        }
        let terms = |range: &[String; 2]| range.clone().map(|bound| Term::leaf(TermKind::Name(bound), span));
        let domain = match declared {
            Declared::Integer(_) | Declared::Bool | Declared::Double if is_constant => {
                let (kind, bounds) = match declared {
                    Declared::Integer(range) => (Type::Integer, range.as_ref().map(|it| terms(it).map(Some))),
                    Declared::Bool => (Type::Bool, None),
                    _ => (Type::Real, None),
                };
                let bounds = bounds.unwrap_or_default();
                self.draft.constants.push(Constant { bounds, ..Constant::new(name, Some(kind), value) });
                return Ok(());
            }
            Declared::Integer(range) => Domain::Range(range.as_ref().map_or_else(|| default_range(span), terms).into()),
            Declared::Bool => Domain::Bool,
            Declared::Clock => Domain::Clock,
            Declared::Double => return Err(unsupported(format!("the `double` variable {cite}"), span)),
            Declared::HybridClock => {
                self.hybrid_clocks.insert(name.text.clone());
                let refusal = unsupported(format!("reading the hybrid clock {cite}"), Span::NOWHERE);
                self.draft.formulas.push(Formula::new(name, Term::leaf(TermKind::Refused(refusal), span)));
                return Ok(());
            }
            Declared::Channel { never_waits } => {
                self.broadcasts.extend(never_waits.then_some(name.text));
                return Ok(());
            }
        };
        let initial = Some(value.unwrap_or_else(|| Term::integer(0, span)));
        self.draft.variables.push(Variable { name, domain, initial, span });
        Ok(())
    }
}

fn default_range(span: Span) -> [Term; 2] {
    [i16::MIN, i16::MAX].map(|bound| Term::integer(bound.into(), span))
}

fn declared_name(parser: &mut Parser<'_>) -> Fallible<Name> {
    let name = parser.name("a name")?;
    match parser.peek() {
        next if next.is("[") => Err(unsupported(format!("the array {}", cited(&name.text)), name.span)),
        next if next.is("(") => Err(unsupported(format!("the function {}", cited(&name.text)), name.span)),
        _ => Ok(name),
    }
}
