//! What a caller asks for, in the caller's own words. Lowering resolves it to a [`Query`](crate::Query).

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// The question to answer. Start from [`Options::default`] and set what differs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// Values for the model's constants, written as in the model: `"0.999"`, `"1/3"`, `"true"`.
    pub constants: BTreeMap<String, String>,
    /// A label, a location or an expression that says when a run has ended.
    pub target: Option<String>,
    /// A property of a JANI model, which gives the target and the objective.
    pub property: Option<String>,
    /// Worst or best case. Without it, the property's objective, else the worst case.
    pub objective: Option<Objective>,
    /// Whether to run the naive unrolling too.
    pub naive: bool,
    /// Whether to list the optimal scheduler's rules in the report.
    pub scheduler: bool,
    /// Δ, the probability below which unrolling stops. It is read as the decimal that it prints as.
    pub delta: f64,
    /// The most states that any one graph may hold.
    pub max_states: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            constants: BTreeMap::new(),
            target: None,
            property: None,
            objective: None,
            naive: false,
            scheduler: false,
            delta: 1e-6,
            max_states: if cfg!(target_family = "wasm") { 1_000_000 } else { 5_000_000 },
        }
    }
}

/// Which scheduler the answer speaks of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Objective {
    /// The supremum over schedulers that let time diverge: the WCET.
    #[default]
    Max,
    /// The infimum over schedulers that terminate with probability one.
    Min,
}
