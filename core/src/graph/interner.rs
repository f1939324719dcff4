//! Gives equal lists one index, so that each is stored once and two are compared by their indices.

use std::hash::{BuildHasher, Hash};
use std::ops::Index;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use index_vec::Idx;
use rustc_hash::FxBuildHasher;

use super::lists::Lists;

/// A set of lists. Indices are handed out from 0, in the order that lists first come.
#[derive(Clone, Debug)]
pub struct Interner<I, T> {
    lists: Lists<I, T>,
    /// Each list's hash stands beside its index, so that growing and probing the table need not read the lists.
    table: HashTable<(u32, I)>,
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { lists: Lists::default(), table: HashTable::new() }
    }
}

impl<I: Idx, T: Clone + Eq + Hash> Interner<I, T> {
    /// The index of a list that has been interned.
    pub fn find(&self, list: &[T]) -> Option<I> {
        let hash = hash_of(list);
        let is_same = |&(known, index): &(u32, I)| known == hash && self.lists[index] == *list;
        self.table.find(widened(hash), is_same).map(|&(_, index)| index)
    }

    /// The index of the list, which is added if it is new.
    pub fn intern(&mut self, list: &[T]) -> I {
        let hash = hash_of(list);
        let is_same = |&(known, index): &(u32, I)| known == hash && self.lists[index] == *list;
        match self.table.entry(widened(hash), is_same, |&(known, _)| widened(known)) {
            Entry::Occupied(entry) => entry.get().1,
            Entry::Vacant(entry) => {
                let index = self.lists.push(list.iter().cloned());
                entry.insert((hash, index));
                index
            }
        }
    }

    /// The set in which each list is converted, and keeps its index. No two lists may become equal.
    pub fn map(&self, convert: impl Fn(&[T]) -> Vec<T>) -> Self {
        let mut converted = Self::default();
        for list in self.iter() {
            converted.intern(&convert(list));
        }
        debug_assert_eq!(converted.len(), self.len(), "different lists stay different");
        converted
    }

    /// The number of different lists.
    pub fn len(&self) -> usize {
        self.lists.len()
    }

    /// The lists, in the order of their indices.
    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        self.lists.iter()
    }

    /// The memory that the lists' items take.
    pub fn bytes(&self) -> usize {
        size_of_val(self.lists.items())
    }
}

impl<I: Idx, T> Index<I> for Interner<I, T> {
    type Output = [T];

    fn index(&self, index: I) -> &[T] {
        &self.lists[index]
    }
}

fn hash_of<T: Hash>(list: &[T]) -> u32 {
    FxBuildHasher.hash_one(list) as u32
}

/// The table reads both the lowest and the highest bits of a 64-bit hash, so the 32 bits fill both halves.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
