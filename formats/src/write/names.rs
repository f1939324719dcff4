//! Hands out names that differ from each other.
//!
//! Two names of a model may become one when they are spelt for another language, or may be keywords there.

use rustc_hash::FxHashSet;

#[derive(Default)]
pub struct UniqueNames {
    taken: FxHashSet<String>,
    /// The clashes so far. They give the suffixes, so that many equal names do not each try all the earlier suffixes.
    clashes: usize,
}

impl UniqueNames {
    /// Makes a supply that hands out none of the `reserved` words.
    pub fn avoiding<'a>(reserved: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: reserved.into_iter().map(String::from).collect(), clashes: 0 }
    }

    /// Returns `wanted` if that is still free, and else `wanted` with a number after it.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            self.clashes += 1;
            name = format!("{wanted}_{}", self.clashes + 1);
        }
        name
    }
}
