//! Numbers for display.

use loopfold_model::value::bits;
use serde::{Deserialize, Serialize};

use crate::number::Amount;

/// A longer fraction is shown only as a double.
const MOST_BITS: usize = 512;

/// A number for display: exact where that is known and short enough to print.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Number {
    /// The nearest double.
    pub value: f64,
    /// A fraction in lowest terms, or an integer.
    pub exact: Option<String>,
}

impl From<&Amount> for Number {
    fn from(amount: &Amount) -> Self {
        let exact = amount.exact().filter(|number| bits(number) <= MOST_BITS);
        Self { value: amount.to_f64(), exact: exact.map(ToString::to_string) }
    }
}
