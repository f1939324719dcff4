//! Expressions and updates as people read them, in the notation of `.pta`.
//!
//! Each piece of text goes with how tightly it binds, so that brackets are written only where they are needed.

use crate::channel::Action;
use crate::expr::{Expr, ExprKind};
use crate::network::Network;
use crate::operator::{Function, Operator};
use crate::statement::{Assignee, Statement, Update};
use crate::value::Value;

/// What stands for the code of a routine, which the notation lacks.
const CODE: &str = "…";

/// How tightly a form holds its operands, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    /// `c ? a : b`.
    If,
    /// `||`.
    Any,
    /// `&&`.
    All,
    /// `&`, `|` and `^` on bits.
    Bits,
    /// The comparisons.
    Compare,
    /// `<<` and `>>`.
    Shift,
    /// `+` and `-`.
    Sum,
    /// `*`, `/` and `%`.
    Product,
    /// `!` and `-` before an operand.
    Prefix,
    /// A name, a number or a call.
    Atom,
}

impl Network {
    /// An expression of this network, such as `x <= 2 * n`.
    pub fn expr_text(&self, expr: &Expr) -> String {
        self.operand_text(expr, Binding::If)
    }

    /// The name of a variable or a clock.
    pub fn assignee_name(&self, assignee: Assignee) -> &str {
        match assignee {
            Assignee::Variable(variable) => &self.variables[variable].name,
            Assignee::Clock(clock) => &self.clocks[clock].name,
        }
    }

    /// An update of this network, such as `n := n + 1`.
    pub fn update_text(&self, update: &Update) -> String {
        let name = |assignee: &Assignee| self.assignee_name(*assignee);
        match &update.statement {
            Statement::Assign { assignee, value } => format!("{} := {}", name(assignee), self.expr_text(value)),
            Statement::Draw { assignee, low, high } => {
                format!("{} := uniform({}, {})", name(assignee), self.expr_text(low), self.expr_text(high))
            }
            Statement::Run(_) => CODE.into(),
        }
    }

    /// An action of this network, such as `go`, `send!` or `ack[2]?`.
    pub fn action_text(&self, action: &Action) -> String {
        let used = match action {
            Action::Shared(action) => return self.actions[*action].clone(),
            Action::Channel(used) => used,
        };
        let channel = &self.channels[used.channel];
        let name = match &used.index {
            None => channel.name.clone(),
            Some(index) => match index.evaluate(&()).ok().and_then(|element| element.to_integer()) {
                Some(element) => channel.element_name(element),
                None => format!("{}[{}]", channel.name, self.expr_text(index)),
            },
        };
        name + used.direction.symbol()
    }

    fn operand_text(&self, expr: &Expr, needed: Binding) -> String {
        bracketed(self.bare_text(expr), needed)
    }

    fn list_text(&self, operands: &[Expr], separator: &str, needed: Binding) -> String {
        operands.iter().map(|operand| self.operand_text(operand, needed)).collect::<Vec<_>>().join(separator)
    }

    fn bare_text(&self, expr: &Expr) -> (String, Binding) {
        match &expr.kind {
            ExprKind::Literal(value) => literal(value),
            ExprKind::Constant(constant, _) => (self.constants[*constant].name.clone(), Binding::Atom),
            ExprKind::Variable(variable) => (self.variables[*variable].name.clone(), Binding::Atom),
            ExprKind::Clock(clock) => (self.clocks[*clock].name.clone(), Binding::Atom),
            ExprKind::At(automaton, locations) => {
                let declared = &self.automata[*automaton].locations;
                let names: Vec<_> = locations.iter().map(|&location| declared[location].name.as_str()).collect();
                (names.join(" || "), Binding::Any)
            }
            ExprKind::Not(operand) => (format!("!{}", self.operand_text(operand, Binding::Atom)), Binding::Prefix),
            ExprKind::Negate(operand) => (format!("-{}", self.operand_text(operand, Binding::Atom)), Binding::Prefix),
            ExprKind::All(operands) if operands.is_empty() => ("true".into(), Binding::Atom),
            ExprKind::Any(operands) if operands.is_empty() => ("false".into(), Binding::Atom),
            ExprKind::All(operands) => (self.list_text(operands, " && ", Binding::All), Binding::All),
            ExprKind::Any(operands) => (self.list_text(operands, " || ", Binding::Any), Binding::Any),
            ExprKind::Chain(first, rest) => self.chain_text(first, rest),
            ExprKind::Compare(comparison, sides) => {
                (self.list_text(&sides[..], &format!(" {} ", comparison.symbol()), Binding::Sum), Binding::Compare)
            }
            ExprKind::If(parts) => {
                let condition = self.operand_text(&parts[0], Binding::Any);
                (format!("{condition} ? {}", self.list_text(&parts[1..], " : ", Binding::Any)), Binding::If)
            }
            ExprKind::Computed(_) => (CODE.into(), Binding::Atom),
            ExprKind::Call(constant @ (Function::E | Function::Pi), _) => (constant.name().into(), Binding::Atom),
            ExprKind::Call(function, arguments) => {
                let call = format!("{}({})", function.name(), self.list_text(arguments, ", ", Binding::If));
                let text = match function {
                    Function::FloorLog => format!("floor({call})"),
                    Function::CeilLog => format!("ceil({call})"),
                    _ => call,
                };
                (text, Binding::Atom)
            }
        }
    }

    fn chain_text(&self, first: &Expr, rest: &[(Operator, Expr)]) -> (String, Binding) {
        let mut text = self.bare_text(first);
        for (operator, operand) in rest {
            text = operation(text, *operator, self.bare_text(operand));
        }
        text
    }
}

/// Two operands under an operator that groups to the left.
pub fn operation(left: (String, Binding), operator: Operator, right: (String, Binding)) -> (String, Binding) {
    let (own, tighter) = match operator {
        Operator::BitAnd | Operator::BitOr | Operator::BitXor => {
            let text = format!(
                "{} {} {}",
                bracketed(left, Binding::Shift),
                operator.symbol(),
                bracketed(right, Binding::Shift)
            );
            return (text, Binding::Bits);
        }
        Operator::ShiftLeft | Operator::ShiftRight => (Binding::Shift, Binding::Sum),
        Operator::Add | Operator::Subtract => (Binding::Sum, Binding::Product),
        _ => (Binding::Product, Binding::Prefix),
    };
    (bracketed(left, own) + &format!(" {} {}", operator.symbol(), bracketed(right, tighter)), own)
}

/// A value. A fraction binds like the division that it looks like.
pub fn literal(value: &Value) -> (String, Binding) {
    let text = value.to_string();
    let binding = if text.contains('/') { Binding::Product } else { Binding::Atom };
    (text, binding)
}

/// The text, in brackets if it binds more loosely than is needed where it stands.
pub fn bracketed((text, binding): (String, Binding), needed: Binding) -> String {
    if binding < needed { format!("({text})") } else { text }
}
