//! Evaluates an expression for a whole row of states at once: those in which a counter is n, n + d, n + 2d, and so on.
//!
//! A value is then `a + b·k`, where k counts the states of the row. Each comparison and each rounding comes out alike
//! only up to some k, and the least of those is the row's **horizon**. Up to there the evaluation takes the same course in
//! every state, which is a proof and not a sample.

use dashu_base::Abs;
use loopfold_model::VariableId;
use loopfold_model::expr::{Expr, ExprKind, Function, Operator};
use loopfold_model::value::{Rational, Value};

use super::discrete::DiscreteState;

/// Why the states of a row do not behave alike.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unlike {
    /// They may, if the row's step is multiplied by this. The counter is read modulo something.
    UntilMultiplied(i64),
    /// Something that matters changes with the counter.
    Always,
}

/// A value in each state of a row.
pub enum Affine {
    /// The same in all. It is `None` if it depends on clocks, or is an error.
    Fixed(Option<Value>),
    /// `value + slope·k`, where the slope is not zero.
    Moving {
        /// The value in the first state.
        value: Rational,
        /// What each state adds to it.
        slope: Rational,
    },
}

impl Affine {
    fn new(value: Rational, slope: Rational) -> Self {
        if slope.is_zero() { Self::Fixed(Some(value.into())) } else { Self::Moving { value, slope } }
    }

    /// Its value in the first state and its slope, if it is a number.
    fn parts(&self) -> Result<(Rational, Rational), Unlike> {
        match self {
            Self::Fixed(Some(value)) => Ok((value.to_rational(), Rational::ZERO)),
            Self::Fixed(None) => Err(Unlike::Always),
            Self::Moving { value, slope } => Ok((value.clone(), slope.clone())),
        }
    }

    fn is_moving(&self) -> bool {
        matches!(self, Self::Moving { .. })
    }
}

/// The evaluation of expressions along one row.
pub struct Row {
    /// The variable that moves.
    pub counter: VariableId,
    /// d. It is 0 once an update has set the counter to the same value in all states.
    pub step: i64,
    /// The largest factor that is worth asking for. A longer modulus is treated as a threshold at each of its multiples.
    pub most_factor: i64,
    /// The largest k up to which all that has been evaluated comes out alike.
    pub horizon: u64,
}

impl Row {
    /// The value of the expression along the row that starts in `state`.
    pub fn evaluate(&mut self, expr: &Expr, state: DiscreteState) -> Result<Affine, Unlike> {
        let concrete = || Affine::Fixed(expr.evaluate(&state).ok());
        if !expr.reads_variable(self.counter) || self.step == 0 {
            return Ok(concrete());
        }
        match &expr.kind {
            ExprKind::Variable(_) => Ok(Affine::new(state.value_of(self.counter).into(), self.step.into())),
            ExprKind::Not(operand) => self.truth(operand, state).map(|_| concrete()),
            ExprKind::All(operands) | ExprKind::Any(operands) => {
                let decisive = matches!(expr.kind, ExprKind::Any(_));
                for operand in operands {
                    if self.truth(operand, state)? == Some(decisive) {
                        return Ok(Affine::Fixed(Some(Value::Bool(decisive))));
                    }
                }
                Ok(concrete())
            }
            ExprKind::If(parts) => match self.truth(&parts[0], state)? {
                Some(truth) => self.evaluate(&parts[if truth { 1 } else { 2 }], state),
                None => {
                    self.require_fixed(&parts[1], state).and(self.require_fixed(&parts[2], state)).map(|_| concrete())
                }
            },
            ExprKind::Negate(operand) => match self.evaluate(operand, state)? {
                Affine::Moving { value, slope } => Ok(Affine::new(-value, -slope)),
                Affine::Fixed(_) => Ok(concrete()),
            },
            ExprKind::Compare(_, sides) => {
                let left = self.evaluate(&sides[0], state)?;
                let right = self.evaluate(&sides[1], state)?;
                if left.is_moving() || right.is_moving() {
                    self.keep_order(&left, &right)?;
                }
                Ok(concrete())
            }
            ExprKind::Chain(first, rest) => {
                let mut result = self.evaluate(first, state)?;
                let mut is_constant = first.is_constant();
                for (operator, operand) in rest {
                    let right = self.evaluate(operand, state)?;
                    // A slope that depends on other variables could change within the laps of another folded loop.
                    let scales_by_constant = if right.is_moving() { is_constant } else { operand.is_constant() };
                    result = self.apply(result, *operator, right, scales_by_constant)?;
                    is_constant &= operand.is_constant();
                }
                Ok(result)
            }
            ExprKind::Call(function, arguments) => {
                let values = arguments.iter().map(|it| self.evaluate(it, state)).collect::<Result<Vec<_>, _>>()?;
                if !values.iter().any(Affine::is_moving) {
                    // An irrational argument has no value here, so whether it moves cannot be told.
                    let is_known = values.iter().all(|value| value.parts().is_ok());
                    return if is_known { Ok(concrete()) } else { Err(Unlike::Always) };
                }
                self.call(*function, values, arguments.last().is_some_and(Expr::is_constant))
            }
            // Code is not looked into, so what it makes of the counter is unknown.
            ExprKind::Computed(_) => Err(Unlike::Always),
            ExprKind::Literal(_) | ExprKind::Constant(..) | ExprKind::Clock(_) | ExprKind::At(..) => Ok(concrete()),
        }
    }

