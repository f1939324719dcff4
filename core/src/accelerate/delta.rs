//! Δ, the probability below which the paper takes a cycle as no longer repeated.
//!
//! The exact value does not depend on it. It gives the paper's n, and it is where the naive run cuts a path.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::value::Value;
use loopfold_model::{Code, Diagnostic};

use crate::number::Amount;

/// A probability above zero.
#[derive(Clone, PartialEq)]
pub struct Delta {
    /// As the caller gave it.
    pub float: f64,
    /// The decimal that the float prints as, so that `1e-6` ties with 0.001².
    pub exact: Amount,
}

impl Delta {
    /// Checks that the number is a probability above zero.
    pub fn new(float: f64) -> Fallible<Self> {
        let is_valid = float > 0.0 && float <= 1.0;
        if !is_valid {
            let message = format!("Δ is {float}, and must be a probability above 0");
            return Err(Diagnostic::new(Code::OutOfRange, message).with_help("the usual Δ is 1e-6").into());
        }
        let decimal = Value::parse_decimal(&format!("{float:e}"))?;
        Ok(Self { float, exact: decimal.to_rational().into() })
    }
}
