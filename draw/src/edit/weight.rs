//! Arithmetic on the weights of branches, which may be numbers or expressions.
//!
//! Numbers are added and divided exactly. Where a weight names something, the result is the text of the calculation,
//! with the brackets that it needs.

use loopfold_formats::pta::{Branch, Term, TermKind};
use loopfold_model::expr::Operator;
use loopfold_model::value::Value;

use super::parsed::ParsedSource;

const ONE: Value = Value::Integer(1);

#[derive(Clone)]
pub struct Weight {
    /// How it is written.
    pub text: String,
    /// Its value, if it names nothing.
    pub number: Option<Value>,
    /// Whether it needs brackets as an operand.
    needs_brackets: bool,
    /// The `w` of a weight that is written `1 - w`.
    subtracted_from_one: Option<String>,
}

impl From<Value> for Weight {
    fn from(number: Value) -> Self {
        Self { text: number.to_string(), number: Some(number), needs_brackets: false, subtracted_from_one: None }
    }
}

impl Weight {
    /// Returns the weight of a `branch` of `parsed`. A branch without one has the weight one.
    pub fn of(branch: &Branch, parsed: &ParsedSource) -> Self {
        let Some(clause) = &branch.weight else { return ONE.into() };
        let term = &clause.value;
        Self {
            text: parsed.code(term.span),
            number: evaluate(term),
            needs_brackets: needs_brackets(term),
            subtracted_from_one: subtracted_from_one(term).map(|subtracted| parsed.code(subtracted.span)),
        }
    }

    /// Returns the sum of the weights of these `branches` of `parsed`.
    pub fn total<'a>(branches: impl IntoIterator<Item = &'a Branch>, parsed: &ParsedSource) -> Self {
        let weights = branches.into_iter().map(|branch| Self::of(branch, parsed));
        weights.reduce(|sum, weight| sum.apply(Operator::Add, &weight)).unwrap_or(Value::Integer(0).into())
    }

    /// Returns one of `count` equal parts of this weight.
    pub fn share(&self, count: usize) -> Self {
        self.apply(Operator::Divide, &Value::Integer(count as i64).into())
    }

    /// Returns the text of one minus this weight.
    pub fn complement(&self) -> String {
        match &self.subtracted_from_one {
            Some(subtracted) => subtracted.clone(),
            None => Self::from(ONE).apply(Operator::Subtract, self).text,
        }
    }

    /// Tells whether this and `other` plainly sum to one: as numbers, or as `w` and `1 - w`.
    pub fn is_complement_of(&self, other: &Self) -> bool {
        self.apply(Operator::Add, other).number == Some(ONE)
            || self.subtracted_from_one == Some(other.as_operand())
            || other.subtracted_from_one == Some(self.as_operand())
    }

    fn apply(&self, operator: Operator, right: &Self) -> Self {
        if let (Some(left), Some(right)) = (&self.number, &right.number)
            && let Ok(result) = left.apply(operator, right)
        {
            return result.into();
        }
        Self {
            text: format!("{} {} {}", self.as_operand(), operator.symbol(), right.as_operand()),
            number: None,
            needs_brackets: is_additive(operator),
            subtracted_from_one: None,
        }
    }

    fn as_operand(&self) -> String {
        if self.needs_brackets { format!("({})", self.text) } else { self.text.clone() }
    }
}

fn is_additive(operator: Operator) -> bool {
    matches!(operator, Operator::Add | Operator::Subtract)
}

fn needs_brackets(term: &Term) -> bool {
    // A term that goes on after its last operand ends with a bracket, its own or that of a call.
    let ends_with_bracket = term.operands.last().is_some_and(|last| last.span.end < term.span.end);
    let binds_loosely = match &term.kind {
        TermKind::Chain(operators) => operators.iter().copied().any(is_additive),
        _ => !term.operands.is_empty(),
    };
    binds_loosely && !ends_with_bracket
}

/// Returns the `w` of a `term` that is `1 - w`.
fn subtracted_from_one(term: &Term) -> Option<&Term> {
    let (TermKind::Chain(operators), [left, right]) = (&term.kind, &term.operands[..]) else { return None };
    if operators[..] == [Operator::Subtract] && evaluate(left) == Some(ONE) { Some(right) } else { None }
}

/// Returns the value of a `term` that has only numbers and arithmetic.
fn evaluate(term: &Term) -> Option<Value> {
    match &term.kind {
        TermKind::Literal(value, _) => Some(value.clone()),
        TermKind::Negate => Value::Integer(0).apply(Operator::Subtract, &evaluate(&term.operands[0])?).ok(),
        TermKind::Chain(operators) => {
            let mut value = evaluate(&term.operands[0])?;
            for (&operator, operand) in operators.iter().zip(&term.operands[1..]) {
                value = value.apply(operator, &evaluate(operand)?).ok()?;
            }
            Some(value)
        }
        _ => None,
    }
}