    /// Fails unless the expression is the same along the row.
    pub fn require_fixed(&mut self, expr: &Expr, state: DiscreteState) -> Result<(), Unlike> {
        if self.evaluate(expr, state)?.is_moving() { Err(Unlike::Always) } else { Ok(()) }
    }

    /// The truth of a condition up to the horizon, unless it depends on clocks.
    pub fn truth(&mut self, condition: &Expr, state: DiscreteState) -> Result<Option<bool>, Unlike> {
        match self.evaluate(condition, state)? {
            Affine::Fixed(value) => Ok(value.map(|value| value.is_true())),
            Affine::Moving { value, slope } => {
                self.keep_sign(&value, &slope);
                Ok(Some(!value.is_zero()))
            }
        }
    }

    /// Lowers the horizon to where `value + slope·k` last has the sign that it starts with.
    pub fn keep_sign(&mut self, value: &Rational, slope: &Rational) {
        if slope.is_zero() {
            return;
        }
        let zero_at = -value / slope;
        if zero_at >= Rational::ZERO {
            let last = u64::try_from(zero_at.ceil()).map_or(u64::MAX, |first_other| first_other.saturating_sub(1));
            self.horizon = self.horizon.min(last);
        }
    }

    fn keep_order(&mut self, left: &Affine, right: &Affine) -> Result<(), Unlike> {
        let (left_value, left_slope) = left.parts()?;
        let (right_value, right_slope) = right.parts()?;
        self.keep_sign(&(left_value - right_value), &(left_slope - right_slope));
        Ok(())
    }

    fn apply(&mut self, left: Affine, operator: Operator, right: Affine, by_constant: bool) -> Result<Affine, Unlike> {
        if let (Affine::Fixed(left), Affine::Fixed(right)) = (&left, &right) {
            let operands = left.as_ref().zip(right.as_ref());
            return Ok(Affine::Fixed(operands.and_then(|(left, right)| left.apply(operator, right).ok())));
        }
        let (value, slope) = left.parts()?;
        let (other, other_slope) = right.parts()?;
        match operator {
            Operator::Add => return Ok(Affine::new(value + other, slope + other_slope)),
            Operator::Subtract => return Ok(Affine::new(value - other, slope - other_slope)),
            Operator::Multiply if by_constant => {
                return Ok(Affine::new(&value * &other, slope * other + other_slope * value));
            }
            _ if !by_constant || right.is_moving() || other.is_zero() => return Err(Unlike::Always),
            _ => {}
        }
        let quotient = (&value / &other, &slope / &other);
        let whole = match operator {
            Operator::Divide => return Ok(Affine::new(quotient.0, quotient.1)),
            Operator::Quotient => return self.truncate(quotient.0, quotient.1),
            Operator::Modulo => self.floor(quotient.0, quotient.1)?,
            Operator::Remainder => self.truncate(quotient.0, quotient.1)?,
            _ => return Err(Unlike::Always),
        };
        let (whole, whole_slope) = whole.parts()?;
        Ok(Affine::new(value - whole * &other, slope - whole_slope * other))
    }

    /// A function of arguments of which at least one moves.
    fn call(
        &mut self,
        function: Function,
        mut arguments: Vec<Affine>,
        last_is_constant: bool,
    ) -> Result<Affine, Unlike> {
        let (value, slope) = arguments[0].parts()?;
        match function {
            Function::Floor => self.floor(value, slope),
            Function::Ceil => self.ceil(value, slope),
            Function::Round => self.floor(value + Rational::ONE / Rational::from(2), slope),
            Function::Truncate => self.truncate(value, slope),
            Function::Abs | Function::Sign => {
                self.keep_sign(&value, &slope);
                let sign = value.signum();
                Ok(if function == Function::Abs {
                    Affine::new(value.abs(), slope * sign)
                } else {
                    Affine::new(sign, Rational::ZERO)
                })
            }
            Function::Mod => {
                let divisor = arguments.swap_remove(1);
                self.apply(arguments.swap_remove(0), Operator::Modulo, divisor, last_is_constant)
            }
            Function::Min | Function::Max => {
                let mut extreme = arguments.swap_remove(0);
                for other in arguments {
                    self.keep_order(&other, &extreme)?;
                    if (other.parts()?.0 < extreme.parts()?.0) == (function == Function::Min) {
                        extreme = other;
                    }
                }
                Ok(extreme)
            }
            _ => Err(Unlike::Always),
        }
    }

    fn floor(&mut self, value: Rational, slope: Rational) -> Result<Affine, Unlike> {
        let whole = Rational::from(value.floor());
        if slope.denominator().is_one() {
            return Ok(Affine::new(whole, slope));
        }
        if let Some(factor) = i64::try_from(slope.denominator()).ok().filter(|&factor| factor <= self.most_factor) {
            return Err(Unlike::UntilMultiplied(factor));
        }
        // The result stays as it is until the value comes to the next integer.
        let next = if slope > Rational::ZERO { &whole + Rational::ONE } else { whole.clone() };
        self.keep_sign(&(value - next), &slope);
        Ok(Affine::new(whole, Rational::ZERO))
    }

    fn ceil(&mut self, value: Rational, slope: Rational) -> Result<Affine, Unlike> {
        let (whole, whole_slope) = self.floor(-value, -slope)?.parts()?;
        Ok(Affine::new(-whole, -whole_slope))
    }

    fn truncate(&mut self, value: Rational, slope: Rational) -> Result<Affine, Unlike> {
        self.keep_sign(&value, &slope);
        if value >= Rational::ZERO { self.floor(value, slope) } else { self.ceil(value, slope) }
    }
}
