//! Keeping the weights of an edge summing to one, exactly, whether they are numbers or expressions.

use loopfold_formats::pta::{Branch, Edge, Term, TermKind};
use loopfold_model::expr::{Operator, Operator::Add, Operator::Divide, Operator::Subtract};
use loopfold_model::outline::BranchRef;
use loopfold_model::value::Value;

use super::script::{Change, Script};

#[derive(Clone)]
pub struct Weight {
    text: String,
    /// Its value, if it names nothing.
    number: Option<Value>,
    /// Whether it needs brackets as an operand.
    is_loose: bool,
    /// The `w` of a weight that is written `1 - w`.
    subtracted: Option<String>,
}

impl From<Value> for Weight {
    fn from(number: Value) -> Self {
        Self { text: number.to_string(), number: Some(number), is_loose: false, subtracted: None }
    }
}

impl Weight {
    fn whole(number: usize) -> Self {
        Value::Integer(number as i64).into()
    }

    /// A branch without a weight has the weight one.
    pub fn of(branch: &Branch, script: &Script) -> Self {
        let Some(term) = branch.weight.as_ref().map(|weight| &weight.value) else { return Self::whole(1) };
        let is_bracketed = term.operands.last().is_some_and(|last| last.span.end < term.span.end);
        let is_loose = match &term.kind {
            TermKind::Chain(operators) => operators.iter().any(|operator| matches!(operator, Add | Subtract)),
            _ => !term.operands.is_empty(),
        };
        let subtracted = match (&term.kind, &term.operands[..]) {
            (TermKind::Chain(operators), [one, rest]) if operators[..] == [Subtract] && is_one(&evaluate(one)) => {
                Some(script.code(rest.span))
            }
            _ => None,
        };
        Self { text: script.code(term.span), number: evaluate(term), is_loose: is_loose && !is_bracketed, subtracted }
    }

    fn operand(&self) -> String {
        if self.is_loose { format!("({})", self.text) } else { self.text.clone() }
    }

    fn apply(&self, operator: Operator, right: &Self) -> Self {
        let numbers = self.number.as_ref().zip(right.number.as_ref());
        numbers.and_then(|(left, right)| left.apply(operator, right).ok()).map(Self::from).unwrap_or_else(|| {
            let sign = if operator == Add {
                '+'
            } else if operator == Subtract {
                '-'
            } else {
                '/'
            };
            let text = format!("{} {sign} {}", self.operand(), right.operand());
            Self { text, number: None, is_loose: operator != Divide, subtracted: None }
        })
    }

    /// The text of one minus this.
    fn complement(&self) -> String {
        self.subtracted.clone().unwrap_or_else(|| Self::whole(1).apply(Subtract, self).text)
    }

    fn complements(&self, other: &Self) -> bool {
        let leaves = |one: &Self, other: &Self| one.subtracted.as_ref() == Some(&other.operand());
        is_one(&self.apply(Add, other).number) || leaves(self, other) || leaves(other, self)
    }
}

fn is_one(number: &Option<Value>) -> bool {
    *number == Some(Value::Integer(1))
}

fn evaluate(term: &Term) -> Option<Value> {
    match &term.kind {
        TermKind::Literal(value, _) => Some(value.clone()),
        TermKind::Negate => Value::Integer(0).apply(Subtract, &evaluate(&term.operands[0])?).ok(),
        TermKind::Chain(operators) => {
            let mut steps = operators.iter().zip(&term.operands[1..]);
            steps.try_fold(evaluate(&term.operands[0])?, |left, (&operator, right)| {
                left.apply(operator, &evaluate(right)?).ok()
            })
        }
        _ => None,
    }
}

fn weigh(branch: &Branch, text: &str) -> Change {
    match &branch.weight {
        Some(weight) if text.is_empty() => Change::remove(weight.span),
        Some(weight) => Change::replace(weight.value.span, text),
        None => {
            Change::insert(branch.target.span.start, if text.is_empty() { String::new() } else { format!("{text} : ") })
        }
    }
}

impl Script {
    fn total<'a>(&self, branches: impl IntoIterator<Item = &'a Branch>) -> Weight {
        let weights = branches.into_iter().map(|branch| Weight::of(branch, self));
        weights.reduce(|sum, weight| sum.apply(Add, &weight)).unwrap_or(Weight::whole(0))
    }

    /// The weight for a new branch, and the changes that free it. Equal shares stay equal; else the last is halved.
    pub fn share_out(&self, edge: &Edge) -> (String, Vec<Change>) {
        let count = edge.branches.len();
        let last = Weight::of(&edge.branches[count - 1], self);
        let is_even =
            edge.branches.iter().all(|it| last.number.is_some() && Weight::of(it, self).number == last.number);
        let givers = &edge.branches[if is_even { 0 } else { count - 1 }..];
        let share = self.total(givers).apply(Divide, &Weight::whole(givers.len() + 1)).text;
        let changes = givers.iter().map(|branch| weigh(branch, &share)).collect();
        (share, changes)
    }

    /// Gives the last of the `kept` branches the weights of those that are `gone`. A lone branch needs none.
    pub fn inherit(&self, kept: &[&Branch], gone: &[&Branch]) -> Change {
        let heir = kept[kept.len() - 1];
        let sum = self.total([heir].iter().chain(gone).copied());
        match kept {
            [_] => weigh(heir, ""),
            _ if sum.number.is_some() => weigh(heir, &sum.text),
            _ => weigh(heir, &self.total(kept[..kept.len() - 1].iter().copied()).complement()),
        }
    }

    pub fn balance(&self, edge: usize) -> Vec<Change> {
        match &self.edge(edge).branches[..] {
            [] => Vec::new(),
            [only] => vec![weigh(only, "")],
            [others @ .., last] => vec![weigh(last, &self.total(others).complement())],
        }
    }

    /// Of two branches that shared all the probability, the other takes what `weight` leaves.
    pub fn write_weight(&self, at: BranchRef, text: &str, weight: &Weight) -> Vec<Change> {
        let (branches, rank) = (&self.edge(at.edge).branches, self.rank(at));
        let mut changes = vec![weigh(&branches[rank], text)];
        if let [first, second] = &branches[..]
            && Weight::of(first, self).complements(&Weight::of(second, self))
            && !text.is_empty()
        {
            changes.push(weigh(&branches[1 - rank], &weight.complement()));
        }
        changes
    }
}
