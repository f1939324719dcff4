//! A product as `.pta` or PRISM text, with the same expected times.

mod plain;
mod prism;
mod pta;

use loopfold_model::product::Product;
pub use pta::with_constants;
use rustc_hash::FxHashSet;

/// The product as `.pta` text.
pub fn as_pta(mut product: Product) -> String {
    plain::add_gates(&mut product);
    pta::text(product)
}

/// The product as PRISM text.
pub fn as_prism(mut product: Product) -> String {
    plain::add_gates(&mut product);
    prism::text(product)
}

/// Hands out names that differ from each other.
#[derive(Default)]
struct Names {
    taken: FxHashSet<String>,
    clashes: usize,
}

impl Names {
    fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            self.clashes += 1;
            name = format!("{wanted}_{}", self.clashes + 1);
        }
        name
    }
}
