//! The table of a model's probabilities. Millions of arcs share a few values, so an arc holds only an index.

use index_vec::{IndexVec, define_index_type};
use loopfold_model::value::Rational;
use rustc_hash::FxHashMap;

use super::amount::Amount;

define_index_type! {
    /// A probability of the model.
    pub struct ProbabilityId = u32;
}

/// Each different probability once.
#[derive(Default)]
pub struct Probabilities {
    values: IndexVec<ProbabilityId, Rational>,
    ids: FxHashMap<Rational, ProbabilityId>,
    products: FxHashMap<(ProbabilityId, ProbabilityId), ProbabilityId>,
}

impl Probabilities {
    /// The index of the probability, which is added if it is new.
    pub fn intern(&mut self, probability: Rational) -> ProbabilityId {
        debug_assert!(Rational::ZERO < probability && probability <= Rational::ONE, "{probability} is no probability");
        *self.ids.entry(probability).or_insert_with_key(|probability| self.values.push(probability.clone()))
    }

    /// The index of the product of two probabilities.
    pub fn product(&mut self, first: ProbabilityId, second: ProbabilityId) -> ProbabilityId {
        if let Some(&known) = self.products.get(&(first, second)) {
            return known;
        }
        let product = self.intern(&self.values[first] * &self.values[second]);
        self.products.insert((first, second), product);
        product
    }

    /// The exact value.
    pub fn value(&self, id: ProbabilityId) -> &Rational {
        &self.values[id]
    }

    /// All of the values, as the solver computes with them.
    pub fn to_amounts(&self) -> IndexVec<ProbabilityId, Amount> {
        self.values.iter().cloned().map(Amount::from).collect()
    }
}
