//! Hands out names that differ from each other.
//!
//! Two names of a model may become one when they are spelt for another language, or may be keywords there.

use rustc_hash::FxHashSet;

use crate::syntax::characters::normalised;
use crate::syntax::quotes::quote;

#[derive(Clone, Default)]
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

    /// Hands out `name` no more.
    pub fn reserve(&mut self, name: &str) {
        self.taken.insert(name.into());
    }

    /// Does as [`Self::fresh`], and returns the name as it must be written in `.pta`, so that it differs from the others once
    /// it is read again.
    pub fn fresh_in_pta(&mut self, wanted: &str) -> String {
        // No quotes can hold these two characters.
        let as_read = if wanted.is_empty() { "L".into() } else { normalised(wanted).replace(['\0', '＼'], " ") };
        quote(&self.fresh(&as_read)).into_owned()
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
